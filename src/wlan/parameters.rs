//! Every parameter, declared once. Validation, result columns, the JSON Schema and
//! the reference page all follow from this list.

use super::access_category::AccessCategory;
use super::field::Field;
use super::keyword::Keyword;
use super::layout::{Layout, MOST_CHANNELS};
use super::load::Rho;
use super::options::{
    Abort, Access, Aggregation, ApAfterFailure, ArrivalPattern, BystanderWait, Cancellation, CollisionWait, Duplex,
    Fading, FullDuplexStations, Mcs, MissedBlockAck, OfferedLoad, PathLoss, Phy, Priority, Rate, RateRule, ReplyDelay,
    ReplyRule, ReplyWhen, RetryLimit, Traffic, Warmup, WindowRule,
};
use super::own::{Own, open_keyword_enum};
use super::parameters_macro::{OwnParam, ParamInfo, parameters};
use super::per_node::{PerNode, Scope};
use super::phy_defaults::PhyDefaults;
use super::units::{Bytes, Dbm, Decibels, Mbps, Metres, Microseconds, Probability, Seconds};
use super::value::{
    ALL, AUTO, DCF, HEADER, KEEP, Kind, LOG_DISTANCE, NO_ABORT, NO_FADING, OLDEST, PERFECT, SATURATED, SUCCESS,
    UNLIMITED, UNSET, Value,
};
use std::collections::BTreeMap;

/// The first is what a null stands for.
const MCS_WORDS: [&str; 1 + RateRule::WORDS.len()] = {
    let mut words = [UNSET; 1 + RateRule::WORDS.len()];
    words.split_at_mut(1).1.copy_from_slice(RateRule::WORDS);
    words
};

const fn whole(min: u32, max: u32) -> Kind {
    Kind::Whole { min, max, or: &[] }
}

const fn real(min: f64, max: f64) -> Kind {
    Kind::Real { min, max, or: &[] }
}

pub const USUAL_TX_POWER: Dbm = Dbm(16.0206);
pub const USUAL_THRESHOLD: Dbm = Dbm(-82.0);

const INTERVAL: Kind = real(0.0, 1e4);
const FIELD_SIZE: Kind = whole(0, 65_535);
const WINDOW: Kind = whole(2, 32_768);
const DISTANCE: Kind = real(0.0, 1e5);
const THRESHOLD: Kind = real(-120.0, 0.0);
const ARRIVALS: Kind = Kind::Real { min: 0.0, max: 1e6, or: &[SATURATED] };
const LOAD: Kind = Kind::Real { min: 0.0, max: 1e5, or: &[UNSET, SATURATED] };
const PAYLOAD: Kind = Kind::Whole { min: 1, max: 10_000_000, or: &[UNSET] };
const BURST: Kind = whole(1, 10_000);

parameters! {
    Nodes = "nodes" {
        field: nodes, type: u32, default: |_| 10,
        kind: whole(2, 2008),
        label: "Number of nodes", unit: "",
        help: "Nodes in a cell, the access point included.",
    }
    Duplex = "duplex" {
        field: duplex, type: Duplex, default: |_| Duplex::Full,
        kind: Kind::Word(Duplex::WORDS),
        label: "Duplex", unit: "",
        help: "Whether the receiver of a frame replies while it receives.",
    }
    Aggregation = "aggregation" {
        field: aggregation, type: Aggregation, default: |_| Aggregation::None,
        kind: Kind::Word(Aggregation::WORDS),
        label: "Aggregation", unit: "",
        help: "Uplink frames per transmission: one, two if ρ ≤ 0.5, or ⌊1/ρ⌋. Full duplex only.",
    }
    Rho = "rho" {
        field: rho, type: Rho, default: |_| Rho::Fixed(0.5),
        kind: Kind::Rho,
        label: "Symmetry ratio ρ", unit: "",
        help: "A station's payload over the access point's.",
    }
    Phy = "phy" {
        field: phy, type: Phy, default: |_| Phy::Ac,
        kind: Kind::Word(Phy::WORDS),
        label: "PHY", unit: "",
        help: "It gives rates, times, sizes and windows their defaults.",
    }
    DataRate = "data_rate_mbps" {
        field: data_rate, type: PerNode<Rate>, default: |phy| PerNode::Same(Rate::Fixed(phy.data_rate)),
        kind: Kind::Real { min: 0.1, max: 1e5, or: RateRule::WORDS },
        label: "Transmission rate", unit: "Mb/s",
        help: "Rate of data frames, both ways on a station's link.",
    }
    BasicRate = "basic_rate_mbps" {
        field: basic_rate, type: Mbps, default: |phy| phy.basic_rate,
        kind: real(0.1, 1e5),
        label: "Basic rate", unit: "Mb/s",
        help: "Rate of ACK, RTS and CTS frames.",
    }
    PhyHeader = "phy_header_us" {
        field: phy_header, type: Microseconds, default: |phy| phy.phy_header,
        kind: INTERVAL,
        label: "PHY header duration", unit: "µs",
        help: "Preamble and PHY header of every frame.",
    }
    Slot = "slot_us" {
        field: slot, type: Microseconds, default: |phy| phy.slot,
        kind: real(0.1, 1e4),
        label: "Slot duration σ", unit: "µs",
        help: "One step of a backoff counter.",
    }
    Sifs = "sifs_us" {
        field: sifs, type: Microseconds, default: |phy| phy.sifs,
        kind: INTERVAL,
        label: "SIFS duration", unit: "µs",
        help: "Gap between the frames of an exchange.",
    }
    Difs = "difs_us" {
        field: difs, type: Microseconds, default: |phy| phy.difs,
        kind: real(1.0, 1e4),
        label: "DIFS duration", unit: "µs",
        help: "Gap after a busy channel. It does not follow `slot_us` or `sifs_us`.",
    }
    Symbol = "symbol_us" {
        field: symbol, type: Microseconds, default: |phy| phy.symbol,
        kind: INTERVAL,
        label: "Symbol duration", unit: "µs",
        help: "Frames are rounded up to whole OFDM symbols; 0 turns that off.",
    }
    Propagation = "propagation_us" {
        field: propagation, type: Microseconds, default: |phy| phy.propagation,
        kind: INTERVAL,
        label: "Propagation delay", unit: "µs",
        help: "Added once for each frame on the air.",
    }
    Payload = "payload_bytes" {
        field: payload, type: Bytes, default: |phy| phy.payload,
        kind: whole(1, 10_000_000),
        label: "Maximum MPDU payload", unit: "bytes",
        help: "Payload of the access point's frames.",
    }
    MacHeader = "mac_header_bytes" {
        field: mac_header, type: Bytes, default: |phy| phy.mac_header,
        kind: FIELD_SIZE,
        label: "MAC header size", unit: "bytes",
        help: "Sent once per transmission, also for an aggregate.",
    }
    Fcs = "fcs_bytes" {
        field: fcs, type: Bytes, default: |_| Bytes(4),
        kind: FIELD_SIZE,
        label: "FCS size", unit: "bytes",
        help: "Frame check sequence of a data frame.",
    }
    Ack = "ack_bytes" {
        field: ack, type: Bytes, default: |_| Bytes(14),
        kind: FIELD_SIZE,
        label: "ACK size", unit: "bytes",
        help: "The whole ACK frame, without its PHY header.",
    }
    CwMin = "cw_min" {
        field: cw_min, type: PerNode<u32>, default: |phy| PerNode::Same(phy.cw_min),
        kind: WINDOW,
        label: "Minimum contention window", unit: "",
        help: "Values in the first window: 16 draws 0 to 15.",
    }
    CwMax = "cw_max" {
        field: cw_max, type: PerNode<u32>, default: |phy| PerNode::Same(phy.cw_max),
        kind: WINDOW,
        label: "Maximum contention window", unit: "",
        help: "The window doubles after each failure, up to this.",
    }
    RetryLimit = "retry_limit" {
        field: retry_limit, type: PerNode<RetryLimit>, default: |_| PerNode::Same(RetryLimit::USUAL),
        kind: Kind::Whole { min: 0, max: 255, or: &[UNLIMITED] },
        label: "Retry limit", unit: "",
        help: "Retransmissions before a frame is dropped.",
    }
    CollisionWait = "collision_wait" {
        field: collision_wait, type: CollisionWait, default: |_| CollisionWait::AckTimeout,
        kind: Kind::Word(CollisionWait::WORDS),
        label: "Wait after a collision", unit: "",
        help: "Whether a collision also costs the ACK or CTS that never comes.",
    }
    Access = "access" {
        field: access, type: Access, default: |_| Access::Basic,
        kind: Kind::Word(Access::WORDS),
        label: "Access method", unit: "",
        help: "Whether data follows an RTS/CTS handshake.",
    }
    Runs = "runs" {
        field: runs, type: u32, default: |_| 16,
        kind: whole(1, 1_000_000_000),
        label: "Runs", unit: "",
        help: "Independent runs per point.",
    }
    Duration = "duration_s" {
        field: duration, type: Seconds, default: |_| Seconds(10.0),
        kind: real(1e-6, 1e5),
        label: "Measured time", unit: "s",
        help: "Simulated time measured in each run.",
    }
    Warmup = "warmup_s" {
        field: warmup, type: Warmup, default: |_| Warmup::Fixed(Seconds(0.5)),
        kind: Kind::Real { min: 0.0, max: 1e5, or: &[AUTO] },
        label: "Warm-up", unit: "s",
        help: "Simulated first, and not measured. `auto` waits until the run has settled.",
    }
    Uplink = "uplink_fps" {
        field: uplink, type: PerNode<Traffic>, default: |_| PerNode::Same(Traffic::Saturated),
        kind: ARRIVALS,
        label: "Uplink load per station", unit: "frames/s",
        help: "Frames that arrive at each station per second.",
    }
    Downlink = "downlink_fps" {
        field: downlink, type: PerNode<Traffic>, default: |_| PerNode::Same(Traffic::Saturated),
        kind: ARRIVALS,
        label: "Downlink load per station", unit: "frames/s",
        help: "The same at the access point, for each station.",
    }
    QueueFrames = "queue_frames" {
        field: queue_frames, type: u32, default: |_| 100,
        kind: whole(1, 1_000_000),
        label: "Queue capacity", unit: "frames",
        help: "Capacity of each queue, the frames being sent included.",
    }
    FrameErrorRate = "frame_error_rate" {
        field: frame_error_rate, type: PerNode<Probability>, default: |_| PerNode::Same(Probability(0.0)),
        kind: real(0.0, 1.0),
        label: "Frame error rate", unit: "",
        help: "Chance that a data frame that did not collide is lost.",
    }
    SelfInterference = "self_interference_error_rate" {
        field: self_interference_error_rate, type: Probability, default: |_| Probability(0.0),
        kind: real(0.0, 1.0),
        label: "Self-interference error rate", unit: "",
        help: "Further chance of loss for a frame whose receiver is sending.",
    }
    MeasureDelay = "measure_delay" {
        field: measure_delay, type: bool, default: |_| false,
        kind: Kind::Flag,
        label: "Measure delay", unit: "",
        help: "Time every frame, for the `*_delay_*` metrics. Slower.",
    }
    StationGroups = "station_groups" {
        field: station_groups, type: PerNode<u32>, default: |_| PerNode::Same(1),
        kind: whole(1, 2007),
        label: "Station groups", unit: "",
        help: "Groups of stations that are hidden from each other.",
    }
    HiddenProbability = "hidden_probability" {
        field: hidden_probability, type: Probability, default: |_| Probability(0.0),
        kind: real(0.0, 1.0),
        label: "Probability that two stations are hidden", unit: "",
        help: "Further chance that two stations cannot hear each other.",
    }
    SenseDelay = "sense_delay_us" {
        field: sense_delay, type: Microseconds, default: |phy| phy.sense_delay,
        kind: INTERVAL,
        label: "Sensing delay", unit: "µs",
        help: "A counter that ends this soon after another node starts still sends.",
    }
    FullDuplexStations = "full_duplex_stations" {
        field: full_duplex_stations, type: FullDuplexStations, default: |_| FullDuplexStations::All,
        kind: Kind::Whole { min: 0, max: 2007, or: &[ALL] },
        label: "Full-duplex stations", unit: "",
        help: "How many stations of each cell are full duplex.",
    }
    ReplyDelay = "reply_delay_us" {
        field: reply_delay, type: ReplyDelay, default: |_| ReplyDelay::Header,
        kind: Kind::Real { min: 0.0, max: 1e4, or: &[HEADER] },
        label: "Reply delay", unit: "µs",
        help: "How much of a frame a node hears before it replies.",
    }
    BusyTone = "busy_tone" {
        field: busy_tone, type: bool, default: |_| false,
        kind: Kind::Flag,
        label: "Busy tone", unit: "",
        help: "An access point with no reply sends a tone.",
    }
    ThreeNode = "three_node" {
        field: three_node, type: bool, default: |_| false,
        kind: Kind::Flag,
        label: "Three-node exchanges", unit: "",
        help: "An access point with no reply sends to another station.",
    }
    Mcs = "mcs" {
        field: mcs, type: PerNode<Mcs>, default: |_| PerNode::Same(Mcs::Unset),
        kind: Kind::Whole { min: 0, max: 31, or: &MCS_WORDS },
        label: "MCS", unit: "",
        help: "Modulation and coding of each stream in 802.11n, ac and ax.",
    }
    Channel = "channel_mhz" {
        field: channel_mhz, type: Option<u32>, default: |_| None,
        kind: Kind::Whole { min: 20, max: 160, or: &[UNSET] },
        label: "Channel bandwidth", unit: "MHz",
        help: "20 or 40, and in ac and ax also 80 or 160.",
    }
    Streams = "streams" {
        field: streams, type: Option<u32>, default: |_| None,
        kind: Kind::Whole { min: 1, max: 4, or: &[UNSET] },
        label: "Spatial streams", unit: "",
        help: "Spatial streams of a data frame.",
    }
    Guard = "guard_ns" {
        field: guard_ns, type: Option<u32>, default: |_| None,
        kind: Kind::Whole { min: 400, max: 3200, or: &[UNSET] },
        label: "Guard interval", unit: "ns",
        help: "400 or 800; in ax 800, 1600 or 3200.",
    }
    AfterSuccess = "cw_after_success" {
        field: after_success, type: PerNode<WindowRule>, default: |_| PerNode::Same(WindowRule::Dcf),
        kind: Kind::Formula(&[DCF]),
        label: "Window after a success", unit: "",
        help: "A node's next window after an acknowledged frame.",
    }
    AfterFailure = "cw_after_failure" {
        field: after_failure, type: PerNode<WindowRule>, default: |_| PerNode::Same(WindowRule::Dcf),
        kind: Kind::Formula(&[DCF]),
        label: "Window after a failure", unit: "",
        help: "Its next window after a failure.",
    }
    AfterDrop = "cw_after_drop" {
        field: after_drop, type: PerNode<WindowRule>, default: |_| PerNode::Same(WindowRule::Dcf),
        kind: Kind::Formula(&[DCF]),
        label: "Window after a drop", unit: "",
        help: "Its next window after a drop.",
    }
    AfterReply = "cw_after_reply" {
        field: after_reply, type: PerNode<ReplyRule>, default: |_| PerNode::Same(ReplyRule::Success),
        kind: Kind::Formula(&[SUCCESS, KEEP]),
        label: "Window after a reply", unit: "",
        help: "Its next window after an acknowledged reply.",
    }
    ApPriority = "ap_priority" {
        field: ap_priority, type: Priority, default: |_| Priority::Oldest,
        kind: Kind::Formula(&[OLDEST]),
        label: "The AP's priority", unit: "",
        help: "The AP serves the station for which this is highest.",
    }
    BystanderWait = "bystander_wait" {
        field: bystander_wait, type: BystanderWait, default: |_| BystanderWait::Eifs,
        kind: Kind::Word(BystanderWait::WORDS),
        label: "Bystanders' wait", unit: "",
        help: "What a full-duplex node waits after the full-duplex exchange of others.",
    }
    CollisionAbort = "collision_abort_us" {
        field: collision_abort, type: PerNode<Abort>, default: |_| PerNode::Same(Abort::Never),
        kind: Kind::Real { min: 0.0, max: 1e4, or: &[NO_ABORT] },
        label: "Time to abort a collision", unit: "µs",
        help: "A full-duplex sender stops after this much of a collision.",
    }
    Layout = "layout" {
        field: layout, type: Layout, default: |_| Layout::None,
        kind: Kind::Layout,
        label: "Layout", unit: "",
        help: "Where the nodes stand, in metres.",
    }
    Radius = "radius_m" {
        field: radius, type: Metres, default: |_| Metres(15.0),
        kind: DISTANCE,
        label: "Cell radius", unit: "m",
        help: "Of the `disc` or `ring` of stations around each AP.",
    }
    Cells = "cells" {
        field: cells, type: u32, default: |_| 1,
        kind: whole(1, 4096),
        label: "Number of cells", unit: "",
        help: "APs, which stand on a square grid.",
    }
    CellSpacing = "cell_spacing_m" {
        field: cell_spacing, type: Metres, default: |_| Metres(60.0),
        kind: DISTANCE,
        label: "Distance between APs", unit: "m",
        help: "From one AP of that grid to the next.",
    }
    TxPower = "tx_power_dbm" {
        field: tx_power, type: PerNode<Dbm>, default: |_| PerNode::Same(USUAL_TX_POWER),
        kind: real(-40.0, 40.0),
        label: "Transmit power", unit: "dBm",
        help: "Power of every frame.",
    }
    LossAt1m = "loss_at_1m_db" {
        field: loss_at_1m, type: Decibels, default: |_| Decibels(46.6777),
        kind: real(30.0, 150.0),
        label: "Path loss at 1 m", unit: "dB",
        help: "What a signal loses over its first metre.",
    }
    LossExponent = "loss_exponent" {
        field: loss_exponent, type: f64, default: |_| 3.0,
        kind: real(0.0, 10.0),
        label: "Path loss exponent", unit: "",
        help: "A signal loses ten times this, in dB, over each tenfold distance.",
    }
    Shadowing = "shadowing_db" {
        field: shadowing, type: Decibels, default: |_| Decibels(0.0),
        kind: real(0.0, 30.0),
        label: "Shadowing", unit: "dB",
        help: "Standard deviation of a further loss, drawn for each path and run.",
    }
    NoiseFigure = "noise_figure_db" {
        field: noise_figure, type: Decibels, default: |_| Decibels(7.0),
        kind: real(0.0, 50.0),
        label: "Noise figure", unit: "dB",
        help: "What a receiver adds to the thermal noise.",
    }
    SenseThreshold = "sense_threshold_dbm" {
        field: sense_threshold, type: PerNode<Dbm>, default: |_| PerNode::Same(USUAL_THRESHOLD),
        kind: THRESHOLD,
        label: "Sensing threshold", unit: "dBm",
        help: "The weakest frame that a node locks on.",
    }
    EnergyThreshold = "energy_threshold_dbm" {
        field: energy_threshold, type: PerNode<Dbm>, default: |_| PerNode::Same(USUAL_THRESHOLD),
        kind: THRESHOLD,
        label: "Energy threshold", unit: "dBm",
        help: "The summed power that makes the medium busy. It defaults to `sense_threshold_dbm`.",
    }
    InterferenceFloor = "interference_floor_dbm" {
        field: interference_floor, type: Dbm, default: |_| Dbm(-101.0),
        kind: real(-130.0, 0.0),
        label: "Interference floor", unit: "dBm",
        help: "A weaker signal is left out.",
    }
    Cancellation = "cancellation_db" {
        field: cancellation, type: PerNode<Cancellation>, default: |_| PerNode::Same(Cancellation::Perfect),
        kind: Kind::Real { min: 0.0, max: 300.0, or: &[PERFECT] },
        label: "Cancellation", unit: "dB",
        help: "How much of its own signal a full-duplex node removes.",
    }
    ReplyWhen = "reply_when" {
        field: reply_when, type: ReplyWhen, default: |_| ReplyWhen::Always,
        kind: Kind::Word(ReplyWhen::WORDS),
        label: "When to reply", unit: "",
        help: "Whether a reply needs enough SINR, or must also carry more.",
    }
    LinkMargin = "link_margin_db" {
        field: link_margin, type: Decibels, default: |_| Decibels(2.0),
        kind: real(-20.0, 50.0),
        label: "Link margin", unit: "dB",
        help: "By how much an SINR must clear its rate's threshold.",
    }
    AmpduFrames = "ampdu_frames" {
        field: ampdu_frames, type: PerNode<u32>, default: |_| PerNode::Same(1),
        kind: whole(1, 64),
        label: "Frames per A-MPDU, at most", unit: "",
        help: "The most frames in one A-MPDU, in 802.11n, ac and ax.",
    }
    MissedBlockAck = "after_missed_block_ack" {
        field: after_missed_block_ack, type: MissedBlockAck, default: |_| MissedBlockAck::Request,
        kind: Kind::Word(MissedBlockAck::WORDS),
        label: "After a missed block ACK", unit: "",
        help: "Whether the sender asks which frames arrived, or sends all again.",
    }
    AccessCategory = "access_category" {
        field: access_category, type: PerNode<AccessCategory>, default: |_| PerNode::Same(AccessCategory::None),
        kind: Kind::Word(AccessCategory::WORDS),
        label: "Access category", unit: "",
        help: "A node's EDCA category. `none` is DCF.",
    }
    Aifsn = "aifsn" {
        field: aifsn, type: PerNode<Option<u32>>, default: |_| PerNode::Same(None),
        kind: Kind::Whole { min: 1, max: 255, or: &[UNSET] },
        label: "AIFSN", unit: "",
        help: "Slots after SIFS, in place of DIFS.",
    }
    Txop = "txop_us" {
        field: txop, type: PerNode<Option<Microseconds>>, default: |_| PerNode::Same(None),
        kind: Kind::Real { min: 0.0, max: 1e5, or: &[UNSET] },
        label: "TXOP limit", unit: "µs",
        help: "How long a node with a category may keep the channel.",
    }
    Arrivals = "arrivals" {
        field: arrivals, type: PerNode<ArrivalPattern>, default: |_| PerNode::Same(ArrivalPattern::Poisson),
        kind: Kind::Word(ArrivalPattern::WORDS),
        label: "Arrivals", unit: "",
        help: "How frames or bursts arrive.",
    }
    ReplyDuringTimeout = "reply_during_timeout" {
        field: reply_during_timeout, type: bool, default: |_| false,
        kind: Kind::Flag,
        label: "Reply during a timeout", unit: "",
        help: "A node that awaits an ACK may reply.",
    }
    ApAfterFailure = "ap_after_failure" {
        field: ap_after_failure, type: ApAfterFailure, default: |_| ApAfterFailure::Stay,
        kind: Kind::Word(ApAfterFailure::WORDS),
        label: "AP after a failure", unit: "",
        help: "Whether the AP retries the same station, or chooses anew.",
    }
    Channels = "channels" {
        field: channels, type: u32, default: |_| 1,
        kind: whole(1, MOST_CHANNELS),
        label: "Channels", unit: "",
        help: "Channels that the cells of a disc or ring are dealt to.",
    }
    PathLoss = "path_loss_db" {
        field: path_loss, type: PathLoss, default: |_| PathLoss::LogDistance,
        kind: Kind::Formula(&[LOG_DISTANCE]),
        label: "Path loss", unit: "dB",
        help: "What a signal loses between two nodes.",
    }
    Fading = "fading_m" {
        field: fading, type: Fading, default: |_| Fading::None,
        kind: Kind::Real { min: 0.5, max: 1e3, or: &[NO_FADING] },
        label: "Fading (Nakagami m)", unit: "",
        help: "Nakagami fading: 1 is Rayleigh, and more is milder.",
    }
    ReplyBalance = "reply_balance" {
        field: reply_balance, type: f64, default: |_| 0.25,
        kind: real(0.0, 1.0),
        label: "Balance for a reply", unit: "",
        help: "Under `reply_when: pays`, an end whose queue is short needs at least this share of what the other end has to send.",
    }
    UplinkBytes = "uplink_bytes" {
        field: uplink_bytes, type: PerNode<Option<Bytes>>, default: |_| PerNode::Same(None),
        kind: PAYLOAD,
        label: "Uplink payload", unit: "bytes",
        help: "A station's payload, in place of `rho`.",
    }
    DownlinkBytes = "downlink_bytes" {
        field: downlink_bytes, type: PerNode<Option<Bytes>>, default: |_| PerNode::Same(None),
        kind: PAYLOAD,
        label: "Downlink payload", unit: "bytes",
        help: "The payload for a station, in place of `payload_bytes`.",
    }
    UplinkLoad = "uplink_load_mbps" {
        field: uplink_load, type: PerNode<Option<OfferedLoad>>, default: |_| PerNode::Same(None),
        kind: LOAD,
        label: "Uplink load per station", unit: "Mb/s",
        help: "What each station offers, in place of `uplink_fps`.",
    }
    DownlinkLoad = "downlink_load_mbps" {
        field: downlink_load, type: PerNode<Option<OfferedLoad>>, default: |_| PerNode::Same(None),
        kind: LOAD,
        label: "Downlink load per station", unit: "Mb/s",
        help: "The same, in place of `downlink_fps`.",
    }
    UplinkBurst = "uplink_burst_frames" {
        field: uplink_burst, type: PerNode<u32>, default: |_| PerNode::Same(1),
        kind: BURST,
        label: "Uplink burst", unit: "frames",
        help: "Frames that arrive together at a station.",
    }
    DownlinkBurst = "downlink_burst_frames" {
        field: downlink_burst, type: PerNode<u32>, default: |_| PerNode::Same(1),
        kind: BURST,
        label: "Downlink burst", unit: "frames",
        help: "Frames that arrive together for a station.",
    }
}

impl Param {
    /// A spec may declare its own parameter or metric under the name of any later one, as it could before that existed.
    pub const LAST_RESERVED: Self = Self::Guard;

    pub fn scope(self) -> Scope {
        use Param::*;
        match self {
            Rho | DataRate | Arrivals | Mcs | Uplink | Downlink | FrameErrorRate | StationGroups => Scope::Link,
            UplinkBytes | DownlinkBytes | UplinkLoad | DownlinkLoad | UplinkBurst | DownlinkBurst => Scope::Link,
            CwMin | CwMax | RetryLimit | AfterSuccess | AfterFailure | AfterDrop | AfterReply | CollisionAbort => {
                Scope::Node
            }
            TxPower | SenseThreshold | EnergyThreshold | Cancellation | AmpduFrames | AccessCategory | Aifsn | Txop => {
                Scope::Node
            }
            _ => Scope::Network,
        }
    }

    /// Whether it takes `{per_station: [..]}`, besides the values of its `Kind`.
    pub fn can_differ_by_station(self) -> bool {
        self.scope() != Scope::Network
    }

    /// Its values, in words.
    pub fn values(self) -> String {
        let kind = self.info().kind;
        match self.scope() {
            Scope::Network => kind.to_string(),
            Scope::Link => format!("{kind}, or `{{per_station: [..], rest: ..}}`"),
            Scope::Node => format!("{kind}, or `{{ap: .., per_station: [..], rest: ..}}`"),
        }
    }
}
