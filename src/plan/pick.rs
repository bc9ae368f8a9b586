//! What a query shows of a point: the whole network, or one station.

use super::groups::distinct;
use super::point::Point;
use crate::spec::{Key, STATION};
use crate::stats::Estimate;
use crate::wlan::Metric;

#[derive(Clone, Copy, PartialEq)]
pub struct Pick {
    pub point: usize,
    /// From 0, if its own metrics stand in place of the network's.
    pub station: Option<usize>,
}

/// The stored means of single stations.
pub trait StationMeans: Sync {
    fn of_station(&self, point: usize, station: usize, metric: Metric) -> Option<Estimate>;
}

impl Pick {
    /// Each once, in the order of `picks`.
    pub fn points(picks: &[Self]) -> Vec<usize> {
        distinct(picks.iter().map(|pick| pick.point))
    }

    /// As in `HD, nodes=5, station=2`.
    pub fn describe_by(self, keys: &[Key], all: &[Point]) -> String {
        let point = all[self.point].describe_by(keys);
        match self.station {
            None => point,
            Some(station) if point.is_empty() => format!("{STATION}={}", station + 1),
            Some(station) => format!("{point}, {STATION}={}", station + 1),
        }
    }
}
