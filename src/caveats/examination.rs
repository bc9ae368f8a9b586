//! Examines every point, and says which of its doubts stand.

use super::suspect::{Doubt, Suspect};
use super::{latency, models, reach, samples, settling};
use crate::plan::Use;
use crate::results::Results;
use crate::spec::CaveatKind;
use rayon::prelude::*;

pub struct Doubts<'a> {
    pub(super) results: &'a Results,
    pub(super) by_point: Vec<Vec<Doubt>>,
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
        let by_point = used.par_iter().enumerate().map(|(index, used)| examine(Suspect { results, index, used }));
        Self { results, by_point: by_point.collect() }
    }

    /// Those that the point's experiment does not accept.
    pub fn standing(&self, point: usize) -> impl Iterator<Item = &Doubt> {
        self.by_point[point].iter().filter(move |doubt| self.results.acceptance(point, doubt.kind).is_none())
    }

    pub fn any_stands(&self) -> bool {
        (0..self.by_point.len()).any(|point| self.standing(point).next().is_some())
    }

    /// The kinds that stand against values that are used.
    pub fn against(&self, uses: &[Use]) -> Vec<CaveatKind> {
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

fn examine(suspect: Suspect) -> Vec<Doubt> {
    let mut doubts = Vec::new();
    if suspect.point().backend.is_simulator() {
        doubts.extend(
            [settling::stages(suspect), settling::queues(suspect), settling::cap(suspect)].into_iter().flatten(),
        );
        doubts.extend(settling::cut_short(suspect));
        doubts.extend(samples::few_frames(suspect));
        doubts.extend(samples::never_seen(suspect));
        doubts.extend(latency::under_load(suspect));
        doubts.extend(reach::unreachable(suspect));
    } else if suspect.point().backend.is_model() {
        doubts.extend(models::doubts(suspect));
    }
    doubts.extend(samples::imprecise(suspect));
    for doubt in doubts.iter_mut().filter(|doubt| doubt.kind != CaveatKind::Imprecise) {
        doubt.metrics.extend(suspect.formulas_over(&doubt.metrics));
    }
    doubts
}
