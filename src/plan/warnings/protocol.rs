//! Choices of protocol that move a result, and that a spec has left to a default.

use super::members::Members;
use crate::backend::has_head_start;
use crate::plan::{Caveat, Point};
use crate::spec::{CaveatKind, Problem};
use crate::wlan::{Aggregation, Direction, Param, ReplyWhen, Scenario};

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

pub fn of_uneven_traffic(members: Members) -> Option<Caveat> {
    let problem = members.problem(
        "one direction has less traffic than the other, and a node with few frames does not reply",
        "that spares other cells, but can cost a lone cell tens of points of gain; compare `reply_balance: 0`, \
         or set `reply_balance: 0.25` to keep this",
    );
    members.caveat(CaveatKind::UnevenTraffic, members.leaving(Param::ReplyBalance, holds_replies_back), problem)
}

/// A single frame is never too few.
fn holds_replies_back(scenario: &Scenario) -> bool {
    let is_uneven = |station| {
        let [uplink, downlink] = Direction::BOTH.map(|direction| scenario.offered(direction).at(station));
        scenario.is_full_duplex(station) && !uplink.is_silent() && !downlink.is_silent() && uplink != downlink
    };
    scenario.reply_when == ReplyWhen::Pays && scenario.has_ampdu() && (0..scenario.stations()).any(is_uneven)
}
