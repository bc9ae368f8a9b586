//! `runs.parquet` and `summary.parquet`. docs/results.md describes their columns.

mod read;
mod write;

pub use read::read_runs;
pub use write::{write_runs, write_summary};

use crate::wlan::{Keyword, Metric, Param};

const RUN: &str = "run";
/// Holds a `rho` that is not one number, so that the `rho` column stays numeric.
const RHO_DISTRIBUTION: &str = "rho_distribution";

/// Rows are converted a group at a time, which bounds memory.
const ROWS_PER_GROUP: usize = 65_536;

pub fn known_columns() -> Vec<String> {
    Param::WORDS.iter().chain(Metric::WORDS).map(|name| (*name).to_owned()).collect()
}
