//! Nodes in space, against link budgets that are worked out by hand.
//!
//! A signal has −30.66 dBm at 1 m, and 30 dB less at each tenfold distance. The noise is −93.97 dBm.

use super::helpers::{A, BITS, MILLISECOND, sample, scripted};
use crate::backend::detailed::medium::Medium;
use crate::backend::detailed::roster::Roster;
use crate::backend::detailed::signal::Frame;
use crate::backend::shared::run::Run;
use crate::backend::{Placement, Seed};
use crate::stats::Sample;
use crate::testing::{assert_estimates, scenario};
use crate::wlan::{FrameKind, Metric};

pub const UPLINK: &str = "duplex=half downlink_fps=0";
/// DIFS, the mean backoff, the data, SIFS and the ACK.
const CYCLE_US: f64 = 34.0 + 67.5 + 248.0 + 16.0 + 28.0;

/// One cell around the origin.
pub fn cell(stations: &str) -> String {
    format!("layout={{cells:[{{ap:[0,0],stations:[{stations}]}}]}}")
}

/// The distance at which a signal is so many dB above the noise.
pub fn metres_for(snr_db: f64) -> f64 {
    10_f64.powf((16.0206 - 46.6777 + 93.9649 - snr_db) / 30.0)
}

#[test]
fn half_of_the_frames_are_lost_at_the_threshold_and_none_collide() {
    // A frame has 228 µs of bits at 54 Mb/s, and 1 dB more divides its hazard by 10.
    for (snr_db, hazard) in [(17.56, 12_312.0 / 12_288.0), (18.56, 1_231.2 / 12_288.0)] {
        let link = format!("{UPLINK} retry_limit=0 duration_s=6 {}", cell(&format!("[{},0]", metres_for(snr_db))));
        assert_estimates(sample(&link, Metric::Drop), 1.0 - 0.5_f64.powf(hazard));
        assert_eq!(sample(&link, Metric::Collision).mean(), 0.0);
    }
}

#[test]
fn a_link_ends_at_the_sensing_threshold_or_at_the_sinr_that_a_lock_needs() {
    let mbps = |metres: f64, threshold: &str| {
        let link =
            format!("{UPLINK} data_rate_mbps=6 basic_rate_mbps=6 {threshold} {}", cell(&format!("[0,{metres}]")));
        sample(&link, Metric::Throughput).mean()
    };
    for (edge_db, threshold) in [(93.9649 - 82.0, ""), (4.0, "sense_threshold_dbm=-95")] {
        assert!(mbps(metres_for(edge_db + 0.02), threshold) > 5.3);
        assert_eq!(mbps(metres_for(edge_db - 0.02), threshold), 0.0);
    }
}

#[test]
fn the_stronger_of_two_frames_that_start_together_is_captured() {
    // At 2 and 20 m they are 30 dB apart, and at 10 and 20 m 9 dB: enough to lock, and too little for 54 Mb/s.
    let together = |stations: &str| scripted(&format!("{UPLINK} {}", cell(stations)), &[&[], &[0, 999], &[0, 999]], 2);
    assert_eq!(together("[20,0],[2,0]"), ["34-282 data 1>0 collided", "34-282 data 2>0 received"]);
    assert_eq!(together("[20,0],[10,0]"), ["34-282 data 1>0 collided", "34-282 data 2>0 collided"]);
}

#[test]
fn a_frame_that_begins_during_a_lock_is_only_interference_however_strong() {
    // The stations are 52 m apart, and cannot sense each other. The AP can lock on station 1, though not decode it.
    let hidden = format!("{UPLINK} {}", cell("[-50,0],[2,0]"));
    assert_eq!(
        scripted(&hidden, &[&[], &[0, 999], &[2, 999]], 2),
        ["34-282 data 1>0 lost", "52-300 data 2>0 collided"]
    );
    assert_eq!(
        scripted(&hidden, &[&[], &[2, 999], &[0, 999]], 2),
        ["34-282 data 2>0 received", "52-300 data 1>0 lost"]
    );
}

#[test]
fn signals_that_are_too_weak_alone_make_the_medium_busy_together() {
    // AP 1 gets −84 dBm from each of the other two, and so −81 from both. Their stations are too far to add much.
    let row = "duplex=half uplink_fps=0 layout={cells:[{ap:[0,0],stations:[[0,5]]},\
        {ap:[60,0],stations:[[70,0]]},{ap:[-60,0],stations:[[-70,0]]}]}";
    let start_of_first = |others: [&[u32]; 2]| {
        let log = scripted(row, &[&[3], &[], &[], &[], others[0], others[1]], 6);
        log.into_iter().find(|sent| sent.contains("0>1")).unwrap()
    };
    assert_eq!(start_of_first([&[0, 999], &[999]]), "61-309 data 0>1 received");
    // It has locked on neither, so it waits DIFS after 282 and its 3 slots.
    assert_eq!(start_of_first([&[0, 999], &[0, 999]]), "343-591 data 0>1 received");
}

#[test]
fn cells_far_apart_each_carry_what_one_does() {
    let far = "layout=ring nodes=2 cells=5 cell_spacing_m=500 duplex=half uplink_fps=0";
    assert_estimates(sample(far, Metric::Throughput), 5.0 * BITS / CYCLE_US);
    assert_estimates(sample(far, Metric::ApSending), 248.0 / CYCLE_US);
    // Ten nodes, and a frame from each of five in a cycle.
    assert_estimates(sample(far, Metric::Latency), 2.0 * CYCLE_US / 1e3);
    // The first station of every cell is full duplex, so a third of each cell's exchanges has a reply.
    let mixed = "layout=ring radius_m=3 nodes=3 cell_spacing_m=500 full_duplex_stations=1";
    assert!(
        (sample(&format!("{mixed} cells=4"), Metric::Phi).mean() / sample(mixed, Metric::Phi).mean() - 1.0).abs()
            < 0.02
    );
}

#[test]
fn a_disc_is_uniform_and_keeps_its_stations_as_the_network_grows() {
    let (small, large) =
        (scenario("layout=disc nodes=3 cells=2"), scenario("layout=disc nodes=2001 cells=4 duplex=half"));
    let [small, large] = [&small, &large].map(|scenario| Placement::new(scenario, Seed(1), 0).unwrap());
    assert_eq!(
        [small.sites[2].position, small.sites[3].position],
        [large.sites[2].position, large.sites[2001].position]
    );
    // The mean distance within a disc is two thirds of its radius.
    let first_cell = || large.sites[1..2001].iter().map(|site| site.position);
    assert_estimates(first_cell().map(|position| position.distance(large.sites[0].position).0).collect(), 10.0);
    assert_estimates(first_cell().map(|position| 100.0 + position.x + position.y).collect(), 100.0);
    assert_ne!(
        Placement::new(&scenario("layout=disc"), Seed(1), 1).unwrap().sites[1].position,
        small.sites[1].position
    );
}

#[test]
fn shadowing_is_normal_and_the_same_both_ways() {
    let [plain, shadowed] = ["", "shadowing_db=6"].map(|rest| scenario(&format!("{A} layout=ring nodes=300 {rest}")));
    let [plain, shadowed] = [&plain, &shadowed].map(|scenario| Placement::new(scenario, Seed(1), 0).unwrap());
    let mut shadows = Vec::new();
    for (first, second) in (0..300).flat_map(|first| (0..first).map(move |second| (first, second))) {
        assert_eq!(shadowed.power(first, second), shadowed.power(second, first));
        shadows.push(plain.power(first, second).0 - shadowed.power(first, second).0);
    }
    assert_estimates(shadows.iter().map(|shadow| shadow * shadow).collect::<Sample>(), 36.0);
    assert_estimates(shadows.iter().map(|&shadow| f64::from(shadow < 6.0)).collect::<Sample>(), 0.841_345);
}

/// The cancellation that leaves a frame from 10 m, which has −60.66 dBm, this SINR.
pub fn cancellation_for(sinr_db: f64) -> f64 {
    let allowed_mw = 10_f64.powf((-60.6571 - sinr_db) / 10.0) - 10_f64.powf(-9.39649);
    16.0206 - 10.0 * allowed_mw.log10()
}

#[test]
fn a_full_duplex_link_fails_and_recovers_where_its_budget_says() {
    let link = |sinr_db: f64| {
        format!(
            "{} reply_delay_us=0 retry_limit=0 duration_s=6 cancellation_db={}",
            cell("[10,0]"),
            cancellation_for(sinr_db)
        )
    };
    assert_estimates(sample(&link(17.56), Metric::Drop), 1.0 - 0.5_f64.powf(12_312.0 / 12_288.0));
    assert_eq!(sample(&link(17.56), Metric::Collision).mean(), 0.0);
    assert_eq!(sample(&link(15.5), Metric::Throughput).mean(), 0.0);
    assert_estimates(sample(&link(22.5), Metric::Throughput), 2.0 * BITS / (326.0 + 9.0 * 1240.0 / 256.0));
}

#[test]
fn a_nodes_own_signal_harms_only_what_it_receives_itself() {
    let log = scripted(&format!("{} cancellation_db={{ap:80}}", cell("[10,0]")), &[&[999], &[0]], 3);
    assert_eq!(log, ["34-306 data 1>0 lost", "58-306 reply 0>1 received", "322-350 ack 1>0 received"]);
}

#[test]
fn where_the_link_must_allow_it_a_reply_needs_the_threshold_and_the_margin_at_both_ends() {
    let second_frame = |cancellation: String| {
        let link = format!("{} reply_when=link_allows busy_tone=true cancellation_db={cancellation}", cell("[10,0]"));
        scripted(&link, &[&[999], &[0]], 2).remove(1)
    };
    let [enough, too_little] = [19.58, 19.54].map(cancellation_for);
    assert!(second_frame(enough.to_string()).starts_with("58-306 reply 0>1"));
    assert_eq!(second_frame(format!("{{ap:{too_little}}}")), "298-326 ack 0>1 received");
    // The AP could still listen, so it may send a tone.
    assert_eq!(second_frame(format!("{{per_station:[{too_little}]}}")), "58-282 tone 0>1 sent");
}

#[test]
fn a_third_node_is_served_only_if_the_aps_frame_and_both_acks_can_arrive() {
    // Station 1 is 20 m from the AP, and the third node stands opposite.
    let beside_uplink = |third: &str, settings: &str| {
        let cell = cell(&format!("[-20,0],[{third},0]"));
        scripted(&format!("three_node=true full_duplex_stations=0 {settings} {cell}"), &[&[999], &[0], &[999]], 4)
    };
    let is_served = |third: &str, settings: &str| beside_uplink(third, settings)[1].contains("reply 0>2 received");
    // At 4 m it gets the AP's frame 30 × log10(24/4) = 23 dB stronger, where 54 Mb/s needs 17.56 and the margin 2.
    // But its ACK is then only 2.4 dB weaker at station 1 than the AP's, where 24 Mb/s needs 8.95.
    assert_eq!(beside_uplink("4", "")[1], "298-326 ack 0>1 received");
    // With 10 dB less power it is 12.4 dB weaker. At 6 m the AP's frame is only 19.1 dB stronger.
    let quiet = "tx_power_dbm={per_station:[16.0206,6.0206]}";
    assert_eq!(
        beside_uplink("4", quiet)[1..],
        ["58-306 reply 0>2 received", "322-350 ack 0>1 received", "322-350 ack 2>0 received"]
    );
    assert!(!is_served("6", quiet));
    // Its ACK has −58.7 dBm at the AP, whose own ACK may then leave at most −69.7 dBm.
    assert!(is_served("4", &format!("{quiet} cancellation_db=86")));
    assert!(!is_served("4", &format!("{quiet} cancellation_db=85")));
}

#[test]
fn where_the_link_must_allow_it_a_reply_also_needs_acks_that_can_cross() {
    // Data at 6 Mb/s needs only the 4 dB of a lock, and an ACK at 24 Mb/s needs 8.95 and the margin 2.
    let is_answered = |sinr_db: f64| {
        let rates = "data_rate_mbps=6 basic_rate_mbps=24 reply_when=link_allows";
        let link = format!("{} {rates} cancellation_db={}", cell("[10,0]"), cancellation_for(sinr_db));
        scripted(&link, &[&[999], &[0]], 2)[1].contains("reply")
    };
    assert!(is_answered(11.0) && !is_answered(10.9));
}

#[test]
fn the_best_rate_is_the_highest_that_clears_its_threshold_by_the_margin() {
    let exchange = |snr_db: f64, settings: &str| {
        let link =
            format!("{UPLINK} sense_threshold_dbm=-95 {settings} {}", cell(&format!("[{},0]", metres_for(snr_db))));
        scripted(&link, &[&[], &[0]], 2)
            .iter()
            .map(|sent| sent.split(' ').next().unwrap())
            .collect::<Vec<_>>()
            .join(" ")
    };
    // At 54 Mb/s, at 48, and at 18 with its ACK at 12.
    assert_eq!(exchange(19.6, "data_rate_mbps=best"), "34-282 298-326");
    assert_eq!(exchange(19.5, "data_rate_mbps=best"), "34-310 326-354");
    assert_eq!(exchange(10.9, "data_rate_mbps=best"), "34-738 754-786");
    assert_eq!(exchange(19.6, "data_rate_mbps=best link_margin_db=3"), "34-310 326-354");
    // Twice the width has twice the noise, which leaves 16.6 dB: MCS 4, with 324 bits a symbol.
    for best in ["mcs=best", "data_rate_mbps=best"] {
        assert_eq!(exchange(19.6, &format!("phy=802.11n channel_mhz=40 {best}")), "34-222 238-266");
    }
}

#[test]
fn a_station_is_out_of_reach_below_its_rates_threshold_or_the_sensing_threshold() {
    let stations = cell(&format!("[{},0],[{},0],[60,0]", metres_for(17.6), metres_for(17.5)));
    let count = |settings: &str| {
        sample(&format!("duration_s=0.001 warmup_s=0 {stations} {settings}"), Metric::Unreachable).mean()
    };
    assert_eq!(count(""), 2.0);
    assert_eq!(count("data_rate_mbps=best"), 1.0);
    // One that has no traffic pulls nothing down.
    assert_eq!(count("downlink_fps=0 uplink_fps={per_station:[10,10,0]}"), 1.0);
}

#[test]
fn a_frame_that_the_other_end_has_missed_is_not_padded_to_its_later_one() {
    // The AP gets −91 dBm of the station, and so counts its 5 slots through that frame.
    let link = format!("tx_power_dbm={{ap:20,rest:0}} {}", cell("[30,0]"));
    let frames = scripted(&link, &[&[5, 999], &[0, 999]], 2);
    assert!(frames[0].starts_with("34-282 data 1>0") && frames[1].starts_with("79-327 data 0>1"), "{frames:?}");
}

#[test]
fn a_node_aborts_for_no_signal_that_it_took_for_an_idle_medium() {
    // Each station gets −80 dBm of the other. Station 1 stops for that preamble, and then misses only the energy.
    let links = "downlink_fps=0 collision_abort_us={per_station:[20,never]} \
        layout={cells:[{ap:[0,0],stations:[[-2,0]]},{ap:[40,0],stations:[[42,0]]}]}";
    let frames = |threshold: &str| scripted(&format!("{links} {threshold}"), &[&[], &[0, 0, 999], &[0, 999]], 3);
    assert_eq!(
        frames("energy_threshold_dbm=-62"),
        ["34-54 data 1>0 aborted", "34-282 data 2>3 received", "88-336 data 1>0 received"]
    );
    assert_eq!(frames("energy_threshold_dbm=-82")[2], "298-326 ack 3>2 received");
}

#[test]
fn a_node_aborts_for_no_signal_that_its_own_hides() {
    // The stations are 10 m apart, and each needs the other's signal 4 dB above what is left of its own.
    let first_frame = |sinr_db: f64| {
        let cell = cell("[5,0],[-5,0]");
        let pair = format!("downlink_fps=0 collision_abort_us=20 cancellation_db={} {cell}", cancellation_for(sinr_db));
        scripted(&pair, &[&[], &[0, 999], &[0, 999]], 1).remove(0)
    };
    assert_eq!([first_frame(4.1), first_frame(3.9)], ["34-54 data 1>0 aborted", "34-282 data 1>0 collided"]);
}

#[test]
fn a_frame_that_could_never_arrive_has_not_collided() {
    // At 40 m the AP can lock on a frame, which has 15.2 dB where 54 Mb/s needs 17.56.
    let ring = format!("{UPLINK} layout=ring nodes=6 radius_m=40 duration_s=0.2");
    assert_eq!(sample(&ring, Metric::Collision).mean(), 0.0);
    assert!(sample(&format!("{ring} data_rate_mbps=24"), Metric::Collision).mean() > 0.3);
}

#[test]
fn a_frame_that_arrives_and_is_then_dropped_counts_once() {
    // The AP's ACKs have −86.7 dBm at the station, which cannot lock on them.
    let link = format!("{UPLINK} duration_s=0.5 tx_power_dbm={{ap:-10}} {}", cell("[10,0]"));
    for frames in ["", "phy=802.11n ampdu_frames=8"] {
        assert!(sample(&format!("{link} {frames}"), Metric::Throughput).mean() > 0.5);
        assert_eq!(sample(&format!("{link} {frames}"), Metric::Drop).mean(), 1.0);
    }
}

/// Maps and warnings ask the placement, and must see what the simulator does.
#[test]
fn the_placement_says_who_senses_a_lone_signal() {
    for settings in [
        "",
        "energy_threshold_dbm=-62",
        "sense_threshold_dbm=-70 energy_threshold_dbm=-85",
        "sense_threshold_dbm=-100 energy_threshold_dbm=-62",
        "interference_floor_dbm=-75",
        "channels=2 shadowing_db=6",
    ] {
        let scenario = scenario(&format!("{A} layout=disc cells=4 nodes=10 radius_m=40 {settings}"));
        let run = Run::new(&scenario, Seed(1), 0);
        let roster = Roster::new(&run);
        let placement = Placement::new(&scenario, Seed(1), 0).unwrap();
        for (link, ends) in roster.links.iter().enumerate() {
            let (from, to, rate) = (ends.station, ends.ap, ends.rates.start);
            let mut medium = Medium::<1>::new(&run, &roster);
            medium.begin(&Frame { kind: FrameKind::Ack, from, to, link, rate, length: MILLISECOND, ..Frame::BLANK }, 0);
            medium.lock(from, roster.times.sense_delay);
            for listener in (0..40).filter(|&listener| listener != from) {
                assert_eq!(
                    placement.senses(listener, from),
                    medium.busy().contains(listener),
                    "{settings}: {from} to {listener}"
                );
            }
        }
    }
}
