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

#[test]
fn a_txop_goes_on_while_exchanges_fit_and_a_cf_end_clears_the_nav() {
    // A third exchange would end at 942. Station 2 has lost one of its 3 slots, and counts from 702 + 34.
    let cell = format!("{UPLINK} nodes=3 access_category=video");
    let counters: &[&[u32]] = &[&[], &[0, 999], &[3]];
    assert_eq!(
        scripted(&format!("{cell} txop_us=900"), counters, 6),
        [
            "34-282 data 1>0 received",
            "298-326 ack 0>1 received",
            "342-590 data 1>0 received",
            "606-634 ack 0>1 received",
            "650-702 cf_end 1>0 sent",
            "754-1002 data 2>0 received"
        ]
    );
    // With no room for a CF-End, the NAV lasts to the limit, 34 + 660.
    assert_eq!(scripted(&format!("{cell} txop_us=660"), counters, 5)[4], "746-994 data 2>0 received");
}

#[test]
fn a_lone_voice_station_has_the_closed_form_throughput() {
    // Six exchanges of 292 µs fit into 2080, and a CF-End after them.
    let cycle = 34.0 + 13.5 + 6.0 * (292.0 + 16.0) + 52.0;
    assert_estimates(
        sample(&format!("{UPLINK} nodes=2 access_category=voice"), Metric::Throughput),
        6.0 * BITS / cycle,
    );
}

#[test]
fn a_failed_first_frame_ends_a_txop_and_a_later_one_does_not() {
    // The AP serves station 1, and then station 2, which loses every frame.
    let cell = "duplex=half nodes=3 uplink_fps=0 access_category=video retry_limit=0";
    let later = scripted(&format!("{cell} frame_error_rate={{per_station:[0,1]}}"), &[&[0, 999]], 4);
    assert_eq!(later[2..], ["342-590 data 0>2 lost", "660-908 data 0>1 received"]);
    let first = scripted(&format!("{cell} frame_error_rate={{per_station:[1,0]}}"), &[&[0, 2]], 2);
    assert_eq!(first, ["34-282 data 0>1 lost", "379-627 data 0>2 received"]);
}

#[test]
fn an_ampdu_shrinks_to_fit_its_txop() {
    // Three frames take 604 µs, and SIFS and the block ACK 48.
    let cell = format!("{UPLINK} phy=802.11n nodes=2 ampdu_frames=64 access_category=video");
    assert_eq!(scripted(&format!("{cell} txop_us=652"), &[&[], &[0]], 1), ["34-638 data×3 1>0 received"]);
    assert_eq!(scripted(&format!("{cell} txop_us=651"), &[&[], &[0]], 1), ["34-450 data×2 1>0 received"]);
}

#[test]
fn after_a_dead_heat_the_ap_of_every_cell_keeps_its_txop() {
    // Nodes 0 and 3 are the APs, and all four start together.
    let cells = "layout=ring radius_m=5 nodes=2 cells=2 cell_spacing_m=5000 access_category=voice";
    let log = scripted(cells, &[&[0, 999], &[0, 999], &[0, 999], &[0, 999]], 10);
    assert_eq!(log[8..], ["342-614 data 0>1 received", "342-614 data 3>2 received"]);
}

#[test]
fn two_holders_that_fail_together_both_go_on() {
    // The APs sense each other, and each one's frames capture its own stations. Stations 2 and 4 lose every frame.
    let cells = "layout=ring radius_m=2 nodes=3 cells=2 cell_spacing_m=30 duplex=half uplink_fps=0 \
        access_category=video frame_error_rate={per_station:[0,1,0,1]}";
    let log = scripted(cells, &[&[0, 999], &[], &[], &[], &[], &[0, 999]], 8);
    assert_eq!(log[6..], ["660-908 data 0>2 lost", "660-908 data 5>4 lost"]);
}

#[test]
fn the_nav_of_a_txop_stops_no_reply_to_its_holder() {
    // Station 2 knows of the first exchange from its header. An exchange takes 24 + 248 + 16 + 28 µs.
    let cell = "nodes=3 access_category={ap:video,rest:best_effort} bystander_wait=difs";
    let log = scripted(cell, &[&[0, 999], &[999, 999], &[999, 999]], 6);
    assert_eq!(log[4..], ["366-638 data 0>2 received", "390-638 reply 2>0 received"]);
    // Twelve exchanges fit into 4096 µs, and a CF-End after them. The stations wait too long to win the channel.
    let cycle = 34.0 + 31.5 + 12.0 * (316.0 + 16.0) + 52.0;
    let patient = "nodes=5 access_category={ap:video,rest:background} aifsn={ap:2,rest:15} bystander_wait=difs";
    assert_estimates(sample(patient, Metric::Throughput), 24.0 * BITS / cycle);
}

#[test]
fn the_nav_of_another_nodes_txop_stops_a_reply() {
    // Station 1 overhears the first frame of AP 3's TXOP. Its own AP is 65 m from that one, and does not.
    let cells = "layout={cells:[{ap:[0,0],stations:[[15,0]]},{ap:[65,0],stations:[[70,0]]}]} data_rate_mbps=12 \
        basic_rate_mbps=12 access_category={ap:video,rest:none} txop_us={ap:1200} full_duplex_stations=1 \
        uplink_fps={per_station:[saturated,0]}";
    let frames_of_station_1 = |counter_of_ap_0: u32| {
        let log = scripted(cells, &[&[counter_of_ap_0, 999], &[999, 999], &[], &[0, 999]], 6);
        log.iter().filter(|sent| sent.contains("reply 1>0")).count()
    };
    // The other's data ends at 1078, its CF-End does not fit, and its TXOP ends at 1234.
    assert_eq!([frames_of_station_1(122), frames_of_station_1(140)], [0, 1]);
}
