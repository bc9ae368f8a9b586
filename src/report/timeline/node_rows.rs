//! A row for each node, over an axis of time.

use super::boxes::{Cuts, Feature, TOOTH_LENGTH, name_of};
use crate::report::canvas::{Align, Canvas, Drawn, GREY, INK, NORMAL, SMALL, stroke, text_width};
use crate::report::plot::Axis;
use crate::spec::Scale;
use crate::tabular::counted;
use crate::wlan::{Microseconds, Picoseconds, Scenario, Transmission};
use plotters::coord::ranged1d::Ranged;
use std::collections::BTreeSet;
use std::ops::Range;

pub const TIME_TITLE: &str = "Time after the warm-up (µs)";

const LEAST_LEFT: i32 = 680;
const NAME_GAP: i32 = 40;
const RIGHT_MARGIN: i32 = 200;
const TOP: i32 = 40;
const USUAL_ROW_HEIGHT: i32 = 230;
const LEAST_ROW_HEIGHT: i32 = 150;
/// Of the time axis, with its title.
const AXIS_HEIGHT: i32 = 390;
/// In a larger network, only the nodes that take part get a row.
const MOST_IDLE_ROWS: u32 = 6;
/// These fill a page.
const MOST_ROWS: usize = 32;

pub struct NodeRows<'a> {
    scenario: &'a Scenario,
    /// From the top: each AP, with its stations below it.
    pub nodes: Vec<u32>,
    /// How many nodes send, and have no row.
    pub left_out: usize,
    /// In microseconds.
    pub time: Axis,
    left: i32,
    right: i32,
    row_height: i32,
}

impl<'a> NodeRows<'a> {
    pub fn new(scenario: &'a Scenario, shown: &[Transmission], span: &Range<f64>, width: i32) -> Self {
        let mut nodes = nodes_to_show(scenario, shown);
        let left_out = nodes.len().saturating_sub(MOST_ROWS);
        nodes.truncate(MOST_ROWS);
        let width_of_name = |&node: &u32| text_width(&name_of_node(scenario, node), SMALL);
        let widest_name = nodes.iter().map(width_of_name).max().unwrap_or(0);
        let left = LEAST_LEFT.max(widest_name + NAME_GAP + TOOTH_LENGTH + 10);
        let right = width - RIGHT_MARGIN;
        let mut time = Axis::around(&[span.start, span.end], Scale::Linear, false, 0.0);
        time.thin_out(450, right - left);
        Self { scenario, nodes, left_out, time, left, right, row_height: USUAL_ROW_HEIGHT }
    }

    /// With the axis.
    pub fn height(&self) -> i32 {
        self.bottom() + AXIS_HEIGHT
    }

    /// Comes as near to `height` as rows with room for their names can.
    pub fn stretch_to(&mut self, height: i32) {
        self.row_height = ((height - TOP - AXIS_HEIGHT) / self.rows()).max(LEAST_ROW_HEIGHT);
    }

    pub fn name_of(&self, node: u32) -> String {
        name_of_node(self.scenario, node)
    }

    /// Those that are left out are counted in a row of their own.
    fn rows(&self) -> i32 {
        self.nodes.len() as i32 + i32::from(self.left_out > 0)
    }

    fn bottom(&self) -> i32 {
        TOP + self.row_height * self.rows()
    }

    fn box_height(&self) -> i32 {
        self.row_height * 18 / 25
    }

    fn baseline_of(&self, node: u32) -> i32 {
        let above = self.nodes.iter().take_while(|&&other| other != node).count();
        TOP + self.row_height * (above as i32 + 1) - 30
    }

    fn x_of(&self, microseconds: f64) -> i32 {
        self.time.map(&self.time.clamped_place(microseconds), (self.left, self.right))
    }

    fn x_at(&self, time: Picoseconds) -> i32 {
        self.x_of(Microseconds::from_picoseconds(time).0)
    }

    pub fn cuts_of(&self, sent: &Transmission) -> Cuts {
        self.cuts(sent.start..sent.end)
    }

    fn cuts(&self, part: Range<Picoseconds>) -> Cuts {
        let [start, end] = [part.start, part.end].map(|time| Microseconds::from_picoseconds(time).0);
        Cuts { left: start < self.time.range().start, right: end > self.time.range().end }
    }

    pub fn draw_axes(&self, canvas: &Canvas, shown: &[Transmission]) -> Drawn {
        let has_teeth = shown.iter().any(|sent| self.cuts_of(sent).left);
        let names_end = self.left - NAME_GAP - if has_teeth { TOOTH_LENGTH } else { 0 };
        for &node in &self.nodes {
            let y = self.baseline_of(node);
            canvas.line(&[(self.left, y), (self.right, y)], stroke(GREY, 6))?;
            canvas.text(&self.name_of(node), (names_end, y - self.box_height() / 2), SMALL, Align::Right, INK)?;
        }
        if self.left_out > 0 {
            let more = format!("and the frames of {}, not shown", counted(self.left_out, "more node"));
            canvas.text(&more, (self.left, self.bottom() - self.row_height / 2), SMALL, Align::Left, INK)?;
        }
        self.draw_time_axis(canvas)
    }

    fn draw_time_axis(&self, canvas: &Canvas) -> Drawn {
        let y = self.bottom() + 30;
        canvas.line(&[(self.left, y), (self.right, y)], stroke(INK, 8))?;
        for (place, label) in &self.time.ticks {
            let x = self.x_of(*place);
            canvas.line(&[(x, y), (x, y + 25)], stroke(INK, 8))?;
            canvas.text(label, (x, y + 100), SMALL, Align::Centre, INK)?;
        }
        canvas.text(TIME_TITLE, ((self.left + self.right) / 2, y + 245), NORMAL, Align::Centre, INK)
    }

    pub fn draw_frame(&self, canvas: &Canvas, sent: &Transmission) -> Drawn {
        let filled_until = sent.end.saturating_sub(sent.padding);
        let [left, padded_from, right] = [sent.start, filled_until, sent.end].map(|time| self.x_at(time));
        let bottom = self.baseline_of(sent.node);
        let top = bottom - self.box_height();
        // Where the padding starts out of view, one of the two parts is all that shows.
        let cuts = self.cuts(sent.start..filled_until);
        let padding_cuts = self.cuts(filled_until..sent.end);
        if !padding_cuts.left {
            Feature::Kind(sent.frame).draw(canvas, (left, top), (padded_from, bottom), cuts)?;
        }
        if (padded_from < right || padding_cuts != Cuts::NONE) && !cuts.right {
            Feature::Padding.draw(canvas, (padded_from, top), (right, bottom), padding_cuts)?;
        }
        Feature::Outcome(sent.outcome).draw(canvas, (left, top), (right, bottom), self.cuts_of(sent))?;
        match self.label_of(sent, padded_from - left) {
            Some(label) => {
                canvas.text(&label, (left.midpoint(padded_from), top.midpoint(bottom)), SMALL, Align::Centre, INK)
            }
            None => Ok(()),
        }
    }

    /// The longest one that fits in `room`.
    fn label_of(&self, sent: &Transmission, room: i32) -> Option<String> {
        let kind = name_of(sent.frame);
        let name = if sent.frames > 1 { format!("{kind} ×{}", sent.frames) } else { kind.to_owned() };
        let is_from_an_ap = place_of(self.scenario, sent.node).1.is_none();
        let addressed = is_from_an_ap.then(|| format!("{name} to {}", sent.to));
        let mut labels = addressed.into_iter().chain([name, kind.to_owned()]);
        labels.find(|label| text_width(label, SMALL) + 30 < room)
    }
}

/// From the top. Where there are too many, those that only listen are the first to go.
fn nodes_to_show(scenario: &Scenario, shown: &[Transmission]) -> Vec<u32> {
    let in_network = scenario.node_count() as u32;
    let mut nodes: BTreeSet<u32> = shown.iter().flat_map(|sent| [sent.node, sent.to]).collect();
    if in_network <= MOST_IDLE_ROWS {
        nodes.extend(0..in_network);
    }
    if nodes.len() > MOST_ROWS {
        nodes = shown.iter().map(|sent| sent.node).collect();
    }
    let mut nodes = Vec::from_iter(nodes);
    nodes.sort_by_key(|&node| place_of(scenario, node));
    nodes
}

fn name_of_node(scenario: &Scenario, node: u32) -> String {
    match place_of(scenario, node) {
        (_, Some(station)) => format!("Station {station}"),
        (_, None) if scenario.cell_count() == 1 => "AP".to_owned(),
        (cell, None) => format!("AP {}", cell + 1),
    }
}

/// A node's cell, and its number if it is a station.
fn place_of(scenario: &Scenario, node: u32) -> (usize, Option<u32>) {
    match node as usize {
        0 => (0, None),
        station if station <= scenario.stations() => (scenario.cell_of(station - 1).0, Some(node)),
        ap => (ap - scenario.stations(), None),
    }
}
