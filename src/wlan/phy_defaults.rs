//! The PHY and MAC values that `phy` stands for.

use super::options::Phy;
use super::units::{Bytes, Mbps, Microseconds};

pub(super) struct PhyDefaults {
    pub data_rate: Mbps,
    pub basic_rate: Mbps,
    pub phy_header: Microseconds,
    pub slot: Microseconds,
    pub sifs: Microseconds,
    pub difs: Microseconds,
    pub symbol: Microseconds,
    pub propagation: Microseconds,
    pub sense_delay: Microseconds,
    pub payload: Bytes,
    pub mac_header: Bytes,
    pub cw_min: u32,
    pub cw_max: u32,
}

/// Murad and Eltawil 2019, Table I.
const AC: PhyDefaults = PhyDefaults {
    data_rate: Mbps(234.0),
    basic_rate: Mbps(24.0),
    phy_header: Microseconds(44.0),
    slot: Microseconds(9.0),
    sifs: Microseconds(16.0),
    difs: Microseconds(34.0),
    symbol: Microseconds(0.0),
    propagation: Microseconds(0.0),
    sense_delay: Microseconds(4.0),
    payload: Bytes(7991),
    mac_header: Bytes(36),
    cw_min: 16,
    cw_max: 1024,
};

const A: PhyDefaults = PhyDefaults {
    data_rate: Mbps(54.0),
    phy_header: Microseconds(20.0),
    symbol: Microseconds(4.0),
    payload: Bytes(1500),
    mac_header: Bytes(24),
    ..AC
};

/// As in ns-3, with the long preamble.
const B: PhyDefaults = PhyDefaults {
    data_rate: Mbps(11.0),
    basic_rate: Mbps(1.0),
    phy_header: Microseconds(192.0),
    symbol: Microseconds(0.0),
    cw_min: 32,
    ..G
};

/// As in ns-3, with the long slot that 802.11b stations need.
const G: PhyDefaults =
    PhyDefaults { slot: Microseconds(20.0), sifs: Microseconds(10.0), difs: Microseconds(50.0), ..A };

/// 802.11n and ax. Their mode gives the rate, preamble and symbol; their MAC header has the QoS field.
const WITH_MODE: PhyDefaults = PhyDefaults { mac_header: Bytes(26), ..A };

/// Bianchi 2000.
const FHSS: PhyDefaults = PhyDefaults {
    data_rate: Mbps(1.0),
    basic_rate: Mbps(1.0),
    phy_header: Microseconds(128.0),
    slot: Microseconds(50.0),
    sifs: Microseconds(28.0),
    difs: Microseconds(128.0),
    symbol: Microseconds(0.0),
    propagation: Microseconds(1.0),
    sense_delay: Microseconds(27.0),
    payload: Bytes(1023),
    mac_header: Bytes(30),
    cw_min: 32,
    cw_max: 256,
};

impl Phy {
    pub(super) fn defaults(self) -> &'static PhyDefaults {
        match self {
            Self::Ac => &AC,
            Self::A => &A,
            Self::B => &B,
            Self::G => &G,
            Self::N | Self::Ax => &WITH_MODE,
            Self::Fhss => &FHSS,
        }
    }
}
