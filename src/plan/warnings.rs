//! What a spec may say, but probably does not mean.

use super::Points;
use crate::spec::{Problem, Selection};

pub fn of_filters(points: Points) -> Vec<Problem> {
    let mut warnings = Vec::new();
    for (selection, filter) in points.spec.filters() {
        warnings.extend(points.stepped_over(&selection.experiments, filter));
    }
    for experiment in &points.spec.experiments {
        for filter in &experiment.exclude {
            warnings.extend(points.stepped_over(&Selection::of(experiment).experiments, filter));
        }
    }
    warnings
}
