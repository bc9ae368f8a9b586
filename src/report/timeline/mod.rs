//! A point's trace: a row for each node, with a box for each frame that it sends.

mod boxes;
mod node_rows;

use super::canvas::COLUMN_WIDTH;
use super::pen::Pen;
use super::picture::Picture;
use super::plotted::{Category, Kind, Plotted, Rows, Series, Side};
use super::size::units;
use crate::plan::Points;
use crate::results::Results;
use crate::spec::{Ends, LegendPlace, Outcome, Problem, Selection, Style, Timeline};
use crate::tabular::Cell;
use crate::wlan::{Detail, Keyword, Microseconds, Scenario, Transmission};
use boxes::{Cuts, Key, fill_of, kinds_among, name_of};
use node_rows::{NodeRows, TIME_TITLE};
use std::ops::Range;

/// With more, an ACK would be too thin to see.
const FRAMES_BY_DEFAULT: usize = 20;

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
    let mut in_span = trace.to_vec();
    in_span.retain(|sent| times(sent).start < span.end && times(sent).end > span.start);
    let traced_until = trace.last().map_or(0.0, |last| times(last).start);
    if in_span.is_empty() {
        let help = format!("the trace has {} transmissions, up to {traced_until:.0} µs", trace.len());
        return Err(Problem::new(selection.place, "no frame was traced in that time").help(help));
    }
    let mut picture = picture_of(&results.points[point].scenario, in_span, &span, style)?;
    if trace.len() == Transmission::MOST_TRACED && span.end > traced_until {
        picture.notes.push(format!("the trace ends at {traced_until:.0} µs; later frames are missing"));
    }
    Ok(picture)
}

fn picture_of(scenario: &Scenario, in_span: Vec<Transmission>, span: &Range<f64>, style: Style) -> Outcome<Picture> {
    // A narrower one is drawn at a column's width, and then shrunk.
    let asked_width = style.width.map_or(2 * COLUMN_WIDTH, units);
    let width = asked_width.max(COLUMN_WIDTH);
    let mut rows = NodeRows::new(scenario, &in_span, span, width);
    let mut shown = in_span.clone();
    shown.retain(|sent| rows.nodes.contains(&sent.node));
    let has_cuts = shown.iter().any(|sent| rows.cuts_of(sent) != Cuts::NONE);
    let key = match style.legend {
        LegendPlace::None => Key::default(),
        _ => Key::new(&shown, has_cuts, width),
    };
    if let Some(height) = style.height {
        rows.stretch_to(units(height) * width / asked_width - key.height());
    }
    let mut picture = Picture::draw((width, rows.height() + key.height()), |canvas| {
        rows.draw_axes(canvas, &shown)?;
        for sent in &shown {
            rows.draw_frame(canvas, sent)?;
        }
        key.draw(canvas, (width / 2, rows.height()))
    })?;
    if rows.left_out > 0 {
        picture.notes.push(format!(
            "it has no lane for {} of the nodes that send; its CSV has their frames, and a shorter `x_range` may have fewer",
            rows.left_out
        ));
    }
    Ok(picture.showing(plotted(&rows, &shown, in_span)))
}

fn plotted(rows: &NodeRows, shown: &[Transmission], in_span: Vec<Transmission>) -> Plotted {
    let category = |&node: &u32| Category { value: Cell::count(node), label: rows.name_of(node) };
    let nodes = Side::listing("", rows.nodes.iter().map(category).collect());
    let mut plotted = Plotted::new(Kind::Timeline, [rows.time.side(TIME_TITLE), nodes], Rows::Frames(in_span));
    for kind in kinds_among(shown) {
        let pen = Pen::plain(fill_of(kind));
        plotted.series.push(Series::new(kind.word(), name_of(kind), pen, &[]));
    }
    plotted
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
