//! `plan`: what `run` would compute.

use super::loading::SpecOptions;
use super::options::CacheOptions;
use super::output;
use crate::execute::Workload;
use crate::plan::{Points, PresetValue};
use crate::spec::Experiment;
use crate::tabular::{Cell, Grid, counted};
use anyhow::Result;
use clap::Args;

/// Validate a spec, and list its points, its jobs and what is cached; writes nothing
#[derive(Args)]
#[command(after_help = "Example:\n  ibfd-pipeline plan study.yaml --set runs=200")]
pub struct PlanCommand {
    #[command(flatten)]
    spec: SpecOptions,
    #[command(flatten)]
    cache: CacheOptions,
}

impl PlanCommand {
    pub fn execute(self) -> Result<()> {
        let (spec, points, outside) = self.spec.load()?;
        let plan = Points::planned(&spec, &points);
        let mut work = Workload::new(plan, &outside);
        if let Some(cache) = self.cache.cache() {
            work.load(&cache);
        }

        let mut jobs = vec![0; points.len()];
        for assignment in work.pending() {
            jobs[assignment.point] += work.job_count(&assignment);
        }
        let all: Vec<usize> = (0..points.len()).collect();
        let keys = plan.identifying_keys(&all);
        let row = |&point: &usize| {
            let counts = [work.wanted(point) as usize, work.cached(point), jobs[point]].map(Cell::count);
            points[point].coordinates(&keys).iter().map(super::show::cell).chain(counts).collect()
        };
        output::table(
            &Grid::new(keys.iter().map(|key| key.name()).chain(["runs", "cached", "jobs"]), all.iter().map(row))
                .without_empty_columns(),
        )?;

        for experiment in &spec.experiments {
            describe_preset(plan, experiment)?;
        }

        let runs = all.iter().map(|&point| work.wanted(point) as usize).sum();
        let cached: usize = all.iter().map(|&point| work.cached(point)).sum();
        let may_grow = if spec.experiments.iter().any(|experiment| experiment.precision.is_some()) {
            "; `precision` may add more"
        } else {
            ""
        };
        output::data(&format!(
            "\n{}, {} ({cached} cached), {} to do{may_grow}.\n",
            counted(points.len(), "point"),
            counted(runs, "run"),
            counted(jobs.iter().sum(), "job")
        ))
    }
}

/// Lists what its preset has set, if it has one.
fn describe_preset(plan: Points, experiment: &Experiment) -> Result<()> {
    let total = plan.of_experiment(&experiment.name).len();
    let taken = plan.set_by_preset(experiment);
    if taken.is_empty() {
        return Ok(());
    }
    let mut text = format!("\nIn `{}`, the preset {} sets:\n", experiment.name, experiment.preset.name);
    for PresetValue { param, value, points } in taken {
        text += &format!("  {param}: {value}");
        if points < total {
            text += &format!(" (at {points} of {total} points)");
        }
        text += "\n";
    }
    output::data(&text)
}
