//! The legend. It is set in rows for below a plot, or in one column for inside it.

use crate::report::canvas::{Align, Canvas, Drawn, INK, SMALL, Xy, stroke, text_width, wrap};
use crate::report::pen::Pen;

const MARGIN: i32 = 60;
const SAMPLE_WIDTH: i32 = 230;
const TEXT_INDENT: i32 = SAMPLE_WIDTH + 45;
const COLUMN_GAP: i32 = 110;
const ROW_GAP: i32 = 20;
/// Of series, and of sources. This is as many as there are bars of 8 series on 6 backends.
const MOST_ENTRIES: usize = 48;

#[derive(Clone, PartialEq)]
pub struct Entry {
    pub label: String,
    pub pen: Pen,
    pub swatch: Swatch,
}

/// What stands before a label.
#[derive(Clone, Copy, PartialEq)]
pub enum Swatch {
    Curve,
    CurveWithInterval,
    Bar,
}

#[derive(Clone, Default, PartialEq)]
pub struct Entries {
    /// What the values in the series' labels are values of.
    pub title: Option<String>,
    pub series: Vec<Entry>,
    /// Backends and outside points.
    pub sources: Vec<Entry>,
}

impl Entries {
    pub fn is_empty(&self) -> bool {
        self.series.is_empty() && self.sources.is_empty()
    }

    /// Drops those that would make the legend longer than a page, and counts them.
    pub fn shorten(&mut self) -> usize {
        let groups = [&mut self.series, &mut self.sources];
        groups.into_iter().map(|group| group.drain(group.len().min(MOST_ENTRIES)..).count()).sum()
    }
}

pub struct Legend<'a> {
    pub width: i32,
    /// Its lines, at the top.
    title: Vec<String>,
    placed: Vec<(Xy, &'a Entry, Vec<String>)>,
    pub height: i32,
}

impl<'a> Legend<'a> {
    pub fn in_a_column(entries: &'a Entries) -> Self {
        let title = Vec::from_iter(entries.title.clone());
        let width = title.first().map_or(0, |line| 4 * ROW_GAP + text_width(line, SMALL));
        let mut legend = Self { width, height: ROW_GAP + height_of(&title), title, placed: Vec::new() };
        for entry in entries.series.iter().chain(&entries.sources) {
            legend.placed.push(((2 * ROW_GAP, legend.height + SMALL / 2), entry, vec![entry.label.clone()]));
            legend.width = legend.width.max(4 * ROW_GAP + TEXT_INDENT + text_width(&entry.label, SMALL));
            legend.height += SMALL + ROW_GAP;
        }
        legend
    }

    /// The sources start a new row. Each group is set in as many columns as fit.
    pub fn in_rows(all: &'a Entries, width: i32) -> Self {
        let room = width - 2 * MARGIN;
        // The colon keeps it from reading as a second title of the axis above it.
        let title = all.title.as_ref().map_or(Vec::new(), |title| wrap(&format!("{title}:"), SMALL, room, 3));
        let mut legend = Self { width, height: height_of(&title), title, placed: Vec::new() };
        for entries in [&all.series, &all.sources].into_iter().filter(|entries| !entries.is_empty()) {
            let texts: Vec<Vec<String>> =
                entries.iter().map(|entry| wrap(&entry.label, SMALL, room - TEXT_INDENT, 3)).collect();
            let most = columns_that_fit(&texts, room);
            let widths = column_widths(&texts, most);
            let left = (width - widths.iter().sum::<i32>() + COLUMN_GAP) / 2;
            for (row, texts) in entries.chunks(most).zip(texts.chunks(most)) {
                let mut x = left;
                for ((entry, lines), width) in row.iter().zip(texts).zip(&widths) {
                    legend.placed.push(((x, legend.height + SMALL / 2), entry, lines.clone()));
                    x += width;
                }
                legend.height += SMALL * texts.iter().map(Vec::len).max().unwrap_or(1) as i32 + ROW_GAP;
            }
            legend.height += ROW_GAP;
        }
        legend
    }

    pub fn draw(&self, canvas: &Canvas, (left, top): Xy) -> Drawn {
        canvas.paragraph(&self.title, (left + self.width / 2, top + height_of(&self.title) / 2), SMALL)?;
        for ((x, y), entry, lines) in &self.placed {
            let (x, y) = (left + x, top + y);
            entry.draw_swatch(canvas, (x, y))?;
            (0..).zip(lines).try_for_each(|(index, line)| {
                canvas.text(line, (x + TEXT_INDENT, y + index * SMALL), SMALL, Align::Left, INK)
            })?;
        }
        Ok(())
    }
}

impl Entry {
    fn draw_swatch(&self, canvas: &Canvas, (left, y): Xy) -> Drawn {
        let (middle, right) = (left + SAMPLE_WIDTH / 2, left + SAMPLE_WIDTH);
        if self.swatch == Swatch::Bar {
            return canvas.rectangle((middle - 30, y - 42), (right, y + 42), Some(self.pen.colour), stroke(INK, 5));
        }
        self.pen.draw_line(canvas, &[(left, y), (right, y)], 0)?;
        self.pen.draw_marker(canvas, (middle, y))?;
        if self.swatch == Swatch::CurveWithInterval {
            self.pen.draw_bar(canvas, middle, y - 52, y + 52)?;
        }
        Ok(())
    }
}

fn height_of(title: &[String]) -> i32 {
    if title.is_empty() { 0 } else { SMALL * title.len() as i32 + ROW_GAP }
}

/// `texts` has the lines of each entry.
fn columns_that_fit(texts: &[Vec<String>], room: i32) -> usize {
    let fits = |&columns: &usize| column_widths(texts, columns).iter().sum::<i32>() - COLUMN_GAP <= room;
    let most = (1..=texts.len()).rfind(fits).unwrap_or(1);
    // Four entries look better two by two than three and one.
    let even = texts.len().div_ceil(texts.len().div_ceil(most));
    if fits(&even) { even } else { most }
}

fn column_widths(texts: &[Vec<String>], columns: usize) -> Vec<i32> {
    let mut widths = Vec::new();
    for column in 0..columns {
        let lines = texts.iter().skip(column).step_by(columns).flatten();
        widths.push(TEXT_INDENT + lines.map(|line| text_width(line, SMALL)).max().unwrap_or(0) + COLUMN_GAP);
    }
    widths
}
