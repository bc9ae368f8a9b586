//! The rate at which each node sends to each other.

use super::roster::{Flow, RateId, Roster};

pub struct Rates {
    /// By `Flow::place`.
    current: Vec<RateId>,
}

impl Rates {
    pub fn new(roster: &Roster) -> Self {
        Self { current: roster.links.iter().flat_map(|link| [link.rates.start; 2]).collect() }
    }

    pub fn pick(&self, flow: Flow) -> RateId {
        self.current[flow.place()]
    }
}
