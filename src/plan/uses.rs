//! The values that a spec's figures, tables, claims and stopping rules rest on.

use super::pick::Pick;
use super::query::Points;
use crate::spec::{
    Along, Column, Coordinate, Drawing, Figure, Key, Lines, Outcome, Place, PlotOptions, Precision, Problem, Quantity,
    Selection, Table, Test,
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

/// The key and the value of the points that others are compared with.
type Baseline = (Key, Coordinate);

impl<'a> Points<'a> {
    /// Panels are left out, since each of their members is a figure too.
    pub fn exhibits(&self) -> Vec<Exhibit<'a>> {
        let mut exhibits = Vec::new();
        for figure in &self.spec.figures {
            if !matches!(figure.drawing, Drawing::Panels(_)) {
                let uses = self.uses_of_figure(figure);
                exhibits.push(Exhibit { name: figure.mention(), selection: &figure.selection, uses });
            }
        }
        for table in &self.spec.tables {
            let uses = self.uses_of_table(table);
            exhibits.push(Exhibit { name: table.mention(), selection: &table.selection, uses });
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
                claims.push(Exhibit { name: claim.mention(), selection: &test.selection, uses });
            }
        }
        claims
    }

    /// What selects no rows uses nothing.
    pub fn uses(&self) -> Vec<Use> {
        let mut uses = Vec::new();
        for exhibit in self.exhibits() {
            uses.extend(exhibit.uses);
        }
        for experiment in &self.spec.experiments {
            if let Some(Precision { metric, place, .. }) = experiment.precision {
                let used = self.use_of("`precision`", metric, &Selection::of(experiment), None);
                uses.push(Use { place, ..used });
            }
        }
        uses
    }

    pub fn uses_of_figure(&self, figure: &Figure) -> Vec<Use> {
        let mut uses = Vec::new();
        match &figure.drawing {
            Drawing::Lines(lines) => {
                uses.extend(self.uses_of_lines(figure, lines));
                uses.extend(self.use_of_best(&figure.selection));
            }
            Drawing::Heatmap(heatmap) => {
                uses.push(self.plotted(figure, heatmap.value, &heatmap.options));
                uses.extend(self.use_of_best(&figure.selection));
            }
            Drawing::Map(Some(metric)) => {
                uses.push(self.use_of(&figure.mention(), *metric, &figure.selection, None));
            }
            Drawing::Panels(panels) => {
                for member in &panels.members {
                    uses.extend(self.uses_of_figure(member));
                }
            }
            _ => {}
        }
        uses
    }

    fn uses_of_lines(&self, figure: &Figure, lines: &Lines) -> Vec<Use> {
        let mut metrics = lines.y.clone();
        if let Along::Column(Column::Metric(x)) = lines.x {
            metrics.push(x);
        }
        let mut uses = Vec::new();
        for metric in metrics {
            let mut used = self.plotted(figure, metric, &lines.options);
            if let Some(detail) = lines.detail() {
                used.points.retain(|&point| self.all[point].backend.is_simulator());
                used.is_distribution = detail == Detail::Delays;
            }
            uses.push(used);
        }
        uses
    }

    fn plotted(&self, figure: &Figure, metric: Metric, options: &PlotOptions) -> Use {
        let case = options.relative_to.clone();
        let baseline = case.map(|case| (Key::Case, Coordinate::Name(case)));
        self.use_of(&figure.mention(), metric, &figure.selection, baseline)
    }

    pub fn uses_of_table(&self, table: &Table) -> Vec<Use> {
        let mut uses = Vec::from_iter(self.use_of_best(&table.selection));
        for column in table.columns() {
            if let Quantity::Stored(Column::Metric(metric)) | Quantity::Interval(metric) = column.quantity {
                let selection = table.selection.narrowed(column.filter.conditions.clone());
                uses.push(self.use_of(&table.mention(), metric, &selection, None));
            }
        }
        uses
    }

    pub fn uses_of_claim(&self, name: &str, test: &Test) -> Vec<Use> {
        let user = format!("claim `{name}`");
        let baseline = test.measure.baseline();
        let mut uses = vec![self.use_of(&user, test.metric, &test.selection, baseline)];
        uses.extend(self.use_of_best(&test.selection));
        uses
    }

    /// A choice rests on every candidate.
    fn use_of_best(&self, selection: &Selection) -> Option<Use> {
        let best = selection.best.as_ref()?;
        let candidates = Selection { best: None, ..selection.clone() };
        Some(self.use_of("`best`", best.metric, &candidates, None))
    }

    pub fn use_of(&self, user: &str, metric: Metric, selection: &Selection, baseline: Option<Baseline>) -> Use {
        let mut points = self.used_points(selection, baseline).unwrap_or_default();
        points.sort_unstable();
        points.dedup();
        Use { user: user.to_owned(), place: selection.place, metric, points, is_distribution: false }
    }

    fn used_points(&self, selection: &Selection, baseline: Option<Baseline>) -> Outcome<Vec<usize>> {
        let picks = self.pick(selection)?;
        let Some((key, value)) = baseline else {
            return Ok(Pick::points(&picks));
        };
        let mut points = Vec::new();
        for (pick, partner) in self.pair(&picks, key, &value, selection)? {
            points.extend([pick.point, partner]);
        }
        Ok(points)
    }
}

impl Use {
    /// A warning if the metric is sure to be null at every point.
    pub fn without_values(&self, points: Points) -> Option<Problem> {
        if self.is_distribution {
            return None;
        }
        let mut ways = Vec::new();
        for &point in &self.points {
            ways.push(points.all[point].way_to_get(self.metric)?);
        }
        let easiest = ways.into_iter().min_by_key(String::len)?;
        let message = format!("{} uses `{}`, which is null at all its points", self.user, self.metric);
        Some(Problem::new(self.place, message).help(easiest))
    }
}
