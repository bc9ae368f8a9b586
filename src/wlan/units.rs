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

impl Bytes {
    pub fn bits(self) -> f64 {
        8.0 * f64::from(self.0)
    }
}
