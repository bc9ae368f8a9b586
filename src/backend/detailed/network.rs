//! The dispatch: takes the network from one event to the next, and passes what one part yields to the others.
//! It owns the clock, and holds no rule of the protocol but their order.

use super::access::{Cause, ChannelAccess, Overheard};
use super::clock::{Clock, Event};
use super::exchange::{self, Exchanges, abort};
use super::medium::Medium;
use super::meter::Meter;
use super::node_formula::Fault;
use super::node_set::NodeSet;
use super::outcome::Outcome;
use super::roster::{NodeId, Roster};
use super::signal::{Frame, Signal};
use super::subframes::Subframes;
use super::traffic::Traffic;
use crate::backend::shared::queues::Record;
use crate::backend::shared::run::Run;
use crate::backend::shared::tally::Tally;
use crate::backend::shared::warmup::{self, State};
use crate::wlan::{FrameKind, Input, Metrics, Picoseconds};

pub struct Network<'a, const W: usize> {
    run: &'a Run<'a>,
    roster: &'a Roster<'a>,
    clock: Clock,
    medium: Medium<'a, W>,
    access: ChannelAccess<'a, W>,
    exchanges: Exchanges<'a>,
    traffic: Traffic<'a>,
    meter: Meter<'a>,
    /// The senders of the signals that have just been received, each with the parts that were.
    received: Vec<(NodeId, Subframes)>,
    /// Every signal that has ended, for tests to replay.
    #[cfg(test)]
    pub log: Option<Vec<(Signal, super::signal::Verdict<W>)>>,
    #[cfg(test)]
    pub witness: Option<super::tests::Witness>,
}

impl<'a, const W: usize> Network<'a, W> {
    pub fn new(run: &'a Run<'a>, roster: &'a Roster<'a>, fault: &'a Fault) -> Self {
        let mut network = Self {
            run,
            roster,
            clock: Clock::AT_START,
            medium: Medium::new(run, roster),
            access: ChannelAccess::new(run, roster, fault),
            exchanges: Exchanges::new(roster),
            traffic: Traffic::new(run, roster, fault),
            meter: Meter::for_warmup(run, roster),
            received: Vec::new(),
            #[cfg(test)]
            log: None,
            #[cfg(test)]
            witness: None,
        };
        for node in 0..roster.nodes.len() {
            network.back_off(node);
        }
        network
    }

    /// Plays the measured phase, which follows the warm-up.
    pub fn measure(mut self) -> Metrics {
        self.medium.take_usage(self.clock.now());
        self.meter = Meter::for_measurement(self.run, self.roster, self.clock.now());
        self.traffic.buffers().start_keeping(self.run.keep);
        let steps_before = self.traffic.rates.steps();
        let record = self.play_for(self.run.scenario.duration.picoseconds());
        self.meter.finish(record, self.medium.take_usage(self.clock.now()), self.traffic.rates.steps() - steps_before)
    }

    /// Plays for exactly `length`. An exchange counts in the phase in which it ends.
    pub fn play_for(&mut self, length: Picoseconds) -> Record {
        let start = self.clock.now();
        let doublings_before = self.access.doublings();
        self.traffic.buffers().halve_at(start + length / 2);
        while let Some((event, node)) = self.next_event(start + length) {
            self.handle(event, node);
        }
        let doublings_gained = self.access.doublings() - doublings_before;
        let tally = Tally { elapsed: length, doublings_gained, ..self.meter.take_tally() };
        self.traffic.buffers().record(tally, start + length)
    }

    fn next_event(&mut self, end: Picoseconds) -> Option<(Event, NodeId)> {
        let (expiry, node) = self.access.next_expiry();
        let signals_end = Event::SignalsEnd.at(self.medium.next_end(), 0);
        let arrival = Event::Arrival.at(self.traffic.next_arrival(), 0);
        let counter_ends = Event::CounterEnds.at(expiry, node);
        self.clock.advance(signals_end.min(arrival).min(counter_ends), end)
    }

    #[inline(always)]
    fn handle(&mut self, event: Event, node: NodeId) {
        match event {
            Event::Abort => self.abort(node),
            Event::SignalsEnd => self.end_signals(),
            Event::Timeout => self.time_out(node),
            Event::Arrival => self.admit(),
            Event::Response => self.respond(node),
            Event::Answer => self.answer_after_cts(node),
            Event::Pifs => self.look_before_recovery(node),
            Event::Recovery => self.recover(node),
            Event::CounterEnds => self.attempt(node),
            Event::Lock => self.lock(node),
            Event::HeaderSent => self.answer_header(node),
        }
    }

    fn admit(&mut self) {
        let flow = self.traffic.admit();
        let node = self.roster.sender(flow);
        #[cfg(test)]
        if let Some(witness) = &mut self.witness {
            witness.arrivals.push((self.clock.now(), node, self.roster.peer(node, flow.link)));
        }
        if self.access.load(node, self.clock.now()) {
            self.back_off(node);
        }
    }

    fn back_off(&mut self, node: NodeId) {
        let slots = self.access.back_off(node, self.traffic.holds_frame(node), self.clock.now());
        self.meter.count_idle_slots(self.roster.nodes[node].role.direction(), slots);
        #[cfg(test)]
        self.witness_draw(node);
    }

    fn attempt(&mut self, node: NodeId) {
        if self.access.grant(node, self.clock.now()) {
            let frame = self.exchanges.open(node, &mut self.traffic, self.clock.now());
            self.transmit(&frame);
        }
    }

    fn answer_header(&mut self, sender: NodeId) {
        let now = self.clock.now();
        let Some(node) = self.exchanges.who_has_header(sender, &self.medium, now) else { return };
        if !self.access.may_answer(node, sender, now) {
            return;
        }
        if let Some(outcome) = self.exchanges.stop_waiting(node) {
            self.conclude(&outcome);
        }
        if let Some(frame) = &self.exchanges.join_after_header(sender, &self.medium, &mut self.traffic, now) {
            // A reply is an exchange of the node's own, and a tone is not.
            if frame.is_data() {
                self.access.engage(frame.from, now);
            }
            self.transmit(frame);
        }
    }

    fn answer_after_cts(&mut self, node: NodeId) {
        if let Some(frame) = &self.exchanges.take_answer(node) {
            self.send_without_sensing(frame);
        }
    }

    fn respond(&mut self, node: NodeId) {
        if let Some(frame) = &self.exchanges.take_response(node) {
            self.send_without_sensing(frame);
        }
    }

    fn send_without_sensing(&mut self, frame: &Frame) {
        if self.medium.is_sending(frame.from) {
            self.exchanges.forgo(frame, &mut self.clock);
        } else {
            self.transmit(frame);
        }
    }

    fn transmit(&mut self, frame: &Frame) {
        let now = self.clock.now();
        if self.medium.begin(frame, now) {
            self.clock.set_timer(now + self.roster.times.sense_delay, Event::Lock, frame.from);
        }
        #[cfg(test)]
        if let Some(witness) = &mut self.witness {
            let powers = (0..self.roster.nodes.len()).map(|node| self.medium.power(frame.from, node));
            witness.powers.insert((now, frame.from), powers.collect());
        }
        if self.meter.is_tracing() {
            self.trace(frame.from);
        }
        self.access.sense_start(frame.from, self.medium.busy(), now);
        if frame.is_for_third_node() {
            self.free_third_node();
        }
        let partner = self.exchanges.begin(frame, &self.medium, &mut self.clock);
        if let Some(partner) = partner {
            self.medium.end_together(frame.from, partner);
        }
        if frame.is_data() {
            self.traffic.note_sent(self.roster.flow(frame.from, frame.link), frame.frame_count, frame.length);
            self.meter.count_sent(frame, partner.is_some_and(|partner| self.medium.is_sending(partner)));
        }
        if self.roster.has_aborts {
            abort::watch(self.roster, &self.medium, frame.from, &mut self.clock);
        }
    }

    /// It has given up the frame that it was locked on, and may sense nothing else.
    #[cold]
    fn free_third_node(&mut self) {
        self.access.sense_end(self.medium.busy(), NodeSet::NONE, self.clock.now());
    }

    #[cold]
    fn trace(&mut self, sender: NodeId) {
        self.medium.measure(sender, self.clock.now());
        let signal = self.medium.latest_of(sender);
        self.meter.trace(signal, self.medium.reception_so_far(signal));
    }

    fn lock(&mut self, sender: NodeId) {
        self.medium.lock(sender, self.clock.now());
        self.access.sense(self.medium.busy(), self.clock.now());
    }

    fn abort(&mut self, node: NodeId) {
        if abort::is_due(self.roster, &self.medium, node, self.clock.now()) {
            self.medium.abort(node, self.clock.now());
        }
    }

    /// All listeners and senders learn of every signal that ends now, before any addressee acts on one.
    fn end_signals(&mut self) {
        let now = self.clock.now();
        self.received.clear();
        while let Some((signal, verdict)) = self.medium.end_next(now) {
            if !verdict.listeners.is_empty() {
                self.access.overhear(&overheard(self.roster, signal), &verdict.listeners, now);
            }
            self.exchanges.finish_sending(signal, verdict.reception, &mut self.clock);
            if verdict.is_received() {
                self.received.push((signal.frame.from, verdict.parts_received));
            }
            #[cfg(test)]
            if let Some(log) = &mut self.log {
                log.push((*signal, verdict));
            }
            if self.meter.has_trace() {
                let sender = signal.frame.from;
                self.meter.amend_trace(self.medium.latest_of(sender), verdict.reception, self.medium.sinr_of(sender));
            }
        }
        for place in 0..self.received.len() {
            let (sender, parts) = self.received[place];
            self.receive(sender, parts);
        }
        self.access.sense_end(self.medium.busy(), self.about_to_be_busy(), now);
    }

    /// The addressee has these `parts` of the sender's latest signal.
    fn receive(&mut self, sender: NodeId, parts: Subframes) {
        let frame = &self.medium.latest_of(sender).frame;
        let now = self.clock.now();
        if frame.is_data() {
            let flow = self.roster.flow(frame.from, frame.link);
            let new_frames = self.traffic.receive(flow, frame.frame_count, parts);
            let is_beside_downlink = self.has_just_delivered_data(frame.to);
            self.meter.count_delivery(flow, new_frames, is_beside_downlink, now);
        }
        if self.roster.adapts
            && let Some(sinr) = self.medium.sinr_of(sender)
        {
            self.traffic.rates.receive(frame, sinr);
        }
        if frame.kind == FrameKind::Rts {
            if self.access.is_under_nav(frame.to, now) {
                return;
            }
            let answer = self.exchanges.join_after_cts(frame, &self.medium, &mut self.traffic, &mut self.clock);
            if answer.is_some_and(|answer| answer.is_data()) {
                self.access.engage(frame.to, now);
            }
        }
        if let Some(outcome) = self.exchanges.receive(frame, &mut self.clock) {
            self.conclude(&outcome);
        }
    }

    fn has_just_delivered_data(&self, node: NodeId) -> bool {
        self.received.iter().any(|&(sender, _)| sender == node) && self.medium.latest_of(node).frame.is_data()
    }

    /// The nodes that will sense a response before their gap is over. Starting their counters would only cost time.
    /// If sensing is too slow for that, it still holds for those that send one, who must count no slot meanwhile.
    fn about_to_be_busy(&self) -> NodeSet<W> {
        let times = &self.roster.times;
        let mut nodes = NodeSet::NONE;
        if times.sifs + times.sense_delay < times.shortest_gap {
            for &(sender, _) in &self.received {
                let addressee = self.medium.latest_of(sender).frame.to;
                if self.exchanges.owes_response(addressee) {
                    nodes = nodes | self.medium.audience(addressee);
                }
            }
        } else if times.sifs < times.shortest_gap {
            nodes = (0..self.roster.nodes.len()).filter(|&node| self.exchanges.owes_response(node)).collect();
        }
        nodes
    }

    fn time_out(&mut self, node: NodeId) {
        if let Some(outcome) = self.exchanges.time_out(node, self.clock.now()) {
            self.conclude(&outcome);
        }
    }

    fn conclude(&mut self, outcome: &Outcome) {
        let node = outcome.node;
        let now = self.clock.now();
        let settlement = self.traffic.settle(outcome, now);
        self.meter.count_outcome(outcome, &settlement);
        if outcome.is_reply && self.roster.nodes[node].keeps_backoff {
            return self.access.go_on(node, self.traffic.holds_frame(node), now);
        }
        self.access.adjust_window(node, Cause::of(outcome, &settlement), |input| match input {
            Input::Retries => settlement.retries.into(),
            _ => self.traffic.backlog(node) as f64,
        });
        if !self.exchanges.go_on(outcome, &mut self.traffic, &mut self.clock) {
            self.back_off(node);
        }
    }

    fn look_before_recovery(&mut self, node: NodeId) {
        if !self.medium.busy().contains(node) {
            self.clock.set_timer(self.clock.now(), Event::Recovery, node);
        } else if self.exchanges.take_recovery(node).is_some_and(|frame| frame.awaits_response()) {
            self.exchanges.withdraw(node);
            self.back_off(node);
        }
    }

    fn recover(&mut self, node: NodeId) {
        if let Some(frame) = &self.exchanges.take_recovery(node) {
            self.transmit(frame);
        }
    }
}

#[inline]
fn overheard(roster: &Roster, signal: &Signal) -> Overheard {
    let frame = &signal.frame;
    Overheard {
        start: signal.start,
        addressee: (!frame.is_for_all()).then_some(frame.to),
        reservation: exchange::reservation(roster, signal),
        holder: frame.txop_holder(),
        is_duplex: frame.partner.is_some() && !frame.is_for_all(),
    }
}

impl<const W: usize> warmup::Network for Network<'_, W> {
    fn congest(&mut self) {
        self.traffic.buffers().fill();
        for node in 0..self.roster.nodes.len() {
            self.access.congest(node, self.traffic.congest(node), self.clock.now());
            self.back_off(node);
        }
    }

    fn advance(&mut self, length: Picoseconds) -> State {
        let record = self.play_for(length);
        self.traffic.buffers().state(&record, self.access.doublings())
    }
}

#[cfg(test)]
impl<const W: usize> Network<'_, W> {
    /// Gives each node the counters that it draws first. Call before anything is played.
    pub fn script(&mut self, counters: &[&[u32]]) {
        self.access.script(counters, self.clock.now());
        for node in 0..self.roster.nodes.len() {
            self.back_off(node);
        }
    }

    /// Logs the signals, draws and arrivals. Call before anything is played.
    pub fn call_witness(&mut self) {
        self.log = Some(Vec::new());
        self.witness = Some(Default::default());
        for node in 0..self.roster.nodes.len() {
            self.witness_draw(node);
        }
    }

    fn witness_draw(&mut self, node: NodeId) {
        if let Some(witness) = &mut self.witness {
            let (window, slots) = self.access.last_draw(node);
            witness.draws.push(super::tests::Draw { time: self.clock.now(), node, window, slots });
        }
    }

    pub fn engaged(&self) -> NodeSet<W> {
        self.access.engaged()
    }

    pub fn buffers(&mut self) -> &crate::backend::shared::queues::Buffers {
        self.traffic.buffers()
    }
}
