//! Which of its queues an AP serves: by the spec's priority if it has one, and else by the oldest frame.

use crate::backend::detailed::node_formula::{Fault, NodeFormula};
use crate::backend::detailed::outcome::Outcome;
use crate::backend::detailed::rates::Rates;
use crate::backend::detailed::roster::{Flow, LinkId, NodeId, Roster};
use crate::backend::detailed::signal::Mode;
use crate::backend::random::{Purpose, Stream};
use crate::backend::shared::queues::{PlaceInLine, Queues};
use crate::backend::shared::run::Run;
use crate::wlan::{Direction, Input, Microseconds, Param, Picoseconds, Role};
use std::cmp::Reverse;

pub struct Choice<'a> {
    roster: &'a Roster<'a>,
    priority: NodeFormula<'a>,
    /// For `random` in the priority.
    draws: Stream,
    /// By node: the link whose frame an AP keeps across retries.
    kept: Vec<Option<LinkId>>,
    /// By link: how many more of its AP's attempts pass it over, under `ap_after_failure: move_on`.
    rests: Vec<u32>,
    /// By link.
    sent: Vec<Sent>,
}

/// The AP's data on one link since the run began, retries included.
#[derive(Clone, Copy, Default)]
struct Sent {
    frames: u64,
    airtime: Picoseconds,
}

impl<'a> Choice<'a> {
    pub fn new(run: &Run, roster: &'a Roster<'a>, fault: &'a Fault) -> Self {
        Self {
            roster,
            priority: NodeFormula::new(run.scenario, Param::ApPriority, fault),
            draws: run.stream(Purpose::Priorities),
            kept: vec![None; roster.nodes.len()],
            rests: vec![0; roster.links.len()],
            sent: vec![Sent::default(); roster.links.len()],
        }
    }

    /// The AP must hold a frame. It is not bound to this choice before an attempt has failed.
    pub fn next_link(&mut self, ap: NodeId, downlink: &Queues, rates: &Rates, now: Picoseconds) -> LinkId {
        let link = self.kept[ap].or_else(|| self.among(ap, downlink, rates, now, |_| true));
        link.unwrap_or(self.roster.nodes[ap].links.start)
    }

    /// The best of the AP's links that are eligible and have a frame waiting.
    pub fn among(
        &mut self,
        ap: NodeId,
        downlink: &Queues,
        rates: &Rates,
        now: Picoseconds,
        is_eligible: impl Fn(LinkId) -> bool,
    ) -> Option<LinkId> {
        let links = self.roster.nodes[ap].links.clone();
        let waiting =
            links.filter_map(|link| Some((downlink.place_in_line(link)?, link)).filter(|_| is_eligible(link)));
        if !self.priority.is_for(Role::Station(0)) {
            let rested = waiting.clone().filter(|&(_, link)| self.rests[link] == 0);
            return first_in_line(rested).or_else(|| first_in_line(waiting));
        }
        let mut best = None;
        for (place, link) in waiting {
            let priority = self.priority_of(link, downlink, rates, now - place.head_arrived);
            let rank = (priority, Reverse((self.rests[link] > 0, place)));
            if best.is_none_or(|(highest, _)| rank > highest) {
                best = Some((rank, link));
            }
        }
        best.map(|(_, link)| link)
    }

    #[inline]
    fn priority_of(&mut self, link: LinkId, downlink: &Queues, rates: &Rates, wait: Picoseconds) -> f64 {
        let roster = self.roster;
        let sent = &self.sent;
        let station = &roster.nodes[roster.links[link].station];
        let priority = self.priority.apply(station, &mut self.draws, |input| match input {
            Input::Station => (link + 1) as f64,
            Input::Wait => Microseconds::from_picoseconds(wait).milliseconds(),
            Input::Rate => {
                roster.rate(rates.pick(Flow { link, direction: Direction::Downlink }, Mode::Alone)).data.rate.0
            }
            Input::IsFullDuplex => f64::from(station.is_full_duplex),
            Input::SentBytes => {
                let bytes = roster.scenario.downlink_bytes.at(link).unwrap_or(roster.scenario.payload);
                sent[link].frames as f64 * f64::from(bytes.0)
            }
            Input::Airtime => Microseconds::from_picoseconds(sent[link].airtime).milliseconds(),
            _ => downlink.backlog(link).into(),
        });
        priority.unwrap_or(0.0)
    }

    pub fn note_sent(&mut self, link: LinkId, frames: u32, airtime: Picoseconds) {
        self.sent[link].frames += u64::from(frames);
        self.sent[link].airtime += airtime;
    }

    /// After any outcome of the AP, under `move_on`. A failed attempt lets the other waiting stations go first.
    pub fn move_on(&mut self, outcome: &Outcome, downlink: &Queues) {
        let served = outcome.flow.link;
        if !outcome.is_reply {
            let mut others_waiting = 0;
            for link in self.roster.nodes[outcome.node].links.clone() {
                self.rests[link] = self.rests[link].saturating_sub(1);
                others_waiting += u32::from(link != served && downlink.holds_for(link));
            }
            self.rests[served] = others_waiting;
        }
        if outcome.is_acknowledged() {
            self.rests[served] = 0;
        }
    }

    /// After any outcome of the AP, under `stay`. It keeps the link of an attempt until it `is_done` with those frames.
    pub fn stay(&mut self, outcome: &Outcome, is_done: bool) {
        let kept = &mut self.kept[outcome.node];
        if is_done {
            kept.take_if(|link| *link == outcome.flow.link);
        } else if !outcome.is_reply {
            *kept = Some(outcome.flow.link);
        }
    }
}

#[inline]
fn first_in_line(waiting: impl Iterator<Item = (PlaceInLine, LinkId)>) -> Option<LinkId> {
    let mut first: Option<(PlaceInLine, LinkId)> = None;
    for (place, link) in waiting {
        if first.is_none_or(|(earliest, _)| place < earliest) {
            first = Some((place, link));
        }
    }
    first.map(|(_, link)| link)
}
