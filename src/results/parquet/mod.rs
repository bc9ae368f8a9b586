//! The Parquet files. docs/results.md describes their columns.

mod foreign;
mod kept;
mod read;
mod write;

pub use foreign::{ForeignCell, ForeignTable};
pub use kept::{read_kept, write_kept};
pub use read::read_runs;
pub use write::{write_runs, write_summary};

use crate::spec::Declared;
use crate::wlan::{Keyword, Metric, Param};
use std::cell::Cell;
use std::panic;
use std::sync::Once;

const RUN: &str = "run";

/// Rows are converted a group at a time, which bounds memory.
const ROWS_PER_GROUP: usize = 65_536;

pub fn known_columns(declared: &Declared) -> Vec<String> {
    let params = declared.params().into_iter().map(Param::word);
    params.chain(declared.metrics().into_iter().map(Metric::word)).map(str::to_owned).collect()
}

/// The column for a value that is not one number, so that the parameter's own column stays numeric.
fn distribution_column(param: Param) -> Option<String> {
    (param.can_differ_by_station() && param.info().kind.is_numeric()).then(|| format!("{param}_distribution"))
}

/// polars panics on some damaged files. That becomes an error, and is not printed as a crash.
pub fn guarded<T>(read: impl FnOnce() -> anyhow::Result<T>) -> anyhow::Result<T> {
    thread_local!(static IS_GUARDED: Cell<bool> = const { Cell::new(false) });
    static SILENCE: Once = Once::new();
    SILENCE.call_once(|| {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !IS_GUARDED.get() {
                report(panic);
            }
        }));
    });
    let was_guarded = IS_GUARDED.replace(true);
    let outcome = panic::catch_unwind(panic::AssertUnwindSafe(read));
    IS_GUARDED.set(was_guarded);
    outcome.unwrap_or_else(|_| Err(anyhow::anyhow!("it is not valid Parquet")))
}
