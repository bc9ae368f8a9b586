//! The frames of an exchange, its timeouts, and the TXOP that it may be part of.

use super::queues::Ending;
use super::{Checked, Monitor, Node, Plan, Step, Way};
use crate::wlan::{Access, BLOCK_ACK, CTS, FrameKind, NEVER, Param, Picoseconds, RTS, ReplyRule};

/// What a node is in the middle of.
#[derive(Clone, Default)]
pub struct Mac {
    pub own: Option<Exchange>,
    /// What it sends after SIFS.
    pub response: Option<Plan>,
    /// What it sends beside the data that its CTS clears.
    pub answer: Option<Plan>,
    /// What it sends after a failure within its TXOP.
    after_failure: Option<Plan>,
    pub txop: Option<Txop>,
}

#[derive(Clone, Copy)]
pub struct Exchange {
    pub plan: Plan,
    pub is_cleared: bool,
    pub was_sent: bool,
    /// Once its data has been on the air: whether that had a partner.
    was_duplex: Option<bool>,
    timeout: Picoseconds,
}

#[derive(Clone, Copy)]
pub struct Txop {
    end: Picoseconds,
    has_succeeded: bool,
}

impl Plan {
    pub fn awaits_response(&self) -> bool {
        self.frames > 0 || [FrameKind::Rts, FrameKind::Request].contains(&self.kind)
    }
}

impl Monitor<'_> {
    pub fn engage(&mut self, plan: Plan) {
        self.macs[plan.from].own =
            Some(Exchange { plan, is_cleared: false, was_sent: false, was_duplex: None, timeout: NEVER });
        self.contenders[plan.from].is_in_exchange = true;
    }

    pub fn wait_until(&mut self, node: Node, timeout: Picoseconds) {
        if let Some(own) = &mut self.macs[node].own {
            own.timeout = timeout;
            self.due.insert((timeout, Step::Timeout, node));
        }
    }

    /// The node's counter has ended.
    pub fn attempt(&mut self, node: Node) -> Checked {
        let world = self.world;
        if self.contenders[node].is_under_nav(self.now) {
            self.contenders[node].stop(self.now);
            return Ok(());
        }
        let limit = world.scenario.txop_of(world.roles[node]).map(|limit| limit.picoseconds());
        let txop_end = limit.filter(|&limit| limit > 0).map(|limit| self.now + limit);
        self.macs[node].txop = txop_end.map(|end| Txop { end, has_succeeded: false });
        let to = self.queues.addressee(node, self.now).unwrap();
        let is_for_duplex = self.rates.expects_answer(node, to);
        let rts = world.control(FrameKind::Rts, self.rates.for_rts(node, to, is_for_duplex), RTS);
        let after_rts = 2 * world.sifs + world.control(FrameKind::Cts, rts.way(), CTS).length;
        let has_rts = world.scenario.access == Access::RtsCts && !self.queues.owes_request(node, to);
        let start = if has_rts { self.now + rts.length + after_rts } else { self.now };
        let plan = self.opening(node, to, start, txop_end);
        self.engage(plan);
        if !has_rts {
            return self.send(plan);
        }
        let reserves = after_rts + plan.length + plan.reserves;
        self.send(Plan { reserves, txop: plan.txop, listens_to: plan.listens_to, ..rts })
    }

    /// The request that the node owes, or else its data.
    fn opening(&self, from: Node, to: Node, start: Picoseconds, txop_end: Option<Picoseconds>) -> Plan {
        let txop = txop_end.map(|end| (from, end));
        let is_for_duplex = self.rates.expects_answer(from, to);
        if self.queues.owes_request(from, to) {
            return Plan { txop, ..self.world.request(self.rates.way(from, to, is_for_duplex)) };
        }
        let listens_to = self.rates.listens(from, to).then_some(to);
        Plan {
            is_for_duplex,
            txop,
            listens_to,
            ..self.data_until(self.rates.way(from, to, is_for_duplex), start, txop)
        }
    }

    /// As much as fits into the TXOP.
    pub fn data_until(&self, way: Way, start: Picoseconds, txop: Option<(Node, Picoseconds)>) -> Plan {
        let world = self.world;
        let size = if world.has_ampdu(way.from) { BLOCK_ACK } else { world.scenario.ack };
        let acknowledging = world.sifs + world.control(FrameKind::Ack, way, size).length;
        let time = txop.map_or(NEVER, |(_, end)| end).saturating_sub(start + acknowledging);
        world.data(FrameKind::Data, way, world.frames_within(way, self.queues.available(way), time))
    }

    /// What a signal that has just begun means for the exchanges.
    pub fn begin(&mut self, signal: usize) {
        let plan = self.sent[signal].plan;
        if plan.awaits_response() {
            self.wait_until(plan.from, NEVER);
        }
        if plan.frames > 0 {
            self.queues.note_sent(&plan);
        }
        let end = self.now + plan.length;
        let is_response = [FrameKind::Cts, FrameKind::Ack, FrameKind::BlockAck].contains(&plan.kind);
        if is_response && self.macs[plan.to].own.is_some_and(|own| own.timeout < end) {
            self.wait_until(plan.to, end);
        }
        self.pair_up(signal);
    }

    pub fn await_response(&mut self, signal: usize) {
        let sent = &self.sent[signal];
        let node = sent.plan.from;
        if let Some(own) = self.macs[node].own.as_mut().filter(|_| sent.plan.awaits_response()) {
            own.was_sent |= sent.plan.frames > 0 && !sent.is_aborted;
            own.was_duplex = (sent.plan.frames > 0).then_some(sent.plan.partner.is_some());
            self.wait_until(node, self.now + if sent.is_aborted { 0 } else { self.world.timeout });
        }
    }

    pub fn receive(&mut self, signal: usize) -> Checked {
        let plan = self.sent[signal].plan;
        let node = plan.to;
        if plan.awaits_response() && self.world.scenario.has_layout() {
            self.rates.note_report(&plan, self.report(signal));
        }
        match plan.kind {
            FrameKind::Rts if !self.contenders[node].is_under_nav(self.now) => {
                let cts = self.world.control(FrameKind::Cts, plan.way().back(), CTS);
                let needed = self.world.sifs + self.join_after_cts(&plan, cts.length);
                let reserves = needed.max(plan.reserves - self.world.sifs - cts.length);
                self.send_after_sifs(Plan { reserves, txop: self.txop_still_held(&plan), ..cts });
            }
            FrameKind::Cts => {
                self.rates.hear_cts(node, plan.from);
                if let Some(own) = &mut self.macs[node].own {
                    own.is_cleared = true;
                    let data = own.plan;
                    self.wait_until(node, self.now + self.world.timeout);
                    self.send_after_sifs(Plan { txop: self.txop_still_held(&data), ..data });
                }
            }
            FrameKind::Data | FrameKind::Reply | FrameKind::Request => {
                self.queues.receive(&plan, self.sent[signal].logged.1.parts_received);
                let ack = self.world.acknowledgement(&plan);
                let beside = plan.partner.and_then(|partner| self.macs[partner].own);
                let length = ack.length.max(beside.map_or(0, |other| self.world.acknowledgement(&other.plan).length));
                self.send_after_sifs(Plan { length, txop: self.txop_still_held(&plan), partner: plan.partner, ..ack });
            }
            FrameKind::Ack | FrameKind::BlockAck => return self.conclude(node, true),
            FrameKind::Rts | FrameKind::Tone | FrameKind::CfEnd => {}
        }
        Ok(())
    }

    /// The frames that follow a tie do not reserve the TXOP that was given up in it.
    fn txop_still_held(&self, plan: &Plan) -> Option<(Node, Picoseconds)> {
        plan.txop.filter(|&(holder, _)| self.macs[holder].txop.is_some())
    }

    fn send_after_sifs(&mut self, plan: Plan) {
        if self.macs[plan.from].response.is_none() {
            self.macs[plan.from].response = Some(plan);
            self.due.insert((self.now + self.world.sifs, Step::Response, plan.from));
        }
    }

    pub fn respond(&mut self, node: Node) -> Checked {
        let mut plan = self.macs[node].response.take().unwrap();
        if !plan.awaits_response() && self.world.is_full_duplex(node) {
            plan.listens_to = self.macs[node].own.map(|own| own.plan.to);
        }
        if self.signal_of(node).is_some() { Ok(()) } else { self.send(plan) }
    }

    pub fn time_out(&mut self, node: Node) -> Checked {
        let is_due = self.macs[node].own.is_some_and(|own| own.timeout == self.now);
        if is_due { self.conclude(node, false) } else { Ok(()) }
    }

    pub fn conclude(&mut self, node: Node, is_acknowledged: bool) -> Checked {
        let Some(Exchange { plan, was_sent, was_duplex, .. }) = self.macs[node].own.take() else { return Ok(()) };
        let (has_dropped, retries) = self.queues.settle(&Ending { plan, is_acknowledged, was_sent }, self.now);
        self.rates.hear(&plan, was_duplex, is_acknowledged, has_dropped);
        let is_reply = plan.kind == FrameKind::Reply;
        if is_reply && self.world.scenario.after_reply.of(self.world.roles[node]) == Some(&ReplyRule::Keep) {
            self.contenders[node].is_in_exchange = false;
            return Ok(());
        }
        let rule = match (is_acknowledged, is_reply, has_dropped) {
            (true, true, _) => Param::AfterReply,
            (true, false, _) => Param::AfterSuccess,
            (false, _, true) => Param::AfterDrop,
            (false, _, false) => Param::AfterFailure,
        };
        self.adjust_window(node, rule, retries);
        self.use_rest_of_txop(&plan, is_acknowledged);
        if self.macs[node].own.is_some() { Ok(()) } else { self.draw(node) }
    }

    fn use_rest_of_txop(&mut self, last: &Plan, is_acknowledged: bool) {
        let world = self.world;
        let node = last.from;
        let Some(txop) = self.macs[node].txop.take() else { return };
        if !(is_acknowledged || txop.has_succeeded) || self.macs[node].response.is_some() {
            return;
        }
        let start = self.now + world.sifs + if is_acknowledged { 0 } else { world.slot };
        let next = self.queues.addressee(node, self.now).map(|to| self.opening(node, to, start, Some(txop.end)));
        let cf_end = (world.scenario.cf_end_frame() + world.scenario.propagation).picoseconds();
        let plan = match next {
            Some(plan) if start + plan.length + plan.reserves <= txop.end => {
                self.macs[node].txop = Some(Txop { has_succeeded: true, ..txop });
                self.engage(plan);
                self.wait_until(node, start + world.timeout);
                plan
            }
            _ if start + cf_end <= txop.end => {
                Plan { length: cf_end, ..world.control(FrameKind::CfEnd, last.way(), CTS) }
            }
            _ => return,
        };
        if is_acknowledged {
            self.send_after_sifs(plan);
        } else {
            self.macs[node].after_failure = Some(plan);
            self.due.insert((start, Step::LookAfterFailure, node));
        }
    }

    pub fn look_after_failure(&mut self, node: Node) -> Checked {
        if !self.is_busy(node) {
            self.due.insert((self.now, Step::GoOnAfterFailure, node));
        } else if self.macs[node].after_failure.take().is_some_and(|plan| plan.awaits_response()) {
            self.macs[node].txop = None;
            self.macs[node].own = None;
            return self.draw(node);
        }
        Ok(())
    }

    pub fn go_on_after_failure(&mut self, node: Node) -> Checked {
        self.macs[node].after_failure.take().map_or(Ok(()), |plan| self.send(plan))
    }
}
