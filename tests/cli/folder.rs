//! What `run` may do to a results folder.

use crate::sandbox::{SMALL, Sandbox, assert_same};
use serde_json::json;

const TWO: &str = "\
defaults: {runs: 2, duration_s: 0.1}
experiments:
  first: {sweep: {nodes: [2, 3]}}
  second: {set: {rho: 0.2}}
";

/// From outside the folder is swapped; from inside it is updated in place.
const BOTH_WAYS: [&str; 2] = ["\"$0\" run s.yaml", "cd results/s && \"$0\" run ../../s.yaml --no-cache --out ."];

#[test]
fn notes_stay_and_stale_files_of_ours_go() {
    for run in BOTH_WAYS {
        let sandbox = Sandbox::with(SMALL);
        sandbox.ok("run s.yaml");
        for note in ["notes.md", "figures/mine.png", "drafts/old/a.tex"] {
            sandbox.write(format!("results/s/{note}"), note);
        }
        sandbox.shell("ln -s nowhere results/s/link && mkdir results/s/empty").exits(0);
        sandbox.shell(&format!("{run} --no-report --set rho=0.4")).exits(0);
        let names: Vec<String> = sandbox.snapshot("results").keys().map(|path| path.display().to_string()).collect();
        let expected = [
            "drafts/old/a.tex",
            "figures/mine.png",
            "manifest.json",
            "notes.md",
            "runs.parquet",
            "spec.yaml",
            "summary.parquet",
        ];
        assert_eq!(names, expected.map(|name| format!("s/{name}")));
        assert!(sandbox.path("results/s/link").is_symlink() && sandbox.path("results/s/empty").is_dir());
        assert_eq!(sandbox.rows("results/s")[0]["rho"], 0.4);
    }
}

#[test]
fn somebody_elses_files_are_never_overwritten() {
    let sandbox = Sandbox::with(SMALL);
    sandbox.write("thesis/runs.parquet", "mine");
    sandbox.run("run s.yaml --out thesis").exits(2).says("not a results folder");
    sandbox.run("run s.yaml --out s.yaml").exits(2).says("is a file");
    sandbox.write("app/manifest.json", r#"{"name": "an app"}"#);
    sandbox.run("run s.yaml --out app").exits(2).says("app/manifest.json");

    sandbox.ok("run s.yaml --no-report");
    sandbox.write("results/s/figures/a.png", "mine");
    sandbox.run("run s.yaml").exits(2).says("figures/a.png is in the way");
    sandbox.run("report results/s").exits(2).says("figures/a.png is in the way");
    assert_eq!([sandbox.read("thesis/runs.parquet"), sandbox.read("results/s/figures/a.png")], ["mine", "mine"]);
}

#[test]
fn a_file_of_ours_that_was_edited_is_kept_as_a_copy() {
    let sandbox = Sandbox::with(SMALL);
    sandbox.ok("run s.yaml");
    sandbox.write("results/s/figures/a.svg", "touched up");
    sandbox.ok("run s.yaml").says("a.svg.edited-1");
    assert_eq!(sandbox.read("results/s/figures/a.svg.edited-1"), "touched up");
}

#[test]
fn a_manifest_cannot_name_a_file_outside_its_folder() {
    let sandbox = Sandbox::with(SMALL);
    sandbox.ok("run s.yaml");
    sandbox.write(
        "results/s/manifest.json",
        sandbox.read("results/s/manifest.json").replace("report.html", "../../s.yaml"),
    );
    sandbox.run("run s.yaml").exits(2).says("manifest.json is damaged");
    assert_eq!(sandbox.read("s.yaml"), SMALL);
}

#[test]
fn a_failed_write_leaves_the_old_result_whole() {
    for run in BOTH_WAYS {
        let sandbox = Sandbox::with(SMALL);
        sandbox.ok("run s.yaml");
        let before = sandbox.snapshot("results");
        // A limit on file size fails a write as a full disk does.
        sandbox
            .shell(&format!("trap '' XFSZ; ulimit -f 40; {run} --set rho=0.4"))
            .exits(2)
            .says("cannot write the results");
        assert_same(&before, &sandbox.snapshot("results"));
    }
}

#[test]
fn an_update_in_place_that_was_cut_short_is_finished_by_the_next_reader() {
    let sandbox = Sandbox::with(SMALL);
    sandbox.ok("run s.yaml");
    sandbox.ok("run s.yaml --no-report --set rho=0.4 --out new");
    sandbox
        .shell("cp -r new results/s/.ibfd-committed && mv results/s/.ibfd-committed/runs.parquet results/s")
        .exits(0);
    assert_eq!(sandbox.rows("results/s")[0]["rho"], 0.4);
    assert_same(&sandbox.snapshot("new"), &sandbox.snapshot("results/s"));
}

#[test]
fn experiments_run_one_by_one_add_up_to_the_whole() {
    let sandbox = Sandbox::with(TWO);
    sandbox.ok("run s.yaml --out whole");
    sandbox.ok("run s.yaml --only second");
    assert_eq!(sandbox.column("results/s", "experiment"), json!(["second"]));
    sandbox.ok("run s.yaml --only first");
    assert_same(&sandbox.snapshot("whole"), &sandbox.snapshot("results/s"));
}

#[test]
fn kept_results_stay_described_by_the_stored_spec() {
    let sandbox = Sandbox::with(TWO);
    sandbox.ok("run s.yaml --set slot_us=20");
    let second = sandbox.rows("results/s --where experiment=second");
    sandbox.write("s.yaml", TWO.replace("runs: 2", "runs: 3, sifs_us: 10").replace("rho: 0.2", "rho: 0.9"));
    sandbox.ok("run s.yaml --only first --set seed=7 --set nodes=4").says("kept the stored results of `second`");
    assert_eq!(sandbox.rows("results/s --where experiment=second"), second);
    assert_eq!(sandbox.column("results/s", "sifs_us"), json!([10, 16]));
    sandbox.ok("run results/s/spec.yaml --no-cache --out again");
    assert_same(&sandbox.snapshot("again"), &sandbox.snapshot("results/s"));
}

#[test]
fn only_copes_with_a_renamed_or_redefined_experiment() {
    let spec = |name: &str, axis: &str| {
        format!(
            "experiments: {{{name}: {{backends: analytic, sweep: {{{axis}: [4, 8]}}}}}}\nfigures: {{f: {{x: {axis}, y: phi}}}}"
        )
    };
    let sandbox = Sandbox::with(spec("old", "nodes"));
    sandbox.ok("run s.yaml");
    sandbox.write("s.yaml", spec("new", "nodes"));
    sandbox.ok("run s.yaml --only new").says("4 points").says("1 figure");

    sandbox.write("s.yaml", spec("other: , new", "cw_min").replace("{x:", "{from: new, x:"));
    sandbox.ok("run s.yaml --only other --set duration_s=0.1").says("figure `f` is left out");
    sandbox.ok("run results/s/spec.yaml --out again");
}

#[test]
fn a_seed_set_for_one_experiment_leaves_the_others_current() {
    let sandbox = Sandbox::with(TWO);
    sandbox.ok("run s.yaml --no-report");
    assert!(!sandbox.ok("run s.yaml --no-report --only first --set seed=9").err.contains("warning"));
}

#[test]
fn the_cache_may_lie_in_a_new_results_folder() {
    let sandbox = Sandbox::with(SMALL);
    for computed in ["Computed 15", "Computed 0"] {
        sandbox.ok("run s.yaml --no-report --out out --cache-dir out/cache").says(computed);
    }
}

#[test]
fn a_shared_folder_keeps_its_group_and_mode() {
    for run in BOTH_WAYS {
        let sandbox = Sandbox::with(SMALL);
        sandbox.ok("run s.yaml");
        // Root may pick any group, and others one of their own.
        let share = "chgrp -R 4321 results/s || chgrp -R $(id -G | tr ' ' '\\n' | tail -n 1) results/s";
        sandbox.shell(&format!("{share}; chmod -R g+w results/s; chmod g+s results/s results/s/figures")).exits(0);
        let rights = || sandbox.shell("find results/s | sort | xargs ls -dn | awk '{print $1, $4, $NF}'").exits(0).out;
        let before = rights();
        sandbox.shell(&format!("umask 077; {run} --set rho=0.4")).exits(0);
        assert_eq!(rights(), before);
    }
}

#[test]
fn experiments_that_another_spec_removes_are_named_and_can_be_had_back() {
    let sandbox = Sandbox::with(TWO);
    sandbox.ok("run s.yaml");
    let first = sandbox.snapshot("results/s");
    sandbox.write("other/s.yaml", SMALL);
    let ran = sandbox.ok("run other/s.yaml").says("removed the results of `first`, `second`");
    let advised = ran.err.split("`ibfd-pipeline ").nth(1).unwrap().split('`').next().unwrap();
    sandbox.ok(advised).says("Computed 0 runs");
    assert_same(&first, &sandbox.snapshot("results/s-replaced"));
    sandbox.ok("run other/s.yaml").never_says("warning");
}
