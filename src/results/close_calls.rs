//! Where `best` could as well have chosen the runner-up.

use super::Results;
use crate::spec::{Best, Key, Selection};
use crate::stats::Sample;

const MOST_NAMED: usize = 3;

impl Results {
    /// A sentence, if any choice of `selection` is within noise.
    pub fn close_calls(&self, selection: &Selection) -> Option<String> {
        let (best, points) = (selection.best?, self.query());
        let candidates = points.candidates(selection).ok()?;
        let (mut keys, chosen) = (points.varying_keys(&candidates), points.chosen_keys(Some(best)));
        keys.retain(|key| !chosen.contains(key));
        let rankings = points.rankings(&candidates, best);
        let mut close = Vec::new();
        for ranking in &rankings {
            if let [winner, runner_up, ..] = ranking[..]
                && self.is_within_noise(winner, runner_up, best)
            {
                let [first, second] = [winner, runner_up].map(|point| self.points[point].get(Key::Param(best.over)));
                let place = self.points[winner].describe_by(&keys);
                close.push(format!("{first} or {second}{}{place}", if place.is_empty() { "" } else { " at " }));
            }
        }
        let more = if close.len() > MOST_NAMED { "; …" } else { "" };
        let named = close[..close.len().min(MOST_NAMED)].join("; ");
        (!close.is_empty()).then(|| {
            format!(
                "the next best {} is within noise in {} of {} choices ({named}{more})",
                best.over,
                close.len(),
                rankings.len()
            )
        })
    }

    /// Whether the 95% interval of their difference holds 0.
    fn is_within_noise(&self, winner: usize, runner_up: usize, best: Best) -> bool {
        let [first, second] = [winner, runner_up].map(|point| self.query().observations(point, best.metric));
        let gap = match first.pairs(&second).filter(|pairs| pairs.len() > 1) {
            Some(pairs) => pairs.iter().map(|(first, second)| first - second).collect::<Sample>().estimate(),
            None => self.difference(winner, runner_up, None, best.metric),
        };
        gap.is_none_or(|gap| gap.ci95.is_none_or(|half| gap.value.abs() <= half))
    }
}
