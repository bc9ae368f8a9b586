//! Exchanges: what each node is in the middle of, and which frame it sends next.
//!
//! A node `open`s an exchange when it wins the channel, or `join`s another's with a reply. It then sends, and
//! waits for each response until a timeout. An ACK or that timeout `conclude`s the exchange with an outcome.
//! Besides its own exchange, a node may owe another node a CTS or an ACK.

pub mod abort;
mod answer;
mod frames;

pub use answer::Opening;
pub use frames::reservation;

use super::clock::{Clock, Event};
use super::medium::Medium;
use super::outcome::Outcome;
use super::roster::{NodeId, Roster};
use super::signal::{Ended, Frame};
use super::traffic::Traffic;
use crate::wlan::{Access, FrameKind, NEVER, Picoseconds, Reception};

pub struct Exchanges<'a> {
    roster: &'a Roster<'a>,
    /// By node.
    own: Vec<Option<Exchange>>,
    /// By node: what it will send after SIFS.
    responses: Vec<Option<Frame>>,
    /// By node: what it will send beside the data that its CTS clears.
    answers: Vec<Option<Frame>>,
}

/// A node's own data, or its request for a block ACK, from its attempt or reply until its outcome.
#[derive(Clone, Copy)]
struct Exchange {
    data: Frame,
    /// Whether a CTS has cleared it.
    is_cleared: bool,
    /// Whether it has been on the air to its end.
    was_sent: bool,
    /// What a failure will count as.
    failure: Reception,
    /// `NEVER` while it is not waiting for a response.
    timeout: Picoseconds,
}

impl<'a> Exchanges<'a> {
    pub fn new(roster: &'a Roster<'a>) -> Self {
        let nodes = roster.nodes.len();
        Self { roster, own: vec![None; nodes], responses: vec![None; nodes], answers: vec![None; nodes] }
    }

    /// The node has won the channel. Returns its first frame.
    pub fn open(&mut self, node: NodeId, traffic: &mut Traffic, now: Picoseconds) -> Frame {
        let flow = traffic.next_flow(node, now);
        if traffic.owes_request(flow) {
            let request = frames::request(self.roster, flow);
            self.engage(request);
            return request;
        }
        let mut data = frames::data(self.roster, FrameKind::Data, flow, traffic.available(flow));
        data.listens_to = self.is_pair(&data).then_some(data.to);
        self.engage(data);
        match self.roster.scenario.access {
            Access::Basic => data,
            Access::RtsCts => frames::rts(self.roster, &data),
        }
    }

    /// Returns what the addressee of a frame sends meanwhile, if it is free to.
    pub fn join<const W: usize>(
        &mut self,
        opening: &Opening,
        medium: &Medium<W>,
        traffic: &mut Traffic,
    ) -> Option<Frame> {
        let node = opening.incoming.to;
        if self.own[node].is_some() || self.responses[node].is_some() || medium.is_sending(node) {
            return None;
        }
        let frame = opening.answer(self.roster, medium, traffic)?;
        if frame.is_data() {
            self.engage(frame);
        }
        Some(frame)
    }

    /// The addressee of an RTS is about to send its CTS. Returns what it will send beside the data.
    pub fn join_after_cts<const W: usize>(
        &mut self,
        rts: &Frame,
        medium: &Medium<W>,
        traffic: &mut Traffic,
        clock: &mut Clock,
    ) -> Option<Frame> {
        let (node, times) = (rts.to, &self.roster.times);
        let incoming = self.own[rts.from].as_ref().filter(|_| self.roster.nodes[node].is_full_duplex)?.data;
        let opening = Opening { incoming: &incoming, time_left: incoming.length, now: clock.now() };
        let frame = self.join(&opening, medium, traffic)?;
        let start = clock.now() + 2 * times.sifs + self.roster.links[rts.link].cts;
        self.answers[node] = Some(frame);
        clock.set_timer(start, Event::Answer(node));
        // Should a reply not get out, its exchange fails like any other.
        self.wait_until(node, start + times.timeout, clock);
        Some(frame)
    }

    pub fn take_answer(&mut self, node: NodeId) -> Option<Frame> {
        self.answers[node].take()
    }

    fn engage(&mut self, data: Frame) {
        self.own[data.from] =
            Some(Exchange { data, is_cleared: false, was_sent: false, failure: Reception::Collided, timeout: NEVER });
    }

    fn is_pair(&self, frame: &Frame) -> bool {
        self.roster.nodes[frame.from].is_full_duplex && self.roster.nodes[frame.to].is_full_duplex
    }

    /// `frame` has just gone on the air. Returns the node whose signal is to end together with it.
    pub fn begin<const W: usize>(&mut self, frame: &Frame, medium: &Medium<W>, clock: &mut Clock) -> Option<NodeId> {
        if let Some(exchange) = self.own[frame.from].as_mut().filter(|_| frame.awaits_response()) {
            exchange.timeout = NEVER;
        }
        match frame.kind {
            // A pair that starts together needs no reply.
            FrameKind::Data | FrameKind::Rts if self.is_crossed(frame, medium) => return Some(frame.to),
            FrameKind::Reply | FrameKind::Tone => return frame.listens_to,
            FrameKind::Data => self.await_header(frame, clock),
            FrameKind::Cts | FrameKind::Ack | FrameKind::BlockAck => {
                self.wait_at_least_until(frame.to, clock.now() + frame.length, clock)
            }
            FrameKind::Rts | FrameKind::Request => {}
        }
        None
    }

    /// Whether the other end of a full-duplex pair is sending the same kind of frame back.
    fn is_crossed<const W: usize>(&self, frame: &Frame, medium: &Medium<W>) -> bool {
        let other = medium.signal_of(frame.to).filter(|_| self.is_pair(frame));
        other.is_some_and(|other| other.frame.kind == frame.kind && other.frame.to == frame.from)
    }

    /// A full-duplex addressee may answer once it has the header, unless an RTS has given it its chance already.
    fn await_header(&self, data: &Frame, clock: &mut Clock) {
        let reply_delay = self.roster.links[data.link].reply_delay;
        let is_cleared = self.own[data.from].as_ref().is_some_and(|exchange| exchange.is_cleared);
        if self.roster.nodes[data.to].is_full_duplex && !is_cleared && reply_delay < data.length {
            clock.set_timer(clock.now() + reply_delay, Event::HeaderSent(data.from));
        }
    }

    /// The sender of a signal that has ended starts to wait for the response.
    pub fn finish_sending(&mut self, ended: &Ended, clock: &mut Clock) {
        let frame = &ended.signal.frame;
        if frame.awaits_response() {
            // One that has aborted knows that none will come.
            let patience = if ended.signal.is_aborted { 0 } else { self.roster.times.timeout };
            self.wait_until(frame.from, clock.now() + patience, clock);
        }
        if let Some(exchange) = self.own[frame.from].as_mut().filter(|_| frame.is_data()) {
            exchange.was_sent = !ended.signal.is_aborted;
        }
        let owner = if frame.awaits_response() { frame.from } else { frame.to };
        if let Some(exchange) = self.own[owner].as_mut().filter(|_| ended.reception == Reception::Lost) {
            exchange.failure = Reception::Lost;
        }
    }

    /// The addressee has decoded `frame`. Returns the outcome of its own exchange, if the frame ends that.
    pub fn receive(&mut self, frame: &Frame, is_under_nav: bool, clock: &mut Clock) -> Option<Outcome> {
        match frame.kind {
            FrameKind::Rts if !is_under_nav => {
                self.respond_after_sifs(frames::cts(self.roster, frame, self.overhang(frame)), clock)
            }
            FrameKind::Cts => self.follow_cts(frame.to, clock),
            FrameKind::Data | FrameKind::Reply | FrameKind::Request => {
                let beside =
                    frame.partner.and_then(|partner| self.own[partner].as_ref()).map(|exchange| &exchange.data);
                self.respond_after_sifs(frames::ack(self.roster, frame, beside), clock);
            }
            FrameKind::Ack | FrameKind::BlockAck => return self.conclude(frame.to, Some(Reception::Received)),
            FrameKind::Rts | FrameKind::Tone => {}
        }
        None
    }

    /// How much longer the data that the addressee of an RTS will send meanwhile is than the data that it announces.
    fn overhang(&self, rts: &Frame) -> Picoseconds {
        let crossing = self.own[rts.to].map(|exchange| exchange.data).filter(|_| rts.partner.is_some());
        match (self.answers[rts.to].or(crossing), &self.own[rts.from]) {
            (Some(back), Some(announced)) => back.length.saturating_sub(announced.data.length),
            _ => 0,
        }
    }

    fn follow_cts(&mut self, node: NodeId, clock: &mut Clock) {
        let Some(exchange) = &mut self.own[node] else { return };
        exchange.is_cleared = true;
        let data = exchange.data;
        // Should the data not get out, the exchange fails like any other.
        self.wait_until(node, clock.now() + self.roster.times.timeout, clock);
        self.respond_after_sifs(data, clock);
    }

    fn respond_after_sifs(&mut self, frame: Frame, clock: &mut Clock) {
        if self.responses[frame.from].is_none() {
            self.responses[frame.from] = Some(frame);
            clock.set_timer(clock.now() + self.roster.times.sifs, Event::Response(frame.from));
        }
    }

    pub fn owes_response(&self, node: NodeId) -> bool {
        self.responses[node].is_some()
    }

    /// SIFS has passed. A full-duplex node can receive the response that it awaits while it sends its own.
    pub fn take_response(&mut self, node: NodeId) -> Option<Frame> {
        let mut frame = self.responses[node].take()?;
        if !frame.awaits_response() && self.roster.nodes[node].is_full_duplex {
            frame.listens_to = self.own[node].as_ref().map(|exchange| exchange.data.to);
        }
        Some(frame)
    }

    fn wait_until(&mut self, node: NodeId, timeout: Picoseconds, clock: &mut Clock) {
        if let Some(exchange) = &mut self.own[node] {
            exchange.timeout = timeout;
            clock.set_timer(timeout, Event::Timeout(node));
        }
    }

    /// A node does not time out during the response that it waits for.
    fn wait_at_least_until(&mut self, node: NodeId, timeout: Picoseconds, clock: &mut Clock) {
        if self.own[node].as_ref().is_some_and(|exchange| exchange.timeout < timeout) {
            self.wait_until(node, timeout, clock);
        }
    }

    /// A timer of the node has run out. Returns the outcome, if the node was still waiting for it.
    pub fn time_out(&mut self, node: NodeId, now: Picoseconds) -> Option<Outcome> {
        self.own[node].as_ref().filter(|exchange| exchange.timeout == now)?;
        self.conclude(node, None)
    }

    /// With no `reception`, the exchange has failed.
    fn conclude(&mut self, node: NodeId, reception: Option<Reception>) -> Option<Outcome> {
        let Exchange { data, failure, was_sent, .. } = self.own[node].take()?;
        Some(Outcome {
            node,
            flow: self.roster.flow(node, data.link),
            cargo: data.cargo,
            was_sent,
            is_reply: data.kind == FrameKind::Reply,
            reception: reception.unwrap_or(failure),
        })
    }
}
