use super::output;
use crate::results::{Location, Results};
use crate::spec::{Column, Coordinate, Key, Place, Quantity, Selection, filter_from_flags};
use crate::tabular::{Cell, Grid, Precision, format_number};
use crate::wlan::{Keyword, Metric, Param};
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

impl Show {
    pub fn execute(self) -> Result<()> {
        let filter = filter_from_flags(&self.filters)?;
        let results = Location::guess(&self.dir).open()?;
        let selection = Selection { filter, ..Selection::of_all(results.provenance.keys()) };
        for problem in results.query().stepped_over(&selection.experiments, &selection.filter) {
            output::warning(&format!("--where: {problem}"));
        }
        let selected = results.query().select(&selection).map_err(|problem| anyhow!("{problem}"))?;
        let columns = self.columns(&results, &selected)?;
        let values = |&point: &usize| -> Vec<Option<Coordinate>> {
            columns.iter().map(|&column| results.quantity(point, column)).collect()
        };
        if self.format == Format::Json {
            let field = |(column, value): (&Quantity, Option<Coordinate>)| {
                (column.name(), value.map(|value| value.to_json()).into())
            };
            return output::json(
                &selected
                    .iter()
                    .map(|point| serde_json::Value::Object(columns.iter().zip(values(point)).map(field).collect()))
                    .collect(),
            );
        }
        let shown = |(column, value): (&Quantity, Option<Coordinate>)| match (
            column,
            value.as_ref().and_then(Coordinate::number),
        ) {
            (Quantity::Stored(Column::Metric(_)), Some(number)) if self.format != Format::Csv => {
                Cell::Number(format_number(number, Precision::Figures(5)))
            }
            (Quantity::Interval(_), Some(number)) if self.format != Format::Csv => {
                Cell::Number(format_number(number, Precision::Figures(2)))
            }
            _ => value.as_ref().map_or(Cell::Empty, cell),
        };
        let rows = selected.iter().map(|point| columns.iter().zip(values(point)).map(shown).collect());
        let grid = Grid::new(columns.iter().map(|column| column.name()), rows);
        let grid =
            if self.columns.is_empty() && self.format != Format::Csv { grid.without_empty_columns() } else { grid };
        match self.format {
            Format::Csv => output::data(&grid.to_csv()),
            Format::Markdown => output::data(&grid.to_markdown()),
            _ => output::data(&grid.to_terminal(None)),
        }
    }

    fn columns(&self, results: &Results, selected: &[usize]) -> Result<Vec<Quantity>> {
        if !self.columns.is_empty() {
            return self
                .columns
                .iter()
                .map(|name| {
                    Quantity::named(Place::Nowhere, name.trim()).map_err(|problem| anyhow!("--columns: {problem}"))
                })
                .collect();
        }
        let (mut keys, metrics) = match self.format {
            Format::Csv | Format::Json => (Key::all().collect(), Metric::ALL),
            Format::Table | Format::Markdown => {
                (results.query().identifying_keys(selected), &[Metric::Throughput, Metric::Latency][..])
            }
        };
        keys.retain(|key| *key != Key::Param(Param::Runs));
        keys.push(Key::Param(Param::Runs));
        let metrics =
            metrics.iter().flat_map(|&metric| [Quantity::Stored(Column::Metric(metric)), Quantity::Interval(metric)]);
        Ok(keys.into_iter().map(|key| Quantity::Stored(Column::Key(key))).chain(metrics).collect())
    }
}
