//! A point's trace: a lane for each node, with a box for each frame that it sends.

use super::canvas::{Align, COLUMN_WIDTH, Canvas, Drawn, GREY, INK, NORMAL, SMALL, Xy, stroke, text_width};
use super::picture::Picture;
use super::plot::Axis;
use super::size::units;
use crate::plan::Points;
use crate::results::Results;
use crate::spec::{Ends, LegendPlace, Outcome, Problem, Scale, Selection, Style, Timeline};
use crate::wlan::{Detail, FrameKind, Keyword, Microseconds, Reception, Scenario, Transmission};
use plotters::coord::ranged1d::Ranged;
use plotters::style::RGBColor;
use std::collections::BTreeSet;
use std::ops::Range;

const LEFT: i32 = 680;
const RIGHT_MARGIN: i32 = 200;
const TOP: i32 = 40;
const LANE_HEIGHT: i32 = 230;
const LEAST_LANE_HEIGHT: i32 = 150;
/// Of the time axis, with its title.
const AXIS_HEIGHT: i32 = 390;
const FAILURE: RGBColor = RGBColor(0xc0, 0x1c, 0x1c);

/// In a larger network, only the nodes that take part get a lane.
const MOST_IDLE_LANES: u32 = 6;
/// With more, an ACK would be too thin to see.
const FRAMES_BY_DEFAULT: usize = 20;

struct Lanes<'a> {
    scenario: &'a Scenario,
    /// From the top: each AP, with its stations below it.
    nodes: Vec<u32>,
    time: Axis,
    right: i32,
    lane_height: i32,
}

/// The one point whose trace is drawn.
pub fn subject(selection: &Selection, points: Points) -> Outcome<usize> {
    match points.select_keeping(selection, Detail::Trace)?[..] {
        [only] => Ok(only),
        ref several => Err(points.ambiguity(several, selection.place, "")),
    }
}

pub fn draw(selection: &Selection, timeline: &Timeline, style: Style, results: &Results) -> Outcome<Picture> {
    let point = subject(selection, results.query())?;
    let trace = results.kept.get(&point).map_or(&[][..], |kept| &kept.trace);
    let span = span_of(trace, timeline.span);
    let shown: Vec<&Transmission> =
        trace.iter().filter(|sent| times(sent).start < span.end && times(sent).end > span.start).collect();
    let traced_until = trace.last().map_or(0.0, |last| times(last).start);
    if shown.is_empty() {
        return Err(Problem::new(selection.place, "no frame was traced in that time")
            .help(format!("the trace has {} transmissions, up to {traced_until:.0} µs", trace.len())));
    }

    let scenario = &results.points[point].scenario;
    let in_network = scenario.node_count() as u32;
    let mut nodes: BTreeSet<u32> = shown.iter().flat_map(|sent| [sent.node, sent.to]).collect();
    if in_network <= MOST_IDLE_LANES {
        nodes.extend(0..in_network);
    }
    // A narrower one is drawn at a column's width, and then shrunk.
    let width = style.width.map_or(2 * COLUMN_WIDTH, units).max(COLUMN_WIDTH);
    let mut time = Axis::around(&[span.start, span.end], Scale::Linear, false, 0.0);
    time.thin_out(450, width - RIGHT_MARGIN - LEFT);
    let mut nodes: Vec<u32> = nodes.into_iter().collect();
    nodes.sort_by_key(|&node| place_of(scenario, node));
    let key_height = if style.legend == LegendPlace::None { 0 } else { 170 };
    let height = style.height.map(|height| units(height) * width / style.width.map_or(width, units));
    let share = height.map(|height| (height - TOP - AXIS_HEIGHT - key_height) / nodes.len() as i32);
    let lane_height = share.map_or(LANE_HEIGHT, |share| share.max(LEAST_LANE_HEIGHT));
    let lanes = Lanes { scenario, nodes, time, right: width - RIGHT_MARGIN, lane_height };
    let picture = Picture::draw((width, lanes.bottom() + AXIS_HEIGHT + key_height), |canvas| {
        lanes.draw_axes(canvas)?;
        shown.iter().try_for_each(|sent| lanes.draw_frame(canvas, sent))?;
        if key_height > 0 { draw_key(canvas, &shown, (width / 2, lanes.bottom() + 450)) } else { Ok(()) }
    })?;
    let is_cut = trace.len() == Transmission::MOST_TRACED && span.end > traced_until;
    Ok(picture.with_notes(is_cut.then(|| format!("the trace ends at {traced_until:.0} µs; later frames are missing"))))
}

/// A node's cell, and its number if it is a station.
fn place_of(scenario: &Scenario, node: u32) -> (usize, Option<u32>) {
    match node as usize {
        0 => (0, None),
        station if station <= scenario.stations() => (scenario.cell_of(station - 1).0, Some(node)),
        ap => (ap - scenario.stations(), None),
    }
}

fn times(sent: &Transmission) -> Range<f64> {
    Microseconds::from_picoseconds(sent.start).0..Microseconds::from_picoseconds(sent.end).0
}

/// An end that is not given lies just before the first frame, or just after the opening frames.
fn span_of(trace: &[Transmission], ends: Ends) -> Range<f64> {
    let first = ends.low.or(trace.first().map(|sent| times(sent).start)).unwrap_or(0.0);
    let opening = trace.iter().map(|sent| times(sent).end).filter(|&end| end > first).take(FRAMES_BY_DEFAULT);
    let last = ends.high.unwrap_or(opening.fold(first, f64::max));
    let margin = 0.01 * (last - first);
    ends.low.unwrap_or(first - margin)..ends.high.unwrap_or(last + margin)
}

impl Lanes<'_> {
    fn bottom(&self) -> i32 {
        TOP + self.lane_height * self.nodes.len() as i32
    }

    fn box_height(&self) -> i32 {
        self.lane_height * 18 / 25
    }

    fn baseline_of(&self, node: u32) -> i32 {
        TOP + self.lane_height * (1 + self.nodes.iter().take_while(|&&other| other != node).count() as i32) - 30
    }

    fn x_of(&self, microseconds: f64) -> i32 {
        self.time.map(&self.time.clamped_place(microseconds), (LEFT, self.right))
    }

    fn draw_axes(&self, canvas: &Canvas) -> Drawn {
        for &node in &self.nodes {
            let y = self.baseline_of(node);
            let name = match place_of(self.scenario, node) {
                (_, Some(station)) => format!("Station {station}"),
                (_, None) if self.scenario.cell_count() == 1 => "AP".to_owned(),
                (cell, None) => format!("AP {}", cell + 1),
            };
            canvas.line(&[(LEFT, y), (self.right, y)], stroke(GREY, 6))?;
            canvas.text(&name, (LEFT - 40, y - self.box_height() / 2), SMALL, Align::Right, INK)?;
        }
        let y = self.bottom() + 30;
        canvas.line(&[(LEFT, y), (self.right, y)], stroke(INK, 8))?;
        for (place, label) in &self.time.ticks {
            let x = self.x_of(*place);
            canvas.line(&[(x, y), (x, y + 25)], stroke(INK, 8))?;
            canvas.text(label, (x, y + 100), SMALL, Align::Centre, INK)?;
        }
        canvas.text("Time after the warm-up (µs)", ((LEFT + self.right) / 2, y + 245), NORMAL, Align::Centre, INK)
    }

    fn draw_frame(&self, canvas: &Canvas, sent: &Transmission) -> Drawn {
        let (left, right) = (self.x_of(times(sent).start), self.x_of(times(sent).end));
        let bottom = self.baseline_of(sent.node);
        draw_box(canvas, (left, bottom - self.box_height()), (right, bottom), Some(sent.frame), sent.outcome)?;
        let kind = name_of(sent.frame);
        let name = if sent.frames > 1 { format!("{kind} ×{}", sent.frames) } else { kind.to_owned() };
        let addressed = place_of(self.scenario, sent.node).1.is_none().then(|| format!("{name} to {}", sent.to));
        let mut labels = addressed.into_iter().chain([name, kind.to_owned()]);
        match labels.find(|label| text_width(label, SMALL) + 30 < right - left) {
            Some(label) => {
                canvas.text(&label, ((left + right) / 2, bottom - self.box_height() / 2), SMALL, Align::Centre, INK)
            }
            None => Ok(()),
        }
    }
}

/// A failed frame has a heavy outline, a collided one is hatched and an aborted one crossed, so that they also show in grey.
fn draw_box(
    canvas: &Canvas,
    (left, top): Xy,
    (right, bottom): Xy,
    frame: Option<FrameKind>,
    outcome: Reception,
) -> Drawn {
    let has_failed = matches!(outcome, Reception::Collided | Reception::Lost | Reception::Aborted);
    let outline = if has_failed { stroke(FAILURE, 14) } else { stroke(INK, 6) };
    canvas.rectangle((left, top), (right, bottom), frame.map(fill_of), outline)?;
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

/// The kinds of frame and of failure that are shown.
fn draw_key(canvas: &Canvas, shown: &[&Transmission], (middle, y): Xy) -> Drawn {
    let kinds = FrameKind::ALL.iter().filter(|&&kind| shown.iter().any(|sent| sent.frame == kind));
    let mut entries: Vec<_> = kinds.map(|&kind| (name_of(kind), Some(kind), Reception::Received)).collect();
    for (name, outcome) in
        [("Collided", Reception::Collided), ("Lost", Reception::Lost), ("Aborted", Reception::Aborted)]
    {
        if shown.iter().any(|sent| sent.outcome == outcome) {
            entries.push((name, None, outcome));
        }
    }
    let width_of = |name: &str| 370 + text_width(name, SMALL);
    let mut x = middle - entries.iter().map(|entry| width_of(entry.0)).sum::<i32>() / 2;
    for (name, frame, outcome) in entries {
        draw_box(canvas, (x, y - 55), (x + 210, y + 55), frame, outcome)?;
        canvas.text(name, (x + 250, y), SMALL, Align::Left, INK)?;
        x += width_of(name);
    }
    Ok(())
}

fn name_of(frame: FrameKind) -> &'static str {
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

fn fill_of(frame: FrameKind) -> RGBColor {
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
