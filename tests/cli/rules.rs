//! MAC rules that a spec writes as formulas.

use crate::sandbox::{Ran, Sandbox};
use serde_json::json;

const TUNABLE: &str = "parameters: {shrink: {default: 2}, watts: {default: 1}}
metrics: {per_watt: {formula: throughput_mbps / watts}}
experiments:
  a:
    backends: simulation-detailed
    set:
      duplex: half
      runs: 2
      duration_s: 0.2
      cw_after_success: max(cw_min, cw / shrink)
      cw_after_failure: {per_station: ['min(cw + 1, 20)'], rest: dcf}
";

fn plan(set: &str) -> Ran {
    let parameters = "parameters: {backlog: {default: 1}, chip: {default: old, values: [old, new]}}";
    Sandbox::with(format!("{parameters}\nexperiments: {{a: {{backends: simulation-detailed, set: {{{set}}}}}}}"))
        .run("plan s.yaml")
}

#[test]
fn an_edited_rule_or_a_parameter_that_it_uses_is_computed_again() {
    let sandbox = Sandbox::with(TUNABLE);
    sandbox.ok("run s.yaml --no-report").says("Computed 2 runs").never_says("no effect");
    let before = sandbox.column("results/s", "throughput_mbps");
    sandbox.ok("run s.yaml --no-report --set watts=3").says("Computed 0 runs");
    for edit in ["shrink=1.1", "cw_after_success=cw / shrink + 9"] {
        sandbox.ok(&format!("run s.yaml --no-report --set '{edit}'")).says("Computed 2 runs");
        assert_ne!(sandbox.column("results/s", "throughput_mbps"), before);
    }
}

#[test]
fn rules_are_stored_and_read_back() {
    let sandbox = Sandbox::with(TUNABLE);
    sandbox.ok("run s.yaml --set 'cw_after_drop={from: 16, to: 32, times: 2}'");
    assert_eq!(sandbox.column("results/s", "cw_after_drop"), json!(["16", "32"]));
    let row = &sandbox.rows("results/s --where 'cw_after_success=max(cw_min,cw/shrink)'")[0];
    assert_eq!(row["cw_after_success"], "max(cw_min, cw / shrink)");
    assert_eq!(row["cw_after_failure"], "{per_station: ['min(cw + 1, 20)'], rest: dcf}");
    sandbox.ok("run results/s/spec.yaml --out again").says("Computed 0 runs");
    sandbox.ok("diff --exact results/s again");
}

#[test]
fn a_name_that_a_rule_cannot_use_is_refused_at_its_place() {
    for (set, words) in [
        ("cw_after_success: cv / 2", "unknown name `cv`"),
        ("cw_after_success: throughput_mbps", "can use numeric parameters"),
        ("cw_after_success: backlog", "rename the parameter"),
        ("cw_after_success: chip", "is not a number"),
        ("cw_after_success: runs", "no property of one run"),
        ("cw_after_success: max(cw, 2)", "put the whole formula in quotes"),
        ("cw_after_drop: retry_limit, retry_limit: unlimited", "`retry_limit: unlimited`, which is not one number"),
        ("cw_after_drop: 16 / rho, rho: {per_station: [0.1], rest: 1}", "not one number at the AP"),
    ] {
        plan(set).exits(2).says(words).says("s.yaml:2:");
    }
    plan("cw_after_drop: {ap: dcf, rest: 16 / rho}, rho: {per_station: [0.1], rest: 1}").exits(0);
}

#[test]
fn a_rule_that_gives_no_number_is_an_error_and_nothing_of_it_is_stored() {
    let sandbox = Sandbox::with(TUNABLE);
    for _ in 0..2 {
        let ran = sandbox.run("run s.yaml --set shrink=0").exits(2);
        ran.says("`cw_after_success: max(cw_min, cw / shrink)` gave inf").says("cw = 16, shrink = 0");
    }
    assert!(!sandbox.path("results/s/runs.parquet").exists());
}

#[test]
fn a_diagram_refuses_what_it_would_draw_wrongly() {
    for (kind, settings, what) in [
        ("backoff_chain", "cw_after_success: cw / 2", "a backoff rule other than DCF's"),
        ("backoff_chain", "cw_min: {ap: 8, rest: 16}", "nodes whose windows or retry limits differ"),
        ("network", "layout: disc, cells: 2", "several cells"),
    ] {
        let experiment = format!("{{backends: simulation-detailed, set: {{phy: 802.11a, duplex: half, {settings}}}}}");
        let sandbox = Sandbox::with(format!("{{experiments: {{a: {experiment}}}, figures: {{f: {{kind: {kind}}}}}}}"));
        sandbox.run("plan s.yaml").exits(2).says(&format!("cannot show {what}"));
    }
}
