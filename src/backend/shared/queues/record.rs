//! Everything counted in one phase of a run, and its metrics.

use super::flow::Flow;
use crate::backend::shared::run::Run;
use crate::backend::shared::tally::Tally;
use crate::wlan::{Direction, Metric, Metrics, Microseconds};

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
        let per_station = self.uplink.arrivals.iter().zip(&self.downlink.arrivals).zip(&run.loads);
        let payloads: f64 = per_station.map(|((&up, &down), load)| up as f64 * load.rho + down as f64).sum();
        Some(payloads * run.scenario.payload.bits() / Microseconds::from_picoseconds(self.tally.elapsed).0)
    }
}
