//! One curve of a line plot, drawn within its frame.

use super::frame::Frame;
use crate::report::canvas::{Canvas, Drawn, Xy};
use crate::report::pen::{Line, MARKER_RADIUS, Marker, Pen};
use crate::stats::Estimate;
use plotters::coord::ranged1d::Ranged;

/// More markers than this on a curve would merge, so it gets a line and only some of them.
const MOST_MARKERS: usize = 60;
/// Curves that are closer than this share of their values cover each other.
const INDISTINGUISHABLE: f64 = 1e-3;
/// What a line gains in width for each that hides it.
const RIM: u32 = 16;
const MOST_RIMS: u32 = 3;

/// `None` is a point that cannot be drawn, and breaks the line.
pub type Sample = Option<(f64, Estimate)>;
/// Places on the two axes.
type Position = [f64; 2];

pub struct Curve {
    /// In the CSV.
    pub name: String,
    /// For a legend that has an entry for each curve.
    pub label: String,
    pub pen: Pen,
    pub samples: Vec<Sample>,
    /// How many other lines would hide its own.
    pub hidden_by: u32,
}

impl Curve {
    pub fn is_dashed(&self) -> bool {
        matches!(self.pen.line, Some(Line::Dashed { .. }))
    }

    /// Whether its line, drawn over that of `other`, leaves no gap for the other colour to show in.
    pub fn hides(&self, other: &Self) -> bool {
        let has_gaps = self.is_dashed() && self.pen.line != other.pen.line;
        self.pen.colour != other.pen.colour && !has_gaps && self.coincides_with(other)
    }

    /// Dashes vanish in a solid line of their own colour, whichever is on top.
    pub fn absorbs(&self, other: &Self) -> bool {
        self.pen.colour == other.pen.colour && !self.is_dashed() && other.is_dashed() && self.coincides_with(other)
    }

    /// Whether both have a line, and in the same place.
    fn coincides_with(&self, other: &Self) -> bool {
        let mut pairs = self.samples.iter().zip(&other.samples).filter(|(a, b)| a.is_some() || b.is_some()).peekable();
        self.pen.line.is_some()
            && other.pen.line.is_some()
            && pairs.peek().is_some()
            && pairs.all(|(&ours, &theirs)| coincide(ours, theirs))
    }

    pub fn draw(&self, canvas: &Canvas, frame: &Frame) -> Drawn {
        let is_reference = self.pen.marker.is_some_and(|marker| Marker::FOR_REFERENCES.contains(&marker));
        let stride = if is_reference { 1 } else { self.samples.len().div_ceil(MOST_MARKERS).max(1) };
        let mut pen = self.pen;
        if stride > 1 {
            pen.line = pen.line.or(Some(Line::Thin));
        }
        for path in self.paths(frame) {
            pen.draw_line(canvas, &path, RIM * self.hidden_by.min(MOST_RIMS))?;
        }
        for stretch in self.samples.split(Option::is_none) {
            for &(x, y) in stretch.iter().flatten().step_by(stride) {
                draw_point(canvas, frame, pen, x, y)?;
            }
        }
        Ok(())
    }

    /// For each gap in the line, how many points are drawn before it.
    pub fn breaks(&self) -> Vec<usize> {
        let (mut breaks, mut drawn) = (Vec::new(), 0);
        for stretch in self.samples.split(Option::is_none).filter(|stretch| !stretch.is_empty()) {
            breaks.extend((drawn > 0).then_some(drawn));
            drawn += stretch.len();
        }
        breaks
    }

    /// The parts of the line that lie within the frame.
    pub fn paths(&self, frame: &Frame) -> Vec<Vec<Xy>> {
        let mut paths: Vec<Vec<Xy>> = Vec::new();
        for stretch in self.samples.split(Option::is_none) {
            let positions: Vec<Position> =
                stretch.iter().flatten().map(|(x, y)| [frame.x.place(*x), frame.y.place(y.value)]).collect();
            for (&from, &to) in positions.iter().take(1).chain(&positions).zip(&positions) {
                let Some([start, end]) = clip(from, to, frame).map(|ends| ends.map(|[x, y]| frame.to_canvas(x, y)))
                else {
                    continue;
                };
                match paths.last_mut().filter(|path| path.last() == Some(&start)) {
                    Some(path) => path.push(end),
                    None => paths.push(vec![start, end]),
                }
            }
        }
        for path in &mut paths {
            path.dedup();
            if let [(x, y)] = path[..] {
                // A line through one point would be invisible.
                *path = vec![((x - 70).max(frame.left), y), ((x + 70).min(frame.right), y)];
            }
        }
        paths
    }
}

/// Its interval is left out if the marker would hide it.
fn draw_point(canvas: &Canvas, frame: &Frame, pen: Pen, x: f64, y: Estimate) -> Drawn {
    let position @ [across, up] = [frame.x.place(x), frame.y.place(y.value)];
    if clip(position, position, frame).is_none() {
        return Ok(());
    }
    let half = y.ci95.unwrap_or(0.0);
    let (middle, top) = frame.to_canvas(across, frame.y.clamped_place(y.value + half));
    let (_, bottom) = frame.to_canvas(across, frame.y.clamped_place(y.value - half));
    if bottom - top > 2 * MARKER_RADIUS {
        pen.draw_bar(canvas, middle, top, bottom)?;
    }
    pen.draw_marker(canvas, frame.to_canvas(across, up))
}

fn coincide(a: Sample, b: Sample) -> bool {
    let (Some((ax, ay)), Some((bx, by))) = (a, b) else { return false };
    ax == bx && (ay.value - by.value).abs() <= INDISTINGUISHABLE * ay.value.abs()
}

/// The part of a segment that lies within the axes, by Liang and Barsky's method.
fn clip(from: Position, to: Position, frame: &Frame) -> Option<[Position; 2]> {
    let (mut enters, mut leaves) = (0.0_f64, 1.0_f64);
    for (axis, range) in [frame.x.range(), frame.y.range()].into_iter().enumerate() {
        let slack = 1e-9 * (range.end - range.start);
        let (low, high, step) = (range.start - slack, range.end + slack, to[axis] - from[axis]);
        if step != 0.0 {
            let [first, second] = [low, high].map(|edge| (edge - from[axis]) / step);
            (enters, leaves) = (enters.max(first.min(second)), leaves.min(first.max(second)));
        } else if !(low..=high).contains(&from[axis]) {
            return None;
        }
    }
    let at = |share: f64| [0, 1].map(|axis| from[axis] * (1.0 - share) + to[axis] * share);
    (enters <= leaves).then(|| [at(enters), at(leaves)])
}
