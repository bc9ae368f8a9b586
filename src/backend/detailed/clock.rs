//! The present time, and the timers that are set.
//!
//! Events of one instant happen in the order of `Event`, and those of one kind in node order. So a frame that
//! ends just as another begins does not overlap it, a response that ends at its timeout counts, and two
//! counters that end together both send before either node could reply.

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
    /// PIFS has passed since a failure within its TXOP.
    Recovery,
    CounterEnds,
    /// Its signal has been on the air for the sensing delay.
    Lock,
    /// Its data frame has been on the air for the reply delay.
    HeaderSent,
}

/// A time, an event and a node in one number, so that a single comparison tells which of two is first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Due(u128);

impl Due {
    pub fn new(time: Picoseconds, event: Event, node: NodeId) -> Self {
        Self(u128::from(time) << 64 | (event as u128) << 32 | node as u128)
    }

    fn time(self) -> Picoseconds {
        (self.0 >> 64) as Picoseconds
    }

    fn event(self) -> Event {
        use Event::*;
        const IN_ORDER: [Event; 10] =
            [Abort, SignalsEnd, Timeout, Arrival, Response, Answer, Recovery, CounterEnds, Lock, HeaderSent];
        IN_ORDER[usize::from((self.0 >> 32) as u8)]
    }

    fn node(self) -> NodeId {
        self.0 as u32 as NodeId
    }
}

#[derive(Default)]
pub struct Clock {
    now: Picoseconds,
    /// From the last to the next. A timer is never cancelled: whoever set it checks whether it still matters.
    timers: Vec<Due>,
}

impl Clock {
    pub fn now(&self) -> Picoseconds {
        self.now
    }

    #[inline]
    pub fn set_timer(&mut self, time: Picoseconds, event: Event, node: NodeId) {
        // Timers are short, so few come before a new one. Walking past those costs less than a heap does.
        let timer = Due::new(time, event, node);
        self.timers.push(timer);
        let timers = self.timers.as_mut_slice();
        let mut place = timers.len() - 1;
        while place > 0 && timers[place - 1] < timer {
            timers[place] = timers[place - 1];
            place -= 1;
        }
        timers[place] = timer;
    }

    /// Moves on to the first event before `end`, among the timers and the one that the parts have `foreseen`.
    /// If there is none, it moves on to `end`.
    #[inline]
    pub fn advance(&mut self, foreseen: Due, end: Picoseconds) -> Option<(Event, NodeId)> {
        let timer = self.timers.last().copied().filter(|&timer| timer < foreseen);
        let next = timer.unwrap_or(foreseen);
        self.now = next.time().min(end);
        if self.now == end {
            return None;
        }
        if timer.is_some() {
            self.timers.pop();
        }
        Some((next.event(), next.node()))
    }
}
