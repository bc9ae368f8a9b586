//! From the spec that a command is given to checked points.

use super::caveats::Telling;
use super::output;
use crate::caveats::Caveats;
use crate::outside::Outside;
use crate::plan::{Limits, Plan, Point, Points};
use crate::report;
use crate::results::Results;
use crate::spec::{CaveatKind, Document, Experiment, Spec};
use anyhow::Result;
use clap::Args;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct SpecOptions {
    /// The YAML spec, or `-` for standard input
    spec: PathBuf,
    /// Override a parameter or the seed; a list or range makes an axis
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<String>,
    /// Only this experiment; the stored results of the others are kept
    #[arg(long, value_name = "EXPERIMENT")]
    pub only: Vec<String>,
    /// Refuse a spec that asks for more runs
    #[arg(long, value_name = "N", default_value_t = Limits::DEFAULT.runs)]
    max_runs: u64,
    /// Refuse a spec that asks for more simulated time, over all runs
    #[arg(long, value_name = "SECONDS", default_value_t = Limits::DEFAULT.simulated_seconds)]
    max_simulated_s: u64,
}

impl SpecOptions {
    /// Reads, plans and validates. Every fault of a spec shows here, before any job runs.
    pub fn load(&self) -> Result<(Spec, Vec<Point>, Outside)> {
        let mut document = Document::open(&self.spec)?;
        self.set.iter().try_for_each(|assignment| document.set(assignment, &self.only))?;
        let spec = Spec::read(document)?;
        let mut plan = Plan::new(&spec, &self.only, self.limits()).map_err(|problem| spec.error(&problem))?;
        let outside = Outside::open(&spec, &mut plan.points, self.folder(), self.limits())?;
        for account in &outside.accounts {
            output::status(account);
        }
        output::warnings(&outside.warnings);
        let points = Points::planned(&spec, &plan.points);
        let is_excused = |experiment: &Experiment| experiment.is_overridden || !experiment.is_among(&self.only);
        let workable = refuse_unworkable(points, is_excused);
        let caveats = Caveats::of_plan(points, plan.warnings, &outside);
        // Rows that a data file lost may be why a figure has none.
        let groups = caveats.groups(|caveat| workable.is_ok() || caveat.kind == CaveatKind::DataFile);
        Telling { source: Some(&spec.document.source), folds_unused: false }.tell(&groups);
        workable?;
        Ok((spec, plan.points, outside))
    }

    /// Where the spec's paths start.
    pub fn folder(&self) -> &Path {
        self.spec.parent().unwrap_or(Path::new(""))
    }

    pub fn limits(&self) -> Limits {
        Limits { runs: self.max_runs, simulated_seconds: self.max_simulated_s }
    }
}

/// A figure, table or claim that does not fit the points is an error, unless it is about an
/// experiment that `is_excused`: one that `--set` changed or `--only` left out.
fn refuse_unworkable(points: Points, is_excused: impl Fn(&Experiment) -> bool) -> Result<()> {
    let spec = points.spec;
    for (selection, problem) in report::unworkable(points) {
        let mut experiments = spec.experiments.iter();
        if !experiments.any(|experiment| selection.includes(experiment) && is_excused(experiment)) {
            return Err(spec.error(&problem).into());
        }
    }
    Ok(())
}

/// Gives stored results the figures, tables and claims of an edited spec.
pub fn apply_edited_spec(results: &mut Results, path: &Path) -> Result<()> {
    let edited = Document::open(path)?;
    let stored = &results.spec.document;
    let is_redefined = |name: &&String| edited.defines(name) && edited.definition(name) != stored.definition(name);
    for name in results.provenance.keys().filter(is_redefined) {
        output::warning(&format!(
            "{} defines `{name}` otherwise than it was run; the stored results are used",
            path.display()
        ));
    }
    for (name, stored, edited) in edited.changed_defaults(stored) {
        output::warning(&format!(
            "`{name}` stays at {stored}, and not {edited}; `run` applies it, and computes only what changes"
        ));
    }
    let spec = Spec::read(edited.with_experiments_of(stored)?)?;
    results.respecify(spec)?;
    refuse_unworkable(results.query(), |experiment| {
        experiment.is_overridden || !results.provenance.contains_key(&*experiment.name)
    })
}
