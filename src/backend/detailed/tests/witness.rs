//! What chance decided in a run, besides the fate of its signals.

use crate::wlan::Picoseconds;

#[derive(Default)]
pub struct Witness {
    pub draws: Vec<Draw>,
    /// Each frame's time, sender and receiver.
    pub arrivals: Vec<(Picoseconds, usize, usize)>,
}

/// A new backoff counter.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Draw {
    pub time: Picoseconds,
    pub node: usize,
    pub window: f64,
    pub slots: u32,
}
