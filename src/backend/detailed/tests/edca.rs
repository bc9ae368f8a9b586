//! EDCA, against times that are worked out by hand. AIFS is 34 µs for voice and video, 43 for best effort, and 79
//! for background.

use super::helpers::{BITS, sample, scripted};
use crate::testing::assert_estimates;
use crate::wlan::Metric;

const UPLINK: &str = "duplex=half downlink_fps=0";

#[test]
fn a_category_gives_the_gap_and_the_windows_unless_they_are_set() {
    for (settings, wait) in [
        ("access_category=background", 79.0 + 67.5),
        ("access_category={per_station:[best_effort]} cw_min=4", 43.0 + 13.5),
        ("access_category=best_effort aifsn=1", 25.0 + 67.5),
    ] {
        assert_estimates(sample(&format!("{UPLINK} nodes=2 {settings}"), Metric::Throughput), BITS / (wait + 292.0));
    }
}

#[test]
fn an_interrupted_counter_has_also_dropped_at_the_end_of_aifs() {
    // Station 2 has counted 2 whole slots of its 5 when station 1 starts, and so has 2 left.
    let cell = format!("{UPLINK} nodes=3 access_category=best_effort");
    assert_eq!(scripted(&cell, &[&[], &[2, 999], &[5]], 3)[2], "414-662 data 2>0 received");
    // It loses none while its AIFS of 79 µs is not over.
    let cell = format!("{UPLINK} nodes=3 access_category={{per_station:[best_effort,background]}}");
    assert_eq!(scripted(&cell, &[&[], &[2, 999], &[5]], 3)[2], "477-725 data 2>0 received");
}

#[test]
fn aifs_takes_the_place_of_difs_after_a_timeout_and_within_eifs() {
    let cell = format!("{UPLINK} nodes=3 access_category=background");
    assert_eq!(scripted(&cell, &[&[], &[0, 0], &[0, 999]], 3)[2], "451-699 data 1>0 received");
    // The AP's EIFS is 16 + 44 + 79 from 327, and the interruption has taken one of its 3 slots.
    let hidden = "duplex=half nodes=3 station_groups=2 access_category=background";
    assert_eq!(scripted(hidden, &[&[3], &[0, 999], &[2, 999]], 3)[2], "484-732 data 0>1 received");
}

#[test]
fn a_frame_that_finds_the_medium_idle_goes_at_the_next_slot_boundary() {
    let light = format!("{UPLINK} nodes=2 access_category=best_effort uplink_fps=5 duration_s=40 measure_delay=true");
    assert!((sample(&light, Metric::UplinkTotalP50).mean() * 1e3 - (4.5 + 292.0)).abs() < 0.5);
}
