//! The frames of an exchange: how long each is, and how much it reserves. Nothing here has state.

use crate::backend::detailed::roster::{Flow, RateId, Roster};
use crate::backend::detailed::signal::{Frame, Reservation, Signal};
use crate::backend::detailed::traffic::Traffic;
use crate::wlan::{FrameKind, Picoseconds};

/// What a node that has the channel sends on a flow: the request that it owes, or else data.
/// An aggregate shrinks so that the exchange takes no more than `time`, but keeps one frame.
#[inline(always)]
pub fn opening(roster: &Roster, traffic: &Traffic, flow: Flow, rate: RateId, time: Option<Picoseconds>) -> Frame {
    if traffic.owes_request(flow) {
        return request(roster, flow, rate);
    }
    let mut cargo = traffic.available(flow, rate);
    if let Some(time) = time {
        let lane = roster.lane(flow, rate);
        let lengths = roster.rate(rate);
        let acknowledging = roster.times.sifs + if lane.has_ampdu() { lengths.block_ack } else { lengths.ack };
        cargo = lane.frames_within(cargo, time.saturating_sub(acknowledging));
    }
    let frame = data(roster, FrameKind::Data, flow, rate, cargo.max(1));
    let is_pair = roster.nodes[frame.from].is_full_duplex && roster.nodes[frame.to].is_full_duplex;
    Frame { listens_to: is_pair.then_some(frame.to), ..frame }
}

/// `kind` is `Data` or `Reply`.
#[inline]
pub fn data(roster: &Roster, kind: FrameKind, flow: Flow, rate: RateId, cargo: u32) -> Frame {
    let lane = roster.lane(flow, rate);
    let parts = if lane.has_ampdu() { cargo } else { 1 };
    let mut frame = Frame { cargo, parts, ..bare(roster, kind, flow, rate, lane.length(cargo)) };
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
    Frame { kind: FrameKind::Rts, rate, cargo: 0, parts: 1, length, reserves, ..*data }
}

/// `overhang` is how much longer the data that will go back is than the data that was announced.
pub fn cts(roster: &Roster, rts: &Frame, overhang: Picoseconds) -> Frame {
    let length = roster.rate(rts.rate).cts;
    Frame { reserves: rts.reserves - roster.times.sifs - length + overhang, ..back(rts, FrameKind::Cts, length) }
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
    back(data, FrameKind::Tone, length)
}

#[inline]
fn back(frame: &Frame, kind: FrameKind, length: Picoseconds) -> Frame {
    let from = frame.to;
    let to = frame.from;
    Frame { kind, from, to, cargo: 0, parts: 1, length, reserves: 0, listens_to: None, partner: None, ..*frame }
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
