//! What a full-duplex node sends while a data frame comes in: a reply, a frame for a third node, or a busy tone.
//! This only decides, and tells `rates` what it decided.

use super::frames;
use crate::backend::detailed::link_rate::Encoding;
use crate::backend::detailed::medium::Medium;
use crate::backend::detailed::paths::Paths;
use crate::backend::detailed::rates::Rates;
use crate::backend::detailed::roster::{Flow, LinkId, NodeId, RateId, Roster};
use crate::backend::detailed::row::Power;
use crate::backend::detailed::signal::{Frame, Mode};
use crate::backend::detailed::traffic::Traffic;
use crate::wlan::{FrameKind, Mbps, Picoseconds, ReplyWhen, Role};

/// A node's chance to send beside a frame that is addressed to it.
pub struct Opening<'a> {
    pub incoming: &'a Frame,
    /// What will remain of that frame when the answer begins.
    pub time_left: Picoseconds,
    pub now: Picoseconds,
}

impl Opening<'_> {
    #[inline(always)]
    pub fn answer<const W: usize>(&self, roster: &Roster, medium: &Medium<W>, traffic: &mut Traffic) -> Option<Frame> {
        let flow = roster.flow(self.incoming.from, self.incoming.link);
        if self.incoming.listens_to.is_none() && !roster.may_get_other_answer(flow) {
            return None;
        }
        let duplex_rate = traffic.rates.pick(flow, Mode::Duplex);
        let answer = self.choose(roster, medium, traffic, duplex_rate);
        traffic.rates.note_answer(flow, answer.is_some());
        // A sender that expected no answer has gone too fast for one. It will expect the next.
        let is_too_fast = self.incoming.rate > duplex_rate && roster.scenario.reply_when != ReplyWhen::Always;
        if is_too_fast { None } else { answer }
    }

    /// As if the incoming frame had this `rate`, which is its sender's in full duplex.
    #[inline(always)]
    fn choose<const W: usize>(
        &self,
        roster: &Roster,
        medium: &Medium<W>,
        traffic: &mut Traffic,
        rate: RateId,
    ) -> Option<Frame> {
        let Frame { from: sender, to: node, .. } = *self.incoming;
        if !link_allows(roster, &roster.rate(rate).data, sender, node) {
            return None;
        }
        let reply = self.reply(roster, traffic, rate);
        if reply.as_ref().is_some_and(|frame| self.pays(frame, roster, traffic)) {
            return reply;
        }
        if roster.nodes[node].role == Role::Ap { self.in_place_of_reply(roster, medium, traffic) } else { None }
    }

    /// What else an AP can send.
    #[inline(never)]
    fn in_place_of_reply<const W: usize>(
        &self,
        roster: &Roster,
        medium: &Medium<W>,
        traffic: &mut Traffic,
    ) -> Option<Frame> {
        let for_third_node = self.for_third_node(roster, medium, traffic);
        if for_third_node.as_ref().is_some_and(|frame| self.pays(frame, roster, traffic)) {
            return for_third_node;
        }
        let tone = frames::tone(self.incoming, self.time_left);
        (roster.scenario.busy_tone && self.pays(&tone, roster, traffic)).then_some(tone)
    }

    #[inline(always)]
    fn pays(&self, answer: &Frame, roster: &Roster, traffic: &Traffic) -> bool {
        roster.scenario.reply_when != ReplyWhen::Pays || self.adds_throughput(*answer, roster, traffic)
    }

    /// An answer's rate counts for the share of the time that its queue can fill.
    fn adds_throughput(&self, answer: Frame, roster: &Roster, traffic: &Traffic) -> bool {
        let incoming = roster.flow(self.incoming.from, self.incoming.link);
        if !answer.is_data() {
            return traffic.rates.pays(incoming, Mbps(0.0));
        }
        let flow = roster.flow(answer.from, answer.link);
        let packing = roster.packing(flow, answer.rate);
        let fitting = packing.frames_within(packing.most_frames(), self.time_left).max(1);
        // Frames that are smaller than the sender's leave time unused, however many of them wait.
        let smallness = packing.payload() / roster.packing(incoming, self.incoming.rate).payload();
        let filled = smallness.max(packing.length(fitting) as f64 / self.time_left as f64).min(1.0);
        let fitting = f64::from(fitting);
        let held = f64::from(traffic.held(flow, packing.most_frames()));
        let most_incoming = roster.packing(incoming, self.incoming.rate).most_frames();
        let is_sender_short = traffic.held(incoming, most_incoming) < most_incoming;
        // A reply that is mostly padding only disturbs other cells. One that takes a sliver of a long queue costs
        // that queue its turn.
        let balance = roster.scenario.reply_balance;
        if held < balance * fitting || (is_sender_short && fitting < balance * held) {
            return false;
        }
        // Padding disturbs them in a longer reply too, so its worth rises from nothing at that limit.
        let worth = if held < fitting { (held / fitting - balance) / (1.0 - balance) } else { 1.0 };
        traffic.rates.pays(incoming, Mbps(filled * worth * answer.encoding(roster).rate.0))
    }

    /// To the sender itself, if that listens.
    #[inline(always)]
    fn reply(&self, roster: &Roster, traffic: &Traffic, rate: RateId) -> Option<Frame> {
        let Frame { from: sender, to: node, link, listens_to, .. } = *self.incoming;
        listens_to?;
        let reply = self.data(roster, roster.flow(node, link), traffic)?;
        // The two ACKs cross too, and may be faster than the data.
        let is_allowed = link_allows(roster, &roster.rate(reply.rate).data, node, sender)
            && link_allows(roster, &roster.rate(rate).control, node, sender)
            && link_allows(roster, &roster.rate(reply.rate).control, sender, node);
        is_allowed.then_some(reply)
    }

    /// To a station that the sender does not disturb.
    fn for_third_node<const W: usize>(
        &self,
        roster: &Roster,
        medium: &Medium<W>,
        traffic: &mut Traffic,
    ) -> Option<Frame> {
        let Frame { to: node, link, .. } = *self.incoming;
        if !roster.scenario.three_node {
            return None;
        }
        let third = traffic
            .choose(node, self.now, |other, rates| other != link && self.spares(other, roster, medium, rates))?;
        self.data(roster, roster.flow(node, third), traffic)
    }

    /// `None` if the flow has no frame. An A-MPDU fills the time that is left, and holds at least one.
    #[inline(always)]
    fn data(&self, roster: &Roster, flow: Flow, traffic: &Traffic) -> Option<Frame> {
        let rate = traffic.rates.pick(flow, Mode::Duplex);
        let packing = roster.packing(flow, rate);
        let available = Some(traffic.available(flow, rate)).filter(|&frames| frames > 0)?;
        let frame_count =
            if packing.has_ampdu() { packing.frames_within(available, self.time_left).max(1) } else { available };
        let listens_to = Some(self.incoming.from);
        Some(Frame {
            mode: Mode::Duplex,
            listens_to,
            ..frames::data(roster, FrameKind::Reply, flow, rate, frame_count)
        })
    }

    /// Whether the AP's data gets through to the station of another link, and then both ACKs, which go together.
    fn spares<const W: usize>(&self, link: LinkId, roster: &Roster, medium: &Medium<W>, rates: &Rates) -> bool {
        let Frame { from: sender, to: ap, rate, .. } = *self.incoming;
        let third = roster.links[link].station;
        let Some(paths) = &roster.paths else { return !medium.audience(sender).contains(third) };
        let downlink = roster.rate(rates.pick(roster.flow(ap, link), Mode::Duplex));
        carries(paths, &downlink.data, [ap, third], paths.power(sender, third))
            && carries(paths, &roster.rate(rate).control, [ap, sender], paths.power(third, sender))
            && carries(paths, &downlink.control, [third, ap], paths.receivers[ap].leak)
    }
}

/// Whether `reply_when` lets a node send while such a frame comes in.
fn link_allows(roster: &Roster, encoding: &Encoding, from: NodeId, to: NodeId) -> bool {
    match &roster.paths {
        Some(paths) if roster.scenario.reply_when == ReplyWhen::LinkAllows => {
            carries(paths, encoding, [from, to], paths.receivers[to].leak)
        }
        _ => true,
    }
}

/// Whether such a frame arrives with the margin to spare, beside this `interference`.
fn carries(paths: &Paths, encoding: &Encoding, [from, to]: [NodeId; 2], interference: Power) -> bool {
    paths.clears(paths.power(from, to), to, interference, encoding.curve.threshold * paths.margin)
}
