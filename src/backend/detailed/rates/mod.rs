//! The rate at which each node sends to each other. docs/links.md states the rules.
//!
//! A sender `pick`s a rate for each attempt. Its addressee `receive`s the frame, and the answer carries the SINR back.
//! The sender then `hear`s the outcome, and its rule moves the rate.

mod arf;
mod history;
mod pays;

use super::outcome::{Outcome, SentData};
use super::roster::{Flow, RateId, Roster};
use super::signal::{Frame, Mode, Sinr};
use crate::wlan::{Decibels, FrameKind, LOCK_SINR, Modulation, RateRule};
use arf::Arf;
use history::History;

/// A failure counts as a report of this much below its rate's threshold.
const FAILURE_SHORTFALL: Decibels = Decibels(2.0);
/// With no report yet, `adaptive` takes the interference to raise the noise by this much.
const ASSUMED_NOISE_RISE: Decibels = Decibels(13.0);

pub struct Rates<'a> {
    roster: &'a Roster<'a>,
    /// By `Flow::place` and `Mode`.
    current: Vec<[RateId; 2]>,
    /// By `Flow::place`. It is empty unless some link adapts.
    learners: Vec<Learner>,
    /// The SINR above which `ideal` uses each rate, from the slowest.
    ideal_needs: Vec<f64>,
    /// The same for `adaptive`.
    adaptive_needs: Vec<f64>,
    /// `FAILURE_SHORTFALL`, as a ratio.
    shortfall: f64,
}

struct Learner {
    rule: Rule,
    /// What the answer to its last frame carries, should that come.
    report: Sinr,
    /// Whether its addressee sent beside its last data.
    was_answered: bool,
    /// Whether its mean power lets its receiver lock on it while that sends.
    can_lock_in_duplex: bool,
}

enum Rule {
    Fixed,
    /// By `Mode`.
    Adaptive(Box<[History; 2]>),
    /// All that it remembers is in its rate.
    Ideal,
    Arf(Arf),
}

impl<'a> Rates<'a> {
    pub fn new(roster: &'a Roster<'a>) -> Self {
        let needs = |need: &dyn Fn(&Modulation) -> f64| roster.scenario.modulations().iter().map(need).collect();
        let mut rates = Self {
            roster,
            current: roster.flows().map(|flow| [roster.links[flow.link].rates.start; 2]).collect(),
            learners: Vec::new(),
            ideal_needs: needs(&|modulation| modulation.ideal_threshold.ratio()),
            adaptive_needs: needs(&|modulation| modulation.threshold.ratio() * roster.scenario.link_margin.ratio()),
            shortfall: FAILURE_SHORTFALL.ratio(),
        };
        if roster.adapts {
            roster.flows().for_each(|flow| rates.add_learner(flow));
        }
        rates
    }

    fn add_learner(&mut self, flow: Flow) {
        let rule = match self.roster.scenario.data_rate.at(flow.link).rule() {
            None | Some(RateRule::Best) => Rule::Fixed,
            Some(RateRule::Adaptive) => {
                for mode in [Mode::Alone, Mode::Duplex] {
                    self.adapt(flow, mode, self.mean_sinr(flow, mode, ASSUMED_NOISE_RISE.ratio()));
                }
                Rule::Adaptive(Box::new([History::EMPTY; 2]))
            }
            Some(RateRule::Ideal) => Rule::Ideal,
            Some(RateRule::Arf) => Rule::Arf(Arf::default()),
        };
        let can_lock_in_duplex = self.mean_sinr(flow, Mode::Duplex, 1.0) >= LOCK_SINR.ratio();
        self.learners.push(Learner { rule, report: Sinr::default(), was_answered: true, can_lock_in_duplex });
    }

    /// From the link's mean power, with the noise raised by this factor.
    fn mean_sinr(&self, flow: Flow, mode: Mode, noise_rise: f64) -> f64 {
        let Some(paths) = &self.roster.paths else { return 0.0 };
        let sender = self.roster.sender(flow);
        let receiver = self.roster.peer(sender, flow.link);
        let leak = if mode == Mode::Duplex { paths.receivers[receiver].leak } else { 0 };
        paths.power(sender, receiver) as f64 / (paths.noise * noise_rise + leak as f64)
    }

    #[inline]
    pub fn pick(&self, flow: Flow, mode: Mode) -> RateId {
        self.current[flow.place()][mode as usize]
    }

    /// It grows by one whenever a flow's rate rises by a step, in the mode that the flow asks for.
    pub fn steps(&self) -> f64 {
        let mut steps = 0.0;
        for flow in self.roster.flows() {
            let mode = if self.invites_reply(flow) { Mode::Duplex } else { Mode::Alone };
            steps += f64::from(self.pick(flow, mode));
        }
        steps
    }

    /// A sender that may get an answer expects one if its last data got one.
    #[inline]
    pub fn expected_mode(&self, flow: Flow) -> Mode {
        let was_answered = self.learners.get(flow.place()).is_none_or(|learner| learner.was_answered);
        if was_answered { Mode::Duplex } else { Mode::Alone }
    }

    /// The flow's addressee has decided whether it has something to send beside the data.
    #[inline]
    pub fn note_answer(&mut self, flow: Flow, is_answered: bool) {
        if let Some(learner) = self.learners.get_mut(flow.place()) {
            learner.was_answered = is_answered;
        }
    }

    /// Of the RTS that announces data in `mode`.
    #[inline]
    pub fn for_rts(&self, flow: Flow, mode: Mode) -> RateId {
        match self.learners.get(flow.place()) {
            Some(Learner { rule: Rule::Arf(_), .. }) => self.roster.links[flow.link].rates.start,
            _ => self.pick(flow, mode),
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
            (Rule::Adaptive(histories), Some(SentData { rate, expected, actual })) => {
                // A frame that failed before any answer could begin still tells of the rate that it was sent at.
                let mode = if outcome.is_acknowledged() || actual == Mode::Duplex { actual } else { expected };
                let threshold = self.roster.rate(rate).data.curve.threshold;
                let report = if outcome.is_acknowledged() { report.mean } else { threshold / self.shortfall };
                histories[1 - mode as usize].grow_older();
                let history = &mut histories[mode as usize];
                if history.is_stale() && outcome.is_acknowledged() {
                    *history = History::EMPTY;
                }
                let median = history.add(report);
                return self.adapt(flow, mode, median);
            }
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
        self.current[flow.place()] = [self.roster.links[flow.link].rates.start + step; 2];
    }

    fn adapt(&mut self, flow: Flow, mode: Mode, sinr: f64) {
        self.current[flow.place()][mode as usize] = self.adaptive_rate(flow, sinr);
    }

    fn adaptive_rate(&self, flow: Flow, sinr: f64) -> RateId {
        self.roster.links[flow.link].rates.start + step_below(&self.adaptive_needs, sinr)
    }
}

/// The fastest rate that `needs` less than `sinr`, or else the slowest.
fn step_below(needs: &[f64], sinr: f64) -> u32 {
    needs.partition_point(|&need| need < sinr).saturating_sub(1) as u32
}
