//! The cells of numeric columns. A file uses a decimal point or a decimal comma throughout.

use super::places::Place;
use crate::results::ForeignCell as Cell;
use crate::wlan::Metric;
use anyhow::{Result, bail};

const BLANKS: [&str; 11] = ["", "-", "–", "—", "na", "n/a", "#n/a", "<na>", "nan", "null", "none"];
/// What C, Windows and a German spreadsheet write for the result of 0/0 or a failed look-up.
const FAILURES: [&str; 8] = ["-nan", "+nan", "nan(ind)", "-nan(ind)", "1.#ind", "-1.#ind", "1.#qnan", "#nv"];
const INFINITIES: [&str; 4] = ["inf", "infinity", "∞", "1.#inf"];
const SEPARATORS: [char; 6] = ['.', ',', ' ', '\u{202f}', '\'', '’'];

/// What a metric's cell holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Reading {
    Number(f64),
    Blank,
    /// The trace of a calculation that failed.
    Failed,
}

/// The file's decimal mark, if it shows one.
#[derive(Clone, Copy)]
pub struct Notation(Option<char>);

/// What the cells so far show of the decimal mark.
#[derive(Default)]
pub struct Marks {
    /// The first cell that can be read in one way only, with its mark and place.
    first: Option<(char, Place, String)>,
    /// These two are of cells such as `1,200`, which can be read in both ways.
    has_comma: bool,
    has_point: bool,
}

fn is_one_of(words: &[&str], cell: &str) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

/// Spreadsheets write errors as `#DIV/0!`, `#NAME?` or `Err:502`, in the user's language.
fn is_failure(cell: &str) -> bool {
    let is_shouted = !cell.contains(|next: char| next.is_lowercase() || next.is_whitespace());
    is_one_of(&FAILURES, cell)
        || cell.starts_with("Err:")
        || (cell.starts_with('#') && cell.ends_with(['!', '?']) && is_shouted)
}

pub fn is_null(cell: &str) -> bool {
    is_one_of(&BLANKS, cell) || is_failure(cell)
}

/// In either notation.
pub fn is_number(cell: &str) -> bool {
    let cell = without_percent(cell).unwrap_or(cell);
    parse(cell, '.').or_else(|| parse(cell, ',')).is_some()
}

pub fn without_percent(cell: &str) -> Option<&str> {
    cell.strip_suffix('%').map(str::trim_end)
}

pub fn reading(metric: Metric, cell: &Cell, notation: Notation) -> Result<Reading> {
    match cell {
        Cell::Number(number) | Cell::Half(number) if number.is_nan() => Ok(Reading::Blank),
        // Adding zero turns −0 into 0.
        Cell::Number(number) | Cell::Half(number) if number.is_finite() => Ok(Reading::Number(number + 0.0)),
        _ => reading_of_text(metric, &cell.to_text(), notation),
    }
}

fn reading_of_text(metric: Metric, cell: &str, notation: Notation) -> Result<Reading> {
    let number = match without_percent(cell) {
        Some(percent) if metric.is_probability() => notation.read_hundredths(percent)?,
        Some(percent) if metric.info().unit == "%" => notation.read(percent)?,
        _ => notation.read(cell)?,
    };
    match number {
        Some(number) => Ok(Reading::Number(number)),
        None if is_one_of(&BLANKS, cell) => Ok(Reading::Blank),
        None if is_failure(cell) => Ok(Reading::Failed),
        None => bail!("`{metric}` is `{}`, {}", cell.escape_debug(), why_no_number(metric, cell)),
    }
}

fn why_no_number(metric: Metric, cell: &str) -> String {
    let unit = metric.info().unit;
    if is_one_of(&INFINITIES, cell.trim_start_matches(['+', '-', '−'])) {
        "which is infinite, and so has no mean; empty the cell to leave it out".to_owned()
    } else if without_percent(cell).is_some_and(is_number) {
        "and this metric is neither a probability nor in percent; write the number that is meant".to_owned()
    } else if cell.contains(|next: char| next.is_numeric() && !next.is_ascii()) {
        "and not a number; write it with the plain digits 0 to 9".to_owned()
    } else if !unit.is_empty() && cell.contains(|next: char| next.is_ascii_digit()) {
        format!("and not a number; write the number alone, in {unit}")
    } else {
        "and not a number; a value that is missing must be empty or `NA`".to_owned()
    }
}

impl Marks {
    pub fn see(&mut self, place: Place, cell: &str) -> Result<()> {
        if !cell.contains(['.', ',']) {
            return Ok(());
        }
        let number = without_percent(cell).unwrap_or(cell);
        let mark = match (parse(number, '.'), parse(number, ',')) {
            (Some(_), None) => '.',
            (None, Some(_)) => ',',
            (Some(_), Some(_)) => {
                self.has_comma |= cell.contains(',');
                self.has_point |= cell.contains('.');
                return Ok(());
            }
            (None, None) => return Ok(()),
        };
        let (first_mark, first_place, first_cell) = self.first.get_or_insert_with(|| (mark, place, cell.to_owned()));
        if mark != *first_mark {
            bail!("{place} has `{cell}` and {first_place} has `{first_cell}`; use one decimal mark throughout");
        }
        Ok(())
    }

    pub fn notation(self, suggests_decimal_commas: bool) -> Notation {
        let mark = match self.first {
            Some((mark, ..)) => Some(mark),
            None if !self.has_comma => Some('.'),
            None if suggests_decimal_commas && !self.has_point => Some(','),
            None => None,
        };
        Notation(mark)
    }
}

impl Notation {
    pub const DECIMAL_POINT: Self = Self(Some('.'));

    /// `None` if the cell is no number.
    pub fn read(self, cell: &str) -> Result<Option<f64>> {
        if let Some(mark) = self.0 {
            return Ok(parse(cell, mark));
        }
        match (parse(cell, '.'), parse(cell, ',')) {
            (Some(point), Some(comma)) if point != comma => {
                bail!("`{cell}` may be {point} or {comma}; write one of those")
            }
            (point, _) => Ok(point),
        }
    }

    /// Moves the decimal point, since a division would not make 0.7% the same number as 0.007.
    pub fn read_hundredths(self, cell: &str) -> Result<Option<f64>> {
        Ok(self.read(cell)?.and_then(|percent| format!("{percent}e-2").parse().ok()))
    }
}

/// With `mark` before the decimals. Thousands may be set off by the other mark, a space or an apostrophe.
fn parse(cell: &str, mark: char) -> Option<f64> {
    let number: f64 = match cell.parse() {
        Ok(plain) if mark == '.' || !cell.contains('.') => plain,
        _ => plainly_spelt(cell, mark)?.parse().ok()?,
    };
    // Adding zero turns −0 into 0.
    number.is_finite().then_some(number + 0.0)
}

fn plainly_spelt(cell: &str, mark: char) -> Option<String> {
    let (whole, decimals) = cell.split_once(mark).unwrap_or((cell, ""));
    if whole.contains(SEPARATORS) && !has_thousands(whole) {
        return None;
    }
    let point = if cell.contains(mark) { "." } else { "" };
    Some(format!("{}{point}{decimals}", whole.replace(SEPARATORS, "")).replace('−', "-"))
}

fn has_thousands(whole: &str) -> bool {
    let mut groups = whole.trim_start_matches(['-', '−', '+']).split(SEPARATORS);
    groups.next().is_some_and(|first| (1..=3).contains(&first.len()) && !first.starts_with('0'))
        && groups.all(|group| group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit()))
}
