//! Transmission opportunities: a node that has won the channel keeps it for further exchanges, up to its limit.
//! It owns each node's TXOP, and engages its holder in `Pending` for the next exchange.

use super::frames::{self, Intent};
use super::pending::Pending;
use crate::backend::detailed::clock::{Clock, Event};
use crate::backend::detailed::outcome::Outcome;
use crate::backend::detailed::roster::{NodeId, Roster};
use crate::backend::detailed::signal::Frame;
use crate::backend::detailed::traffic::Traffic;
use crate::wlan::Picoseconds;

pub struct Txops<'a> {
    roster: &'a Roster<'a>,
    /// By node.
    held: Vec<Option<Txop>>,
    /// By node: what it will send PIFS after a failure, if the medium is idle then.
    recoveries: Vec<Option<Frame>>,
}

#[derive(Clone, Copy)]
struct Txop {
    end: Picoseconds,
    /// Whether any of its exchanges has. Only then does it outlast a failure.
    has_succeeded: bool,
}

impl<'a> Txops<'a> {
    pub fn new(roster: &'a Roster<'a>) -> Self {
        Self { roster, held: vec![None; roster.nodes.len()], recoveries: vec![None; roster.nodes.len()] }
    }

    /// The node has won the channel. Returns the end of its TXOP, if it gets one.
    #[inline]
    pub fn open(&mut self, node: NodeId, now: Picoseconds) -> Option<Picoseconds> {
        let end = now + self.roster.nodes[node].txop?;
        self.held[node] = Some(Txop { end, has_succeeded: false });
        Some(end)
    }

    /// The two ends of a link have started together. They cannot both go on, so the `other` yields.
    pub fn share(&mut self, leader: NodeId, other: NodeId) {
        if self.held[leader].is_some() {
            self.held[other] = None;
        }
    }

    /// Plans what follows an outcome: another exchange, a CF-End, or nothing. Returns whether it is an exchange.
    pub fn go_on(
        &mut self,
        outcome: &Outcome,
        pending: &mut Pending,
        traffic: &mut Traffic,
        clock: &mut Clock,
    ) -> bool {
        let node = outcome.node;
        let times = &self.roster.times;
        let Some(txop) = self.held[node].take() else { return false };
        if !(outcome.is_acknowledged() || txop.has_succeeded) || pending.owes_response(node) {
            return false;
        }
        let start = clock.now() + if outcome.is_acknowledged() { times.sifs } else { times.pifs };
        let time_left = txop.end.saturating_sub(start);
        let next = self
            .next_exchange(node, time_left, traffic, clock.now())
            .map(|frame| Frame { txop_end: txop.end, ..frame });
        if let Some(frame) = next {
            self.held[node] = Some(Txop { has_succeeded: true, ..txop });
            pending.engage(frame);
            // Should the frame not get out, the exchange fails like any other.
            pending.wait_until(node, start + times.timeout, clock);
        }
        let cf_end = (times.cf_end <= time_left).then(|| frames::cf_end(self.roster, outcome.flow));
        match next.or(cf_end) {
            Some(frame) if outcome.is_acknowledged() => pending.respond_after_sifs(frame, clock),
            Some(frame) => {
                self.recoveries[node] = Some(frame);
                clock.set_timer(start, Event::Pifs, node);
            }
            None => {}
        }
        next.is_some()
    }

    fn next_exchange(
        &self,
        node: NodeId,
        time_left: Picoseconds,
        traffic: &mut Traffic,
        now: Picoseconds,
    ) -> Option<Frame> {
        let flow = traffic.holds_frame(node).then(|| traffic.next_flow(node, now))?;
        let frame =
            frames::opening(self.roster, traffic, Intent::new(self.roster, &traffic.rates, flow), Some(time_left));
        (frame.length + frame.reserves <= time_left).then_some(frame)
    }

    pub fn is_held_by(&self, node: NodeId) -> bool {
        self.held[node].is_some()
    }

    pub fn take_recovery(&mut self, node: NodeId) -> Option<Frame> {
        self.recoveries[node].take()
    }

    pub fn close(&mut self, node: NodeId) {
        self.held[node] = None;
    }
}
