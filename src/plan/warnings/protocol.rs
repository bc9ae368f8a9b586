//! Choices of protocol that move a result, and that a spec has left to a default.

use crate::plan::point::Point;
use crate::spec::{Case, Experiment, Problem, Spec};
use crate::wlan::{Access, Aggregation, Direction, Duplex, Param, ReplyDelay, Scenario};

/// Once for a spec that names a mode of 802.11n, ac or ax, and leaves its frames single.
pub fn of_single_frames(spec: &Spec, points: &[Point]) -> Option<Problem> {
    points.chunk_by(|a, b| a.experiment == b.experiment).find_map(|points| {
        let experiment = spec.experiment(&points[0].experiment)?;
        let mcs = experiment.settings().find(|setting| setting.param == Param::Mcs)?;
        let sends_single = |point: &Point| point.scenario.has_mcs() && point.scenario.aggregation == Aggregation::None;
        unset_at(Param::AmpduFrames, experiment, points)
            .any(|point| !point.backend.is_own() && sends_single(point))
            .then(|| {
                Problem::new(
                    mcs.place,
                    "each frame is sent alone, while real networks aggregate and carry far more at this rate",
                )
                .help("set `ampdu_frames: 64` with `simulation-detailed`, or `ampdu_frames: 1` to keep single frames")
            })
    })
}

/// The points of our simulators that model `param`, and whose spec does not set it.
pub(super) fn leaving<'a>(
    param: Param,
    experiment: &'a Experiment,
    points: &'a [Point],
) -> impl Iterator<Item = &'a Point> {
    unset_at(param, experiment, points)
        .filter(move |point| point.backend.is_simulator() && point.backend.models().contains(param))
}

fn unset_at<'a>(param: Param, experiment: &'a Experiment, points: &'a [Point]) -> impl Iterator<Item = &'a Point> {
    let swept = experiment.axes.iter().flat_map(|axis| &axis.steps[0]);
    let is_set_for_all = experiment.base.iter().chain(swept).chain(&experiment.overrides).any(|set| set.param == param);
    let sets_it = |case: &&Case| case.settings.iter().any(|setting| setting.param == param);
    let cases: Vec<_> = experiment.cases.iter().filter(sets_it).map(|case| &case.name).collect();
    points.iter().filter(move |point| !is_set_for_all && !cases.contains(&&point.case))
}

/// At most once, for the `points` of one experiment.
pub fn of_head_start(experiment: &Experiment, points: &[Point]) -> Option<Problem> {
    leaving(Param::BystanderWait, experiment, points).find(|point| has_head_start(&point.scenario))?;
    let message = format!(
        "in `{}`, the two nodes of a full-duplex exchange get a head start over the bystanders, which wait EIFS",
        experiment.name
    );
    Some(Problem::new(experiment.place, message).help(
        "that can move the gain of full duplex by tens of points; set `bystander_wait: difs` to remove it, \
         or `bystander_wait: eifs` to keep it",
    ))
}

fn has_head_start(scenario: &Scenario) -> bool {
    let is_duplex_at = |station| scenario.is_full_duplex(station) && has_both_ways(scenario, station);
    let answers_any = scenario.duplex == Duplex::Full && scenario.busy_tone;
    let mut answered = (0..scenario.stations()).filter(|&station| answers_any || is_duplex_at(station));
    answered.any(|station| has_bystander(scenario, station) && locks_in_vain(scenario, station))
}

fn has_both_ways(scenario: &Scenario, station: usize) -> bool {
    Direction::BOTH.into_iter().all(|direction| !scenario.offered(direction).at(station).is_silent())
}

/// Another station that hears both it and the AP.
fn has_bystander(scenario: &Scenario, station: usize) -> bool {
    let mut others = (0..scenario.stations()).filter(|&other| other != station);
    scenario.hidden_probability.0 < 1.0 && others.any(|other| scenario.group_of(other) == scenario.group_of(station))
}

/// Whether bystanders lock on the first frame, and their EIFS then outlasts the ACKs and DIFS.
fn locks_in_vain(scenario: &Scenario, station: usize) -> bool {
    let link = scenario.link(station);
    let reply_delay = match scenario.reply_delay {
        ReplyDelay::Header => link.headers(),
        ReplyDelay::Fixed(delay) => delay,
    };
    let wait_of_pair = scenario.sifs + link.control_frame(scenario.ack) + scenario.difs;
    // In space they lock on the stronger of two frames that start together, the ACKs too.
    scenario.has_layout()
        || (scenario.access == Access::Basic && reply_delay > scenario.sense_delay && scenario.eifs() > wait_of_pair)
}
