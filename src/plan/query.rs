//! Selecting and pairing points. Only `best` needs results, so a figure, table or claim
//! is checked against the plan before any job runs.

use super::pick::{Pick, StationMeans};
use super::point::Point;
use crate::spec::{Condition, Coordinate, Filter, Key, Outcome, Place, Problem, Selection, Spec, abridged};
use crate::wlan::{Metrics, Param};
use std::collections::HashMap;
use std::hash::Hash;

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

/// Groups in the order that they first appear.
pub fn group_by<T, K: Eq + Hash + Clone>(
    items: impl IntoIterator<Item = T>,
    key: impl Fn(&T) -> K,
) -> Vec<(K, Vec<T>)> {
    let mut groups: Vec<(K, Vec<T>)> = Vec::new();
    let mut positions = HashMap::new();
    for item in items {
        let position = *positions.entry(key(&item)).or_insert_with_key(|key| {
            groups.push((key.clone(), Vec::new()));
            groups.len() - 1
        });
        groups[position].1.push(item);
    }
    groups
}

impl<'a> Points<'a> {
    pub fn planned(spec: &'a Spec, all: &'a [Point]) -> Self {
        Self { spec, all, runs: &[], stations: None }
    }

    pub fn of_experiment(&self, name: &str) -> Vec<usize> {
        (0..self.all.len()).filter(|&point| *self.all[point].experiment == *name).collect()
    }

    /// What the selection shows.
    pub fn pick(&self, selection: &Selection) -> Outcome<Vec<Pick>> {
        self.best_of(&self.candidates(selection)?, selection)
    }

    /// The points of `pick`. Never empty.
    pub fn select(&self, selection: &Selection) -> Outcome<Vec<usize>> {
        Ok(Pick::points(&self.pick(selection)?))
    }

    /// The selected points, before `best` chooses among them.
    pub fn candidates(&self, selection: &Selection) -> Outcome<Vec<usize>> {
        let meets = |index: &usize, condition: &Condition| condition.allows(&self.all[*index].get(condition.key));
        let mut selected: Vec<usize> =
            (0..self.all.len()).filter(|index| meets(index, &selection.experiments)).collect();
        if let Some(absent) = selection.experiments.first_absent(&self.distinct(&selected, Key::Experiment)) {
            return Err(Problem::new(selection.place, format!("experiment `{absent}` has no results"))
                .help("run it, or run without `--only`"));
        }
        let cases: Vec<String> = self.distinct(&selected, Key::Case).iter().map(Coordinate::to_string).collect();
        for condition in &selection.filter.conditions {
            if condition.key == Key::Case {
                condition.check_names(cases.iter().map(String::as_str))?;
            }
            if !selected.iter().any(|index| meets(index, condition)) {
                return Err(Problem::new(condition.place, format!("this `{}` selects no rows", condition.key.name()))
                    .help(format!("the points there have {}", abridged(&self.distinct(&selected, condition.key)))));
            }
            selected.retain(|index| meets(index, condition));
        }
        match &selection.filter.stations {
            Some(stations) => self.having(stations, selected),
            None => Ok(selected),
        }
    }

    /// Like `pick`, but every value that the selection lists must be there.
    pub fn pick_all(&self, selection: &Selection) -> Outcome<Vec<Pick>> {
        let selected = self.candidates(selection)?;
        for condition in &selection.filter.conditions {
            let present = self.distinct(&selected, condition.key);
            if let Some(absent) = condition.first_absent(&present) {
                return Err(Problem::new(
                    condition.place,
                    format!("`{}: {absent}` selects no rows", condition.key.name()),
                )
                .help(format!("the points there have {}", abridged(&present))));
            }
        }
        self.best_of(&selected, selection)
    }

    /// Warnings of the ranges in `filter` that step over points of the `experiments`.
    pub fn stepped_over(&self, experiments: &Condition, filter: &Filter) -> Vec<Problem> {
        let is_named = |&index: &usize| {
            let of_experiments = filter.conditions.iter().filter(|condition| condition.key == Key::Experiment);
            of_experiments.chain([experiments]).all(|names| names.allows(&self.all[index].get(Key::Experiment)))
        };
        let mut warnings = Vec::new();
        for condition in filter.conditions.iter().filter(|condition| condition.steps_by_whole_numbers()) {
            let members: Vec<usize> = (0..self.all.len()).filter(is_named).collect();
            warnings.extend(condition.stepped_over(&self.distinct(&members, condition.key)));
        }
        warnings
    }

    pub fn distinct(&self, indices: &[usize], key: Key) -> Vec<Coordinate> {
        group_by(indices, |&&index| self.all[index].get(key)).into_iter().map(|(value, _)| value).collect()
    }

    pub fn varies(&self, indices: &[usize], key: Key) -> bool {
        indices.windows(2).any(|pair| self.all[pair[0]].get(key) != self.all[pair[1]].get(key))
    }

    /// Experiment, case, backend, and the parameters that the experiments of `indices` sweep.
    pub fn identifying_keys(&self, indices: &[usize]) -> Vec<Key> {
        let mut keys = vec![Key::Experiment, Key::Case, Key::Backend];
        for name in self.distinct(indices, Key::Experiment) {
            for param in self.spec.experiment(&name.to_string()).into_iter().flat_map(|experiment| experiment.swept()) {
                if !keys.contains(&Key::Param(param)) {
                    keys.push(Key::Param(param));
                }
            }
        }
        keys
    }

    /// As in `symmetry, HD, analytic, nodes=5`.
    pub fn describe(&self, index: usize) -> String {
        self.all[index].describe_by(&self.identifying_keys(&[index]))
    }

    /// The keys that tell the points of `indices` apart.
    pub fn varying_keys(&self, indices: &[usize]) -> Vec<Key> {
        self.identifying_keys(indices).into_iter().filter(|&key| self.varies(indices, key)).collect()
    }

    /// One of `indices`, provided that they all have the same `params`.
    pub fn agreeing_on(&self, indices: &[usize], params: &[Param], place: Place) -> Outcome<usize> {
        let keys: Vec<Key> = params.iter().copied().map(Key::Param).collect();
        let first = self.all[indices[0]].coordinates(&keys);
        match indices.iter().find(|&&index| self.all[index].coordinates(&keys) != first) {
            Some(&other) => Err(self.ambiguity(&[indices[0], other], place, "")),
            None => Ok(indices[0]),
        }
    }

    /// The error for points that were meant to be one.
    pub fn ambiguity(&self, indices: &[usize], place: Place, way_out: &str) -> Problem {
        let key = self.varying_keys(indices).first().copied().unwrap_or(Key::Case);
        let example = format!("`where: {{{}: {}}}`", key.name(), self.all[indices[0]].get(key));
        Problem::new(place, format!("the rows are ambiguous: they differ in `{}`", key.name()))
            .help(format!("pick one with {example}{way_out}"))
    }
}
