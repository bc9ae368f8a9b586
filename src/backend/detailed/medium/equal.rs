//! Hearing where all audible signals are equally strong: for each signal, the listeners that can still decode it.
//!
//! A listener decodes a frame only if it hears no other signal at any time during it, and is not sending. A
//! full-duplex node is the exception: while it sends, it can receive from the one node that it `listens_to`.
//! Of an A-MPDU, a listener loses only the subframes that an overlap touches.

use super::air::Air;
use super::overlaps::Overlaps;
use crate::backend::detailed::node_set::NodeSet;
use crate::backend::detailed::roster::{NodeId, Roster};
use crate::backend::detailed::signal::{Frame, Listeners, Signal, Verdict};
use crate::backend::detailed::subframes::Subframes;
use crate::wlan::{FrameKind, Picoseconds, Reception};

pub struct EqualPowers<const W: usize> {
    /// For each node, the others that hear it.
    audiences: Vec<NodeSet<W>>,
    sense_delay: Picoseconds,
    /// By sender, for its latest signal.
    reaches: Vec<Reach<W>>,
    overlaps: Overlaps,
    /// The nodes that hear any signal.
    hearing: NodeSet<W>,
}

#[derive(Clone, Copy)]
struct Reach<const W: usize> {
    /// The listeners at which nothing has overlapped the signal.
    clean: NodeSet<W>,
    /// The listeners that were free when it began, and had it alone for the sensing delay.
    locked: NodeSet<W>,
    /// The listeners at which it was clean when its addressee began to answer, and which so have its header.
    informed: NodeSet<W>,
}

impl<const W: usize> EqualPowers<W> {
    pub fn new(audiences: Vec<NodeSet<W>>, sense_delay: Picoseconds) -> Self {
        let nobody = NodeSet::NONE;
        let reaches = vec![Reach { clean: nobody, locked: nobody, informed: nobody }; audiences.len()];
        Self { overlaps: Overlaps::new(audiences.len()), audiences, sense_delay, reaches, hearing: NodeSet::NONE }
    }

    pub fn hearing(&self) -> NodeSet<W> {
        self.hearing
    }

    pub fn audience(&self, node: NodeId) -> NodeSet<W> {
        self.audiences[node]
    }

    /// Whether nothing has kept `frame` from its addressee so far.
    pub fn is_arriving(&self, frame: &Frame) -> bool {
        self.reaches[frame.from].clean.contains(frame.to)
    }

    /// `air` does not have the new frame yet.
    #[inline]
    pub fn begin(&mut self, frame: &Frame, now: Picoseconds, air: &Air<W>) {
        let audience = self.audiences[frame.from];
        let free = if frame.kind == FrameKind::Tone { NodeSet::NONE } else { audience - self.hearing - *air.senders() };
        let mut reach = Reach { clean: free, locked: free, informed: NodeSet::NONE };
        air.senders().for_each(|sender| {
            let other = air.latest_of(sender);
            if other.frame.listens_to == Some(frame.from) && !self.hearing.contains(sender) {
                reach.clean.insert(sender);
            }
            self.suffer(other, frame, now);
        });
        self.reaches[frame.from] = reach;
        self.hearing = self.hearing | audience;
    }

    /// `frame` begins while `signal` is on the air.
    #[inline]
    fn suffer(&mut self, signal: &Signal, frame: &Frame, now: Picoseconds) {
        let reach = &mut self.reaches[signal.frame.from];
        let audience = self.audiences[frame.from];
        if frame.listens_to == Some(signal.frame.from) {
            reach.informed = reach.clean;
        } else {
            reach.clean.remove(frame.from);
        }
        reach.clean = reach.clean - audience;
        reach.locked.remove(frame.from);
        if now - signal.start <= self.sense_delay {
            reach.locked = reach.locked - audience;
        }
    }

    /// `air` no longer has the signal.
    #[inline]
    pub fn end(&mut self, signal: &Signal, air: &Air<W>, roster: &Roster) -> Verdict<W> {
        self.hearing = NodeSet::NONE;
        air.senders().for_each(|sender| self.hearing = self.hearing | self.audiences[sender]);
        if roster.has_ampdus {
            self.overlaps.note(signal, air);
        }
        let Reach { clean, locked, informed } = self.reaches[signal.frame.from];
        let garbled = locked - clean;
        let listeners = Listeners { decoded: locked & clean, garbled, informed: garbled & informed };
        let mut parts_received = Subframes::first(clean.contains(signal.frame.to).into());
        let mut with_a_part = NodeSet::NONE;
        if signal.frame.parts > 1 {
            (parts_received, with_a_part) = self.end_ampdu(signal, garbled, roster);
        }
        let reception = if parts_received.is_empty() { Reception::Collided } else { Reception::Received };
        Verdict { listeners: listeners.and_decoded_by(with_a_part), reception, parts_received }
    }

    /// Returns the subframes that the addressee has, and those of the `overlapped` listeners that have any. One is
    /// enough to know whose the A-MPDU is.
    fn end_ampdu(&mut self, signal: &Signal, overlapped: NodeSet<W>, roster: &Roster) -> (Subframes, NodeSet<W>) {
        let sender = signal.frame.from;
        let schedule = signal.schedule(roster);
        let intact = |node| self.overlaps.intact(sender, &schedule, node, &self.audiences);
        let mut with_a_part = NodeSet::NONE;
        overlapped.for_each(|node| with_a_part.set(node, !intact(node).is_empty()));
        let received = intact(signal.frame.to);
        self.overlaps.forget(sender);
        (received, with_a_part)
    }
}
