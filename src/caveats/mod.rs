//! Reasons not to trust a number that was computed rightly. docs/trust.md lists the kinds.
//!
//! They follow from the runs and the spec alone, so results of any release get them when they are opened.

mod best;
mod examination;
mod group;
mod latency;
mod models;
mod reach;
mod samples;
mod settling;
mod simulators;
mod suspect;

pub use examination::Doubts;
pub use group::Group;
