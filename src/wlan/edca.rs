//! EDCA: each node's access category, and what follows from it.

use super::access_category::AccessCategory;
use super::options::Role;
use super::parameters::{Param, Scenario};
use super::per_node::PerNode;
use super::units::Microseconds;

impl Scenario {
    pub fn category_of(&self, role: Role) -> AccessCategory {
        self.access_category.of(role).copied().unwrap_or(AccessCategory::None)
    }

    /// Whether any node has a category.
    pub fn has_edca(&self) -> bool {
        self.roles().any(|role| self.category_of(role) != AccessCategory::None)
    }

    /// `None` under DCF.
    pub fn aifsn_of(&self, role: Role) -> Option<u32> {
        let defaults = self.category_of(role).defaults()?;
        Some(self.aifsn.of(role).copied().flatten().unwrap_or(defaults.aifsn))
    }

    pub fn aifs_of(&self, role: Role) -> Option<Microseconds> {
        Some(self.sifs + Microseconds(f64::from(self.aifsn_of(role)?) * self.slot.0))
    }

    /// `None` under DCF.
    pub fn txop_of(&self, role: Role) -> Option<Microseconds> {
        let defaults = self.category_of(role).defaults()?;
        Some(self.txop.of(role).copied().flatten().unwrap_or(defaults.txop))
    }

    /// The least and the greatest window of a category, which are the PHY's under DCF.
    pub(super) fn usual_windows(&self, category: AccessCategory) -> (u32, u32) {
        let phy = self.phy.defaults();
        category.defaults().map_or((phy.cw_min, phy.cw_max), |edca| (edca.cw_min, edca.cw_max))
    }

    /// The categories give the windows that `is_set` does not say that the spec gave.
    pub(super) fn apply_categories(&mut self, is_set: impl Fn(Param) -> bool) {
        if self.access_category == PerNode::Same(AccessCategory::None) {
            return;
        }
        if !is_set(Param::CwMin) {
            self.cw_min = self.access_category.map(|&category| self.usual_windows(category).0);
        }
        if !is_set(Param::CwMax) {
            self.cw_max = self.access_category.map(|&category| self.usual_windows(category).1);
        }
    }
}
