//! Tests of the detailed simulator as a whole.

mod helpers;
mod properties;
mod scripts;
mod theory;
