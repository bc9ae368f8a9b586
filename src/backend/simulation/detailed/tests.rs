//! The detailed simulator, against theory and the protocol's rules.

use super::cell::Cell;
use super::medium::Signal;
use super::{simulate, topology};
use crate::backend::simulation::tests::assert_estimates;
use crate::backend::simulation::traffic::Fate;
use crate::backend::simulation::{AP, Run};
use crate::backend::{Backend, Engine, Seed};
use crate::stats::Sample;
use crate::testing::{common_params, config, scenario, scenarios};
use crate::wlan::{Duplex, FrameKind, Metric, Param, Picoseconds, Scenario, Value};
use proptest::prelude::*;

/// Data takes 248 µs, and RTS, CTS and ACK 28.
const A: &str = "phy=802.11a rho=1 duration_s=2";
const BITS: f64 = 12_000.0;
const MICROSECOND: Picoseconds = 1_000_000;

fn sample(settings: &str, metric: Metric) -> Sample {
    simulate(&scenario(&format!("{A} {settings}")), Seed(1), 0..12, crate::wlan::Keep::NOTHING)
        .iter()
        .map(|run| run.get(metric).unwrap())
        .collect()
}

fn signals(run: &Run, length: Picoseconds) -> Vec<Signal<1>> {
    let mut cell = Cell::<1>::new(run);
    cell.log = Some(Vec::new());
    cell.play_for(length);
    cell.log.unwrap()
}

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
fn with_instant_replies_a_small_cell_is_the_papers_protocol() {
    let settings = "nodes=3 reply_delay_us=0";
    let idealised = Backend::Simulation.evaluate(&scenario(&format!("{A} nodes=3")), Seed(1), 0..12, Engine::Auto);
    let expected: Sample = idealised.iter().map(|run| run.get(Metric::Throughput).unwrap()).collect();
    assert!((sample(settings, Metric::Throughput).mean() / expected.mean() - 1.0).abs() < 0.01);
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
    let log = signals(&Run::new(&scenario, Seed(1), 0), 200_000 * MICROSECOND);
    let is_received = |signal: &Signal<1>| signal.clean.contains(signal.frame.to);
    let exchanges: Vec<_> =
        log.windows(4).filter(|four| four[1].frame.kind == FrameKind::Reply && is_received(&four[0])).collect();
    assert!(exchanges.len() > 50);
    for four in exchanges {
        let (uplink, downlink) = (&four[0], &four[1]);
        assert!(downlink.frame.from == AP && downlink.frame.to != uplink.frame.from && downlink.end == uplink.end);
        assert!(
            four[2..].iter().all(|ack| ack.frame.kind == FrameKind::Ack && ack.start == uplink.end + 16 * MICROSECOND)
        );
        assert!(four.iter().all(is_received));
    }
}

fn cells() -> impl Strategy<Value = Scenario> {
    use Param::*;
    let usual = scenarios(&[
        Duplex,
        Aggregation,
        Rho,
        Phy,
        Access,
        CwMin,
        RetryLimit,
        FrameErrorRate,
        SelfInterference,
        HiddenProbability,
        ReplyDelay,
        BusyTone,
        ThreeNode,
    ]);
    let load = || prop_oneof![Just(Value::Word("saturated")), (0.0..2000.0).prop_map(Value::Number)];
    (usual, 2..20_u32, 1..4_u32, 0..30_u32, [load(), load()], 1..20_u32).prop_map(
        |(mut scenario, nodes, groups, upgraded, [uplink, downlink], queue_frames)| {
            scenario.set(StationGroups, &Value::Number(groups.into()));
            scenario.set(Uplink, &uplink);
            scenario.set(Downlink, &downlink);
            Scenario {
                nodes,
                queue_frames,
                full_duplex_stations: crate::wlan::FullDuplexStations::First(upgraded.min(nodes - 1)),
                ..scenario
            }
        },
    )
}

fn exchanges(scenario: &Scenario, count: u64) -> Picoseconds {
    count * scenario.success_time(1.0).picoseconds()
}

fn overlap(first: &Signal<1>, second: &Signal<1>) -> bool {
    first.start < second.end && second.start < first.end
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn frames_are_conserved(scenario in cells(), seed: u64) {
        let run = Run::new(&scenario, Seed(seed), 0);
        let mut cell = Cell::<1>::new(&run);
        let record = cell.play_for(exchanges(&scenario, 300));
        let received = record.tally.links.iter().fold([0, 0], |[up, down], link| [up + link.uplink, down + link.downlink]);
        let directions = [(&record.uplink, &cell.traffic.uplink), (&record.downlink, &cell.traffic.downlink)];
        for ((flow, queues), received) in directions.into_iter().zip(received) {
            let [acknowledged, dropped] = [Fate::Delivered, Fate::Dropped].map(|fate| flow.departures[fate as usize]);
            if flow.is_poisson {
                prop_assert_eq!(flow.arrivals.iter().sum::<u64>(), acknowledged + dropped + flow.overflows + queues.held());
            }
            // Only a frame whose ACK was lost, or is still to come, is received and not acknowledged.
            let in_hand: u64 = run.loads.iter().map(|load| u64::from(load.frames)).sum();
            prop_assert!((acknowledged..=acknowledged + dropped + in_hand).contains(&received));
        }
    }

    #[test]
    fn a_half_duplex_node_never_receives_while_it_sends_and_none_through_another_signal(scenario in cells(), seed: u64) {
        let run = Run::new(&scenario, Seed(seed), 0);
        let (log, audiences) = (signals(&run, exchanges(&scenario, 100)), topology::audiences::<1>(&run));
        for signal in &log {
            for other in log.iter().filter(|other| other.frame.from != signal.frame.from && overlap(signal, other)) {
                let node = other.frame.from;
                let is_full_duplex = if node == AP { scenario.duplex == Duplex::Full } else { scenario.is_full_duplex(node - 1) };
                prop_assert!(is_full_duplex || !signal.clean.contains(node));
                prop_assert_eq!((signal.clean & audiences[node]).count(), 0);
            }
        }
    }

    #[test]
    fn no_node_starts_an_exchange_under_its_nav(scenario in cells(), seed: u64) {
        let run = Run::new(&scenario, Seed(seed), 0);
        let log = signals(&run, exchanges(&scenario, 100));
        let opening = if scenario.access == crate::wlan::Access::Basic { FrameKind::Data } else { FrameKind::Rts };
        for start in log.iter().filter(|signal| [opening, FrameKind::Reply].contains(&signal.frame.kind)) {
            let node = start.frame.from;
            let overheard = log.iter().filter(|heard| (heard.clean & heard.locked).contains(node) && heard.frame.to != node);
            for heard in overheard.filter(|heard| heard.end <= start.start).rev() {
                if heard.frame.kind == FrameKind::Rts {
                    // It holds at least until its CTS would have ended. If nothing follows, the whole NAV is cleared.
                    prop_assert!(start.start >= heard.end + (scenario.sifs + scenario.cts_frame()).picoseconds());
                    break;
                }
                prop_assert!(start.start >= heard.end + heard.frame.reserves);
            }
        }
    }

    #[test]
    fn no_run_stalls(
        mut scenario in scenarios(common_params()), cell in cells(), sense_delay in prop_oneof![0.0..20.0, 0.0..1e4], seed: u64,
    ) {
        scenario.set(Param::SenseDelay, &Value::Number(sense_delay));
        let Scenario { nodes, hidden_probability, station_groups, full_duplex_stations, busy_tone, three_node, reply_delay, .. } = cell;
        let scenario = Scenario { nodes, hidden_probability, station_groups, full_duplex_stations, busy_tone, three_node, reply_delay, ..scenario };
        let run = Run::new(&scenario, Seed(seed), 0);
        // No silence outlasts the longest counter, after the longest NAV, EIFS and timeout.
        let longest_gap = 2 * exchanges(&scenario, 1) + 2 * scenario.eifs().picoseconds() + u64::from(scenario.cw_max + 3) * scenario.slot.picoseconds();
        let mut cell = Cell::<1>::new(&run);
        for _ in 0..3 {
            cell.log = Some(Vec::new());
            let step = longest_gap / 64;
            let is_alive = (0..3 * 64).any(|_| {
                cell.play_for(step);
                cell.log.as_ref().is_some_and(|log| !log.is_empty())
            });
            prop_assert!(is_alive);
        }
    }
}

#[test]
fn no_node_is_ever_left_out() {
    // Each of ten nodes must still be sending at the end, whatever the others did to it before.
    for settings in [
        "duplex=half access=rts_cts",
        "busy_tone=true three_node=true full_duplex_stations=4",
        "duplex=half access=rts_cts sifs_us=50",
    ] {
        let scenario = scenario(&format!("{A} hidden_probability=0.4 frame_error_rate=0.1 cw_max=64 {settings}"));
        let log = signals(&Run::new(&scenario, Seed(3), 0), 3_000_000 * MICROSECOND);
        let late = log.iter().filter(|signal| signal.start > 2_000_000 * MICROSECOND);
        let senders: std::collections::HashSet<_> = late
            .filter(|signal| matches!(signal.frame.kind, FrameKind::Data | FrameKind::Rts))
            .map(|signal| signal.frame.from)
            .collect();
        assert_eq!(senders.len(), 10, "{settings}");
    }
}
