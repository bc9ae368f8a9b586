//! What `keep` stores of a point: its runs' details, put together.

use super::estimate;
use crate::plan::StationMeans;
use crate::stats::Estimate;
use crate::wlan::{DelayBins, Detail, Details, Direction, Keyword, Metric, Metrics, Transmission, Wait, keyword_enum};
use std::collections::BTreeMap;

keyword_enum!(
    /// The files that hold what was kept.
    KeptFile {
        Stations = "stations.parquet",
        StationRuns = "station_runs.parquet",
        Delays = "delays.parquet",
        Trace = "trace.parquet",
    }
);

#[derive(Clone, Debug, Default)]
pub struct Kept {
    pub stations: Vec<StationSummary>,
    /// By run, and then by station. It is empty in the results of a release that stored only the means.
    pub station_runs: Vec<Vec<Metrics>>,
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
        let station_runs: Vec<Vec<Metrics>> =
            details.into_iter().map(|run| run.stations).filter(|stations| !stations.is_empty()).collect();
        let count = station_runs.first().map_or(0, Vec::len);
        Some(Self {
            stations: (0..count).map(|station| summarise(station, &station_runs)).collect(),
            station_runs,
            delays: delays.into_iter().map(|(key, bins)| (key, bins.bins().collect())).collect(),
            trace,
        })
    }

    pub fn has_only_means_of_stations(&self) -> bool {
        !self.stations.is_empty() && self.station_runs.is_empty()
    }
}

fn summarise(station: usize, station_runs: &[Vec<Metrics>]) -> StationSummary {
    let runs: Vec<Metrics> = station_runs.iter().filter_map(|run| run.get(station).cloned()).collect();
    let first_run = runs.first().cloned().unwrap_or_default();
    let mut summary = StationSummary { first_run, ..StationSummary::default() };
    for &metric in Metric::ALL {
        if let Some(Estimate { value, ci95 }) = estimate(&runs, metric) {
            summary.means.set(metric, value);
            summary.intervals.set(metric, ci95.unwrap_or(f64::NAN));
        }
    }
    summary
}

impl KeptFile {
    /// The word of `keep` that asks for it.
    pub fn detail(self) -> Detail {
        match self {
            Self::Stations | Self::StationRuns => Detail::Stations,
            Self::Delays => Detail::Delays,
            Self::Trace => Detail::Trace,
        }
    }
}
