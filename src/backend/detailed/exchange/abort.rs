//! Collision abort: when a full-duplex sender stops for a signal that is not its partner's. Nothing here has state.

use crate::backend::detailed::clock::{Clock, Event};
use crate::backend::detailed::medium::Medium;
use crate::backend::detailed::paths::Receiver;
use crate::backend::detailed::roster::{NodeId, Roster};
use crate::backend::detailed::signal::{Frame, Signal};
use crate::wlan::{FrameKind, Picoseconds};

/// `sender` has begun a signal. Sets a timer for each node that may have to stop because of an overlap with it.
pub fn watch<const W: usize>(roster: &Roster, medium: &Medium<W>, sender: NodeId, clock: &mut Clock) {
    let new = medium.latest_of(sender);
    medium.senders().for_each(|node| {
        let old = medium.latest_of(node);
        for (own, other) in [(new, old), (old, new)] {
            if let Some(time) = deadline(roster, medium, own, other) {
                clock.set_timer(time, Event::Abort, own.frame.from);
            }
        }
    });
}

/// Whether the node must stop now. The other signal may have ended since the timer was set, and so may its own.
pub fn is_due<const W: usize>(roster: &Roster, medium: &Medium<W>, node: NodeId, now: Picoseconds) -> bool {
    let Some(own) = medium.signal_of(node).filter(|own| own.end > now) else { return false };
    let mut is_due = false;
    medium.senders().for_each(|sender| is_due |= deadline(roster, medium, own, medium.latest_of(sender)) == Some(now));
    is_due
}

/// When the sender of `own` stops, if `other` lasts until then.
fn deadline<const W: usize>(roster: &Roster, medium: &Medium<W>, own: &Signal, other: &Signal) -> Option<Picoseconds> {
    let patience = roster.nodes[own.frame.from].abort_after?;
    let is_foreign = other.frame.from != own.frame.from && !is_from_partner(&own.frame, &other.frame);
    let stops = own.frame.awaits_response() && is_foreign && notices(roster, medium, own, other);
    stops.then(|| own.start.max(other.start) + patience)
}

/// In space a sender locks on no stranger, so a signal below its energy threshold is an idle medium to it. The
/// exception is a frame that starts together with its own, which it would have locked on.
fn notices<const W: usize>(roster: &Roster, medium: &Medium<W>, own: &Signal, other: &Signal) -> bool {
    let node = own.frame.from;
    let sender = other.frame.from;
    let Some(paths) = &roster.paths else { return medium.audience(sender).contains(node) };
    let Receiver { energy_threshold, leak, .. } = paths.receivers[node];
    let power = medium.power(sender, node);
    let starts_together = other.start.abs_diff(own.start) <= roster.times.sense_delay;
    let is_loud = power >= energy_threshold && power as f64 >= paths.lock_sinr * leak as f64;
    is_loud || (starts_together && paths.clears(power, node, leak, 0.0))
}

/// An AP's own attempt for another station is no part of a station's exchange, but its answer to that station is.
fn is_from_partner(own: &Frame, other: &Frame) -> bool {
    let is_answer = matches!(other.kind, FrameKind::Reply | FrameKind::Tone) && own.kind == FrameKind::Data;
    let is_listening = own.listens_to == Some(other.from);
    (is_listening && own.kind == FrameKind::Reply)
        || ((is_listening || is_answer) && other.listens_to == Some(own.from))
}
