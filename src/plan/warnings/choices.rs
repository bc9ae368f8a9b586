//! Where a station's value could be taken for its own best, though `best` ranks the whole network.

use crate::plan::{Caveat, Points};
use crate::spec::{CaveatKind, Column, Problem, Quantity, Selection, Table};

pub fn of_network_choices(points: Points) -> Vec<Caveat> {
    let mut warnings = Vec::new();
    let mut warn = |user: &str, selection, problem: Option<Problem>| {
        warnings.extend(problem.map(|problem| points.caveat_of(user, selection, CaveatKind::NetworkBest, problem)));
    };
    for (user, selection) in points.spec.selections() {
        warn(&user, selection, by_a_network_metric(&user, selection));
    }
    for table in &points.spec.tables {
        warn(&format!("table `{}`", table.name), &table.selection, only_in_columns(table));
    }
    warnings
}

fn by_a_network_metric(user: &str, selection: &Selection) -> Option<Problem> {
    let best = selection.best.as_ref().filter(|_| selection.filter.stations.is_some())?;
    let message = format!("a station has no `{}` of its own, so {user} shows it at the network's best", best.metric);
    let help = "for the station's own best, rank by a throughput, a delay, a backlog or a chance of collision or loss";
    selection.ranking_stations().is_none().then(|| Problem::new(best.place, message).help(help))
}

/// A row's columns share one choice, which a column of the network's own value makes plain.
fn only_in_columns(table: &Table) -> Option<Problem> {
    let best = table.selection.best.as_ref().filter(|_| table.selection.filter.stations.is_none())?;
    let showing = table
        .columns()
        .iter()
        .filter(|column| matches!(column.quantity, Quantity::Stored(Column::Metric(metric)) if metric == best.metric));
    let stations = showing.map(|column| column.filter.stations.as_ref()).collect::<Option<Vec<_>>>()?;
    let message = format!("table `{}` shows this station's `{}` at the network's best", table.name, best.metric);
    let help =
        "for the station's own best, put `station` in the table's `where`; or add a column of the network's value";
    Some(Problem::new(stations.first()?.place, message).help(help))
}
