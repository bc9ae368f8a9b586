use super::output;
use crate::doubts::Doubts;
use crate::results::{DOUBTS_COLUMN, Location, Results};
use crate::spec::{Column, Coordinate, DoubtKind, Key, Place, Quantity, STATION, Selection, filter_from_flags};
use crate::tabular::{Cell, Grid, Precision, format_number};
use crate::wlan::{Detail, Direction, Metric, Param, Value};
use anyhow::{Result, anyhow, ensure};
use clap::{Args, ValueEnum};
use std::collections::BTreeSet;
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
    /// A row for each station, of the points that have `keep: stations`
    #[arg(long)]
    stations: bool,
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
    Station,
    Doubts,
}

/// A point, or one of its stations.
#[derive(Clone, Copy)]
struct Row {
    point: usize,
    station: Option<usize>,
}

/// The selected points, and how to show them.
struct Listing<'a> {
    results: &'a Results,
    doubts: Doubts<'a>,
    points: Vec<usize>,
    rows: Vec<Row>,
    fields: Vec<Field>,
    format: Format,
    /// Whether the fields are our choice for a reader, and not the user's or a program's.
    is_overview: bool,
}

impl Show {
    pub fn execute(self) -> Result<()> {
        let results = Location::guess(&self.dir).open()?;
        let filter = filter_from_flags(&self.filters, &results.spec.declared)?;
        let selection = Selection { filter, ..Selection::of_all(results.provenance.keys()) };
        for problem in results.query().stepped_over(&selection.experiments, &selection.filter) {
            output::warning(&format!("--where: {problem}"));
        }
        let points = if self.stations {
            results.query().select_keeping(&keeping_stations(selection, &results), Detail::Stations)
        } else {
            results.query().select(&selection)
        };
        let points = points.map_err(|problem| anyhow!("{problem}"))?;
        let is_overview = self.columns.is_empty() && matches!(self.format, Format::Table | Format::Markdown);
        let listing = Listing {
            results: &results,
            doubts: Doubts::find(&results),
            fields: self.fields(&results, &points, is_overview)?,
            rows: self.rows(&results, &points),
            points,
            format: self.format,
            is_overview,
        };
        listing.print()?;
        listing.warn();
        if is_overview && !self.stations && results.keeps(Detail::Stations) {
            output::status("`--stations` shows each station.");
        }
        Ok(())
    }

    fn rows(&self, results: &Results, points: &[usize]) -> Vec<Row> {
        let mut rows = Vec::new();
        for &point in points {
            if self.stations {
                let stations = results.kept.get(&point).map_or(0, |kept| kept.stations.len());
                rows.extend((0..stations).map(|station| Row { point, station: Some(station) }));
            } else {
                rows.push(Row { point, station: None });
            }
        }
        rows
    }

    fn fields(&self, results: &Results, points: &[usize], is_overview: bool) -> Result<Vec<Field>> {
        if !self.columns.is_empty() {
            return self.columns.iter().map(|name| Field::named(name.trim(), results, self.stations)).collect();
        }
        let (keys, mut metrics) = if is_overview {
            (results.query().identifying_keys(points), self.overview_metrics(results, points))
        } else {
            (results.spec.declared.keys(), results.spec.declared.metrics())
        };
        metrics.retain(|metric| !self.stations || metric.applies_to_one_station());
        let mut fields = key_fields(keys);
        if self.stations {
            fields.push(Field::Station);
        }
        for metric in metrics {
            fields.extend([Quantity::Stored(Column::Metric(metric)), Quantity::Interval(metric)].map(Field::Summary));
        }
        fields.push(Field::Doubts);
        Ok(fields)
    }

    /// Throughput, and a latency or a measured delay as each point's load calls for, and the spec's own metrics.
    fn overview_metrics(&self, results: &Results, points: &[usize]) -> Vec<Metric> {
        let mut metrics = if self.stations {
            BTreeSet::from([Metric::UplinkThroughput, Metric::DownlinkThroughput, Metric::Collision])
        } else {
            BTreeSet::from([Metric::Throughput, Metric::Latency])
        };
        for scenario in points.iter().map(|&point| &results.points[point].scenario) {
            if self.stations || !scenario.is_saturated() {
                metrics.extend(Direction::BOTH.map(|direction| Metric::mean_delay(direction, scenario)));
            }
        }
        metrics.into_iter().chain(results.spec.declared.own_metrics.iter().copied()).collect()
    }
}

/// Leaves out the experiments that keep no stations, unless `--where` names experiments or none keeps them.
fn keeping_stations(selection: Selection, results: &Results) -> Selection {
    let is_named = selection.filter.conditions.iter().any(|condition| condition.key == Key::Experiment);
    if is_named || !results.keeps(Detail::Stations) {
        return selection;
    }
    let keeps = |name: &&String| results.spec.experiment(name).is_some_and(|it| it.keep.has(Detail::Stations));
    Selection { filter: selection.filter, ..Selection::of_all(results.provenance.keys().filter(keeps)) }
}

fn key_fields(mut keys: Vec<Key>) -> Vec<Field> {
    keys.retain(|key| *key != Key::Param(Param::Runs));
    keys.push(Key::Param(Param::Runs));
    keys.into_iter().map(|key| Field::Summary(Quantity::Stored(Column::Key(key)))).collect()
}

impl Field {
    fn named(name: &str, results: &Results, is_of_stations: bool) -> Result<Self> {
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

    fn name(self) -> String {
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
    fn print(&self) -> Result<()> {
        match self.format {
            Format::Json => output::json(&self.rows.iter().map(|&row| self.object(row)).collect()),
            Format::Csv => output::data(&self.grid().to_csv()),
            Format::Markdown => output::data(&self.grid().to_markdown()),
            Format::Table => output::data(&self.grid().to_terminal(None)),
        }
    }

    fn warn(&self) {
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
            Field::Summary(quantity) => match station {
                Some(station) => self.results.quantity_of_station(point, station, quantity),
                None => self.results.quantity(point, quantity),
            },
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
            Some(number) if field.metric().is_some() && self.format != Format::Csv => {
                Cell::Number(format_number(number, Precision::Figures(figures)))
            }
            _ => cell(&value),
        }
    }
}
