//! DCF with queues that can be empty and frames that can be lost.

use super::contention::Contention;
use super::nodes::direction_of;
use super::trace::{self, Sending};
use crate::backend::random::{Purpose, Stream};
use crate::backend::shared::keeper::{Ending, Keeper};
use crate::backend::shared::queues::{Buffers, Fate, Record};
use crate::backend::shared::run::{AP, Run};
use crate::backend::shared::tally::Tally;
use crate::backend::shared::warmup::{self, State};
use crate::backend::simulation::draws::Draws;
use crate::backend::simulation::plain::served_station;
use crate::wlan::{Duplex, Microseconds, NEVER, Picoseconds, Reception};

/// When the next exchange begins.
#[derive(Clone, Copy)]
struct Start {
    time: Picoseconds,
    /// A node that sends as its frame arrives, because its backoff had run out.
    at_once: Option<usize>,
}

pub struct Network<'a> {
    run: &'a Run<'a>,
    slot: Picoseconds,
    /// The backoff stage of each node.
    stages: Vec<u32>,
    contention: Contention,
    pub traffic: Buffers,
    draws: Draws,
    /// Decides which frames are lost.
    errors: Stream,
    /// Everything before this has been played.
    now: Picoseconds,
    /// The end of the last DIFS, where idle slots start.
    free_at: Picoseconds,
    /// The nodes that start the current exchange.
    senders: Vec<usize>,
    /// Their frames, and any reply.
    on_air: Vec<Sending>,
    tally: Tally,
    pub keeper: Keeper,
}

impl warmup::Network for Network<'_> {
    fn congest(&mut self) {
        let scenario = self.run.scenario;
        self.traffic.fill();
        self.contention = Contention::new(scenario);
        for node in 0..self.stages.len() {
            // A node that never sends would never leave its stage.
            if self.traffic.holds_frame(node) {
                self.stages[node] = scenario.last_stage();
                let counter = self.draws.spare.below(scenario.window(self.stages[node]));
                self.back_off(node, counter);
            }
        }
    }

    fn advance(&mut self, length: Picoseconds) -> State {
        let record = self.play_for(length);
        self.traffic.state(&record, self.doublings())
    }
}

impl<'a> Network<'a> {
    pub fn new(run: &'a Run<'a>) -> Self {
        let scenario = run.scenario;
        let mut network = Self {
            run,
            slot: scenario.slot.picoseconds(),
            stages: vec![0; scenario.nodes as usize],
            contention: Contention::new(scenario),
            traffic: Buffers::new(run),
            draws: Draws::new(run),
            errors: run.stream(Purpose::Errors),
            now: 0,
            free_at: 0,
            senders: Vec::new(),
            on_air: Vec::new(),
            tally: Tally::new(run),
            keeper: Keeper::default(),
        };
        for node in 0..network.stages.len() {
            let counter = network.draws.spare.below(scenario.backoff().cw_min);
            network.back_off(node, counter);
        }
        network
    }

    pub fn start_keeping(&mut self) {
        self.keeper = Keeper::new(self.run, self.now);
        self.traffic.start_keeping(self.run.keep);
    }

    /// Plays for `length`, and on to the end of an exchange that a node is then contending for.
    pub fn play_for(&mut self, length: Picoseconds) -> Record {
        let (began, end, doublings_before) = (self.now, self.now + length, self.doublings());
        self.traffic.halve_at(began + length / 2);
        while self.now < end {
            match self.next_start(end) {
                Some(start) => self.exchange(start),
                None => self.now = end,
            }
        }
        self.tally.elapsed = self.now - began;
        self.tally.doublings_gained = self.doublings() - doublings_before;
        self.traffic.record(std::mem::replace(&mut self.tally, Tally::new(self.run)), self.now)
    }

    fn doublings(&self) -> i64 {
        self.stages.iter().map(|&stage| self.run.scenario.doublings(stage)).sum()
    }

    /// The counter runs even with nothing to send (post-backoff).
    fn back_off(&mut self, node: usize, counter: u32) {
        self.contention.set_counter(node, counter);
        if self.traffic.holds_frame(node) {
            self.contention.join(node);
        }
    }

    fn after(&self, idle_slots: u64) -> Picoseconds {
        self.free_at + idle_slots * self.slot
    }

    /// Admits arrivals until some node starts to send; `None` if all are still empty at `end`.
    fn next_start(&mut self, end: Picoseconds) -> Option<Start> {
        let mut start = self.contention.slots_to_next().map_or(NEVER, |slots| self.after(slots));
        while self.traffic.next_arrival() < if start == NEVER { end } else { start } {
            let arrival = self.traffic.next_arrival();
            let Some(node) = self.traffic.admit() else { continue };
            let backoff_ends = self.after(self.contention.counter(node));
            if backoff_ends < arrival {
                return Some(Start { time: arrival, at_once: Some(node) });
            }
            self.contention.join(node);
            start = start.min(backoff_ends);
        }
        (start != NEVER).then_some(Start { time: start, at_once: None })
    }

    fn exchange(&mut self, start: Start) {
        self.draws.deal();
        self.count_down(start);
        let addressee = (self.senders[0] == AP).then(|| self.pick_addressee());
        let served = served_station(self.run.scenario.duplex, &self.senders, addressee);
        self.on_air.clear();
        let busy = match served {
            Some(station) => self.send_both_ways(station),
            None => self.send_colliding(addressee),
        };
        if self.keeper.is_tracing() {
            for sent in trace::exchange(self.run, &self.traffic, start.time, &self.on_air) {
                self.keeper.trace(sent);
            }
        }
        self.free_at = start.time + busy.picoseconds();
        let silent_at = self.free_at.saturating_sub(self.run.scenario.difs.picoseconds()).max(start.time);

        // A frame that finds the channel busy must back off; one that comes during DIFS need not.
        self.admit_until(silent_at, true);
        for index in 0..self.on_air.len() {
            self.conclude(self.on_air[index], silent_at);
        }
        self.admit_until(self.free_at, false);
        self.now = self.free_at;
    }

    fn admit_until(&mut self, end: Picoseconds, is_busy: bool) {
        while self.traffic.next_arrival() < end {
            let Some(node) = self.traffic.admit() else { continue };
            if is_busy && self.contention.counter(node) == 0 {
                self.contention.set_counter(node, self.draws.spare.below(self.run.scenario.backoff().cw_min));
            }
            self.contention.join(node);
        }
    }

    fn count_down(&mut self, start: Start) {
        let idle_slots = (start.time - self.free_at) / self.slot;
        self.tally.idle_slots += idle_slots;
        self.contention.count_down(idle_slots);
        match start.at_once {
            Some(node) => {
                self.senders.clear();
                self.senders.push(node);
            }
            None => self.contention.take_senders(&mut self.senders),
        }
        for &node in &self.senders {
            self.tally.sends(node).attempts += 1;
        }
    }

    fn pick_addressee(&mut self) -> usize {
        let waiting = self.traffic.downlink.waiting();
        1 + waiting.nth(self.draws.addressee(waiting.count()))
    }

    /// Puts what `node` holds for its link with `station` on the air, and returns the payload's share.
    fn send(&mut self, node: usize, station: usize) -> f64 {
        let load = self.run.loads[station];
        let frames = if node == AP {
            self.traffic.downlink.available(station, 1)
        } else {
            self.traffic.uplink.available(station, load.frames)
        };
        if frames > 0 {
            self.on_air.push(Sending { node, station, frames, is_reply: false, outcome: Reception::Collided });
        }
        if node == AP { f64::from(frames) } else { load.share_of(frames) }
    }

    fn send_both_ways(&mut self, station_node: usize) -> Microseconds {
        let scenario = self.run.scenario;
        let station = station_node - 1;
        let mut longest: f64 = 0.0;
        for end in [AP, station_node] {
            if self.senders.contains(&end) || scenario.duplex == Duplex::Full {
                longest = longest.max(self.send(end, station));
            }
        }
        let survival = scenario.survival(station, self.on_air.len() == 2);
        let (mut downlink, mut uplink_frames) = (false, 0);
        for sent in &mut self.on_air {
            sent.is_reply = !self.senders.contains(&sent.node);
            if sent.is_reply {
                self.tally.sends(sent.node).replies += 1;
                self.contention.leave(sent.node);
            }
            let is_delivered = self.errors.unit() < survival;
            sent.outcome = if is_delivered { Reception::Received } else { Reception::Lost };
            match sent.node {
                AP => downlink = is_delivered,
                _ => uplink_frames = sent.frames * u32::from(is_delivered),
            }
        }
        self.tally.deliver(station, downlink, uplink_frames);
        let link = scenario.link(station);
        if downlink || uplink_frames > 0 { link.success_time(longest) } else { link.loss_time(longest) }
    }

    fn send_colliding(&mut self, addressee: Option<usize>) -> Microseconds {
        let scenario = self.run.scenario;
        let mut longest: f64 = 0.0;
        for index in 0..self.senders.len() {
            let node = self.senders[index];
            let station = addressee.filter(|_| node == AP).unwrap_or(node) - 1;
            let own_share = self.send(node, station);
            // The AP starts its reply before it can tell a collision. That costs it no retry.
            let is_answered = scenario.duplex == Duplex::Full && self.traffic.downlink.holds_for(station);
            longest = longest.max(scenario.link(station).collision_time(if is_answered { 1.0 } else { own_share }).0);
        }
        self.tally.collided_attempts += self.senders.len() as u64;
        Microseconds(longest)
    }

    fn conclude(&mut self, sent: Sending, now: Picoseconds) {
        let scenario = self.run.scenario;
        let is_delivered = sent.outcome == Reception::Received;
        let retry = if is_delivered { None } else { scenario.stage_after_failure(self.stages[sent.node]) };
        self.keeper.note(Ending {
            direction: direction_of(sent.node),
            station: sent.station,
            is_attempt: !sent.is_reply,
            has_collided: sent.outcome == Reception::Collided,
            acknowledged: u32::from(is_delivered),
            dropped: u32::from(!is_delivered && retry.is_none()),
        });
        if retry.is_none() {
            self.tally.drops += u64::from(!is_delivered);
            let fate = if is_delivered { Fate::Delivered } else { Fate::Dropped };
            self.traffic.of_mut(direction_of(sent.node)).depart(sent.station, sent.frames, now, fate);
        }
        self.stages[sent.node] = retry.unwrap_or(0);
        let counter = self.draws.counter(sent.node, scenario.window(self.stages[sent.node]));
        self.back_off(sent.node, counter);
    }
}
