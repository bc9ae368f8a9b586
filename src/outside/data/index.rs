//! Finds the points that a row is of.

use super::numbers::{Notation, is_null, without_percent};
use super::vocabulary::label;
use crate::backend::Backend;
use crate::plan::{Points, group_by};
use crate::results::ForeignCell as Cell;
use crate::spec::{Coordinate, Key, Problem, parse_value};
use crate::tabular::is_computed;
use crate::wlan::{Param, Value};
use anyhow::{Result, anyhow, bail, ensure};
use std::collections::{HashMap, HashSet};

/// A rounded value, such as a rate of 72.2, is within this share of the exact one.
const MOST_ROUNDING: f64 = 0.005;
const MOST_REMEMBERED_CELLS: usize = 10_000;
/// They say how a point is simulated, and not what network it is.
const OF_SIMULATING: [Param; 4] = [Param::Runs, Param::Duration, Param::Warmup, Param::MeasureDelay];

pub struct Index<'a> {
    pub plan: Points<'a>,
    pub backend: Backend,
    /// The points that the file's columns cannot tell apart, and that so get the same rows.
    pub groups: Vec<Vec<usize>>,
    keys: Vec<PlannedValues>,
    /// By the number of each key's value.
    group_of: HashMap<Vec<usize>, usize>,
}

/// The values that the points have for one key, numbered.
struct PlannedValues {
    key: Key,
    by_label: HashMap<String, usize>,
    /// Those with more digits than anyone would type, such as the rate of an MCS.
    computed: Vec<(f64, usize)>,
    /// A file repeats the same few texts.
    by_cell: HashMap<String, Option<usize>>,
}

impl<'a> Index<'a> {
    pub fn new(plan: Points<'a>, backend: Backend, keys: &[Key]) -> Result<Self> {
        let keys = keys.iter().map(|&key| PlannedValues::new(key)).collect();
        let mut index = Self { plan, backend, groups: Vec::new(), keys, group_of: HashMap::new() };
        for (number, point) in plan.all.iter().enumerate().filter(|(_, point)| point.backend == backend) {
            let values = index.keys.iter_mut().map(|values| values.add(&point.get(values.key))).collect();
            let group = *index.group_of.entry(values).or_insert(index.groups.len());
            if group == index.groups.len() {
                index.groups.push(Vec::new());
            }
            index.groups[group].push(number);
        }
        index.refuse_ambiguous_points()?;
        Ok(index)
    }

    /// The group of a row with these cells for the keys.
    pub fn find(&mut self, cells: &[Cell], notation: Notation) -> Result<Option<usize>> {
        let mut numbers = Vec::with_capacity(cells.len());
        for (values, cell) in self.keys.iter_mut().zip(cells) {
            numbers.extend(values.find(cell, notation)?);
        }
        Ok(self.group_of.get(&numbers).copied())
    }

    /// The own parameters of formulas in which points with the same rows differ, each with the labels of its values.
    /// A backend with `models` has said which of them its rows depend on.
    pub fn swept_without_a_column(&self) -> Vec<(Param, HashSet<String>)> {
        if self.backend.declared_models().is_some() {
            return Vec::new();
        }
        let mut swept = Vec::new();
        for param in self.plan.spec.declared.params().into_iter().filter(|&param| self.is_only_for_formulas(param)) {
            let mut labels = HashSet::new();
            for group in self.groups.iter().filter(|group| self.plan.varies(group, Key::Param(param))) {
                labels.extend(self.plan.distinct(group, Key::Param(param)).iter().map(label));
            }
            if !labels.is_empty() {
                swept.push((param, labels));
            }
        }
        swept
    }

    /// A warning if the rows of `group` go to experiments that are of different networks.
    pub fn shared_by_experiments(&self, group: usize) -> Option<String> {
        let points = &self.groups[group];
        let mut params = self.plan.spec.declared.params();
        params.retain(|param| !OF_SIMULATING.contains(param));
        let param = self.first_that_differs(points, &params)?;
        let first = &self.plan.all[points[0]];
        let mut others = points.iter().map(|&point| &self.plan.all[point]);
        let other = others.find(|other| other.scenario.get(param) != first.scenario.get(param))?;
        Some(format!(
            "the same rows count for `{}` and for `{}`, which differ in `{param}`; add that column or `experiment`",
            first.experiment, other.experiment
        ))
    }

    fn refuse_ambiguous_points(&self) -> Result<()> {
        let params = self.plan.spec.declared.params();
        for group in self.groups.iter().filter(|group| group.len() > 1) {
            for (experiment, alike) in group_by(group.iter().copied(), |&point| &self.plan.all[point].experiment) {
                if let Some(param) = self.first_that_differs(&alike, &params) {
                    bail!(
                        "`{experiment}` has points that differ in `{param}`, and no column tells which a row is of; \
                         add that column or `case`, or `exclude` the other points for `backend: {}`",
                        self.backend
                    );
                }
            }
        }
        Ok(())
    }

    fn first_that_differs(&self, points: &[usize], params: &[Param]) -> Option<Param> {
        let mut params = params.iter().copied();
        params.find(|&param| self.plan.varies(points, Key::Param(param)) && !self.is_only_for_formulas(param))
    }

    fn is_only_for_formulas(&self, param: Param) -> bool {
        let models = self.backend.declared_models();
        param.is_own()
            && self.plan.spec.declared.is_in_a_formula(param)
            && models.is_none_or(|models| !models.listed.contains(&param))
    }
}

impl PlannedValues {
    fn new(key: Key) -> Self {
        Self { key, by_label: HashMap::new(), computed: Vec::new(), by_cell: HashMap::new() }
    }

    fn add(&mut self, value: &Coordinate) -> usize {
        let next = self.by_label.len();
        let number = *self.by_label.entry(label(value)).or_insert(next);
        if number == next
            && let Some(exact) = value.number()
            && is_computed(exact)
        {
            self.computed.push((exact, number));
        }
        number
    }

    fn find(&mut self, cell: &Cell, notation: Notation) -> Result<Option<usize>> {
        let text = cell.to_text();
        if let Some(&known) = self.by_cell.get(&*text) {
            return Ok(known);
        }
        let notation = if matches!(cell, Cell::Text(_)) { notation } else { Notation::DECIMAL_POINT };
        let value = coordinate(self.key, &text, notation)?;
        let found = self.by_label.get(&label(&value)).copied().or_else(|| self.rounded_to(value.number()?));
        if self.by_cell.len() < MOST_REMEMBERED_CELLS {
            self.by_cell.insert(text.into_owned(), found);
        }
        Ok(found)
    }

    /// The one computed value of which `written` has the first digits.
    fn rounded_to(&self, written: f64) -> Option<usize> {
        let decimals = written.to_string().split_once('.').map_or(0, |(_, decimals)| decimals.len());
        let reach = libm::exp10(-(decimals as f64)).min(MOST_ROUNDING * written.abs());
        let mut near = self.computed.iter().filter(|(exact, _)| (exact - written).abs() < reach);
        if let (Some(&(_, only)), None) = (near.next(), near.next()) { Some(only) } else { None }
    }
}

fn coordinate(key: Key, cell: &str, notation: Notation) -> Result<Coordinate> {
    let Key::Param(param) = key else { return Ok(Coordinate::Name(cell.into())) };
    let kind = param.info().kind;
    ensure!(!cell.is_empty(), "`{param}` is empty; every row needs its value");
    let number = match without_percent(cell) {
        Some(percent) if kind.is_share() => notation.read_hundredths(percent)?,
        _ if kind.is_numeric() => notation.read(cell)?,
        _ => None,
    };
    // A number that is out of range matches no point, and is reported as that.
    Ok(Coordinate::Value(match number {
        Some(number) => Value::Number(number),
        None => parse_value(param, cell).map_err(|problem| anyhow!("{}", why_no_value(param, cell, &problem)))?,
    }))
}

fn why_no_value(param: Param, cell: &str, problem: &Problem) -> String {
    let reason = match cell {
        _ if is_null(cell) => "; every row needs its value".to_owned(),
        _ if cell.starts_with(['[', '(']) => "; a row of units must start with `#`".to_owned(),
        _ => format!(": {problem}"),
    };
    format!("`{param}` is `{}`{reason}", cell.escape_debug())
}
