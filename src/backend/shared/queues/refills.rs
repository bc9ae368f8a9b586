//! When the frames of a saturated queue came, taken as the limit of overload: the queue is full from the start, and
//! gets a frame whenever one leaves.

use crate::wlan::Picoseconds;
use std::collections::VecDeque;

pub struct Refills {
    /// The frames at its head that were there from the start. Counting them spares a long queue its memory.
    original: usize,
    later: VecDeque<Picoseconds>,
}

impl Refills {
    pub fn new(capacity: usize) -> Self {
        Self { original: capacity, later: VecDeque::new() }
    }

    pub fn head_arrived(&self) -> Picoseconds {
        if self.original > 0 { 0 } else { self.later[0] }
    }

    /// The frame at `position` leaves. A saturated A-MPDU may hold more than the queue, whose last then leaves.
    pub fn replace(&mut self, position: usize, now: Picoseconds) {
        let position = position.min(self.original + self.later.len() - 1);
        if position < self.original {
            self.original -= 1;
        } else {
            self.later.remove(position - self.original);
        }
        self.later.push_back(now);
    }
}
