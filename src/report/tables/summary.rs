//! A table of results: `Layout` finds the point behind each cell, and then fills it in.

use super::spelling::Spelling;
use crate::plan::{Pick, Points, group_by};
use crate::report::naming::{label_and_unit, setting, title, with_unit};
use crate::results::{Results, expected};
use crate::spec::{Column, Coordinate, Expectation, Key, Labels, Outcome, Place, Quantity, Selection, TableColumn};
use crate::tabular::{Cell, Grid, Precision, format_estimate, format_number};
use crate::wlan::{Metric, Param};

pub struct Layout<'a> {
    keys: Vec<Key>,
    columns: &'a [TableColumn],
    rows: Vec<Row>,
}

struct Row {
    key_values: Vec<Coordinate>,
    /// From 0, in a table of single stations.
    station: Option<usize>,
    /// By column.
    points: Vec<Option<usize>>,
}

impl<'a> Layout<'a> {
    pub fn new(selection: &Selection, row_keys: &[Key], columns: &'a [TableColumn], points: Points) -> Outcome<Self> {
        let picks = points.pick(selection)?;
        let mut keys = row_keys.to_vec();
        if keys.is_empty() {
            keys = points.keys_of_choices(&Pick::points(&picks), selection.best.as_ref());
            keys.retain(|key| !is_picked_by_a_column(*key, columns));
        }
        for column in columns {
            check_matches(column, selection, points)?;
        }
        let mut rows = Vec::new();
        for (key_values, members) in group_by(picks, |pick| points.all[pick.point].coordinates(&keys)) {
            let mut by_station = group_by(members, |pick| pick.station);
            by_station.sort_by_key(|(station, _)| *station);
            for (station, members) in by_station {
                let members = Pick::points(&members);
                let mut row = Row { key_values: key_values.clone(), station, points: Vec::new() };
                for column in columns {
                    row.points.push(point_of_cell(&members, column, points, selection.place)?);
                }
                rows.push(row);
            }
        }
        Ok(Self { keys, columns, rows })
    }

    pub fn fill(&self, labels: &Labels, results: &Results) -> Grid {
        let mut headings = Vec::new();
        for &key in &self.keys {
            headings.push(labels.get(key.name()).map_or_else(|| title(Column::Key(key)), str::to_owned));
        }
        if self.rows.iter().any(|row| row.station.is_some()) {
            headings.push("Station".to_owned());
        }
        for index in 0..self.columns.len() {
            headings.push(self.distinct_heading(index, labels, results.query()));
        }
        let mut spelling = Spelling::new(labels);
        Grid::new(headings, self.rows.iter().map(|row| self.cells(row, &mut spelling, results)))
    }

    fn cells(&self, row: &Row, spelling: &mut Spelling, results: &Results) -> Vec<Cell> {
        spelling.row += 1;
        let mut cells: Vec<Cell> =
            row.key_values.iter().map(|value| spelling.cell(value, Precision::AsWritten)).collect();
        cells.extend(row.station.map(|station| Cell::count(station + 1)));
        for (point, column) in row.points.iter().zip(self.columns) {
            let station = station_of(column).or(row.station);
            cells.push(point.and_then(|point| cell(point, station, column, spelling, results)).unwrap_or(Cell::Empty));
        }
        cells
    }

    /// Columns that would have one heading also get what their `where` picks.
    fn distinct_heading(&self, index: usize, labels: &Labels, points: Points) -> String {
        let (column, own) = (&self.columns[index], heading(&self.columns[index]));
        if column.label.is_some() || self.columns.iter().filter(|other| heading(other) == own).count() == 1 {
            return own;
        }
        let members: Vec<usize> = self.rows.iter().filter_map(|row| row.points[index]).collect();
        let mut parts = vec![own];
        for key in column.filter.conditions.iter().map(|condition| condition.key) {
            parts.extend(points.distinct(&members, key).iter().map(|value| setting(key, value, labels)));
        }
        parts.join(", ")
    }
}

/// A column's `where` must match somewhere.
fn check_matches(column: &TableColumn, selection: &Selection, points: Points) -> Outcome<()> {
    let narrowed = selection.narrowed(column.filter.conditions.iter().cloned());
    let matching = points.select(&narrowed)?;
    if let Some(stations) = &column.filter.stations {
        points.having(stations, matching)?;
    }
    Ok(())
}

fn is_picked_by_a_column(key: Key, columns: &[TableColumn]) -> bool {
    columns.iter().flat_map(|column| &column.filter.conditions).any(|condition| condition.key == key)
}

/// Several of a row's points may match, if they would all show the same.
fn point_of_cell(row: &[usize], column: &TableColumn, points: Points, place: Place) -> Outcome<Option<usize>> {
    let mut matching = row.to_vec();
    matching.retain(|&point| points.all[point].matches(&column.filter));
    let [first, _, ..] = matching[..] else { return Ok(matching.pop()) };
    let refuse = |clash: &[usize]| Err(points.ambiguity(clash, place, ", or add it to `rows`"));
    let is_shared = |key| key != Key::Param(Param::Runs) && !points.varies(&matching, key);
    match column.quantity {
        Quantity::Stored(Column::Key(key)) if is_shared(key) => Ok(Some(first)),
        Quantity::Expected(expectation) => {
            let first = points.agreeing_on(&matching, &[Param::Rho, Param::Aggregation, Param::Duplex], place)?;
            // With half-duplex stations among them, it also depends on their share.
            let value_at = |point: usize| expected(&points.all[point].scenario, expectation);
            match matching.iter().find(|&&other| value_at(other) != value_at(first)) {
                Some(&other) => refuse(&[first, other]),
                None => Ok(Some(first)),
            }
        }
        _ => refuse(&matching),
    }
}

fn station_of(column: &TableColumn) -> Option<usize> {
    column.filter.stations.as_ref().map(|stations| stations.numbers[0])
}

fn cell(
    point: usize,
    station: Option<usize>,
    column: &TableColumn,
    spelling: &mut Spelling,
    results: &Results,
) -> Option<Cell> {
    if column.has_interval {
        return with_interval(point, station, column, results).map(Cell::Number);
    }
    let precision = match (column.digits, column.quantity) {
        (Some(digits), _) => Precision::Decimals(digits),
        (None, Quantity::Stored(Column::Key(_))) => Precision::AsWritten,
        (None, _) => Precision::Figures(5),
    };
    Some(spelling.cell(&results.quantity_at(point, station, column.quantity)?, precision))
}

fn with_interval(point: usize, station: Option<usize>, column: &TableColumn, results: &Results) -> Option<String> {
    let Quantity::Stored(Column::Metric(metric)) = column.quantity else { return None };
    let estimate = results.estimate_at(point, station, metric)?;
    let Some(digits) = column.digits else { return Some(format_estimate(estimate)) };
    let spelt = |number| format_number(number, Precision::Decimals(digits));
    Some(match estimate.ci95 {
        Some(half) => format!("{} ± {}", spelt(estimate.value), spelt(half)),
        None => spelt(estimate.value),
    })
}

fn heading(column: &TableColumn) -> String {
    column.label.clone().unwrap_or_else(|| match station_of(column) {
        Some(station) => format!("{}, station {}", title_of(column.quantity), station + 1),
        None => title_of(column.quantity),
    })
}

fn title_of(quantity: Quantity) -> String {
    match quantity {
        Quantity::Stored(stored) => title(stored),
        Quantity::Interval(metric) => {
            let (label, unit) = label_and_unit(Column::Metric(metric));
            with_unit(&format!("{label}, ± at 95%"), unit)
        }
        Quantity::Expected(Expectation::Gamma) => "E[γ]".to_owned(),
        Quantity::Expected(Expectation::RhoNew) => "E[new ρ]".to_owned(),
        Quantity::Expected(Expectation::Phi) => "E[Φ]".to_owned(),
        Quantity::Expected(Expectation::Utilization) => with_unit("E[η]", Metric::Utilization.info().unit),
    }
}
