//! Reasons not to trust a number that was computed rightly. docs/doubts.md lists the kinds.
//!
//! They follow from the runs and the spec alone, so results of any release get them when they are opened.

mod latency;
mod models;
mod reach;
mod samples;
mod settling;
mod text;

pub use text::Group;

use crate::plan::{Point, Use};
use crate::results::Results;
use crate::spec::{Acceptance, DoubtKind};
use crate::wlan::{Metric, Metrics, Scenario};
use rayon::prelude::*;

/// About some metrics of one point.
pub struct Doubt {
    pub kind: DoubtKind,
    pub metrics: Vec<Metric>,
    /// What is suspect, as the rest of a sentence that starts with the point.
    finding: String,
    /// What to do.
    advice: &'static str,
    /// Picks the example among doubts of one kind.
    severity: f64,
}

/// One point under examination.
#[derive(Clone, Copy)]
struct Suspect<'a> {
    results: &'a Results,
    index: usize,
    /// The metrics that a figure, table, claim or stopping rule takes from it.
    used: &'a [Metric],
}

pub struct Doubts<'a> {
    results: &'a Results,
    by_point: Vec<Vec<Doubt>>,
}

impl<'a> Doubts<'a> {
    pub fn find(results: &'a Results) -> Self {
        let mut used = vec![Vec::new(); results.points.len()];
        for Use { metric, points, .. } in results.query().uses() {
            for point in points {
                for &measured in metric.inputs().unwrap_or(&[metric]) {
                    if !used[point].contains(&measured) {
                        used[point].push(measured);
                    }
                }
            }
        }
        let by_point = used.par_iter().enumerate().map(|(index, used)| Suspect { results, index, used }.examine());
        Self { results, by_point: by_point.collect() }
    }

    fn acceptance(&self, point: usize, kind: DoubtKind) -> Option<&'a Acceptance> {
        let experiment = self.results.spec.experiment(&self.results.points[point].experiment)?;
        experiment.accepted.iter().find(|accepted| accepted.kind == kind)
    }

    /// Those that the point's experiment does not accept.
    pub fn standing(&self, point: usize) -> impl Iterator<Item = &Doubt> {
        self.by_point[point].iter().filter(move |doubt| self.acceptance(point, doubt.kind).is_none())
    }

    pub fn any_stands(&self) -> bool {
        (0..self.by_point.len()).any(|point| self.standing(point).next().is_some())
    }

    /// The kinds that stand against values that are used.
    pub fn against(&self, uses: &[Use]) -> Vec<DoubtKind> {
        let mut kinds = Vec::new();
        for used in uses {
            let doubts = used.points.iter().flat_map(|&point| self.standing(point));
            kinds.extend(doubts.filter(|doubt| doubt.metrics.contains(&used.metric)).map(|doubt| doubt.kind));
        }
        kinds.sort();
        kinds.dedup();
        kinds
    }
}

impl Suspect<'_> {
    fn examine(self) -> Vec<Doubt> {
        let mut doubts = Vec::new();
        if self.point().backend.is_simulator() {
            doubts.extend([settling::stages(self), settling::queues(self), settling::cap(self)].into_iter().flatten());
            doubts.extend(settling::cut_short(self));
            doubts.extend(samples::few_frames(self));
            doubts.extend(samples::never_seen(self));
            doubts.extend(latency::under_load(self));
            doubts.extend(reach::unreachable(self));
        } else if self.point().backend.is_model() {
            doubts.extend(models::doubts(self));
        }
        doubts.extend(samples::imprecise(self));
        for doubt in doubts.iter_mut().filter(|doubt| doubt.kind != DoubtKind::Imprecise) {
            doubt.metrics.extend(self.formulas_over(&doubt.metrics));
        }
        doubts
    }

    fn formulas_over(&self, doubted: &[Metric]) -> Vec<Metric> {
        let rests_on_one = |metric: &Metric| metric.inputs().unwrap_or(&[]).iter().any(|input| doubted.contains(input));
        self.present(self.results.spec.declared.own_metrics.iter().copied().filter(rests_on_one))
    }

    fn point(&self) -> &Point {
        &self.results.points[self.index]
    }

    fn scenario(&self) -> &Scenario {
        &self.point().scenario
    }

    fn runs(&self) -> &[Metrics] {
        &self.results.runs[self.index]
    }

    fn mean(&self, metric: Metric) -> Option<f64> {
        self.results.estimate(self.index, metric).map(|estimate| estimate.value)
    }

    /// Those of `metrics` that have a value here.
    fn present(&self, metrics: impl IntoIterator<Item = Metric>) -> Vec<Metric> {
        metrics.into_iter().filter(|&metric| self.runs().iter().any(|run| run.get(metric).is_some())).collect()
    }
}
