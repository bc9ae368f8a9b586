//! `best`: what it chooses, and what it warns of.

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

/// A row of a table's CSV for each line.
fn body(sandbox: &Sandbox, table: &str) -> Vec<String> {
    sandbox.read(&format!("results/s/tables/{table}.csv")).lines().skip(1).map(str::to_owned).collect()
}

#[test]
fn a_zip_counts_only_in_its_own_experiment() {
    let sandbox = Sandbox::with(
        "backends: {m: {data: m.csv}}
experiments:
  grid: {backends: m, sweep: {nodes: [2, 10], cw_min: [16, 64]}}
  zipped: {backends: m, sweep: {zip: {nodes: [2, 10], cw_min: [16, 64]}}}
x-best: &best {over: cw_min, highest: throughput_mbps}
tables:
  alone: {from: grid, best: *best, columns: [cw_min, throughput_mbps]}
  both: {from: [grid, zipped], best: *best, columns: [cw_min]}
claims: {At every size: {from: grid, best: *best, metric: throughput_mbps, at_least: 8}}",
    );
    sandbox.write("m.csv", "nodes,cw_min,throughput_mbps\n2,16,9\n2,64,6\n10,16,5\n10,64,7");
    sandbox.ok("run s.yaml");
    assert_eq!(body(&sandbox, "alone"), ["2,16,9.0000", "10,64,7.0000"]);
    assert_eq!(body(&sandbox, "both"), ["grid,2,16", "grid,10,64", "zipped,2,16"]);
    assert_eq!(sandbox.run("check results/s --format json").exits(1).json()[0]["measured"], 7.0);
}

#[test]
fn a_parameter_that_follows_the_chosen_one_splits_no_choice() {
    let sandbox = Sandbox::with(
        "defaults: {phy: 802.11n, duplex: half, ampdu_frames: 1}
experiments:
  modes: {backends: analytic, sweep: {mcs: [0, 7]}}
  rates: {backends: analytic, set: {phy: 802.11a}, sweep: {data_rate_mbps: [6, 54]}}
claims: {Fastest: {from: [modes, rates], best: {over: mcs, highest: throughput_mbps}, metric: data_rate_mbps_used, at_least: 0}}
metrics: {data_rate_mbps_used: {formula: data_rate_mbps}}",
    );
    sandbox.ok("run s.yaml --no-report");
    // One choice of `mcs`, and the two rates.
    sandbox.ok("check results/s").prints("worst of 3");
}

#[test]
fn a_range_is_not_warned_of_for_an_experiment_that_is_left_out() {
    let sandbox = Sandbox::with(
        "defaults: {runs: 1, duration_s: 0.01}
experiments: {whole: {sweep: {propagation_us: [1, 2]}}, halves: {sweep: {propagation_us: [1, 1.5]}}}",
    );
    sandbox.ok("run s.yaml --no-report");
    let show = "show results/s --where 'propagation_us={from: 1, to: 2}'";
    sandbox.ok(show).says("passes over");
    sandbox.ok(&format!("{show} --where experiment=whole")).never_says("passes over");
}

/// Station 1 is slow and the AP alone sends. It gets least where the AP serves the fastest first, and the network most.
const SLOW_STATION: &str = "experiments:
  a:
    backends: simulation-detailed
    set: {phy: 802.11a, duplex: half, nodes: 3, uplink_fps: 0, runs: 2, duration_s: 0.3, basic_rate_mbps: 6,
          data_rate_mbps: {per_station: [6], rest: 54}}
    sweep: {ap_priority: [rate_mbps, oldest, -rate_mbps]}
    keep: stations
x-best: &best {over: ap_priority, highest: throughput_mbps}
";

#[test]
fn each_station_has_its_own_best() {
    let sandbox = Sandbox::with(format!(
        "{SLOW_STATION}tables:
  own: {{where: {{station: [1, 2]}}, best: *best, columns: [ap_priority]}}
  network: {{best: *best, columns: [ap_priority, {{value: throughput_mbps, digits: 0, where: {{station: 1}}}}]}}
claims:
  # A frame of 1500 bytes takes 2064 µs at 6 Mb/s, and its ACK, SIFS, DIFS and mean backoff 162 µs.
  Alone: {{where: {{station: 1}}, best: *best, metric: throughput_mbps, expect: 5.39, tolerance: 0.05}}"
    ));
    sandbox
        .ok("run s.yaml")
        .says("table `network` shows this station's `throughput_mbps` at the network's best")
        .never_says("table `own` shows");
    assert_eq!(body(&sandbox, "own"), ["1,'-rate_mbps", "2,rate_mbps"]);
    assert_eq!(body(&sandbox, "network"), ["rate_mbps,0"]);
    sandbox.ok("check results/s");
}

#[test]
fn a_station_at_the_best_of_a_network_s_metric_is_warned_of() {
    let table =
        "tables: {t: {where: {station: 1}, best: {over: ap_priority, highest: jain_fairness}, columns: [ap_priority]}}";
    let sandbox = Sandbox::with(format!("{SLOW_STATION}{table}"));
    sandbox.ok("run s.yaml").says("table `t` shows it at the network's best");
    assert_eq!(body(&sandbox, "t"), ["1,oldest"]);
}

#[test]
fn close_calls_and_ends_are_those_of_the_station() {
    // Station 1 is silent, and the saturated station 2 gains from longer frames.
    let sandbox = Sandbox::with(
        "experiments:
  a:
    set: {duplex: half, nodes: 3, downlink_fps: 0, uplink_fps: {per_station: [0, saturated]}, runs: 4, duration_s: 0.2}
    sweep: {payload_bytes: [500, 1000]}
    keep: stations
x-best: &best {over: payload_bytes, highest: uplink_mbps}
claims:
  Silent: {where: {station: 1}, best: *best, metric: uplink_mbps, at_most: 0}
  Busy: {where: {station: 2}, best: *best, metric: payload_bytes, expect: 1000, tolerance: 0}",
    );
    sandbox.ok("run s.yaml --no-report");
    let claims = sandbox.ok("check results/s --format json").json();
    let [silent, busy] = [0, 1].map(|claim| claims[claim]["note"].as_str().unwrap());
    assert!(silent.contains("within noise in 1 of 1 choices (500 or 1000 at station=1)"), "{silent}");
    assert!(busy.contains("at an end of its sweep in 1 of 1 choices (1000 at station=2)"), "{busy}");
    assert!(!silent.contains(AT_AN_END) && !busy.contains("within noise"), "{silent}; {busy}");
}
