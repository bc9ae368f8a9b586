//! A spec to the points that it asks for.

mod limits;
mod point;
mod query;
mod warnings;

pub use limits::Limits;
pub use point::Point;
pub use query::{Points, group_by};

use crate::spec::{Case, Experiment, Outcome, Place, Problem, Setting, Spec};
use crate::wlan::{Duplex, Param, Scenario};
use std::collections::HashSet;

pub struct Plan {
    /// By experiment, case, backend and grid position, the last axis fastest.
    pub points: Vec<Point>,
    pub warnings: Vec<Problem>,
}

impl Plan {
    /// Plans the experiments in `only`, or all if that is empty.
    pub fn new(spec: &Spec, only: &[String], limits: Limits) -> Outcome<Self> {
        if let Some(name) = only.iter().find(|name| spec.experiment(name).is_none()) {
            return Err(Problem::unknown(
                Place::Nowhere,
                "experiment",
                name,
                spec.experiments.iter().map(|experiment| &*experiment.name),
            ));
        }
        let is_wanted =
            |experiment: &&Experiment| only.is_empty() || only.iter().any(|name| **name == *experiment.name);
        let experiments: Vec<&Experiment> = spec.experiments.iter().filter(is_wanted).collect();
        limits.check(&experiments)?;
        let mut plan = Self { points: Vec::new(), warnings: spec.warnings.clone() };
        for experiment in experiments {
            plan.add(experiment)?;
        }
        plan.warnings.extend(warnings::of_filters(Points { spec, all: &plan.points }));
        // Experiments share `defaults`, and each would repeat a warning about those.
        let mut seen = HashSet::new();
        plan.warnings.retain(|warning| seen.insert((warning.place, warning.help.clone())));
        Ok(plan)
    }

    fn add(&mut self, experiment: &Experiment) -> Outcome<()> {
        let first = self.points.len();
        let grid_size: usize = experiment.axes.iter().map(|axis| axis.steps.len()).product();
        let mut exclusions_used = vec![false; experiment.exclude.len()];
        for case in &experiment.cases {
            for &backend in &experiment.backends {
                for position in 0..grid_size {
                    let settings = settings_at(experiment, case, position);
                    let scenario = Scenario::resolve(settings.iter().map(|setting| (setting.param, &setting.value)));
                    let point =
                        Point { experiment: experiment.name.clone(), case: case.name.clone(), backend, scenario };
                    let mut excluded = false;
                    for (filter, used) in experiment.exclude.iter().zip(&mut exclusions_used) {
                        let matches = point.matches(filter);
                        (excluded, *used) = (excluded || matches, *used || matches);
                    }
                    if !excluded {
                        check(experiment, &point, &settings)?;
                        self.points.push(point);
                    }
                }
            }
        }
        if self.points.len() == first {
            return Err(Problem::new(experiment.place, format!("`exclude` leaves no point of `{}`", experiment.name))
                .help("exclude less"));
        }
        for (filter, _) in
            experiment.exclude.iter().zip(exclusions_used).filter(|(_, used)| !used && !experiment.is_overridden)
        {
            self.warnings.push(
                Problem::new(filter.conditions[0].place, "this `exclude` matches no point")
                    .help("check its values against the sweep"),
            );
        }
        self.warnings.extend(doubtful_settings(experiment, &self.points[first..]));
        Ok(())
    }
}

/// Later ones win.
fn settings_at<'a>(experiment: &'a Experiment, case: &'a Case, mut position: usize) -> Vec<&'a Setting> {
    let mut settings: Vec<&Setting> = experiment.base.iter().chain(&case.settings).collect();
    for axis in experiment.axes.iter().rev() {
        settings.extend(&axis.steps[position % axis.steps.len()]);
        position /= axis.steps.len();
    }
    settings.extend(&experiment.overrides);
    settings
}

fn check(experiment: &Experiment, point: &Point, settings: &[&Setting]) -> Outcome<()> {
    if let Err(refusal) = point.backend.check(&point.scenario) {
        let culprit = refusal.params.iter().find_map(|&param| settings.iter().rfind(|setting| setting.param == param));
        let message = format!("{} (in {})", refusal.problem, point.describe(experiment.swept()));
        return Err(
            Problem::new(culprit.map_or(experiment.place, |setting| setting.place), message).help(refusal.way_out)
        );
    }
    match experiment.precision {
        Some(precision) if precision.max_runs < point.runs() => {
            let message = format!("`max_runs` ({}) is below `runs` ({})", precision.max_runs, point.runs());
            Err(Problem::new(precision.place, message).help("raise `max_runs`: `runs` is where precision starts from"))
        }
        _ => Ok(()),
    }
}

fn doubtful_settings(experiment: &Experiment, points: &[Point]) -> impl Iterator<Item = Problem> {
    let all_saturated = points.iter().all(|point| point.scenario.is_saturated());
    let all_half_duplex = points.iter().all(|point| point.scenario.duplex == Duplex::Half);
    let in_cases = experiment.cases.iter().flat_map(|case| &case.settings);
    let swept = experiment.axes.iter().flat_map(|axis| axis.steps.iter().flatten());
    experiment.base.iter().chain(in_cases).chain(swept).chain(&experiment.overrides).filter_map(move |setting| {
        let (param, number) = (setting.param, setting.value.number()? as u32);
        match param {
            Param::CwMin | Param::CwMax if number > 2 && (number + 1).is_power_of_two() => Some(
                Problem::new(
                    setting.place,
                    format!("`{param}: {number}` is probably ns-3's way to write {}", number + 1),
                )
                .help(format!("windows count values here: {} draws 0 to {number}", number + 1)),
            ),
            Param::SelfInterference if all_half_duplex && setting.value.number()? > 0.0 => Some(
                Problem::new(
                    setting.place,
                    format!("`{param}` has no effect on `{}`, which is half duplex", experiment.name),
                )
                .help("use `frame_error_rate`, or `duplex: full`"),
            ),
            Param::QueueFrames if all_saturated => Some(
                Problem::new(
                    setting.place,
                    format!("`queue_frames` has no effect on `{}`, which is saturated", experiment.name),
                )
                .help("set `uplink_fps` or `downlink_fps`"),
            ),
            _ => None,
        }
    })
}
