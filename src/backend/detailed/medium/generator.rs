//! The generator of a `Stream`, xoshiro128++, in a form that can make many of its draws side by side.
//!
//! Its step is linear over bits, so a table gives its state many steps on. Each lane of a vector can then make its own
//! stretch of the one sequence. rand hides the state, so the step is here too.

use fearless_simd::{prelude::*, u32x16};
use std::sync::LazyLock;

pub const LANES: usize = 16;
pub const DRAWS_PER_LANE: usize = 128;

#[derive(Clone, Copy)]
pub struct State(pub u128);

/// What each value of each four bits of a state adds to the state `DRAWS_PER_LANE` draws on.
static LEAP: LazyLock<[[u128; 16]; 32]> = LazyLock::new(|| {
    let mut leap = [[0; 16]; 32];
    for first_bit in (0..128).step_by(LANES) {
        let units = std::array::from_fn(|lane| State(1 << (first_bit + lane)));
        let leapt = fearless_simd::dispatch!(fearless_simd::Level::baseline(), simd => after_a_lane(simd, units));
        for (bit, State(bits)) in (first_bit..).zip(leapt) {
            for value in (0..16).filter(|value| value >> (bit % 4) & 1 == 1) {
                leap[bit / 4][value] ^= bits;
            }
        }
    }
    leap
});

fn after_a_lane<S: Simd>(simd: S, states: [State; LANES]) -> [State; LANES] {
    let mut generators = Generators::new(simd, states);
    for _ in 0..2 * DRAWS_PER_LANE {
        generators.next();
    }
    std::array::from_fn(|lane| {
        State(generators.0.iter().rev().fold(0, |bits, words| bits << 32 | u128::from(words[lane])))
    })
}

impl State {
    /// Where each lane starts, if the first starts here.
    pub fn of_lanes(self) -> [Self; LANES] {
        let mut states = [self; LANES];
        for lane in 1..LANES {
            states[lane] = states[lane - 1].leap();
        }
        states
    }

    fn leap(self) -> Self {
        let mut bits = 0;
        for (byte, [low, high]) in self.0.to_le_bytes().into_iter().zip(LEAP.as_chunks().0) {
            bits ^= low[usize::from(byte % 16)] ^ high[usize::from(byte / 16)];
        }
        Self(bits)
    }
}

/// The four words of each lane's state.
pub struct Generators<S: Simd>([u32x16<S>; 4]);

impl<S: Simd> Generators<S> {
    #[inline(always)]
    pub fn new(simd: S, states: [State; LANES]) -> Self {
        let words = [0, 32, 64, 96].map(|shift| states.map(|State(bits)| (bits >> shift) as u32));
        Self([0, 1, 2, 3].map(
            #[inline(always)]
            |word| u32x16::simd_from(simd, words[word]),
        ))
    }

    /// A draw takes two of these, the low half first.
    #[inline(always)]
    pub fn next(&mut self) -> u32x16<S> {
        let [a, b, c, d] = self.0;
        self.0 = [a ^ d ^ b, b ^ c ^ a, c ^ a ^ (b << 9), rotate_left(d ^ b, 11)];
        rotate_left(a + d, 7) + a
    }
}

#[inline(always)]
fn rotate_left<S: Simd>(value: u32x16<S>, bits: u32) -> u32x16<S> {
    (value << bits) | (value >> (32 - bits))
}
