//! Gives each curve its pen.
//!
//! A series has a colour, a marker and a dash. Its curve on a model is a line, and on a simulator its markers.
//! Several models are told apart by their dashes, and a second simulator by filled markers.
//! A distribution is a line without markers, whatever its backend.

use super::layout::{Layout, Series};
use super::peers::Peers;
use super::titles::metric_name;
use crate::backend::Backend;
use crate::plan::{Points, group_by};
use crate::report::canvas::INK;
use crate::report::pen::{Fill, Line, Marker, Pen, chosen, nth_colour, paler, ramp};
use crate::spec::{Along, Key, Lines, Mark};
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

impl<'a> Styling<'a> {
    pub fn new(layout: &'a Layout, lines: &'a Lines, panels: &[Layout], points: Points) -> Self {
        let has_markers = |backend: &&Backend| backend.is_noisy() && !lines.x.is_distribution();
        let (simulators, models) = layout.backends.iter().partition(has_markers);
        let mut styling = Self { layout, lines, colouring: Colouring::Series, pens: Vec::new(), models, simulators };
        let peers = Peers::of(layout, panels, points);
        styling.colouring = styling.choose_colouring(&peers);
        for (&position, series) in peers.positions.iter().zip(&layout.series) {
            let case = number_of_case(&points.all[series.first_point()].case, points);
            let mut pen = styling.usual_pen(position, case, &peers);
            pen.colour = styling.chosen_colour(series, points).unwrap_or(pen.colour);
            styling.pens.push(pen);
        }
        if lines.x.is_distribution() {
            styling.trade_markers_for_dashes();
        }
        styling
    }

    fn choose_colouring(&self, peers: &Peers) -> Colouring {
        let Layout { series, backends, .. } = self.layout;
        let has_dashes = self.lines.mark == Mark::Point && self.dashes_are_free();
        let dashes_suffice = has_dashes && peers.variants <= Line::FOR_MODELS.len();
        if series.len() == 1 && (backends.len() > 2 || self.simulators.len() > 1) {
            Colouring::Backend
        } else if peers.variants == 1 || (peers.keys.contains(&Key::Case) && dashes_suffice) {
            Colouring::Case
        } else if self.lines.y.len() == 1 && peers.keys.len() == 1 && series[0].station.is_none() {
            Colouring::Ramp
        } else {
            Colouring::Series
        }
    }

    /// For the series at this `position` among its peers.
    fn usual_pen(&self, position: usize, case: usize, peers: &Peers) -> Pen {
        let own = Pen::numbered(position, position, 0);
        match self.colouring {
            Colouring::Case if peers.variants == 1 => Pen::numbered(case, case, 0),
            Colouring::Case => Pen::numbered(case, position, peers.variant_of[position]),
            Colouring::Ramp => {
                let last = peers.variant_of.len() - 1;
                Pen { colour: ramp(USABLE_RAMP * position as f64 / last as f64), ..own }
            }
            Colouring::Series | Colouring::Backend => own,
        }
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
        let are_solid = self.pens.iter().all(|pen| pen.line == Some(Line::Solid));
        let are_dashes_unused = self.dashes_are_free() && are_solid;
        for (index, pen) in self.pens.iter_mut().enumerate() {
            pen.marker = None;
            if are_dashes_unused {
                pen.line = Some(Line::nth(index));
            }
        }
    }

    /// With several models, dashes tell those apart.
    pub fn dashes_are_free(&self) -> bool {
        self.models.len() <= 1
    }

    pub fn of_curve(&self, series: usize, backend: Backend) -> Pen {
        self.for_backend(self.pens[series], backend)
    }

    /// For its entry in the legend.
    pub fn of_series(&self, series: usize) -> Pen {
        let pen = self.pens[series];
        if self.models.is_empty() { self.as_simulator(pen, 0) } else { pen }
    }

    /// For its entry in the legend, which is in no series' colour if there are several.
    pub fn of_backend(&self, backend: Backend) -> Pen {
        let mut pen = self.pens[0];
        if self.pens.len() > 1 {
            let marker = pen.marker.and(Some(Marker::Circle));
            pen = Pen { colour: INK, marker, ..Pen::numbered(0, 0, 0) };
        }
        self.for_backend(pen, backend)
    }

    /// A lone series has a colour for each backend. Otherwise, bars that would share a colour get ever paler shades of it.
    pub fn of_bars(&self, series: usize, backend: Backend) -> Pen {
        let backends = &self.layout.backends;
        let number = number_in(backends, backend);
        if self.pens.len() == 1 && backends.len() > 1 {
            return Pen::plain(chosen(&self.lines.colors, backend).unwrap_or(nth_colour(number)));
        }
        let colour = self.pens[series].colour;
        let shades_in = |pens: &[Pen]| backends.len() * pens.iter().filter(|pen| pen.colour == colour).count();
        let shade = shades_in(&self.pens[..series]) + number;
        Pen::plain(paler(colour, shade as f64 / shades_in(&self.pens) as f64))
    }

    /// For the bars of a lone curve, whose colour is `usual`.
    pub fn of_categories(&self, usual: RGBColor, points: Points) -> Vec<RGBColor> {
        let mut colours = Vec::new();
        for category in &self.layout.categories {
            let usual = match self.lines.x.key() {
                Some(Key::Case) => nth_colour(number_of_case(&category.to_string(), points)),
                _ => usual,
            };
            colours.push(chosen(&self.lines.colors, category).unwrap_or(usual));
        }
        colours
    }

    fn for_backend(&self, mut pen: Pen, backend: Backend) -> Pen {
        if self.colouring == Colouring::Backend {
            let own = nth_colour(number_in(&self.layout.backends, backend));
            pen.colour = if self.simulators == [backend] { INK } else { own };
        }
        pen.colour = chosen(&self.lines.colors, backend).unwrap_or(pen.colour);
        if self.simulators.contains(&backend) {
            self.as_simulator(pen, number_in(&self.simulators, backend))
        } else {
            self.as_model(pen, number_in(&self.models, backend))
        }
    }

    fn as_model(&self, pen: Pen, number: usize) -> Pen {
        let line = if self.dashes_are_free() { pen.line } else { Some(Line::nth(number)) };
        // With no simulator to claim them, markers tell a model's series apart in grey.
        let marker = pen.marker.filter(|_| self.simulators.is_empty() && number == 0);
        Pen { line, marker, ..pen }
    }

    fn as_simulator(&self, pen: Pen, number: usize) -> Pen {
        let line = match pen.line {
            _ if !self.models.is_empty() || self.lines.x == Along::Stations => None,
            Some(Line::Solid) => Some(Line::Thin),
            dashed => dashed,
        };
        let fill = Fill::FOR_SIMULATORS[number % Fill::FOR_SIMULATORS.len()];
        Pen { line, fill, ..pen }
    }
}

fn number_in(backends: &[Backend], backend: Backend) -> usize {
    backends.iter().position(|&known| known == backend).unwrap_or(0)
}

/// Among those of the whole spec, so that it has one colour in all figures.
fn number_of_case(case: &str, points: Points) -> usize {
    let all = points.spec.experiments.iter().flat_map(|experiment| &experiment.cases);
    let names = all.map(|case| &*case.name).filter(|name| !name.is_empty());
    let distinct = group_by(names, |&name| name);
    distinct.iter().position(|(name, _)| *name == case).unwrap_or(1)
}
