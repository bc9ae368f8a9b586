//! Full duplex, where the AP is one end of every success (docs/cascade.md, equations 7 to 12).

use super::backoff::{Rounds, Surroundings, dot, follow};
use super::rates::{Rates, Sends, first_clear_round};
use super::restart;
use super::solver::{Activities, solve};
use crate::backend::analytic::terms::silence;
use crate::wlan::{RetryLimit, Scenario};

/// What the stations do in each round, if the rounds before collide.
struct Stations<'a> {
    count: f64,
    presence: &'a [f64],
    /// The chance that all but a given one are silent.
    others_silent: Rounds,
    /// The chance that exactly one sends.
    one_sends: Rounds,
}

/// The ends of cascades, per idle slot.
struct Outcome {
    /// First successes in which the AP sent by its own counter, a station did, and both did.
    ap_wins: f64,
    station_wins: f64,
    joint_wins: f64,
    /// All successes, those of ends that drew 0 after a success included.
    exchanges: f64,
}

pub fn rates(scenario: &Scenario) -> Rates {
    if scenario.nodes == 2 {
        return pair(scenario);
    }
    let solution = solve(scenario, |presence, last| {
        let stations = Stations::new(scenario, presence);
        let ap = follow(scenario, &stations.around_ap(), &last.ap.at_last_stage);
        let station = follow(scenario, &stations.around_station(scenario, &ap.presence), &last.station.at_last_stage);
        Activities { ap, station }
    });
    let Activities { ap, station } = &solution.activities;
    let stations = Stations::new(scenario, &station.presence);
    let outcome = stations.outcome(scenario, &ap.presence);

    // After a success either end may draw 0. If both do, they collide unless the AP picks the same station.
    let zero = 1.0 / f64::from(scenario.backoff().cw_min);
    let clashes = outcome.exchanges * zero * zero * (1.0 - 1.0 / stations.count);
    let wins_again = outcome.exchanges * zero - clashes;
    let clash_drops = if scenario.backoff().retry_limit == RetryLimit::Limited(0) { clashes } else { 0.0 };
    let of_one_side = |first_wins: f64, collided: f64, drops: f64| Sends {
        wins: first_wins + wins_again,
        collided: collided + clashes,
        replies: outcome.exchanges - first_wins - wins_again,
        drops: drops + clash_drops,
    };
    let ap_sends = of_one_side(outcome.ap_wins, dot(&ap.presence, &stations.around_ap().hit), ap.drops);
    let stations_collided = stations.count * dot(&station.presence, &stations.hit_on_station(&ap.presence));
    let station_sends = of_one_side(outcome.station_wins, stations_collided, stations.count * station.drops);

    let per_slot = 1.0 / restart::idle_time_factor(stations.count);
    Rates {
        ap: ap_sends.scaled(per_slot),
        station: station_sends.scaled(per_slot / stations.count),
        exchanges: outcome.exchanges * per_slot,
        collisions: vec![(stations.collisions(&ap.presence) + clashes) * per_slot],
        solution: Some(solution),
    }
}

/// Two nodes never collide and always restart together, so they wait for the smaller of two draws.
fn pair(scenario: &Scenario) -> Rates {
    let window = f64::from(scenario.backoff().cw_min);
    let exchanges = 6.0 * window / ((window - 1.0) * (2.0 * window - 1.0));
    let wins = exchanges * (window + 1.0) / (2.0 * window);
    let sends = Sends { wins, collided: 0.0, replies: exchanges - wins, drops: 0.0 };
    Rates { ap: sends, station: sends, exchanges, collisions: Vec::new(), solution: None }
}

impl<'a> Stations<'a> {
    fn new(scenario: &Scenario, presence: &'a [f64]) -> Self {
        let count = scenario.stations() as f64;
        let others_silent: Rounds = presence.iter().map(|&chance| silence(chance, scenario.nodes - 2)).collect();
        let one_sends = presence.iter().zip(&others_silent).map(|(chance, silent)| count * chance * silent).collect();
        Self { count, presence, others_silent, one_sends }
    }

    fn rounds(&self, chance: impl Fn(usize) -> f64) -> Rounds {
        (0..self.presence.len()).map(|round| chance(round).max(0.0)).collect()
    }

    fn any_sends(&self, round: usize) -> f64 {
        1.0 - (1.0 - self.presence[round]) * self.others_silent[round]
    }

    /// The chance that the AP is silent, or addresses a given station.
    fn ap_leaves_alone(&self, ap: &[f64], round: usize) -> f64 {
        1.0 - ap[round] * (1.0 - 1.0 / self.count)
    }

    fn hit_on_ap(&self) -> Rounds {
        self.rounds(|round| self.any_sends(round) - self.one_sends[round] / self.count)
    }

    fn hit_on_station(&self, ap: &[f64]) -> Rounds {
        self.rounds(|round| 1.0 - self.others_silent[round] * self.ap_leaves_alone(ap, round))
    }

    fn collisions(&self, ap: &[f64]) -> f64 {
        self.rounds(|round| self.any_sends(round) - self.one_sends[round] * self.ap_leaves_alone(ap, round))
            .iter()
            .sum()
    }

    fn around_ap(&self) -> Surroundings {
        let hit = self.hit_on_ap();
        let hit_by_stations = self.rounds(|round| 1.0 - self.others_silent[round]);
        let beta = self.count * dot(self.presence, &first_clear_round(&hit_by_stations));
        Surroundings { beta: beta.min(1.0), reset_after_collision: (self.one_sends[1] / hit[0]).min(1.0), hit }
    }

    fn around_station(&self, scenario: &Scenario, ap: &[f64]) -> Surroundings {
        let Outcome { ap_wins, joint_wins, exchanges, .. } = self.outcome(scenario, ap);
        let zero = 1.0 / f64::from(scenario.backoff().cw_min);
        let replies = ap_wins - joint_wins + exchanges * zero * (1.0 - zero) * (1.0 - 1.0 / self.count);
        let waiting = (self.count * (1.0 - self.presence[0])).max(f64::MIN_POSITIVE);
        Surroundings {
            hit: self.hit_on_station(ap),
            beta: (replies / waiting).clamp(0.0, 1.0),
            reset_after_collision: 0.0,
        }
    }

    fn outcome(&self, scenario: &Scenario, ap: &[f64]) -> Outcome {
        let ap_wins = dot(ap, &first_clear_round(&self.hit_on_ap()));
        let station_wins = self.count * dot(self.presence, &first_clear_round(&self.hit_on_station(ap)));
        let joint_wins = (dot(ap, &self.one_sends) / self.count).min(ap_wins).min(station_wins);
        let zero = 1.0 / f64::from(scenario.backoff().cw_min);
        let succeeds_again = 2.0 * zero * (1.0 - zero) + zero * zero / self.count;
        let exchanges = (ap_wins + station_wins - joint_wins) / (1.0 - succeeds_again);
        Outcome { ap_wins, station_wins, joint_wins, exchanges }
    }
}
