//! Stations that get next to nothing, which the network's total hides.

use super::collapse::remedies;
use super::suspect::{Suspect, rounded};
use crate::plan::Caveat;
use crate::results::events_behind;
use crate::spec::CaveatKind;
use crate::wlan::{Direction, Metric, Metrics, Rho, STARVED_SHARE, Traffic};

/// Jain's index if a third of the stations shared everything.
const LEAST_FAIRNESS: f64 = 1.0 / 3.0;
/// Chance alone starves some stations of a short run, and the fewer the longer it is. So a run needs this many
/// deliveries for each station, over the share that is starved.
const DELIVERIES_BY_SHARE: f64 = 2.5;
const ENOUGH_PER_STATION: f64 = 50.0;
const FEWEST_DELIVERIES: f64 = 100.0;

pub fn starved(suspect: Suspect) -> Option<Caveat> {
    let (finding, severity) = by_stations(suspect).or_else(|| by_fairness(suspect))?;
    let mut remedies = remedies(suspect);
    if suspect.scenario().access_category.is_listed() {
        remedies.insert(0, "categories that differ less");
    }
    let advice =
        format!("the total hides that, so see `jain_fairness` or each station, and try {}", remedies.join(", or "));
    Some(Caveat { finding, advice: Some(advice), severity, ..suspect.caveat(CaveatKind::Starved) })
}

/// The finding, and the share of the stations that are starved. It needs `keep: stations`.
fn by_stations(suspect: Suspect) -> Option<(String, f64)> {
    let scenario = suspect.scenario();
    // Where each run has other places, the means over runs are level.
    let is_one_run = scenario.has_random_placement();
    let runs = if is_one_run { suspect.runs().get(..1)? } else { suspect.runs() };
    let mut active = Vec::new();
    for (station, summary) in suspect.results.kept.get(&suspect.index)?.stations.iter().enumerate() {
        let values = if is_one_run { &summary.first_run } else { &summary.means };
        let traffic = Direction::BOTH.map(|direction| scenario.offered(direction).at(station));
        if !traffic.iter().all(|traffic| traffic.is_silent()) {
            let is_saturated = traffic.contains(&Traffic::Saturated);
            let offered = if is_saturated { f64::INFINITY } else { values.get(Metric::Offered).unwrap_or(0.0) };
            active.push((values.get(Metric::Throughput)?, offered));
        }
    }
    let stations = active.len() as f64;
    let mean = active.iter().map(|(carried, _)| carried).sum::<f64>() / stations;
    // The total hides no overload that all stations share. So unlike in `starved_stations`, none is due over the mean.
    let starved = active.iter().filter(|&&(carried, offered)| carried < STARVED_SHARE * mean.min(offered)).count();
    let share = starved as f64 / stations;
    // `unreachable` tells of those.
    let out_of_reach = runs[0].get(Metric::Unreachable).unwrap_or(0.0);
    if starved as f64 <= out_of_reach || could_be_chance(share, stations, deliveries(suspect, runs)) {
        return None;
    }
    let when = if is_one_run { " in run 0" } else { "" };
    Some((format!("gives {starved} of its {stations} stations under a tenth of their share{when}"), share))
}

/// The same from Jain's index, which tells only where all stations have the same traffic.
fn by_fairness(suspect: Suspect) -> Option<(String, f64)> {
    let scenario = suspect.scenario();
    let is_listed = |direction| scenario.offered(direction).is_listed();
    if Direction::BOTH.into_iter().any(is_listed) || !matches!(scenario.rho, Rho::Fixed(_)) {
        return None;
    }
    let (stations, fairness) = (scenario.stations() as f64, suspect.mean(Metric::Fairness)?);
    let within_reach = stations - suspect.mean(Metric::Unreachable).unwrap_or(0.0);
    let per_run = deliveries(suspect, suspect.runs()) / suspect.runs().len() as f64;
    if fairness * stations >= LEAST_FAIRNESS * within_reach || could_be_chance(1.0 - fairness, stations, per_run) {
        return None;
    }
    let finding = format!(
        "is as unfair as if {:.0} of its {stations} stations got everything (Jain's index is {})",
        fairness * stations,
        rounded(fairness)
    );
    Some((finding, 1.0 - fairness))
}

fn could_be_chance(starved_share: f64, stations: f64, deliveries: f64) -> bool {
    let per_station = (DELIVERIES_BY_SHARE / starved_share).min(ENOUGH_PER_STATION);
    deliveries < FEWEST_DELIVERIES.max(per_station * stations)
}

fn deliveries(suspect: Suspect, runs: &[Metrics]) -> f64 {
    runs.iter().map(|run| events_behind(run, suspect.scenario(), Metric::Throughput)).sum()
}
