//! How long the channel is busy. `share` is the longest payload on the air, as a share
//! of the access point's. Every busy period includes the DIFS that ends it.

use super::units::{Bytes, Mbps, Microseconds};
use super::{Access, CollisionWait, Param, ParamSet, Scenario};

/// What the busy periods depend on. Code that takes its times from here models all of these.
pub const TIMING: ParamSet = {
    use Param::*;
    let frames = ParamSet::of(&[Phy, DataRate, BasicRate, PhyHeader, Symbol, Payload, MacHeader, Fcs, Ack]);
    frames.and(ParamSet::of(&[Sifs, Difs, Propagation, CollisionWait, Access]))
};

const RTS: Bytes = Bytes(20);
const CTS: Bytes = Bytes(14);
const OFDM_SERVICE_AND_TAIL_BITS: f64 = 16.0 + 6.0;

impl Scenario {
    /// T_s.
    pub fn success_time(&self, share: f64) -> Microseconds {
        self.handshake()
            + self.data_frame(share)
            + self.sifs
            + self.control_frame(self.ack)
            + self.propagation
            + self.difs
    }

    /// T_c.
    pub fn collision_time(&self, share: f64) -> Microseconds {
        match self.access {
            Access::Basic => self.loss_time(share),
            Access::RtsCts => self.control_frame(RTS) + self.propagation + self.wait_in_vain(CTS),
        }
    }

    /// An exchange whose data was sent and not acknowledged.
    pub fn loss_time(&self, share: f64) -> Microseconds {
        self.handshake() + self.data_frame(share) + self.wait_in_vain(self.ack)
    }

    fn handshake(&self) -> Microseconds {
        let step = |frame| self.control_frame(frame) + self.propagation + self.sifs;
        match self.access {
            Access::Basic => Microseconds(0.0),
            Access::RtsCts => step(RTS) + step(CTS),
        }
    }

    fn wait_in_vain(&self, response: Bytes) -> Microseconds {
        match self.collision_wait {
            CollisionWait::AckTimeout => self.sifs + self.control_frame(response) + self.difs,
            CollisionWait::Difs => self.difs,
        }
    }

    fn data_frame(&self, share: f64) -> Microseconds {
        let bits = self.mac_header.bits() + self.fcs.bits() + share * self.payload.bits();
        self.airtime(bits, self.data_rate) + self.propagation
    }

    fn control_frame(&self, size: Bytes) -> Microseconds {
        self.airtime(size.bits(), self.basic_rate)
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
