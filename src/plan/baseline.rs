//! The point that another is compared with, under `relative_to` or in a claim.

use super::groups::group_by;
use super::pick::Pick;
use super::query::Points;
use crate::backend::Backend;
use crate::spec::{Coordinate, Key, Outcome, Place, Problem, Selection};
use std::collections::{HashMap, HashSet};

/// The baselines of one experiment, by their place in its grid.
struct Baselines {
    /// What a point shares with its baseline.
    keys: Vec<Key>,
    /// The best at each place, for each station that has a best of its own.
    winners: HashMap<(Vec<Coordinate>, Option<usize>), usize>,
    /// Any one at each place.
    stand_ins: HashMap<Vec<Coordinate>, usize>,
}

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
        let mut pairs = Vec::new();
        for (_, members) in group_by(picks, |pick| &self.all[pick.point].experiment) {
            let baselines = self.baselines(members[0].point, key, baseline, selection)?;
            for &pick in members {
                let point = &self.all[pick.point];
                if point.get(key) == *baseline {
                    continue;
                }
                if let Some(partner) = self.partner_of(pick, &baselines, selection) {
                    pairs.push((pick, partner));
                } else if !self.is_baseline_from_a_file(pick.point, key, baseline) {
                    let place = point.describe_by(&baselines.keys);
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

    /// Those of the experiment of `point`.
    fn baselines(&self, point: usize, key: Key, baseline: &Coordinate, selection: &Selection) -> Outcome<Baselines> {
        self.check_has(point, key, baseline, selection.place)?;
        let mut keys = self.unchosen_keys(point, selection.best.as_ref());
        keys.retain(|&other| other != key);
        let mut rivals = self.siblings_in_range(point, selection);
        rivals.retain(|&rival| self.all[rival].get(key) == *baseline);

        let mut winners = HashMap::new();
        for winner in self.winners(&rivals, selection)? {
            let place = self.all[winner.point].coordinates(&keys);
            winners.insert((place, winner.station), winner.point);
        }
        let mut stand_ins = HashMap::new();
        for rival in rivals {
            stand_ins.insert(self.all[rival].coordinates(&keys), rival);
        }
        Ok(Baselines { keys, winners, stand_ins })
    }

    fn partner_of(&self, pick: Pick, baselines: &Baselines, selection: &Selection) -> Option<usize> {
        let place = self.all[pick.point].coordinates(&baselines.keys);
        let station = selection.ranking_stations().and(pick.station);
        if let Some(&winner) = baselines.winners.get(&(place.clone(), station)) {
            return Some(winner);
        }
        // A baseline that lacks the station makes only that comparison null.
        let stand_in = *baselines.stand_ins.get(&place)?;
        let lacks_it = station? >= self.all[stand_in].scenario.stations();
        lacks_it.then_some(stand_in)
    }

    /// The selection's `candidates`, and the rivals of every point outside them that could be their baseline.
    pub fn with_baselines(&self, candidates: &[usize], selection: &Selection) -> Vec<usize> {
        let contest_of = |point: usize| self.contest_of(point, selection.best.as_ref());
        let contests: HashSet<_> = candidates.iter().copied().map(contest_of).collect();
        let mut all = candidates.to_vec();
        for members in self.by_experiment(candidates) {
            for sibling in self.siblings_in_range(members[0], selection) {
                if !contests.contains(&contest_of(sibling)) {
                    all.push(sibling);
                }
            }
        }
        all.sort_unstable();
        all
    }

    /// The points of the experiment of `point`. Of a `where`, only what limits the choice of `best` holds for them.
    fn siblings_in_range(&self, point: usize, selection: &Selection) -> Vec<usize> {
        let chosen = self.chosen_keys(point, selection.best.as_ref());
        let mut siblings = self.of_experiment(&self.all[point].experiment);
        for condition in &selection.filter.conditions {
            if chosen.contains(&condition.key) {
                siblings = self.meeting(siblings, condition);
            }
        }
        siblings
    }

    /// Refuses a baseline that the experiment of `point` lacks.
    fn check_has(&self, point: usize, key: Key, baseline: &Coordinate, place: Place) -> Outcome<()> {
        let experiment = &self.all[point].experiment;
        let known = self.names(&self.of_experiment(experiment), key);
        let name = baseline.to_string();
        if known.contains(&name) {
            return Ok(());
        }
        let mut problem = Problem::unknown(place, key.name(), &name, known.iter().map(String::as_str));
        problem.message = format!("`{experiment}` has no {} `{name}` to compare with", key.name());
        Err(problem)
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
