//! Pure functions from a scenario and a seed to metrics.

mod analytic;
mod cost;
mod detailed;
mod nulls;
mod own;
mod placement;
mod random;
mod refusal;
mod shared;
mod simulation;
mod support;
#[cfg(test)]
mod tests;

pub use cost::Cost;
pub use detailed::has_head_start;
pub use own::{Models, Origin, OwnBackend, Program};
pub use placement::{Placement, Site};
pub use random::{Seed, loads, seed_of_run};
pub use refusal::Refusal;
pub use support::check_idle_frame_rates;

pub use simulation::Engine;

use crate::wlan::{Keep, Metrics, Scenario, open_keyword_enum};
use analytic::{Model, Variant};
use shared::run::Simulated;
use std::ops::Range;
use std::path::Path;

/// A hash of the source of `wlan` and `backend`; see `build/fingerprint.rs`.
pub const MODEL_FINGERPRINT: &str = env!("IBFD_MODEL_FINGERPRINT");

open_keyword_enum!(Backend, OwnBackend {
    Analytic = "analytic",
    Refined = "analytic-refined",
    Bianchi = "analytic-bianchi",
    Cascade = "analytic-cascade",
    Simulation = "simulation",
    Detailed = "simulation-detailed",
});

/// The code behind a backend.
#[derive(Clone, Copy)]
enum Method {
    Formula(Variant),
    Simulation,
    Detailed,
    Own,
}

impl Backend {
    pub const DEFAULT: Self = Self::Simulation;
    /// The model that the other models are held against.
    pub const MOST_ACCURATE_MODEL: Self = Self::Cascade;

    fn method(self) -> Method {
        match self {
            Self::Analytic => Method::Formula(Variant::Paper),
            Self::Refined => Method::Formula(Variant::Refined),
            Self::Bianchi => Method::Formula(Variant::Bianchi),
            Self::Cascade => Method::Formula(Variant::Cascade),
            Self::Simulation => Method::Simulation,
            Self::Detailed => Method::Detailed,
            Self::Own(_) => Method::Own,
        }
    }

    /// `None` for one of ours.
    fn declaration(self) -> Option<&'static OwnBackend> {
        if let Self::Own(own) = self { Some(own.definition()) } else { None }
    }

    pub fn program(self) -> Option<&'static Program> {
        if let Origin::Program(program) = &self.declaration()?.origin { Some(program) } else { None }
    }

    pub fn data_file(self) -> Option<&'static Path> {
        if let Origin::Data(path) = &self.declaration()?.origin { Some(path) } else { None }
    }

    /// `None` for one of ours, and for one that has no `models`.
    pub fn declared_models(self) -> Option<&'static Models> {
        self.declaration()?.models.as_ref()
    }

    /// For a scenario in which no rule is a formula, and so no run can fail.
    pub fn evaluate(self, scenario: &Scenario, seed: Seed, runs: Range<u32>, engine: Engine) -> Vec<Metrics> {
        self.evaluate_keeping(scenario, seed, runs, engine, Keep::NOTHING).unwrap_or_default()
    }

    /// The metrics of each run in `runs`, which depend on no other run and not on `engine`.
    /// A formula has no details to keep. A spec's own backend is no pure function, and gives nothing here.
    pub fn evaluate_keeping(
        self,
        scenario: &Scenario,
        seed: Seed,
        runs: Range<u32>,
        engine: Engine,
        keep: Keep,
    ) -> Simulated {
        match self.method() {
            Method::Formula(variant) => {
                let model = Model::solve(scenario, variant);
                Ok(runs.map(|run| model.metrics(&loads(scenario, seed, run))).collect())
            }
            Method::Simulation => Ok(simulation::simulate(scenario, seed, runs, engine, keep)),
            Method::Detailed => detailed::simulate(scenario, seed, runs, keep),
            Method::Own => Ok(Vec::new()),
        }
    }

    /// Whether it is one of ours that play the protocol over time.
    pub fn is_simulator(self) -> bool {
        matches!(self.method(), Method::Simulation | Method::Detailed)
    }

    /// Whether it is one of our analytic models.
    pub fn is_model(self) -> bool {
        matches!(self.method(), Method::Formula(_))
    }

    /// Whether its runs have noise of their own, as simulations and measurements do.
    pub fn is_noisy(self) -> bool {
        !self.is_model() && self.program().is_none_or(|program| program.is_sampled)
    }

    /// Whether Φ, γ and η follow from the loads alone, because every frame is answered and none is lost.
    pub fn answers_every_frame(self, scenario: &Scenario) -> bool {
        self != Self::Detailed && !self.is_own() && scenario.is_saturated() && !scenario.has_errors()
    }

    /// Whether runs differ from each other.
    pub fn is_sampled(self, scenario: &Scenario) -> bool {
        self.is_noisy() || (self.is_model() && scenario.rho.is_random())
    }

    pub fn cost(self, scenario: &Scenario) -> Cost {
        match self.method() {
            Method::Formula(_) => Cost { nanoseconds_per_run: 200.0 + 50.0 * f64::from(scenario.nodes), batch: 4096 },
            Method::Simulation => simulation::cost(scenario),
            Method::Detailed => detailed::cost(scenario),
            // Unknown, so a guess.
            Method::Own => Cost { nanoseconds_per_run: 1e8, batch: 1 },
        }
    }
}
