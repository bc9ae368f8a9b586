//! What a plot's series are called, in its legend and in its CSV.

use super::datum::Datum;
use super::layout::{Layout, Series};
use super::titles::metric_label;
use crate::plan::Points;
use crate::report::naming::{Brief, setting};
use crate::spec::{Coordinate, Key, Labels, Lines};

pub struct SeriesNames<'a> {
    pub layout: &'a Layout,
    pub lines: &'a Lines,
    pub points: Points<'a>,
}

impl SeriesNames<'_> {
    /// The names that the entries leave out.
    pub fn legend_title(&self) -> Option<String> {
        let mut titles = Vec::new();
        for (index, &key) in self.layout.keys.iter().enumerate() {
            let mut values = self.layout.series.iter().map(|series| &series.values[index]);
            titles.extend(values.find_map(|value| Brief::of(key, value, self.labels()).title));
        }
        (!titles.is_empty()).then(|| titles.join(", "))
    }

    /// For the legend.
    pub fn label(&self, series: &Series) -> String {
        self.describe(series, |key, value| Brief::of(key, value, self.labels()).entry)
    }

    /// For a legend that has an entry for each curve.
    pub fn label_with_backends(&self, series: &Series, data: &[Datum]) -> String {
        let mut parts = vec![self.label(series)];
        if self.layout.legend_names_backends {
            parts.push(self.backends(data));
        }
        joined(parts)
    }

    /// For the CSV, where it must stand alone.
    pub fn full_name(&self, series: &Series, data: &[Datum]) -> String {
        let settings = self.describe(series, |key, value| setting(key, value, self.labels()));
        joined(vec![settings, self.backends(data)])
    }

    /// A row of bars may have several.
    fn backends(&self, data: &[Datum]) -> String {
        let mut names = Vec::new();
        for datum in data {
            let name = self.labels().show(self.points.all[datum.point].backend);
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names.join(" or ")
    }

    fn describe(&self, series: &Series, spell: impl Fn(Key, &Coordinate) -> String) -> String {
        let settings = self.layout.keys.iter().zip(&series.values);
        let mut parts: Vec<String> = settings.map(|(&key, value)| spell(key, value)).collect();
        if let Some(station) = series.station {
            parts.push(format!("Station {}", station + 1));
        }
        if self.lines.y.len() > 1 {
            parts.push(metric_label(series.metric, self.lines).to_owned());
        }
        joined(parts)
    }

    fn labels(&self) -> &Labels {
        &self.lines.options.labels
    }
}

/// Those that are not empty, with commas.
fn joined(mut parts: Vec<String>) -> String {
    parts.retain(|part| !part.is_empty());
    parts.join(", ")
}
