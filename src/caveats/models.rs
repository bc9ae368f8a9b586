//! Holds each analytic model against `analytic-cascade`, and that one to the range where it was validated.

use super::suspect::{Suspect, rounded};
use crate::backend::{Backend, Engine};
use crate::plan::Caveat;
use crate::spec::CaveatKind;
use crate::wlan::{Duplex, Metric, Metrics};

const LEAST_VALIDATED_WINDOW: u32 = 16;
const LARGEST_VALIDATED_GROWTH: u32 = 256;
const LARGEST_RATE_ERROR: f64 = 0.02;
/// `analytic-cascade` knows small probabilities less well than rates.
const LARGEST_PROBABILITY_RATIO: f64 = 1.5;
const LEAST_PROBABILITY_ERROR: f64 = 1e-3;

const RATES: [Metric; 4] = [Metric::Throughput, Metric::DownlinkThroughput, Metric::UplinkThroughput, Metric::Latency];
const PROBABILITIES: [Metric; 2] = [Metric::Collision, Metric::Drop];
const USE_THE_CASCADE: &str = "use `analytic-cascade` or `simulation` there";

pub fn doubts(suspect: Suspect) -> Vec<Caveat> {
    let (point, scenario) = (suspect.point(), suspect.scenario());
    if let Some(doubt) = unvalidated(suspect) {
        return vec![doubt];
    }
    let seed =
        suspect.results.spec.seed_of(&point.experiment).filter(|_| point.backend != Backend::MOST_ACCURATE_MODEL);
    let Some(seed) = seed else { return Vec::new() };
    // The error hardly depends on the loads, so the first run's stand for all.
    let reference = Backend::MOST_ACCURATE_MODEL.evaluate(scenario, seed, 0..1, Engine::Auto).remove(0);
    let own = &suspect.runs()[0];
    let used = PROBABILITIES.into_iter().filter(|metric| suspect.used.contains(metric));
    rate_error(suspect, own, &reference)
        .into_iter()
        .chain(used.filter_map(|metric| probability_error(suspect, own, &reference, metric)))
        .collect()
}

fn unvalidated(suspect: Suspect) -> Option<Caveat> {
    let scenario = suspect.scenario();
    let (first, last) = (scenario.backoff().cw_min, scenario.window(scenario.last_stage()));
    let finding = if scenario.nodes == 2 && scenario.duplex == Duplex::Full {
        // That case has an exact answer.
        return None;
    } else if first < LEAST_VALIDATED_WINDOW {
        format!("has `cw_min: {first}`, and no model is validated below {LEAST_VALIDATED_WINDOW}")
    } else if last > LARGEST_VALIDATED_GROWTH * first {
        format!(
            "has windows from {first} to {last}, and no model is validated past {LARGEST_VALIDATED_GROWTH} times the first"
        )
    } else {
        return None;
    };
    Some(Caveat {
        metrics: suspect.present(RATES.into_iter().chain(PROBABILITIES).chain([Metric::TauAp, Metric::TauSta])),
        finding,
        advice: Some("use `simulation` there".into()),
        severity: -f64::from(first),
        ..suspect.caveat(CaveatKind::Unvalidated)
    })
}

fn rate_error(suspect: Suspect, own: &Metrics, reference: &Metrics) -> Option<Caveat> {
    let (ours, theirs) = (own.get(Metric::Throughput)?, reference.get(Metric::Throughput)?);
    // Latency goes with the inverse.
    let error = f64::max(ours / theirs, theirs / ours) - 1.0;
    (error > LARGEST_RATE_ERROR).then(|| Caveat {
        metrics: RATES.into(),
        finding: format!("gives {} Mb/s, where `analytic-cascade` gives {}", rounded(ours), rounded(theirs)),
        advice: Some(USE_THE_CASCADE.into()),
        severity: error,
        ..suspect.caveat(CaveatKind::ModelError)
    })
}

fn probability_error(suspect: Suspect, own: &Metrics, reference: &Metrics, metric: Metric) -> Option<Caveat> {
    let (ours, theirs) = (own.get(metric)?, reference.get(metric)?);
    let error = (ours - theirs).abs();
    if error <= LEAST_PROBABILITY_ERROR || ours.max(theirs) <= LARGEST_PROBABILITY_RATIO * ours.min(theirs) {
        return None;
    }
    let finding = format!("gives a {metric} of {}, where `analytic-cascade` gives {}", rounded(ours), rounded(theirs));
    Some(Caveat {
        metrics: vec![metric],
        finding,
        advice: Some(USE_THE_CASCADE.into()),
        severity: error,
        ..suspect.caveat(CaveatKind::ModelError)
    })
}
