//! Channel access: when each node may begin an exchange. It knows no frames.
//!
//! A node draws a counter (`back_off`), which runs while it senses an idle medium and neither its NAV nor EIFS
//! holds it. When the counter ends, the node gets a `grant`, and counts no more until its next `back_off`.

mod backoff;
mod carrier;
mod counters;
mod deadlines;
mod holders;
mod idle;
mod slots;

pub use backoff::Cause;

use super::node_formula::Fault;
use super::node_set::NodeSet;
use super::roster::{NodeId, Roster};
use super::signal::{Listeners, Reservation};
use super::times::Times;
use crate::backend::shared::run::Run;
use crate::wlan::{BystanderWait, Duplex, Input, Picoseconds, Symbol};
use backoff::BackoffWindows;
use carrier::Carriers;
use counters::Counters;
use holders::Holders;
use idle::IdleRuns;

pub struct ChannelAccess<'a, const W: usize> {
    times: &'a Times,
    carriers: Carriers<W>,
    counters: Counters<W>,
    backoff: BackoffWindows<'a>,
    /// By node: the value that its counter was last given.
    drawn: Vec<u32>,
    /// Only if a rule uses it.
    idle_runs: Option<IdleRuns>,
    /// Only where a TXOP can meet full duplex.
    holders: Option<Holders>,
    /// The nodes that can tell a full-duplex exchange from a collision.
    duplex_aware: NodeSet<W>,
    /// The nodes that send, or sense a signal.
    busy: NodeSet<W>,
    /// The nodes that are in an exchange of their own.
    engaged: NodeSet<W>,
}

/// A signal that has just ended, as far as access cares.
pub struct Overheard {
    pub start: Picoseconds,
    /// The one listener that the reservation does not bind.
    pub addressee: Option<NodeId>,
    pub reservation: Reservation,
    /// Of the TXOP that it reserves.
    pub holder: Option<NodeId>,
    /// Whether it has an addressee, and is part of an exchange in which two nodes send at once.
    pub is_duplex: bool,
}

impl<'a, const W: usize> ChannelAccess<'a, W> {
    pub fn new(run: &Run, roster: &'a Roster<'a>, fault: &'a Fault) -> Self {
        let nodes = roster.nodes.len();
        let waits_difs = run.scenario.bystander_wait == BystanderWait::Difs;
        let has_txops = roster.nodes.iter().any(|node| node.txop.is_some());
        Self {
            times: &roster.times,
            carriers: Carriers::new(nodes),
            counters: Counters::new(roster),
            backoff: BackoffWindows::new(run, roster, fault),
            drawn: vec![0; nodes],
            idle_runs: run.scenario.rules_use(Symbol::Input(Input::IdleSlots)).then(|| IdleRuns::new(nodes)),
            holders: (has_txops && run.scenario.duplex == Duplex::Full).then(|| Holders::new(nodes)),
            duplex_aware: (0..nodes).filter(|&node| waits_difs && roster.nodes[node].is_full_duplex).collect(),
            busy: NodeSet::NONE,
            engaged: NodeSet::NONE,
        }
    }

    /// The next counter to end, among those of nodes that hold a frame.
    pub fn next_expiry(&self) -> (Picoseconds, NodeId) {
        self.counters.next_expiry()
    }

    pub fn is_under_nav(&self, node: NodeId, now: Picoseconds) -> bool {
        self.carriers.is_under_nav(node, now)
    }

    /// Whether the node's NAV lets it send beside a frame of `sender`.
    pub fn may_answer(&self, node: NodeId, sender: NodeId, now: Picoseconds) -> bool {
        !self.is_under_nav(node, now)
            || self.holders.as_ref().is_some_and(|holders| holders.is_only_cause(node, sender, now))
    }

    /// The node's counter has ended. Returns whether it may send.
    #[inline]
    pub fn grant(&mut self, node: NodeId, now: Picoseconds) -> bool {
        // Only a frame shorter than the sensing delay can have set the NAV of a running counter.
        if self.is_under_nav(node, now) {
            self.counters.suspend(node, now);
            self.resume_alone(node, now);
            return false;
        }
        self.engaged.insert(node);
        true
    }

    /// The node begins an exchange of its own without a grant, as a reply.
    pub fn engage(&mut self, node: NodeId, now: Picoseconds) {
        if self.counters.is_running(node) {
            self.counters.suspend(node, now);
        }
        self.engaged.insert(node);
    }

    /// A frame has arrived at the node. Returns whether it must `back_off`, because it found the medium busy.
    pub fn load(&mut self, node: NodeId, now: Picoseconds) -> bool {
        if self.counters.is_loaded(node) {
            return false;
        }
        let has_run_out = self.counters.slots_left(node, now) == 0;
        if has_run_out && (self.busy.contains(node) || self.is_under_nav(node, now)) {
            self.counters.suspend(node, now);
            return true;
        }
        let earliest = match self.counters.next_boundary_under_edca(node, now) {
            Some(boundary) => boundary,
            None if has_run_out => now + self.times.difs,
            None => now,
        };
        self.counters.load(node, earliest);
        false
    }

    /// Draws a new value for a stopped counter, which runs even with nothing to send (post-backoff).
    /// Returns the idle slots that the old one had counted.
    #[inline]
    pub fn back_off(&mut self, node: NodeId, holds_frame: bool, now: Picoseconds) -> u64 {
        let counted = u64::from(self.drawn[node] - self.counters.slots_left(node, now));
        self.drawn[node] = self.backoff.draw(node);
        if let Some(idle_runs) = &mut self.idle_runs {
            idle_runs.forget(node);
        }
        self.count_from(node, self.drawn[node], holds_frame, now);
        counted
    }

    /// Ends the node's exchange, and lets it go on with the counter that it had.
    pub fn go_on(&mut self, node: NodeId, holds_frame: bool, now: Picoseconds) {
        self.count_from(node, self.counters.slots_left(node, now), holds_frame, now);
    }

    #[inline]
    fn count_from(&mut self, node: NodeId, slots: u32, holds_frame: bool, now: Picoseconds) {
        self.counters.reset(node, slots, holds_frame);
        self.engaged.remove(node);
        self.resume_alone(node, now);
    }

    /// `of_queue` gives the inputs of a formula that are about the node's frames.
    #[inline]
    pub fn adjust_window(&mut self, node: NodeId, cause: Cause, of_queue: impl Fn(Input) -> f64) {
        self.backoff.adjust(node, cause, |input| match &self.idle_runs {
            Some(idle_runs) if input == Input::IdleSlots => idle_runs.mean(node),
            _ => of_queue(input),
        });
    }

    /// `sender` has begun a signal, and now the nodes of `busy` send or will soon sense one.
    #[inline]
    pub fn sense_start(&mut self, sender: NodeId, busy: NodeSet<W>, now: Picoseconds) {
        self.carriers.start_sending(sender);
        let was_counting = self.counters.is_running(sender);
        if was_counting {
            if let Some(idle_runs) = &mut self.idle_runs
                && let Some(slots) = self.counters.slots_run(sender, now)
            {
                idle_runs.add(sender, slots);
            }
            self.counters.stop(sender, now);
        }
        if was_counting || self.counters.runs_any(busy - self.busy) {
            self.sense(busy, now + self.times.sense_delay);
        } else {
            self.busy = self.busy | busy;
        }
    }

    /// More nodes are `busy` than before, and they notice at `sensed`.
    pub fn sense(&mut self, busy: NodeSet<W>, sensed: Picoseconds) {
        let newly_busy = busy - self.busy;
        if let Some(idle_runs) = &mut self.idle_runs {
            newly_busy.for_each(|node| match self.counters.slots_run(node, sensed) {
                // One that is due notes this busy period when it sends.
                Some(slots) if !self.counters.is_due(node, sensed) => idle_runs.add(node, slots),
                _ => {}
            });
        }
        self.counters.freeze(newly_busy, sensed);
        self.busy = self.busy | busy;
    }

    #[inline]
    pub fn overhear(&mut self, overheard: &Overheard, listeners: &Listeners<W>, now: Picoseconds) {
        let informed = if overheard.is_duplex { listeners.informed & self.duplex_aware } else { NodeSet::NONE };
        let mut bound = listeners.decoded | informed;
        let mut waiting_eifs = listeners.garbled - informed;
        if let Some(addressee) = overheard.addressee {
            bound.remove(addressee);
            waiting_eifs.set(addressee, listeners.garbled.contains(addressee));
        }
        let header_received = overheard.start + self.times.control_header;
        self.carriers.end_lock(listeners.decoded | listeners.garbled, header_received, now);
        self.carriers.wait_eifs(waiting_eifs, self.times.eifs_surplus, now);
        if let Some(holders) = &mut self.holders
            && let Reservation::Until(until) | Reservation::IfConfirmed { until, .. } = overheard.reservation
        {
            bound.for_each(|node| holders.note(node, overheard.holder, until, self.carriers.nav_end(node)));
        }
        self.carriers.reserve(bound, overheard.reservation, now);
    }

    /// Signals have ended, and only the nodes of `busy` still send or sense one. The others count again, unless they
    /// are in an exchange or `about_to_be_busy`.
    #[inline(always)]
    pub fn sense_end(&mut self, busy: NodeSet<W>, about_to_be_busy: NodeSet<W>, now: Picoseconds) {
        let free = self.busy - busy - about_to_be_busy - self.engaged;
        self.busy = busy;
        if !free.is_empty() {
            self.resume(free, now);
        }
    }

    fn resume(&mut self, nodes: NodeSet<W>, now: Picoseconds) {
        let rest = self.carriers.sort(nodes, now, |group, idle_from| self.counters.resume(group, idle_from));
        rest.for_each(|node| self.counters.resume_alone(node, self.carriers.idle_from(node, now)));
    }

    #[inline(always)]
    fn resume_alone(&mut self, node: NodeId, now: Picoseconds) {
        if !self.busy.contains(node) && !self.engaged.contains(node) {
            self.counters.resume_alone(node, self.carriers.idle_from(node, now));
        }
    }

    /// Stops the node's counter, and gives it the window of one that has had `failures` in a row.
    pub fn congest(&mut self, node: NodeId, failures: u32, now: Picoseconds) {
        self.backoff.congest(node, failures);
        self.counters.suspend(node, now);
    }

    pub fn doublings(&self) -> i64 {
        self.backoff.doublings()
    }

    #[cfg(test)]
    pub fn engaged(&self) -> NodeSet<W> {
        self.engaged
    }

    /// Its window, and the counter that it drew from that.
    #[cfg(test)]
    pub fn last_draw(&self, node: NodeId) -> (f64, u32) {
        (self.backoff.window(node), self.drawn[node])
    }

    /// Gives each node the counters that it is to draw first.
    #[cfg(test)]
    pub fn script(&mut self, counters: &[&[u32]], now: Picoseconds) {
        self.backoff.script = counters.iter().map(|own| own.iter().rev().copied().collect()).collect();
        for node in 0..self.drawn.len() {
            self.counters.suspend(node, now);
        }
    }
}
