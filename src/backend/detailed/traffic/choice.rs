//! Which of its queues an AP serves.

use crate::backend::detailed::roster::{LinkId, NodeId, Roster};
use crate::backend::shared::queues::Buffers;
use crate::wlan::Role;

pub struct Choice<'a> {
    roster: &'a Roster<'a>,
    /// By node: the link whose frame an AP keeps across retries.
    kept: Vec<Option<LinkId>>,
}

impl<'a> Choice<'a> {
    pub fn new(roster: &'a Roster<'a>) -> Self {
        Self { roster, kept: vec![None; roster.nodes.len()] }
    }

    /// The node must hold a frame.
    pub fn next_link(&mut self, node: NodeId, buffers: &Buffers) -> LinkId {
        let settings = &self.roster.nodes[node];
        if settings.role == Role::Ap && self.kept[node].is_none() {
            self.kept[node] = self.among(node, buffers, |_| true);
        }
        self.kept[node].unwrap_or(settings.links.start)
    }

    /// Of the AP's links that are eligible, the one whose first frame came first.
    pub fn among(&mut self, ap: NodeId, buffers: &Buffers, is_eligible: impl Fn(LinkId) -> bool) -> Option<LinkId> {
        let eligible = self.roster.nodes[ap].links.clone().filter(|&link| is_eligible(link));
        let waiting = eligible.filter_map(|link| Some((buffers.downlink.head_arrived(link)?, link)));
        waiting.min().map(|(_, link)| link)
    }

    /// The frame that the node was sending on `link` has left its queue.
    pub fn release(&mut self, node: NodeId, link: LinkId) {
        if self.kept[node] == Some(link) {
            self.kept[node] = None;
        }
    }
}
