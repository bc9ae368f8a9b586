//! Intervals, significance tests and root finding.

mod root;
mod sample;
mod significance;
mod student;

pub use root::bisect;
pub use sample::{Estimate, Sample};
pub use significance::{Difference, holm};
