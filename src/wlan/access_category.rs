//! EDCA's categories, and the standard's values for each.

use super::keyword::keyword_enum;
use super::units::Microseconds;

keyword_enum!(AccessCategory {
    /// Plain DCF.
    None = "none",
    Voice = "voice",
    Video = "video",
    BestEffort = "best_effort",
    Background = "background",
});

#[derive(Clone, Copy, Debug)]
pub struct Edca {
    /// The slots after SIFS that take the place of DIFS.
    pub aifsn: u32,
    pub cw_min: u32,
    pub cw_max: u32,
    /// How long a node may keep the channel that it has won. 0 is for one exchange.
    pub txop: Microseconds,
}

impl AccessCategory {
    /// The standard's values for OFDM.
    pub fn defaults(self) -> Option<Edca> {
        let (aifsn, cw_min, cw_max, txop_us) = match self {
            Self::None => return None,
            Self::Voice => (2, 4, 8, 2080.0),
            Self::Video => (2, 8, 16, 4096.0),
            Self::BestEffort => (3, 16, 1024, 0.0),
            Self::Background => (7, 16, 1024, 0.0),
        };
        Some(Edca { aifsn, cw_min, cw_max, txop: Microseconds(txop_us) })
    }
}
