//! A Parquet file that another program wrote.
//!
//! polars' data frames hold only the types that they were built with, and take in the whole schema. This goes to the
//! decoder beneath them, one column of one row group at a time, so that a column that is not used cannot matter.

mod cells;
mod footer;

pub use cells::ForeignCell;

use super::guard::guarded;
use anyhow::{Context, Result, bail, ensure};
use cells::{Cells, Decoding, cells_of};
use polars_arrow::array::Array;
use polars_arrow::datatypes::{ArrowSchema, Field};
use polars_parquet::parquet::page::CompressedPage;
use polars_parquet::read::{
    BasicDecompressor, ColumnChunkMetadata, PageReader, RowGroupMetadata, column_iter_to_arrays, infer_schema,
    schema::FileMetadata,
};
use serde_json::Value as Json;
use std::fs::File;
use std::io::{Cursor, Read, Seek, SeekFrom};
use std::path::Path;

pub struct ForeignTable {
    /// Of the stored columns, and then of the `ranges`.
    pub names: Vec<String>,
    file: File,
    metadata: Box<FileMetadata>,
    /// The writer's own types, which say more than Parquet's. `None` if polars does not know them all.
    schema: Option<ArrowSchema>,
    ranges: Vec<RangeIndex>,
}

/// An evenly spaced index, which pandas stores as a note and not as a column.
struct RangeIndex {
    name: String,
    start: f64,
    step: f64,
}

/// One column of one row group.
enum Chunk<'a> {
    Decoded(Decoding, Vec<Box<dyn Array>>),
    Range(&'a RangeIndex),
}

impl ForeignTable {
    pub fn open(path: &Path) -> Result<Self> {
        let mut file = File::open(path).context("cannot read it")?;
        let metadata = guarded(|| footer::read(&mut file))?;
        let schema = guarded(|| Ok(infer_schema(&metadata)?)).ok();
        let ranges = range_indices(&metadata);
        let mut names: Vec<String> = metadata.schema().fields().iter().map(|field| field.name().to_owned()).collect();
        names.extend(ranges.iter().map(|range| range.name.clone()));
        Ok(Self { names, file, metadata: Box::new(metadata), schema, ranges })
    }

    pub fn rows(&self) -> u64 {
        self.metadata.row_groups.iter().map(|group| group.num_rows() as u64).fold(0, u64::saturating_add)
    }

    /// Gives `visitor` each row's number, from 0, and its cells in the columns at `positions`.
    pub fn visit(&self, positions: &[usize], visitor: &mut dyn FnMut(u64, &[ForeignCell]) -> Result<()>) -> Result<()> {
        let mut first_row = 0;
        for group in self.metadata.row_groups.iter().filter(|group| group.num_rows() > 0) {
            let mut chunks = Vec::new();
            for &position in positions {
                let chunk = guarded(|| self.chunk(group, position));
                chunks.push(chunk.with_context(|| format!("column `{}`", self.names[position].escape_debug()))?);
            }
            let mut columns: Vec<Cells> = chunks.iter().map(|chunk| chunk.cells(first_row)).collect();
            let mut cells = Vec::new();
            for row in first_row..first_row + group.num_rows() as u64 {
                cells.clear();
                cells.extend(columns.iter_mut().filter_map(Iterator::next));
                ensure!(cells.len() == positions.len(), "it is damaged: a column ends before row {}", row + 1);
                visitor(row, &cells)?;
            }
            first_row += group.num_rows() as u64;
        }
        Ok(())
    }

    fn chunk(&self, group: &RowGroupMetadata, position: usize) -> Result<Chunk<'_>> {
        let stored = self.metadata.schema().fields();
        let Some(column) = stored.get(position) else { return Ok(Chunk::Range(&self.ranges[position - stored.len()])) };
        let name = column.name();
        let declared = self.schema.as_ref().and_then(|schema| schema.get(name)).map(|field| &field.dtype);
        let (dtype, decoding) = Decoding::of(column, declared)?;
        let Some(chunk) = group.columns_under_root_iter(name).and_then(|mut chunks| chunks.next()) else {
            bail!("it is missing from a row group");
        };
        let (range, mut bytes) = (chunk.byte_range(), Vec::new());
        (&self.file).seek(SeekFrom::Start(range.start))?;
        (&self.file).take(range.end - range.start).read_to_end(&mut bytes)?;
        let pages = PageReader::new(Cursor::new(bytes.into()), chunk, Vec::new(), usize::MAX);
        let pages = with_counts_checked(pages, chunk, group.num_rows())?;
        let (arrays, _) = column_iter_to_arrays(
            vec![BasicDecompressor::new(pages, Vec::new())],
            vec![&chunk.descriptor().descriptor.primitive_type],
            Field::new(name.into(), dtype, true),
            None,
        )?;
        Ok(Chunk::Decoded(decoding, arrays))
    }
}

impl Chunk<'_> {
    fn cells(&self, first_row: u64) -> Cells<'_> {
        match self {
            Self::Decoded(decoding, arrays) => Box::new(arrays.iter().flat_map(|array| cells_of(&**array, *decoding))),
            Self::Range(range) => {
                Box::new((first_row..).map(|row| ForeignCell::Number(range.start + range.step * row as f64)))
            }
        }
    }
}

/// The decoder sets memory aside for what a page claims to hold, and would abort on a damaged count.
fn with_counts_checked(mut pages: PageReader, chunk: &ColumnChunkMetadata, rows: usize) -> Result<PageReader> {
    pages.read_dict()?;
    let mut values: usize = 0;
    for page in &mut pages {
        if let CompressedPage::Data(page) = page? {
            values = values.saturating_add(page.num_values());
        }
    }
    ensure!(values == rows, "it is damaged: its pages do not hold the {rows} rows of their group");
    let (mut bytes, scratch) = pages.into_inner();
    bytes.set_position(0);
    Ok(PageReader::new(bytes, chunk, scratch, usize::MAX))
}

/// Those that have a name, and that still describe the file.
fn range_indices(metadata: &FileMetadata) -> Vec<RangeIndex> {
    let note = metadata.key_value_metadata().iter().flatten().find(|entry| entry.key == "pandas");
    let note: Json = note.and_then(|note| serde_json::from_str(note.value.as_ref()?).ok()).unwrap_or_default();
    let mut ranges = Vec::new();
    for index in note["index_columns"].as_array().into_iter().flatten() {
        if let Some(name) = index["name"].as_str()
            && let [Some(start), Some(stop), Some(step)] = ["start", "stop", "step"].map(|key| index[key].as_f64())
            && ((stop - start) / step).ceil() == metadata.num_rows as f64
            && metadata.schema().fields().iter().all(|field| field.name() != name)
        {
            ranges.push(RangeIndex { name: name.to_owned(), start, step });
        }
    }
    ranges
}
