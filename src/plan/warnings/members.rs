//! The points of one experiment, and what its spec has left to a default there.

use crate::plan::{About, Caveat, Point};
use crate::spec::{CaveatKind, Experiment, Problem};
use crate::wlan::{Param, Scenario};

#[derive(Clone, Copy)]
pub struct Members<'a> {
    pub experiment: &'a Experiment,
    pub points: &'a [Point],
    /// The number of the first among all points.
    pub first: usize,
}

impl<'a> Members<'a> {
    pub fn numbers(self, is_wanted: impl Fn(&Point) -> bool) -> Vec<usize> {
        let mut numbers = Vec::new();
        for (number, point) in (self.first..).zip(self.points) {
            if is_wanted(point) {
                numbers.push(number);
            }
        }
        numbers
    }

    pub fn scenario(self, number: usize) -> &'a Scenario {
        &self.points[number - self.first].scenario
    }

    /// The points of our simulators that model `param` and leave it unset, where that matters.
    pub fn leaving(self, param: Param, is_affected: impl Fn(&Scenario) -> bool) -> Vec<usize> {
        let is_modelled = |point: &Point| point.backend.is_simulator() && point.backend.models().contains(param);
        self.without(param, |point| is_modelled(point) && is_affected(&point.scenario))
    }

    /// The points at which neither the spec nor its preset chooses `param`.
    pub fn without(self, param: Param, is_wanted: impl Fn(&Point) -> bool) -> Vec<usize> {
        if self.experiment.preset.setting(param).is_some() {
            return Vec::new();
        }
        self.numbers(|point| !self.experiment.sets(param, &point.case) && is_wanted(point))
    }

    /// `None` if there are no `points`.
    pub fn caveat(self, kind: CaveatKind, points: Vec<usize>, problem: Problem) -> Option<Caveat> {
        let about = About::Experiment(self.experiment.name.clone());
        (!points.is_empty()).then(|| Caveat::new(kind, about, points, problem))
    }

    /// A finding at the experiment's own place. It goes on from "in `NAME`,".
    pub fn problem(self, finding: &str, advice: &str) -> Problem {
        let message = format!("in `{}`, {finding}", self.experiment.name);
        Problem::new(self.experiment.place, message).help(advice)
    }
}
