//! The receivers of eight nodes in a row: the sum of powers at each, and the signal that each aims at.
//!
//! They lie together so that one `Group` of a signal's powers changes them all with no further lookup.

use super::lock::Lock;
use crate::backend::detailed::node_set::{OCTET, Octet, for_each_member};
use crate::backend::detailed::paths::Receiver;
use crate::backend::detailed::row::{Group, Power};
use crate::wlan::Picoseconds;

#[derive(Default)]
pub struct Radios {
    /// Of all signals of other nodes.
    sums: [Power; OCTET],
    energy_thresholds: [Power; OCTET],
    /// What its own signal adds to its interference now. It does not sense that.
    leaks: [Power; OCTET],
    /// One means something only while its node is `aiming`.
    pub locks: [Lock; OCTET],
    /// Those that try to receive a signal, those of them that have locked on it, and those that have sent meanwhile.
    pub aiming: Octet,
    pub locked: Octet,
    pub duplex: Octet,
    /// Those whose sum has reached their energy threshold.
    loud: Octet,
}

impl Radios {
    /// There may be fewer than eight.
    pub fn new(receivers: &[Receiver]) -> Self {
        let threshold = |member| receivers.get(member).map_or(Power::MAX, |own: &Receiver| own.energy_threshold);
        Self { energy_thresholds: std::array::from_fn(threshold), ..Self::default() }
    }

    pub fn sensing(&self) -> Octet {
        self.locked | self.loud
    }

    /// All that reaches its receiver, its own signal included.
    pub fn total_at(&self, member: usize) -> Power {
        self.sums[member] + self.leaks[member]
    }

    pub fn turn_away(&mut self, members: Octet) {
        self.aiming &= !members;
        self.locked &= !members;
    }

    pub fn set_leak(&mut self, member: usize, leak: Power, now: Picoseconds) {
        self.leaks[member] = leak;
        self.note(1 << member, now);
    }

    /// Adds a group's powers with a `sign` of 1, and takes them off with −1.
    #[inline(always)]
    pub fn add(&mut self, group: &Group, sign: Power, now: Picoseconds) {
        let mut quiet: Octet = 0;
        for member in 0..OCTET {
            self.sums[member] += sign * group.powers[member];
            // Every CPU can read the signs of several numbers at once, and not all can compare them.
            quiet |= Octet::from((self.sums[member] - self.energy_thresholds[member]).is_negative()) << member;
        }
        self.loud = !quiet;
        self.note(group.reached, now);
    }

    #[inline(always)]
    fn note(&mut self, members: Octet, now: Picoseconds) {
        for_each_member(members & self.aiming, |member| {
            let total = self.total_at(member);
            self.locks[member].note(now, total);
        });
    }
}
