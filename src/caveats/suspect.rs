//! A point under examination.

use crate::plan::{About, Caveat, Point};
use crate::results::Results;
use crate::spec::{CaveatKind, Place, Problem};
use crate::tabular::{Precision, format_number};
use crate::wlan::{Metric, Metrics, Scenario};

/// One point under examination.
#[derive(Clone, Copy)]
pub struct Suspect<'a> {
    pub results: &'a Results,
    pub index: usize,
    /// The metrics that a figure, table, claim or stopping rule takes from it.
    pub used: &'a [Metric],
}

impl Suspect<'_> {
    /// One about this point, which has yet to get its words.
    pub fn caveat(&self, kind: CaveatKind) -> Caveat {
        Caveat::new(kind, About::Point, vec![self.index], Problem::new(Place::Nowhere, ""))
    }

    pub fn formulas_over(&self, doubted: &[Metric]) -> Vec<Metric> {
        let rests_on_one = |metric: &Metric| metric.inputs().unwrap_or(&[]).iter().any(|input| doubted.contains(input));
        self.present(self.results.spec.declared.own_metrics.iter().copied().filter(rests_on_one))
    }

    pub fn point(&self) -> &Point {
        &self.results.points[self.index]
    }

    pub fn scenario(&self) -> &Scenario {
        &self.point().scenario
    }

    pub fn runs(&self) -> &[Metrics] {
        &self.results.runs[self.index]
    }

    pub fn mean(&self, metric: Metric) -> Option<f64> {
        self.results.estimate(self.index, metric).map(|estimate| estimate.value)
    }

    /// Those of `metrics` that have a value here.
    pub fn present(&self, metrics: impl IntoIterator<Item = Metric>) -> Vec<Metric> {
        metrics.into_iter().filter(|&metric| self.runs().iter().any(|run| run.get(metric).is_some())).collect()
    }
}

/// A number as a finding gives it.
pub fn rounded(value: f64) -> String {
    format_number(value, Precision::Significant(3))
}
