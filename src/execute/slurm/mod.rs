//! Fills the cache with one Slurm job array. `commands.rs` lists what this assumes of Slurm.

mod arguments;
mod commands;
mod process;
mod submission;
mod watch;

pub use submission::{Order, Submission};

use super::{Cache, Workload, shard};
use crate::outside::{Interrupt, Outside};
use crate::spec::Spec;
use crate::tabular::counted;
use anyhow::{Context, Result, bail};
use commands::{JobId, Slurm};
use watch::Array;

/// Without `--tasks`, a task gets about this much work, up to `MOST_DEFAULT_TASKS` of them.
const TASK_NANOSECONDS: f64 = 30e9;
const MOST_DEFAULT_TASKS: usize = 100;

pub struct Request<'a> {
    pub spec: &'a Spec,
    pub only: &'a [String],
    pub outside: &'a Outside,
    pub cache: &'a Cache,
    pub tasks: Option<usize>,
    pub sbatch_args: &'a [String],
    pub progress: super::Progress,
}

/// Returns once nothing of `work` is pending. `tell` gets a line for the user at each step.
pub fn complete(work: &mut Workload, request: &Request, tell: impl Fn(&str)) -> Result<()> {
    arguments::refuse_reserved(request.sbatch_args)?;
    if work.pending().is_empty() {
        return Ok(());
    }
    let submission = Submission::of(request)?;
    let lock = submission.lock();
    let interrupt = Interrupt::catch()?;
    let slurm = Slurm { interrupt: &interrupt, tell: &tell };
    let job = match pick_up(&slurm, request, &submission)? {
        Some(job) => Some(job),
        None => submit(&slurm, work, request, &submission)?,
    };
    let Some(job) = job else { return Ok(()) };
    let array = Array { slurm: &slurm, submission: &submission, cache: request.cache, job, order: submission.order()? };
    drop(lock);
    array.wait(work, request.progress)?;
    array.gather(work)
}

/// Found by name, so an array is picked up even if its submitter died before learning its number.
fn running_array(slurm: &Slurm, submission: &Submission) -> Result<Option<JobId>> {
    let active = slurm.active_tasks(submission.job_name())?;
    Ok(active.iter().find(|task| !task.is_completing()).map(|task| task.job))
}

fn pick_up(slurm: &Slurm, request: &Request, submission: &Submission) -> Result<Option<JobId>> {
    let Some(job) = running_array(slurm, submission)? else { return Ok(None) };
    (slurm.tell)(&format!("Picking up Slurm job {job}, which is already submitted."));
    let (then, now) = (submission.order()?.flags, request.flags());
    if then != now {
        (slurm.tell)(&format!(
            "It was submitted with {then}, and this command has {now}. To use these, press Ctrl-C and run it again."
        ));
    }
    Ok(Some(job))
}

/// `None` if the cache has all the work by now.
fn submit(slurm: &Slurm, work: &mut Workload, request: &Request, submission: &Submission) -> Result<Option<JobId>> {
    work.load(request.cache);
    let assignments = work.pending();
    if assignments.is_empty() {
        return Ok(None);
    }
    let nanoseconds: f64 = assignments.iter().map(|assignment| work.nanoseconds(assignment)).sum();
    let wanted = request.tasks.unwrap_or(((nanoseconds / TASK_NANOSECONDS) as usize).clamp(1, MOST_DEFAULT_TASKS));
    let tasks = shard::split(work, assignments, wanted.min(slurm.array_limit()?));
    let (count, folder) = (tasks.len(), submission.folder().display());
    let script = submission.write(request, tasks).with_context(|| format!("cannot write to {folder}"))?;
    for variable in arguments::OVERRIDDEN_VARIABLES.iter().filter(|variable| std::env::var_os(variable).is_some()) {
        (slurm.tell)(&format!("{variable} does not apply to this job."));
    }
    let submitted = slurm.submit(submission, &script, count, request.sbatch_args);
    if submitted.is_err() && slurm.interrupt.take() {
        // sbatch may have got through just before it was ended.
        let unsure = "interrupted, and a job may have been submitted; the same command picks it up";
        if let Some(job) = running_array(slurm, submission).context(unsure)? {
            slurm.cancel(job)?;
        }
        bail!("interrupted: no job is left in the queue");
    }
    let job = submitted?;
    (slurm.tell)(&format!("Submitted Slurm job {job} with {}. Logs: {folder}", counted(count, "task")));
    Ok(Some(job))
}

impl Request<'_> {
    /// The flags that shape the array, for the user to read.
    fn flags(&self) -> String {
        let mut flags: Vec<String> = self.tasks.iter().map(|tasks| format!("--tasks {tasks}")).collect();
        flags.extend(self.sbatch_args.iter().map(|argument| format!("--sbatch-arg={argument}")));
        if flags.is_empty() { "no flags for Slurm".to_owned() } else { format!("`{}`", flags.join(" ")) }
    }
}
