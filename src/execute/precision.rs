//! The stopping rule of `precision`. It looks at runs in order and stops only between
//! fixed batches, so how many a point gets depends on nothing but their values.
//!
//! Stopping when an interval looks narrow makes it a little too narrow. With two equally likely values of ρ at 2 nodes
//! and `relative: 0.1`, the interval held the true mean for 92% of 3,000 seeds, not 95%.

use crate::spec::Precision;
use crate::stats::{Estimate, Sample};

const BATCH: u32 = 16;
/// Fewer values can agree by luck, and stopping just then gives an interval that misses the mean.
const FEWEST_TRUSTED: u32 = 16;

/// The interval over the one asked for, or `None` if no run has the metric.
fn slack(precision: Precision, estimate: Option<Estimate>) -> Option<f64> {
    let Estimate { value, ci95 } = estimate?;
    Some(ci95.map_or(f64::INFINITY, |half| if half == 0.0 { 0.0 } else { half / (precision.relative * value.abs()) }))
}

/// The runs at which the rule stops. While `known` does not tell that yet, it is a guess at how many are worth
/// computing, which does not affect where the rule stops.
///
/// `known` is the metric in the first runs of a point that asks for at least `first`.
pub fn runs_wanted(precision: Precision, first: u32, mut known: impl Iterator<Item = Option<f64>>) -> u32 {
    let (mut sample, mut seen, mut batch_end, mut guess) = (Sample::default(), 0, first.max(2), 0);
    loop {
        for _ in seen..batch_end {
            let Some(value) = known.next() else {
                return batch_end.max(guess).min(precision.max_runs);
            };
            if let Some(value) = value {
                sample.push(value);
            }
        }
        seen = batch_end;
        let slack = slack(precision, sample.estimate());
        let is_settled = match slack {
            Some(slack) => slack <= 1.0 && sample.count() >= FEWEST_TRUSTED as usize,
            None => seen >= FEWEST_TRUSTED,
        };
        if is_settled || seen >= precision.max_runs {
            return seen;
        }
        // The interval shrinks with the square root of the runs.
        let more = f64::from(seen) * slack.map_or(0.0, |slack| (slack * slack - 1.0).clamp(0.0, 3.0));
        guess = seen.saturating_add(more as u32 / BATCH * BATCH);
        batch_end = (seen + BATCH).min(precision.max_runs);
    }
}

pub fn is_precise(precision: Precision, estimate: Estimate) -> bool {
    slack(precision, Some(estimate)).is_some_and(|slack| slack <= 1.0)
}
