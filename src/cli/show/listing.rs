//! The rows and columns that `show` has chosen, in each of its formats.

use super::Format;
use crate::cli::output;
use crate::doubts::Doubts;
use crate::results::{DOUBTS_COLUMN, Results};
use crate::spec::{Column, Coordinate, DoubtKind, Key, Place, Quantity, STATION};
use crate::tabular::{Cell, Grid, Precision, for_readers, format_number};
use crate::wlan::{Metric, Value};
use anyhow::{Result, anyhow, ensure};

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

/// A point, or one of its stations.
#[derive(Clone, Copy)]
pub struct Row {
    pub point: usize,
    pub station: Option<usize>,
}

/// The selected points, and how to show them.
pub struct Listing<'a> {
    pub results: &'a Results,
    pub doubts: Doubts<'a>,
    pub points: Vec<usize>,
    pub rows: Vec<Row>,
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
            Format::Json => output::json(&self.rows.iter().map(|&row| self.object(row)).collect()),
            Format::Csv => output::data(&self.grid().to_csv()),
            Format::Markdown => output::data(&self.grid().to_markdown()),
            Format::Table => output::data(&self.grid().to_terminal(None)),
        }
    }

    pub fn warn(&self) {
        let shown: Vec<Metric> = self.fields.iter().filter_map(|field| field.metric()).collect();
        let metrics = if self.is_overview { self.results.spec.declared.metrics() } else { shown };
        output::doubts(&self.doubts.groups_about(self.points.iter().copied(), &metrics));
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

    fn value(&self, Row { point, station }: Row, field: Field) -> Option<Coordinate> {
        let is_loaded = !self.results.points[point].scenario.is_saturated();
        match field {
            _ if self.is_overview && is_loaded && field.metric() == Some(Metric::Latency) => None,
            Field::Summary(quantity) => self.results.quantity_at(point, station, quantity),
            Field::Station => station.map(|station| Coordinate::Value(Value::Number(station as f64 + 1.0))),
            Field::Doubts if self.is_overview => {
                let mut kinds: Vec<DoubtKind> = self.doubts.standing(point).map(|doubt| doubt.kind).collect();
                kinds.dedup();
                Some(Coordinate::Name(DoubtKind::list(&kinds).into()))
            }
            Field::Doubts => self.doubts.describe(point).map(|text| Coordinate::Name(text.into())),
        }
    }

    fn object(&self, row: Row) -> serde_json::Value {
        let entry = |&field: &Field| (field.name(), self.value(row, field).map(|value| value.to_json()).into());
        serde_json::Value::Object(self.fields.iter().map(entry).collect())
    }

    fn grid(&self) -> Grid {
        let cells = |&row: &Row| self.fields.iter().map(|&field| self.cell(row, field)).collect();
        let grid = Grid::new(self.fields.iter().map(|field| field.name()), self.rows.iter().map(cells));
        if self.is_overview { grid.without_empty_columns() } else { grid }
    }

    fn cell(&self, row: Row, field: Field) -> Cell {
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
