//! Results to Parquet bytes.

use super::column::Column;
use super::format::{ROWS_PER_GROUP, RUN, distribution_column};
use crate::plan::Point;
use crate::results::{DOUBTS_COLUMN, DoubtText, Results};
use crate::spec::{INTERVAL_SUFFIX, Key};
use crate::wlan::{Keyword, Kind, Param, Value};
use anyhow::Result;
use polars_arrow::datatypes::ArrowSchema;
use polars_arrow::record_batch::RecordBatchT;
use polars_parquet::write::{
    CompressionOptions, FileWriter, RowGroupIterator, StatisticsOptions, Version, WriteOptions,
};
use std::fmt::Display;
use std::hash::Hash;
use std::ops::Range;
use std::sync::Arc;

/// Below this, setting a compressor up for each column takes longer than the rest of a small run.
const FEWEST_ROWS_COMPRESSED: usize = 256;

/// A point, and how many consecutive rows of a group it has.
pub type Span<'a> = (&'a Point, usize);

pub fn write_runs(results: &Results) -> Result<Vec<u8>> {
    let mut rows =
        results.runs.iter().enumerate().flat_map(|(point, runs)| (0..runs.len()).map(move |run| (point, run)));
    write(std::iter::from_fn(|| {
        let group: Vec<(usize, usize)> = rows.by_ref().take(ROWS_PER_GROUP).collect();
        (!group.is_empty()).then(|| run_columns(results, &group))
    }))
}

/// Each row is a point and one of its runs.
fn run_columns(results: &Results, rows: &[(usize, usize)]) -> Vec<Column> {
    let spans: Vec<Span> =
        rows.chunk_by(|a, b| a.0 == b.0).map(|rows| (&results.points[rows[0].0], rows.len())).collect();
    let mut columns = name_columns(&spans);
    columns.push(Column::wholes(RUN, rows.iter().map(|&(_, run)| run as i64)));
    for param in results.spec.declared.params() {
        columns.extend(parameter_columns(param, &spans));
    }
    for metric in results.spec.declared.metrics() {
        columns
            .push(Column::floats(metric.word(), rows.iter().map(|&(point, run)| results.runs[point][run].get(metric))));
    }
    columns
}

pub fn write_summary(results: &Results, doubts: DoubtText) -> Result<Vec<u8>> {
    let count = results.points.len();
    let groups = (0..count).step_by(ROWS_PER_GROUP).map(|first| first..count.min(first + ROWS_PER_GROUP));
    write(groups.map(|group| summary_columns(results, group, doubts)))
}

fn summary_columns(results: &Results, group: Range<usize>, doubts: DoubtText) -> Vec<Column> {
    let spans: Vec<Span> = results.points[group.clone()].iter().map(|point| (point, 1)).collect();
    let mut columns = point_columns(results, &spans);
    let counts = results.runs[group.clone()].iter().map(|runs| runs.len() as i64);
    columns.push(Column::wholes(Param::Runs.word(), counts));
    for metric in results.spec.declared.metrics() {
        let estimates: Vec<_> = group.clone().map(|point| results.estimate(point, metric)).collect();
        columns.push(Column::floats(metric.word(), estimates.iter().map(|estimate| Some((*estimate)?.value))));
        columns.push(Column::floats(
            &format!("{metric}{INTERVAL_SUFFIX}"),
            estimates.iter().map(|estimate| (*estimate)?.ci95),
        ));
    }
    columns.push(Column::texts(DOUBTS_COLUMN, group.map(|point| (doubts(point), 1))));
    columns
}

/// Drives polars' Parquet writer itself. The `ParquetWriter` around it declares strings as views,
/// on which pyarrow cannot filter, and spends most of its time seeking dictionaries for numbers.
pub fn write(mut groups: impl Iterator<Item = Vec<Column>>) -> Result<Vec<u8>> {
    let height = |columns: &[Column]| columns.first().map_or(0, Column::rows);
    let first = groups.next().unwrap_or_default();
    let schema: Arc<ArrowSchema> = Arc::new(first.iter().map(Column::field).collect());
    let compression = if height(&first) < FEWEST_ROWS_COMPRESSED {
        CompressionOptions::Uncompressed
    } else {
        CompressionOptions::Zstd(None)
    };
    let options = WriteOptions {
        statistics: StatisticsOptions::default(),
        version: Version::V1,
        compression,
        data_page_size: None,
    };
    let mut writer = FileWriter::try_new(Vec::new(), ArrowSchema::clone(&schema), options)?;
    for columns in std::iter::once(first).chain(groups) {
        let rows = height(&columns);
        let (mut arrays, mut encodings) = (Vec::new(), Vec::new());
        for column in columns {
            let (array, encoding) = column.into_array()?;
            arrays.push(array);
            encodings.push(vec![encoding]);
        }
        let batch = RecordBatchT::try_new(rows, schema.clone(), arrays);
        for group in RowGroupIterator::try_new(std::iter::once(batch), &schema, options, encodings.into())? {
            writer.write(rows as u64, group?)?;
        }
    }
    writer.end(None)?;
    Ok(writer.into_inner())
}

fn repeated<T: Clone>(spans: &[Span], value: impl Fn(&Point) -> T) -> impl Iterator<Item = T> {
    spans.iter().flat_map(move |&(point, rows)| std::iter::repeat_n(value(point), rows))
}

fn texts<T: Display + Eq + Hash>(name: &str, spans: &[Span], value: impl Fn(&Point) -> Option<T>) -> Column {
    Column::texts(name, spans.iter().map(|&(point, rows)| (value(point), rows)))
}

/// The keys and parameters, but for `runs`.
pub fn point_columns(results: &Results, spans: &[Span]) -> Vec<Column> {
    let params = results.spec.declared.params().into_iter().filter(|&param| param != Param::Runs);
    name_columns(spans).into_iter().chain(params.flat_map(|param| parameter_columns(param, spans))).collect()
}

fn name_columns(spans: &[Span]) -> Vec<Column> {
    [Key::Experiment, Key::Case, Key::Backend].map(|key| texts(key.name(), spans, |point| Some(point.get(key)))).into()
}

/// A word in place of a number (`unlimited`, `saturated`) is null.
fn parameter_columns(param: Param, spans: &[Span]) -> Vec<Column> {
    let name = param.word();
    let value = |point: &Point| point.scenario.get(param);
    let own = match param.info().kind {
        Kind::Whole { .. } => {
            Column::wholes(name, repeated(spans, |point| value(point).number().map(|whole| whole as i64)))
        }
        Kind::Real { .. } | Kind::Rho => Column::floats(name, repeated(spans, |point| value(point).number())),
        Kind::Word(_) | Kind::Formula(_) | Kind::Layout => texts(name, spans, |point| Some(value(point))),
        Kind::Flag => Column::flags(name, repeated(spans, |point| value(point) == Value::Flag(true))),
    };
    let distribution = |point: &Point| {
        let value = value(point);
        let is_said_by_null = param.info().kind.word_for_no_number().map(Value::Word).as_ref() == Some(&value);
        (value.number().is_none() && !is_said_by_null).then_some(value)
    };
    [own].into_iter().chain(distribution_column(param).map(|name| texts(&name, spans, distribution))).collect()
}
