//! The models, and the parameters that each takes.

use crate::wlan::{Param, ParamSet, TIMING};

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
