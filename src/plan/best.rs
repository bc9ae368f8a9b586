//! `best`: of the points that differ only along the axes of `over`, the one with the highest or lowest metric.
//!
//! Such points are *rivals* in one *contest*. Each station that a query names has a best of its own.

use super::groups::group_by;
use super::pick::Pick;
use super::query::Points;
use crate::spec::{Best, Coordinate, Goal, Key, Outcome, Problem, Selection};
use crate::wlan::Param;

impl Points<'_> {
    /// What is shown of the `winners`.
    pub(super) fn best_of(&self, indices: &[usize], selection: &Selection) -> Outcome<Vec<Pick>> {
        if let Some(best) = &selection.best
            && !indices.is_empty()
        {
            self.check_is_swept(indices, best)?;
        }
        let winners = self.winners(indices, selection)?;
        if selection.ranking_stations().is_some() {
            return Ok(winners);
        }
        let networks = Pick::points(&winners);
        Ok(self.picks_of(&networks, selection.filter.stations.as_ref()))
    }

    /// Refuses a `best` that has nothing to choose from.
    fn check_is_swept(&self, indices: &[usize], best: &Best) -> Outcome<()> {
        let keys = self.identifying_keys(indices);
        let chooses_here = best.over.iter().any(|&param| keys.contains(&Key::Param(param)));
        for &param in &best.over {
            // One `best` may serve experiments that each sweep only some of its parameters.
            if !chooses_here || !self.is_swept_anywhere(param) {
                return Err(Problem::new(best.place, format!("`{param}` is not swept here"))
                    .help("`over` names a parameter under the experiment's `sweep`"));
            }
        }
        Ok(())
    }

    fn is_swept_anywhere(&self, param: Param) -> bool {
        self.spec.experiments.iter().any(|experiment| experiment.sweeps(param))
    }

    /// The first of each ranking, or all of `indices` if there is no `best`.
    pub(super) fn winners(&self, indices: &[usize], selection: &Selection) -> Outcome<Vec<Pick>> {
        let Some(best) = &selection.best else {
            return Ok(self.picks_of(indices, None));
        };
        let rankings = self.rankings(indices, selection);
        let mut winners = Vec::new();
        for ranking in &rankings {
            winners.extend(ranking.first());
        }
        if winners.is_empty() && !rankings.is_empty() {
            let message = format!("`{}` is null at every point, so none is best", best.metric);
            return Err(Problem::new(best.place, message));
        }
        Ok(winners)
    }

    /// The rivals of each choice among `indices`, the best first. One without the metric does not compete.
    /// Before there are results, they are in the plan's order.
    pub fn rankings(&self, indices: &[usize], selection: &Selection) -> Vec<Vec<Pick>> {
        let Some(best) = &selection.best else { return Vec::new() };
        let contest_of = |&index: &usize| self.contest_of(index, Some(best));
        let mut rankings = Vec::new();
        for (_, contest) in group_by(indices.iter().copied(), contest_of) {
            let picks = self.picks_of(&contest, selection.ranking_stations());
            for (_, rivals) in group_by(picks, |pick| pick.station) {
                rankings.push(self.rank(rivals, best));
            }
        }
        rankings
    }

    fn rank(&self, rivals: Vec<Pick>, best: &Best) -> Vec<Pick> {
        if self.runs.is_empty() {
            return rivals;
        }
        let mut scored = Vec::new();
        for pick in rivals {
            if let Some(score) = self.score(pick, best) {
                scored.push((score, pick));
            }
        }
        scored.sort_by(|(a, _), (b, _)| match best.goal {
            Goal::Lowest => a.total_cmp(b),
            Goal::Highest => b.total_cmp(a),
        });
        scored.into_iter().map(|(_, pick)| pick).collect()
    }

    /// The mean that `best` ranks by.
    pub fn score(&self, pick: Pick, best: &Best) -> Option<f64> {
        let mean = match pick.station {
            Some(station) => self.stations?.of_station(pick.point, station, best.metric),
            None => self.observations(pick.point, best.metric).mean(),
        };
        Some(mean?.value)
    }

    /// What `point` has in common with its rivals, and with no other point.
    pub fn contest_of(&self, point: usize, best: Option<&Best>) -> Vec<Coordinate> {
        self.all[point].coordinates(&self.unchosen_keys(point, best))
    }

    /// The keys that tell the choices among `indices` apart. One experiment may choose what another leaves open.
    pub fn keys_of_choices(&self, indices: &[usize], best: Option<&Best>) -> Vec<Key> {
        let mut open = Vec::new();
        for members in self.by_experiment(indices) {
            open.extend(self.unchosen_keys(members[0], best));
        }
        let mut keys = self.varying_keys(indices);
        keys.retain(|key| open.contains(key));
        keys
    }

    /// The keys that `point` shares with its rivals.
    pub(super) fn unchosen_keys(&self, point: usize, best: Option<&Best>) -> Vec<Key> {
        let chosen = self.chosen_keys(point, best);
        let mut keys = self.identifying_keys(&[point]);
        keys.retain(|key| !chosen.contains(key));
        keys
    }

    /// The keys that are chosen in the experiment of `point`: those of `over`, and those that it zips with them.
    pub(super) fn chosen_keys(&self, point: usize, best: Option<&Best>) -> Vec<Key> {
        let (Some(best), Some(experiment)) = (best, self.experiment_of(point)) else {
            return Vec::new();
        };
        let mut keys = Vec::new();
        for axis in &experiment.axes {
            if axis.params().any(|param| best.over.contains(&param)) {
                keys.extend(axis.params().map(Key::Param));
            }
        }
        keys
    }
}
