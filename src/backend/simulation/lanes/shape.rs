//! The sizes that all parts of the kernel agree on.

use crate::wlan::Scenario;

pub const LANES: usize = 16;

/// An upper bound on any busy period, in slots.
pub fn busy_slots(scenario: &Scenario) -> u64 {
    let longest = scenario.success_time(1.0).picoseconds().max(scenario.collision_time(1.0).picoseconds());
    longest.div_ceil(scenario.slot.picoseconds())
}
