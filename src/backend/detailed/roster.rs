//! The nodes and links of one run, each with its own settings. Every part reads it, and none changes it.
//!
//! The AP is node 0, and the stations follow. A link joins a station to its AP, and has the station's number less 1.

use super::times::Times;
use crate::backend::shared::run::{AP, Run};
use crate::wlan::{
    Abort, Airtimes, Backoff, CTS, Direction, Duplex, Load, Mbps, Picoseconds, RTS, ReplyDelay, ReplyRule, Role,
    Scenario,
};
use std::ops::Range;

pub type NodeId = usize;
pub type LinkId = usize;

pub struct Roster<'a> {
    pub scenario: &'a Scenario,
    pub times: Times,
    pub nodes: Vec<Node>,
    pub links: Vec<Link<'a>>,
    /// Whether any node can abort.
    pub has_aborts: bool,
}

pub struct Node {
    pub role: Role,
    /// A station has one, and an AP has those of all its stations.
    pub links: Range<LinkId>,
    pub is_full_duplex: bool,
    pub backoff: Backoff,
    /// Whether a reply leaves its window and counter alone.
    pub keeps_backoff: bool,
    /// How long it goes on into a collision, if it can stop.
    pub abort_after: Option<Picoseconds>,
}

/// Each length includes the propagation delay.
pub struct Link<'a> {
    pub ap: NodeId,
    pub station: NodeId,
    pub rate: Mbps,
    pub rts: Picoseconds,
    pub cts: Picoseconds,
    pub ack: Picoseconds,
    /// How much of a data frame its addressee hears before it can reply.
    pub reply_delay: Picoseconds,
    /// By `Direction`.
    lanes: [Lane<'a>; 2],
}

/// One direction of a link.
pub struct Lane<'a> {
    airtimes: Airtimes<'a>,
    /// The size of one frame, and how many go under one header.
    load: Load,
    /// Of a transmission with all that it may hold.
    full_length: Picoseconds,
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
        let mut nodes = vec![Node::new(scenario, Role::Ap, 0..run.loads.len())];
        let mut links = Vec::new();
        for (station, &load) in run.loads.iter().enumerate() {
            nodes.push(Node::new(scenario, Role::Station(station), station..station + 1));
            links.push(Link::new(scenario, AP, station, load));
        }
        let has_aborts = nodes.iter().any(|node| node.abort_after.is_some());
        Self { scenario, times: Times::new(scenario), nodes, links, has_aborts }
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

    pub fn aps(&self) -> impl Iterator<Item = NodeId> {
        (0..self.nodes.len()).filter(|&node| self.nodes[node].role == Role::Ap)
    }
}

impl Node {
    fn new(scenario: &Scenario, role: Role, links: Range<LinkId>) -> Self {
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
            links,
            is_full_duplex,
            backoff: scenario.backoff_of(role),
            keeps_backoff: scenario.after_reply.of(role) == Some(&ReplyRule::Keep),
        }
    }
}

impl<'a> Link<'a> {
    fn new(scenario: &'a Scenario, ap: NodeId, station: usize, uplink: Load) -> Self {
        let airtimes = scenario.link(station);
        let reply_delay = match scenario.reply_delay {
            ReplyDelay::Header => airtimes.headers(),
            ReplyDelay::Fixed(delay) => delay,
        };
        let downlink = Load { rho: 1.0, frames: 1 };
        Self {
            ap,
            station: station + 1,
            rate: airtimes.rate,
            rts: airtimes.control_frame(RTS).picoseconds(),
            cts: airtimes.control_frame(CTS).picoseconds(),
            ack: airtimes.control_frame(scenario.ack).picoseconds(),
            reply_delay: reply_delay.picoseconds(),
            lanes: [Lane::new(airtimes, uplink), Lane::new(airtimes, downlink)],
        }
    }
}

impl<'a> Lane<'a> {
    fn new(airtimes: Airtimes<'a>, load: Load) -> Self {
        Self { airtimes, load, full_length: airtimes.data_frame(load.share()).picoseconds() }
    }

    /// The most frames in one transmission.
    pub fn most_frames(&self) -> u32 {
        self.load.frames
    }

    /// Of a transmission that holds `frames`.
    pub fn length(&self, frames: u32) -> Picoseconds {
        if frames == self.most_frames() {
            return self.full_length;
        }
        self.airtimes.data_frame(self.load.share_of(frames)).picoseconds()
    }
}
