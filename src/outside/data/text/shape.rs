//! What a text file's header says its rows look like.

use super::header::{DELIMITERS, Header};
use super::lines::Lines;
use super::record::{Delimiter, Record, is_empty, without_hash};
use crate::outside::data::numbers::{is_null, is_number};
use crate::outside::data::vocabulary::Vocabulary;
use crate::spec::{Column, Key};
use anyhow::Result;
use std::path::Path;

pub struct TextTable<'a> {
    pub header: Header,
    pub(super) path: &'a Path,
    pub(super) vocabulary: &'a Vocabulary,
    /// The positions of the metrics.
    metrics: Vec<usize>,
    /// The positions of the parameters.
    params: Vec<usize>,
    pub(super) first_column: FirstColumn,
}

/// What a row can start with, which decides what a `#` there means.
#[derive(Clone, Copy, PartialEq)]
pub enum FirstColumn {
    /// A parameter or a metric.
    Value,
    /// A name, or a column that is not used.
    Label,
    /// Labels that all start with `#`, as in `#1`.
    HashedLabel,
}

impl<'a> TextTable<'a> {
    pub fn open(path: &'a Path, vocabulary: &'a Vocabulary) -> Result<Self> {
        let header = Header::find(Lines::open(path)?, vocabulary)?;
        let (mut metrics, mut params) = (Vec::new(), Vec::new());
        for (position, heading) in header.cells.iter().enumerate() {
            match vocabulary.meaning(heading) {
                Some(Column::Metric(_)) => metrics.push(position),
                Some(Column::Key(Key::Param(_))) => params.push(position),
                _ => {}
            }
        }
        let first_column = match vocabulary.meaning(&header.cells[0]) {
            Some(Column::Metric(_) | Column::Key(Key::Param(_))) => FirstColumn::Value,
            _ if has_only_hashed_lines(path, &header)? => FirstColumn::HashedLabel,
            _ => FirstColumn::Label,
        };
        Ok(Self { header, path, vocabulary, metrics, params, first_column })
    }

    /// Counts the lines that have a digit, and are no comment, header or later part of a quoted cell.
    pub fn fewest_rows(&self) -> Result<u64> {
        let (mut lines, mut line) = (Lines::open(self.path)?, String::new());
        let (mut rows, mut is_in_quotes) = (0, false);
        let metric = self.metrics.first().map_or("", |&position| &self.header.cells[position]);
        while lines.read(&mut line)? {
            if lines.number > self.header.line && !line.contains('#') {
                let is_row = line.bytes().any(|byte| byte.is_ascii_digit()) && !line.contains(metric);
                rows += u64::from(is_row && !is_in_quotes);
                is_in_quotes ^= line.bytes().filter(|&byte| byte == b'"').count() % 2 == 1;
            }
        }
        Ok(rows)
    }

    /// Whether it has the header's cells, and numbers for the metrics.
    pub(super) fn is_like_a_row(&self, record: &Record) -> bool {
        !record.is_open && self.header.has_room_for(record) && self.has_values(record)
    }

    pub(super) fn has_values(&self, record: &Record) -> bool {
        let mut metrics = self.metrics.iter().map(|&position| record.cell(position));
        let mut params = self.params.iter().map(|&position| record.cell(position));
        metrics.all(|cell| is_number(cell) || is_null(cell))
            && params.all(|cell| is_number(cell) || !cell.contains(' '))
            && record.cells().any(is_number)
    }

    /// Whether it names a metric, and mostly has headings.
    pub(super) fn is_like_a_header(&self, record: &Record) -> bool {
        if record.cells().any(is_number) || !record.cells().any(|cell| self.vocabulary.is_metric(cell)) {
            return false;
        }
        let is_heading =
            |cell: &str| self.vocabulary.meaning(cell).is_some() || self.header.cells.iter().any(|own| own == cell);
        let headings = record.cells().filter(|cell| !cell.is_empty() && is_heading(cell)).count();
        let is_as_wide = record.filled_width() + 1 >= self.header.filled_width();
        is_as_wide && 2 * headings > record.filled_width() && (headings > 1 || self.header.filled_width() == 1)
    }

    /// The cells of a comment's `text`, if it may be a header. That may have another delimiter, or other names.
    pub(super) fn header_in_comment(&self, text: &str) -> Option<Record> {
        let record = Record::of(text, self.header.delimiter);
        let is_list_of_names = self.header.delimiter != Delimiter::Spaces
            && record.width() > 1
            && record.cells().all(|cell| !cell.contains(' ') && !is_number(cell))
            && record.cells().any(|cell| self.vocabulary.meaning(cell).is_some());
        if is_list_of_names || self.is_like_a_header(&record) {
            return Some(record);
        }
        let mut others = DELIMITERS.into_iter().map(|delimiter| Record::of(text, delimiter));
        others.find(|other| {
            self.is_like_a_header(other) && other.cells().all(|cell| self.vocabulary.meaning(cell).is_some())
        })
    }

    pub(super) fn is_the_header(&self, record: &Record) -> bool {
        let own = self.header.written_cells();
        let mut pairs = own.iter().enumerate().map(|(position, own)| (own, record.cell(position)));
        record.filled_width() <= own.len()
            && pairs.all(|(own, other)| self.vocabulary.meaning(own) == self.vocabulary.meaning(other))
    }
}

fn has_only_hashed_lines(path: &Path, header: &Header) -> Result<bool> {
    let (mut lines, mut line) = (Lines::open(path)?, String::new());
    while lines.read(&mut line)? {
        let is_plain = lines.number > header.line && !is_empty(&line) && without_hash(&line).is_none();
        if is_plain && !Record::of(&line, header.delimiter).cells().eq(&header.cells) {
            return Ok(false);
        }
    }
    Ok(true)
}
