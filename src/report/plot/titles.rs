//! The titles of axes and colour bars.

use crate::report::naming::{title, with_unit};
use crate::spec::{Along, Column, Distribution, Key, Lines, PlotOptions};
use crate::wlan::{Keyword, Metric};

/// The titles of a line plot's x and y.
pub fn titles(lines: &Lines, station: Option<usize>) -> [String; 2] {
    let x = match lines.x {
        Along::Column(column) => title(column),
        Along::Stations => "Station".to_owned(),
        Along::Cdf | Along::Tail => distribution_title(lines),
    };
    let y = match lines.x {
        Along::Cdf if lines.pools_stations() => "Share of stations at or below".to_owned(),
        Along::Tail if lines.pools_stations() => "Share of stations that get more".to_owned(),
        Along::Cdf => "Share of frames within the delay".to_owned(),
        Along::Tail => "Share of frames that take longer".to_owned(),
        Along::Column(_) | Along::Stations => value_title(&lines.y, &lines.options, station),
    };
    [lines.options.x_label.clone().unwrap_or(x), lines.options.y_label.clone().unwrap_or(y)]
}

fn distribution_title(lines: &Lines) -> String {
    match lines.y[..] {
        [first, ..] if lines.y.len() == 1 || lines.pools_stations() => {
            with_unit(metric_label(first, lines), first.info().unit)
        }
        _ => "Delay (ms)".to_owned(),
    }
}

/// As the spec calls it.
pub fn metric_name(metric: Metric, lines: &Lines) -> &'static str {
    lines.distribution(metric).map_or(metric.word(), Distribution::word)
}

pub fn metric_label(metric: Metric, lines: &Lines) -> &str {
    let usual = match lines.distribution(metric) {
        None => metric.info().label,
        Some(Distribution::StationThroughput) => "Throughput of a station",
        Some(_) => metric.info().label.trim_end_matches(", mean"),
    };
    lines.options.labels.get(metric_name(metric, lines)).unwrap_or(usual)
}

/// The title of the axis or colour bar that shows `metrics`, of one `station` or else of the network.
pub fn value_title(metrics: &[Metric], options: &PlotOptions, station: Option<usize>) -> String {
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
        Some(case) if options.is_cut => format!("{label}, cut from {} (%)", options.labels.show(case)),
        Some(case) => format!("{label}, change from {} (%)", options.labels.show(case)),
        None => with_unit(&label, metrics[0].info().unit),
    }
}
