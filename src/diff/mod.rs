//! What differs between two sets of results, and whether it is more than sampling noise.

mod cause;
mod json;
mod metric;
mod side;
mod text;

pub use metric::Tolerance;

use crate::claims::{self, Verdict};
use crate::plan::Point;
use crate::results::Results;
use crate::spec::Key;
use crate::stats::holm;
use crate::wlan::{Keyword, Metric, Param, Subject, keyword_enum};
use anyhow::{Result, ensure};
use metric::Change;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::sync::Arc;

keyword_enum!(
    /// A point has the last of these that any of its metrics has.
    Status {
        Identical = "identical",
        WithinNoise = "within noise",
        TooFewRuns = "too few runs to judge",
        Changed = "changed",
        Added = "added",
        Removed = "removed",
    }
);

#[derive(Clone, Copy, Debug)]
pub struct Rules {
    pub tolerance: Tolerance,
    /// The chance that any sampled value is wrongly called changed.
    pub alpha: f64,
    pub exact: bool,
}

pub struct PointDiff<'a> {
    /// The new point, or the old one if it was removed.
    pub point: &'a Point,
    pub old: Option<usize>,
    pub new: Option<usize>,
    keys: Arc<[Key]>,
    pub status: Status,
    /// The metrics that are not identical.
    changes: Vec<Change>,
}

pub struct Flip {
    claim: String,
    old: Verdict,
    new: Verdict,
}

pub struct Diff<'a> {
    rules: Rules,
    pub points: Vec<PointDiff<'a>>,
    causes: Vec<String>,
    /// What could not be compared. None of it is a failure.
    notes: Vec<String>,
    flips: Vec<Flip>,
    tests: usize,
    /// The metrics that a reader cares for most.
    used: HashSet<Metric>,
}

impl<'a> Diff<'a> {
    pub fn new(old: &'a Results, new: &'a Results, rules: Rules) -> Result<Self> {
        let mut diff = Self {
            rules,
            points: match_points(old, new)?,
            causes: Vec::new(),
            notes: Vec::new(),
            flips: flips(old, new),
            tests: 0,
            used: used_metrics(new),
        };
        let on_both_sides = |name: &str| [old, new].iter().all(|side| side.columns.iter().any(|column| column == name));
        let (mut metrics, mut params) = (new.spec.declared.metrics(), new.spec.declared.params());
        metrics.retain(|metric| on_both_sides(metric.word()) && (rules.exact || metric.subject() != Subject::Settling));
        params.retain(|param| on_both_sides(param.word()));
        diff.causes = cause::causes(old, new, &diff.points, &params);
        diff.notes = cause::one_sided_columns(old, new);
        diff.compare_metrics(old, new, &metrics);
        diff.judge();
        if rules.exact {
            diff.call_any_difference_a_change(old, new, &params);
        }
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
                    (true, true) => entry.changes.extend(sides.compare(metric, self.rules)),
                    (false, false) => {}
                    (in_old, _) => {
                        one_sided.insert((in_old, metric));
                        if self.rules.exact {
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
            let names: Vec<&str> =
                one_sided.iter().filter(|entry| entry.0 == in_old).map(|entry| entry.1.word()).collect();
            if !names.is_empty() {
                self.notes.push(format!("at some points only the {side} results have {}", names.join(", ")));
            }
        }
        if fewest_runs < 5 {
            self.notes
                .push(format!("some points have too few runs ({fewest_runs}) to show any but a very large change"));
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
        for (change, significant) in tested.iter_mut().zip(holm(&p_values, self.rules.alpha)) {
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

impl<'a> PointDiff<'a> {
    fn new(point: &'a Point, old: Option<usize>, new: Option<usize>, keys: Arc<[Key]>) -> Self {
        let status = match (old, new) {
            (None, _) => Status::Added,
            (_, None) => Status::Removed,
            _ => Status::Identical,
        };
        Self { point, old, new, keys, status, changes: Vec::new() }
    }

    fn name(&self) -> String {
        self.point.describe_by(&self.keys)
    }
}

/// By experiment, case, backend, and the value of every parameter that either side sweeps.
fn match_points<'a>(old: &'a Results, new: &'a Results) -> Result<Vec<PointDiff<'a>>> {
    let mut keys: HashMap<&str, Vec<Key>> = HashMap::new();
    for experiment in new.spec.experiments.iter().chain(&old.spec.experiments) {
        let keys = keys.entry(&experiment.name).or_insert_with(|| vec![Key::Experiment, Key::Case, Key::Backend]);
        let unseen: Vec<Key> = experiment.swept().map(Key::Param).filter(|key| !keys.contains(key)).collect();
        keys.extend(unseen);
    }
    let keys: HashMap<&str, Arc<[Key]>> = keys.into_iter().map(|(name, keys)| (name, keys.into())).collect();
    let identity = |point: &Point| point.coordinates(&keys[&*point.experiment]);
    let entry = |point: &'a Point, old, new| PointDiff::new(point, old, new, keys[&*point.experiment].clone());

    let mut unmatched: HashMap<_, usize> = old.points.iter().map(identity).zip(0..).collect();
    ensure!(unmatched.len() == old.points.len(), "the old results hold a point twice");
    let mut points = Vec::new();
    for (index, point) in new.points.iter().enumerate() {
        points.push(entry(point, unmatched.remove(&identity(point)), Some(index)));
    }
    let removed: BTreeSet<usize> = unmatched.into_values().collect();
    points.extend(removed.into_iter().map(|index| entry(&old.points[index], Some(index), None)));
    Ok(points)
}

/// Those of the spec's figures, tables and claims, and throughput, which `show` and a default figure lead with.
fn used_metrics(results: &Results) -> HashSet<Metric> {
    results.query().uses().iter().map(|used| used.metric).chain([Metric::Throughput]).collect()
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
