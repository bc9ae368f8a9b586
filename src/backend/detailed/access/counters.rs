//! The nodes' backoff counters. Each counts whole idle slots from its own start.
//!
//! A running counter is only a start time and a number of slots, so nothing is done for a node until its
//! view of the medium changes. Most of a cell's counters start and stop at once, and those share one start.

use super::slots::Slots;
use crate::backend::detailed::agenda::Due;
use crate::backend::detailed::node_set::NodeSet;
use crate::backend::detailed::roster::{NodeId, Roster};
use crate::wlan::{NEVER, Picoseconds};
use fearless_simd::Level;

#[derive(Clone, Copy)]
struct Counter {
    /// When its gap is over, and its first slot begins.
    start: Picoseconds,
    /// When its gap was over. An arrival can move its `start` past this.
    idle_since: Picoseconds,
    /// What it waits after a busy medium: DIFS, or its AIFS.
    gap: Picoseconds,
}

pub struct Counters<const W: usize> {
    slot: Picoseconds,
    /// By node, and filled up to whole blocks, which saves the loops over a set a bounds check for each member.
    counters: Vec<Counter>,
    /// By block: what each has left at its `start`.
    slots: Vec<Slots>,
    level: Level,
    /// The nodes that count, or wait out their gap.
    running: NodeSet<W>,
    /// The nodes that hold a frame. The others count too, but do nothing at 0.
    loaded: NodeSet<W>,
    /// These also count the boundary at their start, which shows only if they are interrupted.
    edca: NodeSet<W>,
    /// Running, loaded DCF counters whose start is `shared_start`, whatever their own says.
    together: NodeSet<W>,
    shared_start: Picoseconds,
    difs: Picoseconds,
    /// When the first loaded counter reaches 0, with its node as the rank.
    next: Due,
    /// The same within each block of nodes, so that a change in one cell needs no look at those far away.
    firsts: [Due; W],
}

impl<const W: usize> Counters<W> {
    pub fn new(roster: &Roster) -> Self {
        let Roster { nodes, times, .. } = roster;
        let mut counters = vec![Counter { start: 0, idle_since: 0, gap: 0 }; 64 * W];
        for (counter, node) in counters.iter_mut().zip(nodes) {
            counter.gap = node.aifs.unwrap_or(times.difs);
        }
        Self {
            slot: times.slot,
            counters,
            slots: vec![Slots([0; 64]); W],
            level: Level::new(),
            running: NodeSet::NONE,
            loaded: NodeSet::NONE,
            edca: (0..nodes.len()).filter(|&node| nodes[node].aifs.is_some()).collect(),
            together: NodeSet::NONE,
            shared_start: 0,
            difs: times.difs,
            next: Due::NEVER,
            firsts: [Due::NEVER; W],
        }
    }

    fn counter(&self, node: NodeId) -> Counter {
        let own = self.counters[node];
        if self.together.contains(node) {
            Counter { start: self.shared_start, idle_since: self.shared_start, ..own }
        } else {
            own
        }
    }

    fn slots(&self, node: NodeId) -> u32 {
        self.slots[node / 64].0[node % 64]
    }

    fn set_slots(&mut self, node: NodeId, slots: u32) {
        self.slots[node / 64].0[node % 64] = slots;
    }

    /// Of a running counter.
    fn expiry(&self, node: NodeId) -> Picoseconds {
        self.counter(node).start + u64::from(self.slots(node)) * self.slot
    }

    pub fn next_expiry(&self) -> (Picoseconds, NodeId) {
        (self.next.time(), self.next.rank() as NodeId)
    }

    pub fn is_running(&self, node: NodeId) -> bool {
        self.running.contains(node)
    }

    pub fn runs_any(&self, nodes: NodeSet<W>) -> bool {
        !(nodes & self.running).is_empty()
    }

    pub fn is_loaded(&self, node: NodeId) -> bool {
        self.loaded.contains(node)
    }

    #[inline]
    pub fn slots_left(&self, node: NodeId, now: Picoseconds) -> u32 {
        let start = self.counter(node).start;
        if !self.running.contains(node) || now <= start {
            return self.slots(node);
        }
        u64::from(self.slots(node)).saturating_sub((now - start) / self.slot) as u32
    }

    /// The whole slots for which a counter has run by `time`. `None` if it is stopped, or still waits out its gap.
    pub fn slots_run(&self, node: NodeId, time: Picoseconds) -> Option<u64> {
        let since = time.checked_sub(self.counter(node).idle_since).filter(|_| self.running.contains(node))?;
        Some(since / self.slot)
    }

    /// Whether the node will send by `time`, unless it is stopped.
    pub fn is_due(&self, node: NodeId, time: Picoseconds) -> bool {
        self.loaded.contains(node) && self.expiry(node) <= time
    }

    /// The first of the node's slot boundaries from `now` on. `None` under DCF.
    pub fn next_boundary_under_edca(&self, node: NodeId, now: Picoseconds) -> Option<Picoseconds> {
        let start = self.counters[node].start;
        self.edca.contains(node).then(|| start + now.saturating_sub(start).next_multiple_of(self.slot))
    }

    /// Gives a stopped counter a new value.
    #[inline]
    pub fn reset(&mut self, node: NodeId, slots: u32, is_loaded: bool) {
        self.set_slots(node, slots);
        if is_loaded { self.loaded.insert(node) } else { self.loaded.remove(node) }
    }

    /// The node has got a frame, which it may send at `earliest` or when its counter ends.
    pub fn load(&mut self, node: NodeId, earliest: Picoseconds) {
        self.loaded.insert(node);
        if !self.running.contains(node) {
            return;
        }
        if self.expiry(node) < earliest {
            self.set_slots(node, 0);
            self.counters[node].start = earliest;
        }
        self.include(self.expiry(node), node);
    }

    /// Starts those of `nodes` that are stopped, each its gap after `idle_from`.
    #[inline(always)]
    pub fn resume(&mut self, nodes: NodeSet<W>, idle_from: Picoseconds) {
        let stopped = nodes - self.running;
        if !stopped.is_empty() {
            self.start_all(stopped, idle_from);
        }
    }

    fn start_all(&mut self, mut stopped: NodeSet<W>, idle_from: Picoseconds) {
        self.running = self.running | stopped;
        if self.together.is_empty() {
            self.start_together((stopped & self.loaded) - self.edca, idle_from);
            stopped = stopped - self.together;
        }
        stopped.for_each(|node| self.start(node, idle_from));
    }

    /// `resume` for one node, which needs no look at whole sets.
    #[inline]
    pub fn resume_alone(&mut self, node: NodeId, idle_from: Picoseconds) {
        if !self.running.contains(node) {
            self.running.insert(node);
            self.start(node, idle_from);
        }
    }

    #[inline]
    fn start(&mut self, node: NodeId, idle_from: Picoseconds) {
        let counter = &mut self.counters[node];
        let start = idle_from + counter.gap;
        counter.start = start;
        counter.idle_since = start;
        if self.loaded.contains(node) {
            self.include(start + u64::from(self.slots(node)) * self.slot, node);
        }
    }

    #[inline]
    fn start_together(&mut self, nodes: NodeSet<W>, idle_from: Picoseconds) {
        self.together = nodes;
        self.shared_start = idle_from + self.difs;
        for block in 0..W {
            if nodes.block(block) != 0 {
                let (slots, member) = self.slots[block].least(self.level, nodes.block(block));
                self.include(self.shared_start + u64::from(slots) * self.slot, 64 * block + member);
            }
        }
    }

    /// A loaded counter has begun to run.
    #[inline]
    fn include(&mut self, expiry: Picoseconds, node: NodeId) {
        let due = Due::new(expiry, node as u64);
        let first = &mut self.firsts[NodeSet::<W>::block_of(node)];
        if due < *first {
            *first = due;
            self.next = self.next.min(due);
        }
    }

    /// Stops the counters of `nodes`, which sense a signal at `sensed`. One that ends by then still sends.
    #[inline]
    pub fn freeze(&mut self, nodes: NodeSet<W>, sensed: Picoseconds) {
        let stopping = nodes & self.running;
        if !stopping.is_empty() {
            let mut too_late = self.freeze_together(stopping & self.together, sensed);
            self.freeze_apart(stopping - self.together, sensed, &mut too_late);
            // EDCA has counted the boundary at its start too.
            ((stopping & self.edca) - too_late).for_each(|node| {
                let has_started = self.counters[node].start <= sensed;
                self.set_slots(node, self.slots(node).saturating_sub(has_started.into()));
            });
            self.running = (self.running - nodes) | too_late;
            self.together = self.together & self.running;
        }
        self.find_next();
    }

    /// Takes off the slots that they have counted. Returns those that are left with none, and so too late to stop.
    #[inline]
    fn freeze_together(&mut self, nodes: NodeSet<W>, sensed: Picoseconds) -> NodeSet<W> {
        let Some(elapsed) = sensed.checked_sub(self.shared_start) else { return NodeSet::NONE };
        let counted = u32::try_from(elapsed / self.slot).unwrap_or(u32::MAX);
        NodeSet::from_blocks(|block| match nodes.block(block) {
            0 => 0,
            members => self.slots[block].count_down(self.level, members, counted),
        })
    }

    /// The same for counters that each have their own start.
    #[inline]
    fn freeze_apart(&mut self, nodes: NodeSet<W>, sensed: Picoseconds, too_late: &mut NodeSet<W>) {
        let counters = &self.counters[..64 * W];
        let blocks = &mut self.slots[..W];
        // Neighbours often have the same start, and so one division gives the slots that they have all counted.
        let mut start = NEVER;
        let mut counted = 0;
        nodes.for_each(|node| {
            if counters[node].start != start {
                start = counters[node].start;
                counted = sensed.saturating_sub(start) / self.slot;
            }
            let slots = &mut blocks[node / 64].0[node % 64];
            if u64::from(*slots) > counted {
                *slots -= counted as u32;
            } else if start <= sensed && self.loaded.contains(node) {
                too_late.insert(node);
            } else {
                *slots = 0;
            }
        });
    }

    #[inline(always)]
    pub fn stop(&mut self, node: NodeId, now: Picoseconds) {
        self.set_slots(node, self.slots_left(node, now));
        self.running.remove(node);
        self.together.remove(node);
    }

    /// Like `stop`, where no `freeze` follows to find the next expiry.
    pub fn suspend(&mut self, node: NodeId, now: Picoseconds) {
        self.stop(node, now);
        self.find_next();
    }

    /// Call once counters have stopped.
    #[inline(always)]
    fn find_next(&mut self) {
        let contending = self.running & self.loaded;
        self.next = Due::NEVER;
        for block in 0..W {
            let mut first = self.firsts[block];
            if first.time() != NEVER && !contending.contains(first.rank() as NodeId) {
                first = Due::NEVER;
                contending.for_each_in_block(block, |node| {
                    let expiry = self.expiry(node);
                    first = first.min(Due::new(expiry, node as u64));
                });
                self.firsts[block] = first;
            }
            self.next = self.next.min(first);
        }
    }
}
