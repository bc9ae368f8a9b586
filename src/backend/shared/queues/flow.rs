//! What happened to one direction's frames in one phase of a run.

use super::delays::Delays;
use crate::wlan::{DelayBins, Metric, Metrics, Microseconds, Picoseconds, Subject, Wait};
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Flow {
    /// Whether any station's queue is fed by arrivals.
    pub is_poisson: bool,
    /// By station, those that overflowed included.
    pub arrivals: Vec<u64>,
    pub overflows: u64,
    /// Frames that left their queue, by `Fate`.
    #[cfg(test)]
    pub departures: [u64; 2],
    /// The integral of the frames held over time.
    pub(super) frame_picoseconds: u128,
    /// The same up to the middle of the phase, and how long that is.
    pub(super) first_half: (u128, Picoseconds),
    pub(super) access_delays: Delays,
    pub(super) total_delays: Delays,
    /// Under `keep: delays`.
    pub bins: Option<BTreeMap<Wait, DelayBins>>,
    /// Under `keep: stations`, the same for each station alone.
    pub by_station: Vec<Flow>,
}

impl Flow {
    pub(super) fn of_one_station(is_poisson: bool) -> Self {
        Self { is_poisson, arrivals: vec![0], ..Self::default() }
    }

    /// Adds the backlogs, delays and queue loss of an uplink and a downlink flow.
    pub fn add_metrics(flows: [&Self; 2], elapsed: Picoseconds, metrics: &mut Metrics) {
        for metric in Metric::all_about(|subject| subject != Subject::Network) {
            let value = match metric.subject() {
                Subject::Backlog(direction) => flows[direction as usize].backlog(elapsed),
                Subject::Delay(direction, wait, statistic) => {
                    flows[direction as usize].delays(wait).statistic(statistic).map(Microseconds::milliseconds)
                }
                Subject::Overflow => {
                    let arrivals: u64 = flows.iter().flat_map(|flow| &flow.arrivals).sum();
                    Some((flows[0].overflows + flows[1].overflows) as f64 / arrivals as f64)
                }
                _ => None,
            };
            if let Some(value) = value {
                metrics.set(metric, value);
            }
        }
    }

    /// Of frames that were delivered. Kept delays need no `measure_delay`.
    #[inline]
    pub(super) fn record(&mut self, station: usize, wait: Wait, delay: Picoseconds, frames: u32, is_measured: bool) {
        if let Some(bins) = &mut self.bins {
            bins.entry(wait).or_default().record(delay, frames);
        }
        if is_measured {
            self.delays_mut(wait).record(delay, frames);
            if let Some(own) = self.by_station.get_mut(station) {
                own.delays_mut(wait).record(delay, frames);
            }
        }
    }

    fn delays_mut(&mut self, wait: Wait) -> &mut Delays {
        match wait {
            Wait::Access => &mut self.access_delays,
            Wait::Total => &mut self.total_delays,
        }
    }

    /// The mean frames held. A saturated queue has no such number.
    fn backlog(&self, elapsed: Picoseconds) -> Option<f64> {
        self.is_poisson.then(|| self.frame_picoseconds as f64 / elapsed as f64)
    }

    /// The mean frames held in the second half, less that in the first.
    pub fn backlog_drift(&self, elapsed: Picoseconds) -> Option<f64> {
        let (early, half) = self.first_half;
        let late = self.frame_picoseconds - early;
        self.is_poisson.then(|| late as f64 / (elapsed - half) as f64 - early as f64 / half as f64)
    }

    fn delays(&self, wait: Wait) -> &Delays {
        match wait {
            Wait::Access => &self.access_delays,
            Wait::Total => &self.total_delays,
        }
    }
}
