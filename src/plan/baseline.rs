//! The point that another is compared with, under `relative_to` or in a claim.

use super::pick::Pick;
use super::query::{Points, group_by};
use crate::backend::Backend;
use crate::spec::{Coordinate, Key, Outcome, Place, Problem, Selection};
use std::collections::{HashMap, HashSet};

impl Points<'_> {
    /// Pairs each pick with the point of its experiment that has `baseline` for `key`, and is
    /// otherwise at the same place. Picks that are themselves baselines are left out.
    /// Under `best`, the baseline is its own best.
    pub fn pair(
        &self,
        picks: &[Pick],
        key: Key,
        baseline: &Coordinate,
        selection: &Selection,
    ) -> Outcome<Vec<(Pick, usize)>> {
        let is_baseline = |point: usize| self.all[point].get(key) == *baseline;
        let mut pairs = Vec::new();
        for (_, members) in group_by(picks.iter().copied(), |pick| self.all[pick.point].experiment.clone()) {
            let first = members[0].point;
            self.check_has(first, key, baseline, selection.place)?;
            let mut keys = self.unchosen_keys(first, selection.best.as_ref());
            keys.retain(|other| *other != key);
            let place_of = |point: usize| self.all[point].coordinates(&keys);

            let mut rivals = self.siblings_in_range(first, selection);
            rivals.retain(|&point| is_baseline(point));
            let winners = self.winners(&rivals, selection)?.into_iter();
            let partners: HashMap<_, _> = winners.map(|won| ((place_of(won.point), won.station), won.point)).collect();
            // A baseline that lacks a station makes only that comparison null.
            let any_rival: HashMap<_, _> = rivals.iter().map(|&point| (place_of(point), point)).collect();
            for pick in members.into_iter().filter(|pick| !is_baseline(pick.point)) {
                let (place, station) = (place_of(pick.point), selection.ranking_stations().and(pick.station));
                let lacking = any_rival
                    .get(&place)
                    .filter(|&&rival| station.is_some_and(|station| station >= self.all[rival].scenario.stations()));
                if let Some(&partner) = partners.get(&(place, station)).or(lacking) {
                    pairs.push((pick, partner));
                } else if !self.is_baseline_from_a_file(pick.point, key, baseline) {
                    let place = self.all[pick.point].describe_by(&keys);
                    let message = format!("`{baseline}` has no point to compare with at {place}");
                    return Err(Problem::new(selection.place, message).help("leave that point out with `where`"));
                }
            }
        }
        if pairs.is_empty() {
            let message = format!("this selects no rows but those of `{baseline}` itself");
            return Err(Problem::new(selection.place, message).help("select another case"));
        }
        Ok(pairs)
    }

    /// The selection's `candidates`, and the rivals of every point outside them that could be their baseline.
    pub fn with_baselines(&self, candidates: &[usize], selection: &Selection) -> Vec<usize> {
        let contest_of = |point: usize| self.contest_of(point, selection.best.as_ref());
        let contests: HashSet<_> = candidates.iter().map(|&point| contest_of(point)).collect();
        let mut all = candidates.to_vec();
        for (_, members) in group_by(candidates, |&&point| self.all[point].experiment.clone()) {
            let siblings = self.siblings_in_range(*members[0], selection).into_iter();
            all.extend(siblings.filter(|&point| !contests.contains(&contest_of(point))));
        }
        all.sort_unstable();
        all
    }

    /// The points of the experiment of `point`.
    fn siblings(&self, point: usize) -> Vec<usize> {
        (0..self.all.len()).filter(|&other| self.all[other].experiment == self.all[point].experiment).collect()
    }

    /// Of a `where`, only what limits the choice of `best` holds for a baseline.
    fn siblings_in_range(&self, point: usize, selection: &Selection) -> Vec<usize> {
        let (mut range, chosen) = (selection.filter.clone(), self.chosen_keys(point, selection.best.as_ref()));
        range.conditions.retain(|condition| chosen.contains(&condition.key));
        self.siblings(point).into_iter().filter(|&sibling| self.all[sibling].matches(&range)).collect()
    }

    /// Refuses a baseline that the experiment of `point` lacks.
    fn check_has(&self, point: usize, key: Key, baseline: &Coordinate, place: Place) -> Outcome<()> {
        let names: Vec<String> = self.distinct(&self.siblings(point), key).iter().map(Coordinate::to_string).collect();
        if names.contains(&baseline.to_string()) {
            return Ok(());
        }
        let message = format!("`{}` has no {} `{baseline}` to compare with", self.all[point].experiment, key.name());
        Err(Problem { message, ..Problem::unknown(place, "", &baseline.to_string(), names.iter().map(String::as_str)) })
    }

    /// A data file has only some of the points.
    fn is_baseline_from_a_file(&self, index: usize, key: Key, baseline: &Coordinate) -> bool {
        let backend = match key {
            Key::Backend => self.spec.declared.backend(&baseline.to_string()),
            _ => Some(self.all[index].backend),
        };
        backend.and_then(Backend::data_file).is_some()
    }
}
