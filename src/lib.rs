//! A declarative experiment pipeline for 802.11 DCF with in-band full duplex.
//!
//! The product is the `ibfd-pipeline` command, whose manual is in `docs/`. The library
//! adds one thing: [`evaluate`], which computes a spec in memory, with no files and no cache.
//!
//! ```
//! let points = ibfd_pipeline::evaluate(
//!     "
//!     experiments:
//!       pair:
//!         backends: [analytic, simulation]
//!         set: {nodes: 2, duplex: full, rho: 0.3}
//!     ",
//! )?;
//! let simulated = points.iter().find(|point| point.key("backend").as_deref() == Some("simulation"));
//! let throughput = simulated.and_then(|point| point.mean("throughput_mbps"));
//! // Two full-duplex nodes never collide, and wait 1240/256 slots on average.
//! assert!((throughput.unwrap() - 180.34).abs() < 0.1);
//! # Ok::<(), Box<dyn std::error::Error + Send + Sync>>(())
//! ```

mod api;
mod backend;
mod caveats;
mod claims;
mod cli;
mod diff;
mod execute;
mod outside;
mod plan;
mod report;
mod results;
mod spec;
mod stats;
mod tabular;
#[cfg(test)]
mod testing;
mod wlan;

pub use api::{Summary, evaluate};
#[doc(hidden)]
pub use cli::main;
