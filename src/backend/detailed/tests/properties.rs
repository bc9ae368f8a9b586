//! What must hold in any cell.

use super::helpers::{A, MICROSECOND, log_of, signals};
use crate::backend::Seed;
use crate::backend::detailed::medium::topology;
use crate::backend::detailed::network::Network;
use crate::backend::detailed::node_formula::Fault;
use crate::backend::detailed::roster::Roster;
use crate::backend::detailed::signal::Signal;
use crate::backend::shared::queues::Fate;
use crate::backend::shared::run::{AP, Run};
use crate::testing::{common_params, config, scenario, scenarios};
use crate::wlan::{Duplex, FrameKind, Param, Picoseconds, Scenario, Value};
use proptest::prelude::*;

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

fn overlap(first: &Signal, second: &Signal) -> bool {
    first.start < second.end && second.start < first.end
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn frames_are_conserved(scenario in cells(), seed: u64) {
        let run = Run::new(&scenario, Seed(seed), 0);
        let (roster, fault) = (Roster::new(&run), Fault::new());
        let mut network = Network::<1>::new(&run, &roster, &fault);
        let record = network.play_for(exchanges(&scenario, 300));
        let received = record.tally.links.iter().fold([0, 0], |[up, down], link| [up + link.uplink, down + link.downlink]);
        let buffers = network.buffers();
        let directions = [(&record.uplink, &buffers.uplink), (&record.downlink, &buffers.downlink)];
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
        let (log, audiences) = (log_of(&run, exchanges(&scenario, 100)), topology::audiences::<1>(&run));
        for (signal, verdict) in &log {
            let mut decoded = verdict.listeners.decoded;
            if verdict.is_received() {
                decoded.insert(signal.frame.to);
            }
            for other in log.iter().map(|(other, _)| other).filter(|other| other.frame.from != signal.frame.from && overlap(signal, other)) {
                let node = other.frame.from;
                let is_full_duplex = if node == AP { scenario.duplex == Duplex::Full } else { scenario.is_full_duplex(node - 1) };
                prop_assert!(is_full_duplex || !decoded.contains(node));
                prop_assert_eq!((decoded & audiences[node]).count(), 0);
            }
        }
    }

    #[test]
    fn no_node_starts_an_exchange_under_its_nav(scenario in cells(), seed: u64) {
        let run = Run::new(&scenario, Seed(seed), 0);
        let log = log_of(&run, exchanges(&scenario, 100));
        let opening = if scenario.access == crate::wlan::Access::Basic { FrameKind::Data } else { FrameKind::Rts };
        for start in log.iter().map(|&(signal, _)| signal).filter(|signal| [opening, FrameKind::Reply].contains(&signal.frame.kind)) {
            let node = start.frame.from;
            let overheard = log.iter().filter(|(_, verdict)| verdict.listeners.decoded.contains(node)).map(|&(signal, _)| signal);
            for heard in overheard.filter(|heard| heard.frame.to != node && heard.end <= start.start).rev() {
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
        let longest_gap = 2 * exchanges(&scenario, 1) + 2 * scenario.eifs().picoseconds() + u64::from(scenario.backoff().cw_max + 3) * scenario.slot.picoseconds();
        let (roster, fault) = (Roster::new(&run), Fault::new());
        let mut network = Network::<1>::new(&run, &roster, &fault);
        for _ in 0..3 {
            network.log = Some(Vec::new());
            let step = longest_gap / 64;
            let is_alive = (0..3 * 64).any(|_| {
                network.play_for(step);
                network.log.as_ref().is_some_and(|log| !log.is_empty())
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
