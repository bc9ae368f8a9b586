//! The stations whose queue holds a frame, as bits, so that picking one needs no look at each.

use std::ops::Range;

pub struct Waiting {
    words: Vec<u64>,
    stations: usize,
    count: usize,
}

impl Waiting {
    pub fn none_of(stations: usize) -> Self {
        Self { words: vec![0; stations.div_ceil(64)], stations, count: 0 }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn contains(&self, station: usize) -> bool {
        self.words[station / 64] >> (station % 64) & 1 == 1
    }

    pub fn contains_any(&self, mut stations: Range<usize>) -> bool {
        if stations.len() == self.stations { self.count > 0 } else { stations.any(|station| self.contains(station)) }
    }

    pub fn set(&mut self, station: usize, is_waiting: bool) {
        if self.contains(station) != is_waiting {
            self.words[station / 64] ^= 1 << (station % 64);
            self.count = if is_waiting { self.count + 1 } else { self.count - 1 };
        }
    }

    /// The waiting station that has `before` others before it.
    pub fn nth(&self, mut before: usize) -> usize {
        if self.count == self.stations {
            return before;
        }
        for (index, &word) in self.words.iter().enumerate().filter(|(_, word)| **word != 0) {
            let here = word.count_ones() as usize;
            if before < here {
                let rest = (0..before).fold(word, |bits, _| bits & (bits - 1));
                return 64 * index + rest.trailing_zeros() as usize;
            }
            before -= here;
        }
        0
    }
}
