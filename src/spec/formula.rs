//! A metric's formula: arithmetic over a run's parameters and other metrics.

use super::yaml::{Node, Place};
use super::{Column, Declared, Key, Outcome, Problem};
use crate::wlan::{Expression, Metric, Metrics, PI, Scenario, Unreadable};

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
    /// `declared` has the metrics that come before this one.
    pub(super) fn read(declared: &Declared, node: &Node) -> Outcome<Self> {
        let text = node.text()?;
        let expression = parse(&text, node.place)?;
        let variables = expression.names().iter().map(|name| variable(declared, node, name)).collect::<Outcome<_>>()?;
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

fn variable(declared: &Declared, node: &Node, name: &str) -> Outcome<Option<Column>> {
    if name.eq_ignore_ascii_case(PI) && !declared.has_own(name) {
        return Ok(None);
    }
    let column = declared.column(node.place, name).map_err(|problem| Problem {
        message: format!("{}; a formula can use only the metrics declared above it", problem.message),
        ..problem
    })?;
    match column {
        Column::Metric(_) => Ok(Some(column)),
        Column::Key(Key::Param(param)) if param.info().kind.is_number_or_flag() => Ok(Some(column)),
        Column::Key(_) => Err(Problem::new(node.place, format!("`{name}` is not a number"))
            .help("declare a parameter, and let each case set it")),
    }
}
