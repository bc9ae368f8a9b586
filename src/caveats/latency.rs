//! The paper's latency takes every node to hold a frame at all times. Where one does not, it is no delay.

use super::suspect::{Suspect, rounded};
use crate::plan::Caveat;
use crate::spec::CaveatKind;
use crate::wlan::{Direction, Metric};

pub fn under_load(suspect: Suspect) -> Option<Caveat> {
    let scenario = suspect.scenario();
    if scenario.is_saturated() || !suspect.used.contains(&Metric::Latency) {
        return None;
    }
    let latency = suspect.mean(Metric::Latency)?;
    let measured = Direction::BOTH.into_iter().find_map(|direction| {
        let delay = suspect.mean(Metric::mean_delay(direction, scenario))?;
        Some(format!(", where {direction} frames wait {} ms", rounded(delay)))
    });
    Some(Caveat {
        metrics: vec![Metric::Latency],
        finding: format!(
            "is not saturated, so its {} ms is no delay{}",
            rounded(latency),
            measured.unwrap_or_default()
        ),
        advice: Some(
            "use `uplink_total_delay_mean_ms` or `downlink_total_delay_mean_ms`, with `measure_delay: true`".into(),
        ),
        severity: latency,
        ..suspect.caveat(CaveatKind::NotADelay)
    })
}
