//! The parts of a transmission that succeed or fail each by itself: an A-MPDU's subframes, or else the whole.

use crate::wlan::Picoseconds;
use std::ops::{BitAnd, BitOr, Range};

/// A bit for each, from the first.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Subframes(u64);

/// When the parts of one signal are on the air.
pub struct Schedule {
    pub count: u32,
    /// From the end of the preamble to the last bit.
    pub payload: Range<Picoseconds>,
    /// From one part to the next. The last takes what is left.
    pub step: Picoseconds,
}

impl Subframes {
    pub const NONE: Self = Self(0);

    /// `count` is at most 64.
    pub fn first(count: u32) -> Self {
        Self(u64::MAX.unbounded_shr(64 - count))
    }

    pub fn from_bits(bits: u64) -> Self {
        Self(bits)
    }

    /// Those that come before all of `other`.
    pub fn before(self, other: Self) -> Self {
        self & Self::first(other.0.trailing_zeros())
    }

    pub fn count(self) -> u32 {
        self.0.count_ones()
    }

    /// From the first.
    #[inline]
    pub fn positions(self) -> impl Iterator<Item = u32> {
        let mut bits = self.0;
        std::iter::from_fn(move || {
            let position = (bits != 0).then(|| bits.trailing_zeros())?;
            bits &= bits - 1;
            Some(position)
        })
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn contains(self, part: u32) -> bool {
        self.0 >> part & 1 == 1
    }

    pub fn set(&mut self, part: u32, is_member: bool) {
        self.0 = self.0 & !(1 << part) | u64::from(is_member) << part;
    }

    /// For a `part` that is no member yet.
    pub fn with(self, part: u32, is_member: bool) -> Self {
        Self(self.0 | u64::from(is_member) << part)
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

impl BitOr for Subframes {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for Subframes {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Schedule {
    pub fn span_of(&self, part: u32) -> Range<Picoseconds> {
        let start = (self.payload.start + u64::from(part) * self.step).min(self.payload.end);
        start..if part + 1 == self.count { self.payload.end } else { (start + self.step).min(self.payload.end) }
    }

    /// The parts that an overlap during `span` destroys. One that hits the preamble destroys all.
    pub fn touched_by(&self, span: &Range<Picoseconds>) -> Subframes {
        if span.start < self.payload.start {
            return Subframes::first(self.count);
        }
        if span.start >= self.payload.end.min(span.end) {
            return Subframes::NONE;
        }
        let first = self.part_at(span.start);
        let last = self.part_at(span.end - 1);
        Subframes(Subframes::first(last - first + 1).0 << first)
    }

    fn part_at(&self, time: Picoseconds) -> u32 {
        let steps = (time - self.payload.start) / self.step;
        steps.min(u64::from(self.count - 1)) as u32
    }
}
