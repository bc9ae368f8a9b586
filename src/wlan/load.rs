//! Uplink loads: the symmetry ratio ρ and what aggregation makes of it.

use super::options::Aggregation;
use super::per_node::{Listing, PerNode};
use std::sync::Arc;

/// A station's payload as a share of the access point's.
#[derive(Clone, Debug, PartialEq)]
pub enum Rho {
    Fixed(f64),
    /// Drawn uniformly, for each station and run.
    Choice(Arc<[f64]>),
    Listed(Arc<Listing<f64>>),
}

impl Rho {
    /// Keeps γ = ⌊1/ρ⌋ a countable number of frames.
    pub const MIN: f64 = 1e-6;

    /// The equally likely values of ρ at one of so many `stations`, picked at random.
    pub fn values(&self, stations: usize) -> Vec<f64> {
        match self {
            Self::Fixed(rho) => vec![*rho],
            Self::Choice(values) => values.to_vec(),
            Self::Listed(listing) => PerNode::Listed(listing.clone()).values(stations).collect(),
        }
    }

    /// Where it is drawn, the harmonic mean: at that size, a load in Mb/s has its mean number of frames.
    pub fn mean_at(&self, station: usize) -> f64 {
        match self {
            Self::Fixed(rho) => *rho,
            Self::Choice(values) => values.len() as f64 / values.iter().map(|rho| 1.0 / rho).sum::<f64>(),
            Self::Listed(listing) => PerNode::Listed(listing.clone()).at(station),
        }
    }

    pub fn is_random(&self) -> bool {
        matches!(self, Self::Choice(_))
    }
}

/// What a node sends at once when its queue is full.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Load {
    /// One frame's payload, as a share of `payload_bytes`. Only a size in bytes can be above 1.
    pub rho: f64,
    /// γ, the frames in one transmission.
    pub frames: u32,
}

impl Load {
    pub fn new(rho: f64, aggregation: Aggregation) -> Self {
        let frames = match aggregation {
            Aggregation::Dual if rho <= 0.5 => 2,
            Aggregation::None | Aggregation::Dual => 1,
            // The nudge keeps 1/0.00001, which is 99999.99… in binary, whole.
            Aggregation::Multi => (1.0 / rho * (1.0 + 1e-14)) as u32,
        };
        Self { rho, frames }
    }

    /// ρ_new = γρ.
    pub fn share(self) -> f64 {
        self.share_of(self.frames)
    }

    pub fn share_of(self, frames: u32) -> f64 {
        (f64::from(frames) * self.rho).min(self.rho.max(1.0))
    }
}

/// η = (1 + Φ)/2.
pub fn utilization_pct(phi: f64) -> f64 {
    50.0 * (1.0 + phi)
}
