//! GitHub-flavoured Markdown.

use super::maths::{self, Piece};
use super::{Cell, Grid};

pub fn escape_markdown(text: &str) -> String {
    maths::pieces(text).into_iter().map(escape_piece).collect()
}

fn escape_piece(piece: Piece) -> String {
    match piece {
        Piece::Text(text) => escape_text(text),
        Piece::Maths { terms, .. } => {
            maths::to_latex(&terms).replace('|', r"\vert{}").replace('<', r"\lt{}").replace('[', r"\lbrack{}")
        }
    }
}

fn escape_text(text: &str) -> String {
    let characters: Vec<char> = text.chars().collect();
    let is_word = |index: Option<usize>| {
        index.and_then(|index| characters.get(index)).is_some_and(|character| character.is_alphanumeric())
    };
    let mut escaped = String::new();
    for (index, &character) in characters.iter().enumerate() {
        match character {
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            // Inside a word, as in `cw_min`, an underscore is no emphasis.
            '_' if is_word(index.checked_sub(1)) && is_word(Some(index + 1)) => escaped.push('_'),
            '\\' | '|' | '*' | '_' | '`' | '[' | ']' | '~' | '$' | '#' => escaped.extend(['\\', character]),
            _ => escaped.push(character),
        }
    }
    escaped
}

impl Grid {
    pub fn to_markdown(&self) -> String {
        let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
        let mut text =
            self.caption.as_ref().map_or(String::new(), |caption| format!("**{}**\n\n", escape_markdown(caption)));
        text += &line(self.headings.iter().map(|heading| escape_markdown(heading)).collect());
        text += &line(
            (0..self.headings.len())
                .map(|column| if self.is_numeric(column) { "---:" } else { "---" }.to_owned())
                .collect(),
        );
        text.extend(self.rows.iter().map(|row| line(row.iter().map(Cell::as_str).map(escape_markdown).collect())));
        text
    }
}
