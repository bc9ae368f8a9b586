//! A bracketing root finder. Plain iteration of the DCF fixed point oscillates.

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
