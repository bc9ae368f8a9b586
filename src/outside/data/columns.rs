//! What the columns of a data file mean.

use super::table::Table;
use super::vocabulary::{ROW_NAME, Vocabulary, label_of_number, label_of_text};
use crate::results::ForeignCell as Cell;
use crate::spec::{Column, Declared, Key, Place};
use crate::wlan::{Keyword, Metric, Param};
use anyhow::{Result, bail, ensure};
use std::collections::HashSet;

/// They only count rows, and are passed over in silence.
const COUNTERS: [&str; 4] = ["run", "seed", ROW_NAME, "__index_level_0__"];

/// The columns of a table, each by its position.
#[derive(Default)]
pub struct Meanings {
    pub keys: Vec<(usize, Key)>,
    pub metrics: Vec<(usize, Metric)>,
    /// The column `backend`, which says what made a row.
    pub source: Option<usize>,
    pub unused: Vec<usize>,
}

impl Meanings {
    pub fn of(table: &Table, vocabulary: &Vocabulary, declared: &Declared) -> Result<Self> {
        let (mut meanings, mut seen) = (Self::default(), Vec::new());
        for (position, heading) in table.headings().iter().enumerate() {
            let column = vocabulary.meaning(heading);
            if let Some(column) = column {
                ensure!(!seen.contains(&column), "{} has two columns `{}`", table.place_of_header(), column.name());
                seen.push(column);
            }
            match column {
                Some(Column::Key(Key::Backend)) => meanings.source = Some(position),
                Some(Column::Key(key)) => meanings.keys.push((position, key)),
                Some(Column::Metric(metric)) => meanings.metrics.push((position, metric)),
                None if COUNTERS.iter().any(|name| name.eq_ignore_ascii_case(heading)) => {}
                None => meanings.unused.push(position),
            }
        }
        if meanings.metrics.is_empty() {
            bail!("{} names no metric{}", table.place_of_header(), meanings.hint_at_a_metric(table, declared));
        }
        Ok(meanings)
    }

    /// The last unused column may be a misspelt metric.
    fn hint_at_a_metric(&self, table: &Table, declared: &Declared) -> String {
        let Some(&last) = self.unused.iter().rfind(|&&position| !table.headings()[position].is_empty()) else {
            return String::new();
        };
        match declared.column(Place::Nowhere, &table.name_of(last)) {
            Ok(_) => String::new(),
            Err(hint) => format!(": {hint}"),
        }
    }

    pub fn keys(&self) -> Vec<Key> {
        self.keys.iter().map(|&(_, key)| key).collect()
    }

    /// Of the keys, then the metrics, and then the source if there is one.
    pub fn positions(&self) -> Vec<usize> {
        let mut positions: Vec<usize> = self.keys.iter().map(|&(position, _)| position).collect();
        positions.extend(self.metrics.iter().map(|&(position, _)| position));
        positions.extend(self.source);
        positions
    }
}

/// Whether an unused column looks like `param`: by its name, or because it holds two of the labels in `values`.
pub fn may_hold(table: &Table, position: usize, param: Param, values: &HashSet<String>) -> bool {
    let [heading, name] = [&table.headings()[position], param.word()].map(first_word);
    if heading.len() > 2 && name.len() > 2 && (heading.starts_with(&name) || name.starts_with(&heading)) {
        return true;
    }
    let mut found = HashSet::new();
    let outcome = table.visit(&[position], &mut |_, cells| {
        found.extend(values.get(&label_of_cell(&cells[0])));
        Ok(())
    });
    // A column of a type that cannot be read holds no such values.
    outcome.is_ok() && found.len() > 1
}

fn label_of_cell(cell: &Cell) -> String {
    let text = cell.to_text();
    match text.replace(',', ".").parse() {
        Ok(number) => label_of_number(number),
        Err(_) => label_of_text(&text),
    }
}

fn first_word(name: &str) -> String {
    name.chars().take_while(|next| next.is_alphabetic()).flat_map(char::to_lowercase).collect()
}
