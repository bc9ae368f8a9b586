//! Curves through what was kept of one point: its stations, or a distribution.

use super::datum::Reading;
use crate::results::Kept;
use crate::spec::{Along, Lines, Scale};
use crate::stats::Estimate;
use crate::wlan::{Metric, Subject};

/// A value, and how many frames or stations have it.
type Step = (f64, u64);

pub fn stations(kept: &Kept, metric: Metric) -> Vec<Reading> {
    let numbered = (1..).zip(&kept.stations);
    numbered.map(|(number, station)| (Some(f64::from(number)), station.estimate(metric))).collect()
}

/// The distribution that `metric` stands for. `None` if it is empty, as where no frame was delivered.
pub fn distribution(kept: &Kept, metric: Metric, lines: &Lines) -> Option<Vec<Reading>> {
    let steps = match metric.subject() {
        Subject::Delay(direction, wait, _) => kept.delays.get(&(direction, wait))?.clone(),
        _ => pooled_stations(kept, metric),
    };
    (!steps.is_empty()).then(|| staircase(&steps, lines))
}

/// Every station of every run, from the lowest value.
fn pooled_stations(kept: &Kept, metric: Metric) -> Vec<Step> {
    let stations = kept.station_runs.iter().flatten();
    let mut values: Vec<f64> = stations.filter_map(|station| station.get(metric)).collect();
    values.sort_by(f64::total_cmp);
    values.chunk_by(|a, b| a == b).map(|equal| (equal[0], equal.len() as u64)).collect()
}

/// Each step has a corner before it and one after it. A log axis has no place for a share of 0.
fn staircase(steps: &[Step], lines: &Lines) -> Vec<Reading> {
    let all: u64 = steps.iter().map(|(_, count)| count).sum();
    let (mut corners, mut below) = (Vec::new(), 0);
    for &(value, count) in steps {
        for within in [below, below + count] {
            let counted = if lines.x == Along::Tail { all - within } else { within };
            if counted > 0 || lines.y_scale == Scale::Linear {
                corners.push((Some(value), Some(Estimate::exact(counted as f64 / all as f64))));
            }
        }
        below += count;
    }
    corners
}
