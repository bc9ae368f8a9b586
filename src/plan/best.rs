//! `best`: of the points that differ only along the axes of `over`, the one with the highest or lowest metric.
//! Each station that a query names has a best of its own.

use super::pick::Pick;
use super::query::{Points, group_by};
use crate::spec::{Best, Coordinate, Goal, Key, Outcome, Problem, Selection};
use crate::wlan::Param;

impl Points<'_> {
    /// The keys that are chosen in the experiment of `point`: those of `over`, and those that it zips with them.
    pub(super) fn chosen_keys(&self, point: usize, best: Option<&Best>) -> Vec<Key> {
        let Some((best, experiment)) = best.zip(self.spec.experiment(&self.all[point].experiment)) else {
            return Vec::new();
        };
        let zipped = experiment.axes.iter().filter(|axis| axis.params().any(|param| best.over.contains(&param)));
        zipped.flat_map(|axis| axis.params()).map(Key::Param).collect()
    }

    /// The keys that `point` shares with its rivals.
    pub(super) fn unchosen_keys(&self, point: usize, best: Option<&Best>) -> Vec<Key> {
        let (mut keys, chosen) = (self.identifying_keys(&[point]), self.chosen_keys(point, best));
        keys.retain(|key| !chosen.contains(key));
        keys
    }

    /// The keys that tell the choices among `indices` apart. One experiment may choose what another leaves open.
    pub fn keys_of_choices(&self, indices: &[usize], best: Option<&Best>) -> Vec<Key> {
        let experiments = group_by(indices.iter().copied(), |&index| self.all[index].experiment.clone());
        let open: Vec<Key> = experiments.iter().flat_map(|(_, members)| self.unchosen_keys(members[0], best)).collect();
        self.varying_keys(indices).into_iter().filter(|key| open.contains(key)).collect()
    }

    /// What `point` has in common with its rivals, and with no other point.
    pub fn contest_of(&self, point: usize, best: Option<&Best>) -> Vec<Coordinate> {
        self.all[point].coordinates(&self.unchosen_keys(point, best))
    }

    /// The mean that `best` ranks by.
    pub fn score(&self, pick: Pick, best: &Best) -> Option<f64> {
        let mean = match pick.station {
            Some(station) => self.stations?.of_station(pick.point, station, best.metric),
            None => self.observations(pick.point, best.metric).mean(),
        };
        mean.map(|mean| mean.value)
    }

    /// The rivals of each choice among `indices`, the best first. One without the metric does not compete.
    /// Before there are results, they are in the plan's order.
    pub fn rankings(&self, indices: &[usize], selection: &Selection) -> Vec<Vec<Pick>> {
        let Some(best) = &selection.best else { return Vec::new() };
        let mut rankings = Vec::new();
        for (_, rivals) in group_by(indices.iter().copied(), |&index| self.contest_of(index, Some(best))) {
            let picks = self.picks_of(&rivals, selection.ranking_stations());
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
        let sign = if best.goal == Goal::Highest { -1.0 } else { 1.0 };
        let mut scored = Vec::new();
        for pick in rivals {
            scored.extend(self.score(pick, best).map(|score| (sign * score, pick)));
        }
        scored.sort_by(|a, b| a.0.total_cmp(&b.0));
        scored.into_iter().map(|(_, pick)| pick).collect()
    }

    /// What is shown of the `winners`. Refuses a `best` that has nothing to choose from.
    pub(super) fn best_of(&self, indices: &[usize], selection: &Selection) -> Outcome<Vec<Pick>> {
        if let Some(best) = selection.best.as_ref().filter(|_| !indices.is_empty()) {
            let here = self.identifying_keys(indices);
            let chooses_here = best.over.iter().any(|&param| here.contains(&Key::Param(param)));
            // One `best` may serve experiments that each sweep only some of its parameters.
            let anywhere: Vec<Param> = self.spec.experiments.iter().flat_map(|experiment| experiment.swept()).collect();
            if let Some(param) = best.over.iter().find(|param| !chooses_here || !anywhere.contains(param)) {
                return Err(Problem::new(best.place, format!("`{param}` is not swept here"))
                    .help("`over` names a parameter under the experiment's `sweep`"));
            }
        }
        let winners = self.winners(indices, selection)?;
        if selection.ranking_stations().is_some() {
            return Ok(winners);
        }
        Ok(self.picks_of(&Pick::points(&winners), selection.filter.stations.as_ref()))
    }

    /// The first of each ranking, or all of `indices` if there is no `best`.
    pub(super) fn winners(&self, indices: &[usize], selection: &Selection) -> Outcome<Vec<Pick>> {
        let Some(best) = &selection.best else { return Ok(self.picks_of(indices, None)) };
        let rankings = self.rankings(indices, selection);
        let winners: Vec<Pick> = rankings.iter().filter_map(|ranking| ranking.first().copied()).collect();
        if winners.is_empty() && !rankings.is_empty() {
            return Err(Problem::new(best.place, format!("`{}` is null at every point, so none is best", best.metric)));
        }
        Ok(winners)
    }
}
