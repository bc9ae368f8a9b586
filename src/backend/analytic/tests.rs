//! The paper's models and Bianchi's, against theory and outside values.

use super::chain::stationary;
use crate::backend::{Backend, Engine, Seed};
use crate::testing::{common_params, config, scenario, scenarios};
use crate::wlan::{Duplex, Keyword, Metric, Metrics, PerNode, RetryLimit, Scenario};
use proptest::prelude::*;

const ANALYTIC: [Backend; 3] = [Backend::Analytic, Backend::Refined, Backend::Bianchi];

fn solve(backend: Backend, scenario: &Scenario) -> Metrics {
    backend.evaluate(scenario, Seed(1), 0..1, Engine::Auto).remove(0)
}

fn throughput(backend: Backend, settings: &str) -> f64 {
    solve(backend, &scenario(settings)).get(Metric::Throughput).unwrap()
}

#[test]
fn both_models_match_an_independent_solver() {
    let mut lines =
        include_str!("../../../tests/data/analytic.csv").lines().map(|line| line.split(',').collect::<Vec<_>>());
    let header = lines.next().unwrap();
    assert_eq!(lines.clone().count(), 32);
    for row in lines {
        let settings: Vec<String> = (1..6).map(|column| format!("{}={}", header[column], row[column])).collect();
        let metrics = solve(Backend::from_word(row[0]).unwrap(), &scenario(&settings.join(" ")));
        for column in 6..10 {
            let ours = metrics.get(Metric::from_word(header[column]).unwrap()).unwrap();
            let expected: f64 = row[column].parse().unwrap();
            assert!((ours - expected).abs() < 1e-6 * expected.min(1.0), "{row:?}: {} is {ours}", header[column]);
        }
    }
}

#[test]
fn bianchi_matches_his_four_values() {
    for (access, nodes, expected) in
        [("basic", 2, 0.847311), ("basic", 3, 0.836828), ("rts_cts", 2, 0.818905), ("rts_cts", 3, 0.827884)]
    {
        let ours = throughput(
            Backend::Bianchi,
            &format!("phy=fhss duplex=half rho=1 collision_wait=difs access={access} nodes={nodes}"),
        );
        assert!((ours - expected).abs() < 1e-6, "{access} {nodes}: {ours}");
    }
}

#[test]
fn bianchis_tau_in_full_duplex_is_6_4_percent_too_high_at_20_nodes() {
    // An independent simulator gives 129.47 Mb/s over 40 million events.
    let excess = throughput(Backend::Bianchi, "nodes=20 rho=0.3") / 129.47 - 1.0;
    assert!((excess - 0.064).abs() < 0.0005, "{excess}");
}

#[test]
fn the_papers_collision_length_follows_from_the_distribution_of_rho() {
    // Equations 4 to 12 as printed, with their 0.6481 = 525/810, for stations that have the mean load.
    let scenario = scenario("duplex=half nodes=10 rho={per_station:[0.1,0.2,0.3,0.4,0.5,0.6,0.7,0.8,0.9]}");
    let metrics = solve(Backend::Analytic, &scenario);
    let (n, tau) = (10.0, metrics.get(Metric::TauSta).unwrap());
    let (bits, overhead) = (7991.0 * 8.0, 44.0 + 320.0 / 234.0 + 16.0 + 44.0 + 112.0 / 24.0 + 34.0);
    let (transmits, succeeds) = (1.0 - (1.0 - tau).powf(n), n * tau * (1.0 - tau).powf(n - 1.0));
    let payload = (n + 1.0) / (2.0 * n) * bits;
    let longest =
        (285.0 / 810.0 * tau * (1.0 - (1.0 - tau).powf(n - 1.0)) / (transmits - succeeds) + 525.0 / 810.0) * bits;
    let slot = (1.0 - transmits) * 9.0
        + succeeds * ((overhead + payload / 234.0) * 16.0 / 15.0 + 9.0)
        + (transmits - succeeds) * (overhead + longest / 234.0 + 9.0);
    assert!((metrics.get(Metric::Throughput).unwrap() - succeeds * payload * 16.0 / 15.0 / slot).abs() < 1e-9);
}

/// Power iteration on the paper's transition probabilities (equations 16 to 20). Returns τ and the drop rate.
fn iterate_chain(scenario: &Scenario, p: f64, beta: f64) -> (f64, f64) {
    let last = scenario.last_stage() as usize;
    let empty: Vec<Vec<f64>> = (0..=last).map(|stage| vec![0.0; scenario.window(stage as u32) as usize]).collect();
    let mut now = empty.clone();
    now[0][0] = 1.0;
    loop {
        let (mut next, mut entering) = (empty.clone(), vec![0.0; last + 1]);
        for (stage, counters) in now.iter().enumerate() {
            let after_last = if scenario.backoff().retry_limit == RetryLimit::Unlimited { last } else { 0 };
            entering[if stage < last { stage + 1 } else { after_last }] += p * counters[0];
            entering[0] += (1.0 - p) * counters[0];
            for counter in 1..counters.len() {
                next[stage][counter - 1] += (1.0 - beta) * counters[counter];
                entering[0] += beta * counters[counter];
            }
        }
        for (counters, mass) in next.iter_mut().zip(entering) {
            let share = mass / counters.len() as f64;
            counters.iter_mut().for_each(|state| *state += share);
        }
        if next.iter().flatten().zip(now.iter().flatten()).all(|(a, b)| (a - b).abs() < 1e-15) {
            return (now.iter().map(|counters| counters[0]).sum(), p * now[last][0]);
        }
        now = next;
    }
}

#[test]
fn the_closed_form_is_the_chains_stationary_distribution() {
    for settings in
        ["retry_limit=6", "retry_limit=0", "cw_min=5 cw_max=33 retry_limit=7", "cw_max=64 retry_limit=unlimited"]
    {
        for (p, beta) in [(0.0, 0.095), (0.5, 0.0), (0.5, 1e-9), (0.3, 3e-5), (0.55, 0.002), (0.9, 0.4), (1.0, 0.01)] {
            let scenario = scenario(settings);
            let ((tau, drops), closed) = (iterate_chain(&scenario, p, beta), stationary(&scenario, p, beta));
            assert!((closed.tau - tau).abs() < 1e-10, "{settings} {p} {beta}: {} against {tau}", closed.tau);
            assert!(scenario.backoff().retry_limit == RetryLimit::Unlimited || (closed.drops - drops).abs() < 1e-10);
        }
    }
}

/// How far the stations' τ is from what the paper's equations give for it.
fn residual(backend: Backend, scenario: &Scenario, tau_ap: f64, tau: f64) -> f64 {
    let n = f64::from(scenario.nodes);
    let others = (1.0 - tau).powf(n - 2.0);
    let p = 1.0 - (1.0 - tau) * others;
    let implied = if backend == Backend::Bianchi {
        stationary(&Scenario { retry_limit: PerNode::Same(RetryLimit::Unlimited), ..scenario.clone() }, p, 0.0).tau
    } else if scenario.duplex == Duplex::Half {
        1.0 / (1.0 / stationary(scenario, p, 0.0).tau - (1.0 - p) / 2.0)
    } else {
        let p_sta = 1.0 - ((1.0 - tau_ap) * others + tau_ap * others / (n - 1.0));
        stationary(scenario, p_sta.max(0.0), tau_ap * others / (n - 1.0)).tau
    };
    (implied / tau - 1.0).abs()
}

proptest! {
    #![proptest_config(config(3000))]

    #[test]
    fn solvers_converge_to_sane_values_over_the_whole_range(scenario in scenarios(common_params())) {
        for backend in ANALYTIC {
            let metrics = solve(backend, &scenario);
            let get = |metric| metrics.get(metric).unwrap_or_else(|| panic!("{backend} has no {metric}"));
            prop_assert!(residual(backend, &scenario, get(Metric::TauAp), get(Metric::TauSta)) < 1e-8, "{backend}");
            for metric in [Metric::TauAp, Metric::TauSta, Metric::Phi] {
                prop_assert!((0.0..=1.0).contains(&get(metric)), "{backend} {metric}");
            }
            let has_no_p = backend == Backend::Bianchi && scenario.duplex == Duplex::Full;
            prop_assert!(metrics.get(Metric::Collision).map_or(has_no_p, |p| !has_no_p && (0.0..=1.0).contains(&p)));
            prop_assert!(backend == Backend::Bianchi || (0.0..=1.0).contains(&get(Metric::Drop)));
            let directions = if scenario.duplex == Duplex::Full { 2.0 } else { 1.0 };
            prop_assert!((0.0..directions * scenario.link(0).rate.0).contains(&get(Metric::Throughput)));
            prop_assert!(get(Metric::DownlinkThroughput).max(get(Metric::UplinkThroughput)) < scenario.link(0).rate.0);
            // Only a network that delivers next to nothing has no latency.
            prop_assert!(get(Metric::Throughput) < 1e-280 || get(Metric::Latency) > 0.0);
        }
    }
}
