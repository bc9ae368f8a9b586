//! Adds the lanes' 16-bit counts up, keeps their exact time, and ends their phases.

use super::shape::{LANES, busy_slots};
use crate::backend::shared::run::{AP, Run};
use crate::backend::shared::tally::{Link, Sends, Tally};
use crate::backend::simulation::airtime::Airtime;
use crate::wlan::{Duplex, Load, Picoseconds};

type Counts = [u16; LANES];
type Totals = [u64; LANES];

/// Idle slots in a block stay below this plus one window, which fits a lane.
const LARGEST_BUDGET: u64 = 32_767;

pub struct BlockCounts {
    pub events: u32,
    pub idle_slots: Counts,
    pub ap_attempts: Counts,
    pub station_attempts: Counts,
    /// Attempts that did not collide.
    pub ap_wins: Counts,
    pub station_wins: Counts,
    pub drops: Counts,
}

pub struct StationCounts {
    pub downlinks: Counts,
    pub uplinks: Counts,
    pub longest_in_collision: Counts,
}

#[derive(Clone, Default)]
struct StationTotals {
    downlinks: Totals,
    uplinks: Totals,
    longest_in_collision: Totals,
}

enum Phase {
    WarmingUp,
    Measuring { doublings_before: i64 },
    Done(Tally),
}

pub struct Ledger<'a> {
    runs: &'a [&'a Run<'a>; LANES],
    airtimes: [Airtime; LANES],
    phases: [Phase; LANES],
    /// Slots that each lane can surely play before its phase ends.
    budgets: [u64; LANES],
    busy_slots: u64,
    events: Totals,
    idle_slots: Totals,
    ap_attempts: Totals,
    station_attempts: Totals,
    ap_wins: Totals,
    station_wins: Totals,
    drops: Totals,
    stations: Vec<StationTotals>,
}

#[inline(always)]
fn add(totals: &mut Totals, counts: &Counts) {
    for (total, count) in totals.iter_mut().zip(counts) {
        *total += u64::from(*count);
    }
}

impl<'a> Ledger<'a> {
    pub fn new(runs: &'a [&'a Run<'a>; LANES]) -> Self {
        Self {
            runs,
            airtimes: runs.map(Airtime::new),
            phases: [const { Phase::WarmingUp }; LANES],
            budgets: [0; LANES],
            busy_slots: busy_slots(runs[0].scenario),
            events: [0; LANES],
            idle_slots: [0; LANES],
            ap_attempts: [0; LANES],
            station_attempts: [0; LANES],
            ap_wins: [0; LANES],
            station_wins: [0; LANES],
            drops: [0; LANES],
            stations: vec![StationTotals::default(); runs[0].loads.len()],
        }
    }

    /// The next block's budgets, or `None` when every run is done.
    #[inline(always)]
    pub fn budgets(&self) -> Option<Counts> {
        let playing = self.phases.iter().any(|phase| !matches!(phase, Phase::Done(_)));
        playing.then(|| self.budgets.map(|budget| budget.min(LARGEST_BUDGET) as u16))
    }

    #[inline(always)]
    pub fn add_block(&mut self, block: &BlockCounts) {
        for lane in 0..LANES {
            self.events[lane] += u64::from(block.events);
            let spent = u64::from(block.idle_slots[lane]) + u64::from(block.events) * self.busy_slots;
            self.budgets[lane] = self.budgets[lane].saturating_sub(spent);
        }
        add(&mut self.idle_slots, &block.idle_slots);
        add(&mut self.ap_attempts, &block.ap_attempts);
        add(&mut self.station_attempts, &block.station_attempts);
        add(&mut self.ap_wins, &block.ap_wins);
        add(&mut self.station_wins, &block.station_wins);
        add(&mut self.drops, &block.drops);
    }

    #[inline(always)]
    pub fn add_station(&mut self, station: usize, counts: &StationCounts) {
        let totals = &mut self.stations[station];
        add(&mut totals.downlinks, &counts.downlinks);
        add(&mut totals.uplinks, &counts.uplinks);
        add(&mut totals.longest_in_collision, &counts.longest_in_collision);
    }

    /// Reads the exact clock of each lane that is out of budget, and moves it on or renews the budget.
    pub fn close_finished_phases(&mut self, doublings_in: impl Fn(usize) -> i64) {
        for (lane, run) in self.runs.iter().enumerate() {
            while self.budgets[lane] == 0 {
                let length = match self.phases[lane] {
                    Phase::WarmingUp => run.warmup,
                    _ => run.scenario.duration,
                };
                let left = length.picoseconds().saturating_sub(self.elapsed(lane));
                self.budgets[lane] = left.div_ceil(self.airtimes[lane].slot);
                if left == 0 {
                    self.end_phase(lane, doublings_in(lane));
                }
            }
        }
    }

    fn end_phase(&mut self, lane: usize, doublings: i64) {
        if let Phase::Measuring { doublings_before } = self.phases[lane] {
            self.phases[lane] = Phase::Done(self.tally(lane, doublings - doublings_before));
            self.budgets[lane] = u64::MAX;
        } else {
            self.phases[lane] = Phase::Measuring { doublings_before: doublings };
            self.forget(lane);
        }
    }

    pub fn into_tallies(self) -> Vec<Tally> {
        let tally = |phase| if let Phase::Done(tally) = phase { Some(tally) } else { None };
        self.phases.into_iter().filter_map(tally).collect()
    }

    fn elapsed(&self, lane: usize) -> Picoseconds {
        let (airtime, scenario) = (&self.airtimes[lane], self.runs[lane].scenario);
        // A half-duplex success is the AP's or a station's; a full-duplex one is counted as the station's.
        let ap_successes = if scenario.duplex == Duplex::Half { self.ap_wins[lane] } else { 0 };
        let mut elapsed = self.idle_slots[lane] * airtime.slot + ap_successes * airtime.success[AP];
        let mut ap_collisions = self.events[lane] - ap_successes;
        for (node, totals) in (1..).zip(&self.stations) {
            let (successes, collisions) = (totals.uplinks[lane], totals.longest_in_collision[lane]);
            elapsed += successes * airtime.success[node] + collisions * airtime.collision[node];
            ap_collisions -= successes + collisions;
        }
        elapsed + ap_collisions * airtime.collision[AP]
    }

    fn forget(&mut self, lane: usize) {
        let Self { events, idle_slots, ap_attempts, station_attempts, ap_wins, station_wins, drops, .. } = self;
        let stations = self.stations.iter_mut();
        let per_station =
            stations.flat_map(|totals| [&mut totals.downlinks, &mut totals.uplinks, &mut totals.longest_in_collision]);
        for totals in [events, idle_slots, ap_attempts, station_attempts, ap_wins, station_wins, drops]
            .into_iter()
            .chain(per_station)
        {
            totals[lane] = 0;
        }
    }

    fn tally(&self, lane: usize, doublings_gained: i64) -> Tally {
        let run = self.runs[lane];
        let downlinks: u64 = self.stations.iter().map(|totals| totals.downlinks[lane]).sum();
        let uplinks: u64 = self.stations.iter().map(|totals| totals.uplinks[lane]).sum();
        let (ap_wins, station_wins) = (self.ap_wins[lane], self.station_wins[lane]);
        Tally {
            elapsed: self.elapsed(lane),
            idle_slots: self.idle_slots[lane],
            ap: Sends { attempts: self.ap_attempts[lane], replies: downlinks - ap_wins },
            stations: Sends { attempts: self.station_attempts[lane], replies: uplinks - station_wins },
            collided_attempts: self.ap_attempts[lane] + self.station_attempts[lane] - ap_wins - station_wins,
            drops: self.drops[lane],
            uplink_deliveries: uplinks,
            doublings_gained,
            links: self
                .stations
                .iter()
                .zip(&run.loads)
                .map(|(totals, load)| totals.link(lane, load, run.scenario.duplex))
                .collect(),
        }
    }
}

impl StationTotals {
    fn link(&self, lane: usize, load: &Load, duplex: Duplex) -> Link {
        let uplink = self.uplinks[lane] * u64::from(load.frames);
        let overlapped = if duplex == Duplex::Full { uplink } else { 0 };
        Link { downlink: self.downlinks[lane], uplink, overlapped }
    }
}
