//! The gain of one fade. Every signal needs one for each node, so Rayleigh's has a method without a logarithm.

use crate::backend::random::Stream;
use std::sync::LazyLock;

/// Marsaglia and Tsang's ziggurat covers e^−x with so many layers of equal area. The lowest has the tail beyond `TAIL`.
const LAYERS: usize = 256;
const TAIL: f64 = 7.697_117_470_131_05;

/// The width of each layer, from the lowest, and then 0.
static WIDTHS: LazyLock<[f64; LAYERS + 1]> = LazyLock::new(|| {
    let area = (TAIL + 1.0) * libm::exp(-TAIL);
    let mut widths = [0.0; LAYERS + 1];
    widths[0] = TAIL + 1.0;
    widths[1] = TAIL;
    for layer in 1..LAYERS - 1 {
        widths[layer + 1] = -libm::log(libm::exp(-widths[layer]) + area / widths[layer]);
    }
    widths
});

pub struct Nakagami {
    m: f64,
    draws: Stream,
    widths: &'static [f64; LAYERS + 1],
}

impl Nakagami {
    pub fn new(m: f64, draws: Stream) -> Self {
        Self { m, draws, widths: &WIDTHS }
    }

    /// It is Gamma(m, 1/m), whose mean is 1.
    #[inline]
    pub fn gain(&mut self) -> f64 {
        if self.m == 1.0 { self.exponential() } else { self.gamma(self.m) / self.m }
    }

    #[inline]
    fn exponential(&mut self) -> f64 {
        let layer = self.draws.bits() as usize % LAYERS;
        let x = (f64::from(self.draws.bits()) + 0.5) / (1_u64 << 32) as f64 * self.widths[layer];
        if x < self.widths[layer + 1] { x } else { self.beyond_the_layer_above(layer, x) }
    }

    #[cold]
    fn beyond_the_layer_above(&mut self, layer: usize, x: f64) -> f64 {
        if layer == 0 {
            return TAIL + self.exponential();
        }
        let [bottom, top] = [layer, layer + 1].map(|edge| libm::exp(-self.widths[edge]));
        if bottom + self.draws.unit() * (top - bottom) < libm::exp(-x) { x } else { self.exponential() }
    }

    /// With a scale of 1, by Marsaglia and Tsang's method.
    fn gamma(&mut self, shape: f64) -> f64 {
        if shape < 1.0 {
            return self.gamma(shape + 1.0) * libm::exp(-self.exponential() / shape);
        }
        let mode = shape - 1.0 / 3.0;
        loop {
            let normal = self.normal();
            let root = 1.0 + normal / (9.0 * mode).sqrt();
            let cube = root * root * root;
            if cube > 0.0 && -self.exponential() < normal * normal / 2.0 + mode * (1.0 - cube + libm::log(cube)) {
                return mode * cube;
            }
        }
    }

    /// An exponential draw x is kept with the chance exp(−(x − 1)²/2), which makes it half of a normal one.
    fn normal(&mut self) -> f64 {
        loop {
            let x = self.exponential();
            if 2.0 * self.exponential() > (x - 1.0) * (x - 1.0) {
                return if self.draws.bits().is_multiple_of(2) { x } else { -x };
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::backend::Seed;
    use crate::backend::random::Purpose;
    use crate::testing::assert_estimates;

    fn gains(m: f64, count: usize) -> Vec<f64> {
        let mut fading = Nakagami::new(m, Stream::new(Seed(1), 0, Purpose::Fading));
        (0..count).map(|_| fading.gain()).collect()
    }

    #[test]
    fn a_gain_has_a_mean_of_1_and_a_variance_of_1_over_m() {
        for m in [0.5, 0.8, 1.0, 3.0, 40.0] {
            let gains = gains(m, 300_000);
            assert_estimates(gains.iter().copied().collect(), 1.0);
            assert_estimates(gains.iter().map(|gain| (gain - 1.0).powi(2)).collect(), 1.0 / m);
        }
    }

    #[test]
    fn deep_fades_and_high_peaks_are_as_rare_as_they_should_be() {
        let share_above = |gains: &[f64], level: f64| gains.iter().filter(|&&gain| gain > level).count() as f64 / 4e6;
        let [rayleigh, milder] = [1.0, 2.0].map(|m| gains(m, 4_000_000));
        for level in [0.01, 0.06, 0.5, 2.0, 5.0, 8.0, 9.0] {
            let expected = [f64::exp(-level), f64::exp(-2.0 * level) * (1.0 + 2.0 * level)];
            for (gains, chance) in [&rayleigh, &milder].into_iter().zip(expected) {
                let error = (chance * (1.0 - chance) / 4e6).sqrt();
                assert!((share_above(gains, level) - chance).abs() < 4.0 * error + 1e-6, "{level}");
            }
        }
    }
}
