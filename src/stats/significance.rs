//! Tests of whether two sets of runs differ.

use super::sample::{Estimate, Sample};
use super::student::{critical_95, two_sided_p};

/// New minus old, and how likely that is by chance.
#[derive(Clone, Copy, Debug)]
pub struct Difference {
    pub estimate: Estimate,
    pub p_value: f64,
}

impl Difference {
    /// Student's paired test, or `None` for fewer than two pairs.
    pub fn paired(pairs: &[(f64, f64)]) -> Option<Self> {
        let steps: Sample = pairs.iter().map(|(old, new)| new - old).collect();
        (steps.count() > 1).then(|| Self::student(steps.mean(), steps.squared_error(), (steps.count() - 1) as f64))
    }

    /// Welch's test, or `None` if a side has fewer than two values.
    pub fn independent(old: &[f64], new: &[f64]) -> Option<Self> {
        let [old, new] = [old, new].map(|values| values.iter().copied().collect::<Sample>());
        if old.count().min(new.count()) < 2 {
            return None;
        }
        let squared_error = old.squared_error() + new.squared_error();
        let part = |side: &Sample| {
            let share = side.squared_error() / squared_error;
            share * share / (side.count() - 1) as f64
        };
        let freedom = if squared_error > 0.0 { 1.0 / (part(&old) + part(&new)) } else { 1.0 };
        let welch = Self::student(new.mean() - old.mean(), squared_error, freedom);
        // Welch's test is too sure when a side of few runs has a small variance by luck. Pooling is not.
        let (old_count, new_count) = (old.count() as f64, new.count() as f64);
        let squares = old.variance() * (old_count - 1.0) + new.variance() * (new_count - 1.0);
        let freedom = old_count + new_count - 2.0;
        let pooled =
            Self::student(welch.estimate.value, squares / freedom * (1.0 / old_count + 1.0 / new_count), freedom);
        Some(Self { p_value: welch.p_value.max(pooled.p_value), ..welch })
    }

    fn student(value: f64, squared_error: f64, freedom: f64) -> Self {
        let error = squared_error.sqrt();
        let p_value = if value == 0.0 || !error.is_finite() { 1.0 } else { two_sided_p(value / error, freedom) };
        let ci95 = Some(critical_95((freedom as usize).max(1)) * error).filter(|half| half.is_finite());
        Self { estimate: Estimate { value, ci95 }, p_value }
    }
}

/// Which hypotheses Holm's method rejects, with a chance of `alpha` that any is rejected wrongly.
pub fn holm(p_values: &[f64], alpha: f64) -> Vec<bool> {
    let mut order: Vec<usize> = (0..p_values.len()).collect();
    order.sort_by(|&a, &b| p_values[a].total_cmp(&p_values[b]));
    let mut rejected = vec![false; p_values.len()];
    for (rank, index) in order.into_iter().enumerate() {
        if p_values[index] > alpha / (p_values.len() - rank) as f64 {
            break;
        }
        rejected[index] = true;
    }
    rejected
}

#[cfg(test)]
mod tests {
    use super::*;

    // Student's 1908 sleep data; the p-values are those of R's t.test.
    const FIRST: [f64; 10] = [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0.0, 2.0];
    const SECOND: [f64; 10] = [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4];

    #[test]
    fn t_tests_match_the_sleep_data() {
        let pairs: Vec<_> = FIRST.into_iter().zip(SECOND).collect();
        assert!((Difference::paired(&pairs).unwrap().p_value - 0.002833).abs() < 1e-6);
        assert!((Difference::independent(&FIRST, &SECOND).unwrap().p_value - 0.07939).abs() < 1e-5);
        assert!(Difference::independent(&FIRST, &[1.0]).is_none());
    }

    #[test]
    fn two_runs_that_agree_by_luck_do_not_make_the_test_sure() {
        // They lie 1.2 standard deviations from the other side's mean, where one value in four does.
        assert!(Difference::independent(&FIRST, &[2.9, 2.901]).unwrap().p_value > 0.1);
    }

    #[test]
    fn holm_stops_at_the_first_hypothesis_that_stands() {
        assert_eq!(holm(&[0.01, 0.04, 0.03, 0.005], 0.05), [true, false, false, true]);
    }
}
