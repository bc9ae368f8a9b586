//! Full duplex: the paper's sections IV and V.

use super::chain::{Stationary, bianchi_tau, stationary};
use super::terms::{Contention, Deliveries, silence};
use super::variant::Variant;
use crate::stats::bisect;
use crate::wlan::Scenario;

pub struct FullDuplex {
    ap: Role,
    station: Role,
    stations: f64,
    /// Bianchi's chain is half duplex and never drops, so it gives τ and no probabilities.
    has_own_chain: bool,
    exchanges_per_us: f64,
}

/// The AP or a station, and what it sees of the others.
struct Role {
    p: f64,
    beta: f64,
    chain: Stationary,
}

impl Role {
    fn new(scenario: &Scenario, p: f64, beta: f64) -> Self {
        Self { p, beta, chain: stationary(scenario, p, beta) }
    }

    /// Transmissions delivered per step, as the sender or in reply.
    fn deliveries(&self) -> f64 {
        self.chain.tau * (1.0 - self.p) + (1.0 - self.chain.tau) * self.beta
    }
}

/// Both roles when the stations send with `tau_sta`. The AP depends on nothing else,
/// so the fixed point has one unknown.
fn roles(scenario: &Scenario, tau_sta: f64) -> (Role, Role) {
    let stations = scenario.stations() as f64;
    let others_silent = silence(tau_sta, scenario.nodes - 2);
    let ap = Role::new(scenario, 1.0 - others_silent, stations * tau_sta * others_silent);
    let ap_addresses_another = ap.chain.tau * (stations - 1.0) / stations;
    let p = 1.0 - others_silent * (1.0 - ap_addresses_another);
    let station = Role::new(scenario, p, ap.chain.tau * others_silent / stations);
    (ap, station)
}

impl FullDuplex {
    pub fn solve(scenario: &Scenario, variant: Variant) -> Self {
        let stations = scenario.stations() as f64;
        let (ap, station) = if variant == Variant::Bianchi {
            let tau = bianchi_tau(scenario);
            let p = 1.0 - silence(tau, scenario.nodes - 1);
            let role = || Role { p, beta: 0.0, chain: Stationary { tau, drops: 0.0 } };
            (role(), role())
        } else {
            roles(scenario, bisect(0.0, 1.0, |tau| tau - roles(scenario, tau).1.chain.tau))
        };
        let (tau_ap, tau_sta) = (ap.chain.tau, station.chain.tau);

        // P_s × P_tr. The paper's last term has a 1/(n − 1) that its own p_AP does not.
        let both_ends = tau_ap * tau_sta / if variant == Variant::Refined { 1.0 } else { stations };
        let one_end = tau_ap * (1.0 - tau_sta) + stations * tau_sta * (1.0 - tau_ap);
        let success = (one_end + both_ends) * silence(tau_sta, scenario.nodes - 2);
        let idle = (1.0 - tau_ap) * silence(tau_sta, scenario.nodes - 1);
        let collision = (1.0 - idle - success).max(0.0);
        let slot_us = idle * scenario.slot.0
            + success * scenario.success_time(1.0).0
            + collision * scenario.collision_time(1.0).0;
        Self { ap, station, stations, has_own_chain: variant != Variant::Bianchi, exchanges_per_us: success / slot_us }
    }

    pub fn contention(&self) -> Contention {
        let all_nodes = |rate: fn(&Role) -> f64| rate(&self.ap) + self.stations * rate(&self.station);
        let drops = all_nodes(|role| role.chain.drops);
        let drop_probability = if drops > 0.0 { drops / (drops + all_nodes(Role::deliveries)) } else { 0.0 };
        Contention {
            tau_ap: self.ap.chain.tau,
            tau_sta: self.station.chain.tau,
            collision_probability: self
                .has_own_chain
                .then(|| all_nodes(|role| role.chain.tau * role.p) / all_nodes(|role| role.chain.tau)),
            drop_probability: self.has_own_chain.then_some(drop_probability),
        }
    }

    pub fn deliveries(&self) -> Deliveries {
        Deliveries { downlink: self.exchanges_per_us, uplink: self.exchanges_per_us }
    }
}
