//! Uplink loads: the symmetry ratio ρ and what aggregation makes of it.

use super::Aggregation;
use std::fmt;
use std::sync::Arc;

/// A station's payload as a share of the access point's.
#[derive(Clone, Debug, PartialEq)]
pub enum Rho {
    Fixed(f64),
    /// Drawn uniformly, for each station and run.
    Choice(Arc<[f64]>),
    PerStation(Arc<[f64]>),
}

impl Rho {
    /// Keeps γ = ⌊1/ρ⌋ a countable number of frames.
    pub const MIN: f64 = 1e-6;

    /// The equally likely values of ρ at a station picked at random.
    pub fn values(&self) -> &[f64] {
        match self {
            Self::Fixed(rho) => std::slice::from_ref(rho),
            Self::Choice(values) | Self::PerStation(values) => values,
        }
    }

    /// In rising order.
    pub fn distinct_values(&self) -> Vec<f64> {
        let mut values = self.values().to_vec();
        values.sort_by(f64::total_cmp);
        values.dedup();
        values
    }

    pub fn is_random(&self) -> bool {
        matches!(self, Self::Choice(_))
    }

    /// The exact expectation of `quantity` at a station picked at random.
    pub fn expect(&self, quantity: impl Fn(f64) -> f64) -> f64 {
        self.values().iter().map(|&rho| quantity(rho)).sum::<f64>() / self.values().len() as f64
    }
}

impl fmt::Display for Rho {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Fixed(rho) => write!(f, "{rho}"),
            Self::Choice(values) => write!(f, "{{choice: {values:?}}}"),
            Self::PerStation(values) => write!(f, "{{per_station: {values:?}}}"),
        }
    }
}

/// What a station sends at once when its queue is full.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Load {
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
        (f64::from(frames) * self.rho).min(1.0)
    }
}

/// η = (1 + Φ)/2.
pub fn utilization_pct(phi: f64) -> f64 {
    50.0 * (1.0 + phi)
}
