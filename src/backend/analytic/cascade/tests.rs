//! The cascade model, against the simulation and over its whole range.

use super::Cascade;
use crate::backend::{Backend, Engine, Seed};
use crate::stats::Sample;
use crate::testing::{common_params, config, scenario, scenarios};
use crate::wlan::{Duplex, Metric, Metrics, Scenario};
use proptest::prelude::*;

fn runs(backend: Backend, scenario: &Scenario) -> Vec<Metrics> {
    backend.evaluate(scenario, Seed(1), 0..8, Engine::Auto)
}

fn mean(runs: &[Metrics], metric: Metric) -> f64 {
    runs.iter().map(|run| run.get(metric).unwrap()).collect::<Sample>().mean()
}

#[test]
fn two_full_duplex_nodes_give_the_exact_value() {
    // The smaller of two draws from 0..15 has the mean 1240/256, and an exchange takes 417.231 µs.
    let exact = 1.3 * 7991.0 * 8.0 / (417.2308 + 9.0 * 1240.0 / 256.0);
    assert!((mean(&runs(Backend::Cascade, &scenario("nodes=2 rho=0.3")), Metric::Throughput) - exact).abs() < 1e-4);
}

#[test]
fn it_is_within_one_percent_of_the_simulation_at_every_size() {
    // A large network delivers few frames, so each variant has the seconds that give it a standard error of at most
    // about 0.3%. Where windows stay small, that takes fewer, and each costs far more.
    let variants = [
        ("duplex=half rho={choice:[0.1,0.5,0.9]}", 60),
        ("duplex=half access=rts_cts retry_limit=2", 8),
        ("duplex=half retry_limit=unlimited", 60),
        ("retry_limit=0", 16),
        ("aggregation=multi rho=0.3", 60),
        ("retry_limit=unlimited", 60),
        ("cw_min=1024", 60),
    ];
    for (variant, seconds_if_large) in variants {
        for nodes in [2, 3, 5, 20, 200, 2008] {
            let seconds = if nodes > 200 { seconds_if_large } else { 8 };
            let scenario = scenario(&format!("{variant} nodes={nodes} warmup_s=2 duration_s={seconds}"));
            let (model, simulated) = (runs(Backend::Cascade, &scenario), runs(Backend::Simulation, &scenario));
            for metric in [Metric::Throughput, Metric::Latency] {
                assert!(
                    (mean(&model, metric) / mean(&simulated, metric) - 1.0).abs() < 0.01,
                    "{variant} {nodes} {metric}"
                );
            }
            assert!((mean(&model, Metric::Drop) - mean(&simulated, Metric::Drop)).abs() < 0.005, "{variant} {nodes}");
        }
    }
}

proptest! {
    #![proptest_config(config(3000))]

    #[test]
    fn it_converges_to_sane_values_over_the_whole_range(scenario in scenarios(common_params())) {
        let residual = Cascade::solve(&scenario).rates.solution.map_or(0.0, |solution| solution.residual);
        prop_assert!(residual < 1e-8, "{residual}");
        let run = Backend::Cascade.evaluate(&scenario, Seed(1), 0..1, Engine::Auto).remove(0);
        for metric in [Metric::TauAp, Metric::TauSta, Metric::Collision, Metric::Drop] {
            prop_assert!(run.get(metric).is_some_and(|chance| (0.0..=1.0).contains(&chance)), "{metric}");
        }
        let directions = if scenario.duplex == Duplex::Full { 2.0 } else { 1.0 };
        prop_assert!(run.get(Metric::Throughput).is_some_and(|mbps| mbps > 0.0 && mbps < directions * scenario.link(0).rate.0));
    }
}
