//! Traffic: a queue for each link and direction, each node's retries, and the queue that a node serves next.
//!
//! A frame is `admit`ted, counted among the `available`, perhaps `receive`d more than once, and `settle`d at last.

mod choice;
mod periodic;
mod scoreboard;

use super::node_formula::Fault;
use super::outcome::{Outcome, Settlement};
use super::rates::Rates;
use super::roster::{Flow, LinkId, NodeId, RateId, Roster};
use super::subframes::Subframes;
use crate::backend::shared::queues::{Buffers, Fate};
use crate::backend::shared::run::Run;
use crate::wlan::{ApAfterFailure, Direction, Picoseconds, RetryLimit, Role};
use choice::Choice;
use periodic::Periodic;
use scoreboard::{Departures, Persistence, Scoreboard};

pub struct Traffic<'a> {
    roster: &'a Roster<'a>,
    /// They have the Poisson arrivals.
    buffers: Buffers,
    periodic: Periodic,
    /// The earlier of those two's next.
    next_arrival: Picoseconds,
    /// By node: its failures in a row. An AP has one count for all its queues.
    retries: Vec<u32>,
    /// By link: the failures of the AP's first frame. Under `move_on`, these and not `retries` lead to its drop.
    frame_retries: Vec<u32>,
    /// By link and `Direction`, for the flows that use A-MPDU. Their frames each count their own retries.
    scoreboards: Vec<[Scoreboard; 2]>,
    choice: Choice<'a>,
    pub rates: Rates<'a>,
}

impl<'a> Traffic<'a> {
    pub fn new(run: &Run, roster: &'a Roster<'a>, fault: &'a Fault) -> Self {
        let mut buffers = Buffers::new(run);
        for ap in roster.aps() {
            buffers.downlink.serve_by_age(roster.nodes[ap].links.clone());
        }
        let periodic = Periodic::new(run);
        Self {
            roster,
            next_arrival: buffers.next_arrival().min(periodic.next_time()),
            buffers,
            periodic,
            retries: vec![0; roster.nodes.len()],
            frame_retries: vec![0; roster.links.len()],
            scoreboards: vec![Default::default(); roster.links.len()],
            choice: Choice::new(run, roster, fault),
            rates: Rates::new(roster),
        }
    }

    /// For what is measured of the queues.
    pub fn buffers(&mut self) -> &mut Buffers {
        &mut self.buffers
    }

    pub fn next_arrival(&self) -> Picoseconds {
        self.next_arrival
    }

    /// Lets the next frame or burst arrive, and returns its flow.
    pub fn admit(&mut self) -> Flow {
        let flow = self.take_arrival();
        for _ in 1..self.roster.scenario.offered(flow.direction).burst_frames.at(flow.link) {
            self.buffers.of_mut(flow.direction).arrive(flow.link, self.next_arrival);
        }
        self.next_arrival = self.buffers.next_arrival().min(self.periodic.next_time());
        flow
    }

    fn take_arrival(&mut self) -> Flow {
        if self.periodic.next_time() < self.buffers.next_arrival()
            && let Some((now, flow)) = self.periodic.take()
        {
            self.buffers.of_mut(flow.direction).arrive(flow.link, now);
            return flow;
        }
        let direction = self.buffers.next_direction();
        let (link, _) = self.buffers.of_mut(direction).admit();
        Flow { link, direction }
    }

    #[inline]
    pub fn holds_frame(&self, node: NodeId) -> bool {
        let node = &self.roster.nodes[node];
        match node.role {
            Role::Station(link) => self.buffers.uplink.holds_for(link),
            Role::Ap => self.buffers.downlink.holds_for_any(node.links.clone()),
        }
    }

    /// The frames in all of the node's queues. A saturated one counts as full.
    pub fn backlog(&self, node: NodeId) -> u64 {
        let node = &self.roster.nodes[node];
        node.links.clone().map(|link| u64::from(self.buffers.of(node.role.direction()).backlog(link))).sum()
    }

    /// How many frames one transmission at `rate` can take from the flow's queue.
    #[inline]
    pub fn available(&self, flow: Flow, rate: RateId) -> u32 {
        let packing = self.roster.packing(flow, rate);
        let room =
            if packing.has_ampdu() { self.scoreboards[flow.link][flow.direction as usize].room() } else { u32::MAX };
        self.held(flow, packing.most_frames().min(room))
    }

    /// How many of `wanted` frames the flow's queue holds.
    #[inline]
    pub fn held(&self, flow: Flow, wanted: u32) -> u32 {
        self.buffers.of(flow.direction).available(flow.link, wanted)
    }

    /// Whether the flow's sender must ask for a block ACK before it sends more.
    pub fn owes_request(&self, flow: Flow) -> bool {
        self.roster.has_ampdus && self.scoreboards[flow.link][flow.direction as usize].owes_request()
    }

    /// The flow that a node serves when it wins the channel.
    #[inline]
    pub fn next_flow(&mut self, node: NodeId, now: Picoseconds) -> Flow {
        match self.roster.nodes[node].role {
            Role::Station(link) => Flow { link, direction: Direction::Uplink },
            Role::Ap => Flow {
                link: self.choice.next_link(node, &self.buffers.downlink, &self.rates, now),
                direction: Direction::Downlink,
            },
        }
    }

    /// The link that an AP serves beside another node's frame, among those that are eligible.
    pub fn choose(
        &mut self,
        ap: NodeId,
        now: Picoseconds,
        is_eligible: impl Fn(LinkId, &Rates) -> bool,
    ) -> Option<LinkId> {
        self.choice.among(ap, &self.buffers.downlink, &self.rates, now, |link| is_eligible(link, &self.rates))
    }

    /// The flow's first `frames` have gone on the air.
    #[inline]
    pub fn note_sent(&mut self, flow: Flow, frames: u32, airtime: Picoseconds) {
        if flow.direction == Direction::Downlink {
            self.choice.note_sent(flow.link, frames, airtime);
        }
    }

    /// These `parts` of the flow's first `frames` have reached the other end. Returns how many frames had not before.
    #[inline(always)]
    pub fn receive(&mut self, flow: Flow, frames: u32, parts: Subframes) -> u32 {
        let queues = self.buffers.of_mut(flow.direction);
        if !self.roster.has_ampdu(flow) {
            return queues.mark_received(flow.link, frames);
        }
        let scoreboard = &mut self.scoreboards[flow.link][flow.direction as usize];
        scoreboard.enter(frames, queues, flow.link);
        scoreboard.receive(parts)
    }

    #[inline(always)]
    pub fn settle(&mut self, outcome: &Outcome, now: Picoseconds) -> Settlement {
        let Outcome { node, flow, .. } = *outcome;
        let Departures { counts: [acknowledged, dropped], has_dropped_arrived } =
            if self.roster.has_ampdu(flow) { self.settle_each(outcome, now) } else { self.settle_whole(outcome, now) };
        let retries = self.retries[node].saturating_add(u32::from(!outcome.is_acknowledged()));
        let starts_afresh = outcome.is_acknowledged() || dropped > 0;
        self.retries[node] = if starts_afresh { 0 } else { retries };
        if self.moves_on(flow) {
            let own = &mut self.frame_retries[flow.link];
            *own = if starts_afresh { 0 } else { own.saturating_add(1) };
            self.choice.move_on(outcome, &self.buffers.downlink);
        } else if flow.direction == Direction::Downlink {
            self.choice.stay(outcome, starts_afresh && !self.owes_request(flow));
        }
        if self.roster.adapts {
            self.rates.hear(outcome, dropped > 0);
        }
        Settlement { acknowledged, dropped, has_dropped_arrived, retries }
    }

    fn moves_on(&self, flow: Flow) -> bool {
        self.roster.scenario.ap_after_failure == ApAfterFailure::MoveOn && flow.direction == Direction::Downlink
    }

    /// This transmission leaves the queue, or none does.
    #[inline(always)]
    fn settle_whole(&mut self, outcome: &Outcome, now: Picoseconds) -> Departures {
        let Outcome { node, flow, frame_count, .. } = *outcome;
        let retries = if self.moves_on(flow) { self.frame_retries[flow.link] } else { self.retries[node] };
        let is_last_try = self.roster.nodes[node].backoff.retry_limit == RetryLimit::Limited(retries);
        let mut departed = Departures::default();
        if outcome.is_acknowledged() || is_last_try {
            let fate = if outcome.is_acknowledged() { Fate::Delivered } else { Fate::Dropped };
            let queues = self.buffers.of_mut(flow.direction);
            departed.add(fate, queues.has_head_arrived(flow.link));
            queues.depart(flow.link, frame_count, now, fate);
        }
        departed
    }

    /// Each subframe of an A-MPDU has its own fate.
    fn settle_each(&mut self, outcome: &Outcome, now: Picoseconds) -> Departures {
        let Flow { link, direction } = outcome.flow;
        let persistence = Persistence {
            retry_limit: self.roster.nodes[outcome.node].backoff.retry_limit,
            after_missed_block_ack: self.roster.scenario.after_missed_block_ack,
        };
        let scoreboard = &mut self.scoreboards[link][direction as usize];
        let queues = self.buffers.of_mut(direction);
        scoreboard.enter(outcome.frame_count, queues, link);
        scoreboard.settle(outcome, persistence, queues, now)
    }

    /// Puts the node at its last retry, and returns its failures. One that never sends has none.
    pub fn congest(&mut self, node: NodeId) -> u32 {
        if self.holds_frame(node) {
            self.retries[node] = self.roster.nodes[node].backoff.last_stage();
        }
        if self.roster.nodes[node].role == Role::Ap {
            for link in self.roster.nodes[node].links.clone().filter(|&link| self.buffers.downlink.holds_for(link)) {
                self.frame_retries[link] = self.retries[node];
            }
        }
        self.retries[node]
    }
}
