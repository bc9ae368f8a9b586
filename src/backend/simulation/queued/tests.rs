//! The general engine, against queueing theory and the plain engine.

use super::network::Network;
use crate::backend::Seed;
use crate::backend::shared::queues::Fate;
use crate::backend::simulation::tests::{FULL_EXCHANGE_US, sample};
use crate::backend::simulation::{Engine, Run, simulate};
use crate::stats::Sample;
use crate::testing::{assert_estimates, config, scenario, scenarios};
use crate::wlan::{Keep, Keyword, Metric, Param, Value};
use proptest::prelude::*;

const BITS: f64 = 7991.0 * 8.0;
const SLOT_US: f64 = 9.0;
const DIFS_US: f64 = 34.0;
/// Data, SIFS and ACK.
const AIR_US: f64 = FULL_EXCHANGE_US - DIFS_US;
const LONE: &str = "nodes=2 rho=1 downlink_fps=0 measure_delay=true";

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn frames_are_conserved(
        mut scenario in scenarios(&[
            Param::Duplex, Param::Aggregation, Param::Rho, Param::Access, Param::CollisionWait, Param::CwMin,
            Param::RetryLimit, Param::FrameErrorRate, Param::SelfInterference, Param::MeasureDelay,
        ]),
        nodes in 2..30_u32, capacity in 1..20_u32, rates in [0.0..2000.0, 0.0..2000.0], seed: u64,
    ) {
        (scenario.nodes, scenario.queue_frames) = (nodes, capacity);
        scenario.set(Param::Uplink, &Value::Number(rates[0]));
        scenario.set(Param::Downlink, &Value::Number(rates[1]));
        let run = Run::new(&scenario, Seed(seed), 0);
        let mut network = Network::new(&run);
        let record = network.play_for(300_000_000_000);
        let delivered = record.tally.links.iter().fold([0, 0], |[up, down], link| [up + link.uplink, down + link.downlink]);
        let directions = [(&record.uplink, &network.traffic.uplink), (&record.downlink, &network.traffic.downlink)];
        for ((flow, queues), delivered) in directions.into_iter().zip(delivered) {
            prop_assert_eq!(flow.arrivals.iter().sum::<u64>(), delivered + flow.departures[Fate::Dropped as usize] + flow.overflows + queues.held());
            prop_assert!(queues.held() <= u64::from(capacity * (nodes - 1)));
        }
    }
}

#[test]
fn a_light_load_is_carried_in_full() {
    for mode in ["duplex=half", "duplex=half access=rts_cts", "duplex=full", "aggregation=multi"] {
        let settings = format!("{mode} nodes=11 rho=0.3 uplink_fps=60 downlink_fps=30");
        let offered = 10.0 * (60.0 * 0.3 + 30.0) * BITS / 1e6;
        let carried = sample(&settings, 16, Metric::Throughput);
        assert_estimates(carried, offered);
        assert!((carried.mean() / sample(&settings, 16, Metric::Offered).mean() - 1.0).abs() < 1e-3);
        assert_eq!(sample(&settings, 2, Metric::QueueLoss).mean(), 0.0);
    }
}

#[test]
fn overload_is_within_one_percent_of_saturation() {
    for mode in ["duplex=half", "duplex=full", "aggregation=multi"] {
        let saturated = sample(&format!("{mode} rho=0.3"), 16, Metric::Throughput).mean();
        let overloaded =
            sample(&format!("{mode} rho=0.3 uplink_fps=3000 downlink_fps=3000"), 8, Metric::Throughput).mean();
        assert!((overloaded / saturated - 1.0).abs() < 0.01, "{mode}: {overloaded} against {saturated}");
    }
}

#[test]
fn a_lone_sender_is_an_m_g_1_queue() {
    // The server is busy for the exchange, DIFS and the post-backoff; a frame that finds it
    // free goes at once. So the wait is Pollaczek and Khinchine's λE[S²]/(2(1 − λE[S])).
    let service = FULL_EXCHANGE_US + 7.5 * SLOT_US;
    let second_moment = service * service + SLOT_US * SLOT_US * (16.0 * 16.0 - 1.0) / 12.0;
    for rate in [100.0, 1000.0, 1600.0] {
        let wait = rate / 1e6 * second_moment / (2.0 * (1.0 - rate / 1e6 * service));
        let settings = format!("{LONE} uplink_fps={rate} duration_s=40");
        assert_estimates(sample(&settings, 16, Metric::UplinkTotalMean), (wait + AIR_US) / 1e3);
    }
    // At 100 frames a second 95% find the server free.
    let median = sample(&format!("{LONE} uplink_fps=100"), 2, Metric::UplinkTotalP50).mean();
    assert!((median * 1e3 / AIR_US - 1.0).abs() < 1e-3);
}

#[test]
fn a_saturated_lone_senders_percentiles_are_those_of_its_backoff() {
    // With a window of 10 and no errors the delay takes 10 equally likely values.
    let delay = |metric| sample(&format!("{LONE} cw_min=10"), 4, metric).mean() * 1e3;
    for metric in [Metric::UplinkAccessP95, Metric::UplinkAccessP99] {
        assert!((delay(metric) / (FULL_EXCHANGE_US + 9.0 * SLOT_US) - 1.0).abs() < 1e-3);
    }
    assert_estimates(
        sample(&format!("{LONE} cw_min=10"), 16, Metric::UplinkAccessMean),
        (FULL_EXCHANGE_US + 4.5 * SLOT_US) / 1e3,
    );
}

#[test]
fn a_lone_sender_under_errors_has_the_closed_form_throughput() {
    // A frame makes attempt i with probability e^i, and each attempt costs its backoff and one exchange.
    let error: f64 = 0.4;
    let time: f64 =
        (0..=3).map(|i| error.powi(i) * (FULL_EXCHANGE_US + SLOT_US * (16.0 * 2_f64.powi(i) - 1.0) / 2.0)).sum();
    // A sender that is never answered suffers no self-interference.
    let settings = format!("{LONE} frame_error_rate=0.4 self_interference_error_rate=0.5 retry_limit=3");
    assert_estimates(sample(&settings, 16, Metric::Throughput), (1.0 - error.powi(4)) * BITS / time);
    assert_estimates(sample(&settings, 64, Metric::Drop), error.powi(4));
}

#[test]
fn the_two_directions_fail_separately() {
    // With no retries both ends redraw from 0..15 after every exchange, as without errors.
    let survival = 0.9 * 0.7;
    let settings = "nodes=2 rho=0.5 retry_limit=0 frame_error_rate=0.1 self_interference_error_rate=0.3";
    let rate = BITS / (FULL_EXCHANGE_US + SLOT_US * 1240.0 / 256.0);
    assert_estimates(sample(settings, 16, Metric::DownlinkThroughput), survival * rate);
    assert_estimates(sample(settings, 16, Metric::UplinkThroughput), survival * rate * 0.5);
    // Φ is the uplink that survives beside the downlink, over all other payload.
    assert_estimates(sample(settings, 16, Metric::Phi), 0.5 * survival / (1.0 + 0.5 * (1.0 - survival)));
}

#[test]
fn an_exchange_with_no_downlink_lasts_as_long_as_the_uplink() {
    let exchange = FULL_EXCHANGE_US - 0.4 * BITS / 234.0;
    let throughput = sample("nodes=2 rho=0.3 aggregation=dual downlink_fps=0", 16, Metric::Throughput);
    assert_estimates(throughput, 0.6 * BITS / (exchange + 7.5 * SLOT_US));
}

#[test]
fn only_frames_that_are_held_are_aggregated() {
    let gamma = |rate| {
        sample(&format!("nodes=2 rho=0.1 aggregation=multi downlink_fps=0 uplink_fps={rate}"), 2, Metric::Gamma).mean()
    };
    assert!(gamma(10) < 1.001);
    assert_eq!(gamma(100_000), 10.0);
}

#[test]
fn littles_law_holds() {
    let scenario = scenario(
        "nodes=6 rho=0.25 aggregation=multi uplink_fps=500 downlink_fps=300 measure_delay=true retry_limit=unlimited frame_error_rate=0.05",
    );
    let runs = simulate(&scenario, Seed(1), 0..8, Engine::Auto, Keep::NOTHING);
    let directions = [
        (Metric::UplinkBacklog, Metric::UplinkThroughput, 0.25, Metric::UplinkTotalMean),
        (Metric::DownlinkBacklog, Metric::DownlinkThroughput, 1.0, Metric::DownlinkTotalMean),
    ];
    for (backlog, throughput, share, delay) in directions {
        let ratio = |run: &crate::wlan::Metrics| {
            Some(run.get(throughput)? * 1e3 / (share * BITS) * run.get(delay)? / run.get(backlog)?)
        };
        let ratios: Sample = runs.iter().map(|run| ratio(run).unwrap()).collect();
        // Only the frames queued at either end of the 10 s escape the identity.
        assert!((ratios.mean() - 1.0).abs() < 1e-3, "{backlog}: {}", ratios.mean());
    }
}

#[test]
fn fairness_is_jains_index_of_the_loads() {
    // Both stations send equally often, payloads of 0.2 and 1.
    let fairness =
        sample("nodes=3 duplex=half downlink_fps=0 rho={per_station:[0.2,1]} duration_s=40", 16, Metric::Fairness);
    assert_estimates(fairness, 1.2 * 1.2 / (2.0 * 1.04));
}

#[test]
fn an_idle_network_has_nulls_and_no_events() {
    let scenario = scenario("uplink_fps=0 downlink_fps=0 duration_s=100000 measure_delay=true");
    let run = Run::new(&scenario, Seed(1), 0);
    assert_eq!(super::tally(&run).idle_slots, 0);
    let metrics = super::simulate(&run);
    assert_eq!(metrics.get(Metric::Throughput), Some(0.0));
    assert!(Metric::ALL.iter().all(|&metric| metrics.get(metric).is_none_or(|value| value == 0.0)));
    assert_eq!(metrics.get(Metric::Latency), None);
}

#[test]
fn each_station_gets_its_own_load() {
    // 100 and 300 frames a second, with payloads of 1 and 0.5.
    let settings = "nodes=4 downlink_fps=0 uplink_fps={per_station:[100,0,300]} rho={per_station:[1,1,0.5]}";
    assert_estimates(sample(settings, 16, Metric::Throughput), 250.0 * BITS / 1e6);
    assert_estimates(sample(settings, 16, Metric::Fairness), 250.0 * 250.0 / (3.0 * (100.0 * 100.0 + 150.0 * 150.0)));
}

#[test]
fn each_station_gets_its_own_rate_and_errors() {
    // The second station alone sends, at 117 Mb/s, and loses 30% of its frames with no retry.
    let settings = "nodes=3 rho=1 downlink_fps=0 uplink_fps={per_station:[0,saturated]} retry_limit=0 \
        data_rate_mbps={per_station:[234,117]} frame_error_rate={per_station:[0.9,0.3]}";
    let exchange = FULL_EXCHANGE_US + (BITS + 320.0) / 234.0;
    assert_estimates(sample(settings, 16, Metric::Throughput), 0.7 * BITS / (exchange + 7.5 * SLOT_US));
}
