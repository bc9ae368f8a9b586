//! Values from outside that a metric cannot have. Most are in another unit.

use crate::plan::{About, Caveat, Points};
use crate::spec::{CaveatKind, Place, Problem};
use crate::wlan::{Keyword, Metric, Metrics, Param, Scenario, Subject};
use std::collections::BTreeMap;

/// No number of cells or streams comes near this many times the rate of one link.
const MOST_RATES: f64 = 100.0;
const ROUNDING: f64 = 1e-9;

/// The rest of a sentence that starts with the value.
pub fn why_implausible(metric: Metric, value: f64, scenario: &Scenario) -> Option<&'static str> {
    let info = metric.info();
    if matches!(info.subject, Subject::Declared | Subject::Settling) {
        None
    } else if value < -ROUNDING {
        Some("and cannot be negative; a value that is missing must be empty or null")
    } else if metric.is_probability() && value > 1.0 + ROUNDING {
        Some("and cannot be above 1; 12% is 0.12")
    } else if info.unit == "%" && value > 100.0 + ROUNDING {
        Some("and cannot be above 100")
    } else if info.unit == "Mb/s" && info.subject == Subject::Network && is_beyond_the_rate(value, scenario) {
        Some("far above the data rate; it must be in Mb/s, and not in b/s or kb/s")
    } else {
        None
    }
}

fn is_beyond_the_rate(mbps: f64, scenario: &Scenario) -> bool {
    scenario.get(Param::DataRate).number().is_some_and(|rate| mbps > MOST_RATES * rate)
}

/// A warning for each metric to which a program gave such a value.
pub fn implausible_answers(results: Points) -> Vec<Caveat> {
    let mut warnings = BTreeMap::new();
    for (number, point) in results.all.iter().enumerate().filter(|(_, point)| point.backend.program().is_some()) {
        for &metric in Metric::ALL {
            if let Some((value, reason)) = first_implausible(&results.runs[number], metric, &point.scenario) {
                let warning = warnings.entry((point.backend, metric)).or_insert_with(|| {
                    let finding = format!("at {}, `{metric}` is {value}, {reason}", results.describe(number));
                    let problem = Problem::new(Place::Nowhere, finding);
                    Caveat {
                        metrics: vec![metric],
                        ..Caveat::new(CaveatKind::Implausible, About::Spec, Vec::new(), problem)
                    }
                });
                warning.points.push(number);
            }
        }
    }
    warnings.into_values().collect()
}

fn first_implausible(runs: &[Metrics], metric: Metric, scenario: &Scenario) -> Option<(f64, &'static str)> {
    let mut values = runs.iter().filter_map(|run| run.get(metric));
    values.find_map(|value| Some((value, why_implausible(metric, value, scenario)?)))
}
