//! The rate at which each node sends to each other. docs/links.md states the rules.
//!
//! A sender `pick`s a rate for each attempt. Its addressee `receive`s the frame, and the answer carries the SINR back.
//! The sender then `hear`s the outcome, and its rule moves the rate.

mod arf;

use super::outcome::Outcome;
use super::roster::{Flow, RateId, Roster};
use super::signal::{Frame, Sinr};
use crate::wlan::{FrameKind, Modulation, RateRule};
use arf::Arf;

pub struct Rates<'a> {
    roster: &'a Roster<'a>,
    /// By `Flow::place`.
    current: Vec<RateId>,
    /// The same. It is empty unless some link adapts.
    learners: Vec<Learner>,
    /// The SINR above which `ideal` uses each rate, from the slowest.
    ideal_needs: Vec<f64>,
}

struct Learner {
    rule: Rule,
    /// What the answer to its last frame carries, should that come.
    report: Sinr,
}

enum Rule {
    Fixed,
    /// All that it remembers is in its rate.
    Ideal,
    Arf(Arf),
}

impl<'a> Rates<'a> {
    pub fn new(roster: &'a Roster<'a>) -> Self {
        let needs = |need: &dyn Fn(&Modulation) -> f64| roster.scenario.modulations().iter().map(need).collect();
        let mut rates = Self {
            roster,
            current: roster.flows().map(|flow| roster.links[flow.link].rates.start).collect(),
            learners: Vec::new(),
            ideal_needs: needs(&|modulation| modulation.ideal_threshold.ratio()),
        };
        if roster.adapts {
            roster.flows().for_each(|flow| rates.add_learner(flow));
        }
        rates
    }

    fn add_learner(&mut self, flow: Flow) {
        let rule = match self.roster.scenario.data_rate.at(flow.link).rule() {
            None | Some(RateRule::Best) => Rule::Fixed,
            Some(RateRule::Ideal) => Rule::Ideal,
            Some(RateRule::Arf) => Rule::Arf(Arf::default()),
        };
        self.learners.push(Learner { rule, report: Sinr::default() });
    }

    #[inline]
    pub fn pick(&self, flow: Flow) -> RateId {
        self.current[flow.place()]
    }

    /// Of the RTS that announces data at `rate`.
    #[inline]
    pub fn for_rts(&self, flow: Flow, rate: RateId) -> RateId {
        match self.learners.get(flow.place()) {
            Some(Learner { rule: Rule::Arf(_), .. }) => self.roster.links[flow.link].rates.start,
            _ => rate,
        }
    }

    /// The addressee of `frame` has received it with this `sinr`.
    pub fn receive(&mut self, frame: &Frame, sinr: Sinr) {
        if frame.awaits_response() {
            self.learners[self.roster.flow(frame.from, frame.link).place()].report = sinr;
        } else if frame.kind == FrameKind::Cts {
            let flow = self.roster.flow(frame.to, frame.link);
            if let Learner { rule: Rule::Ideal, report, .. } = &self.learners[flow.place()] {
                self.set(flow, step_below(&self.ideal_needs, report.last));
            }
        }
    }

    pub fn hear(&mut self, outcome: &Outcome, has_dropped: bool) {
        let flow = outcome.flow;
        let Learner { rule, report, .. } = &mut self.learners[flow.place()];
        let step = match (rule, outcome.data) {
            (Rule::Ideal, _) if has_dropped => 0,
            (Rule::Ideal, _) if outcome.is_acknowledged() => step_below(&self.ideal_needs, report.last),
            (Rule::Arf(arf), Some(_)) => {
                let steps = self.roster.links[flow.link].rates.len() as u32;
                if outcome.is_acknowledged() {
                    arf.succeed(steps)
                } else {
                    arf.fail()
                }
                arf.step
            }
            _ => return,
        };
        self.set(flow, step);
    }

    /// `step` counts the link's rates from the slowest.
    fn set(&mut self, flow: Flow, step: u32) {
        self.current[flow.place()] = self.roster.links[flow.link].rates.start + step;
    }
}

/// The fastest rate that `needs` less than `sinr`, or else the slowest.
fn step_below(needs: &[f64], sinr: f64) -> u32 {
    needs.partition_point(|&need| need < sinr).saturating_sub(1) as u32
}
