//! What a spec may say, but probably does not mean. It needs no runs, so it is told at planning, and again
//! whenever the results are opened.

mod cells;
mod members;
mod network_best;
mod placements;
mod programs;
mod protocol;
mod ranges;
mod space;
mod thresholds;
mod timing;

use super::caveat::{About, Caveat};
use super::point::Point;
use super::query::Points;
use crate::spec::{CaveatKind, Experiment, Problem, Setting, Spec};
use crate::wlan::{Direction, Duplex, Input, Keep, Keyword, Param, ReplyWhen, Scenario, Symbol};
use members::Members;
use std::collections::HashMap;

/// A long range in the wrong unit would have a warning for each value, and each lists the experiment's points.
const MOST_ODD_SETTINGS: usize = 100;

impl Points<'_> {
    pub fn warnings(self) -> Vec<Caveat> {
        let mut warnings: Vec<Caveat> = self.spec.warnings.iter().cloned().map(Caveat::of_spelling).collect();
        let mut first = 0;
        for points in self.all.chunk_by(|a, b| a.experiment == b.experiment) {
            if let Some(experiment) = self.spec.experiment(&points[0].experiment) {
                let members = Members { experiment, points, first };
                warnings.extend(timing::of_timing(members));
                warnings.extend(protocol::of_head_start(members));
                warnings.extend(protocol::of_uneven_traffic(members));
                warnings.extend(protocol::of_single_frames(members));
                warnings.extend(space::of_space(members));
                warnings.extend(thresholds::unsensed_tone(members));
                warnings.extend(thresholds::wide_channel(members));
                warnings.extend(of_settings(self.spec, members));
            }
            first += points.len();
        }
        warnings.extend(programs::of_programs(self));
        warnings.extend(ranges::of_ranges(self));
        warnings.extend(of_nulls(self));
        warnings.extend(network_best::of_network_choices(self));
        warnings.extend(cells::of_unequal_cells(self));
        warnings.extend(placements::of_placement_means(self));
        warnings
    }
}

/// Of figures, tables, claims and stopping rules whose metric no point can have.
fn of_nulls(points: Points) -> Vec<Caveat> {
    let mut warnings = Vec::new();
    for used in points.uses() {
        if let Some(problem) = used.without_values(points) {
            warnings.push(Caveat::new(CaveatKind::NullMetric, About::Exhibit(used.user), used.points, problem));
        }
    }
    warnings
}

/// Of settings that are odd by themselves, or that nothing in the experiment uses.
fn of_settings(spec: &Spec, members: Members) -> Vec<Caveat> {
    let Members { experiment, points, .. } = members;
    let mut problems = Vec::new();
    if experiment.keep != Keep::NOTHING && !experiment.backends.iter().any(|backend| backend.is_simulator()) {
        let message = format!("`keep` has no effect on `{}`, which has no simulator", experiment.name);
        let problem = Problem::new(experiment.place, message).help("add `simulation` to its `backends`");
        problems.push((CaveatKind::NoEffect, problem));
    }
    let mut unused = HashMap::new();
    for setting in experiment.settings().filter(|setting| !names_steps(experiment, setting.param)) {
        let reason = unused.entry(setting.param).or_insert_with(|| why_unused(spec, setting.param, points));
        let is_default = setting.param != Param::QueueFrames && setting.value == Scenario::default().get(setting.param);
        if let Some((reason, help)) = reason.take_if(|_| !is_default) {
            let message = format!("`{}` has no effect on `{}`, which {reason}", setting.param, experiment.name);
            problems.push((CaveatKind::NoEffect, Problem::new(setting.place, message).help(help)));
        }
        let slip = match (setting.param, setting.value.number()) {
            (Param::CwMin | Param::CwMax, Some(window)) => ns3_window(setting, window as u32),
            _ => timing::seconds_for_microseconds(setting),
        };
        problems.extend(slip.map(|problem| (CaveatKind::Spelling, problem)));
    }
    let warnings = problems.into_iter().take(MOST_ODD_SETTINGS);
    warnings.filter_map(|(kind, problem)| members.caveat(kind, members.numbers(|_| true), problem)).collect()
}

/// A parameter of the spec's own that is zipped with a built-in one gives the steps a name to plot them by.
fn names_steps(experiment: &Experiment, param: Param) -> bool {
    let is_own = |param: Param| matches!(param, Param::Own(_));
    let hides_a_built_in = Param::from_word(param.word()).is_some();
    let mut zips = experiment.axes.iter().filter(|axis| !axis.params().all(is_own));
    is_own(param) && !hides_a_built_in && zips.any(|axis| axis.params().any(|other| other == param))
}

/// Why no point has a use for the parameter, and what to do.
fn why_unused(spec: &Spec, param: Param, points: &[Point]) -> Option<(&'static str, &'static str)> {
    let all = |holds: fn(&Scenario) -> bool| points.iter().all(|point| holds(&point.scenario));
    let is_half_duplex = || all(|scenario| scenario.duplex == Duplex::Half);
    match param {
        _ if points.iter().any(|point| point.backend.is_own()) || spec.declared.is_in_a_formula(param) => None,
        _ if points.iter().any(|point| point.scenario.rules_use(Symbol::Param(param))) => None,
        Param::Own(own) if Param::from_word(own.name()).is_some() => Some((
            "has only built-in backends",
            "declaring it hides the built-in parameter of that name; to set that one, remove it from `parameters`",
        )),
        Param::Own(_) => Some(("has only built-in backends", "use it in a `formula`, or in a backend of your own")),
        Param::SelfInterference if is_half_duplex() => {
            Some(("is half duplex", "use `frame_error_rate`, or `duplex: full`"))
        }
        Param::FullDuplexStations
        | Param::ReplyDelay
        | Param::BusyTone
        | Param::ThreeNode
        | Param::AfterReply
        | Param::BystanderWait
        | Param::CollisionAbort
        | Param::Cancellation
        | Param::ReplyWhen
        | Param::ReplyDuringTimeout
            if is_half_duplex() =>
        {
            Some(("is half duplex", "use `duplex: full`"))
        }
        Param::ThreeNode if all(|scenario| !scenario.has_hidden_stations() && !scenario.has_layout()) => {
            Some(("has no hidden stations", "set `station_groups` or `hidden_probability`"))
        }
        Param::ApPriority | Param::ApAfterFailure
            if all(|scenario| scenario.active_stations(Direction::Downlink) == 0) =>
        {
            Some(("has no downlink", "set `downlink_fps` above 0"))
        }
        Param::CellSpacing | Param::Channels if all(|scenario| scenario.cell_count() == 1) => {
            Some(("has one cell", "set `cells`"))
        }
        Param::LinkMargin if all(|scenario| !scenario.judges_links()) => Some((
            "judges no link",
            "it is for `reply_when: link_allows`, `three_node`, and the rates `best` and `adaptive`",
        )),
        Param::ReplyBalance if is_half_duplex() || all(|scenario| scenario.reply_when != ReplyWhen::Pays) => {
            Some(("never asks whether a reply pays", "set `duplex: full` and `reply_when: pays`"))
        }
        Param::MissedBlockAck if all(|scenario| !scenario.has_ampdu()) => {
            Some(("sends no A-MPDU", "set `ampdu_frames`"))
        }
        Param::Aifsn | Param::Txop if all(|scenario| !scenario.has_edca()) => {
            Some(("has only DCF", "set `access_category`"))
        }
        Param::Difs if all(|scenario| scenario.roles().all(|role| scenario.aifs_of(role).is_some())) => {
            Some(("has a category at every node", "set `aifsn`"))
        }
        Param::Rho if all(|scenario| scenario.has_sizes() && scenario.has_all_sizes(Direction::Uplink)) => {
            Some(("has no uplink without `uplink_bytes`", "remove it"))
        }
        Param::Payload if all(Scenario::has_only_sizes) => {
            Some(("has no flow without `uplink_bytes` or `downlink_bytes`", "remove it"))
        }
        Param::UplinkBytes if all(|scenario| scenario.active_stations(Direction::Uplink) == 0) => {
            Some(("has no uplink", "set its load above 0"))
        }
        Param::DownlinkBytes if all(|scenario| scenario.active_stations(Direction::Downlink) == 0) => {
            Some(("has no downlink", "set its load above 0"))
        }
        Param::UplinkBurst if all(|scenario| scenario.offered(Direction::Uplink).largest_burst() == 1) => {
            Some(("has no arrivals in that uplink", "set `uplink_load_mbps` or `uplink_fps`"))
        }
        Param::DownlinkBurst if all(|scenario| scenario.offered(Direction::Downlink).largest_burst() == 1) => {
            Some(("has no arrivals in that downlink", "set `downlink_load_mbps` or `downlink_fps`"))
        }
        // A saturated queue counts as full.
        Param::QueueFrames if !all(|scenario| !scenario.rules_use(Symbol::Input(Input::Backlog))) => None,
        Param::QueueFrames | Param::Arrivals if all(Scenario::is_saturated) => {
            Some(("is saturated", "set `uplink_fps` or `downlink_fps`"))
        }
        _ => None,
    }
}

fn ns3_window(setting: &Setting, window: u32) -> Option<Problem> {
    let message = format!("`{}: {window}` is probably ns-3's way to write {}", setting.param, window + 1);
    let help = format!("windows count values here: {} draws 0 to {window}", window + 1);
    (window > 2 && (window + 1).is_power_of_two()).then(|| Problem::new(setting.place, message).help(help))
}
