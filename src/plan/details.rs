//! Selecting the points that keep a detail, and single stations within them.

use super::pick::Pick;
use super::query::Points;
use crate::spec::{Key, Outcome, Place, Problem, Selection, Stations};
use crate::wlan::Detail;

impl Points<'_> {
    /// The selected points of simulators, which must all keep `detail`. Never empty.
    pub fn select_keeping(&self, selection: &Selection, detail: Detail) -> Outcome<Vec<usize>> {
        self.keeping(self.select(selection)?, detail, selection.place)
    }

    fn keeping(&self, mut selected: Vec<usize>, detail: Detail, place: Place) -> Outcome<Vec<usize>> {
        selected.retain(|&index| self.all[index].backend.is_simulator());
        if selected.is_empty() {
            let message = format!("this needs the {detail} of a simulator, and selects none");
            let help = format!("use `simulation` or `simulation-detailed`, with `keep: {detail}`");
            return Err(Problem::new(place, message).help(help));
        }
        for name in self.names(&selected, Key::Experiment) {
            let experiment = self.spec.experiment(&name);
            if !experiment.is_some_and(|experiment| experiment.keep.has(detail)) {
                let message = format!("experiment `{name}` does not keep its {detail}");
                let help = format!("add `{detail}` to its `keep`, and run it");
                return Err(Problem::new(place, message).help(help));
            }
        }
        Ok(selected)
    }

    /// Those of `selected` that have any of the `stations`. Each of these must be in some point.
    pub fn having(&self, stations: &Stations, selected: Vec<usize>) -> Outcome<Vec<usize>> {
        let mut selected = self.keeping(selected, Detail::Stations, stations.place)?;
        let stations_at = |&index: &usize| self.all[index].scenario.stations();
        let most = selected.iter().map(stations_at).max().unwrap_or(0);
        if let Some(absent) = stations.numbers.iter().find(|&&station| station >= most) {
            let message = format!("`station: {}` selects no rows", absent + 1);
            let help = format!("the points there have at most {most}");
            return Err(Problem::new(stations.place, message).help(help));
        }
        selected.retain(|index| stations.numbers[0] < stations_at(index));
        Ok(selected)
    }

    /// Each station of `points` among `stations`, or else each whole network.
    pub(super) fn picks_of(&self, points: &[usize], stations: Option<&Stations>) -> Vec<Pick> {
        let mut picks = Vec::new();
        for &point in points {
            let Some(stations) = stations else {
                picks.push(Pick { point, station: None });
                continue;
            };
            for &station in &stations.numbers {
                if station < self.all[point].scenario.stations() {
                    picks.push(Pick { point, station: Some(station) });
                }
            }
        }
        picks
    }
}
