//! What is wrong with a spec, where, and the way out.

use super::spelling::suggest;
use std::fmt;

pub type Outcome<T> = Result<T, Problem>;

/// Where in a spec something stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Place {
    /// The how-manieth node of the file, keys included and aliases expanded.
    Node(usize),
    /// A byte offset in the file.
    Offset(usize),
    /// The how-manieth `--set`.
    Flag(usize),
    Nowhere,
}

#[derive(Clone, Debug)]
pub struct Problem {
    pub place: Place,
    pub message: String,
    pub help: Option<String>,
}

impl Problem {
    pub fn new(place: Place, message: impl Into<String>) -> Self {
        Self { place, message: message.into(), help: None }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Replaces the help, if there is a better one.
    pub fn or_better(self, help: Option<String>) -> Self {
        Self { help: help.or(self.help), ..self }
    }

    /// `word` is none of `known`.
    pub fn unknown<'a>(place: Place, what: &str, word: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        Self::new(place, format!("unknown {what} `{word}`")).help(suggest(word, known))
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.help.as_ref().map_or(Ok(()), |help| write!(f, "; {help}"))
    }
}
