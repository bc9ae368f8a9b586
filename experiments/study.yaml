# Run this file with `ibfd-pipeline run`, then open report.html in results/<file name>.
# `ibfd-pipeline params` lists every parameter and metric.
seed: 1
defaults: {runs: 16, duration_s: 2}

experiments:
  size:
    backends: [analytic-cascade, simulation]
    set: {rho: 0.3} # uplink frames are 0.3 times as long as downlink frames
    sweep:
      nodes: {from: 2, to: 20, step: 2}
    cases: # each is run at every point of the sweep
      Half duplex: {duplex: half}
      Full duplex: {duplex: full}

figures:
  throughput: {from: size, x: nodes, y: throughput_mbps}

tables:
  ends:
    from: size
    where: {backend: simulation, nodes: [2, 20]}
    columns: [throughput_mbps, latency_ms]

claims: # `ibfd-pipeline check` exits with 1 if one fails
  Model and simulation agree within 1% at every point:
    {from: size, kind: disagreement, backends: [analytic-cascade, simulation], metric: throughput_mbps, over: worst, at_most: 1}
