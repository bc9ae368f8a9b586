//! How long the channel is busy. `share` is the longest payload on the air, as a share
//! of the access point's. Every busy period includes the DIFS that ends it.

use super::units::{Bytes, Mbps, Microseconds};
use super::{Access, CollisionWait, Param, ParamSet, Scenario};

/// What the lengths of single frames depend on.
pub const FRAME_TIMES: ParamSet = {
    use Param::*;
    ParamSet::of(&[Phy, DataRate, BasicRate, PhyHeader, Symbol, Payload, MacHeader, Fcs, Ack, Propagation])
};

/// What the busy periods depend on. Code that takes its times from here models all of these.
pub const TIMING: ParamSet =
    FRAME_TIMES.and(ParamSet::of(&[Param::Sifs, Param::Difs, Param::CollisionWait, Param::Access]));

/// OFDM's lowest rate, at which EIFS allows for an ACK.
const LOWEST_RATE: Mbps = Mbps(6.0);
const RTS: Bytes = Bytes(20);
const CTS: Bytes = Bytes(14);
const OFDM_SERVICE_AND_TAIL_BITS: f64 = 16.0 + 6.0;

/// The times of exchanges at one data rate.
#[derive(Clone, Copy)]
pub struct Link<'a> {
    scenario: &'a Scenario,
    rate: Mbps,
}

impl Link<'_> {
    /// T_s.
    pub fn success_time(self, share: f64) -> Microseconds {
        let Scenario { sifs, difs, propagation, .. } = *self.scenario;
        self.scenario.handshake() + self.data_frame(share) + sifs + self.scenario.ack_frame() + propagation + difs
    }

    /// T_c.
    pub fn collision_time(self, share: f64) -> Microseconds {
        let scenario = self.scenario;
        match scenario.access {
            Access::Basic => self.loss_time(share),
            Access::RtsCts => scenario.rts_frame() + scenario.propagation + scenario.wait_in_vain(scenario.cts_frame()),
        }
    }

    /// An exchange whose data was sent and not acknowledged.
    pub fn loss_time(self, share: f64) -> Microseconds {
        self.scenario.handshake() + self.data_frame(share) + self.scenario.wait_in_vain(self.scenario.ack_frame())
    }

    /// Until the addressee has the PHY and MAC headers.
    pub fn headers(self) -> Microseconds {
        self.scenario.airtime(self.scenario.mac_header.bits(), self.rate) + self.scenario.propagation
    }

    /// With its propagation delay.
    pub fn data_frame(self, share: f64) -> Microseconds {
        let scenario = self.scenario;
        let bits = scenario.mac_header.bits() + scenario.fcs.bits() + share * scenario.payload.bits();
        scenario.airtime(bits, self.rate) + scenario.propagation
    }
}

impl Scenario {
    /// `station` counts from 0.
    pub fn link(&self, station: usize) -> Link<'_> {
        Link { scenario: self, rate: self.data_rate.at(station) }
    }

    fn slowest_link(&self) -> Link<'_> {
        let rate = self.data_rate.values().iter().map(|rate| rate.0).fold(f64::INFINITY, f64::min);
        Link { scenario: self, rate: Mbps(rate) }
    }

    /// T_s, on the slowest link if their rates differ.
    pub fn success_time(&self, share: f64) -> Microseconds {
        self.slowest_link().success_time(share)
    }

    /// T_c, on the slowest link if their rates differ.
    pub fn collision_time(&self, share: f64) -> Microseconds {
        self.slowest_link().collision_time(share)
    }

    pub fn rts_frame(&self) -> Microseconds {
        self.airtime(RTS.bits(), self.basic_rate)
    }

    pub fn cts_frame(&self) -> Microseconds {
        self.airtime(CTS.bits(), self.basic_rate)
    }

    pub fn ack_frame(&self) -> Microseconds {
        self.airtime(self.ack.bits(), self.basic_rate)
    }

    /// The wait after a frame that could not be decoded.
    pub fn eifs(&self) -> Microseconds {
        self.sifs + self.airtime(self.ack.bits(), Mbps(self.basic_rate.0.min(LOWEST_RATE.0))) + self.difs
    }

    fn handshake(&self) -> Microseconds {
        let step = |frame| frame + self.propagation + self.sifs;
        match self.access {
            Access::Basic => Microseconds(0.0),
            Access::RtsCts => step(self.rts_frame()) + step(self.cts_frame()),
        }
    }

    fn wait_in_vain(&self, response: Microseconds) -> Microseconds {
        match self.collision_wait {
            CollisionWait::AckTimeout => self.sifs + response + self.difs,
            CollisionWait::Difs => self.difs,
        }
    }

    fn airtime(&self, bits: f64, rate: Mbps) -> Microseconds {
        let symbol = self.symbol.0;
        if symbol == 0.0 {
            return self.phy_header + Microseconds(bits / rate.0);
        }
        let exact = (OFDM_SERVICE_AND_TAIL_BITS + bits) / rate.0;
        // A frame that fills its last symbol must not gain one from a rounding error.
        let rounded = symbol * (exact / symbol * (1.0 - 1e-13)).ceil();
        self.phy_header + Microseconds(if rounded.is_finite() { rounded } else { exact })
    }
}
