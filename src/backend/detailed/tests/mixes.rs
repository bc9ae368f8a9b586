//! Random mixes of all that this simulator has. Each is refused with a reason, or keeps the invariants and the
//! manual's rules.

use super::features::{ALL, assert_for_all, mixes};
use super::helpers::MILLISECOND;
use super::monitor;
use crate::backend::detailed::network::Network;
use crate::backend::detailed::node_formula::Fault;
use crate::backend::detailed::roster::Roster;
use crate::backend::detailed::signal::Signal;
use crate::backend::detailed::simulate;
use crate::backend::shared::queues::Fate;
use crate::backend::shared::run::Run;
use crate::backend::{Backend, Seed};
use crate::testing::{config, scenario};
use crate::wlan::{Detail, Direction, Metric, Scenario};
use proptest::prelude::*;
use proptest::test_runner::TestRunner;
use std::cell::Cell;

fn short_mixes() -> impl Strategy<Value = String> {
    mixes(&ALL, |_| true).prop_map(|settings| format!("duration_s=0.05 warmup_s=0.01 {settings}"))
}

/// To try more mixes than usual, set `MIXES`.
#[test]
fn every_signal_of_a_mix_is_the_one_that_the_manual_calls_for() {
    let count = std::env::var("MIXES").map_or(1000, |count| count.parse().unwrap());
    let mut signals = 0;
    assert_for_all(count, short_mixes(), |settings, seed| {
        // The monitor cannot know which station a random priority picks.
        let scenario = scenario(&settings.replace("ap_priority=random", "ap_priority=wait_ms*station"));
        signals += monitor::replay(&scenario, seed, 100 * MILLISECOND)?;
        Ok(())
    });
    println!("{signals} signals in {count} mixes");
    assert!(signals > 100 * count);
}

/// The two crossed frames have different rates, and so their headers end at different times.
#[test]
fn only_the_leader_of_a_dead_heat_is_answered_whatever_their_rates() {
    let settings = "cw_max=64 nodes=5 layout=ring radius_m=2 cells=2 cell_spacing_m=30 phy=802.11g rho=0.3 \
        data_rate_mbps=adaptive collision_abort_us={ap:0,rest:never} self_interference_error_rate=0.5 sense_delay_us=30";
    for seed in 0..40 {
        monitor::replay(&scenario(settings), Seed(seed), 100 * MILLISECOND).unwrap();
    }
}

/// It has given up the uplink frame, and a fade keeps it from locking on the AP's. So it senses nothing, and counts.
#[test]
fn a_third_node_that_misses_the_frame_of_the_ap_counts_again() {
    let settings = "cw_max=64 nodes=9 layout=disc radius_m=25 fading_m=1 cancellation_db=105 energy_threshold_dbm=-62 \
        phy=802.11n mcs=ideal ampdu_frames=8 full_duplex_stations=1 rho=0.3 three_node=true reply_during_timeout=true \
        collision_abort_us=24 cw_after_reply=keep";
    monitor::replay(&scenario(settings), Seed(1139), 100 * MILLISECOND).unwrap();
}

#[test]
fn a_mix_of_features_is_refused_or_keeps_the_invariants() {
    let played = Cell::new(0);
    let outcome = TestRunner::new(config(2000)).run(&(short_mixes(), any::<u64>()), |(settings, seed)| {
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
        let in_hand: u64 = roster
            .links
            .iter()
            .map(|link| u64::from(roster.rate(link.rates.end - 1).packing(direction).most_frames()))
            .sum();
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
