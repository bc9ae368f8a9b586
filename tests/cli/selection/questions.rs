//! Random tables, figures and claims, each with the numbers that it must show.

use super::loops::{Rows, Shown};
use super::study::{Dice, Name, PARAMS, Query, list};
use std::collections::BTreeMap;

const MOST_SERIES: usize = 24;

pub struct Question {
    pub yaml: String,
    /// Rows of numbers, in any order.
    pub answer: Vec<Vec<f64>>,
}

/// Its answer is each row's parameters and metric.
pub fn table(rows: &Rows, dice: &mut Dice) -> Option<Question> {
    let query = Query::random(rows.experiments, dice);
    let mut answer = Vec::new();
    for (point, station) in rows.select(&query)? {
        answer
            .push([&PARAMS.map(|(param, _)| point.number(param))[..], &[point.mean(station, query.metric)?]].concat());
    }
    let params = PARAMS.map(|(param, _)| param).join(", ");
    let keys = if dice.one_in(2) { format!("experiment, case, backend, {params}") } else { String::new() };
    let yaml =
        format!("{}, rows: [{keys}], columns: [{params}, {{value: {}, digits: 12}}]", query.yaml(), query.metric);
    Some(Question { yaml, answer })
}

/// Its answer is each marker's x and y.
pub fn figure(rows: &Rows, dice: &mut Dice) -> Option<Question> {
    let query = Query::random(rows.experiments, dice);
    let mut series = PARAMS.map(|(param, _)| param).to_vec();
    let x = series.remove(dice.below(PARAMS.len()));
    let mut yaml = format!("{}, x: {x}, y: {}, series: {}", query.yaml(), query.metric, list(&series));
    let values = if dice.one_in(3) {
        plain(rows, &query)?
    } else {
        yaml += ", relative_to: HD";
        compared(rows, &query, ("case", "HD"), gain)?
    };
    let answer: Vec<_> = values.into_iter().map(|((point, _), y)| vec![point.number(x), y]).collect();
    // Whichever points win, they then make few enough series.
    (answer.len() <= MOST_SERIES / 2).then_some(Question { yaml, answer })
}

/// Its answer is the measured value, and 1 if it holds or else 0.
pub fn claim(rows: &Rows, dice: &mut Dice) -> Option<Question> {
    let query = Query::random(rows.experiments, dice);
    let (measure, values) = measure(rows, &query, dice)?;
    let (over, per) = (dice.one_of(&["each", "mean", "max", "min"]), dice.one_of(&PARAMS).0);
    let per = if dice.one_in(3) { vec![per] } else { Vec::new() };
    let mut curves: BTreeMap<_, Vec<f64>> = BTreeMap::new();
    for ((point, station), value) in values {
        let keys: Vec<&String> =
            ["experiment", "case", "backend"].iter().chain(&per).map(|key| &point.keys[key]).collect();
        curves.entry((keys, station)).or_default().push(value);
    }
    let mut combined = Vec::new();
    for curve in curves.into_values() {
        match over {
            "each" => combined.extend(curve),
            "mean" => combined.push(curve.iter().sum::<f64>() / curve.len() as f64),
            "max" => combined.push(curve.into_iter().reduce(f64::max)?),
            _ => combined.push(curve.into_iter().reduce(f64::min)?),
        }
    }
    let holds = dice.one_in(2);
    let slack = if holds { 0.01 } else { -0.01 };
    let (measured, bound) = if dice.one_in(2) {
        let least = combined.into_iter().reduce(f64::min)?;
        (least, format!("at_least: {}", least - slack))
    } else {
        let most = combined.into_iter().reduce(f64::max)?;
        (most, format!("at_most: {}", most + slack))
    };
    let yaml = format!("{}, {measure}, over: {over}, per: {}, {bound}", query.yaml(), list(&per));
    Some(Question { yaml, answer: vec![vec![measured, f64::from(holds)]] })
}

type Values<'a> = Vec<(Shown<'a>, f64)>;

/// The keys that say what a claim measures, and that measure at each point.
fn measure<'a>(rows: &'a Rows, query: &Query, dice: &mut Dice) -> Option<(String, Values<'a>)> {
    let kind = dice.one_of(&["value", "choice", "gain", "cut", "difference", "disagreement"]);
    let keys = format!("kind: {kind}, metric: {}", query.metric);
    match kind {
        "value" => Some((keys, plain(rows, query)?)),
        "choice" => {
            let param = query.best.as_ref().filter(|_| query.stations.is_empty())?.over[0];
            let values = rows.select(query)?.into_iter().map(|shown| (shown, shown.0.number(param)));
            Some((format!("metric: {param}"), values.collect()))
        }
        "gain" => Some((keys + ", against: HD", compared(rows, query, ("case", "HD"), gain)?)),
        "cut" => Some((keys + ", against: FD", compared(rows, query, ("case", "FD"), |own, base| -gain(own, base))?)),
        _ => {
            let (first, second) = ("simulation-detailed", dice.one_of(&["simulation", "analytic"]));
            let mut query = query.clone();
            query.conditions.push(("backend", vec![first]));
            let formula: Formula =
                if kind == "difference" { |own, base| own - base } else { |own, base| gain(own, base).abs() };
            Some((
                format!("{keys}, backends: [{first}, {second}]"),
                compared(rows, &query, ("backend", second), formula)?,
            ))
        }
    }
}

/// Of a value and its baseline's.
type Formula = fn(f64, f64) -> f64;

fn gain(own: f64, base: f64) -> f64 {
    100.0 * (own / base - 1.0)
}

fn plain<'a>(rows: &'a Rows, query: &Query) -> Option<Values<'a>> {
    rows.select(query)?.into_iter().map(|shown| Some((shown, shown.0.mean(shown.1, query.metric)?))).collect()
}

fn compared<'a>(rows: &'a Rows, query: &Query, (key, baseline): (Name, Name), formula: Formula) -> Option<Values<'a>> {
    Some(
        rows.compare(query, key, baseline)?.into_iter().map(|(shown, own, base)| (shown, formula(own, base))).collect(),
    )
}
