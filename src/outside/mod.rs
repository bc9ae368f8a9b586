//! What a spec's own backends need from outside this process: data files, and programs.
//!
//! Only computing needs any of it. Stored results open without.

mod batch;
mod data;
mod interrupt;
mod plausibility;
mod program;
mod staleness;
mod supplies;

pub use batch::Batch;
pub use interrupt::Interrupt;
pub use plausibility::implausible_answers;
pub use program::{FileHashes, Inquiry, Request, Sources};
pub use staleness::stale_sources;
pub use supplies::Outside;
