//! What differs between two sets of results, and whether it is more than sampling noise.

mod cause;
mod criteria;
mod explanation;
mod json;
mod metric;
mod note;
mod points;
mod side;
mod text;

pub use criteria::{Criteria, Status, Tolerance};

use crate::caveats::corrections_at;
use crate::claims::{self, Verdict};
use crate::results::Results;
use crate::stats::holm;
use crate::wlan::{Keyword, Metric, Param, Subject, Version};
use anyhow::Result;
use explanation::Explanation;
use metric::Change;
use note::Note;
use points::{PointDiff, match_points};
use std::collections::{BTreeSet, HashMap, HashSet};

/// A claim whose verdict has changed.
struct Flip {
    claim: String,
    old: Verdict,
    new: Verdict,
}

pub struct Diff<'a> {
    criteria: Criteria,
    pub points: Vec<PointDiff<'a>>,
    causes: Vec<String>,
    explanation: Explanation,
    notes: Vec<Note>,
    flips: Vec<Flip>,
    tests: usize,
    /// The metrics that a reader cares for most.
    used: HashSet<Metric>,
}

impl<'a> Diff<'a> {
    pub fn new(old: &'a Results, new: &'a Results, criteria: Criteria) -> Result<Self> {
        let mut diff = Self {
            criteria,
            points: match_points(old, new)?,
            causes: Vec::new(),
            explanation: Explanation::default(),
            notes: Vec::new(),
            flips: flips(old, new),
            tests: 0,
            used: used_metrics(new),
        };
        let on_both_sides = |name: &str| [old, new].iter().all(|side| side.columns.iter().any(|column| column == name));
        let (mut metrics, mut params) = (new.spec.declared.metrics(), new.spec.declared.params());
        metrics
            .retain(|metric| on_both_sides(metric.word()) && (criteria.exact || metric.subject() != Subject::Settling));
        params.retain(|param| on_both_sides(param.word()));
        diff.causes = cause::causes(old, new, &diff.points, &params);
        diff.notes = cause::one_sided_columns(old, new);
        diff.compare_metrics(old, new, &metrics);
        for note in &mut diff.notes {
            note.names.sort_by_key(|name| !diff.used.iter().any(|metric| metric.word() == name));
        }
        diff.judge();
        if criteria.exact {
            diff.call_any_difference_a_change(old, new, &params);
        }
        diff.explanation = Explanation::new(&diff, old, new, &params);
        diff.notes.extend(recall(new));
        Ok(diff)
    }

    fn call_any_difference_a_change(&mut self, old: &Results, new: &Results, params: &[Param]) {
        for entry in &mut self.points {
            let Some((before, after)) = entry.old.zip(entry.new) else { continue };
            let (before, after) = (&old.points[before].scenario, &new.points[after].scenario);
            if entry.status != Status::Identical || params.iter().any(|&param| before.get(param) != after.get(param)) {
                entry.status = Status::Changed;
            }
        }
    }

    pub fn found_change(&self) -> bool {
        self.points.iter().any(|point| point.status >= Status::Changed)
    }

    fn count(&self, status: Status) -> usize {
        self.points.iter().filter(|point| point.status == status).count()
    }

    fn compare_metrics(&mut self, old: &Results, new: &Results, metrics: &[Metric]) {
        let (mut one_sided, mut fewest_runs) = (BTreeSet::new(), usize::MAX);
        for entry in &mut self.points {
            let Some((before, after)) = entry.old.zip(entry.new) else { continue };
            let sides = metric::Sides::new((old, before), (new, after));
            for &metric in metrics {
                match (old.estimate(before, metric).is_some(), new.estimate(after, metric).is_some()) {
                    (true, true) => entry.changes.extend(sides.compare(metric, self.criteria)),
                    (false, false) => {}
                    (in_old, _) => {
                        one_sided.insert((in_old, metric));
                        if self.criteria.exact {
                            entry.status = Status::Changed;
                        }
                    }
                }
            }
            if entry.changes.iter().any(|change| change.p_value.is_some()) {
                fewest_runs = fewest_runs.min(old.runs[before].len()).min(new.runs[after].len());
            }
        }
        for (in_old, side) in [(true, "old"), (false, "new")] {
            let names: Vec<String> =
                one_sided.iter().filter(|entry| entry.0 == in_old).map(|entry| entry.1.to_string()).collect();
            if !names.is_empty() {
                self.notes.push(Note { lead: format!("at some points only the {side} results have"), names });
            }
        }
        if fewest_runs < 5 {
            let lead = format!("some points have too few runs ({fewest_runs}) to show any but a very large change");
            self.notes.push(Note { lead, names: Vec::new() });
        }
    }

    /// Settles the sampled changes, all together.
    fn judge(&mut self) {
        let mut tested: Vec<&mut Change> = self
            .points
            .iter_mut()
            .flat_map(|point| &mut point.changes)
            .filter(|change| change.p_value.is_some())
            .collect();
        let p_values: Vec<f64> = tested.iter().filter_map(|change| change.p_value).collect();
        for (change, significant) in tested.iter_mut().zip(holm(&p_values, self.criteria.alpha)) {
            if significant {
                change.status = Status::Changed;
            }
        }
        self.tests = p_values.len();
        for point in &mut self.points {
            point.status = point.changes.iter().map(|change| change.status).fold(point.status, Status::max);
        }
    }
}

/// Those of the spec's figures, tables and claims, and throughput, which `show` and a default figure lead with.
fn used_metrics(results: &Results) -> HashSet<Metric> {
    results.query().uses().iter().map(|used| used.metric).chain([Metric::Throughput]).collect()
}

/// Two sides can agree, and both be wrong.
fn recall(new: &Results) -> Option<Note> {
    let is_recalled = |point| !corrections_at(new, point, Version::present()).is_empty();
    let lead = "the new results have values that a later version corrected; `show` names them".to_owned();
    (0..new.points.len()).any(is_recalled).then(|| Note { lead, names: Vec::new() })
}

fn flips(old: &Results, new: &Results) -> Vec<Flip> {
    let before: HashMap<String, Verdict> =
        claims::judge(old).into_iter().map(|judgement| (judgement.name, judgement.verdict)).collect();
    let flip = |judgement: claims::Judgement| {
        let old = before.get(&judgement.name).copied().filter(|old| *old != judgement.verdict)?;
        Some(Flip { claim: judgement.name, old, new: judgement.verdict })
    };
    claims::judge(new).into_iter().filter_map(flip).collect()
}
