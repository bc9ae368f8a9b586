//! What a reader of the results should know: doubts, warnings and notes. docs/trust.md lists the kinds.
//!
//! They are worked out whenever results are opened, so those of any release get them. `examination` collects
//! them, from planning's warnings and from the other files here. `group` then puts like ones into one message.

mod best;
mod collapse;
mod corrections;
mod data_files;
mod examination;
mod expectations;
mod group;
mod latency;
mod models;
mod reach;
mod samples;
mod settling;
mod simulators;
mod starvation;
mod suspect;

pub use corrections::{CORRECTIONS, Correction, corrections_at};
pub use examination::Caveats;
pub use group::{Group, Length};
