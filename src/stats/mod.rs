//! Intervals, significance tests and root finding.

mod counting;
mod root;
mod sample;
mod significance;
mod student;

pub use counting::{MedianTest, sign_test};
pub use root::{bisect, false_position};
pub use sample::{Estimate, Sample};
pub use significance::{Difference, holm};
