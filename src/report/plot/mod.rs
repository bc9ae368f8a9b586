//! Line plots, heat maps and maps: `layout` picks the points, `chart` gives them values and looks, and `frame` has the axes.

mod axis;
mod chart;
mod colour_bar;
mod curve;
mod frame;
mod heatmap;
mod inside;
mod layout;
mod legend;
mod looks;
mod map;
mod peers;
mod style;

pub use axis::Axis;
pub use chart::Chart;
pub use heatmap::{Cells, heatmap};
pub use layout::Layout;
pub use legend::{Entries, Legend};
pub use map::{map, map_subject};
pub use style::PALETTE;

use super::canvas::Picture;
use super::naming::{title, with_unit};
use crate::plan::Points;
use crate::results::Results;
use crate::spec::{Along, Column, Coordinate, Delay, Key, Lines, Outcome, PlotOptions, Selection, Style};
use crate::stats::Estimate;
use crate::tabular::Cell;
use crate::wlan::{Detail, Keyword, Metric};

/// A point to plot, and its baseline under `relative_to`.
#[derive(Clone, Copy)]
struct Datum {
    point: usize,
    baseline: Option<usize>,
    /// From 0, if its own metrics are shown in place of the network's.
    station: Option<usize>,
}

impl Datum {
    fn all(selection: &Selection, options: &PlotOptions, points: Points) -> Outcome<Vec<Self>> {
        let selected = points.select(selection)?;
        let wholes = match &options.relative_to {
            Some(case) => {
                let pairs = points.pair(&selected, Key::Case, &Coordinate::Name(case.clone()), selection)?;
                pairs
                    .into_iter()
                    .map(|(point, baseline)| Self { point, baseline: Some(baseline), station: None })
                    .collect()
            }
            None => Self::alone(selected),
        };
        let mut data = Vec::new();
        for whole in wholes {
            data.extend(
                points.stations_of(whole.point, selection).into_iter().map(|station| Self { station, ..whole }),
            );
        }
        Ok(data)
    }

    fn alone(points: Vec<usize>) -> Vec<Self> {
        points.into_iter().map(|point| Self { point, baseline: None, station: None }).collect()
    }

    fn points(data: &[Self]) -> Vec<usize> {
        data.iter().map(|datum| datum.point).collect()
    }

    fn value(self, metric: Metric, options: &PlotOptions, results: &Results) -> Option<Estimate> {
        if let Some(param) = options.choice {
            return results.points[self.point].scenario.get(param).number().map(Estimate::exact);
        }
        match self.baseline {
            Some(baseline) => results.change_pct(self.point, baseline, self.station, metric),
            None => results.estimate_at(self.point, self.station, metric),
        }
    }
}

/// The station that a selection picks, if it picks exactly one.
fn only_station(selection: &Selection) -> Option<usize> {
    selection
        .filter
        .stations
        .as_ref()
        .filter(|stations| stations.numbers.len() == 1)
        .map(|stations| stations.numbers[0])
}

fn x_cell(value: &Coordinate) -> Cell {
    if value.number().is_some() { Cell::count(value) } else { Cell::text(value) }
}

/// The titles of a line plot's axes, unless the spec gives them.
fn titles(lines: &Lines, station: Option<usize>) -> (String, String) {
    let delay = match lines.y[..] {
        [only] => with_unit(metric_label(only, lines), "ms"),
        _ => "Delay (ms)".to_owned(),
    };
    let value = value_title(&lines.y, &lines.options, station);
    match lines.x {
        Along::Column(column) => (title(column), value),
        Along::Stations => ("Station".to_owned(), value),
        Along::Cdf => (delay, "Share of frames within the delay".to_owned()),
        Along::Tail => (delay, "Share of frames that take longer".to_owned()),
    }
}

fn metric_label(metric: Metric, lines: &Lines) -> &str {
    let (labels, label) = (&lines.options.labels, metric.info().label);
    match Delay::with_mean(metric).filter(|_| lines.x.detail() == Some(Detail::Delays)) {
        Some(delay) => labels.get(delay.word()).unwrap_or(label.trim_end_matches(", mean")),
        None => labels.get(metric.word()).unwrap_or(label),
    }
}

/// The title of the axis or colour bar that shows `metrics`, of one `station` or else of the network.
fn value_title(metrics: &[Metric], options: &PlotOptions, station: Option<usize>) -> String {
    if let Some(param) = options.choice {
        return format!("{}, best", title(Column::Key(Key::Param(param))));
    }
    let label = match metrics {
        [only] => options.labels.get(&only.to_string()).unwrap_or(only.info().label),
        _ if metrics.iter().all(|metric| metric.info().unit == "ms") => "Delay",
        _ if metrics.iter().all(|metric| metric.info().unit == "Mb/s") => "Throughput",
        _ => "Value",
    };
    let label = station.map_or(label.to_owned(), |station| format!("{label} of station {}", station + 1));
    match &options.relative_to {
        Some(case) => format!("{label}, change from {} (%)", options.labels.show(case)),
        None => with_unit(&label, metrics[0].info().unit),
    }
}

pub fn overlay(selection: &Selection, lines: &Lines, style: Style, [old, new]: [&Results; 2]) -> Outcome<Picture> {
    let mut chart = Chart::new(selection, lines, &[], new)?;
    if let Ok(before) = Chart::new(selection, lines, &[], old) {
        chart.add_old(before);
    }
    chart.draw(style)
}
