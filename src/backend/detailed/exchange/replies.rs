//! When a full-duplex node joins another's exchange: after the header, after its own CTS, or by starting with it.
//! It owns the answers that wait for a CTS to end, and engages their senders in `Pending`.

use super::answer::Opening;
use super::frames;
use super::pending::{Exchange, Pending};
use crate::backend::detailed::clock::{Clock, Event};
use crate::backend::detailed::medium::Medium;
use crate::backend::detailed::roster::{NodeId, Roster};
use crate::backend::detailed::signal::{Frame, Mode};
use crate::backend::detailed::traffic::Traffic;
use crate::wlan::{FrameKind, NEVER, Picoseconds, Role};

pub struct Replies<'a> {
    roster: &'a Roster<'a>,
    /// By node: what it will send beside the data that its CTS clears.
    answers: Vec<Option<Frame>>,
    /// By node: when the addressee of its data has the header, and may answer.
    headers_due: Vec<Picoseconds>,
}

impl<'a> Replies<'a> {
    pub fn new(roster: &'a Roster<'a>) -> Self {
        Self { roster, answers: vec![None; roster.nodes.len()], headers_due: vec![NEVER; roster.nodes.len()] }
    }

    /// Whether the other end of a full-duplex pair has just begun the same kind of frame back. They then need no reply.
    /// In space a node may miss a frame that began long ago, and it does not join what it has missed.
    #[inline]
    pub fn is_crossed<const W: usize>(&self, frame: &Frame, medium: &Medium<W>, now: Picoseconds) -> bool {
        if frame.listens_to.is_none() {
            return false;
        }
        let Some(other) = medium.signal_of(frame.to) else { return false };
        let is_fresh = now - other.start <= self.roster.times.sense_delay;
        is_fresh && other.frame.kind == frame.kind && other.frame.listens_to == Some(frame.from)
    }

    /// `frame` `is_crossed`. Returns the end that leads the exchange, and then the other. The earlier leads, and in a
    /// dead heat the AP, whatever the two nodes' numbers. Only the leader's frame can be answered, after an abort.
    pub fn cross<const W: usize>(
        &mut self,
        frame: &Frame,
        pending: &Pending,
        medium: &Medium<W>,
        clock: &mut Clock,
    ) -> [NodeId; 2] {
        let is_dead_heat = medium.latest_of(frame.to).start == clock.now();
        if !is_dead_heat || self.roster.nodes[frame.from].role != Role::Ap {
            return [frame.to, frame.from];
        }
        self.headers_due[frame.to] = NEVER;
        if frame.kind == FrameKind::Data {
            self.await_header(frame, pending, clock);
        }
        [frame.from, frame.to]
    }

    /// A full-duplex addressee may answer once it has the header, unless an RTS has given it its chance already.
    #[inline(always)]
    pub fn await_header(&mut self, data: &Frame, pending: &Pending, clock: &mut Clock) {
        if !self.roster.nodes[data.to].is_full_duplex {
            return;
        }
        let reply_delay = self.roster.rate(data.rate).reply_delay;
        let is_cleared = pending.of(data.from).is_some_and(|exchange| exchange.is_cleared);
        if !is_cleared && reply_delay < data.length {
            self.headers_due[data.from] = clock.now() + reply_delay;
            clock.set_timer(self.headers_due[data.from], Event::HeaderSent, data.from);
        }
    }

    /// The timer of `await_header` has run out. Returns the addressee, if it has the header.
    #[inline]
    pub fn who_has_header<const W: usize>(
        &self,
        sender: NodeId,
        medium: &Medium<W>,
        now: Picoseconds,
    ) -> Option<NodeId> {
        let signal = medium.signal_of(sender)?;
        // After an abort, the timer may be that of an earlier frame.
        let is_current = signal.frame.kind == FrameKind::Data
            && self.headers_due[sender] == now
            && signal.start + self.roster.rate(signal.frame.rate).reply_delay == now;
        (is_current && medium.is_arriving(signal, now)).then_some(signal.frame.to)
    }

    /// The addressee of an RTS is about to send its CTS. Returns what it will send beside the data. The CTS says
    /// whether there is any, so the data gets the rate for that.
    pub fn join_after_cts<const W: usize>(
        &mut self,
        rts: &Frame,
        pending: &mut Pending,
        medium: &Medium<W>,
        traffic: &mut Traffic,
        clock: &mut Clock,
    ) -> Option<Frame> {
        let node = rts.to;
        let times = &self.roster.times;
        let announced = &pending.of(rts.from).filter(|_| self.roster.nodes[node].is_full_duplex)?.data;
        let start = clock.now() + 2 * times.sifs + self.roster.rate(rts.rate).cts;
        let incoming = frames::in_mode(self.roster, traffic, announced, Mode::Duplex, start);
        let opening = Opening { incoming: &incoming, time_left: incoming.length, now: clock.now() };
        let answer = self.join(&opening, pending, medium, traffic);
        if self.roster.adapts {
            let mode = if answer.is_some() || rts.partner.is_some() { Mode::Duplex } else { Mode::Alone };
            for sender in [Some(rts.from), rts.partner.and(Some(node))].into_iter().flatten() {
                if let Some(exchange) = pending.of_mut(sender) {
                    exchange.data = frames::in_mode(self.roster, traffic, &exchange.data, mode, start);
                }
            }
        }
        let frame = answer?;
        self.answers[node] = Some(frame);
        clock.set_timer(start, Event::Answer, node);
        // Should a reply not get out, its exchange fails like any other.
        pending.wait_until(node, start + times.timeout, clock);
        Some(frame)
    }

    /// Returns what the addressee sends meanwhile, if it is free to.
    #[inline(always)]
    pub fn join<const W: usize>(
        &self,
        opening: &Opening,
        pending: &mut Pending,
        medium: &Medium<W>,
        traffic: &mut Traffic,
    ) -> Option<Frame> {
        let node = opening.incoming.to;
        let is_occupied = pending.of(node).is_some() || pending.owes_response(node) || self.answers[node].is_some();
        if is_occupied || medium.is_sending(node) {
            return None;
        }
        let frame = opening.answer(self.roster, medium, traffic)?;
        if frame.is_data() {
            pending.engage(frame);
        }
        Some(frame)
    }

    pub fn take_answer(&mut self, node: NodeId) -> Option<Frame> {
        self.answers[node].take()
    }

    /// From the start of the data that an RTS announces to the end of its exchange, whichever end sends for longer.
    pub fn time_needed(&self, rts: &Frame, pending: &Pending) -> Picoseconds {
        let Some(Exchange { data, .. }) = pending.of(rts.from) else { return 0 };
        let crossing = pending.of(rts.to).map(|exchange| &exchange.data).filter(|_| rts.partner.is_some());
        let back = self.answers[rts.to].as_ref().or(crossing);
        data.length.max(back.map_or(0, |back| back.length)) + data.reserves
    }
}
