//! The `from` and `where` of a figure, table or claim.

use super::distribution::Distribution;
use super::experiment::Experiment;
use super::fields::{Fields, KeyInfo, Shape};
use super::filter::{Condition, Filter, Stations};
use super::key::{Column, Coordinate, Key};
use super::names::Declared;
use super::problem::{Outcome, Place, Problem};
use super::reader::Reader;
use super::yaml::{Entry, Node};
use crate::wlan::{Keyword, Kind, Metric, Param};
use std::collections::HashMap;

pub const FROM: KeyInfo =
    KeyInfo("from", Shape::List(&Shape::Text), "The experiment, or several. Optional if the spec has one.");
pub const WHERE: KeyInfo = KeyInfo(
    "where",
    Shape::Filter,
    "Keeps the points with these values of parameters, `case` or `backend`. `station` picks single stations.",
);
pub const BEST: KeyInfo =
    KeyInfo("best", Shape::Section(BEST_KEYS), "Keeps only the best value of a swept axis, or of several.");
const BEST_KEYS: &[KeyInfo] = &[
    KeyInfo("over", Shape::List(&Shape::Column), "The swept parameter to choose, or several to choose together."),
    KeyInfo("highest", Shape::Word(Metric::WORDS), "The metric to raise."),
    KeyInfo("lowest", Shape::Word(Metric::WORDS), "The metric to lower, in place of `highest`."),
];
pub const CAPTION: KeyInfo = KeyInfo("caption", Shape::Text, "Shown in the HTML report, and in a LaTeX table.");
pub const LABELS: KeyInfo = KeyInfo(
    "labels",
    Shape::Named(&Shape::Text),
    "Text to show in place of a case, experiment, backend or metric name.",
);

#[derive(Clone, Debug)]
pub struct Selection {
    pub experiments: Condition,
    pub filter: Filter,
    pub best: Option<Best>,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub struct Best {
    /// Never empty.
    pub over: Vec<Param>,
    pub metric: Metric,
    pub goal: Goal,
    pub place: Place,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Goal {
    Highest,
    Lowest,
}

impl Best {
    fn read(context: &Context, node: &Node) -> Outcome<Self> {
        let fields = node.fields(BEST_KEYS)?;
        fields.require("over", "cw_min")?;
        let over = fields.list("over", |item| match context.declared().read_key(item)? {
            Key::Param(param) => Ok(param),
            _ => Err(Problem::new(node.place, "`over` must be a swept parameter").help("write `over: cw_min`")),
        })?;
        let (goal, metric) = match fields.get("lowest") {
            Some(metric) => (Goal::Lowest, metric),
            None => (Goal::Highest, fields.require("highest", "throughput_mbps")?),
        };
        fields.refuse_unread("beside `lowest`")?;
        Ok(Self { over, metric: context.declared().read_metric(metric)?, goal, place: node.place })
    }

    /// The parameter whose chosen value `node` asks for, in place of a metric.
    fn named_by(&self, node: &Node) -> Option<Param> {
        let [only] = node.items() else { return None };
        let name = only.scalar().ok()?;
        self.over.iter().copied().find(|&param| Key::Param(param).is_called(name))
    }
}

/// What figures, tables and claims are read against.
pub struct Context<'a> {
    pub reader: &'a Reader<'a>,
    pub experiments: &'a [Experiment],
}

impl Context<'_> {
    pub fn declared(&self) -> &Declared {
        self.reader.declared
    }

    /// Refuses a key that is neither a number nor anything that a figure or table can show.
    pub(super) fn check_name(&self, entry: &Entry) -> Outcome<()> {
        if entry.key.parse::<f64>().is_err() && self.names().all(|name| name != entry.key) {
            return Err(Problem::unknown(entry.place, "name", &entry.key, self.names()));
        }
        Ok(())
    }

    /// Every name that a figure or table can show.
    fn names(&self) -> impl Iterator<Item = &str> {
        let own = self
            .experiments
            .iter()
            .flat_map(|experiment| experiment.cases.iter().map(|case| &*case.name).chain([&*experiment.name]));
        let words = self.declared().params().into_iter().flat_map(|param| match param.info().kind {
            Kind::Word(words) => words.to_vec(),
            Kind::Flag => vec!["true", "false"],
            other => other.words_for_no_number().to_vec(),
        });
        let backends = self.declared().backends().into_iter().map(Keyword::word);
        let columns = self.declared().columns().into_iter().map(Column::name);
        let fixed: Vec<&str> =
            backends.chain(columns).chain(words).chain(Distribution::WORDS.iter().copied()).collect();
        own.filter(|name| !name.is_empty()).chain(fixed)
    }
}

impl Selection {
    /// The parameter of `best` that `node` names, and the metric that it is chosen for.
    pub(super) fn choice_named_by(&self, node: &Node) -> Option<(Param, Metric)> {
        let best = self.best.as_ref()?;
        Some((best.named_by(node)?, best.metric))
    }

    /// The stations that each get a best of their own. `None` if `best` ranks by what only a network has.
    pub fn ranking_stations(&self) -> Option<&Stations> {
        self.filter
            .stations
            .as_ref()
            .filter(|_| self.best.as_ref().is_some_and(|best| best.metric.applies_to_one_station()))
    }

    pub fn of(experiment: &Experiment) -> Self {
        let experiments = Condition::one(Key::Experiment, Coordinate::Name(experiment.name.clone()), experiment.place);
        Self { experiments, filter: Filter::default(), best: None, place: experiment.place }
    }

    pub fn of_all<'a>(experiments: impl Iterator<Item = &'a String>) -> Self {
        let names = experiments.map(|name| Coordinate::Name(name.as_str().into()));
        Self {
            experiments: Condition::any_of(Key::Experiment, names, Place::Nowhere),
            filter: Filter::default(),
            best: None,
            place: Place::Nowhere,
        }
    }

    pub fn includes(&self, experiment: &Experiment) -> bool {
        self.experiments.allows(&Coordinate::Name(experiment.name.clone()))
    }

    pub fn narrowed(&self, more: impl IntoIterator<Item = Condition>) -> Self {
        Self { filter: self.filter.and(more), ..self.clone() }
    }

    pub(super) fn read(context: &Context, fields: &Fields, place: Place) -> Outcome<Self> {
        let experiments = match (fields.get("from"), context.experiments) {
            (None, [only]) => Self::of(only).experiments,
            _ => {
                Condition::read(context.reader, Key::Experiment, fields.require("from", &context.experiments[0].name)?)?
            }
        };
        experiments.check_names(context.experiments.iter().map(|experiment| &*experiment.name))?;
        let filter = fields.optional("where", |node| Filter::read(context.reader, node))?.unwrap_or_default();
        Ok(Self { experiments, filter, best: fields.optional("best", |node| Best::read(context, node))?, place })
    }
}

/// Display text for names.
#[derive(Clone, Debug, Default)]
pub struct Labels(HashMap<String, String>);

impl Labels {
    pub(super) fn read(context: &Context, fields: &Fields) -> Outcome<Self> {
        let pairs = fields.named("labels", |entry| {
            context.check_name(entry)?;
            Ok((entry.key.clone(), entry.value.text()?))
        })?;
        Ok(Self(pairs.into_iter().collect()))
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.get(name).map(String::as_str)
    }

    pub fn show(&self, name: impl ToString) -> String {
        let name = name.to_string();
        self.0.get(&name).cloned().unwrap_or(name)
    }
}
