//! Half duplex, where all nodes are alike (docs/cascade.md, equations 5 and 6).

use super::backoff::{Surroundings, dot, follow};
use super::rates::{Rates, Sends, first_clear_round};
use super::solver::{Activities, solve};
use crate::backend::analytic::terms::silence;
use crate::wlan::Scenario;

pub fn rates(scenario: &Scenario) -> Rates {
    let solution = solve(scenario, |presence, last| {
        let node = follow(scenario, &surroundings(scenario, presence), &last.station.at_last_stage);
        Activities { ap: node.clone(), station: node }
    });
    let node = &solution.activities.station;
    let hit = surroundings(scenario, &node.presence).hit;
    // A winner that draws 0 wins again.
    let wins = dot(&node.presence, &first_clear_round(&hit)) / (1.0 - 1.0 / f64::from(scenario.backoff().cw_min));
    let sends = Sends { wins, collided: dot(&node.presence, &hit), replies: 0.0, drops: node.drops };
    Rates {
        ap: sends,
        station: sends,
        exchanges: f64::from(scenario.nodes) * wins,
        collisions: longest_in_collision(scenario, &node.presence),
        solution: Some(solution),
    }
}

fn surroundings(scenario: &Scenario, presence: &[f64]) -> Surroundings {
    let hit = presence.iter().map(|&chance| 1.0 - silence(chance, scenario.nodes - 1)).collect();
    Surroundings { hit, beta: 0.0, reset_after_collision: 0.0 }
}

/// With nodes sorted by frame length, the collisions whose longest frame is node k's.
fn longest_in_collision(scenario: &Scenario, presence: &[f64]) -> Vec<f64> {
    let mut collisions = vec![0.0; scenario.nodes as usize];
    for &chance in presence {
        let others_silent = silence(chance, scenario.nodes - 1);
        let mut longer_ones_silent = 1.0;
        for rate in &mut collisions {
            *rate += chance * f64::max(longer_ones_silent - others_silent, 0.0);
            longer_ones_silent *= 1.0 - chance;
        }
    }
    collisions
}
