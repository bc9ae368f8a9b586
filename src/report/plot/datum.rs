//! The points that a plot shows, and their values.

use crate::plan::{Pick, Points};
use crate::results::Results;
use crate::spec::{Coordinate, Key, Outcome, PlotOptions, Selection};
use crate::stats::Estimate;
use crate::tabular::Cell;
use crate::wlan::Metric;

/// An x and a y, either of which may be null.
pub type Reading = (Option<f64>, Option<Estimate>);

/// A point to plot, and its baseline under `relative_to`.
#[derive(Clone, Copy)]
pub struct Datum {
    pub point: usize,
    baseline: Option<usize>,
    /// From 0, if its own metrics are shown in place of the network's.
    pub station: Option<usize>,
}

impl Datum {
    pub fn all(selection: &Selection, options: &PlotOptions, points: Points) -> Outcome<Vec<Self>> {
        let picks = points.pick(selection)?;
        let datum = |Pick { point, station }: Pick, baseline| Self { point, baseline, station };
        let Some(case) = &options.relative_to else {
            return Ok(picks.into_iter().map(|pick| datum(pick, None)).collect());
        };
        let pairs = points.pair(&picks, Key::Case, &Coordinate::Name(case.clone()), selection)?;
        Ok(pairs.into_iter().map(|(pick, baseline)| datum(pick, Some(baseline))).collect())
    }

    pub fn alone(points: Vec<usize>) -> Vec<Self> {
        points.into_iter().map(|point| Self { point, baseline: None, station: None }).collect()
    }

    pub fn points(data: &[Self]) -> Vec<usize> {
        data.iter().map(|datum| datum.point).collect()
    }

    pub fn value(self, metric: Metric, options: &PlotOptions, results: &Results) -> Option<Estimate> {
        if let Some(param) = options.choice {
            return results.points[self.point].scenario.get(param).number().map(Estimate::exact);
        }
        let Some(baseline) = self.baseline else {
            return results.estimate_at(self.point, self.station, metric);
        };
        let change = results.change_pct(self.point, baseline, self.station, metric)?;
        Some(if options.is_cut { change.scaled(-1.0, 0.0) } else { change })
    }
}

/// The station that a selection picks, if it picks exactly one.
pub fn only_station(selection: &Selection) -> Option<usize> {
    selection
        .filter
        .stations
        .as_ref()
        .filter(|stations| stations.numbers.len() == 1)
        .map(|stations| stations.numbers[0])
}

pub fn x_cell(value: &Coordinate) -> Cell {
    if value.number().is_some() { Cell::count(value) } else { Cell::text(value) }
}
