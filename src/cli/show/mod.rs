//! `show`: chooses the points and columns to print.

mod batches;
mod listing;

pub use listing::cell;

use super::output;
use crate::caveats::Caveats;
use crate::plan::{About, Caveat, Pick, group_by};
use crate::results::{Location, Results};
use crate::spec::{Column, Key, Place, Quantity, Selection, filter_from_flags};
use crate::wlan::{Detail, Direction, Metric, Param};
use anyhow::{Result, anyhow};
use clap::{Args, ValueEnum};
use listing::{Field, Listing};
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

impl Show {
    pub fn execute(mut self) -> Result<()> {
        let results = Location::guess(&self.dir).open()?;
        let filter = filter_from_flags(&self.filters, &results.spec.declared)?;
        self.stations |= filter.stations.is_some();
        let wanted = filter.stations.as_ref().map(|stations| stations.numbers.clone());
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
        let mut caveats = Caveats::find(&results);
        if self.stations {
            let warning = results.query().placement_mean("`--stations`", Place::Nowhere, points.clone());
            caveats.add(warning.map(|warning| Caveat { about: About::Spec, ..warning }));
        }
        let listing = Listing {
            results: &results,
            caveats,
            fields: self.fields(&results, &points, is_overview)?,
            rows: self.rows(&results, &points, wanted.as_deref()),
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

    fn rows(&self, results: &Results, points: &[usize], wanted: Option<&[usize]>) -> Vec<Pick> {
        let mut rows = Vec::new();
        for &point in points {
            if self.stations {
                let stations = results.kept.get(&point).map_or(0, |kept| kept.stations.len());
                let shown = (0..stations).filter(|station| wanted.is_none_or(|wanted| wanted.contains(station)));
                rows.extend(shown.map(|station| Pick { point, station: Some(station) }));
            } else {
                rows.push(Pick { point, station: None });
            }
        }
        rows
    }

    fn fields(&self, results: &Results, points: &[usize], is_overview: bool) -> Result<Vec<Field>> {
        if !self.columns.is_empty() {
            let named = self.columns.iter().map(|name| Field::named(name.trim(), results, self.stations));
            let named = named.collect::<Result<Vec<Field>>>()?;
            return Ok([self.missing_keys(&named, results, points), named].concat());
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

    /// What a reader needs beside `named` to tell the rows apart. The other formats may be read by programs.
    fn missing_keys(&self, named: &[Field], results: &Results, points: &[usize]) -> Vec<Field> {
        if self.format != Format::Table {
            return Vec::new();
        }
        let mut shown = results.spec.declared.keys();
        shown.retain(|key| *key != Key::Param(Param::Runs) && named.iter().any(|field| field.name() == key.name()));
        let mut missing = Vec::new();
        for key in results.query().varying_keys(points) {
            let alike = group_by(points.iter().copied(), |&point| results.points[point].coordinates(&shown));
            if alike.iter().any(|(_, rows)| results.query().varies(rows, key)) {
                shown.push(key);
                missing.push(Field::key(key));
            }
        }
        missing.extend(self.stations.then_some(Field::Station));
        missing.retain(|field| named.iter().all(|other| other.name() != field.name()));
        missing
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
    keys.into_iter().map(Field::key).collect()
}
