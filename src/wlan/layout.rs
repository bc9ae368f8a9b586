//! Where the nodes stand, and which stations form a cell with which AP.
//!
//! The first AP is node 0. The stations follow, through the cells in order, and then the further APs.

use super::{Metres, Param, Role, Scenario};
use std::collections::BTreeSet;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Range;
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

impl Scenario {
    pub fn has_layout(&self) -> bool {
        self.layout != Layout::None
    }

    /// Whether its powers differ from run to run.
    pub fn has_random_placement(&self) -> bool {
        self.layout == Layout::Disc || self.shadowing.0 > 0.0
    }

    pub fn cell_count(&self) -> usize {
        match &self.layout {
            Layout::None => 1,
            Layout::Disc | Layout::Ring => self.cells as usize,
            Layout::Written(cells) => cells.0.len(),
        }
    }

    /// Whether `nodes` is the count of only some of its cells.
    pub fn has_unequal_cells(&self) -> bool {
        matches!(self.layout, Layout::Written(_)) && self.node_count() != self.cell_count() * self.nodes as usize
    }

    /// In all cells.
    pub fn stations(&self) -> usize {
        match &self.layout {
            Layout::Written(cells) => cells.0.iter().map(|cell| cell.stations.len()).sum(),
            _ => self.cell_count() * (self.nodes as usize - 1),
        }
    }

    /// The stations and APs of all cells.
    pub fn node_count(&self) -> usize {
        self.stations() + self.cell_count()
    }

    /// The stations of each cell, counting from 0.
    pub fn stations_by_cell(&self) -> impl Iterator<Item = Range<usize>> {
        let mut end = 0;
        (0..self.cell_count()).map(move |cell| {
            let start = end;
            end += self.stations_in(cell);
            start..end
        })
    }

    fn stations_in(&self, cell: usize) -> usize {
        match &self.layout {
            Layout::Written(cells) => cells.0[cell].stations.len(),
            _ => self.nodes as usize - 1,
        }
    }

    /// A station's cell, and its place among the stations of that. All three count from 0.
    pub fn cell_of(&self, station: usize) -> (usize, usize) {
        if !matches!(self.layout, Layout::Written(_)) {
            let size = self.nodes as usize - 1;
            return (station / size, station % size);
        }
        for (cell, stations) in self.stations_by_cell().enumerate() {
            if stations.contains(&station) {
                return (cell, station - stations.start);
            }
        }
        (0, station)
    }

    /// The number of a cell's AP among the nodes.
    pub fn node_of_ap(&self, cell: usize) -> usize {
        if cell == 0 { 0 } else { self.stations() + cell }
    }

    /// The role of each node.
    pub fn roles_by_node(&self) -> Vec<Role> {
        self.roles().chain(std::iter::repeat_n(Role::Ap, self.cell_count() - 1)).collect()
    }

    /// Unless they are written out, APs stand on a square grid that fills row by row.
    pub fn position_of_ap(&self, cell: usize) -> Position {
        if let Layout::Written(cells) = &self.layout {
            return cells.0[cell].ap;
        }
        let (row, column) = self.place_in_grid(cell);
        Position { x: column as f64 * self.cell_spacing.0, y: row as f64 * self.cell_spacing.0 }
    }

    /// The row and column.
    fn place_in_grid(&self, cell: usize) -> (usize, usize) {
        let side = (self.cell_count() - 1).isqrt() + 1;
        (cell / side, cell % side)
    }

    /// On a grid, each row begins half of the channels further on, which keeps equal ones apart.
    pub fn channel_of(&self, cell: usize) -> u32 {
        if let Layout::Written(cells) = &self.layout {
            return cells.0[cell].channel;
        }
        let (row, column) = self.place_in_grid(cell);
        Cell::USUAL_CHANNEL + (column as u32 + row as u32 * (self.channels / 2)) % self.channels
    }

    /// Whether any two cells share a channel.
    pub fn has_neighbours(&self) -> bool {
        self.channels_in_use().len() < self.cell_count()
    }

    pub fn channels_in_use(&self) -> BTreeSet<u32> {
        (0..self.cell_count()).map(|cell| self.channel_of(cell)).collect()
    }

    /// A written-out layout gives `cells`, and `nodes` as those of its largest cell, unless the spec has set them.
    pub(super) fn apply_layout(&mut self, is_set: impl Fn(Param) -> bool) {
        let Layout::Written(cells) = &self.layout else { return };
        if !is_set(Param::Cells) {
            self.cells = cells.0.len() as u32;
        }
        if !is_set(Param::Nodes) {
            self.nodes = cells.most_nodes();
        }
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
