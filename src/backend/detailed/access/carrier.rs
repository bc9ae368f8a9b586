//! What keeps nodes from counting though they sense nothing: the NAV, and EIFS.

use super::deadlines::Deadlines;
use crate::backend::detailed::node_set::NodeSet;
use crate::backend::detailed::roster::NodeId;
use crate::backend::detailed::signal::Reservation;
use crate::wlan::Picoseconds;

pub struct Carriers<const W: usize> {
    /// When the NAV ends, if no further frame comes.
    navs: Deadlines<W>,
    /// The nodes whose NAV an RTS has set. It holds in full only once another frame follows.
    unconfirmed: NodeSet<W>,
    /// By node: when that RTS says that it ends.
    promised: Vec<Picoseconds>,
    /// When what EIFS adds to the usual gap is over.
    surpluses: Deadlines<W>,
}

impl<const W: usize> Carriers<W> {
    pub fn new(nodes: usize) -> Self {
        let navs = Deadlines::new(nodes);
        let surpluses = Deadlines::new(nodes);
        Self { navs, unconfirmed: NodeSet::NONE, promised: vec![0; nodes], surpluses }
    }

    pub fn nav_end(&self, node: NodeId) -> Picoseconds {
        self.navs.of(node)
    }

    pub fn is_under_nav(&self, node: NodeId, now: Picoseconds) -> bool {
        now < self.nav_end(node)
    }

    /// When the node's gap begins, if the medium stays idle from `now` on.
    pub fn idle_from(&self, node: NodeId, now: Picoseconds) -> Picoseconds {
        now.max(self.navs.of(node)).max(self.surpluses.of(node))
    }

    /// Splits `nodes` into two groups whose members share their `idle_from`, and the rest. Those that wait EIFS
    /// come first: after a full-duplex exchange they are all but the pair.
    #[inline]
    pub fn sort(&self, nodes: NodeSet<W>, now: Picoseconds) -> ([(NodeSet<W>, Picoseconds); 2], NodeSet<W>) {
        let (reserved, _) = self.navs.shared_after(now);
        let (waiting, surplus_end) = self.surpluses.shared_after(now);
        let rest = nodes & (reserved | self.navs.apart() | self.surpluses.apart());
        let plain = nodes - rest;
        ([(plain & waiting, surplus_end), (plain - waiting, now)], rest)
    }

    /// At the end of a frame that `nodes` were locked on, whose header had come at `header_received`.
    #[inline]
    pub fn end_lock(&mut self, nodes: NodeSet<W>, header_received: Picoseconds, now: Picoseconds) {
        self.surpluses.lift(nodes);
        (nodes & self.navs.apart()).for_each(|node| {
            if self.unconfirmed.contains(node) && header_received <= self.navs.of(node) {
                self.navs.set(node, self.promised[node]);
            } else if !self.is_under_nav(node, now) {
                self.navs.lift_for(node);
            }
        });
        self.unconfirmed = self.unconfirmed - nodes;
    }

    #[inline]
    pub fn wait_eifs(&mut self, nodes: NodeSet<W>, surplus: Picoseconds, now: Picoseconds) {
        self.surpluses.extend(nodes, now + surplus, now);
    }

    /// Only a CF-End shortens the NAV.
    #[inline]
    pub fn reserve(&mut self, nodes: NodeSet<W>, reservation: Reservation, now: Picoseconds) {
        match reservation {
            Reservation::Until(until) => self.navs.extend(nodes, until, now),
            Reservation::IfConfirmed { until, lapses } => nodes.for_each(|node| {
                if until > self.navs.of(node) {
                    self.navs.set(node, until.min(lapses));
                    self.promised[node] = until;
                    self.unconfirmed.insert(node);
                }
            }),
            Reservation::Clear => self.navs.lift(nodes),
        }
    }

    pub fn start_sending(&mut self, node: NodeId) {
        self.surpluses.lift_for(node);
    }
}
