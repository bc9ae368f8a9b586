//! `stations.parquet`, `delays.parquet` and `trace.parquet`. Each row has its point's keys and parameters.

use super::column::Column;
use super::format::ROWS_PER_GROUP;
use super::read::{column_names, frames, numbers};
use super::write::{Span, point_columns, write};
use crate::backend::Placement;
use crate::results::{Kept, Results, StationSummary};
use crate::spec::{Declared, INTERVAL_SUFFIX};
use crate::wlan::{Detail, Direction, Keyword, Metric, Microseconds, Transmission, Wait};
use anyhow::{Context, Result};
use polars::prelude::DataFrame;
use std::collections::BTreeMap;

/// The point's row in `summary.parquet`, from 0.
const POINT: &str = "point";
/// A spec could declare these three names before they were ours, and then keeps them.
const PADDING: &str = "padding_us";
const RATE: &str = "rate_mbps";
const SINR: &str = "sinr_db";
const FIRST_RUN_SUFFIX: &str = "_run_0";

fn station_metrics() -> impl Iterator<Item = Metric> {
    Metric::ALL.iter().copied().filter(|metric| metric.applies_to_one_station())
}

pub fn write_kept(results: &Results, detail: Detail) -> Result<Vec<u8>> {
    let (mut groups, mut group, mut rows_in_group) = (Vec::new(), Vec::new(), 0);
    for (&point, kept) in results.kept.iter().filter(|(_, kept)| kept.rows(detail) > 0) {
        if rows_in_group >= ROWS_PER_GROUP {
            groups.push(std::mem::take(&mut group));
            rows_in_group = 0;
        }
        rows_in_group += kept.rows(detail);
        group.push((point, kept));
    }
    groups.push(group);
    write(groups.iter().map(|group| columns_of(results, detail, group)))
}

fn columns_of(results: &Results, detail: Detail, group: &[(usize, &Kept)]) -> Vec<Column> {
    let spans: Vec<Span> = group.iter().map(|&(point, kept)| (&results.points[point], kept.rows(detail))).collect();
    let point_of_row = group.iter().flat_map(|&(point, kept)| std::iter::repeat_n(point, kept.rows(detail)));
    let mut columns = point_columns(results, &spans);
    columns.push(Column::wholes("runs", point_of_row.clone().map(|point| results.runs[point].len() as i64)));
    columns.push(Column::wholes(POINT, point_of_row.map(|point| point as i64)));
    columns.extend(match detail {
        Detail::Stations => station_columns(results, group),
        Detail::Delays => delay_columns(group.iter().map(|(_, kept)| *kept)),
        Detail::Trace => trace_columns(&results.spec.declared, group),
    });
    columns
}

fn words(name: &str, values: impl Iterator<Item = impl Keyword>) -> Column {
    Column::texts(name, values.map(|value| (Some(value.word()), 1)))
}

fn station_columns(results: &Results, group: &[(usize, &Kept)]) -> Vec<Column> {
    let mut rows = Vec::new();
    for (_, kept) in group {
        rows.extend((1..).zip(&kept.stations));
    }
    let mut further = site_columns(results, group);
    further.extend(first_run_columns(results, &rows));
    // A spec could declare these names before they were ours.
    further.retain(|column| !results.spec.declared.has_own(&column.name));
    mean_columns(&rows).into_iter().chain(further).collect()
}

/// `rows` are the stations, each with its number.
fn mean_columns(rows: &[(i64, &StationSummary)]) -> Vec<Column> {
    let mut columns = vec![Column::wholes("station", rows.iter().map(|row| row.0))];
    for metric in station_metrics() {
        columns.push(Column::floats(metric.word(), rows.iter().map(|(_, station)| station.means.get(metric))));
        let name = format!("{metric}{INTERVAL_SUFFIX}");
        columns.push(Column::floats(&name, rows.iter().map(|(_, station)| station.intervals.get(metric))));
    }
    columns
}

/// Each station's cell, and where it stood in run 0.
fn site_columns(results: &Results, group: &[(usize, &Kept)]) -> Vec<Column> {
    let (mut cells, mut positions) = (Vec::new(), Vec::new());
    for &(point, kept) in group {
        let point = &results.points[point];
        let placement =
            results.spec.seed_of(&point.experiment).and_then(|seed| Placement::new(&point.scenario, seed, 0));
        for station in 0..kept.stations.len() {
            let site = placement.as_ref().and_then(|placement| placement.sites.get(station + 1));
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

/// Only results with a layout have these.
fn first_run_columns(results: &Results, rows: &[(i64, &StationSummary)]) -> Vec<Column> {
    let has_layout = results.kept.keys().any(|&point| results.points[point].scenario.has_layout());
    let mut columns = Vec::new();
    if has_layout {
        for metric in station_metrics() {
            let name = format!("{metric}{FIRST_RUN_SUFFIX}");
            columns.push(Column::floats(&name, rows.iter().map(|(_, station)| station.first_run.get(metric))));
        }
    }
    columns
}

fn delay_columns<'a>(kept: impl Iterator<Item = &'a Kept>) -> Vec<Column> {
    let distributions = kept.flat_map(|kept| &kept.delays);
    let rows: Vec<_> = distributions.flat_map(|(&key, bins)| bins.iter().map(move |&bin| (key, bin))).collect();
    vec![
        words("direction", rows.iter().map(|((direction, _), _)| *direction)),
        words("kind", rows.iter().map(|((_, wait), _)| *wait)),
        Column::floats("delay_ms", rows.iter().map(|(_, (delay, _))| Some(*delay))),
        Column::wholes("frames", rows.iter().map(|(_, (_, frames))| *frames as i64)),
    ]
}

fn trace_columns(declared: &Declared, group: &[(usize, &Kept)]) -> Vec<Column> {
    let rows: Vec<&Transmission> = group.iter().flat_map(|(_, kept)| &kept.trace).collect();
    let mut columns = vec![
        Column::wholes("node", rows.iter().map(|sent| i64::from(sent.node))),
        Column::wholes("to", rows.iter().map(|sent| i64::from(sent.to))),
        words("frame", rows.iter().map(|sent| sent.frame)),
        Column::floats("start_us", rows.iter().map(|sent| Some(Microseconds::from_picoseconds(sent.start).0))),
        Column::floats("end_us", rows.iter().map(|sent| Some(Microseconds::from_picoseconds(sent.end).0))),
        words("outcome", rows.iter().map(|sent| sent.outcome)),
        Column::wholes("frames", rows.iter().map(|sent| (sent.frames > 0).then_some(i64::from(sent.frames)))),
    ];
    let later = [
        Column::floats(PADDING, rows.iter().map(|sent| Some(Microseconds::from_picoseconds(sent.padding).0))),
        Column::floats(RATE, rows.iter().map(|sent| sent.rate_mbps)),
        Column::floats(SINR, rows.iter().map(|sent| sent.sinr_db)),
    ];
    columns.extend(later.into_iter().filter(|column| !declared.has_own(&column.name)));
    columns
}

/// Adds the file's rows to what is `kept` of each point.
pub fn read_kept(bytes: &[u8], detail: Detail, declared: &Declared, kept: &mut BTreeMap<usize, Kept>) -> Result<()> {
    // The keys and parameters come first. They are known already, and some may be long.
    let wanted = column_names(bytes)?.into_iter().skip_while(|name| name != POINT).collect();
    for frame in frames(bytes, wanted)? {
        let frame = frame?;
        let points = required(&frame, POINT)?.into_iter().map(|point| point as usize);
        match detail {
            Detail::Stations => {
                for (point, station) in points.zip(read_stations(&frame)?) {
                    kept.entry(point).or_default().stations.push(station);
                }
            }
            Detail::Delays => {
                let keys =
                    read_words::<Direction>(&frame, "direction")?.into_iter().zip(read_words::<Wait>(&frame, "kind")?);
                let bins = required(&frame, "delay_ms")?.into_iter().zip(required(&frame, "frames")?);
                for ((point, key), (delay, frames)) in points.zip(keys).zip(bins) {
                    kept.entry(point).or_default().delays.entry(key).or_default().push((delay, frames as u64));
                }
            }
            Detail::Trace => {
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

fn read_stations(frame: &DataFrame) -> Result<Vec<StationSummary>> {
    let mut stations = vec![StationSummary::default(); frame.height()];
    for metric in station_metrics().filter(|metric| frame.column(metric.word()).is_ok()) {
        let values =
            numbers(frame, metric.word())?.into_iter().zip(numbers(frame, &format!("{metric}{INTERVAL_SUFFIX}"))?);
        for (station, (mean, interval)) in stations.iter_mut().zip(values) {
            station.means.set(metric, mean.unwrap_or(f64::NAN));
            station.intervals.set(metric, interval.unwrap_or(f64::NAN));
        }
        let first_runs = numbers(frame, &format!("{metric}{FIRST_RUN_SUFFIX}")).unwrap_or_default();
        for (station, value) in stations.iter_mut().zip(first_runs) {
            station.first_run.set(metric, value.unwrap_or(f64::NAN));
        }
    }
    Ok(stations)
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
