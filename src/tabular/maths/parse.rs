//! Finds the maths in a text, and reads it.

use super::symbols::{ACCENTS, GREEK, OPERATORS, PUNCTUATION, SYMBOLS, command_of};
use super::term::{Glyph, Level, Piece, Term};

const FRACTION: &str = r"\frac";

pub fn pieces(text: &str) -> Vec<Piece<'_>> {
    let (mut pieces, mut taken) = (Vec::new(), 0);
    let dollars: Vec<usize> = text.match_indices('$').map(|(at, _)| at).collect();
    for pair in dollars.windows(2) {
        if let Some(source) = set_off(text, pair).filter(|_| pair[0] >= taken)
            && let Some(terms) = parse(source).filter(|terms| !terms.is_empty())
        {
            pieces.extend([Piece::Text(&text[taken..pair[0]]), Piece::Maths { source, terms }]);
            taken = pair[1] + 1;
        }
    }
    pieces.push(Piece::Text(&text[taken..]));
    pieces
}

/// The text between two dollars. As in Pandoc, maths has no space just inside them, and no digit just after them.
fn set_off<'a>(text: &'a str, dollars: &[usize]) -> Option<&'a str> {
    let (source, after) = (&text[dollars[0] + 1..dollars[1]], &text[dollars[1] + 1..]);
    (source.trim() == source && !after.starts_with(|next: char| next.is_ascii_digit())).then_some(source)
}

/// Why some of `text` stays text, though it looks like maths.
pub fn why_not_set(text: &str) -> Option<String> {
    for piece in pieces(text) {
        let Piece::Text(text) = piece else { continue };
        let dollars: Vec<usize> = text.match_indices('$').map(|(at, _)| at).collect();
        for pair in dollars.windows(2) {
            let source = &text[pair[0] + 1..pair[1]];
            let cause = match (unknown_command(source), set_off(text, pair)) {
                (Some(command), _) => format!("`\\{command}` is not among the commands that we set"),
                (None, Some(_)) if source.contains(['\\', '_', '^', '{']) => {
                    "it is beyond the maths that we set".to_owned()
                }
                (None, None) if source.contains('\\') => {
                    "it has a space just inside a dollar, or a digit after one".to_owned()
                }
                _ => continue,
            };
            return Some(format!("`${source}$` is shown as it is written: {cause}"));
        }
    }
    None
}

fn unknown_command(source: &str) -> Option<&str> {
    let mut names = source.split('\\').skip(1).map(|command| split_name(command).0);
    names.find(|name| {
        let is_character = GREEK.iter().chain(&SYMBOLS).chain(&ACCENTS).any(|(_, known)| known == name);
        !is_character && !OPERATORS.contains(name) && !["", "mathrm", "text", "frac"].contains(name)
    })
}

/// A command's name, and what follows it.
fn split_name(command: &str) -> (&str, &str) {
    command.split_at(command.bytes().take_while(u8::is_ascii_alphabetic).count())
}

fn parse(mut rest: &str) -> Option<Vec<Term>> {
    let mut terms = Vec::new();
    while !rest.is_empty() {
        let glyphs;
        (glyphs, rest) = plain(rest)?;
        if !glyphs.is_empty() {
            terms.push(Term::Plain(glyphs));
        }
        if let Some(parts) = rest.strip_prefix(FRACTION) {
            let (above, after_above) = fraction_part(parts)?;
            let (below, after_below) = fraction_part(after_above)?;
            terms.push(Term::Fraction { above, below });
            rest = after_below;
        } else if !rest.is_empty() {
            return None;
        }
    }
    Some(terms)
}

/// Takes glyphs up to a fraction or a closing brace, and returns the rest.
fn plain(mut rest: &str) -> Option<(Vec<Glyph>, &str)> {
    let mut glyphs = Vec::new();
    while !(rest.is_empty() || rest.starts_with('}') || rest.starts_with(FRACTION)) {
        let level = match rest.as_bytes()[0] {
            b'_' => Level::Subscript,
            b'^' => Level::Superscript,
            _ => Level::Base,
        };
        rest = &rest[usize::from(level != Level::Base)..];
        if let Some(group) = rest.strip_prefix('{') {
            rest = group;
            while !rest.starts_with('}') {
                rest = atom(rest, level, &mut glyphs)?;
            }
            rest = &rest[1..];
        } else {
            rest = atom(rest, level, &mut glyphs)?;
        }
    }
    Some((glyphs, rest))
}

/// A numerator or a denominator: one character, or maths in braces that holds no fraction.
fn fraction_part(text: &str) -> Option<(Vec<Glyph>, &str)> {
    let text = text.trim_start();
    let Some(inside) = text.strip_prefix('{') else {
        let mut glyphs = Vec::new();
        let rest = atom(text, Level::Base, &mut glyphs)?;
        return Some((glyphs, rest));
    };
    let (glyphs, rest) = plain(inside).filter(|(glyphs, _)| !glyphs.is_empty())?;
    Some((glyphs, rest.strip_prefix('}')?))
}

/// Takes a character, a command or an upright word, and returns the rest.
fn atom<'a>(text: &'a str, level: Level, glyphs: &mut Vec<Glyph>) -> Option<&'a str> {
    if let Some(inside) = text.strip_prefix(r"\mathrm{").or(text.strip_prefix(r"\text{")) {
        let (word, rest) = inside.split_once('}')?;
        upright(word, level, glyphs)?;
        return Some(rest);
    }
    let (name, after_name) = text.strip_prefix('\\').map_or(("", text), split_name);
    if OPERATORS.contains(&name) {
        upright(name, level, glyphs)?;
        return Some(after_name);
    }
    let accent = ACCENTS.into_iter().find(|(_, known)| *known == name);
    let (character, rest) = if accent.is_some() { argument(after_name)? } else { character(text)? };
    let is_italic = character.is_ascii_alphabetic() || character.is_lowercase();
    glyphs.push(Glyph { character, level, is_italic, accent });
    Some(rest)
}

fn upright(word: &str, level: Level, glyphs: &mut Vec<Glyph>) -> Option<()> {
    for character in word.chars() {
        glyphs.push(Glyph { character: allowed(character)?, level, is_italic: false, accent: None });
    }
    Some(())
}

/// One character, as itself or as a command, and the rest.
fn character(text: &str) -> Option<(char, &str)> {
    if let Some((name, rest)) = text.strip_prefix('\\').map(split_name) {
        return Some((GREEK.iter().chain(&SYMBOLS).find(|(_, known)| *known == name)?.0, rest));
    }
    let first = text.chars().next()?;
    Some((allowed(first)?, &text[first.len_utf8()..]))
}

/// One character, with or without braces.
fn argument(text: &str) -> Option<(char, &str)> {
    let Some(inside) = text.trim_start().strip_prefix('{') else { return character(text.trim_start()) };
    let (character, rest) = character(inside)?;
    Some((character, rest.strip_prefix('}')?))
}

fn allowed(character: char) -> Option<char> {
    match character {
        '-' | '−' => Some('−'),
        ' ' | '\u{a0}' => Some(' '),
        _ if character.is_ascii_alphanumeric() || PUNCTUATION.contains(character) => Some(character),
        _ => command_of(character).map(|_| character),
    }
}
