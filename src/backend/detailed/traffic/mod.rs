//! Traffic: a queue for each link and direction, each node's retries, and the queue that a node serves next.
//!
//! A frame is `admit`ted, counted among the `available`, perhaps `receive`d more than once, and `settle`d at last.

mod choice;

use super::outcome::{Outcome, Settlement};
use super::roster::{Flow, LinkId, NodeId, Roster};
use super::rule::Fault;
use crate::backend::shared::queues::{Buffers, Fate};
use crate::backend::shared::run::Run;
use crate::wlan::{Direction, Picoseconds, RetryLimit};
use choice::Choice;

pub struct Traffic<'a> {
    roster: &'a Roster<'a>,
    buffers: Buffers,
    /// By node: its failures in a row. An AP has one count for all its queues.
    retries: Vec<u32>,
    choice: Choice<'a>,
}

impl<'a> Traffic<'a> {
    pub fn new(run: &Run, roster: &'a Roster<'a>, fault: &'a Fault) -> Self {
        Self {
            roster,
            buffers: Buffers::new(run),
            retries: vec![0; roster.nodes.len()],
            choice: Choice::new(run, roster, fault),
        }
    }

    /// For what is measured of the queues.
    pub fn buffers(&mut self) -> &mut Buffers {
        &mut self.buffers
    }

    pub fn next_arrival(&self) -> Picoseconds {
        self.buffers.next_arrival()
    }

    /// Lets the next frame arrive, and returns the node that is to send it.
    pub fn admit(&mut self) -> NodeId {
        let direction = self.buffers.next_direction();
        let (link, _) = self.buffers.of_mut(direction).admit();
        self.roster.sender(Flow { link, direction })
    }

    pub fn holds_frame(&self, node: NodeId) -> bool {
        let node = &self.roster.nodes[node];
        self.buffers.of(node.role.direction()).holds_for_any(node.links.clone())
    }

    /// The frames in all of the node's queues. A saturated one counts as full.
    pub fn backlog(&self, node: NodeId) -> u64 {
        let node = &self.roster.nodes[node];
        node.links.clone().map(|link| u64::from(self.buffers.of(node.role.direction()).backlog(link))).sum()
    }

    /// How many frames one transmission can take from the flow's queue.
    pub fn available(&self, flow: Flow) -> u32 {
        self.buffers.of(flow.direction).available(flow.link, self.roster.lane(flow).most_frames())
    }

    /// The flow that a node serves when it wins the channel.
    pub fn next_flow(&mut self, node: NodeId, now: Picoseconds) -> Flow {
        self.roster.flow(node, self.choice.next_link(node, &self.buffers.downlink, now))
    }

    /// The link that an AP serves beside another node's frame, among those that are eligible.
    pub fn choose(&mut self, ap: NodeId, now: Picoseconds, is_eligible: impl Fn(LinkId) -> bool) -> Option<LinkId> {
        self.choice.among(ap, &self.buffers.downlink, now, is_eligible)
    }

    /// The flow's first `frames` have gone on the air.
    pub fn note_sent(&mut self, flow: Flow, frames: u32, airtime: Picoseconds) {
        if flow.direction == Direction::Downlink {
            self.choice.note_sent(flow.link, frames, airtime);
        }
    }

    /// The first `frames` of a flow have reached the other end. Returns how many had not before a lost ACK.
    pub fn receive(&mut self, flow: Flow, frames: u32) -> u32 {
        self.buffers.of_mut(flow.direction).mark_received(flow.link, frames)
    }

    pub fn settle(&mut self, outcome: &Outcome, now: Picoseconds) -> Settlement {
        let Outcome { node, flow, cargo, .. } = *outcome;
        let earlier = self.retries[node];
        let retries = earlier.saturating_add(u32::from(!outcome.is_acknowledged()));
        let fate = if outcome.is_acknowledged() {
            Fate::Delivered
        } else if self.roster.nodes[node].backoff.retry_limit == RetryLimit::Limited(earlier) {
            Fate::Dropped
        } else {
            self.retries[node] = retries;
            return Settlement { acknowledged: 0, dropped: 0, retries };
        };
        self.retries[node] = 0;
        self.buffers.of_mut(flow.direction).depart(flow.link, cargo, now, fate);
        self.choice.release(node, flow.link);
        Settlement {
            acknowledged: u32::from(fate == Fate::Delivered),
            dropped: u32::from(fate == Fate::Dropped),
            retries,
        }
    }

    /// Puts the node at its last retry, and returns its failures. One that never sends has none.
    pub fn congest(&mut self, node: NodeId) -> u32 {
        if self.holds_frame(node) {
            self.retries[node] = self.roster.nodes[node].backoff.last_stage();
        }
        self.retries[node]
    }
}
