//! Selecting points. Only `best` needs results, so a figure, table or claim is checked against the plan before any
//! job runs.
//!
//! A selection's `from` and `where` give its *candidates*. `best` then chooses among those, and what is left are its
//! *picks*: each a whole network, or one station of it.

use super::groups::{distinct, group_by};
use super::pick::{Pick, StationMeans};
use super::point::Point;
use crate::spec::{Condition, Coordinate, Experiment, Key, Outcome, Place, Problem, Selection, Spec, abridged};
use crate::wlan::{Metrics, Param};

/// The planned or stored points of a spec. Queries return indices into `all`.
#[derive(Clone, Copy)]
pub struct Points<'a> {
    pub spec: &'a Spec,
    pub all: &'a [Point],
    /// Each point's runs, or nothing while they are only planned.
    pub runs: &'a [Vec<Metrics>],
    /// `None` while they are only planned.
    pub stations: Option<&'a dyn StationMeans>,
}

impl<'a> Points<'a> {
    pub fn planned(spec: &'a Spec, all: &'a [Point]) -> Self {
        Self { spec, all, runs: &[], stations: None }
    }

    /// What the selection shows.
    pub fn pick(&self, selection: &Selection) -> Outcome<Vec<Pick>> {
        let candidates = self.candidates(selection)?;
        self.best_of(&candidates, selection)
    }

    /// Like `pick`, but every value that the selection lists must be there.
    pub fn pick_all(&self, selection: &Selection) -> Outcome<Vec<Pick>> {
        let candidates = self.candidates(selection)?;
        for condition in &selection.filter.conditions {
            let present = self.distinct(&candidates, condition.key);
            if let Some(absent) = condition.first_absent(&present) {
                let subject = format!("`{}: {absent}`", condition.key.name());
                return Err(no_rows(&subject, condition, &present));
            }
        }
        self.best_of(&candidates, selection)
    }

    /// The points of `pick`. Never empty.
    pub fn select(&self, selection: &Selection) -> Outcome<Vec<usize>> {
        Ok(Pick::points(&self.pick(selection)?))
    }

    /// The selected points, before `best` chooses among them.
    pub fn candidates(&self, selection: &Selection) -> Outcome<Vec<usize>> {
        let mut selected = self.of_selected_experiments(selection)?;
        let cases = self.names(&selected, Key::Case);
        for condition in &selection.filter.conditions {
            if condition.key == Key::Case {
                condition.check_names(cases.iter().map(String::as_str))?;
            }
            selected = self.narrow(&selected, condition)?;
        }
        match &selection.filter.stations {
            Some(stations) => self.having(stations, selected),
            None => Ok(selected),
        }
    }

    fn of_selected_experiments(&self, selection: &Selection) -> Outcome<Vec<usize>> {
        let selected = self.meeting(0..self.all.len(), &selection.experiments);
        let present = self.distinct(&selected, Key::Experiment);
        if let Some(absent) = selection.experiments.first_absent(&present) {
            let message = format!("experiment `{absent}` has no results");
            return Err(Problem::new(selection.place, message).help("run it, or run without `--only`"));
        }
        Ok(selected)
    }

    /// Refuses a condition that leaves nothing.
    fn narrow(&self, indices: &[usize], condition: &Condition) -> Outcome<Vec<usize>> {
        let narrowed = self.meeting(indices.iter().copied(), condition);
        if narrowed.is_empty() {
            let subject = format!("this `{}`", condition.key.name());
            return Err(no_rows(&subject, condition, &self.distinct(indices, condition.key)));
        }
        Ok(narrowed)
    }

    pub(super) fn meeting(&self, indices: impl IntoIterator<Item = usize>, condition: &Condition) -> Vec<usize> {
        indices.into_iter().filter(|&index| self.all[index].meets(condition)).collect()
    }

    pub fn of_experiment(&self, name: &str) -> Vec<usize> {
        let is_member = |&index: &usize| *self.all[index].experiment == *name;
        (0..self.all.len()).filter(is_member).collect()
    }

    /// `None` for stored results whose spec has lost it.
    pub(super) fn experiment_of(&self, index: usize) -> Option<&'a Experiment> {
        self.spec.experiment(&self.all[index].experiment)
    }

    /// `indices`, split by their experiment.
    pub(super) fn by_experiment(&self, indices: &[usize]) -> Vec<Vec<usize>> {
        let groups = group_by(indices.iter().copied(), |&index| &self.all[index].experiment);
        groups.into_iter().map(|(_, members)| members).collect()
    }

    pub fn distinct(&self, indices: &[usize], key: Key) -> Vec<Coordinate> {
        distinct(indices.iter().map(|&index| self.all[index].get(key)))
    }

    /// `distinct`, as a spec spells them.
    pub(super) fn names(&self, indices: &[usize], key: Key) -> Vec<String> {
        self.distinct(indices, key).iter().map(Coordinate::to_string).collect()
    }

    pub fn varies(&self, indices: &[usize], key: Key) -> bool {
        let value_at = |index: usize| self.all[index].get(key);
        indices.windows(2).any(|pair| value_at(pair[0]) != value_at(pair[1]))
    }

    /// Experiment, case, backend, and the parameters that the experiments of `indices` sweep.
    pub fn identifying_keys(&self, indices: &[usize]) -> Vec<Key> {
        let mut keys = vec![Key::Experiment, Key::Case, Key::Backend];
        for name in self.names(indices, Key::Experiment) {
            let Some(experiment) = self.spec.experiment(&name) else { continue };
            for key in experiment.swept().map(Key::Param) {
                if !keys.contains(&key) {
                    keys.push(key);
                }
            }
        }
        keys
    }

    /// The keys that tell the points of `indices` apart.
    pub fn varying_keys(&self, indices: &[usize]) -> Vec<Key> {
        let mut keys = self.identifying_keys(indices);
        keys.retain(|&key| self.varies(indices, key));
        keys
    }

    /// As in `symmetry, HD, analytic, nodes=5`.
    pub fn describe(&self, index: usize) -> String {
        self.all[index].describe_by(&self.identifying_keys(&[index]))
    }

    /// One of `indices`, provided that they all have the same `params`.
    pub fn agreeing_on(&self, indices: &[usize], params: &[Param], place: Place) -> Outcome<usize> {
        let first = indices[0];
        for &other in indices {
            let pair = [first, other];
            if params.iter().any(|&param| self.varies(&pair, Key::Param(param))) {
                return Err(self.ambiguity(&pair, place, ""));
            }
        }
        Ok(first)
    }

    /// The error for points that were meant to be one.
    pub fn ambiguity(&self, indices: &[usize], place: Place, way_out: &str) -> Problem {
        let key = self.varying_keys(indices).first().copied().unwrap_or(Key::Case);
        let name = key.name();
        let example = self.all[indices[0]].get(key);
        Problem::new(place, format!("the rows are ambiguous: they differ in `{name}`"))
            .help(format!("pick one with `where: {{{name}: {example}}}`{way_out}"))
    }
}

fn no_rows(subject: &str, condition: &Condition, present: &[Coordinate]) -> Problem {
    Problem::new(condition.place, format!("{subject} selects no rows"))
        .help(format!("the points there have {}", abridged(present)))
}
