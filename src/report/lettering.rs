//! The fonts, and maths in a figure's text.

use crate::spec::{Font, Problem, Spec};
use crate::tabular::maths::{Level, Piece, escape_xml, pieces, stretches, why_not_set};
use std::collections::HashSet;

/// An SVG viewer may lack our fonts. The serif is the narrower, so room that is measured for the sans holds it too.
pub const SANS_STACK: &str = "DejaVu Sans, Verdana, sans-serif";
const SERIF_STACK: &str = "DejaVu Serif Condensed, DejaVu Serif, Times New Roman, serif";

const SCRIPT_SIZE: f64 = 0.72;
/// In em. plotters moves the first character down by this much, unless that has a shift of its own.
const CENTRING: f64 = 0.27;

/// Upright and slanted.
pub fn faces(font: Font) -> [&'static [u8]; 2] {
    match font {
        Font::Sans => [dejavu::sans::regular(), dejavu::sans::oblique()],
        Font::Serif => [dejavu::serif_condensed::regular(), dejavu::serif_condensed::italic()],
    }
}

/// The width of `text`, given that of plain text.
pub fn widths(text: &str, measure: impl Fn(&str) -> f64) -> f64 {
    pieces(text).into_iter().map(|piece| width_of(piece, &measure)).sum()
}

fn width_of(piece: Piece, measure: &impl Fn(&str) -> f64) -> f64 {
    match piece {
        Piece::Text(text) => measure(text),
        Piece::Maths { glyphs, .. } => {
            stretches(&glyphs).map(|(first, text)| size_at(first.level) * measure(&text)).sum()
        }
    }
}

/// So that no line breaks inside it.
pub fn keep_maths_whole(text: &str) -> String {
    let spell = |piece| match piece {
        Piece::Text(text) => text.to_owned(),
        Piece::Maths { source, .. } => format!("${}$", source.replace(' ', "\u{a0}")),
    };
    pieces(text).into_iter().map(spell).collect()
}

/// Gives the SVG that plotters wrote its font and its maths.
pub fn set(svg: &str, font: Font) -> String {
    let stack = if font == Font::Serif { SERIF_STACK } else { SANS_STACK };
    let mut set = String::new();
    for chunk in svg.split_inclusive("</text>") {
        match chunk.strip_suffix("</text>").and_then(|chunk| chunk.rsplit_once('>')) {
            Some((tags, text)) => set += &format!("{}>{}</text>", tags.replace(SANS_STACK, stack), with_maths(text)),
            None => set += chunk,
        }
    }
    set
}

fn with_maths(escaped: &str) -> String {
    let entities = [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&apos;", "'"), ("&amp;", "&")];
    let text = entities.iter().fold(escaped.trim().to_owned(), |text, (entity, plain)| text.replace(entity, plain));
    if let [Piece::Text(_)] = pieces(&text)[..] {
        return escaped.to_owned();
    }
    let mut spans = Vec::new();
    for piece in pieces(&text) {
        match piece {
            Piece::Text("") => {}
            Piece::Text(text) => spans.push((Level::Base, false, text.to_owned())),
            Piece::Maths { glyphs, .. } => {
                spans.extend(stretches(&glyphs).map(|(first, text)| (first.level, first.is_italic, text)))
            }
        }
    }
    let (mut svg, mut depth) = (String::new(), -CENTRING);
    for (level, is_italic, text) in spans {
        let (size, slant) = (size_at(level), if is_italic { "italic" } else { "normal" });
        let shift = (depth_at(level) - std::mem::replace(&mut depth, depth_at(level))) / size;
        svg += &format!(
            r#"<tspan dy="{shift:.3}em" font-size="{size}em" font-style="{slant}">{}</tspan>"#,
            escape_xml(&text)
        );
    }
    svg
}

fn size_at(level: Level) -> f64 {
    if level == Level::Base { 1.0 } else { SCRIPT_SIZE }
}

/// Below the baseline, in em.
fn depth_at(level: Level) -> f64 {
    match level {
        Level::Base => 0.0,
        Level::Subscript => 0.2,
        Level::Superscript => -0.38,
    }
}

/// A warning for each text that looks like maths, and will be shown as raw TeX.
pub fn unset_maths(spec: &Spec) -> Vec<Problem> {
    let (mut warnings, mut seen) = (Vec::new(), HashSet::new());
    for (place, text) in spec.document.texts() {
        if let Some(reason) = why_not_set(text).filter(|_| seen.insert(text)) {
            warnings.push(
                Problem::new(place, reason)
                    .help("write the character itself, or see docs/report.md for the maths that is set"),
            );
        }
    }
    warnings
}

/// The sans has the most characters, and stands in for the serif.
pub fn missing_glyph(text: &str) -> Option<char> {
    let face = ttf_parser::Face::parse(dejavu::sans::regular(), 0).ok()?;
    text.chars().find(|&character| !character.is_ascii() && face.glyph_index(character).is_none())
}
