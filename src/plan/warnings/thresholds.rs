//! Where a layout's thresholds undo a busy tone, or do not suit its channel.

use super::members::Members;
use crate::backend::{Placement, Seed};
use crate::plan::Caveat;
use crate::spec::CaveatKind;
use crate::wlan::{Direction, Duplex, Fading, Param, PathLoss, Position, Scenario};

/// Of a layout that each run draws anew.
const PLACEMENTS_TRIED: u32 = 4;
/// The width for which the default thresholds are meant.
const NARROW_MHZ: f64 = 20.0;

pub fn unsensed_tone(members: Members) -> Option<Caveat> {
    let weakest = |scenario: &Scenario| weakest_missed_tone_dbm(scenario, members.experiment.seed);
    let points = members.numbers(|point| point.backend.is_simulator() && weakest(&point.scenario).is_some());
    let dbm = weakest(members.scenario(*points.first()?))?.floor();
    let finding = "hidden stations do not sense the busy tone, which arrives below their `energy_threshold_dbm`";
    let advice =
        format!("a tone has no header to lock on, so it then gains little; try `energy_threshold_dbm: {dbm}` or lower");
    members.caveat(CaveatKind::UnsensedTone, points, members.problem(finding, &advice))
}

/// At the stations that a tone should silence, and does not.
fn weakest_missed_tone_dbm(scenario: &Scenario, seed: Seed) -> Option<f64> {
    if !scenario.busy_tone || scenario.duplex == Duplex::Half {
        return None;
    }
    let runs = if scenario.has_random_placement() { scenario.runs.min(PLACEMENTS_TRIED) } else { 1 };
    let mut missed = Vec::new();
    for run in 0..runs {
        let Some(placement) = Placement::new(scenario, seed, run) else { continue };
        for (cell, stations) in scenario.stations_by_cell().enumerate() {
            let senders = sending_nodes(scenario, stations);
            missed.extend(missed_tones_dbm(&placement, scenario.node_of_ap(cell), &senders));
        }
    }
    missed.into_iter().min_by(f64::total_cmp)
}

fn sending_nodes(scenario: &Scenario, stations: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut nodes = Vec::new();
    for station in stations {
        if !scenario.offered(Direction::Uplink).at(station).is_silent() {
            nodes.push(station + 1);
        }
    }
    nodes
}

/// The tone of `ap` at each of its `senders` that senses neither that nor some other sender.
fn missed_tones_dbm(placement: &Placement, ap: usize, senders: &[usize]) -> Vec<f64> {
    let mut missed = Vec::new();
    for &node in senders {
        let tone = placement.power(ap, node);
        let is_too_weak = tone < placement.sites[node].radio.energy_threshold;
        let is_hidden = |&other: &usize| other != node && !placement.senses(node, other);
        if is_too_weak && senders.iter().any(is_hidden) {
            missed.push(tone.0);
        }
    }
    missed
}

pub fn wide_channel(members: Members) -> Option<Caveat> {
    let matters = |scenario: &Scenario| rise_db(scenario) > 0.0 && has_weak_paths(scenario, members.experiment.seed);
    let points = members.leaving(Param::SenseThreshold, matters);
    let scenario = members.scenario(*points.first()?);
    let finding = "the thresholds are those of a 20 MHz channel, and do not rise with its width";
    let advice = format!(
        "802.11 raises them by {} dB at {} MHz, which can change the throughput of several cells by half; \
         set `sense_threshold_dbm` and `energy_threshold_dbm` that much higher, or the first to -82 to keep this",
        rise_db(scenario),
        scenario.get(Param::Channel)
    );
    members.caveat(CaveatKind::WideChannel, points, members.problem(finding, &advice))
}

/// 3 dB for each doubling of the width.
fn rise_db(scenario: &Scenario) -> f64 {
    scenario.channel_mhz.map_or(0.0, |mhz| 3.0 * (f64::from(mhz) / NARROW_MHZ).log2().round())
}

/// Whether a higher threshold could part any two nodes. In a small cell all sense each other at either.
fn has_weak_paths(scenario: &Scenario, seed: Seed) -> bool {
    let Some(Placement { sites, law, .. }) = Placement::new(scenario, seed, 0) else { return false };
    let is_by_distance_alone =
        scenario.shadowing.0 == 0.0 && scenario.fading == Fading::None && scenario.path_loss == PathLoss::LogDistance;
    if scenario.cell_count() > 1 || !is_by_distance_alone {
        return true;
    }
    let mut radius: f64 = 0.0;
    for site in &sites {
        radius = radius.max(site.position.distance(sites[0].position).0);
    }
    let loss_across = law.between(Position { x: -radius, y: 0.0 }, Position { x: radius, y: 0.0 });
    sites.iter().any(|site| {
        let raised_threshold = site.radio.sense_threshold.0 + rise_db(scenario);
        site.radio.tx_power.less(loss_across).0 < raised_threshold
    })
}
