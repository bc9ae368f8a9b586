//! The keys that tell points apart, and the columns of the results.

use crate::backend::Backend;
use crate::wlan::{Keyword, Metric, Param, Value};
use std::fmt;
use std::sync::Arc;

/// What tells the stations of one point apart.
pub const STATION: &str = "station";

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
}

impl Column {
    /// Whether a spec that was written before this name existed may have declared it as its own.
    pub fn can_be_redeclared(self) -> bool {
        match self {
            Self::Key(Key::Param(param)) => param.position() > Param::LAST_RESERVED.position(),
            Self::Metric(metric) => metric.position() > Metric::LAST_RESERVED.position(),
            Self::Key(_) => false,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Key(key) => key.name(),
            Self::Metric(metric) => metric.word(),
        }
    }
}

impl Coordinate {
    pub fn number(&self) -> Option<f64> {
        if let Self::Value(value) = self { value.number() } else { None }
    }

    pub fn to_json(&self) -> serde_json::Value {
        match self {
            Self::Value(value @ (Value::Number(_) | Value::Flag(_))) => value.to_json(),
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
