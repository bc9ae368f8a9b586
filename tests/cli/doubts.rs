//! Numbers that cannot be trusted say so.

use crate::sandbox::{Sandbox, assert_same};
use crate::stored::frame;
use serde_json::json;

/// Half duplex, 8% over its capacity. Runs of 3000 s give a mean downlink delay of 719 ms.
const OVERLOADED: &str = "experiments:
  a: {set: {nodes: 11, duplex: half, downlink_fps: 120, uplink_fps: 125, measure_delay: true, runs: 8}}
claims:
  Delay: {metric: downlink_total_delay_mean_ms, at_least: 0}
  Throughput: {metric: throughput_mbps, at_least: 0}";

fn stored_doubts(sandbox: &Sandbox) -> Vec<Option<String>> {
    let summary = frame(sandbox, "results/s/summary.parquet");
    summary["doubts"].str().unwrap().iter().map(|text| text.map(str::to_owned)).collect()
}

#[test]
fn a_model_that_is_far_off_is_doubted_everywhere_until_accepted() {
    let spec = "experiments:
  a:
    backends: [analytic, analytic-cascade]
    set: {retry_limit: 2}
    sweep: {nodes: [3, 50]}
figures: {f: {x: nodes, y: throughput_mbps}}";
    let sandbox = Sandbox::with(spec);
    sandbox.ok("run s.yaml").says("doubt `model_error`").says("a, analytic, nodes=50 gives");
    let doubted: Vec<bool> = stored_doubts(&sandbox).iter().map(Option::is_some).collect();
    assert_eq!(doubted, [false, true, false, false]);
    assert_eq!(sandbox.column("results/s", "doubts"), json!(stored_doubts(&sandbox)));
    sandbox.ok("show results/s").prints("model_error").says("use `analytic-cascade`");
    sandbox.ok("show results/s --columns nodes,phi").never_says("doubt");
    assert!(sandbox.read("results/s/report.html").contains("Doubted: model_error."));
    sandbox.run("run s.yaml --strict").exits(1);

    sandbox.write("s.yaml", spec.replace("    set:", "    accept: {model_error: On purpose.}\n    set:"));
    sandbox.ok("report results/s --spec s.yaml").never_says("warning");
    assert!(stored_doubts(&sandbox)[1].as_ref().unwrap().starts_with("model_error, accepted"));
    assert!(sandbox.read("results/s/report.html").contains("On purpose."));
    sandbox.ok("run s.yaml --strict").never_says("warning");
    sandbox.run("run s.yaml --strict --set cw_min=4").exits(1).says("doubt `unvalidated`");
    sandbox.ok("run s.yaml --set cw_max=32768 --set retry_limit=15").says("windows from 16 to 32768");
}

#[test]
fn a_large_sweep_prints_a_few_lines() {
    let sandbox = Sandbox::with(
        "experiments: {a: {backends: analytic, sweep: {nodes: {from: 201, to: 300}, cw_min: {from: 2, to: 101}}}}",
    );
    let said = sandbox.ok("run s.yaml --no-report --no-cache").says("`unvalidated`").says("at 1400 points").err;
    assert!(said.lines().filter(|line| line.contains("doubt") || line.contains("worst")).count() <= 4, "{said}");
}

#[test]
fn unsettled_queues_taint_delays_and_not_throughput() {
    let sandbox = Sandbox::with(OVERLOADED);
    sandbox
        .ok("run s.yaml --no-report")
        .says("doubt `unsettled`")
        .says("downlink backlog go from")
        .says("1 on doubted");
    let table = sandbox.ok("check results/s").out;
    let is_doubted =
        |claim| table.lines().find(|line| line.starts_with(claim)).unwrap().contains("DOUBTED (unsettled)");
    assert!(is_doubted("Delay") && !is_doubted("Throughput"), "{table}");
    sandbox.ok("run s.yaml --no-report --strict --set warmup_s=60");
    sandbox.ok("run s.yaml --no-report --strict --set downlink_fps=80 --set uplink_fps=80");
}

#[test]
fn an_automatic_warm_up_settles_them_with_the_same_bytes_however_it_is_run() {
    let sandbox = Sandbox::with(OVERLOADED.replace("runs: 8", "runs: 8, warmup_s: auto"));
    sandbox.ok("run s.yaml --no-report --no-cache -j 1 --strict --out alone");
    let row = &sandbox.rows("alone")[0];
    assert!((row["downlink_total_delay_mean_ms"].as_f64().unwrap() / 719.0 - 1.0).abs() < 0.15, "{row}");
    assert!(row["warmup_s"] == "auto" && row["warmup_used_s"].as_f64().unwrap() > 10.0, "{row}");
    sandbox.ok("run s.yaml --shard 2/3");
    sandbox.ok("run s.yaml --no-report -j 2");
    assert_same(&sandbox.snapshot("alone"), &sandbox.snapshot("results/s"));
}

#[test]
fn an_automatic_warm_up_that_reaches_its_cap_is_doubted() {
    // At twice its capacity, this network takes hours to fill its queues.
    let set =
        "phy: fhss, nodes: 3, uplink_fps: 100, downlink_fps: 0, rho: 1, queue_frames: 1000000, warmup_s: auto, runs: 2";
    let sandbox = Sandbox::with(format!("experiments: {{a: {{set: {{{set}}}}}}}"));
    sandbox.ok("run s.yaml --no-report").says("doubt `warmup_cap`").says("in 2 of 2 runs");
    assert_eq!(sandbox.column("results/s", "warmup_used_s"), json!([1000]));
}

#[test]
fn unsettled_backoff_stages_are_doubted() {
    // A second of this slow network has a hundred exchanges, for 100 nodes that all start at stage 0.
    let sandbox =
        Sandbox::with("experiments: {a: {set: {phy: fhss, duplex: half, nodes: 100, warmup_s: 0, duration_s: 2}}}");
    sandbox.ok("run s.yaml --no-report").says("backoff stages that were still moving").says("about throughput_mbps");
    sandbox.ok("run s.yaml --no-report --strict --set warmup_s=auto");
}

#[test]
fn rates_that_are_still_adapting_are_doubted() {
    // `arf` starts at the lowest rate, and needs ten frames for each of its seven steps.
    let sandbox = Sandbox::with(
        "experiments: {a: {backends: simulation-detailed, set: {phy: 802.11a, duplex: half, nodes: 2, layout: ring,
          radius_m: 2, data_rate_mbps: arf, downlink_fps: 0, uplink_fps: 100, runs: 2, warmup_s: 0, duration_s: 2}}}",
    );
    sandbox.run("run s.yaml --no-report --strict").exits(1).says("rates that were still adapting, by 7 steps per flow");
    sandbox.ok("run s.yaml --no-report --strict --set warmup_s=2");
}

#[test]
fn a_delay_that_nears_the_length_of_its_run_is_doubted() {
    let sandbox = Sandbox::with(
        "experiments: {a: {set: {duplex: half, nodes: 30, measure_delay: true, runs: 2, duration_s: 1}}}",
    );
    sandbox.ok("run s.yaml --no-report").says("probably too low; raise `warmup_s`");
    sandbox.ok("run s.yaml --no-report --set warmup_s=30").never_says("cut_short");
}

#[test]
fn a_percentile_of_few_frames_is_doubted() {
    // Ten stations send 20 frames in 10 s, 400 in 200 s, and 600 in 300 s.
    let sandbox = Sandbox::with(
        "experiments:
  a: {set: {nodes: 11, downlink_fps: 20, uplink_fps: 0.2, measure_delay: true, runs: 4}, sweep: {duration_s: [10, 200, 300]}}",
    );
    sandbox.ok("run s.yaml --no-report").says("doubt `few_frames`");
    let doubts = stored_doubts(&sandbox);
    let names = |point: usize, metric| doubts[point].as_ref().is_some_and(|text| text.contains(metric));
    assert!(names(0, "few_frames") && !names(0, "downlink"), "{doubts:?}");
    assert!(names(1, "uplink_total_delay_p99_ms") && !names(1, "p95") && doubts[2].is_none(), "{doubts:?}");
}

#[test]
fn a_zero_that_was_never_seen_gets_its_bound_where_it_is_used() {
    let spec = "experiments: {a: {set: {rho: 1, runs: 4, duration_s: 1, retry_limit: 20}, sweep: {nodes: [2, 3]}}}\n";
    Sandbox::with(spec).ok("run s.yaml --no-report --strict");
    let sandbox = Sandbox::with(format!("{spec}tables: {{t: {{columns: drop_probability}}}}"));
    // Three nodes deliver about 4,200 frames a second, and 3 / 16,800 is 0.00018. Two can drop none.
    sandbox.ok("run s.yaml --no-report").says("at 1 point\n").says("nodes=3").says("below 0.00018");
    sandbox.ok("run s.yaml --no-report --strict --set retry_limit=unlimited");
}

#[test]
fn latency_under_load_gives_way_to_the_measured_delay() {
    let spec =
        "experiments: {a: {set: {downlink_fps: 0, measure_delay: true, runs: 4}, sweep: {uplink_fps: [10, 150]}}}\n";
    let sandbox = Sandbox::with(spec);
    sandbox.ok("run s.yaml --no-report --strict");
    let table = sandbox.ok("show results/s").prints("uplink_total_delay_mean_ms").out;
    assert!(!table.contains("latency_ms"), "{table}");
    // Ten nodes over 90 frames a second.
    assert!((sandbox.column("results/s", "latency_ms")[0].as_f64().unwrap() - 111.0).abs() < 5.0);
    sandbox.write("s.yaml", format!("{spec}figures: {{f: {{x: uplink_fps, y: latency_ms}}}}"));
    sandbox.ok("run s.yaml --no-report").says("doubt `not_a_delay`").says("uplink frames wait 0.2");
}

#[test]
fn a_calm_network_that_cannot_leave_a_jam_is_doubted() {
    // Forty saturated stations get rid of about 1,500 frames a second. With few of them contending, the channel carries more.
    // Short queues would overflow, and so could get out of a jam.
    let spec = "experiments: {a: {set: {nodes: 41, duplex: half, rho: 1, downlink_fps: 0, queue_frames: 1000, runs: 2}, sweep: {uplink_fps: [28, 40]}}}";
    let sandbox = Sandbox::with(spec);
    sandbox.ok("run s.yaml --no-report").says("at 1 point\n").says("uplink_fps=40 stayed calm");
}
