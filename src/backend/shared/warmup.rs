//! `warmup_s: auto`. A run has settled once it no longer matters how it started.
//!
//! So the run is played twice with the same arrivals: from its usual start, with empty queues and the first
//! window, and from the opposite one. When the two have met, both have forgotten their start. Unlike a look at
//! one run's trend, this also sees a network that stays calm for a while and then jams for good.

use super::run::Run;
use crate::wlan::{Direction, Metric, Metrics, Picoseconds, Scenario, Seconds, Warmup};
use std::ops::RangeInclusive;

/// Frames in each queue at the congested start, if it holds that many.
pub const CONGESTED_FRAMES: usize = 100;
/// The two are compared after about this many exchanges, and again after each as many.
const EXCHANGES_PER_STEP: f64 = 500.0;
/// The warm-up goes on past the meeting, which tends to come when the calm run is unusually busy.
const MARGIN: f64 = 2.0;
/// A jam is watched for a run's length, within these numbers of exchanges. Fewer could not tell that it drains.
const JAM_EXCHANGES: RangeInclusive<f64> = 2_000.0..=10_000.0;
/// A backlog that falls by less than this share of its arrivals is not draining.
const LEAST_DRAIN: f64 = 0.03;

pub trait Network {
    /// Fills the queues, and puts every node that sends at its last stage. Call before anything is played.
    fn congest(&mut self);

    /// Plays on for `length`.
    fn advance(&mut self, length: Picoseconds) -> State;
}

pub struct State {
    /// Frames held, by `Direction`.
    pub backlog: [u64; 2],
    /// Whether a queue overflowed in this step, by `Direction`.
    pub overflowed: [bool; 2],
    pub doublings: i64,
}

pub fn choose<N: Network>(scenario: &Scenario, new_network: impl Fn() -> N) -> Seconds {
    let (mut calm, mut congested) = (new_network(), new_network());
    congested.congest();
    let start = congested.advance(0);
    let step = Seconds(EXCHANGES_PER_STEP * scenario.success_time(scenario.full_share()).0 / 1e6);
    let (mut queues_met, mut stages_met) = ([false; 2], false);
    let mut elapsed = step.0;
    while MARGIN * elapsed < Warmup::CAP.0 {
        let (low, high) = (calm.advance(step.picoseconds()), congested.advance(step.picoseconds()));
        for way in Direction::BOTH.map(|direction| direction as usize) {
            // Long queues that are both still growing may cross by chance, far below where they will end.
            let has_a_bound = 2 * high.backlog[way] <= start.backlog[way] || low.overflowed[way];
            queues_met[way] |= low.backlog[way] >= high.backlog[way] && has_a_bound;
        }
        stages_met |= low.doublings >= high.doublings;
        if stages_met && queues_met == [true; 2] {
            return Seconds(MARGIN * elapsed);
        }
        elapsed += step.0;
    }
    Warmup::CAP
}

/// Adds `Metric::JamExcess` to the `metrics` of run 0. Above the saturated capacity, a calm network shows
/// nothing of the jam that awaits it.
pub fn probe_for_jam<N: Network>(run: &Run, metrics: &mut Metrics, new_network: impl Fn() -> N) {
    if run.number == 0 && !run.scenario.is_saturated() {
        metrics.set(Metric::JamExcess, jam_excess(run.scenario, metrics, new_network));
    }
}

fn jam_excess<N: Network>(scenario: &Scenario, calm: &Metrics, new_network: impl Fn() -> N) -> f64 {
    let exchange_seconds = scenario.success_time(scenario.full_share()).0 / 1e6;
    let exchanges = scenario.duration.0 / exchange_seconds;
    if exchanges < *JAM_EXCHANGES.start() {
        return 0.0;
    }
    let half = Seconds(exchanges.min(*JAM_EXCHANGES.end()) * exchange_seconds / 2.0);
    let mut network = new_network();
    network.congest();
    let (middle, end) = (network.advance(half.picoseconds()), network.advance(half.picoseconds()));
    let mut excess: f64 = 0.0;
    for direction in Direction::BOTH {
        let [earlier, jammed] = [&middle, &end].map(|state| state.backlog[direction as usize] as f64);
        let usual = calm.get(Metric::backlog(direction)).unwrap_or(0.0);
        let drains = earlier - jammed > LEAST_DRAIN * scenario.arrivals_per_second(direction) * half.0;
        // In a jam every station holds several frames, at both looks. A few bursts are no jam.
        let rest_of_burst = f64::from(scenario.offered(direction).largest_burst() - 1);
        if !drains && earlier.min(jammed) > 2.0 * usual + 4.0 * (scenario.stations() as f64 + rest_of_burst) {
            excess = excess.max(jammed - usual);
        }
    }
    excess
}
