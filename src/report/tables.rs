//! Fills a spec's tables.

use super::naming::{label_and_unit, setting, title, with_unit};
use crate::plan::{Points, group_by};
use crate::results::Results;
use crate::spec::{
    Column, Contents, Coordinate, Expectation, Key, Labels, Outcome, Problem, Quantity, Table, TableColumn, abridged,
};
use crate::tabular::{Cell, Grid, Precision, format_estimate, format_number};
use crate::wlan::{Aggregation, Load, Metric, Param, Scenario, Value};

/// What a table of parameters lists, after the preset's description.
const PHY_AND_MAC: [Param; 14] = {
    use Param::*;
    [PhyHeader, DataRate, BasicRate, MacHeader, Fcs, Ack, Payload, Slot, Sifs, Difs, Symbol, Propagation, CwMin, CwMax]
};

/// A row's key values, and the point behind each of its cells.
type Row = (Vec<Coordinate>, Vec<Option<usize>>);

pub fn validate(table: &Table, points: Points) -> Outcome<()> {
    match &table.contents {
        Contents::Summary { rows, columns, .. } => lay_out(table, rows, columns, points).map(drop),
        _ => subject(table, points).map(drop),
    }
}

pub fn fill(table: &Table, results: &Results) -> Outcome<Grid> {
    let grid = match &table.contents {
        Contents::Summary { rows, columns, labels } => summary(table, rows, columns, labels, results)?,
        Contents::Parameters => parameters(subject(table, results.query())?, retry_limits(table, results.query())?),
        Contents::Aggregation => aggregation(subject(table, results.query())?),
    };
    Ok(Grid { caption: table.caption.clone(), ..grid })
}

fn subject<'a>(table: &Table, points: Points<'a>) -> Outcome<&'a Scenario> {
    let shown = if matches!(table.contents, Contents::Parameters) {
        [&PHY_AND_MAC[..], &[Param::Phy, Param::Mcs, Param::Channel, Param::Streams, Param::Guard]].concat()
    } else {
        vec![Param::Rho]
    };
    points
        .agreeing_on(&points.select(&table.selection)?, &shown, table.selection.place)
        .map(|point| &points.all[point].scenario)
}

/// As in `6`, or `4 (HD); 6 (IBFD)`.
fn retry_limits(table: &Table, points: Points) -> Outcome<Cell> {
    let groups = group_by(points.select(&table.selection)?, |&point| points.all[point].scenario.get(Param::RetryLimit));
    let is_by_duplex = groups.len() == 2 && {
        let modes: Vec<_> =
            groups.iter().map(|(_, members)| points.distinct(members, Key::Param(Param::Duplex))).collect();
        modes[0].len() == 1 && modes[1].len() == 1 && modes[0] != modes[1]
    };
    let describe = |(limit, members): &(Value, Vec<usize>)| match abridged(&points.distinct(members, Key::Case)) {
        _ if is_by_duplex => format!("{limit} ({} duplex)", points.all[members[0]].scenario.duplex),
        cases if groups.len() > 1 && !cases.is_empty() => format!("{limit} ({cases})"),
        _ => limit.to_string(),
    };
    Ok(Cell::Text(groups.iter().map(describe).collect::<Vec<_>>().join("; ")))
}

fn parameters(scenario: &Scenario, retry_limits: Cell) -> Grid {
    let described = scenario.radio().into_iter().map(|(label, value)| vec![Cell::text(label), Cell::text(value)]);
    // A symbol or propagation time of 0 is a feature that is off.
    let in_use = |param: &Param| {
        !matches!(param, Param::Symbol | Param::Propagation) || scenario.get(*param).number() != Some(0.0)
    };
    let row = |param: Param| {
        let value = scenario.get(param);
        let shown = value.number().map_or(value.to_string(), |number| format_number(number, Precision::Significant(7)));
        vec![Cell::text(param.info().label), Cell::Number(format!("{shown} {}", param.info().unit).trim().to_owned())]
    };
    Grid::new(
        ["Parameter", "Value"],
        described
            .chain(PHY_AND_MAC.into_iter().filter(in_use).map(row))
            .chain([vec![Cell::text(Param::RetryLimit.info().label), retry_limits]]),
    )
}

fn aggregation(scenario: &Scenario) -> Grid {
    let number = |value: f64| Cell::Number(format_number(value, Precision::Significant(10)));
    let row = |rho: f64| {
        let [dual, multi] = [Aggregation::Dual, Aggregation::Multi].map(|scheme| Load::new(rho, scheme));
        vec![
            number(rho),
            Cell::count(dual.frames),
            number(dual.share()),
            Cell::count(multi.frames),
            number(multi.share()),
        ]
    };
    Grid::new(
        ["ρ", "Dual γ", "Dual new ρ", "Multi γ", "Multi new ρ"],
        scenario.rho.distinct_values().into_iter().map(row),
    )
}

fn lay_out(table: &Table, rows: &[Key], columns: &[TableColumn], points: Points) -> Outcome<(Vec<Key>, Vec<Row>)> {
    let (selected, place) = (points.select(&table.selection)?, table.selection.place);
    let is_picked_by_column =
        |key: &Key| columns.iter().flat_map(|column| &column.filter.conditions).any(|condition| condition.key == *key);
    let keys: Vec<Key> = if rows.is_empty() {
        let chosen = points.chosen_keys(table.selection.best);
        points
            .varying_keys(&selected)
            .into_iter()
            .filter(|key| !is_picked_by_column(key) && !chosen.contains(key))
            .collect()
    } else {
        rows.to_vec()
    };
    for column in columns {
        points.select(&table.selection.narrowed(column.filter.conditions.iter().cloned()))?;
    }
    let cell = |members: &[usize], column: &TableColumn| -> Outcome<Option<usize>> {
        let matching: Vec<usize> =
            members.iter().copied().filter(|&point| points.all[point].matches(&column.filter)).collect();
        match (column.quantity, &matching[..]) {
            (_, []) => Ok(None),
            (_, &[only]) => Ok(Some(only)),
            (Quantity::Expected(_), _) => {
                points.agreeing_on(&matching, &[Param::Rho, Param::Aggregation, Param::Duplex], place).map(Some)
            }
            (Quantity::Stored(Column::Key(key)), &[first, ..])
                if key != Key::Param(Param::Runs) && !points.varies(&matching, key) =>
            {
                Ok(Some(first))
            }
            _ => Err(points.ambiguity(&matching, place, ", or add it to `rows`")),
        }
    };
    let row = |(values, members): (_, Vec<usize>)| -> Outcome<Row> {
        Ok((values, columns.iter().map(|column| cell(&members, column)).collect::<Outcome<_>>()?))
    };
    let rows = group_by(selected, |&point| points.all[point].coordinates(&keys))
        .into_iter()
        .map(row)
        .collect::<Result<_, Problem>>()?;
    Ok((keys, rows))
}

fn summary(table: &Table, rows: &[Key], columns: &[TableColumn], labels: &Labels, results: &Results) -> Outcome<Grid> {
    let (keys, rows) = lay_out(table, rows, columns, results.query())?;
    let show = |value: Coordinate, precision| {
        value
            .number()
            .map_or_else(|| Cell::Text(labels.show(&value)), |number| Cell::Number(format_number(number, precision)))
    };
    let as_written = Precision::Significant(15);
    let cell = |(point, column): (Option<usize>, &TableColumn)| {
        if column.has_interval {
            return point.and_then(|point| with_interval(point, column, results)).map_or(Cell::Empty, Cell::Number);
        }
        let usual = if matches!(column.quantity, Quantity::Stored(Column::Key(_))) {
            as_written
        } else {
            Precision::Figures(5)
        };
        let value = point.and_then(|point| results.quantity(point, column.quantity));
        value.map_or(Cell::Empty, |value| show(value, column.digits.map_or(usual, Precision::Decimals)))
    };
    let row = |(values, cells): Row| {
        values
            .into_iter()
            .map(|value| show(value, as_written))
            .chain(cells.into_iter().zip(columns).map(cell))
            .collect()
    };
    let key_headings =
        keys.iter().map(|&key| labels.get(key.name()).map_or_else(|| title(Column::Key(key)), str::to_owned));
    let headings = (0..columns.len()).map(|index| distinct_heading(index, columns, &rows, labels, results.query()));
    Ok(Grid::new(key_headings.chain(headings).collect::<Vec<_>>(), rows.into_iter().map(row)))
}

fn with_interval(point: usize, column: &TableColumn, results: &Results) -> Option<String> {
    let Quantity::Stored(Column::Metric(metric)) = column.quantity else { return None };
    let estimate = results.estimate(point, metric)?;
    let Some(digits) = column.digits else { return Some(format_estimate(estimate)) };
    let numbers = std::iter::once(estimate.value).chain(estimate.ci95);
    Some(numbers.map(|number| format_number(number, Precision::Decimals(digits))).collect::<Vec<_>>().join(" ± "))
}

/// Columns that would have one heading also get what their `where` picks.
fn distinct_heading(index: usize, columns: &[TableColumn], rows: &[Row], labels: &Labels, points: Points) -> String {
    let (column, own) = (&columns[index], heading(&columns[index]));
    if column.label.is_some() || columns.iter().filter(|other| heading(other) == own).count() == 1 {
        return own;
    }
    let members: Vec<usize> = rows.iter().filter_map(|(_, cells)| cells[index]).collect();
    let mut parts = vec![own];
    for key in column.filter.conditions.iter().map(|condition| condition.key) {
        parts.extend(points.distinct(&members, key).iter().map(|value| setting(key, value, labels)));
    }
    parts.join(", ")
}

fn heading(column: &TableColumn) -> String {
    column.label.clone().unwrap_or_else(|| match column.quantity {
        Quantity::Stored(stored) => title(stored),
        Quantity::Interval(metric) => {
            let (label, unit) = label_and_unit(Column::Metric(metric));
            with_unit(&format!("{label}, ± at 95%"), unit)
        }
        Quantity::Expected(Expectation::Gamma) => "E[γ]".to_owned(),
        Quantity::Expected(Expectation::RhoNew) => "E[new ρ]".to_owned(),
        Quantity::Expected(Expectation::Phi) => "E[Φ]".to_owned(),
        Quantity::Expected(Expectation::Utilization) => with_unit("E[η]", Metric::Utilization.info().unit),
    })
}
