//! The `claims` section.

use super::fields::{Fields, KeyInfo, Shape};
use super::filter::Condition;
use super::hints::Expected;
use super::key::{Coordinate, Key};
use super::problem::{Outcome, Place, Problem};
use super::selection::{BEST, Context, FROM, Selection, WHERE};
use super::yaml::{Entry, Node};
use crate::backend::Backend;
use crate::wlan::{Keyword, Metric, Param, keyword_enum};
use std::sync::Arc;

pub const KEYS: &[KeyInfo] = &[
    KeyInfo("kind", Shape::Word(Kind::WORDS), "`value` by default. A gain, a cut and a disagreement are in percent."),
    FROM,
    WHERE,
    BEST,
    KeyInfo("metric", Shape::Column, "What is measured, or the parameter that `best` chooses."),
    KeyInfo("case", Shape::List(&Shape::Text), "The case that the claim is about."),
    KeyInfo("against", Shape::Text, "The baseline case of a gain or cut."),
    KeyInfo(
        "backends",
        Shape::List(&Shape::Word(Backend::WORDS)),
        "The two that may disagree; the second is the baseline.",
    ),
    KeyInfo("over", Shape::Word(Over::WORDS), "How points are combined: `each` by default, `mean` for a disagreement."),
    KeyInfo(
        "per",
        Shape::List(&Shape::Column),
        "Parameters whose values are not combined. Cases and backends never are.",
    ),
    KeyInfo("expect", Shape::Number, "The claimed value."),
    KeyInfo("at_least", Shape::Number, "A lower bound, in place of `expect`."),
    KeyInfo("at_most", Shape::Number, "An upper bound, in place of `expect`."),
    KeyInfo("tolerance", Shape::Number, "Allowed beyond the value or bound, in its unit."),
    KeyInfo("tolerance_pct", Shape::Number, "The same, as a percentage of the value or bound."),
    KeyInfo("known_to_fail", Shape::Text, "Why the claim does not hold. It is measured, and neither fails nor counts."),
    KeyInfo("cannot_check", Shape::Text, "Why the claim cannot be measured."),
];

keyword_enum!(Kind { Value = "value", Gain = "gain", Cut = "cut", Disagreement = "disagreement", Difference = "difference" });
keyword_enum!(Over { Each = "each", Mean = "mean", Max = "max", Min = "min", Worst = "worst" });

#[derive(Clone, Debug)]
pub struct Claim {
    pub name: String,
    pub body: ClaimBody,
}

#[derive(Clone, Debug)]
pub enum ClaimBody {
    Testable(Box<Test>),
    Uncheckable { reason: String, claimed: Option<f64> },
}

#[derive(Clone, Debug)]
pub struct Test {
    pub selection: Selection,
    pub metric: Metric,
    pub measure: Measure,
    pub over: Over,
    pub per: Vec<Key>,
    pub target: Target,
    pub known_to_fail: Option<String>,
}

#[derive(Clone, Debug)]
pub enum Measure {
    /// The value that `best` chooses.
    Choice(Param),
    /// One backend's value less the other's.
    Difference {
        against: Backend,
    },
    Value,
    Gain {
        against: Arc<str>,
    },
    Cut {
        against: Arc<str>,
    },
    Disagreement {
        against: Backend,
    },
}

/// `low == high` for a claimed value.
#[derive(Clone, Copy, Debug)]
pub struct Target {
    pub low: Option<f64>,
    pub high: Option<f64>,
    pub tolerance: f64,
}

impl Claim {
    pub fn test(&self) -> Option<&Test> {
        match &self.body {
            ClaimBody::Testable(test) => Some(test),
            ClaimBody::Uncheckable { .. } => None,
        }
    }

    pub(super) fn read(context: &Context, entry: &Entry) -> Outcome<Self> {
        let fields = entry.value.fields(KEYS)?;
        let body = match fields.optional("cannot_check", Node::text)? {
            Some(reason) => {
                let claimed = fields.optional("expect", Node::number)?;
                fields.refuse_unread("beside `cannot_check`")?;
                ClaimBody::Uncheckable { reason, claimed }
            }
            None => ClaimBody::Testable(Box::new(Test::read(context, &fields, entry.place)?)),
        };
        Ok(Self { name: entry.name()?, body })
    }
}

impl Test {
    fn read(context: &Context, fields: &Fields, place: Place) -> Outcome<Self> {
        let kind = fields.optional("kind", |node| node.keyword("kind of claim"))?.unwrap_or(Kind::Value);
        let case = fields.optional("case", |node| Condition::read(context.reader, Key::Case, node))?;
        let mut selection = Selection::read(context, fields, place)?.narrowed(case);
        let against = || Ok(Arc::from(fields.require("against", "HD")?.text()?));
        let measure = match kind {
            Kind::Value => Measure::Value,
            Kind::Gain => Measure::Gain { against: against()? },
            Kind::Cut => Measure::Cut { against: against()? },
            Kind::Disagreement | Kind::Difference => {
                let (first, against) = read_backends(context, fields, kind)?;
                selection = selection.narrowed([first]);
                if kind == Kind::Difference {
                    Measure::Difference { against }
                } else {
                    Measure::Disagreement { against }
                }
            }
        };
        let usual = if kind == Kind::Disagreement { Over::Mean } else { Over::Each };
        let named = fields.require("metric", "throughput_mbps")?;
        let (measure, metric) = match selection.choice_named_by(named).filter(|_| kind == Kind::Value) {
            Some((param, metric)) => (Measure::Choice(param), metric),
            None => (measure, context.declared().read_metric(named)?),
        };
        if let Some(stations) = &selection.filter.stations {
            stations.check_metric(metric)?;
        }
        let unit = measure.unit(metric);
        let test = Self {
            selection,
            metric,
            measure,
            over: fields.optional("over", |node| node.keyword("way to combine points"))?.unwrap_or(usual),
            per: fields.list("per", |node| context.declared().read_key(node))?,
            target: Target::read(fields, unit, place)?,
            known_to_fail: fields.optional("known_to_fail", Node::text)?,
        };
        if test.over == Over::Worst && kind != Kind::Disagreement {
            return Err(Problem::new(place, "`over: worst` is for a disagreement").help("use `each`, `min` or `max`"));
        }
        fields.refuse_unread(&format!("in this claim of `kind: {kind}`")).map(|()| test)
    }
}

impl Measure {
    /// What tells the point that is compared with from the one that is measured.
    pub fn baseline(&self) -> Option<(Key, Coordinate)> {
        match self {
            Self::Value | Self::Choice(_) => None,
            Self::Gain { against } | Self::Cut { against } => Some((Key::Case, Coordinate::Name(against.clone()))),
            Self::Disagreement { against } | Self::Difference { against } => Some((Key::Backend, (*against).into())),
        }
    }

    pub fn unit(&self, metric: Metric) -> &'static str {
        match self {
            Self::Value | Self::Difference { .. } => metric.info().unit,
            Self::Choice(param) => param.info().unit,
            _ => "%",
        }
    }
}

impl Target {
    fn read(fields: &Fields, unit: &'static str, place: Place) -> Outcome<Self> {
        if let Some(node) = fields.peek("tolerance").filter(|_| unit != "%")
            && let Some(percent) = node.scalar()?.strip_suffix('%')
        {
            return Err(Problem::new(node.place, "`tolerance` is in the metric's own unit")
                .help(format!("write `tolerance_pct: {}` in its place", percent.trim())));
        }
        let number = |key| fields.optional(key, |node| node.number_as(Expected::in_unit(unit)));
        let expected = number("expect")?;
        let (low, high) =
            if expected.is_some() { (expected, expected) } else { (number("at_least")?, number("at_most")?) };
        let Some(size) = high.or(low).map(f64::abs) else {
            return Err(Problem::new(place, "this claim states no value").help("add `expect`, `at_least` or `at_most`"));
        };
        let tolerance = match fields.optional("tolerance_pct", |node| node.number_as(Expected::in_unit("%")))? {
            Some(_) if low.zip(high).is_some_and(|(low, high)| low != high) => {
                return Err(Problem::new(place, "`tolerance_pct` cannot be a percentage of two bounds")
                    .help("use `tolerance`, or one claim per bound"));
            }
            Some(percent) => size * percent / 100.0,
            None if expected.is_some() => fields.require("tolerance", "0.5")?.number_as(Expected::in_unit(unit))?,
            None => number("tolerance")?.unwrap_or(0.0),
        };
        if tolerance < 0.0 || low.zip(high).is_some_and(|(low, high)| low > high) {
            return Err(Problem::new(place, "no value can meet this claim")
                .help("use a tolerance of 0 or more, and `at_least` below `at_most`"));
        }
        Ok(Self { low, high, tolerance })
    }

    /// How far `value` is beyond what the claim allows; not positive if it holds.
    pub fn excess(&self, value: f64) -> f64 {
        let below = self.low.map_or(f64::NEG_INFINITY, |low| low - value);
        let above = self.high.map_or(f64::NEG_INFINITY, |high| value - high);
        // Binary rounding must not decide a claim that is met exactly.
        below.max(above) - self.tolerance - 1e-12 * value.abs().max(1.0)
    }
}

/// The condition that picks the first of two backends, and the second.
fn read_backends(context: &Context, fields: &Fields, kind: Kind) -> Outcome<(Condition, Backend)> {
    let place = fields.require("backends", "[analytic, simulation]")?.place;
    match fields.list("backends", |node| context.declared().read_backend(node))?[..] {
        [first, second] if first != second => Ok((Condition::one(Key::Backend, first.into(), place), second)),
        _ => {
            Err(Problem::new(place, format!("a {kind} is between two backends")).help("write `[analytic, simulation]`"))
        }
    }
}
