//! The cells of a table's values. A long one, such as a layout, cannot be repeated for thousands of stations.

use crate::report::naming::category;
use crate::spec::{Coordinate, Labels};
use crate::tabular::{Cell, Precision, format_number};
use std::collections::HashMap;

const LONG_VALUE_BYTES: usize = 200;
/// After this much of long values, each that comes again points to its first row.
const MOST_BYTES: usize = 4_000_000;

pub struct Spelling<'a> {
    labels: &'a Labels,
    /// The one that is being filled, from 1.
    pub row: usize,
    first_rows: HashMap<Coordinate, usize>,
    bytes: usize,
}

impl<'a> Spelling<'a> {
    pub fn new(labels: &'a Labels) -> Self {
        Self { labels, row: 0, first_rows: HashMap::new(), bytes: 0 }
    }

    pub fn cell(&mut self, value: &Coordinate, precision: Precision) -> Cell {
        if let Some(number) = value.number() {
            return Cell::Number(format_number(number, precision));
        }
        if self.bytes > MOST_BYTES
            && let Some(row) = self.first_rows.get(value)
        {
            return Cell::Text(format!("as in row {row}"));
        }
        let text = category(value, self.labels);
        if text.len() > LONG_VALUE_BYTES {
            self.bytes += text.len();
            self.first_rows.entry(value.clone()).or_insert(self.row);
        }
        Cell::Text(text)
    }
}
