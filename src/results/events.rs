//! How many events a run's metrics rest on, worked back from its rates.

use crate::wlan::{Direction, Metric, Metrics, Scenario, Subject, Traffic};

/// About how many frames a simulated run delivered in one direction.
pub fn frames_delivered(run: &Metrics, scenario: &Scenario, direction: Direction) -> f64 {
    let measured_us = 1e6 * scenario.duration.0;
    let downlink = downlink_frames(scenario, run.get(Metric::DownlinkThroughput).unwrap_or(0.0) * measured_us);
    // Latency is nodes over frames per unit time.
    let both = run.get(Metric::Latency).map_or(0.0, |ms| scenario.node_count() as f64 * measured_us / (1e3 * ms));
    if direction == Direction::Downlink { downlink } else { (both - downlink).max(0.0) }
}

/// Where sizes differ, the flows with arrivals are taken to be served first, and the saturated ones in turn.
fn downlink_frames(scenario: &Scenario, bits: f64) -> f64 {
    let flows = scenario.offered(Direction::Downlink);
    let frame_bits = |station| flows.share(station) * scenario.payload.bits();
    if !flows.bytes.is_listed() {
        return bits / frame_bits(0);
    }
    let arrived = |station| flows.at(station).arrivals_per_second() * scenario.duration.0;
    let arrived_bits: f64 = flows.with_arrivals().map(|station| arrived(station) * frame_bits(station)).sum();
    let saturated = (0..scenario.stations()).filter(|&station| flows.at(station) == Traffic::Saturated);
    let turn: Vec<f64> = saturated.map(frame_bits).collect();
    let served_share = (bits / arrived_bits).min(1.0);
    let turns = if turn.is_empty() { 0.0 } else { (bits - arrived_bits).max(0.0) / turn.iter().sum::<f64>() };
    served_share * flows.with_arrivals().map(arrived).sum::<f64>() + turns * turn.len() as f64
}

/// The frames of an A-MPDU or a burst share their fate, for the most part.
fn transmissions_delivered(run: &Metrics, scenario: &Scenario, direction: Direction) -> f64 {
    let burst = f64::from(scenario.offered(direction).largest_burst());
    frames_delivered(run, scenario, direction) / run.get(Metric::FramesPerAmpdu).unwrap_or(1.0).max(burst)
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
