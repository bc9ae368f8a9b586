//! What a signal loses between two places, without shadowing: by the log-distance law, or by the spec's formula.

use super::layout::Position;
use super::options::PathLoss;
use super::parameters::{Param, Scenario};
use super::symbols::{Input, Symbol};
use super::units::{Decibels, Metres};

/// Nothing is nearer than this.
const NEAREST: Metres = Metres(1.0);

/// A scenario's law, made ready for many pairs.
pub struct LossLaw<'a> {
    scenario: &'a Scenario,
    /// By name of its formula.
    terms: Vec<Term>,
}

#[derive(Clone, Copy)]
enum Term {
    Constant(f64),
    Input(Input),
}

impl Scenario {
    /// Planning has refused a name that is unknown, or is not one number.
    pub fn loss_law(&self) -> LossLaw<'_> {
        let mut terms = Vec::new();
        if let PathLoss::Formula(formula) = &self.path_loss {
            for name in formula.names() {
                terms.push(match self.symbol(Param::PathLoss, name) {
                    Some(Symbol::Input(input)) => Term::Input(input),
                    Some(Symbol::Param(param)) => Term::Constant(self.one_number(param).unwrap_or(f64::NAN)),
                    Some(Symbol::Pi) => Term::Constant(std::f64::consts::PI),
                    Some(Symbol::Random) | None => Term::Constant(f64::NAN),
                });
            }
        }
        LossLaw { scenario: self, terms }
    }

    /// What `param` is to a formula, if that is the same at every node.
    pub fn one_number(&self, param: Param) -> Option<f64> {
        let numbers = self.numbers(param);
        numbers[0].filter(|_| numbers.iter().all(|number| *number == numbers[0]))
    }
}

impl LossLaw<'_> {
    pub fn between(&self, first: Position, second: Position) -> Decibels {
        let distance = first.distance(second).0.max(NEAREST.0);
        let PathLoss::Formula(formula) = &self.scenario.path_loss else {
            return Decibels(self.scenario.loss_at_1m.0 + 10.0 * self.scenario.loss_exponent * libm::log10(distance));
        };
        Decibels(formula.evaluate(|name| match self.terms[name] {
            Term::Constant(number) => number,
            Term::Input(Input::X1) => first.x,
            Term::Input(Input::Y1) => first.y,
            Term::Input(Input::X2) => second.x,
            Term::Input(Input::Y2) => second.y,
            Term::Input(_) => distance,
        }))
    }

    /// Beyond this, the loss is surely more than `budget`. A formula may have any shape.
    pub fn range(&self, budget: Decibels) -> Metres {
        let Scenario { path_loss, loss_at_1m, loss_exponent, .. } = self.scenario;
        match path_loss {
            PathLoss::LogDistance => {
                Metres(NEAREST.0 + 1.01 * libm::exp10((budget.0 - loss_at_1m.0) / (10.0 * loss_exponent)))
            }
            PathLoss::Formula(_) => Metres(f64::INFINITY),
        }
    }
}
