//! Whether the programs and data files behind stored results are still what they were.

use super::data::Measured;
use super::supplies::Outside;
use crate::backend::Backend;
use crate::plan::{Limits, Observations, Plan, Point};
use crate::results::Results;
use crate::spec::Spec;
use crate::wlan::{Keyword, Param};
use std::path::Path;

/// A warning for each own backend that would not give the `stored` results of `experiment` now.
pub fn stale_sources(experiment: &str, stored: &Results, spec: &Spec, folder: &Path, limits: Limits) -> Vec<String> {
    let mut warnings = Vec::new();
    // An experiment that cannot be planned is reported as redefined.
    let Ok(plan) = Plan::new(spec, &[experiment.to_owned()], limits) else { return warnings };
    for &backend in &spec.declared.own_backends {
        let before = points_of(&stored.points, experiment, backend);
        let planned = points_of(&plan.points, experiment, backend);
        let mut now: Vec<Point> = planned.into_iter().map(|point| plan.points[point].clone()).collect();
        if before.is_empty() || now.is_empty() {
            continue;
        }
        let change = match Outside::open(spec, &mut now, folder, limits) {
            Err(error) => format!("what they came from cannot be read now: {error:#}"),
            Ok(outside) => match backend.data_file() {
                Some(file) if !has_same_rows(stored, &before, &outside, &now) => {
                    format!("{} gives other rows now", file.display())
                }
                None if !has_same_program(stored, experiment, backend, &outside) => {
                    "its command or files have changed".to_owned()
                }
                _ => continue,
            },
        };
        warnings.push(format!("kept the stored results of `{experiment}` on `{backend}`, though {change}"));
    }
    warnings
}

fn points_of(points: &[Point], experiment: &str, backend: Backend) -> Vec<usize> {
    let mut numbers = Vec::new();
    for (number, point) in points.iter().enumerate() {
        if *point.experiment == *experiment && point.backend == backend {
            numbers.push(number);
        }
    }
    numbers
}

fn has_same_program(stored: &Results, experiment: &str, backend: Backend, outside: &Outside) -> bool {
    let before = stored.provenance.get(experiment).and_then(|provenance| provenance.programs.get(backend.word()));
    before.map(String::as_str) == outside.digest(backend)
}

fn has_same_rows(stored: &Results, before: &[usize], outside: &Outside, now: &[Point]) -> bool {
    let mut params = stored.spec.declared.params();
    params.retain(|&param| param != Param::Runs);
    for (number, (&old, new)) in before.iter().zip(now).enumerate() {
        let (case, scenario) = (&stored.points[old].case, &stored.points[old].scenario);
        if *case != new.case
            || params.iter().any(|&param| scenario.get(param) != new.scenario.get(param))
            || !outside.measured(number).is_some_and(|rows| has_same_values(stored, old, rows))
        {
            return false;
        }
    }
    before.len() == now.len()
}

fn has_same_values(stored: &Results, point: usize, rows: &Measured) -> bool {
    for metric in stored.spec.declared.metrics() {
        let has_formula = metric.inputs().is_some();
        if !has_formula
            && stored.query().observations(point, metric) != Observations::independent(rows.values_of(metric))
        {
            return false;
        }
    }
    true
}
