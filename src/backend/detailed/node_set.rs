//! A set of nodes as bits, so that who hears what takes a few instructions and no loop over the cell.

use std::ops::{BitAnd, BitOr, Sub};

/// Which of eight nodes in a row are members, from the lowest bit.
pub type Octet = u8;
pub const OCTET: usize = 8;

/// From the lowest.
#[inline(always)]
pub fn for_each_bit(mut bits: u64, mut visit: impl FnMut(usize)) {
    while bits != 0 {
        visit(bits.trailing_zeros() as usize);
        bits &= bits - 1;
    }
}

/// From the first.
#[inline(always)]
pub fn for_each_member(members: Octet, mut visit: impl FnMut(usize)) {
    // The remainder changes nothing, and saves a bounds check.
    for_each_bit(members.into(), |member| visit(member % OCTET));
}

/// A `NodeSet` of any size, to be changed eight nodes at a time.
pub struct Octets<'a>(&'a mut [u64]);

impl Octets<'_> {
    /// Of the nodes from 8 × `place` on.
    #[inline(always)]
    pub fn set(&mut self, place: usize, members: Octet) {
        let shift = OCTET * place % 64;
        let word = &mut self.0[OCTET * place / 64];
        *word = *word & !(0xff << shift) | u64::from(members) << shift;
    }
}

/// Holds the nodes below 64 × `W`, in `W` blocks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NodeSet<const W: usize>([u64; W]);

impl<const W: usize> NodeSet<W> {
    pub const NONE: Self = Self([0; W]);

    /// The remainder changes nothing, and saves a bounds check.
    pub fn block_of(node: usize) -> usize {
        debug_assert!(node < 64 * W);
        node / 64 % W
    }

    pub fn contains(&self, node: usize) -> bool {
        self.0[Self::block_of(node)] >> (node % 64) & 1 == 1
    }

    pub fn insert(&mut self, node: usize) {
        self.0[Self::block_of(node)] |= 1 << (node % 64);
    }

    pub fn remove(&mut self, node: usize) {
        self.0[Self::block_of(node)] &= !(1 << (node % 64));
    }

    /// Without a branch, which could not be predicted.
    pub fn set(&mut self, node: usize, is_member: bool) {
        let word = &mut self.0[Self::block_of(node)];
        *word = *word & !(1 << (node % 64)) | u64::from(is_member) << (node % 64);
    }

    /// The members among the 64 nodes of one block, from the lowest bit.
    pub fn block(&self, block: usize) -> u64 {
        self.0[block]
    }

    #[inline(always)]
    pub fn from_blocks(mut members: impl FnMut(usize) -> u64) -> Self {
        let mut nodes = Self::NONE;
        for block in 0..W {
            nodes.0[block] = members(block);
        }
        nodes
    }

    pub fn octets(&mut self) -> Octets<'_> {
        Octets(&mut self.0)
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    pub fn count(&self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    /// In node order. Most of a large cell's time is spent here, and these two loops beat an iterator.
    #[inline(always)]
    pub fn for_each(self, mut visit: impl FnMut(usize)) {
        for block in 0..W {
            for_each_bit(
                self.0[block],
                #[inline(always)]
                |member| visit(64 * block + member),
            );
        }
    }

    /// The members among the 64 nodes of one block, in node order.
    #[inline(always)]
    pub fn for_each_in_block(&self, block: usize, mut visit: impl FnMut(usize)) {
        for_each_bit(
            self.0[block],
            #[inline(always)]
            |member| visit(64 * block + member),
        );
    }

    fn combine(self, other: Self, words: impl Fn(u64, u64) -> u64) -> Self {
        Self(std::array::from_fn(|index| words(self.0[index], other.0[index])))
    }
}

impl<const W: usize> BitOr for NodeSet<W> {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.combine(other, |ours, theirs| ours | theirs)
    }
}

impl<const W: usize> BitAnd for NodeSet<W> {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        self.combine(other, |ours, theirs| ours & theirs)
    }
}

impl<const W: usize> Sub for NodeSet<W> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.combine(other, |ours, theirs| ours & !theirs)
    }
}

impl<const W: usize> FromIterator<usize> for NodeSet<W> {
    fn from_iter<I: IntoIterator<Item = usize>>(members: I) -> Self {
        let mut nodes = Self::NONE;
        for node in members {
            nodes.insert(node);
        }
        nodes
    }
}
