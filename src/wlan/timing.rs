//! How long the channel is busy. `share` is the longest payload on the air, as a share
//! of `payload_bytes`. Every busy period includes the DIFS that ends it.

use super::options::{Access, CollisionWait, Phy, Rate, ReplyDelay};
use super::param_set::ParamSet;
use super::parameters::{Param, Scenario};
use super::radio::Modulation;
use super::units::{Bytes, Mbps, Microseconds};

/// What the lengths of single frames depend on.
pub const FRAME_TIMES: ParamSet = {
    use Param::*;
    ParamSet::of(&[Phy, DataRate, BasicRate, PhyHeader, Symbol, Payload, MacHeader, Fcs, Ack, Propagation])
        .and(ParamSet::of(&[Mcs, Channel, Streams, Guard]))
};

/// What the busy periods depend on. Code that takes its times from here models all of these.
pub const TIMING: ParamSet =
    FRAME_TIMES.and(ParamSet::of(&[Param::Sifs, Param::Difs, Param::CollisionWait, Param::Access]));

/// OFDM's lowest rate, at which EIFS allows for an ACK.
const LOWEST_RATE: Mbps = Mbps(6.0);
/// In 802.11b that rate is 1 Mb/s, after this header.
const DSSS_HEADER: Microseconds = Microseconds(192.0);
/// The silence after each frame of 802.11g, which gives a receiver 802.11a's time to decode.
const SIGNAL_EXTENSION: Microseconds = Microseconds(6.0);
const LEGACY: Format = Format { header: Microseconds(20.0), symbol: Microseconds(4.0) };
pub const RTS: Bytes = Bytes(20);
pub const CTS: Bytes = Bytes(14);
const CF_END: Bytes = Bytes(20);
const OFDM_SERVICE_AND_TAIL_BITS: f64 = 16.0 + 6.0;

#[derive(Clone, Copy)]
struct Format {
    header: Microseconds,
    symbol: Microseconds,
}

/// The times of frames and exchanges on one link.
#[derive(Clone, Copy)]
pub struct Airtimes<'a> {
    pub(super) scenario: &'a Scenario,
    pub rate: Mbps,
    /// Of control frames.
    pub basic_rate: Mbps,
}

impl Airtimes<'_> {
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
        self.scenario.airtime(self.scenario.data_format(), self.scenario.mac_header.bits(), self.rate)
            + self.scenario.propagation
    }

    /// From the start of a data frame until its addressee can answer.
    pub fn reply_delay(self) -> Microseconds {
        match self.scenario.reply_delay {
            ReplyDelay::Header => self.headers(),
            ReplyDelay::Fixed(delay) => delay,
        }
    }

    /// With its propagation delay.
    pub fn control_frame(self, size: Bytes) -> Microseconds {
        self.scenario.control_frame(size, self.basic_rate) + self.scenario.propagation
    }

    /// With its propagation delay.
    pub fn data_frame(self, share: f64) -> Microseconds {
        self.data_of(self.scenario.data_bits(share))
    }

    pub(super) fn data_of(self, bits: f64) -> Microseconds {
        let scenario = self.scenario;
        scenario.airtime(scenario.data_format(), bits, self.rate) + scenario.extension() + scenario.propagation
    }
}

impl Scenario {
    /// `station` counts from 0. Only a run knows what a rule makes of the rate, and here it is the highest.
    pub fn link(&self, station: usize) -> Airtimes<'_> {
        let rate = match self.data_rate.at(station) {
            Rate::Fixed(rate) => rate,
            Rate::Chosen(_) => self.modulations().last().map_or(self.basic_rate, |fastest| fastest.rate),
        };
        Airtimes { scenario: self, rate, basic_rate: self.basic_rate_of(station) }
    }

    /// A link whose rate a run has chosen. Its control frames need no more of it than its data does.
    pub fn link_with(&self, modulation: Modulation) -> Airtimes<'_> {
        let basic_rate = Mbps(self.basic_rate.0.min(modulation.response_rate().0));
        Airtimes { scenario: self, rate: modulation.rate, basic_rate }
    }

    /// Of a data frame, with its MAC header and FCS.
    pub fn data_bits(&self, share: f64) -> f64 {
        self.mac_header.bits() + self.fcs.bits() + share * self.payload.bits()
    }

    pub fn slowest_link(&self) -> Airtimes<'_> {
        let stations = if self.data_rate.is_listed() { self.stations() } else { 1 };
        let rate = (0..stations).map(|station| self.link(station).rate.0).fold(f64::INFINITY, f64::min);
        Airtimes { scenario: self, rate: Mbps(rate), basic_rate: self.basic_rate }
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
        self.control_frame(RTS, self.basic_rate)
    }

    pub fn cts_frame(&self) -> Microseconds {
        self.control_frame(CTS, self.basic_rate)
    }

    pub fn ack_frame(&self) -> Microseconds {
        self.control_frame(self.ack, self.basic_rate)
    }

    /// The wait after a frame that could not be decoded.
    pub fn eifs(&self) -> Microseconds {
        self.sifs + self.at_lowest_rate(self.ack) + self.difs
    }

    /// It ends a TXOP early. Every node must be able to decode it.
    pub fn cf_end_frame(&self) -> Microseconds {
        self.at_lowest_rate(CF_END)
    }

    fn at_lowest_rate(&self, size: Bytes) -> Microseconds {
        match self.phy {
            Phy::B => DSSS_HEADER + Microseconds(size.bits()),
            _ => self.control_frame(size, self.lowest_rate()),
        }
    }

    pub fn lowest_rate(&self) -> Mbps {
        if self.phy == Phy::B { Mbps(1.0) } else { Mbps(self.basic_rate.0.min(LOWEST_RATE.0)) }
    }

    /// The PHY header of ACK, RTS and CTS.
    pub fn control_header(&self) -> Microseconds {
        self.control_format().header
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

    fn data_format(&self) -> Format {
        Format { header: self.phy_header, symbol: self.symbol }
    }

    fn control_format(&self) -> Format {
        if self.has_legacy_control_frames() { LEGACY } else { self.data_format() }
    }

    /// The silence that ends every frame.
    pub fn extension(&self) -> Microseconds {
        if self.phy == Phy::G { SIGNAL_EXTENSION } else { Microseconds(0.0) }
    }

    fn control_frame(&self, size: Bytes, rate: Mbps) -> Microseconds {
        self.airtime(self.control_format(), size.bits(), rate) + self.extension()
    }

    /// As in ns-3, a frame with a short guard interval is not rounded up to 4 µs, and a second encoder adds no tail bits.
    fn airtime(&self, Format { header, symbol }: Format, bits: f64, rate: Mbps) -> Microseconds {
        header
            + Microseconds(match symbol.0 {
                // 802.11b's header gives a frame's length in whole microseconds.
                0.0 if self.phy == Phy::B => rounded_up(bits / rate.0, 1.0),
                0.0 => bits / rate.0,
                symbol => rounded_up((OFDM_SERVICE_AND_TAIL_BITS + bits) / rate.0, symbol),
            })
    }
}

fn rounded_up(exact: f64, step: f64) -> f64 {
    // A frame that fills its last symbol must not gain one from a rounding error.
    let rounded = step * (exact / step * (1.0 - 1e-13)).ceil();
    if rounded.is_finite() { rounded } else { exact }
}
