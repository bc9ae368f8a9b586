//! Which points make which curve. This needs no results, so it also validates a figure.

use super::datum::{Datum, only_station};
use crate::backend::Backend;
use crate::plan::{Points, group_by};
use crate::report::naming::{are_numbers, in_order};
use crate::report::pen::PALETTE;
use crate::spec::{Along, Column, Coordinate, Ends, Key, Lines, Mark, Outcome, Place, Problem, Scale, Selection};
use crate::wlan::{Detail, Metric, Subject, Wait};

const MOST_SERIES: usize = 24;
pub const MOST_CATEGORIES: usize = 24;

pub struct Layout {
    /// The keys that differ between series.
    pub(super) keys: Vec<Key>,
    pub(super) series: Vec<Series>,
    /// Those of the curves. A row of bars counts as its first.
    pub(super) backends: Vec<Backend>,
    pub(super) legend_names_backends: bool,
    /// The values of an x that is not a number, or that bars stand at; else empty.
    pub(super) categories: Vec<Coordinate>,
}

/// One entry of the legend, with a curve for each backend.
pub(super) struct Series {
    pub values: Vec<Coordinate>,
    /// From 0, in a plot of several single stations.
    pub station: Option<usize>,
    pub metric: Metric,
    pub curves: Vec<(Backend, Vec<Datum>)>,
}

impl Series {
    pub fn first_point(&self) -> usize {
        self.curves[0].1[0].point
    }
}

impl Layout {
    pub(super) fn has_one_metric(&self) -> bool {
        self.series.iter().all(|series| series.metric == self.series[0].metric)
    }

    pub fn new(selection: &Selection, lines: &Lines, points: Points) -> Outcome<Self> {
        let data = match lines.detail() {
            Some(detail) => Datum::alone(points.select_keeping(selection, detail)?),
            None => Datum::all(selection, &lines.options, points)?,
        };
        let shown = Datum::points(&data);
        if lines.detail() == Some(Detail::Delays) {
            for &metric in &lines.y {
                check_queued(metric, &shown, selection.place, points)?;
            }
        }

        let keys = series_keys(lines, &shown, points);
        let series = series_of(data, &keys, selection, lines, points)?;
        let categories = categories(selection, lines, &shown, points)?;
        let mut backends = Vec::new();
        for (backend, _) in series.iter().flat_map(|series| &series.curves) {
            if !backends.contains(backend) {
                backends.push(*backend);
            }
        }
        let are_named_below_bars = lines.mark == Mark::Bar && lines.x.key() == Some(Key::Backend);
        let legend_names_backends = points.varies(&shown, Key::Backend) && !are_named_below_bars;
        Ok(Self { keys, series, backends, legend_names_backends, categories })
    }
}

/// One for each metric, at each station and each combination of the `keys`.
fn series_of(
    data: Vec<Datum>,
    keys: &[Key],
    selection: &Selection,
    lines: &Lines,
    points: Points,
) -> Outcome<Vec<Series>> {
    let groups = group_by(data, |datum| (points.all[datum.point].coordinates(keys), datum.station));
    check_count(groups.len() * lines.y.len(), lines.mark, selection.place)?;
    let mut series = Vec::new();
    for ((values, station), members) in groups {
        let station = station.filter(|_| only_station(selection).is_none());
        let curves = by_backend(members, lines, points);
        if let Along::Column(x) = lines.x {
            for (_, curve) in &curves {
                check_curve(&Datum::points(curve), x, selection.place, points)?;
            }
        }
        for &metric in &lines.y {
            series.push(Series { values: values.clone(), station, metric, curves: curves.clone() });
        }
    }
    Ok(series)
}

fn check_count(count: usize, mark: Mark, place: Place) -> Outcome<()> {
    // Only their colours tell bars apart.
    let most = if mark == Mark::Bar { PALETTE.len() } else { MOST_SERIES };
    if count > most {
        let message = format!("{count} series cannot be told apart; the limit is {most}");
        return Err(Problem::new(place, message).help("narrow it with `where`, or use `kind: heatmap`"));
    }
    Ok(())
}

/// Bars of several backends make one row if no two of them stand at the same place.
fn by_backend(members: Vec<Datum>, lines: &Lines, points: Points) -> Vec<(Backend, Vec<Datum>)> {
    let backend_of = |datum: &Datum| points.all[datum.point].backend;
    if let Some(key) = lines.x.key().filter(|_| lines.mark == Mark::Bar)
        && points.distinct(&Datum::points(&members), key).len() == members.len()
    {
        return vec![(backend_of(&members[0]), members)];
    }
    group_by(members, backend_of)
}

/// The values of an x that is not a number. Refuses an x that its axis cannot show.
fn categories(selection: &Selection, lines: &Lines, shown: &[usize], points: Points) -> Outcome<Vec<Coordinate>> {
    let Some(key) = lines.x.key() else { return Ok(Vec::new()) };
    let (name, mut values) = (key.name(), points.distinct(shown, key));
    let is_not_positive = |value: &&Coordinate| value.number().is_none_or(|number| number <= 0.0);
    if lines.x_scale == Scale::Log
        && let Some(value) = values.iter().find(is_not_positive)
    {
        return Err(Problem::new(selection.place, format!("a log axis cannot show `{name}: {value}`"))
            .help("use `x_scale: linear`, or leave that value out with `where`"));
    }
    if lines.mark == Mark::Bar && values.len() > MOST_CATEGORIES {
        let message = format!("`{name}` has {} values, and bars stand at {MOST_CATEGORIES} at most", values.len());
        return Err(Problem::new(selection.place, message).help("narrow it with `where`, or use `kind: lines`"));
    }
    if are_numbers(&values) {
        values.sort_by(in_order);
        return Ok(if lines.mark == Mark::Bar { values } else { Vec::new() });
    }
    if values.len() > MOST_CATEGORIES || !lines.references.is_empty() || lines.x_range != Ends::AUTO {
        let message = format!(
            "`{name}` is not a number here, so it takes at most {MOST_CATEGORIES} values, and no `reference` or `x_range`"
        );
        return Err(Problem::new(selection.place, message).help("narrow it with `where`"));
    }
    Ok(values)
}

/// A curve within a point leaves no swept axis free, so each of those makes series unasked.
fn series_keys(lines: &Lines, shown: &[usize], points: Points) -> Vec<Key> {
    let swept = if lines.detail().is_some() { points.identifying_keys(shown) } else { Vec::new() };
    let mut keys = Vec::new();
    for &key in [Key::Experiment, Key::Case].iter().chain(&lines.series).chain(&swept) {
        let is_shown_otherwise = key == Key::Backend || Some(key) == lines.x.key();
        if !is_shown_otherwise && !keys.contains(&key) && points.varies(shown, key) {
            keys.push(key);
        }
    }
    keys
}

fn check_queued(metric: Metric, shown: &[usize], place: Place, points: Points) -> Outcome<()> {
    let Subject::Delay(direction, Wait::Total, _) = metric.subject() else { return Ok(()) };
    if shown.iter().any(|&point| points.all[point].scenario.has_poisson_queue(direction)) {
        return Ok(());
    }
    let message = format!("no {direction} frame arrives here, so none has a total delay");
    Err(Problem::new(place, message).help(format!("use `{direction}_access_delay`, or set `{direction}_fps`")))
}

/// A curve runs along one swept axis, and nothing else may vary on it.
fn check_curve(curve: &[usize], x: Column, place: Place, points: Points) -> Outcome<()> {
    let refuse = |clash: &[usize]| Err(points.ambiguity(clash, place, ", or add it to `series`"));
    let tells_apart = |key: Key| points.distinct(curve, key).len() == curve.len();
    if let Column::Key(key) = x {
        for (_, at_one_x) in group_by(curve.iter().copied(), |&point| points.all[point].get(key)) {
            if at_one_x.len() > 1 {
                return refuse(&at_one_x);
            }
        }
    } else if curve.len() > 1 && !points.varying_keys(curve).into_iter().any(tells_apart) {
        return refuse(curve);
    }
    Ok(())
}
