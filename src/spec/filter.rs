//! `where` and `exclude`: conditions on the keys of a point.

use super::key::{Coordinate, Key, STATION};
use super::lists::abridged;
use super::problem::{Outcome, Place, Problem};
use super::reader::Reader;
use super::yaml::{Content, Node};
use super::{range, steps};
use crate::wlan::{Metric, Param};
use std::collections::HashSet;
use std::ops::RangeInclusive;

/// Allows some values of one key, and any number inside an interval.
#[derive(Clone, Debug)]
pub struct Condition {
    pub key: Key,
    pub place: Place,
    values: HashSet<Coordinate>,
    intervals: Vec<RangeInclusive<f64>>,
    /// Ranges that allow only their whole numbers, because they have whole ends and no step.
    whole_spans: Vec<RangeInclusive<f64>>,
}

/// Holds for a point that meets every condition.
#[derive(Clone, Debug, Default)]
pub struct Filter {
    pub conditions: Vec<Condition>,
    /// The stations whose own metrics are wanted in place of the network's.
    pub stations: Option<Stations>,
}

#[derive(Clone, Debug)]
pub struct Stations {
    /// Never empty. They count from 0 here, in rising order.
    pub numbers: Vec<usize>,
    pub place: Place,
}

impl Stations {
    fn read(reader: &Reader, node: &Node) -> Outcome<Self> {
        let mut numbers = Vec::new();
        for item in node.items() {
            let listed = if range::is_range(item) { reader.expand_range(item)? } else { vec![item.number()?] };
            if listed.iter().any(|&number| number.fract() != 0.0 || number < 1.0) {
                return Err(Problem::new(item.place, "this is no station").help("stations count from 1"));
            }
            numbers.extend(listed.into_iter().map(|number| number as usize - 1));
        }
        numbers.sort_unstable();
        numbers.dedup();
        if numbers.is_empty() {
            return Err(
                Problem::new(node.place, "`station` has no values").help("give at least one, or remove the key")
            );
        }
        Ok(Self { numbers, place: node.place })
    }

    pub fn check_metric(&self, metric: Metric) -> Outcome<()> {
        check_is_of_stations(metric, self.place)
    }
}

/// Refuses a metric that only a whole network has.
pub fn check_is_of_stations(metric: Metric, place: Place) -> Outcome<()> {
    if metric.applies_to_one_station() {
        return Ok(());
    }
    Err(Problem::new(place, format!("a station has no `{metric}` of its own"))
        .help("it has throughputs, delays, backlogs, and its chances of collision and loss"))
}

impl Condition {
    pub fn any_of(key: Key, values: impl IntoIterator<Item = Coordinate>, place: Place) -> Self {
        Self { key, place, values: values.into_iter().collect(), intervals: Vec::new(), whole_spans: Vec::new() }
    }

    pub fn one(key: Key, value: Coordinate, place: Place) -> Self {
        Self::any_of(key, [value], place)
    }

    pub(super) fn read(reader: &Reader, key: Key, node: &Node) -> Outcome<Self> {
        // A case may be called `null`.
        let items = if node.is_null() { std::slice::from_ref(node) } else { node.items() };
        let values: Outcome<Vec<Coordinate>> = match key {
            Key::Param(param) => return Self::read_parameter(reader, param, node),
            Key::Backend => items.iter().map(|item| Ok(reader.declared.read_backend(item)?.into())).collect(),
            Key::Experiment | Key::Case => items.iter().map(read_name).collect(),
        };
        Ok(Self::any_of(key, values?, node.place))
    }

    fn read_parameter(reader: &Reader, param: Param, node: &Node) -> Outcome<Self> {
        let mut condition = Self::any_of(Key::Param(param), [], node.place);
        for item in reader.items(param, node)? {
            match range::stepless_span(item)? {
                Some(span) if steps::has_fractional_end(&span) => condition.intervals.push(span),
                span => {
                    let settings = reader.expand(param, item)?;
                    condition.values.extend(settings.into_iter().map(|setting| Coordinate::Value(setting.value)));
                    condition.whole_spans.extend(span);
                }
            }
        }
        Ok(condition)
    }

    pub fn allows(&self, value: &Coordinate) -> bool {
        self.values.contains(value) || self.intervals.iter().any(|interval| lies_in(interval, value))
    }

    /// The first allowed value or interval, as text, that has nothing of `present`.
    pub fn first_absent(&self, present: &[Coordinate]) -> Option<String> {
        let known: HashSet<&Coordinate> = present.iter().collect();
        let value = self.values.iter().filter(|value| !known.contains(value)).map(Coordinate::to_string).min();
        let interval = self.intervals.iter().find(|interval| !present.iter().any(|value| lies_in(interval, value)));
        value.or(interval.map(|interval| format!("{{from: {}, to: {}}}", interval.start(), interval.end())))
    }

    pub fn steps_by_whole_numbers(&self) -> bool {
        !self.whole_spans.is_empty()
    }

    /// A warning if a range steps over some of `present`, which its writer may have meant it to hold.
    pub fn stepped_over(&self, present: &[Coordinate]) -> Option<Problem> {
        self.whole_spans.iter().find_map(|span| {
            let missed: Vec<_> = present.iter().filter(|value| lies_in(span, value) && !self.allows(value)).collect();
            let message = format!("a range steps by 1, so it passes over `{}` {}", self.key.name(), abridged(&missed));
            let help = format!(
                "for all between its ends, write `{{from: {}, to: {}.000001}}`; `step: 1` keeps it as it is",
                span.start(),
                span.end()
            );
            (!missed.is_empty()).then(|| Problem::new(self.place, message).help(help))
        })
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

fn lies_in(interval: &RangeInclusive<f64>, value: &Coordinate) -> bool {
    value.number().is_some_and(|number| interval.contains(&number))
}

fn read_name(item: &Node) -> Outcome<Coordinate> {
    match &item.content {
        Content::Null(text) if !text.is_empty() => Ok(Coordinate::Name(text.as_str().into())),
        _ => Ok(Coordinate::Name(item.text()?.into())),
    }
}

impl Filter {
    pub(super) fn read(reader: &Reader, node: &Node) -> Outcome<Self> {
        let mut filter = Self::default();
        for entry in node.entries()? {
            if entry.key.eq_ignore_ascii_case(STATION) {
                filter.stations = Some(Stations::read(reader, &entry.value)?);
            } else {
                let key = reader.declared.key(entry.place, &entry.key, Some(&entry.value))?;
                filter.conditions.push(Condition::read(reader, key, &entry.value)?);
            }
        }
        Ok(filter)
    }

    pub fn and(&self, more: impl IntoIterator<Item = Condition>) -> Self {
        Self { conditions: self.conditions.iter().cloned().chain(more).collect(), stations: self.stations.clone() }
    }

    /// For where `station` would be ignored. `context` is as in `in an exclude`.
    pub(super) fn refuse_stations(&self, context: &str) -> Outcome<()> {
        let Some(stations) = &self.stations else { return Ok(()) };
        Err(Problem::new(stations.place, format!("`{STATION}` has no effect {context}")).help("remove it"))
    }
}
