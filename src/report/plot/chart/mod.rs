//! The curves of a line plot or a bar chart: their values, pens and legend entries.

mod drawing;
mod record;

use super::axis::can_show;
use super::curve::{Curve, Sample};
use super::datum::{Datum, Reading, only_station};
use super::kept_curves;
use super::layout::Layout;
use super::legend::{Entries, Entry, Swatch};
use super::series_names::SeriesNames;
use super::styling::Styling;
use crate::backend::Backend;
use crate::report::canvas::{GREY, INK};
use crate::report::pen::{Fill, Line, Marker, Pen, chosen, nth_colour};
use crate::report::picture::Picture;
use crate::results::{Kept, Results};
use crate::spec::{Along, Column, Coordinate, Lines, Mark, Outcome, Place, Problem, Selection, Style};
use crate::stats::Estimate;
use crate::wlan::Metric;
use plotters::style::RGBColor;

pub struct Chart<'a> {
    lines: &'a Lines,
    place: Place,
    /// From 0, if all curves are of this one.
    station: Option<usize>,
    curves: Vec<Curve>,
    categories: Vec<Coordinate>,
    /// By category, for the bars of a lone curve; else empty.
    bar_colours: Vec<RGBColor>,
    pub entries: Entries,
    nulls: usize,
    unshowable: usize,
    /// Curves that the legend has no room for.
    unnamed: usize,
}

impl<'a> Chart<'a> {
    /// A series has the same pen in all of `panels`.
    pub fn new(selection: &Selection, lines: &'a Lines, panels: &[Layout], results: &Results) -> Outcome<Self> {
        let layout = Layout::new(selection, lines, results.query())?;
        if lines.pools_stations() {
            check_runs_are_stored(&layout, selection.place, results)?;
        }
        let styling = Styling::new(&layout, lines, panels, results.query());
        let names = SeriesNames { layout: &layout, lines, points: results.query() };
        let mut chart = Self {
            lines,
            place: selection.place,
            station: only_station(selection),
            curves: Vec::new(),
            categories: layout.categories.clone(),
            bar_colours: Vec::new(),
            entries: Entries { title: names.legend_title(), ..Entries::default() },
            nulls: 0,
            unshowable: 0,
            unnamed: 0,
        };
        match lines.mark {
            Mark::Point => chart.add_lines(&names, &styling, results),
            Mark::Bar => chart.add_bars(&names, &styling, results),
        }
        chart.unnamed = chart.entries.shorten();
        Ok(chart)
    }

    fn add_lines(&mut self, names: &SeriesNames, styling: &Styling, results: &Results) {
        let layout = names.layout;
        self.add_series_entries(names, styling);
        let mut with_intervals = Vec::new();
        for (index, series) in layout.series.iter().enumerate() {
            for (backend, data) in &series.curves {
                let mut pen = styling.of_curve(index, *backend);
                let mut readings = self.readings(data, series.metric, results);
                // A model's line beside a simulation shares that simulation's draws, and so its intervals.
                if pen.marker.is_none() && !backend.is_noisy() {
                    drop_intervals(&mut readings);
                }
                if has_intervals(&readings) {
                    with_intervals.push(*backend);
                }
                if !self.categories.is_empty() && pen.marker.is_some() {
                    pen.line = None;
                }
                let label = names.label_with_backends(series, data);
                self.add_curve([names.full_name(series, data), label], pen, readings);
                if styling.dashes_are_free() && layout.series.len() > 1 {
                    self.dash_if_covering_another(index);
                }
            }
        }
        let has_only_references = self.entries.series.is_empty() && !self.lines.references.is_empty();
        if layout.backends.len() > 1 || has_only_references {
            for &backend in &layout.backends {
                self.add_backend_entry(backend, styling, with_intervals.contains(&backend));
            }
        }
        self.widen_hidden_lines();
        self.add_references();
    }

    fn add_series_entries(&mut self, names: &SeriesNames, styling: &Styling) {
        for (index, series) in names.layout.series.iter().enumerate() {
            let (label, pen) = (names.label(series), styling.of_series(index));
            if !label.is_empty() {
                self.entries.series.push(Entry { label, pen, swatch: Swatch::Curve });
            }
        }
    }

    fn add_backend_entry(&mut self, backend: Backend, styling: &Styling, has_intervals: bool) {
        let label = self.lines.options.labels.show(backend);
        let mut entry = Entry { label, pen: styling.of_backend(backend), swatch: Swatch::Curve };
        if has_intervals {
            entry.label += " (95% CI)";
            entry.swatch = Swatch::CurveWithInterval;
        }
        self.entries.sources.push(entry);
    }

    fn add_bars(&mut self, names: &SeriesNames, styling: &Styling, results: &Results) {
        for (index, series) in names.layout.series.iter().enumerate() {
            for (backend, data) in &series.curves {
                let pen = styling.of_bars(index, *backend);
                let label = names.label_with_backends(series, data);
                let readings = self.readings(data, series.metric, results);
                self.add_curve([names.full_name(series, data), label.clone()], pen, readings);
                self.entries.series.push(Entry { label, pen, swatch: Swatch::Bar });
            }
        }
        if let [only] = &self.curves[..] {
            self.bar_colours = styling.of_categories(only.pen.colour, results.query());
            self.entries = Entries::default();
        }
    }

    fn add_references(&mut self) {
        let markers = Marker::FOR_REFERENCES;
        for (index, reference) in self.lines.references.iter().enumerate() {
            let colour = (index / markers.len()).checked_sub(1).map_or(INK, nth_colour);
            let colour = chosen(&self.lines.colors, &reference.label).unwrap_or(colour);
            let pen = Pen { colour, line: None, marker: Some(markers[index % markers.len()]), fill: Fill::Hollow };
            let readings = reference.points.iter().map(|&(x, y)| (Some(x), Some(Estimate::exact(y))));
            self.add_curve([reference.label.clone(), reference.label.clone()], pen, readings.collect());
            self.entries.sources.push(Entry { label: reference.label.clone(), pen, swatch: Swatch::Curve });
        }
    }

    fn readings(&self, data: &[Datum], metric: Metric, results: &Results) -> Vec<Reading> {
        let kept = results.kept.get(&data[0].point);
        let within_the_point = match self.lines.x {
            Along::Column(x) => return self.readings_along(x, data, metric, results),
            Along::Stations => kept.map(|kept| kept_curves::stations(kept, metric)),
            Along::Cdf | Along::Tail => kept.and_then(|kept| kept_curves::distribution(kept, metric, self.lines)),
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
            Column::Metric(metric) => {
                let station = datum.station.filter(|_| metric.applies_to_one_station());
                results.estimate_at(datum.point, station, metric).map(|estimate| estimate.value)
            }
            Column::Key(key) if self.categories.is_empty() => results.points[datum.point].get(key).number(),
            Column::Key(key) => self.place_of(&results.points[datum.point].get(key)),
        }
    }

    fn place_of(&self, category: &Coordinate) -> Option<f64> {
        self.categories.iter().position(|known| known == category).map(|place| place as f64)
    }

    fn add_curve(&mut self, [name, label]: [String; 2], pen: Pen, readings: Vec<Reading>) {
        let samples = readings.into_iter().map(|reading| self.sample_of(reading)).collect();
        self.curves.push(Curve { name, label, pen, samples, hidden_by: 0 });
    }

    /// Counts it if it cannot be drawn.
    fn sample_of(&mut self, reading: Reading) -> Sample {
        let (Some(x), Some(y)) = reading else {
            self.nulls += 1;
            return None;
        };
        if !can_show(self.lines.x_scale, x) || !can_show(self.lines.y_scale, y.value) {
            self.unshowable += 1;
            return None;
        }
        Some((x, y))
    }

    /// Dashes the line just added, of `series`, if it is solid and lies on a solid one of another colour.
    fn dash_if_covering_another(&mut self, series: usize) {
        let Some((last, earlier)) = self.curves.split_last_mut() else { return };
        if !last.is_dashed() && earlier.iter().any(|curve| !curve.is_dashed() && last.hides(curve)) {
            last.pen.line = Some(Line::OVER_ANOTHER);
            if let Some(entry) = self.entries.series.get_mut(series) {
                entry.pen.line = last.pen.line;
            }
        }
    }

    /// For where dashes have a meaning, and cannot be given freely.
    fn widen_hidden_lines(&mut self) {
        for index in 0..self.curves.len() {
            let hiding = self.curves.iter().enumerate().filter(|&(other, curve)| {
                let own = &self.curves[index];
                (other > index && curve.hides(own)) || curve.absorbs(own)
            });
            self.curves[index].hidden_by = hiding.count() as u32;
        }
    }

    /// Adds another chart's curves in grey, dotted.
    fn add_old(&mut self, old: Chart) {
        if old.categories.is_empty() != self.categories.is_empty() {
            return;
        }
        let old_pen = Pen { colour: GREY, line: Some(Line::FOR_MODELS[2]), marker: None, fill: Fill::Hollow };
        let own_curves = old.curves.len() - old.lines.references.len();
        for mut curve in old.curves.into_iter().take(own_curves) {
            for sample in curve.samples.iter_mut().filter(|_| !old.categories.is_empty()) {
                *sample = sample.and_then(|(place, y)| Some((self.place_of(&old.categories[place as usize])?, y)));
            }
            curve.pen = Pen {
                marker: curve.pen.marker,
                line: curve.pen.line.and(old_pen.line),
                fill: curve.pen.fill,
                ..old_pen
            };
            self.curves.push(curve);
        }
        self.entries.sources.push(Entry {
            label: "old results (grey)".to_owned(),
            pen: old_pen,
            swatch: Swatch::Curve,
        });
    }
}

fn has_intervals(readings: &[Reading]) -> bool {
    readings.iter().any(|(_, y)| y.is_some_and(|y| y.ci95.is_some()))
}

fn drop_intervals(readings: &mut [Reading]) {
    for (_, y) in readings {
        *y = y.map(|y| Estimate::exact(y.value));
    }
}

fn check_runs_are_stored(layout: &Layout, place: Place, results: &Results) -> Outcome<()> {
    let curves = layout.series.iter().flat_map(|series| &series.curves);
    for (_, data) in curves {
        if results.kept.get(&data[0].point).is_some_and(Kept::has_only_means_of_stations) {
            let name = &results.points[data[0].point].experiment;
            let message = format!("the release that ran `{name}` stored only each station's mean over the runs");
            return Err(Problem::new(place, message).help("run that experiment again"));
        }
    }
    Ok(())
}

/// The old results in grey, over the new.
pub fn overlay(selection: &Selection, lines: &Lines, style: Style, [old, new]: [&Results; 2]) -> Outcome<Picture> {
    let mut chart = Chart::new(selection, lines, &[], new)?;
    if let Ok(before) = Chart::new(selection, lines, &[], old) {
        chart.add_old(before);
    }
    chart.draw(style)
}
