//! The metrics that a point cannot have, known before it is run.

use super::Backend;
use crate::wlan::{Direction, Duplex, Metric, Scenario, Subject, Wait, Warmup};

impl Backend {
    /// What would give `metric` a value, if it is null in every run of `scenario`.
    pub fn way_to_get(self, metric: Metric, scenario: &Scenario) -> Option<String> {
        if let Some(inputs) = metric.inputs() {
            return inputs.iter().find_map(|&input| self.way_to_get(input, scenario));
        }
        if self.is_own() {
            return None;
        }
        if metric.is_own() {
            return Some("use a backend of your own that reports it, or give it a `formula`".to_owned());
        }
        let mut steps = Vec::new();
        if !self.reports(metric, scenario) {
            let able = if needs_detail(metric) { Self::Detailed } else { Self::Simulation };
            steps.push(format!("use `backends: [{able}]`"));
        }
        let needs_arrivals = |direction: Direction| {
            let key = scenario.offered(direction).load_parameter();
            (!scenario.has_poisson_queue(direction)).then(|| format!("set `{key}`"))
        };
        let [uplink, downlink] = Direction::BOTH.map(|direction| scenario.offered(direction).load_parameter());
        match metric.subject() {
            Subject::Saturation if !scenario.is_saturated() => {
                steps.push(format!("leave `{uplink}` and `{downlink}` saturated"));
            }
            Subject::Offer => {
                let saturated =
                    Direction::BOTH.into_iter().filter(|&direction| scenario.has_saturated_queue(direction));
                steps.extend(
                    saturated.map(|direction| format!("set `{}`", scenario.offered(direction).load_parameter())),
                );
            }
            Subject::Overflow if scenario.is_saturated() => steps.push(format!("set `{uplink}` or `{downlink}`")),
            Subject::Settling if metric == Metric::UplinkDrift => steps.extend(needs_arrivals(Direction::Uplink)),
            Subject::Settling if metric == Metric::DownlinkDrift => steps.extend(needs_arrivals(Direction::Downlink)),
            Subject::Settling if metric == Metric::WarmupUsed && scenario.warmup != Warmup::Auto => {
                steps.push("set `warmup_s: auto`".to_owned());
            }
            Subject::Settling if metric == Metric::JamExcess && scenario.is_saturated() => {
                steps.push(format!("set `{uplink}` or `{downlink}`"));
            }
            Subject::Settling if metric == Metric::RateDrift && !scenario.has_adapting_rates() => {
                steps.push("use the rate `adaptive`".to_owned());
            }
            Subject::Placement if !scenario.has_layout() => steps.push("set `layout`".to_owned()),
            Subject::Ampdu if !scenario.has_ampdu() => steps.push("set `ampdu_frames` above 1".to_owned()),
            Subject::Backlog(direction) => steps.extend(needs_arrivals(direction)),
            Subject::Delay(direction, wait, _) => {
                if scenario.active_stations(direction) == 0 {
                    steps.push(format!("set `{}` above 0", scenario.offered(direction).load_parameter()));
                } else if wait == Wait::Total {
                    steps.extend(needs_arrivals(direction));
                }
                if !scenario.measure_delay {
                    steps.push("set `measure_delay: true`".to_owned());
                }
            }
            _ => {}
        }
        (!steps.is_empty()).then(|| steps.join(", and "))
    }

    fn reports(self, metric: Metric, scenario: &Scenario) -> bool {
        match metric {
            _ if needs_detail(metric) => self == Self::Detailed,
            _ if self.is_simulator() => true,
            Metric::Drop => self != Self::Bianchi,
            Metric::Collision => self != Self::Bianchi || scenario.duplex == Duplex::Half,
            Metric::Fairness | Metric::FlowFairness => false,
            _ => matches!(metric.subject(), Subject::Network | Subject::Saturation),
        }
    }
}

fn needs_detail(metric: Metric) -> bool {
    metric == Metric::RateDrift
        || matches!(
            metric.subject(),
            Subject::Radio | Subject::Placement | Subject::Ampdu | Subject::Link | Subject::Spread
        )
}
