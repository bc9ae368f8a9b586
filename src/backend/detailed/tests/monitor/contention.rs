//! When a node may begin an exchange: its counter, NAV, EIFS and window.

use super::world::World;
use super::{Checked, Monitor, Node, Plan};
use crate::wlan::{BystanderWait, CTS, FrameKind, Param, Picoseconds};

pub struct Contender {
    slot: Picoseconds,
    /// DIFS, or its AIFS.
    gap: Picoseconds,
    is_edca: bool,
    /// NaN after a formula with `random`, until the next draw shows it.
    window: f64,
    slots: u32,
    counting: Option<Counting>,
    pub is_in_exchange: bool,
    is_busy: bool,
    /// When what EIFS adds to its gap is over.
    eifs_until: Picoseconds,
    /// What has set its NAV, each with the holder of its TXOP.
    reservations: Vec<(Picoseconds, Option<Node>)>,
    /// When the NAV of an RTS is cleared, unless a header comes.
    lapse: Option<Picoseconds>,
    /// Before each busy period since its last draw.
    idle_slots: Vec<u64>,
}

#[derive(Clone, Copy)]
struct Counting {
    /// The end of its gap.
    since: Picoseconds,
    /// A frame that arrives at a counter of 0 does not go before this.
    not_before: Picoseconds,
}

impl Contender {
    pub fn new(world: &World, node: Node) -> Self {
        let role = world.roles[node];
        let aifs = world.scenario.aifs_of(role);
        Self {
            slot: world.slot,
            gap: aifs.unwrap_or(world.scenario.difs).picoseconds(),
            is_edca: aifs.is_some(),
            window: world.scenario.backoff_of(role).cw_min.into(),
            slots: 0,
            counting: None,
            is_in_exchange: false,
            is_busy: false,
            eifs_until: 0,
            reservations: Vec::new(),
            lapse: None,
            idle_slots: Vec::new(),
        }
    }

    pub fn expiry(&self) -> Option<Picoseconds> {
        let counting = self.counting?;
        Some(counting.not_before.max(counting.since + u64::from(self.slots) * self.slot))
    }

    /// Whole idle slots. `None` until its gap is over.
    fn counted(&self, time: Picoseconds) -> Option<u64> {
        Some(time.checked_sub(self.counting?.since)? / self.slot)
    }

    fn slots_left(&self, time: Picoseconds) -> u32 {
        u64::from(self.slots).saturating_sub(self.counted(time).unwrap_or(0)) as u32
    }

    pub fn stop(&mut self, time: Picoseconds) {
        self.slots = self.slots_left(time);
        self.counting = None;
    }

    pub fn start_sending(&mut self, now: Picoseconds) {
        self.idle_slots.extend(self.counted(now));
        self.stop(now);
        self.eifs_until = 0;
    }

    fn freeze(&mut self, noticed: Picoseconds) {
        let counted = self.counted(noticed);
        self.idle_slots.extend(counted);
        self.stop(noticed);
        if self.is_edca && counted.is_some() {
            self.slots = self.slots.saturating_sub(1);
        }
    }

    fn nav_end(&self) -> Picoseconds {
        let end = self.reservations.iter().map(|&(until, _)| until).max().unwrap_or(0);
        self.lapse.map_or(end, |lapse| end.min(lapse))
    }

    pub fn is_under_nav(&self, now: Picoseconds) -> bool {
        now < self.nav_end()
    }

    /// A NAV that the sender's own TXOP set stops no reply to it.
    pub fn may_answer(&self, sender: Node, now: Picoseconds) -> bool {
        let mut holding = self.reservations.iter().filter(|&&(until, _)| until > now);
        !self.is_under_nav(now) || holding.all(|&(_, holder)| holder == Some(sender))
    }

    /// A frame that it was locked on has ended.
    fn end_lock(&mut self, header_received: Picoseconds, now: Picoseconds) {
        let end = self.nav_end();
        if self.lapse.take().is_some() && header_received > end {
            for (until, _) in &mut self.reservations {
                *until = end.min(*until);
            }
        }
        self.reservations.retain(|&(until, _)| until > now);
        self.eifs_until = 0;
    }

    fn reserve(&mut self, world: &World, plan: &Plan, now: Picoseconds) {
        if plan.kind == FrameKind::CfEnd {
            return self.reservations.clear();
        }
        let until = (now + plan.reserves).max(plan.txop.map_or(0, |(_, end)| end));
        if plan.kind == FrameKind::Rts && until > self.nav_end() {
            let cts = world.control(FrameKind::Cts, plan.way().back(), CTS).length;
            self.lapse = Some(now + 2 * world.sifs + cts + world.control_header + 2 * world.slot);
        }
        self.reservations.push((until, plan.txop.map(|(holder, _)| holder)));
    }
}

impl Monitor<'_> {
    /// Stops the counters of the nodes that have become busy, which notice that at `noticed`, and starts the others.
    pub fn sense(&mut self, noticed: Picoseconds) {
        for node in self.world.nodes() {
            let is_busy = self.is_busy(node);
            let is_responding = self.macs[node].response.is_some();
            let own = &mut self.contenders[node];
            if is_busy && !own.is_busy {
                let still_sends = own.expiry().is_some_and(|expiry| expiry <= noticed) && self.queues.holds_frame(node);
                if !still_sends {
                    own.freeze(noticed);
                }
            }
            own.is_busy = is_busy;
            if !is_busy && !own.is_in_exchange && !is_responding && own.counting.is_none() {
                let since = self.now.max(own.nav_end()).max(own.eifs_until) + own.gap;
                own.counting = Some(Counting { since, not_before: 0 });
            }
        }
    }

    /// What the listeners of a signal that has ended make of it.
    pub fn overhear(&mut self, signal: usize) {
        let world = self.world;
        let sent = &self.sent[signal];
        let plan = &sent.plan;
        let listeners = sent.logged.1.listeners;
        (listeners.decoded | listeners.garbled).for_each(|node| {
            let own = &mut self.contenders[node];
            own.end_lock(sent.start + world.control_header, self.now);
            let is_addressee = node == plan.to && plan.kind != FrameKind::CfEnd;
            let knows_the_exchange = world.scenario.bystander_wait == BystanderWait::Difs
                && world.is_full_duplex(node)
                && plan.partner.is_some()
                && plan.kind != FrameKind::CfEnd
                && listeners.informed.contains(node)
                && !is_addressee;
            if listeners.garbled.contains(node) && !knows_the_exchange {
                own.eifs_until = self.now + world.scenario.eifs().picoseconds() - world.scenario.difs.picoseconds();
            } else if !is_addressee {
                own.reserve(world, plan, self.now);
            }
        });
    }

    pub fn draw(&mut self, node: Node) -> Checked {
        let Some(draw) = self.draws[node].pop_front().filter(|draw| draw.time == self.now) else {
            return Err(format!("node {node} must draw a counter"));
        };
        let own = &mut self.contenders[node];
        if (draw.window - own.window).abs() > 1e-9 || f64::from(draw.slots) >= draw.window.floor() {
            return Err(format!("node {node} has a window of {}, and drew {draw:?}", own.window));
        }
        own.window = draw.window;
        own.slots = draw.slots;
        own.counting = None;
        own.is_in_exchange = false;
        own.idle_slots.clear();
        Ok(())
    }

    pub fn admit(&mut self) -> Checked {
        let now = self.now;
        let (_, node, to) = self.arrivals.pop_front().unwrap();
        let held_one = self.queues.holds_frame(node);
        self.queues.arrive(node, to, now);
        let own = &mut self.contenders[node];
        if held_one || own.slots_left(now) > 0 {
            return Ok(());
        }
        if own.is_busy || own.is_under_nav(now) {
            return self.draw(node);
        }
        if let Some(counting) = &mut own.counting {
            let next_boundary = counting.since + now.saturating_sub(counting.since).next_multiple_of(own.slot);
            counting.not_before = if own.is_edca { next_boundary } else { now + own.gap };
        }
        Ok(())
    }

    /// `rule` says what has happened, and `retries` are the node's failures in a row.
    pub fn adjust_window(&mut self, node: Node, mut rule: Param, retries: u32) {
        let world = self.world;
        let role = world.roles[node];
        if rule == Param::AfterReply && world.scenario.get(rule).formula_of(role).is_none() {
            rule = Param::AfterSuccess;
        }
        let own = &mut self.contenders[node];
        let backoff = world.scenario.backoff_of(role);
        let window = match world.scenario.get(rule).formula_of(role) {
            Some(formula) => formula.evaluate(|name| match formula.names()[name].as_str() {
                "cw" => own.window,
                "retries" => retries.into(),
                "backlog" => self.queues.backlog(node) as f64,
                "idle_slots" => own.idle_slots.iter().sum::<u64>() as f64 / own.idle_slots.len().max(1) as f64,
                "nodes" => world.nodes_in_cell_of(node) as f64,
                "random" => f64::NAN,
                other => panic!("the monitor does not know `{other}`"),
            }),
            None if rule == Param::AfterFailure => 2.0 * own.window,
            None => backoff.cw_min.into(),
        };
        own.window = window.clamp(backoff.cw_min.into(), backoff.cw_max.into());
    }
}
