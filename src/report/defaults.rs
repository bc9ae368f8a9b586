//! The plots of a spec that names none.

use super::plot::Layout;
use crate::plan::Points;
use crate::spec::{
    Along, Axis, Column, Condition, Drawing, Ends, Experiment, Figure, Key, Lines, Mark, PlotOptions, Scale, Selection,
    is_file_name,
};
use crate::wlan::Metric;
use std::cmp::Reverse;

/// More curves than this are hard to tell apart at a glance.
const MOST_SERIES: usize = 8;

/// The spec's figures, or else each experiment's throughput.
pub fn figures(points: Points) -> Vec<Figure> {
    if !points.spec.figures.is_empty() {
        return points.spec.figures.clone();
    }
    let mut figures: Vec<Figure> = Vec::new();
    for (number, experiment) in (1..).zip(&points.spec.experiments) {
        let name = free_name(&experiment.name, number, &figures);
        figures.extend(throughput(name, experiment, points));
    }
    figures
}

/// The `wanted` one if a file can have it, and else a numbered one.
fn free_name(wanted: &str, mut number: usize, figures: &[Figure]) -> String {
    let is_taken = |name: &str| figures.iter().any(|figure| figure.name.to_lowercase() == name.to_lowercase());
    let mut name = wanted.to_owned();
    while !is_file_name(&name) || is_taken(&name) {
        name = format!("experiment{number}");
        number += 1;
    }
    name
}

/// The other axes become series while there is room. Returns those, and the ones to hold at their first value.
fn series_and_held(experiment: &Experiment, x: Key) -> (Vec<Key>, Vec<Key>) {
    let (mut series, mut held) = (Vec::new(), Vec::new());
    let mut curves = if x == Key::Case { 1 } else { experiment.cases.len() };
    for axis in &experiment.axes {
        if keys_of(axis).any(|key| key == x) {
            continue;
        }
        if curves * axis.steps.len() <= MOST_SERIES {
            curves *= axis.steps.len();
            series.extend(keys_of(axis));
        } else {
            held.extend(keys_of(axis));
        }
    }
    (series, held)
}

fn keys_of(axis: &Axis) -> impl Iterator<Item = Key> {
    axis.params().map(Key::Param)
}

/// Against the longest axis.
fn throughput(name: String, experiment: &Experiment, points: Points) -> Option<Figure> {
    let mut selection = Selection::of(experiment);
    let selected = points.select(&selection).ok()?;
    let longest = experiment.axes.iter().rev().max_by_key(|axis| axis.steps.len());
    let most_values = |&key: &Key| Reverse(points.distinct(&selected, key).len());
    let unswept = if experiment.cases.len() > 1 { Key::Case } else { Key::Backend };
    let x = longest.and_then(|axis| keys_of(axis).min_by_key(most_values)).unwrap_or(unswept);
    let (series, held) = series_and_held(experiment, x);
    let first = &points.all[selected[0]];
    selection = selection.narrowed(held.iter().map(|&key| Condition::one(key, first.get(key), experiment.place)));

    let values: Vec<f64> = points.distinct(&selected, x).iter().filter_map(|value| value.number()).collect();
    let mut lines = Lines {
        mark: Mark::Point,
        x: Along::Column(Column::Key(x)),
        y: vec![Metric::Throughput],
        series,
        x_scale: if is_geometric(&values) { Scale::Log } else { Scale::Linear },
        y_scale: Scale::Linear,
        x_range: Ends::AUTO,
        y_range: Ends::AUTO,
        references: Vec::new(),
        colors: points.spec.colors.clone(),
        options: PlotOptions::default(),
    };
    if Layout::new(&selection, &lines, points).is_err() {
        // No one parameter of a zipped axis tells its steps apart.
        lines.series.extend(longest.into_iter().flat_map(keys_of).filter(|key| *key != x));
    }
    let at = if held.is_empty() { String::new() } else { format!(", at {}", first.describe_by(&held)) };
    Some(Figure {
        name,
        caption: Some(format!("Throughput in {}{at}.", experiment.name)),
        selection,
        drawing: Drawing::Lines(lines),
        style: points.spec.style,
    })
}

fn is_geometric(values: &[f64]) -> bool {
    let keeps_ratio =
        |three: &[f64]| three[0] > 0.0 && (three[1] * three[1] / (three[0] * three[2]) - 1.0).abs() < 1e-9;
    values.len() > 3 && values.windows(3).all(keeps_ratio)
}
