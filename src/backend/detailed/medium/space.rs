//! Hearing in space: what each signal brings to each node, and what became of it at its addressee.
//!
//! `powers` says how strong a signal is, and `receivers` takes it through `begin`, `lock` and `end` at every node.

use super::decoding::{Decoded, Decoder};
use super::lock::{any_is_likely_to_survive, survives};
use super::powers::Powers;
use super::probes::Probes;
use super::receivers::{Heard, Receivers};
use crate::backend::detailed::node_set::{NodeSet, for_each_member};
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
    receivers: Receivers<'a>,
    /// Those that have locked on a signal, or at which the sum of powers has reached their energy threshold.
    sensing: NodeSet<W>,
    probes: Probes,
    /// By sender, for its last signal that was measured.
    sinrs: Vec<Sinr>,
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

impl<'a, const W: usize> Space<'a, W> {
    pub fn new(run: &Run, roster: &'a Roster<'a>, paths: &'a Paths) -> Self {
        let nodes = roster.nodes.len();
        Self {
            roster,
            paths,
            powers: Powers::new(run, paths),
            audiences: (0..nodes).map(|sender| audience_of(paths, sender)).collect(),
            receivers: Receivers::new(run, paths),
            sensing: NodeSet::NONE,
            probes: Probes::default(),
            sinrs: vec![Sinr::default(); nodes],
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
        self.probes.note(&self.receivers, now);
    }

    pub fn sinr_of(&self, sender: NodeId) -> Sinr {
        self.sinrs[sender]
    }

    /// Whether the addressee has locked on the signal or could now, and has more likely than not decoded it so far.
    pub fn is_arriving(&self, signal: &Signal, now: Picoseconds) -> bool {
        let frame = &signal.frame;
        let encoding = frame.encoding(self.roster);
        let so_far = signal.start + encoding.header..now;
        self.receivers.is_receiving(frame.to, frame.from)
            && self.receivers.lock_of(frame.to).hazard(so_far, encoding.curve, self.paths.noise) < 1.0
    }

    /// Returns whether any node may lock on the frame.
    pub fn begin(&mut self, frame: &Frame, now: Picoseconds) -> bool {
        self.powers.begin(frame.from);
        let attracts_any = self.receivers.begin(frame, self.powers.of(frame.from), now, self.sensing.octets());
        self.probes.note(&self.receivers, now);
        attracts_any
    }

    /// The sensing delay of the sender's signal is over.
    pub fn lock(&mut self, sender: NodeId) {
        self.receivers.lock(sender, self.powers.of(sender), self.sensing.octets());
    }

    #[inline(never)]
    pub fn end(&mut self, signal: &Signal) -> Verdict<W> {
        let sender = signal.frame.from;
        let addressee = signal.frame.to;
        let noise = self.paths.noise;
        let curves = [self.paths.preamble, self.curve_of(&signal.frame)];
        let decoder = Decoder::new(signal.start, signal.schedule(self.roster), curves, noise);
        let Decoder { ref schedule, curve, .. } = decoder;
        let mut listeners = Listeners::NONE;
        let Listeners { decoded, garbled, informed } = &mut listeners;
        let heard = Heard { decoded: decoded.octets(), garbled: garbled.octets(), informed: informed.octets() };
        let at_addressee = self.receivers.release(&signal.frame, self.powers.of(sender), &decoder, heard);
        if self.roster.adapts && at_addressee.is_some() {
            self.sinrs[sender] = self.receivers.lock_of(addressee).sinr(signal, &schedule.payload, noise);
        }
        let (parts_received, reception) = match at_addressee {
            Some(decoded) => (decoded.parts, self.reception_with_lock(addressee, &decoded, schedule, curve)),
            None => (Subframes::NONE, self.reception_without_lock(signal, schedule, curve)),
        };
        self.receivers.take_off_air(sender, self.powers.of(sender), signal.end, self.sensing.octets());
        self.powers.end(sender);
        if let Some(probe) = self.probes.take(sender) {
            self.sinrs[sender] = probe.as_lock().sinr(signal, &schedule.payload, noise);
        }
        self.probes.note(&self.receivers, signal.end);
        Verdict { listeners, reception, parts_received }
    }

    fn curve_of(&self, frame: &Frame) -> Curve {
        match frame.kind {
            // It has the lowest rate, as every preamble has.
            FrameKind::CfEnd => self.paths.preamble,
            _ => frame.encoding(self.roster).curve,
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
        let lock = self.receivers.lock_of(addressee);
        let span = schedule.span_of(schedule.count - 1);
        let has_sent = self.receivers.has_sent_meanwhile(addressee);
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
