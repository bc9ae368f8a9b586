//! Closed-form models of a saturated network. The backoff does not depend on frame
//! lengths, so a point's fixed point is solved once and each run only adds its loads.

mod cascade;
mod chain;
mod full_duplex;
mod half_duplex;
mod terms;
#[cfg(test)]
mod tests;
mod variant;

pub use variant::Variant;

use crate::wlan::{Duplex, Load, Metric, Metrics, Microseconds, Scenario, utilization_pct};
use cascade::Cascade;
use full_duplex::FullDuplex;
use half_duplex::HalfDuplex;

pub struct Model<'a> {
    scenario: &'a Scenario,
    solution: Solution<'a>,
}

enum Solution<'a> {
    Half(HalfDuplex<'a>),
    Full(FullDuplex),
    Cascade(Cascade<'a>),
}

impl<'a> Model<'a> {
    pub fn solve(scenario: &'a Scenario, variant: Variant) -> Self {
        let solution = match scenario.duplex {
            _ if variant == Variant::Cascade => Solution::Cascade(Cascade::solve(scenario)),
            Duplex::Half => Solution::Half(HalfDuplex::solve(scenario, variant)),
            Duplex::Full => Solution::Full(FullDuplex::solve(scenario, variant)),
        };
        Self { scenario, solution }
    }

    pub fn metrics(&self, loads: &[Load]) -> Metrics {
        let share = mean(loads, Load::share);
        let gamma = mean(loads, |load| f64::from(load.frames));
        let (contention, deliveries) = match &self.solution {
            Solution::Half(model) => (model.contention(), model.deliveries(loads)),
            Solution::Full(model) => (model.contention(), model.deliveries()),
            Solution::Cascade(model) => (model.contention(), model.deliveries(loads)),
        };
        let phi = if self.scenario.duplex == Duplex::Full { share } else { 0.0 };
        let downlink = deliveries.downlink * self.scenario.payload.bits();
        let uplink = deliveries.uplink * self.scenario.payload.bits() * share;
        // Little's law, with one frame at the head of each node's queue.
        let latency = Microseconds(f64::from(self.scenario.nodes) / (deliveries.downlink + deliveries.uplink * gamma));

        let mut metrics = Metrics::default();
        metrics.set(Metric::Throughput, downlink + uplink);
        metrics.set(Metric::DownlinkThroughput, downlink);
        metrics.set(Metric::UplinkThroughput, uplink);
        metrics.set(Metric::Latency, latency.milliseconds());
        metrics.set(Metric::Phi, phi);
        metrics.set(Metric::Gamma, gamma);
        metrics.set(Metric::Utilization, utilization_pct(phi));
        metrics.set(Metric::TauAp, contention.tau_ap);
        metrics.set(Metric::TauSta, contention.tau_sta);
        if let Some(probability) = contention.collision_probability {
            metrics.set(Metric::Collision, probability);
        }
        if let Some(probability) = contention.drop_probability {
            metrics.set(Metric::Drop, probability);
        }
        metrics
    }
}

/// Summed as offsets from the first, so that equal loads give exactly their value.
fn mean(loads: &[Load], quantity: impl Fn(Load) -> f64) -> f64 {
    let first = quantity(loads[0]);
    first + loads.iter().map(|&load| quantity(load) - first).sum::<f64>() / loads.len() as f64
}
