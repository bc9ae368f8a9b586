//! Where `best` could as well have chosen the runner-up.

use super::choices::{at, first_few};
use crate::plan::Pick;
use crate::results::Results;
use crate::spec::{Best, Key, Selection};
use crate::stats::Sample;
use crate::wlan::{Keyword, Param};

impl Results {
    /// A sentence, if any choice of `selection` is within noise.
    pub fn close_calls(&self, selection: &Selection) -> Option<String> {
        let (best, points) = (selection.best.as_ref()?, self.query());
        let candidates = points.candidates(selection).ok()?;
        let keys = points.keys_of_choices(&candidates, Some(best));
        let rankings = points.rankings(&candidates, selection);
        let mut close = Vec::new();
        for ranking in &rankings {
            if let [winner, runner_up, ..] = ranking[..]
                && self.is_within_noise(winner, runner_up, best)
            {
                close.push(([winner, runner_up], self.differing(winner.point, runner_up.point, best)));
            }
        }
        if close.is_empty() {
            return None;
        }
        let is_open = |param: &&Param| close.iter().any(|(_, differing)| differing.contains(param));
        let names: Vec<&str> = best.over.iter().filter(is_open).map(|param| param.word()).collect();
        let examples = first_few(&close, |(rivals, differing)| {
            let [first, second] = rivals.map(|rival| self.values_of(rival.point, differing));
            format!("{first} or {second}{}", at(rivals[0], &keys, &self.points))
        });
        Some(format!(
            "the next best {} is within noise in {} of {} choices ({examples})",
            names.join(" or "),
            close.len(),
            rankings.len(),
        ))
    }

    /// The parameters of `best` that tell two rivals apart, or all if only one that is zipped with them does.
    fn differing(&self, first: usize, second: usize, best: &Best) -> Vec<Param> {
        let mut params = best.over.clone();
        params.retain(|&param| self.query().varies(&[first, second], Key::Param(param)));
        if params.is_empty() { best.over.clone() } else { params }
    }

    fn values_of(&self, point: usize, params: &[Param]) -> String {
        let values: Vec<String> =
            params.iter().map(|&param| self.points[point].scenario.get(param).to_string()).collect();
        values.join(" with ")
    }

    /// Whether the 95% interval of their difference holds 0.
    fn is_within_noise(&self, winner: Pick, runner_up: Pick, best: &Best) -> bool {
        let pairs = self.paired_runs(winner.point, runner_up.point, winner.station, best.metric);
        let gap = match pairs.filter(|pairs| pairs.len() > 1) {
            Some(pairs) => pairs.iter().map(|(first, second)| first - second).collect::<Sample>().estimate(),
            None => self.difference(winner.point, runner_up.point, winner.station, best.metric),
        };
        gap.is_none_or(|gap| gap.ci95.is_none_or(|half| gap.value.abs() <= half))
    }
}
