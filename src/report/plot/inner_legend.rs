//! A legend within a plot's frame: its corner, and what it covers there.

use super::frame::{Frame, TOP_MARGIN};
use super::legend::{Entries, Legend};
use crate::report::canvas::{Canvas, Drawn, GREY, Xy, stroke};
use crate::spec::LegendPlace;
use plotters::style::WHITE;

/// Between the frame and the legend.
const GAP: i32 = 40;

pub struct InnerLegend<'a> {
    legend: Legend<'a>,
    /// Its upper left one.
    corner: Xy,
}

impl<'a> InnerLegend<'a> {
    /// In that corner of `place` where it covers the least of `paths`. `None` if it does not fit.
    pub fn new(entries: &'a Entries, place: LegendPlace, frame: &Frame, paths: &[Vec<Xy>]) -> Option<Self> {
        let legend = Legend::in_a_column(entries);
        let (left, right) = (frame.left + GAP, frame.right - GAP - legend.width);
        let (top, bottom) = (TOP_MARGIN + GAP, TOP_MARGIN + frame.plot_height - GAP - legend.height);
        if left > right || top > bottom {
            return None;
        }
        let corners = [
            (LegendPlace::UpperRight, (right, top)),
            (LegendPlace::UpperLeft, (left, top)),
            (LegendPlace::LowerRight, (right, bottom)),
            (LegendPlace::LowerLeft, (left, bottom)),
        ];
        let ink = dots_along(paths);
        let allowed = corners.into_iter().filter(|&(corner, _)| [corner, LegendPlace::Inside].contains(&place));
        let (_, corner) = allowed.min_by_key(|&(_, corner)| covered(&ink, corner, &legend, GAP))?;
        Some(Self { legend, corner })
    }

    /// How many of `dots` lie under it, or within `margin` of it.
    pub fn covers(&self, dots: &[Xy], margin: i32) -> usize {
        covered(dots, self.corner, &self.legend, margin)
    }

    pub fn draw(&self, canvas: &Canvas) -> Drawn {
        let Self { legend, corner: (x, y) } = self;
        canvas.rectangle((*x, *y), (x + legend.width, y + legend.height), Some(WHITE), stroke(GREY, 5))?;
        legend.draw(canvas, self.corner)
    }
}

/// How many `dots` lie under a legend at (x, y), or within `margin` of it.
fn covered(dots: &[Xy], (x, y): Xy, legend: &Legend, margin: i32) -> usize {
    let across = x - margin..=x + legend.width + margin;
    let down = y - margin..=y + legend.height + margin;
    dots.iter().filter(|(x, y)| across.contains(x) && down.contains(y)).count()
}

/// About a marker's radius apart.
fn dots_along(paths: &[Vec<Xy>]) -> Vec<Xy> {
    let mut dots = Vec::new();
    for segment in paths.iter().flat_map(|path| path.windows(2)) {
        let (from, to) = (segment[0], segment[1]);
        let steps = 1 + (to.0 - from.0).abs().max((to.1 - from.1).abs()) / 30;
        for step in 0..=steps {
            dots.push((from.0 + (to.0 - from.0) * step / steps, from.1 + (to.1 - from.1) * step / steps));
        }
    }
    dots
}
