//! `report`: renders stored results again. `run` publishes through here too.

use super::caveats::Telling;
use super::loading::apply_edited_spec;
use super::options::Threads;
use super::output;
use crate::caveats::{Caveats, Group};
use crate::claims;
use crate::report;
use crate::results::{CAVEATS_FILE, Destination, Files, PAGE_FILE, Results, SPEC_FILE, SUMMARY_FILE};
use crate::tabular::counted;
use anyhow::{Result, bail};
use clap::Args;
use std::path::PathBuf;

/// Render figures, tables and report.html again from stored results
#[derive(Args)]
#[command(after_help = "Example:\n  ibfd-pipeline report results/study --spec study.yaml")]
pub struct Report {
    /// The results folder
    dir: PathBuf,
    /// Take figures, tables and claims from this spec, and store them with the results
    #[arg(long, value_name = "FILE")]
    spec: Option<PathBuf>,
    #[command(flatten)]
    threads: Threads,
}

impl Report {
    pub fn execute(self) -> Result<()> {
        self.threads.start()?;
        let destination = Destination::existing(&self.dir)?;
        let stored = destination.read()?;
        let mut results = stored.results()?;
        results.drawn_by = None;
        let mut files = stored.files;
        if let Some(path) = &self.spec {
            apply_edited_spec(&mut results, path)?;
            files.insert(SPEC_FILE.to_owned(), results.spec.document.to_yaml().into_bytes());
        }
        let mut caveats = Caveats::find(&results);
        // Some doubts depend on what the figures, tables and claims use.
        if self.spec.is_some() && results.unknown_column().is_none() {
            files.insert(SUMMARY_FILE.to_owned(), results.summary_file(&|point| caveats.describe_doubts(point))?);
        }
        if self.spec.is_some()
            && !(results.spec.declared.own_metrics.is_empty() && results.spec.declared.own_params.is_empty())
        {
            if let Some(column) = results.unknown_column() {
                bail!(
                    "the stored results have the column `{column}` of a newer release; upgrade, or leave out `--spec`"
                );
            }
            files.extend(results.data_files(&|point| caveats.describe_doubts(point))?);
        }
        let telling =
            Telling { source: self.spec.is_some().then_some(&results.spec.document.source), folds_unused: true };
        publish(&destination, &results, &mut caveats, telling, files, true)?;
        output::results(&self.dir);
        Ok(())
    }
}

/// Stores `files`, the caveats and, if wanted, the report, and says what was written.
pub fn publish(
    destination: &Destination,
    results: &Results,
    caveats: &mut Caveats,
    telling: Telling,
    mut files: Files,
    with_report: bool,
) -> Result<()> {
    let judgements = claims::judge_with_doubts(results, caveats);
    let mut written =
        format!("{} of {} in Parquet", counted(results.run_count(), "run"), counted(results.points.len(), "point"));
    if with_report {
        let report = report::render(results, &judgements, caveats)?;
        written +=
            &format!(", {}, {} and {PAGE_FILE}", counted(report.figures, "figure"), counted(report.tables, "table"));
        files.extend(report.files);
    }
    let groups = caveats.groups(|_| true);
    telling.tell(&groups);
    if !groups.is_empty() {
        let list: Vec<_> = groups.iter().map(Group::to_json).collect();
        files.insert(CAVEATS_FILE.to_owned(), (serde_json::to_string_pretty(&list)? + "\n").into_bytes());
    }
    for copy in destination.publish(results, &files)? {
        output::warning(&format!(
            "a file had been edited since it was written; that version is kept as {}",
            copy.display()
        ));
    }
    output::status(&format!("Wrote {}: {written}.", destination.name()));
    if !judgements.is_empty() {
        output::status(&format!("Claims: {}.", claims::tally(&judgements)));
    }
    Ok(())
}
