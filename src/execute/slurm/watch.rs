//! Follows a submitted array to its end, and gathers its runs.

use super::commands::{JobId, Slurm, Task};
use super::{Order, Submission};
use crate::execute::{Cache, Progress, Workload};
use crate::tabular::counted;
use anyhow::{Result, bail};
use std::collections::HashSet;
use std::time::{Duration, Instant};

const SHORTEST_PAUSE: Duration = Duration::from_millis(500);
/// Polling slows to this, to spare the controller.
const LONGEST_PAUSE: Duration = Duration::from_secs(30);
/// Longer than a controller takes to restart, or to hand over to its backup.
const LONGEST_OUTAGE: Duration = Duration::from_secs(30 * 60);
/// A task may be requeued after its clean-up. One that takes longer is stuck.
const LONGEST_CLEAN_UP: Duration = Duration::from_secs(5 * 60);
/// How long a network file system may take to show a finished task's results.
const SETTLING_TIME: Duration = Duration::from_secs(60);

pub struct Array<'a> {
    pub slurm: &'a Slurm<'a>,
    pub submission: &'a Submission,
    pub cache: &'a Cache,
    pub job: JobId,
    pub order: Order,
}

impl Array<'_> {
    /// Returns once no task can compute any more, or the cache has all the work.
    pub fn wait(&self, work: &mut Workload, progress: Progress) -> Result<()> {
        let (job, tasks) = (self.job, self.order.tasks.len());
        let bar = progress.start(tasks as u64, "{pos}/{len} tasks");
        let tell = |line: &str| bar.suspend(|| (self.slurm.tell)(line));
        let start = Instant::now();
        let (mut last_busy, mut outage_began, mut reasons_told) = (start, None, HashSet::new());
        loop {
            self.slurm.interrupt.pause((start.elapsed() / 10).clamp(SHORTEST_PAUSE, LONGEST_PAUSE));
            let listing = self.slurm.active_tasks(self.submission.job_name());
            if self.slurm.interrupt.take() {
                self.slurm.cancel(job)?;
                bail!("interrupted: cancelled Slurm job {job}; the same command resumes from what was finished");
            }
            let mut active = match listing {
                Ok(active) => active,
                Err(_) if self.has_everything(work) => return Ok(()),
                Err(error) if outage_began.is_some_and(|began: Instant| began.elapsed() > LONGEST_OUTAGE) => {
                    return Err(
                        error.context(format!("lost sight of Slurm job {job}; the same command picks it up again"))
                    );
                }
                Err(error) => {
                    if outage_began.is_none() {
                        tell(&format!("{error}. Trying again for up to {} minutes.", LONGEST_OUTAGE.as_secs() / 60));
                        outage_began = Some(Instant::now());
                    }
                    continue;
                }
            };
            outage_began = None;
            active.retain(|task| task.job == job);
            if !active.iter().all(Task::is_completing) {
                last_busy = Instant::now();
            } else if active.is_empty() || last_busy.elapsed() > LONGEST_CLEAN_UP || self.has_everything(work) {
                return Ok(());
            }
            for task in active.iter().filter(|task| task.is_pending() && task.reason != "None") {
                if reasons_told.insert(task.reason.clone()) {
                    tell(&format!("Slurm job {job} is waiting: {}{}.", task.reason, advice(&task.reason)));
                }
            }
            bar.set_position(tasks.saturating_sub(active.len()) as u64);
            bar.set_message(format!("({} running)", active.iter().filter(|task| task.is_running()).count()));
        }
    }

    fn has_everything(&self, work: &mut Workload) -> bool {
        work.load(self.cache);
        work.pending().is_empty()
    }

    /// The cache, and not a task's exit status, says whether its work is done.
    pub fn gather(&self, work: &mut Workload) -> Result<()> {
        if self.has_everything(work) {
            return Ok(());
        }
        let (start, ended) = (Instant::now(), self.slurm.known_tasks(self.job));
        let ending = |index: usize| ended.iter().find(|task| task.index == Some(index));
        loop {
            let unfinished = self.unfinished_tasks(work);
            let may_yet_show =
                !unfinished.is_empty() && unfinished.iter().all(|&index| ending(index).is_some_and(Task::is_completed));
            if !may_yet_show || start.elapsed() > SETTLING_TIME || self.slurm.interrupt.is_pressed() {
                let lines: String = unfinished.iter().map(|&index| self.describe(index, ending(index))).collect();
                bail!(
                    "{} of {} left work undone; the same command submits only what is missing{lines}",
                    unfinished.len(),
                    counted(self.order.tasks.len(), "Slurm task")
                );
            }
            self.slurm.interrupt.pause(Duration::from_secs(2));
            if self.has_everything(work) {
                return Ok(());
            }
        }
    }

    fn unfinished_tasks(&self, work: &Workload) -> Vec<usize> {
        let tasks = self.order.tasks.iter().enumerate();
        let unfinished = tasks.filter(|(_, assignments)| {
            !assignments.iter().all(|assignment| work.has(assignment) && work.is_done(assignment))
        });
        unfinished.map(|(index, _)| index).collect()
    }

    fn describe(&self, index: usize, ending: Option<&Task>) -> String {
        let log = self.submission.log(self.job, index);
        let state = ending.map_or("CANCELLED or forgotten by Slurm", |task| &task.state);
        let lead = if log.exists() { "log:" } else { "it left no log at" };
        format!("\n  task {}_{index}: {state}; {lead} {}", self.job, log.display())
    }
}

/// For the reasons that waiting does not cure.
fn advice(reason: &str) -> &'static str {
    let never_fits =
        ["PartitionTimeLimit", "PartitionNodeLimit", "PartitionConfig", "BadConstraints", "PerJob", "Invalid"];
    if never_fits.iter().any(|word| reason.contains(word)) {
        ". It asks for more than it may have, and will not start; press Ctrl-C, and change `--sbatch-arg`"
    } else {
        ""
    }
}
