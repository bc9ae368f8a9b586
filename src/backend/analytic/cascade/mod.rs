//! `analytic-cascade`, a model that holds at every size. docs/cascade.md derives it.
//!
//! Time is counted in idle slots, and nodes are taken as independent only at the end of one. What
//! follows until the next idle slot is a cascade of rounds: each has the nodes of the last that drew 0.

mod backoff;
mod full_duplex;
mod half_duplex;
mod rates;
mod restart;
mod solver;
#[cfg(test)]
mod tests;

use super::terms::{Contention, Deliveries, collision_times_descending};
use crate::wlan::{Duplex, Load, Scenario};
use rates::{Rates, Sends};

pub struct Cascade<'a> {
    scenario: &'a Scenario,
    rates: Rates,
}

impl<'a> Cascade<'a> {
    pub fn solve(scenario: &'a Scenario) -> Self {
        let rates = match scenario.duplex {
            Duplex::Half => half_duplex::rates(scenario),
            Duplex::Full => full_duplex::rates(scenario),
        };
        Self { scenario, rates }
    }

    fn of_all_nodes(&self, rate: fn(Sends) -> f64) -> f64 {
        rate(self.rates.ap) + self.scenario.stations() as f64 * rate(self.rates.station)
    }

    pub fn contention(&self) -> Contention {
        let drops = self.of_all_nodes(|sends| sends.drops);
        Contention {
            tau_ap: self.rates.ap.tau(),
            tau_sta: self.rates.station.tau(),
            collision_probability: Some(self.of_all_nodes(|sends| sends.collided) / self.of_all_nodes(Sends::attempts)),
            drop_probability: Some(drops / (drops + self.of_all_nodes(Sends::deliveries))),
        }
    }

    pub fn deliveries(&self, loads: &[Load]) -> Deliveries {
        let (scenario, rates) = (self.scenario, &self.rates);
        // In full duplex the AP's frame is always on the air.
        let shares: Vec<f64> = match scenario.duplex {
            Duplex::Half => loads.iter().map(|load| load.share()).chain([1.0]).collect(),
            Duplex::Full => vec![1.0],
        };
        let success_us = shares.iter().map(|&share| scenario.success_time(share).0).sum::<f64>() / shares.len() as f64;
        let collision_us = backoff::dot(&rates.collisions, &collision_times_descending(scenario, shares.into_iter()));
        let slot_us = scenario.slot.0 + rates.exchanges * success_us + collision_us;
        Deliveries {
            downlink: rates.ap.deliveries() / slot_us,
            uplink: rates.station.deliveries() * loads.len() as f64 / slot_us,
        }
    }
}
