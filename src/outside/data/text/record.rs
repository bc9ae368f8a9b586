//! Splits a line into cells. The csv crate would not say that a quote was left open, and takes no runs of spaces.

use std::ops::Range;

#[derive(Clone, Copy, PartialEq)]
pub enum Delimiter {
    Mark(char),
    /// Any run of spaces and tabs.
    Spaces,
}

/// The cells of one row. It is used again for each, so that a row costs no allocation.
#[derive(Default)]
pub struct Record {
    text: String,
    /// Each cell's part of `text`, and whether it stood in quotes.
    cells: Vec<(Range<usize>, bool)>,
    /// Whether the last cell opens a quote and does not close it.
    pub is_open: bool,
    /// Whether a cell goes on after its closing quote.
    pub has_stray_text: bool,
}

/// White space, and what editors leave unseen.
pub fn is_padding(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}' | '\u{1a}')
}

/// A spreadsheet saves an empty row as its delimiters.
pub fn is_empty(line: &str) -> bool {
    line.chars().all(|next| is_padding(next) || matches!(next, ',' | ';' | '|')) || is_empty_in_quotes(line)
}

fn is_empty_in_quotes(line: &str) -> bool {
    line.starts_with("\"\"") && line.split([',', ';', '|', '\t']).all(|cell| matches!(cell.trim(), "" | "\"\""))
}

/// `None` unless the line starts with `#`.
pub fn without_hash(line: &str) -> Option<&str> {
    Some(line.trim_start_matches(is_padding).strip_prefix('#')?.trim_start_matches('#'))
}

impl Delimiter {
    fn matches(self, character: char) -> bool {
        match self {
            Self::Mark(mark) => character == mark,
            Self::Spaces => matches!(character, ' ' | '\t'),
        }
    }

    /// The text up to the next delimiter, and the rest if there is one.
    fn cut(self, text: &str) -> (&str, Option<&str>) {
        text.split_once(|next| self.matches(next)).map_or((text, None), |(cell, rest)| (cell, Some(rest)))
    }
}

impl Record {
    pub fn of(line: &str, delimiter: Delimiter) -> Self {
        let mut record = Self::default();
        record.split(line, delimiter);
        record
    }

    pub fn split(&mut self, line: &str, delimiter: Delimiter) {
        self.text.clear();
        self.cells.clear();
        (self.is_open, self.has_stray_text) = (false, false);
        let mut rest = Some(if delimiter == Delimiter::Spaces { line.trim_matches(is_padding) } else { line });
        while let Some(text) = rest {
            rest = self.take_cell(text, delimiter);
        }
    }

    fn take_cell<'a>(&mut self, padded: &'a str, delimiter: Delimiter) -> Option<&'a str> {
        let text = padded.trim_start_matches(|next| is_padding(next) && delimiter != Delimiter::Mark(next));
        if let Some(inside) = text.strip_prefix('"') {
            if let Some(end) = closing_quote(inside) {
                let (stray, rest) = delimiter.cut(&inside[end + 1..]);
                self.has_stray_text |= !stray.chars().all(is_padding);
                self.push(&(inside[..end].replace("\"\"", "\"") + stray), true);
                return rest;
            }
            // No program writes a space before a quote, so that one is part of a note.
            self.is_open = text.len() == padded.len() || delimiter == Delimiter::Spaces;
        }
        let (cell, rest) = delimiter.cut(text);
        self.push(cell, false);
        rest.filter(|_| !self.is_open)
    }

    fn push(&mut self, cell: &str, is_quoted: bool) {
        let start = self.text.len();
        self.text.push_str(cell.trim_matches(is_padding));
        self.cells.push((start..self.text.len(), is_quoted));
    }

    pub fn width(&self) -> usize {
        self.cells.len()
    }

    /// Without the empty cells at its end.
    pub fn filled_width(&self) -> usize {
        self.cells.iter().rposition(|(range, _)| !range.is_empty()).map_or(0, |last| last + 1)
    }

    /// Empty beyond its end.
    pub fn cell(&self, position: usize) -> &str {
        self.cells.get(position).map_or("", |(range, _)| &self.text[range.clone()])
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        (0..self.width()).map(|position| self.cell(position))
    }

    pub fn is_quoted(&self, position: usize) -> bool {
        self.cells.get(position).is_some_and(|&(_, is_quoted)| is_quoted)
    }
}

/// Two quotes in a row stand for one.
fn closing_quote(inside: &str) -> Option<usize> {
    let mut from = 0;
    loop {
        let quote = from + inside[from..].find('"')?;
        if !inside[quote + 1..].starts_with('"') {
            return Some(quote);
        }
        from = quote + 2;
    }
}
