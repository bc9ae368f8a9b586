//! Where the nodes stand, and which stations form a cell with which AP.

use super::units::Metres;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

pub const MOST_CHANNELS: u32 = 255;

#[derive(Clone, Debug, PartialEq)]
pub enum Layout {
    /// One cell with no positions, in which all audible signals are equally strong.
    None,
    /// Stations anywhere within `radius_m` of their AP, drawn for each run.
    Disc,
    /// Stations evenly spaced, at `radius_m` from their AP.
    Ring,
    Written(Cells),
}

/// Never empty, and each has a station.
#[derive(Clone, Debug, PartialEq, Hash)]
pub struct Cells(pub Arc<[Cell]>);

#[derive(Clone, Debug, PartialEq, Hash)]
pub struct Cell {
    pub ap: Position,
    pub stations: Vec<Position>,
    pub channel: u32,
}

impl Cell {
    pub const USUAL_CHANNEL: u32 = 1;
}

/// In metres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Position {
    pub x: f64,
    pub y: f64,
}

impl Layout {
    pub const WORDS: [&str; 3] = ["none", "disc", "ring"];
}

impl Position {
    pub fn distance_squared(self, other: Self) -> f64 {
        let (across, along) = (self.x - other.x, self.y - other.y);
        across * across + along * along
    }

    pub fn distance(self, other: Self) -> Metres {
        Metres(self.distance_squared(other).sqrt())
    }
}

impl Cells {
    /// Of the largest cell, with its AP.
    pub fn most_nodes(&self) -> u32 {
        1 + self.0.iter().map(|cell| cell.stations.len() as u32).max().unwrap_or(0)
    }
}

impl Hash for Position {
    fn hash<H: Hasher>(&self, state: &mut H) {
        [self.x.to_bits(), self.y.to_bits()].hash(state);
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}, {}]", self.x, self.y)
    }
}

/// Spelt as in a spec.
impl fmt::Display for Cells {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut cells = Vec::new();
        for cell in self.0.iter() {
            let stations: Vec<String> = cell.stations.iter().map(Position::to_string).collect();
            let channel = if cell.channel == Cell::USUAL_CHANNEL {
                String::new()
            } else {
                format!(", channel: {}", cell.channel)
            };
            cells.push(format!("{{ap: {}, stations: [{}]{channel}}}", cell.ap, stations.join(", ")));
        }
        write!(f, "{{cells: [{}]}}", cells.join(", "))
    }
}
