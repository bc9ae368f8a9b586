//! A layout that is written out.

use super::fields::{KeyInfo, Shape};
use super::hints::Expected;
use super::problem::{Outcome, Problem};
use super::yaml::{Content, Node};
use crate::wlan::{Cell, Cells, Kind, MOST_CHANNELS, Position};

pub const KEYS: &[KeyInfo] =
    &[KeyInfo("cells", Shape::List(&Shape::Section(CELL_KEYS)), "Each AP, with its stations.")];
const CELL_KEYS: &[KeyInfo] = &[
    KeyInfo("ap", Shape::Point, "`[x, y]` in metres."),
    KeyInfo("stations", Shape::List(&Shape::Point), "A list of `[x, y]` in metres."),
    KeyInfo("channel", Shape::Number, "Cells on different channels do not meet. It is 1 unless it is set."),
];

const FARTHEST_M: f64 = 1e6;
/// As many as `nodes` allows.
const MOST_STATIONS: usize = 2007;

pub fn read(node: &Node) -> Outcome<Cells> {
    let fields = node.fields(KEYS)?;
    fields.require("cells", "[{ap: [0, 0], stations: [[10, 0], [0, 20]]}]")?;
    Ok(Cells(fields.list("cells", read_cell)?.into()))
}

fn read_cell(node: &Node) -> Outcome<Cell> {
    let fields = node.fields(CELL_KEYS)?;
    let ap = read_position(fields.require("ap", "[0, 0]")?)?;
    let list = fields.require("stations", "[[10, 0], [0, 20]]").map_err(|problem| {
        Problem::new(problem.place, format!("{}, and a cell needs at least one station", problem.message))
            .help("give it one, as in `stations: [[10, 0]]`, or remove the cell")
    })?;
    if list.items().len() > MOST_STATIONS {
        return Err(Problem::new(list.place, format!("a cell has at most {MOST_STATIONS} stations")).help("split it"));
    }
    let channel = fields.optional("channel", read_channel)?.unwrap_or(Cell::USUAL_CHANNEL);
    Ok(Cell { ap, stations: fields.list("stations", read_position)?, channel })
}

fn read_channel(node: &Node) -> Outcome<u32> {
    let kind = Kind::Whole { min: 0, max: MOST_CHANNELS, or: &[] };
    let number = node.number_as(Expected::in_unit(""))?;
    if !kind.allows(number) {
        return Err(
            Problem::new(node.place, format!("`channel: {number}` is out of range")).help(format!("it is {kind}"))
        );
    }
    Ok(number as u32)
}

fn read_position(node: &Node) -> Outcome<Position> {
    let (Content::List(_), [x, y]) = (&node.content, node.items()) else {
        return Err(Problem::new(node.place, "a position is two numbers, in metres")
            .help("write `ap: [0, 0]` and `stations: [[10, 0], [7.5, 20]]`, with decimal points"));
    };
    let (x, y) = (x.number_as(Expected::in_unit("m"))?, y.number_as(Expected::in_unit("m"))?);
    if x.abs().max(y.abs()) > FARTHEST_M {
        return Err(
            Problem::new(node.place, "this position is out of range").help(format!("stay within {FARTHEST_M} m of 0"))
        );
    }
    Ok(Position { x, y })
}
