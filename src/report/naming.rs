//! Columns and values as a reader sees them.

use crate::spec::{Column, Coordinate, Key, Labels};
use crate::wlan::{Param, Value};

/// A column's label and unit.
pub fn label_and_unit(column: Column) -> (&'static str, &'static str) {
    match column {
        Column::Metric(metric) => (metric.info().label, metric.info().unit),
        Column::Key(Key::Param(param)) => (param.info().label, param.info().unit),
        Column::Key(Key::Experiment) => ("Experiment", ""),
        Column::Key(Key::Case) => ("Case", ""),
        Column::Key(Key::Backend) => ("Backend", ""),
    }
}

pub fn with_unit(label: &str, unit: &str) -> String {
    if unit.is_empty() { label.to_owned() } else { format!("{label} ({unit})") }
}

pub fn title(column: Column) -> String {
    let (label, unit) = label_and_unit(column);
    with_unit(label, unit)
}

/// As in a legend: `HD`, `ρ = 0.3`, `cw_min = 16`.
pub fn setting(key: Key, value: &Coordinate, labels: &Labels) -> String {
    match (key, value) {
        (Key::Param(Param::Rho), _) => format!("{} = {value}", labels.get(key.name()).unwrap_or("ρ")),
        (Key::Param(param), Coordinate::Value(Value::Number(_))) if param.is_own() => {
            format!("{} = {value}", labels.get(key.name()).unwrap_or(param.info().label))
        }
        (Key::Param(param), Coordinate::Value(Value::Word(word))) => {
            labels.get(word).map_or(format!("{param} = {word}"), str::to_owned)
        }
        (Key::Param(param), _) => format!("{} = {value}", labels.show(param)),
        _ => labels.show(value),
    }
}
