//! `best`: of the points that differ only along the axes of `over`, the one with the highest or lowest metric.

use super::query::{Points, group_by};
use crate::spec::{Best, Goal, Key, Outcome, Problem, Selection};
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

    /// The points that compete with each other, the best first. One without the metric does not compete.
    /// Before there are results, they are in the plan's order.
    pub fn rankings(&self, indices: &[usize], best: &Best) -> Vec<Vec<usize>> {
        let place = |&index: &usize| self.all[index].coordinates(&self.unchosen_keys(index, Some(best)));
        group_by(indices.iter().copied(), place).into_iter().map(|(_, rivals)| self.rank(rivals, best)).collect()
    }

    fn rank(&self, rivals: Vec<usize>, best: &Best) -> Vec<usize> {
        if self.runs.is_empty() {
            return rivals;
        }
        let sign = if best.goal == Goal::Highest { -1.0 } else { 1.0 };
        let mut scored = Vec::new();
        for index in rivals {
            scored.extend(self.observations(index, best.metric).mean().map(|mean| (sign * mean.value, index)));
        }
        scored.sort_by(|a, b| a.0.total_cmp(&b.0));
        scored.into_iter().map(|(_, index)| index).collect()
    }

    /// Like `winners`, but refuses a `best` that has nothing to choose from.
    pub(super) fn best_of(&self, indices: Vec<usize>, selection: &Selection) -> Outcome<Vec<usize>> {
        let Some(best) = selection.best.as_ref().filter(|_| !indices.is_empty()) else { return Ok(indices) };
        let here = self.identifying_keys(&indices);
        let chooses_here = best.over.iter().any(|&param| here.contains(&Key::Param(param)));
        // One `best` may serve experiments that each sweep only some of its parameters.
        let anywhere: Vec<Param> = self.spec.experiments.iter().flat_map(|experiment| experiment.swept()).collect();
        if let Some(param) = best.over.iter().find(|param| !chooses_here || !anywhere.contains(param)) {
            return Err(Problem::new(best.place, format!("`{param}` is not swept here"))
                .help("`over` names a parameter under the experiment's `sweep`"));
        }
        self.winners(indices, Some(best))
    }

    /// All of `indices` if there is no `best`.
    pub(super) fn winners(&self, indices: Vec<usize>, best: Option<&Best>) -> Outcome<Vec<usize>> {
        let Some(best) = best.filter(|_| !indices.is_empty()) else { return Ok(indices) };
        let winners: Vec<usize> =
            self.rankings(&indices, best).iter().filter_map(|ranking| ranking.first().copied()).collect();
        if winners.is_empty() {
            return Err(Problem::new(best.place, format!("`{}` is null at every point, so none is best", best.metric)));
        }
        Ok(winners)
    }
}
