# Can another backoff rule carry more than DCF's, and who pays for it? docs/protocol.md explains the formulas.
name: backoff-rules
description: Four backoff rules among saturated half-duplex stations, in 802.11a at 54 Mb/s.
seed: 2019
# A rule that shrinks its window slowly takes seconds to settle.
defaults: {phy: 802.11a, duplex: half, rho: 1, downlink_fps: 0, runs: 8, warmup_s: 5, duration_s: 4}

parameters:
  slots: {default: 8, label: Slots of window for each station}

experiments:
  rules:
    backends: simulation-detailed
    sweep:
      nodes: [3, 4, 6, 8, 11, 16, 21, 31, 51]
      slots: {from: 2, to: 32, times: 2}
    cases:
      DCF: {}
      Halve: {cw_after_success: cw / 2, cw_after_drop: 2 * cw}
      # Multiplicative increase, linear decrease. A small cell falls into one of two states, and seldom leaves it: one
      # station keeps the channel, or all windows grow large. So it needs many runs, rather than long ones.
      MILD: {cw_after_success: cw - 1, cw_after_failure: 1.5 * cw, cw_after_drop: 1.5 * cw, runs: 200}
      # This rule knows how many stations there are, and so needs no time to settle.
      Fixed window:
        cw_after_success: &window slots * (nodes - 1)
        cw_after_failure: *window
        cw_after_drop: *window
        cw_min: 2
        cw_max: 4096
        warmup_s: 0.5
    # Only the fixed window uses `slots`.
    exclude:
      - {case: [DCF, Halve, MILD], slots: [2, 4, 16, 32]}
    keep: stations
    accept:
      starved: Under MILD one station can keep the channel, which is the price that this study asks about.

x-plots:
  - &tuned {x: nodes, x_scale: log, best: &best {over: slots, highest: throughput_mbps}}

figures:
  throughput:
    <<: *tuned
    y: throughput_mbps
    caption: DCF loses throughput as the cell grows. The fixed window is shown at its best size.
  fairness:
    <<: *tuned
    y: jain_fairness
    y_range: [0, 1.05]
    caption: Under MILD, one station of a small cell keeps the smallest window and captures the channel. That happens in most runs at 6 nodes, and in few at 11.
  stations:
    kind: cdf
    of: station_throughput
    where: {nodes: 11, slots: 8}
    x_scale: log
    caption: Ten stations, in all runs. Under MILD, most runs are fair but slow, and in the others one station takes nearly everything.
  tuning:
    where: {case: Fixed window, nodes: [3, 6, 11, 51]}
    x: slots
    x_scale: log
    y: throughput_mbps
    series: nodes
    caption: A small window wastes time on collisions, and a large one on idle slots.

claims:
  Halving the window beats DCF by a tenth at 50 stations:
    {kind: gain, metric: throughput_mbps, case: Halve, against: DCF, where: {nodes: 51}, at_least: 10}
  MILD is unfair among five stations:
    {metric: jain_fairness, case: MILD, where: {nodes: 6}, at_most: 0.5}
  The best fixed window keeps 29 Mb/s at every size:
    {metric: throughput_mbps, case: Fixed window, best: *best, at_least: 29}
