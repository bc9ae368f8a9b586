//! `keep`: each station, the distribution of delays, and a trace.

use crate::sandbox::{Sandbox, assert_same};
use crate::stored::frame;
use crate::svg::{height_in_pixels, polygons, texts, ticks};
use polars::prelude::{DataFrame, DataType};
use serde_json::json;

pub const KEEPING: &str = "experiments:
  a:
    backends: [analytic, simulation, simulation-detailed]
    set: {phy: 802.11a, nodes: 5, runs: 3, duration_s: 0.5, rho: 0.5}
    keep: [stations, delays, trace]
    cases: {HD: {duplex: half}, FD: {duplex: full}}
  loaded:
    backends: [simulation, simulation-detailed]
    set: {phy: 802.11a, nodes: 5, runs: 1, duration_s: 2, uplink_fps: 300, downlink_fps: 200, measure_delay: true}
    keep: [stations, delays]
";

pub fn numbers(frame: &DataFrame, column: &str) -> Vec<f64> {
    let values = frame[column].cast(&DataType::Float64).unwrap();
    values.f64().unwrap().iter().map(|value| value.unwrap_or(f64::NAN)).collect()
}

pub fn words(frame: &DataFrame, column: &str) -> Vec<String> {
    frame[column].str().unwrap().iter().map(|word| word.unwrap().to_owned()).collect()
}

fn run(spec: &str) -> Sandbox {
    let sandbox = Sandbox::with(spec);
    sandbox.ok("run s.yaml");
    sandbox
}

#[test]
fn stations_sum_to_their_point() {
    let sandbox = run(KEEPING);
    let [summary, stations] = ["summary", "stations"].map(|name| frame(&sandbox, &format!("results/s/{name}.parquet")));
    assert_eq!(numbers(&stations, "station"), [1.0, 2.0, 3.0, 4.0].repeat(6));
    for metric in ["throughput_mbps", "uplink_mbps", "downlink_mbps"] {
        for (shares, points) in numbers(&stations, metric).chunks(4).zip(numbers(&stations, "point").chunks(4)) {
            let whole = numbers(&summary, metric)[points[0] as usize];
            assert!((shares.iter().sum::<f64>() / whole - 1.0).abs() < 1e-12, "{metric}: {shares:?} against {whole}");
        }
    }
    let shown = sandbox.rows("results/s --stations");
    let printed: Vec<f64> = shown.iter().map(|row| row["uplink_mbps"].as_f64().unwrap()).collect();
    assert!(printed.iter().zip(numbers(&stations, "uplink_mbps")).all(|(a, b)| (a / b - 1.0).abs() < 1e-12));
    assert_eq!((shown.len(), &shown[3]["station"]), (24, &serde_json::json!(4)));
    sandbox.ok("show results/s").says("`--stations`");
    sandbox.run("show results/s --stations --columns latency_ms").exits(2).says("a station has no `latency_ms`");
}

#[test]
fn the_stations_of_a_run_sum_to_that_run() {
    let sandbox = run("experiments:
  a: {backends: simulation-detailed, keep: stations, set: {phy: 802.11a, layout: disc, nodes: 4, runs: 3, duration_s: 0.2}}");
    let [runs, means, each] =
        ["runs", "stations", "station_runs"].map(|name| frame(&sandbox, &format!("results/s/{name}.parquet")));
    assert_eq!(numbers(&each, "run"), [0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 2.0, 2.0, 2.0]);
    assert_eq!(numbers(&each, "station"), [1.0, 2.0, 3.0].repeat(3));
    let throughputs = numbers(&each, "throughput_mbps");
    for (shares, whole) in throughputs.chunks(3).zip(numbers(&runs, "throughput_mbps")) {
        assert!((shares.iter().sum::<f64>() / whole - 1.0).abs() < 1e-12, "{shares:?} against {whole}");
    }
    assert_eq!(throughputs[..3], numbers(&means, "throughput_mbps_run_0"));
    let places = numbers(&each, "x_m");
    assert_eq!(places[..3], numbers(&means, "x_m"));
    assert_ne!(places[..3], places[3..6], "a disc places the stations anew in each run");
}

#[test]
fn a_declared_name_keeps_its_column_among_the_stations() {
    let sandbox = run("parameters: {mean_rate_mbps: {default: 7}, cell: {default: 9}}
metrics: {scaled: {formula: mean_rate_mbps * cell * throughput_mbps}}
experiments: {a: {keep: stations, set: {nodes: 3, runs: 1, duration_s: 0.1}}}");
    for name in ["stations", "station_runs"] {
        let rows = frame(&sandbox, &format!("results/s/{name}.parquet"));
        assert_eq!([numbers(&rows, "mean_rate_mbps"), numbers(&rows, "cell")], [[7.0; 2], [9.0; 2]]);
    }
}

/// The `x` and `y` of a figure's rows whose series starts with `name`.
fn corners(sandbox: &Sandbox, figure: &str, name: &str) -> Vec<[f64; 2]> {
    let csv = sandbox.read(&format!("results/s/figures/{figure}.csv"));
    let rows = csv.lines().filter(|row| row.trim_start_matches('"').starts_with(name));
    rows.map(|row| [2, 1].map(|from_end| row.rsplit(',').nth(from_end).unwrap().parse().unwrap())).collect()
}

#[test]
fn the_distribution_over_stations_has_a_step_at_each_load() {
    // Frames of 1,000 bytes at 0, 100, 100 and 400 a second are 0, 0.8, 0.8 and 3.2 Mb/s.
    let sandbox = run("experiments:
  a:
    backends: simulation-detailed
    keep: stations
    set: {phy: 802.11a, duplex: half, nodes: 5, rho: 1, payload_bytes: 1000, downlink_fps: 0, arrivals: periodic, runs: 3, duration_s: 1}
    cases:
      mixed: {uplink_fps: {per_station: [0, 100, 100, 400]}}
      equal: {uplink_fps: 200}
figures:
  cdf: {kind: cdf, of: station_throughput}
  tail: {kind: cdf, of: station_throughput, tail: true, where: {case: mixed}}
  both: {kind: panels, of: [cdf, tail]}");
    for (figure, name, shares) in [
        ("cdf", "mixed", [0.25, 0.75, 0.75]),
        ("cdf", "equal", [0.0, 0.0, 1.0]),
        ("tail", "simulation", [0.75, 0.25, 0.25]),
        ("both", "(a) mixed", [0.25, 0.75, 0.75]),
    ] {
        let corners = corners(&sandbox, figure, name);
        let share_at = |mbps: f64| corners.iter().rfind(|[x, _]| *x <= mbps).map_or(0.0, |[_, share]| *share);
        assert_eq!([0.4, 1.2, 2.4].map(share_at), shares, "{figure}, {name}");
    }
    assert!(texts(&sandbox.read("results/s/figures/cdf.svg")).contains(&"Throughput of a station (Mb/s)".to_owned()));
}

#[test]
fn the_distribution_pools_the_runs_of_the_best_point() {
    let sandbox = run("experiments:
  a: {keep: stations, set: {phy: 802.11a, duplex: half, nodes: 11, runs: 4, duration_s: 0.3}, sweep: {cw_min: [2, 64]}}
figures:
  cdf: {kind: cdf, of: station_throughput, best: {over: cw_min, highest: throughput_mbps}}");
    let totals = numbers(&frame(&sandbox, "results/s/summary.parquet"), "throughput_mbps");
    let mut stored = numbers(&frame(&sandbox, "results/s/station_runs.parquet"), "throughput_mbps").split_off(40);
    stored.sort_by(f64::total_cmp);
    assert!(totals[1] > totals[0] && stored.len() == 40);
    let corners = corners(&sandbox, "cdf", "simulation");
    for &value in &stored {
        let within = stored.iter().filter(|&&other| other <= value).count();
        assert!(corners.contains(&[value, within as f64 / 40.0]), "{value} is not in {corners:?}");
    }
}

#[test]
fn results_with_only_the_means_of_stations_say_that_they_lack_the_distribution() {
    let sandbox = Sandbox::with(format!("{KEEPING}figures: {{old: {{from: a, kind: cdf, of: station_throughput}}}}"));
    sandbox.ok("run s.yaml");
    let mut manifest: serde_json::Value = serde_json::from_str(&sandbox.read("results/s/manifest.json")).unwrap();
    manifest["files"].as_object_mut().unwrap().remove("station_runs.parquet").unwrap();
    sandbox.write("results/s/manifest.json", manifest.to_string());
    std::fs::remove_file(sandbox.path("results/s/station_runs.parquet")).unwrap();
    for command in ["report results/s", "run s.yaml --only loaded"] {
        sandbox.ok(command).says("`old` is left out: the release that ran `a` stored only each station's mean");
    }
    assert_eq!(words(&frame(&sandbox, "results/s/station_runs.parquet"), "experiment"), ["loaded"; 8]);
}

#[test]
fn a_station_gets_what_it_offers() {
    let sandbox = run("experiments:
  a:
    backends: [simulation, simulation-detailed]
    set: {phy: 802.11a, nodes: 3, rho: 1, payload_bytes: 1000, downlink_fps: 0, uplink_fps: {per_station: [100, 400]}, runs: 8}
    keep: stations");
    let carried = numbers(&frame(&sandbox, "results/s/stations.parquet"), "uplink_mbps");
    assert_eq!(carried.len(), 4);
    for (carried, offered) in carried.iter().zip([0.8, 3.2].repeat(2)) {
        assert!((carried / offered - 1.0).abs() < 0.05, "{carried} of {offered}");
    }
}

#[test]
fn the_kept_delays_have_the_points_mean() {
    let sandbox = run(KEEPING);
    let [summary, delays] = ["summary", "delays"].map(|name| frame(&sandbox, &format!("results/s/{name}.parquet")));
    let [points, times, frames] = ["point", "delay_ms", "frames"].map(|name| numbers(&delays, name));
    let [directions, kinds] = ["direction", "kind"].map(|name| words(&delays, name));
    for point in [6, 7] {
        for (direction, kind) in
            [("uplink", "access"), ("uplink", "total"), ("downlink", "access"), ("downlink", "total")]
        {
            let is_wanted =
                |&row: &usize| points[row] == point as f64 && directions[row] == direction && kinds[row] == kind;
            let rows: Vec<usize> = (0..delays.height()).filter(is_wanted).collect();
            let kept = rows.iter().map(|&row| times[row] * frames[row]).sum::<f64>()
                / rows.iter().map(|&row| frames[row]).sum::<f64>();
            let mean = numbers(&summary, &format!("{direction}_{kind}_delay_mean_ms"))[point];
            // The metric is in whole picoseconds.
            assert!((kept - mean).abs() < 1e-9, "{direction} {kind}: {kept} against {mean}");
        }
    }
}

/// 802.11a has a SIFS of 16 µs, a DIFS of 34 and slots of 9.
#[test]
fn a_trace_has_the_protocols_gaps() {
    for backend in ["simulation", "simulation-detailed"] {
        let sandbox = run(&format!(
            "experiments:
  a: {{backends: {backend}, keep: trace, set: {{phy: 802.11a, nodes: 6, duplex: half, access: rts_cts, propagation_us: 0, runs: 2}}}}"
        ));
        let trace = frame(&sandbox, "results/s/trace.parquet");
        let [starts, ends, nodes, addressees] = ["start_us", "end_us", "node", "to"].map(|name| numbers(&trace, name));
        let [frames, outcomes] = ["frame", "outcome"].map(|name| words(&trace, name));
        assert_eq!(trace.height(), 200);
        let mut collisions = 0;
        for (before, next) in (0..199).zip(1..) {
            let gap = starts[next] - ends[before];
            let pair = (frames[before].as_str(), frames[next].as_str());
            match pair {
                ("rts", "cts") | ("cts", "data") | ("data", "ack") => {
                    assert!((gap - 16.0).abs() < 1e-6, "{backend}: {gap} µs in {pair:?}");
                    assert_eq!((nodes[next], addressees[next]), (addressees[before], nodes[before]));
                    assert_eq!(outcomes[before], "received");
                }
                ("ack", "rts") => {
                    let slots = (gap - 34.0) / 9.0;
                    assert!(slots > -1e-6 && (slots - slots.round()).abs() < 1e-6, "{backend}: {gap} µs after an ACK");
                }
                ("rts", "rts") => {
                    assert_eq!(outcomes[before], "collided");
                    assert!(!(0.0..34.0).contains(&gap), "{backend}: {gap} µs after a collision");
                    collisions += 1;
                }
                _ => panic!("{backend}: {pair:?}"),
            }
        }
        assert!(collisions > 0);
    }
}

#[test]
fn keeping_changes_no_metric() {
    let plain: String = KEEPING.lines().filter(|line| !line.contains("keep:")).flat_map(|line| [line, "\n"]).collect();
    let sandbox = run(&plain);
    let without = sandbox.snapshot("results/s");
    sandbox.write("s.yaml", KEEPING);
    sandbox.ok("run s.yaml");
    sandbox.restore("without", &without);
    assert!(frame(&sandbox, "without/runs.parquet").equals_missing(&frame(&sandbox, "results/s/runs.parquet")));
    assert!(!sandbox.path("without/stations.parquet").exists());
    assert_eq!(frame(&sandbox, "results/s/stations.parquet").height(), 24, "runs without details are not reused");
}

#[test]
fn the_cache_shards_and_only_give_the_same_bytes() {
    let sandbox = Sandbox::with(KEEPING);
    sandbox.ok("run s.yaml --no-cache -j 1 --out direct");
    sandbox.ok("run s.yaml --shard 1/2");
    sandbox.ok("run s.yaml --shard 2/2");
    sandbox.ok("run s.yaml").says("Computed 0");
    assert_same(&sandbox.snapshot("direct"), &sandbox.snapshot("results/s"));
    for only in ["a", "loaded"] {
        sandbox.ok(&format!("run s.yaml --only {only}"));
        assert_same(&sandbox.snapshot("direct"), &sandbox.snapshot("results/s"));
    }
    sandbox.write("results/s/delays.parquet", "damaged");
    sandbox.run("report results/s").exits(2).says("delays.parquet");
}

#[test]
fn figures_are_drawn_from_the_stored_files() {
    let sandbox = run(&format!(
        "{KEEPING}figures:
  shares: {{from: a, x: station, y: uplink_mbps}}
  cdf: {{from: a, kind: cdf, of: uplink_access_delay}}
  pooled: {{from: a, kind: cdf, of: station_throughput}}
  tail: {{from: loaded, kind: cdf, of: [uplink_total_delay, downlink_total_delay], tail: true}}
  air: {{from: a, kind: timeline, where: {{case: FD, backend: simulation-detailed}}}}"
    ));
    let drawn = sandbox.snapshot("results/s");
    sandbox.ok("report results/s").never_says("figure `");
    assert_same(&drawn, &sandbox.snapshot("results/s"));
    for (figure, text) in
        [("shares", "Station"), ("cdf", "Uplink access delay (ms)"), ("tail", "longer"), ("air", "Reply")]
    {
        assert!(sandbox.read(&format!("results/s/figures/{figure}.svg")).contains(text), "{figure}");
    }
}

#[test]
fn a_frame_that_outlasts_a_timeline_is_torn_at_that_edge() {
    // A frame of 1,500 bytes takes 2 ms at 6 Mb/s. The first starts within 169 µs: DIFS and 15 slots.
    let sandbox = run("experiments:
  a:
    backends: simulation-detailed
    keep: trace
    set: {phy: 802.11a, data_rate_mbps: 6, basic_rate_mbps: 6, duplex: half, nodes: 2, uplink_fps: 0, runs: 1, warmup_s: 0, duration_s: 0.1}
figures:
  whole: {kind: timeline}
  left: {kind: timeline, x_range: [1000, 2250]}
  right: {kind: timeline, x_range: [0, 1000]}
  both: {kind: timeline, x_range: [500, 1000]}");
    for (figure, [from, to], torn) in [
        ("left", [1000.0, 2250.0], [true, false]),
        ("right", [0.0, 1000.0], [false, true]),
        ("both", [500.0, 1000.0], [true, true]),
    ] {
        let svg = sandbox.read(&format!("results/s/figures/{figure}.svg"));
        let [(early, early_x), .., (late, late_x)] = ticks(&svg, 0)[..] else { panic!("no axis") };
        let x_of = |time: f64| early_x + (time - early) * (late_x - early_x) / (late - early);
        let data = &polygons(&svg, "#B5DCF4")[0];
        let teeth = [data.iter().any(|[x, _]| *x < x_of(from) - 9.0), data.iter().any(|[x, _]| *x > x_of(to) + 9.0)];
        assert_eq!(teeth, torn, "{figure}");
        assert!(texts(&svg).contains(&"Cut off".to_owned()), "{figure}");
    }
    let whole = sandbox.read("results/s/figures/whole.svg");
    assert_eq!(polygons(&whole, "#B5DCF4")[0].len(), 4);
}

#[test]
fn a_crowded_timeline_fits_a_page_and_counts_what_it_leaves_out() {
    // In each of 50 cells that are too far apart to meet, the AP sends within 169 µs, and is not answered before 250.
    let sandbox = Sandbox::with(
        "experiments:
  a:
    backends: simulation-detailed
    keep: trace
    set: {phy: 802.11a, duplex: half, layout: ring, cells: 50, cell_spacing_m: 5000, nodes: 2, uplink_fps: 0,
          runs: 1, warmup_s: 0, duration_s: 0.01}
figures: {air: {kind: timeline, x_range: [0, 200]}}",
    );
    sandbox.ok("run s.yaml").says("no lane for 18 of the nodes that send");
    let found = texts(&sandbox.read("results/s/figures/air.svg"));
    assert_eq!(found.iter().filter(|text| text.starts_with("AP ")).count(), 32);
    assert!(found.iter().any(|text| text.contains("18 more nodes")), "{found:?}");
    assert_eq!(sandbox.read("results/s/figures/air.csv").matches(",data,").count(), 50);
    // 9 inches, at the 400 dots that a figure of 7 inches has to each.
    assert!(height_in_pixels(&sandbox, "air") <= 3600);
}

#[test]
fn a_figure_that_cannot_be_drawn_is_refused_at_planning() {
    for (figure, words) in [
        ("{from: loaded, kind: timeline}", "`loaded` does not keep its trace"),
        ("{from: a, kind: timeline}", "ambiguous"),
        ("{from: a, kind: timeline, x_range: [5, 5]}", "two times"),
        ("{from: a, x: station, y: uplink_mbps, where: {backend: analytic}}", "selects none"),
        ("{from: a, x: station, y: jain_fairness}", "a station has no `jain_fairness`"),
        ("{from: a, kind: cdf, of: [station_throughput, uplink_access_delay]}", "different units"),
        ("{from: a, kind: cdf, of: station_throughput, where: {station: 1}}", "`station` has no effect"),
        ("{from: a, kind: cdf, of: uplink_total_delay}", "use `uplink_access_delay`"),
        ("{from: a, kind: cdf, of: uplink_access_delay, tail: maybe}", "neither true nor false"),
    ] {
        Sandbox::with(format!("{KEEPING}figures: {{f: {figure}}}")).run("plan s.yaml").exits(2).says(words);
    }
    let unkept = "experiments: {a: {keep: delays}}\nfigures: {f: {kind: cdf, of: station_throughput}}";
    Sandbox::with(unkept).run("plan s.yaml").exits(2).says("add `stations` to its `keep`");
    let large = "experiments: {a: {keep: stations, set: {nodes: 1001, runs: 2001}}}";
    Sandbox::with(large).run("plan s.yaml").exits(2).says("over the limit of 2000000");
}

#[test]
fn a_lone_stations_percentiles_are_the_summarys() {
    let sandbox = Sandbox::with(
        "experiments:
  a:
    keep: stations
    set: {nodes: 2, duplex: half, downlink_fps: 0, measure_delay: true, runs: 1}
    sweep: {payload_bytes: [2000, 2900, 7000], duration_s: [0.3, 2]}",
    );
    sandbox.ok("run s.yaml --no-report");
    for percentile in ["p50", "p95", "p99"] {
        let metric = format!("uplink_access_delay_{percentile}_ms");
        let of_station = sandbox.column("results/s --stations", &metric);
        assert!(of_station[0].is_f64());
        assert_eq!(of_station, sandbox.column("results/s", &metric));
    }
}

#[test]
fn one_station_can_be_followed_along_any_axis() {
    // Only station 1 has arrivals, 100 or 200 a second of 1000 bytes. The others are silent.
    let spec = "experiments:
  a:
    backends: simulation-detailed
    keep: stations
    set: {duplex: half, rho: 1, payload_bytes: 1000, downlink_fps: 0, arrivals: periodic, runs: 2, duration_s: 1}
    sweep: {nodes: [2, 4]}
    cases:
      slow: {uplink_fps: {per_station: [100], rest: 0}}
      fast: {uplink_fps: {per_station: [200], rest: 0}}
figures:
  two: {x: nodes, y: uplink_mbps, where: {station: [1, 3], case: slow}}
  one: {x: nodes, y: uplink_mbps, where: {station: 1}, relative_to: slow}
tables:
  rows: {where: {station: [1, 2], case: fast}, columns: [{value: uplink_mbps, digits: 1}]}
  columns: {where: {case: fast, nodes: 4}, columns: [{value: uplink_mbps, digits: 1, where: {station: 2}}, {value: uplink_mbps, digits: 1}]}
claims:
  first: {metric: uplink_mbps, where: {station: 1, case: slow}, expect: 0.8, tolerance: 0.01}
  others: {metric: uplink_mbps, where: {station: {from: 2, to: 3}}, expect: 0, tolerance: 0}
  doubled: {kind: gain, metric: uplink_mbps, where: {station: 1}, against: slow, expect: 100, tolerance: 2}
";
    let sandbox = Sandbox::with(spec);
    sandbox.ok("run s.yaml");
    sandbox.ok("check results/s").prints("3 hold").prints("station=2");
    let drawn = sandbox.read("results/s/figures/two.csv");
    assert!(
        drawn.contains("\"Station 1, simulation-detailed\",2,0.8")
            && drawn.contains("Station 3, simulation-detailed\",4,0"),
        "{drawn}"
    );
    assert!(sandbox.read("results/s/figures/one.svg").contains("of station 1"));
    assert!(sandbox.read("results/s/tables/rows.csv").ends_with("2,1,1.6\n4,1,1.6\n4,2,0.0\n"));
    assert!(sandbox.read("results/s/tables/columns.csv").ends_with("\n0.0,1.6\n"));
    assert_eq!(sandbox.column("results/s --where station=3", "nodes"), json!([4, 4]));

    for (wrong, right, words) in [
        ("station: [1, 4]", "station: [1, 3]", "`station: 4` selects no rows"),
        ("station: [0, 3]", "station: [1, 3]", "stations count from 1"),
        ("two: {x: nodes, y: phi", "two: {x: nodes, y: uplink_mbps", "a station has no `phi` of its own"),
        ("keep: trace", "keep: stations", "does not keep its stations"),
        ("exclude: {station: 1}", "keep: stations", "`station` has no effect in an `exclude`"),
    ] {
        Sandbox::with(spec.replace(right, wrong)).run("plan s.yaml").exits(2).says(words);
    }
}
