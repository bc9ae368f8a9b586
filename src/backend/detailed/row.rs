//! Who gets how much of one node's signal.

use super::node_set::{OCTET, Octet, for_each_member};

/// A whole number of units of −140 dBm, so that adding a signal and taking it off again leaves no trace.
pub type Power = i64;

/// A cell's stations have neighbouring numbers, so powers come in groups, which can be added without a look at each.
#[derive(Clone, Default)]
pub struct Row {
    /// In node order. A group that gets nothing is left out.
    groups: Vec<Group>,
}

/// The powers at eight nodes in a row.
#[derive(Clone, Copy)]
pub struct Group {
    /// 0 below the floor.
    pub powers: [Power; OCTET],
    /// Its first node over 8.
    place: u32,
    /// Those that get anything, and those that get enough to lock on.
    pub reached: Octet,
    pub near: Octet,
}

impl Row {
    /// Call in node order.
    #[inline]
    pub fn push(&mut self, listener: usize, power: Power, is_near: bool) {
        let place = listener / OCTET;
        if self.groups.last().is_none_or(|last| last.place() != place) {
            self.groups.push(Group { powers: [0; OCTET], place: place as u32, reached: 0, near: 0 });
        }
        if let Some(group) = self.groups.last_mut() {
            group.set(listener % OCTET, power, is_near);
        }
    }

    pub fn shrink_to_fit(&mut self) {
        self.groups.shrink_to_fit();
    }

    pub fn groups(&self) -> &[Group] {
        &self.groups
    }

    /// Becomes `other` with each power changed, in node order. `change` also says whether the listener is near.
    #[inline]
    pub fn derive_from(&mut self, other: &Self, mut change: impl FnMut(usize, Power) -> (Power, bool)) {
        self.groups.clear();
        for theirs in &other.groups {
            let mut group = Group { powers: [0; OCTET], reached: 0, near: 0, ..*theirs };
            for_each_member(theirs.reached, |member| {
                let (power, is_near) = change(theirs.node(member), theirs.powers[member]);
                group.set(member, power, is_near);
            });
            self.groups.push(group);
        }
    }

    pub fn power_at(&self, listener: usize) -> Power {
        let found = self.groups.binary_search_by_key(&(listener / OCTET), Group::place);
        found.map_or(0, |place| self.groups[place].powers[listener % OCTET])
    }
}

impl Group {
    pub fn place(&self) -> usize {
        self.place as usize
    }

    #[inline]
    fn set(&mut self, member: usize, power: Power, is_near: bool) {
        self.powers[member] = power;
        self.reached |= Octet::from(power > 0) << member;
        self.near |= Octet::from(is_near) << member;
    }

    pub fn node(&self, member: usize) -> usize {
        OCTET * self.place() + member
    }
}
