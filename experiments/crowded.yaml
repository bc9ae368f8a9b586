# Which model holds when the network is crowded?
name: crowded
description: Every analytic model against the simulation, from 2 to 2000 nodes.
seed: 2019
defaults: {rho: 1, runs: 8, duration_s: 20, warmup_s: 2}

experiments:
  size:
    backends: [analytic-cascade, analytic, analytic-refined, analytic-bianchi, simulation]
    sweep:
      nodes: [2, 3, 5, 10, 20, 35, 50, 100, 200, 350, 500, 700, 1000, 1400, 2000]
    cases:
      Half duplex: {duplex: half}
      Full duplex: {duplex: full}
    accept:
      model_error: Showing where the other models fail is the point of this study.
      collapse: The largest networks are meant to be too crowded for their windows.

figures:
  full_duplex:
    <<: &plot {x: nodes, y: throughput_mbps, x_scale: log}
    where: {case: Full duplex}
    caption: Full duplex. The paper's model collapses, and Bianchi's τ has no retry limit.
  half_duplex:
    <<: *plot
    where: {case: Half duplex}
    caption: Half duplex. With equal frames, the paper's model and the refined one coincide.
  drops:
    <<: *plot
    y: drop_probability
    where: {backend: [analytic-cascade, analytic, simulation], nodes: {from: 10, to: 2000}}
    caption: The share of frames that end at the retry limit.

claims:
  The cascade is within 1% of the simulation at every size:
    {kind: disagreement, backends: [analytic-cascade, simulation], metric: throughput_mbps, over: worst, at_most: 1}
  The paper's model is over 30% off at 500 full-duplex nodes:
    {kind: disagreement, backends: [analytic, simulation], metric: throughput_mbps, case: Full duplex,
     where: {nodes: 500}, at_least: 30}
