//! The versions of this tool, and in which of them each parameter and metric came.

use super::metrics::Metric;
use super::parameters::Param;
use std::fmt;

/// From the oldest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Version {
    numbers: [u32; 3],
    /// Several releases called themselves 0.1.0. This tells the last from the others.
    is_late: bool,
}

/// Each earlier version, with the last parameter and the last metric that it had. Whatever follows those in
/// their lists is the present version's, so a new row is due only when the version is raised.
const LAST_NAMES: [(Version, Param, Metric); 2] = [
    (Version::FIRST, Param::LAST_RESERVED, Metric::LAST_RESERVED),
    (Version::LATE_FIRST, Param::ReplyDuringTimeout, Metric::FramesPerAmpdu),
];

impl Version {
    pub const FIRST: Self = Self::new([0, 1, 0]);
    pub const LATE_FIRST: Self = Self { is_late: true, ..Self::FIRST };

    pub const fn new(numbers: [u32; 3]) -> Self {
        Self { numbers, is_late: false }
    }

    pub fn present() -> Self {
        Self::parse(env!("CARGO_PKG_VERSION"))
    }

    /// A number that cannot be read counts as 0.
    pub fn parse(text: &str) -> Self {
        let mut parts = text.split(['.', '-', '+']);
        Self::new(std::array::from_fn(|_| parts.next().and_then(|part| part.parse().ok()).unwrap_or(0)))
    }

    pub fn of_param(param: Param) -> Self {
        let row = LAST_NAMES.iter().find(|(_, last, _)| param.position() <= last.position());
        row.map_or_else(Self::present, |&(version, ..)| version)
    }

    pub fn of_metric(metric: Metric) -> Self {
        let row = LAST_NAMES.iter().find(|(.., last)| metric.position() <= last.position());
        row.map_or_else(Self::present, |&(version, ..)| version)
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [major, minor, patch] = self.numbers;
        write!(f, "{major}.{minor}.{patch}{}", if self.is_late { " (late)" } else { "" })
    }
}
