//! A CSV or Parquet file as rows of text, however a spreadsheet saved it.

use crate::results::parquet_as_text;
use crate::spec::decode;
use anyhow::{Context, Result, bail, ensure};
use std::fs;
use std::path::Path;

const MOST_BYTES: u64 = 256 << 20;
const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];
/// The header is sought among this many rows.
const MOST_ROWS_OF_TITLE: usize = 100;

pub struct Sheet {
    pub header: Row,
    pub rows: Vec<Row>,
    pub delimiter: Option<u8>,
}

pub struct Row {
    /// As in `line 3`.
    pub place: String,
    pub cells: Vec<String>,
}

impl Sheet {
    /// The header is the row with the most cells that are `known`.
    pub fn read(path: &Path, is_known: impl Fn(&str) -> bool) -> Result<Self> {
        let metadata = fs::metadata(path).context("cannot read it")?;
        ensure!(metadata.is_file(), "it is not a plain file");
        ensure!(metadata.len() <= MOST_BYTES, "it is over the size limit for data, 256 MiB");
        let bytes = fs::read(path).context("cannot read it")?;
        match bytes[..] {
            [b'P', b'A', b'R', b'1', ..] => Self::of_parquet(&bytes),
            [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => bail!("it is a workbook; save the sheet as CSV"),
            [0x1f, 0x8b, ..] => bail!("it is compressed; unpack it"),
            _ => Self::of_text(&decode(&bytes).text, is_known),
        }
    }

    fn of_parquet(bytes: &[u8]) -> Result<Self> {
        let (names, rows) = parquet_as_text(bytes)?;
        Ok(Self {
            header: Row { place: "the header".to_owned(), cells: names },
            rows: (1..).zip(rows).map(|(row, cells)| Row { place: format!("row {row}"), cells }).collect(),
            delimiter: None,
        })
    }

    fn of_text(text: &str, is_known: impl Fn(&str) -> bool) -> Result<Self> {
        let (mut most_known, mut found) = (0, None);
        for delimiter in DELIMITERS {
            for (index, row) in rows(text, delimiter).take(MOST_ROWS_OF_TITLE).enumerate() {
                let known = row.cells.iter().filter(|cell| is_known(cell)).count();
                if known > most_known {
                    (most_known, found) = (known, Some((delimiter, index)));
                }
            }
        }
        let no_header = "no row names a parameter or a metric; it needs a header such as `nodes,throughput_mbps`";
        let (delimiter, index) = found.context(no_header)?;
        let mut rows = rows(text, delimiter).skip(index);
        let header = rows.next().context(no_header)?;
        // Files that were joined repeat their header.
        let rows: Vec<Row> = rows.filter(|row| row.cells != header.cells && !row.cells[0].starts_with('#')).collect();
        rows.iter().try_for_each(|row| row.check_width(&header))?;
        Ok(Self { header, rows, delimiter: Some(delimiter) })
    }
}

impl Row {
    fn check_width(&self, header: &Self) -> Result<()> {
        let filled = |row: &Self| row.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
        let (place, own, wanted) = (&self.place, self.cells.len(), filled(header));
        ensure!(
            filled(self) <= header.cells.len(),
            "{place} has {own} cells, and the header {wanted}; a number with a decimal comma needs quotes, or `;` between cells"
        );
        ensure!(own >= wanted, "{place} has only {own} of the header's {wanted} cells; a note must start with `#`");
        Ok(())
    }

    /// Empty beyond its end.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }
}

/// Those that hold anything.
fn rows(text: &str, delimiter: u8) -> impl Iterator<Item = Row> {
    let reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes());
    // Valid UTF-8 in memory, with rows of any length, gives no error.
    let records = reader.into_records().flatten();
    records.filter_map(|record| {
        let position = record.position()?;
        let blank_lines = text[position.byte() as usize..].bytes().take_while(|&byte| byte == b'\n').count();
        let cells: Vec<String> = record.iter().map(tidy).collect();
        let place = format!("line {}", position.line() + blank_lines as u64);
        cells.iter().any(|cell| !cell.is_empty()).then_some(Row { place, cells })
    })
}

/// A quote after a space is not one to the CSV reader.
fn tidy(cell: &str) -> String {
    let cell =
        cell.trim_matches(|next: char| next.is_whitespace() || matches!(next, '\u{feff}' | '\u{200b}' | '\u{1a}'));
    cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell).to_owned()
}
