//! Warnings about results that were computed rightly and may still mislead.

use super::output;
use crate::execute::imprecise_points;
use crate::results::Results;
use crate::wlan::Metric;

const MOST_POINTS_NAMED: usize = 5;
/// No delay can exceed its run, so one that comes this near is probably cut short.
const LONGEST_TRUSTED_SHARE: f64 = 0.2;
const TAILS: [Metric; 4] =
    [Metric::UplinkAccessP99, Metric::DownlinkAccessP99, Metric::UplinkTotalP99, Metric::DownlinkTotalP99];

pub fn warn(results: &Results) {
    warn_of(results, imprecision(results));
    warn_of(results, cut_delays(results));
}

fn warn_of(results: &Results, mut doubts: impl Iterator<Item = (usize, String)>) {
    for (point, doubt) in doubts.by_ref().take(MOST_POINTS_NAMED) {
        output::warning(&format!("{} {doubt}", results.query().describe(point)));
    }
    let more = doubts.count();
    if more > 0 {
        output::warning(&format!("and likewise {more} more"));
    }
}

fn imprecision(results: &Results) -> impl Iterator<Item = (usize, String)> {
    imprecise_points(results).into_iter().map(|(point, precision)| {
        let metric = precision.metric;
        let Some(mean) = results.estimate(point, metric) else {
            return (point, format!("has no {metric}, so `precision` added no runs to it"));
        };
        let reached = mean.ci95.unwrap_or(f64::INFINITY) / mean.value.abs();
        let shortfall = format!("{metric} at ±{reached:.2e} of its mean, not ±{:e}", precision.relative);
        (
            point,
            format!(
                "hit the cap of `max_runs: {}` with {shortfall}; raise `max_runs` or `duration_s`",
                precision.max_runs
            ),
        )
    })
}

fn cut_delays(results: &Results) -> impl Iterator<Item = (usize, String)> {
    results.points.iter().enumerate().filter(|(_, point)| point.scenario.measure_delay).filter_map(|(index, point)| {
        let run_ms = 1e3 * (point.scenario.warmup.at_most().0 + point.scenario.duration.0);
        let mut tails = TAILS.into_iter().filter_map(|metric| Some((metric, results.estimate(index, metric)?.value)));
        let (metric, delay) = tails.find(|(_, delay)| *delay > LONGEST_TRUSTED_SHARE * run_ms)?;
        let advice = "so its delays are probably too low; raise `warmup_s`";
        Some((index, format!("has a {metric} of {delay:.0} in runs of {run_ms:.0} ms, {advice}")))
    })
}
