//! The values of one run.

use super::details::{DelayBins, Transmission};
use super::keyword::Keyword;
use super::metrics::{Metric, Wait};
use super::options::Direction;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use xxhash_rust::xxh3::xxh3_64;

/// One run's results. A metric that the run lacks is absent, never NaN or infinite.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Metrics {
    /// A bit for each metric. Most runs have a third of them, and a sweep may hold millions of runs.
    present: u64,
    /// Of those that are present, in their order.
    values: Vec<f64>,
    /// A spec's own metrics, each by the hash of its name.
    own: Vec<(u64, f64)>,
    /// What `keep` asked of the run.
    pub details: Option<Box<Details>>,
}

/// Each part is empty unless it was wanted.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Details {
    pub stations: Vec<Metrics>,
    pub delays: BTreeMap<(Direction, Wait), DelayBins>,
    /// Of run 0 only.
    pub trace: Vec<Transmission>,
}

const _: () = assert!(Metric::ALL.len() <= 64, "a run's mask has one bit per metric");

impl Metrics {
    pub fn get(&self, metric: Metric) -> Option<f64> {
        match metric.position() {
            Some(bit) => self.has(bit).then(|| self.values[self.place(bit)]),
            None => self.own.iter().find(|(key, _)| *key == key_of(metric)).map(|&(_, value)| value),
        }
    }

    /// A value that is not finite, such as a ratio with nothing to divide by, is left absent.
    pub fn set(&mut self, metric: Metric, value: f64) {
        let Some(bit) = metric.position() else { return self.set_own(key_of(metric), value) };
        let place = self.place(bit);
        if self.has(bit) {
            self.values.remove(place);
            self.present ^= 1 << bit;
        }
        if value.is_finite() {
            self.values.insert(place, value);
            self.present |= 1 << bit;
        }
    }

    fn set_own(&mut self, key: u64, value: f64) {
        self.own.retain(|(other, _)| *other != key);
        if value.is_finite() {
            self.own.push((key, value));
        }
    }

    fn has(&self, bit: usize) -> bool {
        self.present >> bit & 1 == 1
    }

    fn place(&self, bit: usize) -> usize {
        (self.present & ((1 << bit) - 1)).count_ones() as usize
    }
}

fn key_of(metric: Metric) -> u64 {
    xxh3_64(metric.word().as_bytes())
}
