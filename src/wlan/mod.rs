//! The domain: parameters, frame timing, loads and metrics.

mod ampdu;
mod backoff;
mod details;
mod edca;
mod field;
mod flows;
mod formula;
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

pub use ampdu::{BLOCK_ACK, BLOCK_ACK_REQUEST, BLOCK_ACK_WINDOW};
pub use backoff::Backoff;
pub use details::{DelayBins, Detail, Details, FrameKind, Keep, Reception, Transmission};
pub use edca::AccessCategory;
pub use flows::FlowParams;
pub use formula::{Expression, PI, Unreadable};
pub use layout::{Cell, Cells, Layout, MOST_CHANNELS, Position};
pub use load::{Load, Rho, utilization_pct};
pub use metrics::{Metric, STARVED_SHARE, Statistic, Subject, Wait};
pub use options::{
    Abort, Access, Aggregation, ApAfterFailure, ArrivalPattern, BystanderWait, Cancellation, CollisionWait, Direction,
    Duplex, Fading, FullDuplexStations, MissedBlockAck, Phy, ReplyDelay, ReplyWhen, RetryLimit, Role, Traffic, Warmup,
};
pub(crate) use options::{Mcs, OfferedLoad, Rate, RateRule, keyword_enum};
pub(crate) use own::open_keyword_enum;
pub use own::{Own, OwnMetric, OwnParam};
pub use param_set::ParamSet;
pub use parameters::{Param, Scenario};
pub use path_loss::{LossLaw, PathLoss};
pub use per_node::{Listing, PerNode, Scope};
pub use radio::{LOCK_SINR, Modulation, Radio};
pub use readings::Metrics;
pub use symbols::{Input, Priority, RANDOM, ReplyRule, Symbol, WindowRule};
pub use timing::{Airtimes, CTS, FRAME_TIMES, RTS, TIMING};
#[cfg(test)]
pub use units::Bytes;
pub use units::{Dbm, Decibels, Mbps, Metres, Microseconds, NEVER, Picoseconds, Seconds};
pub use value::{Keyword, Kind, SATURATED, UNLIMITED, Value};
pub use versions::Version;
pub use words::counted;
