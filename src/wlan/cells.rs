//! A scenario's cells: their stations, places and channels.
//!
//! The first AP is node 0. The stations follow, through the cells in order, and then the further APs.

use super::layout::{Cell, Layout, Position};
use super::options::Role;
use super::parameters::{Param, Scenario};
use std::collections::BTreeSet;
use std::ops::Range;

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
