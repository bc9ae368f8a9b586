//! Where the radio model is too kind to a layout, or a default of it moves a result.

use super::members::Members;
use crate::plan::Caveat;
use crate::spec::CaveatKind;
use crate::wlan::{Duplex, Fading, Param, Position, RateRule, Role, Scenario};

/// At most one of each kind.
pub fn of_space(members: Members) -> Vec<Caveat> {
    let kinds = [far_cells, several_streams, keen_sensing, perfect_cancellation, rates_without_room];
    kinds.into_iter().filter_map(|warning| warning(members)).collect()
}

/// The points with a layout that `is_affected`, and that leave `param` to its default.
fn leaving(param: Param, members: Members, is_affected: impl Fn(&Scenario) -> bool) -> Vec<usize> {
    members.leaving(param, |scenario| scenario.has_layout() && is_affected(scenario))
}

fn keen_sensing(members: Members) -> Option<Caveat> {
    let points = leaving(Param::EnergyThreshold, members, Scenario::has_neighbours);
    let problem = members.problem(
        "nodes defer to any energy that reaches their sensing threshold, as in ns-3",
        "802.11 allows -62 dBm for energy that is not decoded, which can change the throughput of several cells by half; \
         set `energy_threshold_dbm` to -62, or to the sensing threshold (-82 by default) to keep this",
    );
    members.caveat(CaveatKind::KeenSensing, points, problem)
}

fn perfect_cancellation(members: Members) -> Option<Caveat> {
    let points = leaving(Param::Cancellation, members, |scenario| scenario.duplex == Duplex::Full);
    let problem = members.problem(
        "a full-duplex radio cancels all of its own signal, which no real one does",
        "set `cancellation_db`, as to 110, or to `perfect` to keep this",
    );
    members.caveat(CaveatKind::PerfectCancellation, points, problem)
}

fn rates_without_room(members: Members) -> Option<Caveat> {
    let points = leaving(Param::LinkMargin, members, |scenario| {
        scenario.uses_rate_rule(RateRule::Best) && has_interference(scenario)
    });
    let problem = members.problem(
        "the rate `best` allows for noise, but not for other cells, fading or a node's own signal",
        "links near their limit then lose many frames; use the rate `adaptive`, or set `link_margin_db` and sweep it",
    );
    members.caveat(CaveatKind::LinkMargin, points, problem)
}

fn has_interference(scenario: &Scenario) -> bool {
    let leaks = scenario.roles().any(|role| scenario.radio_of(role).leak.is_some());
    scenario.has_neighbours() || scenario.fading != Fading::None || (scenario.duplex == Duplex::Full && leaks)
}

fn far_cells(members: Members) -> Option<Caveat> {
    let exceeds_noise = |scenario: &Scenario| milliwatts_left_out(scenario) > scenario.noise().milliwatts();
    let points = leaving(Param::InterferenceFloor, members, exceeds_noise);
    let scenario = members.scenario(*points.first()?);
    let finding = format!(
        "signals under {} dBm are left out, though those of {} cells can together exceed the noise",
        scenario.interference_floor.0,
        scenario.cell_count()
    );
    let advice =
        "that flatters weak links; set `interference_floor_dbm`, to a lower value for a slower run that has them";
    members.caveat(CaveatKind::FarCells, points, members.problem(&finding, advice))
}

/// At the AP nearest the centre, if every other AP on its channel sends.
fn milliwatts_left_out(scenario: &Scenario) -> f64 {
    let aps: Vec<Position> = (0..scenario.cell_count()).map(|cell| scenario.position_of_ap(cell)).collect();
    let Some(middle) = nearest_the_centre(&aps) else { return 0.0 };
    let sent = scenario.radio_of(Role::Ap).tx_power;
    let law = scenario.loss_law();
    let mut milliwatts = 0.0;
    for (cell, &ap) in aps.iter().enumerate() {
        if cell == middle || scenario.channel_of(cell) != scenario.channel_of(middle) {
            continue;
        }
        let level = sent.less(law.between(ap, aps[middle]));
        if level < scenario.interference_floor {
            milliwatts += level.milliwatts();
        }
    }
    milliwatts
}

fn nearest_the_centre(aps: &[Position]) -> Option<usize> {
    let count = aps.len() as f64;
    let centre = Position {
        x: aps.iter().map(|ap| ap.x).sum::<f64>() / count,
        y: aps.iter().map(|ap| ap.y).sum::<f64>() / count,
    };
    let from_centre = |&cell: &usize| aps[cell].distance_squared(centre);
    (0..aps.len()).min_by(|a, b| from_centre(a).total_cmp(&from_centre(b)))
}

fn several_streams(members: Members) -> Option<Caveat> {
    let has_several = |scenario: &Scenario| scenario.has_layout() && scenario.has_several_streams();
    let points = members.numbers(|point| point.backend.is_simulator() && has_several(&point.scenario));
    let problem = members.problem(
        "several streams get through at the SINR that one needs",
        "real links need more, so their range is shorter; one stream has no such error",
    );
    members.caveat(CaveatKind::SeveralStreams, points, problem)
}
