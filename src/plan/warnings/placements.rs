//! Where each run places the stations anew, one station's mean is over many places, and all look alike.

use crate::plan::{About, Caveat, Points};
use crate::spec::{Along, CaveatKind, Drawing, Place, Problem, Selection, Spec};

const ADVICE: &str = "all stations then look alike, however many get nothing; for the distribution over stations, \
    see a `cdf` of `station_throughput`, `jain_fairness`, a `map` with a `value`, or station_runs.parquet";

/// For each figure, table and claim that shows single stations.
pub fn of_placement_means(points: Points) -> Vec<Caveat> {
    let mut warnings = Vec::new();
    for (user, selection) in showing_stations(points.spec) {
        if let Ok(candidates) = points.candidates(&selection) {
            warnings.extend(points.placement_mean(&user, selection.place, candidates));
        }
    }
    warnings
}

fn showing_stations(spec: &Spec) -> Vec<(String, Selection)> {
    let mut users = Vec::new();
    for figure in &spec.figures {
        if let Drawing::Lines(lines) = &figure.drawing
            && matches!(lines.x, Along::Stations)
        {
            users.push((figure.mention(), figure.selection.clone()));
        }
    }
    for table in &spec.tables {
        for column in table.columns() {
            if column.filter.stations.is_some() {
                let selection = table.selection.narrowed(column.filter.conditions.clone());
                users.push((table.mention(), selection));
            }
        }
    }
    for (user, selection) in spec.selections() {
        if selection.filter.stations.is_some() {
            users.push((user, selection.clone()));
        }
    }
    users
}

impl Points<'_> {
    /// If `user`, which shows single stations of the `points`, has such means.
    pub fn placement_mean(&self, user: &str, place: Place, mut points: Vec<usize>) -> Option<Caveat> {
        points.retain(|&point| self.has_several_placements(point));
        if points.is_empty() {
            return None;
        }
        let message =
            format!("{user} takes a station's mean over runs, though each run draws its place or shadowing anew");
        let problem = Problem::new(place, message).help(ADVICE);
        let about = About::Exhibit(user.to_owned());
        Some(Caveat::new(CaveatKind::PlacementMean, about, points, problem))
    }

    fn has_several_placements(&self, number: usize) -> bool {
        let point = &self.all[number];
        let runs = self.runs.get(number).map_or(point.runs() as usize, Vec::len);
        point.backend.is_simulator() && point.scenario.has_random_placement() && runs > 1
    }
}
