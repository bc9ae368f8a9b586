//! Closed-form models of a saturated network. The backoff does not depend on frame
//! lengths, so a point's fixed point is solved once and each run only adds its loads.

mod cascade;
mod chain;
mod full_duplex;
mod half_duplex;
#[cfg(test)]
mod tests;

use crate::wlan::{Duplex, Load, Metric, Metrics, Microseconds, Param, ParamSet, Scenario, TIMING, utilization_pct};
use cascade::Cascade;
use full_duplex::FullDuplex;
use half_duplex::HalfDuplex;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Variant {
    /// Murad and Eltawil 2019, as printed.
    Paper,
    /// The exact longest colliding frame in half duplex, and the corrected P_s in full duplex.
    Refined,
    /// Bianchi 2000's τ.
    Bianchi,
    Cascade,
}

impl Variant {
    pub fn models(self) -> ParamSet {
        use Param::*;
        let shared = TIMING.and(ParamSet::of(&[Nodes, Duplex, Aggregation, Rho, Slot, CwMin, CwMax]));
        match self {
            Self::Paper | Self::Refined | Self::Cascade => shared.and(ParamSet::of(&[RetryLimit])),
            Self::Bianchi => shared,
        }
    }
}

pub struct Model<'a> {
    scenario: &'a Scenario,
    solution: Solution<'a>,
}

enum Solution<'a> {
    Half(HalfDuplex<'a>),
    Full(FullDuplex),
    Cascade(Cascade<'a>),
}

/// The outcome of the backoff, whatever the loads.
struct Contention {
    tau_ap: f64,
    tau_sta: f64,
    collision_probability: Option<f64>,
    drop_probability: Option<f64>,
}

/// Transmissions delivered per microsecond.
struct Deliveries {
    downlink: f64,
    uplink: f64,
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

/// The chance that `count` nodes, each sending with probability `tau`, all stay silent.
fn silence(tau: f64, count: u32) -> f64 {
    libm::pow(1.0 - tau, f64::from(count))
}

fn collision_times_descending(scenario: &Scenario, shares: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut times: Vec<f64> = shares.map(|share| scenario.collision_time(share).0).collect();
    times.sort_by(|a, b| b.total_cmp(a));
    times
}
