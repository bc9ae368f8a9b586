//! Where the radio model is too kind to a layout.

use super::protocol::leaving;
use crate::plan::Point;
use crate::spec::{Experiment, Problem};
use crate::wlan::{Dbm, Param, Position, Role, Scenario};

/// At most one of each kind, for the `points` of one experiment.
pub fn of_space(experiment: &Experiment, points: &[Point]) -> Vec<Problem> {
    far_cells(experiment, points).into_iter().chain(several_streams(experiment, points)).collect()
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
    let levels = aps.iter().map(|ap| sent.less(scenario.path_loss(ap.distance(middle))));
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
