//! Tests of the detailed simulator as a whole.

mod ampdu;
mod edca;
mod equalities;
mod features;
mod formulas;
pub mod helpers;
mod links;
mod mixes;
mod monitor;
mod properties;
mod scripts;
mod space;
mod theory;
mod trace;
mod traffic;
mod witness;

pub use witness::{Draw, Witness};
