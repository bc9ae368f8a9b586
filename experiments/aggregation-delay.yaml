# The paper's latency falls with aggregation. Does any frame wait less?
name: aggregation-delay
description: The paper's latency beside measured delay, with and without aggregation, at ρ = 0.3.
seed: 2019
defaults: {rho: 0.3, measure_delay: true, runs: 8, duration_s: 10}

experiments:
  saturated:
    sweep:
      nodes: {from: 2, to: 20, step: 2}
    cases: &schemes
      No aggregation: {aggregation: none}
      Multi-frame: {aggregation: multi}
  loaded:
    set: {nodes: 11, downlink_fps: 100, queue_frames: 20, warmup_s: 5}
    sweep:
      uplink_fps: {from: 50, to: 500, step: 25}
    cases: *schemes

x-plots:
  # Bars, since the two schemes' lines of access delay would lie on each other.
  - &bars {kind: bars, from: saturated, x: nodes, where: {nodes: [2, 8, 14, 20]}, y_range: [0, 13.5]}

figures:
  latency: {<<: *bars, y: latency_ms, y_label: The paper's latency (ms)}
  access_delay: {<<: *bars, y: uplink_access_delay_mean_ms, y_label: Measured uplink access delay (ms)}
  saturated:
    kind: panels
    of: [latency, access_delay]
    caption: With full queues, aggregation halves the paper's latency and leaves each frame's wait as it was.
  loaded:
    from: loaded
    x: uplink_fps
    y: [uplink_total_delay_mean_ms, uplink_total_delay_p99_ms]
    y_scale: log
    y_label: Uplink delay, arrival to ACK (ms)
    labels: {uplink_total_delay_mean_ms: mean, uplink_total_delay_p99_ms: p99}
    caption: With Poisson traffic, aggregation does cut the wait, by draining queues.

claims:
  # An exchange delivers 1 + 3 frames in place of 1 + 1, and takes as long.
  The paper's latency halves:
    {from: saturated, kind: cut, metric: latency_ms, against: No aggregation, expect: 50, tolerance: 0.01}
  A frame's access delay stays the same:
    {from: saturated, kind: cut, metric: uplink_access_delay_mean_ms, against: No aggregation, expect: 0, tolerance: 0.01}
  Queueing delay falls by over half near capacity:
    {from: loaded, where: {uplink_fps: 200}, kind: cut, metric: uplink_total_delay_mean_ms, against: No aggregation, at_least: 50}
