//! Figures in a grid, lettered, with one legend if they all have the same.

use super::canvas::{Align, INK, NORMAL, UNITS_PER_INCH, Xy};
use super::picture::Picture;
use super::plot::{Chart, Entries, Layout, Legend};
use super::single;
use super::size::units;
use crate::results::Results;
use crate::spec::{Drawing, Inches, LegendPlace, Outcome, Panels, Style};

const LETTER_HEIGHT: i32 = NORMAL + 50;

pub fn draw(panels: &Panels, style: Style, results: &Results) -> Outcome<Picture> {
    let layouts = layouts(panels, results)?;
    let shared = shared_entries(panels, &layouts, results)?.filter(|_| style.legend == LegendPlace::Below);
    let (width, panel_width) = (units(panels.width), Inches(panels.width.0 / panels.columns as f64));
    let has_one_legend = shared.is_some();
    let entries = shared.unwrap_or_default();
    let legend = Legend::in_rows(&entries, width);
    let panel_height = style.height.map(|height| share_of(height, legend.height, panels));
    let mut parts = Vec::new();
    for member in &panels.members {
        let legend = match style.legend {
            LegendPlace::Below if has_one_legend => LegendPlace::None,
            LegendPlace::Below => member.style.legend,
            other => other,
        };
        parts.push(single::draw(
            member,
            &layouts,
            Style { width: Some(panel_width), height: panel_height.or(member.style.height), legend, ..style },
            results,
        )?);
    }

    // For each panel, its corner and the middle of its letter.
    let (mut places, mut top): (Vec<(Xy, Xy)>, i32) = (Vec::new(), 0);
    for row in parts.chunks(panels.columns) {
        let bottom = top + row.iter().map(|part| part.height).max().unwrap_or(0);
        for (column, part) in (0..).zip(row) {
            let left = column * units(panel_width);
            places.push(((left, top), (left + part.width / 2, bottom + NORMAL / 2)));
        }
        top = bottom + LETTER_HEIGHT;
    }
    let letters: Vec<String> = ('a'..='z').map(|letter| format!("({letter})")).collect();
    let mut picture = Picture::draw((width, top + legend.height), |canvas| {
        for ((_, middle), letter) in places.iter().zip(&letters) {
            canvas.text(letter, *middle, NORMAL, Align::Centre, INK)?;
        }
        legend.draw(canvas, (0, top))
    })?;
    for ((part, (corner, _)), letter) in parts.into_iter().zip(places).zip(&letters) {
        picture.insert(part, corner, letter);
    }
    Ok(picture)
}

/// What is left of `height` for each row of panels.
fn share_of(height: Inches, legend_height: i32, panels: &Panels) -> Inches {
    let rows = panels.members.len().div_ceil(panels.columns) as i32;
    Inches(f64::from(((units(height) - legend_height) / rows - LETTER_HEIGHT).max(0)) / UNITS_PER_INCH)
}

/// Of the line plots.
fn layouts(panels: &Panels, results: &Results) -> Outcome<Vec<Layout>> {
    let mut layouts = Vec::new();
    for member in &panels.members {
        if let Drawing::Lines(lines) = &member.drawing {
            layouts.push(Layout::new(&member.selection, lines, results.query())?);
        }
    }
    Ok(layouts)
}

/// The entries of every line plot's legend, if those are alike.
fn shared_entries(panels: &Panels, layouts: &[Layout], results: &Results) -> Outcome<Option<Entries>> {
    let mut all = Vec::new();
    for member in &panels.members {
        if let Drawing::Lines(lines) = &member.drawing {
            all.push(Chart::new(&member.selection, lines, layouts, results)?.entries);
        }
    }
    let are_alike = all.len() > 1 && all.windows(2).all(|pair| pair[0] == pair[1]);
    Ok(all.pop().filter(|_| are_alike))
}
