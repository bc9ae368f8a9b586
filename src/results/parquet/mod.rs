//! The Parquet files. docs/results.md describes their columns.

mod kept;
mod read;
mod write;

pub use kept::{read_kept, write_kept};
pub use read::{parquet_as_text, read_runs};
pub use write::{write_runs, write_summary};

use crate::spec::Declared;
use crate::wlan::{Keyword, Metric, Param};

const RUN: &str = "run";

/// Rows are converted a group at a time, which bounds memory.
const ROWS_PER_GROUP: usize = 65_536;

pub fn known_columns(declared: &Declared) -> Vec<String> {
    let params = declared.params().into_iter().map(Param::word);
    params.chain(declared.metrics().into_iter().map(Metric::word)).map(str::to_owned).collect()
}

/// The column for a value that is not one number, so that the parameter's own column stays numeric.
fn distribution_column(param: Param) -> Option<String> {
    (param == Param::Rho || param.can_differ_by_station()).then(|| format!("{param}_distribution"))
}

/// polars panics on some damaged files.
pub fn guarded<T>(read: impl FnOnce() -> anyhow::Result<T>) -> anyhow::Result<T> {
    let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(read));
    outcome.unwrap_or_else(|_| Err(anyhow::anyhow!("it is not valid Parquet")))
}
