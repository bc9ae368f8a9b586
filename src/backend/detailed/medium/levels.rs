//! The sum of all other nodes' signals at each node, and who finds the medium busy by that alone.

use crate::backend::detailed::node_set::{NodeSet, OCTET, Octet};
use crate::backend::detailed::paths::Paths;
use crate::backend::detailed::roster::NodeId;
use crate::backend::detailed::row::{Group, Power};

pub struct Levels<const W: usize> {
    /// By octet.
    octets: Vec<Sums>,
    /// The nodes whose sum has reached their energy threshold.
    pub loud: NodeSet<W>,
}

#[derive(Clone, Copy)]
struct Sums {
    sums: [Power; OCTET],
    energy_thresholds: [Power; OCTET],
}

impl<const W: usize> Levels<W> {
    pub fn new(paths: &Paths) -> Self {
        let silent = Sums { sums: [0; OCTET], energy_thresholds: [Power::MAX; OCTET] };
        let mut octets = vec![silent; paths.receivers.len().div_ceil(OCTET)];
        for (node, receiver) in paths.receivers.iter().enumerate() {
            octets[node / OCTET].energy_thresholds[node % OCTET] = receiver.energy_threshold;
        }
        Self { octets, loud: NodeSet::NONE }
    }

    pub fn sum_at(&self, node: NodeId) -> Power {
        self.octets[node / OCTET].sums[node % OCTET]
    }

    /// Adds a group's powers, or takes them off. Returns the new sums.
    #[inline(always)]
    pub fn change<const ADDS: bool>(&mut self, group: &Group) -> &[Power; OCTET] {
        let Sums { sums, energy_thresholds } = &mut self.octets[group.place()];
        let mut quiet: Octet = 0;
        for member in 0..OCTET {
            sums[member] += if ADDS { group.powers[member] } else { -group.powers[member] };
            // Every CPU can read the signs of several numbers at once, and not all can compare them.
            quiet |= Octet::from((sums[member] - energy_thresholds[member]).is_negative()) << member;
        }
        self.loud.set_octet(group.place(), !quiet);
        sums
    }
}
