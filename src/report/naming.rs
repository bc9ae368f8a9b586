//! Columns and values as a reader sees them.

use crate::spec::{Column, Coordinate, Key, Labels};
use crate::stats::Estimate;
use crate::tabular::{Precision, counted, for_readers, format_number};
use crate::wlan::{Cell, Listing, Param, Position, Value};
use std::cmp::Ordering;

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

/// With a true minus, and none on what rounds to zero.
pub fn for_figure(value: f64, precision: Precision) -> String {
    let text = format_number(value, precision);
    text.replace('-', if text.parse() == Ok(0.0) { "" } else { "−" })
}

/// The decimals that reach the first digit of `size`.
pub fn decimals_down_to(size: f64) -> usize {
    if size > 0.0 { (-libm::log10(size).floor()).clamp(0.0, 12.0) as usize } else { 0 }
}

/// Enough for three digits of the largest value, and for no more than the first digit of the widest interval.
pub fn shared_decimals(estimates: impl Iterator<Item = Estimate> + Clone) -> usize {
    let largest = estimates.clone().map(|estimate| estimate.value.abs()).fold(0.0, f64::max);
    let widest = estimates.filter_map(|estimate| estimate.ci95).fold(0.0, f64::max);
    decimals_down_to((largest / 100.0).max(widest.min(largest / 10.0)))
}

pub fn with_unit(label: &str, unit: &str) -> String {
    if unit.is_empty() { label.to_owned() } else { format!("{label} ({unit})") }
}

pub fn title(column: Column) -> String {
    let (label, unit) = label_and_unit(column);
    with_unit(label, unit)
}

/// Numbers in rising order, and then words.
pub fn in_order(first: &Coordinate, second: &Coordinate) -> Ordering {
    let place = |value: &Coordinate| value.number().unwrap_or(f64::INFINITY);
    place(first).total_cmp(&place(second))
}

pub fn are_numbers(values: &[Coordinate]) -> bool {
    values.iter().all(|value| value.number().is_some())
}

/// As in a table or a plot's CSV: `HD`, `ρ = 0.3`, `Slot time = 9 µs`.
pub fn setting(key: Key, value: &Coordinate, labels: &Labels) -> String {
    let (Key::Param(param), Coordinate::Value(value)) = (key, value) else { return labels.show(value) };
    let (label, unit) = label_and_unit(Column::Key(key));
    match (labels.get(key.name()), value) {
        (own, Value::Word(word)) => labels.get(word).map_or(format!("{}: {word}", own.unwrap_or(label)), str::to_owned),
        (Some(own), _) => format!("{own} = {}", printed(value, "", labels)),
        (None, _) if param == Param::Rho => format!("ρ = {}", printed(value, "", labels)),
        (None, _) => format!("{label} = {}", printed(value, unit, labels)),
    }
}

/// A legend says a longer name once, in its title, and not in each entry.
const LONGEST_NAME_IN_AN_ENTRY: usize = 12;

/// A key's value in a legend.
pub struct Brief {
    /// The key's name, if `entry` leaves that to the legend's title.
    pub title: Option<&'static str>,
    pub entry: String,
}

impl Brief {
    pub fn of(key: Key, value: &Coordinate, labels: &Labels) -> Self {
        let (Key::Param(param), Coordinate::Value(plain)) = (key, value) else {
            return Self::whole(labels.show(value));
        };
        if let (Value::Word(_) | Value::Flag(_), Some(own)) = (plain, labels.get(&plain.to_string())) {
            return Self::whole(own.to_owned());
        }
        let (label, unit) = label_and_unit(Column::Key(key));
        let shown = |unit| spelt(plain, unit, labels);
        match (labels.get(key.name()), param, plain) {
            (Some(own), ..) => Self::whole(format!("{own} = {}", shown(""))),
            (None, Param::Rho, _) => Self::whole(format!("ρ = {}", shown(""))),
            (None, Param::Nodes, &Value::Number(nodes)) => Self::whole(counted(nodes as usize, "node")),
            (None, Param::Cells, &Value::Number(cells)) => Self::whole(counted(cells as usize, "cell")),
            _ if label.chars().count() <= LONGEST_NAME_IN_AN_ENTRY => Self::whole(format!("{label} = {}", shown(unit))),
            _ => Self { title: Some(label), entry: shown(unit) },
        }
    }

    fn whole(entry: String) -> Self {
        Self { title: None, entry }
    }
}

/// As on an axis, whose title has the unit.
pub fn on_axis(value: &Coordinate, labels: &Labels) -> String {
    match value {
        Coordinate::Value(value @ (Value::Word(_) | Value::PerNode(_))) => spelt(value, "", labels),
        other => category(other, labels),
    }
}

/// Like `printed`, but a spec's words are spelt as in a paper.
fn spelt(value: &Value, unit: &str, labels: &Labels) -> String {
    match value {
        Value::Word(word) if labels.get(word).is_none() => match *word {
            "dcf" | "difs" | "eifs" | "fhss" => word.to_uppercase(),
            "rts_cts" => "RTS/CTS".to_owned(),
            _ => word.replace('_', " "),
        },
        Value::PerNode(listing) => by_node(&listing.map(|value| spelt(value, unit, labels))),
        _ => printed(value, unit, labels),
    }
}

/// As in a table, whose title has the unit.
pub fn category(value: &Coordinate, labels: &Labels) -> String {
    match value {
        Coordinate::Value(value @ (Value::PerNode(_) | Value::Choice(_) | Value::Cells(_))) => {
            printed(value, "", labels)
        }
        plain => labels.show(plain),
    }
}

/// In words, where a spec has a map.
pub fn printed(value: &Value, unit: &str, labels: &Labels) -> String {
    match value {
        Value::Number(number) => format!("{} {unit}", for_readers(*number)).trim_end().to_owned(),
        Value::Word(word) => labels.show(word),
        Value::PerNode(listing) => by_node(&listing.map(|value| printed(value, unit, labels))),
        Value::Choice(values) => {
            format!("one of {}", values.iter().map(|&value| for_readers(value)).collect::<Vec<_>>().join(", "))
        }
        Value::Cells(cells) => cells.0.iter().map(positions).collect::<Vec<_>>().join("; "),
        Value::Flag(_) | Value::Formula(_) => value.to_string(),
    }
}

/// As in `8 (AP), 32 (stations 1–2), 16 (others)`.
fn by_node(listing: &Listing<String>) -> String {
    let mut parts = Vec::from_iter(listing.ap.as_ref().map(|value| format!("{value} (AP)")));
    let runs: Vec<&[String]> = listing.stations.chunk_by(|first, second| first == second).collect();
    let mut last = 0;
    for run in &runs {
        let first = last + 1;
        last += run.len();
        parts.push(match run.len() {
            // A list of all stations needs no numbers.
            1 if runs.len() == listing.stations.len() && listing.ap.is_none() && listing.rest.is_none() => {
                run[0].clone()
            }
            1 => format!("{} (station {first})", run[0]),
            _ => format!("{} (stations {first}–{last})", run[0]),
        });
    }
    parts.extend(listing.rest.as_ref().map(|value| match (&listing.ap, runs.len()) {
        (None, 0) => value.clone(),
        (Some(_), 0) => format!("{value} (stations)"),
        _ => format!("{value} (others)"),
    }));
    parts.join(", ")
}

fn positions(cell: &Cell) -> String {
    let at = |position: &Position| format!("({}, {})", for_readers(position.x), for_readers(position.y));
    format!("AP {} with {}", at(&cell.ap), cell.stations.iter().map(at).collect::<Vec<_>>().join(", "))
}
