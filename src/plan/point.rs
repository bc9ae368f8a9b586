//! One scenario on one backend.

use crate::backend::Backend;
use crate::spec::{Condition, Coordinate, Filter, Key};
use crate::wlan::{Metric, Param, Scenario};
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq)]
pub struct Point {
    pub experiment: Arc<str>,
    /// Empty in an experiment without cases.
    pub case: Arc<str>,
    pub backend: Backend,
    pub scenario: Scenario,
}

impl Point {
    pub fn is_sampled(&self) -> bool {
        self.backend.is_sampled(&self.scenario)
    }

    /// Whether `precision` applies. A data file has only its rows.
    pub fn can_add_runs(&self) -> bool {
        self.is_sampled() && self.backend.data_file().is_none()
    }

    /// The runs asked for, before `precision` adds any.
    pub fn runs(&self) -> u32 {
        if self.is_sampled() { self.scenario.runs } else { 1 }
    }

    /// What would give `metric` a value, if it is sure to be null here.
    pub fn way_to_get(&self, metric: Metric) -> Option<String> {
        self.backend.way_to_get(metric, &self.scenario)
    }

    pub fn get(&self, key: Key) -> Coordinate {
        match key {
            Key::Experiment => Coordinate::Name(self.experiment.clone()),
            Key::Case => Coordinate::Name(self.case.clone()),
            Key::Backend => self.backend.into(),
            Key::Param(param) => Coordinate::Value(self.scenario.get(param)),
        }
    }

    pub fn coordinates(&self, keys: &[Key]) -> Vec<Coordinate> {
        keys.iter().map(|&key| self.get(key)).collect()
    }

    pub fn matches(&self, filter: &Filter) -> bool {
        filter.conditions.iter().all(|condition| self.meets(condition))
    }

    pub(super) fn meets(&self, condition: &Condition) -> bool {
        condition.allows(&self.get(condition.key))
    }

    /// As in `symmetry, HD, analytic, nodes=5`.
    pub fn describe(&self, swept: impl Iterator<Item = Param>) -> String {
        let mut keys = vec![Key::Experiment, Key::Case, Key::Backend];
        keys.extend(swept.map(Key::Param));
        self.describe_by(&keys)
    }

    pub fn describe_by(&self, keys: &[Key]) -> String {
        let mut parts = Vec::new();
        for &key in keys {
            let value = self.get(key);
            parts.push(match key {
                Key::Param(param) => format!("{param}={value}"),
                _ => value.to_string(),
            });
        }
        parts.retain(|part| !part.is_empty());
        parts.join(", ")
    }
}
