//! Tests of the detailed simulator as a whole.

mod ampdu;
mod edca;
mod helpers;
mod mixes;
mod properties;
mod rules;
mod scripts;
mod space;
mod theory;
mod trace;
