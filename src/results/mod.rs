//! Results in memory and on disk: Parquet, the manifest, and whole-folder replacement.

mod estimate;
mod events;
mod git;
mod kept;
mod manifest;
mod merge;
mod open;
mod parquet;
mod publish;

pub use estimate::{estimate, expected, has_mixed_duplex};
pub use events::{events_behind, frames_delivered};
pub use kept::{Kept, KeptFile, StationSummary};
pub use manifest::{FORMAT_VERSION, Provenance, sha256};
pub use open::{Location, Stored};
pub use parquet::{ForeignCell, ForeignTable};
pub use publish::Destination;

use crate::backend::{Backend, Placement};
use crate::plan::{Point, Points};
use crate::spec::Spec;
use crate::wlan::{Detail, Keyword, Metrics, Version};
use anyhow::{Result, ensure};
use std::collections::BTreeMap;

pub const RUNS_FILE: &str = "runs.parquet";
pub const SUMMARY_FILE: &str = "summary.parquet";
pub const CAVEATS_FILE: &str = "caveats.json";
pub const PAGE_FILE: &str = "report.html";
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
    /// The version that drew the stored report, if there is one and it is not being replaced.
    pub drawn_by: Option<Version>,
}

impl Results {
    pub fn new(spec: Spec, points: Vec<Point>, mut runs: Vec<Vec<Metrics>>) -> Self {
        let kept = runs.iter_mut().enumerate().filter_map(|(point, runs)| Some((point, Kept::gather(runs)?))).collect();
        let firsts = points.chunk_by(|a, b| a.experiment == b.experiment);
        let provenance = firsts.map(|points| (points[0].experiment.to_string(), Provenance::current())).collect();
        let columns = parquet::known_columns(&spec.declared);
        Self { spec, points, runs, kept, provenance, columns, drawn_by: None }
    }

    /// `digest` gives the hash of a backend's program, if it has one.
    pub fn record_programs<'a>(&mut self, digest: impl Fn(Backend) -> Option<&'a str>) {
        for point in &self.points {
            if let Some(digest) = digest(point.backend)
                && let Some(provenance) = self.provenance.get_mut(&*point.experiment)
            {
                provenance.programs.insert(point.backend.to_string(), digest.to_owned());
            }
        }
    }

    pub fn record_data_warnings(&mut self, warnings: &BTreeMap<Backend, Vec<String>>) {
        for point in &self.points {
            if let Some(warnings) = warnings.get(&point.backend).filter(|warnings| !warnings.is_empty())
                && let Some(provenance) = self.provenance.get_mut(&*point.experiment)
            {
                provenance.data_warnings.entry(point.backend.to_string()).or_insert_with(|| warnings.clone());
            }
        }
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
            for run in runs {
                spec.declared.derive(&point.scenario, run);
            }
        }
        self.spec = spec;
        self.drawn_by = None;
        Ok(())
    }

    pub fn query(&self) -> Points<'_> {
        Points { spec: &self.spec, all: &self.points, runs: &self.runs, stations: Some(&self.kept) }
    }

    /// Where the nodes stood in one run of a point. `None` without a layout.
    pub fn placement(&self, point: usize, run: u32) -> Option<Placement<'_>> {
        let point = &self.points[point];
        Placement::new(&point.scenario, self.spec.seed_of(&point.experiment)?, run)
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
        for &file in KeptFile::ALL.iter().filter(|&&file| self.has_file(file)) {
            files.insert(file.to_string(), parquet::write_kept(self, file)?);
        }
        Ok(files)
    }

    /// Results of an earlier release that are written again get no empty table of the runs that they never had.
    fn has_file(&self, file: KeptFile) -> bool {
        let lacks_runs = self.kept.values().any(Kept::has_only_means_of_stations)
            && self.kept.values().all(|kept| kept.station_runs.is_empty());
        self.keeps(file.detail()) && !(file == KeptFile::StationRuns && lacks_runs)
    }

    pub fn keeps(&self, detail: Detail) -> bool {
        self.spec
            .experiments
            .iter()
            .any(|experiment| experiment.keep.has(detail) && self.provenance.contains_key(&*experiment.name))
    }
}
