//! Φ where the spec gives sizes in bytes. Either direction may then carry more, and only the lesser payload of an
//! exchange has the other beside it.

use super::roster::Roster;
use crate::backend::shared::run::Run;
use crate::backend::shared::tally::without_rounding_noise;
use crate::wlan::{Metric, Metrics, utilization_pct};

/// Payloads are in units of `payload_bytes`.
pub struct Overlap {
    /// By node, of its latest transmission.
    sent: Vec<f64>,
    overlapped: f64,
}

impl Overlap {
    /// What is on the air when the measurement begins is taken for one frame.
    pub fn new(run: &Run, roster: &Roster) -> Self {
        let sent = roster.nodes.iter().map(|node| run.share(node.role.direction(), node.links.start)).collect();
        Self { sent, overlapped: 0.0 }
    }

    pub fn note_sent(&mut self, node: usize, payload: f64) {
        self.sent[node] = payload;
    }

    /// This `uplink` payload was delivered beside the latest transmission of the `ap`.
    pub fn count(&mut self, uplink: f64, ap: usize) {
        self.overlapped += uplink.min(self.sent[ap]);
    }

    /// `carried` is all that was delivered.
    pub fn set_metrics(&self, carried: f64, metrics: &mut Metrics) {
        // Some of what the AP sent may have been lost.
        let overlapped = self.overlapped.min(carried / 2.0);
        let phi = without_rounding_noise(overlapped / (carried - overlapped));
        metrics.set(Metric::Phi, phi);
        metrics.set(Metric::Utilization, utilization_pct(phi));
    }
}
