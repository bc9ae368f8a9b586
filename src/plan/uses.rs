//! The values that a spec's figures, tables, claims and stopping rules rest on.

use super::pick::Pick;
use super::query::Points;
use crate::spec::{
    Along, Column, Coordinate, Drawing, Figure, Key, Lines, Place, Precision, Problem, Quantity, Selection, Table, Test,
};
use crate::wlan::{Detail, Metric};

/// One metric at some points, baselines included.
pub struct Use {
    /// As in ``figure `delay` ``.
    pub user: String,
    pub place: Place,
    pub metric: Metric,
    /// In rising order.
    pub points: Vec<usize>,
    /// Whether it is the kept distribution that is used, which needs no `measure_delay`.
    is_distribution: bool,
}

/// A figure, table or claim.
pub struct Exhibit<'a> {
    /// As in ``figure `delay` ``.
    pub name: String,
    pub selection: &'a Selection,
    pub uses: Vec<Use>,
}

impl<'a> Points<'a> {
    /// Panels are left out, since each of their members is a figure too.
    pub fn exhibits(&self) -> Vec<Exhibit<'a>> {
        let mut exhibits = Vec::new();
        for figure in self.spec.figures.iter().filter(|figure| !matches!(figure.drawing, Drawing::Panels(_))) {
            let name = format!("figure `{}`", figure.name);
            exhibits.push(Exhibit { name, selection: &figure.selection, uses: self.uses_of_figure(figure) });
        }
        for table in &self.spec.tables {
            let name = format!("table `{}`", table.name);
            exhibits.push(Exhibit { name, selection: &table.selection, uses: self.uses_of_table(table) });
        }
        exhibits.extend(self.claims());
        exhibits
    }

    /// Those that can be tested.
    pub fn claims(&self) -> Vec<Exhibit<'a>> {
        let mut claims = Vec::new();
        for claim in &self.spec.claims {
            if let Some(test) = claim.test() {
                let uses = self.uses_of_claim(&claim.name, test);
                claims.push(Exhibit { name: format!("claim `{}`", claim.name), selection: &test.selection, uses });
            }
        }
        claims
    }

    /// What selects no rows uses nothing.
    pub fn uses(&self) -> Vec<Use> {
        let mut uses: Vec<Use> = self.exhibits().into_iter().flat_map(|exhibit| exhibit.uses).collect();
        for experiment in &self.spec.experiments {
            if let Some(Precision { metric, place, .. }) = experiment.precision {
                uses.push(Use { place, ..self.use_of("`precision`", metric, &Selection::of(experiment), None) });
            }
        }
        uses
    }

    pub fn uses_of_figure(&self, figure: &Figure) -> Vec<Use> {
        let (mut metrics, options, lines) = match &figure.drawing {
            Drawing::Lines(lines) => (lines.y.clone(), &lines.options, Some(lines)),
            Drawing::Heatmap(heatmap) => (vec![heatmap.value], &heatmap.options, None),
            Drawing::Map(Some(metric)) => {
                return vec![self.use_of(&format!("figure `{}`", figure.name), *metric, &figure.selection, None)];
            }
            Drawing::Panels(panels) => {
                return panels.members.iter().flat_map(|member| self.uses_of_figure(member)).collect();
            }
            _ => return Vec::new(),
        };
        if let Some(Along::Column(Column::Metric(x))) = lines.map(|lines| lines.x) {
            metrics.push(x);
        }
        let baseline = options.relative_to.clone().map(|case| (Key::Case, Coordinate::Name(case)));
        let user = format!("figure `{}`", figure.name);
        let mut uses: Vec<Use> =
            metrics.into_iter().map(|metric| self.use_of(&user, metric, &figure.selection, baseline.clone())).collect();
        if let Some(detail) = lines.and_then(Lines::detail) {
            for used in &mut uses {
                used.points.retain(|&point| self.all[point].backend.is_simulator());
                used.is_distribution = detail == Detail::Delays;
            }
        }
        uses.extend(self.use_of_best(&figure.selection));
        uses
    }

    /// A choice rests on every candidate.
    fn use_of_best(&self, selection: &Selection) -> Option<Use> {
        let best = selection.best.as_ref()?;
        Some(self.use_of("`best`", best.metric, &Selection { best: None, ..selection.clone() }, None))
    }

    pub fn uses_of_table(&self, table: &Table) -> Vec<Use> {
        let mut uses = Vec::from_iter(self.use_of_best(&table.selection));
        for column in table.columns() {
            if let Quantity::Stored(Column::Metric(metric)) | Quantity::Interval(metric) = column.quantity {
                let selection = table.selection.narrowed(column.filter.conditions.iter().cloned());
                uses.push(self.use_of(&format!("table `{}`", table.name), metric, &selection, None));
            }
        }
        uses
    }

    pub fn uses_of_claim(&self, name: &str, test: &Test) -> Vec<Use> {
        let measured = self.use_of(&format!("claim `{name}`"), test.metric, &test.selection, test.measure.baseline());
        std::iter::once(measured).chain(self.use_of_best(&test.selection)).collect()
    }

    pub fn use_of(
        &self,
        user: &str,
        metric: Metric,
        selection: &Selection,
        baseline: Option<(Key, Coordinate)>,
    ) -> Use {
        let picks = self.pick(selection).unwrap_or_default();
        let mut points = Pick::points(&picks);
        if let Some((key, value)) = baseline {
            let pairs = self.pair(&picks, key, &value, selection).unwrap_or_default();
            points = pairs.into_iter().flat_map(|(pick, baseline)| [pick.point, baseline]).collect();
        }
        points.sort_unstable();
        points.dedup();
        Use { user: user.to_owned(), place: selection.place, metric, points, is_distribution: false }
    }
}

impl Use {
    /// A warning if the metric is sure to be null at every point.
    pub fn without_values(&self, points: Points) -> Option<Problem> {
        if self.is_distribution {
            return None;
        }
        let ways = self.points.iter().map(|&index| points.all[index].way_to_get(self.metric));
        let easiest = ways.collect::<Option<Vec<String>>>()?.into_iter().min_by_key(String::len)?;
        let message = format!("{} uses `{}`, which is null at all its points", self.user, self.metric);
        Some(Problem::new(self.place, message).help(easiest))
    }
}
