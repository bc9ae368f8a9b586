//! The frames that wait, their retries, and the AP's choice among its stations.

use super::world::World;
use super::{Node, Plan, Way};
use crate::backend::detailed::subframes::Subframes;
use crate::wlan::{
    ApAfterFailure, Direction, FrameKind, Microseconds, MissedBlockAck, Param, Picoseconds, RetryLimit, Traffic,
};
use std::collections::BTreeMap;

pub struct Queues<'a> {
    world: &'a World<'a>,
    /// By sender and receiver.
    queues: BTreeMap<(Node, Node), Queue>,
    /// By node.
    failures_in_a_row: Vec<u32>,
    /// By node: the station that an AP keeps across retries.
    kept: Vec<Option<Node>>,
    pub drops: u64,
}

#[derive(Default)]
struct Queue {
    is_saturated: bool,
    is_silent: bool,
    /// Of its frames. A saturated queue is always full.
    arrivals: Vec<Picoseconds>,
    last_departure: Picoseconds,
    /// The first of its frames, which have been tried.
    tried: Vec<Tried>,
    sequence: u64,
    /// Of the transmission at its head, where that is no A-MPDU.
    failures: u32,
    /// How many more of the AP's choices pass it over.
    rest: usize,
    frames_sent: u64,
    airtime: Picoseconds,
    delivered: u64,
}

#[derive(Default)]
struct Tried {
    sequence: u64,
    failures: u32,
    has_arrived: bool,
    is_in_doubt: bool,
}

/// How an exchange ended.
pub struct Ending {
    pub plan: Plan,
    pub is_acknowledged: bool,
    /// Whether its data was on the air to the end.
    pub was_sent: bool,
}

impl Queue {
    fn try_first(&mut self, frames: u32) {
        while self.tried.len() < frames as usize {
            self.tried.push(Tried { sequence: self.sequence, ..Tried::default() });
            self.sequence += 1;
        }
    }

    fn remove(&mut self, position: usize, now: Picoseconds) {
        self.tried.remove(position);
        self.arrivals.remove(position.min(self.arrivals.len() - 1));
        self.last_departure = now;
        if self.is_saturated {
            self.arrivals.push(now);
        }
    }
}

impl<'a> Queues<'a> {
    pub fn new(world: &'a World<'a>) -> Self {
        let mut queues = BTreeMap::new();
        for from in world.nodes() {
            for &to in &world.peers[from] {
                let offered = world.scenario.offered(world.roles[from].direction()).at(world.station(from, to));
                let is_saturated = offered == Traffic::Saturated;
                let arrivals = vec![0; if is_saturated { world.scenario.queue_frames as usize } else { 0 }];
                queues.insert(
                    (from, to),
                    Queue { is_saturated, is_silent: offered.is_silent(), arrivals, ..Queue::default() },
                );
            }
        }
        let nodes = world.nodes().len();
        Self { world, queues, failures_in_a_row: vec![0; nodes], kept: vec![None; nodes], drops: 0 }
    }

    fn of(&self, node: Node) -> impl Iterator<Item = (Node, &Queue)> {
        self.queues.range((node, 0)..(node + 1, 0)).map(|(&(_, to), queue)| (to, queue))
    }

    fn queue(&mut self, plan: &Plan) -> &mut Queue {
        self.queues.get_mut(&(plan.from, plan.to)).unwrap()
    }

    pub fn holds_frame(&self, node: Node) -> bool {
        self.of(node).any(|(_, queue)| !queue.arrivals.is_empty())
    }

    pub fn backlog(&self, node: Node) -> usize {
        self.of(node).map(|(_, queue)| queue.arrivals.len()).sum()
    }

    pub fn delivered(&self, station: usize, direction: Direction) -> u64 {
        let node = station + 1;
        let ap = self.world.peers[node][0];
        self.queues[&if direction == Direction::Uplink { (node, ap) } else { (ap, node) }].delivered
    }

    pub fn arrive(&mut self, from: Node, to: Node, now: Picoseconds) {
        let queue = self.queues.get_mut(&(from, to)).unwrap();
        let scenario = self.world.scenario;
        let bursts = if self.world.is_ap(from) { &scenario.downlink_burst } else { &scenario.uplink_burst };
        let frames = queue.arrivals.len() + bursts.at(self.world.station(from, to)) as usize;
        queue.arrivals.resize(frames.min(scenario.queue_frames as usize), now);
    }

    /// The frames that one transmission can take.
    pub fn available(&self, way: Way) -> u32 {
        let queue = &self.queues[&(way.from, way.to)];
        let oldest = queue.tried.first().map_or(queue.sequence, |oldest| oldest.sequence);
        let in_window = queue.tried.len() + (oldest + 64 - queue.sequence) as usize;
        self.held(way, self.world.most_frames(way).min(in_window as u32))
    }

    pub fn held(&self, way: Way, wanted: u32) -> u32 {
        let queue = &self.queues[&(way.from, way.to)];
        if queue.is_saturated { wanted } else { wanted.min(queue.arrivals.len() as u32) }
    }

    pub fn owes_request(&self, from: Node, to: Node) -> bool {
        self.queues[&(from, to)].tried.iter().any(|frame| frame.is_in_doubt)
    }

    /// Whom a node that has the channel serves.
    pub fn addressee(&self, node: Node, now: Picoseconds) -> Option<Node> {
        self.kept[node].or_else(|| self.choose(node, now, |_| true))
    }

    pub fn choose(&self, node: Node, now: Picoseconds, is_eligible: impl Fn(Node) -> bool) -> Option<Node> {
        let takes_turns = self.of(node).all(|(_, queue)| queue.is_saturated || queue.is_silent);
        let mut best = None;
        for (to, queue) in self.of(node).filter(|(to, queue)| !queue.arrivals.is_empty() && is_eligible(*to)) {
            let wait = now - if takes_turns { queue.last_departure } else { queue.arrivals[0] };
            let since_turn = if queue.is_saturated { now - queue.last_departure } else { now };
            let rank = (self.priority(node, to, queue, wait), queue.rest == 0, wait, since_turn);
            if best.is_none_or(|(_, highest)| rank > highest) {
                best = Some((to, rank));
            }
        }
        best.map(|(to, _)| to)
    }

    fn priority(&self, node: Node, to: Node, queue: &Queue, wait: Picoseconds) -> f64 {
        let rule = self.world.scenario.get(Param::ApPriority);
        let Some(formula) = rule.formula_of(self.world.roles[to]).filter(|_| self.world.is_ap(node)) else {
            return 0.0;
        };
        formula.evaluate(|name| match formula.names()[name].as_str() {
            "station" => to as f64,
            "backlog" => queue.arrivals.len() as f64,
            // Priorities can tie, and then the rounding matters.
            "wait_ms" => Microseconds::from_picoseconds(wait).milliseconds(),
            "airtime_ms" => queue.airtime as f64 / 1e9,
            "sent_bytes" => {
                let scenario = self.world.scenario;
                queue.frames_sent as f64 * f64::from(scenario.downlink_bytes.at(to - 1).unwrap_or(scenario.payload).0)
            }
            other => panic!("the monitor does not know `{other}`"),
        })
    }

    pub fn note_sent(&mut self, plan: &Plan) {
        let queue = self.queue(plan);
        queue.frames_sent += u64::from(plan.frames);
        queue.airtime += plan.length;
    }

    pub fn receive(&mut self, plan: &Plan, parts: Subframes) {
        let is_whole = self.world.parts(plan) == 1;
        let queue = self.queue(plan);
        queue.try_first(plan.frames);
        for (position, frame) in (0..plan.frames).zip(&mut queue.tried) {
            if (is_whole || parts.contains(position)) && !frame.has_arrived {
                frame.has_arrived = true;
                queue.delivered += 1;
            }
        }
    }

    /// Returns whether a frame was dropped, and the node's failures in a row.
    pub fn settle(&mut self, ending: &Ending, now: Picoseconds) -> (bool, u32) {
        let plan = &ending.plan;
        self.queue(plan).try_first(plan.frames);
        let drops = match self.world.has_ampdu(plan.from) {
            true => self.settle_subframes(ending, now),
            false => self.settle_whole(ending, now),
        };
        self.drops += drops;
        let failures = self.failures_in_a_row[plan.from] + u32::from(!ending.is_acknowledged);
        let starts_afresh = ending.is_acknowledged || drops > 0;
        self.failures_in_a_row[plan.from] = if starts_afresh { 0 } else { failures };
        if self.moves_on() {
            self.rest_after(ending);
        } else if starts_afresh && !self.owes_request(plan.from, plan.to) {
            self.kept[plan.from] = self.kept[plan.from].filter(|&kept| kept != plan.to);
        } else if plan.kind != FrameKind::Reply {
            self.kept[plan.from] = Some(plan.to);
        }
        (drops > 0, failures)
    }

    fn moves_on(&self) -> bool {
        self.world.scenario.ap_after_failure == ApAfterFailure::MoveOn
    }

    /// A station whose attempt has failed is passed over as often as other stations then have a frame waiting.
    fn rest_after(&mut self, Ending { plan, is_acknowledged, .. }: &Ending) {
        if plan.kind != FrameKind::Reply {
            let waiting = self.of(plan.from).filter(|(to, queue)| *to != plan.to && !queue.arrivals.is_empty()).count();
            for (_, queue) in self.queues.range_mut((plan.from, 0)..(plan.from + 1, 0)) {
                queue.rest = queue.rest.saturating_sub(1);
            }
            self.queue(plan).rest = waiting;
        }
        if *is_acknowledged {
            self.queue(plan).rest = 0;
        }
    }

    fn retry_limit(&self, node: Node) -> RetryLimit {
        self.world.scenario.backoff_of(self.world.roles[node]).retry_limit
    }

    fn settle_whole(&mut self, Ending { plan, is_acknowledged, .. }: &Ending, now: Picoseconds) -> u64 {
        let retries = if self.moves_on() { self.queue(plan).failures } else { self.failures_in_a_row[plan.from] };
        let is_dropped = !is_acknowledged && self.retry_limit(plan.from) == RetryLimit::Limited(retries);
        let queue = self.queue(plan);
        queue.failures += 1;
        if *is_acknowledged || is_dropped {
            (0..plan.frames).for_each(|_| queue.remove(0, now));
            // An aggregate is one frame to its receiver, so the next is new to it.
            queue.tried.clear();
            queue.failures = 0;
        }
        is_dropped.into()
    }

    fn settle_subframes(&mut self, Ending { plan, is_acknowledged, was_sent }: &Ending, now: Picoseconds) -> u64 {
        let limit = self.retry_limit(plan.from);
        let will_ask = self.world.scenario.after_missed_block_ack == MissedBlockAck::Request;
        let queue = self.queue(plan);
        let mut drops = 0;
        let mut leaving = Vec::new();
        for (position, frame) in queue.tried.iter_mut().enumerate() {
            let was_in_it = position < plan.frames as usize;
            let is_told_of = *is_acknowledged && (was_in_it || plan.frames != 1);
            if is_told_of && frame.has_arrived {
                leaving.push(position);
                continue;
            }
            let has_failed = was_in_it || (plan.kind == FrameKind::Request && !is_acknowledged && frame.is_in_doubt);
            if is_told_of {
                frame.is_in_doubt = false;
            } else if was_in_it && *was_sent && plan.frames > 1 && will_ask {
                frame.is_in_doubt = true;
            }
            if has_failed && limit == RetryLimit::Limited(frame.failures) {
                leaving.push(position);
                drops += 1;
            } else {
                frame.failures += u32::from(has_failed);
            }
        }
        for (gone, position) in leaving.into_iter().enumerate() {
            queue.remove(position - gone, now);
        }
        drops
    }
}
