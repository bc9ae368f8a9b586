//! Plays the protocol, with no formula of the analytic backends.
//!
//! `plain` defines it for saturated, error-free networks. `wheel` and `lanes` are faster
//! kernels and `queued` is the general engine; all three reproduce `plain` bit for bit.

mod airtime;
mod draws;
mod lanes;
mod plain;
mod queued;
mod schedule;
#[cfg(test)]
mod tests;
mod wheel;

pub use queued::MODELS;

use super::cost::Cost;
use super::random::Seed;
use super::shared::run::Run;
use super::shared::work::{arrivals, most_events};
use crate::wlan::{Keep, Metrics, Scenario, keyword_enum};
use fearless_simd::Level;
use std::ops::Range;

keyword_enum!(
    /// Which code plays saturated runs. The choice changes speed and nothing else.
    Engine {
        Auto = "auto",
        /// Only the instructions that every CPU of this architecture has.
        Portable = "portable",
        /// No SIMD at all.
        Wheel = "wheel",
        Plain = "plain",
    }
);

/// The code that plays a run. Each lists the parameters that it models, and gets no scenario that needs others.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Kernel {
    Lanes,
    Wheel,
    Plain,
    General,
}

impl Kernel {
    fn choose(runs: &[Run], engine: Engine, level: Level) -> Self {
        let scenario = runs[0].scenario;
        match engine {
            _ if runs[0].keep != Keep::NOTHING => Self::General,
            Engine::Auto | Engine::Portable if lanes::pays(level, scenario, runs.len()) => Self::Lanes,
            Engine::Auto | Engine::Portable | Engine::Wheel if wheel::MODELS.covers(scenario) => Self::Wheel,
            Engine::Plain if plain::MODELS.covers(scenario) => Self::Plain,
            _ => Self::General,
        }
    }

    fn play(self, level: Level, runs: &[Run]) -> Vec<Metrics> {
        let tallies = match self {
            Self::Lanes => lanes::play(level, runs),
            Self::Wheel => runs.iter().map(wheel::play).collect(),
            Self::Plain => runs.iter().map(plain::play).collect(),
            Self::General => return runs.iter().map(queued::simulate).collect(),
        };
        tallies.iter().zip(runs).map(|(tally, run)| tally.metrics(run)).collect()
    }
}

pub fn simulate(scenario: &Scenario, seed: Seed, numbers: Range<u32>, engine: Engine, keep: Keep) -> Vec<Metrics> {
    let level = if engine == Engine::Auto { Level::new() } else { Level::baseline() };
    let mut metrics = Vec::with_capacity(numbers.len());
    for first in numbers.clone().step_by(lanes::LANES) {
        let batch = (first..numbers.end).take(lanes::LANES);
        let runs: Vec<Run> =
            batch.map(|run| Run::new(scenario, seed, run).warming_up(queued::choose_warmup).keeping(keep)).collect();
        metrics.extend(Kernel::choose(&runs, engine, level).play(level, &runs));
    }
    metrics
}

/// Rough figures from the benchmarks; only their ratios matter.
pub fn cost(scenario: &Scenario) -> Cost {
    let (nodes, most_events) = (f64::from(scenario.nodes), most_events(scenario));
    let (nanoseconds, batch) = if lanes::is_for(scenario) {
        (most_events * (0.5 + nodes / 5.0), lanes::LANES as u32)
    } else if wheel::MODELS.covers(scenario) {
        (most_events * (40.0 + nodes / 20.0), 1)
    } else {
        (most_events * (150.0 + nodes / 20.0) + 40.0 * arrivals(scenario), 1)
    };
    Cost { nanoseconds_per_run: nanoseconds + 1000.0 + 50.0 * nodes, batch }
}
