//! Sets of parameters, with which a backend or kernel states what it models.

use super::{Keyword, Param, Scenario, Value};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ParamSet {
    members: u64,
    /// Whether it also covers `{per_station: [..]}` for those other than `rho`.
    per_station: bool,
}

const _: () = assert!(Param::ALL.len() <= 64, "a set has one bit per parameter");

/// A spec's own parameter is in no set.
const fn bit(param: Param) -> u64 {
    match param.position() {
        Some(position) => 1 << position,
        None => 0,
    }
}

impl ParamSet {
    pub const fn of(params: &[Param]) -> Self {
        match params {
            [] => Self { members: 0, per_station: false },
            [first, rest @ ..] => Self { members: bit(*first), per_station: false }.and(Self::of(rest)),
        }
    }

    pub const fn and(self, other: Self) -> Self {
        Self { members: self.members | other.members, per_station: self.per_station || other.per_station }
    }

    pub const fn with_values_per_station(self) -> Self {
        Self { per_station: true, ..self }
    }

    pub fn contains(self, param: Param) -> bool {
        self.members & bit(param) != 0
    }

    pub fn takes(self, param: Param, value: &Value) -> bool {
        self.contains(param) && (self.per_station || !matches!(value, Value::PerStation(_)))
    }

    /// The first parameter outside this set that `scenario` does not leave at its default.
    pub fn first_beyond(self, scenario: &Scenario) -> Option<Param> {
        let default = Scenario::of(scenario.phy);
        Param::ALL.iter().copied().find(|&param| {
            let value = scenario.get(param);
            !self.takes(param, &value) && value != default.get(param)
        })
    }

    /// Whether every parameter outside this set has its default.
    pub fn covers(self, scenario: &Scenario) -> bool {
        self.first_beyond(scenario).is_none()
    }
}
