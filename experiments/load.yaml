# Does full duplex still pay when queues are not full?
name: load
description: Throughput and delay against Poisson load, for ten stations with equal frame rates each way.
seed: 2019
# Near capacity a queue settles slowly, and a short one sooner.
defaults: {nodes: 11, rho: 0.5, measure_delay: true, queue_frames: 20, runs: 8, duration_s: 40, warmup_s: auto}

experiments:
  load:
    keep: delays
    sweep:
      zip:
        uplink_fps: &rates [10, 40, 70, 100, 110, 120, 140, 160, 170, 180, 200, 250, 300]
        downlink_fps: *rates
    cases:
      Half duplex: {duplex: half}
      Full duplex: {duplex: full}

figures:
  throughput:
    x: offered_mbps
    y: throughput_mbps
    caption: Both carry all that is offered until half duplex runs out of channel.
  delay:
    x: offered_mbps
    y: [downlink_total_delay_mean_ms, downlink_total_delay_p99_ms]
    y_scale: log
    y_label: Downlink delay, arrival to ACK (ms)
    labels: {downlink_total_delay_mean_ms: mean, downlink_total_delay_p99_ms: p99}
    caption: The access point is one contender with ten queues, so its frames wait first.
  cdf:
    <<: &at_high_load {kind: cdf, where: {uplink_fps: 100}}
    of: [uplink_total_delay, downlink_total_delay]
    x_scale: log
    labels: {uplink_total_delay: up, downlink_total_delay: down}
    caption: Delays at 100 frames a second for each station, each way.
  tail:
    <<: *at_high_load
    of: downlink_total_delay
    tail: true
    y_range: [0.0001, 1]
    x_range: [0, 45]
    caption: The slowest downlink frames at that load.

claims:
  # 10 stations × 70 frames/s × 1.5 × 7991 bytes. Two standard errors of 448,000 arrivals are 0.3%.
  A light load is carried in full:
    {metric: throughput_mbps, where: {uplink_fps: 70}, expect: 67.12, tolerance_pct: 1}
  Full duplex adds no throughput at light load:
    {kind: gain, metric: throughput_mbps, against: Half duplex, where: {uplink_fps: [10, 40, 70]}, expect: 0, tolerance: 0.1}
  Full duplex adds at least half at overload:
    {kind: gain, metric: throughput_mbps, against: Half duplex, where: {uplink_fps: 300}, at_least: 50}
