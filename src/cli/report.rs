//! `report`: renders stored results again. `run` publishes through here too.

use super::options::{Threads, apply_edited_spec};
use super::output;
use crate::caveats::Doubts;
use crate::claims;
use crate::report::{self, PAGE_FILE};
use crate::results::{Destination, Files, Results, SPEC_FILE, SUMMARY_FILE};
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
        let mut files = stored.files;
        if let Some(path) = &self.spec {
            apply_edited_spec(&mut results, path)?;
            files.insert(SPEC_FILE.to_owned(), results.spec.document.to_yaml().into_bytes());
        }
        let doubts = Doubts::find(&results);
        // Some doubts depend on what the figures, tables and claims use.
        if self.spec.is_some() && results.unknown_column().is_none() {
            files.insert(SUMMARY_FILE.to_owned(), results.summary_file(&|point| doubts.describe(point))?);
        }
        if self.spec.is_some()
            && !(results.spec.declared.own_metrics.is_empty() && results.spec.declared.own_params.is_empty())
        {
            if let Some(column) = results.unknown_column() {
                bail!(
                    "the stored results have the column `{column}` of a newer release; upgrade, or leave out `--spec`"
                );
            }
            files.extend(results.data_files(&|point| doubts.describe(point))?);
        }
        publish(&destination, &results, &doubts, files, true)?;
        output::results(&self.dir);
        Ok(())
    }
}

/// Stores `files` and, if wanted, the report, and says what was written.
pub fn publish(
    destination: &Destination,
    results: &Results,
    doubts: &Doubts,
    mut files: Files,
    with_report: bool,
) -> Result<()> {
    let judgements = claims::judge_with_doubts(results, doubts);
    output::doubts(&doubts.groups());
    output::spec_warnings(&results.spec, &report::edge_warnings(results));
    let mut written =
        format!("{} of {} in Parquet", counted(results.run_count(), "run"), counted(results.points.len(), "point"));
    if with_report {
        let report = report::render(results, &judgements, doubts)?;
        output::spec_warnings(&results.spec, &report.warnings);
        for remark in &report.remarks {
            output::status(remark);
        }
        written +=
            &format!(", {}, {} and {PAGE_FILE}", counted(report.figures, "figure"), counted(report.tables, "table"));
        files.extend(report.files);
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
