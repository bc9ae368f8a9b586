//! The keys that tell points apart, and the columns of the results.

use super::hints::for_parameter_name;
use super::yaml::{Node, Place};
use super::{Outcome, Problem};
use crate::backend::Backend;
use crate::wlan::{Keyword, Metric, Param, Value};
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

    /// `value` is what was written under the name, for the hint.
    pub(super) fn named(place: Place, name: &str, value: Option<&Node>) -> Outcome<Self> {
        let unknown = || {
            Problem::unknown(place, "parameter", name, Self::all().map(Self::name))
                .or_better(for_parameter_name(name, value))
        };
        Self::all().find(|key| key.is_called(name)).ok_or_else(unknown)
    }

    pub(super) fn read(node: &Node) -> Outcome<Self> {
        Self::named(node.place, node.scalar()?, None)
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
        let unknown = || {
            Problem::unknown(place, "metric or parameter", name, Self::all().map(Self::name))
                .or_better(for_parameter_name(name, None))
        };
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
