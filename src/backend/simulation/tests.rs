//! The saturated engines, against theory and each other.

use super::draws::Draws;
use super::{Engine, Run, lanes, plain, queued, simulate, wheel};
use crate::backend::random::{Purpose, Stream};
use crate::backend::{Seed, loads};
use crate::stats::Sample;
use crate::testing::{assert_estimates, common_params, config, scenario, scenarios};
use crate::wlan::{Duplex, Keep, Keyword, Metric, Param, PerNode, Scenario, Value};
use fearless_simd::Level;
use proptest::prelude::*;

pub(super) fn sample(settings: &str, runs: u32, metric: Metric) -> Sample {
    simulate(&scenario(settings), Seed(1), 0..runs, Engine::Auto, Keep::NOTHING)
        .iter()
        .map(|run| run.get(metric).unwrap())
        .collect()
}

pub(super) const FULL_EXCHANGE_US: f64 = 44.0 + (40.0 + 7991.0) * 8.0 / 234.0 + 16.0 + 44.0 + 14.0 * 8.0 / 24.0 + 34.0;

#[test]
fn two_full_duplex_nodes_give_the_exact_value() {
    // The smaller of two draws from 0..15 has the mean 1240/256.
    let exact = 1.3 * 7991.0 * 8.0 / (FULL_EXCHANGE_US + 9.0 * 1240.0 / 256.0);
    assert!((exact - 180.34).abs() < 0.005);
    assert_estimates(sample("nodes=2 rho=0.3", 64, Metric::Throughput), exact);
    assert_estimates(sample("nodes=2 rho=0.3", 64, Metric::TauSta), (17.0 / 32.0) / (1.0 + 1240.0 / 256.0));
    assert_eq!(sample("nodes=2 rho=0.3", 4, Metric::Collision).mean(), 0.0);
}

#[test]
fn throughput_is_within_one_percent_of_each_ns3_mean() {
    let rows: Vec<Vec<&str>> = include_str!("../../../experiments/ns3-ring.csv")
        .lines()
        .skip(1)
        .map(|line| line.split(',').collect())
        .collect();
    let groups = crate::plan::group_by(rows, |row| (row[1], row[2]));
    assert_eq!(groups.len(), 5);
    for ((access, nodes), rows) in groups {
        let theirs: Sample = rows.iter().map(|row| row[5].parse().unwrap()).collect();
        let settings = format!(
            "phy=802.11a mac_header_bytes=30 collision_wait=difs retry_limit=unlimited duplex=half rho=1 access={access} nodes={nodes}"
        );
        let ours = sample(&settings, 16, Metric::Throughput).mean();
        assert!((ours / theirs.mean() - 1.0).abs() < 0.01, "{access} {nodes}: {ours}");
    }
}

#[test]
fn frames_take_the_times_that_ns3_gives_them() {
    let basic = scenario("phy=802.11a mac_header_bytes=30 duplex=half");
    assert_eq!(basic.success_time(1.0).0, 248.0 + 16.0 + 28.0 + 34.0);
    let handshake = scenario("phy=802.11a mac_header_bytes=30 duplex=half access=rts_cts propagation_us=1");
    assert_eq!(handshake.success_time(1.0).0, 28.0 + 28.0 + 248.0 + 28.0 + 3.0 * 16.0 + 34.0 + 4.0);
    assert_eq!(handshake.collision_time(1.0).0, 28.0 + 1.0 + 16.0 + 28.0 + 34.0);
}

#[test]
fn the_streams_are_pinned() {
    // From a separate implementation of SplitMix64, xoshiro256++ and xoshiro128++.
    let mut stream = Stream::new(Seed(2019), 3, Purpose::Backoff);
    assert_eq!([stream.bits(), stream.bits(), stream.bits()], [2190245313, 3924549146, 3889537032]);
}

#[test]
fn a_larger_network_starts_with_the_same_loads() {
    let rhos = |settings: &str| -> Vec<f64> {
        loads(&scenario(&format!("rho={{choice:[0.1,0.4,0.9]}} {settings}")), Seed(5), 7)
            .iter()
            .map(|load| load.rho)
            .collect()
    };
    assert_eq!(rhos("nodes=8 duplex=half"), rhos("nodes=30 aggregation=multi")[..7]);
}

#[test]
fn draws_are_uniform_for_awkward_ranges() {
    let scenario = Scenario::default();
    let mut draws = Draws::new(&Run::new(&scenario, Seed(1), 0));
    // 2^16 is 32.65 × 2007, so without its rejections a third of the addressees would be 3% short.
    let (mut addressees, mut counters) = (vec![0.0; 2007], vec![0.0; 21]);
    for _ in 0..8_000_000 {
        draws.deal();
        addressees[draws.addressee(2007)] += 1.0;
        counters[draws.counter(1, 21) as usize] += 1.0;
    }
    for counts in [addressees, counters] {
        let (expected, freedom) = (8e6 / counts.len() as f64, counts.len() as f64 - 1.0);
        let chi_squared: f64 = counts.iter().map(|count| (count - expected).powi(2) / expected).sum();
        assert!(chi_squared < freedom + 4.0 * (2.0 * freedom).sqrt(), "{chi_squared} for {freedom}");
    }
}

/// Sets the warm-up and duration to about that many events.
fn lasting(mut scenario: Scenario, warmup: f64, events: f64) -> Scenario {
    let seconds = (scenario.success_time(1.0).0 + scenario.slot.0) / 1e6;
    scenario.set(Param::Warmup, &Value::Number((warmup * seconds).min(1e5)));
    scenario.set(Param::Duration, &Value::Number((events * seconds).clamp(1e-6, 1e5)));
    scenario
}

fn lane_scenarios() -> impl Strategy<Value = Scenario> {
    use Param::*;
    let any = scenarios(&[Duplex, Aggregation, Rho, Phy, Access, CollisionWait]);
    let retries =
        prop_oneof![(0..9_u32).prop_map(crate::wlan::RetryLimit::Limited), Just(crate::wlan::RetryLimit::Unlimited)];
    (any, prop_oneof![3 => 2..30_u32, 1 => 30..=140_u32], prop_oneof![1..6_u32, 1..16_u32], 0..10_u32, retries)
        .prop_map(|(scenario, nodes, first, doublings, retry_limit)| Scenario {
            nodes,
            cw_min: PerNode::Same(1 << first),
            cw_max: PerNode::Same(1 << (first + doublings).min(15)),
            retry_limit: PerNode::Same(retry_limit),
            ..scenario
        })
        .prop_filter("fits the lanes", lanes::is_for)
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn the_wheel_and_the_general_engine_play_the_plain_run(
        scenario in scenarios(common_params()), seed: u64, warmup in 0..3_u8, events in 0.0..1500.0,
    ) {
        // The plain engine visits every node at every event.
        let events = f64::min(events, 200_000.0 / f64::from(scenario.nodes));
        let scenario = lasting(scenario, 40.0 * f64::from(warmup), events);
        let run = Run::new(&scenario, Seed(seed), 0);
        let defined = plain::play(&run);
        prop_assert_eq!(&wheel::play(&run), &defined);
        prop_assert_eq!(&queued::tally(&run), &defined);

        let metrics = defined.metrics(&run);
        for metric in [Metric::Collision, Metric::Drop, Metric::TauAp, Metric::TauSta, Metric::Phi, Metric::Fairness] {
            prop_assert!(metrics.get(metric).is_none_or(|value| (0.0..=1.0).contains(&value)), "{metric}");
        }
        let directions = if scenario.duplex == Duplex::Full { 2.0 } else { 1.0 };
        prop_assert!(metrics.get(Metric::Throughput).unwrap() < directions * scenario.link(0).rate.0);
    }

    #[test]
    fn every_lane_plays_the_plain_run_at_every_simd_level(
        scenario in lane_scenarios(), seed: u64, count in 1..=16_u32, warmup in 0..3_u8, events in 0.0..2500.0,
    ) {
        let scenario = lasting(scenario, 40.0 * f64::from(warmup), events);
        let runs: Vec<Run> = (0..count).map(|number| Run::new(&scenario, Seed(seed), number)).collect();
        let defined: Vec<_> = runs.iter().map(plain::play).collect();
        for level in [Level::new(), Level::baseline()] {
            prop_assert_eq!(&lanes::play(level, &runs), &defined);
        }
    }
}

#[test]
fn a_run_does_not_depend_on_its_batch_mates_or_engine() {
    for duplex in ["half", "full"] {
        let scenario = scenario(&format!("duplex={duplex} nodes=20 rho={{choice:[0.2,0.7]}} duration_s=3"));
        let together = simulate(&scenario, Seed(9), 0..40, Engine::Auto, Keep::NOTHING);
        assert_eq!(simulate(&scenario, Seed(9), 5..27, Engine::Auto, Keep::NOTHING), together[5..27]);
        assert_eq!(simulate(&scenario, Seed(9), 33..34, Engine::Auto, Keep::NOTHING), together[33..34]);
        for &engine in Engine::ALL {
            assert_eq!(simulate(&scenario, Seed(9), 0..40, engine, Keep::NOTHING), together);
        }
        assert_ne!(together[0], together[1]);
    }
}
