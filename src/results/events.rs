//! How many events a run's metrics rest on, worked back from its rates.

use crate::wlan::{Direction, Metric, Metrics, Scenario, Subject};

/// About how many frames a simulated run delivered in one direction.
pub fn frames_delivered(run: &Metrics, scenario: &Scenario, direction: Direction) -> f64 {
    let measured_us = 1e6 * scenario.duration.0;
    let downlink = run.get(Metric::DownlinkThroughput).unwrap_or(0.0) * measured_us / scenario.payload.bits();
    // Latency is nodes over frames per unit time.
    let both = run.get(Metric::Latency).map_or(0.0, |ms| scenario.node_count() as f64 * measured_us / (1e3 * ms));
    if direction == Direction::Downlink { downlink } else { (both - downlink).max(0.0) }
}

/// The frames of an A-MPDU share their fate, for the most part.
fn transmissions_delivered(run: &Metrics, scenario: &Scenario, direction: Direction) -> f64 {
    frames_delivered(run, scenario, direction) / run.get(Metric::FramesPerAmpdu).unwrap_or(1.0)
}

/// About how many independent events decide `metric` in a simulated run. For a probability, those of its rarer outcome.
pub fn events_behind(run: &Metrics, scenario: &Scenario, metric: Metric) -> f64 {
    let [uplink, downlink] = Direction::BOTH.map(|direction| transmissions_delivered(run, scenario, direction));
    let value = run.get(metric).unwrap_or(0.0);
    match (metric, metric.subject()) {
        (Metric::UplinkThroughput, _) => uplink,
        (Metric::DownlinkThroughput | Metric::TauAp, _) => downlink,
        (Metric::Collision | Metric::Drop | Metric::QueueLoss | Metric::Phi, _) => {
            (uplink + downlink) * value.min(1.0 - value)
        }
        (Metric::Utilization, _) => events_behind(run, scenario, Metric::Phi),
        (Metric::Gamma, _) => uplink * (value - 1.0).min(1.0),
        (_, Subject::Backlog(direction) | Subject::Delay(direction, ..)) => {
            transmissions_delivered(run, scenario, direction)
        }
        _ => uplink + downlink,
    }
}
