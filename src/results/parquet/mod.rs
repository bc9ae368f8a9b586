//! `runs.parquet` and `summary.parquet`. docs/results.md describes their columns.

mod read;
mod write;

pub use read::read_runs;
pub use write::{write_runs, write_summary};

use crate::wlan::{Keyword, Metric, Param};

const RUN: &str = "run";

/// Rows are converted a group at a time, which bounds memory.
const ROWS_PER_GROUP: usize = 65_536;

pub fn known_columns() -> Vec<String> {
    Param::WORDS.iter().chain(Metric::WORDS).map(|name| (*name).to_owned()).collect()
}

/// The column for a value that is not one number, so that the parameter's own column stays numeric.
fn distribution_column(param: Param) -> Option<String> {
    (param == Param::Rho || param.can_differ_by_station()).then(|| format!("{param}_distribution"))
}
