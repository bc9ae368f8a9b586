//! The size that a style asks of a figure, in the canvas's units.

use super::canvas::{COLUMN_WIDTH, UNITS_PER_INCH};
use crate::spec::{Inches, Style};

pub fn units(length: Inches) -> i32 {
    (length.0 * UNITS_PER_INCH).round() as i32
}

pub fn plot_width(style: Style) -> i32 {
    style.width.map_or(COLUMN_WIDTH, units)
}
