//! Who senses, locks on and decodes each signal: "Who hears whom" in docs/detailed.md, and "Reception" in docs/space.md.

use super::{Checked, Monitor, Node, Sent, Step};
use crate::wlan::{FrameKind, Modulation, Picoseconds, Reception};
use std::ops::Range;

/// 4 dB.
pub const LOCK_SINR: f64 = 2.511_886_431_509_58;
/// What is less likely than this does not happen.
const NEGLIGIBLE: f64 = 1e-9;

/// The signal that a node in space tries to receive.
#[derive(Clone, Copy)]
pub struct Aim {
    signal: usize,
    is_locked: bool,
    has_sent: bool,
}

impl Monitor<'_> {
    fn is_in_space(&self) -> bool {
        self.world.scenario.has_layout()
    }

    pub fn is_busy(&self, node: Node) -> bool {
        let mut sum = 0.0;
        for &signal in &self.air {
            let sender = self.sent[signal].plan.from;
            if sender == node || self.world.hears(node, sender) {
                return true;
            }
            sum += self.sent[signal].powers[node];
        }
        self.aims[node].is_some_and(|aim| aim.is_locked) || (sum > 0.0 && sum >= self.world.energy_threshold(node))
    }

    fn sender_aimed_at(&self, node: Node) -> Option<Node> {
        self.aims[node].map(|aim| self.sent[aim.signal].plan.from)
    }

    /// A signal has begun in space.
    pub fn aim_at(&mut self, signal: usize) {
        if !self.is_in_space() {
            return;
        }
        let plan = self.sent[signal].plan;
        let keeps_its_aim = self.sender_aimed_at(plan.from) == plan.listens_to;
        self.aims[plan.from] = self.aims[plan.from].filter(|_| keeps_its_aim).map(|aim| Aim { has_sent: true, ..aim });
        if plan.kind == FrameKind::Reply && self.sender_aimed_at(plan.to) == plan.listens_to {
            self.aims[plan.to] = None;
        }
        if plan.kind == FrameKind::Tone {
            return;
        }
        for node in self.world.nodes() {
            let power = self.sent[signal].powers[node];
            let own = self.signal_of(node).map(|own| self.sent[own].plan);
            let can_listen = own.is_none_or(|own| own.listens_to == Some(plan.from));
            let is_taken =
                self.aims[node].is_some_and(|aim| aim.is_locked || self.sent[aim.signal].powers[node] >= power);
            if power >= self.world.sense_threshold(node) && can_listen && !is_taken {
                self.aims[node] = Some(Aim { signal, is_locked: false, has_sent: own.is_some() });
            }
        }
        self.due.insert((self.now + self.world.sense_delay, Step::Lock, plan.from));
    }

    pub fn lock(&mut self, sender: Node) {
        let Some(signal) = self.signal_of(sender) else { return };
        if self.sent[signal].start + self.world.sense_delay != self.now {
            return;
        }
        for node in self.world.nodes() {
            if let Some(aim) = self.aims[node].filter(|aim| aim.signal == signal) {
                let is_clear = self.sinr(signal, node, self.now) >= LOCK_SINR;
                self.aims[node] = is_clear.then_some(Aim { is_locked: true, ..aim });
            }
        }
    }

    fn others(&self, signal: usize) -> impl Iterator<Item = &Sent> {
        self.sent[signal].met.iter().map(|&other| &self.sent[other])
    }

    fn sinr(&self, signal: usize, node: Node, time: Picoseconds) -> f64 {
        let mut interference = self.world.noise();
        for other in self.others(signal).filter(|other| (other.start..other.end).contains(&time)) {
            let sender = other.plan.from;
            interference += if sender == node { self.world.leak(node) } else { other.powers[node] };
        }
        self.sent[signal].powers[node] / interference
    }

    /// What the answer to a signal reports: its SINR with the interference averaged over its bits, and that at their end.
    pub fn report(&self, signal: usize) -> [f64; 2] {
        let Sent { plan, start, .. } = self.sent[signal];
        let parts = self.world.spans(&plan, start).1;
        let bits = parts[0].start..parts[parts.len() - 1].end;
        let mut interference = self.world.noise();
        for other in self.others(signal) {
            let power = if other.plan.from == plan.to { self.world.leak(plan.to) } else { other.powers[plan.to] };
            let overlap = other.end.min(bits.end).saturating_sub(other.start.max(bits.start));
            interference += power * overlap as f64 / (bits.end - bits.start) as f64;
        }
        [self.sent[signal].powers[plan.to] / interference, self.sinr(signal, plan.to, bits.end - 1)]
    }

    /// The chance that the bits of `span` survive at a node in space.
    fn survival(&self, signal: usize, node: Node, span: &Range<Picoseconds>, modulation: Modulation) -> f64 {
        let mut edges = vec![span.start, span.end.max(span.start)];
        for other in self.others(signal) {
            edges.extend([other.start, other.end].into_iter().filter(|edge| span.contains(edge)));
        }
        edges.sort_unstable();
        let stretches = edges.windows(2);
        stretches.map(|pair| chance(modulation, pair[1] - pair[0], self.sinr(signal, node, pair[0]))).product()
    }

    /// Among equal powers: whether the node's own signal keeps it from receiving, and the others that it hears.
    fn disturbances(&self, signal: usize, node: Node) -> (bool, Vec<&Sent>) {
        let sender = self.sent[signal].plan.from;
        let is_deaf = self.others(signal).any(|own| own.plan.from == node && own.plan.listens_to != Some(sender));
        (is_deaf, self.others(signal).filter(|other| self.world.hears(node, other.plan.from)).collect())
    }

    /// Whether the addressee has received a data frame so far.
    pub fn has_header(&self, signal: usize) -> bool {
        let Sent { plan, start, .. } = self.sent[signal];
        if !self.is_in_space() {
            let (is_deaf, heard) = self.disturbances(signal, plan.to);
            return !is_deaf && heard.is_empty();
        }
        let Some(aim) = self.aims[plan.to].filter(|aim| aim.signal == signal) else { return false };
        let (preamble, _) = self.world.spans(&plan, start);
        let modulation = self.world.modulation(plan.kind, plan.way());
        (aim.is_locked || self.sinr(signal, plan.to, self.now) >= LOCK_SINR)
            && self.survival(signal, plan.to, &(preamble.end..self.now), modulation) > 0.5
    }

    /// Whether the node was locked on the signal to its end, and silent.
    fn has_listened(&self, signal: usize, node: Node) -> bool {
        if self.is_in_space() {
            return self.aims[node].is_some_and(|aim| aim.signal == signal && aim.is_locked && !aim.has_sent);
        }
        let Sent { plan, start, .. } = self.sent[signal];
        let spoils_lock = |other: &Sent| {
            let began_with_it = other.start <= start + self.world.sense_delay;
            other.plan.from == node || (began_with_it && self.world.hears(node, other.plan.from))
        };
        plan.kind != FrameKind::Tone && self.world.hears(node, plan.from) && !self.others(signal).any(spoils_lock)
    }

    /// The chance that the node has the preamble of a signal, and then each of its parts.
    fn chances(&self, signal: usize, node: Node) -> (f64, Vec<f64>) {
        let Sent { plan, start, .. } = self.sent[signal];
        let (preamble, parts) = self.world.spans(&plan, start);
        if self.is_in_space() {
            if !self.aims[node].is_some_and(|aim| aim.signal == signal && aim.is_locked) {
                return (0.0, vec![0.0; parts.len()]);
            }
            let modulation = self.world.modulation(plan.kind, plan.way());
            let header = self.survival(signal, node, &preamble, Modulation::of_802_11a()[0]);
            return (header, parts.iter().map(|part| self.survival(signal, node, part, modulation)).collect());
        }
        let (is_deaf, heard) = self.disturbances(signal, node);
        let is_clear = |span: &Range<Picoseconds>| match parts.len() {
            1 => heard.is_empty(),
            _ => !heard.iter().any(|other| other.start < span.end && span.start < other.end),
        };
        (f64::from(!is_deaf && is_clear(&preamble)), parts.iter().map(|part| f64::from(is_clear(part))).collect())
    }

    /// The simulator's verdict on a signal that has ended must be a possible one. The replay goes on from it.
    pub fn check_verdict(&mut self, signal: usize) -> Checked {
        let plan = self.sent[signal].plan;
        for node in self.world.nodes() {
            self.check_listener(signal, node).map_err(|problem| format!("node {node} {problem}"))?;
        }
        if !self.sent[signal].is_aborted && ![FrameKind::Tone, FrameKind::CfEnd].contains(&plan.kind) {
            self.check_addressee(signal)?;
            self.check_blame(signal)?;
        }
        for aim in &mut self.aims {
            *aim = aim.filter(|aim| aim.signal != signal);
        }
        Ok(())
    }

    fn check_listener(&self, signal: usize, node: Node) -> Checked {
        let Sent { plan, is_aborted, logged: (_, verdict), .. } = self.sent[signal];
        let listeners = verdict.listeners;
        let has_decoded = listeners.decoded.contains(node);
        let has_listened = self.has_listened(signal, node);
        expect(f64::from(has_listened), has_decoded || listeners.garbled.contains(node), "is locked")?;
        if !has_listened {
            return Ok(());
        }
        if is_aborted {
            return expect(0.0, has_decoded, "decodes");
        }
        if node == plan.to && plan.kind != FrameKind::CfEnd {
            return expect(f64::from(verdict.is_received()), has_decoded, "decodes");
        }
        let (header, parts) = self.chances(signal, node);
        expect(header * any_of(&parts), has_decoded, "decodes")?;
        if has_decoded || plan.partner.is_none() {
            return Ok(());
        }
        let informed = if self.is_in_space() { header } else { f64::from(self.was_alone_until_answered(signal, node)) };
        expect(informed, listeners.informed.contains(node), "has the header")
    }

    fn was_alone_until_answered(&self, signal: usize, node: Node) -> bool {
        let sender = self.sent[signal].plan.from;
        for other in self.others(signal) {
            if other.plan.listens_to == Some(sender) {
                return true;
            }
            if self.world.hears(node, other.plan.from) {
                break;
            }
        }
        false
    }

    /// The chance that errors which the spec sets leave a part alone.
    fn spared(&self, signal: usize) -> f64 {
        let plan = self.sent[signal].plan;
        let was_sending = self.others(signal).any(|other| other.plan.from == plan.to);
        if plan.frames > 0 {
            self.world.scenario.survival(self.world.station(plan.from, plan.to), was_sending)
        } else {
            1.0
        }
    }

    fn check_addressee(&self, signal: usize) -> Checked {
        let Sent { plan, logged: (_, verdict), .. } = self.sent[signal];
        let (header, parts) = self.chances(signal, plan.to);
        for (part, survival) in (0..).zip(parts) {
            let chance = header * survival * self.spared(signal);
            expect(chance, verdict.parts_received.contains(part), &format!("part {part} arrives"))?;
        }
        expect(f64::from(!verdict.parts_received.is_empty()), verdict.is_received(), "it is received")
    }

    /// A frame that could never have arrived is lost, and one that would surely have arrived alone has collided.
    fn check_blame(&self, signal: usize) -> Checked {
        let Sent { plan, start, logged: (_, verdict), .. } = self.sent[signal];
        if !self.is_in_space() || verdict.is_received() {
            return Ok(());
        }
        let world = self.world;
        let alone = |leak: f64| {
            let power = self.sent[signal].powers[plan.to];
            let sinr = power / (world.noise() + leak);
            let modulation = world.modulation(plan.kind, plan.way());
            let spans = world.spans(&plan, start).1;
            let parts: Vec<f64> = spans.iter().map(|part| chance(modulation, part.end - part.start, sinr)).collect();
            let can_lock = power >= world.sense_threshold(plan.to) && sinr >= LOCK_SINR;
            if can_lock && self.now - start > world.sense_delay { parts } else { vec![0.0] }
        };
        if any_of(&alone(0.0)) < NEGLIGIBLE {
            return expect(1.0, verdict.reception == Reception::Lost, "it counts as lost");
        }
        if alone(world.leak(plan.to)).iter().product::<f64>() * self.spared(signal) > 1.0 - NEGLIGIBLE {
            return expect(1.0, verdict.reception == Reception::Collided, "it counts as collided");
        }
        Ok(())
    }
}

/// The error curve.
fn chance(modulation: Modulation, length: Picoseconds, sinr: f64) -> f64 {
    let bits = modulation.rate.0 * length as f64 / 1e6;
    if length == 0 { 1.0 } else { 0.5_f64.powf(bits / 12288.0 * (modulation.threshold.ratio() / sinr).powi(10)) }
}

fn any_of(chances: &[f64]) -> f64 {
    1.0 - chances.iter().map(|chance| 1.0 - chance).product::<f64>()
}

fn expect(chance: f64, has_happened: bool, what: &str) -> Checked {
    let is_possible = if has_happened { chance > NEGLIGIBLE } else { chance < 1.0 - NEGLIGIBLE };
    if is_possible { Ok(()) } else { Err(format!("{what}: {has_happened}, which has a chance of {chance} to be true")) }
}
