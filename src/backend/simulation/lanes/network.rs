//! One channel event in 16 runs at once.
//!
//! A condition is a vector with all bits set in the lanes where it holds, so `&` selects
//! and subtracting it counts.

use super::dealer::Dealer;
use super::ledger::{BlockCounts, StationCounts};
use super::shape::{LANES, busy_slots};
use crate::backend::random::{Purpose, Stream};
use crate::backend::shared::run::Run;
use crate::backend::simulation::airtime::Airtime;
use crate::backend::simulation::draws::{STATION_WORDS, biased_words};
use crate::wlan::RetryLimit;
use fearless_simd::{prelude::*, u16x16, u32x8};
use std::mem::replace;

type Lanes<S> = u16x16<S>;

#[derive(Clone, Copy)]
struct Backoff<S: Simd> {
    counter: Lanes<S>,
    /// 2^stage × cw_min − 1, not capped by `cw_max`.
    stage_mask: Lanes<S>,
}

struct Station<S: Simd> {
    backoff: Backoff<S>,
    node: Lanes<S>,
    /// From 1, by frame length. In full duplex lengths do not matter, and this is `node`.
    rank: Lanes<S>,
    uplinks: Lanes<S>,
    downlinks: Lanes<S>,
    longest_in_collision: Lanes<S>,
}

#[derive(Clone, Copy)]
struct Windows<S: Simd> {
    first: Lanes<S>,
    cap: Lanes<S>,
    /// The `stage_mask` at which a failure drops the frame.
    last: Lanes<S>,
}

pub struct Network<S: Simd, const FULL: bool> {
    simd: S,
    ap: Backoff<S>,
    stations: Vec<Station<S>>,
    windows: Windows<S>,
    busy_slots: u16,
    dealer: Dealer<S>,
    spares: [Stream; LANES],
}

#[inline(always)]
fn equal<S: Simd>(a: Lanes<S>, b: Lanes<S>) -> Lanes<S> {
    a.simd_eq(b).to_vector().bitcast()
}

#[inline(always)]
fn select<S: Simd>(condition: Lanes<S>, yes: Lanes<S>, no: Lanes<S>) -> Lanes<S> {
    fearless_simd::mask16x16::from_vector(condition.bitcast()).select(yes, no)
}

impl<S: Simd> Backoff<S> {
    /// Counts down, or where `redraws` holds enters the next stage. Returns where the
    /// node was at its last stage when it redrew.
    #[inline(always)]
    fn update(
        &mut self,
        idle: Lanes<S>,
        redraws: Lanes<S>,
        success: Lanes<S>,
        word: Lanes<S>,
        windows: Windows<S>,
    ) -> Lanes<S> {
        let at_last_stage = equal(self.stage_mask, windows.last);
        // The first mask's bits are in every later one, and a doubled mask lacks only bit 0.
        let next = ((self.stage_mask + self.stage_mask) & !(at_last_stage | success)) | windows.first;
        self.stage_mask = select(redraws, next, self.stage_mask);
        self.counter = select(redraws, word & next & windows.cap, self.counter - idle);
        at_last_stage & redraws
    }
}

impl<S: Simd, const FULL: bool> Network<S, FULL> {
    #[inline(always)]
    pub fn new(simd: S, runs: &[&Run; LANES]) -> Self {
        let scenario = runs[0].scenario;
        let all = |value: u32| Lanes::splat(simd, value as u16);
        let last = match scenario.backoff().retry_limit {
            RetryLimit::Limited(limit) => (scenario.backoff().cw_min << limit) - 1,
            RetryLimit::Unlimited => 0,
        };
        let windows = Windows {
            first: all(scenario.backoff().cw_min - 1),
            cap: all(scenario.backoff().cw_max - 1),
            last: all(last),
        };
        let mut spares = runs.map(|run| Stream::new(run.seed, run.number, Purpose::Spare));
        let mut first_backoff = || Backoff {
            counter: Lanes::from_fn(simd, |lane| spares[lane].below(scenario.backoff().cw_min) as u16),
            stage_mask: windows.first,
        };
        let ap = first_backoff();
        let mut stations = Vec::new();
        for node in 1..scenario.nodes {
            stations.push(Station {
                backoff: first_backoff(),
                node: all(node),
                rank: all(node),
                uplinks: all(0),
                downlinks: all(0),
                longest_in_collision: all(0),
            });
        }
        let mut by_length: Vec<usize> = (0..stations.len()).collect();
        for (lane, run) in runs.iter().enumerate() {
            let airtime = Airtime::new(run);
            by_length.sort_by_key(|&station| airtime.collision[station + 1]);
            for (rank, &station) in by_length.iter().enumerate() {
                stations[station].rank[lane] = rank as u16 + 1;
            }
        }
        let busy_slots = busy_slots(scenario) as u16;
        Self { simd, ap, stations, windows, busy_slots, dealer: Dealer::new(simd, runs), spares }
    }

    /// Plays events until some lane may have used its budget of slots.
    #[inline(always)]
    pub fn play_block(&mut self, budgets: [u16; LANES]) -> BlockCounts {
        let (simd, windows) = (self.simd, self.windows);
        let (mut ap, mut dealer) = (self.ap, self.dealer);
        let (zero, one) = (Lanes::splat(simd, 0), Lanes::splat(simd, 1));
        let stations = self.stations.len() as u32;
        let biased_below = Lanes::splat(simd, biased_words(stations) as u16);
        // No count may overflow its lane.
        let most_events = u32::from(u16::MAX) / (stations + 1);

        let mut budget = Lanes::load_array(simd, budgets);
        let mut events = 0;
        let [mut idle_slots, mut ap_attempts, mut station_attempts, mut ap_wins, mut station_wins, mut drops] =
            [zero; 6];
        let mut idle = ap.counter;
        for station in &self.stations {
            idle = idle.min(station.backoff.counter);
        }
        loop {
            let (addressee_word, ap_word) = dealer.words();
            let ((mut word, mut second), (mut third, mut fourth)) = (dealer.words(), dealer.words());

            let ap_sent = equal(ap.counter, idle);
            let (mut senders, mut top_rank) = (zero, zero);
            for station in &self.stations {
                let sent = equal(station.backoff.counter, idle);
                senders -= sent;
                top_rank = top_rank.max(station.rank & sent);
            }

            let (remainder, choice) = Dealer::multiply(addressee_word, u32x8::splat(simd, stations));
            let mut addressee = choice + one;
            let biased = (biased_below.saturating_sub(remainder) & ap_sent).simd_gt(zero);
            if biased.any_true() {
                addressee = Lanes::load_array(
                    simd,
                    redraw_addressees(addressee.to_array(), biased.to_bitmask(), stations, &mut self.spares),
                );
            }

            let ap_may_join = if FULL { equal(top_rank, addressee) } else { zero };
            let station_won = equal(senders, one) & (!ap_sent | ap_may_join);
            let success = station_won | equal(senders, zero);
            let ap_won = ap_sent & success;
            let served = select(ap_sent, addressee, top_rank) & success;

            let crowded = senders.simd_gt(Lanes::splat(simd, STATION_WORDS as u16));
            let latecomers = if crowded.any_true() { self.latecomers(idle, crowded.to_bitmask()) } else { Vec::new() };

            let ap_redraws = if FULL { ap_sent | success } else { ap_sent };
            let mut dropped = ap.update(idle, ap_redraws, success, ap_word, windows);
            let mut next_idle = ap.counter;
            for station in &mut self.stations {
                let sent = equal(station.backoff.counter, idle);
                let is_served = equal(station.node, if FULL { served } else { served & ap_sent });
                station.downlinks -= is_served;
                if !FULL {
                    station.uplinks -= sent & success;
                    station.longest_in_collision -= equal(station.rank, top_rank & !(ap_sent | success));
                }
                let redraws = if FULL { sent | is_served } else { sent };
                dropped += station.backoff.update(idle, redraws, success, word, windows);
                next_idle = next_idle.min(station.backoff.counter);
                word = select(redraws, second, word);
                second = select(redraws, third, second);
                third = select(redraws, fourth, third);
                // Later senders get the largest counter for now, which leaves `next_idle` valid.
                fourth |= redraws;
            }
            for (lane, station) in latecomers {
                let backoff = &mut self.stations[station].backoff;
                let window = u32::from(backoff.counter[lane]) + 1;
                backoff.counter[lane] = self.spares[lane].below(window) as u16;
                next_idle = next_idle.min(backoff.counter);
            }

            events += 1;
            idle_slots += idle;
            ap_attempts -= ap_sent;
            station_attempts += senders;
            ap_wins -= ap_won;
            station_wins -= station_won;
            drops -= dropped & !success;
            budget = budget.saturating_sub(idle + self.busy_slots);
            idle = next_idle;
            if events == most_events || budget.simd_eq(zero).any_true() {
                break;
            }
        }
        (self.ap, self.dealer) = (ap, dealer);
        BlockCounts {
            events,
            idle_slots: idle_slots.to_array(),
            ap_attempts: ap_attempts.to_array(),
            station_attempts: station_attempts.to_array(),
            ap_wins: ap_wins.to_array(),
            station_wins: station_wins.to_array(),
            drops: drops.to_array(),
        }
    }

    /// The (lane, station) of each sender that finds the dealt words used up.
    #[inline(always)]
    fn latecomers(&self, idle: Lanes<S>, mut crowded_lanes: u64) -> Vec<(usize, usize)> {
        let mut latecomers = Vec::new();
        while crowded_lanes != 0 {
            let lane = crowded_lanes.trailing_zeros() as usize;
            crowded_lanes &= crowded_lanes - 1;
            let idle = idle[lane];
            let senders = self.stations.iter().enumerate().filter(|(_, station)| station.backoff.counter[lane] == idle);
            latecomers.extend(senders.skip(STATION_WORDS).map(|(station, _)| (lane, station)));
        }
        latecomers
    }

    /// The sum of all nodes' `Scenario::doublings` in one lane.
    pub fn doublings(&self, lane: usize) -> i64 {
        let backoffs = self.stations.iter().map(|station| &station.backoff).chain([&self.ap]);
        backoffs.map(|backoff| i64::from((backoff.stage_mask[lane] & self.windows.cap[lane]).count_ones())).sum()
    }

    /// Takes each station's counts since the last call.
    #[inline(always)]
    pub fn station_counts(&mut self) -> impl Iterator<Item = StationCounts> {
        let zero = Lanes::splat(self.simd, 0);
        self.stations.iter_mut().map(move |station| {
            let downlinks = replace(&mut station.downlinks, zero).to_array();
            StationCounts {
                downlinks,
                uplinks: if FULL { downlinks } else { replace(&mut station.uplinks, zero).to_array() },
                longest_in_collision: replace(&mut station.longest_in_collision, zero).to_array(),
            }
        })
    }
}

#[cold]
fn redraw_addressees(mut nodes: [u16; LANES], lanes: u64, stations: u32, spares: &mut [Stream; LANES]) -> [u16; LANES] {
    for lane in (0..LANES).filter(|lane| lanes >> lane & 1 == 1) {
        nodes[lane] = 1 + spares[lane].below(stations) as u16;
    }
    nodes
}
