//! Choices of protocol that move a result, and that a spec has left to a default.

use super::members::Members;
use crate::backend::has_head_start;
use crate::plan::{Caveat, Point};
use crate::spec::{CaveatKind, Problem};
use crate::wlan::{Aggregation, Param};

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
