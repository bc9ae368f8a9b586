//! What the extremes of their SINR tell of eight listeners at once, with no walk over the stretches.
//!
//! No span has more hazard than it would at the lowest SINR, nor less than at the highest. Most listeners are
//! bystanders for which these bounds leave nothing open: they surely have the first part, or surely none.

use super::decoding::{Bounds, Decoder, HOPELESS};
use super::draws::Draws;
use super::radios::{Extremes, octet};
use crate::backend::detailed::node_set::{OCTET, Octet};
use crate::backend::detailed::paths::tenth_power;
use fearless_simd::{f64x8, prelude::*};

pub struct Glance {
    /// These three are each listener's `Bounds`.
    least_preamble_chances: [f64; OCTET],
    least_part_chances: [f64; OCTET],
    least_hazards: [f64; OCTET],
    /// A bystander whose first two draws are below this has the preamble, and the first part unless it is `hopeless`.
    limits: [f64; OCTET],
    /// Those that can have no part.
    pub hopeless: Octet,
    parts: u32,
}

impl Glance {
    #[inline(always)]
    pub fn new<S: Simd>(simd: S, decoder: &Decoder, extremes: Extremes<S>) -> Self {
        let weights = &decoder.weights;
        let worst = tenth_power(extremes.worst);
        // A draw below 1 − hazard survives.
        let preamble = f64x8::splat(simd, 1.0) - worst * weights.preamble;
        let part = f64x8::splat(simd, 1.0) - worst * weights.longest_part;
        let least_hazards = tenth_power(extremes.best) * weights.shortest_part;
        let is_hopeless = least_hazards.simd_gt(HOPELESS);
        Self {
            least_preamble_chances: preamble.into(),
            least_part_chances: part.into(),
            least_hazards: least_hazards.into(),
            limits: is_hopeless.select(preamble, preamble.min(part)).into(),
            hopeless: octet(is_hopeless),
            parts: decoder.schedule.count,
        }
    }

    /// Whether a bystander has the preamble, and the first part unless it is `hopeless`. If so, its draws are used up.
    #[inline(always)]
    pub fn settles(&self, member: usize, draws: &mut Draws) -> bool {
        let is_settled = draws.two_are_far_below(self.limits[member]);
        if is_settled {
            let parts_tried = std::hint::select_unpredictable(self.hopeless >> member & 1 == 1, self.parts, 1);
            draws.pass(1 + parts_tried);
        }
        is_settled
    }

    #[inline(always)]
    pub fn bounds(&self, member: usize) -> Bounds {
        Bounds {
            least_preamble_chance: self.least_preamble_chances[member],
            least_part_chance: self.least_part_chances[member],
            least_hazard: self.least_hazards[member],
        }
    }
}
