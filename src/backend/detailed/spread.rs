//! How a run's throughput is spread over its stations. Nothing here has state.

use crate::backend::shared::queues::Record;
use crate::backend::shared::run::Run;
use crate::wlan::{Direction, STARVED_SHARE, Traffic};

/// Of all stations' throughputs.
pub fn fifth_percentile_mbps(record: &Record, run: &Run) -> f64 {
    let carried = (0..run.loads.len()).map(|station| record.tally.carried(run, station)).collect();
    record.tally.mbps(run, fifth_percentile(carried))
}

/// It is linear between the two nearest ranks, as numpy's and R's are by default.
fn fifth_percentile(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    let rank = 0.05 * (values.len() - 1) as f64;
    let below = values[rank as usize];
    let above = values[rank.ceil() as usize];
    below + rank.fract() * (above - below)
}

pub fn starved_stations(record: &Record, run: &Run) -> usize {
    let traffic = |station| Direction::BOTH.map(|direction| run.traffic(direction, station));
    let carried = |station| record.tally.carried(run, station);
    let active: Vec<usize> =
        (0..run.loads.len()).filter(|&station| !traffic(station).into_iter().all(Traffic::is_silent)).collect();
    let mean = active.iter().copied().map(carried).sum::<f64>() / active.len() as f64;

    let is_starved = |&&station: &&usize| {
        if traffic(station).contains(&Traffic::Saturated) {
            // Where nothing gets through, the mean is 0 too.
            carried(station) < STARVED_SHARE * mean || mean == 0.0
        } else {
            carried(station) < STARVED_SHARE * offered_in_time(record, run, station)
        }
    };
    active.iter().filter(is_starved).count()
}

/// Each flow's last arrival is left out. It may have come too late to be sent, and be all that a short run had.
fn offered_in_time(record: &Record, run: &Run, station: usize) -> f64 {
    let mut payloads = 0.0;
    for (direction, flow) in [(Direction::Uplink, &record.uplink), (Direction::Downlink, &record.downlink)] {
        let last_arrival = run.scenario.offered(direction).burst_frames.at(station);
        payloads += flow.arrivals[station].saturating_sub(last_arrival.into()) as f64 * run.share(direction, station);
    }
    payloads
}

#[cfg(test)]
mod tests {
    use super::fifth_percentile;

    #[test]
    fn the_percentile_lies_between_the_two_nearest_ranks() {
        assert_eq!(fifth_percentile(vec![7.0]), 7.0);
        // Rank 0.2 of 0 to 4.
        assert_eq!(fifth_percentile(vec![50.0, 20.0, 40.0, 10.0, 30.0]), 12.0);
        // Rank 1 of 0 to 20, and rank 1.5 of 0 to 30.
        assert_eq!(fifth_percentile((0..=20).rev().map(|value| f64::from(value * value + 3)).collect()), 4.0);
        assert_eq!(fifth_percentile((0..=30).map(|value| f64::from(value * value)).collect()), 2.5);
    }
}
