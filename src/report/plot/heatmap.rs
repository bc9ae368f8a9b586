//! One metric over two keys, as colour.

use super::axis::{Axis, can_show};
use super::colour_bar::ColourBar;
use super::datum::{Datum, only_station, x_cell};
use super::frame::{Frame, Room, XLabels, usual_plot_height};
use super::layout::MOST_CATEGORIES;
use super::titles::value_title;
use crate::plan::{Points, group_by};
use crate::report::canvas::{Align, Canvas, Drawn, INK, stroke, text_width};
use crate::report::naming::{decimals_down_to, for_figure, on_axis, setting, title};
use crate::report::pen::ramp;
use crate::report::picture::Picture;
use crate::report::plotted::{Category, Kind, Plotted, Rows, Side, Value};
use crate::report::size::Size;
use crate::results::Results;
use crate::spec::{Column, Coordinate, Heatmap, Key, Outcome, Place, PlotOptions, Problem, Scale, Selection};
use crate::stats::Estimate;
use crate::tabular::{Cell, Precision, counted};
use plotters::prelude::*;

const MOST_CELLS_PER_SIDE: usize = 200;
const CELL_TEXT: i32 = 105;

pub struct Cells {
    columns: Vec<Coordinate>,
    rows: Vec<Coordinate>,
    data: Vec<Datum>,
}

/// A cell with a value, at its column and row.
struct Tile {
    x: f64,
    y: f64,
    value: f64,
    ci95: Option<f64>,
}

impl Cells {
    pub fn new(selection: &Selection, heatmap: &Heatmap, points: Points) -> Outcome<Self> {
        let data = Datum::all(selection, &heatmap.options, points)?;
        let shown = Datum::points(&data);
        let cells = group_by(shown.iter().copied(), |&point| points.all[point].coordinates(&[heatmap.x, heatmap.y]));
        if let Some((_, clash)) = cells.iter().find(|(_, members)| members.len() > 1) {
            return Err(points.ambiguity(clash, selection.place, ""));
        }
        let columns = side_values(&shown, heatmap.x, points, selection.place)?;
        let rows = side_values(&shown, heatmap.y, points, selection.place)?;
        Ok(Self { columns, rows, data })
    }

    fn sides(&self, heatmap: &Heatmap, [x_title, y_title]: [&str; 2]) -> [Side; 2] {
        let labels = &heatmap.options.labels;
        let across = self.columns.iter().map(|value| Category { value: x_cell(value), label: on_axis(value, labels) });
        let up = self.rows.iter().map(|value| Category {
            value: Cell::Text(setting(heatmap.y, value, labels)),
            label: on_axis(value, labels),
        });
        [Side::of_categories(x_title, across), Side::of_categories(y_title, up)]
    }

    /// `None` if it has no value that can be shown.
    fn tile(&self, datum: &Datum, heatmap: &Heatmap, results: &Results) -> Option<Tile> {
        let point = &results.points[datum.point];
        let column = self.columns.iter().position(|value| *value == point.get(heatmap.x))?;
        let row = self.rows.iter().position(|value| *value == point.get(heatmap.y))?;
        let Estimate { value, ci95 } = datum.value(heatmap.value, &heatmap.options, results)?;
        can_show(Scale::Linear, value).then_some(Tile { x: column as f64, y: row as f64, value, ci95 })
    }
}

/// Numbers in rising order, and then words.
fn side_values(shown: &[usize], key: Key, points: Points, place: Place) -> Outcome<Vec<Coordinate>> {
    let mut values = points.distinct(shown, key);
    values.sort_by(|a, b| a.number().unwrap_or(f64::INFINITY).total_cmp(&b.number().unwrap_or(f64::INFINITY)));
    let limit = if values.iter().all(|value| value.number().is_some()) { MOST_CELLS_PER_SIDE } else { MOST_CATEGORIES };
    if values.len() > limit {
        let message = format!("`{}` has {} values, and a heat map shows at most {limit}", key.name(), values.len());
        return Err(Problem::new(place, message).help("narrow it with `where`"));
    }
    Ok(values)
}

pub fn heatmap(selection: &Selection, heatmap: &Heatmap, size: Size, results: &Results) -> Outcome<Picture> {
    let cells = Cells::new(selection, heatmap, results.query())?;
    let Cells { columns, rows, data } = &cells;
    let tiles: Vec<Tile> = data.iter().filter_map(|datum| cells.tile(datum, heatmap, results)).collect();
    if tiles.is_empty() {
        return Err(Problem::new(
            selection.place,
            format!("nothing to draw: `{}` is null at every point", heatmap.value),
        ));
    }
    let options = &heatmap.options;
    let values: Vec<f64> = tiles.iter().map(|tile| tile.value).collect();
    let bar_title = value_title(&[heatmap.value], options, only_station(selection));
    let x_title = options.x_label.clone().unwrap_or_else(|| title(Column::Key(heatmap.x)));
    let y_title = options.y_label.clone().unwrap_or_else(|| title(Column::Key(heatmap.y)));
    let x_labels = if columns.iter().all(|value| value.number().is_some()) { XLabels::Numbers } else { XLabels::Names };
    let frame = Frame::fitted(size, 0, usual_plot_height(size.width), |plot_height| {
        let right_margin = ColourBar::new(&values, &bar_title, plot_height).room();
        let room = Room { width: size.width, right_margin, plot_height };
        Frame::new((side(columns, options), &x_title), (side(rows, options), &y_title), x_labels, room)
    });
    let bar = ColourBar::new(&values, &bar_title, frame.plot_height);
    let cell_width = (frame.right - frame.left) / columns.len() as i32;
    let largest = values.iter().map(|value| value.abs()).fold(0.0, f64::max);
    let mut numbers: Vec<String> = tiles.iter().map(|tile| tile.label(largest)).collect();
    let numbers_fit = frame.plot_height / rows.len() as i32 > CELL_TEXT
        && numbers.iter().all(|number| text_width(number, CELL_TEXT) + 20 < cell_width);
    if !numbers_fit {
        numbers.clear();
    }
    let picture = Picture::draw((size.width, frame.height()), |canvas| {
        frame.draw(canvas, || {
            tiles.iter().enumerate().try_for_each(|(index, tile)| tile.draw(canvas, &frame, &bar, numbers.get(index)))
        })?;
        bar.draw(canvas, &frame, size.width)
    })?;
    let drawn = Rows::Values(data.iter().filter_map(|datum| drawn_value(datum, heatmap, results)).collect());
    let sides = cells.sides(heatmap, [&x_title, &y_title]);
    let blank = data.len() - tiles.len();
    Ok(picture
        .showing(Plotted { value_label: Some(bar_title), ..Plotted::new(Kind::Heatmap, sides, drawn) })
        .with_notes(frame.notes())
        .with_notes((blank > 0).then(|| format!("{} not drawn: null", counted(blank, "value")))))
}

fn side(values: &[Coordinate], options: &PlotOptions) -> Axis {
    Axis::of_categories(values.iter().map(|value| on_axis(value, &options.labels)).collect())
}

fn drawn_value(datum: &Datum, heatmap: &Heatmap, results: &Results) -> Option<Value> {
    let (point, value) = (&results.points[datum.point], datum.value(heatmap.value, &heatmap.options, results)?);
    let series = setting(heatmap.y, &point.get(heatmap.y), &heatmap.options.labels);
    Some(Value { series, x: x_cell(&point.get(heatmap.x)), y: value.value, y_ci95: value.ci95 })
}

impl Tile {
    /// Three digits, or fewer if its interval makes those meaningless. The `largest` value of the map keeps two.
    fn label(&self, largest: f64) -> String {
        let uncertain = self.ci95.unwrap_or(0.0).min(largest / 10.0);
        let is_rough = uncertain > self.value.abs() / 100.0 && (1e-6..100.0).contains(&uncertain);
        for_figure(
            self.value,
            if is_rough { Precision::Decimals(decimals_down_to(uncertain)) } else { Precision::Significant(3) },
        )
    }

    fn draw(&self, canvas: &Canvas, frame: &Frame, bar: &ColourBar, number: Option<&String>) -> Drawn {
        let Self { x, y, value, .. } = *self;
        let share = bar.share(value);
        let (top_left, bottom_right) = (frame.to_canvas(x - 0.5, y + 0.5), frame.to_canvas(x + 0.5, y - 0.5));
        // The outline hides the seams that anti-aliasing leaves between cells.
        canvas.rectangle(top_left, bottom_right, Some(ramp(share)), stroke(ramp(share), 4))?;
        if let Some(number) = number {
            let colour = if share < 0.55 { WHITE } else { INK };
            canvas.text(number, frame.to_canvas(x, y), CELL_TEXT, Align::Centre, colour)?;
        }
        Ok(())
    }
}
