//! How figures are set: the spec's `style`, and the same keys in a figure.

use super::colors::COLORS;
use super::fields::{Fields, KeyInfo, Shape};
use super::problem::{Outcome, Problem};
use super::yaml::Node;
use crate::wlan::{Keyword, keyword_enum};

pub const WIDTH: KeyInfo = KeyInfo("width_in", Shape::Number, "In inches: 3.5, or 7 for panels and timelines.");
pub const HEIGHT: KeyInfo = KeyInfo("height_in", Shape::Number, "In inches, with the labels and the legend.");
pub const FONT: KeyInfo = KeyInfo("font", Shape::Word(Font::WORDS), "`sans` by default.");
pub const LEGEND: KeyInfo = KeyInfo("legend", Shape::Word(LegendPlace::WORDS), "`below` by default.");
pub const KEYS: &[KeyInfo] = &[WIDTH, HEIGHT, FONT, LEGEND, COLORS];

keyword_enum!(Font { Sans = "sans", Serif = "serif" });
keyword_enum!(LegendPlace {
    Below = "below",
    /// In the corner where it covers least.
    Inside = "inside",
    UpperLeft = "upper_left",
    UpperRight = "upper_right",
    LowerLeft = "lower_left",
    LowerRight = "lower_right",
    None = "none",
});

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Inches(pub f64);

#[derive(Clone, Copy, Debug)]
pub struct Style {
    /// `None` for the one that suits the kind of figure.
    pub width: Option<Inches>,
    /// `None` for the one that suits the width.
    pub height: Option<Inches>,
    pub font: Font,
    pub legend: LegendPlace,
}

impl Style {
    pub const DEFAULT: Self = Self { width: None, height: None, font: Font::Sans, legend: LegendPlace::Below };
    /// In less, an axis has no room for its numbers.
    pub const NARROWEST: Inches = Inches(1.7);
    const LOWEST: Inches = Inches(1.0);
    const LARGEST: Inches = Inches(20.0);

    /// This style, with what `fields` say in its place.
    pub(super) fn read(self, fields: &Fields) -> Outcome<Self> {
        Ok(Self {
            width: read_length(fields, "width_in", Self::NARROWEST)?.or(self.width),
            height: read_length(fields, "height_in", Self::LOWEST)?.or(self.height),
            font: fields.optional("font", |node| node.keyword("font"))?.unwrap_or(self.font),
            legend: fields.optional("legend", |node| node.keyword("place for a legend"))?.unwrap_or(self.legend),
        })
    }
}

fn read_length(fields: &Fields, key: &'static str, Inches(least): Inches) -> Outcome<Option<Inches>> {
    let most = Style::LARGEST.0;
    fields.optional(key, |node: &Node| match node.number()? {
        length if (least..=most).contains(&length) => Ok(Inches(length)),
        _ => {
            Err(Problem::new(node.place, format!("`{key}` is out of range"))
                .help(format!("use {least} to {most} inches")))
        }
    })
}
