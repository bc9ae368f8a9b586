//! Checks the names in the rules that a spec writes as formulas.

use crate::spec::{Declared, Experiment, Outcome, Problem, Setting};
use crate::wlan::{Expression, Keyword, Kind, PI, Param, RANDOM};

pub fn check_names(declared: &Declared, experiment: &Experiment) -> Outcome<()> {
    for setting in experiment.settings() {
        for name in setting.value.formulas().into_iter().flat_map(Expression::names) {
            check_name(declared, setting, name)?;
        }
    }
    Ok(())
}

fn check_name(declared: &Declared, setting: &Setting, name: &str) -> Outcome<()> {
    let rule = setting.param;
    let refuse = |reason: &str, help: &str| {
        Err(Problem::new(setting.place, format!("`{rule}` cannot use `{name}`, which {reason}")).help(help))
    };
    match (rule.rule_symbol(name), declared.param(name)) {
        (Some(_), Some(_)) => refuse("is both a parameter of yours and a name of the rule's", "rename the parameter"),
        (Some(_), None) => Ok(()),
        (None, Some(Param::Runs)) => refuse("is no property of one run", "declare a parameter for it"),
        (None, Some(param)) if is_number(param) => Ok(()),
        (None, Some(_)) => refuse("is not a number", "declare a parameter, and let each case set it"),
        (None, None) if name.eq_ignore_ascii_case(PI) && !declared.has_own(name) => Ok(()),
        (None, None) => Err(unknown(declared, setting, name)),
    }
}

fn is_number(param: Param) -> bool {
    param.info().kind.is_numeric() || param.info().kind == Kind::Flag
}

fn unknown(declared: &Declared, setting: &Setting, name: &str) -> Problem {
    let rule = setting.param;
    let inputs: Vec<&str> = rule.rule_inputs().iter().map(|input| input.word()).chain([RANDOM]).collect();
    let params = declared.params().into_iter().filter(|&param| is_number(param)).map(Param::word);
    let problem = Problem::unknown(setting.place, "name", name, inputs.iter().copied().chain(params));
    let known = format!("`{rule}` can use numeric parameters, those under `parameters` too, and {}", inputs.join(", "));
    let guess = problem.help.clone().filter(|help| help.starts_with("did you mean"));
    problem.help(guess.map_or(known.clone(), |guess| format!("{guess} {known}")))
}
