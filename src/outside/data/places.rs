//! Where in a data file something is.

use crate::results::ForeignCell as Cell;
use anyhow::Result;
use std::fmt;

const MOST_NAMED: usize = 5;

/// Both count from 1.
#[derive(Clone, Copy)]
pub enum Place {
    /// Of a text file.
    Line(u64),
    /// Of a Parquet file.
    Row(u64),
}

/// Takes the wanted cells of the row at a place.
pub type Visitor<'a> = &'a mut dyn FnMut(Place, &[Cell]) -> Result<()>;

/// Any number of places, of which only the first few are remembered.
#[derive(Default)]
pub struct Places {
    pub count: usize,
    first: Vec<Place>,
}

impl Places {
    pub fn add(&mut self, place: Place) {
        self.count += 1;
        if self.first.len() < MOST_NAMED {
            self.first.push(place);
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(number) => write!(f, "line {number}"),
            Self::Row(number) => write!(f, "row {number}"),
        }
    }
}

impl fmt::Display for Places {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let named: Vec<String> = self.first.iter().map(Place::to_string).collect();
        write!(f, "{}{}", named.join(", "), if self.count > named.len() { ", …" } else { "" })
    }
}
