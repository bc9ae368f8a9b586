//! What each node has under way: its own exchange with its timeout, and the frame that it sends after SIFS.

use crate::backend::detailed::clock::{Clock, Event};
use crate::backend::detailed::outcome::{Outcome, SentData};
use crate::backend::detailed::roster::{NodeId, Roster};
use crate::backend::detailed::signal::{Frame, Mode, Signal};
use crate::wlan::{FrameKind, NEVER, Picoseconds, Reception};

pub struct Pending<'a> {
    roster: &'a Roster<'a>,
    /// By node.
    own: Vec<Option<Exchange>>,
    /// By node.
    responses: Vec<Option<Frame>>,
}

/// A node's own data, or its request for a block ACK, from its attempt or reply until its outcome.
#[derive(Clone, Copy)]
pub struct Exchange {
    pub data: Frame,
    /// Whether a CTS has cleared it.
    pub is_cleared: bool,
    /// Whether it has been on the air to its end.
    pub was_sent: bool,
    /// `None` until it has been on the air.
    sent: Option<SentData>,
    /// What a failure will count as.
    pub failure: Reception,
    /// `NEVER` while it is not waiting for a response.
    pub timeout: Picoseconds,
}

impl<'a> Pending<'a> {
    pub fn new(roster: &'a Roster<'a>) -> Self {
        Self { roster, own: vec![None; roster.nodes.len()], responses: vec![None; roster.nodes.len()] }
    }

    #[inline]
    pub fn engage(&mut self, data: Frame) {
        let exchange = Exchange {
            data,
            is_cleared: false,
            was_sent: false,
            sent: None,
            failure: Reception::Collided,
            timeout: NEVER,
        };
        self.own[data.from] = Some(exchange);
    }

    pub fn of(&self, node: NodeId) -> Option<&Exchange> {
        self.own[node].as_ref()
    }

    pub fn of_mut(&mut self, node: NodeId) -> Option<&mut Exchange> {
        self.own[node].as_mut()
    }

    pub fn owes_response(&self, node: NodeId) -> bool {
        self.responses[node].is_some()
    }

    /// A node that owes one already cannot send a second.
    #[inline]
    pub fn respond_after_sifs(&mut self, frame: Frame, clock: &mut Clock) {
        if self.owes_response(frame.from) {
            self.miss(&frame, clock);
        } else {
            self.responses[frame.from] = Some(frame);
            clock.set_timer(clock.now() + self.roster.times.sifs, Event::Response, frame.from);
        }
    }

    /// The node's own data goes next. Should that not get out, the exchange fails like any other.
    pub fn send_after_sifs(&mut self, node: NodeId, clock: &mut Clock) {
        self.wait_until(node, clock.now() + self.roster.times.timeout, clock);
        if let Some(exchange) = self.own[node] {
            self.respond_after_sifs(exchange.data, clock);
        }
    }

    #[inline]
    pub fn take_response(&mut self, node: NodeId) -> Option<Frame> {
        self.responses[node].take()
    }

    #[inline]
    pub fn wait_until(&mut self, node: NodeId, timeout: Picoseconds, clock: &mut Clock) {
        if let Some(exchange) = &mut self.own[node] {
            exchange.timeout = timeout;
            clock.set_timer(timeout, Event::Timeout, node);
        }
    }

    /// The node's own signal has ended.
    #[inline]
    pub fn await_response(&mut self, signal: &Signal, reception: Reception, clock: &mut Clock) {
        let frame = &signal.frame;
        let Some(exchange) = &mut self.own[frame.from] else { return };
        // One that has aborted knows that none will come.
        let patience = if signal.is_aborted { 0 } else { self.roster.times.timeout };
        exchange.timeout = clock.now() + patience;
        if frame.is_data() {
            exchange.was_sent = !signal.is_aborted;
            let is_duplex = frame.partner.is_some() || frame.kind == FrameKind::Reply;
            let actual = if is_duplex { Mode::Duplex } else { Mode::Alone };
            exchange.sent = Some(SentData { rate: frame.rate, expected: frame.mode, actual });
        }
        // An ACK that is on its way needs a timer only once it is `miss`ed.
        let is_ack_coming = frame.is_data() && reception == Reception::Received;
        if !is_ack_coming {
            clock.set_timer(exchange.timeout, Event::Timeout, frame.from);
        }
    }

    /// This response will not reach its addressee, who therefore times out.
    pub fn miss(&self, response: &Frame, clock: &mut Clock) {
        let Some(exchange) = self.of(response.to) else { return };
        if response.is_acknowledgement() && exchange.timeout != NEVER {
            clock.set_timer(exchange.timeout, Event::Timeout, response.to);
        }
    }

    /// Ends the node's exchange. With no `reception`, it has failed.
    #[inline]
    pub fn conclude(&mut self, node: NodeId, reception: Option<Reception>) -> Option<Outcome> {
        let Exchange { data, failure, was_sent, sent, .. } = self.own[node].take()?;
        Some(Outcome {
            node,
            flow: self.roster.flow(node, data.link),
            frame_count: data.frame_count,
            was_sent,
            data: sent,
            is_reply: data.kind == FrameKind::Reply,
            reception: reception.unwrap_or(failure),
        })
    }
}
