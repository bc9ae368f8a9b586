//! What passes over the air: a frame, the signal that carries it, and what listeners make of that.

use super::link_rate::Encoding;
use super::node_set::NodeSet;
use super::roster::{LinkId, NodeId, RateId, Roster};
use super::subframes::{Schedule, Subframes};
use crate::wlan::{FrameKind, Picoseconds, Reception};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    pub kind: FrameKind,
    pub from: NodeId,
    pub to: NodeId,
    pub link: LinkId,
    /// Of data. A control frame goes at the slower rate that belongs to this one.
    pub rate: RateId,
    /// What that rate was chosen for.
    pub mode: Mode,
    /// The frames of the sender's queue that it carries.
    pub frame_count: u32,
    /// The parts that succeed or fail each by itself: an A-MPDU's `frame_count`, and otherwise 1.
    pub parts: u32,
    /// On the air, with the propagation delay.
    pub length: Picoseconds,
    /// The rest of the exchange after this frame, for the NAV of those who overhear it.
    pub reserves: Picoseconds,
    /// The limit of the TXOP that it is part of, which it also reserves. 0 outside one.
    pub txop_end: Picoseconds,
    /// The one node that a full-duplex sender can receive from meanwhile.
    pub listens_to: Option<NodeId>,
    /// The node whose frame it ends together with. An ACK has that of its data.
    pub partner: Option<NodeId>,
}

/// Whether the addressee of data sends meanwhile, and so has its own signal as interference.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mode {
    Alone,
    Duplex,
}

#[derive(Clone, Copy, Debug)]
pub struct Signal {
    pub frame: Frame,
    pub start: Picoseconds,
    /// Later than its frame's length says, if it is padded.
    pub end: Picoseconds,
    /// Whether its sender has cut it short.
    pub is_aborted: bool,
}

/// What became of a signal that is over.
#[derive(Clone, Copy)]
pub struct Verdict<const W: usize> {
    pub listeners: Listeners<W>,
    /// At its addressee. `Received` if any part was.
    pub reception: Reception,
    /// By its addressee.
    pub parts_received: Subframes,
}

/// The nodes that were locked on a signal until its end.
#[derive(Clone, Copy)]
pub struct Listeners<const W: usize> {
    pub decoded: NodeSet<W>,
    /// Those that could decode no part.
    pub garbled: NodeSet<W>,
    /// Those of `garbled` that had its header.
    pub informed: NodeSet<W>,
}

/// What a signal's addressee had of it over interference, noise and its own signal, as ratios.
#[derive(Clone, Copy, Default)]
pub struct Sinr {
    /// With each of those averaged over the time of its bits.
    pub mean: f64,
    /// At its last instant.
    pub last: f64,
}

/// What a frame asks of those who overhear it.
#[derive(Clone, Copy)]
pub enum Reservation {
    Until(Picoseconds),
    /// A CF-End's.
    Clear,
    /// An RTS's. It `lapses` unless another frame's header has come by then.
    IfConfirmed {
        until: Picoseconds,
        lapses: Picoseconds,
    },
}

impl Frame {
    /// It carries nothing, reserves nothing, and takes no time.
    pub const BLANK: Self = Self {
        kind: FrameKind::Tone,
        from: 0,
        to: 0,
        link: 0,
        rate: 0,
        mode: Mode::Alone,
        frame_count: 0,
        parts: 1,
        length: 0,
        reserves: 0,
        txop_end: 0,
        listens_to: None,
        partner: None,
    };

    /// Whether it is an AP's data for one station, sent while another's comes in.
    pub fn is_for_third_node(&self) -> bool {
        self.kind == FrameKind::Reply && self.listens_to != Some(self.to)
    }

    pub fn is_data(&self) -> bool {
        matches!(self.kind, FrameKind::Data | FrameKind::Reply)
    }

    pub fn encoding<'a>(&self, roster: &'a Roster) -> &'a Encoding {
        let rate = roster.rate(self.rate);
        if self.is_data() { &rate.data } else { &rate.control }
    }

    pub fn is_acknowledgement(&self) -> bool {
        matches!(self.kind, FrameKind::Ack | FrameKind::BlockAck)
    }

    /// Whether it is meant for whoever hears it. Its `to` is then only the other end of its link.
    pub fn is_for_all(&self) -> bool {
        matches!(self.kind, FrameKind::Tone | FrameKind::CfEnd)
    }

    /// Whether it is part of its sender's own exchange, which fails unless a response comes.
    pub fn awaits_response(&self) -> bool {
        self.is_data() || matches!(self.kind, FrameKind::Rts | FrameKind::Request)
    }

    /// Whose TXOP it reserves.
    pub fn txop_holder(&self) -> Option<NodeId> {
        (self.txop_end > 0).then_some(if self.awaits_response() { self.from } else { self.to })
    }
}

impl Signal {
    /// In place of the latest signal of a node that has sent none.
    pub const BLANK: Self = Self { frame: Frame::BLANK, start: 0, end: 0, is_aborted: false };

    pub fn schedule(&self, roster: &Roster) -> Schedule {
        let frame = &self.frame;
        let encoding = frame.encoding(roster);
        let step = if frame.parts > 1 {
            roster.packing(roster.flow(frame.from, frame.link), frame.rate).subframe
        } else {
            None
        };
        let payload = self.start + encoding.header..self.start + frame.length - encoding.tail;
        Schedule { count: frame.parts, payload, step: step.unwrap_or(frame.length) }
    }
}

impl<const W: usize> Listeners<W> {
    pub const NONE: Self = Self { decoded: NodeSet::NONE, garbled: NodeSet::NONE, informed: NodeSet::NONE };

    pub fn is_empty(&self) -> bool {
        (self.decoded | self.garbled).is_empty()
    }

    pub fn and_decoded_by(self, nodes: NodeSet<W>) -> Self {
        Self { decoded: self.decoded | nodes, garbled: self.garbled - nodes, informed: self.informed - nodes }
    }
}

impl<const W: usize> Verdict<W> {
    pub fn is_received(&self) -> bool {
        self.reception == Reception::Received
    }
}
