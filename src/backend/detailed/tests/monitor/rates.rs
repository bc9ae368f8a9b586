//! The rules of docs/links.md: each sender's rate, and its choice of duplex.

use super::hearing::LOCK_SINR;
use super::world::World;
use super::{Node, Plan, Way};
use crate::wlan::{Decibels, FrameKind, Modulation, RateRule, ReplyWhen};
use std::collections::BTreeMap;

pub struct Rates<'a> {
    world: &'a World<'a>,
    modulations: Vec<Modulation>,
    /// By sender and receiver.
    senders: BTreeMap<(Node, Node), Sender>,
}

#[derive(Default)]
struct Sender {
    /// The mean and the last SINR that its next answer reports.
    report: [f64; 2],
    was_left_alone: bool,
    /// For `adaptive`, alone and in full duplex: the reports, and how many of the other kind have come since the last.
    histories: [Vec<f64>; 2],
    ages: [u32; 2],
    /// For `ideal`.
    remembered: f64,
    /// For `arf`.
    step: usize,
    good: u32,
    bad: u32,
    timer: u32,
    is_probing: bool,
}

impl<'a> Rates<'a> {
    pub fn new(world: &'a World<'a>) -> Self {
        let pairs = world.nodes().flat_map(|from| world.peers[from].iter().map(move |&to| (from, to)));
        Self {
            world,
            modulations: world.scenario.modulations(),
            senders: pairs.map(|pair| (pair, Sender::default())).collect(),
        }
    }

    fn sender(&mut self, from: Node, to: Node) -> &mut Sender {
        self.senders.get_mut(&(from, to)).unwrap()
    }

    fn rule(&self, from: Node, to: Node) -> Option<RateRule> {
        self.world.scenario.data_rate.at(self.world.station(from, to)).rule()
    }

    fn sinr(&self, from: Node, to: Node, is_duplex: bool, noise_rise: Decibels) -> f64 {
        let leak = if is_duplex { self.world.leak(to) } else { 0.0 };
        self.world.power(from, to) / (self.world.noise() * noise_rise.ratio() + leak)
    }

    fn adaptive_step(&self, sinr: f64) -> usize {
        let margin = self.world.scenario.link_margin.ratio();
        self.modulations.iter().rposition(|each| each.threshold.ratio() * margin < sinr).unwrap_or(0)
    }

    pub fn way(&self, from: Node, to: Node, is_duplex: bool) -> Way {
        let sender = &self.senders[&(from, to)];
        let step = match self.rule(from, to) {
            None | Some(RateRule::Best) => 0,
            Some(RateRule::Arf) => sender.step,
            Some(RateRule::Ideal) => {
                self.modulations.iter().rposition(|each| each.ideal_threshold.ratio() < sender.remembered).unwrap_or(0)
            }
            Some(RateRule::Adaptive) => {
                let mut latest: Vec<f64> =
                    sender.histories[usize::from(is_duplex)].iter().rev().take(16).copied().collect();
                latest.sort_by(f64::total_cmp);
                let assumed = self.sinr(from, to, is_duplex, Decibels(13.0));
                self.adaptive_step(latest.get(latest.len() / 2).copied().unwrap_or(assumed))
            }
        };
        Way { from, to, step }
    }

    fn mbps(&self, from: Node, to: Node, is_duplex: bool) -> f64 {
        self.world.airtimes(self.way(from, to, is_duplex)).rate.0
    }

    pub fn for_rts(&self, from: Node, to: Node, is_duplex: bool) -> Way {
        if self.rule(from, to) == Some(RateRule::Arf) {
            Way { from, to, step: 0 }
        } else {
            self.way(from, to, is_duplex)
        }
    }

    /// Whether the node may answer with a tone, or with a frame for a third.
    pub fn has_other_answers(&self, node: Node) -> bool {
        let world = self.world;
        world.is_ap(node) && world.is_full_duplex(node) && (world.scenario.busy_tone || world.scenario.three_node)
    }

    pub fn listens(&self, from: Node, to: Node) -> bool {
        let is_pair = self.world.is_full_duplex(from) && self.world.is_full_duplex(to);
        let always = self.world.scenario.reply_when != ReplyWhen::Pays;
        is_pair && (always || (self.can_lock(to, from) && self.pays(from, to, self.mbps(to, from, true))))
    }

    pub fn expects_answer(&self, from: Node, to: Node) -> bool {
        (self.listens(from, to) || self.has_other_answers(to)) && !self.senders[&(from, to)].was_left_alone
    }

    fn can_lock(&self, from: Node, to: Node) -> bool {
        self.sinr(from, to, true, Decibels(0.0)) >= LOCK_SINR
    }

    /// Any answer does, unless `reply_when` is `pays`.
    pub fn pays(&self, from: Node, to: Node, beside: f64) -> bool {
        if self.world.scenario.reply_when != ReplyWhen::Pays {
            return true;
        }
        if !self.can_lock(from, to) {
            return false;
        }
        let [alone, duplex] = [false, true].map(|is_duplex| self.mbps(from, to, is_duplex));
        if self.rule(from, to) == Some(RateRule::Adaptive) {
            let Sender { histories, ages, .. } = &self.senders[&(from, to)];
            let at_best =
                |from, to| self.modulations[self.adaptive_step(self.sinr(from, to, true, Decibels(0.0)))].rate.0;
            if histories[1].is_empty() || (ages[1] >= 100 && at_best(from, to) + at_best(to, from) > alone) {
                return true;
            }
            if histories[0].is_empty() || ages[0] >= 100 {
                return false;
            }
        }
        duplex + beside > alone || duplex >= alone
    }

    pub fn note_answer(&mut self, data: &Plan, is_answered: bool) {
        self.sender(data.from, data.to).was_left_alone = !is_answered;
    }

    pub fn note_report(&mut self, plan: &Plan, report: [f64; 2]) {
        self.sender(plan.from, plan.to).report = report;
    }

    pub fn hear_cts(&mut self, from: Node, to: Node) {
        let sender = self.sender(from, to);
        sender.remembered = sender.report[1];
    }

    /// `was_duplex` is `None` unless data went on the air.
    pub fn hear(&mut self, plan: &Plan, was_duplex: Option<bool>, is_acknowledged: bool, has_dropped: bool) {
        if self.rule(plan.from, plan.to).is_none() {
            return;
        }
        let failure = self.world.modulation(FrameKind::Data, plan.way()).threshold.ratio() / Decibels(2.0).ratio();
        let steps = self.modulations.len();
        let sender = self.sender(plan.from, plan.to);
        if has_dropped {
            sender.remembered = 0.0;
        } else if is_acknowledged {
            sender.remembered = sender.report[1];
        }
        let Some(was_duplex) = was_duplex else { return };
        let mode = usize::from(was_duplex || plan.kind == FrameKind::Reply || (plan.is_for_duplex && !is_acknowledged));
        if is_acknowledged && sender.ages[mode] >= 100 {
            sender.histories[mode].clear();
        }
        sender.histories[mode].push(if is_acknowledged { sender.report[0] } else { failure });
        sender.ages[mode] = 0;
        sender.ages[1 - mode] += 1;
        sender.fall_back_or_rise(is_acknowledged, steps);
    }
}

impl Sender {
    fn fall_back_or_rise(&mut self, is_acknowledged: bool, steps: usize) {
        if is_acknowledged {
            (self.good, self.timer, self.bad, self.is_probing) = (self.good + 1, self.timer + 1, 0, false);
            if (self.good == 10 || self.timer == 15) && self.step + 1 < steps {
                (self.step, self.good, self.timer, self.is_probing) = (self.step + 1, 0, 0, true);
            }
        } else if self.is_probing {
            (self.bad, self.good, self.timer) = (self.bad + 1, 0, 0);
            self.step -= usize::from(self.bad == 1);
        } else {
            (self.bad, self.good, self.timer) = (self.bad + 1, 0, if self.bad >= 1 { 0 } else { self.timer + 1 });
            self.step -= usize::from(self.bad.is_multiple_of(2) && self.step > 0);
        }
    }
}
