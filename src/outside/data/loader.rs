//! The second pass over a data file, which gives each row to its points.

use super::columns::Meanings;
use super::index::Index;
use super::numbers::{Reading, reading};
use super::places::{Place, Places};
use super::room::Room;
use super::sharers::Sharers;
use super::survey::Survey;
use crate::outside::plausibility::why_implausible;
use crate::results::ForeignCell as Cell;
use crate::tabular::counted;
use crate::wlan::{Keyword, Metric, Metrics};
use anyhow::{Context, Result, ensure};
use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

/// The rows of one point. A file may have millions, so they become `Metrics` only where those are kept.
#[derive(Clone)]
pub struct Measured {
    /// Never empty.
    metrics: Arc<[Metric]>,
    /// Row after row, with NaN for null.
    values: Arc<Vec<f64>>,
}

pub struct Loader<'a> {
    meanings: &'a Meanings,
    survey: &'a Survey,
    index: Index<'a>,
    sharers: Sharers<'a>,
    room: Room,
    /// By group of the index.
    groups: Vec<Group>,
    /// A row counts once for each of its points.
    runs: u64,
    /// The rows that match no point.
    unmatched: Places,
    /// The rows whose `backend` is none that reads this file.
    of_other_backends: Places,
    /// The rows that are used, though their `backend` is another that reads this file.
    borrowed: Places,
    /// The cells without a value, in the rows that are used.
    nulls: usize,
    /// The nulls that are the trace of a failed calculation, such as `#DIV/0!`.
    failed: Places,
    /// By metric and what is wrong, the first such value and where they all are.
    implausible: BTreeMap<(Metric, &'static str), (f64, Places)>,
}

#[derive(Default)]
struct Group {
    values: Vec<f64>,
    /// The first row's `backend`.
    source: Option<(String, Place)>,
}

impl Measured {
    pub fn count(&self) -> usize {
        self.values.len() / self.metrics.len()
    }

    /// Without its nulls.
    pub fn values_of(&self, metric: Metric) -> Vec<f64> {
        let Some(column) = self.metrics.iter().position(|&own| own == metric) else { return Vec::new() };
        self.values.chunks(self.metrics.len()).map(|row| row[column]).filter(|value| !value.is_nan()).collect()
    }

    pub fn runs(&self) -> impl Iterator<Item = Metrics> {
        let mut run = Metrics::default();
        self.values.chunks(self.metrics.len()).map(move |row| {
            for (&metric, &value) in self.metrics.iter().zip(row) {
                run.set(metric, value);
            }
            // A copy has no spare capacity.
            run.clone()
        })
    }
}

impl<'a> Loader<'a> {
    pub fn new(meanings: &'a Meanings, survey: &'a Survey, index: Index<'a>, sharers: Sharers<'a>, room: Room) -> Self {
        Self {
            meanings,
            survey,
            groups: index.groups.iter().map(|_| Group::default()).collect(),
            index,
            sharers,
            room,
            runs: 0,
            unmatched: Places::default(),
            of_other_backends: Places::default(),
            borrowed: Places::default(),
            nulls: 0,
            failed: Places::default(),
            implausible: BTreeMap::new(),
        }
    }

    /// `cells` are those at `Meanings::positions`.
    pub fn take(&mut self, place: Place, cells: &[Cell]) -> Result<()> {
        self.take_row(place, cells).with_context(|| place.to_string())?;
        self.room.check(self.runs)
    }

    fn take_row(&mut self, place: Place, cells: &[Cell]) -> Result<()> {
        let (keys, rest) = cells.split_at(self.meanings.keys.len());
        let (metrics, source) = rest.split_at(self.meanings.metrics.len());
        let source = source.first().map(Cell::to_text);
        if self.survey.names_this_backend
            && let Some(source) = &source
            && !source.eq_ignore_ascii_case(self.index.backend.word())
        {
            if !self.sharers.include(source) {
                self.of_other_backends.add(place);
            }
            return Ok(());
        }
        let group = self.index.find(keys, self.survey.notation)?;
        for (&(_, metric), cell) in self.meanings.metrics.iter().zip(metrics) {
            let reading = reading(metric, cell, self.survey.notation)?;
            if let Some(group) = group {
                self.add(group, metric, reading, place);
            }
        }
        let Some(group) = group else {
            let is_marked_as_ours = self.survey.names_this_backend;
            if is_marked_as_ours || !self.sharers.have_point(keys, self.survey.notation)? {
                self.unmatched.add(place);
            }
            return Ok(());
        };
        self.runs += self.index.groups[group].len() as u64;
        let Some(source) = source else { return Ok(()) };
        if self.sharers.include(&source) {
            self.borrowed.add(place);
        }
        self.refuse_another_source(group, &source, place)
    }

    fn add(&mut self, group: usize, metric: Metric, reading: Reading, place: Place) {
        let Reading::Number(value) = reading else {
            self.groups[group].values.push(f64::NAN);
            self.nulls += 1;
            if reading == Reading::Failed {
                self.failed.add(place);
            }
            return;
        };
        self.groups[group].values.push(value);
        let scenario = &self.index.plan.all[self.index.groups[group][0]].scenario;
        if let Some(reason) = why_implausible(metric, value, scenario) {
            let (_, places) = self.implausible.entry((metric, reason)).or_insert((value, Places::default()));
            places.add(place);
        }
    }

    fn refuse_another_source(&mut self, group: usize, source: &str, place: Place) -> Result<()> {
        let (first, first_place) = self.groups[group].source.get_or_insert_with(|| (source.to_owned(), place));
        ensure!(
            first.eq_ignore_ascii_case(source),
            "its `backend` is `{}`, and that of {first_place} is `{}`, so their mean would be of neither; keep the rows \
             of one, or write `{}` there in the rows to use",
            source.escape_debug(),
            first.escape_debug(),
            self.index.backend
        );
        Ok(())
    }

    /// As in ` with 2 null cells`.
    pub fn nulls(&self) -> String {
        if self.nulls == 0 { String::new() } else { format!(" with {}", counted(self.nulls, "null cell")) }
    }

    /// The rows of each point that has any.
    pub fn finish(self, warnings: &mut Vec<String>) -> Result<HashMap<usize, Measured>> {
        let names: Vec<&str> = self.meanings.keys.iter().map(|(_, key)| key.name()).collect();
        ensure!(
            self.runs > 0,
            "no row matches a point of `{}` in `{}`; sweep the values that it has",
            self.index.backend,
            names.join("`, `")
        );
        warnings.extend(self.warnings());
        let metrics: Arc<[Metric]> = self.meanings.metrics.iter().map(|&(_, metric)| metric).collect();
        let mut by_point = HashMap::new();
        for (mut group, points) in self.groups.into_iter().zip(&self.index.groups) {
            if !group.values.is_empty() {
                group.values.shrink_to_fit();
                let measured = Measured { metrics: metrics.clone(), values: Arc::new(group.values) };
                by_point.extend(points.iter().map(|&point| (point, measured.clone())));
            }
        }
        Ok(by_point)
    }

    fn warnings(&self) -> Vec<String> {
        let mut warnings = Vec::new();
        let Self { unmatched, of_other_backends: others, borrowed, failed, .. } = self;
        if unmatched.count > 0 {
            warnings.push(format!("no point matches {} ({unmatched})", counted(unmatched.count, "row")));
        }
        if others.count > 0 {
            warnings.push(format!("left out {} of another `backend` ({others})", counted(others.count, "row")));
        }
        if borrowed.count > 0 {
            let (backend, rows) = (self.index.backend, counted(borrowed.count, "row"));
            warnings.push(format!(
                "no row names `{backend}`, so it takes {rows} of another `backend` ({borrowed}); write `{backend}` \
                 there in its own rows"
            ));
        }
        if failed.count > 0 {
            let cells = counted(failed.count, "cell");
            warnings.push(format!("a calculation failed in {cells} ({failed}); such a cell is null, and in no mean"));
        }
        for ((metric, reason), (first, places)) in &self.implausible {
            warnings.push(format!("`{metric}` is {first}, {reason} ({places})"));
        }
        let mut filled = (0..self.groups.len()).filter(|&group| !self.groups[group].values.is_empty());
        warnings.extend(filled.find_map(|group| self.index.shared_by_experiments(group)));
        warnings
    }
}
