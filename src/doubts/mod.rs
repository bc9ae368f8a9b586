//! Reasons not to trust a number that was computed rightly. docs/trust.md lists the kinds.
//!
//! They follow from the runs and the spec alone, so results of any release get them when they are opened.

mod examination;
mod latency;
mod models;
mod reach;
mod samples;
mod settling;
mod suspect;
mod text;

pub use examination::Doubts;
pub use text::Group;
