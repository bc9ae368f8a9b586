//! The frames of an exchange: how long each is, and how much it reserves. Nothing here has state.

use crate::backend::detailed::rates::Rates;
use crate::backend::detailed::roster::{Flow, RateId, Roster};
use crate::backend::detailed::signal::{Frame, Mode, Reservation, Signal};
use crate::backend::detailed::traffic::Traffic;
use crate::wlan::{FrameKind, Picoseconds};

/// What a node that has the channel means to do on a flow, before it knows how much fits.
#[derive(Clone, Copy)]
pub struct Intent {
    pub flow: Flow,
    /// Whether it listens for a reply.
    pub listens: bool,
    /// What its rate is chosen for.
    pub mode: Mode,
}

impl Intent {
    #[inline(always)]
    pub fn new(roster: &Roster, rates: &Rates, flow: Flow) -> Self {
        let listens = rates.invites_reply(flow);
        let may_be_answered = listens || roster.may_get_other_answer(flow);
        Self { flow, listens, mode: if may_be_answered { rates.expected_mode(flow) } else { Mode::Alone } }
    }
}

/// The request that the node owes, or else data.
/// An aggregate shrinks so that the exchange takes no more than `time`, but keeps one frame.
#[inline(always)]
pub fn opening(roster: &Roster, traffic: &Traffic, intent: Intent, time: Option<Picoseconds>) -> Frame {
    let Intent { flow, listens, mode } = intent;
    let rate = traffic.rates.pick(flow, mode);
    if traffic.owes_request(flow) {
        return request(roster, flow, rate);
    }
    let mut frame_count = traffic.available(flow, rate);
    if let Some(time) = time {
        let packing = roster.packing(flow, rate);
        let lengths = roster.rate(rate);
        let acknowledging = roster.times.sifs + if packing.has_ampdu() { lengths.block_ack } else { lengths.ack };
        frame_count = packing.frames_within(frame_count, time.saturating_sub(acknowledging));
    }
    let frame = data(roster, FrameKind::Data, flow, rate, frame_count.max(1));
    Frame { mode, listens_to: listens.then_some(frame.to), ..frame }
}

/// The data that an RTS has `announced`, at its rate for `mode`. It is to begin at `start`.
#[inline]
pub fn in_mode(roster: &Roster, traffic: &Traffic, announced: &Frame, mode: Mode, start: Picoseconds) -> Frame {
    let flow = roster.flow(announced.from, announced.link);
    if traffic.rates.pick(flow, mode) == announced.rate {
        return Frame { mode, ..*announced };
    }
    let intent = Intent { flow, listens: announced.listens_to.is_some(), mode };
    let time = announced.txop_holder().map(|_| announced.txop_end.saturating_sub(start));
    Frame { txop_end: announced.txop_end, ..opening(roster, traffic, intent, time) }
}

/// `kind` is `Data` or `Reply`.
#[inline(always)]
pub fn data(roster: &Roster, kind: FrameKind, flow: Flow, rate: RateId, frame_count: u32) -> Frame {
    let packing = roster.packing(flow, rate);
    let parts = if packing.has_ampdu() { frame_count } else { 1 };
    let mut frame = Frame { frame_count, parts, ..bare(roster, kind, flow, rate, packing.length(frame_count)) };
    frame.reserves = roster.times.sifs + acknowledgement(roster, &frame).1;
    frame
}

/// For a block ACK.
fn request(roster: &Roster, flow: Flow, rate: RateId) -> Frame {
    let lengths = roster.rate(rate);
    let reserves = roster.times.sifs + lengths.block_ack;
    Frame { reserves, ..bare(roster, FrameKind::Request, flow, rate, lengths.request) }
}

pub fn cf_end(roster: &Roster, flow: Flow) -> Frame {
    bare(roster, FrameKind::CfEnd, flow, roster.links[flow.link].rates.start, roster.times.cf_end)
}

#[inline]
fn bare(roster: &Roster, kind: FrameKind, flow: Flow, rate: RateId, length: Picoseconds) -> Frame {
    let from = roster.sender(flow);
    let to = roster.peer(from, flow.link);
    Frame { kind, from, to, link: flow.link, rate, length, ..Frame::BLANK }
}

/// The kind and length of what acknowledges a frame.
#[inline]
fn acknowledgement(roster: &Roster, frame: &Frame) -> (FrameKind, Picoseconds) {
    let lengths = roster.rate(frame.rate);
    if frame.parts > 1 || frame.kind == FrameKind::Request {
        (FrameKind::BlockAck, lengths.block_ack)
    } else {
        (FrameKind::Ack, lengths.ack)
    }
}

/// From the start of an RTS at `rate` to that of its data.
pub fn handshake(roster: &Roster, rate: RateId) -> Picoseconds {
    roster.rate(rate).rts + roster.rate(rate).cts + 2 * roster.times.sifs
}

pub fn rts(roster: &Roster, data: &Frame, rate: RateId) -> Frame {
    let length = roster.rate(rate).rts;
    let reserves = handshake(roster, rate) - length + data.length + data.reserves;
    Frame { kind: FrameKind::Rts, rate, frame_count: 0, parts: 1, length, reserves, ..*data }
}

/// `needed` is the time from the start of the data to the end of the exchange, which the RTS may not have known.
pub fn cts(roster: &Roster, rts: &Frame, needed: Picoseconds) -> Frame {
    let length = roster.rate(rts.rate).cts;
    let reserves = (rts.reserves - roster.times.sifs - length).max(roster.times.sifs + needed);
    Frame { reserves, ..back(rts, FrameKind::Cts, length) }
}

/// The two of a full-duplex exchange go together, so the shorter is padded. `beside` is the other data frame.
#[inline]
pub fn ack(roster: &Roster, frame: &Frame, beside: Option<&Frame>) -> Frame {
    let (kind, length) = acknowledgement(roster, frame);
    let other = beside.map_or(0, |beside| acknowledgement(roster, beside).1);
    Frame { partner: frame.partner, ..back(frame, kind, length.max(other)) }
}

/// From the addressee of `data`.
pub fn tone(data: &Frame, length: Picoseconds) -> Frame {
    Frame { listens_to: Some(data.from), ..back(data, FrameKind::Tone, length) }
}

#[inline]
fn back(frame: &Frame, kind: FrameKind, length: Picoseconds) -> Frame {
    let from = frame.to;
    let to = frame.from;
    Frame { kind, from, to, frame_count: 0, parts: 1, length, reserves: 0, listens_to: None, partner: None, ..*frame }
}

#[inline]
pub fn reservation(roster: &Roster, signal: &Signal) -> Reservation {
    let frame = &signal.frame;
    let times = &roster.times;
    let until = (signal.end + frame.reserves).max(frame.txop_end);
    match frame.kind {
        FrameKind::Rts => {
            let patience = 2 * times.sifs + roster.rate(frame.rate).cts + times.control_header + 2 * times.slot;
            Reservation::IfConfirmed { until, lapses: signal.end + patience }
        }
        FrameKind::CfEnd => Reservation::Clear,
        _ => Reservation::Until(until),
    }
}
