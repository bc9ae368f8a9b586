//! Gives a chart its axes and its legend's place, and draws it.

use super::Chart;
use crate::report::canvas::{Canvas, Drawn, GREY, Xy, stroke};
use crate::report::picture::Picture;
use crate::report::plot::axis::{Axis, can_show};
use crate::report::plot::bars::{Bars, VALUE_TEXT};
use crate::report::plot::frame::{Frame, Room, XLabels, usual_plot_height};
use crate::report::plot::inner_legend::InnerLegend;
use crate::report::plot::legend::Legend;
use crate::report::plot::titles::titles;
use crate::report::size::Size;
use crate::spec::{Along, Column, Ends, Key, LegendPlace, Lines, Mark, Outcome, Problem, Scale, Style};
use crate::stats::Estimate;
use crate::tabular::counted;
use crate::wlan::{Kind, Param};
use plotters::coord::ranged1d::Ranged;

impl Chart<'_> {
    pub fn draw(&self, style: Style) -> Outcome<Picture> {
        let mut notes = self.omissions();
        if self.samples().next().is_none() {
            return Err(Problem::new(self.place, format!("it is empty, with {}", notes.join("; ")))
                .help("`ibfd-pipeline show` prints the values; a run too short to deliver a frame has few"));
        }
        let size = Size::of_plot(style);
        let mut frame = self.frame(size, 0);
        let paths = self.paths(&frame);
        notes.extend(self.remarks(&paths, style.legend));
        let inside = self.inner_legend(style.legend, &frame, &paths, &mut notes);
        let is_below = style.legend != LegendPlace::None && inside.is_none();
        let below = is_below.then(|| Legend::in_rows(&self.entries, size.width));
        let legend_height = below.as_ref().map_or(0, |legend| legend.height);
        if size.height.is_some() && legend_height > 0 {
            frame = self.frame(size, legend_height);
        }
        let picture = Picture::draw((size.width, frame.height() + legend_height), |canvas| {
            frame.draw(canvas, || self.draw_curves(canvas, &frame))?;
            match (inside, below) {
                (Some(legend), _) => legend.draw(canvas),
                (_, Some(legend)) => legend.draw(canvas, (0, frame.height())),
                _ => Ok(()),
            }
        })?;
        notes.extend(frame.notes());
        Ok(picture.with_notes(notes).showing(self.plotted(&frame)))
    }

    /// On what the ranges and the legend leave out.
    fn remarks(&self, paths: &[Vec<Xy>], legend: LegendPlace) -> Vec<String> {
        let mut notes = Vec::new();
        if paths.is_empty() {
            notes.push("every value lies outside its `x_range` or `y_range`".to_owned());
        }
        if self.lines.mark == Mark::Bar && !self.lines.y_range.admits(0.0) {
            notes.push("its `y_range` leaves out zero, so the lengths of its bars do not compare".to_owned());
        }
        if self.unnamed > 0 && legend != LegendPlace::None {
            notes.push(format!("its legend has no room for the last {}", counted(self.unnamed, "name")));
        }
        notes
    }

    /// If one is wanted, and fits.
    fn inner_legend(
        &self,
        place: LegendPlace,
        frame: &Frame,
        paths: &[Vec<Xy>],
        notes: &mut Vec<String>,
    ) -> Option<InnerLegend<'_>> {
        if matches!(place, LegendPlace::Below | LegendPlace::None) || self.entries.is_empty() {
            return None;
        }
        let Some(legend) = InnerLegend::new(&self.entries, place, frame, paths) else {
            notes.push("its legend does not fit inside, and is below".to_owned());
            return None;
        };
        let hidden = self.values_under(&legend, frame);
        if hidden > 0 {
            let values = counted(hidden, "value");
            notes.push(format!("its legend hides {values}; use `legend: below`, or a wider `y_range`"));
        }
        Some(legend)
    }

    fn samples(&self) -> impl Iterator<Item = &(f64, Estimate)> {
        self.curves.iter().flat_map(|curve| curve.samples.iter().flatten())
    }

    fn omissions(&self) -> Vec<String> {
        let mut notes = Vec::new();
        for (count, why) in [(self.nulls, "null"), (self.unshowable, "too large, or not above 0 on a log axis")] {
            if count > 0 {
                notes.push(format!("{} not drawn: {why}", counted(count, "value")));
            }
        }
        notes
    }

    fn frame(&self, size: Size, below: i32) -> Frame {
        let [x_title, y_title] = titles(self.lines, self.station);
        let (x_axis, x_labels) = if self.categories.is_empty() {
            (self.x_axis(), XLabels::Numbers)
        } else {
            (Axis::of_categories(&self.categories, &self.lines.options.labels), XLabels::Names)
        };
        let x = (x_axis, x_title.as_str());
        let y = (self.y_axis(), y_title.as_str());
        // A number at the very end of the axis needs room.
        let right_margin = if self.lines.x_range.high.is_some() { 180 } else { 100 };
        Frame::fitted(size, below, usual_plot_height(size.width), |plot_height| {
            Frame::new(x.clone(), y.clone(), x_labels, Room { width: size.width, right_margin, plot_height })
        })
    }

    fn x_axis(&self) -> Axis {
        let Lines { x, x_scale, x_range, .. } = self.lines;
        let whole = *x == Along::Stations || matches!(x.key(), Some(Key::Param(param)) if is_whole(param));
        let values: Vec<f64> = self.samples().map(|(x, _)| *x).collect();
        if self.lines.mark == Mark::Bar {
            let last_station = values.into_iter().fold(1.0, f64::max);
            return Axis::between(&(0.4..last_station + 0.6), Scale::Linear, true);
        }
        let axis = Axis::within(*x_range, &values, *x_scale, whole, 0.03);
        if matches!(x, Along::Column(Column::Metric(metric)) if metric.is_probability()) {
            axis.within_0_and_1(*x_range)
        } else {
            axis
        }
    }

    fn y_axis(&self) -> Axis {
        let Lines { x, y, y_scale, y_range, options, .. } = self.lines;
        let whole = options.choice.is_some_and(is_whole);
        let mut extents = Vec::new();
        for (_, y) in self.samples() {
            let half = y.ci95.unwrap_or(0.0);
            extents.extend([y.value - half, y.value, y.value + half]);
        }
        extents.retain(|&y| can_show(*y_scale, y));
        if self.lines.mark == Mark::Bar {
            return from_zero(*y_range, extents, whole);
        }
        let axis = Axis::within(*y_range, &extents, *y_scale, whole, 0.05);
        let shows_metric = options.relative_to.is_none() && options.choice.is_none();
        let is_probability = x.is_distribution() || (shows_metric && y.iter().all(|metric| metric.is_probability()));
        if is_probability && self.samples().all(|(_, y)| (0.0..=1.0).contains(&y.value)) {
            axis.within_0_and_1(*y_range)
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
        match self.bars(frame) {
            Some(bars) => bars.draw(canvas),
            None => self.curves.iter().try_for_each(|curve| curve.draw(canvas, frame)),
        }
    }

    fn bars<'f>(&self, frame: &'f Frame) -> Option<Bars<'f>> {
        (self.lines.mark == Mark::Bar).then(|| Bars::new(&self.curves, &self.bar_colours, frame))
    }

    /// What is drawn within the frame.
    fn paths(&self, frame: &Frame) -> Vec<Vec<Xy>> {
        match self.bars(frame) {
            Some(bars) => bars.paths(),
            None => self.curves.iter().flat_map(|curve| curve.paths(frame)).collect(),
        }
    }

    fn values_under(&self, legend: &InnerLegend, frame: &Frame) -> usize {
        if let Some(bars) = self.bars(frame) {
            // A bar has its number at its tip.
            return legend.covers(&bars.tips(), VALUE_TEXT);
        }
        let mut places = Vec::new();
        for (x, y) in self.samples() {
            places.push(frame.to_canvas(frame.x.clamped_place(*x), frame.y.clamped_place(y.value)));
        }
        legend.covers(&places, 0)
    }
}

/// It ends at zero, unless `ends` say otherwise or `values` lie on both sides. Its margin holds the numbers on the bars.
fn from_zero(mut ends: Ends, mut values: Vec<f64>, whole: bool) -> Axis {
    if values.iter().all(|&value| value >= 0.0) && ends.high.is_none_or(|high| high > 0.0) {
        ends.low = ends.low.or(Some(0.0));
    } else if values.iter().all(|&value| value <= 0.0) && ends.low.is_none_or(|low| low < 0.0) {
        ends.high = ends.high.or(Some(0.0));
    }
    values.push(0.0);
    Axis::within(ends, &values, Scale::Linear, whole, 0.12)
}

fn is_whole(param: Param) -> bool {
    matches!(param.info().kind, Kind::Whole { .. })
}
