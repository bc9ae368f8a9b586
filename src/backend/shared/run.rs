//! What one simulated run is made of.

use crate::backend::random::{Purpose, Seed, Stream, loads};
use crate::wlan::{Detail, Keep, Keyword, Load, Metrics, Scenario, Seconds, Warmup};

/// The first access point is node 0, and station `s` is node `s + 1`.
pub const AP: usize = 0;

/// The metrics of each run, or else which of the spec's rules gave no finite number, and from what.
pub type Simulated = Result<Vec<Metrics>, String>;

pub struct Run<'a> {
    pub scenario: &'a Scenario,
    pub seed: Seed,
    pub number: u32,
    /// By station.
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

    pub fn stream(&self, purpose: Purpose) -> Stream {
        Stream::new(self.seed, self.number, purpose)
    }
}
