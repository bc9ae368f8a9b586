//! The lengths of frames and gaps, on the simulation's clock. Each frame's includes the propagation delay.

use crate::backend::simulation::{AP, Run};
use crate::wlan::{Load, Microseconds, Picoseconds, ReplyDelay, Scenario};

pub struct Times {
    pub slot: Picoseconds,
    pub sifs: Picoseconds,
    pub difs: Picoseconds,
    pub eifs: Picoseconds,
    /// Of a control frame.
    pub phy_header: Picoseconds,
    pub sense_delay: Picoseconds,
    pub rts: Picoseconds,
    pub cts: Picoseconds,
    pub ack: Picoseconds,
    /// From the end of a frame until its sender gives up on a response that has not begun.
    pub timeout: Picoseconds,
    /// From the end of an RTS until those who overheard it clear their NAV, if nothing follows.
    pub nav_reset: Picoseconds,
    links: Vec<LinkTimes>,
}

struct LinkTimes {
    downlink: Picoseconds,
    /// With as many frames as the station aggregates.
    full_uplink: Picoseconds,
    reply_delay: Picoseconds,
}

impl Times {
    pub fn new(run: &Run) -> Self {
        let scenario = run.scenario;
        let on_air = |frame: Microseconds| (frame + scenario.propagation).picoseconds();
        let [slot, sifs, difs, phy_header] =
            [scenario.slot, scenario.sifs, scenario.difs, scenario.control_header()].map(Microseconds::picoseconds);
        let cts = on_air(scenario.cts_frame());
        Self {
            slot,
            sifs,
            difs,
            eifs: scenario.eifs().picoseconds(),
            phy_header,
            sense_delay: scenario.sense_delay.picoseconds(),
            rts: on_air(scenario.rts_frame()),
            cts,
            ack: on_air(scenario.ack_frame()),
            timeout: sifs + slot + phy_header,
            nav_reset: 2 * sifs + cts + phy_header + 2 * slot,
            links: run
                .loads
                .iter()
                .enumerate()
                .map(|(station, &load)| LinkTimes::new(scenario, station, load))
                .collect(),
        }
    }

    /// Of a data frame from `node`, on its link with `station`.
    pub fn data(&self, run: &Run, node: usize, station: usize, frames: u32) -> Picoseconds {
        let load = run.loads[station];
        match node {
            AP => self.links[station].downlink,
            _ if frames == load.frames => self.links[station].full_uplink,
            _ => run.scenario.link(station).data_frame(load.share_of(frames)).picoseconds(),
        }
    }

    pub fn reply_delay(&self, station: usize) -> Picoseconds {
        self.links[station].reply_delay
    }
}

impl LinkTimes {
    fn new(scenario: &Scenario, station: usize, load: Load) -> Self {
        let link = scenario.link(station);
        let reply_delay = match scenario.reply_delay {
            ReplyDelay::Header => link.headers(),
            ReplyDelay::Fixed(delay) => delay,
        };
        Self {
            downlink: link.data_frame(1.0).picoseconds(),
            full_uplink: link.data_frame(load.share()).picoseconds(),
            reply_delay: reply_delay.picoseconds(),
        }
    }
}
