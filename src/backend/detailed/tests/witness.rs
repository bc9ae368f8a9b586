//! What chance decided in a run, besides the fate of its signals.

use crate::wlan::Picoseconds;
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Witness {
    pub draws: Vec<Draw>,
    /// Each frame's time, sender and receiver.
    pub arrivals: Vec<(Picoseconds, usize, usize)>,
    /// By the start and sender of each signal: its power at each node, in the simulator's units.
    pub powers: BTreeMap<(Picoseconds, usize), Vec<i64>>,
}

/// A new backoff counter.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Draw {
    pub time: Picoseconds,
    pub node: usize,
    pub window: f64,
    pub slots: u32,
}
