//! Calls to `sbatch`, `squeue`, `scancel` and `scontrol`.

use super::Submission;
use anyhow::{Context, Result, bail, ensure};
use std::fmt;
use std::io::ErrorKind;
use std::path::Path;
use std::process::{Command, Stdio};

/// Slurm's own default for `MaxArraySize`.
const USUAL_ARRAY_LIMIT: usize = 1001;

/// Options that we set, or that would hide the array from us.
const RESERVED: [(&str, Option<&str>); 8] = [
    ("--array", Some("-a")),
    ("--job-name", Some("-J")),
    ("--output", Some("-o")),
    ("--error", Some("-e")),
    ("--chdir", Some("-D")),
    ("--wait", Some("-W")),
    ("--clusters", Some("-M")),
    ("--wrap", None),
];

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
}

impl Task {
    pub fn is_running(&self) -> bool {
        self.state == "RUNNING"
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

pub fn refuse_reserved(sbatch_args: &[String]) -> Result<()> {
    for argument in sbatch_args {
        let option = argument.split('=').next().unwrap_or("");
        if let Some((long, _)) = RESERVED
            .iter()
            .find(|(long, short)| option == *long || short.is_some_and(|short| option.starts_with(short)))
        {
            bail!(
                "`--sbatch-arg {argument}` is not allowed: ibfd-pipeline needs `{long}` for itself to follow the job"
            );
        }
    }
    Ok(())
}

fn output(program: &str, configure: impl FnOnce(&mut Command) -> &mut Command) -> Result<String> {
    let mut command = Command::new(program);
    // These would filter squeue's answer, make scancel ask questions, or make sbatch block or log elsewhere.
    let is_harmful = |name: &str| {
        name.starts_with("SQUEUE_")
            || name.starts_with("SCANCEL_")
            || ["SBATCH_WAIT", "SBATCH_ERROR", "SBATCH_CLUSTERS"].contains(&name)
    };
    for (name, _) in std::env::vars_os().filter(|(name, _)| name.to_str().is_some_and(is_harmful)) {
        command.env_remove(name);
    }
    // Ctrl-C must not kill an sbatch that has submitted and not yet said so.
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    let output = match configure(&mut command).stdin(Stdio::null()).output() {
        Err(error) if error.kind() == ErrorKind::NotFound => {
            bail!(
                "cannot find `{program}`: `--executor slurm` needs sbatch, squeue and scancel on the PATH; run it on the cluster's login node"
            )
        }
        other => other.with_context(|| format!("cannot run `{program}`"))?,
    };
    ensure!(output.status.success(), "`{program}` failed: {}", String::from_utf8_lossy(&output.stderr).trim());
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

/// The most tasks that one array may have.
pub fn array_limit() -> Result<usize> {
    let config = output("scontrol", |command| command.args(["show", "config"])).unwrap_or_default();
    let number_after = |name: &str| -> Option<usize> {
        let value = config.split_once(name)?.1.trim_start_matches([' ', '=']);
        value.split(|character: char| !character.is_ascii_digit()).next()?.parse().ok()
    };
    let limit = number_after("MaxArraySize")
        .unwrap_or(USUAL_ARRAY_LIMIT)
        .min(number_after("max_array_tasks").unwrap_or(usize::MAX));
    ensure!(
        limit > 0,
        "this cluster has job arrays turned off; submit `ibfd-pipeline run SPEC --shard I/N` jobs instead"
    );
    Ok(limit)
}

pub fn submit(submission: &Submission, script: &Path, tasks: usize, extra: &[String]) -> Result<JobId> {
    let logs = submission.log_pattern()?;
    let answer = output("sbatch", |command| {
        command.args([
            "--parsable",
            &format!("--array=0-{}", tasks - 1),
            &format!("--job-name={}", submission.job_name()),
        ]);
        command.arg("--chdir").arg(submission.folder()).arg(format!("--output={logs}"));
        command.args(extra).arg(script)
    })
    .context("Slurm refused the submission")?;
    // `NUMBER` or `NUMBER;CLUSTER`, after whatever a site's wrapper prints.
    let job = answer.lines().rev().find_map(|line| line.split(';').next()?.trim().parse().ok());
    job.map(JobId).with_context(|| format!("`sbatch` gave no job number: {}", answer.trim()))
}

fn tasks(filter: &[&str]) -> Result<Vec<Task>> {
    let listing = output("squeue", |command| {
        command.args(["--noheader", "--all", "--array", "--states=all", "--format=%F %K %T"]).args(filter)
    })?;
    let task = |line: &str| {
        let mut words = line.split_whitespace();
        Some(Task {
            job: JobId(words.next()?.parse().ok()?),
            index: words.next()?.parse().ok(),
            state: words.next()?.to_owned(),
        })
    };
    Ok(listing.lines().filter_map(task).collect())
}

/// Our tasks of that name which may still run.
pub fn active_tasks(job_name: &str) -> Result<Vec<Task>> {
    Ok(tasks(&["--me", &format!("--name={job_name}")])?.into_iter().filter(|task| !task.has_ended()).collect())
}

/// Slurm forgets a task some minutes after its end, and at once if it is cancelled while pending.
pub fn ended_tasks(job: JobId) -> Vec<Task> {
    tasks(&[&format!("--jobs={job}")]).unwrap_or_default()
}

pub fn cancel(job: JobId) -> Result<()> {
    output("scancel", |command| command.arg(job.to_string()))
        .map(drop)
        .with_context(|| format!("interrupted, and Slurm job {job} may still be running"))
}
