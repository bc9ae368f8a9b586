//! The radio in words, for a table of parameters.

use super::options::{Phy, Rate};
use super::parameters::Scenario;

impl Scenario {
    /// The radio behind the PHY's usual data rate, or only its band if the scenario has another rate.
    /// No backend reads these.
    pub fn radio(&self) -> Vec<(&'static str, String)> {
        if let Some(rows) = self.describe_mode() {
            return rows;
        }
        let rows: &[_] = match self.phy {
            Phy::Ac | Phy::N | Phy::Ax => &[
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
            Phy::B => &[("Frequency", "2.4 GHz band"), ("Modulation scheme", "CCK")],
            Phy::G => &[("Frequency", "2.4 GHz band"), ("Modulation scheme", "64-QAM"), ("Code rate", "3/4")],
            Phy::Fhss => &[("Frequency", "2.4 GHz band"), ("Modulation scheme", "2-GFSK")],
        };
        let rows =
            if self.data_rate.values(self.stations()).all(|rate| rate == Rate::Fixed(self.phy.defaults().data_rate)) {
                rows
            } else {
                &rows[..1]
            };
        rows.iter().map(|&(label, value)| (label, value.to_owned())).collect()
    }
}
