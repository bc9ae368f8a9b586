//! What counts as a change, and what a comparison can find.

use crate::wlan::keyword_enum;

keyword_enum!(
    /// A point has the last of these that any of its metrics has.
    Status {
        Identical = "identical",
        WithinNoise = "within noise",
        TooFewRuns = "too few runs to judge",
        Changed = "changed",
        Added = "added",
        Removed = "removed",
    }
);

#[derive(Clone, Copy, Debug)]
pub struct Criteria {
    /// For values that have no noise.
    pub tolerance: Tolerance,
    /// The chance that any sampled value is wrongly called changed.
    pub alpha: f64,
    /// Whether any difference at all is a change.
    pub exact: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Tolerance {
    pub relative: f64,
    pub absolute: f64,
}

impl Tolerance {
    /// The same runs, summed in another order, differ by no more than this.
    pub(super) const ROUNDING: Self = Self { relative: 1e-12, absolute: 0.0 };
    pub(super) const NONE: Self = Self { relative: 0.0, absolute: 0.0 };

    pub(super) fn allows(self, (old, new): (f64, f64)) -> bool {
        (new - old).abs() <= self.absolute + self.relative * old.abs()
    }
}
