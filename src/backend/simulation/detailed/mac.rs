//! DCF's exchanges: a node wins the channel, sends, and then hears an ACK or times out.

use super::backoff::Backoff;
use super::cell::{Cell, Event};
use super::medium::{Frame, Signal};
use super::nodes::Nodes;
use crate::backend::simulation::AP;
use crate::backend::simulation::keeper::Ending;
use crate::backend::simulation::traffic::{Fate, NEVER};
use crate::wlan::{Access, FrameKind, Picoseconds};

#[derive(Clone, Default)]
pub struct Mac {
    pub backoff: Backoff,
    /// The value that its counter was last given.
    drawn: u32,
    pub exchange: Option<Exchange>,
    /// What it will send after SIFS.
    pub response: Option<Frame>,
}

/// A node's own frame, from its attempt or reply until its outcome.
#[derive(Clone, Copy)]
pub struct Exchange {
    pub peer: usize,
    frames: u32,
    is_reply: bool,
    is_lost_to_error: bool,
    /// `NEVER` while it is not waiting for a response.
    timeout: Picoseconds,
}

/// The station, from 0, of the link between two nodes.
pub fn station_of(first: usize, second: usize) -> usize {
    first.max(second) - 1
}

impl<const W: usize> Cell<'_, W> {
    /// A frame arrives.
    pub(super) fn admit(&mut self) {
        let Some(node) = self.traffic.admit().filter(|&node| !self.counters.is_loaded(node)) else { return };
        let has_run_out = self.counters.slots_left(node, self.now) == 0;
        let is_busy = self.medium.busy().contains(node) || self.receivers[node].is_under_nav(self.now);
        if has_run_out && is_busy {
            self.counters.suspend(node, self.now);
            self.back_off(node);
        } else {
            self.counters.load(node, if has_run_out { self.now + self.times.difs } else { self.now });
        }
    }

    /// Draws a new value for a stopped counter. It runs even with nothing to send (post-backoff).
    pub(super) fn back_off(&mut self, node: usize) {
        let mac = &mut self.macs[node];
        self.slots_counted[usize::from(node != AP)] += u64::from(mac.drawn) - self.counters.slots_left(node, self.now);
        mac.drawn = mac.backoff.draw(self.run.scenario, &mut self.draws);
        self.counters.reset(node, mac.drawn, self.traffic.holds_frame(node));
        self.resume(Nodes::from_iter([node]));
    }

    /// Its counter has ended.
    pub(super) fn attempt(&mut self, node: usize) {
        // Only a frame shorter than the sensing delay can have set the NAV of a running counter.
        if self.receivers[node].is_under_nav(self.now) {
            self.counters.suspend(node, self.now);
            return self.resume(Nodes::from_iter([node]));
        }
        let peer = if node == AP { 1 + self.pick_addressee() } else { AP };
        let data = self.engage(node, peer, FrameKind::Data);
        match self.run.scenario.access {
            Access::Basic => self.send_data(data),
            Access::RtsCts => {
                let reserves = 2 * self.times.sifs + self.times.cts + data.length + data.reserves;
                self.transmit(Frame { kind: FrameKind::Rts, length: self.times.rts, reserves, ..data });
            }
        }
    }

    /// The AP serves its queues in order of arrival, and keeps its frame across retries.
    fn pick_addressee(&mut self) -> usize {
        *self.addressee.get_or_insert_with(|| self.traffic.downlink.oldest(|_| true).unwrap_or(0))
    }

    /// Opens an exchange for what `node` holds for `peer`, and returns its data frame.
    pub(super) fn engage(&mut self, node: usize, peer: usize, kind: FrameKind) -> Frame {
        let station = station_of(node, peer);
        let wanted = if node == AP { 1 } else { self.run.loads[station].frames };
        let frames = self.traffic.queues_of(node).available(station, wanted);
        let exchange =
            Exchange { peer, frames, is_reply: kind == FrameKind::Reply, is_lost_to_error: false, timeout: NEVER };
        self.macs[node].exchange = Some(exchange);
        self.engaged.insert(node);
        self.data_frame(node, exchange)
    }

    fn data_frame(&self, node: usize, exchange: Exchange) -> Frame {
        Frame {
            kind: if exchange.is_reply { FrameKind::Reply } else { FrameKind::Data },
            from: node,
            to: exchange.peer,
            length: self.times.data(self.run, node, station_of(node, exchange.peer), exchange.frames),
            reserves: self.times.sifs + self.times.ack,
            listens_to: None,
        }
    }

    /// A data frame that nothing overlapped may still be lost, at its addressee alone.
    pub(super) fn spoil_by_chance(&mut self, signal: &mut Signal<W>) {
        let Frame { kind, from, to, .. } = signal.frame;
        if !matches!(kind, FrameKind::Data | FrameKind::Reply) || !signal.clean.contains(to) {
            return;
        }
        let survival = self.run.scenario.survival(station_of(from, to), signal.met_own_signal);
        if survival < 1.0 && self.errors.unit() >= survival {
            signal.clean.remove(to);
            signal.is_lost_to_error = true;
            if let Some(exchange) = &mut self.macs[from].exchange {
                exchange.is_lost_to_error = true;
            }
        }
    }

    /// Acts on the signals that have just ended: first each sender, then each addressee.
    pub(super) fn settle(&mut self, ended: &[Signal<W>]) {
        for signal in ended
            .iter()
            .filter(|signal| matches!(signal.frame.kind, FrameKind::Rts | FrameKind::Data | FrameKind::Reply))
        {
            self.wait_until(signal.frame.from, self.now + self.times.timeout);
        }
        let received =
            || ended.iter().filter(|signal| signal.clean.contains(signal.frame.to)).map(|signal| signal.frame);
        let has_downlink =
            received().any(|frame| frame.from == AP && matches!(frame.kind, FrameKind::Data | FrameKind::Reply));
        for frame in received() {
            match frame.kind {
                FrameKind::Rts => self.receive_rts(frame),
                FrameKind::Cts => self.receive_cts(frame),
                FrameKind::Data | FrameKind::Reply => self.receive_data(frame, has_downlink),
                FrameKind::Ack => self.conclude(frame.to, true),
                FrameKind::Tone => {}
            }
        }
    }

    fn wait_until(&mut self, node: usize, timeout: Picoseconds) {
        if let Some(exchange) = &mut self.macs[node].exchange {
            exchange.timeout = timeout;
            self.set_timer(timeout, Event::Timeout(node));
        }
    }

    fn receive_rts(&mut self, rts: Frame) {
        if !self.receivers[rts.to].is_under_nav(self.now) {
            let reserves = rts.reserves - self.times.sifs - self.times.cts;
            self.respond_after_sifs(Frame {
                kind: FrameKind::Cts,
                from: rts.to,
                to: rts.from,
                length: self.times.cts,
                reserves,
                ..rts
            });
        }
    }

    fn receive_cts(&mut self, cts: Frame) {
        let Some(exchange) = self.macs[cts.to].exchange else { return };
        // Should the data not get out, the exchange fails like any other.
        self.wait_until(cts.to, self.now + self.times.timeout);
        self.respond_after_sifs(self.data_frame(cts.to, exchange));
    }

    fn receive_data(&mut self, data: Frame, has_downlink: bool) {
        let (station, frames) =
            (station_of(data.from, data.to), self.macs[data.from].exchange.map_or(0, |own| own.frames));
        // After a lost ACK the same frames come again.
        let new_frames = self.traffic.queues_of(data.from).mark_received(station, frames);
        if data.from == AP {
            self.tally.deliver(station, new_frames > 0, 0);
        } else {
            self.tally.deliver_uplink(station, new_frames, has_downlink);
        }
        let ack = Frame {
            kind: FrameKind::Ack,
            from: data.to,
            to: data.from,
            length: self.times.ack,
            reserves: 0,
            listens_to: None,
        };
        self.respond_after_sifs(ack);
    }

    fn respond_after_sifs(&mut self, frame: Frame) {
        if self.macs[frame.from].response.is_none() {
            self.macs[frame.from].response = Some(frame);
            self.set_timer(self.now + self.times.sifs, Event::Response(frame.from));
        }
    }

    /// A response goes out without sensing.
    pub(super) fn respond(&mut self, node: usize) {
        let Some(frame) = self.macs[node].response.take().filter(|_| !self.medium.is_sending(node)) else { return };
        self.transmit(Frame { listens_to: self.awaited_peer(node).filter(|_| frame.kind == FrameKind::Ack), ..frame });
        // Whoever waits for this frame, or sends it, does not time out during it.
        let (waiting, end) = (if frame.kind == FrameKind::Data { node } else { frame.to }, self.now + frame.length);
        match &mut self.macs[waiting].exchange {
            Some(exchange) if frame.kind == FrameKind::Data => exchange.timeout = NEVER,
            Some(exchange) if exchange.timeout < end => self.wait_until(waiting, end),
            _ => {}
        }
    }

    pub(super) fn time_out(&mut self, node: usize) {
        if self.macs[node].exchange.is_some_and(|exchange| exchange.timeout == self.now) {
            self.conclude(node, false);
        }
    }

    fn conclude(&mut self, node: usize, is_acknowledged: bool) {
        let Some(exchange) = self.macs[node].exchange.take() else { return };
        let has_collided = !is_acknowledged && !exchange.is_lost_to_error;
        let sends = self.tally.sends(node);
        if exchange.is_reply {
            sends.replies += 1;
        } else {
            sends.attempts += 1;
            self.tally.collided_attempts += u64::from(has_collided);
        }
        let backoff = &mut self.macs[node].backoff;
        let scenario = self.run.scenario;
        let fate = if is_acknowledged { Some(backoff.succeed(scenario)) } else { backoff.fail(scenario) };
        let (station, is_dropped) = (station_of(node, exchange.peer), fate == Some(Fate::Dropped));
        self.tally.drops += u64::from(is_dropped);
        self.keeper.note(Ending {
            node,
            station,
            is_attempt: !exchange.is_reply,
            has_collided,
            is_acknowledged,
            is_dropped,
        });
        if let Some(fate) = fate {
            self.release(node, exchange, fate);
        }
        self.engaged.remove(node);
        self.back_off(node);
    }

    fn release(&mut self, node: usize, exchange: Exchange, fate: Fate) {
        let station = station_of(node, exchange.peer);
        self.traffic.queues_of(node).depart(station, exchange.frames, self.now, fate);
        if node == AP && self.addressee == Some(station) {
            self.addressee = None;
        }
    }
}
