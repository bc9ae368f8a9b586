//! From a spec and flags to points.

use crate::sandbox::{Ran, SMALL, Sandbox, assert_same};
use serde_json::json;

#[test]
fn later_settings_win() {
    let sandbox = Sandbox::with(
        "defaults: {slot_us: 1, sifs_us: 1, difs_us: 1, ack_bytes: 1}
experiments:
  a:
    backends: analytic
    set: {sifs_us: 2, difs_us: 2, ack_bytes: 2}
    cases: {c: {difs_us: 3, ack_bytes: 3, phy: fhss}}",
    );
    sandbox.ok("run s.yaml --no-report --set ack_bytes=4");
    let row = &sandbox.rows("results/s")[0];
    let values =
        ["phy_header_us", "slot_us", "sifs_us", "difs_us", "ack_bytes"].map(|name| row[name].as_u64().unwrap());
    assert_eq!(values, [128, 1, 2, 3, 4]);
}

#[test]
fn grids_cases_zips_and_exclusions_combine() {
    let sandbox = Sandbox::with(
        "experiments:
  a:
    backends: analytic
    sweep:
      nodes: [2, 3]
      zip: {cw_min: [16, 32], cw_max: [64, 128]}
    cases: {HD: {duplex: half}, FD: }
    exclude: [{case: HD, cw_min: 32}]",
    );
    sandbox.ok("run s.yaml --no-report");
    let listed = || sandbox.ok("show results/s --format csv --columns case,nodes,cw_min,cw_max").out.replace('\n', " ");
    assert_eq!(
        listed(),
        "case,nodes,cw_min,cw_max HD,2,16,64 HD,3,16,64 FD,2,16,64 FD,2,32,128 FD,3,16,64 FD,3,32,128 "
    );
    sandbox.ok("run s.yaml --no-report --set nodes=7 --set 'cw_min=[4, 8]'");
    assert_eq!(listed(), "case,nodes,cw_min,cw_max HD,7,4,64 HD,7,8,128 FD,7,4,64 FD,7,8,128 ");
    sandbox.ok("run s.yaml --no-report --set nodes=7 --set cw_min=8");
    assert_eq!(listed(), "case,nodes,cw_min,cw_max HD,7,8,64 HD,7,8,128 FD,7,8,64 FD,7,8,128 ");
}

#[test]
fn a_zip_that_a_flag_turns_into_a_grid_is_warned_of() {
    let sandbox =
        Sandbox::with("experiments: {a: {backends: analytic, sweep: {zip: {nodes: [2, 3], cw_min: [16, 32]}}}}");
    let run = |flags: &str| sandbox.ok(&format!("run s.yaml --no-report {flags}"));
    run("--set nodes=[4,5,6] --set cw_min=[16,32,64]").says("`zip` of `nodes`, `cw_min` in `a` into a grid of 9");
    assert_eq!(sandbox.column("results/s", "nodes"), json!([4, 4, 4, 5, 5, 5, 6, 6, 6]));
    sandbox.ok("plan results/s/spec.yaml").says("into a grid of 9");
    run("--set nodes=[4,5,6]").says("into a grid of 6");
    for flags in [
        "--set nodes=[4,5] --set cw_min=[32,64]",
        "--set nodes=4",
        "--set nodes=[4,5,6] --set cw_min=16",
        "--set rho=[0.2,0.4,1]",
    ] {
        run(flags).never_says("grid");
    }
}

#[test]
fn the_stored_spec_runs_to_the_same_bytes() {
    let sandbox = Sandbox::with(SMALL);
    sandbox.ok("run s.yaml --set 'nodes={from: 3, to: 4}' --set rho=0.25 --set seed=8");
    assert_eq!(sandbox.column("results/s --where backend=analytic", "nodes"), json!([3, 4]));
    sandbox.ok("run results/s/spec.yaml --out again --no-cache");
    assert_same(&sandbox.snapshot("results/s"), &sandbox.snapshot("again"));
}

#[test]
fn bytes_do_not_depend_on_threads_engine_or_cache() {
    let sandbox = Sandbox::with(
        SMALL.replace("runs: 4", "runs: 40, rho: {choice: [0.2, 0.6]}") + "    cases: {H: {duplex: half}, F: }",
    );
    sandbox.ok("run s.yaml -j 1 --no-cache");
    let expected = sandbox.snapshot("results/s");
    for (engine, flags) in [
        ("auto", "-j 2"),
        ("auto", "-j 2"),
        ("portable", "--no-cache"),
        ("wheel", "--no-cache"),
        ("plain", "--no-cache"),
    ] {
        Ran::from(sandbox.command(&format!("run s.yaml {flags}")).env("IBFD_ENGINE", engine).output().unwrap())
            .exits(0);
        assert_same(&expected, &sandbox.snapshot("results/s"));
    }
}

#[test]
fn every_backend_sees_the_same_loads() {
    let sandbox = Sandbox::with(SMALL.replace("runs: 4", "runs: 30, rho: {choice: [0.2, 0.6, 0.7]}"));
    sandbox.ok("run s.yaml --no-report --set nodes=2");
    let phi = sandbox.column("results/s", "phi");
    assert!((phi[0].as_f64().unwrap() - phi[1].as_f64().unwrap()).abs() < 1e-12, "{phi}");
}

#[test]
fn plan_lists_what_is_cached_and_writes_nothing() {
    let sandbox = Sandbox::with(SMALL);
    sandbox.ok("plan s.yaml").prints("6 points, 15 runs (0 cached), 6 jobs");
    assert_eq!(std::fs::read_dir(sandbox.path("")).unwrap().count(), 1);
    sandbox.ok("run s.yaml --no-report");
    sandbox.ok("plan s.yaml --set runs=6").prints("21 runs (15 cached), 3 jobs");
}

#[test]
fn a_figure_that_an_override_empties_is_left_out_with_a_warning() {
    let sandbox = Sandbox::with(format!("{SMALL}figures: {{f: {{x: nodes, y: phi, where: {{nodes: 9}}}}}}"));
    sandbox.ok("run s.yaml --set nodes=3").says("figure `f` is left out");
}

#[test]
fn measuring_delay_changes_no_other_value() {
    let sandbox = Sandbox::with(SMALL.replace("[analytic, simulation]", "simulation"));
    sandbox.ok("run s.yaml --no-report");
    sandbox.ok("run s.yaml --no-report --set measure_delay=true --out timed");
    sandbox
        .ok("diff results/s timed")
        .prints("3 identical")
        .prints("only the new results have uplink_access_delay_mean_ms");
}

#[test]
fn traces_have_a_limit() {
    let spec = "experiments: {a: {keep: trace, set: {runs: 1}, sweep: {payload_bytes: {from: 1, to: 501}, nodes: {from: 2, to: 102}}}}";
    Sandbox::with(spec).run("plan s.yaml").exits(2).says("`keep: trace` covers 50601 points");
    let excluding = spec.replace("keep:", "exclude: {nodes: 2}, keep:");
    Sandbox::with(excluding).run("plan s.yaml").exits(2).says("`keep: trace` covers 50100 points");
}
