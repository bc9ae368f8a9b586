//! The runs that a plan needs, which of them are known, and the jobs that compute the rest.

use super::Cache;
use super::compute::{Computer, Finished, Job, Recipe, Worker};
use super::precision::{self, Progress};
use super::record::CacheKey;
use crate::outside::Outside;
use crate::plan::Points;
use crate::spec::Precision;
use crate::wlan::{Keep, Metrics};
use anyhow::Result;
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

/// What `Work::compute` did.
pub struct Computed {
    pub runs: usize,
    /// Why some of them could not be cached.
    pub cache_error: Option<std::io::Error>,
}

/// The runs of one scenario, backend and seed, which several points may share.
struct RunSet {
    recipe: Recipe,
    most_runs: u32,
    points_left: u32,
    runs: Vec<Metrics>,
    known: Vec<bool>,
}

pub struct Work<'a> {
    plan: Points<'a>,
    outside: &'a Outside,
    /// For each point, its set of runs and its stopping rule.
    needs: Vec<(usize, Option<&'a Precision>)>,
    sets: Vec<RunSet>,
}

impl RunSet {
    fn is_known(&self, run: u32) -> bool {
        self.known.get(run as usize) == Some(&true)
    }

    /// Runs beyond `most_runs` are left out.
    fn store(&mut self, first_run: u32, runs: impl Iterator<Item = Metrics>) {
        for (run, metrics) in (first_run as usize..self.most_runs as usize).zip(runs) {
            if run >= self.runs.capacity() {
                // Doubling up to the known limit: a sweep may hold millions of these.
                self.runs.reserve_exact((2 * run).clamp(run + 1, self.most_runs as usize) - self.runs.len());
            }
            if run >= self.runs.len() {
                self.runs.resize(run + 1, Metrics::default());
                self.known.resize(run + 1, false);
            }
            (self.runs[run], self.known[run]) = (metrics, true);
        }
    }
}

impl<'a> Work<'a> {
    pub fn new(plan: Points<'a>, outside: &'a Outside) -> Self {
        let experiments: HashMap<_, _> =
            plan.spec.experiments.iter().map(|experiment| (&experiment.name, experiment)).collect();
        let mut work = Self { plan, outside, needs: Vec::with_capacity(plan.all.len()), sets: Vec::new() };
        let mut by_key = HashMap::new();
        for (number, point) in plan.all.iter().enumerate() {
            let experiment = experiments[&point.experiment];
            let keep = if point.backend.is_simulator() { experiment.keep } else { Keep::NOTHING };
            let key = match outside.measured(number) {
                Some(_) => CacheKey::of_measured(number),
                None => CacheKey::new(point, experiment.seed, keep, &plan.spec.declared, outside.digest(point.backend)),
            };
            let index = *by_key.entry(key).or_insert(work.sets.len());
            if index == work.sets.len() {
                let recipe = Recipe { key, seed: experiment.seed, keep };
                work.sets.push(RunSet { recipe, most_runs: 0, points_left: 0, runs: Vec::new(), known: Vec::new() });
            }
            let precision = experiment.precision.as_ref().filter(|_| point.can_add_runs());
            let set = &mut work.sets[index];
            set.most_runs = set.most_runs.max(precision.map_or(point.runs(), |precision| precision.max_runs));
            set.points_left += 1;
            set.store(0, outside.measured(number).unwrap_or(&[]).iter().cloned());
            work.needs.push((index, precision));
        }
        work
    }

    pub fn load(&mut self, cache: &Cache) {
        let by_key: HashMap<CacheKey, usize> = self.sets.iter().map(|set| set.recipe.key).zip(0..).collect();
        cache.scan(|record| {
            if let Some(&index) = by_key.get(&record.key) {
                self.sets[index].store(record.first_run, record.runs());
            }
        });
    }

    /// The runs that a point has or, under `precision`, is known to need so far.
    pub fn wanted(&self, point: usize) -> u32 {
        let (index, precision) = self.needs[point];
        let (set, first) = (&self.sets[index], self.plan.all[point].runs());
        let known = set.runs.iter().zip(&set.known).map_while(|(run, known)| known.then_some(run));
        let scenario = &self.plan.all[point].scenario;
        let values = |metric| known.map(move |run| self.plan.spec.declared.value(metric, scenario, run));
        match precision.map(|&precision| precision::progress(precision, first, values(precision.metric))) {
            Some(Progress::Settled { runs } | Progress::Wants { runs }) => runs,
            None => first,
        }
    }

    pub fn cached(&self, point: usize) -> usize {
        (0..self.wanted(point)).filter(|&run| self.sets[self.needs[point].0].is_known(run)).count()
    }

    /// Counting once a run that several points share.
    pub fn known_runs(&self) -> usize {
        self.sets.iter().flat_map(|set| &set.known).filter(|known| **known).count()
    }

    pub fn measured_runs(&self) -> usize {
        (0..self.needs.len()).filter_map(|point| self.outside.measured(point)).map(<[Metrics]>::len).sum()
    }

    pub fn job_count(&self, unit: &Unit) -> usize {
        self.jobs(unit.point, self.runs_of(unit)).len()
    }

    /// All that is left to do, in pieces no larger than a job or one point under `precision`.
    pub fn pending(&self) -> Vec<Unit> {
        let mut covered = vec![0; self.sets.len()];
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
        self.runs_of(unit).all(|run| self.sets[self.needs[unit.point].0].is_known(run))
    }

    /// Whether `unit` is part of this plan.
    pub fn has(&self, unit: &Unit) -> bool {
        self.plan
            .all
            .get(unit.point)
            .is_some_and(|point| unit.runs.as_ref().is_none_or(|runs| runs.end <= point.runs()))
    }

    pub fn nanoseconds(&self, unit: &Unit) -> f64 {
        let point = &self.plan.all[unit.point];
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
        let cost = self.plan.all[point].backend.cost(&self.plan.all[point].scenario);
        let batches = (JOB_NANOSECONDS / (cost.nanoseconds_per_run * f64::from(cost.batch))) as u32;
        let size = (batches.max(1) * cost.batch).min(MOST_RUNS_PER_JOB) as usize;
        let recipe = self.sets[self.needs[point].0].recipe;
        let mut jobs: Vec<Job> = Vec::new();
        for run in runs.filter(|&run| !self.sets[self.needs[point].0].is_known(run)) {
            match jobs.last_mut().filter(|job| job.runs.end == run && job.runs.len() < size) {
                Some(job) => (job.runs.end, job.nanoseconds) = (run + 1, job.nanoseconds + cost.nanoseconds_per_run),
                None => jobs.push(Job { point, runs: run..run + 1, nanoseconds: cost.nanoseconds_per_run, recipe }),
            }
        }
        jobs
    }

    /// Computes what `units` lack, in rounds until `precision` asks for no more.
    pub fn compute(&mut self, units: &[Unit], worker: Worker) -> Result<Computed> {
        let computer = Computer::new(self.plan, self.outside, worker);
        let known_before = self.known_runs();
        let mut outcome = Ok(());
        while outcome.is_ok() {
            let jobs = self.next_round(units);
            if jobs.is_empty() {
                break;
            }
            let sets = Mutex::new(&mut self.sets);
            outcome = computer.compute(jobs, |Finished { point, first_run, runs }| {
                let mut sets = sets.lock().unwrap_or_else(PoisonError::into_inner);
                // A copy has no spare capacity.
                sets[self.needs[point].0].store(first_run, runs.iter().cloned());
            });
        }
        let cache_error = computer.close();
        outcome.map(|()| Computed { runs: self.known_runs() - known_before, cache_error })
    }

    /// Each run that `units` lack is in one job, even if several points share it.
    fn next_round(&self, units: &[Unit]) -> Vec<Job> {
        let mut wanted: Vec<_> =
            units.iter().map(|unit| (self.needs[unit.point].0, self.runs_of(unit), unit.point)).collect();
        wanted.sort_by_key(|(set, runs, _)| (*set, runs.start));
        let (mut jobs, mut covered) = (Vec::new(), vec![0; self.sets.len()]);
        for (set, runs, point) in wanted {
            jobs.extend(self.jobs(point, runs.start.max(covered[set])..runs.end));
            covered[set] = covered[set].max(runs.end);
        }
        jobs
    }

    /// Each point's runs. Nothing may be pending.
    pub fn into_runs(mut self) -> Vec<Vec<Metrics>> {
        let points = 0..self.plan.all.len();
        let take = |point: usize| {
            let count = self.wanted(point) as usize;
            let set = &mut self.sets[self.needs[point].0];
            set.points_left -= 1;
            let mut runs = if set.points_left == 0 { std::mem::take(&mut set.runs) } else { set.runs.clone() };
            runs.truncate(count);
            runs.iter_mut().for_each(|run| self.plan.spec.declared.derive(&self.plan.all[point].scenario, run));
            runs
        };
        points.map(take).collect()
    }
}
