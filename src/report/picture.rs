//! A finished drawing, which can be scaled and put into another.

use super::canvas::{Canvas, Drawn, UNITS_PER_INCH, Xy};
use super::lettering;
use super::plotted::Plotted;
use crate::spec::{Font, Outcome, Place, Problem};
use plotters::prelude::*;

pub struct Picture {
    /// SVG elements, as plotters wrote them.
    body: String,
    pub width: i32,
    pub height: i32,
    /// What the reader should know was not drawn.
    pub notes: Vec<String>,
    /// One, or one for each panel; none in a diagram or a map.
    pub plots: Vec<Plotted>,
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
        Ok(Self { body, width, height, notes: Vec::new(), plots: Vec::new() })
    }

    pub fn with_notes(mut self, notes: impl IntoIterator<Item = String>) -> Self {
        self.notes.extend(notes);
        self
    }

    pub fn showing(self, plot: Plotted) -> Self {
        Self { plots: vec![plot], ..self }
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
        self.plots.extend(part.plots.into_iter().filter_map(|plot| plot.lettered(letter)));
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
}
