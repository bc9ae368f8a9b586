//! Finds the stations' presence that gives itself back.
//!
//! Its size, q_0, is what makes plain iteration oscillate, so a bracketing method finds that. Its shape
//! over the rounds depends on little but the windows, and settles by iteration.

use super::backoff::{Activity, Rounds};
use crate::stats::false_position;
use crate::wlan::Scenario;

/// Rounds are followed until fewer nodes than this are expected in one.
const NEGLIGIBLE_SENDERS: f64 = 1e-6;
/// Below any node's rate: it fires at least once in `cw_max` idle slots.
const LEAST_RATE: f64 = 1e-6;
const TOLERANCE: f64 = 1e-9;
const MOST_PASSES: usize = 400;
/// Windows of 2 or 3 can make even the shape swing. From this pass on, it moves only half way.
const UNDAMPED_PASSES: usize = 12;

/// The AP and any one station.
#[derive(Clone)]
pub struct Activities {
    pub ap: Activity,
    pub station: Activity,
}

pub struct FixedPoint {
    pub activities: Activities,
    /// How far the last pass moved it.
    #[cfg_attr(not(test), expect(dead_code))]
    pub residual: f64,
}

/// `respond` gives what the nodes do when the stations have a presence, from what they did in the last pass.
pub fn solve(scenario: &Scenario, respond: impl Fn(&[f64], &Activities) -> Activities) -> FixedPoint {
    let mut shape = first_shape(scenario);
    let idle = Activity { presence: vec![0.0; shape.len()], at_last_stage: vec![0.0; shape.len()], drops: 0.0 };
    let (mut last, mut residual) = (Activities { ap: idle.clone(), station: idle }, f64::INFINITY);
    for pass in 0..MOST_PASSES {
        let respond_to = |log_rate: f64| respond(&scaled(&shape, libm::exp(log_rate)), &last);
        let excess = |log_rate: f64| log_rate - libm::log(respond_to(log_rate).station.presence[0]);
        let log_rate = false_position(libm::log(LEAST_RATE), 0.0, 0.01 * TOLERANCE, excess);
        let next = respond_to(log_rate);
        let assumed = scaled(&shape, libm::exp(log_rate));
        residual = distance(&assumed, &next.station.presence)
            .max(distance(&last.station.presence, &next.station.presence))
            .max(distance(&last.ap.presence, &next.ap.presence));
        let step = if pass < UNDAMPED_PASSES { 1.0 } else { 0.5 };
        for (share, chance) in shape.iter_mut().zip(&next.station.presence) {
            *share += step * (chance / next.station.presence[0] - *share);
        }
        last = next;
        if residual < TOLERANCE {
            break;
        }
    }
    FixedPoint { activities: last, residual }
}

/// As if every node had the smallest window, which makes the longest cascades.
fn first_shape(scenario: &Scenario) -> Rounds {
    let shares = std::iter::successors(Some(1.0), |share| Some(share / f64::from(scenario.backoff().cw_min)));
    shares.take_while(|share| share * f64::from(scenario.nodes) > NEGLIGIBLE_SENDERS).collect()
}

fn scaled(shape: &[f64], rate: f64) -> Rounds {
    shape.iter().map(|share| share * rate).collect()
}

/// Relative to the rate of round 0.
fn distance(first: &[f64], second: &[f64]) -> f64 {
    first.iter().zip(second).map(|(a, b)| (a - b).abs()).sum::<f64>() / second[0]
}
