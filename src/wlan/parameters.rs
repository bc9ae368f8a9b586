//! Every parameter, declared once. Validation, result columns, the JSON Schema and
//! the reference page all follow from this list.

use super::preset::Preset;
use super::units::{Bytes, Mbps, Microseconds, Probability, Seconds};
use super::value::{ALL, AUTO, Field, HEADER, Keyword, Kind, SATURATED, UNLIMITED, UNSET, Value};
use super::{
    Access, Aggregation, CollisionWait, Duplex, FullDuplexStations, Own, OwnParam, PerStation, Phy, ReplyDelay,
    RetryLimit, Rho, Traffic, Warmup, open_keyword_enum,
};
use std::collections::BTreeMap;

pub struct ParamInfo {
    pub kind: Kind,
    pub label: &'static str,
    pub unit: &'static str,
    pub help: &'static str,
}

macro_rules! parameters {
    ($(
        $variant:ident $name:literal $field:ident: $type:ty = $default:expr,
        $kind:expr, $label:literal, $unit:literal, $help:literal;
    )+) => {
        open_keyword_enum!(Param, OwnParam { $($variant = $name),+ });

        /// One value for each parameter.
        #[derive(Clone, Debug, PartialEq)]
        pub struct Scenario {
            $(#[doc = $help] pub $field: $type,)+
            pub own: BTreeMap<Own<OwnParam>, Value>,
        }

        impl Param {
            pub fn info(self) -> ParamInfo {
                match self {
                    $(Self::$variant => ParamInfo { kind: $kind, label: $label, unit: $unit, help: $help },)+
                    Self::Own(own) => {
                        let &OwnParam { kind, label, unit, .. } = own.definition();
                        ParamInfo { kind, label, unit, help: "" }
                    }
                }
            }
        }

        impl Scenario {
            pub fn from_preset(phy: Phy) -> Self {
                fn pick<T>(preset: &Preset, default: fn(&Preset) -> T) -> T {
                    default(preset)
                }
                let mut scenario = Self { $($field: pick(phy.preset(), $default),)+ own: BTreeMap::new() };
                scenario.phy = phy;
                scenario
            }

            pub fn get(&self, param: Param) -> Value {
                match param {
                    $(Param::$variant => self.$field.to_value(),)+
                    Param::Own(own) => self.own.get(&own).unwrap_or(&own.definition().default).clone(),
                }
            }

            /// `value` must be of the parameter's `Kind`.
            pub fn set(&mut self, param: Param, value: &Value) {
                match param {
                    $(Param::$variant => if let Some(value) = Field::from_value(value) {
                        self.$field = value;
                    },)+
                    Param::Own(own) => drop(self.own.insert(own, value.clone())),
                }
            }
        }
    };
}

const fn whole(min: u32, max: u32) -> Kind {
    Kind::Whole { min, max, or: None }
}

const fn real(min: f64, max: f64) -> Kind {
    Kind::Real { min, max, or: None }
}

const RATE: Kind = real(0.1, 1e5);
const INTERVAL: Kind = real(0.0, 1e4);
const FIELD_SIZE: Kind = whole(0, 65_535);
const WINDOW: Kind = whole(2, 32_768);
const ARRIVALS: Kind = Kind::Real { min: 0.0, max: 1e6, or: Some(SATURATED) };

parameters! {
    Nodes "nodes" nodes: u32 = |_| 10,
        whole(2, 2008), "Number of nodes", "", "Nodes in the network, the access point included.";
    Duplex "duplex" duplex: Duplex = |_| Duplex::Full,
        Kind::Word(Duplex::WORDS), "Duplex", "", "Whether the receiver of a frame replies while it receives.";
    Aggregation "aggregation" aggregation: Aggregation = |_| Aggregation::None,
        Kind::Word(Aggregation::WORDS), "Aggregation", "",
        "Uplink frames per transmission: one, two if ρ ≤ 0.5, or ⌊1/ρ⌋. Full duplex only.";
    Rho "rho" rho: Rho = |_| Rho::Fixed(0.5),
        Kind::Rho, "Symmetry ratio ρ", "",
        "A station's payload over the access point's. `choice` draws one per station and run.";
    Phy "phy" phy: Phy = |_| Phy::Ac,
        Kind::Word(Phy::WORDS), "PHY", "", "The preset that gives rates, times, sizes and windows their defaults.";
    DataRate "data_rate_mbps" data_rate: PerStation<Mbps> = |preset| PerStation::Same(preset.data_rate),
        RATE, "Transmission rate", "Mb/s", "Rate of the MAC header, payload and FCS, both ways on a station's link.";
    BasicRate "basic_rate_mbps" basic_rate: Mbps = |preset| preset.basic_rate,
        RATE, "Basic rate", "Mb/s", "Rate of ACK, RTS and CTS frames.";
    PhyHeader "phy_header_us" phy_header: Microseconds = |preset| preset.phy_header,
        INTERVAL, "PHY header duration", "µs", "Preamble and PHY header of every frame.";
    Slot "slot_us" slot: Microseconds = |preset| preset.slot,
        real(0.1, 1e4), "Slot duration σ", "µs", "One step of a backoff counter.";
    Sifs "sifs_us" sifs: Microseconds = |preset| preset.sifs,
        INTERVAL, "SIFS duration", "µs", "Gap before an ACK, a CTS, or the data that follows a CTS.";
    Difs "difs_us" difs: Microseconds = |preset| preset.difs,
        real(1.0, 1e4), "DIFS duration", "µs", "Gap after a busy channel. It does not follow `slot_us` or `sifs_us`.";
    Symbol "symbol_us" symbol: Microseconds = |preset| preset.symbol,
        INTERVAL, "Symbol duration", "µs", "Frames are rounded up to whole OFDM symbols; 0 turns that off.";
    Propagation "propagation_us" propagation: Microseconds = |preset| preset.propagation,
        INTERVAL, "Propagation delay", "µs", "Added once for each frame on the air.";
    Payload "payload_bytes" payload: Bytes = |preset| preset.payload,
        whole(1, 10_000_000), "Maximum MPDU payload", "bytes", "Payload of the access point's frames.";
    MacHeader "mac_header_bytes" mac_header: Bytes = |preset| preset.mac_header,
        FIELD_SIZE, "MAC header size", "bytes", "Sent once per transmission, also for an aggregate.";
    Fcs "fcs_bytes" fcs: Bytes = |_| Bytes(4),
        FIELD_SIZE, "FCS size", "bytes", "Frame check sequence of a data frame.";
    Ack "ack_bytes" ack: Bytes = |_| Bytes(14),
        FIELD_SIZE, "ACK size", "bytes", "The whole ACK frame, without its PHY header.";
    CwMin "cw_min" cw_min: u32 = |preset| preset.cw_min,
        WINDOW, "Minimum contention window", "", "Values in the first window: 16 draws 0 to 15.";
    CwMax "cw_max" cw_max: u32 = |preset| preset.cw_max,
        WINDOW, "Maximum contention window", "", "The window doubles after each failure, up to this.";
    RetryLimit "retry_limit" retry_limit: RetryLimit = |_| RetryLimit::Limited(6),
        Kind::Whole { min: 0, max: 255, or: Some(UNLIMITED) }, "Retry limit", "",
        "Retransmissions before a frame is dropped. `analytic-bianchi` has no limit.";
    CollisionWait "collision_wait" collision_wait: CollisionWait = |_| CollisionWait::AckTimeout,
        Kind::Word(CollisionWait::WORDS), "Wait after a collision", "",
        "Whether a collision also costs the SIFS and the ACK or CTS that never comes.";
    Access "access" access: Access = |_| Access::Basic,
        Kind::Word(Access::WORDS), "Access method", "", "Whether data follows an RTS/CTS handshake. Half duplex only.";
    Runs "runs" runs: u32 = |_| 16,
        whole(1, 1_000_000_000), "Runs", "", "Independent runs per point. An analytic point with nothing random has one.";
    Duration "duration_s" duration: Seconds = |_| Seconds(10.0),
        real(1e-6, 1e5), "Measured time", "s", "Simulated time measured in each run.";
    Warmup "warmup_s" warmup: Warmup = |_| Warmup::Fixed(Seconds(0.5)),
        Kind::Real { min: 0.0, max: 1e5, or: Some(AUTO) }, "Warm-up", "s",
        "Simulated first, and not measured. `auto` goes on until the run has settled, for at most 1000 s.";
    Uplink "uplink_fps" uplink: PerStation<Traffic> = |_| PerStation::Same(Traffic::Saturated),
        ARRIVALS, "Uplink load per station", "frames/s", "Poisson arrivals at each station.";
    Downlink "downlink_fps" downlink: PerStation<Traffic> = |_| PerStation::Same(Traffic::Saturated),
        ARRIVALS, "Downlink load per station", "frames/s", "Poisson arrivals at the access point for each station.";
    QueueFrames "queue_frames" queue_frames: u32 = |_| 100,
        whole(1, 1_000_000), "Queue capacity", "frames",
        "Capacity of each Poisson queue, the frames being sent included.";
    FrameErrorRate "frame_error_rate" frame_error_rate: PerStation<Probability> = |_| PerStation::Same(Probability(0.0)),
        real(0.0, 1.0), "Frame error rate", "", "Chance that a data frame that did not collide is lost.";
    SelfInterference "self_interference_error_rate" self_interference_error_rate: Probability = |_| Probability(0.0),
        real(0.0, 1.0), "Self-interference error rate", "",
        "Further chance of loss for a frame whose receiver is sending.";
    MeasureDelay "measure_delay" measure_delay: bool = |_| false,
        Kind::Flag, "Measure delay", "", "Time every frame, for the `*_delay_*` metrics. Slower.";
    StationGroups "station_groups" station_groups: PerStation<u32> = |_| PerStation::Same(1),
        whole(1, 2007), "Station groups", "",
        "Groups that are hidden from each other: stations are dealt to them in turn, or each names its own.";
    HiddenProbability "hidden_probability" hidden_probability: Probability = |_| Probability(0.0),
        real(0.0, 1.0), "Probability that two stations are hidden", "",
        "Further chance that a pair of stations cannot hear each other, drawn for each run.";
    SenseDelay "sense_delay_us" sense_delay: Microseconds = |preset| preset.sense_delay,
        INTERVAL, "Sensing delay", "µs", "A counter that ends this soon after another node starts still sends.";
    FullDuplexStations "full_duplex_stations" full_duplex_stations: FullDuplexStations = |_| FullDuplexStations::All,
        Kind::Whole { min: 0, max: 2007, or: Some(ALL) }, "Full-duplex stations", "",
        "Under `duplex: full`, how many stations are, from the first. The rest are half duplex, and do not aggregate.";
    ReplyDelay "reply_delay_us" reply_delay: ReplyDelay = |_| ReplyDelay::Header,
        Kind::Real { min: 0.0, max: 1e4, or: Some(HEADER) }, "Reply delay", "µs",
        "How much of a frame a full-duplex node hears before it replies; `header` is the PHY and MAC headers.";
    BusyTone "busy_tone" busy_tone: bool = |_| false,
        Kind::Flag, "Busy tone", "", "A full-duplex access point with no reply sends a tone, which silences hidden stations.";
    ThreeNode "three_node" three_node: bool = |_| false,
        Kind::Flag, "Three-node exchanges", "",
        "A full-duplex access point with no reply sends to a station that is hidden from the sender.";
    Mcs "mcs" mcs: Option<u32> = |_| None,
        Kind::Whole { min: 0, max: 31, or: Some(UNSET) }, "MCS", "",
        "Modulation and coding of each stream in 802.11n, ac and ax. With the next three it gives the rate and preamble.";
    Channel "channel_mhz" channel_mhz: Option<u32> = |_| None,
        Kind::Whole { min: 20, max: 160, or: Some(UNSET) }, "Channel bandwidth", "MHz", "20 or 40, and in ac and ax also 80 or 160.";
    Streams "streams" streams: Option<u32> = |_| None,
        Kind::Whole { min: 1, max: 4, or: Some(UNSET) }, "Spatial streams", "", "Spatial streams of a data frame.";
    Guard "guard_ns" guard_ns: Option<u32> = |_| None,
        Kind::Whole { min: 400, max: 3200, or: Some(UNSET) }, "Guard interval", "ns", "400 or 800; in ax 800, 1600 or 3200.";
}

impl Param {
    /// Whether it takes `{per_station: [..]}`, besides the values of its `Kind`. `rho` has that as part of its kind.
    pub fn can_differ_by_station(self) -> bool {
        matches!(self, Self::DataRate | Self::Uplink | Self::Downlink | Self::FrameErrorRate | Self::StationGroups)
    }

    /// Its values, in words.
    pub fn values(self) -> String {
        let kind = self.info().kind;
        if self.can_differ_by_station() { format!("{kind}, or `{{per_station: [..]}}`") } else { kind.to_string() }
    }
}
