//! The meter: what is counted and kept of a run, and the metrics that follow. Nothing here affects the run.

use super::medium::Usage;
use super::outcome::{Outcome, Settlement};
use super::overlap::Overlap;
use super::roster::{Flow, RateId, Roster};
use super::signal::{Frame, Signal, Sinr};
use super::spread;
use crate::backend::shared::keeper::{Ending, Keeper};
use crate::backend::shared::queues::Record;
use crate::backend::shared::run::Run;
use crate::backend::shared::tally::Tally;
use crate::wlan::{Direction, FrameKind, Mbps, Metric, Metrics, Picoseconds, Reception, Transmission};
use std::ops::Range;

pub struct Meter<'a> {
    run: &'a Run<'a>,
    roster: &'a Roster<'a>,
    tally: Tally,
    keeper: Keeper,
    /// Idle slots on counters that have been replaced, by the `Direction` in which their nodes send.
    slots_counted: [u64; 2],
    /// Retries included.
    ampdus_sent: u64,
    subframes_sent: u64,
    /// The data frames sent, by `RateId`.
    frames_sent: Vec<u64>,
    /// Those in which data went on the air, and those of them in which two nodes sent it.
    exchanges: u64,
    duplex_exchanges: u64,
    /// Transmissions, as `Settlement` counts them.
    acknowledged: u64,
    has_dropped_arrived: bool,
    overlap: Option<Overlap>,
}

impl<'a> Meter<'a> {
    /// It keeps nothing.
    pub fn for_warmup(run: &'a Run<'a>, roster: &'a Roster<'a>) -> Self {
        Self {
            run,
            roster,
            tally: Tally::new(run),
            keeper: Keeper::default(),
            slots_counted: [0; 2],
            ampdus_sent: 0,
            subframes_sent: 0,
            frames_sent: vec![0; roster.rates.len()],
            exchanges: 0,
            duplex_exchanges: 0,
            acknowledged: 0,
            has_dropped_arrived: false,
            overlap: Overlap::new(run, roster),
        }
    }

    pub fn for_measurement(run: &'a Run<'a>, roster: &'a Roster<'a>, now: Picoseconds) -> Self {
        Self { keeper: Keeper::new(run, now), ..Self::for_warmup(run, roster) }
    }

    pub fn is_tracing(&self) -> bool {
        self.keeper.is_tracing()
    }

    /// Of a signal that begins, with its reception so far.
    pub fn trace(&mut self, signal: &Signal, reception: Reception) {
        self.keeper.trace(transmission(self.roster, signal, reception, None));
    }

    #[inline]
    pub fn has_trace(&self) -> bool {
        self.keeper.has_trace()
    }

    /// Of a signal that has ended.
    #[cold]
    pub fn amend_trace(&mut self, signal: &Signal, reception: Reception, sinr: Option<Sinr>) {
        self.keeper.amend(transmission(self.roster, signal, reception, sinr));
    }

    pub fn count_idle_slots(&mut self, direction: Direction, slots: u64) {
        self.slots_counted[direction as usize] += slots;
    }

    /// Data has begun. It `joins` the exchange of other data that is on the air, or else is one of its own.
    #[inline]
    pub fn count_sent(&mut self, frame: &Frame, joins: bool) {
        self.frames_sent[frame.rate as usize] += u64::from(frame.frame_count);
        self.exchanges += u64::from(!joins);
        self.duplex_exchanges += u64::from(joins);
        if self.roster.nodes[frame.from].has_ampdu {
            self.ampdus_sent += 1;
            self.subframes_sent += u64::from(frame.frame_count);
        }
    }

    /// `frames` have reached the other end for the first time.
    #[inline]
    pub fn count_delivery(&mut self, flow: Flow, frames: u32, is_beside_downlink: bool, now: Picoseconds) {
        if let Some(overlap) = &mut self.overlap {
            overlap.count_delivery(self.run, self.roster, flow, frames, now);
        }
        match flow.direction {
            Direction::Downlink => self.tally.links[flow.link].downlink += u64::from(frames),
            // Each subframe has its own header, and so is a transmission by itself.
            Direction::Uplink if self.roster.has_ampdu(flow) => {
                for _ in 0..frames {
                    self.tally.deliver_uplink(flow.link, 1, is_beside_downlink);
                }
            }
            Direction::Uplink => self.tally.deliver_uplink(flow.link, frames, is_beside_downlink),
        }
    }

    #[inline]
    pub fn count_outcome(&mut self, outcome: &Outcome, settlement: &Settlement) {
        let Flow { link, direction } = outcome.flow;
        let has_collided = outcome.reception == Reception::Collided;
        let sends = if direction == Direction::Downlink { &mut self.tally.ap } else { &mut self.tally.stations };
        if outcome.is_reply {
            sends.replies += 1;
        } else {
            sends.attempts += 1;
            self.tally.collided_attempts += u64::from(has_collided);
        }
        self.tally.drops += u64::from(settlement.dropped);
        self.acknowledged += u64::from(settlement.acknowledged);
        self.has_dropped_arrived |= settlement.has_dropped_arrived;
        self.keeper.note(Ending {
            direction,
            station: link,
            is_attempt: !outcome.is_reply,
            has_collided,
            acknowledged: settlement.acknowledged,
            dropped: settlement.dropped,
        });
    }

    /// Ends a phase of the run.
    pub fn take_tally(&mut self) -> Tally {
        std::mem::replace(&mut self.tally, Tally::new(self.run))
    }

    /// All three are of the measured phase. `steps_gained` is by the rates of all flows.
    pub fn finish(mut self, record: Record, usage: Usage, steps_gained: f64) -> Metrics {
        let ap_sends = record.tally.ap;
        let station_sends = record.tally.stations;
        let drops = record.tally.drops as f64;
        let elapsed = record.tally.elapsed as f64;
        let stations = self.run.loads.len() as f64;
        let aps = self.run.scenario.cell_count() as f64;
        let [up, down] = [Direction::Uplink as usize, Direction::Downlink as usize];
        let carried = record.tally.sum_over_stations(|station| record.tally.carried(self.run, station));
        let fifth_percentile = spread::fifth_percentile_mbps(&record, self.run);
        let starved = spread::starved_stations(&record, self.run);
        let mut metrics = std::mem::take(&mut self.keeper).finish(record, self.run);
        if let Some(overlap) = &self.overlap {
            metrics.set(Metric::Utilization, overlap.utilization_pct(carried));
        }
        metrics.set(Metric::StationP5, fifth_percentile);
        metrics.set(Metric::Starved, starved as f64);
        self.add_mean_rates(&mut metrics);
        // The first answer may join an exchange of the warm-up.
        metrics
            .set(Metric::ReplyShare, self.duplex_exchanges as f64 / self.exchanges.max(self.duplex_exchanges) as f64);
        metrics.set(Metric::ApSending, usage.sending[down] as f64 / (aps * elapsed));
        metrics.set(Metric::ApReceiving, usage.receiving[down] as f64 / (aps * elapsed));
        metrics.set(Metric::StationSending, usage.sending[up] as f64 / (stations * elapsed));
        metrics.set(Metric::StationReceiving, usage.receiving[up] as f64 / (stations * elapsed));
        metrics.set(Metric::FramesPerAmpdu, self.subframes_sent as f64 / self.ampdus_sent as f64);
        if self.roster.adapts {
            let flows: usize = Direction::BOTH.map(|way| self.run.scenario.active_stations(way)).iter().sum();
            metrics.set(Metric::RateDrift, steps_gained / flows as f64);
        }
        if self.has_dropped_arrived {
            // The tally sets the drops against the frames that arrived, which would count such a frame twice.
            metrics.set(Metric::Drop, drops / (drops + self.acknowledged as f64));
        }
        if self.run.scenario.is_saturated() {
            // Nodes do not share their idle slots here.
            metrics.set(Metric::TauAp, ap_sends.tau(self.slots_counted[down] as f64));
            metrics.set(Metric::TauSta, station_sends.tau(self.slots_counted[up] as f64));
        }
        metrics
    }

    fn add_mean_rates(&self, metrics: &mut Metrics) {
        metrics.set(Metric::MeanRate, self.mean_rate(0..self.roster.rates.len() as RateId));
        let stations = metrics.details.iter_mut().flat_map(|details| &mut details.stations);
        for (station, link) in stations.zip(&self.roster.links) {
            station.set(Metric::MeanRate, self.mean_rate(link.rates.clone()));
        }
    }

    /// It is summed as the distance from one of the rates, so that equal rates give exactly that.
    fn mean_rate(&self, rates: Range<RateId>) -> f64 {
        let mut base = None;
        let mut frames = 0.0;
        let mut distance = 0.0;
        for rate in rates.filter(|&rate| self.frames_sent[rate as usize] > 0) {
            let sent = self.frames_sent[rate as usize] as f64;
            let Mbps(mbps) = self.roster.rate(rate).data.rate;
            frames += sent;
            distance += sent * (mbps - *base.get_or_insert(mbps));
        }
        base.unwrap_or(f64::NAN) + distance / frames
    }
}

fn transmission(roster: &Roster, signal: &Signal, outcome: Reception, sinr: Option<Sinr>) -> Transmission {
    let Signal { frame, start, end, .. } = *signal;
    // The length of the shorter of two acknowledgements includes its padding.
    let unpadded = match frame.kind {
        FrameKind::Ack => roster.rate(frame.rate).ack,
        FrameKind::BlockAck => roster.rate(frame.rate).block_ack,
        _ => frame.length,
    };
    let rate = match frame.kind {
        FrameKind::Tone => None,
        FrameKind::CfEnd => Some(roster.scenario.lowest_rate()),
        _ => Some(frame.encoding(roster).rate),
    };
    let sinr = sinr.filter(|sinr| sinr.mean > 0.0 && !frame.is_for_all());
    Transmission {
        node: frame.from as u32,
        to: frame.to as u32,
        frame: frame.kind,
        frames: frame.frame_count,
        start,
        end,
        padding: end.saturating_sub(start + unpadded),
        outcome,
        rate_mbps: rate.map(|rate| rate.0),
        sinr_db: sinr.map(|sinr| 10.0 * libm::log10(sinr.mean)),
    }
}
