# How good must the cancellation be for full duplex to pay?
name: self-interference
description: Saturated throughput against the chance of losing a frame to the receiver's own signal.
seed: 2019
defaults: {rho: 0.5, runs: 8, duration_s: 5}

experiments:
  cancellation:
    sweep:
      nodes: [2, 5, 20]
      self_interference_error_rate: {from: 0, to: 0.7, step: 0.05}
    cases:
      Half duplex: {duplex: half}
      Full duplex: {duplex: full}

figures:
  gain:
    x: self_interference_error_rate
    y: throughput_mbps
    series: nodes
    relative_to: Half duplex
    y_label: Gain over half duplex (%)
    caption: Full duplex stops paying where a curve crosses zero.
  throughput:
    where: {nodes: 5}
    x: self_interference_error_rate
    y: throughput_mbps
    caption: Five nodes. Half duplex never receives while it sends, so it is unaffected.

claims:
  Full duplex pays when it loses 30% of frames:
    {kind: gain, metric: throughput_mbps, against: Half duplex, where: {self_interference_error_rate: 0.3}, at_least: 0}
  Full duplex does not pay when it loses 60%:
    {kind: gain, metric: throughput_mbps, against: Half duplex, where: {self_interference_error_rate: 0.6}, at_most: 0}
