//! `runs.parquet` back to points and runs. A parameter without a column, which an earlier
//! release did not have, takes its default.

use super::format::{ROWS_PER_GROUP, RUN, distribution_column};
use crate::plan::Point;
use crate::spec::{Declared, Key, parse_value};
use crate::wlan::{Keyword, Kind, Metric, Metrics, Param, Scenario, Value};
use anyhow::{Context, Result, anyhow, bail};
use polars::prelude::{DataFrame, DataType, ParallelStrategy, ParquetReader, SerReader};
use std::collections::HashMap;
use std::io::Cursor;
use std::sync::Arc;

#[derive(Default)]
pub struct RunsTable {
    pub points: Vec<Point>,
    pub runs: Vec<Vec<Metrics>>,
    pub columns: Vec<String>,
}

fn reader(bytes: &[u8]) -> ParquetReader<Cursor<&[u8]>> {
    ParquetReader::new(Cursor::new(bytes)).read_parallel(ParallelStrategy::None)
}

pub fn column_names(bytes: &[u8]) -> Result<Vec<String>> {
    Ok(reader(bytes).schema()?.iter_names().map(|name| name.to_string()).collect())
}

/// These `columns` of the file, a group of rows at a time.
pub fn frames(bytes: &[u8], columns: Vec<String>) -> Result<impl Iterator<Item = Result<DataFrame>>> {
    let firsts = (0..reader(bytes).num_rows()?).step_by(ROWS_PER_GROUP);
    Ok(firsts.map(move |first| {
        Ok(reader(bytes).with_columns(Some(columns.clone())).with_slice(Some((first, ROWS_PER_GROUP))).finish()?)
    }))
}

pub fn read_runs(bytes: &[u8], declared: &Declared) -> Result<RunsTable> {
    let mut table = RunsTable::default();
    let mut structural =
        [Key::Experiment.name(), Key::Case.name(), Key::Backend.name(), RUN].map(str::to_owned).to_vec();
    structural.extend(Param::ALL.iter().filter_map(|&param| distribution_column(param)));
    let names = column_names(bytes)?;
    table.columns = names.iter().filter(|name| !structural.contains(name)).cloned().collect();
    for frame in frames(bytes, names)? {
        table.append(&frame?, declared)?;
    }
    Ok(table)
}

pub fn numbers(frame: &DataFrame, name: &str) -> Result<Vec<Option<f64>>> {
    let column = frame.column(name)?.cast(&DataType::Float64)?;
    Ok(column.f64()?.iter().collect())
}

/// Gives each of the frame's `rows` its `metric`, if the frame has the column `name`.
pub fn fill_metric(frame: &DataFrame, name: &str, metric: Metric, rows: &mut [Metrics]) -> Result<()> {
    if !frame.column(name).is_ok_and(|column| column.null_count() < rows.len()) {
        return Ok(());
    }
    for (row, value) in rows.iter_mut().zip(numbers(frame, name)?) {
        if let Some(value) = value {
            row.set(metric, value);
        }
    }
    Ok(())
}

fn texts<'a>(frame: &'a DataFrame, name: &str, rows: &[usize]) -> Result<Vec<Option<&'a str>>> {
    let column = frame.column(name)?.str()?;
    Ok(rows.iter().map(|&row| column.get(row)).collect())
}

impl RunsTable {
    fn append(&mut self, frame: &DataFrame, declared: &Declared) -> Result<()> {
        let mut rows = vec![Metrics::default(); frame.height()];
        for metric in declared.metrics() {
            fill_metric(frame, metric.word(), metric, &mut rows)?;
        }
        let run_numbers = numbers(frame, RUN)?;
        let starts: Vec<usize> = (0..rows.len()).filter(|&row| run_numbers[row] == Some(0.0)).collect();
        self.points.extend(points(frame, &starts, declared)?);
        for (metrics, number) in rows.into_iter().zip(run_numbers) {
            if number == Some(0.0) {
                self.runs.push(Vec::with_capacity(1));
            }
            let runs = self.runs.last_mut().filter(|runs| number == Some(runs.len() as f64));
            runs.context("a point's runs are not in order")?.push(metrics);
        }
        Ok(())
    }
}

fn points(frame: &DataFrame, rows: &[usize], declared: &Declared) -> Result<Vec<Point>> {
    let preset = |phy: &Value| Scenario::resolve([(Param::Phy, phy)].into_iter());
    let phys = values(frame, Param::Phy, rows).context("column `phy` has a value that this release does not know")?;
    let mut scenarios: Vec<Scenario> = phys.iter().map(preset).collect();
    for param in declared.params().into_iter().filter(|param| frame.column(param.word()).is_ok()) {
        let values = values(frame, param, rows)
            .with_context(|| format!("column `{param}` has a value that this release does not know"))?;
        for (scenario, value) in scenarios.iter_mut().zip(values) {
            scenario.set(param, &value);
        }
    }
    let [experiments, cases, backends] =
        [Key::Experiment, Key::Case, Key::Backend].map(|key| texts(frame, key.name(), rows));
    let mut names = HashMap::new();
    let mut shared =
        |name: Option<_>| Arc::clone(names.entry(name).or_insert_with(|| Arc::<str>::from(name.unwrap_or(""))));
    let mut points = Vec::new();
    for (((experiment, case), backend), scenario) in experiments?.into_iter().zip(cases?).zip(backends?).zip(scenarios)
    {
        let word = backend.unwrap_or("");
        let backend = declared.backend(word).with_context(|| format!("this release has no backend `{word}`"))?;
        points.push(Point { experiment: shared(experiment), case: shared(case), backend, scenario });
    }
    Ok(points)
}

fn values(frame: &DataFrame, param: Param, rows: &[usize]) -> Result<Vec<Value>> {
    let kind = param.info().kind;
    if !kind.is_numeric() && kind != Kind::Flag {
        let mut parsed = HashMap::new();
        let spellings = texts(frame, param.word(), rows)?.into_iter();
        return spellings.map(|text| parse_once(param, text.unwrap_or(""), &mut parsed)).collect();
    }
    let column = numbers(frame, param.word())?;
    let distributions = match distribution_column(param).filter(|name| frame.column(name).is_ok()) {
        Some(name) => texts(frame, &name, rows)?,
        None => vec![None; rows.len()],
    };
    let (mut values, mut parsed) = (Vec::new(), HashMap::new());
    for (&row, distribution) in rows.iter().zip(distributions) {
        values.push(match column[row] {
            Some(number) if kind == Kind::Flag => Value::Flag(number != 0.0),
            Some(number) if kind.allows(number) => Value::Number(number),
            Some(number) => bail!("{number} is out of range"),
            None => parse_once(param, distribution.or(kind.word_for_no_number()).unwrap_or(""), &mut parsed)?,
        });
    }
    Ok(values)
}

/// A sweep repeats the same few texts.
fn parse_once<'a>(param: Param, text: &'a str, parsed: &mut HashMap<&'a str, Value>) -> Result<Value> {
    if let Some(value) = parsed.get(text) {
        return Ok(value.clone());
    }
    let value = parse_value(param, text).map_err(|problem| anyhow!("{}", problem.message))?;
    Ok(parsed.entry(text).or_insert(value).clone())
}
