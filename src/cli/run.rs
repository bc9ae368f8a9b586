//! `run`: from a spec to a published results folder.

use super::caveats::Telling;
use super::loading::SpecOptions;
use super::options::{CacheOptions, Threads, worker};
use super::report::publish;
use super::task::fill_cache;
use super::{Finding, output};
use crate::caveats::Caveats;
use crate::execute::{Cache, Shard, Workload, edited_files, slurm};
use crate::outside::{Outside, stale_sources};
use crate::plan::Points;
use crate::report;
use crate::results::{CAVEATS_FILE, Destination, KeptFile, RUNS_FILE, Results, SPEC_FILE, SUMMARY_FILE};
use crate::tabular::counted;
use crate::wlan::{Keyword, Metrics};
use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};
use std::path::{Path, PathBuf};

/// Compute a spec, store its results, and render its report
#[derive(Args)]
#[command(after_help = "\
Examples:
  ibfd-pipeline run study.yaml
  ibfd-pipeline run study.yaml --set rho=0.3 --set 'nodes=[5, 10]' --out results/try
  ibfd-pipeline run study.yaml --executor slurm --tasks 50 --sbatch-arg=--time=30")]
pub struct Run {
    #[command(flatten)]
    spec: SpecOptions,
    /// The results folder [default: results/<name>]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    threads: Threads,
    /// Write no figures, tables or report.html
    #[arg(long)]
    no_report: bool,
    /// Let the spec's own backends start their programs
    #[arg(long)]
    allow_commands: bool,
    /// Exit with 1 if there is a doubt that its experiment does not accept
    #[arg(long, conflicts_with = "shard")]
    strict: bool,
    #[command(flatten)]
    cache: CacheOptions,
    /// Where the runs are computed
    #[arg(long, value_enum, default_value_t = Executor::Local)]
    executor: Executor,
    /// Tasks in the Slurm array [default: one per 30 s of work, at most 100]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    tasks: Option<u32>,
    /// One more argument for sbatch
    #[arg(long, value_name = "ARG", allow_hyphen_values = true)]
    sbatch_arg: Vec<String>,
    /// Only put part I of N into the cache; a plain run then gathers the parts
    #[arg(long, value_name = "I/N", conflicts_with = "no_cache")]
    shard: Option<Shard>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Executor {
    Local,
    Slurm,
}

impl Run {
    pub fn execute(self) -> Result<Finding> {
        let cache = self.cache.cache();
        self.check_flags(cache.as_ref())?;
        let (spec, points, mut outside) = self.spec.load()?;
        outside.permit_commands(self.allow_commands)?;
        let plan = Points::planned(&spec, &points);
        self.threads.start()?;
        if let Some((shard, cache)) = self.shard.zip(cache.as_ref()) {
            let mut work = Workload::new(plan, &outside);
            let assignments = shard.assignments(&work);
            return fill_cache(&mut work, &assignments, cache).map(|()| Finding::Fine);
        }

        let out = self.out.clone().unwrap_or_else(|| Path::new("results").join(&spec.name));
        let paths = self.paths(plan);
        let lock = || Destination::lock(&out).map(|folder| folder.tolerating(cache.as_ref().map(Cache::root)));
        // A folder that will be refused is better refused before the work.
        lock()?.check(&paths.iter().map(String::as_str).collect::<Vec<_>>())?;
        let runs = self.compute(plan, &outside, cache.as_ref())?;
        outside.drop_measurements();
        let mut results = Results::new(spec, points, runs);
        results.record_programs(|backend| outside.digest(backend));
        results.record_data_warnings(&outside.data_warnings);
        output::warnings(&outside.edited_meanwhile());

        let destination = lock()?;
        if !self.spec.only.is_empty()
            && let Some(stored) = destination.results()?
        {
            self.keep_others(&mut results, stored)?;
        }
        let mut caveats = Caveats::find(&results);
        let files = results.data_files(&|point| caveats.describe_doubts(point))?;
        let removed = destination.keep_spec_of_removed(&results)?;
        // Under `--strict` any doubt decides the exit status, so each is told in full.
        let telling = Telling { source: Some(&results.spec.document.source), folds_unused: !self.strict };
        publish(&destination, &results, &mut caveats, telling, files, !self.no_report)?;
        output::results(&out);
        if let Some((names, spec)) = removed {
            warn_of_removed(&names, &spec, &out);
        }
        Ok(if self.strict && caveats.any_doubt_stands() { Finding::Flagged } else { Finding::Fine })
    }

    /// Adds the experiments that `--only` left out, and warns of those that a full run would change.
    fn keep_others(&self, results: &mut Results, stored: Results) -> Result<()> {
        let mut warnings = Vec::new();
        for name in stored.provenance.keys().filter(|&name| !results.provenance.contains_key(name)) {
            warnings.extend(stale_sources(name, &stored, &results.spec, self.spec.folder(), self.spec.limits()));
        }
        for name in results.keep_others(stored)? {
            warnings.push(format!("kept the stored results of `{name}`, which come from another definition or model"));
        }
        output::warnings(&warnings);
        Ok(())
    }

    fn check_flags(&self, cache: Option<&Cache>) -> Result<()> {
        if self.executor == Executor::Slurm {
            ensure!(
                cache.is_some(),
                "Slurm tasks hand their results over through the cache; in place of `--no-cache`, name an empty `--cache-dir`"
            );
            ensure!(self.shard.is_none(), "`--executor slurm` cuts the work itself; drop `--shard`");
        } else {
            ensure!(
                self.tasks.is_none() && self.sbatch_arg.is_empty(),
                "`--tasks` and `--sbatch-arg` need `--executor slurm`"
            );
        }
        Ok(())
    }

    /// Every file that this run may write.
    fn paths(&self, plan: Points) -> Vec<String> {
        let mut paths = if self.no_report { Vec::new() } else { report::paths(plan) };
        paths.extend([RUNS_FILE, SUMMARY_FILE, SPEC_FILE, CAVEATS_FILE].map(str::to_owned));
        for &file in KeptFile::ALL {
            if plan.spec.experiments.iter().any(|experiment| experiment.keep.has(file.detail())) {
                paths.push(file.to_string());
            }
        }
        paths
    }

    fn compute(&self, plan: Points, outside: &Outside, cache: Option<&Cache>) -> Result<Vec<Vec<Metrics>>> {
        let worker = worker(cache)?;
        let mut work = Workload::new(plan, outside);
        if let Some(cache) = cache {
            work.load(cache);
            output::warnings(&edited_files(cache, outside));
            if self.executor == Executor::Slurm {
                let tasks = self.tasks.map(|tasks| tasks as usize);
                let request = slurm::Request {
                    spec: plan.spec,
                    only: &self.spec.only,
                    outside,
                    cache,
                    tasks,
                    sbatch_args: &self.sbatch_arg,
                    progress: output::progress(),
                };
                slurm::complete(&mut work, &request, output::status)?;
            }
        }
        let measured = work.measured_runs();
        let cached = work.known_runs() - measured;
        let computed = work.compute(&work.pending(), worker)?;
        if let Some((error, cache)) = computed.cache_error.zip(cache) {
            output::warning(&format!(
                "cannot write to the cache in {}, so these runs will not be reused: {error}",
                cache.root().display()
            ));
        }
        let from_files = if measured > 0 { format!(", and {measured} from data files") } else { String::new() };
        output::status(&format!(
            "Computed {}; {cached} came from the cache{from_files}.",
            counted(computed.runs, "run")
        ));
        Ok(work.into_runs())
    }
}

fn warn_of_removed(experiments: &[String], spec: &Path, folder: &Path) {
    let (spec, folder) = (spec.display().to_string(), folder.components().as_path().display().to_string());
    let beside = format!("{folder}-replaced");
    let command = shlex::try_join(["ibfd-pipeline", "run", &spec, "--out", &beside]).unwrap_or_default();
    output::warning(&format!(
        "removed the results of `{}` from {folder}, since this spec lacks them. `{command}` gets them back, \
         from the cache if it has their runs. To keep two studies apart, give each its own `name`",
        experiments.join("`, `")
    ));
}
