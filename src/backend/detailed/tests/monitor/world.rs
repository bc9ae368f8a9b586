//! What a run never changes: the nodes, the powers between them, and the lengths of their frames.

use super::{Node, Plan, Way};
use crate::backend::Placement;
use crate::backend::detailed::medium::topology;
use crate::backend::detailed::node_set::NodeSet;
use crate::backend::shared::run::Run;
use crate::wlan::{
    Airtimes, BLOCK_ACK, BLOCK_ACK_REQUEST, Bytes, Dbm, Duplex, Fading, FrameKind, Load, Modulation, Picoseconds, Rate,
    RateRule, Role, Scenario,
};
use std::ops::Range;

/// A power is a whole number of these steps.
pub const STEPS_PER_MILLIWATT: f64 = 1e14;

pub struct World<'a> {
    pub scenario: &'a Scenario,
    pub slot: Picoseconds,
    pub sifs: Picoseconds,
    pub sense_delay: Picoseconds,
    pub control_header: Picoseconds,
    pub timeout: Picoseconds,
    /// These two are by node.
    pub roles: Vec<Role>,
    pub peers: Vec<Vec<Node>>,
    pub geometry: Geometry,
    /// By station and step.
    airtimes: Vec<Vec<Airtimes<'a>>>,
    loads: &'a [Load],
}

pub enum Geometry {
    /// By node, those that hear it.
    Equal(Vec<NodeSet<1>>),
    /// Milliwatts, by sender and listener.
    Space(Vec<Vec<f64>>),
}

impl<'a> World<'a> {
    pub fn new(run: &'a Run<'a>) -> Self {
        let scenario = run.scenario;
        let mut peers = vec![Vec::new(); scenario.node_count()];
        for (cell, stations) in scenario.stations_by_cell().enumerate() {
            let ap = scenario.node_of_ap(cell);
            for station in stations {
                peers[ap].push(station + 1);
                peers[station + 1].push(ap);
            }
        }
        let [slot, sifs, sense_delay, control_header] =
            [scenario.slot, scenario.sifs, scenario.sense_delay, scenario.control_header()].map(|us| us.picoseconds());
        let mut world = Self {
            scenario,
            slot,
            sifs,
            sense_delay,
            control_header,
            timeout: sifs + slot + control_header,
            roles: scenario.roles_by_node(),
            peers,
            geometry: geometry(run),
            airtimes: Vec::new(),
            loads: &run.loads,
        };
        world.airtimes = (0..scenario.stations()).map(|station| world.rates_of(station)).collect();
        world
    }

    fn rates_of(&self, station: usize) -> Vec<Airtimes<'a>> {
        let scenario = self.scenario;
        match scenario.data_rate.at(station) {
            Rate::Fixed(_) => return vec![scenario.link(station)],
            Rate::Chosen(RateRule::Best) => {}
            Rate::Chosen(_) => return scenario.modulations().iter().map(|&each| scenario.link_with(each)).collect(),
        }
        let node = station + 1;
        let ap = self.peers[node][0];
        let snr = self.power(ap, node).min(self.power(node, ap)) / self.noise();
        let mut best = scenario.modulations()[0];
        for modulation in scenario.modulations() {
            if snr >= modulation.threshold.ratio() * scenario.link_margin.ratio() {
                best = modulation;
            }
        }
        vec![scenario.link_with(best)]
    }

    pub fn nodes(&self) -> Range<Node> {
        0..self.roles.len()
    }

    pub fn is_ap(&self, node: Node) -> bool {
        self.roles[node] == Role::Ap
    }

    pub fn is_full_duplex(&self, node: Node) -> bool {
        if self.is_ap(node) { self.scenario.duplex == Duplex::Full } else { self.scenario.is_full_duplex(node - 1) }
    }

    /// The number of the station among two nodes of a link, from 0.
    pub fn station(&self, first: Node, second: Node) -> usize {
        if self.is_ap(first) { second - 1 } else { first - 1 }
    }

    pub fn nodes_in_cell_of(&self, node: Node) -> usize {
        let ap = if self.is_ap(node) { node } else { self.peers[node][0] };
        1 + self.peers[ap].len()
    }

    pub fn hears(&self, listener: Node, sender: Node) -> bool {
        matches!(&self.geometry, Geometry::Equal(audiences) if audiences[sender].contains(listener))
    }

    pub fn power(&self, sender: Node, listener: Node) -> f64 {
        match &self.geometry {
            Geometry::Equal(_) => 0.0,
            Geometry::Space(powers) => powers[sender][listener],
        }
    }

    pub fn noise(&self) -> f64 {
        self.scenario.noise().milliwatts()
    }

    pub fn leak(&self, node: Node) -> f64 {
        self.scenario.radio_of(self.roles[node]).leak.map_or(0.0, in_whole_steps)
    }

    pub fn sense_threshold(&self, node: Node) -> f64 {
        // A faded power is a whole number of these units, and can meet the threshold exactly.
        (self.scenario.radio_of(self.roles[node]).sense_threshold.milliwatts() * 1e14).round() / 1e14
    }

    pub fn energy_threshold(&self, node: Node) -> f64 {
        self.scenario.radio_of(self.roles[node]).energy_threshold.milliwatts()
    }

    pub fn airtimes(&self, way: Way) -> Airtimes<'a> {
        self.airtimes[self.station(way.from, way.to)][way.step]
    }

    pub fn modulation(&self, kind: FrameKind, way: Way) -> Modulation {
        let airtimes = self.airtimes(way);
        match kind {
            FrameKind::Data | FrameKind::Reply => Modulation::with_rate(&self.scenario.modulations(), airtimes.rate),
            FrameKind::CfEnd => Some(Modulation::of_802_11a()[0]),
            _ => Modulation::with_rate(&Modulation::of_802_11a(), airtimes.basic_rate),
        }
        .unwrap()
    }

    pub fn has_ampdu(&self, node: Node) -> bool {
        self.scenario.ampdu_frames_of(self.roles[node]) > 1
    }

    pub fn load(&self, Way { from, to, .. }: Way) -> Load {
        let station = self.station(from, to);
        let (bytes, usual) = match self.is_ap(from) {
            true => (&self.scenario.downlink_bytes, Load { rho: 1.0, frames: 1 }),
            false => (&self.scenario.uplink_bytes, self.loads[station]),
        };
        bytes.at(station).map_or(usual, |bytes| Load { rho: bytes.bits() / self.scenario.payload.bits(), frames: 1 })
    }

    /// In one transmission.
    pub fn most_frames(&self, way: Way) -> u32 {
        let load = self.load(way);
        let wanted = self.scenario.ampdu_frames_of(self.roles[way.from]);
        if wanted > 1 { self.airtimes(way).most_in_ampdu(wanted, load.rho) } else { load.frames }
    }

    /// The parts of a frame that succeed or fail each by itself.
    pub fn parts(&self, plan: &Plan) -> u32 {
        if self.has_ampdu(plan.from) { plan.frames.max(1) } else { 1 }
    }

    /// The time on the air of the preamble, and then of each part.
    pub fn spans(&self, plan: &Plan, start: Picoseconds) -> (Range<Picoseconds>, Vec<Range<Picoseconds>>) {
        let scenario = self.scenario;
        let header = if plan.frames > 0 { scenario.phy_header.picoseconds() } else { self.control_header };
        let last_bit = start + plan.length - (scenario.extension() + scenario.propagation).picoseconds();
        let subframe = self.airtimes(plan.way()).subframe(self.load(plan.way()).rho).picoseconds();
        let mut edges: Vec<_> = (0..self.parts(plan)).map(|part| start + header + u64::from(part) * subframe).collect();
        edges.push(last_bit);
        (start..start + header, edges.windows(2).map(|pair| pair[0]..pair[1]).collect())
    }

    pub fn control(&self, kind: FrameKind, way: Way, size: Bytes) -> Plan {
        let Way { from, to, step } = way;
        let length = self.airtimes(way).control_frame(size).picoseconds();
        Plan {
            kind,
            from,
            to,
            step,
            is_for_duplex: false,
            frames: 0,
            length,
            reserves: 0,
            txop: None,
            listens_to: None,
            partner: None,
        }
    }

    pub fn data(&self, kind: FrameKind, way: Way, frames: u32) -> Plan {
        let load = self.load(way);
        let length = match self.has_ampdu(way.from) {
            true => self.airtimes(way).ampdu(frames, load.rho),
            false => self.airtimes(way).data_frame(load.share_of(frames)),
        };
        let plan = Plan { frames, length: length.picoseconds(), ..self.control(kind, way, Bytes(0)) };
        Plan { reserves: self.sifs + self.acknowledgement(&plan).length, ..plan }
    }

    pub fn request(&self, way: Way) -> Plan {
        let plan = self.control(FrameKind::Request, way, BLOCK_ACK_REQUEST);
        Plan { reserves: self.sifs + self.acknowledgement(&plan).length, ..plan }
    }

    pub fn acknowledgement(&self, of: &Plan) -> Plan {
        if of.kind == FrameKind::Request || self.parts(of) > 1 {
            self.control(FrameKind::BlockAck, of.way().back(), BLOCK_ACK)
        } else {
            self.control(FrameKind::Ack, of.way().back(), self.scenario.ack)
        }
    }

    /// The most frames, up to `wanted`, that take no longer than `time`. One always goes.
    pub fn frames_within(&self, way: Way, wanted: u32, time: Picoseconds) -> u32 {
        (2..=wanted).rfind(|&frames| self.data(FrameKind::Data, way, frames).length <= time).unwrap_or(1)
    }
}

fn in_whole_steps(level: Dbm) -> f64 {
    (level.milliwatts() * STEPS_PER_MILLIWATT).round() / STEPS_PER_MILLIWATT
}

fn geometry(run: &Run) -> Geometry {
    let Some(placement) = Placement::new(run.scenario, run.seed, run.number) else {
        return Geometry::Equal(topology::audiences(run));
    };
    let nodes = run.scenario.node_count();
    let mut powers = vec![vec![0.0; nodes]; nodes];
    for (sender, row) in powers.iter_mut().enumerate() {
        for listener in (0..nodes).filter(|&listener| listener != sender) {
            let level = placement.power(sender, listener);
            if level >= run.scenario.interference_floor || run.scenario.fading != Fading::None {
                row[listener] = in_whole_steps(level);
            }
        }
    }
    Geometry::Space(powers)
}
