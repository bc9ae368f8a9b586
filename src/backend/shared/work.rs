//! How much a run has to do, for splitting work. None of it affects a result.

use crate::wlan::{Direction, Scenario, Warmup};

/// What `warmup_s: auto` may come to.
const LIKELY_WARMUP_SECONDS: f64 = 20.0;

fn seconds_played(scenario: &Scenario) -> f64 {
    let warmup = match scenario.warmup {
        Warmup::Fixed(length) => length.0,
        Warmup::Auto => LIKELY_WARMUP_SECONDS,
    };
    warmup + scenario.duration.0
}

/// Busy periods of one channel.
pub fn most_events(scenario: &Scenario) -> f64 {
    seconds_played(scenario) * 1e6 / scenario.collision_time(scenario.full_share()).0
}

pub fn arrivals(scenario: &Scenario) -> f64 {
    let per_second: f64 = Direction::BOTH.iter().map(|&direction| scenario.arrivals_per_second(direction)).sum();
    seconds_played(scenario) * per_second
}
