//! Adding runs until an interval is narrow enough.

use crate::sandbox::{Sandbox, assert_same};
use serde_json::json;

const SPEC: &str = "\
defaults: {duration_s: 0.5}
experiments:
  a:
    backends: [analytic, simulation]
    precision: {metric: throughput_mbps, relative: 0.002, max_runs: 4096}
";

fn relative_interval(sandbox: &Sandbox, folder: &str) -> (u64, f64) {
    let row = &sandbox.rows(&format!("{folder} --where backend=simulation"))[0];
    (
        row["runs"].as_u64().unwrap(),
        row["throughput_mbps_ci95"].as_f64().unwrap() / row["throughput_mbps"].as_f64().unwrap(),
    )
}

#[test]
fn runs_are_added_until_the_first_batch_that_is_tight_enough() {
    let sandbox = Sandbox::with(SPEC);
    sandbox.ok("run s.yaml --no-report -j 1");
    let (runs, reached) = relative_interval(&sandbox, "results/s");
    assert!(runs > 16 && runs % 16 == 0 && reached <= 0.002, "{runs} {reached}");

    sandbox.write("fixed.yaml", SPEC.split("    precision").next().unwrap());
    sandbox.ok(&format!("run fixed.yaml --no-report --set runs={}", runs - 16));
    assert!(relative_interval(&sandbox, "results/fixed").1 > 0.002);

    // A cache that holds more runs than are needed changes nothing.
    sandbox.ok("run fixed.yaml --no-report --set runs=1000");
    sandbox.ok("run s.yaml --no-report -j 2 --out again").says("Computed 0 runs");
    assert_same(&sandbox.snapshot("results/s"), &sandbox.snapshot("again"));
}

#[test]
fn a_point_that_falls_short_gets_a_warning() {
    let sandbox = Sandbox::with(SPEC.replace("4096", "40"));
    sandbox.ok("run s.yaml --no-report").says("a, simulation hit the cap of `max_runs: 40`");
    assert_eq!(sandbox.column("results/s", "runs"), json!([1, 40]));
    Sandbox::with(SPEC.replace("throughput_mbps", "offered_mbps"))
        .ok("run s.yaml --no-report")
        .says("has no offered_mbps");
}

#[test]
fn starting_from_two_runs_still_gives_intervals_that_cover_the_mean() {
    // Two full-duplex nodes have Φ = ρ, whose mean is 0.5. Half of all pairs of runs draw the same ρ twice.
    let experiment =
        |seed| format!("  e{seed}: {{seed: {seed}, backends: analytic, precision: {{metric: phi, relative: 0.1}}}}\n");
    let experiments: String = (0..200).map(experiment).collect();
    let sandbox = Sandbox::with(format!(
        "defaults: {{nodes: 2, runs: 2, rho: {{choice: [0.3, 0.7]}}}}\nexperiments:\n{experiments}"
    ));
    sandbox.ok("run s.yaml --no-report");
    let covers =
        |row: &&serde_json::Value| (row["phi"].as_f64().unwrap() - 0.5).abs() <= row["phi_ci95"].as_f64().unwrap();
    // A separate simulation of this rule covers 92.8% of the time. This is that share of 200, less three deviations.
    assert!(sandbox.rows("results/s").iter().filter(covers).count() >= 175);
}
