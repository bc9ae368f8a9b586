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
    /// What the latest RTS has asked, and those of `unconfirmed` that it has asked it of.
    latest_promise: Promise,
    promised_latest: NodeSet<W>,
    /// By node, for the others.
    promises: Vec<Promise>,
    /// When what EIFS adds to the usual gap is over.
    surpluses: Deadlines<W>,
}

#[derive(Clone, Copy, Default)]
struct Promise {
    /// The end of the NAV if no header comes by then, and if one does.
    lapses: Picoseconds,
    until: Picoseconds,
}

impl<const W: usize> Carriers<W> {
    pub fn new(nodes: usize) -> Self {
        Self {
            navs: Deadlines::new(nodes),
            unconfirmed: NodeSet::NONE,
            latest_promise: Promise::default(),
            promised_latest: NodeSet::NONE,
            promises: vec![Promise::default(); nodes],
            surpluses: Deadlines::new(nodes),
        }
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

    /// Visits the groups of `nodes` whose members share their `idle_from`, and returns the rest. Those that wait EIFS
    /// come first: after a full-duplex exchange they are all but the pair.
    #[inline(always)]
    pub fn sort(
        &self,
        nodes: NodeSet<W>,
        now: Picoseconds,
        mut visit: impl FnMut(NodeSet<W>, Picoseconds),
    ) -> NodeSet<W> {
        let (reserved, nav_end) = self.navs.shared_after(now);
        let (waiting, surplus_end) = self.surpluses.shared_after(now);
        let rest = nodes & ((reserved & waiting) | self.navs.apart() | self.surpluses.apart());
        let plain = nodes - rest;
        visit(plain & waiting, surplus_end);
        visit(plain & reserved, nav_end);
        visit(plain - waiting - reserved, now);
        rest
    }

    /// At the end of a frame that `nodes` were locked on, whose header had come at `header_received`.
    #[inline]
    pub fn end_lock(&mut self, nodes: NodeSet<W>, header_received: Picoseconds, now: Picoseconds) {
        self.surpluses.lift(nodes);
        if !(nodes & self.unconfirmed).is_empty() {
            self.confirm(nodes & self.unconfirmed, header_received, now);
        }
    }

    /// The NAV of an RTS holds in full at those of `nodes` that had the header in time.
    fn confirm(&mut self, nodes: NodeSet<W>, header_received: Picoseconds, now: Picoseconds) {
        if header_received <= self.latest_promise.lapses {
            self.navs.extend(nodes & self.promised_latest, self.latest_promise.until, now);
        }
        (nodes - self.promised_latest).for_each(|node| {
            let Promise { lapses, until } = self.promises[node];
            if header_received <= lapses {
                self.navs.set(node, until);
            }
        });
        self.unconfirmed = self.unconfirmed - nodes;
        self.promised_latest = self.promised_latest - nodes;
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
            Reservation::IfConfirmed { until, lapses } => {
                self.promise(nodes, Promise { lapses: lapses.min(until), until }, now)
            }
            Reservation::Clear => self.navs.lift(nodes),
        }
    }

    fn promise(&mut self, nodes: NodeSet<W>, promise: Promise, now: Picoseconds) {
        let extended = nodes - self.navs.held_until(nodes, promise.until);
        (self.promised_latest - extended).for_each(|node| self.promises[node] = self.latest_promise);
        self.latest_promise = promise;
        self.promised_latest = extended;
        self.unconfirmed = self.unconfirmed | extended;
        self.navs.lift(extended);
        self.navs.extend(extended, promise.lapses, now);
    }

    pub fn start_sending(&mut self, node: NodeId) {
        self.surpluses.lift_for(node);
    }
}
