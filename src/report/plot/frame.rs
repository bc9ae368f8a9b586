//! A plot's axes, grid and titles.

use super::axis::Axis;
use crate::report::canvas::{Canvas, Drawn, INK, NORMAL, SMALL, Xy, font, stroke, text_width, wrap};
use crate::report::size::Size;
use crate::report::spans::Spans;
use crate::spec::Font;
use plotters::prelude::*;

pub const TOP_MARGIN: i32 = 70;
const TICK_LENGTH: i32 = 25;
const GRID: RGBColor = RGBColor(0xe4, 0xe4, 0xe4);
const LONGEST_TICK_LABEL: i32 = 900;

const LEAST_PLOT_HEIGHT: i32 = 500;
const MOST_LINES_OF_A_NAME: usize = 4;

/// Narrow plots are less tall, and wide ones no taller.
pub fn usual_plot_height(width: i32) -> i32 {
    (width * 4 / 7).clamp(1400, 2000)
}

pub struct Frame {
    width: i32,
    pub plot_height: i32,
    pub x: Axis,
    pub y: Axis,
    x_title: Vec<String>,
    y_title: Vec<String>,
    /// The lines of each x label, if they are names.
    names: Vec<(f64, Vec<String>)>,
    names_are_upright: bool,
    pub left: i32,
    pub right: i32,
}

/// What the axes may take of a picture.
#[derive(Clone, Copy)]
pub struct Room {
    /// The whole picture's.
    pub width: i32,
    pub right_margin: i32,
    pub plot_height: i32,
}

#[derive(Clone, Copy)]
pub enum XLabels {
    /// Some may be dropped for room.
    Numbers,
    /// All are shown, wrapped or turned upright.
    Names,
}

/// A name is turned upright where it would be cut short, unless that leaves it no more room.
fn fits_across(name: &str, room: i32) -> bool {
    2 * room >= LONGEST_TICK_LABEL || !is_cut_short(&wrap(name, SMALL, room, MOST_LINES_OF_A_NAME))
}

fn is_cut_short(lines: &[String]) -> bool {
    lines.iter().any(|line| line.ends_with('…'))
}

/// Across the lines of a title. A fraction reaches above and below its line.
fn thickness(title: &[String]) -> i32 {
    let has_fraction = title.iter().any(|line| Spans::of(line, Font::Sans).has_fraction());
    NORMAL * title.len() as i32 + if has_fraction { NORMAL * 2 / 3 } else { 0 }
}

impl Frame {
    pub fn new(
        (mut x, x_title): (Axis, &str),
        (mut y, y_title): (Axis, &str),
        labels: XLabels,
        Room { width, right_margin, plot_height }: Room,
    ) -> Self {
        y.thin_out(SMALL + 30, plot_height);
        for (_, label) in &mut y.ticks {
            *label = wrap(label, SMALL, LONGEST_TICK_LABEL, 1).concat();
        }
        let y_title = wrap(y_title, NORMAL, plot_height + 100, 3);
        let left = 110 + thickness(&y_title) + y.widest_label();
        let right = (width - right_margin).max(left + 100);
        let (mut names, mut names_are_upright) = (Vec::new(), false);
        match labels {
            XLabels::Numbers => x.thin_out(x.widest_label() + 60, right - left),
            XLabels::Names => {
                let room = (right - left) / x.ticks.len().max(1) as i32 - 30;
                names_are_upright = !x.ticks.iter().all(|(_, label)| fits_across(label, room));
                let (room, most_lines) =
                    if names_are_upright { (LONGEST_TICK_LABEL, 1) } else { (room, MOST_LINES_OF_A_NAME) };
                for (place, label) in &mut x.ticks {
                    names.push((*place, wrap(&std::mem::take(label), SMALL, room, most_lines)));
                }
            }
        }
        Self {
            width,
            plot_height,
            x,
            y,
            x_title: wrap(x_title, NORMAL, right - left, 2),
            y_title,
            names,
            names_are_upright,
            left,
            right,
        }
    }

    /// The frame that, with `below` under it, gives a picture the height of `size`. `build` takes a plot's height.
    pub fn fitted(size: Size, below: i32, usual: i32, build: impl Fn(i32) -> Self) -> Self {
        let first = build(usual);
        let Some(height) = size.height else { return first };
        // A lower plot may wrap its titles otherwise, which changes what is left for it.
        let mut frame = build(first.plot_height_within(height - below));
        frame.plot_height = frame.plot_height_within(height - below);
        frame
    }

    fn plot_height_within(&self, height: i32) -> i32 {
        (height - (self.height() - self.plot_height)).max(LEAST_PLOT_HEIGHT)
    }

    /// Remarks on the titles and names that had no room.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        for (title, key) in [(&self.x_title, "x_label"), (&self.y_title, "y_label")] {
            if is_cut_short(title) {
                let title = title.join(" ");
                notes.push(format!("the title `{title}` is cut short; give a shorter `{key}`, or more room"));
            }
        }
        if let Some((_, lines)) = self.names.iter().find(|(_, lines)| is_cut_short(lines)) {
            let name = lines.join(" ");
            notes.push(format!("the name `{name}` is cut short; give a shorter one in `labels`, or more room"));
        }
        notes
    }

    /// From places on the axes.
    pub fn to_canvas(&self, x: f64, y: f64) -> Xy {
        (self.x.map(&x, (self.left, self.right - 1)), self.y.map(&y, (TOP_MARGIN + self.plot_height - 1, TOP_MARGIN)))
    }

    fn labels_height(&self) -> i32 {
        let height = |lines: &Vec<String>| {
            if self.names_are_upright { text_width(&lines.concat(), SMALL) } else { SMALL * lines.len() as i32 }
        };
        60 + self.names.iter().map(|(_, lines)| height(lines)).max().unwrap_or(SMALL)
    }

    pub fn height(&self) -> i32 {
        TOP_MARGIN + self.plot_height + self.labels_height() + thickness(&self.x_title) + 40
    }

    /// Draws the frame, with what `contents` draws between its grid and its border.
    pub fn draw(&self, canvas: &Canvas, contents: impl FnOnce() -> Drawn) -> Drawn {
        let bottom = TOP_MARGIN + self.plot_height;
        let (area, _) = canvas.area.split_vertically(bottom + self.labels_height());
        let mut chart = ChartBuilder::on(&area)
            .margin_top(TOP_MARGIN)
            .margin_right(self.width - self.right)
            .x_label_area_size(self.labels_height())
            .y_label_area_size(self.left)
            .build_cartesian_2d(self.x.clone(), self.y.clone())?;
        chart
            .configure_mesh()
            .bold_line_style(stroke(GRID, 6))
            .axis_style(stroke(INK, 8))
            .set_all_tick_mark_size(TICK_LENGTH)
            .label_style(font(SMALL).color(&INK))
            .draw()?;
        contents()?;
        canvas.rectangle((self.left, TOP_MARGIN), (self.right, bottom), None, stroke(INK, 8))?;

        for (place, lines) in &self.names {
            let x = chart.backend_coord(&(*place, self.y.range().start)).0;
            if self.names_are_upright {
                canvas.upright_paragraph(lines, (x, bottom + 50 + text_width(&lines.concat(), SMALL) / 2), SMALL)?;
            } else {
                canvas.paragraph(lines, (x, bottom + 40 + SMALL * lines.len() as i32 / 2), SMALL)?;
            }
        }
        let x_title_middle = bottom + self.labels_height() + thickness(&self.x_title) / 2;
        canvas.paragraph(&self.x_title, ((self.left + self.right) / 2, x_title_middle), NORMAL)?;
        canvas.upright_paragraph(
            &self.y_title,
            (15 + thickness(&self.y_title) / 2, TOP_MARGIN + self.plot_height / 2),
            NORMAL,
        )
    }
}
