//! A chart's numbers, axes and pens, for its CSV and JSON.

use super::Chart;
use crate::report::plot::datum::x_cell;
use crate::report::plot::frame::Frame;
use crate::report::plot::titles::titles;
use crate::report::plotted::{Kind, Plotted, Rows, Series, Side, Value};
use crate::spec::Mark;
use crate::tabular::Cell;

impl Chart<'_> {
    pub(super) fn plotted(&self, frame: &Frame) -> Plotted {
        let [x_title, y_title] = titles(self.lines, self.station);
        let x = if self.categories.is_empty() {
            frame.x.side(&x_title)
        } else {
            Side::of_categories(&x_title, &self.categories, &self.lines.options.labels, x_cell)
        };
        let kind = if self.lines.mark == Mark::Bar { Kind::Bars } else { Kind::Lines };
        let mut plotted = Plotted::new(kind, [x, frame.y.side(&y_title)], Rows::Values(self.values()));
        plotted.legend_title.clone_from(&self.entries.title);
        for curve in &self.curves {
            let mut series = Series::new(&curve.name, &curve.label, curve.pen, &self.bar_colours);
            if kind == Kind::Lines {
                series.breaks = curve.breaks();
            }
            plotted.series.push(series);
        }
        plotted
    }

    fn values(&self) -> Vec<Value> {
        let mut values = Vec::new();
        for curve in &self.curves {
            for &(x, y) in curve.samples.iter().flatten() {
                let x = self.categories.get(x as usize).map_or(Cell::count(x), x_cell);
                values.push(Value { series: curve.name.clone(), x, y: y.value, y_ci95: y.ci95 });
            }
        }
        values
    }
}
