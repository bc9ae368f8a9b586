//! Computes a plan's runs: on this machine's threads, in shards, or on Slurm, always through the cache.

mod cache;
mod compute;
mod file_notes;
mod precision;
mod progress;
mod record;
mod shard;
pub mod slurm;
mod store;
mod workload;

pub use cache::{Cache, DEFAULT_CACHE_DIR};
pub use compute::Worker;
pub use file_notes::edited_files;
pub use precision::is_precise;
pub use progress::Progress;
pub use shard::Shard;
pub use workload::{Assignment, Workload};
