//! `diff`: real changes are found, and noise is not.

use crate::sandbox::{SMALL, Sandbox};
use crate::stored::rewrite_runs;
use serde_json::json;

/// At the default runs and duration, with drops that are rare at 5 nodes.
const DEFAULTS: &str = "\
experiments:
  a:
    sweep: {nodes: [5, 12]}
    cases: {HD: {duplex: half}, FD: }
";

fn two_runs(spec: &str, flags: &str) -> Sandbox {
    let sandbox = Sandbox::with(spec);
    sandbox.ok("run s.yaml --no-report --out old");
    sandbox.ok(&format!("run s.yaml --no-report --out new {flags}"));
    sandbox
}

#[test]
fn at_most_4_of_100_pairs_of_seeds_are_called_changed() {
    let sandbox = Sandbox::with(DEFAULTS);
    let is_changed = |pair: &u32| {
        for (side, seed) in [("old", 2 * pair), ("new", 2 * pair + 1)] {
            sandbox.ok(&format!("run s.yaml --no-report --no-cache --set seed={seed} --out {side}"));
        }
        let ran = sandbox.run("diff old new").prints("Cause: seed");
        assert_ne!(ran.status, Some(2));
        ran.status == Some(1)
    };
    let changed = (0..100).filter(is_changed).count();
    println!("{changed} of 100 pairs were called changed");
    assert!(changed <= 4);
}

#[test]
fn one_percent_of_data_rate_is_caught() {
    let paired = two_runs(DEFAULTS, "--set data_rate_mbps=236.34");
    let ran = paired.run("diff old new").exits(1).prints("Points: 4 changed");
    assert!(
        ran.out.starts_with("Cause: data_rate_mbps: 234 → 236.34\n") && ran.out.lines().count() <= 24,
        "{}",
        ran.out
    );
    assert_eq!(paired.run("diff old new --format json").json()["points"][0]["metrics"][0]["method"], "paired_t_test");

    let unpaired = two_runs(DEFAULTS, "--set data_rate_mbps=236.34 --set seed=2");
    unpaired.run("diff old new --format markdown").exits(1).prints("Welch").prints("throughput_mbps");
}

#[test]
fn points_are_matched_by_their_keys_and_not_their_order() {
    let sandbox = two_runs(SMALL, "--set 'nodes=[9, 5, 2]'");
    sandbox.ok("diff old new --exact").prints("6 identical");
    sandbox.ok("run s.yaml --no-report --out new --set 'nodes=[9, 7, 2]' --set 'cw_min=[16]'");
    let counts = sandbox.run("diff old new --format json").exits(1).json()["counts"].clone();
    assert_eq!([&counts["identical"], &counts["added"], &counts["removed"]], [4, 2, 2]);
}

#[test]
fn tolerances_apply_to_deterministic_values() {
    let sandbox = two_runs(&SMALL.replace("[analytic, simulation]", "analytic"), "--set slot_us=9.001");
    sandbox.run("diff old new").exits(1);
    sandbox.ok("diff old new --rtol 1e-3").prints("3 identical");
    sandbox.ok("diff old new --atol 0.1");
    sandbox.run("diff old new --alpha 2").exits(2);
}

#[test]
fn exact_fails_on_noise() {
    let sandbox = two_runs(SMALL, "--set seed=2");
    sandbox.ok("diff old new").prints("3 identical, 3 within noise").prints("too few runs (4)");
    sandbox.run("diff old new --exact").exits(1).prints("3 identical, 3 changed");
}

#[test]
fn more_runs_are_no_change() {
    two_runs(SMALL, "--set runs=9").ok("diff old new").prints("runs: 4 → 9").prints("3 within noise");
}

#[test]
fn one_run_is_too_few_to_judge() {
    two_runs(&SMALL.replace("runs: 4", "runs: 1"), "--set seed=2").ok("diff old new").prints("3 too few runs to judge");
}

#[test]
fn a_rare_event_that_one_side_never_saw_needs_evidence() {
    let spec = "experiments: {a: {set: {nodes: 2, duplex: half, runs: 3, duration_s: 5, retry_limit: unlimited}}}";
    let verdict = |spec: &str| {
        let report = two_runs(spec, "--set retry_limit=1 --set seed=2").run("diff old new --format json").json();
        let drops = report["points"][0]["metrics"]
            .as_array()
            .unwrap()
            .iter()
            .find(|change| change["metric"] == "drop_probability")
            .cloned()
            .unwrap();
        assert_eq!((&drops["old"], &drops["percent"]), (&json!(0.0), &json!(null)));
        drops["status"].clone()
    };
    assert_eq!(verdict(spec), "too_few_runs_to_judge");
    assert_eq!(verdict(&spec.replace("runs: 3", "runs: 16")), "changed");
}

#[test]
fn a_column_that_one_side_lacks_is_no_failure() {
    let sandbox = two_runs(SMALL, "");
    rewrite_runs(&sandbox, "old", |frame| {
        frame.drop_in_place("jain_fairness").unwrap();
        frame.rename("queue_frames", "from_the_future".into()).unwrap();
    });
    sandbox
        .ok("diff old new --exact")
        .prints("only the new results have queue_frames, jain_fairness")
        .prints("only the old results have from_the_future");
}

#[test]
fn flipped_claims_are_listed_and_changed_figures_drawn() {
    let spec = format!(
        "{SMALL}  still: {{backends: analytic}}
figures: {{moved: {{from: a, x: nodes, y: phi}}, still: {{from: still, x: nodes, y: phi}}}}
claims: {{Half: {{from: a, metric: phi, expect: 0.5, tolerance: 0}}}}"
    );
    let sandbox = Sandbox::with(&spec);
    sandbox.ok("run s.yaml --no-report --out old");
    sandbox.write("s.yaml", spec.replace("    sweep", "    set: {rho: 0.4}\n    sweep"));
    sandbox.ok("run s.yaml --no-report --out new");
    sandbox
        .run("diff old new --plots plots")
        .exits(1)
        .prints("rho: 0.5 → 0.4 (in a)")
        .prints("Claim flipped: Half: holds → FAILS");
    assert!(sandbox.read("plots/moved.svg").contains("old results"));
    assert!(!sandbox.path("plots/still.svg").exists());
}

#[test]
fn a_git_revision_is_read_without_touching_the_work_tree() {
    let sandbox = Sandbox::with(SMALL);
    sandbox.ok("run s.yaml --no-report");
    sandbox
        .shell("git init -q && git add . && git -c user.name=test -c user.email=test@example.org commit -qm results")
        .exits(0);
    assert!(!sandbox.shell("git ls-files").out.contains("cache"));
    sandbox.ok("diff HEAD:results/s results/s --exact");
    sandbox.ok("run s.yaml --no-report --set rho=0.9");
    let before = sandbox.snapshot("");
    sandbox.run("diff HEAD:results/s results/s").exits(1).prints("rho: 0.5 → 0.9");
    sandbox.run("diff HEAD~5:results/s results/s").exits(2).says("HEAD~5:results/s");
    assert!(before == sandbox.snapshot(""));
}

#[test]
fn a_total_loss_of_throughput_is_no_rare_event() {
    let spec =
        "experiments: {a: {set: {runs: 5, duration_s: 1, uplink_fps: 100, downlink_fps: 0}, sweep: {nodes: [5, 9]}}}";
    two_runs(spec, "--set uplink_fps=0").run("diff old new").exits(1).prints("2 changed").prints("-100");
}

#[test]
fn an_analytic_change_is_sized_on_the_runs_that_both_sides_have() {
    let spec = "experiments: {a: {backends: analytic, set: {rho: {choice: [0.1, 0.9]}}}}";
    let percent = |flags| {
        two_runs(spec, flags).run("diff old new --format json").json()["points"][0]["metrics"][0]["percent"]
            .as_f64()
            .unwrap()
    };
    assert!((percent("--set slot_us=10 --set runs=4") - percent("--set slot_us=10")).abs() < 1e-9);
}

#[test]
fn the_cause_is_given_when_no_point_matches() {
    let sandbox = two_runs(SMALL, "--set 'nodes=[3, 4]' --set slot_us=20");
    sandbox.run("diff old new").exits(1).prints("nodes: 2, 5, 9 → 3, 4 (in a)").prints("slot_us: 9 → 20 (in a)");
}

#[test]
fn few_runs_of_lumpy_values_raise_no_more_false_alarms_than_alpha() {
    let spec = |runs: u32, first_seed: u32| {
        let kinds = [
            "backends: analytic, set: {rho: {choice: [0.1, 0.9]}}",
            "set: {rho: {choice: [0.1, 0.9]}, duration_s: 0.3}",
            "set: {duplex: half, retry_limit: 2, measure_delay: true, duration_s: 0.1}",
            "set: {uplink_fps: 20, downlink_fps: 20, measure_delay: true, duration_s: 0.2}",
        ];
        let line =
            |index: u32| format!("  e{index}: {{seed: {}, {}}}\n", first_seed + index, kinds[index as usize % 4]);
        format!(
            "defaults: {{nodes: 2, warmup_s: 0, runs: {runs}}}\nexperiments:\n{}",
            (0..600).map(line).collect::<String>()
        )
    };
    for (old_runs, new_runs) in [(2, 2), (3, 3), (4, 4), (2, 12)] {
        let sandbox = Sandbox::with(spec(old_runs, 0));
        sandbox.ok("run s.yaml --no-report --no-cache --out old");
        sandbox.write("s.yaml", spec(new_runs, 1000));
        sandbox.ok("run s.yaml --no-report --no-cache --out new");
        // Holm's method needs P(p ≤ x) ≤ x of each test.
        let report = sandbox.run("diff old new --format json").json();
        let changes =
            report["points"].as_array().unwrap().iter().flat_map(|point| point["metrics"].as_array().unwrap());
        let p_values: Vec<f64> = changes.filter_map(|change| change["p_value"].as_f64()).collect();
        for level in [0.01, 0.001] {
            let alarms = p_values.iter().filter(|&&p| p <= level).count();
            assert!(alarms as f64 <= level * p_values.len() as f64, "{old_runs} {new_runs}: {alarms} at {level}");
        }
        assert_eq!(report["changed"], false, "{old_runs} {new_runs}");
    }
}

#[test]
fn a_real_change_under_a_random_rho_is_still_caught() {
    let spec = "experiments: {a: {backends: analytic, set: {rho: {choice: [0.1, 0.9]}}}}";
    two_runs(spec, "--set seed=2 --set data_rate_mbps=117").run("diff old new").exits(1).prints("throughput_mbps");
}

#[test]
fn the_metrics_in_use_come_first_and_each_has_its_largest_change() {
    let spec = "experiments: {a: {backends: analytic, sweep: {nodes: {from: 3, to: 30}}}}
tables: {t: {columns: [collision_probability]}}";
    let ran = two_runs(spec, "--set retry_limit=3").run("diff old new").exits(1);
    let rows = ran.out.lines().filter(|line| line.starts_with("a, analytic"));
    let rows: Vec<Vec<&str>> = rows.map(|row| row.split_whitespace().skip(2).take(2).collect()).collect();
    let mut metrics: Vec<&str> = rows.iter().map(|row| row[1]).collect();
    metrics[..2].sort_unstable();
    assert_eq!(metrics[..3], ["collision_probability", "throughput_mbps", "drop_probability"], "{}", ran.out);
    assert!(!metrics[3..].contains(&"drop_probability"), "{}", ran.out);
    // The drop probability is p^(R + 1), so it grows most where p is least. A crowd loses the most throughput.
    assert!(rows[2][0] == "nodes=3" && rows.contains(&vec!["nodes=30", "throughput_mbps"]), "{}", ran.out);
}

#[test]
fn the_columns_that_an_old_release_lacks_are_counted_on_the_screen_and_all_named_in_json() {
    let sandbox = Sandbox::new();
    sandbox.restore("old", &crate::sandbox::snapshot(&crate::sandbox::project("tests/data/format-1")));
    sandbox.ok("run old/spec.yaml --no-report --out new");
    let screen = sandbox.ok("diff old new").prints("only the new results have").prints(" more\n").out;
    assert!(screen.lines().all(|line| line.matches(", ").count() < 6), "{screen}");
    let notes = sandbox.ok("diff old new --format json").json()["notes"].to_string();
    assert!(notes.contains("txop_us") && notes.contains("frames_per_ampdu"), "{notes}");
}
