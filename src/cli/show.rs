use super::output;
use crate::doubts::Doubts;
use crate::results::{DOUBTS_COLUMN, Location, Results};
use crate::spec::{Column, Coordinate, DoubtKind, Key, Place, Quantity, Selection, filter_from_flags};
use crate::tabular::{Cell, Grid, Precision, format_number};
use crate::wlan::{Direction, Keyword, Metric, Param};
use anyhow::{Result, anyhow};
use clap::{Args, ValueEnum};
use std::path::PathBuf;

/// Print the summary of stored results
#[derive(Args)]
#[command(after_help = "\
Examples:
  ibfd-pipeline show results/study --where backend=simulation --where 'nodes=[2, 20]'
  ibfd-pipeline show results/study --columns case,nodes,latency_ms,latency_ms_ci95 --format csv")]
pub struct Show {
    /// A results folder, or REV:PATH in git
    dir: PathBuf,
    /// Keep the points with this experiment, case, backend or parameter value; a list or range allows several
    #[arg(long = "where", value_name = "KEY=VALUE")]
    filters: Vec<String>,
    /// [default: the swept keys and main metrics in a table, and all in CSV and JSON]
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    columns: Vec<String>,
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    #[value(alias = "text")]
    Table,
    Csv,
    Json,
    Markdown,
}

pub fn cell(value: &Coordinate) -> Cell {
    if value.number().is_some() { Cell::count(value) } else { Cell::text(value) }
}

/// A column of the output.
#[derive(Clone, Copy)]
enum Field {
    Summary(Quantity),
    Doubts,
}

/// The selected points, and how to show them.
struct Listing<'a> {
    results: &'a Results,
    doubts: Doubts<'a>,
    points: Vec<usize>,
    fields: Vec<Field>,
    format: Format,
    /// Whether the fields are our choice for a reader, and not the user's or a program's.
    is_overview: bool,
}

impl Show {
    pub fn execute(self) -> Result<()> {
        let filter = filter_from_flags(&self.filters)?;
        let results = Location::guess(&self.dir).open()?;
        let selection = Selection { filter, ..Selection::of_all(results.provenance.keys()) };
        for problem in results.query().stepped_over(&selection.experiments, &selection.filter) {
            output::warning(&format!("--where: {problem}"));
        }
        let points = results.query().select(&selection).map_err(|problem| anyhow!("{problem}"))?;
        let is_overview = self.columns.is_empty() && matches!(self.format, Format::Table | Format::Markdown);
        let fields = if is_overview {
            overview_fields(&results, &points)
        } else if self.columns.is_empty() {
            fields_of(Key::all().collect(), Metric::ALL)
        } else {
            self.columns.iter().map(|name| Field::named(name.trim())).collect::<Result<_>>()?
        };
        let listing = Listing {
            results: &results,
            doubts: Doubts::find(&results),
            points,
            fields,
            format: self.format,
            is_overview,
        };
        listing.print()?;
        listing.warn();
        Ok(())
    }
}

/// The swept keys, the throughput, and a latency or a measured delay as each point's load calls for.
fn overview_fields(results: &Results, points: &[usize]) -> Vec<Field> {
    let mut metrics = vec![Metric::Throughput, Metric::Latency];
    for scenario in
        points.iter().map(|&point| &results.points[point].scenario).filter(|scenario| !scenario.is_saturated())
    {
        metrics.extend(Direction::BOTH.map(|direction| Metric::mean_delay(direction, scenario)));
        metrics.sort();
        metrics.dedup();
    }
    fields_of(results.query().identifying_keys(points), &metrics)
}

fn fields_of(mut keys: Vec<Key>, metrics: &[Metric]) -> Vec<Field> {
    keys.retain(|key| *key != Key::Param(Param::Runs));
    keys.push(Key::Param(Param::Runs));
    let keys = keys.into_iter().map(|key| Quantity::Stored(Column::Key(key)));
    let metrics =
        metrics.iter().flat_map(|&metric| [Quantity::Stored(Column::Metric(metric)), Quantity::Interval(metric)]);
    keys.chain(metrics).map(Field::Summary).chain([Field::Doubts]).collect()
}

impl Field {
    fn named(name: &str) -> Result<Self> {
        if name.eq_ignore_ascii_case(DOUBTS_COLUMN) {
            return Ok(Self::Doubts);
        }
        Quantity::named(Place::Nowhere, name).map(Self::Summary).map_err(|problem| anyhow!("--columns: {problem}"))
    }

    fn name(self) -> String {
        match self {
            Self::Summary(quantity) => quantity.name(),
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
    fn print(&self) -> Result<()> {
        match self.format {
            Format::Json => output::json(&self.points.iter().map(|&point| self.object(point)).collect()),
            Format::Csv => output::data(&self.grid().to_csv()),
            Format::Markdown => output::data(&self.grid().to_markdown()),
            Format::Table => output::data(&self.grid().to_terminal(None)),
        }
    }

    fn warn(&self) {
        let shown: Vec<Metric> = self.fields.iter().filter_map(|field| field.metric()).collect();
        let metrics = if self.is_overview { Metric::ALL } else { &shown };
        output::doubts(&self.doubts.groups_about(self.points.iter().copied(), metrics));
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

    fn value(&self, point: usize, field: Field) -> Option<Coordinate> {
        let is_loaded = !self.results.points[point].scenario.is_saturated();
        match field {
            _ if self.is_overview && is_loaded && field.metric() == Some(Metric::Latency) => None,
            Field::Summary(quantity) => self.results.quantity(point, quantity),
            Field::Doubts if self.is_overview => {
                let mut kinds: Vec<DoubtKind> = self.doubts.standing(point).map(|doubt| doubt.kind).collect();
                kinds.dedup();
                Some(Coordinate::Name(DoubtKind::list(&kinds).into()))
            }
            Field::Doubts => self.doubts.describe(point).map(|text| Coordinate::Name(text.into())),
        }
    }

    fn object(&self, point: usize) -> serde_json::Value {
        let entry = |&field: &Field| (field.name(), self.value(point, field).map(|value| value.to_json()).into());
        serde_json::Value::Object(self.fields.iter().map(entry).collect())
    }

    fn grid(&self) -> Grid {
        let row = |&point: &usize| self.fields.iter().map(|&field| self.cell(point, field)).collect();
        let grid = Grid::new(self.fields.iter().map(|field| field.name()), self.points.iter().map(row));
        if self.is_overview { grid.without_empty_columns() } else { grid }
    }

    fn cell(&self, point: usize, field: Field) -> Cell {
        let Some(value) = self.value(point, field) else { return Cell::Empty };
        let figures = if matches!(field, Field::Summary(Quantity::Interval(_))) { 2 } else { 5 };
        match value.number() {
            Some(number) if field.metric().is_some() && self.format != Format::Csv => {
                Cell::Number(format_number(number, Precision::Figures(figures)))
            }
            _ => cell(&value),
        }
    }
}
