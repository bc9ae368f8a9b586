//! Finds the header among the first lines, and with it the delimiter.
//!
//! A title or a comment may name parameters too. The header is the line that the first row fits.

use super::lines::Lines;
use super::record::{Delimiter, Record, is_empty, is_padding, without_hash};
use crate::outside::data::numbers::{is_null, is_number};
use crate::outside::data::vocabulary::{ROW_NAME, Vocabulary};
use anyhow::{Context, Result};
use std::cmp::Reverse;

pub const DELIMITERS: [Delimiter; 5] =
    [Delimiter::Mark(','), Delimiter::Mark(';'), Delimiter::Mark('\t'), Delimiter::Mark('|'), Delimiter::Spaces];
/// The header is sought among this many lines that hold anything.
const MOST_LINES_OF_TITLE: usize = 200;
const MOST_LINES_OF_HEADER: usize = 10;

pub struct Header {
    /// Its last line, if a heading has several.
    pub line: u64,
    pub first_line: u64,
    /// With one for the row names, if there are any.
    pub cells: Vec<String>,
    pub delimiter: Delimiter,
    pub row_names: RowNames,
}

/// R starts each row with a name, for which the header has no cell.
#[derive(Clone, Copy, PartialEq)]
pub enum RowNames {
    None,
    Quoted,
    /// Bare numbers that count the rows, which might also be a column whose heading was forgotten.
    Counted,
}

/// A line with its number.
type Line = (u64, String);

/// A line that may be the header, under one delimiter.
struct Candidate {
    header: Header,
    /// The line of the first row, if that fits.
    first_row: Option<u64>,
    is_comment: bool,
    /// How many of its headings the spec knows.
    known_cells: usize,
}

impl Header {
    pub fn find(mut lines: Lines, vocabulary: &Vocabulary) -> Result<Self> {
        let (mut first_lines, mut line) = (Vec::new(), String::new());
        while first_lines.len() < MOST_LINES_OF_TITLE && lines.read(&mut line)? {
            if !is_empty(&line) {
                first_lines.push((lines.number, line.clone()));
            }
        }
        let mut candidates = Vec::new();
        for start in 0..first_lines.len() {
            for delimiter in DELIMITERS {
                candidates.extend(Candidate::at(&first_lines[start..], delimiter, vocabulary));
            }
        }
        let best = candidates.into_iter().min_by_key(Candidate::rank);
        let no_header = "no row names a parameter or a metric; it needs a header such as `nodes,throughput_mbps`";
        Ok(best.context(no_header)?.header)
    }

    /// The headings as the file has them.
    pub fn written_cells(&self) -> &[String] {
        &self.cells[usize::from(self.row_names != RowNames::None)..]
    }

    /// Without the empty cells at its end.
    pub fn filled_width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    pub fn has_room_for(&self, row: &Record) -> bool {
        row.width() >= self.filled_width() && row.filled_width() <= self.cells.len()
    }
}

impl Candidate {
    /// The first of `lines` as a header.
    fn at(lines: &[Line], delimiter: Delimiter, vocabulary: &Vocabulary) -> Option<Self> {
        let (record, length) = first_record(lines, delimiter)?;
        let known_cells = record.cells().filter(|cell| vocabulary.meaning(cell).is_some()).count();
        let has_marks = record.cells().any(|cell| cell.ends_with([',', ';', '|']));
        if known_cells == 0 || (delimiter == Delimiter::Spaces && has_marks) {
            return None;
        }
        let rows: Vec<&Line> = lines[length..].iter().filter(|(_, line)| !is_comment(line, delimiter)).collect();
        let mut header = Header {
            line: lines[length - 1].0,
            first_line: lines[0].0,
            cells: record.cells().map(str::to_owned).collect(),
            delimiter,
            row_names: row_names(&record, &rows, delimiter),
        };
        if header.row_names != RowNames::None {
            header.cells.insert(0, ROW_NAME.to_owned());
        }
        // One column shows no delimiter, and any other than the comma would let `1,200` pass for 1.2.
        if header.cells.len() == 1 && delimiter != DELIMITERS[0] {
            return None;
        }
        let names_a_metric = record.cells().any(|cell| vocabulary.is_metric(cell));
        let first_row = rows.first().filter(|(_, line)| names_a_metric && fits(&header, line, vocabulary));
        let is_comment = without_hash(&lines[0].1).is_some();
        Some(Self { header, first_row: first_row.map(|(number, _)| *number), is_comment, known_cells })
    }

    /// The least is best. Of comments that are otherwise alike, the last is nearest to the rows.
    fn rank(&self) -> impl Ord + use<> {
        let nearness = self.first_row.map(|_| Reverse(self.header.line));
        (
            self.first_row.unwrap_or(u64::MAX),
            self.is_comment && self.first_row.is_some(),
            Reverse(self.known_cells),
            self.is_comment,
            nearness,
        )
    }
}

/// With the number of lines that it takes.
fn first_record(lines: &[Line], delimiter: Delimiter) -> Option<(Record, usize)> {
    let mut text = without_hash(&lines[0].1).unwrap_or(&lines[0].1).to_owned();
    for length in 1..MOST_LINES_OF_HEADER {
        let record = Record::of(&text, delimiter);
        if !record.is_open {
            return Some((record, length));
        }
        text = format!("{text}\n{}", lines.get(length)?.1);
    }
    None
}

fn is_comment(line: &str, delimiter: Delimiter) -> bool {
    line.trim_start_matches(is_padding).starts_with('#') && !is_null(Record::of(line, delimiter).cell(0))
}

fn fits(header: &Header, line: &str, vocabulary: &Vocabulary) -> bool {
    let row = Record::of(line, header.delimiter);
    let has_a_value = row.cells().any(|cell| is_number(cell) || is_null(cell));
    let is_a_header = row.cells().any(|cell| vocabulary.is_metric(cell));
    let has_stray_name = row.has_stray_text && row.width() == 1;
    row.is_open || (header.has_room_for(&row) && has_a_value && !is_a_header && !has_stray_name)
}

fn row_names(header: &Record, rows: &[&Line], delimiter: Delimiter) -> RowNames {
    let rows: Vec<Record> = rows.iter().take(3).map(|(_, line)| Record::of(line, delimiter)).collect();
    let Some(first) = rows.first().filter(|first| first.filled_width() == header.width() + 1) else {
        return RowNames::None;
    };
    // R quotes every heading and name, and no number.
    let has_bare_cell = (1..first.width()).any(|position| !first.is_quoted(position));
    if header.is_quoted(0) && first.is_quoted(0) && has_bare_cell {
        return RowNames::Quoted;
    }
    // Between commas, one more cell is more often a decimal comma.
    if delimiter != DELIMITERS[0] && rows.len() > 1 && (count_from(0, &rows) || count_from(1, &rows)) {
        RowNames::Counted
    } else {
        RowNames::None
    }
}

/// Whether the first cells of `rows` count up from `start`.
fn count_from(start: usize, rows: &[Record]) -> bool {
    rows.iter().zip(start..).all(|(row, count)| row.cell(0).parse() == Ok(count))
}
