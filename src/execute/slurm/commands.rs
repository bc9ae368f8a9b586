//! Calls to `sbatch`, `squeue`, `scancel` and `scontrol`.
//!
//! These assumptions were checked against the manuals of Slurm 22.05:
//! - `sbatch --parsable` prints the job's number, perhaps followed by `;CLUSTER`.
//! - In `--output`, `%%` stands for a `%`, and a backslash turns patterns off.
//! - `squeue --me --name --all --array --states=all` lists each task of our array, in hidden partitions too.
//! - `scancel JOB` cancels every task of the array.
//! - `scontrol show config` has `MaxArraySize`, one more than the largest index, and perhaps `max_array_tasks`.
//!
//! `sacct` is not needed, since the cache says whether a task's work is done.

use super::{Submission, process};
use crate::outside::Interrupt;
use anyhow::{Context, Result, ensure};
use std::fmt;
use std::path::Path;
use std::process::Command;

/// Slurm's own default for `MaxArraySize`.
const USUAL_ARRAY_LIMIT: usize = 1001;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct JobId(u64);

impl fmt::Display for JobId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

pub struct Task {
    pub job: JobId,
    pub index: Option<usize>,
    /// As Slurm spells it; versions differ in which states they have.
    pub state: String,
    /// Why it is pending.
    pub reason: String,
}

impl Task {
    fn parse(line: &str) -> Option<Self> {
        let mut words = line.trim().splitn(4, ' ');
        Some(Self {
            job: JobId(words.next()?.parse().ok()?),
            index: words.next()?.parse().ok(),
            state: words.next()?.to_owned(),
            reason: words.next().unwrap_or("None").to_owned(),
        })
    }

    pub fn is_running(&self) -> bool {
        self.state == "RUNNING"
    }

    pub fn is_pending(&self) -> bool {
        self.state == "PENDING"
    }

    /// Its script has ended or is being killed, and its node is cleaning up. It may yet be requeued.
    pub fn is_completing(&self) -> bool {
        self.state == "COMPLETING"
    }

    pub fn is_completed(&self) -> bool {
        self.state == "COMPLETED"
    }

    fn has_ended(&self) -> bool {
        const FINAL: [&str; 10] = [
            "REVOKED",
            "COMPLETED",
            "CANCELLED",
            "FAILED",
            "TIMEOUT",
            "NODE_FAIL",
            "BOOT_FAIL",
            "DEADLINE",
            "OUT_OF_MEMORY",
            "PREEMPTED",
        ];
        FINAL.contains(&self.state.as_str())
    }
}

/// The way to Slurm.
pub struct Slurm<'a> {
    pub interrupt: &'a Interrupt,
    /// Gets lines for the user.
    pub tell: &'a dyn Fn(&str),
}

impl Slurm<'_> {
    fn ask(&self, command: &mut Command) -> Result<String> {
        process::run(command, self.interrupt, &|_| ())
    }

    /// The most tasks that one array may have.
    pub fn array_limit(&self) -> Result<usize> {
        let config = self.ask(Command::new("scontrol").args(["show", "config"])).unwrap_or_default();
        let limit = number_after("MaxArraySize", &config)
            .unwrap_or(USUAL_ARRAY_LIMIT)
            .min(number_after("max_array_tasks", &config).unwrap_or(usize::MAX));
        ensure!(
            limit > 0,
            "this cluster has job arrays turned off; submit `ibfd-pipeline run SPEC --shard I/N` jobs instead"
        );
        Ok(limit)
    }

    pub fn submit(&self, submission: &Submission, script: &Path, tasks: usize, extra: &[String]) -> Result<JobId> {
        let mut sbatch = Command::new("sbatch");
        sbatch.arg("--parsable").arg(format!("--array=0-{}", tasks - 1));
        sbatch.arg(format!("--job-name={}", submission.job_name())).arg("--chdir").arg(submission.folder());
        sbatch.arg(format!("--output={}", submission.log_pattern()?)).args(extra).arg(script);
        let answer = process::run(&mut sbatch, self.interrupt, self.tell).context("Slurm refused the submission")?;
        // `NUMBER` or `NUMBER;CLUSTER`, after whatever a site's wrapper prints.
        let job = answer.lines().rev().find_map(|line| line.split(';').next()?.trim().parse().ok());
        job.map(JobId).with_context(|| format!("`sbatch` gave no job number: {}", answer.trim()))
    }

    fn tasks(&self, filter: &[&str]) -> Result<Vec<Task>> {
        let options = ["--noheader", "--all", "--array", "--states=all", "--format=%F %K %T %r"];
        Ok(self.ask(Command::new("squeue").args(options).args(filter))?.lines().filter_map(Task::parse).collect())
    }

    /// Our tasks of that name which have not ended.
    pub fn active_tasks(&self, job_name: &str) -> Result<Vec<Task>> {
        let tasks = self.tasks(&["--me", &format!("--name={job_name}")])?;
        Ok(tasks.into_iter().filter(|task| !task.has_ended()).collect())
    }

    /// Slurm forgets a task some minutes after its end, and at once if it is cancelled while pending.
    pub fn known_tasks(&self, job: JobId) -> Vec<Task> {
        self.tasks(&[&format!("--jobs={job}")]).unwrap_or_default()
    }

    pub fn cancel(&self, job: JobId) -> Result<()> {
        let cancelled = self.ask(Command::new("scancel").arg(job.to_string()));
        cancelled.map(drop).with_context(|| format!("interrupted, and Slurm job {job} may still be running"))
    }
}

fn number_after(name: &str, config: &str) -> Option<usize> {
    let value = config.split_once(name)?.1.trim_start_matches([' ', '=']);
    value.split(|character: char| !character.is_ascii_digit()).next()?.parse().ok()
}
