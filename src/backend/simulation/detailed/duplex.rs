//! What full-duplex nodes do while a data frame comes in: reply, send to a third node, or send a busy tone.

use super::cell::{Cell, Event};
use super::mac::station_of;
use super::medium::Frame;
use crate::backend::simulation::AP;
use crate::wlan::{Duplex, FrameKind};

impl<const W: usize> Cell<'_, W> {
    fn is_full_duplex(&self, node: usize) -> bool {
        let scenario = self.run.scenario;
        if node == AP { scenario.duplex == Duplex::Full } else { scenario.is_full_duplex(node - 1) }
    }

    /// Starts the data frame of a node that has won the channel in basic access.
    pub(super) fn send_data(&mut self, data: Frame) {
        let (from, to) = (data.from, data.to);
        let is_pair = self.is_full_duplex(from) && self.is_full_duplex(to);
        self.transmit(Frame { listens_to: is_pair.then_some(to), ..data });
        if !self.is_full_duplex(to) {
            return;
        }
        // A pair that starts together needs no reply.
        if is_pair
            && self
                .medium
                .signal_of(to)
                .is_some_and(|other| other.frame.kind == FrameKind::Data && other.frame.to == from)
        {
            self.medium.end_together(from, to);
        } else if self.times.reply_delay(station_of(from, to)) < data.length {
            self.set_timer(self.now + self.times.reply_delay(station_of(from, to)), Event::HeaderSent(from));
        }
    }

    /// The addressee of `sender`'s frame now knows who sends it, if nothing has overlapped the frame so far.
    pub(super) fn answer_header(&mut self, sender: usize) {
        let Some(signal) = self.medium.signal_of(sender) else { return };
        let (node, rest) = (signal.frame.to, signal.end - self.now);
        let is_free =
            !self.engaged.contains(node) && !self.medium.is_sending(node) && self.macs[node].response.is_none();
        if !signal.clean.contains(node) || !is_free || self.receivers[node].is_under_nav(self.now) {
            return;
        }
        let answer = match self.reply_addressee(node, sender) {
            Some(peer) => self.engage(node, peer, FrameKind::Reply),
            None if node == AP && self.run.scenario.busy_tone => {
                Frame { kind: FrameKind::Tone, from: AP, to: sender, length: rest, reserves: 0, listens_to: None }
            }
            None => return,
        };
        self.transmit(Frame { listens_to: Some(sender), ..answer });
        self.medium.end_together(node, sender);
    }

    /// The sender itself if it can listen, or else a station that cannot hear it.
    fn reply_addressee(&mut self, node: usize, sender: usize) -> Option<usize> {
        if self.is_full_duplex(sender) && self.traffic.queues_of(node).holds_for(station_of(node, sender)) {
            return Some(sender);
        }
        if node != AP || !self.run.scenario.three_node {
            return None;
        }
        self.traffic.downlink.oldest(|station| self.medium.are_hidden(station + 1, sender)).map(|station| station + 1)
    }

    /// The node whose ACK a full-duplex `node` can receive while it sends its own.
    pub(super) fn awaited_peer(&self, node: usize) -> Option<usize> {
        self.macs[node].exchange.map(|exchange| exchange.peer).filter(|_| self.is_full_duplex(node))
    }
}
