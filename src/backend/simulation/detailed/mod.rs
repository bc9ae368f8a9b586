//! `simulation-detailed`: DCF frame by frame, each node with its own view of the channel.
//! docs/detailed.md states its rules.
//!
//! `medium` knows what is on the air, `receiver` what a node makes of that, and `mac` and `duplex` what it
//! sends. `backoff` is the backoff rule, and `cell` orders the events. Queues, arrivals, tallies and metrics
//! are those of `simulation`.

mod backoff;
mod cell;
mod counters;
mod duplex;
mod mac;
mod medium;
mod nodes;
mod receiver;
#[cfg(test)]
mod tests;
mod times;
mod topology;

use super::keeper::Keeper;
use super::{Run, warmup};
use crate::backend::{Cost, Seed};
use crate::wlan::{FRAME_TIMES, Keep, Metric, Metrics, Param, ParamSet, Scenario};
use cell::Cell;
use std::ops::Range;

pub const MODELS: ParamSet = {
    use Param::*;
    FRAME_TIMES
        .and(backoff::MODELS)
        .and(ParamSet::of(&[Nodes, Duplex, Aggregation, Rho, Access, Slot, Sifs, Difs, Runs, Duration, Warmup]))
        .and(ParamSet::of(&[Uplink, Downlink, QueueFrames, FrameErrorRate, SelfInterference, MeasureDelay]))
        .and(ParamSet::of(&[StationGroups, HiddenProbability, SenseDelay]))
        .and(ParamSet::of(&[FullDuplexStations, ReplyDelay, BusyTone, ThreeNode]))
        .with_values_per_station()
};

pub fn simulate(scenario: &Scenario, seed: Seed, numbers: Range<u32>, keep: Keep) -> Vec<Metrics> {
    // A set of nodes is as many machine words as the cell needs.
    let play = match scenario.nodes {
        ..=64 => play::<1>,
        65..=256 => play::<4>,
        _ => play::<32>,
    };
    numbers.map(|number| play(Run::new(scenario, seed, number).keeping(keep))).collect()
}

fn play<const W: usize>(run: Run) -> Metrics {
    let run = run.warming_up(|run| warmup::choose(run.scenario, || Cell::<W>::new(run)));
    let mut cell = Cell::<W>::new(&run);
    cell.play_for(run.warmup.picoseconds());
    cell.medium.take_usage(cell.now);
    cell.slots_counted = [0; 2];
    cell.keeper = Keeper::new(&run, cell.now);
    cell.traffic.start_keeping(run.keep);

    let record = cell.play_for(run.scenario.duration.picoseconds());
    let (ap_sends, station_sends) = (record.tally.ap, record.tally.stations);
    let (elapsed, stations) = (record.tally.elapsed as f64, run.loads.len() as f64);
    let mut metrics = std::mem::take(&mut cell.keeper).finish(record, &run);
    let [sending, receiving] = cell.medium.take_usage(cell.now);
    metrics.set(Metric::ApSending, sending.ap as f64 / elapsed);
    metrics.set(Metric::ApReceiving, receiving.ap as f64 / elapsed);
    metrics.set(Metric::StationSending, sending.stations as f64 / (stations * elapsed));
    metrics.set(Metric::StationReceiving, receiving.stations as f64 / (stations * elapsed));
    if run.scenario.is_saturated() {
        // Nodes do not share their idle slots here.
        metrics.set(Metric::TauAp, ap_sends.tau(cell.slots_counted[0] as f64));
        metrics.set(Metric::TauSta, station_sends.tau(cell.slots_counted[1] as f64));
    }
    warmup::probe_for_jam(&run, &mut metrics, || Cell::<W>::new(&run));
    metrics
}

/// Rough figures from the benchmarks; only their ratios matter.
pub fn cost(scenario: &Scenario) -> Cost {
    let nodes = f64::from(scenario.nodes);
    let nanoseconds = super::most_events(scenario) * (300.0 + 15.0 * nodes) + 60.0 * super::arrivals(scenario);
    Cost { nanoseconds_per_run: nanoseconds + 5.0 * nodes * nodes, batch: 1 }
}
