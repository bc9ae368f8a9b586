//! `simulation-detailed`: 802.11 frame by frame, each node with its own view of the channel.
//! docs/detailed.md states its rules.
//!
//! Each part owns its state, and only `network` knows them all:
//!
//! | Part | Owns |
//! | --- | --- |
//! | `roster` | The nodes and links, with their settings and `paths`. A run never changes it. |
//! | `medium` | The signals on the air, and who can decode each |
//! | `access` | The NAV, EIFS, backoff counters and windows |
//! | `exchange` | What each node is in the middle of |
//! | `traffic` | The queues, their retries, and the choice among them |
//! | `rates` | The rate of each flow, and what its rule remembers. `traffic` holds it. |
//! | `meter` | What is counted and kept |
//! | `network` | The clock. It hands each event to the parts, and their results to each other. |
//!
//! A frame's life: `access` grants a node the channel, `exchange` makes a frame of what `traffic` holds, and
//! `medium` carries it. Its end is heard by `access` and answered by `exchange`. An ACK or a timeout makes an
//! outcome, which `traffic` settles, `meter` counts, and `access` turns into the next backoff.

mod access;
mod agenda;
mod clock;
mod exchange;
mod head_start;
mod link_rate;
mod medium;
mod meter;
mod network;
mod node_formula;
mod node_set;
mod outcome;
mod overlap;
mod packing;
mod paths;
mod rates;
mod reach;
mod roster;
mod row;
mod signal;
mod spread;
mod subframes;
mod support;
#[cfg(test)]
mod tests;
mod times;
mod traffic;

pub use head_start::has_head_start;
pub use support::check;

use super::cost::Cost;
use super::placement::Placement;
use super::random::Seed;
use super::shared::run::{Run, Simulated};
use super::shared::{warmup, work};
use crate::wlan::{FRAME_TIMES, Keep, Metric, Metrics, Param, ParamSet, Scenario};
use network::Network;
use node_formula::Fault;
use roster::Roster;
use std::ops::Range;

pub const MODELS: ParamSet = {
    use Param::*;
    FRAME_TIMES
        .and(ParamSet::of(&[Nodes, Duplex, Aggregation, Rho, Access, Slot, Sifs, Difs, Runs, Duration, Warmup]))
        .and(ParamSet::of(&[CwMin, CwMax, RetryLimit, AfterSuccess, AfterFailure, AfterDrop, AfterReply, ApPriority]))
        .and(ParamSet::of(&[Uplink, Downlink, QueueFrames, FrameErrorRate, SelfInterference, MeasureDelay]))
        .and(ParamSet::of(&[UplinkBytes, DownlinkBytes, UplinkLoad, DownlinkLoad, UplinkBurst, DownlinkBurst]))
        .and(ParamSet::of(&[StationGroups, HiddenProbability, SenseDelay]))
        .and(ParamSet::of(&[
            FullDuplexStations,
            ReplyDelay,
            BusyTone,
            ThreeNode,
            BystanderWait,
            CollisionAbort,
            ReplyDuringTimeout,
        ]))
        .and(ParamSet::of(&[AmpduFrames, MissedBlockAck, AccessCategory, Aifsn, Txop, Arrivals, ApAfterFailure]))
        .and(ParamSet::of(&[Layout, Radius, Cells, CellSpacing, Channels]))
        .and(ParamSet::of(&support::RADIO))
        .with_values_per_station()
};

pub fn simulate(scenario: &Scenario, seed: Seed, numbers: Range<u32>, keep: Keep) -> Simulated {
    // A set of nodes is as many machine words as the network needs.
    let play = match scenario.node_count() {
        ..=64 => play::<1>,
        65..=256 => play::<4>,
        257..=2048 => play::<32>,
        _ => play::<{ support::MOST_NODES / 64 }>,
    };
    numbers.map(|number| play(Run::new(scenario, seed, number).keeping(keep))).collect()
}

/// An error says which rule gave no number.
fn play<const W: usize>(run: Run) -> Result<Metrics, String> {
    if let Some(placement) = Placement::new(run.scenario, run.seed, run.number) {
        placement.check_losses(placement.sites.len())?;
    }
    let roster = Roster::new(&run);
    let fault = Fault::new();
    let run = run.warming_up(|run| warmup::choose(run.scenario, || Network::<W>::new(run, &roster, &fault)));
    let mut network = Network::<W>::new(&run, &roster, &fault);
    network.play_for(run.warmup.picoseconds());
    let mut metrics = network.measure();
    warmup::probe_for_jam(&run, &mut metrics, || Network::<W>::new(&run, &roster, &fault));
    if let Some(count) = reach::unreachable_stations(&roster) {
        metrics.set(Metric::Unreachable, count as f64);
    }
    fault.into_inner().map_or(Ok(metrics), Err)
}

/// Rough figures from the benchmarks; only their ratios matter.
pub fn cost(scenario: &Scenario) -> Cost {
    let nodes = scenario.node_count() as f64;
    let per_event = if scenario.has_layout() { 500.0 + 30.0 * nodes.min(250.0) } else { 300.0 + 15.0 * nodes };
    let events = work::most_events(scenario) * scenario.cell_count() as f64;
    Cost { nanoseconds_per_run: events * per_event + 60.0 * work::arrivals(scenario) + 5.0 * nodes * nodes, batch: 1 }
}
