//! The first pass over a data file, which keeps none of its rows.

use super::columns::Meanings;
use super::numbers::{Marks, Notation};
use super::room::Room;
use super::table::Table;
use super::text::PassedOver;
use crate::backend::Backend;
use crate::results::ForeignCell as Cell;
use crate::spec::Key;
use crate::wlan::Keyword;
use anyhow::{Result, ensure};
use std::collections::HashSet;

pub struct Survey {
    pub rows: u64,
    pub notation: Notation,
    /// Whether the column `backend` names this backend in any row.
    pub names_this_backend: bool,
    /// The unused columns, but for those with neither a heading nor a cell.
    pub unused: Vec<String>,
    pub passed_over: PassedOver,
}

/// Why a column is looked at.
#[derive(Clone, Copy)]
enum Interest {
    /// For its decimal mark.
    Numbers,
    /// For the backends that it names.
    Source,
    /// For whether it holds anything.
    Unnamed,
}

impl Survey {
    pub fn of(table: &Table, meanings: &Meanings, backend: Backend, room: Room) -> Result<Self> {
        room.check(table.fewest_rows()?)?;
        let interests = interests(table, meanings);
        let positions: Vec<usize> = interests.iter().map(|&(position, _)| position).collect();
        let mut rows = 0;
        let mut marks = Marks::default();
        let mut names_this_backend = false;
        let mut filled = HashSet::new();
        let passed_over = table.visit(&positions, &mut |place, cells| {
            rows += 1;
            for (&(position, interest), cell) in interests.iter().zip(cells) {
                let Cell::Text(text) = cell else { continue };
                match interest {
                    Interest::Numbers => marks.see(place, text)?,
                    Interest::Source => names_this_backend |= text.eq_ignore_ascii_case(backend.word()),
                    Interest::Unnamed if text.is_empty() => {}
                    Interest::Unnamed => _ = filled.insert(position),
                }
            }
            room.check(rows)
        })?;
        ensure!(rows > 0, "it has no row below its header{passed_over}");

        let mut unused = Vec::new();
        for &position in &meanings.unused {
            if !is_unnamed(table, position) || filled.contains(&position) {
                unused.push(table.name_of(position));
            }
        }
        let notation = marks.notation(table.suggests_decimal_commas());
        Ok(Self { rows, notation, names_this_backend, unused, passed_over })
    }
}

/// A delimiter at the end of each line makes such a column.
fn is_unnamed(table: &Table, position: usize) -> bool {
    matches!(table, Table::Text(_)) && table.headings()[position].is_empty()
}

fn interests(table: &Table, meanings: &Meanings) -> Vec<(usize, Interest)> {
    let mut interests = Vec::new();
    for &(position, key) in &meanings.keys {
        if matches!(key, Key::Param(param) if param.info().kind.is_numeric()) {
            interests.push((position, Interest::Numbers));
        }
    }
    interests.extend(meanings.metrics.iter().map(|&(position, _)| (position, Interest::Numbers)));
    interests.extend(meanings.source.map(|position| (position, Interest::Source)));
    for &position in &meanings.unused {
        if is_unnamed(table, position) {
            interests.push((position, Interest::Unnamed));
        }
    }
    interests
}
