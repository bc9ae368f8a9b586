//! A data backend: columns that name keys pick the point, those that name metrics are its runs.

mod numbers;
mod sheet;

use crate::backend::Backend;
use crate::plan::{Point, Points, group_by};
use crate::spec::{Column, Coordinate, Declared, Key, Place, Spec, abridged, parse_value};
use crate::tabular::counted;
use crate::wlan::{Metric, Metrics, Param, Value};
use anyhow::{Context, Result, anyhow, bail, ensure};
use numbers::{Notation, is_blank};
use sheet::{Row, Sheet};
use std::collections::HashMap;
use std::path::Path;

/// They only count rows, and are passed over in silence.
const COUNTERS: [&str; 2] = ["run", "seed"];

pub struct Matched {
    /// By point.
    pub runs: HashMap<usize, Vec<Metrics>>,
    pub warnings: Vec<String>,
}

/// What the columns of a sheet mean, each by its position.
#[derive(Default)]
struct Meanings {
    keys: Vec<(usize, Key)>,
    metrics: Vec<(usize, Metric)>,
    unused: Vec<String>,
}

pub fn read(path: &Path, backend: Backend, spec: &Spec, points: &[Point]) -> Result<Matched> {
    let sheet = Sheet::read(path, |cell| meaning(&spec.declared, cell).is_some())?;
    let meanings = Meanings::of(&sheet, &spec.declared)?;
    let notation = meanings.notation(&sheet)?;
    let keys: Vec<Key> = meanings.keys.iter().map(|&(_, key)| key).collect();
    let by_label = index(Points::planned(spec, points), backend, &keys)?;

    let (mut runs, mut unmatched) = (HashMap::<usize, Vec<Metrics>>::new(), Vec::new());
    for row in &sheet.rows {
        let (label, metrics) = meanings.read(row, notation).with_context(|| row.place.clone())?;
        match by_label.get(&label) {
            Some(points) => points.iter().for_each(|&point| runs.entry(point).or_default().push(metrics.clone())),
            None => unmatched.push(&row.place),
        }
    }
    ensure!(!sheet.rows.is_empty(), "it has no row below its header");
    let names: Vec<&str> = keys.iter().map(|key| key.name()).collect();
    ensure!(
        !runs.is_empty(),
        "no row matches a point of `{backend}` in `{}`; sweep the values that it has",
        names.join("`, `")
    );

    let mut warnings = Vec::new();
    if !meanings.unused.is_empty() {
        let columns = meanings.unused.join("`, `");
        warnings
            .push(format!("not used: `{columns}`. A column of your own is declared under `parameters` or `metrics`"));
    }
    if !unmatched.is_empty() {
        warnings.push(format!("no point matches {} ({})", counted(unmatched.len(), "row"), abridged(&unmatched)));
    }
    Ok(Matched { runs, warnings })
}

fn meaning(declared: &Declared, heading: &str) -> Option<Column> {
    let name = heading.trim_start_matches(['#', ' ']).replace([' ', '-'], "_");
    declared.columns().into_iter().find(|column| column.name().eq_ignore_ascii_case(&name)).filter(|column| {
        match *column {
            Column::Metric(metric) => metric.inputs().is_none(),
            Column::Key(key) => !matches!(key, Key::Backend | Key::Param(Param::Runs)),
        }
    })
}

/// The points of `backend`, by their labels under `keys`.
fn index(plan: Points, backend: Backend, keys: &[Key]) -> Result<HashMap<Vec<String>, Vec<usize>>> {
    let members = (0..plan.all.len()).filter(|&point| plan.all[point].backend == backend);
    let groups = group_by(members, |&point| plan.all[point].coordinates(keys).iter().map(label).collect::<Vec<_>>());
    for (_, group) in &groups {
        for (experiment, alike) in group_by(group.iter().copied(), |&point| plan.all[point].experiment.clone()) {
            // Points that differ only in what a formula takes are the same measurement.
            let mut differing = plan
                .spec
                .declared
                .params()
                .into_iter()
                .filter(|&param| !plan.spec.declared.is_in_a_formula(param) || !param.is_own());
            if let Some(param) = differing.find(|&param| plan.varies(&alike, Key::Param(param))) {
                bail!(
                    "`{experiment}` has points that differ in `{param}`, and no column tells which a row is of; \
                     add that column or `case`, or `exclude` the other points for `backend: {backend}`"
                );
            }
        }
    }
    Ok(groups.into_iter().collect())
}

/// Alike for values that differ only in letter case, or by a spreadsheet's rounding.
fn label(value: &Coordinate) -> String {
    value.number().map_or_else(|| value.to_string().to_lowercase(), |number| format!("{number:.11e}"))
}

impl Meanings {
    fn of(sheet: &Sheet, declared: &Declared) -> Result<Self> {
        let (mut meanings, mut seen) = (Self::default(), Vec::new());
        for (position, heading) in sheet.header.cells.iter().enumerate() {
            let column = meaning(declared, heading);
            if let Some(column) = column {
                ensure!(!seen.contains(&column), "{} has two columns `{}`", sheet.header.place, column.name());
                seen.push(column);
            }
            match column {
                Some(Column::Key(key)) => meanings.keys.push((position, key)),
                Some(Column::Metric(metric)) => meanings.metrics.push((position, metric)),
                None if COUNTERS.iter().any(|name| name.eq_ignore_ascii_case(heading)) => {}
                None if heading.is_empty() => {
                    if sheet.rows.iter().any(|row| !row.cell(position).is_empty()) {
                        meanings.unused.push(format!("column {}", position + 1));
                    }
                }
                None => meanings.unused.push(heading.replace(char::is_control, " ")),
            }
        }
        if meanings.metrics.is_empty() {
            let hint = meanings.unused.last().and_then(|name| declared.column(Place::Nowhere, name).err());
            bail!("{} names no metric{}", sheet.header.place, hint.map_or(String::new(), |hint| format!(": {hint}")));
        }
        Ok(meanings)
    }

    fn notation(&self, sheet: &Sheet) -> Result<Notation> {
        let is_numeric = |(_, key): &&(usize, Key)| matches!(key, Key::Param(param) if param.info().kind.is_numeric());
        let of_keys = self.keys.iter().filter(is_numeric).map(|&(position, _)| position);
        let positions: Vec<usize> = of_keys.chain(self.metrics.iter().map(|&(position, _)| position)).collect();
        let cells = sheet
            .rows
            .iter()
            .flat_map(|row| positions.iter().map(|&position| (row.place.as_str(), row.cell(position))));
        Notation::of(cells, sheet.delimiter)
    }

    /// The label of the row's point, and its run.
    fn read(&self, row: &Row, notation: Notation) -> Result<(Vec<String>, Metrics)> {
        let mut labels = Vec::new();
        for &(position, key) in &self.keys {
            labels.push(label(&coordinate(key, row.cell(position), notation)?));
        }
        let mut run = Metrics::default();
        for &(position, metric) in &self.metrics {
            let cell = row.cell(position);
            if !is_blank(cell) {
                let Some(number) = notation.read(cell)? else {
                    let cell = cell.escape_debug();
                    bail!("`{metric}` is `{cell}`, and not a number; a unit belongs in the column's name");
                };
                run.set(metric, number);
            }
        }
        Ok((labels, run))
    }
}

fn coordinate(key: Key, cell: &str, notation: Notation) -> Result<Coordinate> {
    let Key::Param(param) = key else { return Ok(Coordinate::Name(cell.into())) };
    let kind = param.info().kind;
    ensure!(!cell.is_empty(), "`{param}` is empty; every row needs its value");
    if let Some(number) = notation.read(cell).transpose().filter(|_| kind.is_numeric()) {
        // One that is out of range matches no point, and is reported as that.
        return Ok(Coordinate::Value(Value::Number(number?)));
    }
    Ok(Coordinate::Value(parse_value(param, cell).map_err(|problem| anyhow!("{problem}"))?))
}
