//! A rule that the spec writes as a formula, made ready for each node. It owns the draws of its `random`.

use super::roster::Node;
use crate::backend::random::Stream;
use crate::wlan::{Expression, Input, Param, Role, Scenario, Symbol};
use std::cell::OnceCell;

/// The first time that a rule gave no finite number, in words. The run is void, whatever else it counts.
pub type Fault = OnceCell<String>;

pub struct NodeFormula<'a> {
    param: Param,
    /// In the order of `Scenario::roles`. `None` where the built-in rule holds.
    by_role: Vec<Option<Bound>>,
    fault: &'a Fault,
}

/// A formula, with what each of its names is to one node.
struct Bound {
    formula: Expression,
    terms: Vec<Term>,
}

#[derive(Clone, Copy)]
enum Term {
    Constant(f64),
    Input(Input),
    Random,
    /// `nodes`, which a written-out layout gives for each cell. All APs have one role, so it is no constant.
    NodesInCell,
}

impl<'a> NodeFormula<'a> {
    pub fn new(scenario: &Scenario, param: Param, fault: &'a Fault) -> Self {
        let value = scenario.get(param);
        let mut by_role: Vec<Option<Bound>> = scenario.roles().map(|_| None).collect();
        for formula in value.formulas() {
            let terms: Vec<Vec<Term>> =
                formula.names().iter().map(|name| terms_by_role(scenario, param, name)).collect();
            for (place, role) in scenario.roles().enumerate() {
                if value.formula_of(role) == Some(formula) {
                    let terms = terms.iter().map(|of_name| of_name[place]).collect();
                    by_role[place] = Some(Bound { formula: formula.clone(), terms });
                }
            }
        }
        Self { param, by_role, fault }
    }

    /// Whether the node has a formula.
    pub fn is_for(&self, role: Role) -> bool {
        self.by_role[role.place()].is_some()
    }

    pub fn is_for_any(&self) -> bool {
        self.by_role.iter().any(Option::is_some)
    }

    /// `None` if the node has no formula, or if that gives no finite number.
    #[inline]
    pub fn apply(&self, node: &Node, random: &mut Stream, input: impl Fn(Input) -> f64) -> Option<f64> {
        let bound = self.by_role[node.role.place()].as_ref()?;
        let mut last_draw = 0.0;
        let value = bound.formula.evaluate(|name| {
            bound.terms[name].value(node, &input, || {
                last_draw = random.unit();
                last_draw
            })
        });
        if !value.is_finite() {
            self.fault.get_or_init(|| self.describe(bound, node, value, last_draw, &input));
            return None;
        }
        Some(value)
    }

    #[cold]
    fn describe(&self, bound: &Bound, node: &Node, value: f64, last_draw: f64, input: &dyn Fn(Input) -> f64) -> String {
        let mut text = format!("`{}: {}` gave {value} for {}", self.param, bound.formula, node.role);
        for (place, (name, term)) in bound.formula.names().iter().zip(&bound.terms).enumerate() {
            let number = term.value(node, input, || last_draw);
            text += &format!(", {}{name} = {number}", if place == 0 { "with " } else { "" });
        }
        text
    }
}

impl Term {
    #[inline]
    fn value(self, node: &Node, input: impl Fn(Input) -> f64, random: impl FnOnce() -> f64) -> f64 {
        match self {
            Self::Constant(number) => number,
            Self::Input(wanted) => input(wanted),
            Self::Random => random(),
            Self::NodesInCell => node.nodes_in_cell.into(),
        }
    }
}

/// Planning has refused a name that is unknown, or no number where it is used.
fn terms_by_role(scenario: &Scenario, rule: Param, name: &str) -> Vec<Term> {
    let for_all = match scenario.symbol(rule, name) {
        Some(Symbol::Param(Param::Nodes)) => Term::NodesInCell,
        Some(Symbol::Param(param)) => {
            return scenario
                .numbers(param)
                .into_iter()
                .map(|number| Term::Constant(number.unwrap_or(f64::NAN)))
                .collect();
        }
        Some(Symbol::Input(input)) => Term::Input(input),
        Some(Symbol::Random) => Term::Random,
        Some(Symbol::Pi) => Term::Constant(std::f64::consts::PI),
        None => Term::Constant(f64::NAN),
    };
    vec![for_all; 1 + scenario.stations()]
}
