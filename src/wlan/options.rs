//! The parameters that are a choice rather than a number.

use super::formula::Expression;
use super::keyword::keyword_enum;
use super::units::{Decibels, Mbps, Microseconds, Seconds};

keyword_enum!(Duplex { Half = "half", Full = "full" });
keyword_enum!(Aggregation { None = "none", Dual = "dual", Multi = "multi" });
keyword_enum!(Phy { Ac = "802.11ac", A = "802.11a", Fhss = "fhss", B = "802.11b", G = "802.11g", N = "802.11n", Ax = "802.11ax" });
keyword_enum!(CollisionWait { AckTimeout = "ack_timeout", Difs = "difs" });
keyword_enum!(Access { Basic = "basic", RtsCts = "rts_cts" });
keyword_enum!(BystanderWait { Eifs = "eifs", Difs = "difs" });
keyword_enum!(ReplyWhen { Always = "always", LinkAllows = "link_allows", Pays = "pays" });
keyword_enum!(MissedBlockAck { Request = "request", Resend = "resend" });
keyword_enum!(ApAfterFailure { Stay = "stay", MoveOn = "move_on" });
keyword_enum!(ArrivalPattern { Poisson = "poisson", Periodic = "periodic" });

keyword_enum!(Direction { Uplink = "uplink", Downlink = "downlink" });

impl Direction {
    pub const BOTH: [Self; 2] = [Self::Uplink, Self::Downlink];
}

/// What a node is in its cell.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Ap,
    /// Stations count from 0 here.
    Station(usize),
}

impl Role {
    /// Its place in `Scenario::roles`.
    pub fn place(self) -> usize {
        match self {
            Self::Ap => 0,
            Self::Station(station) => station + 1,
        }
    }

    /// The direction in which it sends.
    pub fn direction(self) -> Direction {
        if self == Self::Ap { Direction::Downlink } else { Direction::Uplink }
    }
}

/// As in a message.
impl std::fmt::Display for Role {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Ap => f.write_str("the AP"),
            Self::Station(station) => write!(f, "station {}", station + 1),
        }
    }
}

/// Retransmissions before a frame is dropped: the backoff stages are `0..=limit`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RetryLimit {
    Limited(u32),
    Unlimited,
}

impl RetryLimit {
    pub const USUAL: Self = Self::Limited(6);
}

/// Which stations can send while they receive, under `duplex: full`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FullDuplexStations {
    First(u32),
    All,
}

/// How much of a frame its addressee hears before it replies.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ReplyDelay {
    Fixed(Microseconds),
    /// The PHY and MAC headers.
    Header,
}

/// How long a full-duplex sender goes on into a collision that it senses.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Abort {
    After(Microseconds),
    Never,
}

/// How much of its own signal a full-duplex node takes out of what it receives.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cancellation {
    By(Decibels),
    Perfect,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fading {
    /// With its m.
    Nakagami(f64),
    None,
}

keyword_enum!(
    /// How a link in a layout comes by its rate.
    RateRule {
        /// The highest that its length allows, for the whole run.
        Best = "best",
        /// By the median of the latest SINRs, apart for half and full duplex.
        Adaptive = "adaptive",
        /// ns-3's IdealWifiManager.
        Ideal = "ideal",
        /// Auto rate fallback, as in ns-3.
        Arf = "arf",
    }
);

/// A link's data rate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rate {
    Fixed(Mbps),
    Chosen(RateRule),
}

impl Rate {
    pub fn rule(self) -> Option<RateRule> {
        if let Self::Chosen(rule) = self { Some(rule) } else { None }
    }

    /// Whether it changes during a run.
    pub fn adapts(self) -> bool {
        self.rule().is_some_and(|rule| rule != RateRule::Best)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mcs {
    Unset,
    Index(u32),
    Chosen(RateRule),
}

impl Mcs {
    pub fn index(self) -> Option<u32> {
        if let Self::Index(index) = self { Some(index) } else { None }
    }
}

/// Simulated time before the measurement.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Warmup {
    Fixed(Seconds),
    /// As long as each run takes to settle, up to `Warmup::CAP`.
    Auto,
}

impl Warmup {
    pub const CAP: Seconds = Seconds(1000.0);

    pub fn at_most(self) -> Seconds {
        match self {
            Self::Fixed(length) => length,
            Self::Auto => Self::CAP,
        }
    }
}

/// The payload offered to each station's queue in one direction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OfferedLoad {
    Of(Mbps),
    Saturated,
}

/// The frames offered to each station's queue in one direction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Traffic {
    Saturated,
    Poisson { frames_per_second: f64 },
}

impl Traffic {
    pub fn is_silent(self) -> bool {
        self == Self::Poisson { frames_per_second: 0.0 }
    }

    /// A saturated queue has no arrivals to simulate.
    pub fn arrivals_per_second(self) -> f64 {
        match self {
            Self::Poisson { frames_per_second } => frames_per_second,
            Self::Saturated => 0.0,
        }
    }
}

/// A node's next window.
#[derive(Clone, Debug, PartialEq)]
pub enum WindowRule {
    Dcf,
    Formula(Expression),
}

/// What a full-duplex reply does to its sender's backoff.
#[derive(Clone, Debug, PartialEq)]
pub enum ReplyRule {
    /// The same as an attempt does.
    Success,
    /// It changes neither window nor counter.
    Keep,
    Formula(Expression),
}

/// Which of its stations an AP serves.
#[derive(Clone, Debug, PartialEq)]
pub enum Priority {
    Oldest,
    Formula(Expression),
}

#[derive(Clone, Debug, PartialEq)]
pub enum PathLoss {
    LogDistance,
    Formula(Expression),
}
