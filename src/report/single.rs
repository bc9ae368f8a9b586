//! Draws a figure that is not made of others, at the size that its style asks for.

use super::picture::Picture;
use super::size::{Size, excess, units};
use super::{diagram, plot, timeline};
use crate::results::Results;
use crate::spec::{Drawing, Figure, Outcome, Style};

/// `panels` are the line plots that it shares its colours with.
pub fn draw(figure: &Figure, panels: &[plot::Layout], style: Style, results: &Results) -> Outcome<Picture> {
    let selection = &figure.selection;
    let picture = match &figure.drawing {
        Drawing::Lines(lines) => plot::Chart::new(selection, lines, panels, results)?.draw(style)?,
        Drawing::Heatmap(heatmap) => plot::heatmap(selection, heatmap, Size::of_plot(style), results)?,
        Drawing::Timeline(timeline) => timeline::draw(selection, timeline, style, results)?,
        Drawing::Map(value) => plot::map(selection, *value, style, results)?,
        _ => diagram::draw(figure, results.query())?,
    };
    let width = style.width.map_or(picture.width, units);
    let picture = picture.scaled_to(width);
    let excess = excess(picture.height, style).filter(|_| !figure.drawing.is_diagram());
    Ok(picture.with_notes(excess))
}
