//! Compares one metric at one point: it names the kinds of comparison, chooses one, and applies it.

use super::criteria::{Criteria, Status, Tolerance};
use super::side::Side;
use crate::results::Results;
use crate::stats::{Difference, MedianTest, Sample, sign_test};
use crate::wlan::{Metric, keyword_enum};

/// With this many runs a mean is bell-shaped, even if single runs are not.
const MANY_RUNS: usize = 32;

keyword_enum!(Method { Tolerance = "tolerance", Paired = "paired t-test", Welch = "Welch's t-test" });

pub struct Change {
    pub metric: Metric,
    pub old: f64,
    pub new: f64,
    /// Of new minus old.
    pub ci95: Option<f64>,
    pub p_value: Option<f64>,
    pub method: Method,
    pub status: Status,
}

impl Change {
    /// `None` from an old value of 0.
    pub fn percent_of_old(&self, amount: f64) -> Option<f64> {
        Some(100.0 * amount / self.old.abs()).filter(|percent| percent.is_finite())
    }

    pub fn percent(&self) -> Option<f64> {
        self.percent_of_old(self.new - self.old)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Comparison {
    /// No noise separates the two sides: both are fixed, or they are one formula on the same loads.
    Noiseless,
    /// Runs of one number have the same seed and loads.
    Paired,
    /// The same seed picks from other values of ρ, so runs of one number are related, but not alike.
    PairedOverOtherLoads,
    /// One side has no noise, and stands for any number of equal runs.
    AgainstFixed,
    /// Runs under different seeds.
    Independent,
    /// A side is the rows of a data file.
    Measured,
}

/// The values that are compared. Unless they are `Independent` or `Measured`, both lists are equally long, and in step.
struct Values {
    old: Vec<f64>,
    new: Vec<f64>,
}

pub struct Sides<'a> {
    old: Side<'a>,
    new: Side<'a>,
}

impl<'a> Sides<'a> {
    pub fn new(old: (&'a Results, usize), new: (&'a Results, usize)) -> Self {
        Self { old: Side::new(old.0, old.1), new: Side::new(new.0, new.1) }
    }

    /// `None` if the two are identical. Whether a t-test means `Changed` is left to Holm's method.
    pub fn compare(&self, metric: Metric, criteria: Criteria) -> Option<Change> {
        let (old, new) = (self.old.observations(metric), self.new.observations(metric));
        let all = Values { old: old.values(), new: new.values() };
        let Some(shared) = old.shared_runs(&new) else { return self.compare_measurements(metric, all, criteria) };
        let shared = Values::of_pairs(shared);
        let comparison = self.choose(metric, shared.old.len());
        let tolerance = match comparison {
            _ if criteria.exact => Tolerance::NONE,
            Comparison::Noiseless => criteria.tolerance,
            _ => Tolerance::ROUNDING,
        };
        if shared.agree_within(tolerance) {
            if shared.old.len() == all.old.len().max(all.new.len()) {
                return None;
            }
            // One side only has more of the same runs.
            if comparison == Comparison::Noiseless || self.old.seed == self.new.seed {
                return Some(all.change(metric, if criteria.exact { Status::Changed } else { Status::WithinNoise }));
            }
        }
        Some(match comparison {
            Comparison::Noiseless if shared.old.is_empty() => all.change(metric, Status::Changed),
            Comparison::Noiseless => shared.change(metric, Status::Changed),
            Comparison::Paired | Comparison::PairedOverOtherLoads => self.test(comparison, metric, &shared, criteria),
            Comparison::AgainstFixed => {
                self.test(comparison, metric, &self.with_fixed_side_repeated(metric, all), criteria)
            }
            Comparison::Independent | Comparison::Measured => self.test(comparison, metric, &all, criteria),
        })
    }

    /// Every row of a data file counts, and none has a partner.
    fn compare_measurements(&self, metric: Metric, all: Values, criteria: Criteria) -> Option<Change> {
        let tolerance = if criteria.exact { Tolerance::NONE } else { Tolerance::ROUNDING };
        if all.old.len() == all.new.len() && all.agree_within(tolerance) {
            return None;
        }
        Some(if self.old.is_fixed(metric) || self.new.is_fixed(metric) {
            self.test(Comparison::AgainstFixed, metric, &self.with_fixed_side_repeated(metric, all), criteria)
        } else {
            self.test(Comparison::Measured, metric, &all, criteria)
        })
    }

    fn choose(&self, metric: Metric, shared_runs: usize) -> Comparison {
        let same_seed = self.old.seed == self.new.seed;
        match (self.old.is_fixed(metric), self.new.is_fixed(metric)) {
            (true, true) => Comparison::Noiseless,
            _ if self.has_same_loads() && self.new.is_formula() => Comparison::Noiseless,
            (true, false) | (false, true) => Comparison::AgainstFixed,
            _ if !same_seed || shared_runs < 2 => Comparison::Independent,
            _ if self.has_redrawn_loads() => Comparison::PairedOverOtherLoads,
            _ => Comparison::Paired,
        }
    }

    fn has_same_loads(&self) -> bool {
        self.old.seed == self.new.seed && self.old.has_loads_of(&self.new)
    }

    fn has_redrawn_loads(&self) -> bool {
        (self.old.has_random_loads() || self.new.has_random_loads()) && !self.has_same_loads()
    }

    fn with_fixed_side_repeated(&self, metric: Metric, Values { old, new }: Values) -> Values {
        if self.old.is_fixed(metric) {
            Values { old: vec![mean(&old); new.len()], new }
        } else {
            Values { new: vec![mean(&new); old.len()], old }
        }
    }

    fn test(&self, comparison: Comparison, metric: Metric, values: &Values, criteria: Criteria) -> Change {
        let (method, difference) = match comparison {
            Comparison::Paired | Comparison::PairedOverOtherLoads => {
                (Method::Paired, Difference::paired(&values.pairs()))
            }
            _ => (Method::Welch, Difference::independent(&values.old, &values.new)),
        };
        let floor = self.least_p_value(comparison, metric, values);
        let status = match difference {
            _ if criteria.exact => Status::Changed,
            None => Status::TooFewRuns,
            // Every run differs, and only their number keeps that from counting.
            Some(difference) if values.are_apart() && difference.p_value < floor.min(criteria.alpha) => {
                Status::TooFewRuns
            }
            Some(_) => Status::WithinNoise,
        };
        Change {
            method,
            ci95: difference.and_then(|difference| difference.estimate.ci95),
            p_value: difference.map(|difference| difference.p_value.max(floor)),
            ..values.change(metric, status)
        }
    }

    /// Values that come in lumps can agree on each side by luck, which makes a t-test far too sure.
    /// They also have to pass a test that holds for any distribution.
    fn least_p_value(&self, comparison: Comparison, metric: Metric, values: &Values) -> f64 {
        let is_smooth = self.old.is_bell_shaped(metric) || self.new.is_bell_shaped(metric);
        if is_smooth && !self.has_redrawn_loads() {
            return 0.0;
        }
        let median = MedianTest::new(&values.old, &values.new);
        match comparison {
            _ if values.old.len().min(values.new.len()).min(median.minority) >= MANY_RUNS => 0.0,
            Comparison::Independent => median.p_value,
            Comparison::Measured => median.or_at_the_middle(&values.old, &values.new),
            // Either test may find the change, so each gets half of the level.
            Comparison::Paired => (2.0 * sign_test(&values.pairs()).min(median.p_value)).min(1.0),
            _ => sign_test(&values.pairs()),
        }
    }
}

impl Values {
    fn of_pairs(pairs: Vec<(f64, f64)>) -> Self {
        let (old, new) = pairs.into_iter().unzip();
        Self { old, new }
    }

    fn pairs(&self) -> Vec<(f64, f64)> {
        self.old.iter().copied().zip(self.new.iter().copied()).collect()
    }

    fn agree_within(&self, tolerance: Tolerance) -> bool {
        !self.old.is_empty() && self.pairs().into_iter().all(|pair| tolerance.allows(pair))
    }

    fn are_apart(&self) -> bool {
        let highest = |values: &[f64]| values.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        let is_above = |upper: &[f64], limit: f64| upper.iter().all(|&value| value > limit);
        is_above(&self.new, highest(&self.old)) || is_above(&self.old, highest(&self.new))
    }

    fn change(&self, metric: Metric, status: Status) -> Change {
        let (old, new) = (mean(&self.old), mean(&self.new));
        Change { metric, old, new, ci95: None, p_value: None, method: Method::Tolerance, status }
    }
}

fn mean(values: &[f64]) -> f64 {
    values.iter().copied().collect::<Sample>().mean()
}
