//! Notes what `keep` asks of a run, beyond its queues. With nothing asked, it does nothing.

use super::queues::{Flow, Record};
use super::run::Run;
use crate::wlan::{Detail, Details, Direction, Metric, Metrics, Picoseconds, Transmission};

#[derive(Clone, Copy, Default)]
struct StationCounts {
    attempts: u64,
    collided: u64,
    /// Transmissions on its link, either way, that ended in an ACK or at the retry limit.
    acknowledged: u64,
    dropped: u64,
    uplinks_acknowledged: u64,
}

/// How a data frame's exchange ended for its sender.
#[derive(Clone, Copy)]
pub struct Ending {
    pub direction: Direction,
    pub station: usize,
    pub is_attempt: bool,
    pub has_collided: bool,
    /// Transmissions that were acknowledged, and that were given up.
    pub acknowledged: u32,
    pub dropped: u32,
}

#[derive(Default)]
pub struct Keeper {
    stations: Vec<StationCounts>,
    trace: Vec<Transmission>,
    room_in_trace: usize,
    began: Picoseconds,
}

impl Keeper {
    /// Call at the end of the warm-up.
    pub fn new(run: &Run, now: Picoseconds) -> Self {
        let stations = if run.keep.has(Detail::Stations) { run.loads.len() } else { 0 };
        let room_in_trace = if run.keep.has(Detail::Trace) { Transmission::MOST_TRACED } else { 0 };
        Self { stations: vec![StationCounts::default(); stations], trace: Vec::new(), room_in_trace, began: now }
    }

    #[inline]
    pub fn note(&mut self, ending: Ending) {
        let Some(counts) = self.stations.get_mut(ending.station) else { return };
        let is_own = ending.direction == Direction::Uplink;
        counts.attempts += u64::from(is_own && ending.is_attempt);
        counts.collided += u64::from(is_own && ending.is_attempt && ending.has_collided);
        counts.acknowledged += u64::from(ending.acknowledged);
        counts.dropped += u64::from(ending.dropped);
        counts.uplinks_acknowledged += if is_own { u64::from(ending.acknowledged) } else { 0 };
    }

    pub fn is_tracing(&self) -> bool {
        self.trace.len() < self.room_in_trace
    }

    /// Call in the order of their starts, with the simulation's own times.
    pub fn trace(&mut self, sent: Transmission) {
        if self.is_tracing() {
            self.trace.push(Transmission { start: sent.start - self.began, end: sent.end - self.began, ..sent });
        }
    }

    /// Corrects the end and fate of a transmission that was traced as it began.
    pub fn amend(&mut self, sent: Transmission) {
        let start = sent
            .start
            .checked_sub(self.began)
            .filter(|&start| self.trace.last().is_some_and(|last| start <= last.start));
        if start.is_none() {
            return;
        }
        if let Some(traced) =
            self.trace.iter_mut().rfind(|traced| Some(traced.start) == start && traced.node == sent.node)
        {
            *traced = Transmission { start: traced.start, end: sent.end - self.began, ..sent };
        }
    }

    pub fn has_trace(&self) -> bool {
        !self.trace.is_empty()
    }

    /// The run's metrics, with its details.
    pub fn finish(self, record: Record, run: &Run) -> Metrics {
        let mut metrics = record.metrics(run);
        let stations =
            self.stations.iter().enumerate().map(|(station, counts)| counts.metrics(station, &record, run)).collect();
        let mut details = Details { stations, trace: self.trace, ..Details::default() };
        for (direction, flow) in [(Direction::Uplink, record.uplink), (Direction::Downlink, record.downlink)] {
            details.delays.extend(flow.bins.into_iter().flatten().map(|(wait, bins)| ((direction, wait), bins)));
        }
        metrics.details = (details != Details::default()).then(|| Box::new(details));
        metrics
    }
}

impl StationCounts {
    fn metrics(&self, station: usize, record: &Record, run: &Run) -> Metrics {
        let (link, elapsed) = (record.tally.links[station], record.tally.elapsed);
        let mbps = |payloads: f64| record.tally.mbps(run, payloads);
        let [uplink, downlink] = Direction::BOTH.map(|direction| record.tally.payloads(run, direction, station));
        let mut metrics = Metrics::default();
        metrics.set(Metric::Throughput, mbps(downlink + uplink));
        metrics.set(Metric::DownlinkThroughput, mbps(downlink));
        metrics.set(Metric::UplinkThroughput, mbps(uplink));
        metrics.set(Metric::Gamma, link.uplink as f64 / self.uplinks_acknowledged as f64);
        metrics.set(Metric::Collision, self.collided as f64 / self.attempts as f64);
        metrics.set(Metric::Drop, self.dropped as f64 / (self.dropped + self.acknowledged) as f64);
        let flows = [&record.uplink.by_station[station], &record.downlink.by_station[station]];
        Flow::add_metrics(flows, elapsed, &mut metrics);
        if flows.iter().all(|flow| flow.is_poisson) {
            metrics.set(Metric::Offered, mbps(record.offered(run, station)));
        }
        metrics
    }
}
