//! The general engine: Poisson traffic, frame errors and measured delay.
//! docs/traffic.md states its rules.

mod delays;
mod direction;
mod network;
#[cfg(test)]
mod tests;

use super::tally::Tally;
use super::{Run, warmup};
use crate::wlan::{Direction, Metric, Metrics, Microseconds, Param, ParamSet, Seconds, Subject, TIMING};
use direction::Flow;
use network::Network;

pub const MODELS: ParamSet = {
    use Param::*;
    TIMING
        .and(ParamSet::of(&[Nodes, Duplex, Aggregation, Rho, Slot, CwMin, CwMax, RetryLimit, Runs, Duration, Warmup]))
        .and(ParamSet::of(&[Uplink, Downlink, QueueFrames, FrameErrorRate, SelfInterference, MeasureDelay]))
};

/// Everything counted in the measured part of a run.
pub struct Record {
    pub tally: Tally,
    uplink: Flow,
    downlink: Flow,
}

pub fn choose_warmup(run: &Run) -> Seconds {
    warmup::choose(run.scenario, || Network::new(run))
}

pub fn play(run: &Run) -> Record {
    let mut network = Network::new(run);
    network.play_for(run.warmup.picoseconds());
    network.play_for(run.scenario.duration.picoseconds())
}

pub fn simulate(run: &Run) -> Metrics {
    let Record { tally, uplink, downlink } = play(run);
    let mut metrics = tally.metrics(run);
    for metric in Metric::all_about(|subject| matches!(subject, Subject::Backlog(_) | Subject::Delay(..))) {
        let flow_of = |direction| if direction == Direction::Uplink { &uplink } else { &downlink };
        let value = match metric.subject() {
            Subject::Backlog(direction) => flow_of(direction).backlog(tally.elapsed),
            Subject::Delay(direction, wait, statistic) => {
                flow_of(direction).delays(wait).statistic(statistic).map(Microseconds::milliseconds)
            }
            _ => None,
        };
        if let Some(value) = value {
            metrics.set(metric, value);
        }
    }
    for (direction, flow) in [(Direction::Uplink, &uplink), (Direction::Downlink, &downlink)] {
        if let Some(drift) = flow.backlog_drift(tally.elapsed) {
            metrics.set(Metric::backlog_drift(direction), drift);
        }
    }
    let arrivals: u64 = uplink.arrivals.iter().chain(&downlink.arrivals).sum();
    metrics.set(Metric::QueueLoss, (uplink.overflows + downlink.overflows) as f64 / arrivals as f64);
    if uplink.is_poisson && downlink.is_poisson {
        let per_station = uplink.arrivals.iter().zip(&downlink.arrivals).zip(&run.loads);
        let payloads: f64 = per_station.map(|((&up, &down), load)| up as f64 * load.rho + down as f64).sum();
        let elapsed = Microseconds::from_picoseconds(tally.elapsed);
        metrics.set(Metric::Offered, payloads * run.scenario.payload.bits() / elapsed.0);
    }
    metrics
}
