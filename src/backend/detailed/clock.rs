//! The present time, and the timers that are set.
//!
//! Events of one instant happen in the order of `Event`, and those of one kind in node order. So a frame that
//! ends just as another begins does not overlap it, a response that ends at its timeout counts, and two
//! counters that end together both send before either node could reply.

use super::agenda::{Agenda, Due};
use super::roster::NodeId;
use crate::wlan::Picoseconds;

/// All but `SignalsEnd` and `Arrival` happen to one node.
#[derive(Clone, Copy)]
pub enum Event {
    /// It may have sensed a collision for long enough. This comes first, so that all who collided can stop.
    Abort,
    /// Of every signal that ends at this instant.
    SignalsEnd,
    Timeout,
    Arrival,
    /// SIFS has passed, and its next frame is due.
    Response,
    /// The data that its CTS has cleared begins, and its answer is due.
    Answer,
    /// PIFS has passed since a failure within its TXOP, and it looks whether the medium is idle.
    Pifs,
    /// It was. All look before any sends, or else node numbers would decide who goes on.
    Recovery,
    CounterEnds,
    /// Its signal has been on the air for the sensing delay.
    Lock,
    /// Its data frame has been on the air for the reply delay.
    HeaderSent,
}

impl Event {
    const IN_ORDER: [Self; 11] = {
        use Event::*;
        [Abort, SignalsEnd, Timeout, Arrival, Response, Answer, Pifs, Recovery, CounterEnds, Lock, HeaderSent]
    };

    pub fn at(self, time: Picoseconds, node: NodeId) -> Due {
        Due::new(time, (self as u64) << 32 | node as u64)
    }

    fn of(due: Due) -> (Self, NodeId) {
        (Self::IN_ORDER[(due.rank() >> 32) as usize], due.rank() as u32 as NodeId)
    }
}

pub struct Clock {
    now: Picoseconds,
    /// A timer is never cancelled: whoever set it checks whether it still matters.
    timers: Agenda,
}

impl Clock {
    pub const AT_START: Self = Self { now: 0, timers: Agenda::EMPTY };

    pub fn now(&self) -> Picoseconds {
        self.now
    }

    #[inline]
    pub fn set_timer(&mut self, time: Picoseconds, event: Event, node: NodeId) {
        self.timers.add(event.at(time, node));
    }

    /// Moves on to the first event before `end`, among the timers and the one that the parts have `foreseen`.
    /// If there is none, it moves on to `end`.
    #[inline]
    pub fn advance(&mut self, foreseen: Due, end: Picoseconds) -> Option<(Event, NodeId)> {
        let is_timer = self.timers.next() < foreseen;
        let next = if is_timer { self.timers.next() } else { foreseen };
        if next.time() >= end {
            self.now = end;
            return None;
        }
        if is_timer {
            self.timers.remove_next();
        }
        self.now = next.time();
        Some(Event::of(next))
    }
}
