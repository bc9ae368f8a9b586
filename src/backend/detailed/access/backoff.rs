//! The backoff rule: each node's window, and the counters drawn from it.

use crate::backend::detailed::roster::{NodeId, Roster};
use crate::backend::random::{Purpose, Stream};
use crate::backend::shared::run::Run;

/// What moves a node's window.
#[derive(Clone, Copy, PartialEq)]
pub enum Cause {
    Success,
    Failure,
    /// A failure at the retry limit.
    Drop,
}

pub struct Backoff<'a> {
    roster: &'a Roster<'a>,
    /// By node.
    windows: Vec<u32>,
    draws: Stream,
    /// For tests: by node, the counters that it gets before any random one, from the last.
    #[cfg(test)]
    pub script: Vec<Vec<u32>>,
}

impl<'a> Backoff<'a> {
    pub fn new(run: &Run, roster: &'a Roster<'a>) -> Self {
        Self {
            roster,
            windows: roster.nodes.iter().map(|node| node.backoff.cw_min).collect(),
            draws: run.stream(Purpose::Backoff),
            #[cfg(test)]
            script: Vec::new(),
        }
    }

    /// The idle slots to wait before the next attempt.
    pub fn draw(&mut self, node: NodeId) -> u32 {
        #[cfg(test)]
        if let Some(scripted) = self.script.get_mut(node).and_then(Vec::pop) {
            return scripted;
        }
        self.draws.below(self.windows[node])
    }

    pub fn adjust(&mut self, node: NodeId, cause: Cause) {
        let settings = self.roster.nodes[node].backoff;
        self.windows[node] = match cause {
            Cause::Success | Cause::Drop => settings.cw_min,
            Cause::Failure => (2 * self.windows[node]).min(settings.cw_max),
        };
    }

    /// Gives the node the window of one that has failed `failures` times in a row.
    pub fn congest(&mut self, node: NodeId, failures: u32) {
        self.windows[node] = self.roster.nodes[node].backoff.window(failures);
    }

    /// The sum of log₂ of all windows, by which a run tells whether they have settled.
    pub fn doublings(&self) -> i64 {
        self.windows.iter().map(|window| i64::from(window.ilog2())).sum()
    }
}
