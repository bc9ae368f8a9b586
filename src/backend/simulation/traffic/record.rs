//! Everything counted in one phase of a run, and its metrics.

use super::flow::Flow;
use crate::backend::simulation::Run;
use crate::backend::simulation::tally::Tally;
use crate::wlan::{Direction, Keyword, Metric, Metrics, Microseconds, Subject};

pub struct Record {
    pub tally: Tally,
    pub uplink: Flow,
    pub downlink: Flow,
}

impl Record {
    pub fn metrics(&self, run: &Run) -> Metrics {
        let mut metrics = self.tally.metrics(run);
        for &metric in Metric::ALL {
            if let Some(value) = self.of_queues(metric, run) {
                metrics.set(metric, value);
            }
        }
        metrics
    }

    fn flow(&self, direction: Direction) -> &Flow {
        if direction == Direction::Uplink { &self.uplink } else { &self.downlink }
    }

    fn of_queues(&self, metric: Metric, run: &Run) -> Option<f64> {
        let elapsed = self.tally.elapsed;
        match (metric, metric.subject()) {
            (Metric::UplinkDrift, _) => self.uplink.backlog_drift(elapsed),
            (Metric::DownlinkDrift, _) => self.downlink.backlog_drift(elapsed),
            (_, Subject::Backlog(direction)) => self.flow(direction).backlog(elapsed),
            (_, Subject::Delay(direction, wait, statistic)) => {
                self.flow(direction).delays(wait).statistic(statistic).map(Microseconds::milliseconds)
            }
            (_, Subject::Overflow) => {
                let arrivals: u64 = self.uplink.arrivals.iter().chain(&self.downlink.arrivals).sum();
                Some((self.uplink.overflows + self.downlink.overflows) as f64 / arrivals as f64)
            }
            (_, Subject::Offer) => self.offered_mbps(run),
            _ => None,
        }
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
