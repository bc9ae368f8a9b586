//! What a full-duplex node sends while a data frame comes in: a reply, a frame for a third node, or a busy tone.
//! This only decides, and has no state.

use super::frames;
use crate::backend::detailed::medium::Medium;
use crate::backend::detailed::paths::{Paths, Power};
use crate::backend::detailed::roster::{Flow, LinkId, NodeId, Roster};
use crate::backend::detailed::signal::Frame;
use crate::backend::detailed::traffic::Traffic;
use crate::wlan::{FrameKind, Picoseconds, ReplyWhen, Role};

/// A node's chance to send beside a frame that is addressed to it.
pub struct Opening<'a> {
    pub incoming: &'a Frame,
    /// What will remain of that frame when the answer begins.
    pub time_left: Picoseconds,
    pub now: Picoseconds,
}

impl Opening<'_> {
    pub fn answer<const W: usize>(&self, roster: &Roster, medium: &Medium<W>, traffic: &mut Traffic) -> Option<Frame> {
        if !self.allows_sending_beside(FrameKind::Data, self.incoming.to, roster) {
            return None;
        }
        let is_ap = roster.nodes[self.incoming.to].role == Role::Ap;
        let frame = match self.reply_flow(roster, medium, traffic) {
            Some(flow) => frames::data(roster, FrameKind::Reply, flow, self.cargo(roster, flow, traffic)),
            None if is_ap && roster.scenario.busy_tone => frames::tone(self.incoming, self.time_left),
            None => return None,
        };
        Some(Frame { listens_to: Some(self.incoming.from), ..frame })
    }

    /// An A-MPDU fills the time that is left, and holds at least one frame.
    fn cargo(&self, roster: &Roster, flow: Flow, traffic: &Traffic) -> u32 {
        let lane = roster.lane(flow);
        let available = traffic.available(flow);
        if lane.has_ampdu() { lane.frames_within(available, self.time_left).max(1) } else { available }
    }

    /// To the sender itself if that can listen, or else to a station that the sender does not disturb.
    fn reply_flow<const W: usize>(&self, roster: &Roster, medium: &Medium<W>, traffic: &mut Traffic) -> Option<Flow> {
        let Frame { from: sender, to: node, link, .. } = *self.incoming;
        let back = roster.flow(node, link);
        if roster.nodes[sender].is_full_duplex && traffic.available(back) > 0 && self.allows_reply(roster) {
            return Some(back);
        }
        if roster.nodes[node].role != Role::Ap || !roster.scenario.three_node {
            return None;
        }
        let third = traffic.choose(node, self.now, |other| other != link && self.spares(other, roster, medium))?;
        Some(roster.flow(node, third))
    }

    /// Whether `reply_when` lets the reply come in at the sender, and the two ACKs, which may be faster, cross.
    fn allows_reply(&self, roster: &Roster) -> bool {
        let Frame { from: sender, to: node, .. } = *self.incoming;
        self.allows_sending_beside(FrameKind::Data, sender, roster)
            && self.allows_sending_beside(FrameKind::Ack, sender, roster)
            && self.allows_sending_beside(FrameKind::Ack, node, roster)
    }

    /// Whether `reply_when` lets one end of the link send while it receives such a frame from the other.
    fn allows_sending_beside(&self, kind: FrameKind, end: NodeId, roster: &Roster) -> bool {
        match &roster.paths {
            Some(paths) if roster.scenario.reply_when == ReplyWhen::LinkAllows => {
                carries(roster, paths, kind, self.incoming.link, end, paths.receivers[end].leak)
            }
            _ => true,
        }
    }

    /// Whether the AP's data gets through to the station of another link, and then both ACKs, which go together.
    fn spares<const W: usize>(&self, link: LinkId, roster: &Roster, medium: &Medium<W>) -> bool {
        let Frame { from: sender, to: ap, link: uplink, .. } = *self.incoming;
        let third = roster.links[link].station;
        let Some(paths) = &roster.paths else { return !medium.audience(sender).contains(third) };
        carries(roster, paths, FrameKind::Data, link, third, paths.power(sender, third))
            && carries(roster, paths, FrameKind::Ack, uplink, sender, paths.power(third, sender))
            && carries(roster, paths, FrameKind::Ack, link, ap, paths.receivers[ap].leak)
    }
}

/// Whether such a frame reaches one end of a link with the margin to spare, beside this `interference`.
fn carries(
    roster: &Roster,
    paths: &Paths,
    kind: FrameKind,
    link: LinkId,
    receiver: NodeId,
    interference: Power,
) -> bool {
    let needed = roster.format(link, kind == FrameKind::Data).curve.threshold * paths.margin;
    paths.clears(roster.peer(receiver, link), receiver, interference, needed)
}
