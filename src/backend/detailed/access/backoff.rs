//! The backoff rule: each node's window, and the counters drawn from it. It is DCF's, or the spec's formulas.

use crate::backend::detailed::node_formula::{Fault, NodeFormula};
use crate::backend::detailed::outcome::{Outcome, Settlement};
use crate::backend::detailed::roster::{NodeId, Roster};
use crate::backend::random::{Purpose, Stream};
use crate::backend::shared::run::Run;
use crate::wlan::{Input, Param, Role};

/// What moves a node's window. Each has its rule, in the order of `BackoffWindows::rules`.
#[derive(Clone, Copy, PartialEq)]
pub enum Cause {
    Success,
    Failure,
    /// A failure at the retry limit.
    Drop,
    /// An acknowledged reply.
    Reply,
}

impl Cause {
    pub fn of(outcome: &Outcome, settlement: &Settlement) -> Self {
        match (outcome.is_acknowledged(), outcome.is_reply) {
            (true, true) => Self::Reply,
            (true, false) => Self::Success,
            (false, _) if settlement.dropped > 0 => Self::Drop,
            (false, _) => Self::Failure,
        }
    }
}

pub struct BackoffWindows<'a> {
    roster: &'a Roster<'a>,
    /// By node.
    windows: Vec<Window>,
    /// By `Cause`.
    rules: [NodeFormula<'a>; 4],
    /// Whether any of those is a formula at any node.
    has_formulas: bool,
    /// For the counters.
    draws: Stream,
    /// For `random` in a rule, which so leaves the counters' draws alone.
    rule_draws: Stream,
    /// For tests: by node, the counters that it gets before any random one, from the last.
    #[cfg(test)]
    pub script: Vec<Vec<u32>>,
}

#[derive(Clone, Copy)]
struct Window {
    /// A rule may give one that is not whole.
    size: f64,
    least: f64,
    most: f64,
}

impl<'a> BackoffWindows<'a> {
    pub fn new(run: &Run, roster: &'a Roster<'a>, fault: &'a Fault) -> Self {
        let rules = [Param::AfterSuccess, Param::AfterFailure, Param::AfterDrop, Param::AfterReply];
        let rules = rules.map(|rule| NodeFormula::new(run.scenario, rule, fault));
        let mut windows = Vec::new();
        for node in &roster.nodes {
            let least = node.backoff.cw_min.into();
            let most = node.backoff.cw_max.into();
            windows.push(Window { size: least, least, most });
        }
        Self {
            roster,
            windows,
            has_formulas: rules.iter().any(NodeFormula::is_for_any),
            rules,
            draws: run.stream(Purpose::Backoff),
            rule_draws: run.stream(Purpose::WindowRules),
            #[cfg(test)]
            script: Vec::new(),
        }
    }

    /// The idle slots to wait before the next attempt.
    #[inline]
    pub fn draw(&mut self, node: NodeId) -> u32 {
        #[cfg(test)]
        if let Some(scripted) = self.script.get_mut(node).and_then(Vec::pop) {
            return scripted;
        }
        self.draws.below(self.windows[node].size as u32)
    }

    /// `observed` gives the inputs of a formula that other parts know.
    #[inline]
    pub fn adjust(&mut self, node: NodeId, cause: Cause, observed: impl Fn(Input) -> f64) {
        let by_formula = if self.has_formulas { self.work_out(node, cause, observed) } else { None };
        let window = &mut self.windows[node];
        window.size = match by_formula {
            Some(size) => size.max(window.least).min(window.most),
            None if cause == Cause::Failure => window.most.min(2.0 * window.size),
            None => window.least,
        };
    }

    /// What the node's formula for `cause` gives, if it has one. A reply with none of its own counts as a success.
    #[inline]
    fn work_out(&mut self, node: NodeId, cause: Cause, observed: impl Fn(Input) -> f64) -> Option<f64> {
        let settings = &self.roster.nodes[node];
        let has_no_rule = cause == Cause::Reply && !self.rules[cause as usize].is_for(settings.role);
        let cause = if has_no_rule { Cause::Success } else { cause };
        self.rules[cause as usize].apply(settings, &mut self.rule_draws, |input| match input {
            Input::Window => self.windows[node].size,
            Input::IsAp => f64::from(settings.role == Role::Ap),
            Input::IsFullDuplex => f64::from(settings.is_full_duplex),
            other => observed(other),
        })
    }

    /// Gives the node the window that DCF has after `failures` in a row.
    pub fn congest(&mut self, node: NodeId, failures: u32) {
        self.windows[node].size = self.roster.nodes[node].backoff.window(failures).into();
    }

    #[cfg(test)]
    pub fn window(&self, node: NodeId) -> f64 {
        self.windows[node].size
    }

    /// The sum of log₂ of all windows, by which a run tells whether they have settled.
    pub fn doublings(&self) -> i64 {
        self.windows.iter().map(|window| i64::from((window.size as u32).ilog2())).sum()
    }
}
