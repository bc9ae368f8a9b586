//! A backend that a spec declares. This only describes it: `outside` reads its files and runs its program.

use std::path::PathBuf;
use std::time::Duration;

#[derive(Debug, PartialEq)]
pub enum OwnBackend {
    Program(Program),
    /// A CSV or Parquet file, from the spec's folder.
    Data(PathBuf),
}

#[derive(Debug, PartialEq)]
pub struct Program {
    /// Never empty.
    pub command: Vec<String>,
    /// Further files and folders that its results depend on.
    pub inputs: Vec<PathBuf>,
    pub is_sampled: bool,
    /// For each run.
    pub time_limit: Option<Duration>,
}

impl Program {
    /// As a shell would take it.
    pub fn spelt(&self) -> String {
        shlex::try_join(self.command.iter().map(String::as_str)).unwrap_or_else(|_| self.command.join(" "))
    }
}
