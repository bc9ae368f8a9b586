//! Fills the cache with one Slurm job array. docs/slurm.md lists what this assumes of Slurm.

mod commands;
mod submission;

pub use submission::{Order, Submission};

use super::{Cache, Work, progress_bar, shard};
use crate::spec::Spec;
use crate::tabular::counted;
use anyhow::{Context, Result, bail};
use commands::{JobId, Task};
use signal_hook::consts::SIGINT;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Without `--tasks`, a task gets about this much work, up to `MOST_DEFAULT_TASKS` of them.
const TASK_NANOSECONDS: f64 = 30e9;
const MOST_DEFAULT_TASKS: usize = 100;
/// Polling slows to this, to spare the controller.
const LONGEST_PAUSE: Duration = Duration::from_secs(30);
const MOST_FAILED_POLLS: u32 = 10;
/// How long a network file system may take to show a finished task's results.
const SETTLING_TIME: Duration = Duration::from_secs(60);

pub struct Request<'a> {
    pub spec: &'a Spec,
    pub only: &'a [String],
    pub cache: &'a Cache,
    pub tasks: Option<usize>,
    pub sbatch_args: &'a [String],
}

/// Ctrl-C sets a flag while this lives, and ends the process again afterwards.
struct Interrupt {
    pressed: Arc<AtomicBool>,
    released: Arc<AtomicBool>,
}

impl Interrupt {
    fn catch() -> std::io::Result<Self> {
        let interrupt = Self { pressed: Arc::default(), released: Arc::default() };
        signal_hook::flag::register_conditional_default(SIGINT, interrupt.released.clone())?;
        signal_hook::flag::register(SIGINT, interrupt.pressed.clone())?;
        Ok(interrupt)
    }

    /// Returns whether Ctrl-C cut the pause short.
    fn pause(&self, length: Duration) -> bool {
        let start = Instant::now();
        while start.elapsed() < length && !self.pressed.load(Ordering::SeqCst) {
            std::thread::sleep(Duration::from_millis(50));
        }
        self.pressed.load(Ordering::SeqCst)
    }
}

impl Drop for Interrupt {
    fn drop(&mut self) {
        self.released.store(true, Ordering::SeqCst);
    }
}

/// Returns once nothing of `work` is pending. `tell` gets a line for the user at each step.
pub fn complete(work: &mut Work, request: &Request, tell: impl Fn(&str)) -> Result<()> {
    commands::refuse_reserved(request.sbatch_args)?;
    if work.pending().is_empty() {
        return Ok(());
    }
    let submission = Submission::of(request)?;
    let lock = submission.lock();
    let interrupt = Interrupt::catch()?;
    // Found by name, so an array is picked up even if its submitter died before learning its number.
    let job = match commands::active_tasks(submission.job_name())?.first() {
        Some(task) => {
            tell(&format!("Picking up Slurm job {}, which is already submitted.", task.job));
            task.job
        }
        None => {
            work.load(request.cache);
            let Some((job, tasks)) = submit(work, request, &submission)? else { return Ok(()) };
            tell(&format!(
                "Submitted Slurm job {job} with {}. Logs: {}",
                counted(tasks, "task"),
                submission.folder().display()
            ));
            job
        }
    };
    let order = submission.order()?;
    drop(lock);
    wait(&submission, job, order.tasks.len(), &interrupt)?;
    drop(interrupt);
    gather(work, request.cache, &submission, job, &order)
}

fn submit(work: &Work, request: &Request, submission: &Submission) -> Result<Option<(JobId, usize)>> {
    let units = work.pending();
    if units.is_empty() {
        return Ok(None);
    }
    let nanoseconds: f64 = units.iter().map(|unit| work.nanoseconds(unit)).sum();
    let wanted = request.tasks.unwrap_or(((nanoseconds / TASK_NANOSECONDS) as usize).clamp(1, MOST_DEFAULT_TASKS));
    let tasks = shard::split(work, units, wanted.min(commands::array_limit()?));
    let count = tasks.len();
    let script = submission
        .write(request, tasks)
        .with_context(|| format!("cannot write to {}", submission.folder().display()))?;
    Ok(Some((commands::submit(submission, &script, count, request.sbatch_args)?, count)))
}

fn wait(submission: &Submission, job: JobId, tasks: usize, interrupt: &Interrupt) -> Result<()> {
    let bar = progress_bar(tasks as u64, "{pos}/{len} tasks");
    let (start, mut failed_polls) = (Instant::now(), 0);
    loop {
        if interrupt.pause((start.elapsed() / 10).clamp(Duration::from_millis(500), LONGEST_PAUSE)) {
            commands::cancel(job)?;
            bail!("interrupted: cancelled Slurm job {job}; the same command resumes from what was finished");
        }
        match commands::active_tasks(submission.job_name()) {
            Ok(active) if active.iter().all(|task| task.job != job) => return Ok(()),
            Ok(active) => {
                failed_polls = 0;
                bar.set_position(tasks.saturating_sub(active.len()) as u64);
                bar.set_message(format!("({} running)", active.iter().filter(|task| task.is_running()).count()));
            }
            Err(_) if failed_polls < MOST_FAILED_POLLS => failed_polls += 1,
            Err(error) => {
                return Err(error.context(format!("lost sight of Slurm job {job}; the same command picks it up again")));
            }
        }
    }
}

/// The cache, and not a task's exit status, says whether its work is done.
fn gather(work: &mut Work, cache: &Cache, submission: &Submission, job: JobId, order: &Order) -> Result<()> {
    let (start, ended) = (Instant::now(), commands::ended_tasks(job));
    let ending = |index: usize| ended.iter().find(|task| task.index == Some(index));
    loop {
        work.load(cache);
        let is_unfinished =
            |index: &usize| !order.tasks[*index].iter().all(|unit| work.has(unit) && work.is_done(unit));
        let unfinished: Vec<usize> = (0..order.tasks.len()).filter(is_unfinished).collect();
        if work.pending().is_empty() {
            return Ok(());
        }
        let may_yet_show =
            !unfinished.is_empty() && unfinished.iter().all(|&index| ending(index).is_some_and(Task::is_completed));
        if may_yet_show && start.elapsed() < SETTLING_TIME {
            std::thread::sleep(Duration::from_secs(2));
            continue;
        }
        let line = |&index: &usize| {
            let log = submission.log(job, index);
            let log = if log.exists() {
                format!("log: {}", log.display())
            } else {
                format!("it left no log at {}", log.display())
            };
            format!(
                "\n  task {job}_{index}: {}; {log}",
                ending(index).map_or("CANCELLED or forgotten by Slurm", |task| &task.state)
            )
        };
        let lines: String = unfinished.iter().map(line).collect();
        bail!(
            "{} of {} Slurm tasks left work undone; the same command submits only what is missing{lines}",
            unfinished.len(),
            order.tasks.len()
        );
    }
}
