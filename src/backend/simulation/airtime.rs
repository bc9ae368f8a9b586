//! Busy periods of a saturated run, on the simulation's clock.

use crate::backend::shared::run::Run;
use crate::wlan::{Duplex, Load, Picoseconds};

/// Indexed by node: how long the channel is busy when that node's frame is the longest sent.
pub struct Airtime {
    pub slot: Picoseconds,
    pub success: Vec<Picoseconds>,
    pub collision: Vec<Picoseconds>,
}

impl Airtime {
    pub fn new(run: &Run) -> Self {
        let Run { scenario, loads, .. } = run;
        // In full duplex the AP answers whatever it hears, so its frame is always on the air.
        let longest = |load: &Load| if scenario.duplex == Duplex::Full { 1.0 } else { load.share() };
        let shares = || std::iter::once(1.0).chain(loads.iter().map(longest));
        Self {
            slot: scenario.slot.picoseconds(),
            success: shares().map(|share| scenario.success_time(share).picoseconds()).collect(),
            collision: shares().map(|share| scenario.collision_time(share).picoseconds()).collect(),
        }
    }
}
