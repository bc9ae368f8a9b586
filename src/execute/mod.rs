//! Computes a plan's runs: on this machine's threads, in shards, or on Slurm, always through the cache.

mod cache;
mod compute;
mod file_notes;
mod precision;
mod record;
mod shard;
pub mod slurm;
mod store;
mod workload;

pub use cache::{Cache, DEFAULT_CACHE_DIR};
pub use compute::Worker;
pub use file_notes::edited_files;
pub use precision::is_precise;
pub use shard::Shard;
pub use workload::{Assignment, Workload};

use indicatif::{ProgressBar, ProgressStyle};

/// Draws on standard error, and only if that is a terminal.
fn progress_bar(length: u64, counter: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(&format!("{{wide_bar}} {counter} {{msg}} [{{elapsed}}]"));
    ProgressBar::new(length)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_finish(indicatif::ProgressFinish::AndClear)
}
