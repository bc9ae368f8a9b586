//! Pairs each old point with its new one.

use super::criteria::Status;
use super::metric::Change;
use crate::plan::Point;
use crate::results::Results;
use crate::spec::Key;
use anyhow::{Result, ensure};
use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

pub struct PointDiff<'a> {
    /// The new point, or the old one if it was removed.
    pub point: &'a Point,
    /// Its number in each set of results that has it.
    pub old: Option<usize>,
    pub new: Option<usize>,
    /// Those that tell it from the other points.
    pub(super) keys: Arc<[Key]>,
    pub status: Status,
    /// The metrics that are not identical.
    pub(super) changes: Vec<Change>,
}

impl<'a> PointDiff<'a> {
    fn new(point: &'a Point, old: Option<usize>, new: Option<usize>, keys: Arc<[Key]>) -> Self {
        let status = match (old, new) {
            (None, _) => Status::Added,
            (_, None) => Status::Removed,
            _ => Status::Identical,
        };
        Self { point, old, new, keys, status, changes: Vec::new() }
    }

    pub(super) fn name(&self) -> String {
        self.point.describe_by(&self.keys)
    }
}

/// By experiment, case, backend, and the value of every parameter that either side sweeps.
pub fn match_points<'a>(old: &'a Results, new: &'a Results) -> Result<Vec<PointDiff<'a>>> {
    let mut keys: HashMap<&str, Vec<Key>> = HashMap::new();
    for experiment in new.spec.experiments.iter().chain(&old.spec.experiments) {
        let keys = keys.entry(&experiment.name).or_insert_with(|| vec![Key::Experiment, Key::Case, Key::Backend]);
        let unseen: Vec<Key> = experiment.swept().map(Key::Param).filter(|key| !keys.contains(key)).collect();
        keys.extend(unseen);
    }
    let keys: HashMap<&str, Arc<[Key]>> = keys.into_iter().map(|(name, keys)| (name, keys.into())).collect();
    let identity = |point: &Point| point.coordinates(&keys[&*point.experiment]);
    let entry = |point: &'a Point, old, new| PointDiff::new(point, old, new, keys[&*point.experiment].clone());

    let mut unmatched: HashMap<_, usize> = old.points.iter().map(identity).zip(0..).collect();
    ensure!(unmatched.len() == old.points.len(), "the old results hold a point twice");
    let mut points = Vec::new();
    for (index, point) in new.points.iter().enumerate() {
        points.push(entry(point, unmatched.remove(&identity(point)), Some(index)));
    }
    let removed: BTreeSet<usize> = unmatched.into_values().collect();
    points.extend(removed.into_iter().map(|index| entry(&old.points[index], Some(index), None)));
    Ok(points)
}
