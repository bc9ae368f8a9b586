//! Among equal powers: the signals that have overlapped each A-MPDU, and so which subframes a listener still has.

use super::air::Air;
use crate::backend::detailed::node_set::NodeSet;
use crate::backend::detailed::roster::NodeId;
use crate::backend::detailed::signal::Signal;
use crate::backend::detailed::subframes::{Schedule, Subframes};
use crate::wlan::Picoseconds;
use std::ops::Range;

pub struct Overlaps {
    /// By sender, for its signal on the air.
    met: Vec<Vec<Overlap>>,
}

struct Overlap {
    sender: NodeId,
    listens_to: Option<NodeId>,
    span: Range<Picoseconds>,
}

impl Overlaps {
    pub fn new(nodes: usize) -> Self {
        Self { met: (0..nodes).map(|_| Vec::new()).collect() }
    }

    /// `ended` has left the `air`. Only now is it known how long it overlapped each signal that is still there.
    #[inline]
    pub fn note<const W: usize>(&mut self, ended: &Signal, air: &Air<W>) {
        air.senders().for_each(|sender| {
            let other = air.latest_of(sender);
            for (victim, cause) in [(ended, other), (other, ended)] {
                if victim.frame.parts > 1 {
                    let span = victim.start.max(cause.start)..ended.end;
                    let overlap = Overlap { sender: cause.frame.from, listens_to: cause.frame.listens_to, span };
                    self.met[victim.frame.from].push(overlap);
                }
            }
        });
    }

    /// The subframes of the sender's A-MPDU that nothing has touched at `listener`. Its own sending ends its lock.
    pub fn intact<const W: usize>(
        &self,
        sender: NodeId,
        schedule: &Schedule,
        listener: NodeId,
        audiences: &[NodeSet<W>],
    ) -> Subframes {
        let mut intact = Subframes::first(schedule.count);
        for overlap in &self.met[sender] {
            if overlap.sender == listener && overlap.listens_to != Some(sender) {
                return Subframes::NONE;
            }
            if audiences[overlap.sender].contains(listener) {
                intact = intact.without(schedule.touched_by(&overlap.span));
            }
        }
        intact
    }

    pub fn forget(&mut self, sender: NodeId) {
        self.met[sender].clear();
    }
}
