//! Means and their 95% intervals.

use super::student::critical_95;

/// A value, and the half width of its 95% interval if it has one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    pub value: f64,
    pub ci95: Option<f64>,
}

impl Estimate {
    pub fn exact(value: f64) -> Self {
        Self { value, ci95: None }
    }

    /// `offset + factor × self`.
    pub fn scaled(self, factor: f64, offset: f64) -> Self {
        Self { value: offset + factor * self.value, ci95: self.ci95.map(|half| half * factor.abs()) }
    }
}

/// Running moments (Welford). Equal values give exactly that mean and no variance.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sample {
    count: usize,
    mean: f64,
    squares: f64,
}

impl Sample {
    pub fn push(&mut self, value: f64) {
        self.count += 1;
        let step = value - self.mean;
        self.mean += step / self.count as f64;
        self.squares += step * (value - self.mean);
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn mean(&self) -> f64 {
        self.mean
    }

    pub fn root_mean_square(&self) -> f64 {
        (self.mean * self.mean + self.squares / self.count as f64).sqrt()
    }

    /// Needs two values.
    pub fn variance(&self) -> f64 {
        self.squares / (self.count - 1) as f64
    }

    /// The variance of the mean. Needs two values.
    pub fn squared_error(&self) -> f64 {
        self.squares / ((self.count - 1) as f64 * self.count as f64)
    }

    pub fn estimate(&self) -> Option<Estimate> {
        let ci95 = (self.count > 1).then(|| critical_95(self.count - 1) * self.squared_error().sqrt());
        (self.count > 0).then_some(Estimate { value: self.mean, ci95: ci95.filter(|half| half.is_finite()) })
    }
}

impl FromIterator<f64> for Sample {
    fn from_iter<I: IntoIterator<Item = f64>>(values: I) -> Self {
        let mut sample = Self::default();
        values.into_iter().for_each(|value| sample.push(value));
        sample
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn interval_of_a_worked_example() {
        // s² = 2.5, so the half width is 2.7764 × √(2.5/5).
        let estimate = Sample::from_iter([1.0, 2.0, 3.0, 4.0, 5.0]).estimate().unwrap();
        assert_eq!(estimate.value, 3.0);
        assert!((estimate.ci95.unwrap() - 1.96324).abs() < 1e-5);
        assert_eq!(Sample::from_iter([0.3; 7]).estimate(), Some(Estimate { value: 0.3, ci95: Some(0.0) }));
        assert_eq!(Sample::from_iter([0.3]).estimate(), Some(Estimate::exact(0.3)));
        assert_eq!(Sample::default().estimate(), None);
    }
}
