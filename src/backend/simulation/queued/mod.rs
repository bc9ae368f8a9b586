//! The general engine: Poisson traffic, frame errors and measured delay.
//! docs/traffic.md states its rules.

mod delays;
mod direction;
mod network;
#[cfg(test)]
mod tests;

use super::Run;
use super::tally::Tally;
use crate::wlan::{Metric, Metrics, Microseconds, Param, ParamSet, TIMING};
use direction::Flow;
use network::Network;

pub const MODELS: ParamSet = {
    use Param::*;
    TIMING
        .and(ParamSet::of(&[Nodes, Duplex, Aggregation, Rho, Slot, CwMin, CwMax, RetryLimit, Runs, Duration, Warmup]))
        .and(ParamSet::of(&[Uplink, Downlink, QueueFrames, FrameErrorRate, SelfInterference, MeasureDelay]))
};

const UPLINK_DELAYS: [[Metric; 4]; 2] = {
    use Metric::*;
    [
        [UplinkAccessMean, UplinkAccessP50, UplinkAccessP95, UplinkAccessP99],
        [UplinkTotalMean, UplinkTotalP50, UplinkTotalP95, UplinkTotalP99],
    ]
};
const DOWNLINK_DELAYS: [[Metric; 4]; 2] = {
    use Metric::*;
    [
        [DownlinkAccessMean, DownlinkAccessP50, DownlinkAccessP95, DownlinkAccessP99],
        [DownlinkTotalMean, DownlinkTotalP50, DownlinkTotalP95, DownlinkTotalP99],
    ]
};

/// Everything counted in the measured part of a run.
pub struct Record {
    pub tally: Tally,
    uplink: Flow,
    downlink: Flow,
}

pub fn play(run: &Run) -> Record {
    let mut network = Network::new(run);
    network.play_for(run.scenario.warmup.picoseconds());
    network.play_for(run.scenario.duration.picoseconds())
}

pub fn simulate(run: &Run) -> Metrics {
    let Record { tally, uplink, downlink } = play(run);
    let mut metrics = tally.metrics(run);
    let directions =
        [(&uplink, Metric::UplinkBacklog, UPLINK_DELAYS), (&downlink, Metric::DownlinkBacklog, DOWNLINK_DELAYS)];
    for (flow, backlog, delay_metrics) in directions {
        if flow.is_poisson {
            metrics.set(backlog, flow.frame_picoseconds as f64 / tally.elapsed as f64);
        }
        for (delays, names) in [&flow.access_delays, &flow.total_delays].into_iter().zip(delay_metrics) {
            for (metric, delay) in names.into_iter().zip(delays.summary().into_iter().flatten()) {
                metrics.set(metric, delay.milliseconds());
            }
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
