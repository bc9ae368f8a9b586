//! A small subset of TeX between `$`: Greek letters, a few symbols, operators and accents, subscripts and superscripts.
//!
//! It is parsed here and written out anew for each format. Whatever does not parse stays text, so no command gets through.

const GREEK: [(char, &str); 35] = [
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('δ', "delta"),
    ('ε', "epsilon"),
    ('ζ', "zeta"),
    ('η', "eta"),
    ('θ', "theta"),
    ('ι', "iota"),
    ('κ', "kappa"),
    ('λ', "lambda"),
    ('μ', "mu"),
    ('µ', "mu"),
    ('ν', "nu"),
    ('ξ', "xi"),
    ('π', "pi"),
    ('ρ', "rho"),
    ('σ', "sigma"),
    ('τ', "tau"),
    ('υ', "upsilon"),
    ('φ', "phi"),
    ('χ', "chi"),
    ('ψ', "psi"),
    ('ω', "omega"),
    ('Γ', "Gamma"),
    ('Δ', "Delta"),
    ('Θ', "Theta"),
    ('Λ', "Lambda"),
    ('Ξ', "Xi"),
    ('Π', "Pi"),
    ('Σ', "Sigma"),
    ('Υ', "Upsilon"),
    ('Φ', "Phi"),
    ('Ψ', "Psi"),
    ('Ω', "Omega"),
];
/// Of two names for one character, the first is written.
const SYMBOLS: [(char, &str); 17] = [
    ('±', "pm"),
    ('×', "times"),
    ('≤', "leq"),
    ('≥', "geq"),
    ('≈', "approx"),
    ('→', "to"),
    ('∞', "infty"),
    ('·', "cdot"),
    ('≠', "neq"),
    ('∼', "sim"),
    ('∈', "in"),
    ('≪', "ll"),
    ('≫', "gg"),
    ('≤', "le"),
    ('≥', "ge"),
    ('≠', "ne"),
    ('→', "rightarrow"),
];
/// Each is set upright, as its name.
const OPERATORS: [&str; 6] = ["min", "max", "log", "ln", "exp", "Pr"];
/// Each with Unicode's combining mark.
const ACCENTS: [Accent; 3] = [('\u{304}', "bar"), ('\u{302}', "hat"), ('\u{303}', "tilde")];

type Accent = (char, &'static str);

const PUNCTUATION: &str = "+=(),.;:/<>|[]'%!*";

pub enum Piece<'a> {
    Text(&'a str),
    Maths { source: &'a str, glyphs: Vec<Glyph> },
}

#[derive(Clone, Copy)]
pub struct Glyph {
    pub character: char,
    pub level: Level,
    pub is_italic: bool,
    accent: Option<Accent>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Level {
    Base,
    Subscript,
    Superscript,
}

pub fn pieces(text: &str) -> Vec<Piece<'_>> {
    let (mut pieces, mut taken) = (Vec::new(), 0);
    let dollars: Vec<usize> = text.match_indices('$').map(|(at, _)| at).collect();
    for pair in dollars.windows(2) {
        if let Some(source) = set_off(text, pair).filter(|_| pair[0] >= taken)
            && let Some(glyphs) = parse(source).filter(|glyphs| !glyphs.is_empty())
        {
            pieces.extend([Piece::Text(&text[taken..pair[0]]), Piece::Maths { source, glyphs }]);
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
        !is_character && !OPERATORS.contains(name) && !["", "mathrm", "text"].contains(name)
    })
}

/// A command's name, and what follows it.
fn split_name(command: &str) -> (&str, &str) {
    command.split_at(command.bytes().take_while(u8::is_ascii_alphabetic).count())
}

fn parse(mut rest: &str) -> Option<Vec<Glyph>> {
    let mut glyphs = Vec::new();
    while !rest.is_empty() {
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
    Some(glyphs)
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

pub(super) fn command_of(character: char) -> Option<&'static str> {
    GREEK.iter().chain(&SYMBOLS).find(|(known, _)| *known == character).map(|(_, command)| *command)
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

    fn to_latex(self) -> String {
        let latex = character_to_latex(self.character);
        self.accent.map_or(latex.clone(), |(_, command)| format!(r"\{command}{{{latex}}}"))
    }
}

/// With its dollars.
pub fn to_latex(glyphs: &[Glyph]) -> String {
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
    format!("${latex}$")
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
    let latex: String = glyphs.iter().map(|glyph| glyph.to_latex()).collect();
    let is_word = glyphs.iter().any(|glyph| !glyph.is_italic && glyph.character.is_ascii_alphabetic());
    if is_word { format!(r"\mathrm{{{}}}", latex.replace(' ', r"\ ")) } else { latex }
}

pub fn escape_xml(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// Text is escaped, and maths set.
pub fn to_html(text: &str) -> String {
    let mut html = String::new();
    for piece in pieces(text) {
        match piece {
            Piece::Text(text) => html += &escape_xml(text),
            Piece::Maths { glyphs, .. } => {
                html.extend(stretches(&glyphs).map(|(first, text)| stretch_to_html(first, &text)))
            }
        }
    }
    html
}

fn stretch_to_html(first: Glyph, text: &str) -> String {
    let html = if first.is_italic { format!("<i>{}</i>", escape_xml(text)) } else { escape_xml(text) };
    match first.level {
        Level::Base => html,
        Level::Subscript => format!("<sub>{html}</sub>"),
        Level::Superscript => format!("<sup>{html}</sup>"),
    }
}
