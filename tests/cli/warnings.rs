//! Specs that are valid, and probably not what their writer meant.

use crate::sandbox::{Ran, Sandbox};
use serde_json::json;

fn plan(experiment: &str, flags: &str) -> Ran {
    Sandbox::with(format!("experiments: {{a: {{{experiment}}}}}")).ok(&format!("plan s.yaml {flags}"))
}

#[test]
fn in_a_filter_a_range_with_a_fractional_end_is_an_interval() {
    // Full duplex gains 180% at ρ = 0.1, and under 130% at 0.9.
    let sandbox = Sandbox::with(
        "experiments:
  a:
    backends: analytic
    sweep: {rho: [0.1, 0.25, 0.5, 0.9, 1]}
    cases: {HD: {duplex: half}, FD: }
    exclude: {rho: {from: 0.4, to: 0.6}}
claims: {c: {kind: gain, metric: throughput_mbps, against: HD, where: {rho: {from: 0.1, to: 0.9}}, at_least: 150}}",
    );
    sandbox.ok("run s.yaml --no-report").is_silent_on("warning");
    sandbox.run("check results/s").exits(1).prints("rho=0.9");
    let shown = |range: &str| sandbox.column(&format!("results/s --where case=FD --where 'rho={range}'"), "rho");
    assert_eq!(shown("{from: 0.95, to: 0}"), json!([0.1, 0.25, 0.9]));
    assert_eq!(shown("{from: 0.1, to: 0.9, step: 0.1}"), json!([0.1, 0.9]));
}

#[test]
fn a_range_that_lacks_its_step_says_what_it_took() {
    plan("sweep: {rho: {from: 0.1, to: 0.9}}", "").says("`rho` takes only 0.1\n").says("`step: 0.1`");
    plan("set: {rho: {choice: {from: 0.1, to: 0.9}}}", "").says("takes only 0.1\n");
    plan("", "--set 'slot_us={from: 8.5, to: 10}'").says("takes only 8.5, 9.5\n");
    plan("sweep: {frame_error_rate: {from: 0, to: 1}}", "").says("takes only 0, 1\n");
    plan("sweep: {rho: {from: 0.1, to: 0.9, step: 1}, nodes: {from: 2, to: 4}}", "").is_silent_on("warning");

    let excluding = |range: &str| {
        plan(&format!("sweep: {{data_rate_mbps: [26, 32.5, 39, 52]}}, exclude: {{data_rate_mbps: {range}}}"), "")
    };
    excluding("{from: 26, to: 39}").says("passes over `data_rate_mbps` 32.5").says("{from: 26, to: 39.000001}");
    excluding("{from: 26, to: 39.000001}").prints("1 point,").is_silent_on("warning");
}
