//! The domain: parameters, frame timing, loads and metrics.
//!
//! The types of a scenario's fields come first, and `parameters` builds `Scenario` from them. The files that work
//! something out of a scenario come after that, so no two files import each other.

mod access_category;
mod ampdu;
mod backoff;
mod cells;
mod details;
mod edca;
mod field;
mod flows;
mod formula;
mod keyword;
mod layout;
mod limits;
mod load;
mod mcs;
mod metrics;
mod options;
mod own;
mod param_set;
mod parameters;
mod parameters_macro;
mod path_loss;
mod per_node;
mod phy_defaults;
mod phy_description;
mod radio;
mod readings;
mod scenario;
mod symbols;
#[cfg(test)]
mod tests;
mod timing;
mod units;
mod value;
mod versions;
mod words;

pub use access_category::AccessCategory;
pub use ampdu::{BLOCK_ACK, BLOCK_ACK_REQUEST, BLOCK_ACK_WINDOW};
pub use backoff::Backoff;
pub use details::{DelayBins, Detail, FrameKind, Keep, Reception, Transmission};
pub use flows::FlowParams;
pub use formula::{Expression, PI, Unreadable};
pub use keyword::Keyword;
pub(crate) use keyword::keyword_enum;
pub use layout::{Cell, Cells, Layout, MOST_CHANNELS, Position};
pub use load::{Load, Rho, utilization_pct};
pub use metrics::{Metric, OwnMetric, STARVED_SHARE, Statistic, Subject, Wait};
pub use options::{
    Abort, Access, Aggregation, ApAfterFailure, ArrivalPattern, BystanderWait, CollisionWait, Direction, Duplex,
    Fading, FullDuplexStations, MissedBlockAck, PathLoss, Phy, Priority, ReplyDelay, ReplyRule, ReplyWhen, RetryLimit,
    Role, Traffic, Warmup,
};
pub(crate) use options::{Rate, RateRule};
pub use own::Own;
pub(crate) use own::open_keyword_enum;
pub use param_set::ParamSet;
pub use parameters::{Param, Scenario};
pub use parameters_macro::OwnParam;
pub use path_loss::LossLaw;
pub use per_node::{Listing, PerNode, Scope};
pub use radio::{LOCK_SINR, Modulation, Radio};
pub use readings::{Details, Metrics};
pub use symbols::{Input, RANDOM, Symbol};
pub use timing::{Airtimes, CTS, FRAME_TIMES, RTS, TIMING};
#[cfg(test)]
pub use units::Bytes;
pub use units::{Dbm, Decibels, Mbps, Metres, Microseconds, NEVER, Picoseconds, Seconds};
pub use value::{Kind, SATURATED, UNLIMITED, Value};
pub use versions::Version;
pub use words::counted;
