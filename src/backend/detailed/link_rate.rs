//! One of the rates at which a link can send, and how long each frame then takes. A run never changes it.

use super::packing::Packing;
use super::paths::Curve;
use crate::backend::shared::run::Run;
use crate::wlan::{
    Airtimes, BLOCK_ACK, BLOCK_ACK_REQUEST, CTS, Direction, Load, Mbps, Microseconds, Modulation, Picoseconds, RTS,
    Role, Scenario,
};

/// Each length includes the propagation delay.
pub struct LinkRate<'a> {
    pub data: Encoding,
    /// Of the control frames that go with data at this rate.
    pub control: Encoding,
    pub rts: Picoseconds,
    pub cts: Picoseconds,
    pub ack: Picoseconds,
    pub block_ack: Picoseconds,
    /// For a block ACK.
    pub request: Picoseconds,
    /// How much of a data frame its addressee hears before it can reply.
    pub reply_delay: Picoseconds,
    /// By `Direction`.
    packings: [Packing<'a>; 2],
}

/// How a frame's bits go over the air.
#[derive(Clone, Copy)]
pub struct Encoding {
    pub rate: Mbps,
    /// The time before the bits.
    pub header: Picoseconds,
    /// The time after them.
    pub tail: Picoseconds,
    /// It means nothing without a layout.
    pub curve: Curve,
}

impl<'a> LinkRate<'a> {
    /// `station` counts from 0, and `modulations` are the scenario's.
    pub fn new(run: &Run<'a>, station: usize, airtimes: Airtimes<'a>, modulations: &[Modulation]) -> Self {
        let scenario = run.scenario;
        let downlink = Load { rho: run.share(Direction::Downlink, station), frames: 1 };
        Self {
            data: Encoding::new(scenario, airtimes.rate, scenario.phy_header, modulations),
            control: Encoding::new(scenario, airtimes.basic_rate, scenario.control_header(), &Modulation::of_802_11a()),
            rts: airtimes.control_frame(RTS).picoseconds(),
            cts: airtimes.control_frame(CTS).picoseconds(),
            ack: airtimes.control_frame(scenario.ack).picoseconds(),
            block_ack: airtimes.control_frame(BLOCK_ACK).picoseconds(),
            request: airtimes.control_frame(BLOCK_ACK_REQUEST).picoseconds(),
            reply_delay: airtimes.reply_delay().picoseconds(),
            packings: [
                Packing::new(airtimes, run.loads[station], scenario.ampdu_frames_of(Role::Station(station))),
                Packing::new(airtimes, downlink, scenario.ampdu_frames_of(Role::Ap)),
            ],
        }
    }

    pub fn packing(&self, direction: Direction) -> &Packing<'a> {
        &self.packings[direction as usize]
    }
}

impl Encoding {
    fn new(scenario: &Scenario, rate: Mbps, header: Microseconds, known: &[Modulation]) -> Self {
        let modulation = Modulation::with_rate(known, rate).filter(|_| scenario.has_layout());
        Self {
            rate,
            header: header.picoseconds(),
            tail: (scenario.extension() + scenario.propagation).picoseconds(),
            curve: modulation.map(Curve::new).unwrap_or_default(),
        }
    }
}
