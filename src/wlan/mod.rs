//! The domain: parameters, frame timing, loads and metrics.

mod load;
mod metrics;
mod options;
mod param_set;
mod parameters;
mod preset;
mod timing;
mod units;
mod value;

pub use load::{Load, Rho, utilization_pct};
pub use metrics::{Metric, Metrics};
pub(crate) use options::keyword_enum;
pub use options::{Access, Aggregation, CollisionWait, Duplex, Phy, RetryLimit, Traffic};
pub use param_set::ParamSet;
pub use parameters::{Param, Scenario};
pub use timing::TIMING;
pub use units::{Microseconds, Picoseconds};
pub use value::{Keyword, Kind, Value};
