//! Rules that a spec writes as formulas.

use super::helpers::{A, BITS, sample, scripted};
use crate::backend::detailed::simulate;
use crate::backend::{Seed, Simulated};
use crate::testing::{assert_estimates, scenario};
use crate::wlan::{Detail, Keep, Metric};

const UPLINK: &str = "duplex=half downlink_fps=0";

fn runs(settings: &str) -> Simulated {
    simulate(&scenario(&format!("{A} duration_s=0.8 {settings}")), Seed(1), 0..2, Keep::NOTHING)
}

#[test]
fn dcf_written_as_formulas_gives_the_built_in_rules_metrics() {
    for cell in [
        "nodes=30 duplex=half retry_limit=2",
        "cw_min=5 cw_max=100 hidden_probability=0.3 frame_error_rate=0.2",
        "uplink_fps=400 warmup_s=auto queue_frames=5 retry_limit=unlimited cw_min={ap:8}",
    ] {
        let expected = runs(cell).unwrap();
        let resets = "cw_after_success=cw_min cw_after_drop=0*random cw_after_reply=cw_min+0*idle_slots*backlog";
        for failure in ["2*cw", "cw_min*2^retries"] {
            assert!(runs(&format!("{cell} {resets} cw_after_failure={failure}")).unwrap() == expected, "{cell}");
        }
    }
}

#[test]
fn a_window_is_held_within_its_limits_and_its_counter_is_below_its_whole_part() {
    for (rule, window) in [("40.9", 40.0), ("-3", 16.0), ("1e9", 64.0), ("if(is_ap,16,backlog/2)", 50.0)] {
        let lone = format!("{UPLINK} nodes=2 cw_max=64 cw_after_success={rule}");
        assert_estimates(sample(&lone, Metric::Throughput), BITS / (326.0 + 4.5 * (window - 1.0)));
    }
    // Half of the windows are 16, and half 48.
    let mixed = format!("{UPLINK} nodes=2 cw_after_success=if(random<0.5,16,48)");
    assert_estimates(sample(&mixed, Metric::Throughput), BITS / (326.0 + 4.5 * 31.0));
}

#[test]
fn idle_slots_are_the_mean_between_the_busy_periods_since_the_last_draw() {
    // A formula that divides by zero shows its inputs.
    let scenario = scenario(&format!("{A} {UPLINK} nodes=3 cw_after_success={{per_station:[dcf,idle_slots/0]}}"));
    // Station 2 counts 2 slots, 0 and 4 before station 1's three frames, and then its last 4 before its own.
    let fault = super::helpers::fault_of(&scenario, &[&[], &[2, 0, 4, 999], &[10]]);
    assert_eq!(fault, "`cw_after_success: idle_slots/0` gave inf for station 2, with idle_slots = 2.5");
}

#[test]
fn with_keep_a_reply_leaves_the_counter_as_it_was() {
    // The AP has 3 of its 5 slots left when it replies. The ACKs end at 368.
    let counters: &[&[u32]] = &[&[5, 20], &[2, 999]];
    assert_eq!(scripted("nodes=2 cw_after_reply=keep", counters, 5)[4], "429-701 data 0>1 received");
    assert_eq!(scripted("nodes=2", counters, 5)[4], "582-854 data 0>1 received");
}

#[test]
fn a_rule_that_gives_no_number_fails_its_run_and_names_its_inputs() {
    let error = runs("duplex=half cw_after_failure=cw_max/(cw-16)").unwrap_err();
    assert!(error.starts_with("`cw_after_failure: cw_max/(cw-16)` gave inf for "), "{error}");
    assert!(error.ends_with(", with cw_max = 1024, cw = 16"), "{error}");
}

/// Each station's downlink throughput, in a cell where only the AP sends.
fn downlinks(settings: &str) -> Vec<f64> {
    let cell = scenario(&format!("{A} nodes=4 duplex=half uplink_fps=0 basic_rate_mbps=6 {settings}"));
    let run = simulate(&cell, Seed(1), 0..1, Keep::from_iter([Detail::Stations])).unwrap().remove(0);
    run.details.unwrap().stations.iter().map(|station| station.get(Metric::DownlinkThroughput).unwrap()).collect()
}

#[test]
fn a_priority_that_ties_or_follows_the_wait_is_the_built_in_choice() {
    let cell = "downlink_fps=250 station_groups=3 three_node=true full_duplex_stations=4";
    for priority in ["7", "wait_ms"] {
        assert!(runs(&format!("{cell} ap_priority={priority}")) == runs(cell));
    }
}

#[test]
fn the_ap_serves_the_highest_priority() {
    let rates = "data_rate_mbps={per_station:[6,54,24]}";
    let is_served =
        |priority: &str| downlinks(&format!("{rates} {priority}")).iter().map(|&mbps| mbps > 0.0).collect::<Vec<_>>();
    assert_eq!(is_served("ap_priority=station"), [false, false, true]);
    assert_eq!(is_served("ap_priority=rate_mbps"), [false, true, false]);
    assert_eq!(is_served("ap_priority=is_full_duplex duplex=full full_duplex_stations=1"), [true, false, false]);
    // A saturated queue counts as full, and the others fill no further.
    let loads = "downlink_fps={per_station:[20,saturated,20]} ap_priority=backlog";
    assert_eq!(is_served(loads), [false, true, false]);
}

#[test]
fn the_least_airtime_first_gives_each_station_the_same_airtime() {
    // Frames take 2064, 248 and 532 µs.
    let mbps = downlinks("data_rate_mbps={per_station:[6,54,24]} ap_priority=-airtime_ms");
    assert!((mbps[1] * 248.0 / (mbps[0] * 2064.0) - 1.0).abs() < 0.01, "{mbps:?}");
    assert!((mbps[1] * 248.0 / (mbps[2] * 532.0) - 1.0).abs() < 0.01, "{mbps:?}");
    let mbps = downlinks("ap_priority=-sent_bytes*station");
    assert!((mbps[0] / mbps[2] - 3.0).abs() < 0.02, "{mbps:?}");
}

#[test]
fn an_ap_that_moves_on_serves_the_others_between_its_tries_of_a_dead_station() {
    let addressees = |settings: &str| {
        let cell = format!("nodes=4 duplex=half uplink_fps=0 retry_limit=2 {settings}");
        let log = scripted(&format!("{cell} frame_error_rate={{per_station:[1],rest:0}}"), &[], 20);
        let data = log.iter().filter_map(|sent| sent.split_once("data 0>"));
        data.map(|(_, rest)| &rest[..1]).take(9).collect::<String>()
    };
    assert_eq!(addressees(""), "111231112");
    assert_eq!(addressees("ap_after_failure=move_on"), "123123123");
    // A priority still decides, so station 3 gets none of the two turns.
    assert_eq!(addressees("ap_after_failure=move_on ap_priority=station<3"), "122122122");
}

#[test]
fn under_move_on_a_frame_is_dropped_for_its_own_failures_whatever_the_replies_do() {
    // The AP answers station 3, which resets its one count. Station 1 is dead, and station 2 only receives.
    let cell = "duplex=full bystander_wait=difs frame_error_rate={per_station:[1],rest:0} \
        uplink_fps={per_station:[0,0,saturated]}";
    assert!(downlinks(cell)[1] < 0.1);
    assert!(downlinks(&format!("{cell} ap_after_failure=move_on"))[1] > 3.0);
    // In turn, each of 3 tries of the dead station's frame is followed by 2 frames that arrive.
    let half = "nodes=4 duplex=half uplink_fps=0 retry_limit=2 frame_error_rate={per_station:[1],rest:0}";
    let drops = sample(&format!("{half} ap_after_failure=move_on"), Metric::Drop).mean();
    assert!((drops - 1.0 / 7.0).abs() < 1e-3, "{drops}");
}

#[test]
fn the_ap_chooses_at_its_access_and_not_at_the_end_of_the_txop_before() {
    // A TXOP of 1 µs holds one exchange and no CF-End, and so is the same as none.
    let cell = "nodes=4 duplex=half access_category=best_effort ap_priority=-station measure_delay=true \
        downlink_fps={per_station:[100],rest:saturated}";
    assert!(runs(&format!("{cell} txop_us=1")) == runs(&format!("{cell} txop_us=0")));
}

#[test]
fn a_call_waits_for_the_frames_that_the_saturated_queues_hold() {
    // Three full queues of 100 frames are ahead of it, with the frames of its own that came among them. A frame takes 393.5 µs on average.
    let cell = "nodes=5 duplex=half uplink_fps=0 downlink_fps={per_station:[50],rest:saturated} measure_delay=true";
    let frames_ahead = 300.0 / (1.0 - 50.0 * 393.5e-6);
    assert_estimates(sample(cell, Metric::DownlinkTotalMean), (frames_ahead + 0.5) * 0.3935);
}

#[test]
fn idle_slots_go_on_through_an_arrival() {
    // From one frame to the next are 10 ms, less the exchange of 292 µs and DIFS. The first frame sees fewer.
    let lone = "nodes=2 duplex=half uplink_fps=0 downlink_fps=100 arrivals=periodic";
    let error = runs(&format!("{lone} cw_after_success=16/(idle_slots!=1074)")).unwrap_err();
    assert!(error.ends_with("with idle_slots = 1074"), "{error}");
}

#[test]
fn nodes_in_a_formula_are_those_of_the_nodes_own_cell() {
    // Each cell has one sender, the first with a window of 32 and the second with one of 64.
    let cells = "layout={cells:[{ap:[0,0],stations:[[5,0]]},{ap:[900,0],stations:[[905,0],[900,5],[895,0]]}]} \
        duplex=half cw_after_success=16*nodes";
    let expected = BITS / (326.0 + 4.5 * 31.0) + BITS / (326.0 + 4.5 * 63.0);
    for senders in ["uplink_fps=0", "downlink_fps=0 uplink_fps={per_station:[saturated,saturated],rest:0}"] {
        assert_estimates(sample(&format!("{cells} {senders}"), Metric::Throughput), expected);
    }
}
