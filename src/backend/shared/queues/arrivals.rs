//! The Poisson arrivals of one direction: one process for all stations, which each arrival is then dealt to.
//! Where frames come in bursts, these are the first of each.

use crate::backend::random::{Purpose, Stream};
use crate::backend::shared::run::Run;
use crate::wlan::{ArrivalPattern, Direction, NEVER, Picoseconds};

enum Shares {
    Equal {
        stations: u32,
    },
    /// For each station, its rate plus that of all before it.
    Cumulative(Vec<f64>),
}

pub struct Arrivals {
    shares: Shares,
    /// Infinite if nothing arrives.
    mean_gap: f64,
    stream: Stream,
    next: Picoseconds,
}

impl Arrivals {
    pub fn new(run: &Run, direction: Direction) -> Self {
        let stations = run.loads.len();
        let is_poisson = |station| run.scenario.arrivals.at(station) == ArrivalPattern::Poisson;
        let rate = |station| if is_poisson(station) { run.bursts_per_second(direction, station) } else { 0.0 };
        // A list of equal frame rates draws its stations as any other list does.
        let is_listed = run.scenario.offered(direction).frame_rate.is_listed();
        let (shares, per_second) = if !is_listed && (1..stations).all(|station| rate(station) == rate(0)) {
            (Shares::Equal { stations: stations as u32 }, rate(0) * stations as f64)
        } else {
            let (mut sums, mut sum) = (Vec::new(), 0.0);
            for station in 0..stations {
                sum += rate(station);
                sums.push(sum);
            }
            (Shares::Cumulative(sums), sum)
        };
        let stream = run.stream(match direction {
            Direction::Uplink => Purpose::UplinkArrivals,
            Direction::Downlink => Purpose::DownlinkArrivals,
        });
        let mut arrivals = Self { shares, mean_gap: 1e12 / per_second, stream, next: 0 };
        arrivals.schedule();
        arrivals
    }

    pub fn next_time(&self) -> Picoseconds {
        self.next
    }

    /// The next arrival's time and station.
    pub fn take(&mut self) -> (Picoseconds, usize) {
        let station = match &self.shares {
            Shares::Equal { stations } => self.stream.below(*stations) as usize,
            Shares::Cumulative(sums) => {
                // Above 0 and at most the total, so a station with no rate is never hit.
                let drawn = (1.0 - self.stream.unit()) * sums[sums.len() - 1];
                sums.partition_point(|&sum| sum < drawn)
            }
        };
        let time = self.next;
        self.schedule();
        (time, station)
    }

    fn schedule(&mut self) {
        if self.mean_gap.is_finite() {
            let gap = (-self.mean_gap * libm::log1p(-self.stream.unit())).round() as Picoseconds;
            self.next = self.next.saturating_add(gap);
        } else {
            self.next = NEVER;
        }
    }
}
