//! One metric over two keys, as colour.

use super::axis::{Axis, can_show};
use super::colour_bar::ColourBar;
use super::datum::{Datum, only_station, x_cell};
use super::frame::{Frame, Room, XLabels, usual_plot_height};
use super::layout::MOST_CATEGORIES;
use super::titles::value_title;
use crate::plan::{Points, group_by};
use crate::report::canvas::{Align, Canvas, Drawn, INK, stroke, text_width};
use crate::report::naming::{are_numbers, decimals_down_to, for_figure, in_order, setting, shared_decimals, title};
use crate::report::pen::ramp;
use crate::report::picture::Picture;
use crate::report::plotted::{Kind, Plotted, Rows, Side, Value};
use crate::report::size::Size;
use crate::results::Results;
use crate::spec::{Column, Coordinate, Heatmap, Key, Outcome, Place, Problem, Scale, Selection};
use crate::stats::Estimate;
use crate::tabular::{Cell, Precision, counted};
use plotters::prelude::*;

const MOST_CELLS_PER_SIDE: usize = 200;
const CELL_TEXT: i32 = 105;

/// Which point each cell shows. This needs no results, so it also validates a figure.
pub struct Cells<'a> {
    heatmap: &'a Heatmap,
    columns: Vec<Coordinate>,
    rows: Vec<Coordinate>,
    data: Vec<Datum>,
}

/// A cell with a value.
struct Tile {
    column: usize,
    row: usize,
    estimate: Estimate,
}

pub fn heatmap(selection: &Selection, heatmap: &Heatmap, size: Size, results: &Results) -> Outcome<Picture> {
    let cells = Cells::new(selection, heatmap, results.query())?;
    let mut tiles = cells.tiles(results);
    let mut plotted = cells.plotted(&tiles);
    tiles.retain(|tile| can_show(Scale::Linear, tile.estimate.value));
    if tiles.is_empty() {
        let message = format!("nothing to draw: `{}` is null at every point", heatmap.value);
        return Err(Problem::new(selection.place, message));
    }
    let values: Vec<f64> = tiles.iter().map(|tile| tile.estimate.value).collect();
    let bar_title = value_title(&[heatmap.value], &heatmap.options, only_station(selection));
    let bar_of_height = |height| ColourBar::new(&values, &bar_title, height);
    let frame = cells.frame(size, |height| bar_of_height(height).room());
    let bar = bar_of_height(frame.plot_height);
    let numbers = cells.numbers(&tiles, &frame);
    let mut picture = Picture::draw((size.width, frame.height()), |canvas| {
        frame.draw(canvas, || {
            for (index, tile) in tiles.iter().enumerate() {
                tile.draw(canvas, &frame, &bar, numbers.get(index))?;
            }
            Ok(())
        })?;
        bar.draw(canvas, &frame, size.width)
    })?;
    picture.notes = frame.notes();
    let blank = cells.data.len() - tiles.len();
    if blank > 0 {
        picture.notes.push(format!("{} not drawn: null", counted(blank, "value")));
    }
    plotted.value_label = Some(bar_title);
    Ok(picture.showing(plotted))
}

impl<'a> Cells<'a> {
    pub fn new(selection: &Selection, heatmap: &'a Heatmap, points: Points) -> Outcome<Self> {
        let data = Datum::all(selection, &heatmap.options, points)?;
        let shown = Datum::points(&data);
        let cell_of = |&point: &usize| points.all[point].coordinates(&[heatmap.x, heatmap.y]);
        for (_, members) in group_by(shown.iter().copied(), cell_of) {
            if members.len() > 1 {
                return Err(points.ambiguity(&members, selection.place, ""));
            }
        }
        let columns = side_values(&shown, heatmap.x, points, selection.place)?;
        let rows = side_values(&shown, heatmap.y, points, selection.place)?;
        Ok(Self { heatmap, columns, rows, data })
    }

    fn tiles(&self, results: &Results) -> Vec<Tile> {
        let Heatmap { x, y, value, options } = self.heatmap;
        let tile = |datum: &Datum| {
            let point = &results.points[datum.point];
            Some(Tile {
                column: self.columns.iter().position(|known| *known == point.get(*x))?,
                row: self.rows.iter().position(|known| *known == point.get(*y))?,
                estimate: datum.value(*value, options, results)?,
            })
        };
        self.data.iter().filter_map(tile).collect()
    }

    fn titles(&self) -> [String; 2] {
        let Heatmap { x, y, options, .. } = self.heatmap;
        [
            options.x_label.clone().unwrap_or_else(|| title(Column::Key(*x))),
            options.y_label.clone().unwrap_or_else(|| title(Column::Key(*y))),
        ]
    }

    /// `right_margin` takes the plot's height.
    fn frame(&self, size: Size, right_margin: impl Fn(i32) -> i32) -> Frame {
        let labels = &self.heatmap.options.labels;
        let [x_title, y_title] = self.titles();
        let x_labels = if are_numbers(&self.columns) { XLabels::Numbers } else { XLabels::Names };
        Frame::fitted(size, 0, usual_plot_height(size.width), |plot_height| {
            let room = Room { width: size.width, right_margin: right_margin(plot_height), plot_height };
            let x = Axis::of_categories(&self.columns, labels);
            let y = Axis::of_categories(&self.rows, labels);
            Frame::new((x, &x_title), (y, &y_title), x_labels, room)
        })
    }

    /// One for each tile, or none if any is too large for its cell.
    fn numbers(&self, tiles: &[Tile], frame: &Frame) -> Vec<String> {
        let largest = tiles.iter().map(|tile| tile.estimate.value.abs()).fold(0.0, f64::max);
        // Percentages are read side by side, while other values may span several decades.
        let decimals = shared_decimals(tiles.iter().map(|tile| tile.estimate));
        let label = |tile: &Tile| match self.heatmap.options.relative_to {
            Some(_) => for_figure(tile.estimate.value, Precision::Decimals(decimals)),
            None => tile.label(largest),
        };
        let numbers: Vec<String> = tiles.iter().map(label).collect();
        let width = (frame.right - frame.left) / self.columns.len() as i32;
        let height = frame.plot_height / self.rows.len() as i32;
        let fits = |number: &String| height > CELL_TEXT && text_width(number, CELL_TEXT) + 20 < width;
        if numbers.iter().all(fits) { numbers } else { Vec::new() }
    }

    /// Each row is a series of the CSV.
    fn plotted(&self, tiles: &[Tile]) -> Plotted {
        let labels = &self.heatmap.options.labels;
        let name_of = |row: &Coordinate| setting(self.heatmap.y, row, labels);
        let mut values = Vec::new();
        for &Tile { column, row, estimate } in tiles {
            let (series, x) = (name_of(&self.rows[row]), x_cell(&self.columns[column]));
            values.push(Value { series, x, y: estimate.value, y_ci95: estimate.ci95 });
        }
        let [x_title, y_title] = self.titles();
        let x = Side::of_categories(&x_title, &self.columns, labels, x_cell);
        let y = Side::of_categories(&y_title, &self.rows, labels, |row| Cell::Text(name_of(row)));
        Plotted::new(Kind::Heatmap, [x, y], Rows::Values(values))
    }
}

fn side_values(shown: &[usize], key: Key, points: Points, place: Place) -> Outcome<Vec<Coordinate>> {
    let mut values = points.distinct(shown, key);
    values.sort_by(in_order);
    let limit = if are_numbers(&values) { MOST_CELLS_PER_SIDE } else { MOST_CATEGORIES };
    if values.len() > limit {
        let message = format!("`{}` has {} values, and a heat map shows at most {limit}", key.name(), values.len());
        return Err(Problem::new(place, message).help("narrow it with `where`"));
    }
    Ok(values)
}

impl Tile {
    /// Three digits, or fewer if its interval makes those meaningless. The `largest` value of the map keeps two.
    fn label(&self, largest: f64) -> String {
        let Estimate { value, ci95 } = self.estimate;
        let uncertain = ci95.unwrap_or(0.0).min(largest / 10.0);
        if uncertain > value.abs() / 100.0 && (1e-6..100.0).contains(&uncertain) {
            for_figure(value, Precision::Decimals(decimals_down_to(uncertain)))
        } else {
            for_figure(value, Precision::Significant(3))
        }
    }

    fn draw(&self, canvas: &Canvas, frame: &Frame, bar: &ColourBar, number: Option<&String>) -> Drawn {
        let (x, y) = (self.column as f64, self.row as f64);
        let share = bar.share(self.estimate.value);
        let top_left = frame.to_canvas(x - 0.5, y + 0.5);
        let bottom_right = frame.to_canvas(x + 0.5, y - 0.5);
        // The outline hides the seams that anti-aliasing leaves between cells.
        canvas.rectangle(top_left, bottom_right, Some(ramp(share)), stroke(ramp(share), 4))?;
        if let Some(number) = number {
            let colour = if share < 0.55 { WHITE } else { INK };
            canvas.text(number, frame.to_canvas(x, y), CELL_TEXT, Align::Centre, colour)?;
        }
        Ok(())
    }
}
