//! What a full-duplex node sends while a data frame comes in: a reply, a frame for a third node, or a busy tone.
//! This only decides, and has no state.

use super::frames;
use crate::backend::detailed::medium::Medium;
use crate::backend::detailed::roster::{Flow, Roster};
use crate::backend::detailed::signal::Frame;
use crate::backend::detailed::traffic::Traffic;
use crate::wlan::{FrameKind, Picoseconds, Role};

/// A node's chance to send beside a frame that is addressed to it.
pub struct Opening<'a> {
    pub incoming: &'a Frame,
    /// What will remain of that frame when the answer begins.
    pub time_left: Picoseconds,
    pub now: Picoseconds,
}

impl Opening<'_> {
    pub fn answer<const W: usize>(&self, roster: &Roster, medium: &Medium<W>, traffic: &mut Traffic) -> Option<Frame> {
        let is_ap = roster.nodes[self.incoming.to].role == Role::Ap;
        let frame = match self.reply_flow(roster, medium, traffic) {
            Some(flow) => frames::data(roster, FrameKind::Reply, flow, traffic.available(flow)),
            None if is_ap && roster.scenario.busy_tone => frames::tone(self.incoming, self.time_left),
            None => return None,
        };
        Some(Frame { listens_to: Some(self.incoming.from), ..frame })
    }

    /// To the sender itself if that can listen, or else to a station that cannot hear it.
    fn reply_flow<const W: usize>(&self, roster: &Roster, medium: &Medium<W>, traffic: &mut Traffic) -> Option<Flow> {
        let Frame { from: sender, to: node, link: busy_link, .. } = *self.incoming;
        let back = roster.flow(node, busy_link);
        if roster.nodes[sender].is_full_duplex && traffic.available(back) > 0 {
            return Some(back);
        }
        if roster.nodes[node].role != Role::Ap || !roster.scenario.three_node {
            return None;
        }
        let audience = medium.audience(sender);
        let link = traffic
            .choose(node, self.now, |link| link != busy_link && !audience.contains(roster.links[link].station))?;
        Some(roster.flow(node, link))
    }
}
