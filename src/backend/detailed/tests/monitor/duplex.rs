//! Full duplex: frames that cross, replies, third nodes, tones and aborts.

use super::hearing::LOCK_SINR;
use super::{Checked, Monitor, Node, Plan, Sent, Step, Way};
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
                    let header_due = self.now + self.reply_delay(&self.sent[other].plan);
                    self.due.remove(&(header_due, Step::Header, follower));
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
        (other.plan.kind, other.plan.listens_to) == (plan.kind, Some(plan.from))
            && self.now <= other.start + self.world.sense_delay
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
            ReplyDelay::Header => self.world.airtimes(plan.way()).headers().picoseconds(),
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

    /// Returns the time that the exchange needs from the start of its data.
    pub fn join_after_cts(&mut self, rts: &Plan, cts: Picoseconds) -> Picoseconds {
        let node = rts.to;
        let start = self.now + 2 * self.world.sifs + cts;
        let Some(announced) = self.macs[rts.from].own.map(|own| own.plan) else { return 0 };
        if self.world.is_full_duplex(node) {
            let incoming = self.at_rate_for(true, announced, start);
            let answer = self.join(&incoming, incoming.length);
            let is_duplex = answer.is_some() || rts.partner.is_some();
            for sender in [rts.from, node].into_iter().filter(|&sender| sender == rts.from || rts.partner.is_some()) {
                if let Some(mut own) = self.macs[sender].own {
                    own.plan = self.at_rate_for(is_duplex, own.plan, start);
                    self.macs[sender].own = Some(own);
                }
            }
            if answer.is_some() {
                self.macs[node].answer = answer;
                self.due.insert((start, Step::Answer, node));
                self.wait_until(node, start + self.world.timeout);
            }
        }
        let data = self.macs[rts.from].own.unwrap().plan;
        let crossing = self.macs[node].own.map(|own| own.plan).filter(|_| rts.partner.is_some());
        data.length.max(self.macs[node].answer.or(crossing).map_or(0, |back| back.length)) + data.reserves
    }

    fn at_rate_for(&self, is_for_duplex: bool, data: Plan, start: Picoseconds) -> Plan {
        let way = self.rates.way(data.from, data.to, is_for_duplex);
        let refilled = if way.step == data.step { data } else { self.data_until(way, start, data.txop) };
        Plan { is_for_duplex, txop: data.txop, listens_to: data.listens_to, ..refilled }
    }

    pub fn answer_after_cts(&mut self, node: Node) -> Checked {
        let answer = self.macs[node].answer.take().unwrap();
        if self.signal_of(node).is_some() { Ok(()) } else { self.send(answer) }
    }

    /// What the addressee of `incoming` sends in the `time` that is left of it.
    fn join(&mut self, incoming: &Plan, time: Picoseconds) -> Option<Plan> {
        let node = incoming.to;
        let mac = &self.macs[node];
        let is_free = mac.own.is_none() && mac.response.is_none() && mac.answer.is_none();
        let is_welcome = incoming.listens_to.is_some() || self.rates.has_other_answers(node);
        if !is_free || self.signal_of(node).is_some() || !is_welcome {
            return None;
        }
        let in_duplex = self.rates.way(incoming.from, node, true);
        let answer = self.answer(incoming, in_duplex, time);
        self.rates.note_answer(incoming, answer.is_some());
        let is_too_fast = incoming.step > in_duplex.step && self.world.scenario.reply_when != ReplyWhen::Always;
        let answer = Plan { listens_to: Some(incoming.from), ..answer.filter(|_| !is_too_fast)? };
        if answer.frames > 0 {
            self.contenders[node].stop(self.now);
            self.engage(answer);
        }
        Some(answer)
    }

    fn answer(&self, incoming: &Plan, inward: Way, time: Picoseconds) -> Option<Plan> {
        let world = self.world;
        let Plan { from: sender, to: node, .. } = *incoming;
        if !self.link_allows(FrameKind::Data, inward) {
            return None;
        }
        let back = self.rates.way(node, sender, true);
        let link_allows = self.link_allows(FrameKind::Data, back)
            && self.link_allows(FrameKind::Ack, inward.back())
            && self.link_allows(FrameKind::Ack, back.back());
        let reply = (incoming.listens_to.is_some() && link_allows).then_some(back);
        let third = self.third_node(incoming).map(|third| self.rates.way(node, third, true));
        for way in reply.into_iter().chain(third).filter(|&way| self.queues.available(way) > 0) {
            let full = world.frames_within(way, world.most_frames(way), time);
            let size = world.load(way).rho / world.load(incoming.way()).rho;
            let filled = size.max(world.data(FrameKind::Reply, way, full).length as f64 / time as f64).min(1.0);
            let [fitting, held] = [full, self.queues.held(way, world.most_frames(way))].map(f64::from);
            let most = world.most_frames(incoming.way());
            let balance = if world.scenario.reply_when == ReplyWhen::Pays { world.scenario.reply_balance } else { 0.0 };
            let share = if held >= fitting { 1.0 } else { (held / fitting - balance) / (1.0 - balance) };
            let beside = filled * share * world.airtimes(way).rate.0;
            let is_sliver = self.queues.held(incoming.way(), most) < most && fitting < balance * held;
            if held >= balance * fitting && !is_sliver && self.rates.pays(sender, node, beside) {
                let time = if world.has_ampdu(node) { time } else { Picoseconds::MAX };
                let frames = world.frames_within(way, self.queues.available(way), time);
                return Some(Plan { is_for_duplex: true, ..world.data(FrameKind::Reply, way, frames) });
            }
        }
        let has_tone = world.is_ap(node) && world.scenario.busy_tone && self.rates.pays(sender, node, 0.0);
        has_tone.then(|| Plan { kind: FrameKind::Tone, length: time, ..world.request(back) })
    }

    fn third_node(&self, incoming: &Plan) -> Option<Node> {
        let world = self.world;
        let Plan { from: sender, to: node, .. } = *incoming;
        if !world.is_ap(node) || !world.scenario.three_node {
            return None;
        }
        self.queues.choose(node, self.now, |third| match world.scenario.has_layout() {
            _ if third == sender => false,
            false => !world.hears(third, sender),
            true => {
                let down = self.rates.way(node, third, true);
                self.clears(FrameKind::Data, down, world.power(sender, third))
                    && self.clears(FrameKind::Ack, incoming.way().back(), world.power(third, sender))
                    && self.clears(FrameKind::Ack, down.back(), world.leak(node))
            }
        })
    }

    /// Whether `link_allows` lets such a frame come in while its addressee sends.
    fn link_allows(&self, kind: FrameKind, way: Way) -> bool {
        self.world.scenario.reply_when != ReplyWhen::LinkAllows || self.clears(kind, way, self.world.leak(way.to))
    }

    fn clears(&self, kind: FrameKind, way: Way, interference: f64) -> bool {
        let world = self.world;
        let power = world.power(way.from, way.to);
        let needed = world.modulation(kind, way).threshold.ratio() * world.scenario.link_margin.ratio();
        power >= world.sense_threshold(way.to) && power / (world.noise() + interference) >= needed.max(LOCK_SINR)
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
        let is_partner = match (own.plan.kind, other.plan.kind) {
            (FrameKind::Reply, _) => own.plan.listens_to == Some(sender),
            (FrameKind::Data, FrameKind::Reply | FrameKind::Tone) => other.plan.listens_to == Some(node),
            _ => own.plan.listens_to == Some(sender) && other.plan.listens_to == Some(node),
        };
        if !world.is_full_duplex(node) || !own.plan.awaits_response() || sender == node || is_partner {
            return None;
        }
        let power = other.powers[node];
        let is_loud = power >= world.energy_threshold(node) && power >= LOCK_SINR * world.leak(node);
        let has_preamble = other.start.abs_diff(own.start) <= world.sense_delay
            && power >= world.sense_threshold(node)
            && power >= LOCK_SINR * (world.noise() + world.leak(node));
        let is_noticed = world.hears(node, sender) || is_loud || has_preamble;
        is_noticed.then(|| own.start.max(other.start) + patience.picoseconds().max(1))
    }
}
