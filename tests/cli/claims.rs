//! Claims, and `check`.

use crate::sandbox::{Ran, Sandbox};

/// In full duplex γ = 1, 2, 3 at ρ = 0.3 makes Φ 0.3, 0.6, 0.9, and leaves the exchanges as they are.
const SPEC: &str = "\
defaults: {rho: 0.3, runs: 4, duration_s: 1}
experiments:
  a:
    backends: [analytic, analytic-refined, simulation]
    sweep: {nodes: [2, 3, 20]}
    cases: {plain: , multi: {aggregation: multi}}
";

#[test]
fn each_kind_of_claim_is_measured_and_judged() {
    let sandbox = Sandbox::with(SPEC);
    sandbox.ok("run s.yaml --no-report");
    let check = |claim: &str| -> Ran {
        sandbox.write("s.yaml", format!("{SPEC}claims: {{c: {{{claim}}}}}"));
        sandbox.run("check results/s --spec s.yaml")
    };
    check("metric: phi, case: multi, expect: 0.9, tolerance: 0").exits(0).prints("1 hold, 0 fail");
    check("metric: phi, expect: 0.9, tolerance: 0.1").exits(1).prints("FAILS").prints("plain");
    check("kind: gain, metric: throughput_mbps, against: plain, expect: 46.15, tolerance: 0.01")
        .exits(0)
        .prints("46.1538");
    check("kind: cut, metric: latency_ms, against: plain, at_least: 51").exits(1).prints(" 50 ");
    check("metric: throughput_mbps, case: plain, where: {nodes: 2, backend: simulation}, at_most: 200")
        .exits(0)
        .prints(" ± ");

    // The independent solver's refined values are 0, 1.5427% and 0.3264% above the paper's.
    let disagreement =
        "kind: disagreement, backends: [analytic-refined, analytic], metric: throughput_mbps, at_most: 1";
    check(disagreement).exits(0).prints("0.623").prints("mean of 3 points").prints("worst point 1.54 at ");
    check(&format!("{disagreement}, over: worst"))
        .exits(1)
        .prints("1.5427")
        .prints("largest of 3 points at ")
        .prints("nodes=3");

    check("metric: phi, at_least: 2, known_to_fail: It cannot")
        .exits(0)
        .prints("0 hold, 0 fail, 1 known not to hold")
        .prints("It cannot");
    check("metric: phi, at_least: 0, known_to_fail: Stale").exits(0).prints("0 hold");
    check("cannot_check: No model, expect: 13")
        .exits(0)
        .prints("0 hold, 0 fail, 1 cannot be checked")
        .prints("No model");
    check("metric: phi, where: {nodes: [2, 500]}, at_least: 0").exits(2).says("`nodes: 500` selects no rows");
    check("metric: phi, at_least: 0.4, at_most: 9, tolerance_pct: 10").exits(2).says("two bounds");
    check("metric: offered_mbps, at_least: 0").exits(2).says("`offered_mbps` is null");
    check("metric: phi, where: {nodes: 4}, at_least: 0").exits(2).says("selects no rows");
}

#[test]
fn run_tallies_the_claims_and_reports_them_but_does_not_fail() {
    let sandbox = Sandbox::with(format!("{SPEC}claims: {{Too bold: {{metric: phi, at_least: 2}}}}"));
    sandbox.ok("run s.yaml").says("Claims: 0 hold, 1 fail.");
    assert!(sandbox.read("results/s/tables/claims.md").contains("| Too bold |"));
    assert!(sandbox.read("results/s/report.html").contains("FAILS"));
}
