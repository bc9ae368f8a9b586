//! One pass over the lines of a text table.

use super::header::RowNames;
use super::lines::Lines;
use super::passed_over::PassedOver;
use super::record::{Delimiter, Record, is_empty, without_hash};
use super::shape::{FirstColumn, TextTable};
use crate::outside::data::numbers::{is_null, is_number};
use crate::outside::data::places::{Place, Visitor};
use crate::results::ForeignCell as Cell;
use anyhow::{Result, bail, ensure};

const MOST_LINES_PER_ROW: u64 = 10_000;
const WORDS_FOR_TOTALS: [&str; 9] = ["total", "totals", "sum", "mean", "average", "avg", "median", "std", "stdev"];

pub struct Scan<'a> {
    table: &'a TextTable<'a>,
    lines: Lines,
    /// The line that was read last, with those before it that its row began in.
    line: String,
    record: Record,
    passed_over: PassedOver,
    /// A header that is not the first one, and its width. It does no harm until a row follows that may be of it.
    other_header: Option<(Place, usize)>,
}

impl<'a> Scan<'a> {
    pub fn new(table: &'a TextTable<'a>) -> Result<Self> {
        let has_counted_row_names = table.header.row_names == RowNames::Counted;
        Ok(Self {
            table,
            lines: Lines::open(table.path)?,
            line: String::new(),
            record: Record::default(),
            passed_over: PassedOver { has_counted_row_names, ..PassedOver::default() },
            other_header: None,
        })
    }

    pub fn visit(mut self, positions: &[usize], visitor: Visitor) -> Result<PassedOver> {
        while self.lines.read(&mut self.line)? {
            let place = Place::Line(self.lines.number);
            if self.is_row(place)? {
                self.check_row(place)?;
                let cells: Vec<Cell> = positions.iter().map(|&at| Cell::Text(self.record.cell(at).into())).collect();
                visitor(place, &cells)?;
            }
        }
        Ok(self.passed_over)
    }

    /// Splits the line, and counts it if it is no row.
    fn is_row(&mut self, place: Place) -> Result<bool> {
        let header = &self.table.header;
        if (header.first_line..=header.line).contains(&self.lines.number) {
            return Ok(false);
        }
        if is_empty(&self.line) {
            self.passed_over.empty_lines += 1;
            return Ok(false);
        }
        self.record.split(&self.line, header.delimiter);
        if self.lines.number < header.first_line {
            self.pass_title(place);
            return Ok(false);
        }
        if self.is_comment() {
            self.pass_comment(place);
            return Ok(false);
        }
        if self.record.is_open {
            self.read_to_closing_quote(place)?;
        }
        let is_header = self.table.is_like_a_header(&self.record) || self.record.cells().eq(&header.cells);
        if is_header {
            self.pass_header(place);
        }
        Ok(!is_header)
    }

    fn pass_title(&mut self, place: Place) {
        self.passed_over.titles += 1;
        if self.table.is_like_a_row(&self.record) {
            self.passed_over.like_rows.add(place);
        }
    }

    fn is_comment(&self) -> bool {
        let (table, first) = (self.table, self.record.cell(0));
        if !first.starts_with('#') {
            return false;
        }
        let is_value = is_null(first) && table.header.has_room_for(&self.record);
        let is_label = match table.first_column {
            FirstColumn::Value => false,
            FirstColumn::Label => self.record.is_quoted(0) || table.vocabulary.is_case_or_experiment(first),
            FirstColumn::HashedLabel => true,
        };
        !(is_value || (is_label && table.is_like_a_row(&self.record)))
    }

    /// A comment ends with its line, whatever quotes it has.
    fn pass_comment(&mut self, place: Place) {
        let text = without_hash(&self.line).unwrap_or(&self.line);
        if let Some(header) = self.table.header_in_comment(text) {
            self.record = header;
            return self.pass_header(place);
        }
        self.record.split(text, self.table.header.delimiter);
        self.passed_over.comments += 1;
        // Between spaces, any few words are cells.
        let has_cells = self.table.header.delimiter != Delimiter::Spaces && self.record.width() > 1;
        if self.table.is_like_a_row(&self.record)
            || (has_cells && self.table.header.has_room_for(&self.record) && self.record.cells().any(is_number))
        {
            self.passed_over.like_rows.add(place);
        }
    }

    /// Files that were joined repeat their header.
    fn pass_header(&mut self, place: Place) {
        if self.table.is_the_header(&self.record) {
            self.passed_over.repeated_headers += 1;
            self.other_header = None;
        } else {
            self.passed_over.comments += 1;
            let row_names = usize::from(self.table.header.row_names != RowNames::None);
            let width = self.record.filled_width() + row_names;
            // A later comment that fits no row must not hide a header that does.
            if self.other_header.is_none() || width == self.table.header.filled_width() {
                self.other_header = Some((place, width));
            }
        }
    }

    /// A note may have several lines. Rows inside one mean that its quote was never meant to open a cell.
    fn read_to_closing_quote(&mut self, place: Place) -> Result<()> {
        const WAY_OUT: &str = "close the quote, or remove it";
        let (first, mut next) = (self.lines.number, String::new());
        let mut rows = usize::from(self.is_a_row_but_for_quotes(&self.line));
        while self.record.is_open {
            let has_more = self.lines.number - first < MOST_LINES_PER_ROW && self.lines.read(&mut next)?;
            ensure!(has_more, "{place} opens a quote that is never closed; {WAY_OUT}");
            rows += usize::from(self.is_a_row_but_for_quotes(&next));
            self.line.push('\n');
            self.line.push_str(&next);
            if next.contains('"') {
                self.record.split(&self.line, self.table.header.delimiter);
            }
            ensure!(
                rows < 2 && !self.record.has_stray_text,
                "{place} opens a quote that is not closed there, and would swallow the row in line {}; {WAY_OUT}",
                self.lines.number
            );
        }
        Ok(())
    }

    fn is_a_row_but_for_quotes(&self, line: &str) -> bool {
        let record = Record::of(&line.replace('"', ""), self.table.header.delimiter);
        record.width() >= self.table.header.filled_width() && self.table.has_values(&record)
    }

    fn check_row(&mut self, place: Place) -> Result<()> {
        let header = &self.table.header;
        if let Some((other, width)) = self.other_header
            && (self.record.filled_width()..=self.record.width()).contains(&width)
        {
            bail!(
                "{other} is a second header, and differs from that in line {}; give all rows the same columns, in one order",
                header.line
            );
        }
        let (own, wanted) = (self.record.width(), header.filled_width());
        ensure!(own >= wanted, "{place} has only {own} of the header's {wanted} cells; a note must start with `#`");
        if !header.has_room_for(&self.record) {
            let advice = match header.delimiter {
                Delimiter::Mark(',') => "a number with a decimal comma needs quotes, or `;` between cells",
                _ => "each column needs a heading, and a cell that holds the delimiter needs quotes",
            };
            bail!("{place} has {own} cells, and the header {wanted}; {advice}");
        }
        let first = self.record.cell(0).trim_end_matches(':');
        if WORDS_FOR_TOTALS.iter().any(|word| word.eq_ignore_ascii_case(first))
            && self.table.vocabulary.meaning(&header.cells[0]).is_none()
        {
            self.passed_over.like_totals.add(place);
        }
        Ok(())
    }
}
