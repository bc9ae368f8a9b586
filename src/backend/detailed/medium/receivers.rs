//! The receivers of all nodes, as one signal passes over them.
//!
//! When it `begin`s, each free node that gets enough of it aims at it, unless it aims at a stronger one. After the
//! sensing delay, those at which its SINR suffices `lock` on it. Until its end, each notes every change of the
//! interference, and is then judged by the error curve in `release`.
//!
//! Each step goes through the sender's `Row` with the best SIMD that the CPU has, and keeps `sensing` up to date.

use super::decoding::{Decoded, Decoder, Need};
use super::draws::Draws;
use super::glance::Glance;
use super::lock::Lock;
use super::radios::Radios;
use crate::backend::detailed::node_set::{OCTET, Octet, Octets, for_each_member};
use crate::backend::detailed::paths::Paths;
use crate::backend::detailed::roster::NodeId;
use crate::backend::detailed::row::{Power, Row};
use crate::backend::detailed::signal::Frame;
use crate::backend::shared::run::Run;
use crate::wlan::{FrameKind, Picoseconds};
use fearless_simd::{Level, Simd, dispatch};

pub struct Receivers<'a> {
    paths: &'a Paths,
    level: Level,
    /// By octet.
    radios: Vec<Radios>,
    draws: Draws,
}

/// The three sets of `Listeners`, to be filled in.
pub struct Heard<'a> {
    pub decoded: Octets<'a>,
    pub garbled: Octets<'a>,
    pub informed: Octets<'a>,
}

/// A node as a member of its octet.
fn bit_of(node: NodeId) -> Octet {
    1 << (node % OCTET)
}

impl<'a> Receivers<'a> {
    pub fn new(run: &Run, paths: &'a Paths) -> Self {
        let level = Level::new();
        let radios = paths.receivers.chunks(OCTET).map(Radios::new).collect();
        Self { paths, level, radios, draws: Draws::new(run, level) }
    }

    pub fn lock_of(&self, node: NodeId) -> Lock<'_> {
        self.radios[node / OCTET].lock_of(node % OCTET)
    }

    /// All that reaches the node, its own signal included.
    pub fn total_at(&self, node: NodeId) -> Power {
        self.radios[node / OCTET].total_at(node % OCTET)
    }

    /// Whether the node has locked on the sender's signal, or could now.
    pub fn is_receiving(&self, node: NodeId, sender: NodeId) -> bool {
        let radios = &self.radios[node / OCTET];
        radios.aims_at(node % OCTET, sender)
            && (radios.locked & bit_of(node) != 0
                || dispatch!(self.level, simd => radios.can_lock(simd, self.paths)) & bit_of(node) != 0)
    }

    /// Whether the node has sent since it last aimed at a signal.
    pub fn has_sent_meanwhile(&self, node: NodeId) -> bool {
        self.radios[node / OCTET].duplex & bit_of(node) != 0
    }

    /// Returns whether any node turns to the frame.
    pub fn begin(&mut self, frame: &Frame, row: &Row, now: Picoseconds, mut sensing: Octets) -> bool {
        if frame.is_for_third_node() {
            self.turn_third_node(frame, &mut sensing);
        }
        dispatch!(self.level, simd => self.put_on_air(simd, frame, row, now, sensing))
    }

    /// It knows from the header that the frame which it has locked on is not for it, and turns to the AP's.
    fn turn_third_node(&mut self, frame: &Frame, sensing: &mut Octets) {
        let radios = &mut self.radios[frame.to / OCTET];
        if frame.listens_to.is_some_and(|answered| radios.aims_at(frame.to % OCTET, answered)) {
            radios.turn_away(bit_of(frame.to));
            sensing.set(frame.to / OCTET, radios.sensing());
        }
    }

    #[inline(always)]
    fn put_on_air<S: Simd>(
        &mut self,
        simd: S,
        frame: &Frame,
        row: &Row,
        now: Picoseconds,
        mut sensing: Octets,
    ) -> bool {
        let sender = frame.from;
        let own = &mut self.radios[sender / OCTET];
        own.start_sending(sender % OCTET, frame.listens_to);
        own.set_leak(simd, sender % OCTET, self.paths.receivers[sender].leak, now);
        sensing.set(sender / OCTET, own.sensing());
        let mut attracts_any = false;
        for group in row.groups() {
            let radios = &mut self.radios[group.place()];
            attracts_any |= frame.kind != FrameKind::Tone && radios.attract(simd, sender, group, now);
            radios.add(simd, group, 1, now);
            sensing.set(group.place(), radios.sensing());
        }
        attracts_any
    }

    /// The sensing delay of the sender's signal is over.
    pub fn lock(&mut self, sender: NodeId, row: &Row, mut sensing: Octets) {
        dispatch!(self.level, simd => for group in row.groups() {
            if group.near != 0 {
                let radios = &mut self.radios[group.place()];
                radios.lock(simd, sender, self.paths);
                sensing.set(group.place(), radios.sensing());
            }
        });
    }

    /// The frame is over. Fills in what its listeners have of it, and returns what the addressee has if that was one.
    /// Their locks can still be read until `take_off_air`.
    pub fn release(&mut self, frame: &Frame, row: &Row, decoder: &Decoder, mut heard: Heard) -> Option<Decoded> {
        let mut at_addressee = None;
        dispatch!(self.level, simd => for group in row.groups() {
            if group.near != 0 {
                self.release_octet(simd, group.place(), frame, decoder, &mut heard, &mut at_addressee);
            }
        });
        at_addressee
    }

    #[inline(always)]
    fn release_octet<S: Simd>(
        &mut self,
        simd: S,
        place: usize,
        frame: &Frame,
        decoder: &Decoder,
        heard: &mut Heard,
        at_addressee: &mut Option<Decoded>,
    ) {
        let radios = &mut self.radios[place];
        let aiming = radios.aiming_at(simd, frame.from);
        let locked = aiming & radios.locked;
        radios.turn_away(aiming);
        if locked == 0 {
            return;
        }
        let glance = Glance::new(simd, decoder, radios.extremes(simd, decoder.schedule.payload.end, self.paths.noise));
        let mut with_header = Octet::MAX;
        let mut with_a_part = !glance.hopeless;
        for_each_member(
            locked,
            #[inline(always)]
            |member| {
                let need = if OCTET * place + member == frame.to { Need::EveryPart } else { Need::AnyPart };
                if need == Need::AnyPart && glance.settles(member, &mut self.draws) {
                    return;
                }
                let decoded = decoder.decode(&radios.lock_of(member), glance.bounds(member), need, &mut self.draws);
                with_header &= !(Octet::from(!decoded.has_header) << member);
                with_a_part &= !(Octet::from(decoded.parts.is_empty()) << member);
                if need == Need::EveryPart {
                    *at_addressee = Some(decoded);
                }
            },
        );
        // Sending cancels EIFS, and only a partner's frame gets through it, which sets no NAV.
        let silent = locked & !radios.duplex;
        heard.decoded.set(place, silent & with_a_part);
        heard.garbled.set(place, silent & !with_a_part);
        heard.informed.set(place, silent & !with_a_part & with_header);
    }

    pub fn take_off_air(&mut self, sender: NodeId, row: &Row, now: Picoseconds, mut sensing: Octets) {
        dispatch!(self.level, simd => {
            for group in row.groups() {
                let radios = &mut self.radios[group.place()];
                radios.add(simd, group, -1, now);
                sensing.set(group.place(), radios.sensing());
            }
            let own = &mut self.radios[sender / OCTET];
            own.set_leak(simd, sender % OCTET, 0, now);
            own.stop_sending(sender % OCTET);
        });
    }
}
