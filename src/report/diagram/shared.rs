//! The colours, boxes and numbers of all diagrams.

use crate::report::canvas::{Canvas, Drawn, INK, Xy, stroke};
use crate::report::pen::PALETTE;
use crate::tabular::{Precision, format_number};
use plotters::style::{RGBColor, ShapeStyle};

pub const ORANGE: RGBColor = PALETTE[0];
pub const BLUE: RGBColor = PALETTE[1];
pub const PALE_ORANGE: RGBColor = RGBColor(0xfb, 0xe6, 0xd5);
pub const PALE_BLUE: RGBColor = RGBColor(0xd9, 0xea, 0xf4);
pub const PALE_GREY: RGBColor = RGBColor(0xf2, 0xf2, 0xf2);

pub fn outline() -> ShapeStyle {
    stroke(INK, 10)
}

/// With `lines` of text in its middle.
pub fn grey_box(canvas: &Canvas, top_left: Xy, bottom_right: Xy, lines: &[impl AsRef<str>], size: i32) -> Drawn {
    let middle = (top_left.0.midpoint(bottom_right.0), top_left.1.midpoint(bottom_right.1));
    canvas.rectangle(top_left, bottom_right, Some(PALE_GREY), outline())?;
    canvas.paragraph(lines, middle, size)
}

pub fn ratio(value: f64) -> String {
    format_number(value, Precision::Significant(3))
}
