//! Pairs of networks that must play alike, and what an exchange must never do to itself, over random mixes.

use super::features::{PROTOCOL, assert_for_all, mixes};
use super::helpers::{MILLISECOND, log_of};
use crate::backend::Seed;
use crate::backend::detailed::network::Network;
use crate::backend::detailed::node_formula::Fault;
use crate::backend::detailed::roster::Roster;
use crate::backend::detailed::signal::Signal;
use crate::backend::detailed::simulate;
use crate::backend::random::{Purpose, Stream};
use crate::backend::shared::run::Run;
use crate::stats::Sample;
use crate::testing::scenario;
use crate::wlan::{Detail, FrameKind, Keep, Metric, NEVER, Picoseconds};
use proptest::prelude::*;

fn has_none(entry: &str, words: &[&str]) -> bool {
    !words.iter().any(|word| entry.contains(word))
}

/// Cells 5 km apart, with so many stations each. Those stand on both sides of their AP, and some are hidden.
fn far_cells(sizes: &[usize]) -> String {
    let mut cells = Vec::new();
    for (cell, &size) in sizes.iter().enumerate() {
        let y = 5000 * cell;
        let stations: Vec<String> = [4, -27, 27, -9][..size].iter().map(|x| format!("[{x},{y}]")).collect();
        cells.push(format!("{{ap:[0,{y}],stations:[{}]}}", stations.join(",")));
    }
    format!("layout={{cells:[{}]}}", cells.join(","))
}

/// What happens in one cell, each with its time. Nodes are named by their place in the cell.
#[derive(Default)]
struct Story {
    /// Signals and windows.
    acts: Vec<(Picoseconds, String)>,
    /// Who decoded each signal, which chance may decide.
    fates: Vec<(Picoseconds, String)>,
}

/// A node's counters depend on its place in its cell alone.
fn story_of(settings: &str, cell: usize, seed: Seed) -> Story {
    let scenario = scenario(settings);
    let mut members = Vec::new();
    let mut counters = vec![Vec::new(); scenario.node_count()];
    for (number, stations) in scenario.stations_by_cell().enumerate() {
        let nodes: Vec<usize> = [scenario.node_of_ap(number)].into_iter().chain(stations.map(|s| s + 1)).collect();
        for (place, &node) in (0..).zip(&nodes) {
            let mut stream = Stream::new(seed, place, Purpose::Backoff);
            counters[node] = (0..1000).map(|_| stream.below(6)).collect();
        }
        members.push(nodes);
    }
    let run = Run::new(&scenario, seed, 0);
    let roster = Roster::new(&run);
    let fault = Fault::new();
    let mut network = Network::<1>::new(&run, &roster, &fault);
    network.script(&counters.iter().map(Vec::as_slice).collect::<Vec<_>>());
    network.call_witness();
    network.play_for(30 * MILLISECOND);

    let place = |node: usize| members[cell].iter().position(|&member| member == node);
    let mut story = Story::default();
    for (Signal { frame, start, end, .. }, verdict) in network.log.unwrap() {
        if let (Some(from), Some(to)) = (place(frame.from), place(frame.to)) {
            let listeners = [verdict.listeners.decoded, verdict.listeners.informed];
            let heard: Vec<_> = members[cell].iter().map(|&node| listeners.map(|set| set.contains(node))).collect();
            story
                .acts
                .push((end, format!("{} of {} from {from} to {to} since {start}", frame.kind, frame.frame_count)));
            story.fates.push((end, format!("{from}: {heard:?} {:?}", verdict.parts_received)));
        }
    }
    for draw in network.witness.unwrap().draws {
        story.acts.extend(place(draw.node).map(|node| (draw.time, format!("window of {} at {node}", draw.window))));
    }
    story.acts.sort();
    story.fates.sort();
    story
}

fn first_difference(first: &[(Picoseconds, String)], second: &[(Picoseconds, String)]) -> Picoseconds {
    let common = first.iter().zip(second).take_while(|(ours, theirs)| ours == theirs).count();
    [first, second].iter().filter_map(|events| Some(events.get(common)?.0)).min().unwrap_or(NEVER)
}

#[test]
fn cells_far_apart_play_as_they_do_alone() {
    let protocol = mixes(&[&PROTOCOL], |entry| has_none(entry, &["per_station", "random", "error_rate"]));
    let mut equal_to_the_end = 0;
    assert_for_all(300, protocol.prop_map(|mix| format!("{mix} layout=disc")), |mix, seed| {
        let mut stream = Stream::new(seed, 0, Purpose::Placement);
        let sizes: Vec<usize> = (0..2 + stream.below(3)).map(|_| 1 + stream.below(4) as usize).collect();
        let cell = stream.below(sizes.len() as u32) as usize;
        let among_others = story_of(&format!("{mix} {}", far_cells(&sizes)), cell, seed);
        let alone = story_of(&format!("{mix} {}", far_cells(&sizes[cell..=cell])), 0, seed);
        // The two may part only after chance has given one signal two fates.
        let parting = first_difference(&among_others.acts, &alone.acts);
        let by_chance = first_difference(&among_others.fates, &alone.fates);
        let signals_at = |story: &Story| {
            let acts = story.acts.iter().filter(|(time, act)| *time == parting && !act.starts_with("window"));
            acts.cloned().collect::<Vec<_>>()
        };
        equal_to_the_end += usize::from(parting == NEVER);
        if parting == NEVER
            || by_chance < parting
            || (by_chance == parting && signals_at(&among_others) == signals_at(&alone))
        {
            return Ok(());
        }
        Err(format!("cell {cell} of {sizes:?} parts from a lone one at {parting} ps"))
    });
    assert!(equal_to_the_end > 200, "chance parted all but {equal_to_the_end}");
}

#[test]
fn saturation_is_the_limit_of_overload() {
    // A rule that reads the clock or counts frames would see that overload takes time to fill a queue.
    let protocol = mixes(&[&PROTOCOL], |entry| has_none(entry, &["per_station", "backlog", "ap_priority"]));
    const RUN_MS: f64 = 1000.0;
    let cell = "nodes=4 uplink_fps={per_station:[0],rest:200} measure_delay=true warmup_s=0.4 duration_s=0.6";
    assert_for_all(24, protocol.prop_map(|mix| format!("{mix} {cell}")), |mix, seed| {
        let [saturated, overloaded] = ["saturated", "50000"].map(|load| {
            let scenario = scenario(&format!("{mix} downlink_fps={{per_station:[200],rest:{load}}}"));
            simulate(&scenario, seed, 0..6, Keep::from_iter([Detail::Stations])).unwrap()
        });
        for (station, metric) in [(0, Metric::DownlinkTotalMean), (0, Metric::Throughput), (1, Metric::Throughput)] {
            let [saturated, overloaded]: [Sample; 2] = [&saturated, &overloaded].map(|runs| {
                let values = runs.iter().map(|run| run.details.as_ref().unwrap().stations[station].get(metric));
                // On a slow link, the first frame may wait behind the full queues for all of a run.
                values.map(|value| value.unwrap_or(RUN_MS)).collect()
            });
            // Overload refills an A-MPDU's 64 places in 1.3 ms and not at once, which is up to 5% of a frame's wait.
            let allowed =
                4.0 * (saturated.squared_error() + overloaded.squared_error()).sqrt() + 0.05 * saturated.mean();
            if (saturated.mean() - overloaded.mean()).abs() > allowed {
                return Err(format!("{metric} of station {station} is {} and {}", saturated.mean(), overloaded.mean()));
            }
        }
        Ok(())
    });
}

#[test]
fn where_all_hear_each_other_and_nothing_fails_by_itself_no_exchange_destroys_its_own_ack() {
    const CELLS: &[&str] = &[
        "nodes=5",
        "nodes=9 layout=disc radius_m=20 link_margin_db=4",
        "nodes=9 layout=disc radius_m=20 link_margin_db=4 uplink_fps=300 downlink_fps=300",
        "nodes=9 layout=disc radius_m=20 link_margin_db=4 reply_when=link_allows cancellation_db=92",
    ];
    // In space, no node could lock on an ACK that is over within the sensing delay.
    let cells = mixes(&[&PROTOCOL, &[CELLS]], |entry| has_none(entry, &["error_rate", "sense_delay_us=30"]));
    let mut acks = 0;
    assert_for_all(300, cells, |mix, seed| {
        let scenario = scenario(mix);
        let log = log_of(&Run::new(&scenario, seed, 0), 50 * MILLISECOND);
        for (reply, _) in log.iter().filter(|(signal, _)| signal.frame.kind == FrameKind::Reply) {
            let is_own = |ack: &Signal| {
                let is_for_an_end = ack.frame.to == reply.frame.from || Some(ack.frame.to) == reply.frame.listens_to;
                ack.frame.is_acknowledgement() && ack.start == reply.end + scenario.sifs.picoseconds() && is_for_an_end
            };
            for (ack, verdict) in log.iter().filter(|(signal, _)| is_own(signal)) {
                acks += 1;
                let disturbs = |other: &Signal| other.start < ack.end && ack.start < other.end && !is_own(other);
                if !verdict.is_received() && !log.iter().any(|(other, _)| disturbs(other)) {
                    return Err(format!("{ack:?} is {}", verdict.reception));
                }
            }
        }
        Ok(())
    });
    assert!(acks > 3000, "only {acks} ACKs went together");
}
