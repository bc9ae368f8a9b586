//! Stations that cannot reach their AP deliver next to nothing, and pull every mean down.

use super::suspect::{Suspect, rounded};
use crate::backend::Placement;
use crate::plan::Caveat;
use crate::spec::CaveatKind;
use crate::wlan::{Dbm, Direction, Duplex, LOCK_SINR, Metric, Modulation, RateRule, Scenario, Subject};
use std::collections::BTreeSet;

/// It helps against every obstacle.
const MORE_SIGNAL: &str = "move them nearer or raise `tx_power_dbm`";

/// What keeps a link from working, with no interference at all.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Obstacle {
    Noise,
    Floor,
    Sensing,
    DataRate,
    Margin,
    AckRate,
}

impl Obstacle {
    fn cause(self) -> &'static str {
        match self {
            Self::Noise => "too near the noise to be locked on at any rate",
            Self::Floor => "below `interference_floor_dbm`",
            Self::Sensing => "below `sense_threshold_dbm`",
            Self::DataRate => "too weak for the data rate",
            Self::Margin => "too weak for the rate that a negative `link_margin_db` allows",
            Self::AckRate => "too weak for the rate of the ACKs",
        }
    }

    /// Other than more signal.
    fn remedy(self) -> Option<&'static str> {
        match self {
            Self::Noise => None,
            Self::Floor => Some("lower `interference_floor_dbm`"),
            Self::Sensing => Some("lower `sense_threshold_dbm`"),
            Self::DataRate => Some("lower the data rate (or use `best` or `adaptive`)"),
            Self::Margin => Some("raise `link_margin_db`"),
            Self::AckRate => Some("lower `basic_rate_mbps`"),
        }
    }
}

pub fn unreachable(suspect: Suspect) -> Option<Caveat> {
    let count = suspect.mean(Metric::Unreachable).filter(|&count| count > 0.0)?;
    let stations = suspect.scenario().stations();
    let affected =
        Metric::all_about(|subject| !matches!(subject, Subject::Settling | Subject::Offer | Subject::Placement));
    let obstacles = obstacles_in_any_run(suspect);
    let mut finding =
        format!("has {} of its {stations} stations out of their AP's reach, in the mean over runs", rounded(count));
    if !obstacles.is_empty() {
        let causes: Vec<&str> = obstacles.iter().map(|obstacle| obstacle.cause()).collect();
        finding += &format!(": signals arrive {}", causes.join(", and "));
    }
    Some(Caveat {
        metrics: suspect.present(affected),
        finding,
        advice: Some(advice(&obstacles)),
        severity: count / stations as f64,
        ..suspect.caveat(CaveatKind::Unreachable)
    })
}

fn advice(obstacles: &BTreeSet<Obstacle>) -> String {
    let remedies: Vec<&str> = obstacles.iter().filter_map(|obstacle| obstacle.remedy()).collect();
    match (remedies.join(" and "), obstacles.contains(&Obstacle::Noise)) {
        (remedy, _) if remedy.is_empty() => MORE_SIGNAL.to_owned(),
        (remedy, true) => format!("{MORE_SIGNAL}; for some of them it is enough to {remedy}"),
        (remedy, false) => format!("{remedy}, or else {MORE_SIGNAL}"),
    }
}

fn obstacles_in_any_run(suspect: Suspect) -> BTreeSet<Obstacle> {
    let mut obstacles = BTreeSet::new();
    for_each_link(suspect, |link| obstacles.extend(link.obstacles()));
    obstacles
}

/// The least that any link of any run has above the thresholds of its rates, beside noise and a node's own signal.
pub fn least_spare_db(suspect: Suspect) -> f64 {
    let mut least = f64::INFINITY;
    for_each_link(suspect, |link| least = least.min(link.spare_db()));
    least
}

fn for_each_link(suspect: Suspect, mut visit: impl FnMut(Link)) {
    let (scenario, seed) = (suspect.scenario(), suspect.results.spec.seed_of(&suspect.point().experiment));
    let modulations = scenario.modulations();
    let placements = if scenario.has_random_placement() { suspect.runs().len() as u32 } else { 1 };
    for placement in (0..placements).filter_map(|run| Placement::new(scenario, seed?, run)) {
        for (cell, stations) in scenario.stations_by_cell().enumerate() {
            let ap = scenario.node_of_ap(cell);
            for station in stations {
                visit(Link { scenario, placement: &placement, modulations: &modulations, station, ap });
            }
        }
    }
}

/// Between a station and its AP, in one run.
struct Link<'a> {
    scenario: &'a Scenario,
    placement: &'a Placement<'a>,
    modulations: &'a [Modulation],
    /// From 0.
    station: usize,
    /// Its number among the nodes.
    ap: usize,
}

impl Link<'_> {
    /// All of them must go before it works. Beside noise, no other matters.
    fn obstacles(&self) -> Vec<Obstacle> {
        let scenario = self.scenario;
        let has_traffic = |direction: Direction| !scenario.offered(direction).at(self.station).is_silent();
        if !Direction::BOTH.into_iter().any(has_traffic) {
            return Vec::new();
        }
        if self.least_snr_db() < LOCK_SINR.0 {
            return vec![Obstacle::Noise];
        }
        let mut obstacles = Vec::new();
        // Data goes one way and its ACK the other, so both ends must lock.
        for direction in Direction::BOTH {
            let (power, [_, listener]) = (self.power(direction), self.ends(direction));
            obstacles.extend((power < scenario.interference_floor).then_some(Obstacle::Floor));
            obstacles
                .extend((power < self.placement.sites[listener].radio.sense_threshold).then_some(Obstacle::Sensing));
        }
        let best = self.best_modulation();
        let [data, ack] = self.data_and_ack();
        for [there, back] in [[Direction::Uplink, Direction::Downlink], [Direction::Downlink, Direction::Uplink]] {
            for (direction, modulation, obstacle) in [(there, data, Obstacle::DataRate), (back, ack, Obstacle::AckRate)]
            {
                if has_traffic(there) && modulation.is_some_and(|needed| self.snr_db(direction) < needed.threshold.0) {
                    obstacles.push(if best.is_some() { Obstacle::Margin } else { obstacle });
                }
            }
        }
        obstacles
    }

    fn spare_db(&self) -> f64 {
        let thresholds = self.data_and_ack().map(|needed| needed.map_or(f64::INFINITY, |needed| needed.threshold.0));
        let sinr_db = |direction| {
            let [_, listener] = self.ends(direction);
            let leak = self.placement.sites[listener].radio.leak.filter(|_| self.scenario.duplex == Duplex::Full);
            let floor = self.scenario.noise().milliwatts() + leak.map_or(0.0, Dbm::milliwatts);
            self.power(direction).0 - 10.0 * libm::log10(floor)
        };
        sinr_db(Direction::Uplink).min(sinr_db(Direction::Downlink)) - thresholds[0].max(thresholds[1])
    }

    /// `None` for a rate whose threshold we do not know.
    fn data_and_ack(&self) -> [Option<Modulation>; 2] {
        let best = self.best_modulation().map(|modulation| self.scenario.link_with(modulation));
        let rates = best.unwrap_or_else(|| self.scenario.link(self.station));
        [
            Modulation::with_rate(self.modulations, rates.rate),
            Modulation::with_rate(&Modulation::of_802_11a(), rates.basic_rate),
        ]
    }

    /// `None` if its rate is fixed.
    fn best_modulation(&self) -> Option<Modulation> {
        let usable_db = self.least_snr_db() - self.scenario.link_margin.0;
        let fastest = self.modulations.iter().rfind(|modulation| modulation.threshold.0 <= usable_db);
        let slowest = self.modulations.first();
        match self.scenario.data_rate.at(self.station).rule()? {
            RateRule::Best => fastest.or(slowest).copied(),
            _ => slowest.copied(),
        }
    }

    /// The sender and the listener.
    fn ends(&self, direction: Direction) -> [usize; 2] {
        if direction == Direction::Uplink { [self.station + 1, self.ap] } else { [self.ap, self.station + 1] }
    }

    fn power(&self, direction: Direction) -> Dbm {
        let [sender, listener] = self.ends(direction);
        self.placement.power(sender, listener)
    }

    fn snr_db(&self, direction: Direction) -> f64 {
        self.power(direction).0 - self.scenario.noise().0
    }

    fn least_snr_db(&self) -> f64 {
        self.snr_db(Direction::Uplink).min(self.snr_db(Direction::Downlink))
    }
}
