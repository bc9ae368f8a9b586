//! Which points make which curve. This needs no results, so it also validates a figure.

use super::datum::{Datum, only_station};
use crate::backend::Backend;
use crate::plan::{Points, group_by};
use crate::report::pen::PALETTE;
use crate::spec::{Along, Column, Coordinate, Ends, Key, Lines, Mark, Outcome, Problem, Scale, Selection};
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
            lines.y.iter().try_for_each(|&metric| check_queued(metric, &shown, selection, points))?;
        }

        let keys = series_keys(lines, &shown, points);
        let groups = group_by(data, |datum| (points.all[datum.point].coordinates(&keys), datum.station));
        let count = groups.len() * lines.y.len();
        // Only their colours tell bars apart.
        let most = if lines.mark == Mark::Bar { PALETTE.len() } else { MOST_SERIES };
        if count > most {
            let message = format!("{count} series cannot be told apart; the limit is {most}");
            return Err(Problem::new(selection.place, message).help("narrow it with `where`, or use `kind: heatmap`"));
        }
        let mut series = Vec::new();
        for ((values, station), members) in groups {
            let curves = by_backend(members, lines, points);
            if let Along::Column(x) = lines.x {
                curves.iter().try_for_each(|(_, curve)| check_curve(&Datum::points(curve), x, selection, points))?;
            }
            series.extend(lines.y.iter().map(|&metric| Series {
                values: values.clone(),
                station: station.filter(|_| only_station(selection).is_none()),
                metric,
                curves: curves.clone(),
            }));
        }

        let categories = categories(selection, lines, &shown, points)?;
        let curves = series.iter().flat_map(|series| &series.curves);
        let backends = group_by(curves, |(backend, _)| *backend).into_iter().map(|(backend, _)| backend).collect();
        let are_named_below_bars = lines.mark == Mark::Bar && lines.x.key() == Some(Key::Backend);
        let legend_names_backends = points.varies(&shown, Key::Backend) && !are_named_below_bars;
        Ok(Self { keys, series, backends, legend_names_backends, categories })
    }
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
    if values.iter().all(|value| value.number().is_some()) {
        values.sort_by(|a, b| a.number().unwrap_or(0.0).total_cmp(&b.number().unwrap_or(0.0)));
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
        if key != Key::Backend && Some(key) != lines.x.key() && !keys.contains(&key) && points.varies(shown, key) {
            keys.push(key);
        }
    }
    keys
}

fn check_queued(metric: Metric, shown: &[usize], selection: &Selection, points: Points) -> Outcome<()> {
    match metric.subject() {
        Subject::Delay(direction, Wait::Total, _)
            if !shown.iter().any(|&point| points.all[point].scenario.has_poisson_queue(direction)) =>
        {
            Err(Problem::new(selection.place, format!("no {direction} frame arrives here, so none has a total delay"))
                .help(format!("use `{direction}_access_delay`, or set `{direction}_fps`")))
        }
        _ => Ok(()),
    }
}

/// A curve runs along one swept axis, and nothing else may vary on it.
fn check_curve(curve: &[usize], x: Column, selection: &Selection, points: Points) -> Outcome<()> {
    let tells_apart = |key: Key| points.distinct(curve, key).len() == curve.len();
    let clash = match x {
        Column::Key(key) => group_by(curve.iter().copied(), |&point| points.all[point].get(key))
            .into_iter()
            .map(|(_, group)| group)
            .find(|group| group.len() > 1),
        Column::Metric(_) => {
            (curve.len() > 1 && !points.varying_keys(curve).into_iter().any(tells_apart)).then(|| curve.to_vec())
        }
    };
    clash.map_or(Ok(()), |group| Err(points.ambiguity(&group, selection.place, ", or add it to `series`")))
}
