//! What a plot shows, for drawing it again elsewhere: its numbers as CSV, and its axes and pens as JSON.

use super::canvas::UNITS_PER_INCH;
use super::naming::on_axis;
use super::pen::{Fill, Line, Marker, Pen};
use crate::spec::{Coordinate, Labels, Scale};
use crate::tabular::{Cell, Grid};
use crate::wlan::{Keyword, Microseconds, Picoseconds, Transmission};
use plotters::style::RGBColor;
use serde::{Serialize, Serializer};

const POINTS_PER_INCH: f64 = 72.0;

#[derive(Serialize)]
pub struct Plotted {
    /// Of a panel.
    pub letter: Option<String>,
    pub kind: Kind,
    pub x: Side,
    pub y: Side,
    /// The title of a heat map's colour bar.
    pub value_label: Option<String>,
    pub legend_title: Option<String>,
    pub series: Vec<Series>,
    #[serde(skip)]
    pub rows: Rows,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    Lines,
    Bars,
    Heatmap,
    Timeline,
}

/// An axis has either a `range` or `categories`.
#[derive(Serialize)]
pub struct Side {
    label: String,
    scale: &'static str,
    range: Option<[f64; 2]>,
    categories: Option<Vec<Category>>,
}

#[derive(Serialize)]
pub struct Category {
    #[serde(serialize_with = "as_in_csv")]
    pub value: Cell,
    pub label: String,
}

#[derive(Serialize)]
pub struct Series {
    #[serde(serialize_with = "as_in_csv")]
    name: Cell,
    label: String,
    color: String,
    line: Option<&'static str>,
    /// In points.
    dashes: Option<[f64; 2]>,
    marker: Option<Marker>,
    fill: Fill,
    /// By category.
    bar_colors: Option<Vec<String>>,
    /// Its rows of the CSV, from 0, before which its line is broken.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub breaks: Vec<usize>,
}

pub enum Rows {
    Values(Vec<Value>),
    Frames(Vec<Transmission>),
}

pub struct Value {
    pub series: String,
    pub x: Cell,
    pub y: f64,
    pub y_ci95: Option<f64>,
}

impl Plotted {
    pub fn new(kind: Kind, [x, y]: [Side; 2], rows: Rows) -> Self {
        Self { letter: None, kind, x, y, value_label: None, legend_title: None, series: Vec::new(), rows }
    }

    /// As a panel, whose letter tells its rows from those of the others in one CSV. A timeline's do not fit there.
    pub fn lettered(mut self, letter: &str) -> Option<Self> {
        let Rows::Values(values) = &mut self.rows else { return None };
        for value in values {
            value.series = format!("{letter} {}", value.series);
        }
        let rows_of_heatmap = self.y.categories.iter_mut().flatten().map(|row| &mut row.value);
        for name in self.series.iter_mut().map(|series| &mut series.name).chain(rows_of_heatmap) {
            *name = Cell::Text(format!("{letter} {}", name.as_str()));
        }
        Some(Self { letter: Some(letter.to_owned()), ..self })
    }
}

impl Side {
    pub fn of_numbers(label: &str, scale: Scale, range: [f64; 2]) -> Self {
        Self { label: label.to_owned(), scale: scale.word(), range: Some(range), categories: None }
    }

    /// `in_csv` spells a value as the CSV has it.
    pub fn of_categories(
        label: &str,
        values: &[Coordinate],
        labels: &Labels,
        in_csv: impl Fn(&Coordinate) -> Cell,
    ) -> Self {
        let category = |value| Category { value: in_csv(value), label: on_axis(value, labels) };
        Self::listing(label, values.iter().map(category).collect())
    }

    pub fn listing(label: &str, categories: Vec<Category>) -> Self {
        Self { label: label.to_owned(), scale: Scale::Linear.word(), range: None, categories: Some(categories) }
    }
}

impl Series {
    /// `bar_colours` is empty unless each category has its own.
    pub fn new(name: &str, label: &str, pen: Pen, bar_colours: &[RGBColor]) -> Self {
        let (line, dashes) = match pen.line {
            None => (None, None),
            Some(Line::Solid) => (Some("solid"), None),
            Some(Line::Thin) => (Some("thin"), None),
            Some(Line::Dashed { on, off }) => (Some("dashed"), Some([on, off].map(in_points))),
        };
        Self {
            name: Cell::text(name),
            label: label.to_owned(),
            color: in_hex(&pen.colour),
            line,
            dashes,
            marker: pen.marker,
            fill: pen.fill,
            bar_colors: (!bar_colours.is_empty()).then(|| bar_colours.iter().map(in_hex).collect()),
            breaks: Vec::new(),
        }
    }
}

fn in_points(units: i32) -> f64 {
    f64::from(units) * POINTS_PER_INCH / UNITS_PER_INCH
}

fn in_hex(RGBColor(red, green, blue): &RGBColor) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn as_in_csv<S: Serializer>(cell: &Cell, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(&cell.to_csv())
}

pub fn to_json(caption: Option<&str>, plots: &[Plotted]) -> String {
    format!("{:#}\n", serde_json::json!({"caption": caption, "plots": plots}))
}

pub fn to_csv(plots: &[Plotted]) -> String {
    let mut grid = Grid::new(["series", "x", "y", "y_ci95"], []);
    for plot in plots {
        match &plot.rows {
            Rows::Values(values) => grid.rows.extend(values.iter().map(value_cells)),
            Rows::Frames(frames) => {
                let headings = ["node", "to", "frame", "frames", "start_us", "end_us", "padding_us", "outcome"];
                grid = Grid::new(headings, frames.iter().map(frame_cells));
            }
        }
    }
    grid.to_csv()
}

fn value_cells(value: &Value) -> Vec<Cell> {
    vec![
        Cell::text(&value.series),
        value.x.clone(),
        Cell::count(value.y),
        value.y_ci95.map_or(Cell::Empty, Cell::count),
    ]
}

fn frame_cells(sent: &Transmission) -> Vec<Cell> {
    vec![
        Cell::count(sent.node),
        Cell::count(sent.to),
        Cell::text(sent.frame),
        if sent.frames > 0 { Cell::count(sent.frames) } else { Cell::Empty },
        time_cell(sent.start),
        time_cell(sent.end),
        time_cell(sent.padding),
        Cell::text(sent.outcome),
    ]
}

fn time_cell(time: Picoseconds) -> Cell {
    Cell::count(Microseconds::from_picoseconds(time).0)
}
