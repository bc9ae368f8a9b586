//! `diff`: opens two sets of results, and prints how they differ.

use super::{Finding, output};
use crate::diff::{Criteria, Diff, Status, Tolerance};
use crate::report;
use crate::results::{Location, Results};
use crate::tabular::counted;
use anyhow::{Context, Result};
use clap::{Args, ValueEnum};
use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

/// Compare two results, telling a change from sampling noise; exits 1 on a change
#[derive(Args)]
#[command(after_help = "\
Examples:
  ibfd-pipeline diff results/before results/after --plots changes
  ibfd-pipeline diff HEAD~3:results/paper results/paper --format markdown")]
pub struct DiffCommand {
    /// A results folder, or REV:PATH in git
    old: PathBuf,
    /// A results folder, or REV:PATH in git
    new: PathBuf,
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Relative tolerance for values that have no sampling noise
    #[arg(long, default_value = "1e-9", value_parser = tolerance)]
    rtol: f64,
    /// Absolute tolerance for those values
    #[arg(long, default_value = "1e-12", value_parser = tolerance)]
    atol: f64,
    /// The chance of calling any sampled value changed when none is
    #[arg(long, default_value = "0.01", value_parser = probability)]
    alpha: f64,
    /// Count every difference as a change
    #[arg(long, conflicts_with_all = ["rtol", "atol", "alpha"])]
    exact: bool,
    /// Draw old over new into this folder, for each figure that changed
    #[arg(long, value_name = "DIR")]
    plots: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Markdown,
    Json,
}

fn tolerance(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|value: &f64| value.is_finite() && *value >= 0.0).ok_or("expected a number of 0 or more")
}

fn probability(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|value| *value > 0.0 && *value < 1.0).ok_or("expected a number between 0 and 1")
}

impl DiffCommand {
    pub fn execute(self) -> Result<Finding> {
        let (old, new) = (Location::guess(&self.old).open()?, Location::guess(&self.new).open()?);
        let criteria = Criteria {
            tolerance: Tolerance { relative: self.rtol, absolute: self.atol },
            alpha: self.alpha,
            exact: self.exact,
        };
        let diff = Diff::new(&old, &new, criteria)?;
        match self.format {
            Format::Text => output::data(&diff.to_text()),
            Format::Markdown => output::data(&diff.to_markdown()),
            Format::Json => output::json(&diff.to_json()),
        }?;
        if let Some(folder) = &self.plots {
            write_plots(folder, &diff, &old, &new)
                .with_context(|| format!("cannot write the plots to {}", folder.display()))?;
        }
        Ok(if diff.found_change() { Finding::Flagged } else { Finding::Fine })
    }
}

fn write_plots(folder: &Path, diff: &Diff, old: &Results, new: &Results) -> Result<()> {
    fs::create_dir_all(folder)?;
    anyhow::ensure!(!Location::is_within_results(folder), "it holds a results folder's own figures; name another");
    let changed = || diff.points.iter().filter(|point| point.status >= Status::Changed);
    let sides: [HashSet<usize>; 2] =
        [changed().filter_map(|point| point.old).collect(), changed().filter_map(|point| point.new).collect()];
    let files = report::changed_figures([(old, &sides[0]), (new, &sides[1])])?;
    files.iter().try_for_each(|(name, bytes)| fs::write(folder.join(name), bytes))?;
    output::status(&format!("Wrote {} to {}.", counted(files.len(), "file"), folder.display()));
    Ok(())
}
