//! Gives a figure's text its font, and sets its maths.

use super::fonts::{SANS_STACK, SERIF_STACK};
use super::spans::Spans;
use crate::spec::{Font, Problem, Spec};
use crate::tabular::maths::{Piece, pieces, why_not_set};
use std::collections::HashSet;

/// Each `text-anchor`, with the share of a line that lies to the left of its point.
const ANCHORS: [(&str, f64); 2] = [(r#"text-anchor="middle""#, 0.5), (r#"text-anchor="end""#, 1.0)];

pub fn has_maths(text: &str) -> bool {
    !matches!(pieces(text)[..], [Piece::Text(_)])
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
            Some((tags, text)) => set += &with_maths(tags.replace(SANS_STACK, stack), text, font),
            None => set += chunk,
        }
    }
    set
}

/// `tags` end in a text element's opening one, without its `>`.
fn with_maths(mut tags: String, escaped: &str, font: Font) -> String {
    let entities = [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&apos;", "'"), ("&amp;", "&")];
    let text = entities.iter().fold(escaped.trim().to_owned(), |text, (entity, plain)| text.replace(entity, plain));
    if !has_maths(&text) {
        return format!("{tags}>{escaped}</text>");
    }
    let (spans, mut indent) = (Spans::of(&text, font), 0.0);
    // Renderers disagree on the width of a line that steps back, so such a line is aligned here.
    for (anchor, share) in ANCHORS {
        if spans.has_fraction() && tags.contains(anchor) {
            tags = tags.replace(anchor, r#"text-anchor="start""#);
            indent = -share * spans.width;
        }
    }
    format!("{tags}>{}</text>", spans.to_svg(indent))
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
