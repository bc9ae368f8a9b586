//! Frame sizes, loads in Mb/s and bursts, against theory.

use super::helpers::{A, sample};
use crate::backend::Seed;
use crate::backend::detailed::simulate;
use crate::testing::{assert_estimates, scenario};
use crate::wlan::{Keep, Metric};

/// Frames of 200 and 2000 bytes take 9 and 76 symbols after their header.
const SHORT_US: f64 = 20.0 + 9.0 * 4.0;
const LONG_US: f64 = 20.0 + 76.0 * 4.0;

#[test]
fn a_lone_sender_has_the_throughput_of_its_own_frame_size() {
    for (own, other) in [("uplink", "downlink"), ("downlink", "uplink")] {
        for (bytes, airtime) in [(200.0, SHORT_US), (2000.0, LONG_US)] {
            let lone = format!("nodes=2 duplex=half {own}_bytes={bytes} {other}_load_mbps=0");
            let cycle = 34.0 + 7.5 * 9.0 + airtime + 16.0 + 28.0;
            assert_estimates(sample(&lone, Metric::Throughput), 8.0 * bytes / cycle);
            // Two nodes, over one frame in each cycle.
            assert_estimates(sample(&lone, Metric::Latency), 2.0 * cycle / 1e3);
        }
    }
}

#[test]
fn a_full_duplex_exchange_lasts_as_long_as_its_larger_frame_whichever_end_has_it() {
    // The smaller of two counters, DIFS, the long frame, SIFS and the ACKs.
    let shared = 9.0 * 1240.0 / 256.0 + 34.0 + LONG_US + 16.0 + 28.0;
    // In basic access the long frame starts 24 µs late whenever the other end wins alone.
    for (access, cycle) in [("basic", shared + 24.0 * 15.0 / 32.0), ("rts_cts", shared + 2.0 * (28.0 + 16.0))] {
        for (up, down) in [(200.0, 2000.0), (2000.0, 200.0)] {
            let pair = format!("nodes=2 access={access} uplink_bytes={up} downlink_bytes={down}");
            assert_estimates(sample(&pair, Metric::UplinkThroughput), 8.0 * up / cycle);
            assert_estimates(sample(&pair, Metric::DownlinkThroughput), 8.0 * down / cycle);
            assert_estimates(sample(&pair, Metric::Phi), up / down);
            assert_estimates(sample(&pair, Metric::Utilization), 55.0);
        }
    }
}

#[test]
fn utilization_sets_the_lesser_payload_of_two_a_mpdus_against_the_greater() {
    // Every exchange has data both ways, and the same end always carries more.
    for traffic in [
        "ampdu_frames=4 uplink_bytes=1000 downlink_bytes=250",
        "ampdu_frames=4 uplink_bytes=250 downlink_bytes=1000",
        "ampdu_frames={ap:2,rest:8}",
    ] {
        let pair = format!("phy=802.11n mcs=7 nodes=2 access=rts_cts {traffic}");
        let [up, down] = [Metric::UplinkThroughput, Metric::DownlinkThroughput].map(|way| sample(&pair, way).mean());
        let filled = 100.0 * (up + down) / (2.0 * up.max(down));
        let utilization = sample(&pair, Metric::Utilization).mean();
        assert!((utilization / filled - 1.0).abs() < 0.01, "{utilization} with {up} and {down} Mb/s");
    }
}

#[test]
fn sizes_and_loads_play_as_the_same_traffic_does_in_the_papers_terms() {
    let cell = "nodes=4 measure_delay=true duration_s=0.5";
    let play = |traffic| simulate(&scenario(&format!("{A} {cell} {traffic}")), Seed(1), 0..2, Keep::NOTHING).unwrap();
    let in_frames = play("payload_bytes=1000 rho=0.25 uplink_fps=500 downlink_fps=375");
    for traffic in [
        "payload_bytes=1000 rho=0.25 uplink_load_mbps=1 downlink_load_mbps=3",
        "payload_bytes=500 uplink_bytes=250 downlink_bytes=1000 uplink_load_mbps=1 downlink_fps=375",
    ] {
        assert_eq!(play(traffic), in_frames, "{traffic}");
    }
}

#[test]
fn below_capacity_the_load_that_is_set_is_offered_and_carried() {
    let loads = "nodes=4 uplink_load_mbps={per_station:[0.2,0],rest:1} downlink_load_mbps=2 duration_s=60";
    for traffic in [
        "",
        "uplink_bytes={per_station:[160],rest:2000} downlink_bytes={per_station:[700,unset,300]}",
        "rho={choice:[0.2,0.9]}",
        "uplink_burst_frames=2 downlink_burst_frames={per_station:[1],rest:4}",
        "uplink_burst_frames=7 downlink_burst_frames=20 arrivals=periodic uplink_bytes=300",
    ] {
        let cell = format!("{loads} {traffic}");
        assert_estimates(sample(&cell, Metric::Offered), 7.2);
        assert_estimates(sample(&cell, Metric::UplinkThroughput), 1.2);
        assert_estimates(sample(&cell, Metric::DownlinkThroughput), 6.0);
    }
}

/// A hundred bursts a second, of five frames of 1500 bytes.
const VIDEO: &str =
    "nodes=2 uplink_fps=0 downlink_load_mbps=6 downlink_burst_frames=5 arrivals=periodic measure_delay=true";

#[test]
fn each_frame_of_a_periodic_burst_waits_for_those_before_it() {
    // The first takes DIFS, data, SIFS and the ACK. Each later one takes a backoff too.
    assert_estimates(sample(VIDEO, Metric::DownlinkTotalMean), (326.0 + 2.0 * (326.0 + 7.5 * 9.0)) / 1e3);
}

#[test]
fn a_burst_goes_in_one_a_mpdu_and_loses_what_the_queue_cannot_hold() {
    assert_eq!(sample(&format!("{VIDEO} phy=802.11n ampdu_frames=16"), Metric::FramesPerAmpdu).mean(), 5.0);
    assert_estimates(sample(&format!("{VIDEO} queue_frames=3"), Metric::QueueLoss), 0.4);
}

#[test]
fn poisson_bursts_have_the_delay_of_a_queue_with_batch_arrivals_and_a_setup_time() {
    // A frame holds the server for its exchange of 292 µs, DIFS, and 0 to 15 slots. An idle server first waits DIFS.
    let (service, setup) = (292.0 + 34.0 + 7.5 * 9.0, 34.0);
    let service_squared = service * service + 81.0 * 255.0 / 12.0;
    let (frames_per_us, burst) = (1e-3, 4.0);
    let bursts_per_us = frames_per_us / burst;

    let wait = (frames_per_us * service_squared + (burst - 1.0) * service) / (2.0 * (1.0 - frames_per_us * service));
    let for_setup = setup * (2.0 + bursts_per_us * setup) / (2.0 * (1.0 + bursts_per_us * setup));
    let lone = "nodes=2 downlink_fps=0 uplink_load_mbps=12 uplink_burst_frames=4 measure_delay=true duration_s=60";
    assert_estimates(sample(lone, Metric::UplinkTotalMean), (wait + for_setup + 292.0) / 1e3);
}

#[test]
fn the_fifth_percentile_of_five_stations_is_a_fifth_of_the_way_from_the_lowest_to_the_next() {
    let loads = "uplink_load_mbps={per_station:[2,0.5,1,3,0]} downlink_load_mbps={per_station:[2,0.5,1,2,3]}";
    assert_estimates(sample(&format!("nodes=6 arrivals=periodic {loads}"), Metric::StationP5), 1.2);
}

#[test]
fn a_station_is_starved_below_a_tenth_of_its_own_load_or_of_the_mean() {
    for (traffic, starved) in [
        ("", 0.0),
        ("frame_error_rate={per_station:[0,1,1],rest:0}", 2.0),
        ("frame_error_rate=1", 4.0),
        // Neither a modest station nor a silent one is starved.
        ("uplink_load_mbps={per_station:[0.05,0],rest:saturated}", 0.0),
        ("uplink_load_mbps=0.001", 0.0),
        // Each of four stations gets about 7 Mb/s.
        ("uplink_load_mbps={per_station:[50,100],rest:saturated}", 1.0),
        // Equal turns, with a thirtieth of the others' payload.
        ("uplink_bytes={per_station:[50],rest:1500}", 1.0),
    ] {
        let cell = format!("nodes=5 duplex=half downlink_fps=0 {traffic}");
        assert_eq!(sample(&cell, Metric::Starved).mean(), starved, "{traffic}");
    }
}
