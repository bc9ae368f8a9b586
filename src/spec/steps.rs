//! The step of a range that gives none.

use std::ops::RangeInclusive;

pub fn has_fractional_end(span: &RangeInclusive<f64>) -> bool {
    span.start().fract() != 0.0 || span.end().fract() != 0.0
}

/// A power of ten that crosses `span` in a few steps.
pub fn fitting_step(span: &RangeInclusive<f64>) -> String {
    let power = libm::log10((span.end() - span.start()) / 2.0).floor().clamp(-20.0, 0.0);
    format!("{:.*}", -power as usize, libm::exp10(power))
}
