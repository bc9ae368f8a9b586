//! Whether runs had forgotten their start, judged by what they measured.

use super::suspect::{Suspect, rounded};
use crate::plan::Caveat;
use crate::spec::CaveatKind;
use crate::stats::Sample;
use crate::wlan::{Direction, Metric, Statistic, Subject, Warmup};

/// Each doubling that is gained stands for about one attempt that a settled network would not have made.
const LARGEST_BACKOFF_DRIFT: f64 = 0.01;
/// In steps per flow. Among four crowded cells, this much goes with a tenth of the worst stations' throughput.
const LARGEST_RATE_DRIFT: f64 = 0.2;
/// Shares of the mean backlog: for the runs' mean drift, and for the root mean square of single runs' drifts.
const LARGEST_TREND: f64 = 0.1;
const LARGEST_SWING: f64 = 0.3;
/// No delay can exceed its run, so one that comes this near is probably cut short.
const LONGEST_TRUSTED_SHARE: f64 = 0.2;

fn is_about_access(subject: Subject) -> bool {
    !matches!(subject, Subject::Settling | Subject::Offer | Subject::Placement)
}

fn is_about_queues(subject: Subject) -> bool {
    matches!(subject, Subject::Delay(..) | Subject::Backlog(_) | Subject::Overflow)
}

fn sample(suspect: Suspect, metric: Metric) -> Sample {
    suspect.runs().iter().filter_map(|run| run.get(metric)).collect()
}

/// Its mean, if that is not 0 by its 95% interval. One run has to be believed.
fn trend(sample: Sample) -> Option<f64> {
    sample.estimate().filter(|mean| mean.ci95.is_none_or(|half| mean.value.abs() > half)).map(|mean| mean.value)
}

fn longer_warmup(suspect: Suspect) -> &'static str {
    match suspect.scenario().warmup {
        Warmup::Fixed(_) => "use `warmup_s: auto`, or raise `warmup_s`",
        Warmup::Auto => "raise `duration_s`",
    }
}

pub fn stages(suspect: Suspect) -> Option<Caveat> {
    let drift = trend(sample(suspect, Metric::BackoffDrift)).filter(|drift| drift.abs() > LARGEST_BACKOFF_DRIFT)?;
    let follows_from_rho = |metric: &Metric| matches!(metric, Metric::Phi | Metric::Gamma | Metric::Utilization);
    Some(Caveat {
        metrics: suspect.present(Metric::all_about(is_about_access).filter(|metric| !follows_from_rho(metric))),
        finding: format!("had backoff stages that were still moving, by {} per attempt", rounded(drift)),
        advice: Some(longer_warmup(suspect).into()),
        severity: drift.abs(),
        ..suspect.caveat(CaveatKind::Unsettled)
    })
}

/// A link that seldom gets a turn needs many seconds to find its rate.
pub fn rates(suspect: Suspect) -> Option<Caveat> {
    // The rates of one run wander by more than the limit.
    let drifts = Some(sample(suspect, Metric::RateDrift)).filter(|_| suspect.runs().len() > 1)?;
    let drift = trend(drifts).filter(|drift| drift.abs() > LARGEST_RATE_DRIFT)?;
    Some(Caveat {
        metrics: suspect.present(Metric::all_about(is_about_access)),
        finding: format!("had rates that were still adapting, by {} steps per flow", rounded(drift)),
        advice: Some(
            "raise `warmup_s` to a number, since `auto` does not wait for rates; crowded cells can need 60".into(),
        ),
        severity: drift.abs(),
        ..suspect.caveat(CaveatKind::Unsettled)
    })
}

/// The directions share the channel, so one that moves shifts the other's delays too.
pub fn queues(suspect: Suspect) -> Option<Caveat> {
    let doubts = Direction::BOTH.into_iter().filter_map(|direction| moving_backlog(suspect, direction));
    doubts.max_by(|a, b| a.severity.total_cmp(&b.severity)).or_else(|| jam(suspect))
}

fn jam(suspect: Suspect) -> Option<Caveat> {
    let excess =
        suspect.mean(Metric::JamExcess).filter(|&frames| frames > 0.0 && suspect.scenario().warmup != Warmup::Auto)?;
    Some(Caveat {
        metrics: suspect.present(Metric::all_about(is_about_queues)),
        finding: format!("stayed calm, but holds {} frames more for good once it is congested", rounded(excess)),
        advice: Some(
            "the load is above what a jammed network carries; use `warmup_s: auto`, or lower `queue_frames`".into(),
        ),
        severity: excess,
        ..suspect.caveat(CaveatKind::Unsettled)
    })
}

fn moving_backlog(suspect: Suspect, direction: Direction) -> Option<Caveat> {
    let (backlog, drifts) =
        (suspect.mean(Metric::backlog(direction))?, sample(suspect, Metric::backlog_drift(direction)));
    // A smaller drift is single frames or bursts coming and going.
    let least_drift = f64::from(suspect.scenario().offered(direction).largest_burst());
    let exceeds = |frames: f64, share: f64| frames.abs() > least_drift.max(share * backlog);
    let (size, finding, advice) = match trend(drifts) {
        Some(drift) if exceeds(drift, LARGEST_TREND) => {
            let (early, late) = (rounded(backlog - drift / 2.0), rounded(backlog + drift / 2.0));
            (
                drift.abs(),
                format!("had its {direction} backlog go from {early} to {late} frames while measured"),
                longer_warmup(suspect),
            )
        }
        // A backlog that wanders so slowly also forgets its start slowly.
        _ if exceeds(drifts.root_mean_square(), LARGEST_SWING) => {
            let swing = drifts.root_mean_square();
            let finding = format!(
                "had its {direction} backlog of {} frames swing by {} within a run",
                rounded(backlog),
                rounded(swing)
            );
            (swing, finding, "raise `duration_s`, with `warmup_s: auto`")
        }
        _ => return None,
    };
    let metrics = suspect.present(Metric::all_about(is_about_queues));
    Some(Caveat {
        metrics,
        finding,
        advice: Some(advice.into()),
        severity: size / backlog,
        ..suspect.caveat(CaveatKind::Unsettled)
    })
}

pub fn cap(suspect: Suspect) -> Option<Caveat> {
    let runs = suspect.runs();
    let capped = runs.iter().filter(|run| run.get(Metric::WarmupUsed) == Some(Warmup::CAP.0)).count();
    let is_saturated = suspect.scenario().is_saturated();
    let is_affected = |subject| if is_saturated { subject != Subject::Settling } else { is_about_queues(subject) };
    (capped > 0).then(|| Caveat {
        metrics: suspect.present(Metric::all_about(is_affected)),
        finding: format!("still depended on its start after {} s, in {capped} of {} runs", Warmup::CAP.0, runs.len()),
        advice: Some(
            "the network may have a calm and a jammed state; lower `queue_frames`, or give `warmup_s` a longer time"
                .into(),
        ),
        severity: capped as f64 / runs.len() as f64,
        ..suspect.caveat(CaveatKind::WarmupCap)
    })
}

pub fn cut_short(suspect: Suspect) -> Option<Caveat> {
    let scenario = suspect.scenario();
    let warmup = suspect.mean(Metric::WarmupUsed).unwrap_or(scenario.warmup.at_most().0);
    let run_ms = 1e3 * (warmup + scenario.duration.0);
    let tails = Metric::all_about(|subject| matches!(subject, Subject::Delay(.., Statistic::Percentile(99))));
    let tails = tails.filter_map(|metric| Some((metric, suspect.mean(metric)?)));
    let long: Vec<(Metric, f64)> = tails.filter(|(_, delay)| *delay > LONGEST_TRUSTED_SHARE * run_ms).collect();
    let &(metric, delay) = long.iter().max_by(|a, b| a.1.total_cmp(&b.1))?;
    let is_cut = |subject| long.iter().any(|(tail, _)| is_same_wait(tail.subject(), subject));
    Some(Caveat {
        metrics: suspect.present(Metric::all_about(is_cut)),
        finding: format!("has a {metric} of {delay:.0} in runs of {run_ms:.0} ms, so its delays are probably too low"),
        advice: Some("raise `warmup_s`".into()),
        severity: delay / run_ms,
        ..suspect.caveat(CaveatKind::CutShort)
    })
}

fn is_same_wait(first: Subject, second: Subject) -> bool {
    matches!((first, second), (Subject::Delay(way, wait, _), Subject::Delay(other_way, other_wait, _)) if (way, wait) == (other_way, other_wait))
}
