//! Results in memory and on disk: Parquet, the manifest, and whole-folder replacement.

mod close_calls;
mod estimate;
mod events;
mod git;
mod kept;
mod manifest;
mod open;
mod parquet;
mod publish;

pub use estimate::estimate;
pub use events::{events_behind, frames_delivered};
pub use kept::{Kept, StationSummary, file_of};
pub use manifest::{FORMAT_VERSION, Provenance, sha256};
pub use open::{Location, Stored};
pub use parquet::parquet_as_text;
pub use publish::Destination;

use crate::backend::MODEL_FINGERPRINT;
use crate::plan::{Limits, Plan, Point, Points};
use crate::spec::{Document, Spec};
use crate::wlan::{Detail, Keyword, Kind, Metrics};
use anyhow::{Result, bail, ensure};
use std::collections::{BTreeMap, HashMap};

pub const RUNS_FILE: &str = "runs.parquet";
pub const SUMMARY_FILE: &str = "summary.parquet";
pub const SPEC_FILE: &str = "spec.yaml";

/// Contents by path within a results folder, with `/` between folders.
pub type Files = BTreeMap<String, Vec<u8>>;

pub const DOUBTS_COLUMN: &str = "doubts";

pub type DoubtText<'a> = &'a (dyn Fn(usize) -> Option<String> + Sync);

pub struct Results {
    pub spec: Spec,
    pub points: Vec<Point>,
    /// For each point, its runs in order.
    pub runs: Vec<Vec<Metrics>>,
    /// By point, for those of which `keep` stored anything.
    pub kept: BTreeMap<usize, Kept>,
    /// The code that computed each experiment.
    pub provenance: BTreeMap<String, Provenance>,
    /// The parameter and metric columns that were stored. Another release may have had more or fewer.
    pub columns: Vec<String>,
}

impl Results {
    pub fn new(spec: Spec, points: Vec<Point>, mut runs: Vec<Vec<Metrics>>) -> Self {
        let kept = runs.iter_mut().enumerate().filter_map(|(point, runs)| Some((point, Kept::gather(runs)?))).collect();
        let firsts = points.chunk_by(|a, b| a.experiment == b.experiment);
        let provenance = firsts.map(|points| (points[0].experiment.to_string(), Provenance::current())).collect();
        let columns = parquet::known_columns(&spec.declared);
        Self { spec, points, runs, kept, provenance, columns }
    }

    /// Takes an edited spec of the same runs, and works its formulas out again.
    pub fn respecify(&mut self, spec: Spec) -> Result<()> {
        for before in &self.spec.declared.own_metrics {
            let is_formula = before.inputs().is_some();
            let now = spec.declared.own_metrics.iter().find(|now| *now == before);
            ensure!(
                now.is_some_and(|now| now.inputs().is_some() == is_formula),
                "in the stored results `{before}` is {}; keep it so, and give the new metric another name",
                if is_formula { "a formula" } else { "measured" }
            );
        }
        for (point, runs) in self.points.iter().zip(&mut self.runs) {
            runs.iter_mut().for_each(|run| spec.declared.derive(&point.scenario, run));
        }
        self.spec = spec;
        Ok(())
    }

    pub fn query(&self) -> Points<'_> {
        Points { spec: &self.spec, all: &self.points, runs: &self.runs }
    }

    pub fn run_count(&self) -> usize {
        self.runs.iter().map(Vec::len).sum()
    }

    /// Whether a newer release stored a column that this one would lose.
    pub fn unknown_column(&self) -> Option<&str> {
        let known = parquet::known_columns(&self.spec.declared);
        self.columns.iter().find(|column| !known.contains(column)).map(String::as_str)
    }

    /// `doubts` gives a point's text for that column.
    pub fn summary_file(&self, doubts: DoubtText) -> Result<Vec<u8>> {
        parquet::write_summary(self, doubts)
    }

    /// The Parquet files and the spec.
    pub fn data_files(&self, doubts: DoubtText) -> Result<Files> {
        let (runs, summary) = rayon::join(|| parquet::write_runs(self), || self.summary_file(doubts));
        let spec = self.spec.document.to_yaml().into_bytes();
        let mut files = Files::from([
            (RUNS_FILE.to_owned(), runs?),
            (SUMMARY_FILE.to_owned(), summary?),
            (SPEC_FILE.to_owned(), spec),
        ]);
        for &detail in Detail::ALL.iter().filter(|&&detail| self.keeps(detail)) {
            files.insert(file_of(detail), parquet::write_kept(self, detail)?);
        }
        Ok(files)
    }

    pub fn keeps(&self, detail: Detail) -> bool {
        self.spec
            .experiments
            .iter()
            .any(|experiment| experiment.keep.has(detail) && self.provenance.contains_key(&*experiment.name))
    }

    /// Takes out each point, with its runs and what was kept of it.
    fn take_rows(&mut self) -> Vec<(Point, Vec<Metrics>, Option<Kept>)> {
        let rows = self.points.drain(..).zip(self.runs.drain(..)).enumerate();
        rows.map(|(index, (point, runs))| (point, runs, self.kept.remove(&index))).collect()
    }

    /// Adds the experiments that only `stored` has, with the definitions that they were run from.
    /// Returns those whose definition or model is no longer the current one.
    pub fn keep_others(&mut self, mut stored: Self) -> Result<Vec<String>> {
        let stored_rows = stored.take_rows();
        let kept: Vec<&str> =
            stored.provenance.keys().filter(|name| !self.provenance.contains_key(*name)).map(String::as_str).collect();
        if kept.is_empty() {
            return Ok(Vec::new());
        }
        if let Some(column) = stored.unknown_column() {
            bail!("the stored results have the column `{column}` of a newer release; upgrade, or use another `--out`");
        }

        let mut document = self.spec.document.clone();
        let is_redefined = |name: &&str| {
            let planned = Plan::new(&self.spec, &[(*name).to_owned()], Limits::DEFAULT).map(|plan| plan.points);
            let stored_points = stored_rows.iter().map(|row| &row.0).filter(|point| *point.experiment == **name);
            let keep = |spec: &Spec| spec.experiment(name).map(|experiment| experiment.keep);
            self.spec.seed_of(name) != stored.spec.seed_of(name)
                || keep(&self.spec) != keep(&stored.spec)
                || !planned.is_ok_and(|points| are_alike(&points, stored_points, &stored.spec))
        };
        let redefined: Vec<&str> = kept.iter().copied().filter(is_redefined).collect();
        let is_stale =
            |name: &&&str| redefined.contains(name) || stored.provenance[**name].model_fingerprint != MODEL_FINGERPRINT;
        let stale = kept.iter().filter(is_stale).map(|name| (*name).to_owned()).collect();
        document.keep_experiments(&stored.spec.document, &kept, &redefined);
        let merged = Spec::read(Document::from_text(SPEC_FILE, document.to_yaml())?)?;
        refuse_redeclared(&stored.spec, &merged)?;
        self.columns = parquet::known_columns(&merged.declared);
        self.spec = stored.spec.clone();

        let mut rows = self.take_rows();
        rows.extend(stored_rows.into_iter().filter(|(point, ..)| kept.contains(&&*point.experiment)));
        let order: HashMap<_, _> = self.spec.experiments.iter().map(|experiment| &experiment.name).zip(0..).collect();
        rows.sort_by_key(|(point, ..)| order.get(&point.experiment).copied());
        for (index, (point, runs, details)) in rows.into_iter().enumerate() {
            self.points.push(point);
            self.runs.push(runs);
            self.kept.extend(details.map(|details| (index, details)));
        }
        self.provenance.extend(kept.iter().map(|&name| (name.to_owned(), stored.provenance[name].clone())));
        self.respecify(merged)?;
        Ok(stale)
    }
}

/// Whether `stored` are the points that are `planned`. Which points a data file has is not known from a spec.
fn are_alike<'a>(planned: &[Point], stored: impl Iterator<Item = &'a Point>, stored_spec: &Spec) -> bool {
    let is_computed = |point: &&Point| point.backend.data_file().is_none();
    let stored: Vec<&Point> = stored.filter(is_computed).collect();
    let planned: Vec<&Point> = planned.iter().filter(is_computed).collect();
    let params = stored_spec.declared.params();
    let is_alike = |(old, new): (&&Point, &&Point)| {
        (&old.case, old.backend, old.backend.program()) == (&new.case, new.backend, new.backend.program())
            && params.iter().all(|&param| old.scenario.get(param) == new.scenario.get(param))
    };
    stored.len() == planned.len() && stored.iter().zip(&planned).all(is_alike)
}

/// Stored values of an own parameter must still be values of it.
fn refuse_redeclared(stored: &Spec, merged: &Spec) -> Result<()> {
    for param in stored.declared.own_params.iter().map(|setting| setting.param) {
        let now = merged.declared.params().into_iter().find(|other| *other == param);
        let fits = match (param.info().kind, now.map(|now| now.info().kind)) {
            (Kind::Word(before), Some(Kind::Word(after))) => before.iter().all(|word| after.contains(word)),
            (before, after) => Some(before) == after,
        };
        ensure!(
            fits,
            "the stored results have another kind of `{param}`; run without `--only`, or use another `--out`"
        );
    }
    Ok(())
}
