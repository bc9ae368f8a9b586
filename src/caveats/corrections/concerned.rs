//! Which stored results each correction reaches. A test may take in results that were right, but spares none that
//! could be wrong.

use crate::caveats::reach::least_spare_db;
use crate::caveats::suspect::Suspect;
use crate::plan::{Exhibit, Points, group_by};
use crate::spec::{Key, Quantity, Table};
use crate::wlan::{
    Abort, Direction, Duplex, Input, LOCK_SINR, Metric, Microseconds, Modulation, Param, Phy, Priority, ReplyWhen,
    Role, Scenario, Symbol, Traffic,
};

/// The size of frame for which a rate's threshold holds.
const THRESHOLD_BYTES: f64 = 1536.0;
/// Above its threshold by this much, such a frame is likely to arrive, however long its preamble.
const SAFE_DB: f64 = 1.5;
/// What a frame ten times as long needs more.
const DB_PER_DECADE: f64 = 1.2;

pub fn third_node(suspect: Suspect) -> bool {
    let scenario = suspect.scenario();
    let has_both_ways = Direction::BOTH.into_iter().all(|direction| scenario.active_stations(direction) > 0);
    is_duplex_in_space(scenario) && scenario.three_node && scenario.nodes > 2 && has_both_ways
}

pub fn fast_acks(suspect: Suspect) -> bool {
    let scenario = suspect.scenario();
    let modulations = scenario.modulations();
    // Under the rate `best`, ACKs never need more than the data.
    let acks_need_more = |station| {
        let link = scenario.link(station);
        let data = Modulation::with_rate(&modulations, link.rate);
        let ack = Modulation::with_rate(&Modulation::of_802_11a(), link.basic_rate);
        scenario.data_rate.at(station).rule().is_none()
            && data.zip(ack).is_none_or(|(data, ack)| ack.threshold.0 > data.threshold.0)
    };
    is_duplex_in_space(scenario)
        && scenario.reply_when == ReplyWhen::LinkAllows
        && (0..scenario.stations()).any(acks_need_more)
}

pub fn replies_in_a_txop(suspect: Suspect) -> bool {
    let scenario = suspect.scenario();
    scenario.duplex == Duplex::Full && scenario.stations() > 1 && scenario.roles().any(|role| has_txop(scenario, role))
}

pub fn txop_in_cells(suspect: Suspect) -> bool {
    let scenario = suspect.scenario();
    scenario.cell_count() > 1 && scenario.roles().any(|role| has_txop(scenario, role))
}

pub fn abort_in_cells(suspect: Suspect) -> bool {
    let scenario = suspect.scenario();
    scenario.cell_count() > 1 && scenario.roles().any(|role| patience(scenario, role).is_some())
}

pub fn slow_sensing(suspect: Suspect) -> bool {
    let scenario = suspect.scenario();
    let mut gaps = scenario.roles().map(|role| scenario.aifs_of(role).unwrap_or(scenario.difs));
    gaps.any(|gap| scenario.sifs < gap && gap <= scenario.sifs + scenario.sense_delay)
}

pub fn priority_in_a_txop(suspect: Suspect) -> bool {
    let scenario = suspect.scenario();
    scenario.ap_priority != Priority::Oldest
        && has_txop(scenario, Role::Ap)
        && scenario.active_stations(Direction::Downlink) > 1
}

pub fn mixed_downlink(suspect: Suspect) -> bool {
    let scenario = suspect.scenario();
    scenario.stations_by_cell().any(|stations| {
        let queues: Vec<Traffic> = stations.map(|station| scenario.offered(Direction::Downlink).at(station)).collect();
        queues.contains(&Traffic::Saturated) && queues.iter().any(|queue| queue.arrivals_per_second() > 0.0)
    })
}

/// Otherwise a sender notices just the signals that reach its energy threshold, as it did before.
pub fn abort_for_faint_signals(suspect: Suspect) -> bool {
    let scenario = suspect.scenario();
    let can_miss_one = |role| {
        let radio = scenario.radio_of(role);
        let is_hidden_by_own = radio.leak.is_some_and(|leak| leak.0 + LOCK_SINR.0 >= radio.energy_threshold.0);
        radio.energy_threshold > radio.sense_threshold || is_hidden_by_own
    };
    scenario.has_layout() && scenario.roles().any(|role| patience(scenario, role).is_some() && can_miss_one(role))
}

pub fn idle_slots_under_load(suspect: Suspect) -> bool {
    let scenario = suspect.scenario();
    let has_arrivals = Direction::BOTH.into_iter().any(|direction| scenario.arrivals_per_second(direction) > 0.0);
    has_arrivals && scenario.rules_use(Symbol::Input(Input::IdleSlots))
}

pub fn nodes_in_unequal_cells(suspect: Suspect) -> bool {
    suspect.scenario().has_unequal_cells() && suspect.scenario().rules_use(Symbol::Param(Param::Nodes))
}

/// Those of a link near its threshold, and those that end within the sensing delay.
pub fn doomed_frames(suspect: Suspect) -> bool {
    let scenario = suspect.scenario();
    let has_trace = suspect.results.kept.get(&suspect.index).is_some_and(|kept| !kept.trace.is_empty());
    if !scenario.has_layout() || !(has_trace || is_above_0(suspect, Metric::Collision)) {
        return false;
    }
    let mut shortest = scenario.roles().filter_map(|role| patience(scenario, role)).chain([scenario.control_header()]);
    let decades = libm::log10(scenario.data_bits(1.0) / 8.0 / THRESHOLD_BYTES).max(0.0);
    shortest.any(|length| length <= scenario.sense_delay) || least_spare_db(suspect) < SAFE_DB + DB_PER_DECADE * decades
}

pub fn drops_after_lost_acks(suspect: Suspect) -> bool {
    let scenario = suspect.scenario();
    let can_lose_an_ack = scenario.has_layout() || scenario.has_hidden_stations() || has_odd_times(scenario);
    can_lose_an_ack && is_above_0(suspect, Metric::Drop)
}

pub fn duplex_ampdus(suspect: Suspect) -> bool {
    suspect.scenario().has_ampdu() && is_above_0(suspect, Metric::Phi)
}

pub fn eifs_of_802_11g(suspect: Suspect) -> bool {
    suspect.scenario().phy == Phy::G
}

/// Whether the rivals were others than they are now. The axes of all experiments used to decide that.
pub fn best_beside_other_axes(points: Points, exhibit: &Exhibit) -> bool {
    let Some(best) = &exhibit.selection.best else { return false };
    let candidates = points.candidates(exhibit.selection).unwrap_or_default();
    let axes = points.spec.experiments.iter().flat_map(|experiment| &experiment.axes);
    let zipped = axes.filter(|axis| axis.params().any(|param| best.over.contains(&param)));
    let chosen: Vec<Key> = zipped.flat_map(|axis| axis.params()).map(Key::Param).collect();
    let mut shared = points.identifying_keys(&candidates);
    shared.retain(|key| !chosen.contains(key));

    let then = group_by(&candidates, |&&point| points.all[point].coordinates(&shared));
    let now = group_by(&candidates, |&&point| points.contest_of(point, Some(best)));
    !then.iter().map(|(_, rivals)| rivals).eq(now.iter().map(|(_, rivals)| rivals))
}

pub fn best_of_a_station(_: Points, exhibit: &Exhibit) -> bool {
    exhibit.selection.ranking_stations().is_some()
}

pub fn expected_with_half_duplex(points: Points, exhibit: &Exhibit) -> bool {
    let expects = |table: &Table| table.columns().iter().any(|column| matches!(column.quantity, Quantity::Expected(_)));
    let has_half_duplex = |&point: &usize| {
        let scenario = &points.all[point].scenario;
        scenario.duplex == Duplex::Full && (0..scenario.stations()).any(|station| !scenario.is_full_duplex(station))
    };
    points.spec.tables.iter().any(|table| std::ptr::eq(&table.selection, exhibit.selection) && expects(table))
        && points.candidates(exhibit.selection).is_ok_and(|candidates| candidates.iter().any(has_half_duplex))
}

fn is_duplex_in_space(scenario: &Scenario) -> bool {
    scenario.has_layout() && scenario.duplex == Duplex::Full
}

fn has_txop(scenario: &Scenario, role: Role) -> bool {
    scenario.txop_of(role).is_some_and(|limit| limit.0 > 0.0)
}

/// `None` for a node that never aborts.
fn patience(scenario: &Scenario, role: Role) -> Option<Microseconds> {
    match scenario.collision_abort.of(role) {
        Some(&Abort::After(patience)) if scenario.duplex == Duplex::Full => Some(patience),
        _ => None,
    }
}

/// Whether a node that hears all others could still start into an ACK, or give up before it comes.
fn has_odd_times(scenario: &Scenario) -> bool {
    let blind = scenario.sense_delay + scenario.propagation;
    let mut gaps = scenario.roles().map(|role| scenario.aifs_of(role).unwrap_or(scenario.difs));
    blind >= scenario.slot || blind >= scenario.control_header() || gaps.any(|gap| gap <= scenario.sifs + blind)
}

fn is_above_0(suspect: Suspect, metric: Metric) -> bool {
    suspect.mean(metric).is_some_and(|mean| mean > 0.0)
}
