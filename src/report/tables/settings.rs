//! The tables that describe a scenario, and hold no result.

use crate::plan::{Points, group_by};
use crate::report::naming::printed;
use crate::spec::{Column, Key, Labels, Outcome, Selection, abridged};
use crate::tabular::{Cell, Grid, Precision, format_number};
use crate::wlan::{Aggregation, Keyword, Load, Param, Scenario};

/// What a table of parameters lists, after the preset's description.
const PHY_AND_MAC: [Param; 14] = {
    use Param::*;
    [PhyHeader, DataRate, BasicRate, MacHeader, Fcs, Ack, Payload, Slot, Sifs, Difs, Symbol, Propagation, CwMin, CwMax]
};

pub fn parameters(selection: &Selection, points: Points) -> Outcome<Grid> {
    let shown = [&PHY_AND_MAC[..], &[Param::Phy, Param::Mcs, Param::Channel, Param::Streams, Param::Guard]].concat();
    let scenario = common_scenario(selection, &shown, points)?;
    let mut rows = Vec::new();
    for (label, value) in scenario.radio() {
        rows.push(vec![Cell::text(label), Cell::text(value)]);
    }
    for param in PHY_AND_MAC {
        if !is_off(param, scenario) {
            rows.push(row_of(param, scenario));
        }
    }
    rows.push(vec![Cell::text(Param::RetryLimit.info().label), retry_limits(selection, points)?]);
    for param in shared_choices(scenario, &points.select(selection)?, points) {
        rows.push(row_of(param, scenario));
    }
    Ok(Grid::new(["Parameter", "Value"], rows))
}

fn is_off(param: Param, scenario: &Scenario) -> bool {
    match param {
        Param::Symbol | Param::Propagation => scenario.get(param).number() == Some(0.0),
        Param::Payload => scenario.has_only_sizes(),
        Param::Difs => scenario.roles().all(|role| scenario.aifs_of(role).is_some()),
        _ => false,
    }
}

/// Rules, layouts and the like, where all the points have the same and it is not the default.
fn shared_choices(scenario: &Scenario, selected: &[usize], points: Points) -> Vec<Param> {
    let usual = Scenario::of(scenario.phy);
    let mut params = Param::ALL.to_vec();
    params.retain(|&param| Column::Key(Key::Param(param)).can_be_redeclared());
    params.retain(|&param| scenario.get(param) != usual.get(param));
    params.retain(|&param| !points.varies(selected, Key::Param(param)));
    params
}

pub fn aggregation(selection: &Selection, points: Points) -> Outcome<Grid> {
    let ratios = common_scenario(selection, &[Param::Rho], points)?.distinct_rhos();
    Ok(Grid::new(["ρ", "Dual γ", "Dual new ρ", "Multi γ", "Multi new ρ"], ratios.into_iter().map(aggregation_row)))
}

/// A scenario that stands for all the selected points, which must agree on what is `shown`.
fn common_scenario<'a>(selection: &Selection, shown: &[Param], points: Points<'a>) -> Outcome<&'a Scenario> {
    let point = points.agreeing_on(&points.select(selection)?, shown, selection.place)?;
    Ok(&points.all[point].scenario)
}

fn row_of(param: Param, scenario: &Scenario) -> Vec<Cell> {
    let (value, unit) = (scenario.get(param), param.info().unit);
    let cell = match value.number() {
        Some(number) => {
            let number = format_number(number, Precision::Significant(7));
            Cell::Number(format!("{number} {unit}").trim().to_owned())
        }
        None => Cell::Text(printed(&value, unit, &Labels::default())),
    };
    vec![Cell::text(param.info().label), cell]
}

/// As in `6`, or `4 (HD); 6 (IBFD)`.
fn retry_limits(selection: &Selection, points: Points) -> Outcome<Cell> {
    let groups = group_by(points.select(selection)?, |&point| points.all[point].scenario.get(Param::RetryLimit));
    let modes: Vec<_> = groups.iter().map(|(_, members)| points.distinct(members, Key::Param(Param::Duplex))).collect();
    let is_by_duplex =
        matches!(&modes[..], [first, second] if first.len() == 1 && second.len() == 1 && first != second);
    let mut parts = Vec::new();
    for (limit, members) in &groups {
        let cases = abridged(&points.distinct(members, Key::Case));
        if is_by_duplex {
            parts.push(format!("{limit} ({} duplex)", points.all[members[0]].scenario.duplex));
        } else if groups.len() > 1 && !cases.is_empty() {
            parts.push(format!("{limit} ({cases})"));
        } else {
            parts.push(limit.to_string());
        }
    }
    Ok(Cell::Text(parts.join("; ")))
}

fn aggregation_row(rho: f64) -> Vec<Cell> {
    let number = |value: f64| Cell::Number(format_number(value, Precision::Significant(10)));
    let [dual, multi] = [Aggregation::Dual, Aggregation::Multi].map(|scheme| Load::new(rho, scheme));
    vec![number(rho), Cell::count(dual.frames), number(dual.share()), Cell::count(multi.frames), number(multi.share())]
}
