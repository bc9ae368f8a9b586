//! Asks a user's program for many runs at once. docs/own.md describes the protocol.
//!
//! A line's position says which run it answers only if no line before it was left out. So an answer is kept once it is
//! *confirmed*: at once if it echoes what tells its run from the others, and else when its process has ended with as
//! many lines as it was given. Slow work goes to one process after another, so that an interruption loses little.

mod conversation;
mod echo;
mod hints;
mod mentions;
mod process;
mod protocol;
mod sources;

pub use conversation::{Conversation, Inquiry, Portion, Round};
pub use protocol::{Request, line as input_line};
pub use sources::{FileHashes, Sources};
