//! The frames that wait to be sent, and the metrics of their waiting.

mod arrivals;
mod delays;
mod flow;
mod one_way;
mod record;
mod refills;
mod waiting;

pub use flow::Flow;
pub use one_way::{Fate, PlaceInLine, Queues};
pub use record::Record;

use super::run::Run;
use super::tally::Tally;
use super::warmup::State;
use crate::wlan::{Direction, Keep, Picoseconds};

/// A queue for each station and direction.
pub struct Buffers {
    pub uplink: Queues,
    pub downlink: Queues,
}

impl Buffers {
    pub fn new(run: &Run) -> Self {
        Self { uplink: Queues::new(run, Direction::Uplink), downlink: Queues::new(run, Direction::Downlink) }
    }

    pub fn of(&self, direction: Direction) -> &Queues {
        match direction {
            Direction::Uplink => &self.uplink,
            Direction::Downlink => &self.downlink,
        }
    }

    pub fn of_mut(&mut self, direction: Direction) -> &mut Queues {
        match direction {
            Direction::Uplink => &mut self.uplink,
            Direction::Downlink => &mut self.downlink,
        }
    }

    pub fn next_arrival(&self) -> Picoseconds {
        self.uplink.next_arrival().min(self.downlink.next_arrival())
    }

    /// The direction in which the next frame arrives.
    pub fn next_direction(&self) -> Direction {
        if self.uplink.next_arrival() <= self.downlink.next_arrival() { Direction::Uplink } else { Direction::Downlink }
    }

    /// Call at the start of a phase.
    pub fn halve_at(&mut self, middle: Picoseconds) {
        self.uplink.halve_at(middle);
        self.downlink.halve_at(middle);
    }

    /// Ends a phase at `now`.
    pub fn record(&mut self, tally: Tally, now: Picoseconds) -> Record {
        Record { tally, uplink: self.uplink.take_flow(now), downlink: self.downlink.take_flow(now) }
    }

    /// Call at the end of the warm-up.
    pub fn start_keeping(&mut self, keep: Keep) {
        self.uplink.start_keeping(keep);
        self.downlink.start_keeping(keep);
    }

    pub fn fill(&mut self) {
        self.uplink.fill();
        self.downlink.fill();
    }

    /// After the phase of `record`.
    pub fn state(&self, record: &Record, doublings: i64) -> State {
        State {
            backlog: [self.uplink.held(), self.downlink.held()],
            overflowed: [record.uplink.overflows > 0, record.downlink.overflows > 0],
            doublings,
        }
    }
}
