//! DCF with queues that can be empty and frames that can be lost.

use crate::backend::random::{Purpose, Stream};
use crate::backend::simulation::draws::Draws;
use crate::backend::simulation::plain::served_station;
use crate::backend::simulation::tally::Tally;
use crate::backend::simulation::traffic::{Fate, NEVER, Record, Traffic};
use crate::backend::simulation::warmup::{self, State};
use crate::backend::simulation::{AP, Run};
use crate::wlan::{Duplex, Microseconds, Picoseconds};

struct Node {
    stage: u32,
    /// `None` once a backoff has run out with nothing to send.
    counter: Option<u32>,
    /// When the node last went from empty to holding a frame.
    loaded_at: Picoseconds,
}

/// What one node has on the air.
#[derive(Clone, Copy)]
struct Transmission {
    node: usize,
    /// The station at the far end of a downlink frame, or the sender of an uplink one; from 0.
    station: usize,
    frames: u32,
    delivered: bool,
}

pub struct Network<'a> {
    run: &'a Run<'a>,
    nodes: Vec<Node>,
    pub traffic: Traffic,
    draws: Draws,
    errors: Stream,
    /// Everything before this has been played.
    now: Picoseconds,
    /// The end of the last DIFS, where idle slots start.
    free_at: Picoseconds,
    senders: Vec<usize>,
    on_air: Vec<Transmission>,
    tally: Tally,
}

impl warmup::Network for Network<'_> {
    fn congest(&mut self) {
        self.traffic.fill();
        let scenario = self.run.scenario;
        // A node that never sends would never leave its stage.
        for (_, node) in self.nodes.iter_mut().enumerate().filter(|(node, _)| self.traffic.holds_frame(*node)) {
            node.stage = scenario.last_stage();
            node.counter = Some(self.draws.spare.below(scenario.window(node.stage)));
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
        let mut draws = Draws::new(run);
        let first = |_| Node { stage: 0, counter: Some(draws.spare.below(scenario.cw_min)), loaded_at: 0 };
        Self {
            run,
            nodes: (0..scenario.nodes).map(first).collect(),
            traffic: Traffic::new(run),
            draws,
            errors: Stream::new(run.seed, run.number, Purpose::Errors),
            now: 0,
            free_at: 0,
            senders: Vec::new(),
            on_air: Vec::new(),
            tally: Tally::new(run),
        }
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
        self.nodes.iter().map(|node| self.run.scenario.doublings(node.stage)).sum()
    }

    /// When the node sends if the channel stays idle: at once, if its backoff ran out before its frame came.
    fn start_time(&self, node: usize) -> Picoseconds {
        let Node { counter, loaded_at, .. } = self.nodes[node];
        let backoff_ends = self.free_at + u64::from(counter.unwrap_or(0)) * self.run.airtime.slot;
        if self.traffic.holds_frame(node) { backoff_ends.max(loaded_at) } else { NEVER }
    }

    /// Lets the next frame arrive. Returns its node if that was empty.
    fn admit(&mut self) -> Option<usize> {
        let time = self.traffic.next_arrival();
        let node = self.traffic.admit()?;
        self.nodes[node].loaded_at = time;
        Some(node)
    }

    /// Admits arrivals until some node starts to send; `None` if all are still empty at `end`.
    fn next_start(&mut self, end: Picoseconds) -> Option<Picoseconds> {
        let mut start = (0..self.nodes.len()).map(|node| self.start_time(node)).min().unwrap_or(NEVER);
        while self.traffic.next_arrival() < if start == NEVER { end } else { start } {
            if let Some(node) = self.admit() {
                start = start.min(self.start_time(node));
            }
        }
        (start != NEVER).then_some(start)
    }

    fn exchange(&mut self, start: Picoseconds) {
        self.draws.deal();
        self.count_down(start);
        let addressee = (self.senders[0] == AP).then(|| self.pick_addressee());
        let served = served_station(self.run.scenario.duplex, &self.senders, addressee);
        self.on_air.clear();
        let busy = match served {
            Some(station) => self.send_both_ways(station),
            None => self.send_colliding(addressee),
        };
        self.free_at = start + busy.picoseconds();
        let silent_at = self.free_at.saturating_sub(self.run.scenario.difs.picoseconds()).max(start);

        // A frame that finds the channel busy must back off; one that comes during DIFS need not.
        while self.traffic.next_arrival() < silent_at {
            if let Some(node) = self.admit() {
                let cw_min = self.run.scenario.cw_min;
                self.nodes[node].counter.get_or_insert_with(|| self.draws.spare.below(cw_min));
            }
        }
        for index in 0..self.on_air.len() {
            self.conclude(self.on_air[index], silent_at);
        }
        while self.traffic.next_arrival() < self.free_at {
            self.admit();
        }
        self.now = self.free_at;
    }

    fn count_down(&mut self, start: Picoseconds) {
        let idle_slots = (start - self.free_at) / self.run.airtime.slot;
        self.tally.idle_slots += idle_slots;
        self.senders.clear();
        for node in 0..self.nodes.len() {
            if self.start_time(node) == start {
                self.senders.push(node);
                self.tally.sends(node).attempts += 1;
            }
            let counter = &mut self.nodes[node].counter;
            *counter = counter.filter(|&left| u64::from(left) > idle_slots).map(|left| left - idle_slots as u32);
        }
    }

    fn pick_addressee(&mut self) -> usize {
        let mut waiting = (1..self.nodes.len()).filter(|node| self.traffic.downlink.holds_for(node - 1));
        let choice = self.draws.addressee(waiting.clone().count());
        waiting.nth(choice).unwrap_or(1)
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
            self.on_air.push(Transmission { node, station, frames, delivered: false });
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
            self.tally.sends(sent.node).replies += u64::from(!self.senders.contains(&sent.node));
            sent.delivered = self.errors.unit() < survival;
            match sent.node {
                AP => downlink = sent.delivered,
                _ => uplink_frames = sent.frames * u32::from(sent.delivered),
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

    /// Settles a transmission. Its node then backs off even with nothing left to send (post-backoff).
    fn conclude(&mut self, sent: Transmission, now: Picoseconds) {
        let scenario = self.run.scenario;
        let node = &mut self.nodes[sent.node];
        let retry = if sent.delivered { None } else { scenario.stage_after_failure(node.stage) };
        node.stage = retry.unwrap_or(0);
        node.counter = Some(self.draws.counter(sent.node, scenario.window(node.stage)));
        if retry.is_none() {
            self.tally.drops += u64::from(!sent.delivered);
            self.traffic.queues_of(sent.node).depart(
                sent.station,
                sent.frames,
                now,
                if sent.delivered { Fate::Delivered } else { Fate::Dropped },
            );
        }
    }
}
