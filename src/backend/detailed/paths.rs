//! The power on every path of one run, and what each rate needs of it. A run never changes these.
//!
//! A power is a whole number of a tiny unit, so that adding a signal and taking it off again leaves no trace.

use super::support::MOST_NODES;
use crate::backend::placement::Placement;
use crate::wlan::{Dbm, Decibels, LOCK_SINR, Metres, Microseconds, Modulation, Picoseconds, Scenario};

/// In units of −140 dBm.
pub type Power = i64;

const UNITS_PER_MILLIWATT: f64 = 1e14;
/// No receiver gets more, so that the powers of all nodes can be summed.
const STRONGEST: Dbm = Dbm(10.0);
/// A modulation's threshold holds for a frame of this many bits.
const REFERENCE_BITS: f64 = 1536.0 * 8.0;

pub struct Paths {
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

/// Those who get more than the floor of one node's signal. The `near` ones, who can lock on it, come first, and each
/// group is in node order.
struct Row {
    paths: Box<[Path]>,
    near: usize,
}

/// A power and its listener in one word, since thousands of nodes that all hear each other have millions of paths.
#[derive(Clone, Copy)]
pub struct Path(u64);

impl Path {
    /// That leaves the 50 bits which `STRONGEST` needs.
    const LISTENER_BITS: u32 = 14;

    fn new(listener: usize, power: Power) -> Self {
        const { assert!(MOST_NODES <= 1 << Self::LISTENER_BITS) };
        Self((power as u64) << Self::LISTENER_BITS | listener as u64)
    }

    pub fn listener(self) -> usize {
        (self.0 % (1 << Self::LISTENER_BITS)) as usize
    }

    pub fn power(self) -> Power {
        (self.0 >> Self::LISTENER_BITS) as Power
    }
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
        let row = |sender| Row::new(paths_from(scenario, placement, sender), &receivers);
        Self {
            by_sender: (0..placement.sites.len()).map(row).collect(),
            receivers,
            noise: scenario.noise().milliwatts() * UNITS_PER_MILLIWATT,
            lock_sinr: LOCK_SINR.ratio(),
            margin: scenario.link_margin.ratio(),
            preamble: Curve::new(Modulation::of_802_11a()[0]),
        }
    }

    pub fn from(&self, sender: usize) -> &[Path] {
        &self.by_sender[sender].paths
    }

    /// To those who get enough of the sender to lock on it, in node order.
    pub fn near(&self, sender: usize) -> &[Path] {
        let row = &self.by_sender[sender];
        &row.paths[..row.near]
    }

    /// 0 below the floor.
    pub fn power(&self, sender: usize, listener: usize) -> Power {
        let row = &self.by_sender[sender];
        for group in <[_; 2]>::from(row.paths.split_at(row.near)) {
            if let Ok(place) = group.binary_search_by_key(&listener, |path| path.listener()) {
                return group[place].power();
            }
        }
        0
    }

    /// The fastest of `modulations` whose threshold both ends clear with the margin, over noise alone. Else the slowest.
    pub fn best_between(&self, first: usize, second: usize, modulations: &[Modulation]) -> Option<Modulation> {
        let snr = self.power(first, second).min(self.power(second, first)) as f64 / self.noise;
        let fastest = modulations.iter().rfind(|modulation| snr >= modulation.threshold.ratio() * self.margin);
        fastest.or(modulations.first()).copied()
    }

    /// Whether `listener` can lock on `sender` beside this `interference`, and has at least the SINR `needed`.
    pub fn clears(&self, sender: usize, listener: usize, interference: Power, needed: f64) -> bool {
        let power = self.power(sender, listener);
        let sinr = power as f64 / (self.noise + interference as f64);
        power >= self.receivers[listener].sense_threshold && sinr >= needed.max(self.lock_sinr)
    }
}

impl Row {
    fn new(paths: Vec<Path>, receivers: &[Receiver]) -> Self {
        let is_near = |path: &Path| path.power() >= receivers[path.listener()].sense_threshold;
        let (near, far): (Vec<Path>, Vec<Path>) = paths.into_iter().partition(is_near);
        Self { near: near.len(), paths: [near, far].concat().into() }
    }
}

fn paths_from(scenario: &Scenario, placement: &Placement, sender: usize) -> Vec<Path> {
    let from = &placement.sites[sender];
    // Most pairs of a large network are surely too far apart, and need no logarithm. Shadowing may bring any near.
    let Metres(range) = placement.law.range(Decibels(from.radio.tx_power.0 - scenario.interference_floor.0));
    let mut paths = Vec::new();
    for (listener, to) in placement.sites.iter().enumerate() {
        let is_far = scenario.shadowing.0 == 0.0 && from.position.distance_squared(to.position) > range * range;
        if listener == sender || is_far {
            continue;
        }
        let level = placement.power(sender, listener);
        if level >= scenario.interference_floor {
            paths.push(Path::new(listener, power_of(level)));
        }
    }
    paths
}

impl Curve {
    pub fn new(modulation: Modulation) -> Self {
        let bits_per_picosecond = modulation.rate.0 * Microseconds::from_picoseconds(1).0;
        Self { threshold: modulation.threshold.ratio(), pace: bits_per_picosecond / REFERENCE_BITS }
    }

    /// A frame survives with the chance 0.5^h, where h is the sum of this over its stretches of constant SINR.
    #[inline]
    pub fn hazard(self, length: Picoseconds, inverse_sinr: f64) -> f64 {
        let shortfall = self.threshold * inverse_sinr;
        let square = shortfall * shortfall;
        let fourth = square * square;
        length as i64 as f64 * self.pace * (fourth * fourth * square)
    }
}
