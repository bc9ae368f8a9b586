//! The flows whose frames or bursts come at a fixed period, each from a random phase.

use crate::backend::detailed::roster::Flow;
use crate::backend::random::{LabelledDraws, Purpose};
use crate::backend::shared::run::Run;
use crate::wlan::{ArrivalPattern, Direction, NEVER, Picoseconds};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub struct Periodic {
    sources: Vec<Source>,
    /// When the next frame of each source comes, with its place among them.
    due: BinaryHeap<Reverse<(Picoseconds, usize)>>,
}

struct Source {
    flow: Flow,
    /// In picoseconds.
    period: f64,
    /// When its next frame comes, in periods from the start. Counting these keeps rounding from adding up.
    periods: f64,
}

impl Periodic {
    pub fn new(run: &Run) -> Self {
        let scenario = run.scenario;
        let draws = LabelledDraws::new(run.seed, run.number, Purpose::Phases);
        let mut sources = Vec::new();
        for link in (0..run.loads.len()).filter(|&link| scenario.arrivals.at(link) == ArrivalPattern::Periodic) {
            for (direction, phase) in Direction::BOTH.into_iter().zip(draws.pair(link as u64)) {
                let per_second = run.bursts_per_second(direction, link);
                if per_second > 0.0 {
                    sources.push(Source { flow: Flow { link, direction }, period: 1e12 / per_second, periods: phase });
                }
            }
        }
        let due = sources.iter().enumerate().map(|(place, source)| Reverse((source.next_time(), place))).collect();
        Self { sources, due }
    }

    pub fn next_time(&self) -> Picoseconds {
        self.due.peek().map_or(NEVER, |&Reverse((time, _))| time)
    }

    /// The next arrival's time and flow.
    pub fn take(&mut self) -> Option<(Picoseconds, Flow)> {
        let Reverse((time, place)) = self.due.pop()?;
        let source = &mut self.sources[place];
        source.periods += 1.0;
        self.due.push(Reverse((source.next_time(), place)));
        Some((time, source.flow))
    }
}

impl Source {
    fn next_time(&self) -> Picoseconds {
        (self.periods * self.period) as Picoseconds
    }
}
