//! Refuses to `keep` more than fits in memory, where it stays until the results are written.

use super::point::Point;
use crate::spec::{Experiment, Outcome, Problem, Spec};
use crate::wlan::Detail;

/// At up to 300 bytes each.
const MOST_STATION_RUNS: u64 = 2_000_000;
/// At up to 200 kB each.
const MOST_RUNS_WITH_DELAYS: u64 = 10_000;
/// At up to 15 kB each, with their part of the file.
const MOST_TRACES: u64 = 50_000;

pub fn check(spec: &Spec, points: &[Point]) -> Outcome<()> {
    let mut totals = [(Detail::Stations, 0), (Detail::Delays, 0), (Detail::Trace, 0)];
    for experiment in &spec.experiments {
        for (detail, total) in &mut totals {
            if experiment.keep.has(*detail) {
                *total += count(experiment, *detail, points);
                check_one(experiment, *detail, *total)?;
            }
        }
    }
    Ok(())
}

/// In the unit of that detail's limit.
fn count(experiment: &Experiment, detail: Detail, points: &[Point]) -> u64 {
    let mut count = 0;
    for point in points {
        if point.experiment != experiment.name || !point.backend.is_simulator() {
            continue;
        }
        let runs = match experiment.precision {
            Some(precision) => u64::from(precision.max_runs),
            None => u64::from(point.runs()),
        };
        count += match detail {
            Detail::Stations => runs * point.scenario.stations() as u64,
            Detail::Delays => runs,
            Detail::Trace => 1,
        };
    }
    count
}

pub fn check_one(experiment: &Experiment, detail: Detail, asked: u64) -> Outcome<()> {
    const FEWER_RUNS: &str = ", or use fewer and longer runs; `precision` counts at its cap";
    let (limit, what, way_out) = match detail {
        Detail::Stations => (MOST_STATION_RUNS, "stations × runs", FEWER_RUNS),
        Detail::Delays => (MOST_RUNS_WITH_DELAYS, "runs", FEWER_RUNS),
        Detail::Trace => (MOST_TRACES, "points", ""),
    };
    if asked <= limit {
        return Ok(());
    }
    let message = format!("`keep: {detail}` covers {asked} {what}, over the limit of {limit}");
    let help = format!("keep it in a smaller experiment{way_out}");
    Err(Problem::new(experiment.place, message).help(help))
}
