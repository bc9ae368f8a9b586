//! The protocol for a saturated, error-free network, written to be read.
//!
//! An event is some idle slots, then a busy period. Counters count idle slots only, so
//! they freeze while the channel is busy, and a node that draws 0 sends straight after
//! DIFS. Warm-up and measurement each end with the first event that reaches their length.

use super::airtime::Airtime;
use super::draws::Draws;
use crate::backend::shared::run::{AP, Run};
use crate::backend::shared::tally::Tally;
use crate::wlan::{Duplex, Param, ParamSet, Picoseconds, TIMING};

pub const MODELS: ParamSet = {
    use Param::*;
    TIMING.and(ParamSet::of(&[Nodes, Duplex, Aggregation, Rho, Slot, CwMin, CwMax, RetryLimit, Runs, Duration, Warmup]))
};

struct Node {
    stage: u32,
    counter: u32,
}

struct Network<'a> {
    run: &'a Run<'a>,
    airtime: Airtime,
    nodes: Vec<Node>,
    senders: Vec<usize>,
    draws: Draws,
}

pub fn play(run: &Run) -> Tally {
    let mut draws = Draws::new(run);
    let first = |_| Node { stage: 0, counter: draws.spare.below(run.scenario.backoff().cw_min) };
    let nodes = (0..run.scenario.nodes).map(first).collect();
    let mut network = Network { run, airtime: Airtime::new(run), nodes, senders: Vec::new(), draws };
    network.play_for(run.warmup.picoseconds());
    network.play_for(run.scenario.duration.picoseconds())
}

/// The station that exchanges frames with the AP, or `None` if the senders collide.
/// `senders` is in node order, and the AP has an `addressee` if it is among them.
#[inline]
pub fn served_station(duplex: Duplex, senders: &[usize], addressee: Option<usize>) -> Option<usize> {
    match *senders {
        [AP] => addressee,
        [station] => Some(station),
        [AP, station] if duplex == Duplex::Full && addressee == Some(station) => addressee,
        _ => None,
    }
}

impl Network<'_> {
    fn play_for(&mut self, length: Picoseconds) -> Tally {
        let (mut tally, doublings_before) = (Tally::new(self.run), self.doublings());
        while tally.elapsed < length {
            self.draws.deal();
            self.count_down(&mut tally);
            // The AP picks its addressee anew at each attempt.
            let addressee = (self.senders[0] == AP).then(|| 1 + self.draws.addressee(self.run.loads.len()));
            match served_station(self.run.scenario.duplex, &self.senders, addressee) {
                Some(station) => self.succeed(station, &mut tally),
                None => self.collide(&mut tally),
            }
        }
        Tally { doublings_gained: self.doublings() - doublings_before, ..tally }
    }

    fn doublings(&self) -> i64 {
        self.nodes.iter().map(|node| self.run.scenario.doublings(node.stage)).sum()
    }

    fn count_down(&mut self, tally: &mut Tally) {
        let idle_slots = self.nodes.iter().map(|node| node.counter).min().unwrap_or(0);
        tally.idle_slots += u64::from(idle_slots);
        tally.elapsed += u64::from(idle_slots) * self.airtime.slot;
        self.senders.clear();
        for (index, node) in self.nodes.iter_mut().enumerate() {
            node.counter -= idle_slots;
            if node.counter == 0 {
                self.senders.push(index);
                tally.sends(index).attempts += 1;
            }
        }
    }

    fn succeed(&mut self, station: usize, tally: &mut Tally) {
        tally.elapsed += self.airtime.success[self.senders[0]];
        // In full duplex the other end replies at once, and both start afresh.
        let [downlink, uplink] = [AP, station].map(|end| {
            let won = self.senders.contains(&end);
            let sends = won || self.run.scenario.duplex == Duplex::Full;
            if sends {
                tally.sends(end).replies += u64::from(!won);
                self.enter_stage(end, 0);
            }
            sends
        });
        tally.deliver(station - 1, downlink, if uplink { self.run.loads[station - 1].frames } else { 0 });
    }

    fn collide(&mut self, tally: &mut Tally) {
        tally.elapsed += self.senders.iter().map(|&sender| self.airtime.collision[sender]).max().unwrap_or(0);
        for index in 0..self.senders.len() {
            let sender = self.senders[index];
            let next = self.run.scenario.stage_after_failure(self.nodes[sender].stage);
            tally.collided_attempts += 1;
            tally.drops += u64::from(next.is_none());
            self.enter_stage(sender, next.unwrap_or(0));
        }
    }

    fn enter_stage(&mut self, node: usize, stage: u32) {
        let counter = self.draws.counter(node, self.run.scenario.window(stage));
        self.nodes[node] = Node { stage, counter };
    }
}
