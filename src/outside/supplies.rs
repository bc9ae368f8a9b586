//! What a plan's own backends bring: the rows of each data file, and the files of each program.

use super::data::{self, Measured, Room};
use super::program::{self, Request, Sources};
use crate::backend::{Backend, Seed};
use crate::plan::{Limits, Point, Points};
use crate::spec::Spec;
use anyhow::{Context, Result, bail};
use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

pub struct Outside {
    /// Where the spec's paths start.
    pub folder: PathBuf,
    /// Of the files of programs.
    pub warnings: Vec<String>,
    /// What was odd in each data file. It is stored with the results, which open without the file.
    pub data_warnings: BTreeMap<Backend, Vec<String>>,
    /// For each data file, how many of its lines were read and skipped.
    pub accounts: Vec<String>,
    /// The files of each program.
    sources: BTreeMap<Backend, Sources>,
    /// The rows of the data files, by point.
    measurements: HashMap<usize, Measured>,
    allows_commands: bool,
}

impl Outside {
    /// Reads the files of the own backends among `points`, and drops the points that a data file lacks. Starts nothing.
    pub fn open(spec: &Spec, points: &mut Vec<Point>, folder: &Path, limits: Limits) -> Result<Self> {
        let mut outside = Self {
            folder: std::path::absolute(folder.join(".")).context("cannot find the spec's folder")?,
            warnings: Vec::new(),
            data_warnings: BTreeMap::new(),
            accounts: Vec::new(),
            sources: BTreeMap::new(),
            measurements: HashMap::new(),
            allows_commands: false,
        };
        let mut rows = HashMap::new();
        for &backend in &spec.declared.own_backends {
            if points.iter().all(|point| point.backend != backend) {
                continue;
            }
            if let Some(program) = backend.program() {
                let sources = Sources::read(program, &outside.folder, Path::new(&spec.document.source.name))
                    .with_context(|| format!("backend `{backend}`"))?;
                outside.warnings.extend(sources.warning(backend));
                outside.sources.insert(backend, sources);
            }
            if let Some(file) = backend.data_file() {
                let path = folder.join(file);
                let room = room_for_rows(points, &rows, limits);
                let (name, plan) = (path.display(), Points::planned(spec, points));
                let sharers = sharers_of_file(spec, backend, &path, folder);
                let matched = data::read(&path, backend, &sharers, plan, room).with_context(|| name.to_string())?;
                outside.accounts.push(format!("{name}: {}.", matched.account));
                outside.data_warnings.insert(backend, matched.warnings);
                rows.extend(matched.runs);
            }
        }
        outside.take_measurements(points, rows);
        Ok(outside)
    }

    /// Drops the points of data files that have no `rows`. Those are by the points' numbers before that.
    fn take_measurements(&mut self, points: &mut Vec<Point>, mut rows: HashMap<usize, Measured>) {
        let (mut planned, mut kept) = (0, 0);
        points.retain_mut(|point| {
            let runs = rows.remove(&planned);
            planned += 1;
            if let Some(runs) = runs {
                point.scenario.runs = runs.count() as u32;
                self.measurements.insert(kept, runs);
            } else if point.backend.data_file().is_some() {
                return false;
            }
            kept += 1;
            true
        });
    }

    /// Call before computing. A program starts only after this, and only if `is_allowed`.
    pub fn permit_commands(&mut self, is_allowed: bool) -> Result<()> {
        self.allows_commands = is_allowed;
        let mut listed = String::new();
        for backend in self.sources.keys() {
            if let Some(program) = backend.program() {
                listed += &format!("\n  {backend}: {}", program.spelt());
            }
        }
        if !is_allowed && !listed.is_empty() {
            bail!(
                "this spec runs programs, with your rights:{listed}\nIf you trust them, use `ibfd-pipeline run --allow-commands`"
            );
        }
        Ok(())
    }

    pub fn allows_commands(&self) -> bool {
        self.allows_commands
    }

    pub fn programs(&self) -> &BTreeMap<Backend, Sources> {
        &self.sources
    }

    /// Warnings of source code that changed after it was hashed.
    pub fn edited_meanwhile(&self) -> Vec<String> {
        let mut warnings = Vec::new();
        for (backend, sources) in &self.sources {
            if let Some(file) = sources.changed_module() {
                warnings.push(format!(
                    "{} changed while `{backend}` ran, so its runs may be of two versions",
                    file.display()
                ));
            }
        }
        warnings
    }

    /// Frees the rows of the data files, once they have become runs.
    pub fn drop_measurements(&mut self) {
        self.measurements = HashMap::new();
    }

    /// A data backend's runs.
    pub fn measured(&self, point: usize) -> Option<&Measured> {
        self.measurements.get(&point)
    }

    /// If a point's backend is a program, a text that holds its digest and all that it is given for that point.
    pub fn given_to_program(&self, plan: Points, point: usize, seed: Seed) -> Option<String> {
        let digest = self.digest(plan.all[point].backend)?;
        Some(format!("{digest} {}", program::input_line(plan, Request { point, run: 0, seed })))
    }

    /// A hash of a program's command and files.
    pub fn digest(&self, backend: Backend) -> Option<&str> {
        self.sources.get(&backend).map(|sources| sources.digest.as_str())
    }
}

/// The other backends whose data is the file at `path`, however the spec spells it.
fn sharers_of_file(spec: &Spec, backend: Backend, path: &Path, folder: &Path) -> Vec<Backend> {
    let mut sharers = Vec::new();
    let Ok(path) = path.canonicalize() else { return sharers };
    for &other in &spec.declared.own_backends {
        let Some(file) = other.data_file() else { continue };
        if other != backend && folder.join(file).canonicalize().is_ok_and(|file| file == path) {
            sharers.push(other);
        }
    }
    sharers
}

/// What the limit leaves after the computed points, and the `rows` of other files.
fn room_for_rows(points: &[Point], rows: &HashMap<usize, Measured>, limits: Limits) -> Room {
    let computed = points.iter().filter(|point| point.backend.data_file().is_none());
    let computed: u64 = computed.map(|point| u64::from(point.runs())).sum();
    let measured: u64 = rows.values().map(|rows| rows.count() as u64).sum();
    Room(limits.runs.saturating_sub(computed + measured))
}
