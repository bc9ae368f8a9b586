//! A metric's formula: arithmetic over a run's parameters and other metrics.

use super::key::{Column, Key};
use super::problem::{Outcome, Place, Problem};
use super::yaml::Node;
use crate::wlan::{Expression, Metric, Metrics, Scenario, Unreadable};

#[derive(Clone, Debug)]
pub struct Formula {
    /// As the spec has it.
    pub text: String,
    pub place: Place,
    expression: Expression,
    /// What each of the expression's names stands for. `None` is π.
    variables: Vec<Option<Column>>,
}

pub(super) fn parse(text: &str, place: Place) -> Outcome<Expression> {
    Expression::parse(text).map_err(|Unreadable { problem, way_out }| Problem::new(place, problem).help(way_out))
}

impl Formula {
    /// `meaning` says what a name stands for.
    pub(super) fn read(node: &Node, meaning: impl Fn(&str) -> Outcome<Option<Column>>) -> Outcome<Self> {
        let text = node.text()?;
        let expression = parse(&text, node.place)?;
        let mut variables = Vec::new();
        for name in expression.names() {
            variables.push(meaning(name)?);
        }
        Ok(Self { text, place: node.place, expression, variables })
    }

    pub fn uses(&self, column: Column) -> bool {
        self.variables.contains(&Some(column))
    }

    /// The measured metrics that it rests on.
    pub fn inputs(&self) -> Vec<Metric> {
        let mut inputs = Vec::new();
        for variable in &self.variables {
            if let Some(Column::Metric(metric)) = *variable {
                inputs.extend(metric.inputs().unwrap_or(&[metric]));
            }
        }
        inputs.sort();
        inputs.dedup();
        inputs
    }

    /// `None` where it needs a metric that is null, or a parameter that is not one number.
    pub fn evaluate(&self, scenario: &Scenario, run: &Metrics) -> Option<f64> {
        let mut is_null = false;
        let value = self.expression.evaluate(|place| {
            let value = value_of(self.variables[place], scenario, run);
            is_null |= value.is_none();
            value.unwrap_or(f64::NAN)
        });
        (!is_null).then_some(value)
    }
}

fn value_of(variable: Option<Column>, scenario: &Scenario, run: &Metrics) -> Option<f64> {
    match variable {
        None => Some(std::f64::consts::PI),
        Some(Column::Metric(metric)) => run.get(metric),
        Some(Column::Key(Key::Param(param))) => scenario.get(param).number_or_flag(),
        Some(Column::Key(_)) => None,
    }
}
