//! Values that rest on too few frames, events or runs.

use super::suspect::{Suspect, rounded};
use crate::execute::is_precise;
use crate::plan::Caveat;
use crate::results::frames_delivered;
use crate::spec::CaveatKind;
use crate::tabular::{Precision, format_number};
use crate::wlan::{Direction, Duplex, Metric, RetryLimit, Scenario, Statistic, Subject};

/// With five frames beyond it, a run's 99th percentile of an exponential tail is about 4% low.
const FEWEST_FRAMES_BEYOND: f64 = 5.0;
/// An event that n trials never saw has a chance below 3/n, with 95% confidence.
const RULE_OF_THREE: f64 = 3.0;

fn frames_in_all_runs(suspect: Suspect, direction: Direction) -> f64 {
    suspect.runs().iter().map(|run| frames_delivered(run, suspect.scenario(), direction)).sum()
}

pub fn few_frames(suspect: Suspect) -> Vec<Caveat> {
    if !suspect.scenario().measure_delay {
        return Vec::new();
    }
    Direction::BOTH.into_iter().filter_map(|direction| few_frames_in(suspect, direction)).collect()
}

fn few_frames_in(suspect: Suspect, direction: Direction) -> Option<Caveat> {
    // The frames of a burst meet the same queue, and so count as one.
    let burst = suspect.scenario().offered(direction).largest_burst();
    let what = if burst > 1 { "bursts" } else { "frames" };
    let frames = frames_in_all_runs(suspect, direction) / suspect.runs().len() as f64 / f64::from(burst);
    let needed = |percent: u8| FEWEST_FRAMES_BEYOND * 100.0 / f64::from(100 - percent);
    let metrics = suspect.present(Metric::all_about(|subject| {
        matches!(subject, Subject::Delay(way, _, Statistic::Percentile(percent)) if way == direction && frames < needed(percent))
    }));
    (!metrics.is_empty()).then(|| Caveat {
        metrics,
        finding: format!("has {frames:.0} {direction} {what} in a run, and a 99th percentile needs {}", needed(99)),
        advice: Some("raise `duration_s`, since more runs do not help".into()),
        severity: -frames,
        ..suspect.caveat(CaveatKind::FewFrames)
    })
}

pub fn never_seen(suspect: Suspect) -> Vec<Caveat> {
    let is_unseen = |metric: &&Metric| can_happen(**metric, suspect.scenario()) && suspect.mean(**metric) == Some(0.0);
    suspect.used.iter().filter(is_unseen).map(|&metric| upper_bound(suspect, metric)).collect()
}

fn upper_bound(suspect: Suspect, metric: Metric) -> Caveat {
    let trials = trials(suspect, metric);
    let bound = (RULE_OF_THREE / trials).min(1.0);
    let shown = format_number(bound, Precision::Significant(2));
    Caveat {
        metrics: vec![metric],
        finding: format!(
            "has a {metric} of 0 in {} trials, which only shows that it is below {shown}",
            rounded(trials)
        ),
        advice: Some("quote that 95% bound, or raise `runs` or `duration_s`".into()),
        severity: bound,
        ..suspect.caveat(CaveatKind::NeverSeen)
    }
}

/// An aggregate is several arrivals, but collides or is dropped as one.
fn trials(suspect: Suspect, metric: Metric) -> f64 {
    let [uplink, downlink] = Direction::BOTH.map(|direction| frames_in_all_runs(suspect, direction));
    let scenario = suspect.scenario();
    let bursts =
        |direction| scenario.arrivals_per_second(direction) / f64::from(scenario.offered(direction).largest_burst());
    let arrivals = bursts(Direction::Uplink) + bursts(Direction::Downlink);
    let frames = uplink / suspect.mean(Metric::Gamma).unwrap_or(1.0) + downlink;
    let transmissions = frames / suspect.mean(Metric::FramesPerAmpdu).unwrap_or(1.0);
    match metric {
        Metric::QueueLoss => arrivals * scenario.duration.0 * suspect.runs().len() as f64,
        // A reply is no attempt.
        Metric::Collision if scenario.duplex == Duplex::Full => transmissions / 2.0,
        _ => transmissions,
    }
}

/// Whether `metric` is the chance of an event that the protocol allows here.
fn can_happen(metric: Metric, scenario: &Scenario) -> bool {
    let sending_aps = scenario.active_stations(Direction::Downlink).min(scenario.cell_count());
    let senders = scenario.active_stations(Direction::Uplink) + sending_aps;
    let can_collide = senders > 1 && (scenario.stations() > 1 || !scenario.is_full_duplex(0));
    let can_fail = can_collide || scenario.has_errors();
    match metric {
        Metric::Collision => can_collide,
        Metric::Drop => {
            can_fail && scenario.roles().any(|role| scenario.backoff_of(role).retry_limit != RetryLimit::Unlimited)
        }
        Metric::QueueLoss => true,
        _ => false,
    }
}

pub fn imprecise(suspect: Suspect) -> Option<Caveat> {
    let experiment = suspect.results.spec.experiment(&suspect.point().experiment)?;
    let precision = experiment.precision.filter(|_| suspect.point().can_add_runs())?;
    let metric = precision.metric;
    let (finding, advice, severity) = match suspect.results.estimate(suspect.index, metric) {
        None => (format!("has no {metric}, so `precision` could not judge it"), "name another metric", 0.0),
        Some(mean) if is_precise(precision, mean) => return None,
        Some(mean) => {
            let reached = mean.ci95.unwrap_or(f64::INFINITY) / mean.value.abs();
            let shortfall = format!("{metric} at ±{reached:.2e} of its mean, not ±{:e}", precision.relative);
            let finding = format!("hit the cap of `max_runs: {}` with {shortfall}", precision.max_runs);
            (finding, "raise `max_runs` or `duration_s`", reached)
        }
    };
    Some(Caveat {
        metrics: vec![metric],
        finding,
        advice: Some(advice.into()),
        severity,
        ..suspect.caveat(CaveatKind::Imprecise)
    })
}
