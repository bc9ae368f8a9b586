//! The trace, against times that are worked out by hand. `scripts` and `ampdu` give the lengths of the frames.

use super::helpers::{A, MICROSECOND};
use crate::backend::Seed;
use crate::backend::detailed::network::Network;
use crate::backend::detailed::node_formula::Fault;
use crate::backend::detailed::roster::Roster;
use crate::backend::shared::run::Run;
use crate::testing::scenario;
use crate::wlan::Detail;

/// The trace when each node draws these `counters` first, as in `34-306 data of 1, padded by 24`.
fn traced(settings: &str, counters: &[&[u32]]) -> Vec<String> {
    let scenario = scenario(&format!("{A} duration_s=0.002 {settings}"));
    let run = Run::new(&scenario, Seed(1), 0).keeping([Detail::Trace].into_iter().collect());
    let roster = Roster::new(&run);
    let fault = Fault::new();
    let mut network = Network::<1>::new(&run, &roster, &fault);
    network.script(counters);
    let mut lines = Vec::new();
    for sent in network.measure().details.unwrap().trace {
        let [start, end, padding] = [sent.start, sent.end, sent.padding].map(|time| time as f64 / MICROSECOND as f64);
        lines.push(format!("{start}-{end} {} of {}, padded by {padding}", sent.frame, sent.node));
    }
    lines
}

#[test]
fn padding_is_the_time_from_a_frames_own_end_to_that_of_its_partner() {
    // The station's data would end at 34 + 248, and the reply starts 24 µs late.
    let station_first: &[&[u32]] = &[&[999, 999], &[0, 999]];
    assert_eq!(
        traced("nodes=2", station_first),
        [
            "34-306 data of 1, padded by 24",
            "58-306 reply of 0, padded by 0",
            "322-350 ack of 0, padded by 0",
            "322-350 ack of 1, padded by 0"
        ]
    );
    // A reply of one frame would end at 74 + 228, and its ACK is 4 µs shorter than the block ACK.
    let ampdu = "phy=802.11n nodes=2 ampdu_frames=2";
    assert_eq!(
        traced(ampdu, station_first),
        [
            "34-450 data of 1, padded by 0",
            "74-450 reply of 0, padded by 148",
            "466-498 block_ack of 0, padded by 0",
            "466-498 ack of 1, padded by 4"
        ]
    );
    // An ACK of 900 bytes takes 324 µs, so it is the block ACK that waits.
    assert_eq!(
        traced(&format!("{ampdu} ack_bytes=900"), station_first)[2..],
        ["466-790 block_ack of 0, padded by 292", "466-790 ack of 1, padded by 0"]
    );
    // A frame that is cut short has none.
    assert_eq!(
        traced("nodes=3 downlink_fps=0 collision_abort_us=24", &[&[], &[0, 999], &[0, 999]]),
        ["34-58 data of 1, padded by 0", "34-58 data of 2, padded by 0"]
    );
}
