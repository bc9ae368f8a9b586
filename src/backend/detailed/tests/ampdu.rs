//! A-MPDU and block ACK, against times and closed forms that are worked out by hand.
//!
//! In 802.11n at 65 Mb/s, a subframe has 1534 bytes, or 1536 with its padding. After a preamble of 36 µs, each 4 µs
//! carry 260 bits. So 1 frame takes 228 µs, 2 take 416, 3 take 604, and 4 take 796. A block ACK and a request take 32.

use super::helpers::{BITS, sample, scripted, scripted_drops};
use crate::testing::assert_estimates;
use crate::wlan::Metric;

const UPLINK: &str = "phy=802.11n duplex=half downlink_fps=0";

#[test]
fn a_lone_sender_fills_its_ampdu_up_to_the_first_limit() {
    let lone = format!("{UPLINK} nodes=2");
    assert_estimates(
        sample(&format!("{lone} ampdu_frames=4"), Metric::Throughput),
        4.0 * BITS / (34.0 + 67.5 + 796.0 + 16.0 + 32.0),
    );
    // 29 frames would take 5520 µs, and 43 have 66,046 bytes.
    for (settings, frames) in [("", 28.0), ("streams=4", 42.0), ("phy=802.11ac mcs=9", 64.0)] {
        assert_eq!(
            sample(&format!("{lone} ampdu_frames=64 duration_s=0.1 {settings}"), Metric::FramesPerAmpdu).mean(),
            frames
        );
    }
}

#[test]
fn each_subframe_fails_and_is_retried_by_itself() {
    let lossy = format!("{UPLINK} nodes=2 ampdu_frames=8 frame_error_rate=0.3 retry_limit=1 duration_s=6");
    assert_estimates(sample(&format!("{lossy} after_missed_block_ack=resend"), Metric::Drop), 0.3 * 0.3);
    assert_eq!(sample(&lossy, Metric::Collision).mean(), 0.0);
    assert_eq!(sample(&lossy, Metric::Gamma).mean(), 1.0);
}

#[test]
fn an_overlap_destroys_the_subframes_that_it_touches_or_all_if_it_hits_the_preamble() {
    let hidden = format!("{UPLINK} nodes=3 station_groups=2 ampdu_frames={{per_station:[4,1]}} retry_limit=1");
    let log = scripted(&hidden, &[&[], &[0, 0], &[30, 999]], 3);
    assert_eq!(log, ["34-830 data×4 1>0 received", "304-532 data 2>0 collided", "846-878 block_ack 0>1 received"]);
    // From 304 to 532 µs it touches the second and third, which begin at 259 and 448.
    let drops = scripted_drops(&format!("{hidden} retry_limit=0"), &[&[], &[0, 999], &[30, 999]]);
    assert_eq!(drops, 2 + 1);
    assert_eq!(scripted(&hidden, &[&[], &[0, 999], &[3, 999]], 1), ["34-830 data×4 1>0 collided"]);
}

#[test]
fn after_a_missed_block_ack_the_sender_asks_or_sends_again() {
    let cell = format!("{UPLINK} nodes=3 ampdu_frames=2");
    let counters: &[&[u32]] = &[&[], &[0, 0, 0], &[0, 999]];
    // Its timeout ends at 450 + 45.
    assert_eq!(
        scripted(&cell, counters, 5)[2..],
        ["529-561 block_ack_request 1>0 received", "577-609 block_ack 0>1 received", "643-1059 data×2 1>0 received"]
    );
    assert_eq!(
        scripted(&format!("{cell} after_missed_block_ack=resend"), counters, 3)[2],
        "529-945 data×2 1>0 received"
    );
    // A failed RTS leaves nothing to ask about.
    assert_eq!(scripted(&format!("{cell} access=rts_cts"), counters, 3)[2], "141-169 rts 1>0 received");
}

#[test]
fn a_lone_frame_gets_a_plain_ack() {
    let light = format!("{UPLINK} nodes=2 ampdu_frames=64 uplink_fps=20 measure_delay=true");
    assert!((sample(&light, Metric::UplinkTotalP50).mean() * 1e3 / (34.0 + 228.0 + 16.0 + 28.0) - 1.0).abs() < 1e-3);
}

#[test]
fn two_full_duplex_nodes_have_the_closed_form() {
    // The reply starts 40 µs late, which leaves room for 3 frames. Once in 16 both start together, with 4 each.
    let cycle = 34.0 + 9.0 * 1240.0 / 256.0 + 796.0 + 16.0 + 32.0;
    let pair = "phy=802.11n nodes=2 ampdu_frames=4";
    assert_estimates(sample(pair, Metric::Throughput), (7.0 + 1.0 / 16.0) * BITS / cycle);
    assert_estimates(sample(&format!("{pair} access=rts_cts"), Metric::Throughput), 8.0 * BITS / (cycle + 2.0 * 44.0));
}

#[test]
fn a_reply_holds_at_least_one_frame_and_its_ack_goes_with_the_block_ack() {
    assert_eq!(
        scripted("phy=802.11n nodes=2 ampdu_frames=2", &[&[999], &[0]], 4),
        [
            "34-450 data×2 1>0 received",
            "74-450 reply 0>1 received",
            "466-498 block_ack 0>1 received",
            "466-498 ack 1>0 received"
        ]
    );
    let short = scripted("phy=802.11n nodes=2 ampdu_frames={ap:8}", &[&[999], &[0]], 2);
    assert_eq!(short, ["34-302 data 1>0 received", "74-302 reply 0>1 received"]);
}

#[test]
fn in_space_each_subframe_meets_its_own_interference() {
    // The stations are hidden from each other, and equally strong at the AP.
    let hidden = format!(
        "{UPLINK} layout=ring radius_m=27 nodes=3 ampdu_frames={{per_station:[4,1]}} retry_limit=0 noise_figure_db=0"
    );
    assert_eq!(scripted_drops(&hidden, &[&[], &[0, 999], &[30, 999]]), 2 + 1);
}
