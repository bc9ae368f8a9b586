//! The distribution of delays, in bounded memory.

use crate::wlan::{Microseconds, Picoseconds, Statistic};
use hdrhistogram::Histogram;

/// Three significant digits put a percentile within 0.1% of a recorded delay.
const SIGNIFICANT_DIGITS: u8 = 3;
/// A histogram takes about 100 kB, and each of thousands of stations may have four. So a few delays are only listed.
const MOST_LISTED: usize = 2048;
const PICOSECONDS_PER_NANOSECOND: u64 = 1000;

#[derive(Default)]
pub struct Delays {
    /// Delays in nanoseconds, each with its frames, until there is a histogram.
    listed: Vec<(u64, u32)>,
    nanoseconds: Option<Histogram<u64>>,
    total: u128,
    count: u64,
}

impl Delays {
    pub fn record(&mut self, delay: Picoseconds, frames: u32) {
        self.total += u128::from(delay) * u128::from(frames);
        self.count += u64::from(frames);
        let nanoseconds = delay / PICOSECONDS_PER_NANOSECOND;
        if let Some(histogram) = &mut self.nanoseconds {
            // It grows to fit, and no delay that the clock can hold is too large for it.
            histogram.record_n(nanoseconds, frames.into()).ok();
            return;
        }
        self.listed.push((nanoseconds, frames));
        if self.listed.len() > MOST_LISTED {
            self.nanoseconds = histogram_of(&std::mem::take(&mut self.listed));
        }
    }

    /// The mean is exact.
    pub fn statistic(&self, statistic: Statistic) -> Option<Microseconds> {
        let delay = match (statistic, &self.nanoseconds) {
            _ if self.count == 0 => return None,
            (Statistic::Mean, _) => (self.total / u128::from(self.count)) as Picoseconds,
            (Statistic::Percentile(percent), Some(histogram)) => percentile(histogram, percent),
            (Statistic::Percentile(percent), None) => percentile(&histogram_of(&self.listed)?, percent),
        };
        Some(Microseconds::from_picoseconds(delay))
    }
}

fn histogram_of(listed: &[(u64, u32)]) -> Option<Histogram<u64>> {
    let mut histogram = Histogram::new(SIGNIFICANT_DIGITS).ok()?;
    for &(nanoseconds, frames) in listed {
        histogram.record_n(nanoseconds, frames.into()).ok();
    }
    Some(histogram)
}

fn percentile(histogram: &Histogram<u64>, percent: u8) -> Picoseconds {
    let nanoseconds = histogram.value_at_quantile(f64::from(percent) / 100.0);
    histogram.median_equivalent(nanoseconds) * PICOSECONDS_PER_NANOSECOND
}
