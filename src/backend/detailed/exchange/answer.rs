//! What a full-duplex node sends while a data frame comes in: a reply, a frame for a third node, or a busy tone.
//! This only decides, and has no state.

use super::frames;
use crate::backend::detailed::medium::Medium;
use crate::backend::detailed::roster::{Flow, Roster};
use crate::backend::detailed::signal::Frame;
use crate::backend::detailed::traffic::Traffic;
use crate::wlan::{FrameKind, Picoseconds, Role};

/// `time_left` is what remains of the `incoming` frame.
pub fn answer<const W: usize>(
    roster: &Roster,
    incoming: &Frame,
    time_left: Picoseconds,
    medium: &Medium<W>,
    traffic: &mut Traffic,
) -> Option<Frame> {
    let is_ap = roster.nodes[incoming.to].role == Role::Ap;
    let frame = match reply_flow(roster, incoming, medium, traffic) {
        Some(flow) => frames::data(roster, FrameKind::Reply, flow, traffic.available(flow)),
        None if is_ap && roster.scenario.busy_tone => frames::tone(incoming, time_left),
        None => return None,
    };
    Some(Frame { listens_to: Some(incoming.from), ..frame })
}

/// To the sender itself if that can listen, or else to a station that cannot hear it.
fn reply_flow<const W: usize>(
    roster: &Roster,
    incoming: &Frame,
    medium: &Medium<W>,
    traffic: &mut Traffic,
) -> Option<Flow> {
    let (sender, node) = (incoming.from, incoming.to);
    let back = roster.flow(node, incoming.link);
    if roster.nodes[sender].is_full_duplex && traffic.available(back) > 0 {
        return Some(back);
    }
    if roster.nodes[node].role != Role::Ap || !roster.scenario.three_node {
        return None;
    }
    let audience = medium.audience(sender);
    let link = traffic.choose(node, |link| link != incoming.link && !audience.contains(roster.links[link].station))?;
    Some(roster.flow(node, link))
}
