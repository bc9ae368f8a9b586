//! What the writer and the reader agree on.

use crate::spec::Declared;
use crate::wlan::{Keyword, Metric, Param};

pub const RUN: &str = "run";

/// Rows are converted a group at a time, which bounds memory.
pub const ROWS_PER_GROUP: usize = 65_536;

pub fn known_columns(declared: &Declared) -> Vec<String> {
    let params = declared.params().into_iter().map(Param::word);
    params.chain(declared.metrics().into_iter().map(Metric::word)).map(str::to_owned).collect()
}

/// The column for a value that is not one number, so that the parameter's own column stays numeric.
pub fn distribution_column(param: Param) -> Option<String> {
    (param.can_differ_by_station() && param.info().kind.is_numeric()).then(|| format!("{param}_distribution"))
}
