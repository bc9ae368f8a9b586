//! Where `best` could as well have chosen the runner-up.

use super::Results;
use super::choices::{at, first_few};
use crate::spec::{Best, Key, Selection};
use crate::stats::Sample;
use crate::wlan::{Keyword, Param};

impl Results {
    /// A sentence, if any choice of `selection` is within noise.
    pub fn close_calls(&self, selection: &Selection) -> Option<String> {
        let (best, points) = (selection.best.as_ref()?, self.query());
        let candidates = points.candidates(selection).ok()?;
        let keys = points.keys_of_choices(&candidates, Some(best));
        let rankings = points.rankings(&candidates, best);
        let (mut close, mut open) = (Vec::new(), Vec::new());
        for ranking in &rankings {
            if let [winner, runner_up, ..] = ranking[..]
                && self.is_within_noise(winner, runner_up, best)
            {
                let differing = self.differing(winner, runner_up, best);
                let [first, second] = [winner, runner_up].map(|point| self.values_of(point, &differing));
                open.extend(differing);
                close.push(format!("{first} or {second}{}", at(&self.points[winner], &keys)));
            }
        }
        if close.is_empty() {
            return None;
        }
        let names: Vec<&str> =
            best.over.iter().filter(|param| open.contains(param)).map(|param| param.word()).collect();
        Some(format!(
            "the next best {} is within noise in {} of {} choices ({})",
            names.join(" or "),
            close.len(),
            rankings.len(),
            first_few(&close)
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
    fn is_within_noise(&self, winner: usize, runner_up: usize, best: &Best) -> bool {
        let gap = match self.paired_runs(winner, runner_up, best.metric).filter(|pairs| pairs.len() > 1) {
            Some(pairs) => pairs.iter().map(|(first, second)| first - second).collect::<Sample>().estimate(),
            None => self.difference(winner, runner_up, None, best.metric),
        };
        gap.is_none_or(|gap| gap.ci95.is_none_or(|half| gap.value.abs() <= half))
    }
}
