//! Ranges in a `where` or an `exclude` that step over points which lie between their ends.

use crate::plan::{Caveat, Points};
use crate::spec::{Condition, Filter, Key, Problem, Selection};

pub fn of_ranges(points: Points) -> Vec<Caveat> {
    let mut problems = Vec::new();
    for (selection, filter) in points.spec.filters() {
        problems.extend(points.stepped_over(&selection.experiments, filter));
    }
    for experiment in &points.spec.experiments {
        let selection = Selection::of(experiment);
        for filter in &experiment.exclude {
            problems.extend(points.stepped_over(&selection.experiments, filter));
        }
    }
    problems.into_iter().map(Caveat::of_spelling).collect()
}

impl Points<'_> {
    /// Warnings of the ranges in `filter` that step over points of the `experiments`.
    pub fn stepped_over(&self, experiments: &Condition, filter: &Filter) -> Vec<Problem> {
        let mut problems = Vec::new();
        for condition in &filter.conditions {
            if condition.steps_by_whole_numbers() {
                let members = members(*self, experiments, filter);
                problems.extend(condition.stepped_over(&self.distinct(&members, condition.key)));
            }
        }
        problems
    }
}

/// The points of the `experiments`, as far as `filter` names those too.
fn members(points: Points, experiments: &Condition, filter: &Filter) -> Vec<usize> {
    let mut members = points.meeting(0..points.all.len(), experiments);
    for condition in &filter.conditions {
        if condition.key == Key::Experiment {
            members = points.meeting(members, condition);
        }
    }
    members
}
