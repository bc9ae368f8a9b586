//! The Parquet files. docs/results.md describes their columns.

mod column;
mod foreign;
mod format;
mod guard;
mod kept;
mod read;
mod write;

pub use foreign::{ForeignCell, ForeignTable};
pub use format::known_columns;
pub use guard::guarded;
pub use kept::{read_kept, write_kept};
pub use read::read_runs;
pub use write::{write_runs, write_summary};
