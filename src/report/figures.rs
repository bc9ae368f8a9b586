//! Draws a figure of any kind, at the size that its style asks for.

use super::canvas::{COLUMN_WIDTH, Picture, UNITS_PER_INCH};
use super::{diagram, panels, plot, timeline};
use crate::plan::Points;
use crate::results::Results;
use crate::spec::{Drawing, Figure, Inches, Outcome, Style};

pub fn units(width: Inches) -> i32 {
    (width.0 * UNITS_PER_INCH).round() as i32
}

pub fn plot_width(style: Style) -> i32 {
    style.width.map_or(COLUMN_WIDTH, units)
}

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

pub fn draw(figure: &Figure, style: Style, results: &Results) -> Outcome<Picture> {
    draw_among(figure, &[], style, results)
}

/// `panels` are the line plots that it shares its colours with.
pub fn draw_among(figure: &Figure, panels: &[plot::Layout], style: Style, results: &Results) -> Outcome<Picture> {
    let selection = &figure.selection;
    let picture = match &figure.drawing {
        Drawing::Lines(lines) => plot::Chart::new(selection, lines, panels, results)?.draw(style)?,
        Drawing::Heatmap(heatmap) => plot::heatmap(selection, heatmap, plot_width(style), results)?,
        Drawing::Timeline(timeline) => timeline::draw(selection, timeline, style, results)?,
        Drawing::Map(value) => plot::map(selection, *value, (plot_width(style), style.legend), results)?,
        Drawing::Panels(panels) => return panels::draw(panels, style, results),
        _ => diagram::draw(figure, results.query())?,
    };
    let width = style.width.map_or(picture.width, units);
    Ok(picture.scaled_to(width))
}

/// Where `best` was a close call.
pub fn remarks(figure: &Figure, results: &Results) -> Vec<String> {
    match &figure.drawing {
        Drawing::Panels(panels) => panels.members.iter().flat_map(|member| remarks(member, results)).collect(),
        _ => Vec::from_iter(results.close_calls(&figure.selection)),
    }
}

/// Where `best` chose an end of its sweep.
pub fn edge_choices(figure: &Figure, results: &Results) -> Vec<String> {
    match &figure.drawing {
        Drawing::Panels(panels) => panels.members.iter().flat_map(|member| edge_choices(member, results)).collect(),
        _ => Vec::from_iter(results.edge_choices(&figure.selection, &results.query().uses_of_figure(figure))),
    }
}
