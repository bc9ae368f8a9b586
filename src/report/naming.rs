//! Columns and values as a reader sees them.

use crate::spec::{Column, Coordinate, Key, Labels};
use crate::tabular::for_readers;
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

/// As in a legend: `HD`, `ρ = 0.3`, `Slot time = 9 µs`.
pub fn setting(key: Key, value: &Coordinate, labels: &Labels) -> String {
    let Key::Param(param) = key else { return labels.show(value) };
    let (label, unit) = label_and_unit(Column::Key(key));
    let shown = value.number().map_or_else(|| value.to_string(), for_readers);
    match (labels.get(key.name()), value) {
        (own, Coordinate::Value(Value::Word(word))) => {
            labels.get(word).map_or(format!("{}: {word}", own.unwrap_or(label)), str::to_owned)
        }
        (Some(own), _) => format!("{own} = {shown}"),
        (None, _) if param == Param::Rho => format!("ρ = {shown}"),
        (None, _) => format!("{label} = {shown} {unit}").trim_end().to_owned(),
    }
}
