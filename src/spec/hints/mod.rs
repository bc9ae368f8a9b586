//! What the writer of an unknown name or an unreadable number probably meant.
//!
//! People follow a hint to the letter, so each must then run, and mean what they meant.
//! Where there are several readings it gives them all, and where there is none, no guess.

mod names;
mod numbers;

pub use names::{for_missing_preset, for_parameter_name};
pub use numbers::{Expected, has_commas};
