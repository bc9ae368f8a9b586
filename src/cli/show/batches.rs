//! Prints rows a few at a time. Each may repeat a long value, so that all together would not fit in memory.

use super::Format;
use crate::cli::output;
use crate::tabular::{Cell, Grid};
use anyhow::Result;
use serde_json::Value as Json;

const BATCH_BYTES: usize = 1 << 20;

/// Prints what `output::json` would for their list.
pub fn print_json(items: impl Iterator<Item = Json>) -> Result<()> {
    let (mut text, mut separator) = (String::new(), "[");
    for item in items {
        // In a list of its own, it gets its indentation.
        let list = serde_json::to_string_pretty(&[item])?;
        text.extend([separator, list.trim_start_matches('[').trim_end_matches("\n]")]);
        separator = ",";
        if text.len() > BATCH_BYTES {
            output::data(&std::mem::take(&mut text))?;
        }
    }
    output::data(&(text + if separator == "[" { "[]\n" } else { "\n]\n" }))
}

/// For each column, a cell that is as wide as its widest, and a number if any is. It lays every batch out alike.
pub fn ruler(columns: usize, rows: impl Iterator<Item = Vec<Cell>>) -> Vec<Cell> {
    let mut widest = vec![(String::new(), false); columns];
    for row in rows {
        for ((text, is_numeric), cell) in widest.iter_mut().zip(row) {
            *is_numeric |= matches!(cell, Cell::Number(_));
            if cell.as_str().chars().count() > text.chars().count() {
                cell.as_str().clone_into(text);
            }
        }
    }
    widest
        .into_iter()
        .map(|(text, is_numeric)| if is_numeric { Cell::Number(text) } else { Cell::Text(text) })
        .collect()
}

/// `head` has the headings and any ruler, which is not printed.
pub fn print_grid(head: &Grid, format: Format, rows: impl Iterator<Item = Vec<Cell>>) -> Result<()> {
    let render = |grid: &Grid| match format {
        Format::Markdown => grid.to_markdown(),
        Format::Table => grid.to_terminal(None),
        Format::Csv | Format::Json => grid.to_csv(),
    };
    let top = render(head);
    let heading_lines = if format == Format::Markdown { 2 } else { 1 };
    output::data(&top.split_inclusive('\n').take(heading_lines).collect::<String>())?;
    let mut rows = rows.peekable();
    while rows.peek().is_some() {
        let (mut batch, mut bytes) = (head.clone(), 0);
        while bytes < BATCH_BYTES
            && let Some(row) = rows.next()
        {
            // A table pads each row to the ruler.
            bytes += row.iter().chain(head.rows.iter().flatten()).map(|cell| cell.as_str().len() + 1).sum::<usize>();
            batch.rows.push(row);
        }
        output::data(&render(&batch).split_inclusive('\n').skip(top.lines().count()).collect::<String>())?;
    }
    Ok(())
}
