//! One metric at one point, for comparing it with another point. Only here is it decided what may be paired.

use super::query::Points;
use crate::stats::{Estimate, Sample};
use crate::wlan::Metric;

#[derive(PartialEq)]
pub enum Observations {
    /// By run, with `None` where a run lacks the metric. Under one seed, runs of one number share their draws.
    Seeded(Vec<Option<f64>>),
    /// The rows of a data file. Their order means nothing, so they are sorted, and nothing can depend on it.
    Independent(Vec<f64>),
}

impl Points<'_> {
    pub fn observations(&self, point: usize, metric: Metric) -> Observations {
        let values = self.runs[point].iter().map(|run| run.get(metric));
        if self.all[point].backend.data_file().is_none() {
            return Observations::Seeded(values.collect());
        }
        Observations::independent(values.flatten().collect())
    }
}

impl Observations {
    pub fn independent(mut values: Vec<f64>) -> Self {
        values.sort_unstable_by(f64::total_cmp);
        Self::Independent(values)
    }

    pub fn values(&self) -> Vec<f64> {
        match self {
            Self::Seeded(runs) => runs.iter().flatten().copied().collect(),
            Self::Independent(values) => values.clone(),
        }
    }

    pub fn mean(&self) -> Option<Estimate> {
        self.values().into_iter().collect::<Sample>().estimate()
    }

    /// The runs in which both have a value. `None` if either has no runs to pair.
    pub fn shared_runs(&self, other: &Self) -> Option<Vec<(f64, f64)>> {
        let (Self::Seeded(own), Self::Seeded(other)) = (self, other) else { return None };
        Some(own.iter().zip(other).filter_map(|(own, other)| own.zip(*other)).collect())
    }

    /// `None` unless every run of each has its partner.
    pub fn pairs(&self, other: &Self) -> Option<Vec<(f64, f64)>> {
        let pairs = self.shared_runs(other)?;
        let is_whole = pairs.len() == self.count() && pairs.len() == other.count();
        is_whole.then_some(pairs)
    }

    fn count(&self) -> usize {
        match self {
            Self::Seeded(runs) => runs.len(),
            Self::Independent(values) => values.len(),
        }
    }
}
