//! The other backends that read the same file. A row of theirs is no cause for a warning.

use super::index::Index;
use super::numbers::Notation;
use crate::backend::Backend;
use crate::plan::Points;
use crate::results::ForeignCell as Cell;
use crate::spec::Key;
use crate::wlan::Keyword;
use anyhow::Result;

pub struct Sharers<'a> {
    /// One for each backend.
    indices: Vec<Index<'a>>,
}

impl<'a> Sharers<'a> {
    pub fn new(plan: Points<'a>, backends: &[Backend], keys: &[Key]) -> Self {
        let mut indices = Vec::new();
        for &backend in backends {
            // An error is reported when that backend reads the file.
            if let Ok(index) = Index::new(plan, backend, keys) {
                indices.push(index);
            }
        }
        Self { indices }
    }

    /// Whether a cell of the column `backend` names one of them.
    pub fn include(&self, name: &str) -> bool {
        self.indices.iter().any(|index| name.eq_ignore_ascii_case(index.backend.word()))
    }

    /// Whether one of them has a point with these cells for the keys.
    pub fn have_point(&mut self, cells: &[Cell], notation: Notation) -> Result<bool> {
        for index in &mut self.indices {
            if index.find(cells, notation)?.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
