//! Things that fall due, and their order: timers, the ends of signals, and the ends of counters.

use crate::wlan::{NEVER, Picoseconds};

/// A time and a rank in one number, so that a single comparison tells which of two is first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Due(u128);

impl Due {
    pub const NEVER: Self = Self::new(NEVER, 0);

    /// Of two at the same `time`, the lower `rank` is first.
    pub const fn new(time: Picoseconds, rank: u64) -> Self {
        Self((time as u128) << 64 | rank as u128)
    }

    pub fn time(self) -> Picoseconds {
        (self.0 >> 64) as Picoseconds
    }

    pub fn rank(self) -> u64 {
        self.0 as u64
    }
}

pub struct Agenda {
    /// It is looked at far more often than it changes, and is often the only one.
    next: Due,
    /// The others, from the last to the first.
    later: Vec<Due>,
}

impl Agenda {
    pub const EMPTY: Self = Self { next: Due::NEVER, later: Vec::new() };

    /// `Due::NEVER` if there is none.
    pub fn next(&self) -> Due {
        self.next
    }

    #[inline(always)]
    pub fn add(&mut self, due: Due) {
        if self.next.time() == NEVER {
            self.next = due;
        } else {
            self.add_to_others(due);
        }
    }

    /// Few come before a new one. Walking past those costs less than a heap does.
    fn add_to_others(&mut self, due: Due) {
        if due < self.next {
            return self.later.push(std::mem::replace(&mut self.next, due));
        }
        self.later.push(due);
        let later = self.later.as_mut_slice();
        let mut place = later.len() - 1;
        while place > 0 && later[place - 1] < due {
            later[place] = later[place - 1];
            place -= 1;
        }
        later[place] = due;
    }

    #[inline]
    pub fn remove(&mut self, due: Due) {
        if due == self.next {
            self.remove_next();
        } else {
            self.later.retain(|&other| other != due);
        }
    }

    pub fn remove_next(&mut self) {
        self.next = self.later.pop().unwrap_or(Due::NEVER);
    }
}
