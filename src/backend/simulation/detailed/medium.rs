//! The signals on the air, and which listeners can still decode each.
//!
//! A listener decodes a frame only if it hears no other signal at any time during it, and is not sending. A
//! full-duplex node is the exception: while it sends, it can receive from the one node that it `listens_to`.

use super::nodes::Nodes;
use crate::backend::simulation::AP;
use crate::wlan::{FrameKind, Picoseconds, Reception, Transmission};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    pub kind: FrameKind,
    pub from: usize,
    pub to: usize,
    pub length: Picoseconds,
    /// The rest of the exchange after this frame, for the NAV of those who overhear it.
    pub reserves: Picoseconds,
    pub listens_to: Option<usize>,
}

#[derive(Clone, Copy)]
pub struct Signal<const W: usize> {
    pub frame: Frame,
    pub start: Picoseconds,
    pub end: Picoseconds,
    /// The listeners at which nothing has overlapped it.
    pub clean: Nodes<W>,
    /// The listeners that were free when it began, and had it alone for the sensing delay.
    pub locked: Nodes<W>,
    /// Whether its addressee was sending during it.
    pub met_own_signal: bool,
    pub is_lost_to_error: bool,
}

/// Node-picoseconds, of the AP and of all stations.
#[derive(Clone, Copy, Default)]
pub struct Usage {
    pub ap: u128,
    pub stations: u128,
}

pub struct Medium<const W: usize> {
    audiences: Vec<Nodes<W>>,
    sense_delay: Picoseconds,
    on_air: Vec<Signal<W>>,
    sending: Nodes<W>,
    hearing: Nodes<W>,
    /// The nodes that receive while they send.
    duplexing: Nodes<W>,
    accounted_until: Picoseconds,
    time_sending: Usage,
    time_receiving: Usage,
}

impl<const W: usize> Medium<W> {
    pub fn new(audiences: Vec<Nodes<W>>, sense_delay: Picoseconds) -> Self {
        Self {
            audiences,
            sense_delay,
            on_air: Vec::new(),
            sending: Nodes::NONE,
            hearing: Nodes::NONE,
            duplexing: Nodes::NONE,
            accounted_until: 0,
            time_sending: Usage::default(),
            time_receiving: Usage::default(),
        }
    }

    /// The nodes that send, or hear a signal.
    pub fn busy(&self) -> Nodes<W> {
        self.sending | self.hearing
    }

    pub fn is_sending(&self, node: usize) -> bool {
        self.sending.contains(node)
    }

    pub fn audience(&self, node: usize) -> Nodes<W> {
        self.audiences[node]
    }

    pub fn are_hidden(&self, first: usize, second: usize) -> bool {
        first != second && !self.audiences[first].contains(second)
    }

    pub fn signal_of(&self, node: usize) -> Option<&Signal<W>> {
        self.on_air.iter().find(|signal| signal.frame.from == node)
    }

    pub fn next_end(&self) -> Option<Picoseconds> {
        self.on_air.iter().map(|signal| signal.end).min()
    }

    pub fn begin(&mut self, frame: Frame, now: Picoseconds) {
        self.account(now);
        let audience = self.audiences[frame.from];
        let free = if frame.kind == FrameKind::Tone { Nodes::NONE } else { audience - self.busy() };
        let met_own_signal = self.sending.contains(frame.to);
        let mut signal = Signal {
            frame,
            start: now,
            end: now + frame.length,
            clean: free,
            locked: free,
            met_own_signal,
            is_lost_to_error: false,
        };
        for other in &mut self.on_air {
            if other.frame.listens_to == Some(frame.from) && !self.hearing.contains(other.frame.from) {
                signal.clean.insert(other.frame.from);
            }
            other.suffer(frame, audience, now - other.start <= self.sense_delay);
        }
        self.on_air.push(signal);
        self.note(frame);
    }

    /// Keeps the shorter of two nodes' signals on the air until the longer ends.
    pub fn end_together(&mut self, first: usize, second: usize) {
        let is_paired = |signal: &Signal<W>| [first, second].contains(&signal.frame.from);
        let end = self.on_air.iter().filter(|signal| is_paired(signal)).map(|signal| signal.end).max().unwrap_or(0);
        self.on_air.iter_mut().filter(|signal| is_paired(signal)).for_each(|signal| signal.end = end);
    }

    /// Moves the signals that end `now` into `ended`, in the order that they began.
    pub fn finish(&mut self, now: Picoseconds, ended: &mut Vec<Signal<W>>) {
        self.account(now);
        ended.extend(self.on_air.iter().filter(|signal| signal.end == now));
        self.on_air.retain(|signal| signal.end != now);
        (self.sending, self.hearing, self.duplexing) = (Nodes::NONE, Nodes::NONE, Nodes::NONE);
        for index in 0..self.on_air.len() {
            self.note(self.on_air[index].frame);
        }
    }

    fn note(&mut self, frame: Frame) {
        self.sending.insert(frame.from);
        self.hearing = self.hearing | self.audiences[frame.from];
        if frame.listens_to.is_some() {
            self.duplexing.insert(frame.from);
        }
    }

    /// The time spent sending and receiving since the last call.
    pub fn take_usage(&mut self, now: Picoseconds) -> [Usage; 2] {
        self.account(now);
        [std::mem::take(&mut self.time_sending), std::mem::take(&mut self.time_receiving)]
    }

    fn account(&mut self, now: Picoseconds) {
        let elapsed = now - std::mem::replace(&mut self.accounted_until, now);
        if elapsed > 0 && !self.on_air.is_empty() {
            self.time_sending.add(self.sending, elapsed);
            self.time_receiving.add(self.hearing - (self.sending - self.duplexing), elapsed);
        }
    }
}

impl<const W: usize> Signal<W> {
    /// As it stands so far.
    pub fn transmission(&self) -> Transmission {
        let Frame { kind, from, to, .. } = self.frame;
        let outcome = match kind {
            FrameKind::Tone => Reception::Sent,
            _ if self.clean.contains(to) => Reception::Received,
            _ if self.is_lost_to_error => Reception::Lost,
            _ => Reception::Collided,
        };
        Transmission { node: from as u32, to: to as u32, frame: kind, start: self.start, end: self.end, outcome }
    }

    /// Another `frame` begins, which `audience` hears.
    fn suffer(&mut self, frame: Frame, audience: Nodes<W>, is_before_lock: bool) {
        self.clean = self.clean - audience;
        if frame.listens_to != Some(self.frame.from) {
            self.clean.remove(frame.from);
        }
        self.locked.remove(frame.from);
        if is_before_lock {
            self.locked = self.locked - audience;
        }
        self.met_own_signal |= frame.from == self.frame.to;
    }
}

impl Usage {
    fn add<const W: usize>(&mut self, nodes: Nodes<W>, elapsed: Picoseconds) {
        let ap = u32::from(nodes.contains(AP));
        self.ap += u128::from(elapsed) * u128::from(ap);
        self.stations += u128::from(elapsed) * u128::from(nodes.count() - ap);
    }
}
