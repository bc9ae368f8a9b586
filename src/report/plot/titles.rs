//! The titles of axes and colour bars.

use crate::report::naming::{title, with_unit};
use crate::spec::{Along, Column, Delay, Key, Lines, PlotOptions};
use crate::wlan::{Detail, Keyword, Metric};

/// The titles of a line plot's x and y.
pub fn titles(lines: &Lines, station: Option<usize>) -> [String; 2] {
    let delay = match lines.y[..] {
        [only] => with_unit(metric_label(only, lines), "ms"),
        _ => "Delay (ms)".to_owned(),
    };
    let value = value_title(&lines.y, &lines.options, station);
    let (x, y) = match lines.x {
        Along::Column(column) => (title(column), value),
        Along::Stations => ("Station".to_owned(), value),
        Along::Cdf => (delay, "Share of frames within the delay".to_owned()),
        Along::Tail => (delay, "Share of frames that take longer".to_owned()),
    };
    [lines.options.x_label.clone().unwrap_or(x), lines.options.y_label.clone().unwrap_or(y)]
}

/// The delay whose distribution is shown, where `metric` stands for that.
fn distribution_of(metric: Metric, lines: &Lines) -> Option<Delay> {
    Delay::with_mean(metric).filter(|_| lines.x.detail() == Some(Detail::Delays))
}

/// As the spec calls it.
pub fn metric_name(metric: Metric, lines: &Lines) -> &'static str {
    distribution_of(metric, lines).map_or(metric.word(), Delay::word)
}

pub fn metric_label(metric: Metric, lines: &Lines) -> &str {
    let label = metric.info().label;
    let usual = if distribution_of(metric, lines).is_some() { label.trim_end_matches(", mean") } else { label };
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
        Some(case) => format!("{label}, change from {} (%)", options.labels.show(case)),
        None => with_unit(&label, metrics[0].info().unit),
    }
}
