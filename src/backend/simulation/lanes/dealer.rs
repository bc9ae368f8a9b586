//! `Draws::deal` for 16 runs at once.

use super::shape::LANES;
use crate::backend::random::{Purpose, state};
use crate::backend::shared::run::Run;
use fearless_simd::{prelude::*, u16x16, u32x8};

/// Two sets of eight xoshiro128++ generators, for the even and the odd lanes.
#[derive(Clone, Copy)]
pub struct Dealer<S: Simd> {
    even: [u32x8<S>; 4],
    odd: [u32x8<S>; 4],
}

impl<S: Simd> Dealer<S> {
    #[inline(always)]
    pub fn new(simd: S, runs: &[&Run; LANES]) -> Self {
        let states = runs.map(|run| u128::from_le_bytes(state(run.seed, run.number, Purpose::Backoff)));
        let generators = |parity: usize| {
            std::array::from_fn(|word| u32x8::from_fn(simd, |index| (states[2 * index + parity] >> (32 * word)) as u32))
        };
        Self { even: generators(0), odd: generators(1) }
    }

    /// The low and the high word of each lane's next output.
    #[inline(always)]
    pub fn words(&mut self) -> (u16x16<S>, u16x16<S>) {
        let (even, odd) = (next(&mut self.even), next(&mut self.odd));
        (low_halves(even, odd), high_halves(even, odd))
    }

    /// The low and the high half of `words × factor`.
    #[inline(always)]
    pub fn multiply(words: u16x16<S>, factor: u32x8<S>) -> (u16x16<S>, u16x16<S>) {
        let pairs: u32x8<S> = words.bitcast();
        let (even, odd) = ((pairs & 0xFFFF) * factor, (pairs >> 16) * factor);
        (low_halves(even, odd), high_halves(even, odd))
    }
}

#[inline(always)]
fn low_halves<S: Simd>(even: u32x8<S>, odd: u32x8<S>) -> u16x16<S> {
    ((even & 0xFFFF) | (odd << 16)).bitcast()
}

#[inline(always)]
fn high_halves<S: Simd>(even: u32x8<S>, odd: u32x8<S>) -> u16x16<S> {
    ((even >> 16) | (odd & 0xFFFF_0000)).bitcast()
}

/// One step of Blackman and Vigna's xoshiro128++.
#[inline(always)]
fn next<S: Simd>(state: &mut [u32x8<S>; 4]) -> u32x8<S> {
    let [a, b, c, d] = *state;
    let (ca, db) = (c ^ a, d ^ b);
    *state = [a ^ db, b ^ ca, ca ^ (b << 9), rotate_left(db, 11)];
    rotate_left(a + d, 7) + a
}

#[inline(always)]
fn rotate_left<S: Simd>(value: u32x8<S>, bits: u32) -> u32x8<S> {
    (value << bits) | (value >> (32 - bits))
}
