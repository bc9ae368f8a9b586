//! YAML text to a tree whose nodes can be traced back to their line and column.

mod anchors;
mod decode;
mod parse;
mod tree;

pub use decode::{decode, read_text};
pub use parse::{locate, parse};
pub use tree::{Content, Entry, Node};
