//! The frames that wait to be sent, and the metrics of their waiting. Both simulators use it.

mod arrivals;
mod delays;
mod flow;
mod queues;
mod record;
mod waiting;

pub use flow::Flow;
pub use queues::Fate;
pub use record::Record;

use super::tally::Tally;
use super::warmup::State;
use super::{AP, Run};
use crate::backend::random::Purpose;
use crate::wlan::{Keep, Picoseconds};
use queues::Queues;

pub const NEVER: Picoseconds = Picoseconds::MAX;

pub struct Traffic {
    pub uplink: Queues,
    pub downlink: Queues,
}

impl Traffic {
    pub fn new(run: &Run) -> Self {
        Self {
            uplink: Queues::new(run, &run.scenario.uplink, Purpose::UplinkArrivals),
            downlink: Queues::new(run, &run.scenario.downlink, Purpose::DownlinkArrivals),
        }
    }

    /// The direction in which `node` sends.
    pub fn queues_of(&mut self, node: usize) -> &mut Queues {
        if node == AP { &mut self.downlink } else { &mut self.uplink }
    }

    pub fn holds_frame(&self, node: usize) -> bool {
        if node == AP { self.downlink.holds_any() } else { self.uplink.holds_for(node - 1) }
    }

    pub fn next_arrival(&self) -> Picoseconds {
        self.uplink.next_arrival().min(self.downlink.next_arrival())
    }

    /// Lets the next frame arrive. Returns its node if that was empty.
    pub fn admit(&mut self) -> Option<usize> {
        if self.uplink.next_arrival() <= self.downlink.next_arrival() {
            let (station, was_empty) = self.uplink.admit();
            return was_empty.then_some(station + 1);
        }
        let was_empty = !self.downlink.holds_any();
        self.downlink.admit();
        was_empty.then_some(AP)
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
