//! Choices of protocol that move a result, and that a spec has left to a default.

use super::members::Members;
use crate::plan::{Caveat, Point};
use crate::spec::{CaveatKind, Problem};
use crate::wlan::{Access, Aggregation, Direction, Duplex, Param, ReplyDelay, Scenario};

/// Where a spec names a mode of 802.11n, ac or ax, and leaves its frames single.
pub fn of_single_frames(members: Members) -> Option<Caveat> {
    let mcs = members.experiment.settings().find(|setting| setting.param == Param::Mcs)?;
    let sends_single = |point: &Point| point.scenario.has_mcs() && point.scenario.aggregation == Aggregation::None;
    let points = members.without(Param::AmpduFrames, |point| !point.backend.is_own() && sends_single(point));
    let message = "each frame is sent alone, while real networks aggregate and carry far more at this rate";
    let help = "set `ampdu_frames: 64` with `simulation-detailed`, or `ampdu_frames: 1` to keep single frames";
    members.caveat(CaveatKind::SingleFrames, points, Problem::new(mcs.place, message).help(help))
}

pub fn of_head_start(members: Members) -> Option<Caveat> {
    let problem = members.problem(
        "the two nodes of a full-duplex exchange get a head start over the bystanders, which wait EIFS",
        "that can move the gain of full duplex by tens of points; set `bystander_wait: difs` to remove it, \
         or `bystander_wait: eifs` to keep it",
    );
    members.caveat(CaveatKind::HeadStart, members.leaving(Param::BystanderWait, has_head_start), problem)
}

fn has_head_start(scenario: &Scenario) -> bool {
    (0..scenario.stations()).any(|station| {
        is_answered(scenario, station) && has_bystander(scenario, station) && locks_in_vain(scenario, station)
    })
}

/// Whether anything is sent beside its frames: a reply, or a tone.
fn is_answered(scenario: &Scenario, station: usize) -> bool {
    let gets_tones = scenario.duplex == Duplex::Full && scenario.busy_tone;
    let gets_replies = scenario.is_full_duplex(station) && has_both_ways(scenario, station);
    gets_tones || gets_replies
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
