//! Whether the two ends of a full-duplex exchange may count again before the bystanders, if those wait EIFS.
//!
//! Planning warns of that, and cannot play a run to find out. The test below holds this forecast to the simulator.

use crate::wlan::{Access, Direction, Scenario};

pub fn has_head_start(scenario: &Scenario) -> bool {
    (0..scenario.stations()).any(|station| {
        gets_replies(scenario, station) && has_bystander(scenario, station) && eifs_outlasts_acks(scenario, station)
    })
}

/// A tone gives no head start: one ACK follows it, and bystanders that decode that wait no EIFS.
fn gets_replies(scenario: &Scenario, station: usize) -> bool {
    let has_traffic = |direction| !scenario.offered(direction).at(station).is_silent();
    scenario.is_full_duplex(station) && Direction::BOTH.into_iter().all(has_traffic)
}

/// Another station that hears both it and the AP.
fn has_bystander(scenario: &Scenario, station: usize) -> bool {
    let mut others = (0..scenario.stations()).filter(|&other| other != station);
    scenario.hidden_probability.0 < 1.0 && others.any(|other| scenario.group_of(other) == scenario.group_of(station))
}

fn eifs_outlasts_acks(scenario: &Scenario, station: usize) -> bool {
    // In space, bystanders lock on the stronger of two frames that start together, the ACKs too.
    if scenario.has_layout() {
        return true;
    }
    let link = scenario.link(station);
    let locks_on_first_frame = scenario.access == Access::Basic && link.reply_delay() > scenario.sense_delay;
    locks_on_first_frame && scenario.eifs() > scenario.sifs + link.control_frame(scenario.ack) + scenario.difs
}

#[cfg(test)]
mod tests {
    use super::has_head_start;
    use crate::backend::detailed::tests::helpers::{A, sample};
    use crate::testing::scenario;
    use crate::wlan::Metric;

    #[test]
    fn it_is_forecast_exactly_where_the_bystanders_wait_changes_a_run() {
        for (settings, matters) in [
            ("nodes=5", true),
            ("nodes=5 reply_delay_us=5", true),
            ("nodes=5 station_groups=2", true),
            ("nodes=5 layout=disc access=rts_cts", true),
            ("nodes=2", false),
            ("nodes=5 downlink_fps=0", false),
            ("nodes=5 downlink_fps=0 busy_tone=true", false),
            ("nodes=5 reply_delay_us=0", false),
            ("nodes=5 basic_rate_mbps=6", false),
            ("nodes=5 access=rts_cts", false),
            ("nodes=4 station_groups=3", false),
        ] {
            let throughput =
                |wait| sample(&format!("{settings} duration_s=0.2 bystander_wait={wait}"), Metric::Throughput).mean();
            assert_eq!(throughput("eifs") != throughput("difs"), matters, "{settings}");
            assert_eq!(has_head_start(&scenario(&format!("{A} {settings}"))), matters, "{settings}");
        }
    }
}
