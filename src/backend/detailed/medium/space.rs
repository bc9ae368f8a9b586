//! Hearing in space: the sum of powers at each node, and the one signal that each tries to receive.
//!
//! When a signal `begin`s, each free node that gets enough of it aims at it, unless it aims at a stronger one. After
//! the sensing delay, those at which its SINR suffices `lock` on it. Until its `end`, each notes every change of the
//! interference, and is then judged by the error curve.

use super::air::Air;
use super::decoding::{Decoded, Decoder, Need};
use super::draws::Draws;
use super::levels::Levels;
use super::lock::{Lock, any_is_likely_to_survive, survives};
use super::powers::Powers;
use crate::backend::detailed::node_set::{NodeSet, OCTET};
use crate::backend::detailed::paths::{Curve, Paths};
use crate::backend::detailed::roster::{NodeId, Roster};
use crate::backend::detailed::row::Power;
use crate::backend::detailed::signal::{Frame, Listeners, Signal, Sinr, Verdict};
use crate::backend::detailed::subframes::{Schedule, Subframes};
use crate::backend::shared::run::Run;
use crate::wlan::{FrameKind, Picoseconds, Reception};

pub struct Space<'a, const W: usize> {
    roster: &'a Roster<'a>,
    paths: &'a Paths,
    powers: Powers<'a>,
    /// By sender: those at which its mean power reaches their energy threshold.
    audiences: Vec<NodeSet<W>>,
    levels: Levels<W>,
    /// By node. One means something only while its node is `aiming`.
    locks: Vec<Lock>,
    /// By sender: those that aim at its signal.
    listeners: Vec<NodeSet<W>>,
    /// By node: what its own signal adds to its interference now. It does not sense that.
    leaks: Vec<Power>,
    /// The addressees of the signals that are traced, each with what it meets.
    probes: Vec<(NodeId, Lock)>,
    /// By sender, for its last signal that was measured.
    sinrs: Vec<Sinr>,
    /// The nodes that try to receive a signal, and those of them that have locked on it.
    aiming: NodeSet<W>,
    locked: NodeSet<W>,
    /// Those of `aiming` that have been sending meanwhile.
    duplex: NodeSet<W>,
    /// For whether bits survive.
    draws: Draws,
}

fn audience_of<const W: usize>(paths: &Paths, sender: NodeId) -> NodeSet<W> {
    let mut audience = NodeSet::NONE;
    for group in paths.from(sender).groups() {
        group
            .for_each(group.reached, |node, power| audience.set(node, power >= paths.receivers[node].energy_threshold));
    }
    audience
}

impl<'a, const W: usize> Space<'a, W> {
    pub fn new(run: &Run, roster: &'a Roster<'a>, paths: &'a Paths) -> Self {
        let nodes = roster.nodes.len();
        Self {
            roster,
            paths,
            powers: Powers::new(run, paths),
            audiences: (0..nodes).map(|sender| audience_of(paths, sender)).collect(),
            levels: Levels::new(paths),
            locks: vec![Lock::default(); nodes],
            listeners: vec![NodeSet::NONE; nodes],
            leaks: vec![0; nodes],
            probes: Vec::new(),
            sinrs: vec![Sinr::default(); nodes],
            aiming: NodeSet::NONE,
            locked: NodeSet::NONE,
            duplex: NodeSet::NONE,
            draws: Draws::new(run),
        }
    }

    pub fn hearing(&self) -> NodeSet<W> {
        self.locked | self.levels.loud
    }

    pub fn audience(&self, node: NodeId) -> NodeSet<W> {
        if self.powers.are_steady() { self.audiences[node] } else { NodeSet::NONE }
    }

    /// Of the sender's signal on the air.
    pub fn power(&self, sender: NodeId, listener: NodeId) -> Power {
        self.powers.of(sender).power_at(listener)
    }

    pub fn measure(&mut self, frame: &Frame, now: Picoseconds) {
        let mut probe = Lock::default();
        probe.aim_at(frame.from, self.power(frame.from, frame.to));
        self.probes.push((frame.to, probe));
        self.note_at_probes(now);
    }

    #[inline]
    fn note_at_probes(&mut self, now: Picoseconds) {
        for (node, probe) in &mut self.probes {
            probe.note(now, self.levels.sum_at(*node) + self.leaks[*node]);
        }
    }

    pub fn sinr_of(&self, sender: NodeId) -> Sinr {
        self.sinrs[sender]
    }

    fn aims_at(&self, node: NodeId, sender: NodeId) -> bool {
        self.listeners[sender].contains(node)
    }

    fn turn_away(&mut self, node: NodeId) {
        self.listeners[self.locks[node].sender].remove(node);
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
            && (self.locked.contains(frame.to) || lock.has_sinr(self.paths.lock_sinr, noise))
            && lock.hazard(signal.start + format.header..now, format.curve, noise) < 1.0
    }

    /// Returns whether any node may lock on the frame.
    pub fn begin(&mut self, frame: &Frame, now: Picoseconds, air: &Air<W>) -> bool {
        let sender = frame.from;
        if frame.listens_to.is_some_and(|partner| self.aims_at(sender, partner)) {
            self.duplex.insert(sender);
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
        self.change_power::<true>(sender, now);
        self.note_at_probes(now);
        !self.listeners[sender].is_empty()
    }

    fn attract(&mut self, frame: &Frame, air: &Air<W>) {
        let sender = frame.from;
        for group in self.powers.of(sender).groups() {
            let place = group.place();
            let sending = air.senders().octet(place);
            let aiming = self.aiming.octet(place);
            let mut drawn = group.near & !self.locked.octet(place);
            // A node that sends or aims already turns only to its partner, and only to a stronger signal.
            group.for_each(drawn & (sending | aiming), |node, power| {
                let lock = &self.locks[node];
                let is_taken = self.aiming.contains(node) && lock.signal >= power;
                if is_taken || air.signal_of(node).is_some_and(|own| own.frame.listens_to != Some(sender)) {
                    drawn &= !(1 << (node % OCTET));
                } else {
                    self.listeners[lock.sender].remove(node);
                }
            });
            group.for_each(drawn, |node, power| self.locks[node].aim_at(sender, power));
            self.listeners[sender].set_octet(place, drawn);
            self.aiming.set_octet(place, aiming | drawn);
            self.duplex.set_octet(place, self.duplex.octet(place) & !drawn | drawn & sending);
        }
    }

    /// Puts the sender's signal on the air, or takes it off.
    #[inline]
    fn change_power<const ADDS: bool>(&mut self, sender: NodeId, now: Picoseconds) {
        for group in self.powers.of(sender).groups() {
            let sums = self.levels.change::<ADDS>(group);
            group.for_each(group.reached & self.aiming.octet(group.place()), |node, _| {
                self.locks[node].note(now, sums[node % OCTET] + self.leaks[node]);
            });
        }
    }

    fn set_leak(&mut self, node: NodeId, leak: Power, now: Picoseconds) {
        self.leaks[node] = leak;
        if self.aiming.contains(node) {
            self.locks[node].note(now, self.levels.sum_at(node) + leak);
        }
    }

    /// The sensing delay of the sender's signal is over.
    pub fn lock(&mut self, sender: NodeId) {
        let Paths { noise, lock_sinr, .. } = *self.paths;
        let listeners = &mut self.listeners[sender];
        let clear = listeners.filter(|node| self.locks[node].has_sinr(lock_sinr, noise));
        self.locked = (self.locked - *listeners) | clear;
        self.aiming = (self.aiming - *listeners) | clear;
        *listeners = clear;
    }

    pub fn end(&mut self, signal: &Signal) -> Verdict<W> {
        let sender = signal.frame.from;
        let addressee = signal.frame.to;
        let curves = [self.paths.preamble, self.curve_of(&signal.frame)];
        let decoder = Decoder::new(signal.start, signal.schedule(self.roster), curves, self.paths.noise);
        let Decoder { ref schedule, curve, .. } = decoder;
        let aiming = std::mem::replace(&mut self.listeners[sender], NodeSet::NONE);
        let locked = aiming & self.locked;
        let mut at_addressee = None;
        let mut without_header = NodeSet::NONE;
        let with_a_part = locked.filter(|node| {
            let need = if node == addressee { Need::EveryPart } else { Need::AnyPart };
            let decoded = decoder.decode(&self.locks[node], need, &mut self.draws);
            if !decoded.has_header {
                without_header.insert(node);
            }
            if node == addressee {
                at_addressee = Some(decoded);
            }
            !decoded.parts.is_empty()
        });
        // Sending cancels EIFS, and only a partner's frame gets through it, which sets no NAV.
        let garbled = locked - with_a_part - self.duplex;
        let listeners = Listeners { decoded: with_a_part - self.duplex, garbled, informed: garbled - without_header };
        if self.roster.adapts && at_addressee.is_some() {
            self.sinrs[sender] = self.locks[addressee].sinr(signal, &schedule.payload, self.paths.noise);
        }
        self.aiming = self.aiming - aiming;
        self.locked = self.locked - aiming;
        self.change_power::<false>(sender, signal.end);
        self.set_leak(sender, 0, signal.end);
        if let Some(place) = self.probes.iter().position(|(_, probe)| probe.sender == sender) {
            self.sinrs[sender] = self.probes.swap_remove(place).1.sinr(signal, &schedule.payload, self.paths.noise);
        }
        self.note_at_probes(signal.end);
        let (parts_received, reception) = match at_addressee {
            Some(decoded) => (decoded.parts, self.reception_with_lock(addressee, &decoded, schedule, curve)),
            None => (Subframes::NONE, self.reception_without_lock(signal, schedule, curve)),
        };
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
        let leak = if self.duplex.contains(addressee) { self.paths.receivers[addressee].leak } else { 0 };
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
