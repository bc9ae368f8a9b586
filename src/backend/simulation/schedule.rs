//! Backoff counters as a timing wheel, whose cost per event does not grow with the network.
//!
//! A node sits in the bucket of the idle slot in which it will send, and a bitmap finds
//! the next bucket that holds one.

use crate::wlan::Scenario;

const NOBODY: u16 = u16::MAX;

#[derive(Clone, Copy, Default)]
struct Seat {
    bucket: u16,
    next_in_bucket: u16,
}

pub struct Schedule {
    seats: Vec<Seat>,
    first_in_bucket: Vec<u16>,
    occupied: Vec<u64>,
    now: usize,
}

impl Schedule {
    pub fn new(scenario: &Scenario) -> Self {
        let buckets = (scenario.backoff().cw_max as usize).next_power_of_two().max(64);
        Self {
            seats: vec![Seat::default(); scenario.nodes as usize],
            first_in_bucket: vec![NOBODY; buckets],
            occupied: vec![0; buckets / 64],
            now: 0,
        }
    }

    /// Idle slots until the next node sends. There must be one.
    #[inline(always)]
    pub fn slots_to_next(&self) -> u64 {
        let mut word = self.now / 64;
        let mut bits = self.occupied[word] & (u64::MAX << (self.now % 64));
        while bits == 0 {
            word = (word + 1) & (self.occupied.len() - 1);
            bits = self.occupied[word];
        }
        self.wrapped((word * 64 + bits.trailing_zeros() as usize).wrapping_sub(self.now)) as u64
    }

    /// Must not pass a node.
    #[inline(always)]
    pub fn advance(&mut self, idle_slots: u64) {
        self.now = self.wrapped(self.now.wrapping_add(idle_slots as usize));
    }

    #[inline(always)]
    fn wrapped(&self, bucket: usize) -> usize {
        bucket & (self.first_in_bucket.len() - 1)
    }

    /// Moves the nodes whose counter is 0 into `due`, in node order.
    #[inline(always)]
    pub fn take_due(&mut self, due: &mut Vec<usize>) {
        self.occupied[self.now / 64] &= !(1 << (self.now % 64));
        let mut node = std::mem::replace(&mut self.first_in_bucket[self.now], NOBODY);
        due.clear();
        while node != NOBODY {
            // An insertion sort of minima and maxima: comparisons here cannot be predicted.
            let mut carried = usize::from(node);
            for placed in due.iter_mut() {
                (*placed, carried) = (carried.min(*placed), carried.max(*placed));
            }
            due.push(carried);
            node = self.seats[usize::from(node)].next_in_bucket;
        }
    }

    #[inline(always)]
    pub fn insert(&mut self, node: usize, counter: u32) {
        let bucket = self.wrapped(self.now + counter as usize);
        let next_in_bucket = std::mem::replace(&mut self.first_in_bucket[bucket], node as u16);
        self.seats[node] = Seat { bucket: bucket as u16, next_in_bucket };
        self.occupied[bucket / 64] |= 1 << (bucket % 64);
    }

    #[inline(always)]
    pub fn remove(&mut self, node: usize) {
        let Seat { bucket, next_in_bucket } = self.seats[node];
        let bucket = usize::from(bucket);
        let mut before = usize::from(self.first_in_bucket[bucket]);
        if before == node {
            self.first_in_bucket[bucket] = next_in_bucket;
            self.occupied[bucket / 64] &= !(u64::from(next_in_bucket == NOBODY) << (bucket % 64));
            return;
        }
        while usize::from(self.seats[before].next_in_bucket) != node {
            before = usize::from(self.seats[before].next_in_bucket);
        }
        self.seats[before].next_in_bucket = next_in_bucket;
    }
}
