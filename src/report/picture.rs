//! A finished drawing, which can be scaled and put into another.

use super::canvas::{Canvas, Drawn, UNITS_PER_INCH, Xy};
use super::lettering;
use crate::spec::{Font, Outcome, Place, Problem};
use crate::tabular::{Cell, Grid};
use plotters::prelude::*;

pub struct Picture {
    /// SVG elements, as plotters wrote them.
    body: String,
    pub width: i32,
    pub height: i32,
    /// What the reader should know was not drawn.
    pub notes: Vec<String>,
    pub values: Vec<DrawnValue>,
}

/// A row of a plot's CSV.
#[derive(Clone)]
pub struct DrawnValue {
    pub series: String,
    pub x: Cell,
    pub y: f64,
    pub y_ci95: Option<f64>,
}

impl Picture {
    pub fn draw((width, height): Xy, draw: impl FnOnce(&Canvas) -> Drawn) -> Outcome<Self> {
        let mut svg = String::new();
        let canvas =
            Canvas { area: SVGBackend::with_string(&mut svg, (width as u32, height as u32)).into_drawing_area() };
        let drawn = canvas.area.fill(&WHITE).and_then(|()| draw(&canvas)).and_then(|()| canvas.area.present());
        drop(canvas);
        drawn.map_err(|error| Problem::new(Place::Nowhere, format!("drawing failed: {error}")))?;
        let body = svg.split_once('>').map_or("", |(_, rest)| rest.trim().trim_end_matches("</svg>")).to_owned();
        Ok(Self { body, width, height, notes: Vec::new(), values: Vec::new() })
    }

    pub fn with_notes(mut self, notes: impl IntoIterator<Item = String>) -> Self {
        self.notes.extend(notes);
        self
    }

    pub fn with_values(self, values: Vec<DrawnValue>) -> Self {
        Self { values, ..self }
    }

    /// Its text grows or shrinks too.
    pub fn scaled_to(self, width: i32) -> Self {
        if width == self.width {
            return self;
        }
        let scale = f64::from(width) / f64::from(self.width);
        let body = format!("<g transform=\"scale({scale:.5})\">\n{}</g>\n", self.body);
        Self { body, width, height: (scale * f64::from(self.height)).round() as i32, ..self }
    }

    /// `letter` tells its notes and values from those of the other parts.
    pub fn insert(&mut self, part: Self, (x, y): Xy, letter: &str) {
        self.body += &format!("<g transform=\"translate({x} {y})\">\n{}</g>\n", part.body);
        self.notes.extend(part.notes.iter().map(|note| format!("{letter} {note}")));
        let lettered = |value: DrawnValue| DrawnValue { series: format!("{letter} {}", value.series), ..value };
        self.values.extend(part.values.into_iter().map(lettered));
    }

    pub fn to_svg(&self, font: Font) -> String {
        let Self { width, height, .. } = self;
        let [across, down] = [width, height].map(|&units| f64::from(units) / UNITS_PER_INCH);
        format!(
            "<svg width=\"{across}in\" height=\"{down}in\" stroke-linejoin=\"round\" viewBox=\"0 0 {width} {height}\" \
             xmlns=\"http://www.w3.org/2000/svg\">\n{}</svg>\n",
            lettering::set(&self.body, font)
        )
    }

    pub fn to_csv(&self) -> String {
        Grid::new(["series", "x", "y", "y_ci95"], self.values.iter().map(DrawnValue::cells)).to_csv()
    }
}

impl DrawnValue {
    fn cells(&self) -> Vec<Cell> {
        vec![
            Cell::text(&self.series),
            self.x.clone(),
            Cell::count(self.y),
            self.y_ci95.map_or(Cell::Empty, Cell::count),
        ]
    }
}
