//! Times, rates and sizes that no radio has.

use super::members::Members;
use crate::plan::settings::SettingFinder;
use crate::plan::{Caveat, group_by};
use crate::spec::{CaveatKind, Problem, Setting};
use crate::wlan::{Airtimes, Direction, FlowParams, Load, Param, Scenario, Value};

/// A warning for each setting that is at fault, with the numbers of its first point.
pub fn of_timing(members: Members) -> Vec<Caveat> {
    let finder = SettingFinder::new(members.experiment);
    let mut found = Vec::new();
    for (number, point) in (members.first..).zip(members.points) {
        let settings = finder.settings_of(point);
        for (order, check) in [gaps, fast_acks, long_frames, long_bursts].iter().enumerate() {
            found.extend(check(&point.scenario, &settings).map(|problem| (order, number, problem)));
        }
    }
    let mut warnings = Vec::new();
    for (_, alike) in group_by(found, |(order, _, problem)| (*order, problem.place)) {
        let points = alike.iter().map(|&(_, number, _)| number).collect();
        warnings.extend(members.caveat(CaveatKind::OddTiming, points, alike[0].2.clone()));
    }
    warnings
}

fn last_of<'a>(params: &[Param], settings: &[&'a Setting]) -> Option<&'a Setting> {
    settings.iter().copied().rfind(|setting| params.contains(&setting.param))
}

pub fn seconds_for_microseconds(setting: &Setting) -> Option<Problem> {
    let Setting { param, value, place } = setting;
    let times = Times::of(*param)?;
    let too_short = |value: &Value| value.number().filter(|&number| number > 0.0 && number < times.least);
    let number = value.listing().map_or(too_short(value), |listing| listing.values().find_map(too_short))?;
    let Some((unit, _)) = times.likeliest_reading(number) else {
        let message = format!("`{param}: {number}` is far shorter than in any radio");
        return Some(Problem::new(*place, message).help(format!("give it in microseconds, as in `{}`", times.usual)));
    };
    let mended = |value: &Value| match too_short(value).and_then(|number| times.likeliest_reading(number)) {
        Some((_, microseconds)) => Value::Number(microseconds),
        None => value.clone(),
    };
    let meant = value.listing().map_or(mended(value), |listing| Value::PerNode(listing.map(mended).into()));
    let message = format!("`{param}: {number}` is probably in {unit}, but is read as microseconds");
    Some(Problem::new(*place, message).help(format!("write `{meant}`")))
}

/// What radios have for one parameter, in microseconds.
struct Times {
    param: Param,
    least: f64,
    usual: f64,
}

impl Times {
    fn of(param: Param) -> Option<Self> {
        let (least, usual) = match param {
            _ if param.info().unit != "µs" => return None,
            // Light takes 0.001 µs to go 30 cm.
            Param::Propagation => (1e-3, 1.0),
            Param::Symbol | Param::SenseDelay | Param::Own(_) => (0.1, 4.0),
            // 802.11 counts a TXOP in units of 32 µs.
            Param::Txop => (32.0, 3008.0),
            _ => (1.0, 20.0),
        };
        Some(Self { param, least, usual })
    }

    /// The unit that brings `number` nearest to the usual time, and its microseconds then.
    fn likeliest_reading(&self, number: f64) -> Option<(&'static str, f64)> {
        let oddness = |microseconds: f64| (microseconds / self.usual).max(self.usual / microseconds);
        [("milliseconds", 1e3), ("seconds", 1e6)]
            .map(|(unit, factor)| (unit, (number * factor * 1e6).round() / 1e6))
            .into_iter()
            .filter(|&(_, microseconds)| microseconds >= self.least && self.param.info().kind.allows(microseconds))
            .min_by(|a, b| oddness(a.1).total_cmp(&oddness(b.1)))
    }
}

fn gaps(scenario: &Scenario, settings: &[&Setting]) -> Option<Problem> {
    let (slot, sifs, difs) = (scenario.slot.0, scenario.sifs.0, scenario.difs.0);
    let usual_difs = ((sifs + 2.0 * slot) * 1e6).round() / 1e6;
    if sifs >= difs {
        let place = last_of(&[Param::Sifs, Param::Difs], settings)?.place;
        let help =
            format!("real nodes would then cut in before an ACK; SIFS plus two slots is `difs_us: {usual_difs}`");
        return Some(Problem::new(place, format!("SIFS ({sifs} µs) is not below DIFS ({difs} µs)")).help(help));
    }
    let setting = last_of(&[Param::Slot, Param::Sifs], settings)?;
    let is_meant = difs == usual_difs || last_of(&[Param::Difs], settings).is_some();
    if is_meant || seconds_for_microseconds(setting).is_some() {
        return None;
    }
    let message = format!("DIFS stays at {difs} µs, and does not follow `{}`", setting.param);
    let help = format!("add `difs_us: {usual_difs}` for SIFS plus two slots, or `difs_us: {difs}` to keep it");
    Some(Problem::new(setting.place, message).help(help))
}

fn fast_acks(scenario: &Scenario, settings: &[&Setting]) -> Option<Problem> {
    let too_slow =
        (0..scenario.stations()).map(|station| scenario.link(station)).filter(|link| link.rate.0 < link.basic_rate.0);
    let slowest = too_slow.min_by(|a, b| a.rate.0.total_cmp(&b.rate.0))?;
    let (basic, data) = (slowest.basic_rate.0, slowest.rate.0);
    let place = last_of(&[Param::DataRate, Param::BasicRate], settings)?.place;
    let message = format!("ACKs go at {basic} Mb/s, faster than the data at {data} Mb/s");
    Some(Problem::new(place, message).help(format!("802.11 never does that; set `basic_rate_mbps` to {data} or less")))
}

fn long_frames(scenario: &Scenario, settings: &[&Setting]) -> Option<Problem> {
    if !scenario.has_sizes() {
        return long_frame(scenario, scenario.slowest_link(), longest_share(scenario), Param::Payload, settings);
    }
    for direction in Direction::BOTH {
        let flows = scenario.offered(direction);
        for station in (0..scenario.stations()).filter(|&station| !flows.at(station).is_silent()) {
            let size = if flows.bytes.at(station).is_some() { FlowParams::of(direction).bytes } else { Param::Payload };
            if let Some(problem) = long_frame(scenario, scenario.link(station), flows.share(station), size, settings) {
                return Some(problem);
            }
        }
    }
    None
}

/// `size` is the parameter that gives its `share`.
fn long_frame(scenario: &Scenario, link: Airtimes, share: f64, size: Param, settings: &[&Setting]) -> Option<Problem> {
    let phy = scenario.phy;
    let bytes = (scenario.data_bits(share) / 8.0).ceil();
    let microseconds = (link.data_frame(share).0 - scenario.propagation.0).ceil();
    let message = if let Some(limit) = phy.largest_frame().filter(|limit| bytes > f64::from(limit.0)) {
        format!("a frame has {bytes} bytes, and {phy} allows {}", limit.0)
    } else {
        let limit = phy.longest_frame().filter(|limit| microseconds > limit.0)?;
        format!("a frame lasts {microseconds} µs, and {phy} allows {}", limit.0)
    };
    let causes = [&[size][..], &[Param::DataRate, Param::Mcs, Param::Channel, Param::Streams, Param::Phy]];
    let place = causes.iter().find_map(|params| last_of(params, settings))?.place;
    let help = format!("no real radio can send it; lower `{size}`, and use `ampdu_frames` to send several at once");
    Some(Problem::new(place, message).help(help))
}

/// The longest payload that is ever sent, as a share of the AP's.
fn longest_share(scenario: &Scenario) -> f64 {
    if scenario.active_stations(Direction::Downlink) > 0 {
        return 1.0;
    }
    scenario.rhos().iter().map(|&rho| Load::new(rho, scenario.aggregation).share()).fold(0.0, f64::max)
}

fn long_bursts(scenario: &Scenario, settings: &[&Setting]) -> Option<Problem> {
    let burst = |direction| scenario.offered(direction).largest_burst();
    let direction = Direction::BOTH.into_iter().find(|&direction| burst(direction) > scenario.queue_frames)?;
    let place = last_of(&[FlowParams::of(direction).burst_frames], settings)?.place;
    let message = format!("a burst has {} frames, and a queue holds {}", burst(direction), scenario.queue_frames);
    Some(Problem::new(place, message).help("the rest of every burst is lost; raise `queue_frames`"))
}
