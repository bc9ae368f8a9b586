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
    sandbox.ok("run s.yaml --no-report").never_says("warning");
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
    plan("sweep: {rho: {from: 0.1, to: 0.9, step: 1}, nodes: {from: 2, to: 4}}", "").never_says("warning");

    let excluding = |range: &str| {
        plan(&format!("sweep: {{data_rate_mbps: [26, 32.5, 39, 52]}}, exclude: {{data_rate_mbps: {range}}}"), "")
    };
    excluding("{from: 26, to: 39}").says("passes over `data_rate_mbps` 32.5").says("{from: 26, to: 39.000001}");
    excluding("{from: 26, to: 39.000001}").prints("1 point,").never_says("warning");
}

#[test]
fn timing_that_no_radio_has_gets_a_warning() {
    let setting = |set: &str| plan(&format!("set: {{phy: 802.11a, {set}}}"), "");
    setting("sifs_us: 16e-6").says("probably in seconds").says("write `16`").never_says("DIFS");
    setting("phy_header_us: 0.02").says("probably in milliseconds").says("write `20`");
    setting("sifs_us: 50").says("SIFS (50 µs) is not below DIFS (34 µs)");
    setting("slot_us: 20").says("DIFS stays at 34 µs").says("`difs_us: 56`");
    setting("sifs_us: 10").says("`difs_us: 28`");
    setting("data_rate_mbps: 6").says("ACKs go at 24 Mb/s, faster than the data at 6 Mb/s");
    for sound in ["slot_us: 20, difs_us: 34", "slot_us: 12, sifs_us: 10", "propagation_us: 0.03", "data_rate_mbps: 24"]
    {
        setting(sound).never_says("warning");
    }
}

#[test]
fn a_flag_that_overrides_a_case_gets_a_warning() {
    let cases = "cases: {HD: {duplex: half}, FD: {duplex: full}}";
    plan(cases, "--set duplex=half").says("overrides the `duplex` of case `FD` (full) in `a`");
    plan(cases, "--set 'duplex=[half, full]'").says("`HD` (half), `FD` (full)");
    plan(cases, "--set nodes=3").never_says("warning");
}

#[test]
fn a_metric_that_no_point_can_have_is_named_at_planning() {
    let spec = "experiments: {a: {set: {measure_delay: true, runs: 2, duration_s: 0.2}, sweep: {nodes: [2, 5]}}}
figures: {f: {x: nodes, y: uplink_total_delay_mean_ms}}
tables: {t: {columns: downlink_backlog_frames}}";
    let sandbox = Sandbox::with(spec);
    sandbox.ok("plan s.yaml").says("figure `f` uses").says("help: set `uplink_fps`\n").says("set `downlink_fps`");
    sandbox.ok("run s.yaml --set uplink_fps=50 --set downlink_fps=50").says("1 figure").never_says("is null");
}

#[test]
fn a_frame_past_the_limits_of_its_phy_gets_a_warning() {
    let setting = |set: &str| plan(&format!("set: {{{set}}}"), "");
    // 8031 bytes and 22 bits take 2472 symbols of 26 bits, after a preamble of 40 µs.
    setting("mcs: 0, channel_mhz: 20, streams: 1").says("a frame lasts 9928 µs, and 802.11ac allows 5484");
    setting("phy: 802.11g, payload_bytes: 4068").says("a frame has 4096 bytes, and 802.11g allows 4095");
    setting("phy: 802.11n, streams: 4, payload_bytes: 70000").says("802.11n allows 65535");
    for sound in ["phy: 802.11g, payload_bytes: 4067", "phy: 802.11a, payload_bytes: 6000, downlink_fps: 0"] {
        setting(sound).never_says("warning");
    }
}

#[test]
fn a_head_start_that_the_spec_has_not_chosen_gets_a_warning() {
    let detailed = |rest: &str| plan(&format!("backends: simulation-detailed, {rest}"), "");
    detailed("set: {nodes: 3}").says("get a head start").says("set `bystander_wait: difs`");
    detailed("cases: {chosen: {bystander_wait: difs}, left: {}}").says("get a head start");
    for set in [
        "bystander_wait: eifs",
        "bystander_wait: difs",
        "nodes: 2",
        "duplex: half",
        "downlink_fps: 0",
        "downlink_fps: 0, busy_tone: true",
        "reply_delay_us: 0",
        "basic_rate_mbps: 6",
        "nodes: 4, station_groups: 3",
    ] {
        detailed(&format!("set: {{{set}}}")).never_says("warning");
    }
}

#[test]
fn uneven_traffic_gets_a_warning_until_the_balance_of_replies_is_chosen() {
    let wifi6 = |set: &str| plan(&format!("preset: wifi6, set: {{cancellation_db: 110, {set}}}"), "");
    for set in ["uplink_load_mbps: 2", "uplink_fps: 100, downlink_fps: 300"] {
        wifi6(set).says("a node with few frames does not reply").says("compare `reply_balance: 0`");
    }
    for set in [
        "uplink_load_mbps: 2, reply_balance: 0.25",
        "uplink_load_mbps: 2, downlink_load_mbps: 2",
        "uplink_load_mbps: 2, reply_when: always",
        "uplink_load_mbps: 0",
        "uplink_bytes: 100",
    ] {
        wifi6(set).never_says("warning");
    }
}

#[test]
fn run_says_where_the_two_simulators_are_apart_and_why() {
    let spec = |slotted: &str, detailed: &str| {
        format!(
            "defaults: {{phy: 802.11a, rho: 1, nodes: 100, runs: 4, warmup_s: 1, duration_s: 1}}
experiments:
  a: {{backends: simulation, set: {{{slotted}}}}}
  b: {{backends: simulation-detailed, set: {{{detailed}}}}}"
        )
    };
    let run = |slotted, detailed| Sandbox::with(spec(slotted, detailed)).ok("run s.yaml --no-report");
    run("", "bystander_wait: eifs, ap_priority: random")
        .says("the two simulators are over 5% apart in 1 comparison")
        .says("set `bystander_wait: difs`")
        .says("set `collision_wait: difs`")
        .never_says("set `ap_priority");
    run("collision_wait: difs", "bystander_wait: difs, ap_priority: random, reply_delay_us: 0").never_says("apart");
    run("", "bystander_wait: eifs, ap_priority: random, ap_after_failure: move_on").says("apart");
    let accepting = spec("", "bystander_wait: eifs").replace("a: {", "a: {accept: simulator_gap, ");
    Sandbox::with(accepting).ok("run s.yaml --no-report").never_says("apart");
    // Hidden stations make it another network.
    run("", "bystander_wait: eifs, station_groups: 2").never_says("apart");
}

#[test]
fn a_spec_with_an_mcs_is_told_once_that_real_networks_aggregate() {
    let told = |settings: &str| {
        let experiment = format!("{{backends: simulation-detailed, set: {{duplex: half, phy: 802.11ax, {settings}}}}}");
        Sandbox::with(format!("experiments: {{a: {experiment}, b: {experiment}}}")).ok("plan s.yaml")
    };
    assert_eq!(told("mcs: 7").err.matches("real networks aggregate").count(), 1);
    told("mcs: 7, ampdu_frames: 1").never_says("aggregate");
    told("mcs: 7, ampdu_frames: 32").never_says("aggregate");
    let in_one_case = "backends: simulation-detailed, set: {duplex: half, mcs: 7}, cases: {A: {ampdu_frames: 8}, B: }";
    plan(in_one_case, "").says("real networks aggregate");
}

#[test]
fn a_layout_is_told_where_the_radio_model_flatters_it() {
    let in_space = |settings: &str| {
        plan(&format!("backends: simulation-detailed, set: {{duplex: half, nodes: 3, layout: disc, {settings}}}"), "")
    };
    // Beyond 223 m a signal is under -101 dBm. A grid of 60 m has hundreds of APs there, and the noise is -94 dBm.
    in_space("phy: 802.11a, cells: 400").says("400 cells can together exceed the noise");
    in_space("phy: 802.11a, cells: 400, interference_floor_dbm: -101, energy_threshold_dbm: -82").never_says("warning");
    in_space("phy: 802.11a, cells: 9").says("set `energy_threshold_dbm`").never_says("noise");
    in_space("phy: 802.11a, cells: 2, energy_threshold_dbm: -62, data_rate_mbps: best").says("set `link_margin_db`");
    in_space("phy: 802.11a, data_rate_mbps: best").never_says("warning");
    in_space("phy: 802.11ax, mcs: 7, streams: 2, ampdu_frames: 8").says("several streams");
    in_space("phy: 802.11n, mcs: 7, ampdu_frames: 8").never_says("warning");

    let full = "backends: simulation-detailed, set: {phy: 802.11a, nodes: 2, layout: disc}";
    plan(full, "").says("cancels all of its own signal");
    plan(full, "--set cancellation_db=perfect").never_says("warning");
    plan(full, "--set cancellation_db=100 --set data_rate_mbps=best").says("set `link_margin_db`");
}

#[test]
fn a_rule_that_uses_the_backlog_gives_a_saturated_queue_its_effect() {
    let with = |rule| {
        plan(
            &format!(
                "backends: simulation-detailed, set: {{duplex: half, queue_frames: 20, cw_after_success: {rule}}}"
            ),
            "",
        )
    };
    with("backlog").never_says("warning");
    with("cw / 2").says("`queue_frames` has no effect");
}

#[test]
fn an_unused_axis_is_named_once() {
    let planned = plan("set: {duplex: half}, sweep: {self_interference_error_rate: [0.1, 0.2, 0.3]}", "");
    assert_eq!(planned.err.matches("has no effect").count(), 1);
}

#[test]
fn a_rule_of_the_ap_needs_a_downlink() {
    let moving_on = "backends: simulation-detailed, set: {duplex: half, ap_after_failure: move_on}";
    plan(moving_on, "--set downlink_fps=0").says("`ap_after_failure` has no effect on `a`, which has no downlink");
    plan(moving_on, "").never_says("warning");
}
