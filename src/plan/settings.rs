//! The settings that a spec gives one point. In each list, a later one wins.

use super::point::Point;
use super::preset::Offer;
use super::query::Points;
use crate::spec::{Case, Experiment, Setting};
use crate::wlan::{Param, Value};
use std::collections::HashMap;

/// At a `position` of the grid, along which the last axis is the fastest.
pub fn settings_at<'a>(experiment: &'a Experiment, case: &'a Case, mut position: usize) -> Vec<&'a Setting> {
    let mut settings = Vec::from_iter(&experiment.base);
    settings.extend(&case.settings);
    for axis in experiment.axes.iter().rev() {
        settings.extend(&axis.steps[position % axis.steps.len()]);
        position /= axis.steps.len();
    }
    settings.extend(&experiment.overrides);
    settings
}

/// Finds the settings of a point again. A stored point does not know its position in the grid.
pub struct SettingFinder<'a> {
    experiment: &'a Experiment,
    swept: HashMap<(Param, Value), &'a Setting>,
}

impl<'a> SettingFinder<'a> {
    pub fn new(experiment: &'a Experiment) -> Self {
        let mut swept = HashMap::new();
        for setting in experiment.swept_settings() {
            swept.insert((setting.param, setting.value.clone()), setting);
        }
        Self { experiment, swept }
    }

    pub fn settings_of(&self, point: &Point) -> Vec<&'a Setting> {
        let experiment = self.experiment;
        let mut settings = Vec::from_iter(&experiment.base);
        if let Some(case) = experiment.case(&point.case) {
            settings.extend(&case.settings);
        }
        for axis in experiment.axes.iter().rev() {
            for first in &axis.steps[0] {
                let value = point.scenario.get(first.param);
                settings.push(self.swept.get(&(first.param, value)).unwrap_or(&first));
            }
        }
        settings.extend(&experiment.overrides);
        settings
    }
}

/// A value that a preset has set.
pub struct PresetValue {
    pub param: Param,
    pub value: Value,
    /// How many points have taken it.
    pub points: usize,
}

impl Points<'_> {
    /// What the preset of `experiment` has set. The rest of it has given way to the spec.
    pub fn set_by_preset(&self, experiment: &Experiment) -> Vec<PresetValue> {
        let offer = Offer::to(experiment);
        let finder = SettingFinder::new(experiment);
        let mut values: Vec<PresetValue> = Vec::new();
        for point in self.of_experiment(&experiment.name) {
            let own = finder.settings_of(&self.all[point]);
            for Setting { param, value, .. } in offer.taken_with(&own) {
                match values.iter_mut().find(|known| known.param == param && known.value == value) {
                    Some(known) => known.points += 1,
                    None => values.push(PresetValue { param, value, points: 1 }),
                }
            }
        }
        values
    }
}
