//! Splits work into parts of about equal cost.

use super::{Assignment, Workload};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::str::FromStr;

/// Part `number` of `count`, from 1.
#[derive(Clone, Copy, Debug)]
pub struct Shard {
    pub number: usize,
    pub count: usize,
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parsed = text
            .split_once('/')
            .and_then(|(number, count)| Some(Self { number: number.parse().ok()?, count: count.parse().ok()? }));
        parsed
            .filter(|shard| (1..=shard.count).contains(&shard.number))
            .ok_or("expected I/N with I from 1 to N, as in 2/8")
    }
}

impl Shard {
    /// Call before the cache is loaded: shards start at different times, and must all cut the work alike.
    pub fn assignments(self, work: &Workload) -> Vec<Assignment> {
        split(work, work.pending(), self.count).into_iter().nth(self.number - 1).unwrap_or_default()
    }
}

/// At most `count` parts, none empty. The dearest assignment goes first, each to the part with least so far.
pub fn split(work: &Workload, mut assignments: Vec<Assignment>, count: usize) -> Vec<Vec<Assignment>> {
    let cost = |assignment: &Assignment| work.nanoseconds(assignment) as u128 + 1;
    assignments.sort_by_cached_key(|assignment| Reverse(cost(assignment)));
    let mut parts = vec![Vec::new(); count.min(assignments.len())];
    let mut loads: BinaryHeap<_> = (0..parts.len()).map(|part| Reverse((0, part))).collect();
    for assignment in assignments {
        if let Some(mut least) = loads.peek_mut() {
            let Reverse((load, part)) = &mut *least;
            *load += cost(&assignment);
            parts[*part].push(assignment);
        }
    }
    parts
}
