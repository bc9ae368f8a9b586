//! How messages name a figure, table or claim. A caveat finds its figure or table by this name.

use super::claim::Claim;
use super::figure::Figure;
use super::table::Table;

impl Figure {
    pub fn mention(&self) -> String {
        format!("figure `{}`", self.name)
    }
}

impl Table {
    pub fn mention(&self) -> String {
        format!("table `{}`", self.name)
    }
}

impl Claim {
    pub fn mention(&self) -> String {
        format!("claim `{}`", self.name)
    }
}
