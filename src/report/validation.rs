//! What can be told of a report from its plan alone.

use super::{diagram, plot, tables, timeline};
use crate::claims;
use crate::plan::Points;
use crate::spec::{Drawing, Figure, Outcome, Problem, Selection};

/// The figures, tables and claims that cannot be made from `points`.
pub fn unworkable<'a>(points: Points<'a>) -> Vec<(&'a Selection, Problem)> {
    let mut problems = Vec::new();
    let mut note = |selection: &'a Selection, outcome: Outcome<()>| {
        if let Err(problem) = outcome {
            problems.push((selection, problem));
        }
    };
    for figure in &points.spec.figures {
        note(&figure.selection, validate_figure(figure, points));
    }
    for table in &points.spec.tables {
        note(&table.selection, tables::validate(table, points));
    }
    for test in points.spec.claims.iter().filter_map(|claim| claim.test()) {
        note(&test.selection, claims::validate(test, points));
    }
    problems
}

fn validate_figure(figure: &Figure, points: Points) -> Outcome<()> {
    let selection = &figure.selection;
    match &figure.drawing {
        Drawing::Lines(lines) => plot::Layout::new(selection, lines, points).map(drop),
        Drawing::Heatmap(heatmap) => plot::Cells::new(selection, heatmap, points).map(drop),
        Drawing::Timeline(_) => timeline::subject(selection, points).map(drop),
        Drawing::Map(value) => plot::map_subject(selection, *value, points).map(drop),
        // Its members are validated as the figures that they are.
        Drawing::Panels(_) => Ok(()),
        _ => diagram::subject(figure, points).map(drop),
    }
}
