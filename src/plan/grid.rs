//! One experiment's points: each case on each backend at each position of the grid, less those that are excluded.

use super::point::Point;
use super::preset::{Offer, resolve};
use super::settings::settings_at;
use crate::backend::{Backend, Refusal, check_idle_frame_rates};
use crate::spec::{Case, Experiment, Outcome, Problem, Setting};
use crate::wlan::Param;

pub struct Grid<'a> {
    experiment: &'a Experiment,
    preset: Offer<'a>,
    /// Whether each `exclude` has matched a point.
    exclusions_used: Vec<bool>,
    pub points: Vec<Point>,
}

impl<'a> Grid<'a> {
    pub fn of(experiment: &'a Experiment) -> Outcome<Self> {
        let exclusions_used = vec![false; experiment.exclude.len()];
        let mut grid = Self { experiment, preset: Offer::to(experiment), exclusions_used, points: Vec::new() };
        let size: usize = experiment.axes.iter().map(|axis| axis.steps.len()).product();
        for case in &experiment.cases {
            for &backend in &experiment.backends {
                for position in 0..size {
                    grid.add(case, backend, position)?;
                }
            }
        }
        if grid.points.is_empty() {
            let message = format!("`exclude` leaves no point of `{}`", experiment.name);
            return Err(Problem::new(experiment.place, message).help("exclude less"));
        }
        Ok(grid)
    }

    fn add(&mut self, case: &Case, backend: Backend, position: usize) -> Outcome<()> {
        let experiment = self.experiment;
        let own = settings_at(experiment, case, position);
        let taken = self.preset.taken_with(&own);
        let scenario = resolve(&own, &taken);
        let point = Point { experiment: experiment.name.clone(), case: case.name.clone(), backend, scenario };
        if self.excludes(&point) {
            return Ok(());
        }
        let is_set = |param| own.iter().any(|setting| setting.param == param);
        if let Err(refusal) = backend.check(&point.scenario).and(check_idle_frame_rates(&point.scenario, is_set)) {
            return Err(explain(&refusal, experiment, &point, &own, &taken));
        }
        check_precision(experiment, &point)?;
        self.points.push(point);
        Ok(())
    }

    fn excludes(&mut self, point: &Point) -> bool {
        let mut is_excluded = false;
        for (filter, is_used) in self.experiment.exclude.iter().zip(&mut self.exclusions_used) {
            if point.matches(filter) {
                is_excluded = true;
                *is_used = true;
            }
        }
        is_excluded
    }

    /// A warning for each `exclude` that matches nothing, unless `--set` may be why.
    pub fn idle_exclusions(&self) -> Vec<Problem> {
        let mut warnings = Vec::new();
        for (filter, is_used) in self.experiment.exclude.iter().zip(&self.exclusions_used) {
            if !is_used && !self.experiment.is_overridden {
                let problem = Problem::new(filter.conditions[0].place, "this `exclude` matches no point");
                warnings.push(problem.help("check its values against the sweep"));
            }
        }
        warnings
    }
}

/// Points at the setting that is at fault, whether it is the spec's `own` or `taken` from the preset.
fn explain(refusal: &Refusal, experiment: &Experiment, point: &Point, own: &[&Setting], taken: &[Setting]) -> Problem {
    let message = format!("{} (in {})", refusal.problem, point.describe(experiment.swept()));
    let way_out = way_to_a_backend(refusal, experiment, point).unwrap_or_else(|| refusal.way_out.clone());
    if let Some(setting) = culprit(refusal, own) {
        return Problem::new(setting.place, message).help(way_out);
    }
    let Some(setting) = culprit(refusal, &Vec::from_iter(taken)) else {
        return Problem::new(experiment.place, message).help(way_out);
    };
    let help =
        format!("the preset sets `{}: {}`, unless you set another value; {way_out}", setting.param, setting.value);
    Problem::new(setting.place, message).help(help)
}

fn culprit<'a>(refusal: &Refusal, settings: &[&'a Setting]) -> Option<&'a Setting> {
    refusal.params.iter().find_map(|&param| settings.iter().copied().rfind(|setting| setting.param == param))
}

/// What to add to an experiment that names no backend, and asks for more than the default one models.
fn way_to_a_backend(refusal: &Refusal, experiment: &Experiment, point: &Point) -> Option<String> {
    if experiment.names_backends || point.backend.models().covers(&point.scenario) {
        return None;
    }
    let next = Backend::Detailed.check(&point.scenario).err();
    if next.as_ref().is_some_and(|next| next.problem == refusal.problem) {
        return None;
    }
    let needs_layout = !point.scenario.has_layout() && next.is_some_and(|next| next.params.contains(&Param::Layout));
    let layout = if needs_layout { " and set `layout: disc`" } else { "" };
    Some(format!(
        "add `backends: {}` to the experiment{layout}, or add `preset: wifi6` for a whole realistic network",
        Backend::Detailed
    ))
}

fn check_precision(experiment: &Experiment, point: &Point) -> Outcome<()> {
    let Some(precision) = experiment.precision else { return Ok(()) };
    if precision.max_runs >= point.runs() || !point.can_add_runs() {
        return Ok(());
    }
    let message = format!("`max_runs` ({}) is below `runs` ({})", precision.max_runs, point.runs());
    Err(Problem::new(precision.place, message).help("raise `max_runs`: `runs` is where precision starts from"))
}
