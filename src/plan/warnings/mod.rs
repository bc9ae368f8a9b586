//! What a spec may say, but probably does not mean.

mod cells;
mod choices;
mod protocol;
mod space;
mod timing;

pub use choices::of_network_choices;
pub use protocol::{of_head_start, of_single_frames};
pub use space::of_space;
pub use timing::of_timing;

use super::point::Point;
use super::query::Points;
use crate::spec::{Experiment, Problem, Selection, Setting, Spec};
use crate::wlan::{Direction, Duplex, Input, Keep, Keyword, Param, Scenario, Symbol};
use std::collections::HashMap;

pub fn of_filters(points: Points) -> Vec<Problem> {
    let mut warnings = Vec::new();
    for (selection, filter) in points.spec.filters() {
        warnings.extend(points.stepped_over(&selection.experiments, filter));
    }
    for experiment in &points.spec.experiments {
        for filter in &experiment.exclude {
            warnings.extend(points.stepped_over(&Selection::of(experiment).experiments, filter));
        }
    }
    warnings
}

/// Of figures, tables, claims and stopping rules whose metric no point can have.
pub fn of_nulls(points: Points) -> Vec<Problem> {
    points.uses().iter().filter_map(|used| used.without_values(points)).collect()
}

/// Of settings that are odd by themselves, or that nothing in the experiment uses.
pub fn of_settings(spec: &Spec, experiment: &Experiment, points: &[Point]) -> Vec<Problem> {
    let mut warnings = Vec::new();
    if experiment.keep != Keep::NOTHING && !experiment.backends.iter().any(|backend| backend.is_simulator()) {
        let message = format!("`keep` has no effect on `{}`, which has no simulator", experiment.name);
        warnings.push(Problem::new(experiment.place, message).help("add `simulation` to its `backends`"));
    }
    let mut unused = HashMap::new();
    for setting in experiment.settings() {
        let reason = *unused.entry(setting.param).or_insert_with(|| why_unused(spec, setting.param, points));
        let is_default = setting.param != Param::QueueFrames && setting.value == Scenario::default().get(setting.param);
        if let Some((reason, help)) = reason.filter(|_| !is_default) {
            let message = format!("`{}` has no effect on `{}`, which {reason}", setting.param, experiment.name);
            warnings.push(Problem::new(setting.place, message).help(help));
        }
        warnings.extend(match (setting.param, setting.value.number()) {
            (Param::CwMin | Param::CwMax, Some(window)) => ns3_window(setting, window as u32),
            _ => timing::seconds_for_microseconds(setting),
        });
    }
    warnings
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
        Param::CellSpacing if all(|scenario| scenario.cell_count() == 1) => Some(("has one cell", "set `cells`")),
        Param::LinkMargin if all(|scenario| !scenario.judges_links()) => {
            Some(("judges no link", "it is for `reply_when: link_allows`, `three_node` and the rate `best`"))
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
