//! η where either direction of an exchange may carry more: with A-MPDUs, or with sizes in bytes.
//!
//! Φ counts all of the uplink's payload, and so can pass 1. Only the lesser payload has the other beside it.

use super::roster::{Flow, Roster};
use crate::backend::shared::run::Run;
use crate::backend::shared::tally::without_rounding_noise;
use crate::wlan::{Duplex, NEVER, Picoseconds, utilization_pct};

/// Payloads are in units of `payload_bytes`.
pub struct Overlap {
    /// By node, for the APs: the latest delivery in its cell. Those of one exchange come at the same instant.
    latest: Vec<(Picoseconds, f64)>,
    /// The lesser payloads of all exchanges that delivered both ways.
    lesser: f64,
}

impl Overlap {
    /// `None` where the uplink never carries more, so that η follows from Φ.
    pub fn new(run: &Run, roster: &Roster) -> Option<Self> {
        let is_needed = run.scenario.duplex == Duplex::Full && (roster.has_ampdus || run.scenario.has_sizes());
        is_needed.then(|| Self { latest: vec![(NEVER, 0.0); roster.nodes.len()], lesser: 0.0 })
    }

    pub fn count_delivery(&mut self, run: &Run, roster: &Roster, flow: Flow, frames: u32, now: Picoseconds) {
        let payload = f64::from(frames) * run.share(flow.direction, flow.link);
        let (time, other) = std::mem::replace(&mut self.latest[roster.links[flow.link].ap], (now, payload));
        if time == now {
            self.lesser += payload.min(other);
        }
    }

    /// `carried` is all that was delivered.
    pub fn utilization_pct(&self, carried: f64) -> f64 {
        utilization_pct(without_rounding_noise(self.lesser / (carried - self.lesser)))
    }
}
