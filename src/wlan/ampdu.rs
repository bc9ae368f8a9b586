//! The A-MPDU: several frames under one preamble, each with its own header and FCS, and confirmed by one block ACK.

use super::options::{Phy, Role};
use super::parameters::Scenario;
use super::timing::Airtimes;
use super::units::{Bytes, Microseconds};

pub const BLOCK_ACK: Bytes = Bytes(32);
pub const BLOCK_ACK_REQUEST: Bytes = Bytes(24);
/// The sequence numbers that a block ACK can tell of.
pub const BLOCK_ACK_WINDOW: u32 = 64;

const DELIMITER_BITS: f64 = 32.0;
/// Each subframe but the last is padded to a multiple of this.
const ALIGNMENT_BITS: f64 = 32.0;

impl Phy {
    pub fn has_ampdu(self) -> bool {
        matches!(self, Self::N | Self::Ac | Self::Ax)
    }
}

impl Scenario {
    /// 1 for a node that sends no A-MPDU.
    pub fn ampdu_frames_of(&self, role: Role) -> u32 {
        self.ampdu_frames.of(role).copied().unwrap_or(1)
    }

    /// Whether any node sends them.
    pub fn has_ampdu(&self) -> bool {
        self.roles().any(|role| self.ampdu_frames_of(role) > 1)
    }

    /// `share` is each payload, as a share of `payload_bytes`.
    fn padded_subframe_bits(&self, share: f64) -> f64 {
        // The nudge keeps a whole number of bytes whole.
        ALIGNMENT_BITS * ((DELIMITER_BITS + self.data_bits(share)) / ALIGNMENT_BITS * (1.0 - 1e-13)).ceil()
    }

    fn ampdu_bits(&self, frames: u32, share: f64) -> f64 {
        // Only 802.11n sends a lone frame without a delimiter.
        let delimiter = if frames == 1 && self.phy == Phy::N { 0.0 } else { DELIMITER_BITS };
        f64::from(frames - 1) * self.padded_subframe_bits(share) + delimiter + self.data_bits(share)
    }
}

impl Airtimes<'_> {
    /// With its propagation delay.
    pub fn ampdu(self, frames: u32, share: f64) -> Microseconds {
        self.data_of(self.scenario.ampdu_bits(frames, share))
    }

    /// From the start of one subframe to that of the next.
    pub fn subframe(self, share: f64) -> Microseconds {
        Microseconds(self.scenario.padded_subframe_bits(share) / self.rate.0)
    }

    /// How many of `wanted` frames the PHY's limits let into one A-MPDU. One always goes.
    pub fn most_in_ampdu(self, wanted: u32, share: f64) -> u32 {
        (2..=wanted).rfind(|&frames| self.fits_in_ampdu(frames, share)).unwrap_or(1)
    }

    fn fits_in_ampdu(self, frames: u32, share: f64) -> bool {
        let scenario = self.scenario;
        let time = self.ampdu(frames, share).0 - scenario.propagation.0;
        let bits = scenario.ampdu_bits(frames, share);
        scenario.phy.longest_frame().is_none_or(|limit| time <= limit.0)
            && scenario.phy.largest_frame().is_none_or(|limit| bits <= limit.bits())
    }
}
