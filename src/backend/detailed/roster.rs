//! The nodes and links of one run, each with its own settings. Every part reads it, and none changes it.
//!
//! The first AP is node 0. The stations follow, and then the further APs.
//! A link joins a station to its AP, and has the station's number less 1.

use super::lane::Lane;
use super::paths::{Curve, Paths};
use super::times::Times;
use crate::backend::placement::Placement;
use crate::backend::shared::run::Run;
use crate::wlan::{
    Abort, Airtimes, BLOCK_ACK, BLOCK_ACK_REQUEST, Backoff, CTS, Direction, Duplex, Load, Mbps, Microseconds,
    Modulation, Picoseconds, RTS, Rate, ReplyDelay, ReplyRule, Role, Scenario,
};
use std::ops::Range;

pub type NodeId = usize;
pub type LinkId = usize;

pub struct Roster<'a> {
    pub scenario: &'a Scenario,
    pub times: Times,
    /// By `NodeId`.
    pub nodes: Vec<Node>,
    /// By `LinkId`.
    pub links: Vec<Link<'a>>,
    /// `None` without a layout.
    pub paths: Option<Paths>,
    /// Whether any node can abort.
    pub has_aborts: bool,
    /// Whether any node sends A-MPDUs.
    pub has_ampdus: bool,
}

pub struct Node {
    pub role: Role,
    /// A station has one, and an AP has those of all its stations.
    pub links: Range<LinkId>,
    /// Its AP included.
    pub nodes_in_cell: u32,
    pub is_full_duplex: bool,
    pub backoff: Backoff,
    /// What it waits in place of DIFS, if it follows EDCA.
    pub aifs: Option<Picoseconds>,
    /// How long it may keep the channel, if for more than one exchange.
    pub txop: Option<Picoseconds>,
    /// Whether a reply leaves its window and counter alone.
    pub keeps_backoff: bool,
    /// How long it goes on into a collision, if it can stop.
    pub abort_after: Option<Picoseconds>,
}

/// Each length includes the propagation delay.
pub struct Link<'a> {
    pub ap: NodeId,
    pub station: NodeId,
    /// Of its data.
    pub rate: Mbps,
    pub rts: Picoseconds,
    pub cts: Picoseconds,
    pub ack: Picoseconds,
    pub block_ack: Picoseconds,
    /// For a block ACK.
    pub request: Picoseconds,
    /// How much of a data frame its addressee hears before it can reply.
    pub reply_delay: Picoseconds,
    /// By `Direction`.
    lanes: [Lane<'a>; 2],
    /// Of control frames, and of data.
    formats: [Format; 2],
}

/// How a frame's bits go over the air.
#[derive(Clone, Copy)]
pub struct Format {
    /// The time before the bits.
    pub header: Picoseconds,
    /// The time after them.
    pub tail: Picoseconds,
    /// It means nothing without a layout.
    pub curve: Curve,
}

/// One node's frames on one of its links, which wait in one queue.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Flow {
    pub link: LinkId,
    pub direction: Direction,
}

impl<'a> Roster<'a> {
    pub fn new(run: &Run<'a>) -> Self {
        let scenario = run.scenario;
        let paths = Placement::new(scenario, run.seed, run.number).map(|placement| Paths::new(scenario, &placement));
        let modulations = scenario.modulations();
        let mut aps = Vec::new();
        let mut stations = Vec::new();
        let mut links = Vec::new();
        for (cell, members) in scenario.stations_by_cell().enumerate() {
            let ap = scenario.node_of_ap(cell);
            let size = 1 + members.len() as u32;
            aps.push(Node::new(scenario, Role::Ap, members.clone(), size));
            for station in members {
                stations.push(Node::new(scenario, Role::Station(station), station..station + 1, size));
                let best = paths.as_ref().and_then(|paths| paths.best_between(ap, station + 1, &modulations));
                let airtimes = match best.filter(|_| scenario.data_rate.at(station) == Rate::Best) {
                    Some(modulation) => scenario.link_with(modulation),
                    None => scenario.link(station),
                };
                links.push(Link::new(scenario, [ap, station + 1], airtimes, run.loads[station], &modulations));
            }
        }
        let mut nodes = aps;
        nodes.splice(1..1, stations);
        let has_aborts = nodes.iter().any(|node| node.abort_after.is_some());
        let has_ampdus = links.iter().any(|link| link.lanes.iter().any(Lane::has_ampdu));
        Self { scenario, times: Times::new(scenario), nodes, links, paths, has_aborts, has_ampdus }
    }

    /// What `node` sends on `link`.
    pub fn flow(&self, node: NodeId, link: LinkId) -> Flow {
        Flow { link, direction: self.nodes[node].role.direction() }
    }

    pub fn sender(&self, flow: Flow) -> NodeId {
        let link = &self.links[flow.link];
        if flow.direction == Direction::Uplink { link.station } else { link.ap }
    }

    /// The other end of `link`.
    pub fn peer(&self, node: NodeId, link: LinkId) -> NodeId {
        let link = &self.links[link];
        if node == link.ap { link.station } else { link.ap }
    }

    pub fn lane(&self, flow: Flow) -> &Lane<'a> {
        &self.links[flow.link].lanes[flow.direction as usize]
    }

    pub fn has_ampdu(&self, flow: Flow) -> bool {
        self.has_ampdus && self.lane(flow).has_ampdu()
    }

    pub fn format(&self, link: LinkId, is_data: bool) -> &Format {
        &self.links[link].formats[usize::from(is_data)]
    }

    pub fn aps(&self) -> impl Iterator<Item = NodeId> {
        (0..self.nodes.len()).filter(|&node| self.nodes[node].role == Role::Ap)
    }
}

impl Node {
    fn new(scenario: &Scenario, role: Role, links: Range<LinkId>, nodes_in_cell: u32) -> Self {
        let is_full_duplex = match role {
            Role::Ap => scenario.duplex == Duplex::Full,
            Role::Station(station) => scenario.is_full_duplex(station),
        };
        let abort_after = match scenario.collision_abort.of(role) {
            // At least an instant, in which all that start together get on the air.
            Some(Abort::After(time)) if is_full_duplex => Some(time.picoseconds().max(1)),
            _ => None,
        };
        Self {
            role,
            abort_after,
            txop: scenario.txop_of(role).map(Microseconds::picoseconds).filter(|&limit| limit > 0),
            aifs: scenario.aifs_of(role).map(Microseconds::picoseconds),
            links,
            nodes_in_cell,
            is_full_duplex,
            backoff: scenario.backoff_of(role),
            keeps_backoff: scenario.after_reply.of(role) == Some(&ReplyRule::Keep),
        }
    }
}

impl<'a> Link<'a> {
    fn new(
        scenario: &'a Scenario,
        [ap, station]: [NodeId; 2],
        airtimes: Airtimes<'a>,
        uplink: Load,
        modulations: &[Modulation],
    ) -> Self {
        let reply_delay = match scenario.reply_delay {
            ReplyDelay::Header => airtimes.headers(),
            ReplyDelay::Fixed(delay) => delay,
        };
        let downlink = Load { rho: 1.0, frames: 1 };
        Self {
            ap,
            station,
            rate: airtimes.rate,
            rts: airtimes.control_frame(RTS).picoseconds(),
            cts: airtimes.control_frame(CTS).picoseconds(),
            ack: airtimes.control_frame(scenario.ack).picoseconds(),
            block_ack: airtimes.control_frame(BLOCK_ACK).picoseconds(),
            request: airtimes.control_frame(BLOCK_ACK_REQUEST).picoseconds(),
            reply_delay: reply_delay.picoseconds(),
            lanes: [
                Lane::new(airtimes, uplink, scenario.ampdu_frames_of(Role::Station(station - 1))),
                Lane::new(airtimes, downlink, scenario.ampdu_frames_of(Role::Ap)),
            ],
            formats: [
                Format::new(
                    scenario,
                    scenario.control_header(),
                    Modulation::with_rate(&Modulation::of_802_11a(), airtimes.basic_rate),
                ),
                Format::new(scenario, scenario.phy_header, Modulation::with_rate(modulations, airtimes.rate)),
            ],
        }
    }
}

impl Format {
    fn new(scenario: &Scenario, header: Microseconds, modulation: Option<Modulation>) -> Self {
        Self {
            header: header.picoseconds(),
            tail: (scenario.extension() + scenario.propagation).picoseconds(),
            curve: modulation.filter(|_| scenario.has_layout()).map(Curve::new).unwrap_or_default(),
        }
    }
}
