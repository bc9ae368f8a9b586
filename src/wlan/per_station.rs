//! A parameter that is the same for every station, or listed for each.

use super::value::{Field, Value};
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq)]
pub enum PerStation<T> {
    Same(T),
    Each(Arc<[T]>),
}

impl<T: Copy> PerStation<T> {
    /// `station` counts from 0.
    pub fn at(&self, station: usize) -> T {
        match self {
            Self::Same(value) => *value,
            Self::Each(values) => values[station],
        }
    }

    /// The one value, or each station's.
    pub fn values(&self) -> &[T] {
        match self {
            Self::Same(value) => std::slice::from_ref(value),
            Self::Each(values) => values,
        }
    }
}

impl<T: Field> Field for PerStation<T> {
    fn to_value(&self) -> Value {
        match self {
            Self::Same(value) => value.to_value(),
            Self::Each(values) => Value::PerStation(values.iter().map(T::to_value).collect()),
        }
    }

    fn from_value(value: &Value) -> Option<Self> {
        match value {
            Value::PerStation(values) => values.iter().map(T::from_value).collect::<Option<_>>().map(Self::Each),
            one => T::from_value(one).map(Self::Same),
        }
    }
}
