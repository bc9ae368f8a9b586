//! One node's way through its backoff stages, counted per idle slot (docs/cascade.md, equations 1 to 4).

use crate::backend::analytic::chain::mean_wait;
use crate::wlan::{RetryLimit, Scenario};

/// A number for each round of a cascade.
pub type Rounds = Vec<f64>;

/// What a node sees of the others.
pub struct Surroundings {
    /// h_r: the chance that the others would spoil its attempts in all of the rounds 0 to r.
    pub hit: Rounds,
    /// β: the chance per idle slot that a reply sends it back to stage 0 while it waits.
    pub beta: f64,
    /// The chance that a reply does so in the very cascade in whose round 0 it collided.
    pub reset_after_collision: f64,
}

#[derive(Clone)]
pub struct Activity {
    /// q_r: the chance that it sends in round r, if the rounds before collide.
    pub presence: Rounds,
    /// The part of `presence` at the retry limit, per wait at stage 0.
    pub at_last_stage: Rounds,
    pub drops: f64,
}

/// One wait on a counter above 0.
#[derive(Clone, Copy)]
struct Wait {
    window: f64,
    /// The chance that the counter runs out before a reply comes.
    fires: f64,
    idle_slots: f64,
}

impl Wait {
    fn new(window: f64, beta: f64) -> Self {
        let before_last_slot = mean_wait(window - 1.0, beta);
        let fires = 1.0 - beta * before_last_slot;
        Self { window, fires, idle_slots: before_last_slot + fires }
    }
}

impl Surroundings {
    /// Of nodes that are `present` in each round, how many end the cascade with a collision not made good by a reply.
    fn collided(&self, present: &[f64]) -> f64 {
        dot(present, &self.hit) - self.reset_after_collision * present[0] * self.hit[0]
    }
}

pub fn dot(first: &[f64], second: &[f64]) -> f64 {
    first.iter().zip(second).map(|(a, b)| a * b).sum()
}

/// Follows one wait at stage 0 through all stages. A node that drops its frame can draw 0 and stay in
/// the cascade, so this takes an earlier guess of `at_last_stage`, and gives a better one.
pub fn follow(scenario: &Scenario, surroundings: &Surroundings, at_last_stage: &[f64]) -> Activity {
    let is_limited = scenario.backoff().retry_limit != RetryLimit::Unlimited;
    let mut present = if is_limited { at_last_stage.to_vec() } else { vec![0.0; at_last_stage.len()] };
    let (mut presence, mut idle_slots) = (vec![0.0; present.len()], 0.0);
    let mut wait = Wait::new(scenario.backoff().cw_min.into(), surroundings.beta);
    for stage in 0..=scenario.last_stage() {
        let window = f64::from(scenario.window(stage));
        if window != wait.window {
            wait = Wait::new(window, surroundings.beta);
        }
        let waits = if stage == 0 { 1.0 } else { surroundings.collided(&present) * (1.0 - 1.0 / window) };
        enter_stage(&mut present, waits * wait.fires, window);
        add(&mut presence, &present);
        idle_slots += waits * wait.idle_slots;
    }
    if !is_limited {
        let (waits, repeated) = repeat_last_stage(&present, wait, surroundings);
        add(&mut presence, &repeated);
        idle_slots += waits * wait.idle_slots;
        present.fill(0.0);
    }
    presence.iter_mut().for_each(|chance| *chance /= idle_slots);
    Activity { presence, drops: dot(&present, &surroundings.hit) / idle_slots, at_last_stage: present }
}

/// Round 0 has the nodes whose counter ran out, and each later round those of the stage before that drew 0.
fn enter_stage(present: &mut [f64], fired: f64, window: f64) {
    let draws_zero = 1.0 / window;
    for round in (1..present.len()).rev() {
        present[round] = present[round - 1] * draws_zero;
    }
    present[0] = fired;
}

fn add(sums: &mut [f64], terms: &[f64]) {
    sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += term);
}

/// The waits and presence of all further stages together, which are alike and feed themselves.
fn repeat_last_stage(before: &[f64], wait: Wait, surroundings: &Surroundings) -> (f64, Rounds) {
    let draws_zero = 1.0 / wait.window;
    // Their presence is `carried` + waits × `per_wait`.
    let (mut carried, mut per_wait) = (vec![0.0; before.len()], vec![wait.fires; before.len()]);
    for round in 1..before.len() {
        carried[round] = (before[round - 1] + carried[round - 1]) * draws_zero;
        per_wait[round] = per_wait[round - 1] * draws_zero;
    }
    let entering = (surroundings.collided(before) + surroundings.collided(&carried)) * (1.0 - draws_zero);
    let leaves = 1.0 - surroundings.collided(&per_wait) * (1.0 - draws_zero);
    let waits = entering / leaves.max(f64::EPSILON);
    (waits, carried.iter().zip(per_wait).map(|(carried, per_wait)| carried + waits * per_wait).collect())
}
