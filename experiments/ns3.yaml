# Real ns-3 as a backend. On Debian 12: apt-get install g++ libns3-dev libgsl-dev libsqlite3-dev
# Then: ibfd-pipeline run ns3.yaml --allow-commands
name: ns3
description: The detailed simulator against ns-3, in an 802.11a star with hidden groups and load.
seed: 2019
# ns-3 adds 8 bytes above the MAC's 24.
defaults: {phy: 802.11a, duplex: half, rho: 1, mac_header_bytes: 32, downlink_fps: 0, runs: 8, duration_s: 3}

backends:
  ns-3:
    command: [python3, ns3-star.py]
    inputs: [ns3-star.cc]
    sampled: true
    timeout_s: 600
    # A setting of any other parameter is refused, so the script cannot ignore one.
    models: [nodes, station_groups, payload_bytes, cw_min, cw_max, retry_limit, uplink_fps, downlink_fps, queue_frames,
             warmup_s, duration_s, measure_delay, phy, duplex, rho, mac_header_bytes]

experiments:
  saturated:
    backends: [simulation-detailed, ns-3]
    sweep: {nodes: [3, 5, 7]}
    cases:
      In sight: {station_groups: 1}
      Two hidden groups: {station_groups: 2}
  loaded:
    backends: [simulation-detailed, ns-3]
    set: {nodes: 6, measure_delay: true}
    sweep: {uplink_fps: [100, 200, 300]}

figures:
  saturated: {from: saturated, x: nodes, y: throughput_mbps}
  delay: {from: loaded, x: uplink_fps, y: uplink_total_delay_mean_ms}

x-claims:
  - &both {kind: disagreement, backends: [simulation-detailed, ns-3]}

# The bounds are those of validation.yaml, here on the mean over each curve, since the runs are short.
claims:
  Throughput agrees in sight: {<<: *both, from: saturated, case: In sight, metric: throughput_mbps, at_most: 1}
  Throughput agrees with hidden stations: {<<: *both, from: saturated, case: Two hidden groups, metric: throughput_mbps, at_most: 3}
  Collisions agree: {<<: *both, from: saturated, kind: difference, over: mean, metric: collision_probability, expect: 0, tolerance: 0.015}
  Delay agrees: {<<: *both, from: loaded, metric: uplink_total_delay_mean_ms, at_most: 6}
