//! Computes jobs on rayon's threads, or has programs do so, and caches each result as it comes.

use super::cache::Appender;
use super::record::{self, CacheKey};
use super::{Cache, Progress, file_notes};
use crate::backend::{Backend, Engine, Seed};
use crate::outside::{Batch, Inquiry, Outside, Request};
use crate::plan::{Points, group_by};
use crate::wlan::{Keep, Metrics};
use anyhow::{Result, anyhow};
use indicatif::ProgressBar;
use rayon::iter::{ParallelBridge, ParallelIterator};
use std::collections::HashMap;
use std::io;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

const MOST_RUNS_PER_PROCESS: usize = 4096;

/// How this process computes.
#[derive(Clone, Copy)]
pub struct Worker<'a> {
    pub cache: Option<&'a Cache>,
    pub engine: Engine,
    pub progress: Progress,
}

/// Consecutive runs of one point, for one thread.
pub struct Job {
    pub point: usize,
    pub runs: Range<u32>,
    pub nanoseconds: f64,
    pub recipe: Recipe,
}

/// What decides a point's runs, besides the point.
#[derive(Clone, Copy)]
pub struct Recipe {
    pub key: CacheKey,
    pub seed: Seed,
    pub keep: Keep,
}

/// Consecutive runs of one point, computed.
pub struct Finished {
    pub point: usize,
    pub first_run: u32,
    pub runs: Vec<Metrics>,
}

pub struct Computer<'a> {
    plan: Points<'a>,
    outside: &'a Outside,
    cache: Option<&'a Cache>,
    engine: Engine,
    bar: ProgressBar,
    /// `None` without a cache, and the error once a write has failed.
    appender: Option<Mutex<io::Result<Appender<'a>>>>,
}

impl<'a> Computer<'a> {
    pub fn new(plan: Points<'a>, outside: &'a Outside, worker: Worker<'a>) -> Self {
        Self {
            plan,
            outside,
            cache: worker.cache,
            engine: worker.engine,
            bar: worker.progress.start(0, "{percent}%"),
            appender: worker.cache.map(|cache| Mutex::new(Ok(cache.appender()))),
        }
    }

    /// `store` gets each result, on any thread. Programs go first, since they are the likeliest to fail.
    pub fn compute(&self, jobs: Vec<Job>, store: impl Fn(Finished) + Sync) -> Result<()> {
        self.bar.inc_length(jobs.iter().map(|job| job.nanoseconds as u64).fold(0, u64::saturating_add));
        let (theirs, mut ours): (Vec<Job>, Vec<Job>) = jobs.into_iter().partition(|job| self.backend_of(job).is_own());
        for (backend, jobs) in group_by(theirs, |job| self.backend_of(job)) {
            let ask = || self.ask_program(backend, &jobs, &store);
            match self.cache.zip(self.outside.programs().get(&backend)) {
                Some((cache, sources)) => file_notes::noting(cache, sources, ask)?,
                None => ask()?,
            }
        }
        ours.sort_by(|a, b| b.nanoseconds.total_cmp(&a.nanoseconds));
        ours.into_iter().par_bridge().try_for_each(|job| self.evaluate(&job).map(&store))
    }

    /// Why some runs could not be cached.
    pub fn close(self) -> Option<io::Error> {
        let appender = self.appender?.into_inner().unwrap_or_else(PoisonError::into_inner);
        appender.and_then(|mut appender| appender.close()).err()
    }

    fn backend_of(&self, job: &Job) -> Backend {
        self.plan.all[job.point].backend
    }

    fn evaluate(&self, job: &Job) -> Result<Finished> {
        let (point, Recipe { key, seed, keep }) = (&self.plan.all[job.point], job.recipe);
        let runs = point.backend.evaluate_keeping(&point.scenario, seed, job.runs.clone(), self.engine, keep);
        let runs = runs.map_err(|fault| {
            let point = self.plan.describe(job.point);
            anyhow!("{fault} (in {point})\nA rule must give a finite number; guard it with `if`, `min` or `max`.")
        })?;
        self.bar.inc(job.nanoseconds as u64);
        Ok(self.cached(key, Finished { point: job.point, first_run: job.runs.start, runs }))
    }

    /// Runs are dealt to the processes in turn, so that each gets its share of the costly points.
    fn ask_program(&self, backend: Backend, jobs: &[Job], store: &(impl Fn(Finished) + Sync)) -> Result<()> {
        let runs: Vec<(&Job, u32)> = jobs.iter().flat_map(|job| job.runs.clone().map(move |run| (job, run))).collect();
        let threads = rayon::current_num_threads();
        let processes = runs.len().div_ceil(MOST_RUNS_PER_PROCESS).next_multiple_of(threads).min(runs.len());
        let nanoseconds_per_run = jobs[0].nanoseconds as u64 / jobs[0].runs.len() as u64;
        let keys: HashMap<usize, CacheKey> = jobs.iter().map(|job| (job.point, job.recipe.key)).collect();
        let on_answer = || self.bar.inc(nanoseconds_per_run);
        let on_confirmed = |Request { point, run, .. }, answer| {
            store(self.cached(keys[&point], Finished { point, first_run: run, runs: vec![answer] }));
        };
        let batch = Batch::new(self.plan, self.outside)?;
        (0..processes).par_bridge().for_each(|first| {
            let share = runs.iter().skip(first).step_by(processes);
            let requests: Vec<Request> =
                share.map(|&(job, run)| Request { point: job.point, run, seed: job.recipe.seed }).collect();
            batch.ask(Inquiry { backend, requests: &requests, on_answer: &on_answer, on_confirmed: &on_confirmed });
        });
        batch.finish()
    }

    fn cached(&self, key: CacheKey, finished: Finished) -> Finished {
        if let Some(appender) = &self.appender {
            let record = record::encode(key, finished.first_run, &finished.runs);
            let mut appender = appender.lock().unwrap_or_else(PoisonError::into_inner);
            if let Ok(open) = &mut *appender
                && let Err(error) = open.append(&record)
            {
                *appender = Err(error);
            }
        }
        finished
    }
}
