//! Half duplex: the paper's section II (after Tinnirello, Bianchi and Xiao 2010), and Bianchi 2000.

use super::chain::{bianchi_tau, stationary, symmetric_tau};
use super::terms::{Contention, Deliveries, collision_times_descending, silence};
use super::variant::Variant;
use crate::wlan::{Load, RetryLimit, Scenario};

pub struct HalfDuplex<'a> {
    scenario: &'a Scenario,
    variant: Variant,
    tau: f64,
    /// With nodes sorted by frame length, the chance that a slot holds a collision whose
    /// longest frame is node k's. Node 0 is the AP.
    longest_in_collision: Vec<f64>,
    /// The paper's T_c without the AP: that of the longer of two independent loads.
    station_collision_us: f64,
}

impl<'a> HalfDuplex<'a> {
    pub fn solve(scenario: &'a Scenario, variant: Variant) -> Self {
        let n = scenario.nodes;
        let tau = match variant {
            Variant::Bianchi => bianchi_tau(scenario),
            // Equation 1: 1/τ = 1 + mean backoff − (1 − p)/2.
            _ => symmetric_tau(n, |p| 1.0 / (1.0 / stationary(scenario, p, 0.0).tau - (1.0 - p) / 2.0)),
        };
        let longest_in_collision = (0..n).map(|k| silence(tau, k) * tau * (1.0 - silence(tau, n - 1 - k))).collect();
        let times = collision_times_descending(scenario, scenario.rhos().into_iter());
        let count = times.len() as f64;
        let chance_of_being_longer = |rank: usize| (2.0 * (count - rank as f64) - 1.0) / (count * count);
        let station_collision_us =
            times.iter().enumerate().map(|(rank, time)| chance_of_being_longer(rank) * time).sum();
        Self { scenario, variant, tau, longest_in_collision, station_collision_us }
    }

    pub fn contention(&self) -> Contention {
        let p = 1.0 - silence(self.tau, self.scenario.nodes - 1);
        let drop_probability = match self.scenario.backoff().retry_limit {
            _ if self.variant == Variant::Bianchi => None,
            RetryLimit::Limited(limit) => Some(libm::pow(p, f64::from(limit + 1))),
            RetryLimit::Unlimited => Some(0.0),
        };
        Contention { tau_ap: self.tau, tau_sta: self.tau, collision_probability: Some(p), drop_probability }
    }

    pub fn deliveries(&self, loads: &[Load]) -> Deliveries {
        let scenario = self.scenario;
        let shares = || loads.iter().map(|load| load.share()).chain([1.0]);
        let alone = self.tau * silence(self.tau, scenario.nodes - 1);
        let success_us = alone * shares().map(|share| scenario.success_time(share).0).sum::<f64>();
        let collision_us = if self.variant == Variant::Paper {
            let without_ap: f64 = self.longest_in_collision[1..].iter().sum();
            self.longest_in_collision[0] * scenario.collision_time(1.0).0 + without_ap * self.station_collision_us
        } else {
            let times = collision_times_descending(scenario, shares());
            self.longest_in_collision.iter().zip(times).map(|(chance, time)| chance * time).sum()
        };
        // Equations 6 to 8: a winner that draws 0 sends again at once, and an idle slot ends every busy period.
        let (burst, idle_slots) = match self.variant {
            Variant::Bianchi => (1.0, silence(self.tau, scenario.nodes)),
            _ => (f64::from(scenario.backoff().cw_min) / f64::from(scenario.backoff().cw_min - 1), 1.0),
        };
        let per_node = burst * alone / (idle_slots * scenario.slot.0 + burst * success_us + collision_us);
        Deliveries { downlink: per_node, uplink: per_node * loads.len() as f64 }
    }
}
