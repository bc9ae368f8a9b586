//! A CSV or Parquet file as a header and rows.

use super::places::{Place, Visitor};
use super::text::{Delimiter, PassedOver, Scan, TextTable};
use super::vocabulary::Vocabulary;
use crate::results::ForeignTable;
use anyhow::{Context, Result, bail, ensure};
use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

const MOST_BYTES: u64 = 256 << 20;

pub enum Table<'a> {
    Text(TextTable<'a>),
    Parquet(ForeignTable),
}

impl<'a> Table<'a> {
    pub fn open(path: &'a Path, vocabulary: &'a Vocabulary) -> Result<Self> {
        let metadata = fs::metadata(path).context("cannot read it")?;
        ensure!(metadata.is_file(), "it is not a plain file");
        ensure!(metadata.len() <= MOST_BYTES, "it is over the size limit for data, 256 MiB");
        let mut start = Vec::new();
        File::open(path).and_then(|file| file.take(4).read_to_end(&mut start)).context("cannot read it")?;
        match start[..] {
            [] => bail!("it is empty"),
            [b'P', b'A', b'R', b'1'] => Ok(Self::Parquet(ForeignTable::open(path)?)),
            [b'P', b'K', 3, 4] | [0xd0, 0xcf, 0x11, 0xe0] => bail!("it is a workbook; save the sheet as CSV"),
            [0x1f, 0x8b, ..] => bail!("it is compressed; unpack it"),
            _ => Ok(Self::Text(TextTable::open(path, vocabulary)?)),
        }
    }

    pub fn headings(&self) -> &[String] {
        match self {
            Self::Text(text) => &text.header.cells,
            Self::Parquet(parquet) => &parquet.names,
        }
    }

    /// A column's heading or, without one, its number.
    pub fn name_of(&self, position: usize) -> String {
        match self.headings()[position].as_str() {
            "" => format!("column {}", position + 1),
            heading => heading.replace(char::is_control, " "),
        }
    }

    pub fn place_of_header(&self) -> String {
        match self {
            Self::Text(text) => Place::Line(text.header.line).to_string(),
            Self::Parquet(_) => "the header".to_owned(),
        }
    }

    /// Spreadsheets put semicolons between cells where the comma is the decimal mark.
    pub fn suggests_decimal_commas(&self) -> bool {
        matches!(self, Self::Text(text) if text.header.delimiter == Delimiter::Mark(';'))
    }

    /// It has at least this many, which takes little time to find out.
    pub fn fewest_rows(&self) -> Result<u64> {
        match self {
            Self::Text(text) => text.fewest_rows(),
            Self::Parquet(parquet) => Ok(parquet.rows()),
        }
    }

    /// Gives `visitor` each row's cells in the columns at `positions`.
    pub fn visit(&self, positions: &[usize], visitor: Visitor) -> Result<PassedOver> {
        match self {
            Self::Text(text) => Scan::new(text)?.visit(positions, visitor),
            Self::Parquet(parquet) => {
                parquet.visit(positions, &mut |row, cells| visitor(Place::Row(row + 1), cells))?;
                Ok(PassedOver::default())
            }
        }
    }
}
