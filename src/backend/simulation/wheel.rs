//! The portable kernel: `plain` on a timing wheel, for saturated networks of any size.

use super::airtime::Airtime;
use super::draws::Draws;
use super::plain::served_station;
use super::schedule::Schedule;
use crate::backend::shared::run::{AP, Run};
use crate::backend::shared::tally::Tally;
use crate::wlan::{Duplex, Param, ParamSet, Picoseconds, TIMING};

pub const MODELS: ParamSet = {
    use Param::*;
    TIMING.and(ParamSet::of(&[Nodes, Duplex, Aggregation, Rho, Slot, CwMin, CwMax, RetryLimit, Runs, Duration, Warmup]))
};

struct Wheel<'a> {
    run: &'a Run<'a>,
    stages: Vec<u32>,
    schedule: Schedule,
    draws: Draws,
}

pub fn play(run: &Run) -> Tally {
    let scenario = run.scenario;
    let stages = vec![0; scenario.nodes as usize];
    let mut wheel = Wheel { run, stages, schedule: Schedule::new(scenario), draws: Draws::new(run) };
    for node in 0..wheel.stages.len() {
        wheel.schedule.insert(node, wheel.draws.spare.below(scenario.backoff().cw_min));
    }
    let airtime = Airtime::new(run);
    wheel.play_for(run.warmup.picoseconds(), &airtime);
    wheel.play_for(scenario.duration.picoseconds(), &airtime)
}

impl Wheel<'_> {
    fn play_for(&mut self, length: Picoseconds, airtime: &Airtime) -> Tally {
        let Run { scenario, loads, .. } = self.run;
        let (mut tally, doublings_before) = (Tally::new(self.run), self.doublings());
        let mut due = Vec::with_capacity(self.stages.len());
        while tally.elapsed < length {
            self.draws.deal();
            let idle_slots = self.schedule.slots_to_next();
            self.schedule.advance(idle_slots);
            tally.idle_slots += idle_slots;
            tally.elapsed += idle_slots * airtime.slot;

            self.schedule.take_due(&mut due);
            let senders = due.as_slice();
            let ap_sent = senders[0] == AP;
            let stations_sent = senders.len() as u64 - u64::from(ap_sent);
            tally.ap.attempts += u64::from(ap_sent);
            tally.stations.attempts += stations_sent;
            let addressee = ap_sent.then(|| 1 + self.draws.addressee(loads.len()));

            let Some(station) = served_station(scenario.duplex, senders, addressee) else {
                let mut longest = 0;
                for &sender in senders {
                    longest = longest.max(airtime.collision[sender]);
                    let next = scenario.stage_after_failure(self.stages[sender]);
                    tally.drops += u64::from(next.is_none());
                    self.enter_stage(sender, next.unwrap_or(0));
                }
                tally.collided_attempts += senders.len() as u64;
                tally.elapsed += longest;
                continue;
            };
            tally.elapsed += airtime.success[senders[0]];
            let frames = loads[station - 1].frames;
            if scenario.duplex == Duplex::Half {
                self.enter_stage(senders[0], 0);
                tally.deliver(station - 1, ap_sent, if ap_sent { 0 } else { frames });
                continue;
            }
            if senders.len() == 1 {
                let replier = if ap_sent { station } else { AP };
                tally.sends(replier).replies += 1;
                self.schedule.remove(replier);
            }
            self.enter_stage(AP, 0);
            self.enter_stage(station, 0);
            tally.deliver(station - 1, true, frames);
        }
        Tally { doublings_gained: self.doublings() - doublings_before, ..tally }
    }

    fn doublings(&self) -> i64 {
        self.stages.iter().map(|&stage| self.run.scenario.doublings(stage)).sum()
    }

    #[inline(always)]
    fn enter_stage(&mut self, node: usize, stage: u32) {
        self.stages[node] = stage;
        self.schedule.insert(node, self.draws.counter(node, self.run.scenario.window(stage)));
    }
}
