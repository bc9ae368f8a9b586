//! Where `best` chose an end of the sweep, so that a better value may lie beyond it.

use super::choices::{at, first_few};
use crate::plan::{Pick, Point, Use};
use crate::results::Results;
use crate::spec::{Best, Key, Selection};
use crate::wlan::{Keyword, Kind, Param, Scenario, Value};
use std::collections::HashSet;

/// An MCS and its like give these, unless a spec sets them.
const DERIVED: [Param; 4] = [Param::DataRate, Param::BasicRate, Param::PhyHeader, Param::Symbol];

impl Results {
    /// A sentence for each parameter that is chosen, behind `uses`, at an end of an axis that could go on.
    pub fn edge_choices(&self, selection: &Selection, uses: &[Use]) -> Vec<(Param, String)> {
        let params = selection.best.iter().flat_map(|best| &best.over);
        params.filter_map(|&param| Some((param, self.edge_choices_of(param, selection, uses)?))).collect()
    }

    fn edge_choices_of(&self, param: Param, selection: &Selection, uses: &[Use]) -> Option<String> {
        let (best, points) = (selection.best.as_ref()?, self.query());
        let rivals = points.with_baselines(&points.candidates(selection).ok()?, selection);
        let used: HashSet<usize> = uses.iter().flat_map(|used| &used.points).copied().collect();
        let mut rankings = points.rankings(&rivals, selection);
        rankings.retain(|ranking| ranking.first().is_some_and(|winner| used.contains(&winner.point)));

        let winners: Vec<usize> = rankings.iter().map(|ranking| ranking[0].point).collect();
        let keys = points.keys_of_choices(&winners, Some(best));
        let open_ended = rankings.iter().filter(|ranking| self.is_at_an_open_end(ranking, param, best, selection));
        let at_an_end: Vec<Pick> = open_ended.map(|ranking| ranking[0]).collect();
        let name = |&winner: &Pick| {
            format!("{}{}", self.points[winner.point].scenario.get(param), at(winner, &keys, &self.points))
        };
        if at_an_end.is_empty() {
            return None;
        }
        Some(format!(
            "the best {param} is at an end of its sweep in {} of {} choices ({}), so a better one may lie beyond",
            at_an_end.len(),
            rankings.len(),
            first_few(&at_an_end, name)
        ))
    }

    fn is_at_an_open_end(&self, ranking: &[Pick], param: Param, best: &Best, selection: &Selection) -> bool {
        let (first, winner) = (ranking[0], &self.points[ranking[0].point]);
        let mut rivals = ranking.to_vec();
        rivals.retain(|&rival| self.query().varies(&[first.point, rival.point], Key::Param(param)));
        let Some(&second) = rivals.first() else { return false };
        let Some(chosen) = winner.scenario.get(param).number() else { return false };
        // A rival that does as well shows that the metric has stopped improving.
        let is_tied = self.query().score(first, best) == self.query().score(second, best);
        // A `where` on the axis is a limit that the user means.
        let is_limited = selection.filter.conditions.iter().any(|condition| condition.key == Key::Param(param));
        if is_tied || is_limited {
            return false;
        }
        let (mut is_highest, mut is_lowest) = (true, true);
        for rival in rivals {
            // A word such as `unlimited` or `saturated` is beyond every number.
            let value = self.points[rival.point].scenario.get(param).number().unwrap_or(f64::INFINITY);
            is_highest &= value < chosen;
            is_lowest &= value > chosen;
        }
        for next in neighbours(param, chosen) {
            let is_beyond_the_sweep = if next > chosen { is_highest } else { is_lowest };
            if is_beyond_the_sweep && could_run(winner, param, next) {
                return true;
            }
        }
        false
    }
}

/// Values near `value` that the parameter takes. Some, such as a channel's width, go only by doubling.
fn neighbours(param: Param, value: f64) -> Vec<f64> {
    let kind = param.info().kind;
    let step = if matches!(kind, Kind::Whole { .. }) { 1.0 } else { 1e-6 * value.abs().max(1e-3) };
    let mut near = vec![value - step, value + step, value / 2.0, value * 2.0];
    near.retain(|&next| next != value && kind.allows(next));
    near
}

fn could_run(point: &Point, param: Param, value: f64) -> bool {
    let mut scenario = point.scenario.clone();
    scenario.set(param, &Value::Number(value));
    if point.backend.check(&scenario).is_ok() {
        return true;
    }
    let given = Param::ALL.iter().filter(|other| !DERIVED.contains(other));
    let settings: Vec<(Param, Value)> = given.map(|&other| (other, scenario.get(other))).collect();
    let derived_anew = Scenario::resolve(settings.iter().map(|(param, value)| (*param, value)));
    !DERIVED.contains(&param) && point.backend.check(&derived_anew).is_ok()
}
