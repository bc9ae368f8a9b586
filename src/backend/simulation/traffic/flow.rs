//! What happened to one direction's frames in one phase of a run.

use super::delays::Delays;
use crate::wlan::{Picoseconds, Wait};

#[derive(Default)]
pub struct Flow {
    /// Whether any station's queue is fed by arrivals.
    pub is_poisson: bool,
    /// By station, those that overflowed included.
    pub arrivals: Vec<u64>,
    pub overflows: u64,
    /// Frames that left their queue, by `Fate`.
    #[cfg(test)]
    pub departures: [u64; 2],
    /// The integral of the frames held over time.
    pub(super) frame_picoseconds: u128,
    /// The same up to the middle of the phase, and how long that is.
    pub(super) first_half: (u128, Picoseconds),
    pub(super) access_delays: Delays,
    pub(super) total_delays: Delays,
}

impl Flow {
    /// The mean frames held. A saturated queue has no such number.
    pub fn backlog(&self, elapsed: Picoseconds) -> Option<f64> {
        self.is_poisson.then(|| self.frame_picoseconds as f64 / elapsed as f64)
    }

    /// The mean frames held in the second half, less that in the first.
    pub fn backlog_drift(&self, elapsed: Picoseconds) -> Option<f64> {
        let (early, half) = self.first_half;
        let late = self.frame_picoseconds - early;
        self.is_poisson.then(|| late as f64 / (elapsed - half) as f64 - early as f64 / half as f64)
    }

    pub fn delays(&self, wait: Wait) -> &Delays {
        match wait {
            Wait::Access => &self.access_delays,
            Wait::Total => &self.total_delays,
        }
    }
}
