//! The draws for whether bits survive. They are those of a `Stream`, made ahead a block at a time.
//!
//! Every listener has a draw for each subframe, and most are far from the chance that they are held against. So the
//! first byte of each is kept in a row, where one comparison decides nearly all of an A-MPDU's.

use super::generator::{DRAWS_PER_LANE, Generators, LANES, State};
use crate::backend::detailed::subframes::Subframes;
use crate::backend::random::{Purpose, state, unit_of};
use crate::backend::shared::run::Run;
use fearless_simd::{Level, dispatch, prelude::*, u8x64, u32x16};

/// The last lane of a block is also the first of the next, so that a listener's draws are always in one block.
const NEW_PER_BLOCK: usize = (LANES - 1) * DRAWS_PER_LANE;

#[derive(Clone)]
pub struct Draws {
    level: Level,
    block: Box<Block>,
    /// The place in the block of the next draw. It is below `NEW_PER_BLOCK`.
    next: usize,
    start_of_next_block: State,
}

#[derive(Clone)]
#[repr(align(64))]
struct Block {
    /// The low and the high half of each draw, by its place in its lane and then by lane.
    halves: [[[u32; LANES]; 2]; DRAWS_PER_LANE],
    /// The highest byte of each draw, in order.
    leads: [u8; LANES * DRAWS_PER_LANE],
}

impl Draws {
    pub fn new(run: &Run, level: Level) -> Self {
        Self::starting_at(State(u128::from_le_bytes(state(run.seed, run.number, Purpose::Reception))), level)
    }

    pub fn starting_at(state: State, level: Level) -> Self {
        let block = Box::new(Block { halves: [[[0; LANES]; 2]; DRAWS_PER_LANE], leads: [0; LANES * DRAWS_PER_LANE] });
        let mut draws = Self { level, block, next: 0, start_of_next_block: state };
        draws.make_block();
        draws
    }

    /// The draw that comes after `ahead` others, of which there are at most 64. It is uniform on `[0, 1)`.
    #[inline]
    pub fn peek(&self, ahead: u32) -> f64 {
        let place = self.next + ahead as usize;
        let halves = &self.block.halves[place % DRAWS_PER_LANE];
        let [low, high] = [0, 1].map(|half| u64::from(halves[half][place / DRAWS_PER_LANE % LANES]));
        unit_of(high << 32 | low)
    }

    /// Uses up the draws of at most one listener.
    #[inline]
    pub fn pass(&mut self, count: u32) {
        self.next += count as usize;
        if self.next >= NEW_PER_BLOCK {
            self.next -= NEW_PER_BLOCK;
            self.make_block();
        }
    }

    #[inline]
    pub fn take(&mut self) -> f64 {
        let draw = self.peek(0);
        self.pass(1);
        draw
    }

    /// Whether the next two are below `limit` by their first bytes alone.
    #[inline(always)]
    pub fn two_are_far_below(&self, limit: f64) -> bool {
        let leads = &self.block.leads[self.next..self.next + 2];
        f64::from(u32::from(leads[0].max(leads[1])) + 1) <= limit * 256.0
    }

    /// Those of `parts` whose draw is below `limit`, where the first part has the next draw. It uses up none.
    #[inline]
    pub fn below(&self, limit: f64, parts: Subframes) -> Subframes {
        let leads = &self.block.leads[self.next..self.next + 64];
        let [lower, tied] = dispatch!(self.level, simd => compare(simd, leads, (limit * 256.0) as u8));
        let mut below = lower & parts;
        for part in (tied & parts).positions() {
            below = below.with(part, self.peek(part) < limit);
        }
        below
    }

    #[inline(never)]
    fn make_block(&mut self) {
        let states = self.start_of_next_block.of_lanes();
        self.start_of_next_block = states[LANES - 1];
        dispatch!(self.level, simd => self.block.fill(Generators::new(simd, states), simd));
    }
}

/// Those that are lower than `bound`, and those that equal it.
#[inline(always)]
fn compare<S: Simd>(simd: S, leads: &[u8], bound: u8) -> [Subframes; 2] {
    let leads = u8x64::from_slice(simd, leads);
    let bound = u8x64::splat(simd, bound);
    [Subframes::from_bits(leads.simd_lt(bound).to_bitmask()), Subframes::from_bits(leads.simd_eq(bound).to_bitmask())]
}

impl Block {
    #[inline(always)]
    fn fill<S: Simd>(&mut self, mut generators: Generators<S>, simd: S) {
        // Four draws of each lane at a time, whose first bytes then make a word.
        for (four, halves) in self.halves.as_chunks_mut::<4>().0.iter_mut().enumerate() {
            let mut leads = u32x16::splat(simd, 0);
            for draw in halves {
                let low = generators.next();
                let high = generators.next();
                *draw = [low.into(), high.into()];
                leads = (leads >> 8) | (high & 0xff00_0000);
            }
            let words: [u32; LANES] = leads.into();
            for (lane, word) in self.leads.as_chunks_mut::<DRAWS_PER_LANE>().0.iter_mut().zip(words) {
                lane.as_chunks_mut().0[four] = word.to_le_bytes();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::backend::Seed;
    use crate::testing::scenario;

    #[test]
    fn they_are_the_streams_draws_at_every_simd_level_whatever_is_passed_over() {
        let scenario = scenario("");
        let run = Run::new(&scenario, Seed(5), 3);
        let mut stream = run.stream(Purpose::Reception);
        let expected: Vec<f64> = std::iter::repeat_with(|| stream.unit()).take(25_000).collect();
        for level in [Level::new(), Level::baseline()] {
            let mut draws = Draws::new(&run, level);
            let mut ahead = expected.as_slice();
            for count in (0..=64).cycle().take(640) {
                assert_eq!([draws.peek(0), draws.peek(64)], [ahead[0], ahead[64]]);
                for limit in [-1.0, 0.0, ahead[7], 0.5, 1.0, 2.0] {
                    let below = draws.below(limit, Subframes::first(64));
                    assert!((0..64).all(|part| below.contains(part) == (ahead[part as usize] < limit)));
                    assert!(!draws.two_are_far_below(limit) || ahead[0].max(ahead[1]) < limit);
                }
                draws.pass(count);
                ahead = &ahead[count as usize..];
            }
        }
    }
}
