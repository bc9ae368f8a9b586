//! DCF with given counters, against times that are worked out by hand from docs/detailed.md.
//!
//! In µs, a slot is 9, SIFS 16, DIFS 34, EIFS 94 and a timeout 45. Node 0 is the AP.

use super::helpers::scripted;

const UPLINK: &str = "duplex=half downlink_fps=0";

#[test]
fn a_counter_freezes_and_goes_on_after_difs() {
    // Station 2 has counted 2 of its 5 slots when station 1 starts, so it sends at 344 + 34 + 3 × 9.
    assert_eq!(
        scripted(&format!("{UPLINK} nodes=3"), &[&[], &[2, 999], &[5]], 3),
        ["52-300 data 1>0 received", "316-344 ack 0>1 received", "405-653 data 2>0 received"]
    );
}

#[test]
fn after_frames_that_start_together_bystanders_wait_difs_and_senders_their_timeout() {
    // Station 3 locked on neither frame, and sends at 282 + 34 + 9. Station 1 would have at 282 + 45 + 34.
    assert_eq!(
        scripted(&format!("{UPLINK} nodes=4"), &[&[], &[0, 0], &[0, 999], &[1]], 3),
        ["34-282 data 1>0 collided", "34-282 data 2>0 collided", "325-573 data 3>0 received"]
    );
    assert_eq!(scripted(&format!("{UPLINK} nodes=3"), &[&[], &[0, 0], &[0, 999]], 3)[2], "361-609 data 1>0 received");
}

#[test]
fn a_node_that_was_locked_on_a_spoilt_frame_waits_eifs() {
    // The AP locks on station 1, and hidden station 2 spoils that frame. EIFS runs from its end, to 282 + 94, which is
    // later than DIFS after station 2's, 300 + 34. The AP's counter still has its 3 slots.
    assert_eq!(
        scripted("duplex=half nodes=3 station_groups=2", &[&[3], &[0, 999], &[2, 999]], 3),
        ["34-282 data 1>0 collided", "52-300 data 2>0 collided", "403-651 data 0>1 received"]
    );
}

#[test]
fn a_decoded_frame_cancels_eifs() {
    // An ACK of 900 bytes takes 324 µs, and 1224 at 6 Mb/s. So the AP's EIFS would last until 282 + 16 + 1224 + 34.
    // It then decodes hidden station 2's frame, and counts its one slot from DIFS after its own ACK.
    let cell = "duplex=half nodes=3 ack_bytes=900 station_groups=2 frame_error_rate={per_station:[1,0]}";
    assert_eq!(
        scripted(cell, &[&[1], &[0, 999], &[30, 999]], 4),
        ["34-282 data 1>0 lost", "304-552 data 2>0 received", "568-892 ack 0>2 received", "935-1183 data 0>1 lost"]
    );
}

#[test]
fn the_nav_of_a_data_frame_covers_an_ack_that_is_hidden() {
    // Station 2 hears the AP's frame, and not station 1's ACK. It counts its one slot from 282 + 16 + 28 + 34.
    assert_eq!(
        scripted("duplex=half nodes=3 station_groups=2", &[&[0, 999], &[999], &[1]], 3),
        ["34-282 data 0>1 received", "298-326 ack 1>0 received", "369-617 data 2>0 received"]
    );
}

#[test]
fn the_nav_of_a_cts_covers_data_that_is_hidden() {
    // Station 2 senses the CTS at 78 + 4, with 5 of its 7 slots counted. It sends at 414 + 34 + 2 × 9.
    assert_eq!(
        scripted(&format!("{UPLINK} access=rts_cts nodes=3 station_groups=2"), &[&[], &[0, 999], &[7]], 5),
        [
            "34-62 rts 1>0 received",
            "78-106 cts 0>1 received",
            "122-370 data 1>0 received",
            "386-414 ack 0>1 received",
            "466-494 rts 2>0 received"
        ]
    );
}

#[test]
fn the_nav_of_an_rts_is_reset_if_nothing_follows() {
    // Station 2 decodes station 1's RTS, which hidden station 3 spoils at the AP. Its NAV would last until 414, and
    // is cleared at 62 + 98. So it sends at 160 + 34 + 9.
    let cell = format!("{UPLINK} access=rts_cts nodes=4 station_groups={{per_station:[1,1,2]}}");
    assert_eq!(
        scripted(&cell, &[&[], &[0, 999], &[1], &[1, 999]], 3),
        ["34-62 rts 1>0 collided", "43-71 rts 3>0 collided", "203-231 rts 2>0 received"]
    );
}

#[test]
fn bystanders_of_a_full_duplex_exchange_wait_eifs_and_the_pair_difs() {
    // The reply starts 24 µs late, and both frames end at 306. EIFS ends at 400, and DIFS after the ACKs at 384.
    let exchange = ["34-306 data 1>0 received", "58-306 reply 0>1 received"];
    let acks = ["322-350 ack 0>1 received", "322-350 ack 1>0 received"];
    let log = scripted("nodes=3", &[&[999, 999], &[0, 999], &[1]], 5);
    assert_eq!(log, [&exchange[..], &acks, &["409-681 data 2>0 received"]].concat());
    assert_eq!(scripted("nodes=3", &[&[999, 999], &[0, 1], &[1]], 5)[4], "393-665 data 1>0 received");
}

#[test]
fn with_difs_a_bystander_that_knows_full_duplex_counts_from_the_same_time_as_the_pair() {
    let counters: &[&[u32]] = &[&[999, 999], &[0, 999], &[1]];
    assert_eq!(scripted("nodes=3 bystander_wait=difs", counters, 5)[4], "393-665 data 2>0 received");
    // A legacy station keeps EIFS, and gets no reply.
    let legacy = scripted("nodes=3 bystander_wait=difs full_duplex_stations=1", counters, 5);
    assert_eq!(legacy[4], "409-657 data 2>0 received");
}

#[test]
fn after_a_cts_both_ends_send_together_for_the_time_that_it_reserved() {
    // The station's frame takes 136 µs, and the AP's 248. Hidden station 2 stays quiet until 414, with 2 slots left.
    assert_eq!(
        scripted("access=rts_cts rho=0.5 nodes=3 station_groups=2", &[&[999, 999], &[0, 999], &[7]], 7),
        [
            "34-62 rts 1>0 received",
            "78-106 cts 0>1 received",
            "122-370 reply 0>1 received",
            "122-370 data 1>0 received",
            "386-414 ack 0>1 received",
            "386-414 ack 1>0 received",
            "466-494 rts 2>0 received"
        ]
    );
}

#[test]
fn a_pair_whose_rts_frames_cross_goes_on_as_one_exchange() {
    let both_ways = |times: &str, kind: &str| ["0>1", "1>0"].map(|way| format!("{times} {kind} {way} received"));
    let expected = [("34-62", "rts"), ("78-106", "cts"), ("122-370", "data"), ("386-414", "ack")];
    let expected = expected.map(|(times, kind)| both_ways(times, kind)).concat();
    assert_eq!(scripted("access=rts_cts rho=0.5 nodes=2", &[&[0, 999], &[0, 999]], 8), expected);
}

#[test]
fn after_a_cts_an_ap_with_no_reply_sends_to_a_third_node_or_a_tone() {
    let cell = "access=rts_cts nodes=3 station_groups=2 full_duplex_stations=0";
    let beside_data =
        |scheme: &str| scripted(&format!("{cell} {scheme}"), &[&[999], &[0, 999], &[999]], 4)[2..].to_vec();
    assert_eq!(beside_data("three_node=true"), ["122-370 reply 0>2 received", "122-370 data 1>0 received"]);
    assert_eq!(beside_data("busy_tone=true"), ["122-370 tone 0>1 sent", "122-370 data 1>0 received"]);
}

#[test]
fn senders_that_sense_a_collision_stop_and_wait_difs() {
    let cell = "downlink_fps=0 nodes=3 collision_abort_us=24";
    let counters: &[&[u32]] = &[&[], &[0, 1], &[0, 999]];
    assert_eq!(
        scripted(cell, counters, 3),
        ["34-58 data 1>0 aborted", "34-58 data 2>0 aborted", "101-349 data 1>0 received"]
    );
    // A hidden station is not sensed, and a legacy one cannot stop.
    let hidden = scripted(&format!("{cell} station_groups=2"), counters, 2);
    assert_eq!(hidden, ["34-282 data 1>0 collided", "34-282 data 2>0 collided"]);
    assert_eq!(
        scripted(&format!("{cell} full_duplex_stations=1"), counters, 3),
        ["34-58 data 1>0 aborted", "34-282 data 2>0 collided", "325-573 data 1>0 received"]
    );
}

#[test]
fn only_a_partners_signal_is_no_reason_to_abort() {
    let cell = "nodes=3 collision_abort_us=10";
    let reply = scripted(cell, &[&[999], &[0], &[999]], 2);
    assert_eq!(reply, ["34-306 data 1>0 received", "58-306 reply 0>1 received"]);
    let pair = scripted(cell, &[&[0], &[0], &[999]], 2);
    assert_eq!(pair, ["34-282 data 0>1 received", "34-282 data 1>0 received"]);
    let clash = scripted(cell, &[&[0], &[999], &[0]], 2);
    assert_eq!(clash, ["34-44 data 0>1 aborted", "34-44 data 2>0 aborted"]);
}

#[test]
fn a_node_that_awaits_its_timeout_replies_only_if_the_spec_lets_it() {
    // The AP and station 2 collide until 282, and the AP's timeout ends at 327. Station 3 starts at 325.
    let counters: &[&[u32]] = &[&[0, 999], &[999], &[0, 999], &[1]];
    let fourth = |settings: &str| scripted(&format!("nodes=4 reply_delay_us=0 {settings}"), counters, 4)[2..].to_vec();
    assert_eq!(fourth(""), ["325-573 data 3>0 received", "589-617 ack 0>3 received"]);
    assert_eq!(fourth("reply_during_timeout=true"), ["325-573 reply 0>3 received", "325-573 data 3>0 received"]);
}

#[test]
fn a_third_node_counts_no_slot_during_its_ack_however_late_it_senses_that_of_the_ap() {
    let settings = "nodes=3 station_groups=2 three_node=true full_duplex_stations=0 sense_delay_us=30";
    let signals = scripted(settings, &[&[999, 999], &[0, 999], &[10]], 5);
    assert_eq!(signals[2..4], ["322-350 ack 0>1 received", "322-350 ack 2>0 received"]);
    // It has counted 6 slots when it senses the AP's frame at 88 µs. DIFS and the other 4 follow the ACKs.
    assert!(signals[4].starts_with("420-"), "{signals:?}");
}
