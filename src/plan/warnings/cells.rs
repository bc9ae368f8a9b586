//! Where cells differ in size, `nodes` is only the largest's.

use crate::plan::{About, Caveat, Points};
use crate::spec::{
    CaveatKind, Column, Contents, Drawing, Figure, Filter, Key, Place, Problem, Quantity, Selection, Table,
};
use crate::wlan::Param;

const NODES: Key = Key::Param(Param::Nodes);

/// A warning for each formula, figure, table and claim that uses `nodes` at a point with unequal cells.
pub fn of_unequal_cells(points: Points) -> Vec<Caveat> {
    let spec = points.spec;
    let mut warnings = of_formulas(points);
    for figure in &spec.figures {
        let keys = keys_of_figure(figure);
        warnings.extend(of_exhibit(points, &figure.mention(), &figure.selection, &keys));
    }
    for table in &spec.tables {
        let keys = keys_of_table(points, table);
        warnings.extend(of_exhibit(points, &table.mention(), &table.selection, &keys));
    }
    for claim in &spec.claims {
        if let Some(test) = claim.test() {
            warnings.extend(of_exhibit(points, &claim.mention(), &test.selection, &test.per));
        }
    }
    warnings
}

fn of_formulas(points: Points) -> Vec<Caveat> {
    let mut warnings = Vec::new();
    for (metric, formula) in &points.spec.declared.formulas {
        if !formula.uses(Column::Key(NODES)) {
            continue;
        }
        let user = format!("metric `{metric}`");
        let everywhere = Vec::from_iter(0..points.all.len());
        if let Some(warning) = warning(points, &user, formula.place, everywhere) {
            warnings.push(Caveat { about: About::Spec, metrics: vec![*metric], ..warning });
        }
    }
    warnings
}

/// `shown` are the keys that it uses besides those of its `selection`.
fn of_exhibit(points: Points, user: &str, selection: &Selection, shown: &[Key]) -> Option<Caveat> {
    let chooses_it = selection.best.as_ref().is_some_and(|best| best.over.contains(&Param::Nodes));
    let filters_by_it = keys_of_filter(&selection.filter).any(|key| key == NODES);
    if !shown.contains(&NODES) && !chooses_it && !filters_by_it {
        return None;
    }
    warning(points, user, selection.place, points.candidates(selection).ok()?)
}

fn warning(points: Points, user: &str, place: Place, mut affected: Vec<usize>) -> Option<Caveat> {
    affected.retain(|&point| points.all[point].scenario.has_unequal_cells());
    let point = &points.all[*affected.first()?];
    let message = format!(
        "{user} uses `nodes`, which in `{}` counts only the largest cell: {} of the {} nodes in {} unequal cells",
        point.experiment,
        point.scenario.nodes,
        point.scenario.node_count(),
        point.scenario.cell_count()
    );
    let help = "for another count, declare a parameter and set it beside each layout";
    let problem = Problem::new(place, message).help(help);
    let about = About::Exhibit(user.to_owned());
    Some(Caveat::new(CaveatKind::UnequalCells, about, affected, problem))
}

fn keys_of_table(points: Points, table: &Table) -> Vec<Key> {
    let Contents::Summary { rows, columns, .. } = &table.contents else {
        return Vec::new();
    };
    let mut keys = rows.clone();
    if rows.is_empty() {
        let candidates = points.candidates(&table.selection).unwrap_or_default();
        keys = points.keys_of_choices(&candidates, table.selection.best.as_ref());
    }
    for column in columns {
        keys.extend(keys_of_filter(&column.filter));
        if let Quantity::Stored(Column::Key(key)) = column.quantity {
            keys.push(key);
        }
    }
    keys
}

fn keys_of_filter(filter: &Filter) -> impl Iterator<Item = Key> {
    filter.conditions.iter().map(|condition| condition.key)
}

fn keys_of_figure(figure: &Figure) -> Vec<Key> {
    match &figure.drawing {
        Drawing::Lines(lines) => lines.x.key().into_iter().chain(lines.series.iter().copied()).collect(),
        Drawing::Heatmap(heatmap) => vec![heatmap.x, heatmap.y],
        _ => Vec::new(),
    }
}
