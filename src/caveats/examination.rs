//! Collects the caveats of a plan or of results, and says which of them stand.

use super::group::{Group, names_in_full};
use super::suspect::Suspect;
use super::{
    best, collapse, corrections, data_files, expectations, latency, models, reach, samples, settling, starvation,
};
use crate::outside::{Outside, implausible_answers};
use crate::plan::{Caveat, Points, Use};
use crate::results::Results;
use crate::spec::{CaveatKind, Problem, Weight};
use crate::wlan::Metric;
use rayon::prelude::*;

pub struct Caveats<'a> {
    pub(super) points: Points<'a>,
    /// By point, the metrics that a figure, table, claim or stopping rule takes from it.
    pub(super) used: Vec<Vec<Metric>>,
    /// By point, those that are about it alone.
    by_point: Vec<Vec<Caveat>>,
    others: Vec<Caveat>,
}

impl<'a> Caveats<'a> {
    /// Those that are known before any run. `slips` are the plan's own warnings.
    pub fn of_plan(points: Points<'a>, slips: Vec<Problem>, outside: &Outside) -> Self {
        let mut others = Vec::new();
        for (&backend, warnings) in &outside.data_warnings {
            others.extend(data_files::of_file(points, backend, None, warnings));
        }
        others.extend(slips.into_iter().map(Caveat::of_spelling));
        others.extend(points.warnings());
        Self { points, used: vec![Vec::new(); points.all.len()], by_point: Vec::new(), others }
    }

    pub fn find(results: &'a Results) -> Self {
        let points = results.query();
        let used = used_by_point(points);
        let by_point = used.par_iter().enumerate().map(|(index, used)| examine(Suspect { results, index, used }));
        let by_point = by_point.collect();

        let mut others = points.warnings();
        others.extend(corrections::of_files(results));
        others.extend(data_files::stored(results));
        others.extend(implausible_answers(points));
        others.extend(results.gaps_between_simulators());
        for exhibit in points.exhibits() {
            others.extend(best::of_choices(results, &exhibit));
        }
        others.extend(results.spec.tables.iter().filter_map(|table| expectations::of_mixed_duplex(table, points)));
        Self { points, used, by_point, others }
    }

    /// For those that only drawing or showing the results can find.
    pub fn add(&mut self, caveats: impl IntoIterator<Item = Caveat>) {
        self.others.extend(caveats);
    }

    /// Of the caveats that are wanted, accepted ones included. The gravest kind comes first.
    pub fn groups(&self, is_wanted: impl Fn(&Caveat) -> bool) -> Vec<Group<'_>> {
        let all = self.by_point.iter().flatten().chain(&self.others);
        let mut groups = Group::all(self, all.filter(|caveat| is_wanted(caveat)));
        groups.sort_by_key(|group| group.lead.kind);
        groups
    }

    /// Those that the point's experiment does not accept.
    pub fn standing_doubts(&self, point: usize) -> impl Iterator<Item = &Caveat> {
        self.doubts(point).filter(|doubt| self.points.acceptance(doubt).is_none())
    }

    pub fn any_doubt_stands(&self) -> bool {
        (0..self.by_point.len()).any(|point| self.standing_doubts(point).next().is_some())
    }

    /// The kinds of doubt that stand against values that are used.
    pub fn doubts_against(&self, uses: &[Use]) -> Vec<CaveatKind> {
        let mut kinds = Vec::new();
        for used in uses {
            let doubts = used.points.iter().flat_map(|&point| self.standing_doubts(point));
            kinds.extend(doubts.filter(|doubt| doubt.bears_on(used.metric)).map(|doubt| doubt.kind));
        }
        kinds.sort();
        kinds.dedup();
        kinds
    }

    /// The point's `doubts` column.
    pub fn describe_doubts(&self, point: usize) -> Option<String> {
        let sentence = |doubt: &Caveat| {
            let accepted = if self.points.acceptance(doubt).is_some() { ", accepted" } else { "" };
            let advice = doubt.advice.as_deref().unwrap_or_default();
            format!("{}{accepted} ({}): {}; {advice}.", doubt.kind, names_in_full(&doubt.metrics), doubt.finding)
        };
        let sentences: Vec<String> = self.doubts(point).map(sentence).collect();
        (!sentences.is_empty()).then(|| sentences.join(" "))
    }

    fn doubts(&self, point: usize) -> impl Iterator<Item = &Caveat> {
        self.by_point[point].iter().filter(|caveat| caveat.kind.weight() == Weight::Doubt)
    }
}

/// A formula is used together with the metrics that it rests on.
fn used_by_point(points: Points) -> Vec<Vec<Metric>> {
    let mut used = vec![Vec::new(); points.all.len()];
    for Use { metric, points, .. } in points.uses() {
        for point in points {
            for &taken in metric.inputs().unwrap_or(&[]).iter().chain([&metric]) {
                if !used[point].contains(&taken) {
                    used[point].push(taken);
                }
            }
        }
    }
    used
}

fn examine(suspect: Suspect) -> Vec<Caveat> {
    let mut caveats = corrections::of_point(suspect);
    if suspect.point().backend.is_simulator() {
        caveats.extend(settling::stages(suspect));
        caveats.extend(settling::rates(suspect));
        caveats.extend(settling::queues(suspect));
        caveats.extend(settling::cap(suspect));
        caveats.extend(settling::cut_short(suspect));
        caveats.extend(samples::few_frames(suspect));
        caveats.extend(samples::never_seen(suspect));
        caveats.extend(latency::under_load(suspect));
        caveats.extend(reach::unreachable(suspect));
        caveats.extend(collapse::collapse(suspect));
        caveats.extend(starvation::starved(suspect));
    } else if suspect.point().backend.is_model() {
        caveats.extend(models::doubts(suspect));
    }
    caveats.extend(samples::imprecise(suspect));
    for caveat in caveats.iter_mut().filter(|caveat| caveat.kind != CaveatKind::Imprecise) {
        caveat.metrics.extend(suspect.formulas_over(&caveat.metrics));
    }
    caveats
}
