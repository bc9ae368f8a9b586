//! A parameter that is the same for all, or listed for single nodes.

use super::options::Role;
use std::fmt;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq)]
pub enum PerNode<T> {
    Same(T),
    Listed(Arc<Listing<T>>),
}

/// As in `{ap: 8, per_station: [32], rest: 16}`. At least one of the three is given.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Listing<T> {
    pub ap: Option<T>,
    /// From the first station on.
    pub stations: Vec<T>,
    /// For the stations after those, and for an AP that has no value of its own.
    pub rest: Option<T>,
}

/// Who can have a value of their own.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scope {
    Network,
    /// A station's value holds both ways between it and its AP.
    Link,
    Node,
}

impl<T> Listing<T> {
    /// `None` where the parameter's default holds.
    pub fn of(&self, role: Role) -> Option<&T> {
        let own = match role {
            Role::Ap => self.ap.as_ref(),
            Role::Station(station) => self.stations.get(station),
        };
        own.or(self.rest.as_ref())
    }

    pub fn values(&self) -> impl Iterator<Item = &T> {
        self.ap.iter().chain(&self.stations).chain(&self.rest)
    }

    pub fn map<U>(&self, convert: impl Fn(&T) -> U) -> Listing<U> {
        Listing {
            ap: self.ap.as_ref().map(&convert),
            stations: self.stations.iter().map(&convert).collect(),
            rest: self.rest.as_ref().map(&convert),
        }
    }

    /// `None` if any value does not convert.
    pub fn try_map<U>(&self, convert: impl Fn(&T) -> Option<U>) -> Option<Listing<U>> {
        let converted = self.map(convert);
        if converted.values().any(Option::is_none) {
            return None;
        }
        let stations = converted.stations.into_iter().flatten().collect();
        Some(Listing { ap: converted.ap.flatten(), stations, rest: converted.rest.flatten() })
    }
}

impl<T> PerNode<T> {
    /// `None` where the parameter's default holds.
    #[inline]
    pub fn of(&self, role: Role) -> Option<&T> {
        match self {
            Self::Same(value) => Some(value),
            Self::Listed(listing) => listing.of(role),
        }
    }

    /// Every value that the spec gives.
    pub fn written(&self) -> Vec<&T> {
        match self {
            Self::Same(value) => vec![value],
            Self::Listed(listing) => listing.values().collect(),
        }
    }

    pub fn map<U>(&self, convert: impl Fn(&T) -> U) -> PerNode<U> {
        match self {
            Self::Same(value) => PerNode::Same(convert(value)),
            Self::Listed(listing) => PerNode::Listed(Arc::new(listing.map(convert))),
        }
    }

    pub fn is_listed(&self) -> bool {
        matches!(self, Self::Listed(_))
    }

    /// `None` if any value does not convert.
    pub fn try_map<U>(&self, convert: impl Fn(&T) -> Option<U>) -> Option<PerNode<U>> {
        match self {
            Self::Same(value) => convert(value).map(PerNode::Same),
            Self::Listed(listing) => Some(PerNode::Listed(Arc::new(listing.try_map(convert)?))),
        }
    }
}

impl<T: Copy> PerNode<T> {
    /// For a link's setting. `station` counts from 0. Planning refuses a list that is too short, and until it has,
    /// such a list goes on with its last value.
    #[inline]
    pub fn at(&self, station: usize) -> T {
        match self {
            Self::Same(value) => *value,
            Self::Listed(listing) => {
                let value = listing.stations.get(station).or_else(|| listing.values().last());
                *value.expect("a listing has a value")
            }
        }
    }

    /// For a link's setting: the one value, or that of each of the `stations`.
    pub fn values(&self, stations: usize) -> impl Iterator<Item = T> {
        let count = if self.is_listed() { stations } else { 1 };
        (0..count).map(|station| self.at(station))
    }
}

/// Spelt as in a spec.
impl<T: fmt::Display> fmt::Display for Listing<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut parts = Vec::new();
        if let Some(ap) = &self.ap {
            parts.push(format!("ap: {ap}"));
        }
        if !self.stations.is_empty() {
            let values: Vec<String> = self.stations.iter().map(T::to_string).collect();
            parts.push(format!("per_station: [{}]", values.join(", ")));
        }
        if let Some(rest) = &self.rest {
            parts.push(format!("rest: {rest}"));
        }
        write!(f, "{{{}}}", parts.join(", "))
    }
}
