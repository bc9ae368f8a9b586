//! What each backend models. It refuses the rest, so that no parameter is ever silently ignored.

use super::refusal::{Checked, refuse};
use super::{Backend, Method, detailed, simulation};
use crate::wlan::{
    Access, Aggregation, Backoff, Direction, Duplex, FlowParams, FullDuplexStations, Keyword, Param, ParamSet,
    Scenario, Traffic, Value, counted,
};

/// At 8 bytes each, in every run under way.
const MOST_QUEUED_FRAMES: f64 = 3e7;

impl Backend {
    /// The parameters that its results depend on.
    pub fn models(self) -> ParamSet {
        match self.method() {
            Method::Formula(variant) => variant.models().and(ParamSet::of(&[Param::Runs])),
            Method::Simulation => simulation::MODELS,
            Method::Detailed => detailed::MODELS,
            Method::Own => ParamSet::of(Param::ALL).with_values_per_station(),
        }
    }

    /// The parameters that mean nothing to it, and that it takes so that it can share an experiment.
    pub(super) fn disregards(self) -> ParamSet {
        let times = ParamSet::of(&[Param::Duration, Param::Warmup]);
        match self {
            Self::Analytic | Self::Refined | Self::Cascade => times,
            Self::Bianchi => times.and(ParamSet::of(&[Param::RetryLimit])),
            Self::Simulation | Self::Detailed | Self::Own(_) => ParamSet::of(&[]),
        }
    }

    pub fn check(self, scenario: &Scenario) -> Checked {
        check_consistency(scenario)?;
        if self.is_own() {
            return self.check_declared(scenario);
        }
        check_duplex(self, scenario)?;
        check_choice_of_rate(scenario)?;
        check_memory(scenario)?;
        self.check_modelled(scenario)?;
        if self == Self::Detailed { detailed::check(scenario) } else { Ok(()) }
    }

    /// Refuses a setting that the backend's `models` leaves out.
    fn check_declared(self, scenario: &Scenario) -> Checked {
        let Some(models) = self.declared_models() else { return Ok(()) };
        let Some(param) = models.beyond(scenario).into_iter().find(|&param| !self.shares_harmlessly(param)) else {
            return Ok(());
        };
        refuse(
            &[param],
            format!("backend `{self}` does not model `{param}: {}`", scenario.get(param)),
            &format!(
                "if it does, add `{param}` to its `models`; or drop those points with an `exclude` that names this backend"
            ),
        )
    }

    /// Whether `param` only says how a simulator in the same experiment is run.
    fn shares_harmlessly(self, param: Param) -> bool {
        let simulates = self.program().is_some_and(|program| program.is_sampled);
        param == Param::Runs || (!simulates && [Param::Duration, Param::Warmup].contains(&param))
    }

    fn check_modelled(self, scenario: &Scenario) -> Checked {
        let Some(param) = self.models().and(self.disregards()).first_beyond(scenario) else { return Ok(()) };
        let mut simulators = Self::ALL.iter().filter(|backend| backend.is_simulator());
        let able =
            simulators.find(|backend| backend.models().takes(param, &scenario.get(param))).unwrap_or(&Self::Simulation);
        refuse(
            &[param],
            format!("backend `{self}` does not model `{param}: {}`", scenario.get(param)),
            &format!("use `backends: [{able}]`, or drop those points with an `exclude` that names this backend"),
        )
    }
}

fn check_consistency(scenario: &Scenario) -> Checked {
    check_lists(scenario)?;
    if let Err(refusal) = scenario.check_mode() {
        return refuse(&[refusal.param, Param::Phy], refusal.problem, &refusal.way_out);
    }
    check_windows(scenario)?;
    Direction::BOTH.into_iter().try_for_each(|direction| check_flows(scenario, direction))?;
    if let FullDuplexStations::First(count) = scenario.full_duplex_stations
        && count >= scenario.nodes
    {
        return refuse(
            &[Param::FullDuplexStations, Param::Nodes],
            format!("`full_duplex_stations: {count}` is more than the {} stations of a cell", scenario.nodes - 1),
            "use `all`, or drop those points with `exclude`; `nodes` counts the AP too",
        );
    }
    Ok(())
}

fn check_lists(scenario: &Scenario) -> Checked {
    let stations = scenario.stations();
    for &param in Param::ALL.iter().filter(|param| param.can_differ_by_station()) {
        let Value::PerNode(listing) = scenario.get(param) else { continue };
        let given = listing.stations.len();
        let way_out = match listing.rest {
            _ if given > stations && scenario.has_layout() => "list fewer values".to_owned(),
            _ if given > stations => format!("list fewer values, or set `nodes: {}`", given + 1),
            None if given > 0 && given < stations => {
                format!("give one value per station, add `rest` for the others, or set `nodes: {}`", given + 1)
            }
            _ => continue,
        };
        let problem = format!(
            "`per_station` has {}, but the {} nodes have {}",
            counted(given, "value"),
            scenario.node_count(),
            counted(stations, "station")
        );
        return refuse(&[param], problem, &way_out);
    }
    Ok(())
}

fn check_windows(scenario: &Scenario) -> Checked {
    let is_uneven = scenario.cw_min.is_listed() || scenario.cw_max.is_listed();
    let roles_to_check = if is_uneven { usize::MAX } else { 1 };
    for role in scenario.roles().take(roles_to_check) {
        let Backoff { cw_min, cw_max, .. } = scenario.backoff_of(role);
        if cw_max < cw_min {
            let place = if is_uneven { format!(" at {role}") } else { String::new() };
            let problem = format!("`cw_max` ({cw_max}) is below `cw_min` ({cw_min}){place}");
            return refuse(&[Param::CwMax, Param::CwMin], problem, "raise `cw_max` to at least `cw_min`");
        }
    }
    Ok(())
}

fn check_flows(scenario: &Scenario, direction: Direction) -> Checked {
    let flows = scenario.offered(direction);
    let FlowParams { frame_rate, load, bytes, .. } = FlowParams::of(direction);
    if flows.has_sizes() && scenario.aggregation != Aggregation::None {
        return refuse(
            &[bytes, Param::Aggregation],
            format!("`{bytes}` cannot go with `aggregation: {}`, which follows from `rho`", scenario.aggregation),
            "give the sizes as `payload_bytes` and `rho`, or aggregate with `ampdu_frames`",
        );
    }
    if flows.load_parameter() == frame_rate {
        return Ok(());
    }
    for station in (0..scenario.stations()).filter(|&station| flows.load.at(station).is_some()) {
        if flows.frame_rate.at(station) != Traffic::Saturated {
            let whose = if flows.is_listed() { format!(" of station {}", station + 1) } else { String::new() };
            return refuse_two_loads(direction, &whose);
        }
        let per_second = flows.at(station).arrivals_per_second();
        if !frame_rate.info().kind.allows(per_second) {
            let problem = format!("`{load}` comes to {per_second:.0} frames per second, and the limit is a million");
            return refuse(&[load, bytes], problem, "it is in Mb/s for each station; use `saturated` for full queues");
        }
    }
    Ok(())
}

/// `saturated` is a frame rate's default, so a scenario does not show that the spec asked for it beside a load.
pub fn check_idle_frame_rates(scenario: &Scenario, is_set: impl Fn(Param) -> bool) -> Checked {
    for direction in Direction::BOTH {
        let mut loads = scenario.offered(direction).load.values(scenario.stations());
        if loads.all(|load| load.is_some()) && is_set(FlowParams::of(direction).frame_rate) {
            return refuse_two_loads(direction, "");
        }
    }
    Ok(())
}

fn refuse_two_loads(direction: Direction, whose: &str) -> Checked {
    let FlowParams { frame_rate, load, .. } = FlowParams::of(direction);
    let problem = format!("`{load}` and `{frame_rate}` both give the {direction} load{whose}");
    refuse(&[load, frame_rate], problem, "give it in Mb/s or in frames per second, and remove the other")
}

fn check_duplex(backend: Backend, scenario: &Scenario) -> Checked {
    match scenario.duplex {
        Duplex::Half if scenario.aggregation != Aggregation::None => refuse(
            &[Param::Aggregation],
            format!("`aggregation: {}` is not modelled in half duplex", scenario.aggregation),
            "use `duplex: full` or `aggregation: none` there, or drop those points with `exclude`",
        ),
        Duplex::Full if scenario.access == Access::RtsCts && backend != Backend::Detailed => refuse(
            &[Param::Access],
            format!("`access: rts_cts` is not modelled in full duplex by `{backend}`"),
            "use `simulation-detailed`, `duplex: half` or `access: basic` there, or drop those points with `exclude`",
        ),
        _ => Ok(()),
    }
}

fn check_choice_of_rate(scenario: &Scenario) -> Checked {
    if let Some(rule) = scenario.rate_rules().next().filter(|_| !scenario.has_layout()) {
        return refuse(
            &[Param::Mcs, Param::DataRate],
            format!("the rate `{rule}` follows from a link's length, and so needs a `layout`"),
            "add one, as in `layout: disc`, with `backends: [simulation-detailed]`",
        );
    }
    Ok(())
}

fn check_memory(scenario: &Scenario) -> Checked {
    let stations = scenario.stations() as f64;
    let rates = Direction::BOTH.map(|direction| scenario.arrivals_per_second(direction));
    let seconds = scenario.warmup.at_most().0 + scenario.duration.0;
    let held: f64 = rates.iter().map(|rate| (stations * f64::from(scenario.queue_frames)).min(rate * seconds)).sum();
    if held > MOST_QUEUED_FRAMES {
        return refuse(
            &[Param::QueueFrames],
            format!("the queues could grow past {MOST_QUEUED_FRAMES} frames, too many for memory"),
            "lower `queue_frames`",
        );
    }
    // A run plays its last exchange to the end, however short `duration_s` is.
    let widest = scenario.roles().map(|role| scenario.backoff_of(role).cw_max).max().unwrap_or(0);
    let longest_event_us = scenario.success_time(scenario.full_share()).0 + f64::from(widest) * scenario.slot.0;
    if (rates[0] + rates[1]) * longest_event_us / 1e6 > MOST_QUEUED_FRAMES {
        return refuse(
            &Direction::BOTH.map(|direction| scenario.offered(direction).load_parameter()),
            format!("over {MOST_QUEUED_FRAMES} frames could arrive during one backoff and exchange"),
            "use `saturated` for a load so far above capacity",
        );
    }
    Ok(())
}
