# Murad and Eltawil, "Performance Analysis and Enhancements for In-Band Full-Duplex
# Wireless Local Area Networks" (arXiv:1903.11720). docs/reproduction.md says how far it reproduces.
name: paper
description: Every figure and table of Murad and Eltawil 2019 (arXiv:1903.11720), recomputed, and its claims checked.
seed: 2019
defaults: {phy: 802.11ac, runs: 16, duration_s: 10}

experiments:
  accuracy:
    # The paper's rival model (Lee17) is not given; Bianchi's is drawn under its own name.
    backends: [analytic, analytic-bianchi, simulation]
    sweep:
      rho: [0.1, 0.5, 0.9] # the paper does not state its three values
      nodes: &nodes {from: 2, to: 20}
    accept:
      model_error: Bianchi's τ is drawn to show how far a half-duplex chain is from full duplex.

  fixed_rho:
    backends: [analytic, simulation]
    set: {rho: 0.3}
    sweep: {nodes: *nodes}
    cases:
      # The paper never states its retry limit. Its half-duplex numbers come out with 4
      # retransmissions (the standard's long limit is 4 attempts), while its full-duplex chain has 6.
      HD: &half {duplex: half, retry_limit: 4}
      IBFD: {duplex: full}
      IBFD dual-frame: &dual {duplex: full, aggregation: dual}
      IBFD multi-frame: &multi {duplex: full, aggregation: multi}
      IBFD, ρ = 1: {duplex: full, rho: 1}

  random_rho:
    backends: [analytic, simulation]
    set:
      rho: {choice: &loads [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]}
      runs: 200
    sweep: {nodes: *nodes}
    cases:
      HD: *half
      IBFD: {duplex: full}
      IBFD dual-frame: *dual
      IBFD multi-frame: *multi

  # One point per value of ρ, so that a mean over them is an exact expectation.
  each_rho:
    backends: [analytic]
    sweep: {rho: *loads}
    cases:
      IBFD: {duplex: full}
      IBFD dual-frame: *dual
      IBFD multi-frame: *multi

  # Not in the paper: its headline comparison, like for like.
  equal_retry_limits:
    backends: [analytic, simulation]
    set: {rho: 0.3, retry_limit: 6}
    sweep: {nodes: *nodes}
    cases:
      HD: {duplex: half}
      IBFD: {duplex: full}

figures:
  fig1:
    kind: network
    from: random_rho
    where: {nodes: 6, case: IBFD multi-frame}
    caption: A full-duplex network with uneven loads, and the room that they leave for aggregation.
  fig2:
    kind: backoff_chain
    from: fixed_rho
    where: {case: IBFD}
    caption: The backoff chain of one full-duplex node.
  fig3:
    kind: aggregation_flow
    from: random_rho
    where: {case: IBFD multi-frame}
    caption: The two aggregation schemes.
  fig4:
    from: accuracy
    x: nodes
    y: throughput_mbps
    series: rho
    labels: {analytic: proposed model, analytic-bianchi: Bianchi's τ}
    caption: Full-duplex throughput from the proposed model, from Bianchi's τ, and from simulation.
  fig5: {from: fixed_rho, x: nodes, y: throughput_mbps, caption: Throughput at ρ = 0.3.}
  fig6:
    from: fixed_rho
    x: nodes
    y: latency_ms
    caption: Latency at ρ = 0.3. Plain full duplex has the same curve at ρ = 1.
  fig7: {from: random_rho, x: nodes, y: throughput_mbps, caption: "Throughput with random ρ, over 200 runs."}
  fig8: {from: random_rho, x: nodes, y: latency_ms, caption: "Latency with random ρ, over 200 runs."}
  equal_retry_gain:
    from: [fixed_rho, equal_retry_limits]
    where: {case: IBFD}
    x: nodes
    y: throughput_mbps
    relative_to: HD
    y_label: Throughput gain of IBFD (%)
    labels:
      fixed_rho: Retry limits 4 (HD) and 6, as inferred for the paper
      equal_retry_limits: Retry limit 6 on both sides
    caption: Not in the paper. Part of the gain at ρ = 0.3 comes from unequal retry limits.

tables:
  table1: {kind: parameters, from: fixed_rho, where: {case: IBFD}, caption: IEEE 802.11ac PHY and MAC parameters.}
  table2:
    from: fixed_rho
    where: {case: &schemes [IBFD, IBFD dual-frame, IBFD multi-frame], nodes: 20, backend: analytic}
    rows: case
    labels: &modes {case: Aggregation, IBFD: None, IBFD dual-frame: Dual-frame, IBFD multi-frame: Multi-frame}
    columns:
      - {value: rho, label: Original ρ}
      - {value: gamma, label: γ, digits: 0}
      - {expected: rho_new, label: New ρ, digits: 1}
      - {value: phi, label: Φ, digits: 1}
      - {value: utilization_pct, label: η (%), digits: 0}
    caption: Link utilisation for a fixed ρ.
  table3:
    kind: aggregation
    from: random_rho
    where: {case: IBFD multi-frame}
    caption: Aggregation rules for each value of ρ.
  table4:
    from: random_rho
    where: {case: *schemes, nodes: 20, backend: simulation}
    rows: case
    labels: *modes
    columns:
      - {expected: gamma, digits: 4}
      - {expected: phi, digits: 4}
      - {expected: utilization_pct, digits: 2}
      - {value: gamma, label: Sim. γ, digits: 4}
      - {value: phi, label: Sim. Φ, digits: 4}
      - {value: utilization_pct, label: Sim. η (%), digits: 2}
    caption: Link utilisation for random ρ. Exact expectations, and simulation at 20 nodes over 200 runs.

# A tolerance is the sum of the terms that apply:
#   rounding  half a unit in the paper's last digit
#   timing    1.41% of a ratio between full and half duplex, whose timing the paper leaves open. That is 1% on each
#             curve: the paper's own bound between model and simulation, of which it does not say which it quotes.
#   scatter   two standard errors of the difference between two means of 200 draws. One run's deviation is from
#             40,000 analytic runs. The paper's cases are taken to have separate draws, while ours share theirs.
#             A claim over all sizes has the scatter of 2 nodes, the widest. About one such claim in twenty should miss.
x-claims:
  - &fixed {from: fixed_rho, where: {backend: analytic}}
  - &random {from: random_rho, where: {backend: analytic}}
  - &gain {kind: gain, metric: throughput_mbps, against: IBFD}
  - &cut {kind: cut, metric: latency_ms, against: IBFD}
  - &error {kind: disagreement, backends: [analytic, simulation], at_most: 1}
  - &table2 {from: fixed_rho, tolerance: 0}
  - &table3 {from: each_rho, tolerance: 0}
  - &table4 {from: each_rho, over: mean}
  - &table4_simulated {from: random_rho, where: {nodes: 20, backend: simulation}}

claims:
  Abstract, full duplex can double channel capacity:
    cannot_check: A bound on the physical layer, which no MAC result tests.
  Abstract, aggregation adds up to 24% throughput:
    {<<: [*random, *gain], case: IBFD multi-frame, over: max, expect: 24, tolerance: 5.5}
  Abstract, aggregation cuts latency by up to 47%:
    {<<: [*random, *cut], case: IBFD multi-frame, over: max, expect: 47, tolerance: 2.3}

  Fig. 4, mean error of each curve:
    {<<: *error, from: accuracy, metric: throughput_mbps, per: rho}
  Fig. 5, mean error of each curve:
    {<<: *error, from: fixed_rho, metric: throughput_mbps}
  Fig. 6, mean error of each curve:
    {<<: *error, from: fixed_rho, metric: latency_ms}
  Fig. 7, mean error of each curve:
    {<<: *error, from: random_rho, metric: throughput_mbps}
  Fig. 8, mean error of each curve:
    {<<: *error, from: random_rho, metric: latency_ms}
  Figs. 4, 5 and 7, error at every point:
    {<<: *error, from: [accuracy, fixed_rho, random_rho], metric: throughput_mbps, over: worst}
  Figs. 6 and 8, error at every point:
    {<<: *error, from: [fixed_rho, random_rho], metric: latency_ms, over: worst}
  Fig. 4, Lee17 is 13% too high at 20 nodes:
    expect: 13
    cannot_check: The paper does not give that model, and we could not obtain it.

  Fig. 5, IBFD over HD at 2 nodes:
    {<<: [*fixed, *gain], case: IBFD, against: HD, where: {backend: analytic, nodes: 2}, expect: 72, tolerance: 2.9}
  Fig. 5, IBFD over HD at 20 nodes:
    {<<: [*fixed, *gain], case: IBFD, against: HD, where: {backend: analytic, nodes: 20}, expect: 132, tolerance: 3.8}
  Fig. 5, dual-frame over IBFD:
    {<<: [*fixed, *gain], case: IBFD dual-frame, expect: 23, tolerance: 0.5}
  Fig. 5, multi-frame over IBFD:
    {<<: [*fixed, *gain], case: IBFD multi-frame, expect: 46, tolerance: 0.5}
  Fig. 5, ρ = 1 over IBFD:
    {<<: [*fixed, *gain], case: "IBFD, ρ = 1", expect: 54, tolerance: 0.5}
  Fig. 6, IBFD below HD at 2 nodes:
    {<<: [*fixed, *cut], case: IBFD, against: HD, where: {backend: analytic, nodes: 2}, expect: 42, tolerance: 1.3}
  Fig. 6, IBFD below HD at 20 nodes:
    {<<: [*fixed, *cut], case: IBFD, against: HD, where: {backend: analytic, nodes: 20}, expect: 16, tolerance: 1.7}
  Fig. 6, dual-frame below IBFD:
    {<<: [*fixed, *cut], case: IBFD dual-frame, expect: 33, tolerance: 0.5}
  Fig. 6, multi-frame below IBFD:
    {<<: [*fixed, *cut], case: IBFD multi-frame, expect: 50, tolerance: 0.5}
  Fig. 6, ρ = 1 below IBFD:
    {<<: [*fixed, *cut], case: "IBFD, ρ = 1", expect: 0, tolerance: 0.5}

  Fig. 7, IBFD over HD at 2 nodes:
    {<<: [*random, *gain], case: IBFD, against: HD, where: {backend: analytic, nodes: 2}, expect: 85, tolerance: 8.6}
  Fig. 7, IBFD over HD at 20 nodes:
    {<<: [*random, *gain], case: IBFD, against: HD, where: {backend: analytic, nodes: 20}, expect: 112, tolerance: 6.3}
  Fig. 7, dual-frame over IBFD:
    {<<: [*random, *gain], case: IBFD dual-frame, expect: 11, tolerance: 4.5}
  Fig. 7, dual-frame over IBFD at 20 nodes:
    {<<: [*random, *gain], case: IBFD dual-frame, where: {backend: analytic, nodes: 20}, expect: 11, tolerance: 1.4}
  Fig. 7, multi-frame over IBFD:
    {<<: [*random, *gain], case: IBFD multi-frame, expect: 24, tolerance: 5.5}
  Fig. 7, multi-frame over IBFD at 20 nodes:
    {<<: [*random, *gain], case: IBFD multi-frame, where: {backend: analytic, nodes: 20}, expect: 24, tolerance: 1.7}
  Fig. 8, IBFD below HD at 2 nodes:
    {<<: [*random, *cut], case: IBFD, against: HD, where: {backend: analytic, nodes: 2}, expect: 45, tolerance: 2.2}
  Fig. 8, IBFD below HD at 12 to 20 nodes:
    {<<: [*random, *cut], case: IBFD, against: HD, where: {backend: analytic, nodes: {from: 12, to: 20}}, expect: 33, tolerance: 2.1}
  Fig. 8, dual-frame below IBFD at 2 nodes:
    {<<: [*random, *cut], case: IBFD dual-frame, where: {backend: analytic, nodes: 2}, expect: 16, tolerance: 3.8,
     known_to_fail: "This seed's draws are 2.7 standard errors from their expectation, whose 18.5 would hold."}
  Fig. 8, dual-frame below IBFD at 20 nodes:
    {<<: [*random, *cut], case: IBFD dual-frame, where: {backend: analytic, nodes: 20}, expect: 22, tolerance: 1.2}
  Fig. 8, multi-frame below IBFD at 2 nodes:
    {<<: [*random, *cut], case: IBFD multi-frame, where: {backend: analytic, nodes: 2}, expect: 31, tolerance: 6.5}
  Fig. 8, multi-frame below IBFD at 20 nodes:
    {<<: [*random, *cut], case: IBFD multi-frame, where: {backend: analytic, nodes: 20}, expect: 47, tolerance: 2.3}

  Table II, none γ: {<<: *table2, case: IBFD, metric: gamma, expect: 1}
  Table II, none Φ: {<<: *table2, case: IBFD, metric: phi, expect: 0.3}
  Table II, none η: {<<: *table2, case: IBFD, metric: utilization_pct, expect: 65}
  Table II, dual γ: {<<: *table2, case: IBFD dual-frame, metric: gamma, expect: 2}
  Table II, dual Φ: {<<: *table2, case: IBFD dual-frame, metric: phi, expect: 0.6}
  Table II, dual η: {<<: *table2, case: IBFD dual-frame, metric: utilization_pct, expect: 80}
  Table II, multi γ: {<<: *table2, case: IBFD multi-frame, metric: gamma, expect: 3}
  Table II, multi Φ: {<<: *table2, case: IBFD multi-frame, metric: phi, expect: 0.9}
  Table II, multi η: {<<: *table2, case: IBFD multi-frame, metric: utilization_pct, expect: 95}

  Table III, dual γ = 2: {<<: *table3, case: IBFD dual-frame, where: {rho: [0.1, 0.2, 0.3, 0.4, 0.5]}, metric: gamma, expect: 2}
  Table III, dual γ = 1: {<<: *table3, case: IBFD dual-frame, where: {rho: [0.6, 0.7, 0.8, 0.9]}, metric: gamma, expect: 1}
  Table III, dual new ρ = 0.2: {<<: *table3, case: IBFD dual-frame, where: {rho: 0.1}, metric: phi, expect: 0.2}
  Table III, dual new ρ = 0.4: {<<: *table3, case: IBFD dual-frame, where: {rho: 0.2}, metric: phi, expect: 0.4}
  Table III, dual new ρ = 0.6: {<<: *table3, case: IBFD dual-frame, where: {rho: [0.3, 0.6]}, metric: phi, expect: 0.6}
  Table III, dual new ρ = 0.8: {<<: *table3, case: IBFD dual-frame, where: {rho: [0.4, 0.8]}, metric: phi, expect: 0.8}
  Table III, dual new ρ = 1: {<<: *table3, case: IBFD dual-frame, where: {rho: 0.5}, metric: phi, expect: 1}
  Table III, dual new ρ = 0.7: {<<: *table3, case: IBFD dual-frame, where: {rho: 0.7}, metric: phi, expect: 0.7}
  Table III, dual new ρ = 0.9: {<<: *table3, case: IBFD dual-frame, where: {rho: 0.9}, metric: phi, expect: 0.9}
  Table III, multi γ = 10: {<<: *table3, case: IBFD multi-frame, where: {rho: 0.1}, metric: gamma, expect: 10}
  Table III, multi γ = 5: {<<: *table3, case: IBFD multi-frame, where: {rho: 0.2}, metric: gamma, expect: 5}
  Table III, multi γ = 3: {<<: *table3, case: IBFD multi-frame, where: {rho: 0.3}, metric: gamma, expect: 3}
  Table III, multi γ = 2: {<<: *table3, case: IBFD multi-frame, where: {rho: [0.4, 0.5]}, metric: gamma, expect: 2}
  Table III, multi γ = 1: {<<: *table3, case: IBFD multi-frame, where: {rho: [0.6, 0.7, 0.8, 0.9]}, metric: gamma, expect: 1}
  Table III, multi new ρ = 1: {<<: *table3, case: IBFD multi-frame, where: {rho: [0.1, 0.2, 0.5]}, metric: phi, expect: 1}
  Table III, multi new ρ = 0.9: {<<: *table3, case: IBFD multi-frame, where: {rho: [0.3, 0.9]}, metric: phi, expect: 0.9}
  Table III, multi new ρ = 0.8: {<<: *table3, case: IBFD multi-frame, where: {rho: [0.4, 0.8]}, metric: phi, expect: 0.8}
  Table III, multi new ρ = 0.6: {<<: *table3, case: IBFD multi-frame, where: {rho: 0.6}, metric: phi, expect: 0.6}
  Table III, multi new ρ = 0.7: {<<: *table3, case: IBFD multi-frame, where: {rho: 0.7}, metric: phi, expect: 0.7}

  Table IV, none γ: {<<: *table4, case: IBFD, metric: gamma, expect: 1, tolerance: 0.00005}
  Table IV, none Φ: {<<: *table4, case: IBFD, metric: phi, expect: 0.5000, tolerance: 0.00005}
  Table IV, none η: {<<: *table4, case: IBFD, metric: utilization_pct, expect: 75.00, tolerance: 0.005}
  Table IV, dual γ: {<<: *table4, case: IBFD dual-frame, metric: gamma, expect: 1.5556, tolerance: 0.00005}
  Table IV, dual Φ: {<<: *table4, case: IBFD dual-frame, metric: phi, expect: 0.6667, tolerance: 0.00005}
  Table IV, dual η:
    {<<: *table4, case: IBFD dual-frame, metric: utilization_pct, expect: 83.34, tolerance: 0.005,
     known_to_fail: "The exact value is 83.33; the paper rounded Φ first."}
  Table IV, multi γ: {<<: *table4, case: IBFD multi-frame, metric: gamma, expect: 2.8889, tolerance: 0.00005}
  Table IV, multi Φ: {<<: *table4, case: IBFD multi-frame, metric: phi, expect: 0.8556, tolerance: 0.00005}
  Table IV, multi η: {<<: *table4, case: IBFD multi-frame, metric: utilization_pct, expect: 92.78, tolerance: 0.005}
  Table IV, simulated none γ:
    {<<: *table4_simulated, case: IBFD, metric: gamma, expect: 1, tolerance: 0}
  Table IV, simulated none Φ:
    {<<: *table4_simulated, case: IBFD, metric: phi, expect: 0.5044, tolerance: 0.012}
  Table IV, simulated none η:
    {<<: *table4_simulated, case: IBFD, metric: utilization_pct, expect: 75.22, tolerance: 0.6}
  Table IV, simulated dual γ:
    {<<: *table4_simulated, case: IBFD dual-frame, metric: gamma, expect: 1.5608, tolerance: 0.023}
  Table IV, simulated dual Φ:
    {<<: *table4_simulated, case: IBFD dual-frame, metric: phi, expect: 0.6649, tolerance: 0.011}
  Table IV, simulated dual η:
    {<<: *table4_simulated, case: IBFD dual-frame, metric: utilization_pct, expect: 83.24, tolerance: 0.54}
  Table IV, simulated multi γ:
    {<<: *table4_simulated, case: IBFD multi-frame, metric: gamma, expect: 2.8915, tolerance: 0.13}
  Table IV, simulated multi Φ:
    {<<: *table4_simulated, case: IBFD multi-frame, metric: phi, expect: 0.8545, tolerance: 0.0062}
  Table IV, simulated multi η:
    {<<: *table4_simulated, case: IBFD multi-frame, metric: utilization_pct, expect: 92.72, tolerance: 0.31}
