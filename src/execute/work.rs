//! The runs that a plan needs, which of them are known, and the jobs that compute the rest.

use super::cache::Appender;
use super::precision::{self, Progress};
use super::record::{self, CacheKey};
use super::{Cache, progress_bar};
use crate::backend::{Engine, Seed};
use crate::plan::{Point, Points};
use crate::spec::{Declared, Precision};
use crate::wlan::{Keep, Metrics};
use rayon::iter::{ParallelBridge, ParallelIterator};
use serde::{Deserialize, Serialize};
use std::collections::HashMap;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

/// Long enough to amortise a job, and short enough to share out evenly and to lose to a kill.
const JOB_NANOSECONDS: f64 = 5e6;
const MOST_RUNS_PER_JOB: u32 = 4096;

/// A piece of work that one process takes on.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Unit {
    pub point: usize,
    /// `None` for as many as `precision` turns out to need.
    pub runs: Option<Range<u32>>,
}

/// How this process computes.
#[derive(Clone, Copy)]
pub struct Worker<'a> {
    pub cache: Option<&'a Cache>,
    pub engine: Engine,
    pub shows_progress: bool,
}

#[derive(Default)]
pub struct Effort {
    pub runs: usize,
    /// Why some of them could not be cached.
    pub cache_error: Option<std::io::Error>,
}

/// The runs of one scenario, backend and seed, which several points may share.
struct Computation {
    key: CacheKey,
    seed: Seed,
    keep: Keep,
    most_runs: u32,
    points_left: u32,
    runs: Vec<Metrics>,
    known: Vec<bool>,
}

pub struct Work<'a> {
    points: &'a [Point],
    declared: &'a Declared,
    /// For each point, its computation and its stopping rule.
    needs: Vec<(usize, Option<&'a Precision>)>,
    computations: Vec<Computation>,
}

struct Job {
    point: usize,
    runs: Range<u32>,
    nanoseconds: f64,
}

impl Computation {
    fn is_known(&self, run: u32) -> bool {
        self.known.get(run as usize) == Some(&true)
    }

    /// Marks `run` as known, and returns its place.
    fn claim(&mut self, run: u32) -> &mut Metrics {
        let run = run as usize;
        if run >= self.runs.len() {
            // Doubling up to the known limit: a sweep may hold millions of these.
            if run >= self.runs.capacity() {
                self.runs
                    .reserve_exact((2 * run).clamp(run + 1, (self.most_runs as usize).max(run + 1)) - self.runs.len());
            }
            self.runs.resize(run + 1, Metrics::default());
            self.known.resize(run + 1, false);
        }
        self.known[run] = true;
        &mut self.runs[run]
    }
}

impl<'a> Work<'a> {
    pub fn new(plan: Points<'a>) -> Self {
        let experiments: HashMap<_, _> =
            plan.spec.experiments.iter().map(|experiment| (&experiment.name, experiment)).collect();
        let mut work = Self {
            points: plan.all,
            declared: &plan.spec.declared,
            needs: Vec::with_capacity(plan.all.len()),
            computations: Vec::new(),
        };
        let mut by_key = HashMap::new();
        for point in plan.all {
            let experiment = experiments[&point.experiment];
            let (seed, keep) =
                (experiment.seed, if point.backend.is_simulator() { experiment.keep } else { Keep::NOTHING });
            let key = CacheKey::new(point, seed, keep);
            let index = *by_key.entry(key).or_insert_with(|| {
                work.computations.push(Computation {
                    key,
                    seed,
                    keep,
                    most_runs: 0,
                    points_left: 0,
                    runs: Vec::new(),
                    known: Vec::new(),
                });
                work.computations.len() - 1
            });
            let precision = experiment.precision.as_ref().filter(|_| point.can_add_runs());
            let computation = &mut work.computations[index];
            computation.most_runs =
                computation.most_runs.max(precision.map_or(point.runs(), |precision| precision.max_runs));
            computation.points_left += 1;
            work.needs.push((index, precision));
        }
        work
    }

    pub fn load(&mut self, cache: &Cache) {
        let by_key: HashMap<CacheKey, usize> =
            self.computations.iter().map(|computation| computation.key).zip(0..).collect();
        cache.scan(|record| {
            if let Some(&index) = by_key.get(&record.key) {
                let computation = &mut self.computations[index];
                for (run, metrics) in (record.first_run..computation.most_runs).zip(record.runs()) {
                    *computation.claim(run) = metrics;
                }
            }
        });
    }

    /// The runs that a point has or, under `precision`, is known to need so far.
    pub fn wanted(&self, point: usize) -> u32 {
        let (index, precision) = self.needs[point];
        let (computation, first) = (&self.computations[index], self.points[point].runs());
        let known = computation.runs.iter().zip(&computation.known).map_while(|(run, known)| known.then_some(run));
        let scenario = &self.points[point].scenario;
        let values = |metric| known.map(move |run| self.declared.value(metric, scenario, run));
        match precision.map(|&precision| precision::progress(precision, first, values(precision.metric))) {
            Some(Progress::Settled { runs } | Progress::Wants { runs }) => runs,
            None => first,
        }
    }

    pub fn cached(&self, point: usize) -> usize {
        (0..self.wanted(point)).filter(|&run| self.computations[self.needs[point].0].is_known(run)).count()
    }

    /// Counting once a run that several points share.
    pub fn known_runs(&self) -> usize {
        self.computations.iter().flat_map(|computation| &computation.known).filter(|known| **known).count()
    }

    pub fn job_count(&self, unit: &Unit) -> usize {
        self.jobs(unit.point, self.runs_of(unit)).len()
    }

    /// All that is left to do, in pieces no larger than a job or one point under `precision`.
    pub fn pending(&self) -> Vec<Unit> {
        let mut covered = vec![0; self.computations.len()];
        let mut units = Vec::new();
        for (point, &(index, precision)) in self.needs.iter().enumerate() {
            if precision.is_some() {
                units.extend(Some(Unit { point, runs: None }).filter(|unit| !self.is_done(unit)));
                continue;
            }
            let wanted = self.wanted(point);
            units.extend(
                self.jobs(point, covered[index]..wanted).into_iter().map(|job| Unit { point, runs: Some(job.runs) }),
            );
            covered[index] = covered[index].max(wanted);
        }
        units
    }

    pub fn is_done(&self, unit: &Unit) -> bool {
        self.runs_of(unit).all(|run| self.computations[self.needs[unit.point].0].is_known(run))
    }

    /// Whether `unit` is part of this plan.
    pub fn has(&self, unit: &Unit) -> bool {
        self.points.get(unit.point).is_some_and(|point| unit.runs.as_ref().is_none_or(|runs| runs.end <= point.runs()))
    }

    pub fn nanoseconds(&self, unit: &Unit) -> f64 {
        let point = &self.points[unit.point];
        // How far precision will go is unknown: take the middle of its range, on a log scale.
        let guess = |precision: &Precision| (f64::from(precision.max_runs) * f64::from(point.runs())).sqrt();
        let runs = self.needs[unit.point].1.map_or(self.runs_of(unit).len() as f64, guess);
        runs * point.backend.cost(&point.scenario).nanoseconds_per_run
    }

    fn runs_of(&self, unit: &Unit) -> Range<u32> {
        unit.runs.clone().unwrap_or_else(|| 0..self.wanted(unit.point))
    }

    /// Cuts the unknown runs among `runs` into jobs.
    fn jobs(&self, point: usize, runs: Range<u32>) -> Vec<Job> {
        let cost = self.points[point].backend.cost(&self.points[point].scenario);
        let batches = (JOB_NANOSECONDS / (cost.nanoseconds_per_run * f64::from(cost.batch))) as u32;
        let size = (batches.max(1) * cost.batch).min(MOST_RUNS_PER_JOB) as usize;
        let mut jobs: Vec<Job> = Vec::new();
        for run in runs.filter(|&run| !self.computations[self.needs[point].0].is_known(run)) {
            match jobs.last_mut().filter(|job| job.runs.end == run && job.runs.len() < size) {
                Some(job) => (job.runs.end, job.nanoseconds) = (run + 1, job.nanoseconds + cost.nanoseconds_per_run),
                None => jobs.push(Job { point, runs: run..run + 1, nanoseconds: cost.nanoseconds_per_run }),
            }
        }
        jobs
    }

    /// Computes what `units` lack on rayon's threads, in rounds until `precision` asks for no more.
    pub fn compute(&mut self, units: &[Unit], worker: Worker) -> Effort {
        let mut effort = Effort::default();
        let mut appender = worker.cache.map(Cache::appender);
        let bar = if worker.shows_progress { progress_bar(0, "{percent}%") } else { indicatif::ProgressBar::hidden() };
        loop {
            // The stopping rule must not read runs that are claimed and not yet computed, so it goes first.
            let wanted: Vec<_> = units.iter().map(|unit| (unit.point, self.runs_of(unit))).collect();
            let mut jobs: Vec<Job> = wanted.into_iter().flat_map(|(point, runs)| self.claim(point, runs)).collect();
            if jobs.is_empty() {
                if let Some(Err(error)) = appender.as_mut().map(Appender::close) {
                    effort.cache_error = Some(error);
                }
                return effort;
            }
            jobs.sort_by(|a, b| b.nanoseconds.total_cmp(&a.nanoseconds));
            bar.inc_length(jobs.iter().map(|job| job.nanoseconds as u64).fold(0, u64::saturating_add));

            let identities: Vec<_> = jobs
                .iter()
                .map(|job| self.needs[job.point].0)
                .map(|index| {
                    (self.computations[index].key, self.computations[index].seed, self.computations[index].keep)
                })
                .collect();
            let shared = Mutex::new((&mut self.computations, &mut appender, &mut effort));
            jobs.into_iter().zip(identities).par_bridge().for_each(|(job, (key, seed, keep))| {
                let point = &self.points[job.point];
                let runs = point.backend.evaluate_keeping(&point.scenario, seed, job.runs.clone(), worker.engine, keep);
                let record = worker.cache.map(|_| record::encode(key, job.runs.start, &runs));

                let (computations, appender, effort) = &mut *shared.lock().unwrap_or_else(PoisonError::into_inner);
                computations[self.needs[job.point].0].runs[job.runs.start as usize..job.runs.end as usize]
                    .clone_from_slice(&runs);
                effort.runs += runs.len();
                if let Some(Err(error)) =
                    appender.as_mut().zip(record).map(|(appender, record)| appender.append(&record))
                {
                    (**appender, effort.cache_error) = (None, Some(error));
                }
                bar.inc(job.nanoseconds as u64);
            });
        }
    }

    /// The jobs for `runs`, which no later call hands out again.
    fn claim(&mut self, point: usize, runs: Range<u32>) -> Vec<Job> {
        let jobs = self.jobs(point, runs);
        for run in jobs.iter().flat_map(|job| job.runs.clone()) {
            self.computations[self.needs[point].0].claim(run);
        }
        jobs
    }

    /// Each point's runs. Nothing may be pending.
    pub fn into_runs(mut self) -> Vec<Vec<Metrics>> {
        let points = 0..self.points.len();
        let take = |point: usize| {
            let count = self.wanted(point) as usize;
            let computation = &mut self.computations[self.needs[point].0];
            computation.points_left -= 1;
            let mut runs = if computation.points_left == 0 {
                std::mem::take(&mut computation.runs)
            } else {
                computation.runs.clone()
            };
            runs.truncate(count);
            runs.iter_mut().for_each(|run| self.declared.derive(&self.points[point].scenario, run));
            runs
        };
        points.map(take).collect()
    }
}
