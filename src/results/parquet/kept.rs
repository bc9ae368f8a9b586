//! The files of what `keep` stores. Each row has its point's keys and parameters, and then the file's own columns.

use super::column::Column;
use super::format::{ROWS_PER_GROUP, RUN};
use super::read::{column_names, fill_metric, frames, numbers};
use super::write::{Span, point_columns, write};
use crate::results::{Kept, KeptFile, Results, StationSummary};
use crate::spec::{Declared, INTERVAL_SUFFIX};
use crate::wlan::{Direction, Keyword, Metric, Metrics, Microseconds, Transmission, Wait};
use anyhow::{Context, Result};
use polars::prelude::DataFrame;
use std::collections::BTreeMap;

/// The point's row in `summary.parquet`, from 0.
const POINT: &str = "point";
const PADDING: &str = "padding_us";
const RATE: &str = "rate_mbps";
const SINR: &str = "sinr_db";
const FIRST_RUN_SUFFIX: &str = "_run_0";

fn station_metrics() -> impl Iterator<Item = Metric> {
    Metric::ALL.iter().copied().filter(|metric| metric.applies_to_one_station())
}

/// Rows that stay together in one group: those of a point, or in `station_runs.parquet` those of a run.
struct Block<'a> {
    point: usize,
    /// The run whose positions the stations have.
    run: usize,
    rows: usize,
    kept: &'a Kept,
}

pub fn write_kept(results: &Results, file: KeptFile) -> Result<Vec<u8>> {
    let (mut groups, mut group, mut rows_in_group) = (Vec::new(), Vec::new(), 0);
    for (&point, kept) in &results.kept {
        for block in blocks_of(point, kept, file) {
            if rows_in_group >= ROWS_PER_GROUP {
                groups.push(std::mem::take(&mut group));
                rows_in_group = 0;
            }
            rows_in_group += block.rows;
            group.push(block);
        }
    }
    groups.push(group);
    write(groups.iter().map(|group| columns_of(results, file, group)))
}

fn blocks_of(point: usize, kept: &Kept, file: KeptFile) -> impl Iterator<Item = Block<'_>> {
    let (runs, rows) = match file {
        KeptFile::Stations => (1, kept.stations.len()),
        KeptFile::StationRuns => (kept.station_runs.len(), kept.stations.len()),
        KeptFile::Delays => (1, kept.delays.values().map(Vec::len).sum()),
        KeptFile::Trace => (1, kept.trace.len()),
    };
    (0..runs).filter(move |_| rows > 0).map(move |run| Block { point, run, rows, kept })
}

fn columns_of(results: &Results, file: KeptFile, group: &[Block]) -> Vec<Column> {
    let mut spans: Vec<Span> = Vec::new();
    for blocks in group.chunk_by(|a, b| a.point == b.point) {
        spans.push((&results.points[blocks[0].point], blocks.len() * blocks[0].rows));
    }
    let mut columns = point_columns(results, &spans);
    columns.push(by_block("runs", group, |block| results.runs[block.point].len()));
    columns.push(by_block(POINT, group, |block| block.point));
    columns.extend(match file {
        KeptFile::Stations => station_columns(results, group),
        KeptFile::StationRuns => station_run_columns(results, group),
        KeptFile::Delays => delay_columns(group),
        KeptFile::Trace => trace_columns(&results.spec.declared, group),
    });
    columns
}

/// A number that all rows of a block share.
fn by_block(name: &str, group: &[Block], value: impl Fn(&Block) -> usize) -> Column {
    Column::wholes(name, group.iter().flat_map(|block| std::iter::repeat_n(value(block) as i64, block.rows)))
}

fn words(name: &str, values: impl Iterator<Item = impl Keyword>) -> Column {
    Column::texts(name, values.map(|value| (Some(value.word()), 1)))
}

fn station_columns(results: &Results, group: &[Block]) -> Vec<Column> {
    let rows: Vec<&StationSummary> = group.iter().flat_map(|block| &block.kept.stations).collect();
    let declared = &results.spec.declared;
    let metrics = || station_metrics().filter(|metric| !declared.has_own(metric.word()));
    let mut columns = vec![station_numbers(group)];
    for metric in metrics() {
        columns.push(metric_column(metric, "", rows.iter().map(|station| &station.means)));
        columns.push(metric_column(metric, INTERVAL_SUFFIX, rows.iter().map(|station| &station.intervals)));
    }
    let mut later = site_columns(results, group);
    if results.kept.keys().any(|&point| results.points[point].scenario.has_layout()) {
        for metric in metrics() {
            later.push(metric_column(metric, FIRST_RUN_SUFFIX, rows.iter().map(|station| &station.first_run)));
        }
    }
    columns.extend(unless_declared(later, declared));
    columns
}

fn station_run_columns(results: &Results, group: &[Block]) -> Vec<Column> {
    let rows: Vec<&Metrics> = group.iter().flat_map(|block| &block.kept.station_runs[block.run]).collect();
    let mut later = site_columns(results, group);
    for metric in station_metrics() {
        later.push(metric_column(metric, "", rows.iter().copied()));
    }
    let mut columns = vec![by_block(RUN, group, |block| block.run), station_numbers(group)];
    columns.extend(unless_declared(later, &results.spec.declared));
    columns
}

/// A spec could declare the names of `later` columns before they were ours, and then keeps them.
fn unless_declared(mut later: Vec<Column>, declared: &Declared) -> Vec<Column> {
    later.retain(|column| !declared.has_own(&column.name));
    later
}

fn station_numbers(group: &[Block]) -> Column {
    Column::wholes("station", group.iter().flat_map(|block| 1..=block.rows as i64))
}

fn metric_column<'a>(metric: Metric, suffix: &str, rows: impl Iterator<Item = &'a Metrics>) -> Column {
    Column::floats(&format!("{metric}{suffix}"), rows.map(|row| row.get(metric)))
}

/// Each station's cell, and where it stood in its block's run.
fn site_columns(results: &Results, group: &[Block]) -> Vec<Column> {
    let (mut cells, mut positions) = (Vec::new(), Vec::new());
    for block in group {
        let placement = results.placement(block.point, block.run as u32);
        for node in 1..=block.rows {
            let site = placement.as_ref().and_then(|placement| placement.sites.get(node));
            cells.push(1 + site.map_or(0, |site| site.cell as i64));
            positions.push(site.map(|site| site.position));
        }
    }
    vec![
        Column::wholes("cell", cells.into_iter()),
        Column::floats("x_m", positions.iter().map(|position| position.map(|position| position.x))),
        Column::floats("y_m", positions.iter().map(|position| position.map(|position| position.y))),
    ]
}

fn delay_columns(group: &[Block]) -> Vec<Column> {
    let distributions = group.iter().flat_map(|block| &block.kept.delays);
    let rows: Vec<_> = distributions.flat_map(|(&key, bins)| bins.iter().map(move |&bin| (key, bin))).collect();
    vec![
        words("direction", rows.iter().map(|((direction, _), _)| *direction)),
        words("kind", rows.iter().map(|((_, wait), _)| *wait)),
        Column::floats("delay_ms", rows.iter().map(|(_, (delay, _))| Some(*delay))),
        Column::wholes("frames", rows.iter().map(|(_, (_, frames))| *frames as i64)),
    ]
}

fn trace_columns(declared: &Declared, group: &[Block]) -> Vec<Column> {
    let rows: Vec<&Transmission> = group.iter().flat_map(|block| &block.kept.trace).collect();
    let mut columns = vec![
        Column::wholes("node", rows.iter().map(|sent| i64::from(sent.node))),
        Column::wholes("to", rows.iter().map(|sent| i64::from(sent.to))),
        words("frame", rows.iter().map(|sent| sent.frame)),
        Column::floats("start_us", rows.iter().map(|sent| Some(Microseconds::from_picoseconds(sent.start).0))),
        Column::floats("end_us", rows.iter().map(|sent| Some(Microseconds::from_picoseconds(sent.end).0))),
        words("outcome", rows.iter().map(|sent| sent.outcome)),
        Column::wholes("frames", rows.iter().map(|sent| (sent.frames > 0).then_some(i64::from(sent.frames)))),
    ];
    let later = vec![
        Column::floats(PADDING, rows.iter().map(|sent| Some(Microseconds::from_picoseconds(sent.padding).0))),
        Column::floats(RATE, rows.iter().map(|sent| sent.rate_mbps)),
        Column::floats(SINR, rows.iter().map(|sent| sent.sinr_db)),
    ];
    columns.extend(unless_declared(later, declared));
    columns
}

/// Adds the file's rows to what is `kept` of each point.
pub fn read_kept(bytes: &[u8], file: KeptFile, declared: &Declared, kept: &mut BTreeMap<usize, Kept>) -> Result<()> {
    // The keys and parameters come first. They are known already, and some may be long.
    let wanted = column_names(bytes)?.into_iter().skip_while(|name| name != POINT).collect();
    for frame in frames(bytes, wanted)? {
        let frame = frame?;
        let points = required(&frame, POINT)?.into_iter().map(|point| point as usize);
        match file {
            KeptFile::Stations => {
                for (point, station) in points.zip(read_stations(&frame)?) {
                    kept.entry(point).or_default().stations.push(station);
                }
            }
            KeptFile::StationRuns => {
                let rows = required(&frame, RUN)?.into_iter().zip(read_metrics(&frame, "")?);
                for (point, (run, station)) in points.zip(rows) {
                    add_to_run(&mut kept.entry(point).or_default().station_runs, run as usize, station)?;
                }
            }
            KeptFile::Delays => {
                let directions = read_words::<Direction>(&frame, "direction")?;
                let keys = directions.into_iter().zip(read_words::<Wait>(&frame, "kind")?);
                let bins = required(&frame, "delay_ms")?.into_iter().zip(required(&frame, "frames")?);
                for ((point, key), (delay, frames)) in points.zip(keys).zip(bins) {
                    kept.entry(point).or_default().delays.entry(key).or_default().push((delay, frames as u64));
                }
            }
            KeptFile::Trace => {
                for (point, sent) in points.zip(read_trace(&frame, declared)?) {
                    kept.entry(point).or_default().trace.push(sent);
                }
            }
        }
    }
    Ok(())
}

fn required(frame: &DataFrame, name: &str) -> Result<Vec<f64>> {
    numbers(frame, name)?.into_iter().collect::<Option<_>>().with_context(|| format!("column `{name}` has a null"))
}

fn read_words<K: Keyword>(frame: &DataFrame, name: &str) -> Result<Vec<K>> {
    let words = frame.column(name)?.str()?.iter().map(|word| K::from_word(word?));
    words.collect::<Option<_>>().with_context(|| format!("column `{name}` has a value that this release does not know"))
}

fn add_to_run(runs: &mut Vec<Vec<Metrics>>, run: usize, station: Metrics) -> Result<()> {
    if run == runs.len() {
        runs.push(Vec::new());
    }
    runs.get_mut(run).context("a point's runs are not in order")?.push(station);
    Ok(())
}

fn read_stations(frame: &DataFrame) -> Result<Vec<StationSummary>> {
    let estimates = read_metrics(frame, "")?.into_iter().zip(read_metrics(frame, INTERVAL_SUFFIX)?);
    let rows = estimates.zip(read_metrics(frame, FIRST_RUN_SUFFIX)?);
    Ok(rows.map(|((means, intervals), first_run)| StationSummary { means, intervals, first_run }).collect())
}

/// Each row's metrics, from those columns with the `suffix` that the file has.
fn read_metrics(frame: &DataFrame, suffix: &str) -> Result<Vec<Metrics>> {
    let mut rows = vec![Metrics::default(); frame.height()];
    for metric in station_metrics() {
        fill_metric(frame, &format!("{metric}{suffix}"), metric, &mut rows)?;
    }
    Ok(rows)
}

fn read_trace(frame: &DataFrame, declared: &Declared) -> Result<Vec<Transmission>> {
    let (nodes, addressees) = (required(frame, "node")?, required(frame, "to")?);
    let (starts, ends) = (required(frame, "start_us")?, required(frame, "end_us")?);
    let (kinds, outcomes) = (read_words(frame, "frame")?, read_words(frame, "outcome")?);
    let counts = numbers(frame, "frames").unwrap_or_else(|_| vec![None; frame.height()]);
    let [paddings, rates, sinrs] = [PADDING, RATE, SINR].map(|name| {
        let stored = numbers(frame, name).ok().filter(|_| !declared.has_own(name));
        stored.unwrap_or_else(|| vec![None; frame.height()])
    });
    let mut trace = Vec::new();
    for row in 0..frame.height() {
        trace.push(Transmission {
            node: nodes[row] as u32,
            to: addressees[row] as u32,
            frame: kinds[row],
            frames: counts[row].unwrap_or(0.0) as u32,
            start: Microseconds(starts[row]).picoseconds(),
            end: Microseconds(ends[row]).picoseconds(),
            padding: Microseconds(paddings[row].unwrap_or(0.0)).picoseconds(),
            outcome: outcomes[row],
            rate_mbps: rates[row],
            sinr_db: sinrs[row],
        });
    }
    Ok(trace)
}
