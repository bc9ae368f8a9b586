//! Where cells differ in size, `nodes` is only the largest's.

use crate::plan::{About, Caveat, Points};
use crate::spec::{CaveatKind, Column, Contents, Drawing, Figure, Key, Place, Problem, Quantity, Selection, Table};
use crate::wlan::Param;

const NODES: Key = Key::Param(Param::Nodes);

impl Points<'_> {
    /// A warning for each formula, figure, table and claim that uses `nodes` at a point with unequal cells.
    pub fn uses_of_unequal_cells(&self) -> Vec<Caveat> {
        let everywhere: Vec<usize> = (0..self.all.len()).collect();
        let mut warnings = Vec::new();
        for (metric, formula) in &self.spec.declared.formulas {
            if formula.uses(Column::Key(NODES)) {
                let warning = self.warning(&format!("metric `{metric}`"), formula.place, everywhere.clone());
                warnings.extend(warning.map(|warning| Caveat {
                    about: About::Spec,
                    metrics: vec![*metric],
                    ..warning
                }));
            }
        }
        let mut check = |user: String, selection: &Selection, keys: Vec<Key>| {
            if keys.into_iter().chain(keys_of_selection(selection)).any(|key| key == NODES) {
                warnings.extend(self.warning(&user, selection.place, self.candidates(selection).unwrap_or_default()));
            }
        };
        for figure in &self.spec.figures {
            check(format!("figure `{}`", figure.name), &figure.selection, keys_of_figure(figure));
        }
        for table in &self.spec.tables {
            check(format!("table `{}`", table.name), &table.selection, self.keys_of_table(table));
        }
        for (claim, test) in self.spec.claims.iter().filter_map(|claim| Some((claim, claim.test()?))) {
            check(format!("claim `{}`", claim.name), &test.selection, test.per.clone());
        }
        warnings
    }

    fn warning(&self, user: &str, place: Place, mut points: Vec<usize>) -> Option<Caveat> {
        points.retain(|&point| self.all[point].scenario.has_unequal_cells());
        let point = &self.all[*points.first()?];
        let message = format!(
            "{user} uses `nodes`, which in `{}` counts only the largest cell: {} of the {} nodes in {} unequal cells",
            point.experiment,
            point.scenario.nodes,
            point.scenario.node_count(),
            point.scenario.cell_count()
        );
        let problem =
            Problem::new(place, message).help("for another count, declare a parameter and set it beside each layout");
        Some(Caveat::new(CaveatKind::UnequalCells, About::Exhibit(user.to_owned()), points, problem))
    }

    fn keys_of_table(&self, table: &Table) -> Vec<Key> {
        let Contents::Summary { rows, columns, .. } = &table.contents else { return Vec::new() };
        let mut keys = rows.clone();
        if rows.is_empty() {
            let candidates = self.candidates(&table.selection).unwrap_or_default();
            keys = self.keys_of_choices(&candidates, table.selection.best.as_ref());
        }
        for column in columns {
            keys.extend(column.filter.conditions.iter().map(|condition| condition.key));
            if let Quantity::Stored(Column::Key(key)) = column.quantity {
                keys.push(key);
            }
        }
        keys
    }
}

fn keys_of_selection(selection: &Selection) -> impl Iterator<Item = Key> {
    let chosen = selection.best.iter().flat_map(|best| &best.over).copied().map(Key::Param);
    selection.filter.conditions.iter().map(|condition| condition.key).chain(chosen)
}

fn keys_of_figure(figure: &Figure) -> Vec<Key> {
    match &figure.drawing {
        Drawing::Lines(lines) => lines.x.key().into_iter().chain(lines.series.iter().copied()).collect(),
        Drawing::Heatmap(heatmap) => vec![heatmap.x, heatmap.y],
        _ => Vec::new(),
    }
}
