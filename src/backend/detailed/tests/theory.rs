//! Throughputs and delays that theory gives.

use super::helpers::{A, BITS, MICROSECOND, log_of, sample};
use crate::backend::shared::run::{AP, Run};
use crate::backend::{Backend, Engine, Seed};
use crate::stats::Sample;
use crate::testing::{assert_estimates, scenario};
use crate::wlan::{FrameKind, Metric};

#[test]
fn a_lone_sender_has_the_closed_form_throughput_and_shares_of_time() {
    let lone = "nodes=2 duplex=half downlink_fps=0";
    let cycle = 34.0 + 7.5 * 9.0 + 248.0 + 16.0 + 28.0;
    assert_estimates(sample(lone, Metric::Throughput), BITS / cycle);
    assert_estimates(sample(&format!("{lone} access=rts_cts"), Metric::Throughput), BITS / (cycle + 2.0 * 44.0));
    for (metric, microseconds) in [
        (Metric::StationSending, 248.0),
        (Metric::ApReceiving, 248.0),
        (Metric::ApSending, 28.0),
        (Metric::StationReceiving, 28.0),
    ] {
        assert_estimates(sample(lone, metric), microseconds / cycle);
    }
    // A lost frame ends in a timeout of 45 µs in place of SIFS and the ACK.
    let lossy = format!("{lone} frame_error_rate=0.5 retry_limit=0");
    assert_estimates(sample(&lossy, Metric::Throughput), 0.5 * BITS / (cycle + 0.5));
    assert_eq!(sample(&lossy, Metric::Collision).mean(), 0.0);
}

#[test]
fn a_frame_that_finds_the_medium_idle_waits_difs() {
    let median = sample("nodes=2 duplex=half downlink_fps=0 uplink_fps=50 measure_delay=true", Metric::UplinkTotalP50);
    assert!((median.mean() * 1e3 / (34.0 + 248.0 + 16.0 + 28.0) - 1.0).abs() < 1e-3);
}

#[test]
fn two_full_duplex_nodes_have_the_exact_value_and_that_of_sim_plus() {
    // Unless both counters end together, which they do once in 16, the reply ends 24 µs late.
    let cycle = 34.0 + 9.0 * 1240.0 / 256.0 + 248.0 + 24.0 * 15.0 / 16.0 + 16.0 + 44.0;
    let throughput = sample("nodes=2 basic_rate_mbps=6", Metric::Throughput);
    assert_estimates(throughput, 2.0 * BITS / cycle);
    assert_estimates(sample("nodes=2", Metric::TauSta), (17.0 / 32.0) / (1.0 + 1240.0 / 256.0));
    assert!((throughput.mean() / 58.83 - 1.0).abs() < 0.005);
    assert_estimates(
        sample("nodes=2 basic_rate_mbps=6 self_interference_error_rate=0.2 retry_limit=0", Metric::Drop),
        0.2,
    );
}

#[test]
fn with_the_papers_choices_it_is_the_papers_protocol_at_any_size() {
    let choices = "reply_delay_us=0 bystander_wait=difs ap_priority=random reply_during_timeout=true";
    for nodes in [3, 20, 100] {
        let ideal = scenario(&format!("{A} nodes={nodes} collision_wait=difs"));
        let runs = Backend::Simulation.evaluate(&ideal, Seed(1), 0..32, Engine::Auto);
        let expected: Sample = runs.iter().map(|run| run.get(Metric::Throughput).unwrap()).collect();
        let ours = sample(&format!("nodes={nodes} {choices}"), Metric::Throughput);
        assert!((ours.mean() / expected.mean() - 1.0).abs() < 0.01, "{nodes}");
    }
}

#[test]
fn one_slow_station_pulls_the_others_down_to_its_throughput() {
    // Heusse's anomaly: all get the channel equally often, so all have one throughput. Even with no
    // backoff or collision, that is a frame per round of 4 × 326 µs and the slow station's 2142.
    let cell = "nodes=6 duplex=half downlink_fps=0 basic_rate_mbps=24 duration_s=10";
    let slow = format!("{cell} data_rate_mbps={{per_station:[54,54,54,54,6]}}");
    assert!(sample(&slow, Metric::Fairness).mean() > 0.99);
    let (each, bound) = (sample(&slow, Metric::Throughput).mean() / 5.0, BITS / (4.0 * 326.0 + 2142.0));
    assert!(each < bound && each > 0.7 * bound, "{each}");
    assert!(sample(cell, Metric::Throughput).mean() / 5.0 > 1.5 * bound);
}

#[test]
fn a_reply_or_a_tone_silences_a_hidden_station() {
    let collisions = |settings: &str| sample(&format!("nodes=3 station_groups=2 {settings}"), Metric::Collision).mean();
    let exposed = collisions("downlink_fps=0");
    assert_eq!(exposed, collisions("downlink_fps=0 duplex=half"));
    // A frame is then open to the other station for its 24 µs header, not for all its 248.
    assert!(collisions("downlink_fps=0 busy_tone=true") < 0.7 * exposed);
}

#[test]
fn a_three_node_exchange_delivers_both_frames_and_both_acks() {
    let scenario = scenario(&format!("{A} nodes=3 station_groups=2 full_duplex_stations=0 three_node=true"));
    let log = log_of(&Run::new(&scenario, Seed(1), 0), 200_000 * MICROSECOND);
    let exchanges: Vec<_> =
        log.windows(4).filter(|four| four[1].0.frame.kind == FrameKind::Reply && four[0].1.is_received()).collect();
    assert!(exchanges.len() > 50);
    for four in exchanges {
        assert!(four.iter().all(|(_, verdict)| verdict.is_received()));
        let four: Vec<_> = four.iter().map(|&(signal, _)| signal).collect();
        let (uplink, downlink) = (&four[0], &four[1]);
        assert!(downlink.frame.from == AP && downlink.frame.to != uplink.frame.from && downlink.end == uplink.end);
        assert!(
            four[2..].iter().all(|ack| ack.frame.kind == FrameKind::Ack && ack.start == uplink.end + 16 * MICROSECOND)
        );
    }
}

#[test]
fn each_node_draws_from_its_own_window_and_keeps_its_own_retry_limit() {
    let pair = "nodes=2 duplex=half cw_min={ap:4,rest:64} retry_limit={ap:0,rest:1}";
    for (silent, slots, drops) in [("uplink_fps=0", 1.5, 0.5), ("downlink_fps=0", 31.5, 0.25)] {
        let alone = format!("{pair} {silent}");
        assert_estimates(sample(&alone, Metric::Throughput), BITS / (326.0 + 9.0 * slots));
        assert_estimates(sample(&format!("{alone} frame_error_rate=0.5 duration_s=6"), Metric::Drop), drops);
    }
}

#[test]
fn flow_fairness_shows_that_the_ap_shares_one_turn_among_all_its_flows() {
    // Four uplinks get 4 parts each and four downlinks 1: 20² / (8 × (4 × 16 + 4)).
    let cell = "nodes=5 duplex=half duration_s=10";
    assert_estimates(sample(cell, Metric::FlowFairness), 400.0 / 544.0);
    assert!(sample(cell, Metric::Fairness).mean() > 0.99);
    // A silent direction has no flows, and in full duplex every uplink frame has its reply.
    for fair in ["downlink_fps=0", "duplex=full"] {
        assert!(sample(&format!("{cell} {fair}"), Metric::FlowFairness).mean() > 0.99);
    }
}

#[test]
fn two_full_duplex_nodes_with_rts_and_cts_have_the_exact_value() {
    // DIFS, three control frames, three SIFS and the data, after the smaller of two counters.
    let cycle = 34.0 + 3.0 * (28.0 + 16.0) + 248.0 + 9.0 * 1240.0 / 256.0;
    assert_estimates(sample("nodes=2 access=rts_cts", Metric::Throughput), 2.0 * BITS / cycle);
}

#[test]
fn periodic_frames_come_on_time_and_each_flow_has_its_own_phase() {
    // A frame every 500 µs always finds the last one gone and the backoff over, as no Poisson flow would.
    let lone = "nodes=2 duplex=half downlink_fps=0 uplink_fps=2000 arrivals=periodic measure_delay=true";
    assert_estimates(sample(lone, Metric::UplinkTotalMean), (34.0 + 292.0) / 1e3);
    assert_estimates(sample(lone, Metric::Offered), 2000.0 * BITS / 1e6);
    // Flows that were in step would collide at every frame.
    let two = "nodes=3 duplex=half downlink_fps=0 uplink_fps=50 arrivals=periodic";
    assert!(sample(two, Metric::Collision).mean() < 0.1);
    let mixed = "nodes=3 downlink_fps=100 uplink_fps=300 arrivals={per_station:[periodic,poisson]} duration_s=5";
    assert_estimates(sample(mixed, Metric::Offered), 800.0 * BITS / 1e6);
}
