//! One line of text with maths, as SVG spans that each have a size, a slant and a place. Lengths are in em.

use super::fonts::advance;
use crate::spec::Font;
use crate::tabular::maths::{Glyph, Level, Piece, Term, escape_xml, pieces, stretches};

const SCRIPT_SIZE: f64 = 0.72;
/// plotters moves the first character down by this much, unless that has a shift of its own.
const CENTRING: f64 = 0.27;

/// The size and baseline of some maths.
#[derive(Clone, Copy)]
struct Row {
    size: f64,
    /// Below the line's own baseline.
    depth: f64,
}

const BASELINE: Row = Row { size: 1.0, depth: 0.0 };
const NUMERATOR: Row = Row { size: SCRIPT_SIZE, depth: -0.52 };
const RAISED_NUMERATOR: Row = Row { size: SCRIPT_SIZE, depth: -0.62 };
const DENOMINATOR: Row = Row { size: SCRIPT_SIZE, depth: 0.36 };
/// A fraction's bar is the overline of some spaces, which lies at the font's ascent.
const BAR: Row = Row { size: SCRIPT_SIZE, depth: 0.38 };
const BAR_PIECE: &str = "\u{a0}";

struct Span {
    text: String,
    row: Row,
    is_italic: bool,
    is_overlined: bool,
    /// From the line's start.
    left: f64,
    width: f64,
}

pub struct Spans {
    font: Font,
    spans: Vec<Span>,
    pub width: f64,
}

impl Spans {
    pub fn of(text: &str, font: Font) -> Self {
        let mut line = Self::empty(font);
        for piece in pieces(text) {
            match piece {
                Piece::Text("") => {}
                Piece::Text(text) => line.add(text.to_owned(), BASELINE, false),
                Piece::Maths { terms, .. } => terms.iter().for_each(|term| line.add_term(term)),
            }
        }
        line
    }

    fn empty(font: Font) -> Self {
        Self { font, spans: Vec::new(), width: 0.0 }
    }

    fn add(&mut self, text: String, row: Row, is_italic: bool) {
        let width = row.size * advance(&text, self.font, is_italic);
        self.spans.push(Span { text, row, is_italic, is_overlined: false, left: self.width, width });
        self.width += width;
    }

    fn add_term(&mut self, term: &Term) {
        match term {
            Term::Plain(glyphs) => self.add_glyphs(glyphs, BASELINE),
            Term::Fraction { above, below } => self.add_fraction(above, below),
        }
    }

    fn add_glyphs(&mut self, glyphs: &[Glyph], row: Row) {
        for (first, text) in stretches(glyphs) {
            self.add(text, row.at(first.level), first.is_italic);
        }
    }

    fn add_fraction(&mut self, above: &[Glyph], below: &[Glyph]) {
        let (mut numerator, mut denominator, mut bar) =
            (Self::empty(self.font), Self::empty(self.font), Self::empty(self.font));
        let has_subscript = above.iter().any(|glyph| glyph.level == Level::Subscript);
        numerator.add_glyphs(above, if has_subscript { RAISED_NUMERATOR } else { NUMERATOR });
        denominator.add_glyphs(below, DENOMINATOR);
        let piece_width = BAR.size * advance(BAR_PIECE, self.font, false);
        let pieces = (numerator.width.max(denominator.width) / piece_width).ceil();
        bar.add(BAR_PIECE.repeat(pieces as usize), BAR, false);
        bar.spans[0].is_overlined = true;

        let (start, width) = (self.width, bar.width + piece_width);
        for part in [numerator, denominator, bar] {
            let left = start + (width - part.width) / 2.0;
            self.spans.extend(part.spans.into_iter().map(|span| Span { left: left + span.left, ..span }));
        }
        self.width += width;
    }

    pub fn has_fraction(&self) -> bool {
        self.spans.iter().any(|span| span.is_overlined)
    }

    /// The line starts `indent` to the right of where its element puts it.
    pub fn to_svg(&self, indent: f64) -> String {
        let mut svg = String::new();
        let (mut right, mut depth) = (-indent, -CENTRING);
        for span in &self.spans {
            let Row { size, .. } = span.row;
            let (across, down) = ((span.left - right) / size, (span.row.depth - depth) / size);
            let shift = if across.abs() < 1e-3 { String::new() } else { format!(r#" dx="{across:.3}em""#) };
            let slant = if span.is_italic { "italic" } else { "normal" };
            let rule = if span.is_overlined { r#" text-decoration="overline""# } else { "" };
            svg += &format!(
                r#"<tspan{shift} dy="{down:.3}em" font-size="{size:.3}em" font-style="{slant}"{rule}>{}</tspan>"#,
                escape_xml(&span.text)
            );
            (right, depth) = (span.left + span.width, span.row.depth);
        }
        svg
    }
}

impl Row {
    fn at(self, level: Level) -> Self {
        let (size, depth) = match level {
            Level::Base => (1.0, 0.0),
            Level::Subscript => (SCRIPT_SIZE, 0.2),
            Level::Superscript => (SCRIPT_SIZE, -0.38),
        };
        Self { size: self.size * size, depth: self.depth + self.size * depth }
    }
}
