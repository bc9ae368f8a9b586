//! The general engine: Poisson traffic, frame errors and measured delay.
//! docs/traffic.md states its rules.

mod contention;
mod network;
#[cfg(test)]
mod tests;

use super::traffic::Record;
use super::{Run, warmup};
use crate::wlan::{Metrics, Param, ParamSet, Seconds, TIMING};
use network::Network;

pub const MODELS: ParamSet = {
    use Param::*;
    TIMING
        .and(ParamSet::of(&[Nodes, Duplex, Aggregation, Rho, Slot, CwMin, CwMax, RetryLimit, Runs, Duration, Warmup]))
        .and(ParamSet::of(&[Uplink, Downlink, QueueFrames, FrameErrorRate, SelfInterference, MeasureDelay]))
        .with_values_per_station()
};

pub fn choose_warmup(run: &Run) -> Seconds {
    warmup::choose(run.scenario, || Network::new(run))
}

pub fn play(run: &Run) -> Record {
    let mut network = Network::new(run);
    network.play_for(run.warmup.picoseconds());
    network.play_for(run.scenario.duration.picoseconds())
}

pub fn simulate(run: &Run) -> Metrics {
    let mut metrics = play(run).metrics(run);
    warmup::probe_for_jam(run, &mut metrics, || Network::new(run));
    metrics
}
