//! Bars from zero, in a group at each place of the x axis.

use super::curve::Curve;
use super::frame::Frame;
use crate::report::canvas::{Align, Canvas, Drawn, INK, SMALL, Xy, stroke, text_width};
use crate::report::naming::{for_figure, shared_decimals};
use crate::report::pen::Pen;
use crate::stats::Estimate;
use crate::tabular::Precision;
use plotters::coord::ranged1d::Ranged;
use plotters::style::RGBColor;

/// The share of its place that the largest group takes.
const GROUP_WIDTH: f64 = 0.76;
pub const VALUE_TEXT: i32 = SMALL * 9 / 10;

struct Bar {
    left: i32,
    right: i32,
    value: Estimate,
    colour: RGBColor,
}

pub struct Bars<'a> {
    frame: &'a Frame,
    bars: Vec<Bar>,
    /// The width that the number on a bar may have.
    room_for_value: i32,
}

impl<'a> Bars<'a> {
    /// `colours` has one for each place, or is empty if each curve has its own.
    pub fn new(curves: &[Curve], colours: &[RGBColor], frame: &'a Frame) -> Self {
        let places = frame.x.range().start.ceil() as usize..=frame.x.range().end.floor() as usize;
        let groups: Vec<(usize, Vec<(Estimate, RGBColor)>)> =
            places.map(|place| (place, group_at(place, curves))).collect();
        let largest = groups.iter().map(|(_, group)| group.len()).max().unwrap_or(1);
        let width = GROUP_WIDTH / largest as f64;
        let across = |place: f64| frame.to_canvas(place, 0.0).0;

        let mut bars = Vec::new();
        for (place, group) in groups {
            let start = place as f64 - width * group.len() as f64 / 2.0;
            for (index, (value, colour)) in group.into_iter().enumerate() {
                let left = start + width * index as f64;
                let colour = colours.get(place).copied().unwrap_or(colour);
                bars.push(Bar { left: across(left), right: across(left + width), value, colour });
            }
        }
        let room = if largest == 1 { 1.0 } else { width };
        Self { frame, bars, room_for_value: across(room) - across(0.0) - 10 }
    }

    /// Up the middle and the sides of each bar.
    pub fn paths(&self) -> Vec<Vec<Xy>> {
        let mut paths = Vec::new();
        for bar in &self.bars {
            for x in [bar.left, bar.middle(), bar.right] {
                paths.push(vec![(x, self.level(0.0)), (x, self.level(bar.far_end()))]);
            }
        }
        paths
    }

    pub fn tips(&self) -> Vec<Xy> {
        self.bars.iter().map(|bar| (bar.middle(), self.level(bar.value.value))).collect()
    }

    pub fn draw(&self, canvas: &Canvas) -> Drawn {
        let decimals = shared_decimals(self.bars.iter().map(|bar| bar.value));
        let values_fit =
            self.bars.iter().all(|bar| text_width(&bar.label(decimals), VALUE_TEXT) <= self.room_for_value);
        for bar in &self.bars {
            let Estimate { value, ci95 } = bar.value;
            canvas.rectangle(
                (bar.left, self.level(value)),
                (bar.right, self.level(0.0)),
                Some(bar.colour),
                stroke(INK, 5),
            )?;
            if let Some(half) = ci95 {
                Pen::plain(INK).draw_bar(canvas, bar.middle(), self.level(value + half), self.level(value - half))?;
            }
            if values_fit {
                self.draw_value(canvas, bar, decimals)?;
            }
        }
        Ok(())
    }

    /// Beyond the bar's end, if that is within the frame.
    fn draw_value(&self, canvas: &Canvas, bar: &Bar, decimals: usize) -> Drawn {
        let outwards = if bar.value.value < 0.0 { 1 } else { -1 };
        let y = self.level(bar.far_end()) + outwards * VALUE_TEXT * 6 / 10;
        let (top, bottom) = (self.level(f64::INFINITY), self.level(f64::NEG_INFINITY));
        if (top + VALUE_TEXT / 3..=bottom - VALUE_TEXT / 3).contains(&y) {
            canvas.text(&bar.label(decimals), (bar.middle(), y), VALUE_TEXT, Align::Centre, INK)?;
        }
        Ok(())
    }

    fn level(&self, value: f64) -> i32 {
        self.frame.to_canvas(0.0, self.frame.y.clamped_place(value)).1
    }
}

/// A curve with no value there leaves no gap.
fn group_at(place: usize, curves: &[Curve]) -> Vec<(Estimate, RGBColor)> {
    let mut group = Vec::new();
    for curve in curves {
        let sample = curve.samples.iter().flatten().find(|(x, _)| *x == place as f64);
        group.extend(sample.map(|&(_, value)| (value, curve.pen.colour)));
    }
    group
}

impl Bar {
    fn middle(&self) -> i32 {
        self.left.midpoint(self.right)
    }

    /// The end of its interval that is farther from zero.
    fn far_end(&self) -> f64 {
        self.value.value + self.value.ci95.unwrap_or(0.0).copysign(self.value.value)
    }

    fn label(&self, decimals: usize) -> String {
        for_figure(self.value.value, Precision::Decimals(decimals))
    }
}
