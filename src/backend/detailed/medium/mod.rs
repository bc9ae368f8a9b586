//! The medium: what is on the air, who senses it, and who decodes it. It keeps no state of the protocol.
//!
//! A signal `begin`s, may be kept on by `end_together` or cut short by `abort`, and is judged by `end_next` when its time is up.

mod air;
mod decoding;
mod draws;
mod equal;
mod errors;
mod generator;
mod glance;
mod hearing;
mod lock;
mod nakagami;
mod overlaps;
mod powers;
mod probes;
mod radios;
mod receivers;
mod space;
pub mod topology;
mod usage;

pub use usage::Usage;

use super::node_set::NodeSet;
use super::roster::{NodeId, Roster};
use super::row::Power;
use super::signal::{Frame, Signal, Sinr, Verdict};
use crate::backend::shared::run::Run;
use crate::wlan::{Picoseconds, Reception};
use air::Air;
use errors::Errors;
use hearing::Hearing;
use std::cmp::Ordering;
use usage::Stopwatch;

pub struct Medium<'a, const W: usize> {
    roster: &'a Roster<'a>,
    air: Air<W>,
    hearing: Hearing<'a, W>,
    errors: Errors<'a>,
    /// The senders that cannot receive meanwhile.
    deaf: NodeSet<W>,
    stopwatch: Stopwatch<W>,
}

impl<'a, const W: usize> Medium<'a, W> {
    pub fn new(run: &Run<'a>, roster: &'a Roster<'a>) -> Self {
        Self {
            roster,
            air: Air::new(roster.nodes.len()),
            hearing: Hearing::new(run, roster),
            errors: Errors::new(run),
            deaf: NodeSet::NONE,
            stopwatch: Stopwatch::new(roster.aps().collect()),
        }
    }

    /// The nodes that send, or sense a signal.
    pub fn busy(&self) -> NodeSet<W> {
        self.senders() | self.hearing.sensing()
    }

    /// The nodes that are sure to sense `node` when it sends.
    pub fn audience(&self, node: NodeId) -> NodeSet<W> {
        self.hearing.audience(node)
    }

    pub fn signal_of(&self, node: NodeId) -> Option<&Signal> {
        self.air.signal_of(node)
    }

    /// It may have ended.
    pub fn latest_of(&self, node: NodeId) -> &Signal {
        self.air.latest_of(node)
    }

    pub fn senders(&self) -> NodeSet<W> {
        *self.air.senders()
    }

    /// Of the sender's signal on the air. It is 0 without a layout.
    pub fn power(&self, sender: NodeId, listener: NodeId) -> Power {
        if let Hearing::Space(space) = &self.hearing { space.power(sender, listener) } else { 0 }
    }

    pub fn is_sending(&self, node: NodeId) -> bool {
        self.air.senders().contains(node)
    }

    /// Whether the addressee of a signal on the air has been receiving it so far.
    pub fn is_arriving(&self, signal: &Signal, now: Picoseconds) -> bool {
        self.hearing.is_arriving(signal, now)
    }

    /// Whether it is certain from its start that a frame on the air will not be `is_arriving`.
    pub fn is_doomed(&self, frame: &Frame) -> bool {
        matches!(&self.hearing, Hearing::Equal(equal) if !equal.is_arriving(frame))
    }

    /// Follows the SINR of the sender's signal, which has just begun, whether its addressee locks on it or not.
    pub fn measure(&mut self, sender: NodeId, now: Picoseconds) {
        if let Hearing::Space(space) = &mut self.hearing {
            space.measure(&self.air.latest_of(sender).frame, now);
        }
    }

    /// Of the sender's signal that has just ended, if that was measured. Where rates adapt, a received one is.
    pub fn sinr_of(&self, sender: NodeId) -> Option<Sinr> {
        if let Hearing::Space(space) = &self.hearing { Some(space.sinr_of(sender)) } else { None }
    }

    pub fn next_end(&self) -> Picoseconds {
        self.air.next_end()
    }

    /// Returns whether `lock` must follow after the sensing delay.
    #[inline]
    pub fn begin(&mut self, frame: &Frame, now: Picoseconds) -> bool {
        self.count_receiving(now);
        let awaits_lock = self.hearing.begin(frame, now, &self.air);
        self.air.add(frame, now);
        if frame.listens_to.is_none() {
            self.deaf.insert(frame.from);
        }
        awaits_lock
    }

    /// The listeners of the sender's signal decide whether to lock on it, unless it is over.
    pub fn lock(&mut self, sender: NodeId, now: Picoseconds) {
        if self.signal_of(sender).is_some_and(|signal| signal.start + self.roster.times.sense_delay == now) {
            self.count_receiving(now);
            self.hearing.lock(sender);
        }
    }

    /// Pads the shorter of two nodes' signals until the longer ends.
    #[inline]
    pub fn end_together(&mut self, first: NodeId, second: NodeId) {
        let (Some(ours), Some(theirs)) = (self.air.signal_of(first), self.air.signal_of(second)) else { return };
        match ours.end.cmp(&theirs.end) {
            Ordering::Less => self.air.set_end(first, theirs.end),
            Ordering::Greater => self.air.set_end(second, ours.end),
            Ordering::Equal => {}
        }
        self.air.set_partner(first, second);
        self.air.set_partner(second, first);
    }

    /// Nobody decodes a signal that is cut short.
    pub fn abort(&mut self, sender: NodeId, now: Picoseconds) {
        self.air.abort(sender, now);
    }

    /// Ends the next of the signals that end `now`.
    #[inline]
    pub fn end_next(&mut self, now: Picoseconds) -> Option<(&Signal, Verdict<W>)> {
        if self.air.next_end() != now {
            return None;
        }
        self.count_receiving(now);
        let sender = self.air.remove_next();
        let mut verdict = self.hearing.end(self.air.latest_of(sender), &self.air, self.roster);
        self.overrule(sender, &mut verdict);
        self.deaf.remove(sender);
        let signal = self.air.latest_of(sender);
        self.stopwatch.count_sending(signal, now);
        Some((signal, verdict))
    }

    /// What decides a signal's fate besides the powers: having no addressee, an abort, and errors by chance.
    #[inline]
    fn overrule(&mut self, sender: NodeId, verdict: &mut Verdict<W>) {
        let signal = self.air.latest_of(sender);
        let frame = &signal.frame;
        let listeners = &mut verdict.listeners;
        if frame.is_for_all() {
            verdict.reception = Reception::Sent;
        } else if signal.is_aborted {
            verdict.reception = Reception::Aborted;
            listeners.garbled = listeners.garbled | listeners.decoded;
            listeners.decoded = NodeSet::NONE;
        } else if self.errors.threaten(frame) && verdict.reception == Reception::Received {
            let was_addressee_sending = self.is_sending(frame.to) || self.latest_of(frame.to).end > signal.start;
            verdict.parts_received = self.errors.spare(frame, verdict.parts_received, was_addressee_sending);
            if verdict.parts_received.is_empty() {
                verdict.reception = Reception::Lost;
                if listeners.decoded.contains(frame.to) {
                    listeners.decoded.remove(frame.to);
                    listeners.garbled.insert(frame.to);
                }
            }
        }
    }

    /// Of a signal that has just begun.
    pub fn reception_so_far(&self, signal: &Signal) -> Reception {
        if signal.frame.is_for_all() {
            return Reception::Sent;
        }
        if self.is_arriving(signal, signal.start) { Reception::Received } else { Reception::Collided }
    }

    /// The time spent sending and receiving since the last call.
    pub fn take_usage(&mut self, now: Picoseconds) -> Usage {
        self.count_receiving(now);
        self.air.senders().for_each(|sender| self.stopwatch.count_sending(self.air.latest_of(sender), now));
        self.stopwatch.take(now)
    }

    #[inline]
    fn count_receiving(&mut self, now: Picoseconds) {
        self.stopwatch.count_receiving(now, self.air.senders(), || self.hearing.sensing() - self.deaf);
    }
}
