//! LaTeX tables that need only the booktabs package.

use super::maths::{self, Piece, command_of};
use super::{Cell, Grid};

/// Longer text gets a paragraph column.
const LONGEST_UNWRAPPED: usize = 45;
const MOST_ROWS_PER_PART: usize = 25;

fn escape(text: &str) -> String {
    let write = |piece| match piece {
        Piece::Text(text) => escape_text(text),
        Piece::Maths { terms, .. } => maths::to_latex(&terms),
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
    text.chars().map(escape_character).collect()
}

fn escape_character(character: char) -> String {
    match character {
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
    }
}

fn escape_cell(cell: &Cell) -> String {
    match cell {
        Cell::Number(number) => numbers(number),
        other => escape(other.as_str()),
    }
}

fn line(cells: impl Iterator<Item = String>) -> String {
    format!("{} \\\\\n", cells.collect::<Vec<_>>().join(" & "))
}

impl Grid {
    pub fn to_latex(&self) -> String {
        let columns: String = (0..self.headings.len()).map(|column| self.latex_alignment(column)).collect();
        // A tabular cannot break across pages, so a long table comes in parts.
        let mut parts: Vec<String> =
            self.rows.chunks(MOST_ROWS_PER_PART).map(|rows| self.tabular(&columns, rows)).collect();
        if let Some(caption) = self.caption.as_deref().map(escape) {
            if parts.len() <= 1 {
                return format!(
                    "\\begin{{table}}\n\\centering\n\\caption{{{caption}}}\n{}\\end{{table}}\n",
                    parts.concat()
                );
            }
            parts.insert(0, caption + "\n");
        }
        parts.join("\n\\medskip\\noindent\n")
    }

    fn latex_alignment(&self, column: usize) -> &'static str {
        if self.rows.iter().any(|row| row[column].as_str().chars().count() > LONGEST_UNWRAPPED) {
            r"p{0.25\linewidth}"
        } else if self.is_numeric(column) {
            "r"
        } else {
            "l"
        }
    }

    fn tabular(&self, columns: &str, rows: &[Vec<Cell>]) -> String {
        let head = line(self.headings.iter().map(|heading| escape(heading)));
        let body: String = rows.iter().map(|row| line(row.iter().map(escape_cell))).collect();
        format!("\\begin{{tabular}}{{{columns}}}\n\\toprule\n{head}\\midrule\n{body}\\bottomrule\n\\end{{tabular}}\n")
    }
}
