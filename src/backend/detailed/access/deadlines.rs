//! A time for each node, until which something holds it back.
//!
//! One frame gives the same deadline to all who hear it, and it has mostly passed before the next is given. So
//! the latest is kept once, and written down node by node only if another follows while it still holds.

use crate::backend::detailed::node_set::NodeSet;
use crate::backend::detailed::roster::NodeId;
use crate::wlan::Picoseconds;

pub struct Deadlines<const W: usize> {
    latest: Picoseconds,
    /// The nodes that have the `latest`.
    sharing: NodeSet<W>,
    /// By node. It counts only for the nodes of `apart`.
    own: Vec<Picoseconds>,
    apart: NodeSet<W>,
}

impl<const W: usize> Deadlines<W> {
    pub fn new(nodes: usize) -> Self {
        Self { latest: 0, sharing: NodeSet::NONE, own: vec![0; nodes], apart: NodeSet::NONE }
    }

    /// It may have passed, and is 0 if there is none.
    pub fn of(&self, node: NodeId) -> Picoseconds {
        let shared = if self.sharing.contains(node) { self.latest } else { 0 };
        if self.apart.contains(node) { self.own[node].max(shared) } else { shared }
    }

    /// The nodes that the latest deadline still holds after `now`, and that deadline.
    pub fn shared_after(&self, now: Picoseconds) -> (NodeSet<W>, Picoseconds) {
        (if self.latest > now { self.sharing } else { NodeSet::NONE }, self.latest)
    }

    /// The nodes that may have another.
    pub fn apart(&self) -> NodeSet<W> {
        self.apart
    }

    /// Holds `nodes` until `time` at least.
    #[inline(always)]
    pub fn extend(&mut self, nodes: NodeSet<W>, time: Picoseconds, now: Picoseconds) {
        if time <= now || nodes.is_empty() {
            return;
        }
        if self.latest > now || !self.apart.is_empty() {
            self.make_way(nodes, time, now);
        }
        self.sharing = nodes;
        self.latest = time;
    }

    /// Forgets the own deadlines that `time` outlasts, and writes down the latest for those that still need it.
    fn make_way(&mut self, nodes: NodeSet<W>, time: Picoseconds, now: Picoseconds) {
        (nodes & self.apart).for_each(|node| self.apart.set(node, self.own[node] > time));
        if self.latest > now {
            let outlasting = if self.latest > time { self.sharing } else { self.sharing - nodes };
            outlasting.for_each(|node| self.set(node, self.of(node)));
        }
    }

    /// Those of `nodes` that are held until `time` or later.
    #[inline]
    pub fn held_until(&self, nodes: NodeSet<W>, time: Picoseconds) -> NodeSet<W> {
        let mut held = if self.latest >= time { nodes & self.sharing } else { NodeSet::NONE };
        ((nodes & self.apart) - held).for_each(|node| held.set(node, self.own[node] >= time));
        held
    }

    pub fn set(&mut self, node: NodeId, time: Picoseconds) {
        self.sharing.remove(node);
        self.apart.insert(node);
        self.own[node] = time;
    }

    pub fn lift(&mut self, nodes: NodeSet<W>) {
        self.sharing = self.sharing - nodes;
        self.apart = self.apart - nodes;
    }

    pub fn lift_for(&mut self, node: NodeId) {
        self.sharing.remove(node);
        self.apart.remove(node);
    }
}
