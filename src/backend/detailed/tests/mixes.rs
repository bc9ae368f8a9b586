//! Random mixes of all that this simulator has. Each is refused with a reason, or keeps the invariants.

use crate::backend::detailed::network::Network;
use crate::backend::detailed::roster::{Flow, Roster};
use crate::backend::detailed::rule::Fault;
use crate::backend::detailed::signal::Signal;
use crate::backend::detailed::simulate;
use crate::backend::shared::queues::Fate;
use crate::backend::shared::run::Run;
use crate::backend::{Backend, Seed};
use crate::testing::{config, scenario};
use crate::wlan::{Detail, Direction, Metric, Picoseconds, Scenario};
use proptest::prelude::*;
use proptest::test_runner::TestRunner;
use std::cell::Cell;

/// A mix takes one entry of each list.
const FEATURES: &[&[&str]] = &[
    &["nodes=2", "nodes=3", "nodes=5", "nodes=9"],
    &[
        "phy=802.11a",
        "phy=802.11g aggregation=dual",
        "phy=802.11n mcs=7 ampdu_frames=16",
        "phy=802.11ac mcs={per_station:[0],rest:7} ampdu_frames={ap:64,rest:4}",
        "phy=802.11ax mcs=9 ampdu_frames=64 after_missed_block_ack=resend",
        "phy=802.11n mcs=best ampdu_frames={per_station:[1],rest:8}",
    ],
    &["", "", "duplex=half", "full_duplex_stations=1"],
    &["rho=1", "rho=0.3", "rho={per_station:[0.1],rest:1}"],
    &["", "access=rts_cts"],
    &[
        "",
        "station_groups=2",
        "hidden_probability=0.3",
        "layout=disc radius_m=30",
        "layout=ring radius_m=20 cells=4 cell_spacing_m=40 cancellation_db=100",
        "layout=disc cells=3 shadowing_db=6 cancellation_db=105 reply_when=link_allows",
        "layout=disc cells=2 tx_power_dbm={ap:20,rest:5} energy_threshold_dbm=-62",
    ],
    &["", "busy_tone=true", "three_node=true", "busy_tone=true three_node=true"],
    &["", "bystander_wait=difs", "reply_delay_us=0", "reply_during_timeout=true"],
    &["", "", "collision_abort_us=24", "collision_abort_us={ap:0,rest:never}"],
    &["", "frame_error_rate=0.3", "self_interference_error_rate=0.5"],
    &["", "retry_limit=0", "retry_limit={ap:unlimited,rest:2}"],
    &[
        "",
        "cw_after_success=cw/2 cw_after_failure=cw+random*cw",
        "cw_after_reply=keep",
        "cw_after_success=idle_slots*backlog",
    ],
    &["", "ap_priority=random", "ap_priority=-airtime_ms"],
    &[
        "",
        "access_category=voice",
        "access_category={ap:video,per_station:[voice],rest:background}",
        "access_category={per_station:[none],rest:best_effort} txop_us=3000",
    ],
    &[
        "",
        "downlink_fps=0",
        "uplink_fps=400 downlink_fps=400",
        "uplink_fps={per_station:[50],rest:saturated} downlink_fps=3000 queue_frames=5",
        "uplink_fps=2000 downlink_fps=100 arrivals=periodic",
    ],
    &["", "", "sense_delay_us=0", "sense_delay_us=30"],
];

const MILLISECOND: Picoseconds = 1_000_000_000;

fn mixes() -> impl Strategy<Value = String> {
    let picks: Vec<_> = FEATURES.iter().map(|&options| prop::sample::select(options)).collect();
    picks.prop_map(|picks| format!("cw_max=64 duration_s=0.05 warmup_s=0.01 {}", picks.join(" ")))
}

#[test]
fn a_mix_of_features_is_refused_or_keeps_the_invariants() {
    let played = Cell::new(0);
    let outcome = TestRunner::new(config(2000)).run(&(mixes(), any::<u64>()), |(settings, seed)| {
        let scenario = scenario(&settings);
        if let Err(refusal) = Backend::Detailed.check(&scenario) {
            prop_assert!(!refusal.problem.is_empty() && !refusal.way_out.is_empty());
            return Ok(());
        }
        played.set(played.get() + 1);
        check_frames(&scenario, Seed(seed))?;
        check_stations(&scenario, Seed(seed))
    });
    outcome.unwrap();
    assert!(played.get() > 1000, "only {} mixes were played", played.get());
}

fn check_frames(scenario: &Scenario, seed: Seed) -> Result<(), TestCaseError> {
    let run = Run::new(scenario, seed, 0);
    let (roster, fault) = (Roster::new(&run), Fault::new());
    let mut network = Network::<1>::new(&run, &roster, &fault);
    network.log = Some(Vec::new());
    let record = network.play_for(200 * MILLISECOND);
    let received = record.tally.links.iter().fold([0, 0], |[up, down], link| [up + link.uplink, down + link.downlink]);
    for ((direction, flow), received) in
        [(Direction::Uplink, &record.uplink), (Direction::Downlink, &record.downlink)].into_iter().zip(received)
    {
        let [acknowledged, dropped] = [Fate::Delivered, Fate::Dropped].map(|fate| flow.departures[fate as usize]);
        if !scenario.has_saturated_queue(direction) {
            let held = network.buffers().of(direction).held();
            prop_assert_eq!(flow.arrivals.iter().sum::<u64>(), acknowledged + dropped + flow.overflows + held);
        }
        // None is delivered twice: only a frame whose ACK was lost, or is still to come, is received and not acknowledged.
        let in_hand: u64 =
            (0..roster.links.len()).map(|link| u64::from(roster.lane(Flow { link, direction }).most_frames())).sum();
        prop_assert!((acknowledged..=acknowledged + dropped + in_hand).contains(&received));
    }

    let signals: Vec<Signal> = network.log.replace(Vec::new()).unwrap().iter().map(|&(signal, _)| signal).collect();
    let mut silent_since = vec![0; roster.nodes.len()];
    for signal in &signals {
        prop_assert!(signal.start >= silent_since[signal.frame.from], "two frames at once: {signal:?}");
        silent_since[signal.frame.from] = signal.end;
    }
    // A node may starve, but it is never left in an exchange that nothing will end.
    let mut waiting = network.engaged();
    for _ in 0..50 {
        network.play_for(MILLISECOND);
        let log = network.log.replace(Vec::new()).unwrap();
        waiting = (waiting & network.engaged()) - log.iter().map(|(signal, _)| signal.frame.from).collect();
        if waiting.is_empty() {
            break;
        }
    }
    prop_assert!(waiting.is_empty(), "hung: {waiting:?}");
    prop_assert!(signals.last().is_some_and(|last| last.end > 100 * MILLISECOND), "the network fell silent");
    Ok(())
}

fn check_stations(scenario: &Scenario, seed: Seed) -> Result<(), TestCaseError> {
    let metrics = simulate(scenario, seed, 0..1, [Detail::Stations].into_iter().collect()).unwrap().remove(0);
    let stations = &metrics.details.as_ref().unwrap().stations;
    let sum: f64 = stations.iter().map(|station| station.get(Metric::Throughput).unwrap()).sum();
    prop_assert_eq!(stations.len(), scenario.stations());
    prop_assert!((sum - metrics.get(Metric::Throughput).unwrap()).abs() <= 1e-9 * sum);
    Ok(())
}
