//! What the manual says that a query gives, by plain loops over the stored rows.
//!
//! `None` is a query that is refused, has a null, or rests on the rounding of a mean.

use super::study::{Best, Experiment, Name, OF_STATIONS, OF_THE_NETWORK, PARAMS, Query};
use crate::keep::{numbers, words};
use crate::sandbox::Sandbox;
use crate::stored::frame;
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Point {
    pub keys: BTreeMap<Name, String>,
    stations: usize,
    /// By station and metric: the network's value in each run, or a station's one stored mean.
    values: BTreeMap<(Option<usize>, Name), Vec<f64>>,
}

/// A point, and one of its stations or else the network.
pub type Shown<'a> = (&'a Point, Option<usize>);

impl Point {
    pub fn mean(&self, station: Option<usize>, metric: Name) -> Option<f64> {
        let values = self.values.get(&(station, metric))?;
        Some(values.iter().sum::<f64>() / values.len() as f64)
    }

    pub fn number(&self, param: Name) -> f64 {
        self.keys[param].parse().unwrap()
    }

    fn add(&mut self, station: Option<usize>, metric: Name, value: f64) {
        if !value.is_nan() {
            self.values.entry((station, metric)).or_default().push(value);
        }
    }

    fn meets(&self, (key, values): &(Name, Vec<Name>)) -> bool {
        values.contains(&self.keys[key].as_str())
    }
}

pub struct Rows<'a> {
    pub experiments: &'a [Experiment],
    points: Vec<Point>,
}

impl<'a> Rows<'a> {
    pub fn read(sandbox: &Sandbox, experiments: &'a [Experiment]) -> Self {
        let mut points: Vec<Point> = Vec::new();
        let runs = frame(sandbox, "results/s/runs.parquet");
        let names = ["experiment", "case", "backend"].map(|key| (key, words(&runs, key)));
        let params = PARAMS.map(|(key, _)| (key, numbers(&runs, key).iter().map(f64::to_string).collect::<Vec<_>>()));
        let metrics: Vec<_> =
            OF_STATIONS.into_iter().chain([OF_THE_NETWORK]).map(|metric| (metric, numbers(&runs, metric))).collect();
        for (row, run) in numbers(&runs, "run").into_iter().enumerate() {
            if run == 0.0 {
                let keys = names.iter().chain(&params).map(|(key, column)| (*key, column[row].clone())).collect();
                points.push(Point { keys, ..Point::default() });
            }
            for (metric, column) in &metrics {
                points.last_mut().unwrap().add(None, metric, column[row]);
            }
        }
        if points.iter().any(|point| point.keys["backend"] != "analytic") {
            let stations = frame(sandbox, "results/s/stations.parquet");
            let (owners, station_numbers) = (numbers(&stations, "point"), numbers(&stations, "station"));
            for metric in OF_STATIONS {
                for (row, value) in numbers(&stations, metric).into_iter().enumerate() {
                    let point = &mut points[owners[row] as usize];
                    point.stations = point.stations.max(station_numbers[row] as usize);
                    point.add(Some(station_numbers[row] as usize), metric, value);
                }
            }
        }
        Self { experiments, points }
    }

    fn axes_of(&self, point: &Point) -> &[Vec<Name>] {
        &self.experiments.iter().find(|experiment| experiment.name == point.keys["experiment"]).unwrap().axes
    }

    /// The parameters that `best` chooses in the point's own experiment.
    fn chosen(&self, query: &Query, point: &Point) -> Vec<Name> {
        let is_named = |param: &Name| query.best.as_ref().is_some_and(|best| best.over.contains(param));
        self.axes_of(point).iter().filter(|axis| axis.iter().any(is_named)).flatten().copied().collect()
    }

    fn candidates(&self, query: &Query) -> Option<Vec<&Point>> {
        let mut candidates = Vec::new();
        for point in &self.points {
            let has_a_station = query.stations.iter().min().is_none_or(|&station| station <= point.stations);
            let is_from = query.from.contains(&point.keys["experiment"].as_str());
            if is_from && has_a_station && query.conditions.iter().all(|condition| point.meets(condition)) {
                candidates.push(point);
            }
        }
        let was_run = |key: Name, value: Name| candidates.iter().any(|point| point.keys[key] == value);
        let is_swept = |param: &Name| self.experiments.iter().any(|other| other.axes.concat().contains(param));
        let can_choose = |best: &Best| {
            best.over.iter().all(is_swept) && candidates.iter().any(|point| !self.chosen(query, point).is_empty())
        };
        let is_valid = !candidates.is_empty()
            && query.conditions.iter().all(|(key, values)| values.iter().all(|value| was_run(key, value)))
            && query.stations.iter().all(|&station| candidates.iter().any(|point| station <= point.stations))
            && query.best.as_ref().is_none_or(can_choose);
        is_valid.then_some(candidates)
    }

    pub fn select(&self, query: &Query) -> Option<Vec<Shown<'_>>> {
        let candidates = self.candidates(query)?;
        let stations: Vec<Option<usize>> =
            if query.stations.is_empty() { vec![None] } else { query.stations.iter().copied().map(Some).collect() };
        let mut shown = Vec::new();
        for &point in &candidates {
            let chosen = self.chosen(query, point);
            let mut rivals = candidates.clone();
            rivals.retain(|rival| differ_only_in(&chosen, point, rival));
            for &station in stations.iter().filter(|station| station.unwrap_or(0) <= point.stations) {
                if std::ptr::eq(winner(query, &rivals, station)?, point) {
                    shown.push((point, station));
                }
            }
        }
        (!shown.is_empty()).then_some(shown)
    }

    /// Each selected value, with that of the point which has `baseline` for `key`.
    pub fn compare(&self, query: &Query, key: Name, baseline: Name) -> Option<Vec<(Shown<'_>, f64, f64)>> {
        // A baseline is needed wherever a point could win.
        for point in self.candidates(query)? {
            self.baselines(query, point, key, baseline).first()?;
        }
        let mut compared = Vec::new();
        for (point, station) in self.select(query)?.into_iter().filter(|(point, _)| point.keys[key] != baseline) {
            let partner = winner(query, &self.baselines(query, point, key, baseline), station)?;
            let theirs = partner.mean(station, query.metric).filter(|&mean| mean != 0.0)?;
            compared.push(((point, station), point.mean(station, query.metric)?, theirs));
        }
        (!compared.is_empty()).then_some(compared)
    }

    fn baselines(&self, query: &Query, point: &Point, key: Name, baseline: Name) -> Vec<&Point> {
        let chosen = self.chosen(query, point);
        let free = [&chosen[..], &[key]].concat();
        let mut baselines = Vec::new();
        for other in &self.points {
            let mut limits = query.conditions.iter().filter(|(limited, _)| chosen.contains(limited));
            if other.keys[key] == baseline
                && differ_only_in(&free, point, other)
                && limits.all(|limit| other.meets(limit))
            {
                baselines.push(other);
            }
        }
        baselines
    }
}

fn differ_only_in(keys: &[Name], first: &Point, second: &Point) -> bool {
    first.keys.iter().all(|(key, value)| keys.contains(key) || second.keys[key] == *value)
}

/// Of equals, the first wins.
fn winner<'a>(query: &Query, rivals: &[&'a Point], station: Option<usize>) -> Option<&'a Point> {
    let Some(Best { metric, is_highest, .. }) = query.best else { return rivals.first().copied() };
    let station = station.filter(|_| metric != OF_THE_NETWORK);
    let mut leader: Option<(&Point, f64)> = None;
    for &rival in rivals {
        let Some(mean) = rival.mean(station, metric) else { continue };
        let Some((ahead, record)) = leader else {
            leader = Some((rival, mean));
            continue;
        };
        if (mean - record).abs() < 1e-9 && rival.values[&(station, metric)] != ahead.values[&(station, metric)] {
            return None;
        }
        if (is_highest && mean > record) || (!is_highest && mean < record) {
            leader = Some((rival, mean));
        }
    }
    leader.map(|(point, _)| point)
}
