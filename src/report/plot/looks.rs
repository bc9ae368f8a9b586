//! Gives each curve its look and its legend entry: models are lines, and simulations markers.

use super::layout::{Layout, Series};
use super::legend::Entry;
use super::style::{Line, Look, Marker, PALETTE, ramp};
use crate::backend::Backend;
use crate::plan::group_by;
use crate::report::canvas::INK;
use crate::report::naming::setting;
use crate::spec::{Coordinate, Key, Lines, Spec};
use crate::wlan::Keyword;

pub struct Looks<'a> {
    layout: &'a Layout,
    lines: &'a Lines,
    /// By series.
    looks: Vec<Look>,
    models: Vec<Backend>,
    is_simulated: bool,
}

impl<'a> Looks<'a> {
    /// `case_of` names a series' case.
    pub fn new(layout: &'a Layout, lines: &'a Lines, spec: &Spec, case_of: impl Fn(&Series) -> &'a str) -> Self {
        let models: Vec<Backend> =
            layout.backends.iter().copied().filter(|&backend| backend != Backend::Simulation).collect();
        // A case's place in the whole spec decides its colour, so it keeps that from figure to figure.
        let all_cases = spec.experiments.iter().flat_map(|experiment| &experiment.cases).map(|case| &*case.name);
        let cases: Vec<&str> = group_by(all_cases.filter(|name| !name.is_empty()), |name| *name)
            .into_iter()
            .map(|(name, _)| name)
            .collect();
        let case_number = |series: &Series| cases.iter().position(|case| *case == case_of(series)).unwrap_or(1);
        let variant_of = |series: &Series| {
            let others = layout.keys.iter().zip(&series.values).filter(|(key, _)| **key != Key::Case);
            (others.map(|(_, value)| value.clone()).collect::<Vec<_>>(), series.metric)
        };
        let variants: Vec<_> =
            group_by(&layout.series, |series| variant_of(series)).into_iter().map(|(variant, _)| variant).collect();
        let dashes_are_free = models.len() <= 1;
        let by_case = variants.len() == 1
            || (layout.keys.contains(&Key::Case) && dashes_are_free && variants.len() <= Line::FOR_MODELS.len());
        // Curves of one case get colours that no case has.
        let is_ordered = lines.y.len() == 1 && layout.keys.len() == 1;

        let look = |(index, series): (usize, &Series)| {
            let variant = variants.iter().position(|variant| *variant == variant_of(series)).unwrap_or(0);
            let (colour, marker, dash) = match by_case {
                true => (
                    PALETTE[case_number(series) % PALETTE.len()],
                    if variants.len() == 1 { case_number(series) } else { index },
                    variant,
                ),
                // Viridis ends in a yellow that is too pale for a line.
                false if is_ordered => (ramp(0.75 * index as f64 / (layout.series.len() - 1) as f64), index, 0),
                false => (PALETTE[index % PALETTE.len()], index, 0),
            };
            Look {
                colour,
                marker: Some(Marker::FOR_SERIES[marker % Marker::FOR_SERIES.len()]),
                line: Some(Line::FOR_MODELS[dash]),
            }
        };
        let looks = layout.series.iter().enumerate().map(look).collect();
        Self { layout, lines, looks, is_simulated: models.len() < layout.backends.len(), models }
    }

    /// With several models, dashes tell those apart.
    pub fn dashes_are_free(&self) -> bool {
        self.models.len() <= 1
    }

    pub fn of(&self, series: usize, backend: Backend) -> Look {
        self.for_backend(self.looks[series], backend)
    }

    fn for_backend(&self, look: Look, backend: Backend) -> Look {
        match self.models.iter().position(|&model| model == backend) {
            // With no simulation to claim them, markers tell a model's series apart in grey.
            Some(model) => Look {
                line: if self.dashes_are_free() { look.line } else { Some(Line::FOR_MODELS[model]) },
                marker: look.marker.filter(|_| !self.is_simulated && model == 0),
                ..look
            },
            None if self.models.is_empty() => {
                Look { line: look.line.map(|line| if line == Line::Solid { Line::Thin } else { line }), ..look }
            }
            None => Look { line: None, ..look },
        }
    }

    pub fn series_entries(&self) -> Vec<Entry> {
        let labels = &self.lines.options.labels;
        let entry = |(index, series): (usize, &Series)| {
            let settings = self
                .layout
                .keys
                .iter()
                .zip(&series.values)
                .map(|(&key, value): (_, &Coordinate)| setting(key, value, labels));
            let metric = (self.lines.y.len() > 1)
                .then(|| labels.get(series.metric.word()).unwrap_or(series.metric.info().label).to_owned());
            let label = settings.chain(metric).filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", ");
            let look = if self.models.is_empty() { self.of(index, Backend::Simulation) } else { self.looks[index] };
            Entry { label, look, has_bar: false }
        };
        self.layout.series.iter().enumerate().map(entry).filter(|entry| !entry.label.is_empty()).collect()
    }

    /// `has_bars` says whether any of a backend's points has an interval that is drawn.
    pub fn backend_entries(&self, has_bars: impl Fn(Backend) -> bool) -> Vec<Entry> {
        let neutral = match self.looks[..] {
            [only] => only,
            _ => Look { colour: INK, line: Some(Line::Solid), marker: Some(Marker::Circle) },
        };
        let entry = |&backend: &Backend| {
            let (name, has_bar) = (self.lines.options.labels.show(backend), has_bars(backend));
            Entry {
                label: if has_bar { format!("{name} (95% CI)") } else { name },
                look: self.for_backend(neutral, backend),
                has_bar,
            }
        };
        self.layout.backends.iter().map(entry).collect()
    }
}
