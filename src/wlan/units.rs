//! Quantities with their units.

use std::ops::Add;

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Microseconds(pub f64);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Seconds(pub f64);

/// Megabits per second, which is also bits per microsecond.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mbps(pub f64);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bytes(pub u32);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Probability(pub f64);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Metres(pub f64);

/// A ratio of powers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Decibels(pub f64);

/// A power, in decibels over a milliwatt.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Dbm(pub f64);

/// The simulation's clock. Integer sums do not depend on their order.
pub type Picoseconds = u64;

/// Later than any time.
pub const NEVER: Picoseconds = Picoseconds::MAX;

impl Microseconds {
    pub fn picoseconds(self) -> Picoseconds {
        (self.0 * 1e6).round() as Picoseconds
    }

    pub fn from_picoseconds(time: Picoseconds) -> Self {
        Self(time as f64 / 1e6)
    }

    pub fn milliseconds(self) -> f64 {
        self.0 / 1e3
    }
}

impl Add for Microseconds {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Seconds {
    pub fn picoseconds(self) -> Picoseconds {
        Microseconds(self.0 * 1e6).picoseconds()
    }
}

impl Mbps {
    /// A rate in a table, such as 72.2, is within half a percent of the `exact` one.
    pub fn is_about(self, exact: Self) -> bool {
        (self.0 / exact.0 - 1.0).abs() < 0.005
    }
}

impl Decibels {
    pub fn ratio(self) -> f64 {
        libm::exp10(self.0 / 10.0)
    }
}

impl Dbm {
    pub fn milliwatts(self) -> f64 {
        Decibels(self.0).ratio()
    }

    pub fn less(self, loss: Decibels) -> Self {
        Self(self.0 - loss.0)
    }
}

impl Bytes {
    pub fn bits(self) -> f64 {
        8.0 * f64::from(self.0)
    }
}
