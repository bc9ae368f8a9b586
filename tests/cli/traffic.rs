//! Frame sizes, loads in Mb/s and bursts in the pipeline, and the metrics of the stations' spread.

use crate::sandbox::{Ran, Sandbox};
use serde_json::json;

fn plan(backend: &str, set: &str) -> Ran {
    Sandbox::with(format!("experiments: {{a: {{backends: {backend}, set: {{{set}}}}}}}")).run("plan s.yaml")
}

fn plan_detailed(set: &str) -> Ran {
    plan("simulation-detailed", &format!("phy: 802.11a, nodes: 3, bystander_wait: difs, {set}"))
}

#[test]
fn traffic_is_swept_plotted_and_stored_so_that_it_reruns_to_the_same_values() {
    let sandbox = Sandbox::with(
        "experiments:
  a:
    preset: wifi6
    set:
      {nodes: 3, runs: 2, warmup_s: 0.2, duration_s: 1, arrivals: periodic, downlink_burst_frames: 5,
       uplink_bytes: {per_station: [200], rest: unset}, uplink_load_mbps: {per_station: [0.08, 1.2]}}
    sweep: {downlink_load_mbps: [0.6, 6, saturated], downlink_bytes: [500, 1500]}
figures:
  load: {x: downlink_load_mbps, y: station_p5_mbps, series: downlink_bytes, where: {downlink_load_mbps: [0.6, 6]}}",
    );
    sandbox.ok("run s.yaml --out first").never_says("no effect");
    assert!(sandbox.read("first/figures/load.svg").contains("Downlink load per station (Mb/s)"));
    assert_eq!(sandbox.column("first --where downlink_bytes=500", "downlink_load_mbps"), json!([0.6, 6, "saturated"]));
    for offered in sandbox.column("first --where downlink_load_mbps=6", "offered_mbps").as_array().unwrap() {
        assert!((offered.as_f64().unwrap() - 13.28).abs() < 1e-9, "{offered}");
    }
    sandbox.ok("run first/spec.yaml --no-cache --out again");
    assert_eq!(sandbox.rows("first"), sandbox.rows("again"));
}

#[test]
fn a_flow_has_one_load_and_one_kind_of_size() {
    plan_detailed("uplink_fps: 50, uplink_load_mbps: 2")
        .exits(2)
        .says("`uplink_load_mbps` and `uplink_fps` both give the uplink load");
    plan_detailed("uplink_fps: saturated, uplink_load_mbps: 2").exits(2).says("both give the uplink load");
    let first_in_frames = "downlink_fps: {per_station: [50], rest: saturated}";
    plan_detailed(&format!("{first_in_frames}, downlink_load_mbps: 2")).exits(2).says("downlink load of station 1");
    plan_detailed(&format!("{first_in_frames}, downlink_load_mbps: {{per_station: [unset, 2]}}")).exits(0);
    plan_detailed("uplink_bytes: 200, aggregation: dual").exits(2).says("cannot go with `aggregation: dual`");
    plan_detailed("uplink_bytes: 10, uplink_load_mbps: 900").exits(2).says("it is in Mb/s for each station");
    plan_detailed("rho: {choice: [0.000001, 1]}, uplink_load_mbps: 5").exits(2).says("frames per second");
    plan_detailed("uplink_load_mbps: inf").exits(2).says("saturated");
}

#[test]
fn no_table_or_diagram_shows_a_payload_that_no_frame_has() {
    let spec = "experiments: {a: {backends: simulation-detailed, \
        set: {uplink_bytes: 200, downlink_bytes: 900, runs: 2, duration_s: 0.1}}}";
    let sandbox = Sandbox::with(format!("{spec}\ntables: {{t: {{kind: parameters}}}}"));
    sandbox.ok("run s.yaml");
    let table = sandbox.read("results/s/tables/t.csv");
    assert!(table.contains("Downlink payload,900 bytes") && !table.contains("7991"), "{table}");
    sandbox.write("s.yaml", format!("{spec}\nfigures: {{f: {{kind: network}}}}"));
    sandbox.run("plan s.yaml").exits(2).says("cannot show sizes in bytes");
}

#[test]
fn the_other_backends_refuse_these_settings() {
    for backend in ["simulation", "analytic", "analytic-cascade"] {
        for setting in ["uplink_bytes: 200", "downlink_load_mbps: 2", "uplink_burst_frames: 4"] {
            plan(backend, setting).exits(2).says(&format!("does not model `{setting}`")).says("simulation-detailed");
        }
    }
}

#[test]
fn a_size_or_burst_that_is_idle_or_does_not_fit_gets_a_warning() {
    for (set, warning) in [
        ("uplink_burst_frames: 4", "`uplink_burst_frames` has no effect"),
        ("downlink_bytes: 200, downlink_load_mbps: 0", "`downlink_bytes` has no effect"),
        ("uplink_bytes: 200, rho: 0.3", "`rho` has no effect"),
        ("uplink_bytes: 200, downlink_bytes: 900, payload_bytes: 700", "`payload_bytes` has no effect"),
        ("downlink_load_mbps: 1, downlink_burst_frames: 120", "a burst has 120 frames, and a queue holds 100"),
        ("uplink_bytes: {per_station: [200, 5000]}", "lower `uplink_bytes`"),
    ] {
        plan_detailed(set).exits(0).says(warning);
    }
    // Here `payload_bytes` is what `rho` is a share of.
    plan_detailed("downlink_bytes: 200, payload_bytes: 700").exits(0).never_says("warning");
}

#[test]
fn the_report_does_not_call_a_flow_with_a_load_saturated() {
    let sandbox = Sandbox::with(
        "experiments: {a: {backends: simulation-detailed, set: {uplink_load_mbps: 1, runs: 1, duration_s: 0.01}}}",
    );
    sandbox.ok("run s.yaml");
    let page = sandbox.read("results/s/report.html");
    assert!(page.contains("<td>uplink_fps</td><td>see uplink_load_mbps</td>"));
    assert!(page.contains("<td>downlink_fps</td><td>saturated</td>"));
}
