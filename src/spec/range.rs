//! `{from, to, step}` and `{from, to, times}`, in decimal arithmetic so that 0.1 + 0.2 is 0.3.

use super::fields::{KeyInfo, Shape};
use super::problem::{Outcome, Problem};
use super::yaml::Node;
use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;
use std::cell::Cell;
use std::ops::RangeInclusive;

pub const KEYS: &[KeyInfo] = &[
    KeyInfo("from", Shape::Number, "The first value."),
    KeyInfo("to", Shape::Number, "The last value, included if a step lands on it. May be below `from`."),
    KeyInfo(
        "step",
        Shape::Number,
        "Added at each step; 1 by default. A filter with a fractional end and no step is an interval.",
    ),
    KeyInfo("times", Shape::Number, "The factor of a geometric range, in place of `step`."),
];

const MAX_VALUES: usize = 200_000;

/// How many more values the ranges of one spec may expand to.
pub struct RangeBudget(Cell<usize>);

impl Default for RangeBudget {
    fn default() -> Self {
        Self(Cell::new(MAX_VALUES))
    }
}

impl RangeBudget {
    fn spend(&self, range: &Node, values: Option<usize>) -> Outcome<usize> {
        let values = values.filter(|&values| values <= self.0.get()).ok_or_else(|| {
            Problem::new(
                range.place,
                format!("this range takes the spec past the limit of {MAX_VALUES} values in ranges"),
            )
            .help("use a larger step, or a shorter range")
        })?;
        self.0.set(self.0.get() - values);
        Ok(values)
    }
}

pub fn is_range(node: &Node) -> bool {
    KEYS.iter().any(|key| node.child(key.0).is_some())
}

/// What lies between the ends of a range that has neither `step` nor `times`.
pub fn stepless_span(node: &Node) -> Outcome<Option<RangeInclusive<f64>>> {
    if !is_range(node) {
        return Ok(None);
    }
    let fields = node.fields(KEYS)?;
    let (from, to) = (fields.require("from", "2")?.number()?, fields.require("to", "20")?.number()?);
    Ok(fields.get("step").or(fields.get("times")).is_none().then(|| from.min(to)..=from.max(to)))
}

pub fn expand(range: &Node, budget: &RangeBudget) -> Outcome<Vec<f64>> {
    let fields = range.fields(KEYS)?;
    let (from, to) = (decimal(fields.require("from", "2")?)?, decimal(fields.require("to", "20")?)?);
    let values = match fields.get("times") {
        Some(times) => geometric(range, from, to, times, budget)?,
        None => arithmetic(range, from, to, fields.get("step"), budget)?,
    };
    fields.refuse_unread("beside `times`")?;
    // Going through the digits gives the float that the same number has when written out.
    Ok(values.iter().filter_map(|value| value.normalize().to_string().parse().ok()).collect())
}

fn decimal(node: &Node) -> Outcome<Decimal> {
    Decimal::from_str_exact(&node.number()?.to_string())
        .ok()
        .filter(|number| number.abs() < Decimal::from(1_000_000_000_000_u64))
        .ok_or_else(|| {
            Problem::new(node.place, "this number is too large or too fine for a range")
                .help("stay below 1e12, with at most 28 decimals")
        })
}

fn arithmetic(
    range: &Node,
    from: Decimal,
    to: Decimal,
    step: Option<&Node>,
    budget: &RangeBudget,
) -> Outcome<Vec<Decimal>> {
    let place = step.unwrap_or(range).place;
    let step = step.map_or(Ok(Decimal::ONE), decimal)?;
    if step.is_zero() {
        return Err(Problem::new(place, "a `step` of zero never reaches `to`").help("use a step above zero"));
    }
    if step < Decimal::ZERO && from < to {
        return Err(
            Problem::new(place, "a negative `step` never reaches `to`").help("swap `from` and `to`, or drop the minus")
        );
    }
    let steps = (to - from).abs().checked_div(step.abs()).and_then(|steps| steps.floor().to_usize());
    let count = budget.spend(range, steps.and_then(|steps| steps.checked_add(1)))?;
    let step = if to < from { -step.abs() } else { step };
    Ok((0..count).map(|index| from + step * Decimal::from(index)).collect())
}

fn geometric(range: &Node, from: Decimal, to: Decimal, times: &Node, budget: &RangeBudget) -> Outcome<Vec<Decimal>> {
    let factor = decimal(times)?;
    let shrinks = factor < Decimal::ONE;
    if from.min(to).min(factor) <= Decimal::ZERO || factor == Decimal::ONE || (shrinks && from < to) {
        return Err(Problem::new(times.place, "this geometric range never reaches `to`")
            .help("use `from` and `to` above 0, and `times` above 1"));
    }
    let next =
        |value: &Decimal| if to < from && !shrinks { value.checked_div(factor) } else { value.checked_mul(factor) };
    let values =
        || std::iter::successors(Some(from), next).take_while(|value| (from.min(to)..=from.max(to)).contains(value));
    budget.spend(range, Some(values().take(MAX_VALUES + 1).count()))?;
    Ok(values().collect())
}
