//! The portable kernel: a timing wheel, whose cost per event does not grow with the network.
//!
//! A node sits in the bucket of the idle slot in which it will send, and a bitmap finds
//! the next bucket that holds one.

use super::draws::Draws;
use super::plain::served_station;
use super::tally::Tally;
use super::{AP, Run};
use crate::wlan::{Duplex, Param, ParamSet, Picoseconds, TIMING};

pub const MODELS: ParamSet = {
    use Param::*;
    TIMING.and(ParamSet::of(&[Nodes, Duplex, Aggregation, Rho, Slot, CwMin, CwMax, RetryLimit, Runs, Duration, Warmup]))
};

const NOBODY: u16 = u16::MAX;

#[derive(Clone, Copy, Default)]
struct Node {
    stage: u32,
    bucket: u16,
    next_in_bucket: u16,
}

struct Wheel<'a> {
    run: &'a Run<'a>,
    nodes: Vec<Node>,
    first_in_bucket: Vec<u16>,
    occupied: Vec<u64>,
    now: usize,
    draws: Draws,
}

pub fn play(run: &Run) -> Tally {
    let scenario = run.scenario;
    let buckets = (scenario.cw_max as usize).next_power_of_two().max(64);
    let mut wheel = Wheel {
        run,
        nodes: vec![Node::default(); scenario.nodes as usize],
        first_in_bucket: vec![NOBODY; buckets],
        occupied: vec![0; buckets / 64],
        now: 0,
        draws: Draws::new(run),
    };
    for node in 0..wheel.nodes.len() {
        let counter = wheel.draws.spare.below(scenario.cw_min);
        wheel.insert(node, 0, counter);
    }
    wheel.play_for(run.warmup.picoseconds());
    wheel.play_for(scenario.duration.picoseconds())
}

impl Wheel<'_> {
    fn play_for(&mut self, length: Picoseconds) -> Tally {
        let Run { scenario, airtime, loads, .. } = self.run;
        let (mut tally, doublings_before) = (Tally::new(self.run), self.doublings());
        let mut buffer = vec![0; self.nodes.len()];
        while tally.elapsed < length {
            self.draws.deal();
            let idle_slots = self.advance();
            tally.idle_slots += idle_slots;
            tally.elapsed += idle_slots * airtime.slot;

            let senders = self.take_senders(&mut buffer);
            let ap_sent = senders[0] == AP;
            let stations_sent = senders.len() as u64 - u64::from(ap_sent);
            tally.ap.attempts += u64::from(ap_sent);
            tally.stations.attempts += stations_sent;
            let addressee = ap_sent.then(|| 1 + self.draws.addressee(loads.len()));

            let Some(station) = served_station(scenario.duplex, senders, addressee) else {
                let mut longest = 0;
                for &sender in senders {
                    longest = longest.max(airtime.collision[sender]);
                    let next = scenario.stage_after_failure(self.nodes[sender].stage);
                    tally.drops += u64::from(next.is_none());
                    self.enter_stage(sender, next.unwrap_or(0));
                }
                tally.collided_attempts += senders.len() as u64;
                tally.elapsed += longest;
                continue;
            };
            tally.elapsed += airtime.success[senders[0]];
            let frames = loads[station - 1].frames;
            if scenario.duplex == Duplex::Half {
                self.enter_stage(senders[0], 0);
                tally.deliver(station - 1, ap_sent, if ap_sent { 0 } else { frames });
                continue;
            }
            if senders.len() == 1 {
                let replier = if ap_sent { station } else { AP };
                tally.sends(replier).replies += 1;
                self.remove(replier);
            }
            self.enter_stage(AP, 0);
            self.enter_stage(station, 0);
            tally.deliver(station - 1, true, frames);
        }
        Tally { doublings_gained: self.doublings() - doublings_before, ..tally }
    }

    fn doublings(&self) -> i64 {
        self.nodes.iter().map(|node| self.run.scenario.doublings(node.stage)).sum()
    }

    /// Moves to the next occupied bucket, and returns the idle slots passed.
    #[inline(always)]
    fn advance(&mut self) -> u64 {
        let mut word = self.now / 64;
        let mut bits = self.occupied[word] & (u64::MAX << (self.now % 64));
        while bits == 0 {
            word = (word + 1) & (self.occupied.len() - 1);
            bits = self.occupied[word];
        }
        let next = word * 64 + bits.trailing_zeros() as usize;
        let idle_slots = next.wrapping_sub(self.now) & (self.first_in_bucket.len() - 1);
        self.now = next;
        idle_slots as u64
    }

    /// Empties the current bucket, in node order.
    #[inline(always)]
    fn take_senders<'b>(&mut self, buffer: &'b mut [usize]) -> &'b [usize] {
        self.occupied[self.now / 64] &= !(1 << (self.now % 64));
        let mut node = std::mem::replace(&mut self.first_in_bucket[self.now], NOBODY);
        let mut count = 0;
        while node != NOBODY {
            // An insertion sort of minima and maxima: comparisons here cannot be predicted.
            let mut carried = usize::from(node);
            for placed in &mut buffer[..count] {
                (*placed, carried) = (carried.min(*placed), carried.max(*placed));
            }
            buffer[count] = carried;
            count += 1;
            node = self.nodes[usize::from(node)].next_in_bucket;
        }
        &buffer[..count]
    }

    #[inline(always)]
    fn enter_stage(&mut self, node: usize, stage: u32) {
        let counter = self.draws.counter(node, self.run.scenario.window(stage));
        self.insert(node, stage, counter);
    }

    #[inline(always)]
    fn insert(&mut self, node: usize, stage: u32, counter: u32) {
        let bucket = (self.now + counter as usize) & (self.first_in_bucket.len() - 1);
        let next_in_bucket = std::mem::replace(&mut self.first_in_bucket[bucket], node as u16);
        self.nodes[node] = Node { stage, bucket: bucket as u16, next_in_bucket };
        self.occupied[bucket / 64] |= 1 << (bucket % 64);
    }

    #[inline(always)]
    fn remove(&mut self, node: usize) {
        let Node { bucket, next_in_bucket, .. } = self.nodes[node];
        let bucket = usize::from(bucket);
        let mut before = usize::from(self.first_in_bucket[bucket]);
        if before == node {
            self.first_in_bucket[bucket] = next_in_bucket;
            self.occupied[bucket / 64] &= !(u64::from(next_in_bucket == NOBODY) << (bucket % 64));
            return;
        }
        while usize::from(self.nodes[before].next_in_bucket) != node {
            before = usize::from(self.nodes[before].next_in_bucket);
        }
        self.nodes[before].next_in_bucket = next_in_bucket;
    }
}
