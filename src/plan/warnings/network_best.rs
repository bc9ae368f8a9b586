//! Where a station's value could be taken for its own best, though `best` ranks the whole network.

use crate::plan::{Caveat, Points};
use crate::spec::{CaveatKind, Column, Problem, Quantity, Selection, Table};

pub fn of_network_choices(points: Points) -> Vec<Caveat> {
    let kind = CaveatKind::NetworkBest;
    let mut warnings = Vec::new();
    for (user, selection) in points.spec.selections() {
        if let Some(problem) = by_a_network_metric(&user, selection) {
            warnings.push(points.caveat_of(&user, selection, kind, problem));
        }
    }
    for table in &points.spec.tables {
        if let Some(problem) = only_in_columns(table) {
            warnings.push(points.caveat_of(&table.mention(), &table.selection, kind, problem));
        }
    }
    warnings
}

fn by_a_network_metric(user: &str, selection: &Selection) -> Option<Problem> {
    let best = selection.best.as_ref()?;
    if selection.filter.stations.is_none() || selection.ranking_stations().is_some() {
        return None;
    }
    let metric = best.metric;
    let message = format!("a station has no `{metric}` of its own, so {user} shows it at the network's best");
    let help = "for the station's own best, rank by a throughput, a delay, a backlog or a chance of collision or loss";
    Some(Problem::new(best.place, message).help(help))
}

fn only_in_columns(table: &Table) -> Option<Problem> {
    let metric = table.selection.best.as_ref()?.metric;
    if table.selection.filter.stations.is_some() {
        return None;
    }
    let mut places = Vec::new();
    for column in table.columns() {
        if matches!(column.quantity, Quantity::Stored(Column::Metric(shown)) if shown == metric) {
            // A row's columns share one choice, which a column of the network's own value makes plain.
            places.push(column.filter.stations.as_ref()?.place);
        }
    }
    let message = format!("{} shows this station's `{metric}` at the network's best", table.mention());
    let help =
        "for the station's own best, put `station` in the table's `where`; or add a column of the network's value";
    Some(Problem::new(*places.first()?, message).help(help))
}
