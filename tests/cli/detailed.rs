//! `simulation-detailed` in the pipeline.

mod pins;

use crate::sandbox::{Sandbox, assert_same};
use crate::stored::frame;
use serde_json::json;

const BOTH: &str = "\
defaults: {runs: 6, duration_s: 0.5}
experiments:
  a: {backends: [simulation, simulation-detailed], sweep: {nodes: [3, 6]}}
";

#[test]
fn two_simulators_in_one_plot_are_told_apart() {
    let sandbox = Sandbox::with(format!(
        "{BOTH}  b: {{backends: [simulation, simulation-detailed], cases: {{H: {{duplex: half}}, F: }}, sweep: {{nodes: [3, 6]}}}}"
    ));
    sandbox.ok("run s.yaml");
    for figure in ["a", "b"] {
        let svg = sandbox.read(&format!("results/s/figures/{figure}.svg"));
        let circles: Vec<&str> = svg.lines().filter(|line| line.starts_with("<circle")).collect();
        assert!(
            circles.iter().any(|circle| circle.contains("fill=\"#")) && svg.contains("simulation-detailed (95% CI)")
        );
    }
}

#[test]
fn it_is_sampled_like_any_simulator() {
    let sandbox = Sandbox::with(BOTH.replace("sweep:", "precision: {relative: 0.004}, sweep:"));
    sandbox.ok("run s.yaml --no-report --no-cache -j 1 --out old");
    assert!(sandbox.column("old --where backend=simulation-detailed", "runs")[1].as_u64().unwrap() >= 16);
    sandbox.ok("run s.yaml --shard 1/2");
    sandbox.ok("run s.yaml --no-report");
    assert_same(&sandbox.snapshot("old"), &sandbox.snapshot("results/s"));
    sandbox.ok("run s.yaml --no-report --set seed=2");
    sandbox.ok("diff old results/s").prints("4 within noise");
    sandbox.ok("run s.yaml --no-report --set data_rate_mbps=220");
    sandbox.run("diff old results/s").exits(1).prints("4 changed");
}

#[test]
fn values_per_station_are_stored_and_read_back() {
    let set = "nodes: 4, station_groups: {per_station: [1, 2, 2]}, uplink_fps: {per_station: [saturated, 5, 0]}, duration_s: 0.1";
    let sandbox = Sandbox::with(format!("experiments: {{a: {{backends: simulation-detailed, set: {{{set}}}}}}}"));
    sandbox.ok("run s.yaml --no-report");
    assert_eq!(sandbox.column("results/s", "uplink_fps"), json!(["{per_station: [saturated, 5, 0]}"]));
    let summary = frame(&sandbox, "results/s/summary.parquet");
    assert_eq!(summary["station_groups"].null_count(), 1);
    assert_eq!(summary["station_groups_distribution"].str().unwrap().get(0), Some("{per_station: [1, 2, 2]}"));
    sandbox.run("plan s.yaml --set nodes=5").exits(2).says("`per_station` has 3 values");
}

#[test]
fn what_a_backend_does_not_model_is_refused() {
    let refusal = |backend: &str, set: &str| {
        Sandbox::with(format!("experiments: {{a: {{backends: {backend}, set: {{{set}}}}}}}"))
            .run("plan s.yaml")
            .exits(2)
    };
    refusal("simulation", "station_groups: 2").says("use `backends: [simulation-detailed]`");
    refusal("analytic", "nodes: 3, data_rate_mbps: {per_station: [54, 108]}").says("use `backends: [simulation]`");
    refusal("simulation", "cw_min: {ap: 8}").says("use `backends: [simulation-detailed]`");
    refusal("simulation-detailed", "collision_wait: difs").says("does not model `collision_wait: difs`");
    refusal("simulation-detailed", "full_duplex_stations: 10").says("more than the 9 stations");
}

#[test]
fn single_nodes_can_be_set_at_any_size() {
    let set =
        "data_rate_mbps: {per_station: [26], rest: 234}, cw_min: {ap: 8, rest: 16}, duplex: half, duration_s: 0.1";
    let sandbox = Sandbox::with(format!(
        "experiments: {{a: {{backends: simulation-detailed, set: {{{set}}}, sweep: {{nodes: [2, 5]}}}}}}"
    ));
    sandbox.ok("run s.yaml --no-report");
    assert_eq!(sandbox.column("results/s", "cw_min")[1], "{ap: 8, rest: 16}");
    assert_eq!(sandbox.rows("results/s --where 'data_rate_mbps={rest: 234, per_station: [26]}'").len(), 2);

    let refusal = |set: &str| sandbox.run(&format!("plan s.yaml --set '{set}'")).exits(2);
    refusal("cw_min={per_station: [8, 8], rest: 16}").says("has 2 values").says("set `nodes: 3`");
    refusal("cw_min={per_station: [8]}").says("add `rest`");
    refusal("cw_max={ap: 4}").says("`cw_max` (4) is below `cw_min` (8) at the AP");
    refusal("data_rate_mbps={ap: 54, rest: 11}").says("belongs to a station's link");
    refusal("slot_us={ap: 9}").says("is the same for all nodes");
    refusal("cw_min={ap: [4, 8]}").says("sweep over a list of whole maps");
}

#[test]
fn a_value_per_station_is_printed_in_words() {
    let sandbox = Sandbox::with(
        "experiments:
  a:
    backends: simulation-detailed
    set: {phy: 802.11b, duplex: half, nodes: 4, runs: 2, duration_s: 0.1}
    sweep:
      data_rate_mbps: [{per_station: [5.5, 11, 2]}, {per_station: [1, 1], rest: 11}]
      cw_min: [16, {ap: 8, rest: 16}]
figures:
  rates: {x: cw_min, y: throughput_mbps, series: data_rate_mbps, width_in: 7}
  both: {kind: heatmap, x: data_rate_mbps, y: cw_min, value: throughput_mbps}
tables: {t: {columns: throughput_mbps}}",
    );
    sandbox.ok("run s.yaml");
    let lines = sandbox.read("results/s/figures/rates.svg");
    for words in ["5.5 Mb/s, 11 Mb/s, 2 Mb/s", "1 Mb/s (stations 1–2), 11 Mb/s (others)", "8 (AP), 16 (stations)"] {
        assert!(lines.contains(words), "{words}");
    }
    for file in ["figures/rates.svg", "figures/both.svg", "tables/t.tex"] {
        let text = sandbox.read(&format!("results/s/{file}"));
        assert!(!text.contains("_station") && !text.contains("rest:"), "{file}");
    }
}
