//! Compares one metric at one point.

use super::{Rules, Status};
use crate::backend::Backend;
use crate::plan::Point;
use crate::results::Results;
use crate::stats::{Difference, Sample};
use crate::wlan::{Metric, Metrics, Rho, keyword_enum};

#[derive(Clone, Copy, Debug)]
pub struct Tolerance {
    pub relative: f64,
    pub absolute: f64,
}

impl Tolerance {
    /// The same runs, summed in another order, differ by no more than this.
    const ROUNDING: Self = Self { relative: 1e-12, absolute: 0.0 };
    const NONE: Self = Self { relative: 0.0, absolute: 0.0 };

    fn allows(self, (old, new): (f64, f64)) -> bool {
        (new - old).abs() <= self.absolute + self.relative * old.abs()
    }
}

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

struct Side<'a> {
    point: &'a Point,
    runs: &'a [Metrics],
}

pub struct Sides<'a> {
    old: Side<'a>,
    new: Side<'a>,
    same_seed: bool,
}

impl Side<'_> {
    fn values(&self, metric: Metric) -> Vec<f64> {
        self.runs.iter().filter_map(|run| run.get(metric)).collect()
    }

    /// Whether every run gives the same value by construction, and not by luck.
    fn is_fixed(&self, metric: Metric) -> bool {
        let scenario = &self.point.scenario;
        let follows_from_rho = matches!(metric, Metric::Phi | Metric::Gamma | Metric::Utilization)
            && matches!(scenario.rho, Rho::Fixed(_))
            && scenario.is_saturated()
            && scenario.frame_error_rate.0 + scenario.self_interference_error_rate.0 == 0.0;
        follows_from_rho || !self.point.is_sampled()
    }
}

impl<'a> Sides<'a> {
    pub fn new(old: (&'a Results, usize), new: (&'a Results, usize)) -> Self {
        let side =
            |(results, index): (&'a Results, usize)| Side { point: &results.points[index], runs: &results.runs[index] };
        let seed = |(results, index): (&Results, usize)| results.spec.seed_of(&results.points[index].experiment);
        Self { old: side(old), new: side(new), same_seed: seed(old) == seed(new) }
    }

    /// `None` if the two are identical. Whether a t-test means `Changed` is left to Holm's method.
    pub fn compare(&self, metric: Metric, rules: Rules) -> Option<Change> {
        let (old, new) = (self.old.values(metric), self.new.values(metric));
        let mean = |values: &[f64]| values.iter().copied().collect::<Sample>().mean();
        let mut change = Change {
            metric,
            old: mean(&old),
            new: mean(&new),
            ci95: None,
            p_value: None,
            method: Method::Tolerance,
            status: Status::Changed,
        };
        let fixed = [&self.old, &self.new].map(|side| side.is_fixed(metric));
        let pairs: Vec<(f64, f64)> = self
            .old
            .runs
            .iter()
            .zip(self.new.runs)
            .filter_map(|(old, new)| old.get(metric).zip(new.get(metric)))
            .collect();
        let same_runs = pairs.len() == old.len() && pairs.len() == new.len();
        let agree = |tolerance: Tolerance| {
            pairs.iter().all(|&pair| if rules.exact { Tolerance::NONE } else { tolerance }.allows(pair))
        };

        // Given the same loads, a formula has no noise left.
        let same_loads = self.same_seed && self.old.point.scenario.rho == self.new.point.scenario.rho;
        let is_exact = fixed == [true; 2] || (same_loads && self.new.point.backend != Backend::Simulation);
        if agree(if is_exact { rules.tolerance } else { Tolerance::ROUNDING }) && !pairs.is_empty() {
            if same_runs {
                return None;
            }
            if is_exact || self.same_seed {
                change.status = if rules.exact { Status::Changed } else { Status::WithinNoise };
                return Some(change);
            }
        }
        let is_paired = is_exact || (self.same_seed && fixed == [false; 2] && pairs.len() > 1);
        let (old, new) = if is_paired && !pairs.is_empty() { pairs.iter().copied().unzip() } else { (old, new) };
        (change.old, change.new) = (mean(&old), mean(&new));
        if is_exact {
            return Some(change);
        }

        change.method = if is_paired { Method::Paired } else { Method::Welch };
        // A fixed side stands for any number of equal runs.
        let difference = match fixed {
            _ if is_paired => Difference::paired(&pairs),
            [true, _] => Difference::independent(&[change.old; 2], &new),
            [_, true] => Difference::independent(&old, &[change.new; 2]),
            _ => Difference::independent(&old, &new),
        };
        // A rate that every run of one side has, and none of the other, is no rare event.
        let overlap =
            old.iter().any(|value| Some(value) == new.first()) || new.iter().any(|value| Some(value) == old.first());
        let may_be_rare = fixed == [false; 2] && (overlap || metric.info().unit != "Mb/s");
        let floor = if may_be_rare { Difference::rare_event_floor(&old, &new) } else { 0.0 };
        change.ci95 = difference.and_then(|difference| difference.estimate.ci95);
        change.p_value = difference.map(|difference| difference.p_value.max(floor));
        change.status = match difference {
            _ if rules.exact => Status::Changed,
            // Every run differs, and only their number may keep that from counting.
            Some(difference) if !overlap && difference.p_value < floor.min(rules.alpha) => Status::TooFewRuns,
            Some(_) => Status::WithinNoise,
            None => Status::TooFewRuns,
        };
        Some(change)
    }
}
