//! Warns of settings that a user's program may be too old to know.
//!
//! A program without `models` is given every parameter, and nothing shows that it ignores one.

use super::caveat::{About, Caveat};
use super::point::Point;
use crate::backend::Backend;
use crate::spec::{CaveatKind, Column, Experiment, Key, Problem, Setting, Spec};
use crate::wlan::{Keyword, Param, Scenario};

/// At most one for each program.
pub fn warnings(spec: &Spec, points: &[Point]) -> Vec<Caveat> {
    let mut warnings = Vec::new();
    for &backend in &spec.declared.own_backends {
        if backend.program().is_some() && backend.declared_models().is_none() {
            let its_points = (0..points.len()).filter(|&point| points[point].backend == backend).collect();
            let problem = may_be_ignored(backend, &later_settings(spec, points, backend));
            warnings
                .extend(problem.map(|problem| Caveat::new(CaveatKind::MaybeIgnored, About::Spec, its_points, problem)));
        }
    }
    warnings
}

/// One setting for each parameter of a later release that a point of `backend` does not leave at its default.
fn later_settings<'a>(spec: &'a Spec, points: &[Point], backend: Backend) -> Vec<&'a Setting> {
    let mut settings = Vec::new();
    for &param in Param::ALL {
        let is_later = Column::Key(Key::Param(param)).can_be_redeclared();
        if !is_later {
            continue;
        }
        for experiment in &spec.experiments {
            if let Some(setting) = setting_that_reaches(experiment, points, backend, param) {
                settings.push(setting);
                break;
            }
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
    let default = Scenario::default().get(param);
    let own = experiment.settings().find(|setting| setting.param == param && setting.value != default);
    let setting = own.or(experiment.preset.setting(param))?;
    for point in points {
        if point.backend == backend && point.experiment == experiment.name && point.scenario.get(param) != default {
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
