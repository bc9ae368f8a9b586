//! A correction for small full-duplex networks (docs/cascade.md, equations 13 to 15).
//!
//! The cascade takes replies to come at a steady rate. But both ends of a success restart together, and a
//! fresh counter is less likely to run out soon. Both views can be solved when windows are so large that
//! nothing collides. Time is then in windows.

use crate::stats::bisect;

/// How much longer the channel is idle than steady replies would have it.
pub fn idle_time_factor(stations: f64) -> f64 {
    successes_with_steady_replies(stations) / successes_with_joint_restarts(stations)
}

fn successes_with_steady_replies(stations: f64) -> f64 {
    let ap_rate = |station_rate: f64| firing_rate(stations * station_rate);
    let station_rate = bisect(1.0, 2.0, |rate| rate - firing_rate(ap_rate(rate) / stations));
    ap_rate(station_rate) + stations * station_rate
}

/// Of a node that replies, and so draws anew, at the rate `beta`.
fn firing_rate(beta: f64) -> f64 {
    let fires = -libm::expm1(-beta) / beta;
    beta * fires / (1.0 - fires)
}

/// After a success, the other stations' counters exceed t with probability (1 − t)^α.
/// That their sum neither grows nor shrinks gives α.
fn successes_with_joint_restarts(stations: f64) -> f64 {
    let others = stations - 1.0;
    let rate = |alpha: f64| 3.0 + alpha * others;
    rate(bisect(1.0, 2.0, |alpha| rate(alpha) / 2.0 - stations - (0.5 + others / (alpha + 1.0)) / stations))
}
