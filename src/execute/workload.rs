//! Decides which runs a plan still needs, and cuts them into jobs.
//!
//! A *job* is what one thread computes in one go. An *assignment* is what one process is given: on Slurm or in a
//! shard, some of them, and otherwise all.

use super::compute::{Computer, Finished, Job, Recipe, Worker};
use super::record::CacheKey;
use super::store::RunStore;
use super::{Cache, precision};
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

/// Some runs of one point.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Assignment {
    pub point: usize,
    /// `None` for as many as `precision` turns out to need.
    pub runs: Option<Range<u32>>,
}

/// What `Workload::compute` did.
pub struct Computed {
    pub runs: usize,
    /// Why some of them could not be cached.
    pub cache_error: Option<std::io::Error>,
}

pub struct Workload<'a> {
    plan: Points<'a>,
    outside: &'a Outside,
    /// By point. `None` for a fixed number of runs.
    stopping_rules: Vec<Option<&'a Precision>>,
    store: RunStore,
}

impl<'a> Workload<'a> {
    pub fn new(plan: Points<'a>, outside: &'a Outside) -> Self {
        let experiments: HashMap<_, _> =
            plan.spec.experiments.iter().map(|experiment| (&experiment.name, experiment)).collect();
        let (mut store, mut stopping_rules) = (RunStore::default(), Vec::with_capacity(plan.all.len()));
        for (number, point) in plan.all.iter().enumerate() {
            let experiment = experiments[&point.experiment];
            let keep = if point.backend.is_simulator() { experiment.keep } else { Keep::NOTHING };
            let given = outside.given_to_program(plan, number, experiment.seed);
            let key = match outside.measured(number) {
                Some(_) => CacheKey::of_measured(number),
                None => CacheKey::new(point, experiment.seed, keep, &plan.spec.declared, given.as_deref()),
            };
            let precision = experiment.precision.as_ref().filter(|_| point.can_add_runs());
            let most_runs = precision.map_or(point.runs(), |precision| precision.max_runs);
            store.add_point(Recipe { key, seed: experiment.seed, keep }, most_runs);
            if let Some(measured) = outside.measured(number) {
                store.insert(number, 0, measured.runs());
            }
            stopping_rules.push(precision);
        }
        Self { plan, outside, stopping_rules, store }
    }

    pub fn load(&mut self, cache: &Cache) {
        self.store.load(cache);
    }

    /// The runs that a point has or, under `precision`, is known to need so far.
    pub fn wanted(&self, point: usize) -> u32 {
        let (scenario, first) = (&self.plan.all[point].scenario, self.plan.all[point].runs());
        let Some(&precision) = self.stopping_rules[point] else { return first };
        let known = self.store.of(point).leading_runs();
        let values = known.map(|run| self.plan.spec.declared.value(precision.metric, scenario, run));
        precision::runs_wanted(precision, first, values)
    }

    pub fn cached(&self, point: usize) -> usize {
        (0..self.wanted(point)).filter(|&run| self.store.of(point).is_known(run)).count()
    }

    /// Counting once a run that several points share.
    pub fn known_runs(&self) -> usize {
        self.store.known_runs()
    }

    pub fn measured_runs(&self) -> usize {
        (0..self.plan.all.len()).filter_map(|point| self.outside.measured(point)).map(|measured| measured.count()).sum()
    }

    pub fn job_count(&self, assignment: &Assignment) -> usize {
        self.jobs(assignment.point, self.runs_of(assignment)).len()
    }

    /// All that is left to do, in pieces no larger than a job or one point under `precision`.
    pub fn pending(&self) -> Vec<Assignment> {
        // By set: the runs below this are assigned already.
        let mut covered = vec![0; self.store.set_count()];
        let mut assignments = Vec::new();
        for (point, rule) in self.stopping_rules.iter().enumerate() {
            let (set, whole) = (self.store.set_number(point), Assignment { point, runs: None });
            if rule.is_none() {
                let wanted = self.wanted(point);
                let jobs = self.jobs(point, covered[set]..wanted);
                assignments.extend(jobs.into_iter().map(|job| Assignment { point, runs: Some(job.runs) }));
                covered[set] = covered[set].max(wanted);
            } else if !self.is_done(&whole) {
                assignments.push(whole);
            }
        }
        assignments
    }

    pub fn is_done(&self, assignment: &Assignment) -> bool {
        self.runs_of(assignment).all(|run| self.store.of(assignment.point).is_known(run))
    }

    /// Whether `assignment` is part of this plan.
    pub fn has(&self, assignment: &Assignment) -> bool {
        self.plan
            .all
            .get(assignment.point)
            .is_some_and(|point| assignment.runs.as_ref().is_none_or(|runs| runs.end <= point.runs()))
    }

    pub fn nanoseconds(&self, assignment: &Assignment) -> f64 {
        let point = &self.plan.all[assignment.point];
        // How far precision will go is unknown: take the middle of its range, on a log scale.
        let guess = |precision: &Precision| (f64::from(precision.max_runs) * f64::from(point.runs())).sqrt();
        let runs = self.stopping_rules[assignment.point].map_or(self.runs_of(assignment).len() as f64, guess);
        runs * point.backend.cost(&point.scenario).nanoseconds_per_run
    }

    fn runs_of(&self, assignment: &Assignment) -> Range<u32> {
        assignment.runs.clone().unwrap_or_else(|| 0..self.wanted(assignment.point))
    }

    /// Cuts the unknown runs among `runs` into jobs.
    fn jobs(&self, point: usize, runs: Range<u32>) -> Vec<Job> {
        let cost = self.plan.all[point].backend.cost(&self.plan.all[point].scenario);
        let batches = (JOB_NANOSECONDS / (cost.nanoseconds_per_run * f64::from(cost.batch))) as u32;
        let size = (batches.max(1) * cost.batch).min(MOST_RUNS_PER_JOB) as usize;
        let recipe = self.store.of(point).recipe;
        let mut jobs: Vec<Job> = Vec::new();
        for run in runs.filter(|&run| !self.store.of(point).is_known(run)) {
            match jobs.last_mut().filter(|job| job.runs.end == run && job.runs.len() < size) {
                Some(job) => {
                    job.runs.end += 1;
                    job.nanoseconds += cost.nanoseconds_per_run;
                }
                None => jobs.push(Job { point, runs: run..run + 1, nanoseconds: cost.nanoseconds_per_run, recipe }),
            }
        }
        jobs
    }

    /// Computes what `assignments` lack, in rounds until `precision` asks for no more.
    pub fn compute(&mut self, assignments: &[Assignment], worker: Worker) -> Result<Computed> {
        let computer = Computer::new(self.plan, self.outside, worker);
        let known_before = self.known_runs();
        let mut outcome = Ok(());
        while outcome.is_ok() {
            let jobs = self.next_round(assignments);
            if jobs.is_empty() {
                break;
            }
            let store = Mutex::new(&mut self.store);
            outcome = computer.compute(jobs, |Finished { point, first_run, runs }| {
                // A copy has no spare capacity.
                store.lock().unwrap_or_else(PoisonError::into_inner).insert(point, first_run, runs.iter().cloned());
            });
        }
        let cache_error = computer.close();
        outcome.map(|()| Computed { runs: self.known_runs() - known_before, cache_error })
    }

    /// Each run that `assignments` lack is in one job, even if several points share it.
    fn next_round(&self, assignments: &[Assignment]) -> Vec<Job> {
        let mut wanted: Vec<_> = assignments
            .iter()
            .map(|assignment| (self.store.set_number(assignment.point), self.runs_of(assignment), assignment.point))
            .collect();
        wanted.sort_by_key(|(set, runs, _)| (*set, runs.start));
        let (mut jobs, mut covered) = (Vec::new(), vec![0; self.store.set_count()]);
        for (set, runs, point) in wanted {
            jobs.extend(self.jobs(point, runs.start.max(covered[set])..runs.end));
            covered[set] = covered[set].max(runs.end);
        }
        jobs
    }

    /// Each point's runs, with their formulas worked out. Nothing may be pending.
    pub fn into_runs(mut self) -> Vec<Vec<Metrics>> {
        let mut by_point = Vec::with_capacity(self.plan.all.len());
        for (number, point) in self.plan.all.iter().enumerate() {
            let mut runs = self.store.take(number, self.wanted(number));
            for run in &mut runs {
                self.plan.spec.declared.derive(&point.scenario, run);
            }
            by_point.push(runs);
        }
        by_point
    }
}
