//! Hearing in space: the sum of powers at each node, and the one signal that each tries to receive.
//!
//! When a signal `begin`s, each free node that gets enough of it aims at it, unless it aims at a stronger one. After
//! the sensing delay, those at which its SINR suffices `lock` on it. Until its `end`, each notes every change of the
//! interference, and is then judged by the error curve.

use super::air::Air;
use super::decoding::{Decoded, Decoder, Need};
use super::draws::Draws;
use super::lock::{Lock, any_is_likely_to_survive, survives};
use super::powers::Powers;
use super::probes::Probes;
use super::radios::Radios;
use crate::backend::detailed::node_set::{NodeSet, OCTET, Octet, for_each_member};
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
    /// By octet.
    radios: Vec<Radios>,
    /// By sender: those that aim at its signal.
    listeners: Vec<NodeSet<W>>,
    /// What all `radios` are `sensing`, as one set.
    sensing: NodeSet<W>,
    probes: Probes,
    /// By sender, for its last signal that was measured.
    sinrs: Vec<Sinr>,
    draws: Draws,
}

fn audience_of<const W: usize>(paths: &Paths, sender: NodeId) -> NodeSet<W> {
    let mut audience = NodeSet::NONE;
    for group in paths.from(sender).groups() {
        for_each_member(group.reached, |member| {
            let node = group.node(member);
            audience.set(node, group.powers[member] >= paths.receivers[node].energy_threshold);
        });
    }
    audience
}

/// A node as a member of its octet.
fn bit_of(node: NodeId) -> Octet {
    1 << (node % OCTET)
}

impl<'a, const W: usize> Space<'a, W> {
    pub fn new(run: &Run, roster: &'a Roster<'a>, paths: &'a Paths) -> Self {
        let nodes = roster.nodes.len();
        Self {
            roster,
            paths,
            powers: Powers::new(run, paths),
            audiences: (0..nodes).map(|sender| audience_of(paths, sender)).collect(),
            radios: paths.receivers.chunks(OCTET).map(Radios::new).collect(),
            listeners: vec![NodeSet::NONE; nodes],
            sensing: NodeSet::NONE,
            probes: Probes::default(),
            sinrs: vec![Sinr::default(); nodes],
            draws: Draws::new(run),
        }
    }

    pub fn hearing(&self) -> NodeSet<W> {
        self.sensing
    }

    pub fn audience(&self, node: NodeId) -> NodeSet<W> {
        if self.powers.are_steady() { self.audiences[node] } else { NodeSet::NONE }
    }

    /// Of the sender's signal on the air.
    pub fn power(&self, sender: NodeId, listener: NodeId) -> Power {
        self.powers.of(sender).power_at(listener)
    }

    pub fn measure(&mut self, frame: &Frame, now: Picoseconds) {
        self.probes.add(frame, self.power(frame.from, frame.to));
        self.probes.note(&self.radios, now);
    }

    pub fn sinr_of(&self, sender: NodeId) -> Sinr {
        self.sinrs[sender]
    }

    fn lock_of(&self, node: NodeId) -> Lock<'_> {
        self.radios[node / OCTET].lock_of(node % OCTET)
    }

    fn aims_at(&self, node: NodeId, sender: NodeId) -> bool {
        self.listeners[sender].contains(node)
    }

    fn turn_away(&mut self, node: NodeId) {
        let radios = &mut self.radios[node / OCTET];
        self.listeners[radios.senders[node % OCTET]].remove(node);
        radios.turn_away(bit_of(node));
        self.sensing.set_octet(node / OCTET, radios.sensing());
    }

    /// Whether the addressee has locked on the signal or could now, and has more likely than not decoded it so far.
    pub fn is_arriving(&self, signal: &Signal, now: Picoseconds) -> bool {
        let frame = &signal.frame;
        let radios = &self.radios[frame.to / OCTET];
        let format = frame.format(self.roster);
        self.aims_at(frame.to, frame.from)
            && (radios.locked & bit_of(frame.to) != 0 || radios.can_lock(frame.to % OCTET, self.paths))
            && self.lock_of(frame.to).hazard(signal.start + format.header..now, format.curve, self.paths.noise) < 1.0
    }

    /// Returns whether any node may lock on the frame.
    pub fn begin(&mut self, frame: &Frame, now: Picoseconds, air: &Air<W>) -> bool {
        let sender = frame.from;
        if frame.listens_to.is_some_and(|partner| self.aims_at(sender, partner)) {
            self.radios[sender / OCTET].duplex |= bit_of(sender);
        } else {
            self.turn_away(sender);
        }
        self.radios[sender / OCTET].set_leak(sender % OCTET, self.paths.receivers[sender].leak, now);
        // A third node knows from the header that the frame it has locked on is not for it, and turns to the AP's.
        if frame.is_for_third_node() && frame.listens_to.is_some_and(|answered| self.aims_at(frame.to, answered)) {
            self.turn_away(frame.to);
        }
        self.powers.begin(sender);
        let attracts_any = frame.kind != FrameKind::Tone && self.attract(sender, air);
        self.add_power(sender, 1, now);
        self.probes.note(&self.radios, now);
        attracts_any
    }

    /// Returns whether any node turns to the sender's signal.
    #[inline(always)]
    fn attract(&mut self, sender: NodeId, air: &Air<W>) -> bool {
        let mut attracts_any = false;
        for group in self.powers.of(sender).groups() {
            let radios = &mut self.radios[group.place()];
            let mut drawn = group.near & !radios.locked;
            if drawn == 0 {
                continue;
            }
            // A node that sends or aims already turns only to its partner, and only to a stronger signal.
            let sending = air.senders().octet(group.place());
            for_each_member(drawn & (sending | radios.aiming), |member| {
                let node = group.node(member);
                let is_taken = radios.aiming & bit_of(node) != 0 && radios.signals[member] >= group.powers[member];
                if is_taken || air.signal_of(node).is_some_and(|own| own.frame.listens_to != Some(sender)) {
                    drawn &= !bit_of(node);
                } else {
                    self.listeners[radios.senders[member]].remove(node);
                }
            });
            radios.aim(drawn, sender, group);
            radios.duplex = radios.duplex & !drawn | drawn & sending;
            self.listeners[sender].set_octet(group.place(), drawn);
            attracts_any |= drawn != 0;
        }
        attracts_any
    }

    /// Puts the sender's signal on the air with a `sign` of 1, and takes it off with −1.
    #[inline(always)]
    fn add_power(&mut self, sender: NodeId, sign: Power, now: Picoseconds) {
        for group in self.powers.of(sender).groups() {
            let radios = &mut self.radios[group.place()];
            radios.add(group, sign, now);
            self.sensing.set_octet(group.place(), radios.sensing());
        }
    }

    /// The sensing delay of the sender's signal is over.
    pub fn lock(&mut self, sender: NodeId) {
        self.listeners[sender].change_octets(|place, aiming| {
            let radios = &mut self.radios[place];
            let mut clear = 0;
            for_each_member(aiming, |member| {
                clear |= Octet::from(radios.can_lock(member, self.paths)) << member;
            });
            radios.turn_away(aiming & !clear);
            radios.locked |= clear;
            self.sensing.set_octet(place, radios.sensing());
            clear
        });
    }

    pub fn end(&mut self, signal: &Signal) -> Verdict<W> {
        let sender = signal.frame.from;
        let addressee = signal.frame.to;
        let noise = self.paths.noise;
        let curves = [self.paths.preamble, self.curve_of(&signal.frame)];
        let decoder = Decoder::new(signal.start, signal.schedule(self.roster), curves, noise);
        let Decoder { ref schedule, curve, .. } = decoder;
        let (listeners, at_addressee) = self.release_listeners(&signal.frame, &decoder);
        if self.roster.adapts && at_addressee.is_some() {
            self.sinrs[sender] = self.lock_of(addressee).sinr(signal, &schedule.payload, noise);
        }
        let (parts_received, reception) = match at_addressee {
            Some(decoded) => (decoded.parts, self.reception_with_lock(addressee, &decoded, schedule, curve)),
            None => (Subframes::NONE, self.reception_without_lock(signal, schedule, curve)),
        };
        self.add_power(sender, -1, signal.end);
        self.radios[sender / OCTET].set_leak(sender % OCTET, 0, signal.end);
        self.powers.end(sender);
        if let Some(probe) = self.probes.take(sender) {
            self.sinrs[sender] = probe.as_lock().sinr(signal, &schedule.payload, noise);
        }
        self.probes.note(&self.radios, signal.end);
        Verdict { listeners, reception, parts_received }
    }

    /// Returns what those that were locked on the frame have of it, and the addressee if that was one.
    #[inline(always)]
    fn release_listeners(&mut self, frame: &Frame, decoder: &Decoder) -> (Listeners<W>, Option<Decoded>) {
        let mut listeners = Listeners::NONE;
        let mut at_addressee = None;
        self.listeners[frame.from].change_octets(|place, aiming| {
            let radios = &mut self.radios[place];
            let mut with_header = Octet::MAX;
            let mut with_a_part = Octet::MAX;
            for_each_member(aiming & radios.locked, |member| {
                let worst = radios.worst(member, self.paths.noise);
                let need = if OCTET * place + member == frame.to { Need::EveryPart } else { Need::AnyPart };
                if need == Need::AnyPart && decoder.is_clear_at_a_glance(worst, &mut self.draws) {
                    return;
                }
                let decoded = decoder.decode(&radios.lock_of(member), worst, need, &mut self.draws);
                with_header ^= Octet::from(!decoded.has_header) << member;
                with_a_part ^= Octet::from(decoded.parts.is_empty()) << member;
                if need == Need::EveryPart {
                    at_addressee = Some(decoded);
                }
            });
            // Sending cancels EIFS, and only a partner's frame gets through it, which sets no NAV.
            let silent = aiming & radios.locked & !radios.duplex;
            listeners.decoded.set_octet(place, silent & with_a_part);
            listeners.garbled.set_octet(place, silent & !with_a_part);
            listeners.informed.set_octet(place, silent & !with_a_part & with_header);
            radios.turn_away(aiming);
            0
        });
        (listeners, at_addressee)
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
        let lock = self.lock_of(addressee);
        let span = schedule.span_of(schedule.count - 1);
        let has_sent = self.radios[addressee / OCTET].duplex & bit_of(addressee) != 0;
        let leak = if has_sent { self.paths.receivers[addressee].leak } else { 0 };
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
