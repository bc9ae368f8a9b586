//! The order of random draws, which lets every engine produce the same run.
//!
//! Each channel event is dealt six 16-bit words, used or not: one for the AP's addressee,
//! one for its counter, and four for the counters of stations in node order. That fixed
//! rate lets SIMD lanes run in step. Anything else comes from a spare stream: the first
//! counters, a fifth station, and a word that would bias its draw.

use crate::backend::random::{Purpose, Stream};
use crate::backend::shared::run::{AP, Run};

pub const STATION_WORDS: usize = 4;

pub struct Draws {
    dealer: Stream,
    pub spare: Stream,
    addressee_word: u32,
    ap_word: u32,
    station_words: u64,
    station_words_left: usize,
}

impl Draws {
    pub fn new(run: &Run) -> Self {
        Self {
            dealer: Stream::new(run.seed, run.number, Purpose::Backoff),
            spare: Stream::new(run.seed, run.number, Purpose::Spare),
            addressee_word: 0,
            ap_word: 0,
            station_words: 0,
            station_words_left: 0,
        }
    }

    /// Call once at the start of each event.
    #[inline]
    pub fn deal(&mut self) {
        let first = self.dealer.bits();
        (self.addressee_word, self.ap_word) = (first & 0xFFFF, first >> 16);
        self.station_words = u64::from(self.dealer.bits()) | u64::from(self.dealer.bits()) << 32;
        self.station_words_left = STATION_WORDS;
    }

    /// Uniform on `0..choices`. Call at most once per event, before any counter.
    #[inline]
    pub fn addressee(&mut self, choices: usize) -> usize {
        let choices = choices as u32;
        let product = self.addressee_word * choices;
        let low = product & 0xFFFF;
        let biased = low < choices && low < biased_words(choices);
        (if biased { self.spare.below(choices) } else { product >> 16 }) as usize
    }

    /// Uniform on `0..window`. Call in node order.
    #[inline]
    pub fn counter(&mut self, node: usize, window: u32) -> u32 {
        let word = if node == AP {
            self.ap_word
        } else if self.station_words_left > 0 {
            let word = self.station_words as u32;
            self.station_words >>= 16;
            self.station_words_left -= 1;
            word
        } else {
            return self.spare.below(window);
        };
        let counter = word & (u32::MAX >> (window - 1).leading_zeros());
        if counter < window { counter } else { self.spare.below(window) }
    }
}

/// How many of the 2^16 words must be refused for `choices` to be equally likely.
pub fn biased_words(choices: u32) -> u32 {
    0x1_0000 % choices
}
