//! The queues of one direction, one per station.

use super::arrivals::Arrivals;
use super::flow::Flow;
use super::refills::Refills;
use super::waiting::Waiting;
use crate::backend::shared::run::Run;
use crate::backend::shared::warmup::CONGESTED_FRAMES;
use crate::wlan::{Detail, Direction, Keep, Picoseconds, Traffic, Wait};
use std::collections::{BTreeMap, VecDeque};
use std::ops::Range;

struct Queue {
    offered: Traffic,
    arrival_times: VecDeque<Picoseconds>,
    last_departure: Picoseconds,
    /// When its length last changed, under `keep: stations`.
    held_since: Picoseconds,
    /// Frames at its head that have reached the other end, though no ACK has said so.
    received: u32,
    /// Only if it is saturated, and is served by age beside queues that are not.
    refills: Option<Box<Refills>>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Fate {
    Delivered,
    Dropped,
}

/// The least is served first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct PlaceInLine {
    pub head_arrived: Picoseconds,
    /// Saturated queues whose frames are equally old take turns.
    last_turn: Picoseconds,
}

pub struct Queues {
    queues: Vec<Queue>,
    capacity: usize,
    arrivals: Arrivals,
    waiting: Waiting,
    /// In the queues that are not saturated.
    held: u64,
    held_since: Picoseconds,
    middle: Picoseconds,
    measure_delay: bool,
    flow: Flow,
}

impl Queue {
    fn new(offered: Traffic) -> Self {
        Self { offered, arrival_times: VecDeque::new(), last_departure: 0, held_since: 0, received: 0, refills: None }
    }

    fn is_saturated(&self) -> bool {
        self.offered == Traffic::Saturated
    }

    /// With no `refills`, a saturated queue gets its next frame when the last one leaves.
    fn place_in_line(&self) -> Option<PlaceInLine> {
        if !self.is_saturated() {
            return self.arrival_times.front().map(|&head_arrived| PlaceInLine { head_arrived, last_turn: 0 });
        }
        let head_arrived = self.refills.as_ref().map_or(self.last_departure, |refills| refills.head_arrived());
        Some(PlaceInLine { head_arrived, last_turn: self.last_departure })
    }
}

impl Queues {
    pub fn new(run: &Run, direction: Direction) -> Self {
        let queues: Vec<Queue> =
            (0..run.loads.len()).map(|station| Queue::new(run.traffic(direction, station))).collect();
        let mut waiting = Waiting::none_of(queues.len());
        for (station, queue) in queues.iter().enumerate() {
            waiting.set(station, queue.is_saturated());
        }
        let mut one_way = Self {
            waiting,
            queues,
            capacity: run.scenario.queue_frames as usize,
            arrivals: Arrivals::new(run, direction),
            held: 0,
            held_since: 0,
            middle: 0,
            measure_delay: run.scenario.measure_delay,
            flow: Flow::default(),
        };
        one_way.take_flow(0);
        one_way
    }

    pub fn next_arrival(&self) -> Picoseconds {
        self.arrivals.next_time()
    }

    /// Lets the next Poisson frame arrive. Returns its station, and whether that queue was empty.
    pub fn admit(&mut self) -> (usize, bool) {
        let (now, station) = self.arrivals.take();
        let was_empty = !self.holds_for(station);
        self.arrive(station, now);
        (station, was_empty)
    }

    #[inline]
    pub fn arrive(&mut self, station: usize, now: Picoseconds) {
        self.flow.arrivals[station] += 1;
        let is_full = self.queues[station].arrival_times.len() == self.capacity;
        if let Some(own) = self.flow.by_station.get_mut(station) {
            own.arrivals[0] += 1;
            own.overflows += u64::from(is_full);
        }
        if is_full {
            self.flow.overflows += 1;
        } else {
            self.integrate(now);
            self.integrate_station(station, now);
            self.queues[station].arrival_times.push_back(now);
            self.waiting.set(station, true);
            self.held += 1;
        }
    }

    /// How many of `wanted` frames the station's queue holds.
    pub fn available(&self, station: usize, wanted: u32) -> u32 {
        let queue = &self.queues[station];
        if queue.is_saturated() { wanted } else { wanted.min(queue.arrival_times.len() as u32) }
    }

    /// A saturated queue counts as full.
    pub fn backlog(&self, station: usize) -> u32 {
        self.available(station, self.capacity as u32)
    }

    pub fn holds_for(&self, station: usize) -> bool {
        self.waiting.contains(station)
    }

    pub fn holds_any(&self) -> bool {
        self.waiting.count() > 0
    }

    pub fn waiting(&self) -> &Waiting {
        &self.waiting
    }

    pub fn held(&self) -> u64 {
        self.held
    }

    pub fn holds_for_any(&self, stations: Range<usize>) -> bool {
        self.waiting.contains_any(stations)
    }

    /// `None` if the station's queue is empty.
    pub fn place_in_line(&self, station: usize) -> Option<PlaceInLine> {
        self.queues[station].place_in_line()
    }

    /// One node serves these `stations` by the age of their frames. If frames arrive for any, a saturated queue must
    /// not count as new beside those. Otherwise the queues simply take turns.
    pub fn serve_by_age(&mut self, stations: Range<usize>) {
        let queues = &mut self.queues[stations];
        if queues.iter().any(|queue| queue.offered.arrivals_per_second() > 0.0) {
            for queue in queues.iter_mut().filter(|queue| queue.is_saturated()) {
                queue.refills = Some(Box::new(Refills::new(self.capacity)));
            }
        }
    }

    /// The first `frames` of a queue have reached the other end. Returns how many had not before.
    pub fn mark_received(&mut self, station: usize, frames: u32) -> u32 {
        let queue = &mut self.queues[station];
        let new = frames.saturating_sub(queue.received);
        queue.received += new;
        new
    }

    /// At the other end.
    pub fn has_head_arrived(&self, station: usize) -> bool {
        self.queues[station].received > 0
    }

    /// Removes the first `frames` of a queue.
    pub fn depart(&mut self, station: usize, frames: u32, now: Picoseconds, fate: Fate) {
        #[cfg(test)]
        {
            self.flow.departures[fate as usize] += u64::from(frames);
        }
        let queue = &mut self.queues[station];
        queue.received = 0;
        let head_of_line_since = std::mem::replace(&mut queue.last_departure, now);
        let timed = fate == Fate::Delivered && (self.measure_delay || self.flow.bins.is_some());
        if queue.is_saturated() {
            if let Some(refills) = &mut queue.refills {
                (0..frames).for_each(|_| refills.replace(0, now));
            }
            if timed {
                self.flow.record(station, Wait::Access, now - head_of_line_since, frames, self.measure_delay);
            }
            return;
        }
        self.integrate(now);
        self.integrate_station(station, now);
        let queue = &mut self.queues[station];
        self.held -= u64::from(frames);
        self.waiting.set(station, queue.arrival_times.len() > frames as usize);
        for arrival in queue.arrival_times.drain(..frames as usize).filter(|_| timed) {
            self.flow.record(station, Wait::Access, now - arrival.max(head_of_line_since), 1, self.measure_delay);
            self.flow.record(station, Wait::Total, now - arrival, 1, self.measure_delay);
        }
    }

    /// Whether it matters which of a queue's frames leave. Those of a saturated one are alike, unless they are timed.
    pub fn follows_single_frames(&self, station: usize) -> bool {
        let queue = &self.queues[station];
        !queue.is_saturated() || queue.refills.is_some() || self.measure_delay || self.flow.bins.is_some()
    }

    /// Gives when the frame at a position of a queue came to its head, if that is sent for the first time now.
    #[inline]
    pub fn at_head_since(&self, station: usize) -> impl Fn(usize) -> Picoseconds {
        let Queue { ref arrival_times, last_departure, .. } = self.queues[station];
        move |position| arrival_times.get(position).map_or(last_departure, |&arrival| arrival.max(last_departure))
    }

    /// Removes one frame from anywhere in a queue, as a block ACK does.
    pub fn depart_from(
        &mut self,
        station: usize,
        position: usize,
        at_head_since: Picoseconds,
        now: Picoseconds,
        fate: Fate,
    ) {
        self.integrate(now);
        self.integrate_station(station, now);
        #[cfg(test)]
        {
            self.flow.departures[fate as usize] += 1;
        }
        let queue = &mut self.queues[station];
        queue.last_departure = now;
        if let Some(refills) = &mut queue.refills {
            refills.replace(position, now);
        }
        let arrival = queue.arrival_times.remove(position);
        if arrival.is_some() {
            self.held -= 1;
            self.waiting.set(station, !queue.arrival_times.is_empty());
        }
        if fate == Fate::Delivered && (self.measure_delay || self.flow.bins.is_some()) {
            self.flow.record(station, Wait::Access, now - at_head_since, 1, self.measure_delay);
            if let Some(arrival) = arrival {
                self.flow.record(station, Wait::Total, now - arrival, 1, self.measure_delay);
            }
        }
    }

    /// Call at the start of a phase.
    pub fn halve_at(&mut self, middle: Picoseconds) {
        self.middle = middle;
        self.flow.first_half.1 = middle - self.held_since;
    }

    /// Ends a phase at `now`.
    pub fn take_flow(&mut self, now: Picoseconds) -> Flow {
        self.integrate(now);
        (0..self.flow.by_station.len()).for_each(|station| self.integrate_station(station, now));
        let is_poisson = !self.queues.iter().all(Queue::is_saturated);
        let fresh = Flow { is_poisson, arrivals: vec![0; self.queues.len()], ..Flow::default() };
        std::mem::replace(&mut self.flow, fresh)
    }

    fn integrate(&mut self, now: Picoseconds) {
        if (self.held_since..=now).contains(&self.middle) {
            let to_middle = u128::from(self.held) * u128::from(self.middle - self.held_since);
            self.flow.first_half.0 = self.flow.frame_picoseconds + to_middle;
        }
        self.flow.frame_picoseconds += u128::from(self.held) * u128::from(now - self.held_since);
        self.held_since = now;
    }

    fn integrate_station(&mut self, station: usize, now: Picoseconds) {
        if let Some(own) = self.flow.by_station.get_mut(station) {
            let queue = &mut self.queues[station];
            own.frame_picoseconds += queue.arrival_times.len() as u128 * u128::from(now - queue.held_since);
            queue.held_since = now;
        }
    }

    /// For the phase that starts now.
    pub fn start_keeping(&mut self, keep: Keep) {
        self.flow.bins = keep.has(Detail::Delays).then(BTreeMap::new);
        if keep.has(Detail::Stations) {
            self.flow.by_station =
                self.queues.iter().map(|queue| Flow::of_one_station(!queue.is_saturated())).collect();
            self.queues.iter_mut().for_each(|queue| queue.held_since = self.held_since);
        }
    }

    /// For the congested start of `warmup_s: auto`, which measures no delay.
    pub fn fill(&mut self) {
        self.measure_delay = false;
        let frames = self.capacity.min(CONGESTED_FRAMES);
        for (station, queue) in self.queues.iter_mut().enumerate() {
            if queue.offered.arrivals_per_second() > 0.0 {
                queue.arrival_times.resize(frames, 0);
                self.waiting.set(station, true);
                self.held += frames as u64;
            }
        }
    }
}
