//! Pure functions from a scenario and a seed to metrics.

mod analytic;
mod random;
mod simulation;
mod support;

pub use random::{Seed, loads};
pub use simulation::Engine;

use crate::wlan::{Metrics, Scenario, keyword_enum};
use analytic::{Model, Variant};
use std::ops::Range;

/// A hash of the source of `wlan` and `backend`; see `build.rs`.
pub const MODEL_FINGERPRINT: &str = env!("IBFD_MODEL_FINGERPRINT");

keyword_enum!(Backend {
    Analytic = "analytic",
    Refined = "analytic-refined",
    Bianchi = "analytic-bianchi",
    Simulation = "simulation",
});

/// What a point's runs cost, for splitting work. It never affects a result.
#[derive(Clone, Copy, Debug)]
pub struct Cost {
    pub nanoseconds_per_run: f64,
    /// Runs that are cheapest when computed together.
    pub batch: u32,
}

impl Backend {
    /// The metrics of each run in `runs`, which depend on no other run and not on `engine`.
    pub fn evaluate(self, scenario: &Scenario, seed: Seed, runs: Range<u32>, engine: Engine) -> Vec<Metrics> {
        let variant = match self {
            Self::Analytic => Variant::Paper,
            Self::Refined => Variant::Refined,
            Self::Bianchi => Variant::Bianchi,
            Self::Simulation => return simulation::simulate(scenario, seed, runs, engine),
        };
        let model = Model::solve(scenario, variant);
        runs.map(|run| model.metrics(&loads(scenario, seed, run))).collect()
    }

    /// Whether runs differ from each other.
    pub fn is_sampled(self, scenario: &Scenario) -> bool {
        self == Self::Simulation || scenario.rho.is_random()
    }

    pub fn cost(self, scenario: &Scenario) -> Cost {
        match self {
            Self::Simulation => simulation::cost(scenario),
            _ => Cost { nanoseconds_per_run: 200.0 + 50.0 * f64::from(scenario.nodes), batch: 4096 },
        }
    }
}
