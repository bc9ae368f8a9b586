//! The scale of colours beside a heat map or a map.

use super::axis::Axis;
use super::frame::{Frame, TOP_MARGIN};
use crate::report::canvas::{Align, Canvas, Drawn, INK, NORMAL, SMALL, stroke, wrap};
use crate::report::pen::ramp;
use crate::spec::Scale;
use plotters::prelude::*;

const WIDTH: i32 = 90;
const STEPS: i32 = 100;

pub struct ColourBar {
    scale: Axis,
    title: Vec<String>,
}

impl ColourBar {
    /// `values` is not empty.
    pub fn new(values: &[f64], title: &str, height: i32) -> Self {
        Self { scale: Axis::around(values, Scale::Linear, false, 0.0), title: wrap(title, NORMAL, height, 2) }
    }

    /// The width that it needs beside a frame.
    pub fn room(&self) -> i32 {
        WIDTH + 180 + self.scale.widest_label() + NORMAL * self.title.len() as i32
    }

    /// Where a value lies on it, from 0 to 1.
    pub fn share(&self, value: f64) -> f64 {
        let range = self.scale.range();
        (value - range.start) / (range.end - range.start)
    }

    /// `width` is the whole picture's.
    pub fn draw(&self, canvas: &Canvas, frame: &Frame, width: i32) -> Drawn {
        let (left, height) = (frame.right + 70, frame.plot_height);
        let (right, bottom) = (left + WIDTH, TOP_MARGIN + height);
        for step in 0..STEPS {
            let colour = ramp((f64::from(step) + 0.5) / f64::from(STEPS));
            let corners = [(left, TOP_MARGIN), (right, bottom - step * height / STEPS)];
            canvas.area.draw(&Rectangle::new(corners, colour.filled()))?;
        }
        for (place, label) in &self.scale.ticks {
            let y = self.scale.map(place, (bottom, TOP_MARGIN));
            canvas.line(&[(right, y), (right + 25, y)], stroke(INK, 8))?;
            canvas.text(label, (right + 45, y), SMALL, Align::Left, INK)?;
        }
        canvas.rectangle((left, TOP_MARGIN), (right, bottom), None, stroke(INK, 8))?;
        let middle = (width - 15 - NORMAL * self.title.len() as i32 / 2, TOP_MARGIN + height / 2);
        canvas.upright_paragraph(&self.title, middle, NORMAL)
    }
}
