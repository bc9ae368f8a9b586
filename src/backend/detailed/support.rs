//! The settings that this simulator cannot play together. Nothing here has state.

use crate::backend::refusal::{Checked, refuse};
use crate::wlan::{Expression, Param, Role, Scenario, Symbol, Value};

pub fn check(scenario: &Scenario) -> Checked {
    Param::RULES.into_iter().try_for_each(|rule| check_rule(scenario, rule))
}

/// Every parameter in a formula must be a number at each node that follows the formula.
fn check_rule(scenario: &Scenario, rule: Param) -> Checked {
    let value = scenario.get(rule);
    for name in value.formulas().into_iter().flat_map(Expression::names) {
        let Some(Symbol::Param(param)) = scenario.symbol(rule, name) else { continue };
        for (role, number) in scenario.roles().zip(scenario.numbers(param)) {
            // A priority is worked out for stations alone.
            let is_asked = rule != Param::ApPriority || role != Role::Ap;
            if number.is_none() && is_asked && uses(&value, role, name) {
                let problem =
                    format!("`{rule}` uses `{param}: {}`, which is not one number at {role}", scenario.get(param));
                return refuse(
                    &[rule, param],
                    problem,
                    "give it a number, or declare a parameter of your own for the formula",
                );
            }
        }
    }
    Ok(())
}

fn uses(rule: &Value, role: Role, name: &str) -> bool {
    rule.formula_of(role).is_some_and(|formula| formula.names().iter().any(|used| used == name))
}
