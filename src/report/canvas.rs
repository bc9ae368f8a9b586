//! An SVG drawing surface. plotters has integer coordinates, so a unit is a thousandth of an inch.

use super::fonts::SANS_STACK;
use super::lettering::{has_maths, keep_maths_whole};
use super::spans::Spans;
use crate::spec::Font;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use std::sync::Once;

pub const UNITS_PER_INCH: f64 = 1000.0;

/// One column of a two-column journal page.
pub const COLUMN_WIDTH: i32 = 3500;
/// Text sizes; plotters divides them by 1.24, so these print at about 7 and 8 points.
pub const SMALL: i32 = 120;
pub const NORMAL: i32 = 136;
pub const INK: RGBColor = RGBColor(0x1a, 0x1a, 0x1a);
pub const GREY: RGBColor = RGBColor(0x77, 0x77, 0x77);

pub type Xy = (i32, i32);
pub type Drawn<T = ()> = Result<T, DrawingAreaErrorKind<std::io::Error>>;

pub struct Canvas<'a> {
    pub area: DrawingArea<SVGBackend<'a>, Shift>,
}

#[derive(Clone, Copy)]
pub enum Align {
    Left,
    Centre,
    Right,
}

pub fn font(size: i32) -> FontDesc<'static> {
    static REGISTER: Once = Once::new();
    REGISTER.call_once(|| drop(plotters::style::register_font(SANS_STACK, FontStyle::Normal, dejavu::sans::regular())));
    (SANS_STACK, size).into_font()
}

pub fn text_width(text: &str, size: i32) -> i32 {
    // plotters measures at the font's line height, 1.164 em, and writes SVG at 1.24 em.
    if has_maths(text) {
        return (Spans::of(text, Font::Sans).width * f64::from(size) / 1.24) as i32;
    }
    font(size).box_size(text).map_or(0.0, |(width, _)| f64::from(width) * 1.164 / 1.24) as i32
}

/// Breaks `text` at spaces into at most `most_lines` lines, and cuts what still does not fit.
pub fn wrap(text: &str, size: i32, width: i32, most_lines: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in keep_maths_whole(text).split(' ').take(200) {
        let is_full = lines.len() == most_lines;
        match lines.last_mut() {
            Some(line) if is_full || text_width(&format!("{line} {word}"), size) <= width => {
                *line = format!("{line} {word}")
            }
            _ => lines.push(word.to_owned()),
        }
    }
    lines.into_iter().map(|line| shorten(line, size, width)).collect()
}

fn shorten(line: String, size: i32, width: i32) -> String {
    let mut kept: String = line.chars().take(200).collect();
    if kept == line && text_width(&line, size) <= width {
        return line;
    }
    while text_width(&format!("{kept}…"), size) > width && kept.pop().is_some() {}
    kept + "…"
}

pub fn stroke(colour: RGBColor, width: u32) -> ShapeStyle {
    colour.stroke_width(width)
}

impl Canvas<'_> {
    pub fn text(&self, text: &str, at: Xy, size: i32, align: Align, colour: RGBColor) -> Drawn {
        let horizontal = match align {
            Align::Left => HPos::Left,
            Align::Centre => HPos::Center,
            Align::Right => HPos::Right,
        };
        self.area.draw_text(text, &font(size).color(&colour).pos(Pos::new(horizontal, VPos::Center)), at)
    }

    /// Lines of text, centred on `at`.
    pub fn paragraph(&self, lines: &[impl AsRef<str>], (x, y): Xy, size: i32) -> Drawn {
        let top = y - (lines.len() as i32 - 1) * size / 2;
        for (index, line) in (0..).zip(lines) {
            self.text(line.as_ref(), (x, top + index * size), size, Align::Centre, INK)?;
        }
        Ok(())
    }

    /// Lines of text that read upwards, centred on `at`.
    pub fn upright_paragraph(&self, lines: &[String], (x, y): Xy, size: i32) -> Drawn {
        let style =
            font(size).transform(FontTransform::Rotate270).color(&INK).pos(Pos::new(HPos::Center, VPos::Center));
        let left = x - (lines.len() as i32 - 1) * size / 2;
        (0..).zip(lines).try_for_each(|(index, line)| self.area.draw_text(line, &style, (left + index * size, y)))
    }

    pub fn line(&self, path: &[Xy], style: ShapeStyle) -> Drawn {
        self.area.draw(&PathElement::new(path, style))
    }

    pub fn polygon(&self, corners: &[Xy], fill: Option<RGBColor>, outline: ShapeStyle) -> Drawn {
        if let Some(fill) = fill {
            self.area.draw(&Polygon::new(corners, fill.filled()))?;
        }
        // Going past the first corner gives it a join like the others.
        self.line(&[corners, &corners[..2]].concat(), outline)
    }

    pub fn rectangle(
        &self,
        (left, top): Xy,
        (right, bottom): Xy,
        fill: Option<RGBColor>,
        outline: ShapeStyle,
    ) -> Drawn {
        self.polygon(&[(left, top), (right, top), (right, bottom), (left, bottom)], fill, outline)
    }

    /// A path whose last leg is horizontal or vertical, with an arrowhead.
    pub fn arrow(&self, path: &[Xy], colour: RGBColor) -> Drawn {
        let [before @ .., from, (x, y)] = path else { return Ok(()) };
        let (dx, dy) = ((x - from.0).signum(), (y - from.1).signum());
        let base = (x - 60 * dx, y - 60 * dy);
        self.line(&[before, &[*from, base]].concat(), stroke(colour, 10))?;
        self.area.draw(&Polygon::new(
            [(*x, *y), (base.0 - 24 * dy, base.1 + 24 * dx), (base.0 + 24 * dy, base.1 - 24 * dx)],
            colour.filled(),
        ))
    }
}
