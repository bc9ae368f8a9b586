//! The PHY and MAC values that `phy` stands for.

use super::units::{Bytes, Mbps, Microseconds};
use super::{Phy, Scenario};

pub(super) struct Preset {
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
const AC: Preset = Preset {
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

const A: Preset = Preset {
    data_rate: Mbps(54.0),
    phy_header: Microseconds(20.0),
    symbol: Microseconds(4.0),
    payload: Bytes(1500),
    mac_header: Bytes(24),
    ..AC
};

/// Bianchi 2000.
const FHSS: Preset = Preset {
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
    pub(super) fn preset(self) -> &'static Preset {
        match self {
            Self::Ac => &AC,
            Self::A => &A,
            Self::Fhss => &FHSS,
        }
    }
}

impl Scenario {
    /// The radio behind the preset's data rate, or only its band if the scenario has another rate.
    /// No backend reads these.
    pub fn radio(&self) -> &'static [(&'static str, &'static str)] {
        let rows: &[_] = match self.phy {
            Phy::Ac => &[
                ("Frequency", "5 GHz band"),
                ("Channel bandwidth", "80 MHz"),
                ("Modulation scheme", "16-QAM"),
                ("Code rate", "1/2"),
                ("Spatial streams", "2×2 MIMO"),
                ("Guard interval", "800 ns"),
            ],
            Phy::A => &[
                ("Frequency", "5 GHz band"),
                ("Channel bandwidth", "20 MHz"),
                ("Modulation scheme", "64-QAM"),
                ("Code rate", "3/4"),
                ("Guard interval", "800 ns"),
            ],
            Phy::Fhss => &[("Frequency", "2.4 GHz band"), ("Modulation scheme", "2-GFSK")],
        };
        if self.data_rate.values() == [self.phy.preset().data_rate] { rows } else { &rows[..1] }
    }
}
