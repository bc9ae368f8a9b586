//! A spec to the points that it asks for.

mod baseline;
mod best;
mod caveat;
mod details;
mod limits;
mod observations;
mod pick;
mod point;
mod programs;
mod query;
mod rules;
mod uses;
mod warnings;

pub use caveat::{About, Caveat};
pub use limits::Limits;
pub use observations::Observations;
pub use pick::{Pick, StationMeans};
pub use point::Point;
pub use query::{Points, group_by};
pub use uses::{Exhibit, Use};

use crate::spec::{Case, Experiment, Outcome, Place, Problem, Setting, Spec};
use crate::wlan::Scenario;

pub struct Plan {
    /// By experiment, case, backend and grid position, the last axis fastest.
    pub points: Vec<Point>,
    /// Those that only planning can find. `Points::warnings` has the others.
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
        let mut plan = Self { points: Vec::new(), warnings: spec.document.warnings.clone() };
        for experiment in experiments {
            plan.add(spec, experiment)?;
        }
        limits::check_details(spec, &plan.points)?;
        Ok(plan)
    }

    fn add(&mut self, spec: &Spec, experiment: &Experiment) -> Outcome<()> {
        rules::check_names(&spec.declared, experiment)?;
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
        Some(precision) if precision.max_runs < point.runs() && point.can_add_runs() => {
            let message = format!("`max_runs` ({}) is below `runs` ({})", precision.max_runs, point.runs());
            Err(Problem::new(precision.place, message).help("raise `max_runs`: `runs` is where precision starts from"))
        }
        _ => Ok(()),
    }
}
