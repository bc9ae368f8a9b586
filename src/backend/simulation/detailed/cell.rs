//! The cell's state, and the loop that takes it from one event to the next.
//!
//! Events of one instant happen in the order of `Event`, and those of one kind in node order. So a frame that
//! ends just as another begins does not overlap it, a response that ends at its timeout counts, and two
//! counters that end together both send before either node could reply.

use super::backoff::Backoff;
use super::counters::Counters;
use super::mac::Mac;
use super::medium::{Frame, Medium, Signal};
use super::nodes::Nodes;
use super::receiver::Receiver;
use super::times::Times;
use super::topology;
use crate::backend::random::{Purpose, Stream};
use crate::backend::simulation::keeper::Keeper;
use crate::backend::simulation::tally::Tally;
use crate::backend::simulation::traffic::{NEVER, Record, Traffic};
use crate::backend::simulation::warmup::{self, State};
use crate::backend::simulation::{AP, Run};
use crate::wlan::Picoseconds;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Event {
    /// Of every signal that ends at this instant.
    SignalsEnd,
    Timeout(usize),
    Arrival,
    /// A CTS, the data after a CTS, or an ACK is due.
    Response(usize),
    CounterEnds(usize),
    /// This node's data frame has been on the air for the reply delay.
    HeaderSent(usize),
}

pub struct Cell<'a, const W: usize> {
    pub(super) run: &'a Run<'a>,
    pub(super) times: Times,
    pub(super) now: Picoseconds,
    pub(super) medium: Medium<W>,
    pub(super) receivers: Vec<Receiver>,
    pub(super) counters: Counters<W>,
    pub(super) macs: Vec<Mac>,
    /// The nodes that are in an exchange of their own, and so do not count.
    pub(super) engaged: Nodes<W>,
    pub(super) traffic: Traffic,
    /// The station whose frame the AP keeps across retries.
    pub(super) addressee: Option<usize>,
    pub(super) draws: Stream,
    pub(super) errors: Stream,
    pub(super) tally: Tally,
    pub(super) keeper: Keeper,
    /// Idle slots counted off by the AP and by all stations, on counters that have been replaced.
    pub(super) slots_counted: [u64; 2],
    timers: BinaryHeap<Reverse<(Picoseconds, Event)>>,
    /// Kept only to save allocating it.
    ended: Vec<Signal<W>>,
    /// Every signal that has ended, for tests to replay.
    #[cfg(test)]
    pub(super) log: Option<Vec<Signal<W>>>,
}

impl<'a, const W: usize> Cell<'a, W> {
    pub fn new(run: &'a Run<'a>) -> Self {
        let (times, nodes) = (Times::new(run), run.scenario.nodes as usize);
        let mut cell = Self {
            run,
            now: 0,
            medium: Medium::new(topology::audiences(run), times.sense_delay),
            receivers: vec![Receiver::default(); nodes],
            counters: Counters::new(nodes, times.slot),
            macs: vec![Mac::default(); nodes],
            engaged: Nodes::NONE,
            traffic: Traffic::new(run),
            addressee: None,
            draws: Stream::new(run.seed, run.number, Purpose::Backoff),
            errors: Stream::new(run.seed, run.number, Purpose::Errors),
            tally: Tally::new(run),
            keeper: Keeper::default(),
            slots_counted: [0; 2],
            timers: BinaryHeap::new(),
            ended: Vec::new(),
            #[cfg(test)]
            log: None,
            times,
        };
        (0..nodes).for_each(|node| cell.back_off(node));
        cell
    }

    /// Plays for exactly `length`. An exchange counts in the phase in which it ends.
    pub fn play_for(&mut self, length: Picoseconds) -> Record {
        let (end, doublings_before) = (self.now + length, self.doublings());
        self.traffic.halve_at(self.now + length / 2);
        loop {
            let (time, event) = self.next_event();
            if time >= end {
                break;
            }
            self.now = time;
            self.handle(event);
        }
        self.now = end;
        let counted = std::mem::replace(&mut self.tally, Tally::new(self.run));
        self.traffic
            .record(Tally { elapsed: length, doublings_gained: self.doublings() - doublings_before, ..counted }, end)
    }

    fn next_event(&self) -> (Picoseconds, Event) {
        let (expiry, node) = self.counters.next_expiry();
        let mut next = (self.medium.next_end().unwrap_or(NEVER), Event::SignalsEnd);
        let timer = self.timers.peek().map_or((NEVER, Event::Arrival), |timer| timer.0);
        for candidate in [timer, (self.traffic.next_arrival(), Event::Arrival), (expiry, Event::CounterEnds(node))] {
            if candidate.0 <= next.0 {
                next = next.min(candidate);
            }
        }
        next
    }

    fn handle(&mut self, event: Event) {
        if matches!(event, Event::Timeout(_) | Event::Response(_) | Event::HeaderSent(_)) {
            self.timers.pop();
        }
        match event {
            Event::SignalsEnd => self.end_signals(),
            Event::Timeout(node) => self.time_out(node),
            Event::Arrival => self.admit(),
            Event::Response(node) => self.respond(node),
            Event::CounterEnds(node) => self.attempt(node),
            Event::HeaderSent(node) => self.answer_header(node),
        }
    }

    pub(super) fn set_timer(&mut self, time: Picoseconds, event: Event) {
        self.timers.push(Reverse((time, event)));
    }

    pub(super) fn transmit(&mut self, frame: Frame) {
        let busy_before = self.medium.busy();
        self.medium.begin(frame, self.now);
        if self.keeper.is_tracing()
            && let Some(signal) = self.medium.signal_of(frame.from)
        {
            self.keeper.trace(signal.transmission());
        }
        self.receivers[frame.from].start_sending();
        self.counters.stop(frame.from, self.now);
        self.counters.freeze(self.medium.busy() - busy_before, self.now + self.times.sense_delay);
    }

    fn end_signals(&mut self) {
        let (busy_before, mut ended) = (self.medium.busy(), std::mem::take(&mut self.ended));
        self.medium.finish(self.now, &mut ended);
        for signal in &mut ended {
            self.spoil_by_chance(signal);
            self.listen(signal);
            if self.keeper.has_trace() {
                self.keeper.amend(signal.transmission());
            }
        }
        self.settle(&ended);
        self.resume(busy_before - self.about_to_be_busy(&ended));
        #[cfg(test)]
        if let Some(log) = &mut self.log {
            log.extend(&ended);
        }
        ended.clear();
        self.ended = ended;
    }

    /// The nodes that will sense a response before DIFS is over. Starting their counters would only cost time.
    fn about_to_be_busy(&self, ended: &[Signal<W>]) -> Nodes<W> {
        let mut nodes = Nodes::NONE;
        if self.times.sifs + self.times.sense_delay < self.times.difs {
            for signal in ended.iter().filter(|signal| self.macs[signal.frame.to].response.is_some()) {
                nodes = nodes | self.medium.audience(signal.frame.to);
            }
        }
        nodes
    }

    fn listen(&mut self, signal: &Signal<W>) {
        let (start, now, times) = (signal.start, self.now, &self.times);
        (signal.locked - signal.clean).for_each(|node| self.receivers[node].fail_to_decode(start, now, times));
        (signal.locked & signal.clean).for_each(|node| {
            self.receivers[node].decode(&signal.frame, node == signal.frame.to, start, now, times);
        });
    }

    /// Lets those of `nodes` count that find the medium idle, and are in no exchange.
    pub(super) fn resume(&mut self, nodes: Nodes<W>) {
        let free = nodes - self.medium.busy() - self.engaged;
        self.counters.resume(free, |node| self.receivers[node].counts_from(self.now, &self.times));
    }

    fn doublings(&self) -> i64 {
        self.macs.iter().map(|mac| i64::from(mac.backoff.window(self.run.scenario).ilog2())).sum()
    }
}

impl<const W: usize> warmup::Network for Cell<'_, W> {
    fn congest(&mut self) {
        self.traffic.fill();
        for node in AP..self.macs.len() {
            // A node that never sends would never leave its stage.
            if self.traffic.holds_frame(node) {
                self.macs[node].backoff = Backoff::congested(self.run.scenario);
            }
            self.counters.suspend(node, self.now);
            self.back_off(node);
        }
    }

    fn advance(&mut self, length: Picoseconds) -> State {
        let record = self.play_for(length);
        self.traffic.state(&record, self.doublings())
    }
}
