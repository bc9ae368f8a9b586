//! The built-in fonts.

use crate::spec::Font;
use ttf_parser::Face;

/// An SVG viewer may lack our fonts. The serif is the narrower, so room that is measured for the sans holds it too.
pub const SANS_STACK: &str = "DejaVu Sans, Verdana, sans-serif";
pub const SERIF_STACK: &str = "DejaVu Serif Condensed, DejaVu Serif, Times New Roman, serif";

/// Upright and slanted.
pub fn faces(font: Font) -> [&'static [u8]; 2] {
    match font {
        Font::Sans => [dejavu::sans::regular(), dejavu::sans::oblique()],
        Font::Serif => [dejavu::serif_condensed::regular(), dejavu::serif_condensed::italic()],
    }
}

/// The width of `text` in em, without kerning.
pub fn advance(text: &str, font: Font, is_italic: bool) -> f64 {
    let Ok(face) = Face::parse(faces(font)[usize::from(is_italic)], 0) else { return 0.0 };
    let mut width = 0.0;
    for character in text.chars() {
        let own = face.glyph_index(character).and_then(|glyph| face.glyph_hor_advance(glyph));
        width += f64::from(own.unwrap_or(face.units_per_em() / 2));
    }
    width / f64::from(face.units_per_em())
}

/// The sans has the most characters, and stands in for the serif.
pub fn missing_glyph(text: &str) -> Option<char> {
    let face = Face::parse(dejavu::sans::regular(), 0).ok()?;
    text.chars().find(|&character| !character.is_ascii() && face.glyph_index(character).is_none())
}
