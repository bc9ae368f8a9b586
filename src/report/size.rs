//! The size that a style asks of a figure, in the canvas's units.

use super::canvas::{COLUMN_WIDTH, UNITS_PER_INCH};
use crate::spec::{Inches, Style};

pub fn units(length: Inches) -> i32 {
    (length.0 * UNITS_PER_INCH).round() as i32
}

#[derive(Clone, Copy)]
pub struct Size {
    pub width: i32,
    /// Of the whole picture, if that was asked for.
    pub height: Option<i32>,
}

impl Size {
    /// A plot is as wide as a column, unless its style says otherwise.
    pub fn of_plot(style: Style) -> Self {
        Self { width: style.width.map_or(COLUMN_WIDTH, units), height: style.height.map(units) }
    }
}

/// A remark on a picture that needed more than the `height` of its style.
pub fn excess(height: i32, style: Style) -> Option<String> {
    let asked = style.height.filter(|&asked| height > units(asked) + 10)?;
    let inches = f64::from(height) / UNITS_PER_INCH;
    Some(format!("it needs {inches:.2} inches of height, and not {}; its labels and legend leave it no room", asked.0))
}
