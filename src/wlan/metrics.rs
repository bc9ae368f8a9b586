//! Every metric, declared once, and the values of one run.

use super::{Keyword, keyword_enum};

pub struct MetricInfo {
    pub label: &'static str,
    pub unit: &'static str,
    pub help: &'static str,
}

macro_rules! metrics {
    ($($variant:ident $name:literal, $label:literal, $unit:literal, $help:literal;)+) => {
        keyword_enum!(Metric { $($variant = $name),+ });

        impl Metric {
            pub fn info(self) -> MetricInfo {
                match self {
                    $(Self::$variant => MetricInfo { label: $label, unit: $unit, help: $help }),+
                }
            }
        }
    };
}

metrics! {
    Throughput "throughput_mbps", "Throughput", "Mb/s", "Payload delivered, both directions.";
    DownlinkThroughput "downlink_mbps", "Downlink throughput", "Mb/s", "Payload delivered by the access point.";
    UplinkThroughput "uplink_mbps", "Uplink throughput", "Mb/s", "Payload delivered by all stations.";
    Latency "latency_ms", "Latency", "ms",
        "The paper's latency: nodes over frames delivered per unit time. Not a measured wait.";
    Phi "phi", "Full-duplex factor Φ", "",
        "Uplink payload delivered alongside a downlink frame, over all other payload. 0 in half duplex.";
    Gamma "gamma", "Aggregation factor γ", "", "Frames per delivered uplink transmission.";
    Utilization "utilization_pct", "Link utilisation η", "%", "(1 + Φ)/2.";
    TauAp "tau_ap", "Transmission probability τ of the AP", "",
        "Share of the access point's backoff steps that are attempts. Saturated traffic only.";
    TauSta "tau_sta", "Transmission probability τ of a station", "",
        "Share of a station's backoff steps that are attempts. Saturated traffic only.";
    Collision "collision_probability", "Collision probability", "",
        "Share of all attempts that collide. A full-duplex reply is not an attempt.";
    Drop "drop_probability", "Drop probability", "",
        "Share of transmissions that end at the retry limit; an aggregate counts once.";
    Fairness "jain_fairness", "Jain's fairness index", "",
        "Jain's index of each station's payload, sent plus received. Simulation only.";
    Offered "offered_mbps", "Offered load", "Mb/s", "Payload that arrived. Null if a direction is saturated.";
    QueueLoss "queue_loss_probability", "Queue loss probability", "",
        "Share of Poisson arrivals that met a full queue.";
    UplinkBacklog "uplink_backlog_frames", "Uplink backlog", "frames",
        "Mean frames held by all stations. Poisson uplink only.";
    DownlinkBacklog "downlink_backlog_frames", "Downlink backlog", "frames",
        "Mean frames held by the access point. Poisson downlink only.";
    UplinkAccessMean "uplink_access_delay_mean_ms", "Uplink access delay, mean", "ms", "Head of line to ack.";
    UplinkAccessP50 "uplink_access_delay_p50_ms", "Uplink access delay, median", "ms", "Head of line to ack.";
    UplinkAccessP95 "uplink_access_delay_p95_ms", "Uplink access delay, 95th percentile", "ms", "Head of line to ack.";
    UplinkAccessP99 "uplink_access_delay_p99_ms", "Uplink access delay, 99th percentile", "ms", "Head of line to ack.";
    UplinkTotalMean "uplink_total_delay_mean_ms", "Uplink total delay, mean", "ms", "Arrival to ack.";
    UplinkTotalP50 "uplink_total_delay_p50_ms", "Uplink total delay, median", "ms", "Arrival to ack.";
    UplinkTotalP95 "uplink_total_delay_p95_ms", "Uplink total delay, 95th percentile", "ms", "Arrival to ack.";
    UplinkTotalP99 "uplink_total_delay_p99_ms", "Uplink total delay, 99th percentile", "ms", "Arrival to ack.";
    DownlinkAccessMean "downlink_access_delay_mean_ms", "Downlink access delay, mean", "ms", "Head of line to ack.";
    DownlinkAccessP50 "downlink_access_delay_p50_ms", "Downlink access delay, median", "ms", "Head of line to ack.";
    DownlinkAccessP95 "downlink_access_delay_p95_ms", "Downlink access delay, 95th percentile", "ms",
        "Head of line to ack.";
    DownlinkAccessP99 "downlink_access_delay_p99_ms", "Downlink access delay, 99th percentile", "ms",
        "Head of line to ack.";
    DownlinkTotalMean "downlink_total_delay_mean_ms", "Downlink total delay, mean", "ms", "Arrival to ack.";
    DownlinkTotalP50 "downlink_total_delay_p50_ms", "Downlink total delay, median", "ms", "Arrival to ack.";
    DownlinkTotalP95 "downlink_total_delay_p95_ms", "Downlink total delay, 95th percentile", "ms", "Arrival to ack.";
    DownlinkTotalP99 "downlink_total_delay_p99_ms", "Downlink total delay, 99th percentile", "ms", "Arrival to ack.";
}

/// One run's results. A metric that the run lacks is absent, never NaN or infinite.
#[derive(Clone, Copy, Debug)]
pub struct Metrics([f64; Metric::ALL.len()]);

impl Metrics {
    // NaN marks absence in here only: `Option<f64>` would double a large sweep's memory.
    pub const NONE: Self = Self([f64::NAN; Metric::ALL.len()]);

    pub fn get(&self, metric: Metric) -> Option<f64> {
        Some(self.0[metric as usize]).filter(|value| value.is_finite())
    }

    /// A value that is not finite, such as a ratio with nothing to divide by, is left absent.
    pub fn set(&mut self, metric: Metric, value: f64) {
        self.0[metric as usize] = value;
    }
}

impl PartialEq for Metrics {
    fn eq(&self, other: &Self) -> bool {
        Metric::ALL.iter().all(|&metric| self.get(metric) == other.get(metric))
    }
}
