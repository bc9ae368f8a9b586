//! Layouts in the pipeline.

use crate::sandbox::{Ran, Sandbox, assert_same};
use crate::stored::frame;
use serde_json::json;

const DISCS: &str =
    "defaults: {phy: 802.11a, layout: disc, nodes: 3, cells: 2, bystander_wait: difs, runs: 3, duration_s: 0.1}
experiments:
  a: {backends: simulation-detailed, keep: [stations, trace], cases: {HD: {duplex: half}, FD: {duplex: full}}}
";
const WRITTEN: &str = "{cells: [{ap: [0, 0], stations: [[10, 0], [0, -7.5]]}, {ap: [40, 0], stations: [[45, 3]]}]}";

fn plan(set: &str) -> Ran {
    Sandbox::with(format!("experiments: {{a: {{backends: simulation-detailed, set: {{duplex: half, {set}}}}}}}"))
        .run("plan s.yaml")
}

fn numbers(sandbox: &Sandbox, column: &str) -> Vec<f64> {
    let stations = frame(sandbox, "results/s/stations.parquet");
    stations[column].cast(&polars::prelude::DataType::Float64).unwrap().f64().unwrap().iter().flatten().collect()
}

#[test]
fn a_written_layout_gives_the_nodes_and_cells_and_is_read_back() {
    let sandbox = Sandbox::with(DISCS.replace("layout: disc, nodes: 3, cells: 2", &format!("layout: {WRITTEN}")));
    sandbox.ok("run s.yaml --set energy_threshold_dbm=-82 --set cancellation_db=perfect").never_says("warning");
    let row = &sandbox.rows("results/s")[0];
    assert_eq!([&row["layout"], &row["nodes"], &row["cells"]], [&json!(WRITTEN), &json!(3), &json!(2)]);
    assert_eq!(numbers(&sandbox, "cell")[..3], [1.0, 1.0, 2.0]);
    assert_eq!(numbers(&sandbox, "y_m")[..3], [0.0, -7.5, 3.0]);
    let total: f64 = numbers(&sandbox, "throughput_mbps")[..3].iter().sum();
    assert!((total - row["throughput_mbps"].as_f64().unwrap()).abs() < 1e-9);
    sandbox.ok("run results/s/spec.yaml --out again").says("Computed 0 runs");
}

#[test]
fn all_cases_see_the_same_discs_and_shards_give_the_same_bytes() {
    let sandbox = Sandbox::with(DISCS);
    sandbox.ok("run s.yaml --no-report --no-cache -j 1 --out whole");
    sandbox.ok("run s.yaml --shard 2/2");
    sandbox.ok("run s.yaml --no-report");
    assert_same(&sandbox.snapshot("whole"), &sandbox.snapshot("results/s"));
    let across = numbers(&sandbox, "x_m");
    assert_eq!(across[..4], across[4..]);
    assert!(across[..2].iter().all(|x| x.abs() <= 15.0) && across[2..4].iter().all(|x| (x - 60.0).abs() <= 15.0));
    let first_run = numbers(&sandbox, "uplink_mbps_run_0");
    sandbox.ok("run s.yaml --no-report --set runs=1");
    assert_eq!(numbers(&sandbox, "uplink_mbps"), first_run);
}

#[test]
fn what_a_layout_needs_or_excludes_is_refused_by_name() {
    for (set, words) in [
        ("cancellation_db: 100", "`cancellation_db: 100` needs a `layout`"),
        ("cells: 4", "`cells: 4` needs a `layout`"),
        ("phy: 802.11a, data_rate_mbps: best", "needs a `layout`"),
        ("phy: 802.11a, layout: disc, station_groups: 2", "cannot go with a `layout`"),
        ("phy: 802.11b, layout: disc", "we have none for 802.11b"),
        ("layout: disc", "the paper's is `mcs: 3`"),
        ("phy: 802.11a, layout: ring, data_rate_mbps: 50", "use one of 6, 9, 12, 18, 24, 36, 48, 54"),
        ("phy: 802.11n, layout: ring, mcs: best, data_rate_mbps: 65", "set only one of the two"),
        ("phy: 802.11a, layout: ring, sense_threshold_dbm: -105", "lower `interference_floor_dbm` too"),
        ("phy: 802.11a, layout: disc, cells: 900", "the limit is 8192"),
        (&format!("phy: 802.11a, nodes: 9, layout: {WRITTEN}"), "`nodes: 9` disagrees with the layout"),
        (&format!("phy: 802.11a, radius_m: 9, layout: {WRITTEN}"), "no effect on a layout that is written out"),
        ("layout: {cells: [{ap: [0, 0], stations: [10, 0]}]}", "a position is two numbers"),
        ("layout: {cells: [{ap: [0, 0], stations: [[10,5, 0]]}]}", "with decimal points"),
        ("layout: {cells: [{ap: [0, 0]}]}", "`stations` is missing"),
        ("layout: disk", "did you mean `disc`"),
    ] {
        plan(set).exits(2).says(words);
    }
}

#[test]
fn stations_out_of_reach_get_a_doubt() {
    let sandbox = Sandbox::with(DISCS);
    sandbox.ok("run s.yaml --no-report --strict");
    let far = sandbox.run("run s.yaml --no-report --strict --set layout=ring --set radius_m=40").exits(1);
    far.says("doubt `unreachable`").says("has 4 of its 4 stations out of their AP's reach");
    sandbox
        .ok("run s.yaml --no-report --set layout=ring --set radius_m=40 --set data_rate_mbps=best")
        .never_says("unreachable");
}

/// A signal arrives with −30.7 − 30 log₁₀ d dBm, over a noise of −94 dBm.
#[test]
fn the_doubt_names_what_stops_a_link_and_its_advice_works() {
    const ADVICE: [&str; 5] = [
        "lower `sense_threshold_dbm`",
        "lower `interference_floor_dbm`",
        "lower the data rate",
        "lower `basic_rate_mbps`",
        "raise `link_margin_db`",
    ];
    let [sensing, floor, data_rate, ack_rate, margin] = ADVICE;
    let run = |settings: &str, mending: &str| {
        let spec = format!(
            "defaults: {{phy: 802.11a, duplex: half, uplink_fps: 0, layout: ring, nodes: 2, runs: 2, duration_s: 0.01}}
experiments: {{a: {{backends: simulation-detailed, set: {{{settings}}}, overrides: {{{mending}}}}}}}"
        );
        Sandbox::with(spec).ok("run s.yaml --no-report")
    };
    for (settings, advised, mending) in [
        // −82.9 dBm, and an SNR of 11.1 dB.
        ("radius_m: 55, data_rate_mbps: best", &[sensing][..], "sense_threshold_dbm: -90"),
        ("radius_m: 55, data_rate_mbps: 54", &[sensing, data_rate], "sense_threshold_dbm: -90, data_rate_mbps: 24"),
        (
            "radius_m: 55, data_rate_mbps: best, interference_floor_dbm: -82",
            &[sensing, floor],
            "sense_threshold_dbm: -90, interference_floor_dbm: -101",
        ),
        // −78.7 dBm, and 15.3 dB.
        ("radius_m: 40, data_rate_mbps: 54", &[data_rate], "data_rate_mbps: 36"),
        ("radius_m: 40, data_rate_mbps: best, link_margin_db: -5", &[margin], "link_margin_db: 2"),
        ("radius_m: 40, data_rate_mbps: 24, sense_threshold_dbm: {ap: -70}", &[sensing], "sense_threshold_dbm: -82"),
        // Only the station is weak, so its ACKs have 7.3 dB.
        (
            "radius_m: 40, data_rate_mbps: 36, basic_rate_mbps: 24, sense_threshold_dbm: -90, tx_power_dbm: {per_station: [8]}",
            &[ack_rate],
            "basic_rate_mbps: 6",
        ),
        // 1 dB, where a lock needs 4.
        ("radius_m: 120, data_rate_mbps: 54", &[], "tx_power_dbm: 35"),
    ] {
        let said = run(settings, "").says("doubt `unreachable`").says("raise `tx_power_dbm`").err;
        assert_eq!(ADVICE.into_iter().filter(|advice| said.contains(advice)).collect::<Vec<_>>(), advised, "{said}");
        run(settings, mending).never_says("unreachable");
    }
    let mixed = run("layout: disc, nodes: 30, radius_m: 120, data_rate_mbps: best", "");
    mixed.says("too near the noise").says("for some of them it is enough to lower `sense_threshold_dbm`");
}

#[test]
fn nodes_is_warned_of_where_cells_are_unequal() {
    let plan = |user: &str| {
        let spec = format!(
            "defaults: {{phy: 802.11a, duplex: half}}
experiments:
  unequal: {{backends: simulation-detailed, set: {{layout: {WRITTEN}}}, sweep: {{cw_min: [16, 32]}}}}
  equal: {{backends: simulation-detailed, set: {{layout: {}}}, sweep: {{cw_min: [16, 32]}}}}
{user}",
            WRITTEN.replace(", [0, -7.5]", "")
        );
        Sandbox::with(spec).ok("plan s.yaml")
    };
    let warning = "`u` uses `nodes`, which in `unequal` counts only the largest cell: 3 of the 5 nodes in 2";
    plan("metrics: {u: {formula: nodes * cells}}").says(warning);
    plan("metrics: {u: {formula: throughput_mbps / cells}}").never_says("uses `nodes`");
    for user in [
        "figures: {u: {from: unequal, x: nodes, y: throughput_mbps, series: cw_min}}",
        "figures: {u: {from: unequal, x: cw_min, y: throughput_mbps, series: nodes}}",
        "figures: {u: {from: unequal, kind: heatmap, x: cw_min, y: nodes, value: throughput_mbps}}",
        "tables: {u: {from: unequal, rows: [nodes, cw_min], columns: throughput_mbps}}",
        "tables: {u: {from: unequal, columns: [nodes]}}",
        "claims: {u: {from: unequal, where: {nodes: 3}, metric: throughput_mbps, at_least: 1}}",
        "claims: {u: {from: unequal, over: mean, per: nodes, metric: throughput_mbps, at_least: 1}}",
    ] {
        plan(user).says(warning);
        plan(&user.replace("from: unequal", "from: equal").replace("nodes: 3", "nodes: 2")).never_says("uses `nodes`");
    }
    plan("tables: {u: {from: unequal, columns: [throughput_mbps]}}").never_says("uses `nodes`");
}

#[test]
fn a_spec_that_declared_one_of_these_names_keeps_it() {
    let sandbox = Sandbox::with(
        "parameters: {tx_power_dbm: {default: 20}, cell: {default: 7}}
metrics: {sum: {formula: tx_power_dbm + cell}}
experiments: {a: {keep: stations, set: {nodes: 2, runs: 2, duration_s: 0.1}, sweep: {tx_power_dbm: [10, 30]}}}",
    );
    sandbox.ok("run s.yaml").never_says("warning");
    assert_eq!(sandbox.column("results/s", "sum"), json!([17, 37]));
    assert_eq!(numbers(&sandbox, "cell"), [7.0, 7.0]);
}

#[test]
fn a_map_shows_who_cannot_sense_whom_and_can_colour_stations() {
    let figures = "figures:\n  plain: {kind: map}\n  coloured: {kind: map, where: {case: HD}, value: uplink_mbps}\n";
    let sandbox = Sandbox::with(format!("{DISCS}{figures}"));
    let dashes = |flags: &str| {
        sandbox.ok(&format!("run s.yaml --set data_rate_mbps=best {flags}"));
        sandbox.read("results/s/figures/plain.svg").matches("#C01C1C").count()
    };
    // Two stations on a ring sense each other up to 51.5 m.
    assert_eq!(dashes("--set layout=ring --set radius_m=25"), 0);
    assert!(dashes("--set layout=ring --set radius_m=26") > 0);
    dashes("");
    let coloured = sandbox.read("results/s/figures/coloured.svg");
    assert!(coloured.contains("Uplink throughput"));
    sandbox.ok("report results/s");
    assert_eq!(sandbox.read("results/s/figures/coloured.svg"), coloured);

    for (figure, words) in [("value: uplink_mbps", "they differ in `case`"), ("value: phi", "a station has no `phi`")] {
        Sandbox::with(format!("{DISCS}figures: {{f: {{kind: map, {figure}}}}}"))
            .run("plan s.yaml")
            .exits(2)
            .says(words);
    }
    Sandbox::with("experiments: {a: }\nfigures: {f: {kind: map}}")
        .run("plan s.yaml")
        .exits(2)
        .says("a map needs a `layout`");
}

#[test]
fn a_table_of_parameters_has_the_layout_and_values_for_single_nodes() {
    let sandbox = Sandbox::with(
        "experiments:
  a:
    backends: simulation-detailed
    set: {phy: 802.11a, duplex: half, nodes: 3, layout: disc, data_rate_mbps: best, cw_min: {ap: 8, rest: 16}, runs: 2, duration_s: 0.1}
tables: {t: {kind: parameters}}",
    );
    sandbox.ok("run s.yaml");
    let table = sandbox.read("results/s/tables/t.csv");
    for row in ["Transmission rate,best\n", "Layout,disc", "8 (AP), 16 (stations)"] {
        assert!(table.contains(row), "{table}");
    }
}
