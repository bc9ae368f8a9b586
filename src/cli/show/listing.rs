//! The rows and columns that `show` has chosen, in each of its formats.

use super::{Format, batches};
use crate::caveats::Caveats;
use crate::cli::caveats::Telling;
use crate::cli::output;
use crate::plan::{About, Caveat, Pick};
use crate::results::{DOUBTS_COLUMN, Results};
use crate::spec::{CaveatKind, Column, Coordinate, Key, Place, Quantity, STATION};
use crate::tabular::{Cell, Grid, Precision, for_readers, format_number};
use crate::wlan::{Metric, Value};
use anyhow::{Result, anyhow, ensure};
use std::collections::HashSet;

/// A key's value, for a reader.
pub fn cell(value: &Coordinate) -> Cell {
    value.number().map_or_else(|| Cell::text(value), |number| Cell::Number(for_readers(number)))
}

/// A column of the output.
#[derive(Clone, Copy)]
pub enum Field {
    Summary(Quantity),
    Station,
    Doubts,
}

/// The selected points, and how to show them.
pub struct Listing<'a> {
    pub results: &'a Results,
    pub caveats: Caveats<'a>,
    pub points: Vec<usize>,
    pub rows: Vec<Pick>,
    pub fields: Vec<Field>,
    pub format: Format,
    /// Whether the fields are our choice for a reader, and not the user's or a program's.
    pub is_overview: bool,
}

impl Field {
    pub fn named(name: &str, results: &Results, is_of_stations: bool) -> Result<Self> {
        if name.eq_ignore_ascii_case(STATION) {
            ensure!(is_of_stations, "--columns: `{STATION}` needs `--stations`");
            return Ok(Self::Station);
        }
        if name.eq_ignore_ascii_case(DOUBTS_COLUMN) {
            return Ok(Self::Doubts);
        }
        let quantity =
            results.spec.declared.quantity(Place::Nowhere, name).map_err(|problem| anyhow!("--columns: {problem}"))?;
        let field = Self::Summary(quantity);
        let is_of_the_network = field.metric().is_some_and(|metric| !metric.applies_to_one_station());
        ensure!(!(is_of_stations && is_of_the_network), "--columns: a station has no `{name}` of its own");
        Ok(field)
    }

    pub fn key(key: Key) -> Self {
        Self::Summary(Quantity::Stored(Column::Key(key)))
    }

    pub fn name(self) -> String {
        match self {
            Self::Summary(quantity) => quantity.name(),
            Self::Station => STATION.to_owned(),
            Self::Doubts => DOUBTS_COLUMN.to_owned(),
        }
    }

    fn differs_by_station(self) -> bool {
        matches!(self, Self::Station) || self.metric().is_some()
    }

    fn metric(self) -> Option<Metric> {
        match self {
            Self::Summary(Quantity::Stored(Column::Metric(metric)) | Quantity::Interval(metric)) => Some(metric),
            _ => None,
        }
    }
}

impl Listing<'_> {
    pub fn print(&self) -> Result<()> {
        match self.format {
            Format::Json => {
                let entry =
                    |row, field: Field| (field.name(), self.value(row, field).map(|value| value.to_json()).into());
                let objects = self.entries(&self.fields, entry).map(|entries| entries.into_iter().collect());
                batches::print_json(objects.map(serde_json::Value::Object))
            }
            Format::Csv => self.print_grid(&self.fields, None),
            Format::Markdown | Format::Table => {
                let ruler = batches::ruler(self.fields.len(), self.cells(&self.fields));
                let columns = self.fields.iter().copied().zip(ruler);
                let (fields, ruler): (Vec<_>, _) =
                    columns.filter(|(_, widest)| !(self.is_overview && widest.as_str().is_empty())).unzip();
                self.print_grid(&fields, Some(ruler))
            }
        }
    }

    fn print_grid(&self, fields: &[Field], ruler: Option<Vec<Cell>>) -> Result<()> {
        let head = Grid::new(fields.iter().map(|field| field.name()), ruler);
        batches::print_grid(&head, self.format, self.cells(fields))
    }

    pub fn warn(&self) {
        let shown: Vec<Metric> = self.fields.iter().filter_map(|field| field.metric()).collect();
        let points: HashSet<usize> = self.points.iter().copied().collect();
        let mut groups = self.caveats.groups(|caveat| {
            let has_point = caveat.points.is_empty() || caveat.points.iter().any(|point| points.contains(point));
            has_point && (self.is_overview || bears_on_any(caveat, &shown))
        });
        for group in &mut groups {
            group.foremost.extend(&shown);
        }
        Telling::default().tell(&groups);
        let mut loaded = self
            .points
            .iter()
            .map(|&point| &self.results.points[point].scenario)
            .filter(|scenario| !scenario.is_saturated());
        if self.is_overview && loaded.any(|scenario| !scenario.measure_delay) {
            output::status(
                "`latency_ms` is no delay under Poisson load, and is left out there; `measure_delay: true` gives one.",
            );
        }
    }

    fn value(&self, Pick { point, station }: Pick, field: Field) -> Option<Coordinate> {
        let is_loaded = !self.results.points[point].scenario.is_saturated();
        match field {
            _ if self.is_overview && is_loaded && field.metric() == Some(Metric::Latency) => None,
            Field::Summary(quantity) => self.results.quantity_at(point, station, quantity),
            Field::Station => station.map(|station| Coordinate::Value(Value::Number(station as f64 + 1.0))),
            Field::Doubts if self.is_overview => {
                let mut kinds: Vec<CaveatKind> = self.caveats.standing_doubts(point).map(|doubt| doubt.kind).collect();
                kinds.dedup();
                Some(Coordinate::Name(CaveatKind::list(&kinds).into()))
            }
            Field::Doubts => self.caveats.describe_doubts(point).map(|text| Coordinate::Name(text.into())),
        }
    }

    /// Row by row. What belongs to a point is spelt once for all its stations.
    fn entries<T: Clone>(
        &self,
        fields: &[Field],
        entry: impl Fn(Pick, Field) -> T + Copy,
    ) -> impl Iterator<Item = Vec<T>> {
        self.rows.chunk_by(|a, b| a.point == b.point).flat_map(move |rows| {
            let of_the_point: Vec<Option<T>> =
                fields.iter().map(|&field| (!field.differs_by_station()).then(|| entry(rows[0], field))).collect();
            rows.iter().map(move |&row| {
                let entries = fields.iter().zip(&of_the_point);
                entries.map(|(&field, shared)| shared.clone().unwrap_or_else(|| entry(row, field))).collect()
            })
        })
    }

    fn cells(&self, fields: &[Field]) -> impl Iterator<Item = Vec<Cell>> {
        self.entries(fields, |row, field| self.cell(row, field))
    }

    fn cell(&self, row: Pick, field: Field) -> Cell {
        let Some(value) = self.value(row, field) else { return Cell::Empty };
        let figures = if matches!(field, Field::Summary(Quantity::Interval(_))) { 2 } else { 5 };
        match value.number() {
            Some(_) if self.format == Format::Csv => Cell::count(value),
            Some(number) if field.metric().is_some() => {
                Cell::Number(format_number(number, Precision::Figures(figures)))
            }
            _ => cell(&value),
        }
    }
}

/// One about a figure, table or claim does not bear on the stored values.
fn bears_on_any(caveat: &Caveat, metrics: &[Metric]) -> bool {
    !matches!(caveat.about, About::Exhibit(_)) && metrics.iter().any(|&metric| caveat.bears_on(metric))
}
