//! A table of text and numbers, written for a terminal, Markdown, CSV or LaTeX. Text stays text in each.

mod latex;
mod markdown;
pub mod maths;
mod number;

pub use crate::wlan::counted;
pub use markdown::escape_markdown;
pub use number::{Precision, for_readers, format_estimate, format_number, is_computed};

use comfy_table::{CellAlignment, presets};

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Text(String),
    /// Formatted by us, and so safe to start with a sign in CSV.
    Number(String),
    Empty,
}

#[derive(Clone, Debug, Default)]
pub struct Grid {
    pub caption: Option<String>,
    pub headings: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
}

impl Cell {
    pub fn text(text: impl ToString) -> Self {
        Self::Text(text.to_string())
    }

    pub fn count(count: impl ToString) -> Self {
        Self::Number(count.to_string())
    }

    /// Before any quoting. A spreadsheet would run text that starts like a formula.
    pub fn to_csv(&self) -> String {
        match self {
            Self::Text(text) if text.starts_with(['=', '+', '-', '@']) => format!("'{text}"),
            _ => self.as_str().to_owned(),
        }
    }

    pub fn as_str(&self) -> &str {
        match self {
            Self::Text(text) | Self::Number(text) => text,
            Self::Empty => "",
        }
    }
}

impl Grid {
    pub fn new<S: ToString>(headings: impl IntoIterator<Item = S>, rows: impl IntoIterator<Item = Vec<Cell>>) -> Self {
        Self {
            caption: None,
            headings: headings.into_iter().map(|heading| heading.to_string()).collect(),
            rows: rows.into_iter().collect(),
        }
    }

    pub fn without_empty_columns(mut self) -> Self {
        for column in (0..self.headings.len()).rev() {
            if !self.rows.is_empty() && self.rows.iter().all(|row| row[column].as_str().is_empty()) {
                self.headings.remove(column);
                self.rows.iter_mut().for_each(|row| drop(row.remove(column)));
            }
        }
        self
    }

    /// Such a column is aligned right.
    pub fn is_numeric(&self, column: usize) -> bool {
        self.rows.iter().any(|row| matches!(row[column], Cell::Number(_)))
    }

    /// Long text is wrapped to fit `width`.
    pub fn to_terminal(&self, width: Option<u16>) -> String {
        let mut table = comfy_table::Table::new();
        table
            .load_style(presets::NOTHING)
            .set_header(&self.headings)
            .add_rows(self.rows.iter().map(|row| row.iter().map(Cell::as_str)));
        if let Some(width) = width {
            table.set_width(width).set_content_arrangement(comfy_table::ContentArrangement::Dynamic);
        }
        for (index, column) in table.column_iter_mut().enumerate() {
            column.set_padding((0, 2));
            if self.is_numeric(index) {
                column.set_cell_alignment(CellAlignment::Right);
                column.set_constraint(comfy_table::ColumnConstraint::ContentWidth);
            }
        }
        table.trim_fmt() + "\n"
    }

    pub fn to_csv(&self) -> String {
        let headings: Vec<String> = self.headings.iter().map(|heading| Cell::text(heading).to_csv()).collect();
        let mut writer = csv::Writer::from_writer(Vec::new());
        for record in
            std::iter::once(headings).chain(self.rows.iter().map(|row| row.iter().map(Cell::to_csv).collect()))
        {
            // Rows are of one length, and memory does not fail.
            writer.write_record(record).ok();
        }
        String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
    }
}
