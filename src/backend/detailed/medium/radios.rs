//! The receivers of eight nodes in a row: the sum of powers at each, and the signal that each aims at.
//!
//! They lie together so that one `Group` of a signal's powers changes them all at once, as one vector.

use super::lock::{Lock, Step};
use crate::backend::detailed::node_set::{OCTET, Octet, for_each_member};
use crate::backend::detailed::paths::{Paths, Receiver};
use crate::backend::detailed::roster::NodeId;
use crate::backend::detailed::row::{Group, Power};
use crate::wlan::Picoseconds;
use fearless_simd::{f64x8, i64x8, mask64x8, prelude::*};

/// From this length on, a full history drops the steps that no lock needs before it grows.
const LONG_HISTORY: usize = 64;
const NOBODY: i64 = -1;

/// A number for each of the eight.
type Each = [i64; OCTET];

#[derive(Default)]
#[repr(C, align(64))]
pub struct Radios {
    /// Of all signals of other nodes.
    sums: Each,
    energy_thresholds: Each,
    /// What its own signal adds to its interference now. It does not sense that.
    leaks: Each,
    /// The one node that it can receive from while it is `sending`.
    listens_to: Each,
    /// These six mean something only for those that are `aiming`: at whom, what they get of that node, and its inverse.
    senders: Each,
    signals: Each,
    per_signal: [f64; OCTET],
    /// The highest and the lowest total from then until `changed_at`. One that lasted no time does not count.
    peaks: Each,
    troughs: Each,
    /// Where that time is in `history`.
    first_steps: Each,
    changed_at: Picoseconds,
    /// It is kept only while any is `aiming`.
    history: Vec<Step>,
    /// Those that try to receive a signal, those of them that have locked on it, and those that have sent meanwhile.
    aiming: Octet,
    pub locked: Octet,
    pub duplex: Octet,
    /// Those whose sum has reached their energy threshold.
    loud: Octet,
    sending: Octet,
}

/// For each of eight listeners, 1 over the lowest and over the highest SINR of its signal.
pub struct Extremes<S: Simd> {
    pub worst: f64x8<S>,
    pub best: f64x8<S>,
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

    #[inline(always)]
    fn totals<S: Simd>(&self, simd: S) -> i64x8<S> {
        vector(simd, self.sums) + vector(simd, self.leaks)
    }

    pub fn aims_at(&self, member: usize, sender: NodeId) -> bool {
        self.aiming >> member & 1 == 1 && self.senders[member] == sender as i64
    }

    #[inline(always)]
    pub fn aiming_at<S: Simd>(&self, simd: S, sender: NodeId) -> Octet {
        self.aiming & octet(vector(simd, self.senders).simd_eq(sender as i64))
    }

    /// Call before the sender's powers are added. Returns whether any turns to its signal.
    #[inline(always)]
    pub fn attract<S: Simd>(&mut self, simd: S, sender: NodeId, group: &Group, now: Picoseconds) -> bool {
        let free = group.near & !self.locked;
        if free == 0 {
            return false;
        }
        // A node that sends turns only to its partner, and one that aims already only to a stronger signal.
        let deaf = self.sending & !octet(vector(simd, self.listens_to).simd_eq(sender as i64));
        let taken = self.aiming & octet(vector(simd, self.signals).simd_ge(vector(simd, group.powers)));
        let drawn = free & !deaf & !taken;
        if drawn != 0 {
            self.aim(simd, drawn, sender, group, now);
        }
        drawn != 0
    }

    #[inline(always)]
    fn aim<S: Simd>(&mut self, simd: S, members: Octet, sender: NodeId, group: &Group, now: Picoseconds) {
        if self.aiming & !members == 0 {
            self.history.clear();
            self.changed_at = now;
        }
        self.close_stretch(simd, now);
        replace(simd, members, &mut self.senders, [sender as i64; OCTET]);
        replace(simd, members, &mut self.signals, group.powers);
        replace(simd, members, &mut self.peaks, [0; OCTET]);
        replace(simd, members, &mut self.troughs, [Power::MAX; OCTET]);
        replace(simd, members, &mut self.first_steps, [self.history.len() as i64; OCTET]);
        self.per_signal = (f64x8::splat(simd, 1.0) / real(vector(simd, self.signals))).into();
        self.aiming |= members;
        self.duplex = self.duplex & !members | members & self.sending;
    }

    /// Those at which the signal that they aim at is clear enough now to lock on.
    #[inline(always)]
    pub fn can_lock<S: Simd>(&self, simd: S, paths: &Paths) -> Octet {
        let signals = vector(simd, self.signals);
        let interference = real(self.totals(simd) - signals);
        octet(real(signals).simd_ge((interference + paths.noise) * paths.lock_sinr))
    }

    /// Those that aim at the sender's signal lock on it if they can, and else turn away.
    #[inline(always)]
    pub fn lock<S: Simd>(&mut self, simd: S, sender: NodeId, paths: &Paths) {
        let aiming = self.aiming_at(simd, sender);
        if aiming != 0 {
            let clear = aiming & self.can_lock(simd, paths);
            self.turn_away(aiming & !clear);
            self.locked |= clear;
        }
    }

    pub fn turn_away(&mut self, members: Octet) {
        self.aiming &= !members;
        self.locked &= !members;
    }

    #[inline]
    pub fn lock_of(&self, member: usize) -> Lock<'_> {
        let steps = &self.history[self.first_steps[member] as usize..];
        Lock { signal: self.signals[member], per_signal: self.per_signal[member], steps, member }
    }

    /// From when each began to aim until `end`.
    #[inline(always)]
    pub fn extremes<S: Simd>(&self, simd: S, end: Picoseconds, noise: f64) -> Extremes<S> {
        let mut peaks = vector(simd, self.peaks);
        let mut troughs = vector(simd, self.troughs);
        if self.changed_at < end {
            peaks = peaks.max(self.totals(simd));
            troughs = troughs.min(self.totals(simd));
        }
        let signals = vector(simd, self.signals);
        let per_signal = f64x8::simd_from(simd, self.per_signal);
        Extremes {
            worst: (real(peaks - signals) + noise) * per_signal,
            best: (real(troughs - signals) + noise) * per_signal,
        }
    }

    /// It goes on receiving only if it aims at its `partner`.
    #[inline(always)]
    pub fn start_sending(&mut self, member: usize, partner: Option<NodeId>) {
        if partner.is_some_and(|partner| self.aims_at(member, partner)) {
            self.duplex |= 1 << member;
        } else {
            self.turn_away(1 << member);
        }
        self.sending |= 1 << member;
        self.listens_to[member] = partner.map_or(NOBODY, |partner| partner as i64);
    }

    pub fn stop_sending(&mut self, member: usize) {
        self.sending &= !(1 << member);
    }

    #[inline(always)]
    pub fn set_leak<S: Simd>(&mut self, simd: S, member: usize, leak: Power, now: Picoseconds) {
        let is_followed = self.aiming >> member & 1 == 1;
        if is_followed {
            self.close_stretch(simd, now);
        }
        replace(simd, 1 << member, &mut self.leaks, [leak; OCTET]);
        if is_followed {
            self.open_stretch(simd, now);
        }
    }

    /// Adds a group's powers with a `sign` of 1, and takes them off with −1.
    #[inline(always)]
    pub fn add<S: Simd>(&mut self, simd: S, group: &Group, sign: Power, now: Picoseconds) {
        let is_followed = self.aiming & group.reached != 0;
        if is_followed {
            self.close_stretch(simd, now);
        }
        let powers = vector(simd, group.powers);
        let sums = vector(simd, self.sums) + if sign > 0 { powers } else { -powers };
        self.sums = sums.into();
        self.loud = octet(sums.simd_ge(vector(simd, self.energy_thresholds)));
        if is_followed {
            self.open_stretch(simd, now);
        }
    }

    /// Call before the total of any that is `aiming` changes.
    #[inline(always)]
    fn close_stretch<S: Simd>(&mut self, simd: S, now: Picoseconds) {
        if self.changed_at < now {
            self.changed_at = now;
            self.peaks = self.totals(simd).max(vector(simd, self.peaks)).into();
            self.troughs = self.totals(simd).min(vector(simd, self.troughs)).into();
        }
    }

    /// Call after it has.
    #[inline(always)]
    fn open_stretch<S: Simd>(&mut self, simd: S, now: Picoseconds) {
        if self.history.len() == self.history.capacity() && self.history.len() >= LONG_HISTORY {
            self.forget_unneeded_steps();
        }
        self.history.push(Step { time: now, totals: self.totals(simd).into() });
    }

    #[cold]
    fn forget_unneeded_steps(&mut self) {
        let mut unneeded = self.history.len() as i64;
        for_each_member(self.aiming, |member| unneeded = unneeded.min(self.first_steps[member]));
        for_each_member(self.aiming, |member| self.first_steps[member] -= unneeded);
        self.history.drain(..unneeded as usize);
        // Or else a history that is nearly all needed would be moved at every step.
        self.history.reserve(self.history.len());
    }
}

#[inline(always)]
fn vector<S: Simd>(simd: S, each: Each) -> i64x8<S> {
    i64x8::simd_from(simd, each)
}

#[inline(always)]
fn real<S: Simd>(whole: i64x8<S>) -> f64x8<S> {
    whole.to_float()
}

#[inline(always)]
pub fn octet<S: Simd>(members: mask64x8<S>) -> Octet {
    members.to_bitmask() as Octet
}

/// Only the `members` get their `new` value.
#[inline(always)]
fn replace<S: Simd>(simd: S, members: Octet, values: &mut Each, new: Each) {
    *values = mask64x8::from_bitmask(simd, members.into()).select(vector(simd, new), vector(simd, *values)).into();
}
