//! LaTeX tables that need only the booktabs package.

use super::maths::{self, Piece, command_of};
use super::{Cell, Grid};

/// Longer text gets a paragraph column.
const LONGEST_UNWRAPPED: usize = 45;
const MOST_ROWS_PER_PART: usize = 25;

fn escape(text: &str) -> String {
    let write = |piece| match piece {
        Piece::Text(text) => escape_text(text),
        Piece::Maths { glyphs, .. } => maths::to_latex(&glyphs),
    };
    maths::pieces(text).into_iter().map(write).collect()
}

/// A cell's numbers, with powers of ten in place of exponents.
fn numbers(text: &str) -> String {
    let write = |word: &str| match word.split_once('e').filter(|_| word.parse::<f64>().is_ok()) {
        Some((mantissa, power)) => format!(r"${mantissa}\times10^{{{power}}}$"),
        None => escape_text(&word.replace('-', "−")),
    };
    text.split(' ').map(write).collect::<Vec<_>>().join(" ")
}

fn escape_text(text: &str) -> String {
    let escape_character = |character: char| match character {
        '\\' => r"\textbackslash{}".to_owned(),
        '~' => r"\textasciitilde{}".to_owned(),
        '^' => r"\textasciicircum{}".to_owned(),
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!(r"\{character}"),
        '<' | '>' | '|' => format!("${character}$"),
        '−' => "$-$".to_owned(),
        // At the start of a row these would be read as part of the `\\` or rule before it.
        '[' | ']' | '*' => format!("{{{character}}}"),
        ' '..='~' | '–' | '—' | '‘' | '’' | '“' | '”' | '…' | '°' => character.to_string(),
        'À'..='ÿ' if character.is_alphabetic() && !"ÐðÞþ".contains(character) => character.to_string(),
        _ => match command_of(character) {
            Some(command) => format!(r"$\{command}$"),
            // pdfLaTeX stops at a character that it lacks, so it gets the code point instead.
            None => format!(r"{{\ifdefined\Umathchar {character}\else[U+{:04X}]\fi}}", character as u32),
        },
    };
    text.chars().map(escape_character).collect()
}

impl Grid {
    pub fn to_latex(&self) -> String {
        let alignment = |column: usize| match self
            .rows
            .iter()
            .any(|row| row[column].as_str().chars().count() > LONGEST_UNWRAPPED)
        {
            true => r"p{0.25\linewidth}",
            false if self.is_numeric(column) => "r",
            false => "l",
        };
        let cell = |cell: &Cell| match cell {
            Cell::Number(number) => numbers(number),
            other => escape(other.as_str()),
        };
        let line = |cells: Vec<String>| format!("{} \\\\\n", cells.join(" & "));
        let columns: String = (0..self.headings.len()).map(alignment).collect();
        let head =
            format!("\\toprule\n{}\\midrule\n", line(self.headings.iter().map(|heading| escape(heading)).collect()));
        let part = |rows: &[Vec<Cell>]| {
            let body: String = rows.iter().map(|row| line(row.iter().map(cell).collect())).collect();
            format!("\\begin{{tabular}}{{{columns}}}\n{head}{body}\\bottomrule\n\\end{{tabular}}\n")
        };
        // A tabular cannot break across pages, so a long table comes in parts.
        let parts = self.rows.chunks(MOST_ROWS_PER_PART).map(part);
        match self.caption.as_deref().map(escape) {
            Some(caption) if self.rows.len() <= MOST_ROWS_PER_PART => {
                format!(
                    "\\begin{{table}}\n\\centering\n\\caption{{{caption}}}\n{}\\end{{table}}\n",
                    parts.collect::<String>()
                )
            }
            caption => caption
                .map(|caption| caption + "\n")
                .into_iter()
                .chain(parts)
                .collect::<Vec<_>>()
                .join("\n\\medskip\\noindent\n"),
        }
    }
}
