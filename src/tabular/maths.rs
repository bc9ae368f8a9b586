//! A small subset of TeX between `$`: Greek letters, a few symbols, subscripts and superscripts.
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
const SYMBOLS: [(char, &str); 8] = [
    ('±', "pm"),
    ('×', "times"),
    ('≤', "leq"),
    ('≥', "geq"),
    ('≈', "approx"),
    ('→', "to"),
    ('∞', "infty"),
    ('·', "cdot"),
];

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
}

#[derive(Clone, Copy, PartialEq)]
pub enum Level {
    Base,
    Subscript,
    Superscript,
}

/// As in Pandoc, maths has no space just inside its dollars, and no digit just after them.
pub fn pieces(text: &str) -> Vec<Piece<'_>> {
    let (mut pieces, mut taken) = (Vec::new(), 0);
    let dollars: Vec<usize> = text.match_indices('$').map(|(at, _)| at).collect();
    for pair in dollars.windows(2) {
        let (source, after) = (&text[pair[0] + 1..pair[1]], &text[pair[1] + 1..]);
        let is_set_off = source.trim() == source && !after.starts_with(|next: char| next.is_ascii_digit());
        if let Some(glyphs) = parse(source).filter(|glyphs| pair[0] >= taken && is_set_off && !glyphs.is_empty()) {
            pieces.extend([Piece::Text(&text[taken..pair[0]]), Piece::Maths { source, glyphs }]);
            taken = pair[1] + 1;
        }
    }
    pieces.push(Piece::Text(&text[taken..]));
    pieces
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
        for character in word.chars() {
            glyphs.push(Glyph { character: allowed(character)?, level, is_italic: false });
        }
        return Some(rest);
    }
    let (character, rest) = match text.strip_prefix('\\') {
        Some(command) => {
            let (name, rest) = command.split_at(command.bytes().take_while(u8::is_ascii_alphabetic).count());
            (GREEK.iter().chain(&SYMBOLS).find(|(_, known)| *known == name)?.0, rest)
        }
        None => text.chars().next().and_then(|first| Some((allowed(first)?, &text[first.len_utf8()..])))?,
    };
    glyphs.push(Glyph { character, level, is_italic: character.is_ascii_alphabetic() || character.is_lowercase() });
    Some(rest)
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
    alike.map(|stretch| (stretch[0], stretch.iter().map(|glyph| glyph.character).collect()))
}

/// With its dollars.
pub fn to_latex(glyphs: &[Glyph]) -> String {
    let (mut latex, mut before) = (String::new(), Level::Base);
    for stretch in glyphs.chunk_by(|a, b| a.level == b.level) {
        let text: String = stretches(stretch).map(|(first, text)| stretch_to_latex(first, &text)).collect();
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

fn stretch_to_latex(first: Glyph, text: &str) -> String {
    let latex: String = text.chars().map(character_to_latex).collect();
    let is_word = !first.is_italic && text.contains(|character: char| character.is_ascii_alphabetic());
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
