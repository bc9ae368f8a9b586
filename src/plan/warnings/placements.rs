//! Where each run places the stations anew, one station's mean is over many places, and all look alike.

use crate::plan::{About, Caveat, Points};
use crate::spec::{Along, CaveatKind, Drawing, Place, Problem, Selection};

const ADVICE: &str = "all stations then look alike, however many get nothing; for the distribution over stations, \
    see a `cdf` of `station_throughput`, `jain_fairness`, a `map` with a `value`, or station_runs.parquet";

impl Points<'_> {
    /// For each figure, table and claim that shows single stations.
    pub(super) fn uses_of_placement_means(&self) -> Vec<Caveat> {
        let mut users: Vec<(String, Selection)> = Vec::new();
        for figure in &self.spec.figures {
            let shows_each = matches!(&figure.drawing, Drawing::Lines(lines) if matches!(lines.x, Along::Stations));
            users.extend(shows_each.then(|| (format!("figure `{}`", figure.name), figure.selection.clone())));
        }
        for table in &self.spec.tables {
            for column in table.columns().iter().filter(|column| column.filter.stations.is_some()) {
                let selection = table.selection.narrowed(column.filter.conditions.iter().cloned());
                users.push((format!("table `{}`", table.name), selection));
            }
        }
        for (user, selection) in self.spec.selections() {
            users.extend(selection.filter.stations.is_some().then(|| (user, selection.clone())));
        }
        let warning = |(user, selection): &(String, Selection)| {
            self.placement_mean(user, selection.place, self.candidates(selection).ok()?)
        };
        users.iter().filter_map(warning).collect()
    }

    /// If `user`, which shows single stations of the `points`, has such means.
    pub fn placement_mean(&self, user: &str, place: Place, mut points: Vec<usize>) -> Option<Caveat> {
        points.retain(|&number| {
            let point = &self.all[number];
            let runs = self.runs.get(number).map_or(point.runs() as usize, Vec::len);
            point.backend.is_simulator() && point.scenario.has_random_placement() && runs > 1
        });
        let message =
            format!("{user} takes a station's mean over runs, though each run draws its place or shadowing anew");
        let problem = Problem::new(place, message).help(ADVICE);
        let about = About::Exhibit(user.to_owned());
        (!points.is_empty()).then(|| Caveat::new(CaveatKind::PlacementMean, about, points, problem))
    }
}
