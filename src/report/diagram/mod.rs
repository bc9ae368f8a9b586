//! Drawings of a scenario, made from its parameters.

mod backoff_chain;
mod flow_chart;
mod network;
mod shared;

use super::picture::Picture;
use crate::plan::Points;
use crate::spec::{Drawing, Figure, Outcome, Problem};
use crate::wlan::{Param, Scenario};

/// The scenario to draw. The selected points must agree on all that the drawing shows.
pub fn subject<'a>(figure: &Figure, points: Points<'a>) -> Outcome<&'a Scenario> {
    let shown: &[Param] = match figure.drawing {
        Drawing::Network => {
            &[Param::Nodes, Param::Duplex, Param::FullDuplexStations, Param::Aggregation, Param::Rho, Param::Payload]
        }
        Drawing::BackoffChain => &[Param::Duplex, Param::CwMin, Param::CwMax, Param::RetryLimit],
        _ => &[Param::Rho, Param::Payload],
    };
    let (selected, place) = (points.select(&figure.selection)?, figure.selection.place);
    let scenario = &points.all[points.agreeing_on(&selected, shown, place)?].scenario;
    match selected.iter().find_map(|&point| beyond(&figure.drawing, &points.all[point].scenario)) {
        Some(what) => {
            Err(Problem::new(place, format!("this diagram cannot show {what}"))
                .help("select other points with `where`"))
        }
        None => Ok(scenario),
    }
}

/// What would make the drawing false.
fn beyond(drawing: &Drawing, scenario: &Scenario) -> Option<&'static str> {
    let usual = Scenario::default();
    let has_own_rule = [Param::AfterSuccess, Param::AfterFailure, Param::AfterDrop, Param::AfterReply]
        .into_iter()
        .any(|rule| scenario.get(rule) != usual.get(rule));
    match drawing {
        Drawing::Network if scenario.cell_count() > 1 => Some("several cells, as `kind: map` does"),
        Drawing::Network if scenario.has_ampdu() => Some("A-MPDUs, as `kind: timeline` does"),
        Drawing::BackoffChain if has_own_rule => Some("a backoff rule other than DCF's"),
        Drawing::BackoffChain if scenario.roles().any(|role| scenario.backoff_of(role) != scenario.backoff()) => {
            Some("nodes whose windows or retry limits differ")
        }
        Drawing::BackoffChain => None,
        _ => scenario.has_sizes().then_some("sizes in bytes, as `kind: timeline` does"),
    }
}

pub fn draw(figure: &Figure, points: Points) -> Outcome<Picture> {
    let scenario = subject(figure, points)?;
    match figure.drawing {
        Drawing::Network => network::draw(scenario),
        Drawing::BackoffChain => backoff_chain::draw(scenario),
        _ => flow_chart::draw(scenario),
    }
}
