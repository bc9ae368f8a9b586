//! A parameter's value apart from its field, for code that treats all parameters alike.

use super::units::{Bytes, Mbps, Microseconds, Probability, Seconds};
use super::{FullDuplexStations, ReplyDelay, RetryLimit, Rho, Traffic, Warmup};
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

pub const UNLIMITED: &str = "unlimited";
pub const UNSET: &str = "unset";
pub const ALL: &str = "all";
pub const HEADER: &str = "header";
pub const AUTO: &str = "auto";
pub const SATURATED: &str = "saturated";

/// An enum whose variants are spelt as words.
pub trait Keyword: Copy + 'static {
    const ALL: &'static [Self];
    const WORDS: &'static [&'static str];

    fn word(self) -> &'static str;

    fn from_word(word: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|variant| variant.word().eq_ignore_ascii_case(word))
    }
}

/// The values that a parameter may take. `or` is a word accepted in place of a number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Whole { min: u32, max: u32, or: Option<&'static str> },
    Real { min: f64, max: f64, or: Option<&'static str> },
    Word(&'static [&'static str]),
    Flag,
    Rho,
}

impl Kind {
    pub fn is_numeric(self) -> bool {
        !matches!(self, Self::Word(_) | Self::Flag)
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
            Self::Word(_) | Self::Flag => false,
        }
    }

    pub fn word_for_no_number(self) -> Option<&'static str> {
        match self {
            Self::Whole { or, .. } | Self::Real { or, .. } => or,
            _ => None,
        }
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
            Self::Rho => write!(f, "a number from {} to 1, `{{choice: [..]}}` or `{{per_station: [..]}}`", Rho::MIN)?,
        }
        self.word_for_no_number().map_or(Ok(()), |word| write!(f, ", or `{word}`"))
    }
}

/// Never NaN or negative zero, so equality and hashing agree.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Number(f64),
    Word(&'static str),
    Flag(bool),
    /// A `rho` that is not one number.
    Uneven(Rho),
    /// Any other parameter, with a value for each station.
    PerStation(Arc<[Value]>),
}

impl Value {
    /// How many stations it lists a value for, if it does.
    pub fn stations_listed(&self) -> Option<usize> {
        match self {
            Self::Uneven(Rho::PerStation(values)) => Some(values.len()),
            Self::PerStation(values) => Some(values.len()),
            _ => None,
        }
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
            Self::PerStation(values) => values.hash(state),
            Self::Uneven(rho) => {
                (rho.is_random(), rho.values().len()).hash(state);
                rho.values().iter().for_each(|value| value.to_bits().hash(state));
            }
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
            Self::Uneven(rho) => write!(f, "{rho}"),
            Self::PerStation(values) => {
                write!(f, "{{per_station: [{}]}}", values.iter().map(Self::to_string).collect::<Vec<_>>().join(", "))
            }
        }
    }
}

/// The type of a `Scenario` field.
pub(super) trait Field: Sized {
    fn to_value(&self) -> Value;
    fn from_value(value: &Value) -> Option<Self>;
}

macro_rules! numeric_fields {
    ($($unit:ident: $inner:ty),+) => {$(
        impl Field for $unit {
            fn to_value(&self) -> Value {
                Value::Number(self.0.into())
            }

            fn from_value(value: &Value) -> Option<Self> {
                value.number().map(|number| Self(number as $inner))
            }
        }
    )+};
}
numeric_fields!(Microseconds: f64, Seconds: f64, Mbps: f64, Probability: f64, Bytes: u32);

impl<K: Keyword> Field for K {
    fn to_value(&self) -> Value {
        Value::Word(self.word())
    }

    fn from_value(value: &Value) -> Option<Self> {
        match value {
            Value::Word(word) => Self::from_word(word),
            _ => None,
        }
    }
}

impl Field for u32 {
    fn to_value(&self) -> Value {
        Value::Number((*self).into())
    }

    fn from_value(value: &Value) -> Option<Self> {
        value.number().map(|number| number as u32)
    }
}

impl Field for Option<u32> {
    fn to_value(&self) -> Value {
        self.map_or(Value::Word(UNSET), |number| number.to_value())
    }

    fn from_value(value: &Value) -> Option<Self> {
        Some(u32::from_value(value))
    }
}

impl Field for bool {
    fn to_value(&self) -> Value {
        Value::Flag(*self)
    }

    fn from_value(value: &Value) -> Option<Self> {
        match value {
            Value::Flag(flag) => Some(*flag),
            _ => None,
        }
    }
}

/// Enums that hold a number, or stand for the one word that their parameter also takes.
macro_rules! number_or_word_fields {
    ($($name:ident: $number:ident or $word:ident = $spelling:expr),+) => {$(
        impl Field for $name {
            fn to_value(&self) -> Value {
                match self {
                    Self::$number(number) => number.to_value(),
                    Self::$word => Value::Word($spelling),
                }
            }

            fn from_value(value: &Value) -> Option<Self> {
                Some(Field::from_value(value).map_or(Self::$word, Self::$number))
            }
        }
    )+};
}
number_or_word_fields!(
    RetryLimit: Limited or Unlimited = UNLIMITED,
    Warmup: Fixed or Auto = AUTO,
    FullDuplexStations: First or All = ALL,
    ReplyDelay: Fixed or Header = HEADER
);

impl Field for Traffic {
    fn to_value(&self) -> Value {
        match self {
            Self::Poisson { frames_per_second } => Value::Number(*frames_per_second),
            Self::Saturated => Value::Word(SATURATED),
        }
    }

    fn from_value(value: &Value) -> Option<Self> {
        Some(value.number().map_or(Self::Saturated, |frames_per_second| Self::Poisson { frames_per_second }))
    }
}

impl Field for Rho {
    fn to_value(&self) -> Value {
        match self {
            Self::Fixed(rho) => Value::Number(*rho),
            uneven => Value::Uneven(uneven.clone()),
        }
    }

    fn from_value(value: &Value) -> Option<Self> {
        match value {
            Value::Uneven(rho) => Some(rho.clone()),
            other => other.number().map(Self::Fixed),
        }
    }
}
