//! Computes a part of a plan into the cache, as a Slurm task or a shard does.

use super::options::{Threads, worker};
use super::output;
use crate::execute::slurm::Order;
use crate::execute::{Assignment, Cache, Workload};
use crate::outside::Outside;
use crate::plan::{Limits, Plan, Points};
use crate::spec::{Document, Spec};
use crate::tabular::counted;
use anyhow::{Context, Result};
use clap::Args;
use std::path::PathBuf;

/// One task of the array that `run --executor slurm` submits
#[derive(Args)]
pub struct SlurmTask {
    order: PathBuf,
    index: usize,
    /// Passed on by `run`
    #[arg(long)]
    allow_commands: bool,
    #[command(flatten)]
    threads: Threads,
}

impl SlurmTask {
    pub fn execute(self) -> Result<()> {
        let order = Order::read(&self.order)?;
        let spec = Spec::read(Document::from_text("the submitted spec", order.spec)?)?;
        // The submitter has checked the limits.
        let unlimited = Limits { runs: u64::MAX, simulated_seconds: u64::MAX };
        let mut plan = Plan::new(&spec, &order.only, unlimited).map_err(|problem| spec.error(&problem))?;
        let mut outside = Outside::open(&spec, &mut plan.points, &order.spec_folder, unlimited)?;
        outside.permit_commands(self.allow_commands)?;
        let mut work = Workload::new(Points::planned(&spec, &plan.points), &outside);
        let assignments =
            order.tasks.get(self.index).filter(|assignments| assignments.iter().all(|assignment| work.has(assignment)));
        let assignments = assignments
            .with_context(|| format!("{} has no task {} for this plan", self.order.display(), self.index))?;
        output::status(&format!("Task {} uses {}.", self.index, counted(self.threads.start()?, "thread")));
        fill_cache(&mut work, assignments, &Cache::new(&order.cache_dir))
    }
}

/// Computes `assignments` for another process to gather.
pub fn fill_cache(work: &mut Workload, assignments: &[Assignment], cache: &Cache) -> Result<()> {
    let unwritable = || format!("cannot write to the cache in {}", cache.root().display());
    cache.create().with_context(unwritable)?;
    work.load(cache);
    let computed = work.compute(assignments, worker(Some(cache))?)?;
    computed.cache_error.map_or(Ok(()), Err).with_context(unwritable)?;
    output::status(&format!("Computed {} into {}.", counted(computed.runs, "run"), cache.root().display()));
    Ok(())
}
