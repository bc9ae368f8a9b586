//! Random streams. Each depends on the seed, the run and its purpose, and on nothing else.

use crate::wlan::{Direction, Load, Rho, Scenario};
use rand::rngs::{Xoshiro128PlusPlus, Xoshiro256PlusPlus};
use rand::{Rng, SeedableRng};
use xxhash_rust::xxh3::{xxh3_64, xxh3_128_with_seed};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Seed(pub u64);

/// The numbers are part of every result: never change one.
#[derive(Clone, Copy)]
pub enum Purpose {
    Loads = 0,
    Backoff = 1,
    Spare = 2,
    UplinkArrivals = 3,
    DownlinkArrivals = 4,
    Errors = 5,
    Topology = 6,
    WindowRules = 7,
    Priorities = 8,
    Placement = 9,
    Shadowing = 10,
    Reception = 11,
    Phases = 12,
    Fading = 13,
}

/// The initial state of a stream's generator.
pub fn state(seed: Seed, run: u32, purpose: Purpose) -> [u8; 16] {
    // Scrambling the seed first keeps (seed, run + 1) apart from (seed + 1, run).
    let scrambled = Xoshiro256PlusPlus::seed_from_u64(seed.0).next_u64();
    let label = u64::from(run) << 8 | purpose as u64;
    let mut state = [0; 16];
    Xoshiro256PlusPlus::seed_from_u64(scrambled ^ label).fill_bytes(&mut state);
    state
}

/// For a user's program: from 1 to 2³¹ − 1, which any generator takes, and different in every run.
pub fn seed_of_run(seed: Seed, run: u32) -> u64 {
    const PRIME: u64 = (1 << 31) - 1;
    const STRIDE: u64 = 1_327_217_885;
    let first = Xoshiro256PlusPlus::seed_from_u64(seed.0).next_u64() % PRIME;
    1 + (first + STRIDE * u64::from(run)) % PRIME
}

pub struct Stream(Xoshiro128PlusPlus);

impl Stream {
    pub fn new(seed: Seed, run: u32, purpose: Purpose) -> Self {
        Self(Xoshiro128PlusPlus::from_seed(state(seed, run, purpose)))
    }

    #[inline]
    pub fn bits(&mut self) -> u32 {
        self.0.next_u32()
    }

    /// Exactly uniform on `0..bound` (Lemire's method). `rand`'s ranges differ between versions.
    #[inline]
    pub fn below(&mut self, bound: u32) -> u32 {
        loop {
            let product = u64::from(self.bits()) * u64::from(bound);
            let low = product as u32;
            if low >= bound || low >= bound.wrapping_neg() % bound {
                return (product >> 32) as u32;
            }
        }
    }

    /// Uniform on `[0, 1)`.
    #[inline]
    pub fn unit(&mut self) -> f64 {
        unit_of(self.0.next_u64())
    }
}

/// Draws that each depend on a label, and not on which others were made before.
pub struct LabelledDraws(u64);

impl LabelledDraws {
    pub fn new(seed: Seed, run: u32, purpose: Purpose) -> Self {
        Self(xxh3_64(&state(seed, run, purpose)))
    }

    /// Two independent numbers, each uniform on `[0, 1)`.
    pub fn pair(&self, label: u64) -> [f64; 2] {
        let bits = xxh3_128_with_seed(&label.to_le_bytes(), self.0);
        [bits as u64, (bits >> 64) as u64].map(unit_of)
    }
}

#[inline]
pub fn unit_of(bits: u64) -> f64 {
    (bits >> 11) as f64 / (1_u64 << 53) as f64
}

/// Each station's load in one run. A larger network starts with the same stations.
pub fn loads(scenario: &Scenario, seed: Seed, run: u32) -> Vec<Load> {
    let uplink = scenario.offered(Direction::Uplink);
    let load = |(station, rho)| Load::new(uplink.given_share(station).unwrap_or(rho), scenario.aggregation_of(station));
    match &scenario.rho {
        Rho::Fixed(rho) => (0..scenario.stations()).map(|station| load((station, *rho))).collect(),
        Rho::Listed(_) => scenario.rhos().into_iter().enumerate().map(load).collect(),
        Rho::Choice(values) => {
            let mut stream = Stream::new(seed, run, Purpose::Loads);
            (0..scenario.stations())
                .map(|station| load((station, values[stream.below(values.len() as u32) as usize])))
                .collect()
        }
    }
}
