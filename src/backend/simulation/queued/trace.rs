//! The frames of one busy period. The engine itself only needs its length.

use crate::backend::shared::queues::Buffers;
use crate::backend::shared::run::{AP, Run};
use crate::wlan::{Access, Duplex, FrameKind, Microseconds, Picoseconds, Reception, Transmission};

/// What one node has on the air.
#[derive(Clone, Copy)]
pub struct Sending {
    pub node: usize,
    /// The station at the far end of a downlink frame, or the sender of an uplink one; from 0.
    pub station: usize,
    pub frames: u32,
    pub is_reply: bool,
    pub outcome: Reception,
}

/// In the order of their starts.
pub fn exchange(run: &Run, traffic: &Buffers, mut now: Picoseconds, on_air: &[Sending]) -> Vec<Transmission> {
    let scenario = run.scenario;
    let mut frames = Vec::new();
    if scenario.access == Access::RtsCts {
        let has_collided = on_air[0].outcome == Reception::Collided;
        let outcome = if has_collided { Reception::Collided } else { Reception::Received };
        for sent in on_air {
            let rts = from(sent, FrameKind::Rts, now, with_propagation(run, scenario.rts_frame()));
            frames.push(Transmission { outcome, ..rts });
        }
        if has_collided {
            return frames;
        }
        now = after_sifs(run, &frames);
        frames.push(back_to(&on_air[0], FrameKind::Cts, now, with_propagation(run, scenario.cts_frame())));
        now = after_sifs(run, &frames);
    }

    for sent in on_air {
        frames.push(data(run, sent, now));
    }
    if let Some(reply) = doomed_reply(run, traffic, on_air) {
        frames.push(data(run, &reply, now));
    }

    now = after_sifs(run, &frames);
    for sent in on_air {
        if sent.outcome == Reception::Received {
            frames.push(back_to(sent, FrameKind::Ack, now, with_propagation(run, scenario.ack_frame())));
        }
    }
    frames
}

fn with_propagation(run: &Run, length: Microseconds) -> Picoseconds {
    (length + run.scenario.propagation).picoseconds()
}

/// When the answer to `frames` starts.
fn after_sifs(run: &Run, frames: &[Transmission]) -> Picoseconds {
    let last_end = frames.iter().map(|frame| frame.end).max().unwrap_or(0);
    last_end + run.scenario.sifs.picoseconds()
}

/// The AP starts to reply before it can tell that stations have collided.
fn doomed_reply(run: &Run, traffic: &Buffers, on_air: &[Sending]) -> Option<Sending> {
    let is_among_stations = on_air.iter().all(|sent| sent.outcome == Reception::Collided && sent.node != AP);
    let answered = on_air.iter().find(|sent| traffic.downlink.holds_for(sent.station))?;
    (run.scenario.duplex == Duplex::Full && is_among_stations).then_some(Sending {
        node: AP,
        frames: 1,
        is_reply: true,
        ..*answered
    })
}

fn data(run: &Run, sent: &Sending, start: Picoseconds) -> Transmission {
    let share = if sent.node == AP { 1.0 } else { run.loads[sent.station].share_of(sent.frames) };
    let kind = if sent.is_reply { FrameKind::Reply } else { FrameKind::Data };
    let length = run.scenario.link(sent.station).data_frame(share).picoseconds();
    Transmission { frames: sent.frames, ..from(sent, kind, start, length) }
}

fn from(sent: &Sending, frame: FrameKind, start: Picoseconds, length: Picoseconds) -> Transmission {
    let to = if sent.node == AP { sent.station + 1 } else { AP };
    Transmission {
        node: sent.node as u32,
        to: to as u32,
        frame,
        frames: 0,
        start,
        end: start + length,
        padding: 0,
        outcome: sent.outcome,
        rate_mbps: None,
        sinr_db: None,
    }
}

fn back_to(sent: &Sending, frame: FrameKind, start: Picoseconds, length: Picoseconds) -> Transmission {
    let forward = from(sent, frame, start, length);
    Transmission { node: forward.to, to: forward.node, outcome: Reception::Received, ..forward }
}
