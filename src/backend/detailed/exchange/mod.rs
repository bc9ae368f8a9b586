//! Exchanges: what each node is in the middle of, and which frame it sends next.
//!
//! A node `open`s an exchange when it wins the channel, or `join`s another's with a reply. It then sends, and
//! waits for each response until a timeout. An ACK or that timeout `conclude`s the exchange with an outcome.
//! Besides its own exchange, a node may owe another node a CTS or an ACK.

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
}

/// A node's own data, from its attempt or reply until its outcome.
#[derive(Clone, Copy)]
struct Exchange {
    data: Frame,
    /// What a failure will count as.
    failure: Reception,
    /// `NEVER` while it is not waiting for a response.
    timeout: Picoseconds,
}

impl<'a> Exchanges<'a> {
    pub fn new(roster: &'a Roster<'a>) -> Self {
        Self { roster, own: vec![None; roster.nodes.len()], responses: vec![None; roster.nodes.len()] }
    }

    /// The node has won the channel. Returns its first frame.
    pub fn open(&mut self, node: NodeId, traffic: &mut Traffic, now: Picoseconds) -> Frame {
        let flow = traffic.next_flow(node, now);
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

    fn engage(&mut self, data: Frame) {
        self.own[data.from] = Some(Exchange { data, failure: Reception::Collided, timeout: NEVER });
    }

    fn is_pair(&self, frame: &Frame) -> bool {
        self.roster.nodes[frame.from].is_full_duplex && self.roster.nodes[frame.to].is_full_duplex
    }

    /// `frame` has just gone on the air. Returns the node whose signal is to end together with it.
    pub fn begin<const W: usize>(&mut self, frame: &Frame, medium: &Medium<W>, clock: &mut Clock) -> Option<NodeId> {
        match frame.kind {
            FrameKind::Data => return self.begin_data(frame, medium, clock),
            FrameKind::Reply | FrameKind::Tone => return frame.listens_to,
            FrameKind::Cts | FrameKind::Ack => self.wait_at_least_until(frame.to, clock.now() + frame.length, clock),
            FrameKind::Rts => {}
        }
        None
    }

    fn begin_data<const W: usize>(&mut self, data: &Frame, medium: &Medium<W>, clock: &mut Clock) -> Option<NodeId> {
        if let Some(exchange) = &mut self.own[data.from] {
            exchange.timeout = NEVER;
        }
        if !self.roster.nodes[data.to].is_full_duplex {
            return None;
        }
        // A pair that starts together needs no reply.
        let crossing = medium.signal_of(data.to).map(|signal| signal.frame);
        if self.is_pair(data) && crossing.is_some_and(|other| other.kind == data.kind && other.to == data.from) {
            return Some(data.to);
        }
        let reply_delay = self.roster.links[data.link].reply_delay;
        if reply_delay < data.length {
            clock.set_timer(clock.now() + reply_delay, Event::HeaderSent(data.from));
        }
        None
    }

    /// The sender of a signal that has ended starts to wait for the response.
    pub fn finish_sending(&mut self, ended: &Ended, clock: &mut Clock) {
        let frame = &ended.signal.frame;
        if frame.kind == FrameKind::Rts || frame.is_data() {
            self.wait_until(frame.from, clock.now() + self.roster.times.timeout, clock);
        }
        if let Some(exchange) = self.own[frame.from].as_mut().filter(|_| ended.reception == Reception::Lost) {
            exchange.failure = Reception::Lost;
        }
    }

    /// The addressee has decoded `frame`. Returns the outcome of its own exchange, if the frame ends that.
    pub fn receive(&mut self, frame: &Frame, is_under_nav: bool, clock: &mut Clock) -> Option<Outcome> {
        match frame.kind {
            FrameKind::Rts if !is_under_nav => self.respond_after_sifs(frames::cts(self.roster, frame), clock),
            FrameKind::Cts => self.follow_cts(frame.to, clock),
            FrameKind::Data | FrameKind::Reply => self.respond_after_sifs(frames::ack(self.roster, frame), clock),
            FrameKind::Ack => return self.conclude(frame.to, Some(Reception::Received)),
            FrameKind::Rts | FrameKind::Tone => {}
        }
        None
    }

    fn follow_cts(&mut self, node: NodeId, clock: &mut Clock) {
        let Some(exchange) = self.own[node] else { return };
        // Should the data not get out, the exchange fails like any other.
        self.wait_until(node, clock.now() + self.roster.times.timeout, clock);
        self.respond_after_sifs(exchange.data, clock);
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

    /// SIFS has passed. A full-duplex node can receive the ACK that it awaits while it sends its own.
    pub fn take_response(&mut self, node: NodeId) -> Option<Frame> {
        let mut frame = self.responses[node].take()?;
        if frame.kind == FrameKind::Ack && self.roster.nodes[node].is_full_duplex {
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
        let Exchange { data, failure, .. } = self.own[node].take()?;
        Some(Outcome {
            node,
            flow: self.roster.flow(node, data.link),
            cargo: data.cargo,
            is_reply: data.kind == FrameKind::Reply,
            reception: reception.unwrap_or(failure),
        })
    }
}
