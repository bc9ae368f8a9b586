//! Exchanges: what each node is in the middle of, and which frame it sends next. This file has DCF's sequence.
//!
//! A node `open`s an exchange when it wins the channel, or joins another's with a reply. Each of its frames
//! `begin`s, is over in `finish_sending`, and may be `receive`d. An ACK or a timeout ends the exchange with an outcome.
//! The holder of a TXOP may then `go_on` with another.

pub mod abort;
mod answer;
mod frames;
mod pending;
mod replies;
mod txop;

pub use frames::reservation;

use super::clock::Clock;
use super::medium::Medium;
use super::outcome::Outcome;
use super::roster::{NodeId, Roster};
use super::signal::{Frame, Signal};
use super::traffic::Traffic;
use crate::wlan::{Access, FrameKind, NEVER, Picoseconds, Reception};
use answer::Opening;
use frames::Intent;
use pending::Pending;
use replies::Replies;
use txop::Txops;

pub struct Exchanges<'a> {
    roster: &'a Roster<'a>,
    pending: Pending<'a>,
    replies: Replies<'a>,
    txops: Txops<'a>,
}

impl<'a> Exchanges<'a> {
    pub fn new(roster: &'a Roster<'a>) -> Self {
        Self { roster, pending: Pending::new(roster), replies: Replies::new(roster), txops: Txops::new(roster) }
    }

    /// The node has won the channel. Returns its first frame.
    #[inline(always)]
    pub fn open(&mut self, node: NodeId, traffic: &mut Traffic, now: Picoseconds) -> Frame {
        let flow = traffic.next_flow(node, now);
        let intent = Intent::new(self.roster, &traffic.rates, flow);
        let has_handshake = self.roster.scenario.access == Access::RtsCts;
        let txop_end = self.txops.open(node, now);
        let rts_rate = traffic.rates.for_rts(flow, intent.mode);
        let handshake = if has_handshake { frames::handshake(self.roster, rts_rate) } else { 0 };
        let time = txop_end.map(|end| end.saturating_sub(now + handshake));
        let mut frame = frames::opening(self.roster, traffic, intent, time);
        frame.txop_end = txop_end.unwrap_or(0);
        self.pending.engage(frame);
        if has_handshake && frame.is_data() { frames::rts(self.roster, &frame, rts_rate) } else { frame }
    }

    /// Returns whether the node begins another exchange of its TXOP, and so does not back off.
    #[inline]
    pub fn go_on(&mut self, outcome: &Outcome, traffic: &mut Traffic, clock: &mut Clock) -> bool {
        self.roster.nodes[outcome.node].txop.is_some() && self.txops.go_on(outcome, &mut self.pending, traffic, clock)
    }

    /// What the holder of a TXOP sends PIFS after a failure.
    pub fn take_recovery(&mut self, node: NodeId) -> Option<Frame> {
        self.txops.take_recovery(node)
    }

    /// The holder of a TXOP has found the medium busy, and gives up the exchange that it had planned.
    pub fn withdraw(&mut self, node: NodeId) {
        self.txops.close(node);
        self.pending.conclude(node, None);
    }

    /// The addressee of the sender's data, if it has just got the header.
    #[inline]
    pub fn who_has_header<const W: usize>(
        &self,
        sender: NodeId,
        medium: &Medium<W>,
        now: Picoseconds,
    ) -> Option<NodeId> {
        self.replies.who_has_header(sender, medium, now)
    }

    /// The node has the header of a data frame, which is not the ACK that it awaits. Returns its outcome, if it gives up.
    pub fn stop_waiting(&mut self, node: NodeId) -> Option<Outcome> {
        let gives_up = self.roster.scenario.reply_during_timeout && self.pending.of(node)?.was_sent;
        if gives_up { self.pending.conclude(node, None) } else { None }
    }

    /// Returns what the addressee of the sender's data sends meanwhile.
    pub fn join_after_header<const W: usize>(
        &mut self,
        sender: NodeId,
        medium: &Medium<W>,
        traffic: &mut Traffic,
        now: Picoseconds,
    ) -> Option<Frame> {
        let signal = medium.latest_of(sender);
        let opening = Opening { incoming: &signal.frame, time_left: signal.end - now, now };
        self.replies.join(&opening, &mut self.pending, medium, traffic)
    }

    /// Returns what the addressee of an RTS will send beside the data. Call before it `receive`s that RTS.
    pub fn join_after_cts<const W: usize>(
        &mut self,
        rts: &Frame,
        medium: &Medium<W>,
        traffic: &mut Traffic,
        clock: &mut Clock,
    ) -> Option<Frame> {
        self.replies.join_after_cts(rts, &mut self.pending, medium, traffic, clock)
    }

    pub fn take_answer(&mut self, node: NodeId) -> Option<Frame> {
        self.replies.take_answer(node)
    }

    /// `frame` has just gone on the air. Returns the node whose signal is to end together with it.
    #[inline]
    pub fn begin<const W: usize>(&mut self, frame: &Frame, medium: &Medium<W>, clock: &mut Clock) -> Option<NodeId> {
        if frame.awaits_response()
            && let Some(exchange) = self.pending.of_mut(frame.from)
        {
            exchange.timeout = NEVER;
        }
        match frame.kind {
            FrameKind::Data | FrameKind::Rts if self.replies.is_crossed(frame, medium, clock.now()) => {
                let [leader, other] = self.replies.cross(frame, &self.pending, medium, clock);
                self.txops.share(leader, other);
                return Some(frame.to);
            }
            FrameKind::Reply | FrameKind::Tone => return frame.listens_to,
            FrameKind::Data if medium.is_doomed(frame) => {}
            FrameKind::Data => self.replies.await_header(frame, &self.pending, clock),
            FrameKind::Cts | FrameKind::Ack | FrameKind::BlockAck => self.extend_wait(frame, clock),
            FrameKind::Rts | FrameKind::Request | FrameKind::CfEnd => {}
        }
        None
    }

    /// A node does not time out during the response that it waits for.
    #[inline]
    fn extend_wait(&mut self, response: &Frame, clock: &mut Clock) {
        let end = clock.now() + response.length;
        if self.pending.of(response.to).is_some_and(|exchange| exchange.timeout < end) {
            self.pending.wait_until(response.to, end, clock);
        }
    }

    /// The sender of a signal that has ended starts to wait for the response.
    #[inline(always)]
    pub fn finish_sending(&mut self, signal: &Signal, reception: Reception, clock: &mut Clock) {
        let frame = &signal.frame;
        if frame.awaits_response() {
            self.pending.await_response(signal, reception, clock);
        } else if reception != Reception::Received {
            self.pending.miss(frame, clock);
        }
        if reception == Reception::Lost {
            let owner = if frame.awaits_response() { frame.from } else { frame.to };
            if let Some(exchange) = self.pending.of_mut(owner) {
                exchange.failure = Reception::Lost;
            }
        }
    }

    /// The addressee has decoded `frame`, and may respond. Returns the outcome of its own exchange, if that ends.
    #[inline(always)]
    pub fn receive(&mut self, frame: &Frame, clock: &mut Clock) -> Option<Outcome> {
        match frame.kind {
            FrameKind::Rts => {
                let cts = frames::cts(self.roster, frame, self.replies.time_needed(frame, &self.pending));
                self.pending.respond_after_sifs(cts, clock);
            }
            FrameKind::Cts => self.follow_cts(frame.to, clock),
            FrameKind::Data | FrameKind::Reply | FrameKind::Request => {
                let beside = frame.partner.and_then(|partner| self.pending.of(partner));
                let ack = frames::ack(self.roster, frame, beside.map(|exchange| &exchange.data));
                self.pending.respond_after_sifs(ack, clock);
            }
            FrameKind::Ack | FrameKind::BlockAck => return self.pending.conclude(frame.to, Some(Reception::Received)),
            FrameKind::Tone | FrameKind::CfEnd => {}
        }
        None
    }

    fn follow_cts(&mut self, node: NodeId, clock: &mut Clock) {
        let Some(exchange) = self.pending.of_mut(node) else { return };
        exchange.is_cleared = true;
        self.pending.send_after_sifs(node, clock);
    }

    pub fn owes_response(&self, node: NodeId) -> bool {
        self.pending.owes_response(node)
    }

    /// SIFS has passed. A full-duplex node can receive the response that it awaits while it sends its own.
    #[inline(always)]
    pub fn take_response(&mut self, node: NodeId) -> Option<Frame> {
        let frame = self.pending.take_response(node)?;
        // After a tie, one end has given its TXOP up.
        let is_given_up = frame.txop_holder().is_some_and(|holder| !self.txops.is_held_by(holder));
        let listens_to = if self.roster.nodes[node].is_full_duplex && !frame.awaits_response() {
            self.pending.of(node).map(|exchange| exchange.data.to)
        } else {
            frame.listens_to
        };
        Some(Frame { listens_to, txop_end: if is_given_up { 0 } else { frame.txop_end }, ..frame })
    }

    /// The frame was due while its sender was sending another.
    pub fn forgo(&self, frame: &Frame, clock: &mut Clock) {
        self.pending.miss(frame, clock);
    }

    /// A timer of the node has run out. Returns the outcome, if the node was still waiting for it.
    #[inline]
    pub fn time_out(&mut self, node: NodeId, now: Picoseconds) -> Option<Outcome> {
        let is_due = self.pending.of(node)?.timeout == now;
        if is_due { self.pending.conclude(node, None) } else { None }
    }
}
