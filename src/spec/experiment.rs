//! An experiment: backends, settings, a grid and cases.

use super::acceptance::{self, Acceptance, CaveatKind};
use super::fields::{KeyInfo, Shape};
use super::filter::Filter;
use super::key::Key;
use super::lists::abridged;
use super::preset::{Preset, PresetName};
use super::problem::{Outcome, Place, Problem};
use super::reader::{Reader, is_several, param};
use super::setting::Setting;
use super::sweep::{self, Axis};
use super::yaml::{Entry, Node};
use crate::backend::{Backend, Seed};
use crate::wlan::{Detail, Keep, Keyword, Metric, Param, Scenario};
use std::sync::Arc;

pub const DEFAULT_SEED: Seed = Seed(1);

pub const KEYS: &[KeyInfo] = &[
    KeyInfo("preset", Shape::Word(PresetName::WORDS), "Settings and a backend to start from, in place of the spec's."),
    KeyInfo(
        "backends",
        Shape::List(&Shape::Word(Backend::WORDS)),
        "What computes each point; `simulation` by default, or the preset's.",
    ),
    KeyInfo("seed", Shape::Number, "In place of the spec's seed."),
    KeyInfo("set", Shape::Settings, "Parameters for every point."),
    KeyInfo("sweep", Shape::Sweep, "The axes of the grid. Those under `zip` advance together."),
    KeyInfo("cases", Shape::Named(&Shape::Settings), "Named settings, crossed with the grid."),
    KeyInfo("exclude", Shape::List(&Shape::Filter), "Points to leave out."),
    KeyInfo("precision", Shape::Section(PRECISION_KEYS), "Adds runs until a metric's 95% interval is tight enough."),
    KeyInfo("keep", Shape::List(&Shape::Word(Detail::WORDS)), "What the simulators store besides their metrics."),
    KeyInfo(
        "accept",
        Shape::Either(&Shape::List(&Shape::Word(CaveatKind::WORDS)), &Shape::Named(&Shape::Text)),
        "Kinds of caveat that are no fault here, each with its reason.",
    ),
    KeyInfo("overrides", Shape::Overrides, "What `--set` gave; it wins over all else."),
];

const PRECISION_KEYS: &[KeyInfo] = &[
    KeyInfo("metric", Shape::Word(Metric::WORDS), "`throughput_mbps` by default."),
    KeyInfo("relative", Shape::Number, "The interval's half width as a share of the mean."),
    KeyInfo("max_runs", Shape::Number, "The most runs per point; 4096 by default."),
];

#[derive(Clone, Debug)]
pub struct Experiment {
    pub name: Arc<str>,
    pub place: Place,
    pub seed: Seed,
    pub preset: Preset,
    pub backends: Vec<Backend>,
    /// Otherwise it has the default one.
    pub names_backends: bool,
    /// The spec's `defaults`, then `set`.
    pub base: Vec<Setting>,
    pub axes: Vec<Axis>,
    /// Never empty: an experiment without cases has one with an empty name.
    pub cases: Vec<Case>,
    pub exclude: Vec<Filter>,
    pub precision: Option<Precision>,
    pub keep: Keep,
    pub accepted: Vec<Acceptance>,
    /// The overrides that are not axes.
    pub overrides: Vec<Setting>,
    pub is_overridden: bool,
}

/// What the top of a spec gives to each experiment.
pub struct Shared {
    pub seed: Seed,
    pub preset: Preset,
    pub defaults: Vec<Setting>,
}

#[derive(Clone, Debug)]
pub struct Case {
    pub name: Arc<str>,
    pub settings: Vec<Setting>,
}

#[derive(Clone, Copy, Debug)]
pub struct Precision {
    pub metric: Metric,
    pub relative: f64,
    pub max_runs: u32,
    pub place: Place,
}

pub fn read_seed(node: &Node) -> Outcome<Seed> {
    node.whole(0, u64::MAX).map(Seed)
}

impl Experiment {
    pub(super) fn read(reader: &Reader, entry: &Entry, shared: &Shared) -> Outcome<Self> {
        let fields = entry.value.fields(KEYS)?;
        let set = fields.optional("set", |node| reader.settings(node))?.unwrap_or_default();
        let case = |entry: &Entry| Ok(Case { name: entry.name()?.into(), settings: reader.settings(&entry.value)? });
        let preset = fields.optional("preset", |node| Preset::read(reader.declared, node))?;
        let preset = preset.unwrap_or_else(|| shared.preset.clone());
        let mut experiment = Self {
            name: entry.name()?.into(),
            place: entry.place,
            seed: fields.optional("seed", read_seed)?.unwrap_or(shared.seed),
            backends: fields
                .optional("backends", |list| read_backends(reader, list))?
                .unwrap_or(vec![preset.name.backend()]),
            names_backends: fields.get("backends").is_some(),
            preset,
            base: [shared.defaults.clone(), set].concat(),
            axes: fields.optional("sweep", |node| sweep::read(reader, node))?.unwrap_or_default(),
            cases: fields.named("cases", case)?,
            exclude: fields.list("exclude", |node| Filter::read(reader, node))?,
            precision: fields.optional("precision", |node| Precision::read(reader, node))?,
            keep: fields.list("keep", |node| node.keyword::<Detail>("thing to keep"))?.into_iter().collect(),
            accepted: fields.optional("accept", acceptance::read)?.unwrap_or_default(),
            overrides: Vec::new(),
            is_overridden: fields.get("overrides").is_some(),
        };
        if experiment.cases.is_empty() {
            experiment.cases.push(Case { name: "".into(), settings: Vec::new() });
        }
        experiment.exclude.iter().try_for_each(|filter| filter.refuse_stations("in an `exclude`"))?;
        experiment.exclude.retain(|filter| !filter.conditions.is_empty());
        experiment.check()?;
        let written = experiment.axes.clone();
        let overridden =
            fields.named("overrides", |entry| Ok((experiment.apply_override(reader, entry)?, entry.place)))?;
        for axis in &written {
            experiment.warn_if_unzipped(reader, axis, &overridden);
        }
        Ok(experiment)
    }

    /// Whether it is one of those that `--only` names. No names stand for all.
    pub fn is_among(&self, only: &[String]) -> bool {
        only.is_empty() || only.iter().any(|name| **name == *self.name)
    }

    pub fn swept(&self) -> impl Iterator<Item = Param> {
        self.axes.iter().flat_map(Axis::params)
    }

    pub fn sweeps(&self, param: Param) -> bool {
        self.swept().any(|swept| swept == param)
    }

    pub fn acceptance(&self, kind: CaveatKind) -> Option<&Acceptance> {
        self.accepted.iter().find(|accepted| accepted.kind == kind)
    }

    pub fn case(&self, name: &str) -> Option<&Case> {
        self.cases.iter().find(|case| *case.name == *name)
    }

    /// Every setting that any point may get, but for the preset's.
    pub fn settings(&self) -> impl Iterator<Item = &Setting> {
        let in_cases = self.cases.iter().flat_map(|case| &case.settings);
        self.base.iter().chain(in_cases).chain(self.swept_settings()).chain(&self.overrides)
    }

    pub fn swept_settings(&self) -> impl Iterator<Item = &Setting> {
        self.axes.iter().flat_map(|axis| axis.steps.iter().flatten())
    }

    /// The first setting that gives `param` another value than its default.
    pub fn change_of(&self, param: Param) -> Option<&Setting> {
        let default = Scenario::default().get(param);
        self.settings().find(|setting| setting.param == param && setting.value != default)
    }

    /// Whether the spec itself sets `param` at the points of that `case`.
    pub fn sets(&self, param: Param, case: &str) -> bool {
        let of_case = self.case(case).map_or(&[][..], |case| &case.settings);
        let mut fixed = self.base.iter().chain(of_case).chain(&self.overrides);
        fixed.any(|setting| setting.param == param) || self.sweeps(param)
    }

    fn check(&self) -> Outcome<()> {
        for case in &self.cases {
            if let Some(setting) = case.settings.iter().find(|setting| self.sweeps(setting.param)) {
                let message = format!("`{}` is both swept and set by case `{}`", setting.param, case.name);
                return Err(Problem::new(setting.place, message).help(
                    "remove it from the case, and use `exclude` to drop the values that the case does not need",
                ));
            }
        }
        let conditions = self.exclude.iter().flat_map(|filter| &filter.conditions);
        conditions
            .filter(|condition| condition.key == Key::Case)
            .try_for_each(|condition| condition.check_names(self.cases.iter().map(|case| &*case.name)))
    }

    /// Returns the parameter that it overrides.
    fn apply_override(&mut self, reader: &Reader, entry: &Entry) -> Outcome<Param> {
        let param = param(reader.declared, entry)?;
        self.overrides.retain(|earlier| earlier.param != param);
        if is_several(&entry.value) || self.sweeps(param) {
            sweep::replace(&mut self.axes, Axis::read(reader, std::slice::from_ref(entry))?);
        } else {
            self.overrides.push(reader.setting(param, &entry.value)?);
        }
        self.warn_of_overridden_cases(reader, param, entry.place);
        Ok(param)
    }

    /// Warns if the parameters that were `written` as one axis now make a grid.
    fn warn_if_unzipped(&self, reader: &Reader, written: &Axis, overridden: &[(Param, Place)]) {
        let was_zipped = |param: Param| written.params().any(|zipped| zipped == param);
        let crossed: Vec<&Axis> =
            self.axes.iter().filter(|axis| axis.steps.len() > 1 && axis.params().any(was_zipped)).collect();
        let Some(&(_, place)) = overridden.iter().rfind(|(param, _)| crossed.len() > 1 && was_zipped(*param)) else {
            return;
        };
        let names: Vec<&str> = written.params().map(Param::word).collect();
        let combinations: usize = crossed.iter().map(|axis| axis.steps.len()).product();
        let message = format!(
            "`--set` turns the `zip` of `{}` in `{}` into a grid of {combinations} combinations",
            names.join("`, `"),
            self.name
        );
        let help = format!(
            "a key stays zipped only if it gets {} values; for another length, edit the `zip`",
            written.steps.len()
        );
        reader.warn(Problem::new(place, message).help(help));
    }

    /// A case keeps its name, which may then say the opposite of its numbers.
    fn warn_of_overridden_cases(&self, reader: &Reader, param: Param, place: Place) {
        let given: Vec<&Setting> =
            self.overrides.iter().chain(self.swept_settings()).filter(|setting| setting.param == param).collect();
        let mut overridden = Vec::new();
        for case in &self.cases {
            if let Some(own) = case.settings.iter().find(|own| own.param == param)
                && given.iter().any(|setting| setting.value != own.value)
            {
                overridden.push(format!("`{}` ({})", case.name, own.value));
            }
        }
        if !overridden.is_empty() {
            let message =
                format!("`--set` overrides the `{param}` of case {} in `{}`", abridged(&overridden), self.name);
            reader.warn(Problem::new(place, message).help("the results keep the case's name, but not its setting"));
        }
    }
}

fn read_backends(reader: &Reader, list: &Node) -> Outcome<Vec<Backend>> {
    let mut backends = Vec::new();
    for item in list.items() {
        let backend = reader.declared.read_backend(item)?;
        if backends.contains(&backend) {
            return Err(Problem::new(item.place, format!("backend `{backend}` is listed twice")).help("remove one"));
        }
        backends.push(backend);
    }
    if backends.is_empty() {
        return Err(
            Problem::new(list.place, "`backends` is empty").help("name at least one, as in `[analytic, simulation]`")
        );
    }
    Ok(backends)
}

impl Precision {
    fn read(reader: &Reader, node: &Node) -> Outcome<Self> {
        let fields = node.fields(PRECISION_KEYS)?;
        let relative = fields.require("relative", "0.001")?;
        if relative.number()? <= 0.0 || relative.number()? >= 1.0 {
            return Err(
                Problem::new(relative.place, "`relative` must lie between 0 and 1").help("0.001 asks for ±0.1%")
            );
        }
        Ok(Self {
            metric: fields.optional("metric", |node| reader.declared.read_metric(node))?.unwrap_or(Metric::Throughput),
            relative: relative.number()?,
            max_runs: fields.optional("max_runs", |node| node.whole(2, 1_000_000_000))?.unwrap_or(4096) as u32,
            place: node.place,
        })
    }
}
