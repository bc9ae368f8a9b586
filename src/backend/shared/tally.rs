//! What an engine counts, and the metrics that follow from the counts.

use super::run::{AP, Run};
use crate::wlan::{Direction, Metric, Metrics, Microseconds, Picoseconds, Warmup, utilization_pct};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tally {
    pub elapsed: Picoseconds,
    pub idle_slots: u64,
    pub ap: Sends,
    pub stations: Sends,
    pub collided_attempts: u64,
    /// Transmissions given up at the retry limit.
    pub drops: u64,
    /// Uplink transmissions delivered; an aggregate is one.
    pub uplink_deliveries: u64,
    /// The sum of all nodes' `Scenario::doublings` at the end, less that at the start.
    pub doublings_gained: i64,
    pub links: Vec<Link>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Sends {
    /// Sent because the node won the channel.
    pub attempts: u64,
    /// Sent because the other end did.
    pub replies: u64,
}

impl Sends {
    /// A node's backoff chain steps at each idle slot, attempt and reply.
    pub fn tau(self, idle_slots: f64) -> f64 {
        self.attempts as f64 / (idle_slots + (self.attempts + self.replies) as f64)
    }
}

/// Frames delivered between the AP and one station.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Link {
    pub downlink: u64,
    pub uplink: u64,
    /// Of `uplink`, those delivered together with a downlink frame.
    pub overlapped: u64,
}

impl Tally {
    pub fn new(run: &Run) -> Self {
        Self { links: vec![Link::default(); run.loads.len()], ..Self::default() }
    }

    #[inline]
    pub fn sends(&mut self, node: usize) -> &mut Sends {
        if node == AP { &mut self.ap } else { &mut self.stations }
    }

    /// Counts one exchange with `station`, and the frames that it delivered each way.
    #[inline]
    pub fn deliver(&mut self, station: usize, downlink: bool, uplink_frames: u32) {
        self.links[station].downlink += u64::from(downlink);
        self.deliver_uplink(station, uplink_frames, downlink);
    }

    #[inline]
    pub fn deliver_uplink(&mut self, station: usize, frames: u32, is_beside_downlink: bool) {
        let link = &mut self.links[station];
        link.uplink += u64::from(frames);
        link.overlapped += u64::from(frames) * u64::from(is_beside_downlink);
        self.uplink_deliveries += u64::from(frames > 0);
    }

    /// What a flow has delivered, in units of `payload_bytes`.
    #[inline]
    pub fn payloads(&self, run: &Run, direction: Direction, station: usize) -> f64 {
        let link = &self.links[station];
        let frames = if direction == Direction::Uplink { link.uplink } else { link.downlink };
        frames as f64 * run.share(direction, station)
    }

    /// The same for both of a station's flows.
    #[inline]
    pub fn carried(&self, run: &Run, station: usize) -> f64 {
        self.payloads(run, Direction::Downlink, station) + self.payloads(run, Direction::Uplink, station)
    }

    pub fn mbps(&self, run: &Run, payloads: f64) -> f64 {
        payloads * run.scenario.payload.bits() / Microseconds::from_picoseconds(self.elapsed).0
    }

    pub fn sum_over_stations(&self, term: impl Fn(usize) -> f64) -> f64 {
        (0..self.links.len()).map(term).sum()
    }

    pub fn metrics(&self, run: &Run) -> Metrics {
        let scenario = run.scenario;
        let elapsed = Microseconds::from_picoseconds(self.elapsed).0;
        let stations = self.links.len() as f64;
        let downlink = self.sum_over_stations(|station| self.payloads(run, Direction::Downlink, station));
        let uplink = self.sum_over_stations(|station| self.payloads(run, Direction::Uplink, station));
        let overlapped =
            self.sum_over_stations(|station| self.links[station].overlapped as f64 * run.loads[station].rho);
        let downlink_frames = self.sum_over_stations(|station| self.links[station].downlink as f64);
        let uplink_frames = self.sum_over_stations(|station| self.links[station].uplink as f64);
        let squares = self.sum_over_stations(|station| square(self.carried(run, station)));
        let mbps = |payloads: f64| self.mbps(run, payloads);
        let phi = without_rounding_noise(overlapped / (downlink + (uplink - overlapped)));
        let latency = Microseconds(scenario.node_count() as f64 * elapsed / (downlink_frames + uplink_frames));
        let (drops, attempts) = (self.drops as f64, (self.ap.attempts + self.stations.attempts) as f64);

        let mut metrics = Metrics::default();
        metrics.set(Metric::Throughput, mbps(downlink + uplink));
        metrics.set(Metric::DownlinkThroughput, mbps(downlink));
        metrics.set(Metric::UplinkThroughput, mbps(uplink));
        metrics.set(Metric::Latency, latency.milliseconds());
        metrics.set(Metric::Phi, phi);
        metrics.set(Metric::Gamma, uplink_frames / self.uplink_deliveries as f64);
        metrics.set(Metric::Utilization, utilization_pct(phi));
        metrics.set(Metric::Collision, self.collided_attempts as f64 / attempts);
        metrics.set(Metric::BackoffDrift, self.doublings_gained as f64 / attempts);
        metrics.set(Metric::Drop, drops / (drops + downlink_frames + self.uplink_deliveries as f64));
        metrics.set(Metric::Fairness, without_rounding_noise(square(downlink + uplink) / (stations * squares)));
        metrics.set(Metric::FlowFairness, self.flow_fairness(run));
        if scenario.warmup == Warmup::Auto {
            metrics.set(Metric::WarmupUsed, run.warmup.0);
        }
        if scenario.is_saturated() {
            metrics.set(Metric::TauAp, self.ap.tau(self.idle_slots as f64));
            metrics.set(Metric::TauSta, self.stations.tau(stations * self.idle_slots as f64));
        }
        metrics
    }

    fn flow_fairness(&self, run: &Run) -> f64 {
        let (mut flows, mut sum, mut squares) = (0.0, 0.0, 0.0);
        for station in 0..self.links.len() {
            for direction in Direction::BOTH {
                if !run.traffic(direction, station).is_silent() {
                    let payload = self.payloads(run, direction, station);
                    flows += 1.0;
                    sum += payload;
                    squares += square(payload);
                }
            }
        }
        without_rounding_noise(square(sum) / (flows * squares))
    }
}

fn square(value: f64) -> f64 {
    value * value
}

/// So that a ratio that is 0.3 or 1 by construction is exactly that in every run.
pub fn without_rounding_noise(ratio: f64) -> f64 {
    (ratio * 1e12).round() / 1e12
}
