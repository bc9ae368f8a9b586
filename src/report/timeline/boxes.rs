//! How a frame is drawn, and the key that explains it.

use crate::report::canvas::{Align, Canvas, Drawn, GREY, INK, SMALL, Xy, stroke, text_width};
use crate::wlan::{FrameKind, Keyword, Reception, Transmission};
use plotters::style::{RGBColor, WHITE};

const FAILURE: RGBColor = RGBColor(0xc0, 0x1c, 0x1c);
const KEY_ROW_HEIGHT: i32 = 170;
const TEETH: i32 = 3;
pub const TOOTH_LENGTH: i32 = 45;

/// The sides at which a box goes on beyond the time that is shown.
#[derive(Clone, Copy, PartialEq)]
pub struct Cuts {
    pub left: bool,
    pub right: bool,
}

impl Cuts {
    pub const NONE: Self = Self { left: false, right: false };

    /// Clockwise from the top left. A side that is cut has teeth, as if it were torn off.
    fn corners(self, (left, top): Xy, (right, bottom): Xy) -> Vec<Xy> {
        let teeth = |x: i32, outwards: i32| {
            (1..2 * TEETH).map(move |step| (x + step % 2 * outwards, top + (bottom - top) * step / (2 * TEETH)))
        };
        let mut corners = vec![(left, top), (right, top)];
        corners.extend(teeth(right, TOOTH_LENGTH).filter(|_| self.right));
        corners.extend([(right, bottom), (left, bottom)]);
        corners.extend(teeth(left, -TOOTH_LENGTH).rev().filter(|_| self.left));
        corners
    }
}

/// One thing that a box can show.
#[derive(Clone, Copy)]
pub enum Feature {
    Kind(FrameKind),
    Padding,
    Outcome(Reception),
    /// Only in the key.
    Cut,
}

impl Feature {
    /// Padding is blank. A failed frame has a heavy outline, a collided one is hatched and an aborted one crossed,
    /// so that all show in grey too.
    pub fn draw(self, canvas: &Canvas, top_left: Xy, bottom_right: Xy, cuts: Cuts) -> Drawn {
        let ((left, top), (right, bottom)) = (top_left, bottom_right);
        let corners = cuts.corners(top_left, bottom_right);
        match self {
            Self::Kind(kind) => canvas.polygon(&corners, Some(fill_of(kind)), stroke(INK, 6)),
            Self::Cut => {
                let torn = Cuts { right: true, ..cuts }.corners(top_left, (right - TOOTH_LENGTH, bottom));
                canvas.polygon(&torn, None, stroke(INK, 6))
            }
            Self::Padding => {
                canvas.polygon(&corners, Some(WHITE), stroke(INK, 6))?;
                let middle = top.midpoint(bottom);
                for x in (left + 20..right - 20).step_by(40) {
                    canvas.line(&[(x, middle), (x + 12, middle)], stroke(GREY, 12))?;
                }
                Ok(())
            }
            Self::Outcome(Reception::Received | Reception::Sent) => Ok(()),
            Self::Outcome(failure) => {
                canvas.polygon(&corners, None, stroke(FAILURE, 14))?;
                mark_failure(canvas, top_left, bottom_right, failure)
            }
        }
    }
}

fn mark_failure(canvas: &Canvas, (left, top): Xy, (right, bottom): Xy, outcome: Reception) -> Drawn {
    if outcome == Reception::Collided {
        for x in (left..right).step_by(70) {
            let run = (right - x).min(70);
            canvas.line(&[(x, bottom), (x + run, bottom - run * (bottom - top) / 70)], stroke(FAILURE, 4))?;
        }
    }
    if outcome == Reception::Aborted {
        canvas.line(&[(left, top), (right, bottom)], stroke(FAILURE, 8))?;
        canvas.line(&[(left, bottom), (right, top)], stroke(FAILURE, 8))?;
    }
    Ok(())
}

/// The features of the frames that are shown, in as many rows as they need.
#[derive(Default)]
pub struct Key {
    rows: Vec<Vec<(&'static str, Feature)>>,
}

impl Key {
    pub fn new(shown: &[Transmission], has_cuts: bool, width: i32) -> Self {
        let mut entries: Vec<_> = kinds_among(shown).map(|kind| (name_of(kind), Feature::Kind(kind))).collect();
        if shown.iter().any(|sent| sent.padding > 0) {
            entries.push(("Padding", Feature::Padding));
        }
        for (name, outcome) in
            [("Collided", Reception::Collided), ("Lost", Reception::Lost), ("Aborted", Reception::Aborted)]
        {
            if shown.iter().any(|sent| sent.outcome == outcome) {
                entries.push((name, Feature::Outcome(outcome)));
            }
        }
        entries.extend(has_cuts.then_some(("Cut off", Feature::Cut)));
        let mut key = Self::default();
        for entry in entries {
            match key.rows.last_mut().filter(|row| width_of(row) + width_of(&[entry]) <= width) {
                Some(row) => row.push(entry),
                None => key.rows.push(vec![entry]),
            }
        }
        key
    }

    pub fn height(&self) -> i32 {
        KEY_ROW_HEIGHT * self.rows.len() as i32
    }

    pub fn draw(&self, canvas: &Canvas, (middle, top): Xy) -> Drawn {
        for (number, row) in (0..).zip(&self.rows) {
            let (mut x, y) = (middle - width_of(row) / 2 + 60, top + 60 + number * KEY_ROW_HEIGHT);
            for &entry @ (name, feature) in row {
                feature.draw(canvas, (x, y - 55), (x + 210, y + 55), Cuts::NONE)?;
                canvas.text(name, (x + 250, y), SMALL, Align::Left, INK)?;
                x += width_of(&[entry]);
            }
        }
        Ok(())
    }
}

fn width_of(entries: &[(&str, Feature)]) -> i32 {
    entries.iter().map(|(name, _)| 370 + text_width(name, SMALL)).sum()
}

pub fn kinds_among(shown: &[Transmission]) -> impl Iterator<Item = FrameKind> {
    FrameKind::ALL.iter().copied().filter(|&kind| shown.iter().any(|sent| sent.frame == kind))
}

pub fn name_of(frame: FrameKind) -> &'static str {
    match frame {
        FrameKind::Rts => "RTS",
        FrameKind::Cts => "CTS",
        FrameKind::Data => "Data",
        FrameKind::Reply => "Reply",
        FrameKind::Ack => "ACK",
        FrameKind::Tone => "Tone",
        FrameKind::BlockAck => "Block ACK",
        FrameKind::Request => "Request",
        FrameKind::CfEnd => "CF-End",
    }
}

pub fn fill_of(frame: FrameKind) -> RGBColor {
    match frame {
        FrameKind::Rts => RGBColor(0xf5, 0xe9, 0x8c),
        FrameKind::Cts => RGBColor(0xe0, 0xaf, 0xca),
        FrameKind::Data => RGBColor(0xb5, 0xdc, 0xf4),
        FrameKind::Reply => RGBColor(0xf7, 0xcf, 0x85),
        FrameKind::Ack => RGBColor(0x5c, 0xc4, 0xa4),
        FrameKind::Tone => RGBColor(0xdd, 0xdd, 0xdd),
        FrameKind::BlockAck => RGBColor(0x2e, 0x8f, 0x72),
        FrameKind::Request => RGBColor(0xb9, 0xa6, 0xe8),
        FrameKind::CfEnd => RGBColor(0x8c, 0x6d, 0x4f),
    }
}
