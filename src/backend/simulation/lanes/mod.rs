//! The SIMD kernel: 16 runs side by side in 16-bit lanes, without branches.
//!
//! `network` plays blocks of events and keeps only small counts. Between blocks, `ledger`
//! turns the counts into exact time. A block ends before any lane could pass the end of
//! its warm-up or measurement, so each run stops at the same event as in `plain`.

mod dealer;
mod ledger;
mod network;
mod shape;

pub use shape::LANES;

use crate::backend::shared::run::Run;
use crate::backend::shared::tally::Tally;
use crate::wlan::{Duplex, Param, ParamSet, RetryLimit, Scenario, TIMING};
use fearless_simd::{Level, Simd, dispatch};
use ledger::Ledger;
use network::Network;
use shape::busy_slots;

/// The lanes double their windows by themselves, so no other backoff parameter belongs here.
const MODELS: ParamSet = {
    use Param::*;
    TIMING.and(ParamSet::of(&[Nodes, Duplex, Aggregation, Rho, Slot, CwMin, CwMax, RetryLimit, Runs, Duration, Warmup]))
};

/// Beyond this many nodes the lanes outgrow a 32 KiB cache, and the wheel is faster.
const MOST_NODES: u32 = 140;

/// Whether the scenario fits 16-bit lanes, and is small enough to gain from them.
pub fn is_for(scenario: &Scenario) -> bool {
    // A lane holds its stage as the mask 2^stage × cw_min − 1.
    let stages_fit = match scenario.backoff().retry_limit {
        RetryLimit::Limited(limit) => scenario.backoff().cw_min.ilog2() + limit <= 16,
        RetryLimit::Unlimited => true,
    };
    MODELS.covers(scenario)
        && stages_fit
        && scenario.backoff().cw_min.is_power_of_two()
        && scenario.backoff().cw_max.is_power_of_two()
        && scenario.nodes <= MOST_NODES
        && busy_slots(scenario) <= 2000
}

/// Whether `runs` are faster here than on the wheel. Unused lanes cost as much as used ones.
pub fn pays(level: Level, scenario: &Scenario, runs: usize) -> bool {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    let is_wide = level.as_avx2().is_some();
    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
    let is_wide = false;
    let nodes_per_run = if is_wide { 13 } else { 4 };
    is_for(scenario) && !level.is_fallback() && runs as u32 > scenario.nodes / nodes_per_run
}

/// Plays 1 to 16 runs of one scenario that `is_for` this kernel.
pub fn play(level: Level, runs: &[Run]) -> Vec<Tally> {
    let lanes: [&Run; LANES] = std::array::from_fn(|lane| &runs[lane % runs.len()]);
    let mut tallies = match runs[0].scenario.duplex {
        Duplex::Half => dispatch!(level, simd => play_lanes::<_, false>(simd, &lanes)),
        Duplex::Full => dispatch!(level, simd => play_lanes::<_, true>(simd, &lanes)),
    };
    tallies.truncate(runs.len());
    tallies
}

#[inline(always)]
fn play_lanes<S: Simd, const FULL: bool>(simd: S, runs: &[&Run; LANES]) -> Vec<Tally> {
    let mut network = Network::<S, FULL>::new(simd, runs);
    let mut ledger = Ledger::new(runs);
    ledger.close_finished_phases(|lane| network.doublings(lane));
    while let Some(budgets) = ledger.budgets() {
        let block = network.play_block(budgets);
        ledger.add_block(&block);
        for (station, counts) in network.station_counts().enumerate() {
            ledger.add_station(station, &counts);
        }
        ledger.close_finished_phases(|lane| network.doublings(lane));
    }
    ledger.into_tallies()
}
