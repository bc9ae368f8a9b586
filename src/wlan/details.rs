//! What a run can keep besides its metrics: each station's metrics, the distribution of delays, and a trace.

use super::keyword::keyword_enum;
use super::units::Picoseconds;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

keyword_enum!(Detail { Stations = "stations", Delays = "delays", Trace = "trace" });

/// The details that are wanted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Keep(u8);

impl Keep {
    pub const NOTHING: Self = Self(0);

    pub fn has(self, detail: Detail) -> bool {
        self.0 >> detail as u8 & 1 == 1
    }
}

impl FromIterator<Detail> for Keep {
    fn from_iter<I: IntoIterator<Item = Detail>>(details: I) -> Self {
        Self(details.into_iter().fold(0, |bits, detail| bits | 1 << detail as u8))
    }
}

/// Frames by their delay, in bins that are at most 0.8% wide.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct DelayBins(BTreeMap<u32, Bin>);

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Bin {
    frames: u64,
    total: u128,
}

impl DelayBins {
    pub fn record(&mut self, delay: Picoseconds, frames: u32) {
        // A float's exponent and first seven bits.
        let bin = self.0.entry(((delay as f64).to_bits() >> 45) as u32).or_default();
        bin.frames += u64::from(frames);
        bin.total += u128::from(delay) * u128::from(frames);
    }

    pub fn merge(&mut self, other: &Self) {
        for (&key, theirs) in &other.0 {
            let bin = self.0.entry(key).or_default();
            bin.frames += theirs.frames;
            bin.total += theirs.total;
        }
    }

    /// Each bin's mean delay in milliseconds, and its frames, from the shortest.
    pub fn bins(&self) -> impl Iterator<Item = (f64, u64)> {
        self.0.values().map(|bin| (bin.total as f64 / bin.frames as f64 / 1e9, bin.frames))
    }
}

keyword_enum!(FrameKind {
    Rts = "rts",
    Cts = "cts",
    /// Sent by a node that won the channel.
    Data = "data",
    /// Data that is sent because another node's has begun.
    Reply = "reply",
    Ack = "ack",
    /// Carries nothing, and only keeps hidden stations quiet.
    Tone = "tone",
    BlockAck = "block_ack",
    /// Asks for a block ACK.
    Request = "block_ack_request",
    /// Ends a TXOP early, and clears every NAV.
    CfEnd = "cf_end",
});

keyword_enum!(
    /// What became of a frame at its addressee. A tone and a CF-End are only `Sent`.
    Reception {
        Received = "received",
        Collided = "collided",
        Lost = "lost",
        Sent = "sent",
        /// Cut short by its sender, which sensed a collision.
        Aborted = "aborted",
    }
);

/// Node 0 is the AP. Times are from the end of the warm-up.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Transmission {
    pub node: u32,
    pub to: u32,
    pub frame: FrameKind,
    /// The frames that a data transmission holds. 0 for any other, and where that was not stored.
    pub frames: u32,
    pub start: Picoseconds,
    pub end: Picoseconds,
    /// The last part of it, which only waits for the other end of a full-duplex exchange to finish.
    pub padding: Picoseconds,
    pub outcome: Reception,
    /// Only the detailed simulator gives these two. A tone has neither, and a CF-End no SINR.
    pub rate_mbps: Option<f64>,
    /// At its addressee, with the interference averaged over its bits. `None` also without a layout, or below the floor.
    pub sinr_db: Option<f64>,
}

impl Transmission {
    pub const MOST_TRACED: usize = 200;
}
