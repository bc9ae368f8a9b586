//! A line plot's values, and its drawing.

use super::axis::{Axis, can_show};
use super::frame::{Frame, XLabels};
use super::layout::Layout;
use super::legend::{Entry, Legend};
use super::looks::Looks;
use super::style::{Fill, Line, Look, Marker, PALETTE};
use super::{Datum, inside, titles};
use crate::report::canvas::{COLUMN_WIDTH, Canvas, Drawn, GREY, INK, Picture, Xy, stroke};
use crate::results::Results;
use crate::spec::{Along, Column, Coordinate, Key, Lines, Outcome, Place, Problem, Scale, Selection};
use crate::stats::Estimate;
use crate::tabular::counted;
use crate::wlan::{Kind, Metric};
use plotters::coord::ranged1d::Ranged;
use std::ops::Range;

/// More markers than this on a curve would merge, so it gets a line and only some of them.
const MOST_MARKERS: usize = 60;

/// An x and a y, either of which may be null.
pub type Reading = (Option<f64>, Option<Estimate>);

/// `None` is a point that cannot be drawn, and breaks the line.
type Sample = Option<(f64, Estimate)>;

struct Curve {
    look: Look,
    samples: Vec<Sample>,
}

pub struct Chart<'a> {
    lines: &'a Lines,
    curves: Vec<Curve>,
    categories: Vec<Coordinate>,
    series_entries: Vec<Entry>,
    key_entries: Vec<Entry>,
    nulls: usize,
    unshowable: usize,
}

impl<'a> Chart<'a> {
    pub fn new(selection: &Selection, lines: &'a Lines, results: &Results) -> Outcome<Self> {
        let layout = Layout::new(selection, lines, results.query())?;
        let looks = Looks::new(&layout, lines, results.query());
        let mut chart = Self {
            lines,
            curves: Vec::new(),
            categories: layout.categories.clone(),
            series_entries: looks.series_entries(),
            key_entries: Vec::new(),
            nulls: 0,
            unshowable: 0,
        };
        let mut with_bars = Vec::new();
        for (index, series) in layout.series.iter().enumerate() {
            for (backend, data) in &series.curves {
                let mut look = looks.of(index, *backend);
                let mut samples = chart.readings(data, series.metric, results);
                // A model's line beside a simulation shares that simulation's draws, and so its bars.
                let has_bars = look.marker.is_some() || backend.is_noisy();
                samples.iter_mut().filter_map(|(_, y)| y.as_mut()).for_each(|y| y.ci95 = y.ci95.filter(|_| has_bars));
                with_bars.extend(samples.iter().any(|(_, y)| y.is_some_and(|y| y.ci95.is_some())).then_some(*backend));
                if !chart.categories.is_empty() && look.marker.is_some() {
                    look.line = None;
                }
                chart.add_curve(look, samples);
                if looks.dashes_are_free() && chart.dash_if_hiding_another() {
                    chart
                        .series_entries
                        .get_mut(index)
                        .into_iter()
                        .for_each(|entry| entry.look.line = Some(Line::FOR_MODELS[3]));
                }
            }
        }
        chart.key_entries = looks.backend_entries(|backend| with_bars.contains(&backend));
        for (index, reference) in lines.references.iter().enumerate() {
            let [colour_index, marker_index] =
                [index / Marker::FOR_REFERENCES.len(), index % Marker::FOR_REFERENCES.len()];
            let colour = colour_index.checked_sub(1).map_or(INK, |colour| PALETTE[colour % PALETTE.len()]);
            let look =
                Look { colour, line: None, marker: Some(Marker::FOR_REFERENCES[marker_index]), fill: Fill::Hollow };
            chart.add_curve(look, reference.points.iter().map(|&(x, y)| (Some(x), Some(Estimate::exact(y)))).collect());
            chart.key_entries.push(Entry { label: reference.label.clone(), look, has_bar: false });
        }
        Ok(chart)
    }

    fn readings(&self, data: &[Datum], metric: Metric, results: &Results) -> Vec<Reading> {
        let kept = results.kept.get(&data[0].point);
        let within_the_point = match self.lines.x {
            Along::Column(x) => return self.readings_along(x, data, metric, results),
            Along::Stations => kept.map(|kept| inside::stations(kept, metric)),
            along => kept.and_then(|kept| inside::distribution(kept, metric, along, self.lines.y_scale)),
        };
        within_the_point.unwrap_or(vec![(None, None)])
    }

    fn readings_along(&self, x: Column, data: &[Datum], metric: Metric, results: &Results) -> Vec<Reading> {
        let mut readings: Vec<Reading> =
            data.iter().map(|&datum| (self.x_of(x, datum, results), datum.value(metric, results))).collect();
        if matches!(x, Column::Key(_)) {
            readings.sort_by(|a, b| a.0.unwrap_or(0.0).total_cmp(&b.0.unwrap_or(0.0)));
        }
        readings
    }

    fn x_of(&self, x: Column, datum: Datum, results: &Results) -> Option<f64> {
        match x {
            Column::Metric(metric) => results.estimate(datum.point, metric).map(|estimate| estimate.value),
            Column::Key(key) if self.categories.is_empty() => results.points[datum.point].get(key).number(),
            Column::Key(key) => self.place_of(&results.points[datum.point].get(key)),
        }
    }

    fn place_of(&self, category: &Coordinate) -> Option<f64> {
        self.categories.iter().position(|known| known == category).map(|place| place as f64)
    }

    fn add_curve(&mut self, look: Look, samples: Vec<Reading>) {
        let present: Vec<_> = samples.into_iter().map(|(x, y)| x.zip(y)).collect();
        let is_showable =
            |(x, y): &(f64, Estimate)| can_show(self.lines.x_scale, *x) && can_show(self.lines.y_scale, y.value);
        let samples = present.iter().map(|sample| sample.filter(is_showable)).collect();
        self.unshowable += present.iter().flatten().filter(|sample| !is_showable(sample)).count();
        self.nulls += present.iter().filter(|sample| sample.is_none()).count();
        self.curves.push(Curve { look, samples });
    }

    /// Lets a solid line show through the last curve if that lies exactly on it.
    fn dash_if_hiding_another(&mut self) -> bool {
        let Some((last, earlier)) = self.curves.split_last_mut() else { return false };
        let alike = |(a, b): (&Sample, &Sample)| {
            a.zip(*b)
                .is_some_and(|((ax, ay), (bx, by))| ax == bx && (ay.value - by.value).abs() <= 1e-9 * ay.value.abs())
        };
        let is_solid = |curve: &Curve| curve.look.line == Some(Line::Solid);
        let hides = is_solid(last)
            && earlier.iter().any(|curve| is_solid(curve) && curve.samples.iter().zip(&last.samples).all(alike));
        if hides {
            last.look.line = Some(Line::FOR_MODELS[3]);
        }
        hides
    }

    /// Adds another chart's curves in grey, dotted.
    pub fn add_old(&mut self, old: Chart) {
        if old.categories.is_empty() != self.categories.is_empty() {
            return;
        }
        let old_look = Look { colour: GREY, line: Some(Line::FOR_MODELS[2]), marker: None, fill: Fill::Hollow };
        let own_curves = old.curves.len() - old.lines.references.len();
        for mut curve in old.curves.into_iter().take(own_curves) {
            for sample in curve.samples.iter_mut().filter(|_| !old.categories.is_empty()) {
                *sample = sample.and_then(|(place, y)| Some((self.place_of(&old.categories[place as usize])?, y)));
            }
            curve.look = Look {
                marker: curve.look.marker,
                line: curve.look.line.and(old_look.line),
                fill: curve.look.fill,
                ..old_look
            };
            self.curves.push(curve);
        }
        self.key_entries.push(Entry { label: "old results (grey)".to_owned(), look: old_look, has_bar: false });
    }

    pub fn draw(&self, place: Place) -> Outcome<Picture> {
        let samples = || self.curves.iter().flat_map(|curve| curve.samples.iter().flatten());
        let omissions = [(self.nulls, "null"), (self.unshowable, "too large, or not above 0 on a log axis")];
        let notes: Vec<String> = omissions
            .iter()
            .filter(|(count, _)| *count > 0)
            .map(|(count, why)| format!("{} not drawn: {why}", counted(*count, "value")))
            .collect();
        if samples().next().is_none() {
            return Err(Problem::new(place, format!("it is empty, with {}", notes.join("; ")))
                .help("`ibfd-pipeline show` prints the values; a run too short to deliver a frame has few"));
        }
        let Lines { x, x_scale, y_scale, options, .. } = self.lines;
        let (x_axis, x_labels) = if self.categories.is_empty() {
            let whole = *x == Along::Stations
                || matches!(x.key(), Some(Key::Param(param)) if matches!(param.info().kind, Kind::Whole { .. }));
            (Axis::around(&samples().map(|(x, _)| *x).collect::<Vec<_>>(), *x_scale, whole, 0.03), XLabels::Numbers)
        } else {
            (
                Axis::of_categories(self.categories.iter().map(|category| options.labels.show(category)).collect()),
                XLabels::Names,
            )
        };
        let extents = samples().flat_map(|(_, y)| [-1.0, 0.0, 1.0].map(|side| y.value + side * y.ci95.unwrap_or(0.0)));
        let y_axis =
            Axis::around(&extents.filter(|&y| can_show(*y_scale, y)).collect::<Vec<_>>(), *y_scale, false, 0.05);
        let (x_title, y_title) = titles(self.lines);
        let x_title = options.x_label.clone().unwrap_or(x_title);
        let y_title = options.y_label.clone().unwrap_or(y_title);
        let frame = Frame::new((x_axis, &x_title), (y_axis, &y_title), x_labels, 100);
        let legend = Legend::new(&[&self.series_entries, &self.key_entries]);
        let picture = Picture::draw((COLUMN_WIDTH, frame.height() + legend.height), |canvas| {
            frame.draw(canvas, |to_canvas| {
                let at = |x: f64, y: f64| to_canvas(frame.x.clamped_place(x), frame.y.clamped_place(y));
                let Range { start, end } = frame.x.range();
                if options.relative_to.is_some() && *y_scale == Scale::Linear && frame.y.range().contains(&0.0) {
                    canvas.line(&[to_canvas(start, 0.0), to_canvas(end, 0.0)], stroke(GREY, 8))?;
                }
                self.curves.iter().try_for_each(|curve| curve.draw(canvas, at))
            })?;
            legend.draw(canvas, frame.height())
        })?;
        Ok(picture.with_notes(notes))
    }
}

impl Curve {
    fn draw(&self, canvas: &Canvas, at: impl Fn(f64, f64) -> Xy) -> Drawn {
        let is_reference = self.look.marker.is_some_and(|marker| Marker::FOR_REFERENCES.contains(&marker));
        let stride = if is_reference { 1 } else { self.samples.len().div_ceil(MOST_MARKERS).max(1) };
        let look = Look { line: self.look.line.or((stride > 1).then_some(Line::Thin)), ..self.look };
        for stretch in self.samples.split(Option::is_none) {
            let mut path: Vec<Xy> = stretch.iter().flatten().map(|(x, y)| at(*x, y.value)).collect();
            path.dedup();
            if let [(x, y)] = path[..] {
                // A line through one point would be invisible.
                path = vec![(x - 70, y), (x + 70, y)];
            }
            look.draw_line(canvas, &path)?;
            for (x, y) in stretch.iter().flatten().step_by(stride) {
                if let Some(half) = y.ci95 {
                    let (top, bottom) = (at(*x, y.value + half), at(*x, y.value - half));
                    look.draw_bar(canvas, top.0, top.1, bottom.1)?;
                }
                look.draw_marker(canvas, at(*x, y.value))?;
            }
        }
        Ok(())
    }
}
