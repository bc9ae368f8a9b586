//! The names of a report's files.

use super::{defaults, export};
use crate::plan::Points;
use crate::results::PAGE_FILE;
use crate::spec::{CLAIMS_TABLE, Figure};

/// Every path that `render` may write.
pub fn paths(points: Points) -> Vec<String> {
    let mut paths = Vec::new();
    for figure in defaults::figures(points) {
        paths.extend(of_figure(&figure));
    }
    for table in &points.spec.tables {
        paths.extend(of_table(&table.name));
    }
    if !points.spec.claims.is_empty() {
        paths.extend(of_table(CLAIMS_TABLE));
    }
    paths.push(PAGE_FILE.to_owned());
    paths
}

/// The formats of `export`, and then a plot's own.
pub fn of_figure(figure: &Figure) -> Vec<String> {
    let mut formats = export::FORMATS.to_vec();
    if figure.is_plot() {
        formats.extend(["csv", "json"]);
    }
    let path = |format| format!("figures/{}.{format}", figure.name);
    formats.into_iter().map(path).collect()
}

pub fn of_table(name: &str) -> [String; 3] {
    ["md", "csv", "tex"].map(|format| format!("tables/{name}.{format}"))
}
