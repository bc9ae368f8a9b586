//! The general engine: Poisson traffic, frame errors and measured delay.
//! docs/model.md states its rules, but for these:
//!
//! - A frame that finds its node's backoff over and the channel busy draws a new one.
//! - At the retry limit, the AP drops the frame of that last attempt.
//! - A station aggregates only the frames that it holds at that attempt.
//! - A full-duplex collision among stations lasts as long as the AP's frame if the AP holds one for any of them,
//!   because it starts to reply. That costs the AP no retry.
//! - An exchange that delivers nothing ends as `collision_wait` says, and any other takes the time of a success.

mod contention;
mod network;
mod nodes;
#[cfg(test)]
mod tests;
mod trace;

use crate::backend::shared::keeper::Keeper;
use crate::backend::shared::queues::Record;
use crate::backend::shared::run::Run;
use crate::backend::shared::warmup;
use crate::wlan::{Metrics, Param, ParamSet, Seconds, TIMING};
use network::Network;

pub const MODELS: ParamSet = {
    use Param::*;
    TIMING
        .and(ParamSet::of(&[Nodes, Duplex, Aggregation, Rho, Slot, CwMin, CwMax, RetryLimit, Runs, Duration, Warmup]))
        .and(ParamSet::of(&[QueueFrames, SelfInterference, MeasureDelay]))
        .and(ParamSet::of(&[DataRate, Uplink, Downlink, FrameErrorRate]).with_values_per_station())
};

pub fn choose_warmup(run: &Run) -> Seconds {
    warmup::choose(run.scenario, || Network::new(run))
}

fn play(run: &Run) -> (Record, Keeper) {
    let mut network = Network::new(run);
    network.play_for(run.warmup.picoseconds());
    network.start_keeping();
    (network.play_for(run.scenario.duration.picoseconds()), network.keeper)
}

#[cfg(test)]
pub fn tally(run: &Run) -> crate::backend::shared::tally::Tally {
    play(run).0.tally
}

pub fn simulate(run: &Run) -> Metrics {
    let (record, keeper) = play(run);
    let mut metrics = keeper.finish(record, run);
    warmup::probe_for_jam(run, &mut metrics, || Network::new(run));
    metrics
}
