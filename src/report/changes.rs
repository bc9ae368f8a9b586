//! For `diff`: the figures that show a changed point, from the old results and the new.

use super::picture::Picture;
use super::{defaults, export, figures, plot};
use crate::results::{Files, Results};
use crate::spec::{Drawing, Figure, Mark, Outcome};
use anyhow::Result;
use std::collections::HashSet;

/// `sides` are the old and the new results, each with its changed points.
pub fn changed_figures(sides: [(&Results, &HashSet<usize>); 2]) -> Result<Files> {
    let [(old, changed_in_old), (new, changed_in_new)] = sides;
    let mut files = Files::new();
    for figure in defaults::figures(new.query()) {
        if !shows_any(&figure, changed_in_old, old) && !shows_any(&figure, changed_in_new, new) {
            continue;
        }
        for (suffix, picture) in pictures(&figure, old, new) {
            let Ok(picture) = picture else { continue };
            let contents = export::all_formats(&picture.to_svg(figure.style.font))?;
            let paths = export::FORMATS.map(|format| format!("{}{suffix}.{format}", figure.name));
            files.extend(paths.into_iter().zip(contents));
        }
    }
    Ok(files)
}

fn shows_any(figure: &Figure, points: &HashSet<usize>, results: &Results) -> bool {
    let uses = results.query().uses_of_figure(figure);
    uses.iter().flat_map(|used| &used.points).any(|point| points.contains(point))
}

/// Each has the suffix of its name. Only lines can be overlaid, so other figures come as two.
fn pictures(figure: &Figure, old: &Results, new: &Results) -> Vec<(&'static str, Outcome<Picture>)> {
    match &figure.drawing {
        Drawing::Lines(lines) if lines.mark == Mark::Point => {
            vec![("", plot::overlay(&figure.selection, lines, figure.style, [old, new]))]
        }
        Drawing::Panels(_) => Vec::new(),
        _ => vec![("-old", figures::draw(figure, old)), ("-new", figures::draw(figure, new))],
    }
}
