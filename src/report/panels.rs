//! Figures in a grid, lettered, with one legend if they all have the same.

use super::canvas::{Align, INK, NORMAL, UNITS_PER_INCH, Xy};
use super::picture::Picture;
use super::plot::{Chart, Entries, Layout, Legend};
use super::single;
use super::size::units;
use crate::results::Results;
use crate::spec::{Drawing, Inches, LegendPlace, Outcome, Panels, Style};

const LETTER_HEIGHT: i32 = NORMAL + 50;

/// Where a panel goes.
struct Slot {
    /// The upper left one.
    corner: Xy,
    letter: String,
    middle_of_letter: Xy,
}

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
        let height = panel_height.or(member.style.height);
        let style = Style { width: Some(panel_width), height, legend, ..style };
        parts.push(single::draw(member, &layouts, style, results)?);
    }
    let (slots, bottom) = slots(&parts, panels.columns, units(panel_width));
    let mut picture = Picture::draw((width, bottom + legend.height), |canvas| {
        for slot in &slots {
            canvas.text(&slot.letter, slot.middle_of_letter, NORMAL, Align::Centre, INK)?;
        }
        legend.draw(canvas, (0, bottom))
    })?;
    for (part, slot) in parts.into_iter().zip(slots) {
        picture.insert(part, slot.corner, &slot.letter);
    }
    Ok(picture)
}

/// One for each part, and the height of them all.
fn slots(parts: &[Picture], columns: usize, panel_width: i32) -> (Vec<Slot>, i32) {
    let (mut slots, mut top) = (Vec::new(), 0);
    for row in parts.chunks(columns) {
        let bottom = top + row.iter().map(|part| part.height).max().unwrap_or(0);
        for (column, part) in (0..).zip(row) {
            let left = column * panel_width;
            slots.push(Slot {
                corner: (left, top),
                letter: format!("({})", char::from(b'a' + slots.len() as u8)),
                middle_of_letter: (left + part.width / 2, bottom + NORMAL / 2),
            });
        }
        top = bottom + LETTER_HEIGHT;
    }
    (slots, top)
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
