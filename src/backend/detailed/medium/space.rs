//! Hearing in space: the sum of powers at each node, and the one signal that each tries to receive.
//!
//! When a signal `begin`s, each free node that gets enough of it aims at it, unless it aims at a stronger one. After
//! the sensing delay, those at which its SINR suffices `lock` on it. Until its `end`, each notes every change of the
//! interference, and is then judged by the error curve.

use super::air::Air;
use super::decoding::{Decoded, Decoder, Need};
use super::lock::{Lock, any_is_likely_to_survive, survives};
use super::powers::Powers;
use crate::backend::detailed::node_set::NodeSet;
use crate::backend::detailed::paths::{Curve, Paths};
use crate::backend::detailed::roster::{NodeId, Roster};
use crate::backend::detailed::row::Power;
use crate::backend::detailed::signal::{Frame, Listeners, Signal, Sinr, Verdict};
use crate::backend::detailed::subframes::{Schedule, Subframes};
use crate::backend::random::{Purpose, Stream};
use crate::backend::shared::run::Run;
use crate::wlan::{FrameKind, Picoseconds, Reception};

/// A sender keeps room for no more than these, or else a dense network's room would grow with its nodes squared.
const USUAL_SUITORS: usize = 256;

pub struct Space<'a, const W: usize> {
    roster: &'a Roster<'a>,
    paths: &'a Paths,
    powers: Powers<'a>,
    /// By sender.
    reaches: Vec<Reach<W>>,
    /// By node.
    levels: Vec<Level>,
    /// By node. One means something only while its node is `aiming`.
    locks: Vec<Lock>,
    /// By sender: those that aimed at its signal. Some may have turned away since.
    suitors: Vec<Vec<NodeId>>,
    /// By node: what its own signal adds to its interference now. It does not sense that.
    leaks: Vec<Power>,
    /// The addressees of the signals that are traced, each with what it meets.
    probes: Vec<(NodeId, Lock)>,
    /// By sender, for its last signal that was measured.
    sinrs: Vec<Sinr>,
    /// The nodes that try to receive a signal, and those of them that have locked on it.
    aiming: NodeSet<W>,
    locked: NodeSet<W>,
    /// The nodes whose sum of powers has reached their energy threshold.
    loud: NodeSet<W>,
    /// For whether bits survive.
    draws: Stream,
}

/// Who gets how much of one node's signals.
struct Reach<const W: usize> {
    /// Any power above the floor, at least in a fade.
    reached: NodeSet<W>,
    /// Their energy threshold, on average.
    audience: NodeSet<W>,
}

#[derive(Clone, Copy)]
struct Level {
    /// Of all signals of other nodes.
    sum: Power,
    energy_threshold: Power,
}

impl<const W: usize> Reach<W> {
    fn new(paths: &Paths, sender: NodeId) -> Self {
        let mut reach = Self { reached: NodeSet::NONE, audience: NodeSet::NONE };
        for path in paths.from(sender).all() {
            let listener = path.listener();
            reach.reached.insert(listener);
            reach.audience.set(listener, path.power() >= paths.receivers[listener].energy_threshold);
        }
        reach
    }
}

impl<'a, const W: usize> Space<'a, W> {
    pub fn new(run: &Run, roster: &'a Roster<'a>, paths: &'a Paths) -> Self {
        let nodes = roster.nodes.len();
        let levels =
            paths.receivers.iter().map(|receiver| Level { sum: 0, energy_threshold: receiver.energy_threshold });
        Self {
            roster,
            paths,
            powers: Powers::new(run, paths),
            reaches: (0..nodes).map(|sender| Reach::new(paths, sender)).collect(),
            levels: levels.collect(),
            locks: vec![Lock::default(); nodes],
            suitors: vec![Vec::new(); nodes],
            leaks: vec![0; nodes],
            probes: Vec::new(),
            sinrs: vec![Sinr::default(); nodes],
            aiming: NodeSet::NONE,
            locked: NodeSet::NONE,
            loud: NodeSet::NONE,
            draws: run.stream(Purpose::Reception),
        }
    }

    pub fn hearing(&self) -> NodeSet<W> {
        self.locked | self.loud
    }

    pub fn audience(&self, node: NodeId) -> NodeSet<W> {
        if self.powers.are_steady() { self.reaches[node].audience } else { NodeSet::NONE }
    }

    /// Of the sender's signal on the air.
    pub fn power(&self, sender: NodeId, listener: NodeId) -> Power {
        self.powers.of(sender).power_at(listener)
    }

    pub fn measure(&mut self, frame: &Frame, now: Picoseconds) {
        let mut probe = Lock::default();
        probe.aim_at(frame.from, self.power(frame.from, frame.to), false);
        self.probes.push((frame.to, probe));
        self.note_at_probes(now);
    }

    #[inline]
    fn note_at_probes(&mut self, now: Picoseconds) {
        for (node, probe) in &mut self.probes {
            probe.note(now, self.levels[*node].sum + self.leaks[*node]);
        }
    }

    pub fn sinr_of(&self, sender: NodeId) -> Sinr {
        self.sinrs[sender]
    }

    fn aims_at(&self, node: NodeId, sender: NodeId) -> bool {
        self.aiming.contains(node) && self.locks[node].sender == sender
    }

    fn turn_away(&mut self, node: NodeId) {
        self.aiming.remove(node);
        self.locked.remove(node);
    }

    /// Whether the addressee has locked on the signal or could now, and has more likely than not decoded it so far.
    pub fn is_arriving(&self, signal: &Signal, now: Picoseconds) -> bool {
        let frame = &signal.frame;
        let lock = &self.locks[signal.frame.to];
        let format = frame.format(self.roster);
        let noise = self.paths.noise;
        self.aims_at(frame.to, frame.from)
            && (self.locked.contains(frame.to) || lock.latest_sinr(noise) >= self.paths.lock_sinr)
            && lock.hazard(signal.start + format.header..now, format.curve, noise) < 1.0
    }

    /// Returns whether any node may lock on the frame.
    pub fn begin(&mut self, frame: &Frame, now: Picoseconds, air: &Air<W>) -> bool {
        let sender = frame.from;
        if frame.listens_to.is_some_and(|partner| self.aims_at(sender, partner)) {
            self.locks[sender].has_sent = true;
        } else {
            self.turn_away(sender);
        }
        self.set_leak(sender, self.paths.receivers[sender].leak, now);
        // A third node knows from the header that the frame it has locked on is not for it, and turns to the AP's.
        if frame.kind == FrameKind::Reply && frame.listens_to.is_some_and(|answered| self.aims_at(frame.to, answered)) {
            self.turn_away(frame.to);
        }
        self.powers.begin(sender);
        if frame.kind != FrameKind::Tone {
            self.attract(frame, air);
        }
        self.add_power(sender, 1, now);
        self.note_at_probes(now);
        !self.suitors[sender].is_empty()
    }

    fn attract(&mut self, frame: &Frame, air: &Air<W>) {
        for path in self.powers.of(frame.from).near() {
            let listener = path.listener();
            let power = path.power();
            let is_taken = self.locked.contains(listener)
                || (self.aiming.contains(listener) && self.locks[listener].signal >= power);
            if is_taken {
                continue;
            }
            let own_frame = air.signal_of(listener).map(|own| &own.frame);
            if own_frame.is_none_or(|own| own.listens_to == Some(frame.from)) {
                self.locks[listener].aim_at(frame.from, power, own_frame.is_some());
                self.aiming.insert(listener);
                self.suitors[frame.from].push(listener);
            }
        }
    }

    /// Puts the sender's signal on the air with a `sign` of 1, and takes it off with −1.
    #[inline]
    fn add_power(&mut self, sender: NodeId, sign: Power, now: Picoseconds) {
        for path in self.powers.of(sender).all() {
            let level = &mut self.levels[path.listener()];
            level.sum += sign * path.power();
            self.loud.set(path.listener(), level.sum >= level.energy_threshold);
        }
        (self.aiming & self.reaches[sender].reached).for_each(|node| self.note(node, now));
    }

    fn set_leak(&mut self, node: NodeId, leak: Power, now: Picoseconds) {
        self.leaks[node] = leak;
        if self.aiming.contains(node) {
            self.note(node, now);
        }
    }

    #[inline]
    fn note(&mut self, node: NodeId, now: Picoseconds) {
        self.locks[node].note(now, self.levels[node].sum + self.leaks[node]);
    }

    /// The sensing delay of the sender's signal is over.
    pub fn lock(&mut self, sender: NodeId) {
        for place in 0..self.suitors[sender].len() {
            let node = self.suitors[sender][place];
            if self.aims_at(node, sender) {
                let is_clear = self.locks[node].latest_sinr(self.paths.noise) >= self.paths.lock_sinr;
                self.locked.set(node, is_clear);
                self.aiming.set(node, is_clear);
            }
        }
    }

    pub fn end(&mut self, signal: &Signal) -> Verdict<W> {
        let sender = signal.frame.from;
        let addressee = signal.frame.to;
        let curves = [self.paths.preamble, self.curve_of(&signal.frame)];
        let decoder = Decoder::new(signal.start, signal.schedule(self.roster), curves, self.paths.noise);
        let Decoder { ref schedule, curve, .. } = decoder;
        let mut listeners = Listeners::NONE;
        let mut at_addressee = None;
        for place in 0..self.suitors[sender].len() {
            let node = self.suitors[sender][place];
            if !self.aims_at(node, sender) {
                continue;
            }
            if self.locked.contains(node) {
                let need = if node == addressee { Need::EveryPart } else { Need::AnyPart };
                let decoded = decoder.decode(&self.locks[node], need, &mut self.draws);
                if node == addressee {
                    at_addressee = Some((decoded.parts, self.reception_with_lock(node, &decoded, schedule, curve)));
                    if self.roster.adapts {
                        self.sinrs[sender] = self.locks[node].sinr(signal, &schedule.payload, self.paths.noise);
                    }
                }
                // Sending cancels EIFS, and only a partner's frame gets through it, which sets no NAV.
                if !self.locks[node].has_sent {
                    listeners.add(node, !decoded.parts.is_empty(), decoded.has_header);
                }
            }
            self.turn_away(node);
        }
        self.suitors[sender].clear();
        self.suitors[sender].shrink_to(USUAL_SUITORS);
        self.add_power(sender, -1, signal.end);
        self.set_leak(sender, 0, signal.end);
        if let Some(place) = self.probes.iter().position(|(_, probe)| probe.sender == sender) {
            self.sinrs[sender] = self.probes.swap_remove(place).1.sinr(signal, &schedule.payload, self.paths.noise);
        }
        self.note_at_probes(signal.end);
        let (parts_received, reception) =
            at_addressee.unwrap_or_else(|| (Subframes::NONE, self.reception_without_lock(signal, schedule, curve)));
        self.powers.end(sender);
        Verdict { listeners, reception, parts_received }
    }

    fn curve_of(&self, frame: &Frame) -> Curve {
        match frame.kind {
            // It has the lowest rate, as every preamble has.
            FrameKind::CfEnd => self.paths.preamble,
            _ => frame.format(self.roster).curve,
        }
    }

    /// A frame that noise and the addressee's own signal would have spoilt anyway is `Lost`, and has not collided.
    fn reception_with_lock(
        &self,
        addressee: NodeId,
        decoded: &Decoded,
        schedule: &Schedule,
        curve: Curve,
    ) -> Reception {
        if !decoded.parts.is_empty() {
            return Reception::Received;
        }
        let lock = &self.locks[addressee];
        let span = schedule.span_of(schedule.count - 1);
        let leak = if lock.has_sent { self.paths.receivers[addressee].leak } else { 0 };
        let alone = curve.hazard(span.end - span.start, (self.paths.noise + leak as f64) / lock.signal as f64);
        if survives(alone, decoded.last_draw) { Reception::Collided } else { Reception::Lost }
    }

    /// A frame that its addressee has not locked on is `Lost` if it would more likely than not have failed alone.
    fn reception_without_lock(&self, signal: &Signal, schedule: &Schedule, curve: Curve) -> Reception {
        let frame = &signal.frame;
        let is_crossed = frame.partner.is_some() && frame.listens_to == Some(frame.to);
        let leak = if is_crossed { self.paths.receivers[frame.to].leak } else { 0 };
        let outlasts_sensing = signal.end - signal.start > self.roster.times.sense_delay;
        let power = self.power(frame.from, frame.to);
        if !outlasts_sensing || !self.paths.clears(power, frame.to, leak, 0.0) {
            return Reception::Lost;
        }
        let span = schedule.span_of(0);
        let inverse_sinr = (self.paths.noise + leak as f64) / power as f64;
        let hazard = curve.hazard(span.end - span.start, inverse_sinr);
        if any_is_likely_to_survive(schedule.count, hazard) { Reception::Collided } else { Reception::Lost }
    }
}
