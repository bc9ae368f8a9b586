//! The present time, and the timers that are set.
//!
//! Events of one instant happen in the order of `Event`, and those of one kind in node order. So a frame that
//! ends just as another begins does not overlap it, a response that ends at its timeout counts, and two
//! counters that end together both send before either node could reply.

use super::roster::NodeId;
use crate::wlan::{NEVER, Picoseconds};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Event {
    /// This node may have sensed a collision for long enough. It comes first, so that all who collided can stop.
    Abort(NodeId),
    /// Of every signal that ends at this instant.
    SignalsEnd,
    Timeout(NodeId),
    Arrival,
    /// SIFS has passed, and this node's next frame is due.
    Response(NodeId),
    /// The data that this node's CTS has cleared begins, and its answer is due.
    Answer(NodeId),
    /// PIFS has passed since a failure within this node's TXOP.
    Recovery(NodeId),
    CounterEnds(NodeId),
    /// This node's signal has been on the air for the sensing delay.
    Lock(NodeId),
    /// This node's data frame has been on the air for the reply delay.
    HeaderSent(NodeId),
}

#[derive(Default)]
pub struct Clock {
    now: Picoseconds,
    /// A timer is never cancelled. Whoever set it checks whether it still matters.
    timers: BinaryHeap<Reverse<(Picoseconds, Event)>>,
}

impl Clock {
    pub fn now(&self) -> Picoseconds {
        self.now
    }

    pub fn set_timer(&mut self, time: Picoseconds, event: Event) {
        self.timers.push(Reverse((time, event)));
    }

    /// Moves on to the first event before `end`, among the timers and those that the parts have `foreseen`.
    /// If there is none, it moves on to `end`.
    #[inline]
    pub fn advance(&mut self, foreseen: [(Picoseconds, Event); 3], end: Picoseconds) -> Option<Event> {
        let mut next = self.timers.peek().map_or((NEVER, Event::Arrival), |timer| timer.0);
        let mut is_timer = true;
        for candidate in foreseen {
            if candidate.0 <= next.0 && candidate < next {
                (next, is_timer) = (candidate, false);
            }
        }
        self.now = next.0.min(end);
        if next.0 >= end {
            return None;
        }
        if is_timer {
            self.timers.pop();
        }
        Some(next.1)
    }
}
