//! The queues of one direction, one per station, and the arrivals that fill them.

use super::delays::Delays;
use crate::backend::random::{Purpose, Stream};
use crate::backend::simulation::Run;
use crate::backend::simulation::warmup::CONGESTED_FRAMES;
use crate::wlan::{Picoseconds, Traffic, Wait};
use std::collections::VecDeque;

pub const NEVER: Picoseconds = Picoseconds::MAX;

/// What happened to one direction's frames.
#[derive(Default)]
pub struct Flow {
    pub is_poisson: bool,
    /// By station, those that overflowed included.
    pub arrivals: Vec<u64>,
    pub overflows: u64,
    /// Given up at the retry limit.
    #[cfg(test)]
    pub dropped: u64,
    /// The integral of the frames held over time.
    frame_picoseconds: u128,
    /// The same up to the middle of the phase, and how long that is.
    first_half: (u128, Picoseconds),
    pub access_delays: Delays,
    pub total_delays: Delays,
}

impl Flow {
    /// The mean frames held. A saturated queue has no such number.
    pub fn backlog(&self, elapsed: Picoseconds) -> Option<f64> {
        self.is_poisson.then(|| self.frame_picoseconds as f64 / elapsed as f64)
    }

    /// The mean frames held in the second half, less that in the first.
    pub fn backlog_drift(&self, elapsed: Picoseconds) -> Option<f64> {
        let (early, half) = self.first_half;
        let late = self.frame_picoseconds - early;
        self.is_poisson.then(|| late as f64 / (elapsed - half) as f64 - early as f64 / half as f64)
    }

    pub fn delays(&self, wait: Wait) -> &Delays {
        match wait {
            Wait::Access => &self.access_delays,
            Wait::Total => &self.total_delays,
        }
    }
}

#[derive(Clone, Default)]
struct Queue {
    arrival_times: VecDeque<Picoseconds>,
    last_departure: Picoseconds,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Fate {
    Delivered,
    Dropped,
}

pub struct Direction {
    queues: Vec<Queue>,
    capacity: usize,
    /// Between arrivals at any station; `None` if saturated.
    mean_gap: Option<f64>,
    stream: Stream,
    pub next_arrival: Picoseconds,
    held: u64,
    held_since: Picoseconds,
    middle: Picoseconds,
    measure_delay: bool,
    flow: Flow,
}

impl Direction {
    pub fn new(run: &Run, traffic: Traffic, purpose: Purpose) -> Self {
        let stations = run.loads.len();
        let mean_gap = match traffic {
            Traffic::Saturated => None,
            Traffic::Poisson { frames_per_second } => Some(1e12 / (frames_per_second * stations as f64)),
        };
        let mut direction = Self {
            queues: vec![Queue::default(); stations],
            capacity: run.scenario.queue_frames as usize,
            mean_gap,
            stream: Stream::new(run.seed, run.number, purpose),
            next_arrival: 0,
            held: 0,
            held_since: 0,
            middle: 0,
            measure_delay: run.scenario.measure_delay,
            flow: Flow::default(),
        };
        direction.schedule_arrival();
        direction.take_flow(0);
        direction
    }

    fn schedule_arrival(&mut self) {
        let gap = match self.mean_gap {
            Some(mean) if mean.is_finite() => (-mean * libm::log1p(-self.stream.unit())).round() as Picoseconds,
            _ => NEVER,
        };
        self.next_arrival = self.next_arrival.saturating_add(gap);
    }

    /// Lets the next frame arrive. Returns its station, and whether that queue was empty.
    pub fn admit(&mut self) -> (usize, bool) {
        let (now, station) = (self.next_arrival, self.stream.below(self.queues.len() as u32) as usize);
        self.schedule_arrival();
        self.flow.arrivals[station] += 1;
        let was_empty = !self.holds_for(station);
        if self.queues[station].arrival_times.len() == self.capacity {
            self.flow.overflows += 1;
        } else {
            self.integrate(now);
            self.queues[station].arrival_times.push_back(now);
            self.held += 1;
        }
        (station, was_empty)
    }

    /// How many of `wanted` frames the station's queue holds.
    pub fn available(&self, station: usize, wanted: u32) -> u32 {
        match self.mean_gap {
            Some(_) => wanted.min(self.queues[station].arrival_times.len() as u32),
            None => wanted,
        }
    }

    pub fn holds_for(&self, station: usize) -> bool {
        self.available(station, 1) > 0
    }

    pub fn holds_any(&self) -> bool {
        self.mean_gap.is_none() || self.held > 0
    }

    /// Removes the first `frames` of a queue.
    pub fn depart(&mut self, station: usize, frames: u32, now: Picoseconds, fate: Fate) {
        self.integrate(now);
        #[cfg(test)]
        if fate == Fate::Dropped {
            self.flow.dropped += u64::from(frames);
        }
        let queue = &mut self.queues[station];
        let head_of_line_since = std::mem::replace(&mut queue.last_departure, now);
        let timed = self.measure_delay && fate == Fate::Delivered;
        if self.mean_gap.is_none() {
            if timed {
                self.flow.access_delays.record(now - head_of_line_since, frames);
            }
            return;
        }
        self.held -= u64::from(frames);
        for arrival in queue.arrival_times.drain(..frames as usize).filter(|_| timed) {
            self.flow.access_delays.record(now - arrival.max(head_of_line_since), 1);
            self.flow.total_delays.record(now - arrival, 1);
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
        let fresh =
            Flow { is_poisson: self.mean_gap.is_some(), arrivals: vec![0; self.queues.len()], ..Flow::default() };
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

    pub fn held(&self) -> u64 {
        self.held
    }

    /// For the congested start of `warmup_s: auto`, which measures no delay.
    pub fn fill(&mut self) {
        self.measure_delay = false;
        if self.mean_gap.is_some_and(f64::is_finite) {
            let frames = self.capacity.min(CONGESTED_FRAMES);
            self.queues.iter_mut().for_each(|queue| queue.arrival_times.resize(frames, 0));
            self.held = (frames * self.queues.len()) as u64;
        }
    }
}
