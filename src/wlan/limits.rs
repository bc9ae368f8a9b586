//! The longest frames that each PHY can signal.

use super::options::Phy;
use super::units::{Bytes, Microseconds};

impl Phy {
    /// 802.11n, ac and ax state a frame's time in a header of 802.11a's, which can say no more.
    pub fn longest_frame(self) -> Option<Microseconds> {
        matches!(self, Self::N | Self::Ac | Self::Ax).then_some(Microseconds(5484.0))
    }

    /// With the MAC header and FCS. In ac and ax, time sets the limit.
    pub fn largest_frame(self) -> Option<Bytes> {
        match self {
            Self::A | Self::B | Self::G | Self::Fhss => Some(Bytes(4095)),
            Self::N => Some(Bytes(65_535)),
            Self::Ac | Self::Ax => None,
        }
    }
}
