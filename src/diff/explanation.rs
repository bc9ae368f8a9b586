//! Which corrections can explain the differences between two versions, and what is left.

use super::Diff;
use super::criteria::Status;
use super::points::PointDiff;
use crate::caveats::{Correction, corrections_at};
use crate::results::Results;
use crate::tabular::counted;
use crate::wlan::{Metric, Param};
use serde_json::{Value as Json, json};

/// Points are given by their names.
#[derive(Default)]
pub struct Explanation {
    /// Each correction, with the points whose differences it can explain.
    explained: Vec<(&'static Correction, Vec<String>)>,
    /// Those that differ in a way that neither their inputs nor a correction can explain.
    pub unexplained: Vec<String>,
}

impl Explanation {
    /// `params` are those that both sides have.
    pub fn new(diff: &Diff, old: &Results, new: &Results, params: &[Param]) -> Self {
        let mut explanation = Self::default();
        for entry in &diff.points {
            if let Some((before, after)) = entry.old.zip(entry.new) {
                explanation.add(entry, [(old, before), (new, after)], params, diff.criteria.exact);
            }
        }
        explanation.explained.sort_by_key(|(_, points)| std::cmp::Reverse(points.len()));
        explanation
    }

    fn add(&mut self, entry: &PointDiff, sides: [(&Results, usize); 2], params: &[Param], is_exact: bool) {
        let experiment = &*entry.point.experiment;
        let [Some(was), Some(is)] = sides.map(|(results, _)| results.provenance.get(experiment)) else { return };
        if (&was.tool_version, &was.model_fingerprint) == (&is.tool_version, &is.model_fingerprint) {
            return;
        }
        // With one seed there is no noise between the two. A formula only follows its inputs.
        let [old_seed, new_seed] = sides.map(|(results, _)| results.spec.seed_of(experiment));
        let real = entry
            .changes
            .iter()
            .filter(|change| old_seed == new_seed || (change.status == Status::Changed && !is_exact));
        let differing: Vec<Metric> =
            real.map(|change| change.metric).filter(|metric| metric.inputs().is_none()).collect();

        let (results, point) = sides[usize::from(is.version() < was.version())];
        let later = was.version().max(is.version());
        let mut left = differing.clone();
        for (correction, corrected) in corrections_at(results, point, later) {
            let is_corrected = |metric: &Metric| corrected.is_empty() || corrected.contains(metric);
            if differing.iter().any(is_corrected) {
                self.points_of(correction).push(entry.name());
                left.retain(|metric| !is_corrected(metric));
            }
        }
        let [before, after] = sides.map(|(results, point)| &results.points[point].scenario);
        let has_same_inputs = params.iter().all(|&param| before.get(param) == after.get(param));
        let [old_runs, new_runs] = sides.map(|(results, point)| results.runs[point].len());
        if !left.is_empty() && has_same_inputs && old_runs == new_runs && !entry.point.backend.is_own() {
            self.unexplained.push(entry.name());
        }
    }

    fn points_of(&mut self, correction: &'static Correction) -> &mut Vec<String> {
        let place =
            self.explained.iter().position(|(known, _)| known.settings == correction.settings).unwrap_or_else(|| {
                self.explained.push((correction, Vec::new()));
                self.explained.len() - 1
            });
        &mut self.explained[place].1
    }

    pub fn is_complete(&self) -> bool {
        !self.explained.is_empty() && self.unexplained.is_empty()
    }

    /// A line for each correction, from the one with the most points. It names at `most` so many.
    pub fn corrections(&self, most: usize) -> Vec<String> {
        let line = |(correction, points): &(&Correction, Vec<String>)| {
            format!("before {}, {} ({})", correction.version, correction.fault, named(points, most))
        };
        self.explained.iter().map(line).collect()
    }

    /// One line, or none.
    pub fn remainder(&self, most: usize) -> Vec<String> {
        if self.unexplained.is_empty() {
            return Vec::new();
        }
        let count = counted(self.unexplained.len(), "point");
        vec![format!("no correction explains the change in {count} ({})", named(&self.unexplained, most))]
    }

    pub fn to_json(&self) -> Json {
        let entry = |(correction, points): &(&Correction, Vec<String>)| {
            let version = correction.version.to_string();
            json!({"version": version, "settings": correction.settings, "fault": correction.fault, "points": points})
        };
        self.explained.iter().map(entry).collect()
    }
}

/// A point's name has commas of its own.
fn named(points: &[String], most: usize) -> String {
    let names = points[..most.min(points.len())].join("; ");
    if points.len() > most { format!("at {names}; and {} more", points.len() - most) } else { format!("at {names}") }
}
