//! The stationary backoff chain of one node (the paper's section IV-A).
//!
//! The printed b_00 and τ are 0/0 as β → 0. This is the same solution, written as counts
//! per renewal cycle, from one entry into stage 0 to the next.

use super::terms::silence;
use crate::stats::bisect;
use crate::wlan::{PerNode, RetryLimit, Scenario};

/// Rates per step of the chain.
pub struct Stationary {
    pub tau: f64,
    pub drops: f64,
}

/// `p` is the chance that an attempt collides, `beta` that a waiting node gets to reply.
pub fn stationary(scenario: &Scenario, p: f64, beta: f64) -> Stationary {
    let last = scenario.last_stage();
    let (mut attempts, mut waits, mut entries) = (0.0, 0.0, 1.0);
    for stage in 0..=last {
        let wait = mean_wait(f64::from(scenario.window(stage)), beta);
        let reaches_zero = 1.0 - beta * wait;
        if stage == last && scenario.backoff().retry_limit == RetryLimit::Unlimited {
            // The last stage repeats 1/leave times. Scaling the others by `leave` allows p = 1.
            let leave = 1.0 - p * reaches_zero;
            attempts = attempts * leave + entries * reaches_zero;
            waits = waits * leave + entries * wait;
            return Stationary { tau: attempts / (attempts + waits), drops: 0.0 };
        }
        attempts += entries * reaches_zero;
        waits += entries * wait;
        entries *= reaches_zero * p;
    }
    Stationary { tau: attempts / (attempts + waits), drops: entries / (attempts + waits) }
}

/// Mean steps until the counter reaches 0 or a reply cuts it short: (1 − (1 − α^W)/(βW))/β.
pub fn mean_wait(window: f64, beta: f64) -> f64 {
    if beta * window < 1e-3 {
        // Its series in β, where the closed form cancels.
        let term = |order: f64| beta * (window - order) / (order + 1.0);
        return (window - 1.0) / 2.0 * (1.0 - term(2.0) * (1.0 - term(3.0) * (1.0 - term(4.0))));
    }
    (1.0 + libm::expm1(window * libm::log1p(-beta)) / (beta * window)) / beta
}

/// The τ of alike nodes that each send with probability `tau_given(p)`, where p = 1 − (1 − τ)^(n−1).
pub fn symmetric_tau(nodes: u32, tau_given: impl Fn(f64) -> f64) -> f64 {
    bisect(0.0, 1.0, |tau| tau - tau_given(1.0 - silence(tau, nodes - 1)))
}

/// Bianchi's chain is this one with no replies and no retry limit.
pub fn bianchi_tau(scenario: &Scenario) -> f64 {
    let unlimited = Scenario { retry_limit: PerNode::Same(RetryLimit::Unlimited), ..scenario.clone() };
    symmetric_tau(scenario.nodes, |p| stationary(&unlimited, p, 0.0).tau)
}
