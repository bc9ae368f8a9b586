//! Student's t distribution.

use super::root::bisect;
use special::Beta;
use std::cell::RefCell;
use std::collections::HashMap;

const MANY_DEGREES: f64 = 1000.0;

/// P(|T| ≥ |t|).
pub fn two_sided_p(t: f64, degrees_of_freedom: f64) -> f64 {
    if degrees_of_freedom > MANY_DEGREES {
        // A normal approximation, because the beta function's series needs about one term per degree.
        let t = t.abs().min(1e3);
        let z = t * (1.0 - 0.25 / degrees_of_freedom) / (1.0 + t * t / (2.0 * degrees_of_freedom)).sqrt();
        return libm::erfc(z / std::f64::consts::SQRT_2);
    }
    let half = degrees_of_freedom / 2.0;
    let x = degrees_of_freedom / (degrees_of_freedom + t * t);
    x.inc_beta(half, 0.5, half.ln_beta(0.5))
}

/// The t that a 95% interval reaches to.
pub fn critical_95(degrees_of_freedom: usize) -> f64 {
    thread_local!(static KNOWN: RefCell<HashMap<usize, f64>> = RefCell::default());
    let solve = || bisect(1.9, 13.0, |t| 0.05 - two_sided_p(t, degrees_of_freedom as f64));
    KNOWN.with_borrow_mut(|known| *known.entry(degrees_of_freedom).or_insert_with(solve))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn critical_values_match_the_tables() {
        for (freedom, t) in [
            (1, 12.7062),
            (2, 4.3027),
            (15, 2.1314),
            (199, 1.9720),
            (1000, 1.9623),
            (1001, 1.9623),
            (10_000_000, 1.9600),
        ] {
            assert!((critical_95(freedom) - t).abs() < 5e-5, "{freedom}: {}", critical_95(freedom));
        }
    }

    #[test]
    fn the_far_tail_matches_the_closed_form_for_two_degrees() {
        for t in [0.0_f64, 1.0, 30.0, 1e3] {
            let exact = 1.0 - t / (2.0 + t * t).sqrt();
            assert!((two_sided_p(t, 2.0) / exact - 1.0).abs() < 1e-8);
        }
        assert_eq!(two_sided_p(f64::INFINITY, 15.0), 0.0);
    }
}
