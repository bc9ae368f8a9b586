//! Everything counted in one phase of a run, and its metrics.

use super::flow::Flow;
use crate::backend::shared::run::Run;
use crate::backend::shared::tally::Tally;
use crate::wlan::{Direction, Metric, Metrics};

pub struct Record {
    pub tally: Tally,
    pub uplink: Flow,
    pub downlink: Flow,
}

impl Record {
    pub fn metrics(&self, run: &Run) -> Metrics {
        let mut metrics = self.tally.metrics(run);
        Flow::add_metrics([&self.uplink, &self.downlink], self.tally.elapsed, &mut metrics);
        for (metric, value) in [
            (Metric::UplinkDrift, self.uplink.backlog_drift(self.tally.elapsed)),
            (Metric::DownlinkDrift, self.downlink.backlog_drift(self.tally.elapsed)),
            (Metric::Offered, self.offered_mbps(run)),
        ] {
            if let Some(value) = value {
                metrics.set(metric, value);
            }
        }
        metrics
    }

    fn offered_mbps(&self, run: &Run) -> Option<f64> {
        if Direction::BOTH.into_iter().any(|direction| run.scenario.has_saturated_queue(direction)) {
            return None;
        }
        let payloads = (0..run.loads.len()).map(|station| self.offered(run, station)).sum();
        Some(self.tally.mbps(run, payloads))
    }

    /// What has arrived for both of a station's flows, in units of `payload_bytes`.
    pub fn offered(&self, run: &Run, station: usize) -> f64 {
        let uplink = self.uplink.arrivals[station] as f64 * run.share(Direction::Uplink, station);
        uplink + self.downlink.arrivals[station] as f64 * run.share(Direction::Downlink, station)
    }
}
