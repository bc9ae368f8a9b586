//! A parameter's value apart from its field, for code that treats all parameters alike.

use super::formula::Expression;
use super::layout::{Cell, Cells, Layout};
use super::load::Rho;
use super::per_node::Listing;
use serde_json::{Map, Value as Json, json};
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

pub const UNLIMITED: &str = "unlimited";
pub const UNSET: &str = "unset";
pub const ALL: &str = "all";
pub const HEADER: &str = "header";
pub const AUTO: &str = "auto";
pub const DCF: &str = "dcf";
pub const SUCCESS: &str = "success";
pub const OLDEST: &str = "oldest";
pub const NO_ABORT: &str = "never";
pub const PERFECT: &str = "perfect";
pub const LOG_DISTANCE: &str = "log_distance";
pub const NO_FADING: &str = "none";
pub const KEEP: &str = "keep";
pub const SATURATED: &str = "saturated";

/// The values that a parameter may take. `or` has the words that are accepted in place of a number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Whole {
        min: u32,
        max: u32,
        or: &'static [&'static str],
    },
    Real {
        min: f64,
        max: f64,
        or: &'static [&'static str],
    },
    Word(&'static [&'static str]),
    Flag,
    Rho,
    /// A formula, or one of these words.
    Formula(&'static [&'static str]),
    /// One of `Layout::WORDS`, or cells that are written out.
    Layout,
}

impl Kind {
    pub fn is_numeric(self) -> bool {
        matches!(self, Self::Whole { .. } | Self::Real { .. } | Self::Rho)
    }

    /// Whether a formula can take its values.
    pub fn is_number_or_flag(self) -> bool {
        self.is_numeric() || self == Self::Flag
    }

    /// Whether its values lie between 0 and 1.
    pub fn is_share(self) -> bool {
        matches!(self, Self::Rho | Self::Real { max: 1.0, .. })
    }

    pub fn allows(self, number: f64) -> bool {
        match self {
            Self::Whole { min, max, .. } => {
                number.fract() == 0.0 && (f64::from(min)..=f64::from(max)).contains(&number)
            }
            Self::Real { min, max, .. } => (min..=max).contains(&number),
            Self::Rho => (Rho::MIN..=1.0).contains(&number),
            Self::Word(_) | Self::Flag | Self::Formula(_) | Self::Layout => false,
        }
    }

    pub fn words_for_no_number(self) -> &'static [&'static str] {
        match self {
            Self::Whole { or, .. } | Self::Real { or, .. } => or,
            _ => &[],
        }
    }

    /// The one that a null stands for in the parameter's column.
    pub fn word_for_no_number(self) -> Option<&'static str> {
        self.words_for_no_number().first().copied()
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Whole { min, max, .. } => write!(f, "a whole number from {min} to {max}")?,
            Self::Real { max: f64::MAX, .. } => write!(f, "a number")?,
            Self::Real { min, max, .. } => write!(f, "a number from {min} to {max}")?,
            Self::Word(words) => write!(f, "`{}`", words.join("` or `"))?,
            Self::Flag => write!(f, "`true` or `false`")?,
            Self::Layout => write!(
                f,
                "`{}`, or `{{cells: [{{ap: [x, y], stations: [[x, y], ..]}}, ..]}}`",
                Layout::WORDS.join("`, `")
            )?,
            Self::Formula(words) => write!(f, "a formula, or `{}`", words.join("` or `"))?,
            Self::Rho => write!(f, "a number from {} to 1, or `{{choice: [..]}}`", Rho::MIN)?,
        }
        self.words_for_no_number().iter().try_for_each(|word| write!(f, ", or `{word}`"))
    }
}

/// Never NaN or negative zero, so equality and hashing agree.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Number(f64),
    Word(&'static str),
    Flag(bool),
    /// A `rho` that is drawn at random.
    Choice(Arc<[f64]>),
    PerNode(Arc<Listing<Value>>),
    Formula(Expression),
    Cells(Cells),
}

impl Value {
    pub fn listing(&self) -> Option<&Listing<Self>> {
        if let Self::PerNode(listing) = self { Some(listing) } else { None }
    }

    /// What it is to a formula, in which `true` is 1.
    pub fn number_or_flag(&self) -> Option<f64> {
        match self {
            Self::Flag(flag) => Some(f64::from(*flag)),
            _ => self.number(),
        }
    }

    /// Shaped as in a spec.
    pub fn to_json(&self) -> Json {
        match self {
            Self::Number(number) if number.fract() == 0.0 && number.abs() < 1e15 => (*number as i64).into(),
            Self::Number(number) => (*number).into(),
            Self::Word(word) => (*word).into(),
            Self::Flag(flag) => (*flag).into(),
            Self::Formula(formula) => formula.to_string().into(),
            Self::Cells(cells) => {
                let cells = cells.0.iter().map(|cell| {
                    let stations: Vec<[f64; 2]> = cell.stations.iter().map(|station| [station.x, station.y]).collect();
                    let mut json = json!({"ap": [cell.ap.x, cell.ap.y], "stations": stations});
                    if cell.channel != Cell::USUAL_CHANNEL {
                        json["channel"] = cell.channel.into();
                    }
                    json
                });
                json!({"cells": cells.collect::<Vec<_>>()})
            }
            Self::Choice(values) => json!({"choice": values[..]}),
            Self::PerNode(listing) => {
                let Listing { ap, stations, rest } = listing.map(Self::to_json);
                let stations = (!stations.is_empty()).then_some(Json::Array(stations));
                let parts = [("ap", ap), ("per_station", stations), ("rest", rest)];
                Json::Object(
                    parts.into_iter().filter_map(|(key, part)| Some((key.to_owned(), part?))).collect::<Map<_, _>>(),
                )
            }
        }
    }

    /// A formula may have commas.
    fn spelt_in_a_list(&self) -> String {
        if let Self::Formula(formula) = self { format!("'{formula}'") } else { self.to_string() }
    }

    pub fn number(&self) -> Option<f64> {
        match self {
            Self::Number(number) => Some(*number),
            _ => None,
        }
    }
}

impl Eq for Value {}

impl Hash for Value {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Self::Number(number) => number.to_bits().hash(state),
            Self::Word(word) => word.hash(state),
            Self::Flag(flag) => flag.hash(state),
            Self::PerNode(listing) => listing.hash(state),
            Self::Formula(formula) => formula.hash(state),
            Self::Cells(cells) => cells.hash(state),
            Self::Choice(values) => values.iter().for_each(|value| value.to_bits().hash(state)),
        }
    }
}

/// Spelt as in a spec.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "{number}"),
            Self::Word(word) => f.write_str(word),
            Self::Flag(flag) => write!(f, "{flag}"),
            Self::Choice(values) => write!(f, "{{choice: {values:?}}}"),
            Self::PerNode(listing) => listing.map(Self::spelt_in_a_list).fmt(f),
            Self::Formula(formula) => formula.fmt(f),
            Self::Cells(cells) => cells.fmt(f),
        }
    }
}
