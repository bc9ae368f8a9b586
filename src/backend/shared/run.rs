//! What one simulated run is made of.

use crate::backend::random::{Purpose, Seed, Stream, loads};
use crate::wlan::{Detail, Direction, Keep, Keyword, Load, Metrics, Scenario, Seconds, Traffic, Warmup};

/// The first access point is node 0, and station `s` is node `s + 1`.
pub const AP: usize = 0;

/// The metrics of each run, or else which of the spec's rules gave no finite number, and from what.
pub type Simulated = Result<Vec<Metrics>, String>;

pub struct Run<'a> {
    pub scenario: &'a Scenario,
    pub seed: Seed,
    pub number: u32,
    /// Of each station's uplink.
    pub loads: Vec<Load>,
    pub warmup: Seconds,
    pub keep: Keep,
}

impl<'a> Run<'a> {
    pub fn new(scenario: &'a Scenario, seed: Seed, number: u32) -> Self {
        let loads = loads(scenario, seed, number);
        Self { scenario, seed, number, loads, warmup: scenario.warmup.at_most(), keep: Keep::NOTHING }
    }

    /// Only run 0 is traced.
    pub fn keeping(self, keep: Keep) -> Self {
        let is_kept = |&detail: &Detail| keep.has(detail) && (detail != Detail::Trace || self.number == 0);
        Self { keep: Detail::ALL.iter().copied().filter(is_kept).collect(), ..self }
    }

    /// Under `warmup_s: auto`, lets `choose` find the time.
    pub fn warming_up(self, choose: impl Fn(&Self) -> Seconds) -> Self {
        if self.scenario.warmup == Warmup::Auto { Self { warmup: choose(&self), ..self } } else { self }
    }

    /// The payload of a flow's frames, as a share of `payload_bytes`.
    #[inline]
    pub fn share(&self, direction: Direction, station: usize) -> f64 {
        match direction {
            Direction::Uplink => self.loads[station].rho,
            Direction::Downlink => self.scenario.offered(direction).given_share(station).unwrap_or(1.0),
        }
    }

    #[inline]
    pub fn traffic(&self, direction: Direction, station: usize) -> Traffic {
        self.scenario.offered(direction).with_share(station, || self.share(direction, station))
    }

    /// How often frames come to a flow's queue, alone or in a burst.
    pub fn bursts_per_second(&self, direction: Direction, station: usize) -> f64 {
        let frames = self.scenario.offered(direction).burst_frames.at(station);
        self.traffic(direction, station).arrivals_per_second() / f64::from(frames)
    }

    pub fn stream(&self, purpose: Purpose) -> Stream {
        Stream::new(self.seed, self.number, purpose)
    }
}
