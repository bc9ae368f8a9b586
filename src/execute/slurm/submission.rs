//! The folder, inside the cache, through which tasks get their work and leave their logs.

use super::Request;
use super::commands::JobId;
use crate::backend::MODEL_FINGERPRINT;
use crate::execute::Assignment;
use crate::results::sha256;
use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};
use std::fs::{self, File};
use std::path::{Path, PathBuf};

const ORDER_FILE: &str = "order.json";

/// All that a task needs, fixed at submission.
#[derive(Serialize, Deserialize)]
pub struct Order {
    model_fingerprint: String,
    pub spec: String,
    pub only: Vec<String>,
    pub spec_folder: PathBuf,
    pub(super) flags: String,
    pub cache_dir: PathBuf,
    pub tasks: Vec<Vec<Assignment>>,
}

pub struct Submission {
    folder: PathBuf,
    job_name: String,
}

impl Order {
    pub fn read(path: &Path) -> Result<Self> {
        #[derive(Deserialize)]
        struct Stamp {
            model_fingerprint: String,
        }
        let unreadable = || format!("cannot read {}", path.display());
        let bytes = fs::read(path).with_context(unreadable)?;
        let submitted = serde_json::from_slice::<Stamp>(&bytes).with_context(unreadable)?.model_fingerprint;
        ensure!(
            submitted == MODEL_FINGERPRINT,
            "this binary has model fingerprint {MODEL_FINGERPRINT}, but the job was submitted with {submitted}; submit it again"
        );
        serde_json::from_slice(&bytes).with_context(unreadable)
    }
}

impl Submission {
    /// The same model, cache and spec always give the same folder and job name.
    pub(super) fn of(request: &Request) -> Result<Self> {
        let cannot_create = || format!("cannot create the cache in {}", request.cache.root().display());
        let model_folder = request.cache.create().and_then(fs::canonicalize).with_context(cannot_create)?;
        // Editing a figure while the array runs must not submit it twice.
        let names = request
            .spec
            .experiments
            .iter()
            .map(|experiment| (&experiment.name, request.spec.document.definition(&experiment.name)));
        let own: Vec<String> =
            request.spec.declared.own_params.iter().map(|own| format!("{}={}", own.param, own.value)).collect();
        let folders = [&model_folder, &request.outside.folder].map(|folder| folder.to_string_lossy());
        let identity = serde_json::to_vec(&(folders, own, request.only, names.collect::<Vec<_>>()))?;
        let job_name = format!("ibfd-{}", &sha256(&identity)[..12]);
        let folder = model_folder.join(&job_name);
        fs::create_dir_all(&folder).with_context(cannot_create)?;
        Ok(Self { folder, job_name })
    }

    pub(super) fn folder(&self) -> &Path {
        &self.folder
    }

    pub(super) fn job_name(&self) -> &str {
        &self.job_name
    }

    /// Keeps two commands from both submitting, where the file system has locks.
    pub(super) fn lock(&self) -> Option<File> {
        File::create(self.folder.join("lock")).ok().filter(|file| file.lock().is_ok())
    }

    pub(super) fn order(&self) -> Result<Order> {
        Order::read(&self.folder.join(ORDER_FILE))
    }

    /// For `sbatch --output`. Slurm expands `%` in the whole path, and nothing in one that has a backslash.
    pub(super) fn log_pattern(&self) -> Result<String> {
        let folder = self.folder.to_string_lossy();
        ensure!(
            !folder.contains('\\'),
            "Slurm cannot write logs under {folder}, which has a backslash; use another `--cache-dir`"
        );
        Ok(format!("{}/%A_%a.log", folder.replace('%', "%%")))
    }

    pub(super) fn log(&self, job: JobId, index: usize) -> PathBuf {
        self.folder.join(format!("{job}_{index}.log"))
    }

    /// Writes the order and the batch script, and returns the script's path.
    pub(super) fn write(&self, request: &Request, tasks: Vec<Vec<Assignment>>) -> Result<PathBuf> {
        let order = Order {
            model_fingerprint: MODEL_FINGERPRINT.to_owned(),
            spec: request.spec.document.to_yaml(),
            only: request.only.to_vec(),
            spec_folder: request.outside.folder.clone(),
            flags: request.flags(),
            cache_dir: request.cache.root().canonicalize()?,
            tasks,
        };
        let (order_path, script_path) = (self.folder.join(ORDER_FILE), self.folder.join("task.sh"));
        fs::write(&order_path, serde_json::to_vec(&order)?)?;
        let (program, order) = (quoted(&std::env::current_exe()?)?, quoted(&order_path)?);
        let leave = if request.outside.allows_commands() { " --allow-commands" } else { "" };
        fs::write(
            &script_path,
            format!("#!/bin/sh\nexec {program} slurm-task{leave} {order} \"$SLURM_ARRAY_TASK_ID\"\n"),
        )?;
        Ok(script_path)
    }
}

fn quoted(path: &Path) -> Result<String> {
    let text = path.to_str().with_context(|| format!("{} is not valid Unicode", path.display()))?;
    Ok(shlex::try_quote(text)?.into_owned())
}
