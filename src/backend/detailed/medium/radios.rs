//! The receivers of eight nodes in a row: the sum of powers at each, and the signal that each aims at.
//!
//! They lie together so that one `Group` of a signal's powers changes them all with no further lookup.

use super::lock::{Lock, Step};
use crate::backend::detailed::node_set::{OCTET, Octet, for_each_member};
use crate::backend::detailed::paths::{Paths, Receiver};
use crate::backend::detailed::roster::NodeId;
use crate::backend::detailed::row::{Group, Power};
use crate::wlan::Picoseconds;

/// From this length on, a full history drops the steps that no lock needs before it grows.
const LONG_HISTORY: usize = 64;

#[derive(Default)]
pub struct Radios {
    /// Of all signals of other nodes.
    sums: [Power; OCTET],
    energy_thresholds: [Power; OCTET],
    /// What its own signal adds to its interference now. It does not sense that.
    leaks: [Power; OCTET],
    /// These four mean something only for those that are `aiming`: at whom, and what they get of that node.
    pub senders: [NodeId; OCTET],
    pub signals: [Power; OCTET],
    /// The highest total since then, and where that time is in `history`.
    peaks: [Power; OCTET],
    first_steps: [usize; OCTET],
    /// It is kept only while any is `aiming`.
    history: Vec<Step>,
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

    /// Call before the sender's powers are added.
    #[inline(always)]
    pub fn aim(&mut self, members: Octet, sender: NodeId, group: &Group) {
        if self.aiming & !members == 0 {
            self.history.clear();
        }
        for_each_member(members, |member| {
            self.senders[member] = sender;
            self.signals[member] = group.powers[member];
            self.peaks[member] = 0;
            self.first_steps[member] = self.history.len();
        });
        self.aiming |= members;
    }

    #[inline]
    pub fn lock_of(&self, member: usize) -> Lock<'_> {
        Lock::new(self.signals[member], &self.history[self.first_steps[member]..], member)
    }

    /// Whether the signal that it aims at is clear enough now to lock on.
    #[inline]
    pub fn can_lock(&self, member: usize, paths: &Paths) -> bool {
        let signal = self.signals[member];
        signal as f64 >= paths.lock_sinr * (paths.noise + (self.total_at(member) - signal) as f64)
    }

    /// The inverse of the lowest SINR that it has had since it began to aim.
    #[inline]
    pub fn worst(&self, member: usize, noise: f64) -> f64 {
        let signal = self.signals[member];
        (noise + (self.peaks[member] - signal) as f64) / signal as f64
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

    /// The totals of these `members` have changed.
    #[inline(always)]
    fn note(&mut self, members: Octet, now: Picoseconds) {
        if members & self.aiming == 0 {
            return;
        }
        let totals = std::array::from_fn(|member| self.total_at(member));
        for (peak, total) in self.peaks.iter_mut().zip(totals) {
            *peak = total.max(*peak);
        }
        if self.history.len() == self.history.capacity() && self.history.len() >= LONG_HISTORY {
            self.forget_unneeded_steps();
        }
        self.history.push(Step { time: now, totals });
    }

    #[cold]
    fn forget_unneeded_steps(&mut self) {
        let mut unneeded = self.history.len();
        for_each_member(self.aiming, |member| unneeded = unneeded.min(self.first_steps[member]));
        for_each_member(self.aiming, |member| self.first_steps[member] -= unneeded);
        self.history.drain(..unneeded);
        // Or else a history that is nearly all needed would be moved at every step.
        self.history.reserve(self.history.len());
    }
}
