//! Maths as it has been read.

use super::symbols::Accent;

pub enum Piece<'a> {
    Text(&'a str),
    Maths { source: &'a str, terms: Vec<Term> },
}

pub enum Term {
    Plain(Vec<Glyph>),
    Fraction { above: Vec<Glyph>, below: Vec<Glyph> },
}

#[derive(Clone, Copy)]
pub struct Glyph {
    pub character: char,
    pub level: Level,
    pub is_italic: bool,
    pub(super) accent: Option<Accent>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Level {
    Base,
    Subscript,
    Superscript,
}

/// The stretches of one level and slant, each with its text.
pub fn stretches(glyphs: &[Glyph]) -> impl Iterator<Item = (Glyph, String)> {
    let alike = glyphs.chunk_by(|a, b| (a.level, a.is_italic) == (b.level, b.is_italic));
    alike.map(|stretch| (stretch[0], stretch.iter().flat_map(Glyph::characters).collect()))
}

impl Glyph {
    fn characters(&self) -> impl Iterator<Item = char> + use<> {
        std::iter::once(self.character).chain(self.accent.map(|(mark, _)| mark))
    }
}
