//! The slots left on 64 counters, which SIMD can count down or search all at once.

use crate::backend::detailed::node_set::for_each_bit;
use fearless_simd::{Level, dispatch, mask32x16, prelude::*, u32x16};

const LANES: usize = 16;
/// Among the first so many nodes, a loop has its answer sooner than a vector has.
const FEW: usize = 12;

/// By node, for one block of a `NodeSet`. The members of a set are its bits, from the lowest.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Slots(pub [u32; 64]);

impl Slots {
    /// The fewest that any of `members` has, and the first that has so few. There must be a member.
    #[inline(always)]
    pub fn least(&self, level: Level, members: u64) -> (u32, usize) {
        if members < 1 << FEW {
            return self.least_by_loop(members);
        }
        dispatch!(level, simd => {
            let rows = &self.0.as_chunks::<LANES>().0[..rows_for(members)];
            let none = u32x16::splat(simd, u32::MAX);
            let mut least = none;
            for (row, &slots) in rows.iter().enumerate() {
                let is_member = mask32x16::from_bitmask(simd, members >> (LANES * row));
                least = least.min(is_member.select(u32x16::simd_from(simd, slots), none));
            }
            let least = least.reduce_min();
            let mut having_it = 0;
            for (row, &slots) in rows.iter().enumerate() {
                having_it |= u32x16::simd_from(simd, slots).simd_eq(least).to_bitmask() << (LANES * row);
            }
            (least, (having_it & members).trailing_zeros() as usize)
        })
    }

    /// Takes `counted` off those of `members` that have more. Returns the others.
    #[inline(always)]
    pub fn count_down(&mut self, level: Level, members: u64, counted: u32) -> u64 {
        if members < 1 << FEW {
            return self.count_down_by_loop(members, counted);
        }
        dispatch!(level, simd => {
            let mut run_out = members;
            for (row, slots) in self.0.as_chunks_mut::<LANES>().0[..rows_for(members)].iter_mut().enumerate() {
                let before = u32x16::simd_from(simd, *slots);
                let has_more = mask32x16::from_bitmask(simd, members >> (LANES * row)) & before.simd_gt(counted);
                *slots = has_more.select(before - counted, before).into();
                run_out &= !(has_more.to_bitmask() << (LANES * row));
            }
            run_out
        })
    }

    #[inline(always)]
    fn least_by_loop(&self, members: u64) -> (u32, usize) {
        // The slots and then the node in one number, so that a minimum needs no branch.
        let mut least = u64::MAX;
        for_each_bit(members, |node| least = least.min(u64::from(self.0[node]) << 32 | node as u64));
        ((least >> 32) as u32, least as u32 as usize)
    }

    #[inline(always)]
    fn count_down_by_loop(&mut self, members: u64, counted: u32) -> u64 {
        let mut run_out = 0;
        for_each_bit(members, |node| {
            if self.0[node] > counted {
                self.0[node] -= counted;
            } else {
                run_out |= 1 << node;
            }
        });
        run_out
    }
}

/// Up to the last that has a member.
#[inline(always)]
fn rows_for(members: u64) -> usize {
    (64 - members.leading_zeros() as usize).div_ceil(LANES)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::config;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(config(500))]

        #[test]
        fn every_simd_level_does_what_a_loop_over_the_members_would(
            values in prop::collection::vec(prop_oneof![0..20_u32, Just(u32::MAX)], 64),
            bits: u64, shift in 0..64, counted in 0..20_u32,
        ) {
            let members = (bits | 1 << 63) >> shift;
            let nodes = || (0..64).filter(|node| members >> node & 1 == 1);
            for level in [Level::new(), Level::baseline()] {
                let mut slots = Slots(values.clone().try_into().unwrap());
                prop_assert_eq!(Some(slots.least(level, members)), nodes().map(|node| (values[node], node)).min());
                let run_out = slots.count_down(level, members, counted);
                prop_assert_eq!(run_out, nodes().filter(|&node| values[node] <= counted).map(|node| 1 << node).sum::<u64>());
                for (node, value) in values.iter().enumerate() {
                    let goes_on = (members & !run_out) >> node & 1 == 1;
                    prop_assert_eq!(slots.0[node], value - if goes_on { counted } else { 0 });
                }
            }
        }
    }
}
