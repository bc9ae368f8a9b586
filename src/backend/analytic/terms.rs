//! What every model works out, and the terms that their equations share.

use crate::wlan::Scenario;

/// The outcome of the backoff, whatever the loads.
pub struct Contention {
    pub tau_ap: f64,
    pub tau_sta: f64,
    pub collision_probability: Option<f64>,
    pub drop_probability: Option<f64>,
}

/// Transmissions delivered per microsecond.
pub struct Deliveries {
    pub downlink: f64,
    pub uplink: f64,
}

/// The chance that `count` nodes, each sending with probability `tau`, all stay silent.
pub fn silence(tau: f64, count: u32) -> f64 {
    libm::pow(1.0 - tau, f64::from(count))
}

pub fn collision_times_descending(scenario: &Scenario, shares: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut times: Vec<f64> = shares.map(|share| scenario.collision_time(share).0).collect();
    times.sort_by(|a, b| b.total_cmp(a));
    times
}
