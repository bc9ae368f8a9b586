//! Gives each curve its look and its legend entry.
//!
//! A series has a colour, a marker and a dash. Its curve on a model is a line, and on a simulator its markers.
//! Several models are told apart by their dashes, and a second simulator by filled markers.
//! A distribution is a line without markers, whatever its backend.

use super::datum::Datum;
use super::layout::{Layout, Series};
use super::legend::{Entry, Swatch};
use super::peers::Peers;
use super::titles::{metric_label, metric_name};
use crate::backend::Backend;
use crate::plan::{Points, group_by};
use crate::report::canvas::INK;
use crate::report::naming::{Brief, setting};
use crate::report::pen::{Fill, Line, Marker, PALETTE, Pen, chosen, paler, ramp};
use crate::spec::{Along, Coordinate, Key, Lines, Mark};
use plotters::style::RGBColor;

/// Viridis ends in a yellow that is too pale for a line.
const USABLE_RAMP: f64 = 0.75;

/// What colour stands for.
#[derive(Clone, Copy, PartialEq)]
enum Colouring {
    /// A case keeps its colour from figure to figure, and dashes tell its series apart.
    Case,
    /// The series are values of one key, in order.
    Ramp,
    Series,
    /// There is one series, and too many backends for dashes alone.
    Backend,
}

pub struct Styling<'a> {
    layout: &'a Layout,
    lines: &'a Lines,
    colouring: Colouring,
    /// By series.
    pens: Vec<Pen>,
    models: Vec<Backend>,
    simulators: Vec<Backend>,
}

fn distinct<T: Eq + std::hash::Hash + Clone>(items: impl Iterator<Item = T>) -> Vec<T> {
    group_by(items, T::clone).into_iter().map(|(item, _)| item).collect()
}

/// Those that are not empty, with commas.
fn joined(parts: impl IntoIterator<Item = String>) -> String {
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", ")
}

/// Among those of the whole spec, so that it has one colour in all figures.
fn number_of_case(case: &str, points: Points) -> usize {
    let all = points.spec.experiments.iter().flat_map(|experiment| &experiment.cases);
    let names = distinct(all.map(|case| &*case.name).filter(|name| !name.is_empty()));
    names.iter().position(|name| *name == case).unwrap_or(1)
}

impl<'a> Styling<'a> {
    pub fn new(layout: &'a Layout, lines: &'a Lines, panels: &[Layout], points: Points) -> Self {
        let (simulators, models) =
            layout.backends.iter().partition(|backend| backend.is_noisy() && !lines.x.is_distribution());
        let mut pens = Self { layout, lines, colouring: Colouring::Series, pens: Vec::new(), models, simulators };
        let peers = Peers::of(layout, panels, points);
        let variants = distinct((0..peers.all.len()).map(|position| peers.variant(position)));
        pens.colouring = pens.choose_colouring(&peers, variants.len());

        for (&index, series) in peers.positions.iter().zip(&layout.series) {
            let case_number = number_of_case(&points.all[series.first_point()].case, points);
            let variant = variants.iter().position(|variant| *variant == peers.variant(index)).unwrap_or(0);
            let pen = match pens.colouring {
                Colouring::Case if variants.len() == 1 => Pen::numbered(case_number, case_number, 0),
                Colouring::Case => Pen::numbered(case_number, index, variant),
                Colouring::Ramp => {
                    let colour = ramp(USABLE_RAMP * index as f64 / (peers.all.len() - 1) as f64);
                    Pen { colour, ..Pen::numbered(index, index, 0) }
                }
                Colouring::Series | Colouring::Backend => Pen::numbered(index, index, 0),
            };
            pens.pens.push(Pen { colour: pens.chosen_colour(series, points).unwrap_or(pen.colour), ..pen });
        }
        if lines.x.is_distribution() {
            pens.trade_markers_for_dashes();
        }
        pens
    }

    /// A case or experiment that all series share counts last, and only where colour need not tell them apart.
    fn chosen_colour(&self, series: &Series, points: Points) -> Option<RGBColor> {
        let mut names: Vec<String> = series.values.iter().map(ToString::to_string).collect();
        names.extend(series.station.map(|station| (station + 1).to_string()));
        names.push(metric_name(series.metric, self.lines).to_owned());
        for key in [Key::Case, Key::Experiment] {
            if self.colouring == Colouring::Case && self.lines.x.key() != Some(key) {
                names.push(points.all[series.first_point()].get(key).to_string());
            }
        }
        names.iter().find_map(|name| chosen(&self.lines.colors, name))
    }

    fn trade_markers_for_dashes(&mut self) {
        let are_dashes_unused = self.dashes_are_free() && self.pens.iter().all(|pen| pen.line == Some(Line::Solid));
        for (index, pen) in self.pens.iter_mut().enumerate() {
            pen.marker = None;
            if are_dashes_unused {
                pen.line = Pen::numbered(0, 0, index).line;
            }
        }
    }

    fn choose_colouring(&self, peers: &Peers, variants: usize) -> Colouring {
        let (keys, backends) = (&peers.keys, &self.layout.backends);
        let dashes_suffice =
            self.lines.mark == Mark::Point && self.dashes_are_free() && variants <= Line::FOR_MODELS.len();
        if self.layout.series.len() == 1 && (backends.len() > 2 || self.simulators.len() > 1) {
            Colouring::Backend
        } else if variants == 1 || (keys.contains(&Key::Case) && dashes_suffice) {
            Colouring::Case
        } else if self.lines.y.len() == 1 && keys.len() == 1 && self.layout.series[0].station.is_none() {
            Colouring::Ramp
        } else {
            Colouring::Series
        }
    }

    /// With several models, dashes tell those apart.
    pub fn dashes_are_free(&self) -> bool {
        self.models.len() <= 1
    }

    pub fn of(&self, series: usize, backend: Backend) -> Pen {
        self.for_backend(self.pens[series], backend)
    }

    /// A lone series has a colour for each backend. Otherwise, bars that would share a colour get ever paler shades of it.
    pub fn of_bars(&self, series: usize, backend: Backend) -> Pen {
        let (backends, colour) = (&self.layout.backends, self.pens[series].colour);
        let number = backends.iter().position(|&known| known == backend).unwrap_or(0);
        if self.pens.len() == 1 && backends.len() > 1 {
            return Pen::plain(chosen(&self.lines.colors, backend).unwrap_or(PALETTE[number % PALETTE.len()]));
        }
        let shades_in = |pens: &[Pen]| backends.len() * pens.iter().filter(|pen| pen.colour == colour).count();
        let shade = shades_in(&self.pens[..series]) + number;
        Pen::plain(paler(colour, shade as f64 / shades_in(&self.pens) as f64))
    }

    /// For the bars of a lone curve, whose colour is `usual`.
    pub fn of_categories(&self, usual: RGBColor, points: Points) -> Vec<RGBColor> {
        let mut colours = Vec::new();
        for category in &self.layout.categories {
            let usual = match self.lines.x.key() {
                Some(Key::Case) => PALETTE[number_of_case(&category.to_string(), points) % PALETTE.len()],
                _ => usual,
            };
            colours.push(chosen(&self.lines.colors, category).unwrap_or(usual));
        }
        colours
    }

    fn for_backend(&self, mut pen: Pen, backend: Backend) -> Pen {
        let number_in = |backends: &[Backend]| backends.iter().position(|&known| known == backend).unwrap_or(0);
        if self.colouring == Colouring::Backend {
            let is_the_simulator = self.simulators == [backend];
            pen.colour = if is_the_simulator { INK } else { PALETTE[number_in(&self.layout.backends) % PALETTE.len()] };
        }
        pen.colour = chosen(&self.lines.colors, backend).unwrap_or(pen.colour);
        if self.simulators.contains(&backend) {
            self.as_simulator(pen, number_in(&self.simulators))
        } else {
            self.as_model(pen, number_in(&self.models))
        }
    }

    fn as_model(&self, pen: Pen, number: usize) -> Pen {
        let line =
            if self.dashes_are_free() { pen.line } else { Some(Line::FOR_MODELS[number % Line::FOR_MODELS.len()]) };
        // With no simulator to claim them, markers tell a model's series apart in grey.
        Pen { line, marker: pen.marker.filter(|_| self.simulators.is_empty() && number == 0), ..pen }
    }

    fn as_simulator(&self, pen: Pen, number: usize) -> Pen {
        let line = match pen.line {
            _ if !self.models.is_empty() || self.lines.x == Along::Stations => None,
            Some(Line::Solid) => Some(Line::Thin),
            dashed => dashed,
        };
        Pen { line, fill: Fill::FOR_SIMULATORS[number % Fill::FOR_SIMULATORS.len()], ..pen }
    }

    pub fn series_entries(&self) -> Vec<Entry> {
        let mut entries = Vec::new();
        for (series, &pen) in self.layout.series.iter().zip(&self.pens) {
            let pen = if self.models.is_empty() { self.as_simulator(pen, 0) } else { pen };
            entries.push(Entry { label: self.label_of(series), pen, swatch: Swatch::Curve });
        }
        entries.retain(|entry| !entry.label.is_empty());
        entries
    }

    /// The names that the entries leave out.
    pub fn legend_title(&self) -> Option<String> {
        let mut titles = Vec::new();
        for (index, &key) in self.layout.keys.iter().enumerate() {
            let mut values = self.layout.series.iter().map(|series| &series.values[index]);
            titles.extend(values.find_map(|value| Brief::of(key, value, &self.lines.options.labels).title));
        }
        (!titles.is_empty()).then(|| titles.join(", "))
    }

    /// For the legend.
    pub fn label_of(&self, series: &Series) -> String {
        self.describe(series, |key, value| Brief::of(key, value, &self.lines.options.labels).entry)
    }

    /// For a legend that has an entry for each curve.
    pub fn label_with_backends(&self, series: &Series, data: &[Datum], points: Points) -> String {
        let backends = self.layout.legend_names_backends.then(|| self.backends_of(data, points));
        joined([self.label_of(series)].into_iter().chain(backends))
    }

    /// For the CSV, where it must stand alone.
    pub fn name_of(&self, series: &Series, data: &[Datum], points: Points) -> String {
        let labels = &self.lines.options.labels;
        joined([self.describe(series, |key, value| setting(key, value, labels)), self.backends_of(data, points)])
    }

    /// A row of bars may have several.
    fn backends_of(&self, data: &[Datum], points: Points) -> String {
        distinct(data.iter().map(|datum| self.lines.options.labels.show(points.all[datum.point].backend))).join(" or ")
    }

    fn describe(&self, series: &Series, spell: impl Fn(Key, &Coordinate) -> String) -> String {
        let settings = self.layout.keys.iter().zip(&series.values);
        let mut parts: Vec<String> = settings.map(|(&key, value)| spell(key, value)).collect();
        parts.extend(series.station.map(|station| format!("Station {}", station + 1)));
        if self.lines.y.len() > 1 {
            parts.push(metric_label(series.metric, self.lines).to_owned());
        }
        joined(parts)
    }

    /// `has_bars` says whether any of a backend's points has an interval that is drawn.
    pub fn backend_entries(&self, has_bars: impl Fn(Backend) -> bool) -> Vec<Entry> {
        let neutral = match self.pens[..] {
            [only] => only,
            _ => Pen { colour: INK, marker: self.pens[0].marker.and(Some(Marker::Circle)), ..Pen::numbered(0, 0, 0) },
        };
        let mut entries = Vec::new();
        for &backend in &self.layout.backends {
            let name = self.lines.options.labels.show(backend);
            let (label, swatch) = if has_bars(backend) {
                (format!("{name} (95% CI)"), Swatch::CurveWithInterval)
            } else {
                (name, Swatch::Curve)
            };
            entries.push(Entry { label, pen: self.for_backend(neutral, backend), swatch });
        }
        entries
    }
}
