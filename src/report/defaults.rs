//! The plots of a spec that names none.

use super::plot::Layout;
use crate::plan::Points;
use crate::spec::{
    Along, Axis, Column, Condition, Drawing, Ends, Experiment, Figure, Key, Lines, Mark, PlotOptions, Scale, Selection,
    is_file_name,
};
use crate::wlan::Metric;

/// More curves than this are hard to tell apart at a glance.
const MOST_SERIES: usize = 8;

/// The spec's figures, or else each experiment's throughput.
pub fn figures(points: Points) -> Vec<Figure> {
    if !points.spec.figures.is_empty() {
        return points.spec.figures.clone();
    }
    let mut figures: Vec<Figure> = Vec::new();
    for (number, experiment) in (1..).zip(&points.spec.experiments) {
        let is_free = |name: &String| {
            is_file_name(name) && figures.iter().all(|figure| figure.name.to_lowercase() != name.to_lowercase())
        };
        let names =
            std::iter::once(experiment.name.to_string()).chain((number..).map(|number| format!("experiment{number}")));
        if let Some(figure) = names.into_iter().find(is_free).and_then(|name| throughput(name, experiment, points)) {
            figures.push(figure);
        }
    }
    figures
}

/// Against the longest axis. Other axes become series while there is room, and are then held at their first value.
fn throughput(name: String, experiment: &Experiment, points: Points) -> Option<Figure> {
    let mut selection = Selection::of(experiment);
    let selected = points.select(&selection).ok()?;
    let longest = experiment.axes.iter().rev().max_by_key(|axis| axis.steps.len());
    let most_varied = |axis: &Axis| {
        axis.params().map(Key::Param).min_by_key(|&key| std::cmp::Reverse(points.distinct(&selected, key).len()))
    };
    let x = longest.and_then(most_varied).unwrap_or(if experiment.cases.len() > 1 { Key::Case } else { Key::Backend });
    let (mut series, mut held, mut curves) =
        (Vec::new(), Vec::new(), if x == Key::Case { 1 } else { experiment.cases.len() });
    for axis in experiment.axes.iter().filter(|axis| axis.params().all(|param| Key::Param(param) != x)) {
        if curves * axis.steps.len() <= MOST_SERIES {
            curves *= axis.steps.len();
            series.extend(axis.params().map(Key::Param));
        } else {
            held.extend(axis.params().map(Key::Param));
        }
    }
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
        lines.series.extend(longest.into_iter().flat_map(|axis| axis.params()).map(Key::Param).filter(|key| *key != x));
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
