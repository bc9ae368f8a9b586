//! A small subset of TeX between `$`: Greek letters, a few symbols, operators and accents, scripts and fractions.
//!
//! It is parsed here and written out anew for each format. Whatever does not parse stays text, so no command gets through.

mod html;
mod latex;
mod parse;
mod symbols;
mod term;

pub use html::{escape_xml, to_html};
pub use latex::to_latex;
pub use parse::{pieces, why_not_set};
pub(super) use symbols::command_of;
pub use term::{Glyph, Level, Piece, Term, stretches};
