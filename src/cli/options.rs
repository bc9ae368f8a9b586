//! Options of the cache and of threads, which several commands share.

use super::output;
use crate::backend::Engine;
use crate::execute::{Cache, DEFAULT_CACHE_DIR, Worker};
use crate::wlan::Keyword;
use anyhow::{Context, Result};
use clap::Args;
use std::path::PathBuf;

const ENGINE_VARIABLE: &str = "IBFD_ENGINE";

#[derive(Args)]
pub struct CacheDir {
    /// Where finished runs are kept
    #[arg(long, value_name = "DIR", default_value = DEFAULT_CACHE_DIR, global = true)]
    cache_dir: PathBuf,
}

impl CacheDir {
    pub fn cache(&self) -> Cache {
        Cache::new(&self.cache_dir)
    }
}

#[derive(Args)]
pub struct CacheOptions {
    #[command(flatten)]
    dir: CacheDir,
    /// Neither read nor write the cache
    #[arg(long)]
    no_cache: bool,
}

impl CacheOptions {
    pub fn cache(&self) -> Option<Cache> {
        (!self.no_cache).then(|| self.dir.cache())
    }
}

#[derive(Args)]
pub struct Threads {
    /// Threads to use [default: all cores, or those that Slurm gave this job]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
}

impl Threads {
    /// Returns how many were started.
    pub fn start(&self) -> Result<usize> {
        let threads = self.jobs.or_else(cpus_from_slurm).map_or(0, usize::from);
        rayon::ThreadPoolBuilder::new().num_threads(threads).build_global().context("cannot start the threads")?;
        Ok(rayon::current_num_threads())
    }
}

pub fn worker(cache: Option<&Cache>) -> Result<Worker<'_>> {
    let engine = match std::env::var(ENGINE_VARIABLE).ok().filter(|word| !word.is_empty()) {
        Some(word) => Engine::from_word(&word)
            .with_context(|| format!("{ENGINE_VARIABLE} must be one of {}", Engine::WORDS.join(", ")))?,
        None => Engine::Auto,
    };
    Ok(Worker { cache, engine, progress: output::progress() })
}

fn cpus_from_slurm() -> Option<u16> {
    ["SLURM_CPUS_PER_TASK", "SLURM_CPUS_ON_NODE"].into_iter().find_map(|name| std::env::var(name).ok()?.parse().ok())
}
