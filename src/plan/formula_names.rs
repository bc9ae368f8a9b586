//! Checks the names in the rules that a spec writes as formulas.

use crate::spec::{Declared, Experiment, Outcome, Problem, Setting};
use crate::wlan::{Keyword, PI, Param, RANDOM};

pub fn check(declared: &Declared, experiment: &Experiment) -> Outcome<()> {
    for setting in experiment.settings() {
        for formula in setting.value.formulas() {
            for name in formula.names() {
                check_name(declared, setting, name)?;
            }
        }
    }
    Ok(())
}

fn check_name(declared: &Declared, setting: &Setting, name: &str) -> Outcome<()> {
    let rule = setting.param;
    let (reason, help) = match (rule.rule_symbol(name), declared.param(name)) {
        (Some(_), Some(_)) => ("is both a parameter of yours and a name of the rule's", "rename the parameter"),
        (Some(_), None) => return Ok(()),
        (None, Some(Param::Runs)) => ("is no property of one run", "declare a parameter for it"),
        (None, Some(param)) if param.info().kind.is_number_or_flag() => return Ok(()),
        (None, Some(_)) => ("is not a number", "declare a parameter, and let each case set it"),
        (None, None) if name.eq_ignore_ascii_case(PI) && !declared.has_own(name) => return Ok(()),
        (None, None) => return Err(unknown(declared, setting, name)),
    };
    let message = format!("`{rule}` cannot use `{name}`, which {reason}");
    Err(Problem::new(setting.place, message).help(help))
}

fn unknown(declared: &Declared, setting: &Setting, name: &str) -> Problem {
    let rule = setting.param;
    let mut inputs: Vec<&str> = rule.rule_inputs().iter().map(|input| input.word()).collect();
    if rule.rule_symbol(RANDOM).is_some() {
        inputs.push(RANDOM);
    }
    let mut names = inputs.clone();
    for param in declared.params() {
        if param.info().kind.is_number_or_flag() {
            names.push(param.word());
        }
    }
    let problem = Problem::unknown(setting.place, "name", name, names);
    let known = format!("`{rule}` can use numeric parameters, those under `parameters` too, and {}", inputs.join(", "));
    let help = match &problem.help {
        Some(guess) if guess.starts_with("did you mean") => format!("{guess} {known}"),
        _ => known,
    };
    problem.help(help)
}
