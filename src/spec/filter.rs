//! The keys that tell points apart, and `where` filters on them.

use super::setting::Reader;
use super::yaml::{Content, Entry, Node, Place};
use super::{Outcome, Problem};
use crate::backend::Backend;
use crate::wlan::{Keyword, Metric, Param, Value};
use std::collections::HashSet;
use std::fmt;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    Experiment,
    Case,
    Backend,
    Param(Param),
}

/// A point's value for a `Key`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Coordinate {
    Name(Arc<str>),
    Value(Value),
}

/// A key or a metric.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Column {
    Key(Key),
    Metric(Metric),
}

impl Key {
    pub fn all() -> impl Iterator<Item = Self> {
        [Self::Experiment, Self::Case, Self::Backend].into_iter().chain(Param::ALL.iter().copied().map(Self::Param))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Experiment => "experiment",
            Self::Case => "case",
            Self::Backend => "backend",
            Self::Param(param) => param.word(),
        }
    }

    pub(super) fn is_called(self, name: &str) -> bool {
        self.name().eq_ignore_ascii_case(name)
    }

    fn named(place: Place, name: &str) -> Outcome<Self> {
        let unknown = || Problem::unknown(place, "parameter", name, Self::all().map(Self::name));
        Self::all().find(|key| key.is_called(name)).ok_or_else(unknown)
    }

    pub(super) fn read(node: &Node) -> Outcome<Self> {
        Self::named(node.place, node.scalar()?)
    }
}

impl Column {
    pub fn all() -> impl Iterator<Item = Self> {
        Metric::ALL.iter().copied().map(Self::Metric).chain(Key::all().map(Self::Key))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Key(key) => key.name(),
            Self::Metric(metric) => metric.word(),
        }
    }

    pub fn named(place: Place, name: &str) -> Outcome<Self> {
        let unknown = || Problem::unknown(place, "metric or parameter", name, Self::all().map(Self::name));
        Self::all().find(|column| column.name().eq_ignore_ascii_case(name)).ok_or_else(unknown)
    }

    pub(super) fn read(node: &Node) -> Outcome<Self> {
        Self::named(node.place, node.scalar()?)
    }
}

impl Coordinate {
    pub fn number(&self) -> Option<f64> {
        if let Self::Value(value) = self { value.number() } else { None }
    }

    pub fn to_json(&self) -> serde_json::Value {
        match self {
            Self::Value(Value::Number(number)) if number.fract() == 0.0 && number.abs() < 1e15 => {
                (*number as i64).into()
            }
            Self::Value(Value::Number(number)) => (*number).into(),
            Self::Value(Value::Flag(flag)) => (*flag).into(),
            text => text.to_string().into(),
        }
    }
}

impl From<Backend> for Coordinate {
    fn from(backend: Backend) -> Self {
        Self::Value(Value::Word(backend.word()))
    }
}

impl fmt::Display for Coordinate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name(name) => f.write_str(name),
            Self::Value(value) => value.fmt(f),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Condition {
    pub key: Key,
    pub allowed: HashSet<Coordinate>,
    pub place: Place,
}

/// Holds for a point that meets every condition.
#[derive(Clone, Debug, Default)]
pub struct Filter {
    pub conditions: Vec<Condition>,
}

impl Condition {
    pub fn one(key: Key, value: Coordinate, place: Place) -> Self {
        Self { key, allowed: HashSet::from([value]), place }
    }

    pub(super) fn read(reader: &Reader, key: Key, node: &Node) -> Outcome<Self> {
        // A case may be called `null`.
        let items = if node.is_null() { std::slice::from_ref(node) } else { node.items() };
        let name = |item: &Node| match &item.content {
            Content::Null(text) if !text.is_empty() => Ok(text.clone()),
            _ => item.text(),
        };
        let allowed = match key {
            Key::Param(param) => {
                reader.values(param, node)?.into_iter().map(|setting| Coordinate::Value(setting.value)).collect()
            }
            Key::Backend => {
                items.iter().map(|item| Ok(item.keyword::<Backend>("backend")?.into())).collect::<Outcome<_>>()?
            }
            Key::Experiment | Key::Case => {
                items.iter().map(|item| Ok(Coordinate::Name(name(item)?.into()))).collect::<Outcome<_>>()?
            }
        };
        Ok(Self { key, allowed, place: node.place })
    }

    /// The first allowed value, as text, that is not among `present`.
    pub fn first_absent(&self, present: &[Coordinate]) -> Option<String> {
        let present: HashSet<&Coordinate> = present.iter().collect();
        self.allowed.iter().filter(|value| !present.contains(value)).map(Coordinate::to_string).min()
    }

    /// Refuses a name that is not among `known`.
    pub fn check_names<'a>(&self, known: impl Iterator<Item = &'a str> + Clone) -> Outcome<()> {
        let present: Vec<Coordinate> = known.clone().map(|name| Coordinate::Name(name.into())).collect();
        match self.first_absent(&present) {
            Some(name) => {
                Err(Problem::unknown(self.place, self.key.name(), &name, known.filter(|name| !name.is_empty())))
            }
            None => Ok(()),
        }
    }
}

impl Filter {
    pub(super) fn read(reader: &Reader, node: &Node) -> Outcome<Self> {
        let condition = |entry: &Entry| Condition::read(reader, Key::named(entry.place, &entry.key)?, &entry.value);
        Ok(Self { conditions: node.entries()?.iter().map(condition).collect::<Outcome<_>>()? })
    }

    pub fn and(&self, more: impl IntoIterator<Item = Condition>) -> Self {
        Self { conditions: self.conditions.iter().cloned().chain(more).collect() }
    }
}
