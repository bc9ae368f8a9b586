//! The gaps that all nodes share, on the simulation's clock.

use crate::wlan::{Microseconds, Picoseconds, Scenario};

pub struct Times {
    pub slot: Picoseconds,
    pub sifs: Picoseconds,
    pub difs: Picoseconds,
    /// The shortest that any node waits after a busy medium: DIFS, or its AIFS.
    pub shortest_gap: Picoseconds,
    /// What EIFS adds to a node's gap.
    pub eifs_surplus: Picoseconds,
    pub sense_delay: Picoseconds,
    /// The PHY header of a control frame.
    pub control_header: Picoseconds,
    /// From the end of a frame until its sender gives up on a response that has not begun.
    pub timeout: Picoseconds,
    /// From a timeout within a TXOP until its holder goes on.
    pub pifs: Picoseconds,
    /// With its propagation delay.
    pub cf_end: Picoseconds,
}

impl Times {
    pub fn new(scenario: &Scenario) -> Self {
        let slot = scenario.slot.picoseconds();
        let sifs = scenario.sifs.picoseconds();
        let control_header = scenario.control_header().picoseconds();
        let gaps = scenario.roles().map(|role| scenario.aifs_of(role).unwrap_or(scenario.difs));
        Self {
            slot,
            sifs,
            difs: scenario.difs.picoseconds(),
            shortest_gap: gaps.map(Microseconds::picoseconds).min().unwrap_or(0),
            eifs_surplus: scenario.eifs().picoseconds() - scenario.difs.picoseconds(),
            sense_delay: scenario.sense_delay.picoseconds(),
            control_header,
            pifs: sifs + slot,
            cf_end: (scenario.cf_end_frame() + scenario.propagation).picoseconds(),
            timeout: sifs + slot + control_header,
        }
    }
}
