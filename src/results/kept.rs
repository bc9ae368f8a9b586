//! What `keep` stores of a point: its runs' details, put together.

use super::estimate;
use crate::plan::StationMeans;
use crate::stats::Estimate;
use crate::wlan::{DelayBins, Detail, Details, Direction, Keyword, Metric, Metrics, Transmission, Wait};
use std::collections::BTreeMap;

#[derive(Clone, Debug, Default)]
pub struct Kept {
    pub stations: Vec<StationSummary>,
    /// Each bin's delay in milliseconds and its frames, from the shortest.
    pub delays: BTreeMap<(Direction, Wait), Vec<(f64, u64)>>,
    pub trace: Vec<Transmission>,
}

#[derive(Clone, Debug, Default)]
pub struct StationSummary {
    pub means: Metrics,
    pub intervals: Metrics,
    /// Where each run has a placement of its own, only these belong to run 0's position.
    pub first_run: Metrics,
}

impl StationSummary {
    pub fn estimate(&self, metric: Metric) -> Option<Estimate> {
        Some(Estimate { value: self.means.get(metric)?, ci95: self.intervals.get(metric) })
    }
}

impl StationMeans for BTreeMap<usize, Kept> {
    fn of_station(&self, point: usize, station: usize, metric: Metric) -> Option<Estimate> {
        self.get(&point)?.stations.get(station)?.estimate(metric)
    }
}

impl Kept {
    /// Takes the details out of `runs`.
    pub fn gather(runs: &mut [Metrics]) -> Option<Self> {
        let mut details: Vec<Details> =
            runs.iter_mut().filter_map(|run| run.details.take()).map(|boxed| *boxed).collect();
        let trace = std::mem::take(&mut details.first_mut()?.trace);
        let mut delays: BTreeMap<_, DelayBins> = BTreeMap::new();
        for (key, bins) in details.iter().flat_map(|run| &run.delays) {
            delays.entry(*key).or_default().merge(bins);
        }
        Some(Self {
            stations: (0..details[0].stations.len()).map(|station| summarise(station, &mut details)).collect(),
            delays: delays.into_iter().map(|(key, bins)| (key, bins.bins().collect())).collect(),
            trace,
        })
    }

    pub fn rows(&self, detail: Detail) -> usize {
        match detail {
            Detail::Stations => self.stations.len(),
            Detail::Delays => self.delays.values().map(Vec::len).sum(),
            Detail::Trace => self.trace.len(),
        }
    }
}

fn summarise(station: usize, details: &mut [Details]) -> StationSummary {
    let runs: Vec<Metrics> =
        details.iter_mut().filter_map(|run| run.stations.get_mut(station).map(std::mem::take)).collect();
    let mut summary =
        StationSummary { first_run: runs.first().cloned().unwrap_or_default(), ..StationSummary::default() };
    for &metric in Metric::ALL {
        if let Some(Estimate { value, ci95 }) = estimate(&runs, metric) {
            summary.means.set(metric, value);
            summary.intervals.set(metric, ci95.unwrap_or(f64::NAN));
        }
    }
    summary
}

pub fn file_of(detail: Detail) -> String {
    format!("{detail}.parquet")
}
