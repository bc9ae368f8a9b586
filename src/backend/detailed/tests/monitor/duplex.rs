//! Full duplex: frames that cross, replies, third nodes, tones and aborts.

use super::hearing::LOCK_SINR;
use super::{Checked, Monitor, Node, Plan, Sent, Step};
use crate::wlan::{Abort, FrameKind, Picoseconds, ReplyDelay, ReplyWhen};

impl Monitor<'_> {
    /// Finds the partner of a signal that has just begun, or gives its addressee the time to read the header.
    pub fn pair_up(&mut self, signal: usize) {
        let plan = self.sent[signal].plan;
        let partner = plan.listens_to.and_then(|node| self.signal_of(node));
        match (plan.kind, partner) {
            (FrameKind::Reply | FrameKind::Tone, Some(other)) => self.end_together(signal, other),
            (FrameKind::Data | FrameKind::Rts, Some(other)) if self.crosses(&plan, &self.sent[other]) => {
                self.end_together(signal, other);
                // The end that started first leads, and in a dead heat the AP does.
                let leads = self.sent[other].start == self.now && self.world.is_ap(plan.from);
                let [leader, follower] = if leads { [plan.from, plan.to] } else { [plan.to, plan.from] };
                if self.macs[leader].txop.is_some() {
                    self.macs[follower].txop = None;
                }
                if leads && plan.kind == FrameKind::Data {
                    self.due.remove(&(self.now + self.reply_delay(&plan), Step::Header, follower));
                    self.await_header(&plan);
                }
            }
            (FrameKind::Data, _) => self.await_header(&plan),
            _ => {}
        }
    }

    fn await_header(&mut self, data: &Plan) {
        let is_cleared = self.macs[data.from].own.is_some_and(|own| own.is_cleared);
        if self.world.is_full_duplex(data.to) && !is_cleared && self.reply_delay(data) < data.length {
            self.due.insert((self.now + self.reply_delay(data), Step::Header, data.from));
        }
    }

    fn crosses(&self, plan: &Plan, other: &Sent) -> bool {
        (other.plan.kind, other.plan.to) == (plan.kind, plan.from) && self.now <= other.start + self.world.sense_delay
    }

    fn end_together(&mut self, first: usize, second: usize) {
        let end = self.sent[first].end.max(self.sent[second].end);
        for (own, other) in [(first, second), (second, first)] {
            self.sent[own].end = end;
            self.sent[own].plan.partner = Some(self.sent[other].plan.from);
        }
    }

    fn reply_delay(&self, plan: &Plan) -> Picoseconds {
        match self.world.scenario.reply_delay {
            ReplyDelay::Header => self.world.airtimes(plan.from, plan.to).headers().picoseconds(),
            ReplyDelay::Fixed(delay) => delay.picoseconds(),
        }
    }

    pub fn answer_header(&mut self, sender: Node) -> Checked {
        let Some(signal) = self.signal_of(sender) else { return Ok(()) };
        let Sent { plan, start, end, .. } = self.sent[signal];
        let node = plan.to;
        let is_current = plan.kind == FrameKind::Data && start + self.reply_delay(&plan) == self.now;
        if !is_current || !self.has_header(signal) || !self.contenders[node].may_answer(sender, self.now) {
            return Ok(());
        }
        if self.world.scenario.reply_during_timeout && self.macs[node].own.is_some_and(|own| own.was_sent) {
            self.conclude(node, false)?;
        }
        self.join(&plan, end - self.now).map_or(Ok(()), |answer| self.send(answer))
    }

    /// Returns how much longer the data that goes back is than that which the RTS announces.
    pub fn join_after_cts(&mut self, rts: &Plan, cts: Picoseconds) -> Picoseconds {
        let node = rts.to;
        let Some(announced) = self.macs[rts.from].own.map(|own| own.plan) else { return 0 };
        if self.world.is_full_duplex(node)
            && let Some(answer) = self.join(&announced, announced.length)
        {
            let start = self.now + 2 * self.world.sifs + cts;
            self.macs[node].answer = Some(answer);
            self.due.insert((start, Step::Answer, node));
            self.wait_until(node, start + self.world.timeout);
        }
        let crossing = self.macs[node].own.map(|own| own.plan).filter(|_| rts.partner.is_some());
        self.macs[node].answer.or(crossing).map_or(0, |back| back.length.saturating_sub(announced.length))
    }

    pub fn answer_after_cts(&mut self, node: Node) -> Checked {
        let answer = self.macs[node].answer.take().unwrap();
        if self.signal_of(node).is_some() { Ok(()) } else { self.send(answer) }
    }

    /// What the addressee of `incoming` sends in the `time` that is left of it.
    fn join(&mut self, incoming: &Plan, time: Picoseconds) -> Option<Plan> {
        let world = self.world;
        let node = incoming.to;
        let mac = &self.macs[node];
        let is_free = mac.own.is_none() && mac.response.is_none() && mac.answer.is_none();
        if !is_free || self.signal_of(node).is_some() || !self.link_allows(FrameKind::Data, incoming.from, node) {
            return None;
        }
        let listens_to = Some(incoming.from);
        let Some(to) = self.addressee_of_reply(incoming) else {
            let tone = Plan { length: time, listens_to, ..world.request(node, incoming.from) };
            return (world.is_ap(node) && world.scenario.busy_tone).then_some(Plan { kind: FrameKind::Tone, ..tone });
        };
        let time = if world.has_ampdu(node) { time } else { Picoseconds::MAX };
        let frames = world.frames_within(node, to, self.queues.available(node, to), time);
        let reply = Plan { listens_to, ..world.data(FrameKind::Reply, node, to, frames) };
        self.contenders[node].stop(self.now);
        self.engage(reply);
        Some(reply)
    }

    fn addressee_of_reply(&self, incoming: &Plan) -> Option<Node> {
        let world = self.world;
        let Plan { from: sender, to: node, .. } = *incoming;
        let link_allows = self.link_allows(FrameKind::Data, node, sender)
            && self.link_allows(FrameKind::Ack, node, sender)
            && self.link_allows(FrameKind::Ack, sender, node);
        if world.is_full_duplex(sender) && self.queues.available(node, sender) > 0 && link_allows {
            return Some(sender);
        }
        if !world.is_ap(node) || !world.scenario.three_node {
            return None;
        }
        self.queues.choose(node, self.now, |third| match world.scenario.has_layout() {
            _ if third == sender => false,
            false => !world.hears(third, sender),
            true => {
                self.clears(FrameKind::Data, node, third, world.power(sender, third))
                    && self.clears(FrameKind::Ack, node, sender, world.power(third, sender))
                    && self.clears(FrameKind::Ack, third, node, world.leak(node))
            }
        })
    }

    /// Whether `reply_when` lets such a frame come in while its addressee sends.
    fn link_allows(&self, kind: FrameKind, from: Node, to: Node) -> bool {
        self.world.scenario.reply_when == ReplyWhen::Always || self.clears(kind, from, to, self.world.leak(to))
    }

    fn clears(&self, kind: FrameKind, from: Node, to: Node, interference: f64) -> bool {
        let world = self.world;
        let power = world.power(from, to);
        let needed = world.modulation(kind, from, to).threshold.ratio() * world.scenario.link_margin.ratio();
        power >= world.sense_threshold(to) && power / (world.noise() + interference) >= needed.max(LOCK_SINR)
    }

    pub fn watch_for_aborts(&mut self, signal: usize) {
        for &other in &self.air {
            for (own, foreign) in [(signal, other), (other, signal)] {
                if let Some(time) = self.abort_time(own, foreign) {
                    self.due.insert((time, Step::Abort, self.sent[own].plan.from));
                }
            }
        }
    }

    pub fn abort(&mut self, node: Node) {
        let Some(own) = self.signal_of(node).filter(|&own| self.sent[own].end > self.now) else { return };
        if self.air.iter().any(|&other| self.abort_time(own, other) == Some(self.now)) {
            self.sent[own].end = self.now;
            self.sent[own].is_aborted = true;
        }
    }

    fn abort_time(&self, own: usize, other: usize) -> Option<Picoseconds> {
        let world = self.world;
        let [own, other] = [&self.sent[own], &self.sent[other]];
        let node = own.plan.from;
        let sender = other.plan.from;
        let Some(Abort::After(patience)) = world.scenario.collision_abort.of(world.roles[node]) else { return None };
        let is_partner = own.plan.listens_to == Some(sender)
            && (own.plan.kind == FrameKind::Reply || other.plan.listens_to == Some(node));
        if !world.is_full_duplex(node) || !own.plan.awaits_response() || sender == node || is_partner {
            return None;
        }
        let power = world.power(sender, node);
        let is_loud = power >= world.energy_threshold(node) && power >= LOCK_SINR * world.leak(node);
        let has_preamble = other.start.abs_diff(own.start) <= world.sense_delay
            && power >= world.sense_threshold(node)
            && power >= LOCK_SINR * (world.noise() + world.leak(node));
        let is_noticed = world.hears(node, sender) || is_loud || has_preamble;
        is_noticed.then(|| own.start.max(other.start) + patience.picoseconds().max(1))
    }
}
