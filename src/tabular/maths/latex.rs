//! Maths as LaTeX.

use super::symbols::command_of;
use super::term::{Glyph, Level, Term};

/// With its dollars.
pub fn to_latex(terms: &[Term]) -> String {
    let mut latex = String::new();
    for term in terms {
        latex += &match term {
            Term::Plain(glyphs) => plain_to_latex(glyphs),
            Term::Fraction { above, below } => {
                format!(r"\frac{{{}}}{{{}}}", plain_to_latex(above), plain_to_latex(below))
            }
        };
    }
    format!("${latex}$")
}

fn plain_to_latex(glyphs: &[Glyph]) -> String {
    let (mut latex, mut before) = (String::new(), Level::Base);
    for stretch in glyphs.chunk_by(|a, b| a.level == b.level) {
        let text: String = stretch.chunk_by(|a, b| a.is_italic == b.is_italic).map(stretch_to_latex).collect();
        // TeX refuses a second subscript on one base.
        let base = if before == Level::Base { "" } else { "{}" };
        latex += &match stretch[0].level {
            Level::Base => text,
            Level::Subscript => format!("{base}_{{{text}}}"),
            Level::Superscript => format!("{base}^{{{text}}}"),
        };
        before = stretch[0].level;
    }
    latex
}

fn character_to_latex(character: char) -> String {
    match (character, command_of(character)) {
        (_, Some(command)) => format!(r"\{command}{{}}"),
        ('−', _) => "-".to_owned(),
        ('%', _) => r"\%".to_owned(),
        ('\'', _) => "{}'{}".to_owned(),
        _ => character.to_string(),
    }
}

fn stretch_to_latex(glyphs: &[Glyph]) -> String {
    let latex: String = glyphs.iter().map(glyph_to_latex).collect();
    let is_word = glyphs.iter().any(|glyph| !glyph.is_italic && glyph.character.is_ascii_alphabetic());
    if is_word { format!(r"\mathrm{{{}}}", latex.replace(' ', r"\ ")) } else { latex }
}

fn glyph_to_latex(glyph: &Glyph) -> String {
    let latex = character_to_latex(glyph.character);
    match glyph.accent {
        Some((_, command)) => format!(r"\{command}{{{latex}}}"),
        None => latex,
    }
}
