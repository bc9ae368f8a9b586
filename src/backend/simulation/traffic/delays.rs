//! The distribution of delays, in bounded memory.

use crate::wlan::{Microseconds, Picoseconds, Statistic};
use hdrhistogram::Histogram;

/// Three significant digits put a percentile within 0.1% of a recorded delay.
const SIGNIFICANT_DIGITS: u8 = 3;
/// Two put it within 0.5%, in an eighth of the memory.
const COARSE_DIGITS: u8 = 2;
const PICOSECONDS_PER_NANOSECOND: u64 = 1000;

#[derive(Default)]
pub struct Delays {
    nanoseconds: Option<Histogram<u64>>,
    total: u128,
    count: u64,
    is_coarse: bool,
}

impl Delays {
    /// For one of what may be thousands of stations.
    pub fn coarse() -> Self {
        Self { is_coarse: true, ..Self::default() }
    }

    pub fn record(&mut self, delay: Picoseconds, frames: u32) {
        if self.nanoseconds.is_none() {
            self.nanoseconds = Histogram::new(if self.is_coarse { COARSE_DIGITS } else { SIGNIFICANT_DIGITS }).ok();
        }
        if let Some(histogram) = &mut self.nanoseconds {
            // It grows to fit, and no delay that the clock can hold is too large for it.
            histogram.record_n(delay / PICOSECONDS_PER_NANOSECOND, frames.into()).ok();
        }
        self.total += u128::from(delay) * u128::from(frames);
        self.count += u64::from(frames);
    }

    /// The mean is exact.
    pub fn statistic(&self, statistic: Statistic) -> Option<Microseconds> {
        let histogram = self.nanoseconds.as_ref()?;
        Some(Microseconds::from_picoseconds(match statistic {
            Statistic::Mean => (self.total / u128::from(self.count)) as Picoseconds,
            Statistic::Percentile(percent) => {
                let nanoseconds = histogram.value_at_quantile(f64::from(percent) / 100.0);
                histogram.median_equivalent(nanoseconds) * PICOSECONDS_PER_NANOSECOND
            }
        }))
    }
}
