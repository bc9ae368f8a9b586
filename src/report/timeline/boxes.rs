//! How a frame is drawn, and the key that explains it.

use crate::report::canvas::{Align, Canvas, Drawn, GREY, INK, SMALL, Xy, stroke, text_width};
use crate::wlan::{FrameKind, Keyword, Reception, Transmission};
use plotters::style::{RGBColor, WHITE};

const FAILURE: RGBColor = RGBColor(0xc0, 0x1c, 0x1c);
const KEY_ROW_HEIGHT: i32 = 170;

/// One thing that a box can show.
#[derive(Clone, Copy)]
pub enum Feature {
    Kind(FrameKind),
    Padding,
    Outcome(Reception),
}

impl Feature {
    /// Padding is blank. A failed frame has a heavy outline, a collided one is hatched and an aborted one crossed,
    /// so that all show in grey too.
    pub fn draw(self, canvas: &Canvas, top_left @ (left, top): Xy, bottom_right @ (right, bottom): Xy) -> Drawn {
        match self {
            Self::Kind(kind) => canvas.rectangle(top_left, bottom_right, Some(fill_of(kind)), stroke(INK, 6)),
            Self::Padding => {
                canvas.rectangle(top_left, bottom_right, Some(WHITE), stroke(INK, 6))?;
                let middle = top.midpoint(bottom);
                for x in (left + 20..right - 20).step_by(40) {
                    canvas.line(&[(x, middle), (x + 12, middle)], stroke(GREY, 12))?;
                }
                Ok(())
            }
            Self::Outcome(Reception::Received | Reception::Sent) => Ok(()),
            Self::Outcome(failure) => {
                canvas.rectangle(top_left, bottom_right, None, stroke(FAILURE, 14))?;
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
    pub fn new(shown: &[Transmission], width: i32) -> Self {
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
                feature.draw(canvas, (x, y - 55), (x + 210, y + 55))?;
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
