//! Fills a spec's tables.

mod settings;
mod spelling;
mod summary;

use crate::plan::Points;
use crate::results::Results;
use crate::spec::{Contents, Outcome, Table};
use crate::tabular::Grid;
use summary::Layout;

pub fn validate(table: &Table, points: Points) -> Outcome<()> {
    match &table.contents {
        Contents::Summary { rows, columns, .. } => Layout::new(&table.selection, rows, columns, points).map(drop),
        Contents::Parameters => settings::parameters(&table.selection, points).map(drop),
        Contents::Aggregation => settings::aggregation(&table.selection, points).map(drop),
    }
}

pub fn fill(table: &Table, results: &Results) -> Outcome<Grid> {
    let (selection, points) = (&table.selection, results.query());
    let grid = match &table.contents {
        Contents::Summary { rows, columns, labels } => {
            Layout::new(selection, rows, columns, points)?.fill(labels, results)
        }
        Contents::Parameters => settings::parameters(selection, points)?,
        Contents::Aggregation => settings::aggregation(selection, points)?,
    };
    Ok(Grid { caption: table.caption.clone(), ..grid })
}
