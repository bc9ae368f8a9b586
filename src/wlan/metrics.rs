//! Every metric, declared once.

use super::keyword::{Keyword, keyword_enum};
use super::options::Direction;
use super::own::open_keyword_enum;
use super::parameters::Scenario;

keyword_enum!(
    /// Where a frame's delay starts. Each ends with its ACK.
    Wait {
        /// At the head of its queue.
        Access = "access",
        /// At its arrival.
        Total = "total",
    }
);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Statistic {
    Mean,
    Percentile(u8),
}

/// What a metric is about, which decides the scenarios that have it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subject {
    Network,
    /// The backoff of nodes that always hold a frame.
    Saturation,
    /// The arrivals of both directions.
    Offer,
    Overflow,
    Backlog(Direction),
    Delay(Direction, Wait, Statistic),
    /// What one node's radio does, which needs each node's own view.
    Radio,
    Ampdu,
    /// How the links send: their rates and their duplex.
    Link,
    /// How the throughput is spread over the stations.
    Spread,
    /// Where the run's nodes stand.
    Placement,
    /// The run itself, and not the network: how far it had settled.
    Settling,
    /// Whatever the spec that declares it means.
    Declared,
}

/// A station that gets less than this share of its due is starved.
pub const STARVED_SHARE: f64 = 0.1;

pub struct MetricInfo {
    pub label: &'static str,
    pub unit: &'static str,
    pub subject: Subject,
    pub help: &'static str,
}

#[derive(Debug)]
pub struct OwnMetric {
    pub label: &'static str,
    pub unit: &'static str,
    /// For a formula, the measured metrics that it rests on, directly or not.
    pub inputs: Option<Vec<Metric>>,
}

macro_rules! metrics {
    ($($variant:ident = $name:literal $info:tt)+) => {
        open_keyword_enum!(Metric, OwnMetric { $($variant = $name),+ });

        impl Metric {
            pub fn info(self) -> MetricInfo {
                use Direction::{Downlink, Uplink};
                use Statistic::{Mean, Percentile};
                use Subject::*;
                use Wait::{Access, Total};
                match self {
                    $(Self::$variant => MetricInfo $info,)+
                    Self::Own(own) => {
                        let OwnMetric { label, unit, .. } = own.definition();
                        MetricInfo { label, unit, subject: Declared, help: "" }
                    }
                }
            }
        }
    };
}

metrics! {
    Throughput = "throughput_mbps" {
        label: "Throughput", unit: "Mb/s", subject: Network,
        help: "Payload delivered, both directions.",
    }
    DownlinkThroughput = "downlink_mbps" {
        label: "Downlink throughput", unit: "Mb/s", subject: Network,
        help: "Payload delivered by the access point.",
    }
    UplinkThroughput = "uplink_mbps" {
        label: "Uplink throughput", unit: "Mb/s", subject: Network,
        help: "Payload delivered by all stations.",
    }
    Latency = "latency_ms" {
        label: "Latency", unit: "ms", subject: Network,
        help: "The paper's latency: nodes over frames delivered per unit time. It is no measured wait.",
    }
    Phi = "phi" {
        label: "Full-duplex factor Φ", unit: "", subject: Network,
        help: "Uplink payload delivered alongside a downlink frame, over all other payload.",
    }
    Gamma = "gamma" {
        label: "Aggregation factor γ", unit: "", subject: Network,
        help: "Frames per delivered uplink transmission.",
    }
    Utilization = "utilization_pct" {
        label: "Link utilisation η", unit: "%", subject: Network,
        help: "(1 + Φ)/2, with only the lesser payload of each exchange counted as alongside.",
    }
    TauAp = "tau_ap" {
        label: "Transmission probability τ of the AP", unit: "", subject: Saturation,
        help: "Share of the access point's backoff steps that are attempts. Saturated traffic only.",
    }
    TauSta = "tau_sta" {
        label: "Transmission probability τ of a station", unit: "", subject: Saturation,
        help: "The same for a station.",
    }
    Collision = "collision_probability" {
        label: "Collision probability", unit: "", subject: Network,
        help: "Share of all attempts that collide. A full-duplex reply is not an attempt.",
    }
    Drop = "drop_probability" {
        label: "Drop probability", unit: "", subject: Network,
        help: "Share of transmissions that end at the retry limit.",
    }
    Fairness = "jain_fairness" {
        label: "Jain's fairness index", unit: "", subject: Network,
        help: "Jain's index of each station's payload, sent plus received.",
    }
    Offered = "offered_mbps" {
        label: "Offered load", unit: "Mb/s", subject: Offer,
        help: "Payload that arrived. Null if a direction is saturated.",
    }
    QueueLoss = "queue_loss_probability" {
        label: "Queue loss probability", unit: "", subject: Overflow,
        help: "Share of arrivals that met a full queue.",
    }
    UplinkBacklog = "uplink_backlog_frames" {
        label: "Uplink backlog", unit: "frames", subject: Backlog(Uplink),
        help: "Mean frames held by all stations. Null if the uplink is saturated.",
    }
    DownlinkBacklog = "downlink_backlog_frames" {
        label: "Downlink backlog", unit: "frames", subject: Backlog(Downlink),
        help: "The same for the access point.",
    }
    UplinkAccessMean = "uplink_access_delay_mean_ms" {
        label: "Uplink access delay, mean", unit: "ms", subject: Delay(Uplink, Access, Mean),
        help: "Mean time of a station's frame from the head of its queue to its ACK.",
    }
    UplinkAccessP50 = "uplink_access_delay_p50_ms" {
        label: "Uplink access delay, median", unit: "ms", subject: Delay(Uplink, Access, Percentile(50)),
        help: "The median of that time.",
    }
    UplinkAccessP95 = "uplink_access_delay_p95_ms" {
        label: "Uplink access delay, 95th percentile", unit: "ms", subject: Delay(Uplink, Access, Percentile(95)),
        help: "The 95th percentile of that time.",
    }
    UplinkAccessP99 = "uplink_access_delay_p99_ms" {
        label: "Uplink access delay, 99th percentile", unit: "ms", subject: Delay(Uplink, Access, Percentile(99)),
        help: "The 99th percentile of that time.",
    }
    UplinkTotalMean = "uplink_total_delay_mean_ms" {
        label: "Uplink total delay, mean", unit: "ms", subject: Delay(Uplink, Total, Mean),
        help: "Mean time of a station's frame from its arrival to its ACK.",
    }
    UplinkTotalP50 = "uplink_total_delay_p50_ms" {
        label: "Uplink total delay, median", unit: "ms", subject: Delay(Uplink, Total, Percentile(50)),
        help: "The median of that time.",
    }
    UplinkTotalP95 = "uplink_total_delay_p95_ms" {
        label: "Uplink total delay, 95th percentile", unit: "ms", subject: Delay(Uplink, Total, Percentile(95)),
        help: "The 95th percentile of that time.",
    }
    UplinkTotalP99 = "uplink_total_delay_p99_ms" {
        label: "Uplink total delay, 99th percentile", unit: "ms", subject: Delay(Uplink, Total, Percentile(99)),
        help: "The 99th percentile of that time.",
    }
    DownlinkAccessMean = "downlink_access_delay_mean_ms" {
        label: "Downlink access delay, mean", unit: "ms", subject: Delay(Downlink, Access, Mean),
        help: "Mean time of the AP's frame from the head of its queue to its ACK.",
    }
    DownlinkAccessP50 = "downlink_access_delay_p50_ms" {
        label: "Downlink access delay, median", unit: "ms", subject: Delay(Downlink, Access, Percentile(50)),
        help: "The median of that time.",
    }
    DownlinkAccessP95 = "downlink_access_delay_p95_ms" {
        label: "Downlink access delay, 95th percentile", unit: "ms", subject: Delay(Downlink, Access, Percentile(95)),
        help: "The 95th percentile of that time.",
    }
    DownlinkAccessP99 = "downlink_access_delay_p99_ms" {
        label: "Downlink access delay, 99th percentile", unit: "ms", subject: Delay(Downlink, Access, Percentile(99)),
        help: "The 99th percentile of that time.",
    }
    DownlinkTotalMean = "downlink_total_delay_mean_ms" {
        label: "Downlink total delay, mean", unit: "ms", subject: Delay(Downlink, Total, Mean),
        help: "Mean time of the AP's frame from its arrival to its ACK.",
    }
    DownlinkTotalP50 = "downlink_total_delay_p50_ms" {
        label: "Downlink total delay, median", unit: "ms", subject: Delay(Downlink, Total, Percentile(50)),
        help: "The median of that time.",
    }
    DownlinkTotalP95 = "downlink_total_delay_p95_ms" {
        label: "Downlink total delay, 95th percentile", unit: "ms", subject: Delay(Downlink, Total, Percentile(95)),
        help: "The 95th percentile of that time.",
    }
    DownlinkTotalP99 = "downlink_total_delay_p99_ms" {
        label: "Downlink total delay, 99th percentile", unit: "ms", subject: Delay(Downlink, Total, Percentile(99)),
        help: "The 99th percentile of that time.",
    }
    ApSending = "ap_sending_share" {
        label: "Share of time that the AP sends", unit: "", subject: Radio,
        help: "Share of time that the access point sends. simulation-detailed only.",
    }
    ApReceiving = "ap_receiving_share" {
        label: "Share of time that the AP receives", unit: "", subject: Radio,
        help: "Share of time that it hears any signal. simulation-detailed only.",
    }
    StationSending = "sta_sending_share" {
        label: "Share of time that a station sends", unit: "", subject: Radio,
        help: "Share of time that the mean station sends. simulation-detailed only.",
    }
    StationReceiving = "sta_receiving_share" {
        label: "Share of time that a station receives", unit: "", subject: Radio,
        help: "Share of time that it hears any signal. simulation-detailed only.",
    }
    BackoffDrift = "backoff_drift" {
        label: "Backoff drift", unit: "", subject: Settling,
        help: "Doublings that the windows gained while measured, per attempt.",
    }
    UplinkDrift = "uplink_backlog_drift_frames" {
        label: "Uplink backlog drift", unit: "frames", subject: Settling,
        help: "The uplink backlog in the second half of the measured time, less that in the first.",
    }
    DownlinkDrift = "downlink_backlog_drift_frames" {
        label: "Downlink backlog drift", unit: "frames", subject: Settling,
        help: "The same for the downlink.",
    }
    JamExcess = "jam_excess_frames" {
        label: "Backlog of a jam", unit: "frames", subject: Settling,
        help: "The further backlog that stays if run 0 starts congested.",
    }
    WarmupUsed = "warmup_used_s" {
        label: "Warm-up chosen", unit: "s", subject: Settling,
        help: "The time that `warmup_s: auto` chose.",
    }
    FlowFairness = "flow_fairness" {
        label: "Fairness among flows", unit: "", subject: Network,
        help: "Jain's index with each station's uplink and downlink apart.",
    }
    Unreachable = "unreachable_stations" {
        label: "Stations out of reach", unit: "", subject: Placement,
        help: "Stations whose link loses most frames even with no interference. It needs a `layout`.",
    }
    FramesPerAmpdu = "frames_per_ampdu" {
        label: "Frames per A-MPDU", unit: "", subject: Ampdu,
        help: "Mean frames in an A-MPDU, lone frames and retries included.",
    }
    MeanRate = "mean_rate_mbps" {
        label: "Mean rate", unit: "Mb/s", subject: Link,
        help: "Mean rate of all data frames sent, retries included. simulation-detailed only.",
    }
    ReplyShare = "reply_share" {
        label: "Share of exchanges in full duplex", unit: "", subject: Link,
        help: "Share of the exchanges with data in which two nodes send data at once. simulation-detailed only.",
    }
    StationP5 = "station_p5_mbps" {
        label: "Station throughput, 5th percentile", unit: "Mb/s", subject: Spread,
        help: "The 5th percentile of a run's station throughputs. simulation-detailed only.",
    }
    Starved = "starved_stations" {
        label: "Starved stations", unit: "", subject: Spread,
        help: "Stations that get under a tenth of their load, or if saturated, of the mean. simulation-detailed only.",
    }
    RateDrift = "rate_drift" {
        label: "Rate drift", unit: "", subject: Settling,
        help: "Steps that the rates rose while measured, per flow with traffic. Null unless rates adapt.",
    }
}

impl Metric {
    /// See `Param::LAST_RESERVED`.
    pub const LAST_RESERVED: Self = Self::WarmupUsed;

    /// The whole wait of a frame. In a saturated queue that starts at the head.
    pub fn mean_delay(direction: Direction, scenario: &Scenario) -> Self {
        match (direction, scenario.has_poisson_queue(direction)) {
            (Direction::Uplink, false) => Self::UplinkAccessMean,
            (Direction::Uplink, true) => Self::UplinkTotalMean,
            (Direction::Downlink, false) => Self::DownlinkAccessMean,
            (Direction::Downlink, true) => Self::DownlinkTotalMean,
        }
    }

    pub fn backlog(direction: Direction) -> Self {
        if direction == Direction::Uplink { Self::UplinkBacklog } else { Self::DownlinkBacklog }
    }

    pub fn backlog_drift(direction: Direction) -> Self {
        if direction == Direction::Uplink { Self::UplinkDrift } else { Self::DownlinkDrift }
    }

    /// Whether `keep: stations` gives it for each station.
    pub fn applies_to_one_station(self) -> bool {
        use Metric::*;
        matches!(self, Throughput | DownlinkThroughput | UplinkThroughput | Gamma | Collision | Drop | MeanRate)
            || matches!(self.subject(), Subject::Offer | Subject::Overflow | Subject::Backlog(_) | Subject::Delay(..))
    }

    /// Whether it lies between 0 and 1.
    pub fn is_probability(self) -> bool {
        use Metric::*;
        matches!(self, Collision | Drop | QueueLoss | TauAp | TauSta | Fairness | FlowFairness | ReplyShare)
            || self.subject() == Subject::Radio
    }

    /// If it is a formula, the measured metrics that it rests on.
    pub fn inputs(self) -> Option<&'static [Self]> {
        if let Self::Own(own) = self { own.definition().inputs.as_deref() } else { None }
    }

    pub fn subject(self) -> Subject {
        self.info().subject
    }

    pub fn all_about(is_wanted: impl Fn(Subject) -> bool) -> impl Iterator<Item = Self> {
        Self::ALL.iter().copied().filter(move |metric| is_wanted(metric.subject()))
    }
}
