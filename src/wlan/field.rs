//! The typed fields of a `Scenario`, to and from the `Value`s that a spec gives.

use super::formula::Expression;
use super::keyword::Keyword;
use super::layout::Layout;
use super::load::Rho;
use super::options::{
    Abort, Cancellation, Fading, FullDuplexStations, Mcs, OfferedLoad, PathLoss, Priority, Rate, RateRule, ReplyDelay,
    ReplyRule, RetryLimit, Traffic, Warmup, WindowRule,
};
use super::per_node::PerNode;
use super::units::{Bytes, Dbm, Decibels, Mbps, Metres, Microseconds, Probability, Seconds};
use super::value::{
    ALL, AUTO, DCF, HEADER, KEEP, LOG_DISTANCE, NO_ABORT, NO_FADING, OLDEST, PERFECT, SATURATED, SUCCESS, UNLIMITED,
    UNSET, Value,
};
use std::sync::Arc;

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
numeric_fields!(Metres: f64, Decibels: f64, Dbm: f64);

impl Field for f64 {
    fn to_value(&self) -> Value {
        Value::Number(*self)
    }

    fn from_value(value: &Value) -> Option<Self> {
        value.number()
    }
}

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

impl<T: Field> Field for Option<T> {
    fn to_value(&self) -> Value {
        self.as_ref().map_or(Value::Word(UNSET), T::to_value)
    }

    fn from_value(value: &Value) -> Option<Self> {
        Some(T::from_value(value))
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

/// Enums that hold a number or a formula, or stand for the one word that their parameter also takes.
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
    ReplyDelay: Fixed or Header = HEADER,
    Abort: After or Never = NO_ABORT,
    Cancellation: By or Perfect = PERFECT,
    PathLoss: Formula or LogDistance = LOG_DISTANCE,
    Fading: Nakagami or None = NO_FADING,
    WindowRule: Formula or Dcf = DCF,
    Priority: Formula or Oldest = OLDEST
);

impl Field for Expression {
    fn to_value(&self) -> Value {
        Value::Formula(self.clone())
    }

    fn from_value(value: &Value) -> Option<Self> {
        if let Value::Formula(formula) = value { Some(formula.clone()) } else { None }
    }
}

impl Field for ReplyRule {
    fn to_value(&self) -> Value {
        match self {
            Self::Success => Value::Word(SUCCESS),
            Self::Keep => Value::Word(KEEP),
            Self::Formula(formula) => formula.to_value(),
        }
    }

    fn from_value(value: &Value) -> Option<Self> {
        let named = if *value == Value::Word(KEEP) { Self::Keep } else { Self::Success };
        Some(Expression::from_value(value).map_or(named, Self::Formula))
    }
}

impl Field for Rate {
    fn to_value(&self) -> Value {
        match self {
            Self::Fixed(rate) => rate.to_value(),
            Self::Chosen(rule) => rule.to_value(),
        }
    }

    fn from_value(value: &Value) -> Option<Self> {
        Mbps::from_value(value).map(Self::Fixed).or_else(|| RateRule::from_value(value).map(Self::Chosen))
    }
}

impl Field for Mcs {
    fn to_value(&self) -> Value {
        if let Self::Chosen(rule) = self { rule.to_value() } else { self.index().to_value() }
    }

    fn from_value(value: &Value) -> Option<Self> {
        let named = RateRule::from_value(value).map_or(Self::Unset, Self::Chosen);
        Some(u32::from_value(value).map_or(named, Self::Index))
    }
}

impl Field for Layout {
    fn to_value(&self) -> Value {
        let [none, disc, ring] = Self::WORDS;
        match self {
            Self::None => Value::Word(none),
            Self::Disc => Value::Word(disc),
            Self::Ring => Value::Word(ring),
            Self::Written(cells) => Value::Cells(cells.clone()),
        }
    }

    fn from_value(value: &Value) -> Option<Self> {
        if let Value::Cells(cells) = value {
            return Some(Self::Written(cells.clone()));
        }
        [Self::None, Self::Disc, Self::Ring].into_iter().find(|named| named.to_value() == *value)
    }
}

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

impl Field for OfferedLoad {
    fn to_value(&self) -> Value {
        if let Self::Of(load) = self { load.to_value() } else { Value::Word(SATURATED) }
    }

    fn from_value(value: &Value) -> Option<Self> {
        if *value == Value::Word(SATURATED) { Some(Self::Saturated) } else { Mbps::from_value(value).map(Self::Of) }
    }
}

impl Field for Rho {
    fn to_value(&self) -> Value {
        match self {
            Self::Fixed(rho) => Value::Number(*rho),
            Self::Listed(listing) => Value::PerNode(Arc::new(listing.map(|&rho| Value::Number(rho)))),
            Self::Choice(values) => Value::Choice(values.clone()),
        }
    }

    fn from_value(value: &Value) -> Option<Self> {
        match value {
            Value::Choice(values) => Some(Self::Choice(values.clone())),
            Value::PerNode(listing) => Some(Self::Listed(Arc::new(listing.try_map(Value::number)?))),
            other => other.number().map(Self::Fixed),
        }
    }
}

impl<T: Field> Field for PerNode<T> {
    fn to_value(&self) -> Value {
        match self {
            Self::Same(value) => value.to_value(),
            Self::Listed(listing) => Value::PerNode(Arc::new(listing.map(T::to_value))),
        }
    }

    fn from_value(value: &Value) -> Option<Self> {
        match value {
            Value::PerNode(listing) => Some(Self::Listed(Arc::new(listing.try_map(T::from_value)?))),
            one => T::from_value(one).map(Self::Same),
        }
    }
}
