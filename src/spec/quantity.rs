//! What a column of a table, or of `show`, can hold.

use super::key::Column;
use crate::wlan::{Metric, keyword_enum};

pub const INTERVAL_SUFFIX: &str = "_ci95";

keyword_enum!(Expectation { Gamma = "gamma", RhoNew = "rho_new", Phi = "phi", Utilization = "utilization_pct" });

#[derive(Clone, Copy, Debug)]
pub enum Quantity {
    Stored(Column),
    Interval(Metric),
    Expected(Expectation),
}

impl Quantity {
    pub fn name(self) -> String {
        match self {
            Self::Stored(column) => column.name().to_owned(),
            Self::Interval(metric) => format!("{metric}{INTERVAL_SUFFIX}"),
            Self::Expected(expectation) => expectation.to_string(),
        }
    }
}
