//! Bracketing root finders. Plain iteration of the DCF fixed point oscillates.

/// Finds where `f` goes from negative to not negative in `(low, high)`, to the last bit.
/// `f` is never evaluated at either end.
pub fn bisect(mut low: f64, mut high: f64, f: impl Fn(f64) -> f64) -> f64 {
    loop {
        let middle = 0.5 * (low + high);
        if middle <= low || middle >= high {
            return low;
        }
        if f(middle) < 0.0 {
            low = middle;
        } else {
            high = middle;
        }
    }
}

/// Like `bisect`, in far fewer steps for a smooth `f`, and to within `tolerance` (the Illinois method).
/// `f` is evaluated at both ends.
pub fn false_position(mut low: f64, mut high: f64, tolerance: f64, f: impl Fn(f64) -> f64) -> f64 {
    const MOST_STEPS: usize = 200;
    let (mut at_low, mut at_high) = (f(low), f(high));
    if at_high <= 0.0 {
        return high;
    }
    let (mut guess, mut last_sign) = (low, 0.0);
    for _ in 0..MOST_STEPS {
        guess = (low * at_high - high * at_low) / (at_high - at_low);
        let value = f(guess);
        if value.abs() <= tolerance || high - low <= tolerance {
            break;
        }
        // Halving the value at an end that stays put keeps both ends moving.
        let weight = if value.signum() == last_sign { 0.5 } else { 1.0 };
        if value < 0.0 {
            (low, at_low, at_high) = (guess, value, weight * at_high);
        } else {
            (high, at_high, at_low) = (guess, value, weight * at_low);
        }
        last_sign = value.signum();
    }
    guess
}
