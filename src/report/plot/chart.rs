//! A line plot's values, and its drawing.

use super::axis::{Axis, can_show};
use super::curve::Curve;
use super::frame::{Frame, TOP_MARGIN, XLabels};
use super::layout::Layout;
use super::legend::{Entries, Entry, Legend};
use super::looks::Looks;
use super::style::{Fill, Line, Look, Marker, PALETTE};
use super::{Datum, inside, titles, x_cell};
use crate::report::canvas::{Canvas, Drawn, GREY, INK, Picture, Xy, stroke};
use crate::report::figures::plot_width;
use crate::report::picture::DrawnValue;
use crate::results::Results;
use crate::spec::{
    Along, Column, Coordinate, Key, LegendPlace, Lines, Outcome, Place, Problem, Scale, Selection, Style,
};
use crate::stats::Estimate;
use crate::tabular::{Cell, counted};
use crate::wlan::{Kind, Metric, Param};
use plotters::coord::ranged1d::Ranged;
use plotters::style::WHITE;

/// Between the frame and a legend inside it.
const LEGEND_INSET: i32 = 40;

/// An x and a y, either of which may be null.
pub type Reading = (Option<f64>, Option<Estimate>);

pub struct Chart<'a> {
    lines: &'a Lines,
    place: Place,
    curves: Vec<Curve>,
    categories: Vec<Coordinate>,
    pub entries: Entries,
    nulls: usize,
    unshowable: usize,
}

impl<'a> Chart<'a> {
    pub fn new(selection: &Selection, lines: &'a Lines, results: &Results) -> Outcome<Self> {
        let layout = Layout::new(selection, lines, results.query())?;
        let looks = Looks::new(&layout, lines, results.query());
        let mut chart = Self {
            lines,
            place: selection.place,
            curves: Vec::new(),
            categories: layout.categories.clone(),
            entries: Entries { series: looks.series_entries(), sources: Vec::new() },
            nulls: 0,
            unshowable: 0,
        };
        let mut with_bars = Vec::new();
        for (index, series) in layout.series.iter().enumerate() {
            for (backend, data) in &series.curves {
                let mut look = looks.of(index, *backend);
                let mut readings = chart.readings(data, series.metric, results);
                // A model's line beside a simulation shares that simulation's draws, and so its bars.
                if look.marker.is_none() && !backend.is_noisy() {
                    readings.iter_mut().filter_map(|(_, y)| y.as_mut()).for_each(|y| y.ci95 = None);
                }
                if readings.iter().any(|(_, y)| y.is_some_and(|y| y.ci95.is_some())) {
                    with_bars.push(*backend);
                }
                if !chart.categories.is_empty() && look.marker.is_some() {
                    look.line = None;
                }
                let name = format!("{}, {}", looks.label_of(series), lines.options.labels.show(backend));
                chart.add_curve(name.trim_start_matches(", "), look, readings);
                if looks.dashes_are_free() && layout.series.len() > 1 {
                    chart.dash_if_covering_another(index, series.curves.len());
                }
            }
        }
        if layout.backends.len() > 1 || (chart.entries.series.is_empty() && !lines.references.is_empty()) {
            chart.entries.sources = looks.backend_entries(|backend| with_bars.contains(&backend));
        }
        chart.add_references();
        Ok(chart)
    }

    fn add_references(&mut self) {
        let markers = Marker::FOR_REFERENCES;
        for (index, reference) in self.lines.references.iter().enumerate() {
            let colour = (index / markers.len()).checked_sub(1).map_or(INK, |colour| PALETTE[colour % PALETTE.len()]);
            let look = Look { colour, line: None, marker: Some(markers[index % markers.len()]), fill: Fill::Hollow };
            let readings = reference.points.iter().map(|&(x, y)| (Some(x), Some(Estimate::exact(y))));
            self.add_curve(&reference.label, look, readings.collect());
            self.entries.sources.push(Entry { label: reference.label.clone(), look, has_bar: false });
        }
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
        let mut readings: Vec<Reading> = data
            .iter()
            .map(|&datum| (self.x_of(x, datum, results), datum.value(metric, &self.lines.options, results)))
            .collect();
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

    fn add_curve(&mut self, name: &str, look: Look, samples: Vec<Reading>) {
        let present: Vec<_> = samples.into_iter().map(|(x, y)| x.zip(y)).collect();
        let is_showable =
            |(x, y): &(f64, Estimate)| can_show(self.lines.x_scale, *x) && can_show(self.lines.y_scale, y.value);
        let samples = present.iter().map(|sample| sample.filter(is_showable)).collect();
        self.unshowable += present.iter().flatten().filter(|sample| !is_showable(sample)).count();
        self.nulls += present.iter().filter(|sample| sample.is_none()).count();
        self.curves.push(Curve { name: name.to_owned(), look, samples });
    }

    /// Lets a curve of another series show through the last one, which is one of `siblings`.
    fn dash_if_covering_another(&mut self, series: usize, siblings: usize) {
        let Some((last, earlier)) = self.curves.split_last_mut() else { return };
        let is_another = |curve: &&Curve| siblings == 1 || curve.look.colour != last.look.colour;
        if earlier.iter().filter(is_another).any(|curve| last.covers(curve)) {
            last.look.line = Some(Line::FOR_MODELS[3]);
            if let Some(entry) = self.entries.series.get_mut(series) {
                entry.look.line = last.look.line;
            }
        }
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
        self.entries.sources.push(Entry { label: "old results (grey)".to_owned(), look: old_look, has_bar: false });
    }

    pub fn draw(&self, style: Style) -> Outcome<Picture> {
        let mut notes = self.omissions();
        if self.samples().next().is_none() {
            return Err(Problem::new(self.place, format!("it is empty, with {}", notes.join("; ")))
                .help("`ibfd-pipeline show` prints the values; a run too short to deliver a frame has few"));
        }
        let width = plot_width(style);
        let frame = self.frame(width);
        if self.curves.iter().all(|curve| curve.paths(&frame).is_empty()) {
            notes.push("every value lies outside its `x_range` or `y_range`".to_owned());
        }
        let column = Legend::in_a_column(&self.entries);
        let is_wanted_inside = style.legend == LegendPlace::Inside && column.width > 0;
        let corner = self.emptiest_corner(&frame, &column).filter(|_| is_wanted_inside);
        if is_wanted_inside && corner.is_none() {
            notes.push("its legend does not fit inside, and is below".to_owned());
        }
        let below =
            (style.legend != LegendPlace::None && corner.is_none()).then(|| Legend::in_rows(&self.entries, width));
        let picture =
            Picture::draw((width, frame.height() + below.as_ref().map_or(0, |legend| legend.height)), |canvas| {
                frame.draw(canvas, |_| self.draw_curves(canvas, &frame))?;
                if let Some((x, y)) = corner {
                    canvas.rectangle((x, y), (x + column.width, y + column.height), Some(WHITE), stroke(GREY, 5))?;
                    column.draw(canvas, (x, y))?;
                }
                below.map_or(Ok(()), |legend| legend.draw(canvas, (0, frame.height())))
            })?;
        Ok(picture.with_notes(notes).with_values(self.values()))
    }

    fn samples(&self) -> impl Iterator<Item = &(f64, Estimate)> {
        self.curves.iter().flat_map(|curve| curve.samples.iter().flatten())
    }

    fn omissions(&self) -> Vec<String> {
        let counts = [(self.nulls, "null"), (self.unshowable, "too large, or not above 0 on a log axis")];
        let omitted = counts.iter().filter(|(count, _)| *count > 0);
        omitted.map(|(count, why)| format!("{} not drawn: {why}", counted(*count, "value"))).collect()
    }

    fn frame(&self, width: i32) -> Frame {
        let options = &self.lines.options;
        let (x_title, y_title) = titles(self.lines);
        let (x_axis, x_labels) = if self.categories.is_empty() {
            (self.x_axis(), XLabels::Numbers)
        } else {
            let names = self.categories.iter().map(|category| options.labels.show(category));
            (Axis::of_categories(names.collect()), XLabels::Names)
        };
        let x = (x_axis, options.x_label.as_deref().unwrap_or(&x_title));
        let y = (self.y_axis(), options.y_label.as_deref().unwrap_or(&y_title));
        // A number at the very end of the axis needs room.
        Frame::new(x, y, x_labels, width, if self.lines.x_range.is_some() { 180 } else { 100 })
    }

    fn x_axis(&self) -> Axis {
        let Lines { x, x_scale, x_range, .. } = self.lines;
        let whole = *x == Along::Stations || matches!(x.key(), Some(Key::Param(param)) if is_whole(param));
        if let Some(ends) = x_range {
            return Axis::between(ends, *x_scale, whole);
        }
        let axis = Axis::around(&self.samples().map(|(x, _)| *x).collect::<Vec<_>>(), *x_scale, whole, 0.03);
        if matches!(x, Along::Column(Column::Metric(metric)) if metric.is_probability()) {
            axis.within_0_and_1()
        } else {
            axis
        }
    }

    fn y_axis(&self) -> Axis {
        let Lines { x, y, y_scale, y_range, options, .. } = self.lines;
        let whole = options.choice.is_some_and(is_whole);
        if let Some(ends) = y_range {
            return Axis::between(ends, *y_scale, whole);
        }
        let extents =
            self.samples().flat_map(|(_, y)| [-1.0, 0.0, 1.0].map(|side| y.value + side * y.ci95.unwrap_or(0.0)));
        let axis = Axis::around(&extents.filter(|&y| can_show(*y_scale, y)).collect::<Vec<_>>(), *y_scale, whole, 0.05);
        let shows_metric = options.relative_to.is_none() && options.choice.is_none();
        let is_probability =
            matches!(x, Along::Cdf | Along::Tail) || (shows_metric && y.iter().all(|metric| metric.is_probability()));
        if is_probability && self.samples().all(|(_, y)| (0.0..=1.0).contains(&y.value)) {
            axis.within_0_and_1()
        } else {
            axis
        }
    }

    fn draw_curves(&self, canvas: &Canvas, frame: &Frame) -> Drawn {
        let is_change = self.lines.options.relative_to.is_some() && self.lines.y_scale == Scale::Linear;
        if is_change && frame.y.range().contains(&0.0) {
            let ends = [frame.x.range().start, frame.x.range().end];
            canvas.line(&ends.map(|x| frame.to_canvas(x, 0.0)), stroke(GREY, 8))?;
        }
        self.curves.iter().try_for_each(|curve| curve.draw(canvas, frame))
    }

    /// Where `legend` covers the least of the curves. `None` if it does not fit.
    fn emptiest_corner(&self, frame: &Frame, legend: &Legend) -> Option<Xy> {
        let (left, right) = (frame.left + LEGEND_INSET, frame.right - LEGEND_INSET - legend.width);
        let (top, bottom) = (TOP_MARGIN + LEGEND_INSET, TOP_MARGIN + frame.plot_height - LEGEND_INSET - legend.height);
        let paths: Vec<Vec<Xy>> = self.curves.iter().flat_map(|curve| curve.paths(frame)).collect();
        let ink: Vec<Xy> =
            paths.iter().flat_map(|path| path.windows(2).flat_map(|ends| dots(ends[0], ends[1]))).collect();
        let covered = |&(x, y): &Xy| {
            let [across, down] = [(x, legend.width), (y, legend.height)]
                .map(|(from, length)| from - LEGEND_INSET..=from + length + LEGEND_INSET);
            ink.iter().filter(|(x, y)| across.contains(x) && down.contains(y)).count()
        };
        let corners = [(right, top), (left, top), (right, bottom), (left, bottom)];
        corners.into_iter().filter(|_| left <= right && top <= bottom).min_by_key(covered)
    }

    fn values(&self) -> Vec<DrawnValue> {
        let mut values = Vec::new();
        for curve in &self.curves {
            for &(x, y) in curve.samples.iter().flatten() {
                let x = self.categories.get(x as usize).map_or(Cell::count(x), x_cell);
                values.push(DrawnValue { series: curve.name.clone(), x, y: y.value, y_ci95: y.ci95 });
            }
        }
        values
    }
}

fn is_whole(param: Param) -> bool {
    matches!(param.info().kind, Kind::Whole { .. })
}

/// Along a segment, about a marker's radius apart.
fn dots(from: Xy, to: Xy) -> impl Iterator<Item = Xy> {
    let steps = 1 + (to.0 - from.0).abs().max((to.1 - from.1).abs()) / 30;
    (0..=steps).map(move |step| (from.0 + (to.0 - from.0) * step / steps, from.1 + (to.1 - from.1) * step / steps))
}
