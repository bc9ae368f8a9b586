//! The gaps that all nodes share, on the simulation's clock.

use crate::wlan::{Picoseconds, Scenario};

pub struct Times {
    pub slot: Picoseconds,
    pub sifs: Picoseconds,
    pub difs: Picoseconds,
    pub eifs: Picoseconds,
    pub sense_delay: Picoseconds,
    /// The PHY header of a control frame.
    pub control_header: Picoseconds,
    /// From the end of a frame until its sender gives up on a response that has not begun.
    pub timeout: Picoseconds,
}

impl Times {
    pub fn new(scenario: &Scenario) -> Self {
        let slot = scenario.slot.picoseconds();
        let sifs = scenario.sifs.picoseconds();
        let control_header = scenario.control_header().picoseconds();
        Self {
            slot,
            sifs,
            difs: scenario.difs.picoseconds(),
            eifs: scenario.eifs().picoseconds(),
            sense_delay: scenario.sense_delay.picoseconds(),
            control_header,
            timeout: sifs + slot + control_header,
        }
    }
}
