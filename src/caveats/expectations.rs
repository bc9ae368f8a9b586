//! Where a table's `expected` is not what a run would measure.

use crate::plan::{Caveat, Points};
use crate::results::has_mixed_duplex;
use crate::spec::{CaveatKind, Problem, Quantity, Table};

pub fn of_mixed_duplex(table: &Table, points: Points) -> Option<Caveat> {
    table.columns().iter().find(|column| matches!(column.quantity, Quantity::Expected(_)))?;
    points.select(&table.selection).ok()?.into_iter().find(|&point| has_mixed_duplex(&points.all[point].scenario))?;
    let name = format!("table `{}`", table.name);
    let finding = format!(
        "In {name}, `expected` is a mean over full- and half-duplex stations, and a run weighs each by what it delivers"
    );
    Some(points.caveat_of(
        &name,
        &table.selection,
        CaveatKind::MixedDuplex,
        Problem::new(table.selection.place, finding),
    ))
}
