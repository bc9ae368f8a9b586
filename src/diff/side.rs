//! One point of one set of results, and what kind of noise its metrics have.

use crate::backend::Seed;
use crate::plan::{Observations, Point, Points};
use crate::results::{Results, events_behind};
use crate::wlan::{Metric, Metrics, Rho, Statistic, Subject};

/// A count of this many events is near enough to normal, far into its tails.
const MANY_EVENTS: f64 = 100.0;
/// Two runs of a count tie too often.
const FEWEST_RUNS: usize = 3;

pub struct Side<'a> {
    all: Points<'a>,
    index: usize,
    point: &'a Point,
    runs: &'a [Metrics],
    pub seed: Option<Seed>,
}

impl<'a> Side<'a> {
    pub fn new(results: &'a Results, index: usize) -> Self {
        let point = &results.points[index];
        Self {
            all: results.query(),
            index,
            point,
            runs: &results.runs[index],
            seed: results.spec.seed_of(&point.experiment),
        }
    }

    pub fn observations(&self, metric: Metric) -> Observations {
        self.all.observations(self.index, metric)
    }

    pub fn is_formula(&self) -> bool {
        !self.point.backend.is_noisy()
    }

    pub fn has_random_loads(&self) -> bool {
        self.point.scenario.rho.is_random() && !self.point.backend.is_own()
    }

    pub fn has_loads_of(&self, other: &Self) -> bool {
        self.point.scenario.rho == other.point.scenario.rho
    }

    /// Whether every run gives the same value by construction, and not by luck.
    pub fn is_fixed(&self, metric: Metric) -> bool {
        let scenario = &self.point.scenario;
        let follows_from_rho = matches!(metric, Metric::Phi | Metric::Gamma | Metric::Utilization)
            && matches!(scenario.rho, Rho::Fixed(_))
            && self.point.backend.answers_every_frame(scenario);
        follows_from_rho || !self.point.is_sampled()
    }

    /// Whether each run's value is an average over many events. A percentile is not: it jumps between backoff stages.
    /// Nothing is known of a spec's own metrics and backends.
    pub fn is_bell_shaped(&self, metric: Metric) -> bool {
        let is_percentile = matches!(metric.subject(), Subject::Delay(.., Statistic::Percentile(_)) | Subject::Spread);
        self.point.backend.is_simulator()
            && !metric.is_own()
            && !self.is_fixed(metric)
            && !is_percentile
            && self.runs.len() >= FEWEST_RUNS
            && self.runs.iter().all(|run| events_behind(run, &self.point.scenario, metric) >= MANY_EVENTS)
    }
}
