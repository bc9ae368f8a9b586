//! A data backend: columns that name keys pick the point, those that name metrics are its runs.
//!
//! A file is gone through twice, and never held whole. The `Survey` counts its rows and learns how it writes numbers.
//! The `Loader` then gives each row to its points.

mod columns;
mod index;
mod loader;
mod numbers;
mod places;
mod room;
mod sharers;
mod survey;
mod table;
mod text;
mod vocabulary;

pub use loader::Measured;
pub use room::Room;

use crate::backend::Backend;
use crate::plan::Points;
use crate::tabular::counted;
use anyhow::{Result, bail};
use columns::Meanings;
use index::Index;
use loader::Loader;
use sharers::Sharers;
use std::collections::HashMap;
use std::path::Path;
use survey::Survey;
use table::Table;
use vocabulary::Vocabulary;

/// What a data file holds for a plan.
pub struct Matched {
    /// By point.
    pub runs: HashMap<usize, Measured>,
    /// As in `read 3 rows, and skipped 1 comment`.
    pub account: String,
    pub warnings: Vec<String>,
}

/// `sharers` are the other backends that read this file.
pub fn read(path: &Path, backend: Backend, sharers: &[Backend], plan: Points, room: Room) -> Result<Matched> {
    let vocabulary = Vocabulary::of(plan.spec);
    let table = Table::open(path, &vocabulary)?;
    let meanings = Meanings::of(&table, &vocabulary, &plan.spec.declared)?;
    let survey = Survey::of(&table, &meanings, backend, room)?;
    let index = Index::new(plan, backend, &meanings.keys())?;

    let mut warnings = Vec::new();
    if !survey.unused.is_empty() {
        let columns = survey.unused.join("`, `");
        warnings
            .push(format!("not used: `{columns}`. A column of your own is declared under `parameters` or `metrics`"));
    }
    warnings.extend(survey.passed_over.warnings());
    warnings.extend(check_shared_by_formulas(&table, &meanings, &index, backend)?);

    let sharers = Sharers::new(plan, sharers, &meanings.keys());
    let mut loader = Loader::new(&meanings, &survey, index, sharers, room);
    table.visit(&meanings.positions(), &mut |place, cells| loader.take(place, cells))?;
    let account = format!("read {}{}{}", counted(survey.rows as usize, "row"), loader.nulls(), survey.passed_over);
    let runs = loader.finish(&mut warnings)?;
    Ok(Matched { runs, account, warnings })
}

/// Points that differ only in what a formula takes, such as a price, may be one measurement. They are not if the file
/// has that parameter under another name.
fn check_shared_by_formulas(
    table: &Table,
    meanings: &Meanings,
    index: &Index,
    backend: Backend,
) -> Result<Vec<String>> {
    let mut warnings = Vec::new();
    for (param, values) in index.swept_without_a_column() {
        let way_out = format!("list what the rows do depend on under the `models` of `{backend}`");
        for &position in &meanings.unused {
            if columns::may_hold(table, position, param, &values) {
                bail!(
                    "points differ in `{param}`, and no column tells which a row is of; if `{}` does, rename it to \
                     `{param}`. If every row holds for every `{param}`, {way_out}",
                    table.name_of(position)
                );
            }
        }
        warnings.push(format!(
            "it has no column `{param}`, so every row counts for each of its values. Add that column or, if this is \
             meant, {way_out}"
        ));
    }
    Ok(warnings)
}
