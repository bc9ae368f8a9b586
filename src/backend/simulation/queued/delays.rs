//! The distribution of delays, in bounded memory.

use crate::wlan::{Microseconds, Picoseconds};
use hdrhistogram::Histogram;

/// Three significant digits put a percentile within 0.1% of a recorded delay.
const SIGNIFICANT_DIGITS: u8 = 3;
const PICOSECONDS_PER_NANOSECOND: u64 = 1000;

#[derive(Default)]
pub struct Delays {
    nanoseconds: Option<Histogram<u64>>,
    total: u128,
    count: u64,
}

impl Delays {
    pub fn record(&mut self, delay: Picoseconds, frames: u32) {
        if self.nanoseconds.is_none() {
            self.nanoseconds = Histogram::new(SIGNIFICANT_DIGITS).ok();
        }
        if let Some(histogram) = &mut self.nanoseconds {
            // It grows to fit, and no delay that the clock can hold is too large for it.
            histogram.record_n(delay / PICOSECONDS_PER_NANOSECOND, frames.into()).ok();
        }
        self.total += u128::from(delay) * u128::from(frames);
        self.count += u64::from(frames);
    }

    /// The exact mean, the median, and the 95th and 99th percentile.
    pub fn summary(&self) -> Option<[Microseconds; 4]> {
        let histogram = self.nanoseconds.as_ref()?;
        let quantile =
            |share| histogram.median_equivalent(histogram.value_at_quantile(share)) * PICOSECONDS_PER_NANOSECOND;
        let mean = (self.total / u128::from(self.count)) as Picoseconds;
        Some([mean, quantile(0.5), quantile(0.95), quantile(0.99)].map(Microseconds::from_picoseconds))
    }
}
