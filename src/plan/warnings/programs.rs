//! Warns of settings that a user's program may be too old to know.
//!
//! A program without `models` is given every parameter, and nothing shows that it ignores one.

use crate::backend::Backend;
use crate::plan::{About, Caveat, Point, Points};
use crate::spec::{CaveatKind, Column, Experiment, Key, Problem, Setting};
use crate::wlan::{Keyword, Param, Scenario};

/// At most one for each program.
pub fn of_programs(points: Points) -> Vec<Caveat> {
    let mut warnings = Vec::new();
    for &backend in &points.spec.declared.own_backends {
        if backend.program().is_none() || backend.declared_models().is_some() {
            continue;
        }
        if let Some(problem) = may_be_ignored(backend, &later_settings(points, backend)) {
            let mut its_points = Vec::from_iter(0..points.all.len());
            its_points.retain(|&point| points.all[point].backend == backend);
            warnings.push(Caveat::new(CaveatKind::MaybeIgnored, About::Spec, its_points, problem));
        }
    }
    warnings
}

/// One setting for each parameter of a later release that a point of `backend` does not leave at its default.
fn later_settings(points: Points<'_>, backend: Backend) -> Vec<&Setting> {
    let mut settings = Vec::new();
    for &param in Param::ALL {
        let is_later = Column::Key(Key::Param(param)).can_be_redeclared();
        if is_later {
            let reaching = |experiment| setting_that_reaches(experiment, points.all, backend, param);
            settings.extend(points.spec.experiments.iter().find_map(reaching));
        }
    }
    settings
}

/// Where `experiment` changes `param`, unless `exclude` keeps that from `backend`.
fn setting_that_reaches<'a>(
    experiment: &'a Experiment,
    points: &[Point],
    backend: Backend,
    param: Param,
) -> Option<&'a Setting> {
    let setting = experiment.change_of(param).or(experiment.preset.setting(param))?;
    let default = Scenario::default().get(param);
    for point in points {
        let is_its_own = point.backend == backend && point.experiment == experiment.name;
        if is_its_own && point.scenario.get(param) != default {
            return Some(setting);
        }
    }
    None
}

fn may_be_ignored(backend: Backend, settings: &[&Setting]) -> Option<Problem> {
    let first = settings.first()?;
    let names: Vec<&str> = settings.iter().map(|setting| setting.param.word()).collect();
    let message = format!("backend `{backend}` has no `models`, and its program may ignore `{}`", names.join("`, `"));
    let help = "list the parameters that it models under its `models`; a setting of any other is then refused";
    Some(Problem::new(first.place, message).help(help))
}
