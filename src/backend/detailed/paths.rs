//! The mean power on every path of one run, and what each rate needs of it. A run never changes these.

use super::row::{Power, Row};
use crate::backend::placement::Placement;
use crate::wlan::{Dbm, Decibels, Fading, LOCK_SINR, Metres, Microseconds, Modulation, Picoseconds, Scenario};

const UNITS_PER_MILLIWATT: f64 = 1e14;
/// No receiver gets more, so that the powers of all nodes can be summed.
pub const STRONGEST: Dbm = Dbm(10.0);
/// A path is left out if a fade lifts it over the floor less often than this.
const NEGLIGIBLE_CHANCE: f64 = 1e-6;
/// A modulation's threshold holds for a frame of this many bits.
const REFERENCE_BITS: f64 = 1536.0 * 8.0;

pub struct Paths {
    /// Those who can get more than the floor of each node's signal.
    by_sender: Vec<Row>,
    /// By node.
    pub receivers: Vec<Receiver>,
    /// In the units of `Power`.
    pub noise: f64,
    /// The SINR that a lock needs, as a ratio.
    pub lock_sinr: f64,
    /// `link_margin_db`, as a ratio.
    pub margin: f64,
    /// Of every preamble.
    pub preamble: Curve,
}

#[derive(Clone, Copy)]
pub struct Receiver {
    /// What it needs of one signal to lock on it.
    pub sense_threshold: Power,
    /// The sum of powers at which it is busy without a lock.
    pub energy_threshold: Power,
    /// What is left of its own signal while it sends.
    pub leak: Power,
}

/// The error curve of one modulation.
#[derive(Clone, Copy, Default)]
pub struct Curve {
    /// As a ratio.
    pub threshold: f64,
    /// The share of a reference frame that it sends in a picosecond.
    pace: f64,
}

pub fn power_of(level: Dbm) -> Power {
    (Dbm(level.0.min(STRONGEST.0)).milliwatts() * UNITS_PER_MILLIWATT).round() as Power
}

impl Paths {
    pub fn new(scenario: &Scenario, placement: &Placement) -> Self {
        let receivers = placement.sites.iter().map(|site| Receiver {
            sense_threshold: power_of(site.radio.sense_threshold),
            energy_threshold: power_of(site.radio.energy_threshold),
            leak: site.radio.leak.map_or(0, power_of),
        });
        let receivers: Vec<Receiver> = receivers.collect();
        let floor = scenario.interference_floor.less(highest_fade(scenario.fading));
        let row = |sender| row_of(scenario, placement, sender, floor, &receivers);
        Self {
            by_sender: (0..placement.sites.len()).map(row).collect(),
            receivers,
            noise: scenario.noise().milliwatts() * UNITS_PER_MILLIWATT,
            lock_sinr: LOCK_SINR.ratio(),
            margin: scenario.link_margin.ratio(),
            preamble: Curve::new(Modulation::of_802_11a()[0]),
        }
    }

    pub fn from(&self, sender: usize) -> &Row {
        &self.by_sender[sender]
    }

    /// 0 below the floor.
    pub fn power(&self, sender: usize, listener: usize) -> Power {
        self.from(sender).power_at(listener)
    }

    /// The fastest of `modulations` whose threshold both ends clear with the margin, over noise alone. Else the slowest.
    pub fn best_between(&self, first: usize, second: usize, modulations: &[Modulation]) -> Option<Modulation> {
        let snr = self.power(first, second).min(self.power(second, first)) as f64 / self.noise;
        let fastest = modulations.iter().rfind(|modulation| snr >= modulation.threshold.ratio() * self.margin);
        fastest.or(modulations.first()).copied()
    }

    /// Whether `listener` can lock on a signal of this `power` beside this `interference`, with the SINR `needed`.
    pub fn clears(&self, power: Power, listener: usize, interference: Power, needed: f64) -> bool {
        let sinr = power as f64 / (self.noise + interference as f64);
        power >= self.receivers[listener].sense_threshold && sinr >= needed.max(self.lock_sinr)
    }
}

/// The gain g that a fade passes with a negligible chance. By Chernoff's bound, that is at most exp(−m (g − 1 − ln g)).
fn highest_fade(fading: Fading) -> Decibels {
    let Fading::Nakagami(m) = fading else { return Decibels(0.0) };
    let exponent = -libm::log(NEGLIGIBLE_CHANCE) / m;
    // Each step stays above the root.
    let mut gain = 100.0;
    for _ in 0..20 {
        gain = 1.0 + libm::log(gain) + exponent;
    }
    Decibels(10.0 * libm::log10(gain))
}

fn row_of(scenario: &Scenario, placement: &Placement, sender: usize, floor: Dbm, receivers: &[Receiver]) -> Row {
    let from = &placement.sites[sender];
    // Most pairs of a large network are surely too far apart, and need no logarithm. Shadowing may bring any near.
    let Metres(range) = placement.law.range(Decibels(from.radio.tx_power.0 - floor.0));
    let mut row = Row::default();
    for (listener, to) in placement.sites.iter().enumerate() {
        let is_beyond = scenario.shadowing.0 == 0.0 && from.position.distance_squared(to.position) > range * range;
        if listener == sender || is_beyond {
            continue;
        }
        let level = placement.power(sender, listener);
        if level >= floor {
            let power = power_of(level);
            row.push(listener, power, power >= receivers[listener].sense_threshold);
        }
    }
    row.shrink_to_fit();
    row
}

impl Curve {
    pub fn new(modulation: Modulation) -> Self {
        let bits_per_picosecond = modulation.rate.0 * Microseconds::from_picoseconds(1).0;
        Self { threshold: modulation.threshold.ratio(), pace: bits_per_picosecond / REFERENCE_BITS }
    }

    /// A frame survives with the chance 0.5^h, where h is the sum of this over its stretches of constant SINR.
    #[inline]
    pub fn hazard(self, length: Picoseconds, inverse_sinr: f64) -> f64 {
        length as i64 as f64 * self.pace * tenth_power(self.threshold * inverse_sinr)
    }
}

/// Of a number, or of each in a vector.
#[inline(always)]
pub fn tenth_power<T: Copy + std::ops::Mul<Output = T>>(base: T) -> T {
    let square = base * base;
    let fourth = square * square;
    fourth * fourth * square
}
