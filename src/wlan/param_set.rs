//! Sets of parameters, with which a backend or kernel states what it models.

use super::keyword::Keyword;
use super::parameters::{Param, Scenario};
use super::value::Value;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ParamSet {
    members: u128,
    /// The members that may also be listed for single nodes. `rho` always may.
    listable: u128,
}

const _: () = assert!(Param::ALL.len() <= 128, "a set has one bit per parameter");

/// A spec's own parameter is in no set.
const fn bit(param: Param) -> u128 {
    match param.position() {
        Some(position) => 1 << position,
        None => 0,
    }
}

impl ParamSet {
    pub const fn of(params: &[Param]) -> Self {
        let (mut members, mut index) = (0, 0);
        while index < params.len() {
            members |= bit(params[index]);
            index += 1;
        }
        Self { members, listable: members & bit(Param::Rho) }
    }

    pub const fn and(self, other: Self) -> Self {
        Self { members: self.members | other.members, listable: self.listable | other.listable }
    }

    pub const fn with_values_per_station(self) -> Self {
        Self { listable: self.members, ..self }
    }

    pub fn contains(self, param: Param) -> bool {
        self.members & bit(param) != 0
    }

    pub fn takes(self, param: Param, value: &Value) -> bool {
        let able = if value.listing().is_some() { self.listable } else { self.members };
        able & bit(param) != 0
    }

    /// The first parameter outside this set that `scenario` does not leave at its default.
    pub fn first_beyond(self, scenario: &Scenario) -> Option<Param> {
        let default = Scenario::of(scenario.phy);
        // A category comes first, since it also sets the windows.
        [Param::AccessCategory].iter().chain(Param::ALL).copied().find(|&param| {
            let value = scenario.get(param);
            !self.takes(param, &value) && value != default.get(param)
        })
    }

    /// Whether every parameter outside this set has its default.
    pub fn covers(self, scenario: &Scenario) -> bool {
        self.first_beyond(scenario).is_none()
    }
}
