//! A correction for small full-duplex networks: κ in docs/cascade.md. It is 1.017 at 3 nodes and 1.006 at 4.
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

/// Of a node that replies, and so draws anew, at the rate `beta`: equation 1, for a large window.
fn firing_rate(beta: f64) -> f64 {
    let fires = -libm::expm1(-beta) / beta;
    beta * fires / (1.0 - fires)
}

/// After a success, the other stations' counters exceed t with probability (1 − t)^α.
/// The next success then comes at the rate ν = 3 + α(m − 1), with m stations.
/// That the counters' sum neither grows nor shrinks gives α: ν/2 = m + (1/2 + (m − 1)/(α + 1))/m.
fn successes_with_joint_restarts(stations: f64) -> f64 {
    let others = stations - 1.0;
    let rate = |alpha: f64| 3.0 + alpha * others;
    rate(bisect(1.0, 2.0, |alpha| rate(alpha) / 2.0 - stations - (0.5 + others / (alpha + 1.0)) / stations))
}
