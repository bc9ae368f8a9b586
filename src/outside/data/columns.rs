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
            let last = meanings.unused.iter().rfind(|&&position| !table.headings()[position].is_empty());
            let hint = last.and_then(|&position| declared.column(Place::Nowhere, &table.name_of(position)).err());
            let hint = hint.map_or(String::new(), |hint| format!(": {hint}"));
            bail!("{} names no metric{hint}", table.place_of_header());
        }
        Ok(meanings)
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
    let mut look = |_, cells: &[Cell]| {
        let text = cells[0].to_text();
        let label = match text.replace(',', ".").parse::<f64>() {
            Ok(number) => label_of_number(number),
            Err(_) => label_of_text(&text),
        };
        found.extend(values.get(&label));
        Ok(())
    };
    // A column of a type that cannot be read holds no such values.
    table.visit(&[position], &mut look).is_ok() && found.len() > 1
}

fn first_word(name: &str) -> String {
    name.chars().take_while(|next| next.is_alphabetic()).flat_map(char::to_lowercase).collect()
}
