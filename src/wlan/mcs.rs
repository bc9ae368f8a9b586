//! The rates and frame formats of 802.11n, ac and ax, for one user at 5 GHz.

use super::options::{Mcs, Phy, Rate};
use super::parameters::{Param, Scenario};
use super::per_node::PerNode;
use super::units::{Mbps, Microseconds};

/// By MCS: the modulation, its bits per subcarrier, and the code rate.
const SCHEMES: [(&str, u32, (u32, u32)); 12] = [
    ("BPSK", 1, (1, 2)),
    ("QPSK", 2, (1, 2)),
    ("QPSK", 2, (3, 4)),
    ("16-QAM", 4, (1, 2)),
    ("16-QAM", 4, (3, 4)),
    ("64-QAM", 6, (2, 3)),
    ("64-QAM", 6, (3, 4)),
    ("64-QAM", 6, (5, 6)),
    ("256-QAM", 8, (3, 4)),
    ("256-QAM", 8, (5, 6)),
    ("1024-QAM", 10, (3, 4)),
    ("1024-QAM", 10, (5, 6)),
];

struct Standard {
    /// Without the training fields.
    preamble_us: f64,
    training_field_us: f64,
    /// Without the guard interval.
    symbol_ns: u32,
    /// Each channel width in MHz, with its data subcarriers.
    channels: &'static [(u32, u32)],
    guards_ns: &'static [u32],
    highest_mcs: u32,
    usual: Mode,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Mode {
    pub mcs: u32,
    pub channel_mhz: u32,
    pub streams: u32,
    pub guard_ns: u32,
}

impl std::fmt::Display for Mode {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "`mcs: {}` with `channel_mhz: {}` and `streams: {}`", self.mcs, self.channel_mhz, self.streams)
    }
}

const N: Standard = Standard {
    preamble_us: 32.0,
    training_field_us: 4.0,
    symbol_ns: 3200,
    channels: &[(20, 52), (40, 108)],
    guards_ns: &[400, 800],
    highest_mcs: 7,
    usual: Mode { mcs: 7, channel_mhz: 20, streams: 1, guard_ns: 800 },
};

/// Its preamble has the 4 µs of SIG-B, which ns-3 leaves out. Its usual mode is the paper's.
const AC: Standard = Standard {
    preamble_us: 36.0,
    channels: &[(20, 52), (40, 108), (80, 234), (160, 468)],
    highest_mcs: 9,
    usual: Mode { mcs: 3, channel_mhz: 80, streams: 2, guard_ns: 800 },
    ..N
};

const AX: Standard = Standard {
    preamble_us: 36.0,
    training_field_us: 8.0,
    symbol_ns: 12_800,
    channels: &[(20, 234), (40, 468), (80, 980), (160, 1960)],
    guards_ns: &[800, 1600, 3200],
    highest_mcs: 11,
    ..N
};

/// The MCS, channel width and streams that 802.11ac lacks, because their bits do not divide among its encoders.
const NOT_IN_AC: [(u32, u32, u32); 5] = [(9, 20, 1), (9, 20, 2), (9, 20, 4), (6, 80, 3), (9, 160, 3)];

/// Why the radio's parameters name no mode.
pub struct NoSuchMode {
    pub param: Param,
    pub problem: String,
    pub way_out: String,
}

/// The highest of the mandatory 6, 12 and 24 Mb/s whose modulation and coding are no bolder than the data's.
fn response_rate(mcs: u32) -> Mbps {
    Mbps(match mcs {
        0 => 6.0,
        1 | 2 => 12.0,
        _ => 24.0,
    })
}

impl Phy {
    fn standard(self) -> Option<&'static Standard> {
        match self {
            Self::N => Some(&N),
            Self::Ac => Some(&AC),
            Self::Ax => Some(&AX),
            Self::A | Self::B | Self::G | Self::Fhss => None,
        }
    }
}

impl Standard {
    fn symbol(&self, mode: Mode) -> Microseconds {
        Microseconds(f64::from(self.symbol_ns + mode.guard_ns) / 1e3)
    }

    fn preamble(&self, mode: Mode) -> Microseconds {
        Microseconds(self.preamble_us + self.training_field_us * f64::from(mode.streams.next_power_of_two()))
    }

    fn rate(&self, mode: Mode) -> Option<Mbps> {
        let (_, subcarriers) = self.channels.iter().find(|(width, _)| *width == mode.channel_mhz)?;
        let (_, bits, (data, coded)) = SCHEMES.get(mode.mcs as usize)?;
        let bits_per_symbol = f64::from(subcarriers * bits * mode.streams * data) / f64::from(*coded);
        Some(Mbps(1e3 * bits_per_symbol / f64::from(self.symbol_ns + mode.guard_ns)))
    }
}

impl Scenario {
    /// The radio's standard. `802.11ac` with no part of a mode set is the paper's, which has none.
    fn standard(&self) -> Option<&'static Standard> {
        self.phy.standard().filter(|_| self.phy != Phy::Ac || self.first_mode_parameter().is_some())
    }

    fn mode(&self, standard: &Standard, mcs: Option<u32>) -> Mode {
        let usual = standard.usual;
        Mode {
            mcs: mcs.unwrap_or(usual.mcs),
            channel_mhz: self.channel_mhz.unwrap_or(usual.channel_mhz),
            streams: self.streams.unwrap_or(usual.streams),
            guard_ns: self.guard_ns.unwrap_or(usual.guard_ns),
        }
    }

    /// Each MCS that exists for the radio's channel and streams, with its rate.
    pub(super) fn rates_by_mcs(&self) -> Vec<(u32, Mbps)> {
        let Some(standard) = self.standard() else { return Vec::new() };
        let mut rates = Vec::new();
        for mcs in 0..=standard.highest_mcs {
            let mode = self.mode(standard, Some(mcs));
            if self.check_exists(standard, mode).is_ok()
                && let Some(rate) = standard.rate(mode)
            {
                rates.push((mcs, rate));
            }
        }
        rates
    }

    pub fn has_several_streams(&self) -> bool {
        self.standard().is_some_and(|standard| self.mode(standard, None).streams > 1)
    }

    pub fn has_mcs(&self) -> bool {
        self.mcs != PerNode::Same(Mcs::Unset)
    }

    fn first_mode_parameter(&self) -> Option<Param> {
        let parts = [
            (Param::Mcs, self.has_mcs()),
            (Param::Channel, self.channel_mhz.is_some()),
            (Param::Streams, self.streams.is_some()),
            (Param::Guard, self.guard_ns.is_some()),
        ];
        parts.into_iter().find(|(_, is_given)| *is_given).map(|(param, _)| param)
    }

    /// Whether ACK, RTS and CTS go in 802.11a's format, and not in that of the data.
    pub(super) fn has_legacy_control_frames(&self) -> bool {
        self.standard().is_some()
    }

    /// Where stations differ in their MCS, control frames are no faster than a link's own calls for.
    pub(super) fn basic_rate_of(&self, station: usize) -> Mbps {
        match self.mcs.at(station).index().filter(|_| self.mcs.is_listed()) {
            Some(mcs) => Mbps(self.basic_rate.0.min(response_rate(mcs).0)),
            None => self.basic_rate,
        }
    }

    fn rate_of_mcs(&self, standard: &Standard, mcs: Mcs) -> Option<Rate> {
        if let Mcs::Chosen(rule) = mcs {
            Some(Rate::Chosen(rule))
        } else {
            standard.rate(self.mode(standard, mcs.index())).map(Rate::Fixed)
        }
    }

    /// Completes the mode, and derives from it what `is_set` does not say that the spec gave.
    pub(super) fn apply_mode(&mut self, is_set: impl Fn(Param) -> bool) {
        let Some(standard) = self.standard() else { return };
        let mode = self.mode(standard, self.mcs.at(0).index());
        (self.channel_mhz, self.streams, self.guard_ns) =
            (Some(mode.channel_mhz), Some(mode.streams), Some(mode.guard_ns));
        if !is_set(Param::PhyHeader) {
            self.phy_header = standard.preamble(mode);
        }
        if !is_set(Param::Symbol) {
            self.symbol = standard.symbol(mode);
        }
        let Some(rates) = self.mcs.try_map(|&mcs| self.rate_of_mcs(standard, mcs)) else { return };
        if is_set(Param::DataRate) && !(self.has_mcs() && self.data_rate_is_about(&rates)) {
            return;
        }
        self.data_rate = rates;
        if matches!(self.mcs, PerNode::Same(Mcs::Unset | Mcs::Index(_))) {
            self.mcs = PerNode::Same(Mcs::Index(mode.mcs));
            if !is_set(Param::BasicRate) {
                self.basic_rate = response_rate(mode.mcs);
            }
        }
    }

    /// Whether the spec's rate is that of `rates` at every station, but for rounding.
    fn data_rate_is_about(&self, rates: &PerNode<Rate>) -> bool {
        (0..self.stations()).all(|station| match (self.data_rate.at(station), rates.at(station)) {
            (Rate::Fixed(given), Rate::Fixed(exact)) => given.is_about(exact),
            (given, derived) => given == derived,
        })
    }

    pub fn check_mode(&self) -> Result<(), NoSuchMode> {
        let Some(standard) = self.standard() else {
            let way_out = "use `phy: 802.11n`, `802.11ac` or `802.11ax`".to_owned();
            return self.first_mode_parameter().map_or(Ok(()), |param| Err(self.lacks(param, way_out)));
        };
        // A `rest` that no station has must exist too, or no rate is derived.
        for &mcs in self.mcs.written() {
            self.check_exists(standard, self.mode(standard, mcs.index()))?;
        }
        if self.has_mcs() {
            for station in 0..self.stations() {
                self.check_rate(standard, station)?;
            }
        }
        Ok(())
    }

    /// Refuses a rate that is not that of the station's MCS.
    fn check_rate(&self, standard: &Standard, station: usize) -> Result<(), NoSuchMode> {
        let mcs = self.mcs.at(station);
        let derived = self.rate_of_mcs(standard, mcs);
        if derived == Some(self.data_rate.at(station)) {
            return Ok(());
        }
        let given = self.get(Param::DataRate);
        let problem = match derived {
            Some(Rate::Fixed(rate)) => {
                format!("{} gives {:.1} Mb/s, not `data_rate_mbps: {given}`", self.mode(standard, mcs.index()), rate.0)
            }
            _ => {
                format!("`mcs: {}` chooses the rate, which is then not `data_rate_mbps: {given}`", self.get(Param::Mcs))
            }
        };
        Err(NoSuchMode { param: Param::DataRate, problem, way_out: "set only one of the two".to_owned() })
    }

    fn lacks(&self, param: Param, way_out: String) -> NoSuchMode {
        NoSuchMode { param, problem: format!("{} has no `{param}: {}`", self.phy, self.get(param)), way_out }
    }

    fn check_exists(&self, standard: &Standard, mode: Mode) -> Result<(), NoSuchMode> {
        if mode.mcs > standard.highest_mcs {
            let way_out = format!("use 0 to {}; it counts per stream, beside `streams`", standard.highest_mcs);
            return Err(self.lacks(Param::Mcs, way_out));
        }
        if !standard.guards_ns.contains(&mode.guard_ns) {
            return Err(self.lacks(Param::Guard, format!("use one of {:?}", standard.guards_ns)));
        }
        if standard.rate(mode).is_none() {
            let widths: Vec<u32> = standard.channels.iter().map(|channel| channel.0).collect();
            return Err(self.lacks(Param::Channel, format!("use one of {widths:?}")));
        }
        if self.phy == Phy::Ac && NOT_IN_AC.contains(&(mode.mcs, mode.channel_mhz, mode.streams)) {
            let way_out = "change one of the three, or drop those points with `exclude`".to_owned();
            return Err(NoSuchMode { param: Param::Mcs, problem: format!("802.11ac has no {mode}"), way_out });
        }
        Ok(())
    }

    /// The mode, as rows of a table of parameters.
    pub(super) fn describe_mode(&self) -> Option<Vec<(&'static str, String)>> {
        let mcs = self.mcs.at(0).index().filter(|_| !self.mcs.is_listed());
        let mode = self.mode(self.standard()?, mcs);
        let mut rows =
            vec![("Frequency", "5 GHz band".to_owned()), ("Channel bandwidth", format!("{} MHz", mode.channel_mhz))];
        if let Some((modulation, _, (data, coded))) = mcs.and_then(|mcs| SCHEMES.get(mcs as usize)) {
            rows.extend([
                ("MCS", mode.mcs.to_string()),
                ("Modulation scheme", (*modulation).to_owned()),
                ("Code rate", format!("{data}/{coded}")),
            ]);
        }
        rows.extend([
            ("Spatial streams", mode.streams.to_string()),
            ("Guard interval", format!("{} ns", mode.guard_ns)),
        ]);
        Some(rows)
    }
}
