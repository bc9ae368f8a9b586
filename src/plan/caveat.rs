//! Something that a reader of the results should know. Planning finds those that follow from the spec alone.

use super::query::Points;
use super::uses::Use;
use crate::spec::{Acceptance, CaveatKind, Experiment, Place, Problem, Selection};
use crate::wlan::Metric;
use std::sync::Arc;

#[derive(Clone)]
pub struct Caveat {
    pub kind: CaveatKind,
    pub about: About,
    /// Those whose values it bears on, in rising order. None if it is only about how the spec is written.
    pub points: Vec<usize>,
    /// The metrics that it bears on. None stands for all.
    pub metrics: Vec<Metric>,
    /// Where the spec could be mended.
    pub place: Place,
    pub finding: String,
    /// What to do.
    pub advice: Option<String>,
    /// Picks the example among caveats that are told as one.
    pub severity: f64,
}

/// What the finding speaks of. Caveats that differ in nothing else are told as one.
#[derive(Clone, PartialEq)]
pub enum About {
    /// Its one point. The finding is the rest of a sentence that starts with that.
    Point,
    Experiment(Arc<str>),
    /// A figure, table or claim, named as in ``figure `delay` ``.
    Exhibit(String),
    Spec,
}

impl About {
    /// As a finding spells it.
    pub fn name(&self) -> Option<String> {
        match self {
            Self::Experiment(name) => Some(format!("`{name}`")),
            Self::Exhibit(name) => Some(name.clone()),
            Self::Point | Self::Spec => None,
        }
    }
}

impl Caveat {
    pub fn new(kind: CaveatKind, about: About, points: Vec<usize>, problem: Problem) -> Self {
        let Problem { place, message: finding, help: advice } = problem;
        Self { kind, about, points, metrics: Vec::new(), place, finding, advice, severity: 0.0 }
    }

    /// Of something that the spec says, and probably does not mean.
    pub fn of_spelling(problem: Problem) -> Self {
        Self::new(CaveatKind::Spelling, About::Spec, Vec::new(), problem)
    }

    pub fn bears_on(&self, metric: Metric) -> bool {
        self.metrics.is_empty() || self.metrics.contains(&metric)
    }

    /// Whether it is about the exhibit of that `name`, or about a value of its `uses`.
    pub fn concerns(&self, name: &str, uses: &[Use]) -> bool {
        if let About::Exhibit(own) = &self.about {
            return own == name;
        }
        uses.iter().any(|used| self.bears_on(used.metric) && self.has_a_point_of(used))
    }

    fn has_a_point_of(&self, used: &Use) -> bool {
        self.points.iter().any(|point| used.points.binary_search(point).is_ok())
    }
}

impl<'a> Points<'a> {
    /// About the figure, table or claim of that `name`.
    pub fn caveat_of(&self, name: &str, selection: &Selection, kind: CaveatKind, problem: Problem) -> Caveat {
        let points = self.candidates(selection).unwrap_or_default();
        Caveat::new(kind, About::Exhibit(name.to_owned()), points, problem)
    }

    /// The first of its experiments that accepts it. One that has no points belongs to all.
    pub fn acceptance(&self, caveat: &Caveat) -> Option<(&'a Experiment, &'a Acceptance)> {
        for experiment in &self.spec.experiments {
            let Some(acceptance) = experiment.acceptance(caveat.kind) else { continue };
            let is_member = |&point: &usize| self.all[point].experiment == experiment.name;
            if caveat.points.is_empty() || caveat.points.iter().any(is_member) {
                return Some((experiment, acceptance));
            }
        }
        None
    }
}
