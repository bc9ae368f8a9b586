//! Powers: what a path loses, the noise, and the signal over interference and noise (SINR) that each rate needs.

use super::options::{Cancellation, Phy, Rate, RateRule, ReplyWhen, Role};
use super::parameters::{Scenario, USUAL_THRESHOLD, USUAL_TX_POWER};
use super::units::{Dbm, Decibels, Mbps};

/// The SINR at which a receiver can lock on a frame.
pub const LOCK_SINR: Decibels = Decibels(4.0);

/// Boltzmann's constant times 290 K, in milliwatts per megahertz.
const THERMAL_NOISE: f64 = 1.380_649e-23 * 290.0 * 1e9;
const OFDM_CHANNEL_MHZ: u32 = 20;

/// 802.11a's rates. These thresholds, and those below, are measured from the default error model of ns-3 3.37.
const OFDM_THRESHOLDS_DB: [(f64, f64); 8] =
    [(6.0, 0.32), (9.0, 2.26), (12.0, 3.32), (18.0, 5.81), (24.0, 8.95), (36.0, 12.05), (48.0, 16.25), (54.0, 17.56)];
const MCS_THRESHOLDS_DB: [f64; 12] = [0.32, 3.32, 5.81, 8.95, 12.05, 16.25, 17.56, 18.83, 22.8, 24.29, 31.54, 33.46];
/// What the rule `ideal` asks of each of those. These are the thresholds of ns-3 3.37's IdealWifiManager.
const IDEAL_OFDM_THRESHOLDS_DB: [f64; 8] = [1.465, 3.809, 4.475, 6.985, 10.375, 13.465, 17.865, 19.125];
const IDEAL_MCS_THRESHOLDS_DB: [f64; 12] =
    [1.465, 4.475, 6.985, 10.375, 13.465, 17.865, 19.125, 20.775, 24.525, 25.905, 33.277, 35.186];

#[derive(Clone, Copy, Debug)]
pub struct Modulation {
    pub rate: Mbps,
    /// The SINR at which half of all frames of 1536 bytes fail.
    pub threshold: Decibels,
    /// The SINR above which the rule `ideal` uses it.
    pub ideal_threshold: Decibels,
}

/// One node's settings.
#[derive(Clone, Copy, Debug)]
pub struct Radio {
    pub tx_power: Dbm,
    /// The weakest frame that it locks on.
    pub sense_threshold: Dbm,
    /// The least sum of powers that makes its medium busy.
    pub energy_threshold: Dbm,
    /// What is left of its own signal in its receiver, unless it cancels all.
    pub leak: Option<Dbm>,
}

impl Modulation {
    /// From the slowest. Preambles and control frames have these too.
    pub fn of_802_11a() -> [Self; 8] {
        std::array::from_fn(|place| {
            let (rate, threshold) = OFDM_THRESHOLDS_DB[place];
            let ideal_threshold = Decibels(IDEAL_OFDM_THRESHOLDS_DB[place]);
            Self { rate: Mbps(rate), threshold: Decibels(threshold), ideal_threshold }
        })
    }

    /// The highest of 802.11a's mandatory rates that needs no more SINR.
    pub fn response_rate(self) -> Mbps {
        let mut highest: f64 = 6.0;
        for known in Self::of_802_11a() {
            let is_mandatory = [6.0, 12.0, 24.0].contains(&known.rate.0);
            if is_mandatory && known.threshold.0 <= self.threshold.0 {
                highest = highest.max(known.rate.0);
            }
        }
        Mbps(highest)
    }

    /// The one of `modulations` that has `rate`.
    pub fn with_rate(modulations: &[Self], rate: Mbps) -> Option<Self> {
        modulations.iter().copied().find(|modulation| rate.is_about(modulation.rate))
    }
}

impl Scenario {
    pub fn radio_of(&self, role: Role) -> Radio {
        let sense_threshold = self.sense_threshold.of(role).copied().unwrap_or(USUAL_THRESHOLD);
        let tx_power = self.tx_power.of(role).copied().unwrap_or(USUAL_TX_POWER);
        let leak = match self.cancellation.of(role) {
            Some(&Cancellation::By(cancelled)) => Some(tx_power.less(cancelled)),
            _ => None,
        };
        Radio {
            tx_power,
            leak,
            sense_threshold,
            energy_threshold: self.energy_threshold.of(role).copied().unwrap_or(sense_threshold),
        }
    }

    /// Whether anything depends on `link_margin_db`.
    pub fn judges_links(&self) -> bool {
        self.reply_when == ReplyWhen::LinkAllows
            || self.three_node
            || self.rate_rules().any(|rule| matches!(rule, RateRule::Best | RateRule::Adaptive))
    }

    /// Of each station that has one.
    pub fn rate_rules(&self) -> impl Iterator<Item = RateRule> {
        self.data_rate.values(self.stations()).filter_map(Rate::rule)
    }

    /// Whether the rate of any link can change during a run.
    pub fn has_adapting_rates(&self) -> bool {
        self.data_rate.values(self.stations()).any(Rate::adapts)
    }

    pub fn uses_rate_rule(&self, wanted: RateRule) -> bool {
        self.rate_rules().any(|rule| rule == wanted)
    }

    pub fn noise(&self) -> Dbm {
        let thermal = THERMAL_NOISE * f64::from(self.channel_mhz.unwrap_or(OFDM_CHANNEL_MHZ));
        Dbm(10.0 * libm::log10(thermal) + self.noise_figure.0)
    }

    /// What data can be sent with, from the slowest. Empty for a PHY whose thresholds we do not know.
    pub fn modulations(&self) -> Vec<Modulation> {
        if matches!(self.phy, Phy::A | Phy::G) {
            return Modulation::of_802_11a().into();
        }
        let mut modulations = Vec::new();
        for (mcs, rate) in self.rates_by_mcs() {
            let threshold = Decibels(MCS_THRESHOLDS_DB[mcs as usize]);
            let ideal_threshold = Decibels(IDEAL_MCS_THRESHOLDS_DB[mcs as usize]);
            modulations.push(Modulation { rate, threshold, ideal_threshold });
        }
        modulations
    }
}
