//! The draws for whether bits survive. They are those of a `Stream`, and can also be passed over many at once.
//!
//! Most bystanders of an A-MPDU have no chance at any subframe, yet each subframe has its draw. The generator's step
//! is linear over bits, so a table can give its state many steps on. rand hides that state, so the step is here too.

use crate::backend::random::{Purpose, state, unit_of};
use crate::backend::shared::run::Run;
use std::ops::Range;
use std::sync::OnceLock;

/// Fewer draws are quicker to make than to look up.
const FEWEST_LEAPT: u32 = 12;
/// The values that the first 32 bits of a draw can have.
const WORDS: f64 = (1_u64 << 32) as f64;

/// The state of xoshiro128++.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Draws([u32; 4]);

/// What each value of each four bits of a state adds to the state some draws on.
type Leap = [[u128; 16]; 32];

impl Draws {
    pub fn new(run: &Run) -> Self {
        Self::from_bits(u128::from_le_bytes(state(run.seed, run.number, Purpose::Reception)))
    }

    pub fn from_bits(bits: u128) -> Self {
        Self([0, 32, 64, 96].map(|shift| (bits >> shift) as u32))
    }

    fn bits(self) -> u128 {
        self.0.iter().rev().fold(0, |bits, &word| bits << 32 | u128::from(word))
    }

    #[inline(always)]
    fn step(&mut self) -> u32 {
        let [a, b, c, d] = self.0;
        self.0 = [a ^ d ^ b, b ^ c ^ a, c ^ a ^ b << 9, (d ^ b).rotate_left(11)];
        a.wrapping_add(d).rotate_left(7).wrapping_add(a)
    }

    /// Uniform on `[0, 1)`.
    #[inline(always)]
    pub fn unit(&mut self) -> f64 {
        let low = self.step();
        unit_of(u64::from(self.step()) << 32 | u64::from(low))
    }

    /// Makes two draws, and says whether both are surely below `limit`. It looks only at their first 32 bits.
    #[inline(always)]
    pub fn two_are_below(&mut self, limit: f64) -> bool {
        let [_, first, _, second] = [self.step(), self.step(), self.step(), self.step()];
        f64::from(first.max(second)) + 1.0 < limit * WORDS
    }

    /// Makes up to `most` draws, while they are surely within `range`. Returns how many. It too looks only at 32 bits.
    #[inline(always)]
    pub fn pass_while_within(&mut self, range: Range<f64>, most: u32) -> u32 {
        let first = ((range.start * WORDS) as u32).saturating_add(1);
        let width = ((range.end * WORDS) as u32).saturating_sub(first);
        for passed in 0..most {
            let mut ahead = *self;
            ahead.step();
            if ahead.step().wrapping_sub(first) >= width {
                return passed;
            }
            *self = ahead;
        }
        most
    }

    /// The state after fewer than 64 draws.
    pub fn after(self, count: u32) -> Self {
        static LEAPS: [OnceLock<Box<Leap>>; 64] = [const { OnceLock::new() }; 64];
        if count < FEWEST_LEAPT {
            return self.after_each(count);
        }
        let leap = LEAPS[count as usize].get_or_init(|| leap_over(count));
        let mut bits = 0;
        for (word, tables) in self.0.iter().zip(leap.as_chunks::<8>().0) {
            for (digit, table) in tables.iter().enumerate() {
                bits ^= table[(word >> (4 * digit)) as usize % 16];
            }
        }
        Self::from_bits(bits)
    }

    #[inline]
    fn after_each(mut self, count: u32) -> Self {
        for _ in 0..count {
            self.unit();
        }
        self
    }
}

#[cold]
fn leap_over(count: u32) -> Box<Leap> {
    let mut leap = Box::new([[0; 16]; 32]);
    for bit in 0..128 {
        let draws = Draws::from_bits(1 << bit).after_each(count);
        for (value, entry) in leap[bit / 4].iter_mut().enumerate() {
            if value >> (bit % 4) & 1 == 1 {
                *entry ^= draws.bits();
            }
        }
    }
    leap
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::backend::Seed;
    use crate::testing::scenario;

    #[test]
    fn they_are_the_streams_draws_whatever_is_passed_over() {
        let scenario = scenario("");
        let run = Run::new(&scenario, Seed(5), 3);
        let mut draws = Draws::new(&run);
        let mut stream = run.stream(Purpose::Reception);
        for count in (0..64).cycle().take(640) {
            draws = draws.after(count);
            assert_eq!(Some(draws.unit()), std::iter::repeat_with(|| stream.unit()).nth(count as usize));
        }
    }
}
