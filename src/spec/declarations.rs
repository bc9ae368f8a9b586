//! The `parameters`, `metrics` and `backends` sections.

use super::fields::{Fields, KeyInfo, Shape, flag};
use super::formula::Formula;
use super::key::{Column, Key};
use super::names::Declared;
use super::problem::{Outcome, Problem};
use super::quantity::INTERVAL_SUFFIX;
use super::setting::Setting;
use super::yaml::{Entry, Node};
use crate::backend::{Backend, Models, Origin, OwnBackend, Program};
use crate::wlan::{Kind, Metric, Own, OwnMetric, OwnParam, PI, Param, Value};
use std::time::Duration;

const LABEL: KeyInfo = KeyInfo("label", Shape::Text, "For axes and legends; its name by default.");
const UNIT: KeyInfo = KeyInfo("unit", Shape::Text, "Shown after the label.");

pub const PARAMETER_KEYS: &[KeyInfo] = &[
    KeyInfo("default", Shape::Value, "A number, `true` or `false`, or one of `values`."),
    KeyInfo("values", Shape::List(&Shape::Text), "The words that it can be."),
    LABEL,
    UNIT,
];

pub const METRIC_KEYS: &[KeyInfo] = &[
    KeyInfo("formula", Shape::Text, "Arithmetic over parameters and metrics. Without it, an own backend reports it."),
    LABEL,
    UNIT,
];

pub const BACKEND_KEYS: &[KeyInfo] = &[
    KeyInfo("command", Shape::List(&Shape::Text), "A program and its arguments."),
    KeyInfo("inputs", Shape::List(&Shape::Text), "Further files and folders that its results depend on."),
    KeyInfo("sampled", Shape::Flag, "Whether its runs differ from each other; `false` by default."),
    KeyInfo("timeout_s", Shape::Number, "The longest wait for a run's line."),
    KeyInfo("data", Shape::Text, "A CSV or Parquet file, in place of `command`."),
    KeyInfo("models", Shape::List(&Shape::Text), "The parameters that it models. Any other must keep its default."),
];

/// Columns of the result files, and keys that stand beside parameters.
const RESERVED: [&str; 17] = [
    "run",
    "seed",
    "doubts",
    "point",
    "station",
    "direction",
    "kind",
    "delay_ms",
    "frames",
    "node",
    "to",
    "frame",
    "start_us",
    "end_us",
    "outcome",
    "zip",
    "backends",
];
const MOST_PER_SECTION: usize = 200;

impl Declared {
    pub(super) fn read(fields: &Fields) -> Outcome<Self> {
        let mut declared = Self::default();
        for entry in section(fields, "parameters")? {
            declared.add_parameter(entry)?;
        }
        for entry in section(fields, "metrics")? {
            declared.add_metric(entry)?;
        }
        for entry in section(fields, "backends")? {
            declared.add_backend(entry)?;
        }
        Ok(declared)
    }

    fn add_parameter(&mut self, entry: &Entry) -> Outcome<()> {
        let (name, fields) = (self.free_column(entry)?, entry.value.fields(PARAMETER_KEYS)?);
        let (kind, default) = read_default(&fields)?;
        let (label, unit) = label_and_unit(&fields, &name)?;
        let param = Param::Own(Own::new(name, OwnParam { default: default.clone(), kind, label, unit }));
        self.own_params.push(Setting { param, value: default, place: entry.place });
        Ok(())
    }

    fn add_metric(&mut self, entry: &Entry) -> Outcome<()> {
        let (name, fields) = (self.free_column(entry)?, entry.value.fields(METRIC_KEYS)?);
        let formula = fields.optional("formula", |node| Formula::read(node, |name| variable(self, node, name)))?;
        let (label, unit) = label_and_unit(&fields, &name)?;
        let inputs = formula.as_ref().map(Formula::inputs);
        let metric = Metric::Own(Own::new(name, OwnMetric { label, unit, inputs }));
        self.own_metrics.push(metric);
        self.formulas.extend(formula.map(|formula| (metric, formula)));
        Ok(())
    }

    fn add_backend(&mut self, entry: &Entry) -> Outcome<()> {
        let (name, fields) = (entry.name()?, entry.value.fields(BACKEND_KEYS)?);
        if self.backend(&name).is_some() {
            return Err(Problem::new(entry.place, format!("there is already a backend `{name}`")).help("rename it"));
        }
        let origin = match fields.optional("data", Node::text)? {
            Some(path) => Origin::Data(path.into()),
            None => Origin::Program(read_program(&fields)?),
        };
        let models = fields.optional("models", |node| self.read_models(node))?;
        fields.refuse_unread("beside `data`")?;
        self.own_backends.push(Backend::Own(Own::new(name, OwnBackend { origin, models })));
        Ok(())
    }

    fn read_models(&self, node: &Node) -> Outcome<Models> {
        let mut listed = Vec::new();
        for item in node.items() {
            let Key::Param(param) = self.read_key(item)? else {
                return Err(
                    Problem::new(item.place, "`models` lists parameters").help("write `models: [nodes, cw_min]`")
                );
            };
            listed.push(param);
        }
        let mut of_formulas = self.params();
        of_formulas.retain(|&param| param.is_own() && self.is_in_a_formula(param));
        Ok(Models { listed, of_formulas })
    }

    fn free_column(&self, entry: &Entry) -> Outcome<String> {
        let name = entry.name()?;
        let lower = name.to_ascii_lowercase();
        if !name.starts_with(|first: char| first.is_ascii_alphabetic())
            || !name.chars().all(|character| character.is_ascii_alphanumeric() || character == '_')
        {
            return Err(Problem::new(entry.place, format!("`{name}` cannot name a column"))
                .help("use letters, digits and `_`, from a letter on; `label` can be any text"));
        }
        let is_taken = self.column(entry.place, &name).is_ok_and(|column| !column.can_be_redeclared())
            || RESERVED.contains(&lower.as_str())
            || [INTERVAL_SUFFIX, "_distribution"].iter().any(|suffix| lower.ends_with(suffix));
        if is_taken {
            return Err(Problem::new(entry.place, format!("the name `{name}` is taken"))
                .help("rename it; a parameter that exists already is set under `defaults`"));
        }
        Ok(name)
    }
}

/// What `name` stands for in a formula, where `None` is π. `declared` has the metrics that come before it.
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

fn section<'a>(fields: &Fields<'a>, key: &'static str) -> Outcome<&'a [Entry]> {
    let Some(node) = fields.get(key) else { return Ok(&[]) };
    if key == "backends" && !node.is_map() {
        return Err(Problem::new(node.place, "here, `backends` declares backends of your own")
            .help("to choose backends, put this directly under an experiment"));
    }
    match node.entries()? {
        entries if entries.len() > MOST_PER_SECTION => {
            Err(Problem::new(node.place, format!("a spec declares at most {MOST_PER_SECTION} {key}")).help("split it"))
        }
        entries => match entries.iter().find(|entry| !entry.value.is_map() && !entry.value.is_null()) {
            Some(entry) => Err(Problem::new(entry.place, format!("`{}` needs a map", entry.key)).help(match key {
                "parameters" => "write `NAME: {default: 1}`; a parameter that exists already is set under `defaults`",
                "metrics" => "write `NAME: {formula: a / b}`",
                _ => "write `NAME: {command: [python3, model.py]}` or `NAME: {data: FILE}`",
            })),
            None => Ok(entries),
        },
    }
}

fn label_and_unit(fields: &Fields, name: &str) -> Outcome<(&'static str, &'static str)> {
    let label = fields.optional("label", Node::text)?.unwrap_or_else(|| name.to_owned());
    Ok((label.leak(), fields.optional("unit", Node::text)?.unwrap_or_default().leak()))
}

fn read_default(fields: &Fields) -> Outcome<(Kind, Value)> {
    let node = fields.require("default", "0.5")?;
    let text = node.text()?;
    let words: Vec<&'static str> = fields.list("values", |word| Ok(&*word.text()?.leak()))?;
    if !words.is_empty() {
        let default = words.iter().copied().find(|word| word.eq_ignore_ascii_case(&text));
        let default = default.ok_or_else(|| Problem::unknown(node.place, "value", &text, words.iter().copied()))?;
        return Ok((Kind::Word(words.leak()), Value::Word(default)));
    }
    match flag(&text) {
        Some(flag) if text.parse::<f64>().is_err() => Ok((Kind::Flag, Value::Flag(flag))),
        _ if text.starts_with(char::is_alphabetic) => {
            Err(Problem::new(node.place, format!("`{text}` is not a number"))
                .help(format!("list the words that it can be, as in `values: [{text}, other]`")))
        }
        _ => Ok((Kind::Real { min: f64::MIN, max: f64::MAX, or: &[] }, Value::Number(node.number()?))),
    }
}

fn read_program(fields: &Fields) -> Outcome<Program> {
    let node = fields.require("command", "[python3, model.py]")?;
    if let Ok(line) = node.scalar()
        && line.trim().contains(' ')
    {
        let words: Vec<&str> = line.split_whitespace().collect();
        return Err(Problem::new(node.place, "a command is a list, since no shell splits it")
            .help(format!("write `[{}]`", words.join(", "))));
    }
    Ok(Program {
        command: fields.list("command", read_argument)?,
        inputs: fields.list("inputs", |node| Ok(node.text()?.into()))?,
        is_sampled: fields.optional("sampled", Node::flag)?.unwrap_or(false),
        time_limit: fields.optional("timeout_s", read_time_limit)?,
    })
}

/// As it is written. Nothing may hide in it when it is shown for approval.
fn read_argument(node: &Node) -> Outcome<String> {
    node.text()?;
    Ok(node.scalar()?.to_owned())
}

fn read_time_limit(node: &Node) -> Outcome<Duration> {
    let limit = Duration::try_from_secs_f64(node.number()?).ok().filter(|limit| !limit.is_zero());
    limit
        .ok_or_else(|| Problem::new(node.place, "`timeout_s` is out of range").help("give a number of seconds above 0"))
}
