//! Sets of parameters, with which a backend or kernel states what it models.

use super::{Keyword, Param, Scenario};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ParamSet(u64);

const _: () = assert!(Param::ALL.len() <= 64, "a set has one bit per parameter");

impl ParamSet {
    pub const fn of(params: &[Param]) -> Self {
        match params {
            [] => Self(0),
            [first, rest @ ..] => Self(1 << *first as u32).and(Self::of(rest)),
        }
    }

    pub const fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn contains(self, param: Param) -> bool {
        self.0 >> param as u32 & 1 == 1
    }

    /// The first parameter outside this set that `scenario` does not leave at its default.
    pub fn first_beyond(self, scenario: &Scenario) -> Option<Param> {
        let default = Scenario::from_preset(scenario.phy);
        Param::ALL.iter().copied().find(|&param| !self.contains(param) && scenario.get(param) != default.get(param))
    }

    /// Whether every parameter outside this set has its default.
    pub fn covers(self, scenario: &Scenario) -> bool {
        self.first_beyond(scenario).is_none()
    }
}
