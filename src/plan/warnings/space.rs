//! Where the radio model is too kind to a layout, or a default of it moves a result.

use super::protocol::leaving;
use crate::plan::point::Point;
use crate::spec::{Experiment, Problem};
use crate::wlan::{Dbm, Duplex, Param, Position, RateRule, Role, Scenario};

/// At most one of each kind, for the `points` of one experiment.
pub fn of_space(experiment: &Experiment, points: &[Point]) -> Vec<Problem> {
    let kinds = [far_cells, several_streams, keen_sensing, perfect_cancellation, rates_without_room];
    kinds.into_iter().filter_map(|warning| warning(experiment, points)).collect()
}

/// Whether a layout that `is_affected` leaves `param` to its default.
fn is_left(param: Param, experiment: &Experiment, points: &[Point], is_affected: fn(&Scenario) -> bool) -> bool {
    leaving(param, experiment, points).any(|point| point.scenario.has_layout() && is_affected(&point.scenario))
}

fn keen_sensing(experiment: &Experiment, points: &[Point]) -> Option<Problem> {
    let message =
        format!("in `{}`, nodes defer to any energy that reaches their sensing threshold, as in ns-3", experiment.name);
    let help = "802.11 allows -62 dBm for energy that is not decoded, which can change the throughput of several cells by half; \
                set `energy_threshold_dbm` to -62, or to the sensing threshold (-82 by default) to keep this";
    is_left(Param::EnergyThreshold, experiment, points, |scenario| scenario.cell_count() > 1)
        .then(|| Problem::new(experiment.place, message).help(help))
}

fn perfect_cancellation(experiment: &Experiment, points: &[Point]) -> Option<Problem> {
    let message =
        format!("in `{}`, a full-duplex radio cancels all of its own signal, which no real one does", experiment.name);
    is_left(Param::Cancellation, experiment, points, |scenario| scenario.duplex == Duplex::Full).then(|| {
        Problem::new(experiment.place, message).help("set `cancellation_db`, as to 110, or to `perfect` to keep this")
    })
}

fn rates_without_room(experiment: &Experiment, points: &[Point]) -> Option<Problem> {
    let message = format!(
        "in `{}`, the rate `best` allows for noise, but not for other cells or a node's own signal",
        experiment.name
    );
    let help = "links near their limit then lose many frames; set `link_margin_db`, and sweep it to find the best";
    is_left(Param::LinkMargin, experiment, points, |scenario| {
        scenario.uses_rate_rule(RateRule::Best) && has_interference(scenario)
    })
    .then(|| Problem::new(experiment.place, message).help(help))
}

fn has_interference(scenario: &Scenario) -> bool {
    let leaks = scenario.roles().any(|role| scenario.radio_of(role).leak.is_some());
    scenario.cell_count() > 1 || (scenario.duplex == Duplex::Full && leaks)
}

fn far_cells(experiment: &Experiment, points: &[Point]) -> Option<Problem> {
    let mut in_space = leaving(Param::InterferenceFloor, experiment, points)
        .map(|point| &point.scenario)
        .filter(|scenario| scenario.has_layout());
    let scenario = in_space.find(|scenario| milliwatts_left_out(scenario) > scenario.noise().milliwatts())?;
    let message = format!(
        "in `{}`, signals under {} dBm are left out, though those of {} cells can together exceed the noise",
        experiment.name,
        scenario.interference_floor.0,
        scenario.cell_count()
    );
    Some(Problem::new(experiment.place, message).help(
        "that flatters weak links; set `interference_floor_dbm`, to a lower value for a slower run that has them",
    ))
}

/// At the AP nearest the centre, if every other AP sends.
fn milliwatts_left_out(scenario: &Scenario) -> f64 {
    let aps: Vec<_> = (0..scenario.cell_count()).map(|cell| scenario.position_of_ap(cell)).collect();
    let count = aps.len() as f64;
    let centre = Position {
        x: aps.iter().map(|ap| ap.x).sum::<f64>() / count,
        y: aps.iter().map(|ap| ap.y).sum::<f64>() / count,
    };
    let Some(&middle) = aps.iter().min_by(|a, b| a.distance_squared(centre).total_cmp(&b.distance_squared(centre)))
    else {
        return 0.0;
    };
    let sent = scenario.radio_of(Role::Ap).tx_power;
    let law = scenario.loss_law();
    let levels = aps.iter().map(|&ap| sent.less(law.between(ap, middle)));
    levels.filter(|&level| level < scenario.interference_floor).map(Dbm::milliwatts).sum()
}

fn several_streams(experiment: &Experiment, points: &[Point]) -> Option<Problem> {
    let has_several = |scenario: &Scenario| scenario.has_layout() && scenario.has_several_streams();
    points.iter().find(|point| point.backend.is_simulator() && has_several(&point.scenario))?;
    let message = format!("in `{}`, several streams get through at the SINR that one needs", experiment.name);
    Some(
        Problem::new(experiment.place, message)
            .help("real links need more, so their range is shorter; one stream has no such error"),
    )
}
