//! Right numbers that mislead get a warning, which `--strict` does not mind. Sound ones get none.

use super::caption;
use crate::sandbox::{Ran, Sandbox};

fn detailed(set: &str, rest: &str) -> Sandbox {
    Sandbox::with(format!("experiments:\n  a:\n    backends: simulation-detailed\n    set: {{{set}}}\n    {rest}"))
}

fn plan(set: &str) -> Ran {
    detailed(set, "").ok("plan s.yaml")
}

#[test]
fn cells_that_drown_each_other_have_collapsed_and_starve_their_stations() {
    let set = "phy: 802.11ax, mcs: best, layout: disc, cells: 4, runs: 2, duration_s: 2, ampdu_frames: 64, \
               energy_threshold_dbm: -62, link_margin_db: 2, duplex: half";
    let sandbox = detailed(set, "accept: unsettled\n    keep: stations");
    let ran = sandbox.ok("run s.yaml --strict").says("`collapse` at 1 point").says("% of its frames");
    let ran = ran.says("try `access: rts_cts`, or a lower rate").says("of its 36 stations under a tenth");
    ran.never_says("doubt");
    let caption = caption(&sandbox, "a");
    assert!(caption.contains("collapse") && caption.contains("starved") && !caption.contains("Doubted"), "{caption}");
    assert!(sandbox.rows("results/s")[0]["doubts"].as_str().is_none_or(|doubts| !doubts.contains("collapse")));

    sandbox.ok("run s.yaml --no-report --set access=rts_cts --set link_margin_db=14").never_says("collapse");
    detailed(set, "").ok("run s.yaml --no-report").says("`starved`").says("Jain's index is 0.");
}

#[test]
fn a_collapse_is_a_third_of_the_frames_dropped() {
    // A lone sender with one retry drops the square of its error rate: 25% and 49%.
    let sandbox = Sandbox::with(
        "experiments: {a: {set: {nodes: 2, downlink_fps: 0, retry_limit: 1}, sweep: {frame_error_rate: [0.5, 0.7]}}}",
    );
    let ran = sandbox.ok("run s.yaml --no-report --strict").says("at 1 point\n").says("0.7 drops 49% of its frames");
    ran.says("a lower error rate, or a higher `retry_limit`").never_says("rts_cts");

    // With a window of 4 that never grows, 19 others leave a slot free 0.6^19 of the time.
    let set = "nodes: 20, duplex: half, cw_min: 4, cw_max: 4, retry_limit: unlimited, runs: 2, duration_s: 1";
    let sandbox = Sandbox::with(format!("experiments: {{a: {{set: {{{set}}}}}}}"));
    sandbox.ok("run s.yaml --no-report").says("of its attempts to collisions").says("larger windows");
}

#[test]
fn a_station_is_starved_by_what_it_lacks_and_not_by_what_it_offers() {
    let run = |set: &str| {
        let set = format!("phy: 802.11a, duplex: half, nodes: 4, downlink_fps: 0, runs: 2, duration_s: 1, {set}");
        detailed(&set, "keep: stations").ok("run s.yaml --no-report")
    };
    run("frame_error_rate: {per_station: [1], rest: 0}").says("gives 1 of its 3 stations under a tenth");
    for sound in ["", "uplink_fps: {per_station: [0, 20], rest: saturated}", "uplink_fps: 50000"] {
        run(sound).never_says("starved").never_says("collapse");
    }
}

#[test]
fn a_stations_mean_over_many_places_points_to_the_distribution() {
    let set = "phy: 802.11a, duplex: half, layout: disc, nodes: 4, runs: 4, duration_s: 0.2";
    let exhibits = "keep: stations
figures: {each: {kind: bars, x: station, y: throughput_mbps}, map: {kind: map, value: throughput_mbps}}
tables: {one: {columns: [{value: throughput_mbps, where: {station: 1}}]}, all: {columns: throughput_mbps}}
claims: {c: {metric: throughput_mbps, where: {station: [1, 2, 3]}, at_least: 0.5}}";
    let (sandbox, finding) = (detailed(set, exhibits), "takes a station's mean over runs");
    let ran = sandbox.ok("run s.yaml --strict").says("The same holds for table `one`, claim `c`");
    assert_eq!(ran.says("the distribution over stations").err.matches(finding).count(), 1);
    let is_warned = ["each", "map", "one", "all"].map(|name| caption(&sandbox, name).contains("mean over runs"));
    assert_eq!(is_warned, [true, false, true, false]);
    sandbox.ok("check results/s").says(&format!("claim `c` {finding}"));
    sandbox.ok("show results/s --stations --format csv").says(&format!("`--stations` {finding}"));
    sandbox.ok("plan s.yaml --set layout=ring").never_says("warning");
    sandbox.ok("plan s.yaml --set runs=1").never_says("warning");
}

#[test]
fn a_tone_below_the_energy_threshold_of_hidden_stations_is_warned_of() {
    let ring =
        "phy: 802.11a, nodes: 5, layout: ring, data_rate_mbps: 24, cancellation_db: perfect, bystander_wait: difs";
    let with = |set: &str| plan(&format!("{ring}, {set}"));
    // 16.02 dBm lose 46.68 + 30 log 30 dB, which leaves -74.97. Across the ring there are -84.
    with("radius_m: 30, busy_tone: true, energy_threshold_dbm: -62")
        .says("do not sense the busy tone")
        .says("try `energy_threshold_dbm: -75`");
    with("radius_m: 30, busy_tone: true, energy_threshold_dbm: -75").never_says("warning");
    with("radius_m: 30, energy_threshold_dbm: -62").never_says("warning");
    with("radius_m: 20, busy_tone: true, energy_threshold_dbm: -62").never_says("warning");
}

#[test]
fn a_wide_channel_with_the_thresholds_of_a_narrow_one_is_warned_of() {
    let with = |set: &str| plan(&format!("phy: 802.11ax, ampdu_frames: 64, duplex: half, layout: ring, {set}"));
    with("channel_mhz: 80, cells: 4, energy_threshold_dbm: -62").says("by 6 dB at 80 MHz").says("[wide_channel]");
    with("channel_mhz: 160, radius_m: 20").says("by 9 dB at 160 MHz");
    for sound in [
        "channel_mhz: 20, cells: 4, energy_threshold_dbm: -62",
        "channel_mhz: 80, cells: 4, energy_threshold_dbm: -62, sense_threshold_dbm: -82",
        "channel_mhz: 80, radius_m: 8",
    ] {
        with(sound).never_says("warning");
    }
}
