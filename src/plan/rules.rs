//! Checks the names in the rules that a spec writes as formulas.

use crate::spec::{Declared, Experiment, Outcome, Problem, Setting};
use crate::wlan::{Expression, Keyword, PI, Param, RANDOM};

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
    let (reason, help) = match (rule.rule_symbol(name), declared.param(name)) {
        (Some(_), Some(_)) => ("is both a parameter of yours and a name of the rule's", "rename the parameter"),
        (Some(_), None) => return Ok(()),
        (None, Some(Param::Runs)) => ("is no property of one run", "declare a parameter for it"),
        (None, Some(param)) if param.info().kind.is_number_or_flag() => return Ok(()),
        (None, Some(_)) => ("is not a number", "declare a parameter, and let each case set it"),
        (None, None) if name.eq_ignore_ascii_case(PI) && !declared.has_own(name) => return Ok(()),
        (None, None) => return Err(unknown(declared, setting, name)),
    };
    Err(Problem::new(setting.place, format!("`{rule}` cannot use `{name}`, which {reason}")).help(help))
}

fn unknown(declared: &Declared, setting: &Setting, name: &str) -> Problem {
    let rule = setting.param;
    let random = rule.rule_symbol(RANDOM).map(|_| RANDOM);
    let inputs: Vec<&str> = rule.rule_inputs().iter().map(|input| input.word()).chain(random).collect();
    let params = declared.params().into_iter().filter(|param| param.info().kind.is_number_or_flag()).map(Param::word);
    let problem = Problem::unknown(setting.place, "name", name, inputs.iter().copied().chain(params));
    let known = format!("`{rule}` can use numeric parameters, those under `parameters` too, and {}", inputs.join(", "));
    let help = match &problem.help {
        Some(guess) if guess.starts_with("did you mean") => format!("{guess} {known}"),
        _ => known,
    };
    problem.help(help)
}
