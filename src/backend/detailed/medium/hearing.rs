//! The two ways of hearing, behind one face. A run has one of them throughout.

use super::air::Air;
use super::equal::EqualPowers;
use super::space::Space;
use super::topology;
use crate::backend::detailed::node_set::NodeSet;
use crate::backend::detailed::roster::{NodeId, Roster};
use crate::backend::detailed::signal::{Frame, Signal, Verdict};
use crate::backend::shared::run::Run;
use crate::wlan::Picoseconds;

pub enum Hearing<'a, const W: usize> {
    Equal(EqualPowers<W>),
    Space(Box<Space<'a, W>>),
}

impl<'a, const W: usize> Hearing<'a, W> {
    pub fn new(run: &Run, roster: &'a Roster<'a>) -> Self {
        match &roster.paths {
            Some(paths) => Self::Space(Box::new(Space::new(run, roster, paths))),
            None => Self::Equal(EqualPowers::new(topology::audiences(run), roster.times.sense_delay)),
        }
    }

    /// The nodes that sense a signal of another.
    pub fn sensing(&self) -> NodeSet<W> {
        match self {
            Self::Equal(equal) => equal.hearing(),
            Self::Space(space) => space.hearing(),
        }
    }

    pub fn audience(&self, node: NodeId) -> NodeSet<W> {
        match self {
            Self::Equal(equal) => equal.audience(node),
            Self::Space(space) => space.audience(node),
        }
    }

    #[inline]
    pub fn is_arriving(&self, signal: &Signal, now: Picoseconds) -> bool {
        match self {
            Self::Equal(equal) => equal.is_arriving(&signal.frame),
            Self::Space(space) => space.is_arriving(signal, now),
        }
    }

    /// `air` does not have the new frame yet. Returns whether `lock` must follow after the sensing delay.
    #[inline]
    pub fn begin(&mut self, frame: &Frame, now: Picoseconds, air: &Air<W>) -> bool {
        match self {
            Self::Equal(equal) => {
                equal.begin(frame, now, air);
                false
            }
            Self::Space(space) => space.begin(frame, now),
        }
    }

    pub fn lock(&mut self, sender: NodeId) {
        if let Self::Space(space) = self {
            space.lock(sender);
        }
    }

    /// `air` no longer has the signal.
    #[inline]
    pub fn end(&mut self, signal: &Signal, air: &Air<W>, roster: &Roster) -> Verdict<W> {
        match self {
            Self::Equal(equal) => equal.end(signal, air, roster),
            Self::Space(space) => space.end(signal),
        }
    }
}
