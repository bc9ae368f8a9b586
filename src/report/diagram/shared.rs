//! The colours and numbers of all diagrams.

use crate::report::pen::PALETTE;
use crate::tabular::{Precision, format_number};
use plotters::style::RGBColor;

pub const ORANGE: RGBColor = PALETTE[0];
pub const BLUE: RGBColor = PALETTE[1];
pub const PALE_ORANGE: RGBColor = RGBColor(0xfb, 0xe6, 0xd5);
pub const PALE_BLUE: RGBColor = RGBColor(0xd9, 0xea, 0xf4);
pub const PALE_GREY: RGBColor = RGBColor(0xf2, 0xf2, 0xf2);

pub fn ratio(value: f64) -> String {
    format_number(value, Precision::Significant(3))
}
