//! Text with maths as HTML.

use super::parse::pieces;
use super::term::{Glyph, Level, Piece, Term, stretches};

pub fn escape_xml(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// Text is escaped, and maths set.
pub fn to_html(text: &str) -> String {
    let mut html = String::new();
    for piece in pieces(text) {
        match piece {
            Piece::Text(text) => html += &escape_xml(text),
            Piece::Maths { terms, .. } => html.extend(terms.iter().map(term_to_html)),
        }
    }
    html
}

fn term_to_html(term: &Term) -> String {
    match term {
        Term::Plain(glyphs) => plain_to_html(glyphs),
        Term::Fraction { above, below } => {
            format!(
                r#"<span class="fraction"><span>{}</span><span>{}</span></span>"#,
                plain_to_html(above),
                plain_to_html(below)
            )
        }
    }
}

fn plain_to_html(glyphs: &[Glyph]) -> String {
    stretches(glyphs).map(|(first, text)| stretch_to_html(first, &text)).collect()
}

fn stretch_to_html(first: Glyph, text: &str) -> String {
    let html = if first.is_italic { format!("<i>{}</i>", escape_xml(text)) } else { escape_xml(text) };
    match first.level {
        Level::Base => html,
        Level::Subscript => format!("<sub>{html}</sub>"),
        Level::Superscript => format!("<sup>{html}</sup>"),
    }
}
