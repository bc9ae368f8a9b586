//! `cache`: what the cache holds, and clearing it.

use super::options::CacheDir;
use super::output;
use crate::backend::MODEL_FINGERPRINT;
use crate::tabular::{Cell, Grid, counted};
use anyhow::Result;
use clap::{Args, Subcommand};

/// Inspect or clear the cache of finished runs
#[derive(Args)]
#[command(after_help = "Examples:\n  ibfd-pipeline cache\n  ibfd-pipeline cache clear --stale")]
pub struct CacheCommand {
    #[command(subcommand)]
    action: Option<Action>,
    #[command(flatten)]
    dir: CacheDir,
}

#[derive(Subcommand)]
enum Action {
    /// List what is cached for each model (the default)
    Info,
    /// Remove cached runs and Slurm logs
    Clear {
        /// Only those of other models than this binary's
        #[arg(long)]
        stale: bool,
    },
}

impl CacheCommand {
    pub fn execute(self) -> Result<()> {
        let cache = self.dir.cache();
        let root = cache.root().display();
        if let Some(Action::Clear { stale }) = self.action {
            let removed = cache.clear(|fingerprint| !stale || fingerprint != MODEL_FINGERPRINT)?;
            output::status(&format!("Removed the runs of {} from {root}.", counted(removed, "model")));
            return Ok(());
        }
        let rows = cache.usage().into_iter().map(|usage| {
            let state = if usage.fingerprint == MODEL_FINGERPRINT { "current" } else { "stale" };
            vec![
                Cell::Text(usage.fingerprint),
                Cell::text(state),
                Cell::count(usage.runs),
                Cell::count(indicatif::HumanBytes(usage.bytes)),
            ]
        });
        let grid = Grid::new(["model", "state", "runs", "size"], rows);
        if grid.rows.is_empty() {
            output::data(&format!("The cache in {root} is empty.\n"))
        } else {
            output::table(&grid)
        }
    }
}
