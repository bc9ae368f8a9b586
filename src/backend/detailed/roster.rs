//! The nodes and links of one run, each with its own settings. Every part reads it, and none changes it.
//!
//! The first AP is node 0. The stations follow, and then the further APs.
//! A link joins a station to its AP, and has the station's number less 1.

use super::link_rate::LinkRate;
use super::packing::Packing;
use super::paths::Paths;
use super::times::Times;
use crate::backend::placement::Placement;
use crate::backend::shared::run::Run;
use crate::wlan::{
    Abort, Airtimes, Backoff, Direction, Duplex, Microseconds, Modulation, Picoseconds, Rate, RateRule, ReplyRule,
    Role, Scenario,
};
use std::ops::Range;

pub type NodeId = usize;
pub type LinkId = usize;
/// Of one rate of one link. Among the rates of a link, a higher one is faster.
pub type RateId = u32;

pub struct Roster<'a> {
    pub scenario: &'a Scenario,
    pub times: Times,
    /// By `NodeId`.
    pub nodes: Vec<Node>,
    /// By `LinkId`.
    pub links: Vec<Link>,
    /// By `RateId`.
    pub rates: Vec<LinkRate<'a>>,
    /// `None` without a layout.
    pub paths: Option<Paths>,
    /// Whether any node can abort.
    pub has_aborts: bool,
    /// Whether any node sends A-MPDUs.
    pub has_ampdus: bool,
    /// Whether the rate of any link can change.
    pub adapts: bool,
}

pub struct Node {
    pub role: Role,
    /// A station has one, and an AP has those of all its stations.
    pub links: Range<LinkId>,
    /// Its AP included.
    pub nodes_in_cell: u32,
    pub is_full_duplex: bool,
    pub has_ampdu: bool,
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

pub struct Link {
    pub ap: NodeId,
    pub station: NodeId,
    /// Whether both ends are.
    pub is_full_duplex: bool,
    /// Those that it can send at, both ways.
    pub rates: Range<RateId>,
}

/// One node's frames on one of its links, which wait in one queue.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Flow {
    pub link: LinkId,
    pub direction: Direction,
}

impl Flow {
    /// Its place in a list of all flows.
    pub fn place(self) -> usize {
        2 * self.link + self.direction as usize
    }

    pub fn reversed(self) -> Self {
        let direction = if self.direction == Direction::Uplink { Direction::Downlink } else { Direction::Uplink };
        Self { direction, ..self }
    }
}

impl<'a> Roster<'a> {
    pub fn new(run: &Run<'a>) -> Self {
        let scenario = run.scenario;
        let paths = Placement::new(scenario, run.seed, run.number).map(|placement| Paths::new(scenario, &placement));
        let modulations = scenario.modulations();
        let mut aps = Vec::new();
        let mut stations = Vec::new();
        let mut links = Vec::new();
        let mut rates = Vec::new();
        for (cell, members) in scenario.stations_by_cell().enumerate() {
            let ap = scenario.node_of_ap(cell);
            let size = 1 + members.len() as u32;
            aps.push(Node::new(scenario, Role::Ap, members.clone(), size));
            for station in members {
                stations.push(Node::new(scenario, Role::Station(station), station..station + 1, size));
                let first_rate = rates.len() as RateId;
                for airtimes in airtimes_of_link(scenario, [ap, station + 1], paths.as_ref(), &modulations) {
                    rates.push(LinkRate::new(run, station, airtimes, &modulations));
                }
                let is_full_duplex = scenario.is_full_duplex(station);
                links.push(Link { ap, station: station + 1, is_full_duplex, rates: first_rate..rates.len() as RateId });
            }
        }
        let mut nodes = aps;
        nodes.splice(1..1, stations);
        let has_aborts = nodes.iter().any(|node| node.abort_after.is_some());
        let has_ampdus = nodes.iter().any(|node| node.has_ampdu);
        let adapts = scenario.has_adapting_rates();
        Self { scenario, times: Times::new(scenario), nodes, links, rates, paths, has_aborts, has_ampdus, adapts }
    }

    /// What `node` sends on `link`.
    pub fn flow(&self, node: NodeId, link: LinkId) -> Flow {
        Flow { link, direction: if node == link + 1 { Direction::Uplink } else { Direction::Downlink } }
    }

    /// In the order of `Flow::place`.
    pub fn flows(&self) -> impl Iterator<Item = Flow> + use<> {
        (0..self.links.len()).flat_map(|link| Direction::BOTH.map(|direction| Flow { link, direction }))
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

    pub fn rate(&self, rate: RateId) -> &LinkRate<'a> {
        &self.rates[rate as usize]
    }

    pub fn packing(&self, flow: Flow, rate: RateId) -> &Packing<'a> {
        self.rate(rate).packing(flow.direction)
    }

    pub fn has_ampdu(&self, flow: Flow) -> bool {
        self.has_ampdus && self.nodes[self.sender(flow)].has_ampdu
    }

    /// Whether an AP may answer the flow's data with a tone, or with a frame for a third node.
    pub fn may_get_other_answer(&self, flow: Flow) -> bool {
        let Scenario { duplex, busy_tone, three_node, .. } = *self.scenario;
        (busy_tone || three_node) && duplex == Duplex::Full && flow.direction == Direction::Uplink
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
            has_ampdu: scenario.ampdu_frames_of(role) > 1,
            backoff: scenario.backoff_of(role),
            keeps_backoff: scenario.after_reply.of(role) == Some(&ReplyRule::Keep),
        }
    }
}

/// At each rate that the link can send at, from the slowest.
fn airtimes_of_link<'a>(
    scenario: &'a Scenario,
    [ap, station]: [NodeId; 2],
    paths: Option<&Paths>,
    modulations: &[Modulation],
) -> Vec<Airtimes<'a>> {
    let usable = match (scenario.data_rate.at(station - 1), paths) {
        (Rate::Chosen(RateRule::Best), Some(paths)) => Vec::from_iter(paths.best_between(ap, station, modulations)),
        (Rate::Chosen(_), Some(_)) => modulations.to_vec(),
        _ => return vec![scenario.link(station - 1)],
    };
    usable.into_iter().map(|modulation| scenario.link_with(modulation)).collect()
}
