//! Reads the values of parameters: one, or a list or range of them.

mod listing;

use super::fields::{KeyInfo, Shape, flag};
use super::hints::{self, Expected, has_commas};
use super::lists::abridged;
use super::names::Declared;
use super::problem::{Outcome, Place, Problem};
use super::range::{self, RangeBudget};
use super::setting::Setting;
use super::source::Source;
use super::yaml::{Content, Entry, Node};
use super::{formula, layout, steps};
use crate::wlan::{Keyword, Kind, Layout, Param, Scenario, Value};
use std::cell::{Cell, RefCell};

const CHOICE: &str = "choice";
pub const CHOICE_KEYS: &[KeyInfo] =
    &[KeyInfo(CHOICE, Shape::List(&RHO_VALUES), "Values to draw from uniformly, for each station and run.")];
const RHO_VALUES: Shape = Shape::Either(&Shape::Number, &Shape::Section(range::KEYS));

/// Finding a list's text means reading the file again, so only this many are looked at.
const MAX_COMMA_CHECKS: usize = 100;

/// Reads the values of one spec.
pub struct Reader<'a> {
    pub declared: &'a Declared,
    source: &'a Source,
    budget: RangeBudget,
    comma_checks: Cell<usize>,
    warnings: RefCell<Vec<Problem>>,
}

pub fn param(declared: &Declared, entry: &Entry) -> Outcome<Param> {
    declared.param(&entry.key).ok_or_else(|| {
        let problem =
            Problem::unknown(entry.place, "parameter", &entry.key, declared.params().into_iter().map(Param::word));
        match entry.key.as_str() {
            "seed" => problem.help("`seed` goes at the top of the spec, or directly under an experiment"),
            "preset" => problem.help("`preset` goes at the top of the spec, or directly under an experiment"),
            "backend" | "backends" => problem.help("`backends` goes directly under an experiment"),
            name => problem.or_better(hints::for_parameter_name(name, Some(&entry.value))),
        }
    })
}

pub fn is_several(node: &Node) -> bool {
    matches!(node.content, Content::List(_)) || range::is_range(node)
}

impl<'a> Reader<'a> {
    pub fn new(source: &'a Source, declared: &'a Declared) -> Self {
        Self {
            declared,
            source,
            budget: RangeBudget::default(),
            comma_checks: Cell::new(0),
            warnings: RefCell::default(),
        }
    }

    pub fn warn(&self, problem: Problem) {
        let mut warnings = self.warnings.borrow_mut();
        // A `--set` is read once for each experiment.
        if warnings.last().is_none_or(|last| last.message != problem.message || last.place != problem.place) {
            warnings.push(problem);
        }
    }

    pub fn take_warnings(&self) -> Vec<Problem> {
        self.warnings.take()
    }

    pub fn settings(&self, node: &Node) -> Outcome<Vec<Setting>> {
        let mut settings: Vec<Setting> = Vec::new();
        for entry in node.entries()? {
            let param = param(self.declared, entry)?;
            if is_several(&entry.value) {
                return Err(Problem::new(entry.value.place, format!("`{param}` takes one value here"))
                    .help(format!("to try several, move it under `sweep`; it may be {}", param.values())));
            }
            if settings.iter().any(|earlier| earlier.param == param) {
                return Err(Problem::new(entry.place, format!("duplicate key `{param}`")).help("remove one of the two"));
            }
            settings.push(self.setting(param, &entry.value)?);
        }
        Ok(settings)
    }

    /// One value, a range, or a list of either.
    pub fn values(&self, param: Param, node: &Node) -> Outcome<Vec<Setting>> {
        let mut settings = Vec::new();
        for item in self.items(param, node)? {
            let values = self.expand(param, item)?;
            self.warn_of_missing_step(param, item, &values)?;
            settings.extend(values);
        }
        Ok(settings)
    }

    /// The values and ranges of a list, of which there is at least one.
    pub fn items<'n>(&self, param: Param, list: &'n Node) -> Outcome<&'n [Node]> {
        self.refuse_decimal_commas(param, list)?;
        // A range does not know its parameter, whose unit a hint needs.
        for range in list.items().iter().filter(|item| range::is_range(item)) {
            range.fields(range::KEYS)?;
            for number in ["from", "to", "step"].into_iter().filter_map(|key| range.child(key)) {
                if !number.is_null() {
                    number.number_as(Expected::in_unit(param.info().unit))?;
                }
            }
        }
        if list.items().is_empty() {
            return Err(Problem::new(list.place, format!("`{param}` has no values"))
                .help("give at least one, or remove the key"));
        }
        Ok(list.items())
    }

    /// One value, or those of one range.
    pub fn expand(&self, param: Param, item: &Node) -> Outcome<Vec<Setting>> {
        if !range::is_range(item) {
            return Ok(vec![self.setting(param, item)?]);
        }
        let numbers = self.expand_range(item)?.into_iter();
        numbers
            .map(|number| Ok(Setting { param, value: checked(param, number, item.place)?, place: item.place }))
            .collect()
    }

    pub fn expand_range(&self, item: &Node) -> Outcome<Vec<f64>> {
        range::expand(item, &self.budget)
    }

    fn warn_of_missing_step(&self, param: Param, item: &Node, taken: &[Setting]) -> Outcome<()> {
        let Some(span) = range::stepless_span(item)?.filter(|span| span.start() != span.end()) else { return Ok(()) };
        if steps::has_fractional_end(&span) || param.info().kind.is_share() {
            let values: Vec<&Value> = taken.iter().map(|setting| &setting.value).collect();
            let message = format!("this range has no `step`, so `{param}` takes only {}", abridged(&values));
            let help = format!("add one, as in `step: {}`; `step: 1` keeps these values", steps::fitting_step(&span));
            self.warn(Problem::new(item.place, message).help(help));
        }
        Ok(())
    }

    pub fn setting(&self, param: Param, node: &Node) -> Outcome<Setting> {
        Ok(Setting { param, value: self.value(param, node)?, place: node.place })
    }

    fn value(&self, param: Param, node: &Node) -> Outcome<Value> {
        let kind = param.info().kind;
        let with_kind = |problem: Problem| problem.help(format!("`{param}` is {}", param.values()));
        if node.is_map() {
            if kind == Kind::Layout {
                return layout::read(node).map(Value::Cells);
            }
            // A misspelt `choice` gets its hint there.
            let is_near_choice = |entry: &Entry| strsim::levenshtein(&entry.key, CHOICE) <= 2;
            if kind == Kind::Rho && node.children().iter().any(is_near_choice) {
                return self.choice(node);
            }
            if param.can_differ_by_station() {
                return listing::read(self, param, node);
            }
            listing::refuse(param, node)?;
            node.fields(range::KEYS)?;
        }
        if node.is_null() && matches!(param, Param::Uplink | Param::Downlink) {
            return Ok(Scenario::default().get(param));
        }
        let text = node.scalar().map_err(with_kind)?;
        let spelt = |word: &&'static str| word.eq_ignore_ascii_case(text);
        match kind {
            Kind::Word(words) => word(param, words, text, node.place),
            Kind::Layout => word(param, &Layout::WORDS, text, node.place),
            Kind::Formula(words) => match words.iter().copied().find(spelt) {
                Some(word) => Ok(Value::Word(word)),
                None => formula::parse(&node.text()?, node.place).map(Value::Formula),
            },
            Kind::Flag => flag(text)
                .map(Value::Flag)
                .ok_or_else(|| with_kind(Problem::new(node.place, format!("`{text}` is neither true nor false")))),
            _ => match kind.words_for_no_number().iter().copied().find(spelt) {
                Some(word) => Ok(Value::Word(word)),
                None => self.number(param, node),
            },
        }
    }

    fn number(&self, param: Param, node: &Node) -> Outcome<Value> {
        let (text, number) = (node.scalar()?, node.number_as(Expected::of(param))?);
        let kind = param.info().kind;
        if matches!(kind, Kind::Whole { .. }) && text.ends_with(".000") && number > 0.0 && kind.allows(1e3 * number) {
            let help = format!("write `{}` if the point separates thousands, or else `{number}`", 1e3 * number);
            self.warn(Problem::new(node.place, format!("`{param}: {text}` is read as {number}")).help(help));
        }
        checked(param, number, node.place)
    }

    fn choice(&self, node: &Node) -> Outcome<Value> {
        let not_a_number = |place| Problem::new(place, "expected a number").help("list plain values of ρ here");
        if let Some(other) = node.children().iter().find(|entry| listing::is_key(&entry.key)) {
            return Err(
                Problem::new(node.place, format!("`choice` has no effect beside `{}`", other.key)).help("remove one")
            );
        }
        let settings = self.values(Param::Rho, node.fields(CHOICE_KEYS)?.require(CHOICE, "[0.1, 0.5, 0.9]")?)?;
        let ratios = settings.iter().map(|setting| setting.value.number().ok_or_else(|| not_a_number(setting.place)));
        Ok(Value::Choice(ratios.collect::<Outcome<_>>()?))
    }

    /// `[5,5, 11]` is valid YAML for three numbers. Only its spacing shows that two were meant.
    fn refuse_decimal_commas(&self, param: Param, list: &Node) -> Outcome<()> {
        let starts_with_digit =
            |item: &Node| item.scalar().is_ok_and(|text| text.starts_with(|first: char| first.is_ascii_digit()));
        let has_tight_comma =
            |text: &str| text.as_bytes().windows(3).any(|three| matches!(three, [b'0'..=b'9', b',', b'0'..=b'9']));
        if list.items().iter().filter(|item| starts_with_digit(item)).count() < 2
            || self.comma_checks.replace(self.comma_checks.get() + 1) >= MAX_COMMA_CHECKS
            || !self.source.flags.iter().chain([&self.source.text]).any(|text| has_tight_comma(text))
        {
            return Ok(());
        }
        let kind = param.info().kind;
        let written = self.source.text_at(list.place).and_then(|text| text.split(']').next()?.split_once('['));
        // A list written with dashes has no brackets, and the next ones are another list's.
        let written = written.filter(|(before, _)| !before.starts_with('-') && !before.contains('\n'));
        let groups: Vec<&str> = written.map_or(Vec::new(), |(_, inside)| inside.split(", ").map(str::trim).collect());
        // A whole number has no decimals, but may have been given a thousands separator.
        let could_be_one_number =
            |group: &&&str| !matches!(kind, Kind::Whole { .. }) || group.split(',').skip(1).all(|part| part.len() == 3);
        let comma = groups.iter().filter(could_be_one_number).find(|group| has_commas(group) && !group.contains('.'));
        match comma.filter(|_| groups.len() > 1 || kind == Kind::Rho) {
            Some(group) => Err(Expected::of(param).commas_in_list(list.place, group)),
            None => Ok(()),
        }
    }
}

fn checked(param: Param, number: f64, place: Place) -> Outcome<Value> {
    let kind = param.info().kind;
    if let Kind::Formula(_) = kind {
        return formula::parse(&number.to_string(), place).map(Value::Formula);
    }
    let shown = if number.abs() < 1e16 && number.abs() > 1e-9 || number == 0.0 {
        number.to_string()
    } else {
        format!("{number:e}")
    };
    if kind.allows(number) {
        return Ok(Value::Number(number));
    }
    let guess = Expected::of(param).for_out_of_range(number).map_or(String::new(), |guess| format!("; {guess}"));
    Err(Problem::new(place, format!("`{param}: {shown}` is out of range")).help(format!("`{param}` is {kind}{guess}")))
}

fn word(param: Param, words: &[&'static str], text: &str, place: Place) -> Outcome<Value> {
    let word = words.iter().copied().find(|word| word.eq_ignore_ascii_case(text));
    word.map(Value::Word).ok_or_else(|| unknown_word(param, words, text, place))
}

fn unknown_word(param: Param, words: &[&str], text: &str, place: Place) -> Problem {
    let problem = Problem::unknown(place, &format!("`{param}` value"), text, words.iter().copied());
    let parts: Vec<&str> = text.split(',').map(str::trim).collect();
    match place {
        _ if !parts.iter().all(|part| words.contains(part)) => problem.or_better(hints::for_missing_preset(text)),
        Place::Flag(_) => problem.help(format!("write `'{param}=[{}]'` for several values", parts.join(", "))),
        _ => problem.help(format!("write `[{}]` for several values, under `sweep` or in a filter", parts.join(", "))),
    }
}
