//! Exact tests that only count values, and so hold for any distribution.

/// Mood's median test: Fisher's exact test on how the two sides share the values above a cut.
pub struct MedianTest {
    pub p_value: f64,
    /// The values on the emptier side of the cut. Ties can leave few there.
    pub minority: usize,
}

impl MedianTest {
    /// Cuts where the two sides would part if they lay apart.
    pub fn new(old: &[f64], new: &[f64]) -> Self {
        Self::cut_near(old.len(), old, new)
    }

    /// The p-value of this test or of one that cuts at the middle, each with half of the level. Sides of unequal
    /// size that overlap, as after rows were added to a file, differ most at the middle.
    pub fn or_at_the_middle(self, old: &[f64], new: &[f64]) -> f64 {
        if old.len().abs_diff(new.len()) <= 1 {
            return self.p_value;
        }
        let middle = Self::cut_near((old.len() + new.len()) / 2, old, new);
        (2.0 * self.p_value.min(middle.p_value)).min(1.0)
    }

    /// With about `count` values on one side of the cut.
    fn cut_near(count: usize, old: &[f64], new: &[f64]) -> Self {
        let mut pooled = [old, new].concat();
        pooled.sort_by(f64::total_cmp);
        let total = pooled.len();
        // The cut looks at the pooled values alone, which keeps the test exact.
        let cuts = (1..total).filter(|&below| pooled[below - 1] < pooled[below]);
        let Some(below) = cuts.min_by_key(|&below| below.abs_diff(count).min(below.abs_diff(total - count))) else {
            return Self { p_value: 1.0, minority: 0 };
        };
        let old_below = old.iter().filter(|&&value| value < pooled[below]).count();
        let chance = |count: usize| hypergeometric(count, old.len(), below, total);
        let (least, most) = (old.len().saturating_sub(total - below), below.min(old.len()));
        let tail = f64::min((least..=old_below).map(chance).sum(), (old_below..=most).map(chance).sum());
        Self { p_value: (2.0 * tail).min(1.0), minority: below.min(total - below) }
    }
}

/// The sign test: the chance that the pairs that differ split as unevenly into rises and falls.
pub fn sign_test(pairs: &[(f64, f64)]) -> f64 {
    let rises = pairs.iter().filter(|(old, new)| new > old).count();
    let falls = pairs.iter().filter(|(old, new)| new < old).count();
    let chance = |count| libm::exp(ln_choose(rises + falls, count) - (rises + falls) as f64 * std::f64::consts::LN_2);
    (2.0 * (0..=rises.min(falls)).map(chance).sum::<f64>()).min(1.0)
}

/// The chance that `drawn` of `total` items hold `count` of the `marked` ones.
fn hypergeometric(count: usize, drawn: usize, marked: usize, total: usize) -> f64 {
    libm::exp(ln_choose(marked, count) + ln_choose(total - marked, drawn - count) - ln_choose(total, drawn))
}

fn ln_choose(total: usize, chosen: usize) -> f64 {
    let ln_factorial = |count: usize| libm::lgamma(count as f64 + 1.0);
    ln_factorial(total) - ln_factorial(chosen) - ln_factorial(total - chosen)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn p_values_are_counts_of_equally_likely_orders() {
        // Two of the C(6, 3) = 20 splits are as extreme.
        assert!((MedianTest::new(&[0.0; 3], &[1.0, 1.001, 0.999]).p_value - 0.1).abs() < 1e-12);
        // Fisher's lady with one cup wrong: 17 of 70 in each tail.
        assert!((MedianTest::new(&[0.0, 0.0, 0.0, 1.0], &[1.0, 1.0, 1.0, 0.0]).p_value - 34.0 / 70.0).abs() < 1e-12);
        assert_eq!(MedianTest::new(&[2.0; 4], &[2.0; 3]).p_value, 1.0);
        // One fall or none in five tosses: 6 of 32 in each tail.
        let pairs = [(0.0, 1.0), (0.0, 2.0), (1.0, 3.0), (1.0, 4.0), (1.0, 0.0), (5.0, 5.0)];
        assert!((sign_test(&pairs) - 12.0 / 32.0).abs() < 1e-12);
    }
}
