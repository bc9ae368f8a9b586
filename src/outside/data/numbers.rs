//! Numbers with a decimal point or a decimal comma. A file uses one of the two throughout.

use anyhow::{Result, bail};

const BLANKS: [&str; 10] = ["", "-", "–", "—", "na", "n/a", "#n/a", "nan", "null", "none"];

/// The file's decimal mark, if it shows one.
#[derive(Clone, Copy)]
pub struct Notation(Option<char>);

pub fn is_blank(cell: &str) -> bool {
    BLANKS.iter().any(|blank| blank.eq_ignore_ascii_case(cell))
}

impl Notation {
    /// `cells` are those of the numeric columns, each with its place.
    pub fn of<'a>(cells: impl Iterator<Item = (&'a str, &'a str)>, delimiter: Option<u8>) -> Result<Self> {
        let (mut first, mut has_comma, mut has_point) = (None, false, false);
        for (place, cell) in cells {
            let mark = match ['.', ','].map(|mark| parse(cell, mark)) {
                [Some(_), None] => '.',
                [None, Some(_)] => ',',
                [Some(_), Some(_)] => {
                    (has_comma, has_point) = (has_comma || cell.contains(','), has_point || cell.contains('.'));
                    continue;
                }
                [None, None] => continue,
            };
            let (first_mark, first_place, first_cell) = *first.get_or_insert((mark, place, cell));
            if mark != first_mark {
                bail!("{place} has `{cell}` and {first_place} has `{first_cell}`; use one decimal mark throughout");
            }
        }
        // Spreadsheets put semicolons between cells where the comma is the decimal mark.
        let usual = if has_comma { (delimiter == Some(b';') && !has_point).then_some(',') } else { Some('.') };
        Ok(Self(first.map(|(mark, ..)| mark).or(usual)))
    }

    /// `None` if the cell is no number.
    pub fn read(self, cell: &str) -> Result<Option<f64>> {
        match (self.0, parse(cell, '.'), parse(cell, ',')) {
            (Some(mark), ..) => Ok(parse(cell, mark)),
            (None, Some(point), Some(comma)) if point != comma => {
                bail!("`{cell}` may be {point} or {comma}; write one of those")
            }
            (None, point, _) => Ok(point),
        }
    }
}

fn are_thousands(groups: &[&str]) -> bool {
    let first = groups[0].trim_start_matches(['-', '+']);
    let is_three_digits = |group: &&str| group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit());
    (1..=3).contains(&first.len()) && !first.starts_with('0') && groups[1..].iter().all(is_three_digits)
}

/// With `mark` before the decimals. Thousands may be set off by the other mark, a space or an apostrophe.
fn parse(cell: &str, mark: char) -> Option<f64> {
    let cell = cell.replace('−', "-");
    let (whole, decimals) = cell.split_once(mark).unwrap_or((&cell, ""));
    let groups: Vec<&str> = whole.split(['.', ',', ' ', '\u{202f}', '\'', '’']).collect();
    if groups.len() > 1 && !are_thousands(&groups) {
        return None;
    }
    let point = if cell.contains(mark) { "." } else { "" };
    let number: f64 = format!("{}{point}{decimals}", groups.concat()).parse().ok()?;
    // Adding zero turns −0 into 0.
    number.is_finite().then_some(number + 0.0)
}
