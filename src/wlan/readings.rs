//! The values of one run.

use super::{Details, Keyword, Metric};
use serde::{Deserialize, Serialize};

/// One run's results. A metric that the run lacks is absent, never NaN or infinite.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Metrics {
    /// A bit for each metric. Most runs have a third of them, and a sweep may hold millions of runs.
    present: u64,
    /// Of those that are present, in their order.
    values: Vec<f64>,
    /// What `keep` asked of the run.
    pub details: Option<Box<Details>>,
}

const _: () = assert!(Metric::ALL.len() <= 64, "a run's mask has one bit per metric");

impl Metrics {
    pub fn get(&self, metric: Metric) -> Option<f64> {
        self.has(metric).then(|| self.values[self.position(metric)])
    }

    /// A value that is not finite, such as a ratio with nothing to divide by, is left absent.
    pub fn set(&mut self, metric: Metric, value: f64) {
        let position = self.position(metric);
        if self.has(metric) {
            self.values.remove(position);
            self.present ^= 1 << metric as u32;
        }
        if value.is_finite() {
            self.values.insert(position, value);
            self.present |= 1 << metric as u32;
        }
    }

    fn has(&self, metric: Metric) -> bool {
        self.present >> metric as u32 & 1 == 1
    }

    fn position(&self, metric: Metric) -> usize {
        (self.present & ((1 << metric as u32) - 1)).count_ones() as usize
    }
}
