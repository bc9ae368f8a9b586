//! A best value that is only the end of its sweep.

use crate::sandbox::{Ran, Sandbox};

const AT_AN_END: &str = "is at an end of its sweep";

fn best_of(param: &str, settings: &str, values: &str, filter: &str) -> Ran {
    let spec = format!(
        "experiments: {{a: {{backends: analytic-cascade, set: {{{settings}}}, sweep: {{{param}: {values}}}}}}}
tables: {{t: {{columns: [{param}], where: {{{filter}}}, best: {{over: {param}, highest: throughput_mbps}}}}}}"
    );
    Sandbox::with(spec).ok("run s.yaml --no-report --strict")
}

#[test]
fn an_end_is_reported_if_the_axis_could_go_on() {
    // Bianchi's optimum, n √(2 T / σ), is a window of some hundreds at 50 nodes.
    best_of("cw_min", "nodes: 50", "[16, 32, 64]", "").says("table `t`").says(AT_AN_END).says("(64)");
    best_of("cw_min", "nodes: 3", "[256, 512]", "").says(AT_AN_END).says("(256)");
    best_of("mcs", "phy: 802.11n", "[3, 4]", "").says(AT_AN_END);
    best_of("rho", "", "[0.2, 0.6]", "").says(AT_AN_END);
}

#[test]
fn a_peak_or_a_real_limit_is_not() {
    best_of("cw_min", "nodes: 20", "[16, 128, 1024]", "").never_says(AT_AN_END);
    best_of("cw_min", "nodes: 50, cw_max: 64", "[16, 32, 64]", "").never_says(AT_AN_END);
    best_of("cw_min", "nodes: 50", "[16, 32, 64]", "cw_min: [16, 32, 64]").never_says(AT_AN_END);
    best_of("mcs", "phy: 802.11n", "[6, 7]", "").never_says(AT_AN_END);
    best_of("rho", "", "[0.2, 1]", "").never_says(AT_AN_END);
}

#[test]
fn a_claim_says_so_of_its_baseline_too() {
    let sandbox = Sandbox::with(
        "experiments: {a: {backends: analytic-cascade, cases: {Few: {nodes: 5}, Many: {nodes: 200}}, sweep: {cw_min: [2, 32, 256]}}}
claims: {c: {kind: gain, metric: throughput_mbps, case: Few, against: Many, at_least: 0, best: {over: cw_min, highest: throughput_mbps}}}",
    );
    sandbox.ok("run s.yaml --no-report").says("claim `c`").says("1 of 2 choices (256 at Many)");
    sandbox.ok("check results/s").prints(AT_AN_END);
}

#[test]
fn several_parameters_are_chosen_together_and_an_experiment_may_sweep_none() {
    let sandbox = Sandbox::with(
        "backends: {m: {data: m.csv}}
experiments:
  tuned: {backends: m, sweep: {cw_min: [16, 32, 64], access: [basic, rts_cts]}, cases: &cases {HD: {duplex: half}, FD: }}
  fixed: {backends: analytic-cascade, set: {nodes: 2}, cases: *cases}
x-best: &best {over: [cw_min, access], highest: throughput_mbps}
figures: {f: {kind: bars, from: [tuned, fixed], x: experiment, y: throughput_mbps, relative_to: HD, best: *best}}
claims: {Window: {from: tuned, case: HD, metric: cw_min, best: *best, expect: 32, tolerance: 0}}",
    );
    let rows =
        "HD,16,basic,8 HD,32,basic,7 HD,32,rts_cts,10 HD,64,rts_cts,9 FD,16,basic,11 FD,32,rts_cts,12 FD,64,basic,15";
    sandbox.write("m.csv", format!("case,cw_min,access,throughput_mbps\n{}", rows.replace(' ', "\n")));
    sandbox.ok("run s.yaml").says("the best cw_min is at an end of its sweep in 1 of 4 choices (64 at");
    let csv = sandbox.read("results/s/figures/f.csv");
    assert!(csv.contains(",tuned,50,") && csv.contains(",fixed,"), "{csv}");
    sandbox.ok("check results/s");
    sandbox.write("s.yaml", sandbox.read("s.yaml").replace("[cw_min, access]", "[cw_min, rho]"));
    sandbox.run("plan s.yaml").exits(2).says("`rho` is not swept");
}
