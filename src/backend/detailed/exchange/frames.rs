//! The frames of an exchange: how long each is, and how much it reserves. Nothing here has state.

use crate::backend::detailed::roster::{Flow, Roster};
use crate::backend::detailed::signal::{Frame, Reservation, Signal};
use crate::wlan::{FrameKind, Picoseconds};

/// `kind` is `Data` or `Reply`.
pub fn data(roster: &Roster, kind: FrameKind, flow: Flow, cargo: u32) -> Frame {
    let from = roster.sender(flow);
    Frame {
        kind,
        from,
        to: roster.peer(from, flow.link),
        link: flow.link,
        cargo,
        length: roster.lane(flow).length(cargo),
        reserves: roster.times.sifs + roster.links[flow.link].ack,
        listens_to: None,
        partner: None,
    }
}

pub fn rts(roster: &Roster, data: &Frame) -> Frame {
    let link = &roster.links[data.link];
    let reserves = 2 * roster.times.sifs + link.cts + data.length + data.reserves;
    Frame { kind: FrameKind::Rts, cargo: 0, length: link.rts, reserves, ..*data }
}

/// `overhang` is how much longer the data that will go back is than the data that was announced.
pub fn cts(roster: &Roster, rts: &Frame, overhang: Picoseconds) -> Frame {
    let length = roster.links[rts.link].cts;
    Frame { reserves: rts.reserves - roster.times.sifs - length + overhang, ..back(rts, FrameKind::Cts, length) }
}

pub fn ack(roster: &Roster, data: &Frame) -> Frame {
    Frame { partner: data.partner, ..back(data, FrameKind::Ack, roster.links[data.link].ack) }
}

/// From the addressee of `data`.
pub fn tone(data: &Frame, length: Picoseconds) -> Frame {
    back(data, FrameKind::Tone, length)
}

fn back(frame: &Frame, kind: FrameKind, length: Picoseconds) -> Frame {
    Frame {
        kind,
        from: frame.to,
        to: frame.from,
        link: frame.link,
        cargo: 0,
        length,
        reserves: 0,
        listens_to: None,
        partner: None,
    }
}

pub fn reservation(roster: &Roster, signal: &Signal) -> Reservation {
    let (frame, times) = (&signal.frame, &roster.times);
    let until = signal.end + frame.reserves;
    if frame.kind != FrameKind::Rts {
        return Reservation::Until(until);
    }
    let patience = 2 * times.sifs + roster.links[frame.link].cts + times.control_header + 2 * times.slot;
    Reservation::IfConfirmed { until, lapses: signal.end + patience }
}
