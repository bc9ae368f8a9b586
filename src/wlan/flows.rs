//! The flows of a scenario. Each station has one in each direction, with a frame size, a load and a burst.
//!
//! A size is handled as a `share` of `payload_bytes`, which the paper gives to the AP's frames.

use super::options::{Direction, OfferedLoad, Traffic};
use super::parameters::{Param, Scenario};
use super::per_node::PerNode;
use super::units::{Bytes, Mbps};

/// The flows of one direction.
#[derive(Clone, Copy)]
pub struct Flows<'a> {
    scenario: &'a Scenario,
    direction: Direction,
    /// `uplink_fps` or `downlink_fps`. A load in Mb/s takes its place.
    pub frame_rate: &'a PerNode<Traffic>,
    pub load: &'a PerNode<Option<OfferedLoad>>,
    pub bytes: &'a PerNode<Option<Bytes>>,
    pub burst_frames: &'a PerNode<u32>,
}

/// The parameters that describe the flows of one direction.
#[derive(Clone, Copy)]
pub struct FlowParams {
    pub frame_rate: Param,
    pub load: Param,
    pub bytes: Param,
    pub burst_frames: Param,
}

impl FlowParams {
    pub fn of(direction: Direction) -> Self {
        use Param::*;
        match direction {
            Direction::Uplink => {
                Self { frame_rate: Uplink, load: UplinkLoad, bytes: UplinkBytes, burst_frames: UplinkBurst }
            }
            Direction::Downlink => {
                Self { frame_rate: Downlink, load: DownlinkLoad, bytes: DownlinkBytes, burst_frames: DownlinkBurst }
            }
        }
    }
}

impl Flows<'_> {
    /// What comes to a station's queue. If a run draws the size of its frames, this is for their mean.
    pub fn at(self, station: usize) -> Traffic {
        self.with_share(station, || self.share(station))
    }

    /// The same for frames of this size.
    #[inline]
    pub fn with_share(self, station: usize, share: impl FnOnce() -> f64) -> Traffic {
        match self.load.at(station) {
            None => self.frame_rate.at(station),
            Some(OfferedLoad::Saturated) => Traffic::Saturated,
            Some(OfferedLoad::Of(Mbps(mbps))) => {
                Traffic::Poisson { frames_per_second: 1e6 * mbps / (share() * self.scenario.payload.bits()) }
            }
        }
    }

    /// The size of a station's frames, or their mean size if a run draws it.
    pub fn share(self, station: usize) -> f64 {
        self.given_share(station).unwrap_or_else(|| match self.direction {
            Direction::Uplink => self.scenario.rho.mean_at(station),
            Direction::Downlink => 1.0,
        })
    }

    /// `None` where the spec gives no size in bytes.
    #[inline]
    pub fn given_share(self, station: usize) -> Option<f64> {
        let bits = self.bytes.at(station)?.bits();
        let unit = self.scenario.payload.bits();
        let share = bits / unit;
        // Rounding must not lift a frame over a limit that it just meets.
        Some(if share * unit > bits { share.next_down() } else { share })
    }

    pub fn has_sizes(self) -> bool {
        self.bytes.written().iter().any(|bytes| bytes.is_some())
    }

    /// The parameter in which the spec gives the load.
    pub fn load_parameter(self) -> Param {
        let params = FlowParams::of(self.direction);
        if *self.load == PerNode::Same(None) { params.frame_rate } else { params.load }
    }

    /// Whether the spec lists a load or a size for single stations.
    pub fn is_listed(self) -> bool {
        self.frame_rate.is_listed() || self.load.is_listed() || self.bytes.is_listed()
    }

    /// The stations whose queue gets frames, and is not saturated.
    pub fn with_arrivals(self) -> impl Iterator<Item = usize> {
        (0..self.scenario.stations()).filter(move |&station| self.at(station).arrivals_per_second() > 0.0)
    }

    /// 1 if nothing arrives.
    pub fn largest_burst(self) -> u32 {
        if *self.burst_frames == PerNode::Same(1) {
            return 1;
        }
        self.with_arrivals().map(|station| self.burst_frames.at(station)).max().unwrap_or(1)
    }

    fn any(self, holds: impl Fn(Traffic) -> bool) -> bool {
        let stations = if self.is_listed() { self.scenario.stations() } else { 1 };
        (0..stations).any(|station| holds(self.at(station)))
    }
}

impl Scenario {
    #[inline]
    pub fn offered(&self, direction: Direction) -> Flows<'_> {
        let (frame_rate, load, bytes, burst_frames) = match direction {
            Direction::Uplink => (&self.uplink, &self.uplink_load, &self.uplink_bytes, &self.uplink_burst),
            Direction::Downlink => (&self.downlink, &self.downlink_load, &self.downlink_bytes, &self.downlink_burst),
        };
        Flows { scenario: self, direction, frame_rate, load, bytes, burst_frames }
    }

    /// Over all stations.
    pub fn arrivals_per_second(&self, direction: Direction) -> f64 {
        let flows = self.offered(direction);
        (0..self.stations()).map(|station| flows.at(station).arrivals_per_second()).sum()
    }

    /// Whether any station's queue in that direction is fed by arrivals, and so can be empty.
    pub fn has_poisson_queue(&self, direction: Direction) -> bool {
        self.offered(direction).any(|traffic| traffic != Traffic::Saturated)
    }

    pub fn has_saturated_queue(&self, direction: Direction) -> bool {
        self.offered(direction).any(|traffic| traffic == Traffic::Saturated)
    }

    /// How many stations ever have a frame in that direction.
    pub fn active_stations(&self, direction: Direction) -> usize {
        let flows = self.offered(direction);
        (0..self.stations()).filter(|&station| !flows.at(station).is_silent()).count()
    }

    pub fn is_saturated(&self) -> bool {
        !Direction::BOTH.into_iter().any(|direction| self.has_poisson_queue(direction))
    }

    /// Whether the spec gives any size in bytes.
    pub fn has_sizes(&self) -> bool {
        Direction::BOTH.into_iter().any(|direction| self.offered(direction).has_sizes())
    }

    /// Whether every flow of that direction is silent, or has its size in bytes.
    pub fn has_all_sizes(&self, direction: Direction) -> bool {
        let flows = self.offered(direction);
        (0..self.stations()).all(|station| flows.bytes.at(station).is_some() || flows.at(station).is_silent())
    }

    /// Whether `payload_bytes` is the size of no frame, nor what `rho` is a share of.
    pub fn has_only_sizes(&self) -> bool {
        self.has_sizes() && Direction::BOTH.into_iter().all(|direction| self.has_all_sizes(direction))
    }

    /// The size that stands for a whole frame: `payload_bytes`, or else the largest of any flow with traffic.
    pub fn full_share(&self) -> f64 {
        if !self.has_sizes() {
            return 1.0;
        }
        let mut shares = Vec::new();
        for flows in Direction::BOTH.map(|direction| self.offered(direction)) {
            let active = (0..self.stations()).filter(|&station| !flows.at(station).is_silent());
            shares.extend(active.map(|station| flows.share(station)));
        }
        shares.into_iter().reduce(f64::max).unwrap_or(1.0)
    }
}
