//! What is asked of a figure of any kind: whether it can be drawn, and its picture.

use super::picture::Picture;
use super::{diagram, panels, plot, single, timeline};
use crate::plan::Points;
use crate::results::Results;
use crate::spec::{Drawing, Figure, Outcome};

pub fn validate(figure: &Figure, points: Points) -> Outcome<()> {
    match &figure.drawing {
        Drawing::Lines(lines) => plot::Layout::new(&figure.selection, lines, points).map(drop),
        Drawing::Heatmap(heatmap) => plot::Cells::new(&figure.selection, heatmap, points).map(drop),
        Drawing::Timeline(_) => timeline::subject(&figure.selection, points).map(drop),
        Drawing::Map(value) => plot::map_subject(&figure.selection, *value, points).map(drop),
        // Its members are validated as the figures that they are.
        Drawing::Panels(_) => Ok(()),
        _ => diagram::subject(figure, points).map(drop),
    }
}

pub fn draw(figure: &Figure, results: &Results) -> Outcome<Picture> {
    match &figure.drawing {
        Drawing::Panels(panels) => panels::draw(panels, figure.style, results),
        _ => single::draw(figure, &[], figure.style, results),
    }
}
