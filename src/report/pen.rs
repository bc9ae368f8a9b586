//! What a curve is drawn with: colours, markers and dashes. Each alone tells series apart, so a figure also works in grey.

use super::canvas::{Canvas, Drawn, Xy, stroke};
use crate::spec::Colors;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use serde::Serialize;

/// Okabe and Ito's colour-blind-safe set without its yellow, and two of Paul Tol's.
pub const PALETTE: [RGBColor; 8] = [
    RGBColor(0xd5, 0x5e, 0x00),
    RGBColor(0x00, 0x72, 0xb2),
    RGBColor(0x00, 0x9e, 0x73),
    RGBColor(0xcc, 0x79, 0xa7),
    RGBColor(0xe6, 0x9f, 0x00),
    RGBColor(0x33, 0x22, 0x88),
    RGBColor(0x56, 0xb4, 0xe9),
    RGBColor(0x88, 0x22, 0x55),
];

pub const MARKER_RADIUS: i32 = 30;
const LINE_WIDTH: u32 = 11;
const THIN_WIDTH: u32 = 7;

/// The palette repeats.
pub fn nth_colour(number: usize) -> RGBColor {
    PALETTE[number % PALETTE.len()]
}

/// The colour that a spec has chosen for `name`.
pub fn chosen(colors: &Colors, name: impl ToString) -> Option<RGBColor> {
    colors.of(name).map(|[red, green, blue]| RGBColor(red, green, blue))
}

/// Mixed with that `share` of white.
pub fn paler(RGBColor(red, green, blue): RGBColor, share: f64) -> RGBColor {
    let [red, green, blue] = [red, green, blue].map(|part| part + (share * f64::from(u8::MAX - part)) as u8);
    RGBColor(red, green, blue)
}

/// Viridis, for values that have an order.
pub fn ramp(share: f64) -> RGBColor {
    let colour = colorous::VIRIDIS.eval_continuous(share);
    RGBColor(colour.r, colour.g, colour.b)
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Marker {
    Circle,
    Square,
    Up,
    Diamond,
    Down,
    Left,
    Right,
    Cross,
    Plus,
}

impl Marker {
    /// Seven against eight colours, so that a pair repeats only after 56.
    pub const FOR_SERIES: [Self; 7] =
        [Self::Circle, Self::Square, Self::Up, Self::Diamond, Self::Down, Self::Left, Self::Right];
    pub const FOR_REFERENCES: [Self; 2] = [Self::Cross, Self::Plus];

    fn draw(self, canvas: &Canvas, (x, y): Xy, colour: RGBColor, fill: Fill) -> Drawn {
        let (style, inside) = (stroke(colour, 8), fill.of(colour));
        // A hollow marker at the same place still shows around a filled one.
        let radius = if fill == Fill::Hollow { MARKER_RADIUS } else { MARKER_RADIUS * 3 / 5 };
        let scaled = |hundredths: &[Xy]| -> Vec<Xy> {
            hundredths.iter().map(|(dx, dy)| (x + dx * radius / 100, y + dy * radius / 100)).collect()
        };
        let outline = |corners: &[Xy]| canvas.polygon(&scaled(corners), inside, style);
        let strokes = |ends: [Xy; 2]| {
            ends.into_iter().try_for_each(|(dx, dy)| canvas.line(&scaled(&[(dx, dy), (-dx, -dy)]), stroke(colour, 10)))
        };
        match self {
            Self::Circle => {
                if let Some(inside) = inside {
                    canvas.area.draw(&Circle::new((x, y), radius, inside.filled()))?;
                }
                canvas.area.draw(&Circle::new((x, y), radius, style))
            }
            Self::Square => outline(&[(-88, -88), (88, -88), (88, 88), (-88, 88)]),
            Self::Up => outline(&[(0, -130), (113, 65), (-113, 65)]),
            Self::Diamond => outline(&[(0, -125), (105, 0), (0, 125), (-105, 0)]),
            Self::Down => outline(&[(0, 130), (113, -65), (-113, -65)]),
            Self::Left => outline(&[(-130, 0), (65, 113), (65, -113)]),
            Self::Right => outline(&[(130, 0), (-65, 113), (-65, -113)]),
            Self::Cross => strokes([(120, 120), (120, -120)]),
            Self::Plus => strokes([(150, 0), (0, 150)]),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Fill {
    /// A line or another marker shows through.
    Hollow,
    Solid,
    Grey,
}

impl Fill {
    pub const FOR_SIMULATORS: [Self; 3] = [Self::Hollow, Self::Solid, Self::Grey];

    fn of(self, colour: RGBColor) -> Option<RGBColor> {
        match self {
            Self::Hollow => None,
            Self::Solid => Some(colour),
            Self::Grey => Some(RGBColor(0xbb, 0xbb, 0xbb)),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Line {
    Solid,
    Dashed {
        on: i32,
        off: i32,
    },
    /// Only guides the eye between markers.
    Thin,
}

impl Line {
    pub const FOR_MODELS: [Self; 4] =
        [Self::Solid, Self::Dashed { on: 55, off: 30 }, Self::Dashed { on: 14, off: 20 }, Self::OVER_ANOTHER];
    pub const OVER_ANOTHER: Self = Self::Dashed { on: 110, off: 60 };

    pub fn nth(number: usize) -> Self {
        Self::FOR_MODELS[number % Self::FOR_MODELS.len()]
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    pub colour: RGBColor,
    pub line: Option<Line>,
    pub marker: Option<Marker>,
    pub fill: Fill,
}

impl Pen {
    /// With neither line nor marker.
    pub fn plain(colour: RGBColor) -> Self {
        Self { colour, line: None, marker: None, fill: Fill::Solid }
    }

    /// From the how-manieth colour, marker and dash.
    pub fn numbered(colour: usize, marker: usize, dash: usize) -> Self {
        Self {
            colour: nth_colour(colour),
            marker: Some(Marker::FOR_SERIES[marker % Marker::FOR_SERIES.len()]),
            line: Some(Line::nth(dash)),
            fill: Fill::Hollow,
        }
    }

    pub fn draw_line(self, canvas: &Canvas, path: &[Xy], extra_width: u32) -> Drawn {
        let pen = |width| stroke(self.colour, width + extra_width);
        match self.line.filter(|_| path.len() > 1) {
            None => Ok(()),
            Some(Line::Solid) => canvas.line(path, pen(LINE_WIDTH)),
            Some(Line::Thin) => canvas.line(path, pen(THIN_WIDTH)),
            Some(Line::Dashed { on, off }) => {
                canvas.area.draw(&DashedPathElement::new(path.to_vec(), on, off, pen(LINE_WIDTH)))
            }
        }
    }

    pub fn draw_marker(self, canvas: &Canvas, at: Xy) -> Drawn {
        self.marker.map_or(Ok(()), |marker| marker.draw(canvas, at, self.colour, self.fill))
    }

    /// An error bar with caps.
    pub fn draw_bar(self, canvas: &Canvas, x: i32, top: i32, bottom: i32) -> Drawn {
        let cap = MARKER_RADIUS / 2;
        canvas.line(
            &[(x - cap, top), (x + cap, top), (x, top), (x, bottom), (x - cap, bottom), (x + cap, bottom)],
            stroke(self.colour, THIN_WIDTH),
        )
    }
}
