//! Curves through what was kept of one point.

use super::datum::Reading;
use crate::results::Kept;
use crate::spec::{Along, Scale};
use crate::stats::Estimate;
use crate::wlan::{Metric, Subject};

pub fn stations(kept: &Kept, metric: Metric) -> Vec<Reading> {
    (1..).zip(&kept.stations).map(|(number, station)| (Some(f64::from(number)), station.estimate(metric))).collect()
}

/// The staircase of the distribution whose mean is `metric`. `None` if no frame was delivered.
pub fn distribution(kept: &Kept, metric: Metric, along: Along, y_scale: Scale) -> Option<Vec<Reading>> {
    let Subject::Delay(direction, wait, _) = metric.subject() else { return None };
    let bins = kept.delays.get(&(direction, wait)).filter(|bins| !bins.is_empty())?;
    let all: u64 = bins.iter().map(|(_, frames)| frames).sum();
    let (mut corners, mut within) = (Vec::new(), 0);
    for &(delay, frames) in bins {
        for within in [within, within + frames] {
            let counted = if along == Along::Tail { all - within } else { within };
            if counted > 0 || y_scale == Scale::Linear {
                corners.push((Some(delay), Some(Estimate::exact(counted as f64 / all as f64))));
            }
        }
        within += frames;
    }
    Some(corners)
}
