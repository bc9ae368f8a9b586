# Bianchi's model and both simulators against outside sources. docs/reproduction.md has the method.
name: validation
description: Half-duplex DCF against measurements of ns-3 3.37 and against Bianchi 2000.
seed: 2019
defaults: {duplex: half, rho: 1}

backends:
  ns3-ring: {data: ns3-ring.csv}
  ns3-star: {data: ns3-star.csv}
  bianchi-2000: {data: bianchi.csv}

# Each row of ns3-star.csv is a mean over several seeds, with its standard errors.
metrics:
  seeds: {}
  throughput_mbps_se: {unit: Mb/s}
  collision_probability_se: {}
  uplink_total_delay_mean_ms_se: {unit: ms}
  downlink_total_delay_mean_ms_se: {unit: ms}

experiments:
  ns3:
    backends: [analytic-bianchi, simulation, ns3-ring]
    # ns-3 adds 8 bytes above the MAC's 24. A header of 30 takes the same number of symbols.
    set: {phy: 802.11a, mac_header_bytes: 30, collision_wait: difs, retry_limit: unlimited}
    sweep:
      nodes: {from: 5, to: 50, step: 5}
    cases: &access
      Basic: {access: basic}
      RTS/CTS: {access: rts_cts}
    accept: &as_published
      model_error: Bianchi's model is shown as he published it.

  bianchi:
    backends: [analytic-bianchi, simulation, bianchi-2000]
    set: {phy: fhss, collision_wait: difs, retry_limit: unlimited, duration_s: 200, warmup_s: 10}
    sweep:
      nodes: [2, 3, {from: 5, to: 50, step: 5}]
    cases: *access
    accept: *as_published

  # A case for each row of ns3-star.csv, named by its groups of stations, with ns-3's times.
  star:
    backends: [simulation-detailed, ns3-star]
    set: {phy: 802.11a, mac_header_bytes: 32, retry_limit: 6, queue_frames: 100, downlink_fps: 0, runs: 8}
    cases:
      5 in sight, 100 fps: {nodes: 6, uplink_fps: 100, warmup_s: 1, duration_s: 40, measure_delay: true}
      5 in sight, 395 fps: {nodes: 6, uplink_fps: 395, warmup_s: 1, duration_s: 20, measure_delay: true}
      5 in sight, 445 fps: {nodes: 6, uplink_fps: 445, warmup_s: 2, duration_s: 20, measure_delay: true}
      5 in sight, 590 fps: {nodes: 6, uplink_fps: 590, warmup_s: 5, measure_delay: true}
      20 in sight, 21.5 fps: {nodes: 21, uplink_fps: 21.5, warmup_s: 1, duration_s: 30, measure_delay: true}
      20 in sight, 54 fps: {nodes: 21, uplink_fps: 54, warmup_s: 1, duration_s: 15, measure_delay: true}
      20 in sight, 97 fps: {nodes: 21, uplink_fps: 97, warmup_s: 2, duration_s: 12, measure_delay: true}
      20 in sight, 129 fps: {nodes: 21, uplink_fps: 129, warmup_s: 12, duration_s: 8, measure_delay: true}
      5 in sight, 200 fps each way: {nodes: 6, uplink_fps: 200, downlink_fps: 200, warmup_s: 1, duration_s: 15, measure_delay: true}
      1 in sight: {nodes: 2}
      1 in sight, errors 0.1: {nodes: 2, frame_error_rate: 0.1}
      1 in sight, errors 0.3: {nodes: 2, frame_error_rate: 0.3}
      5 in sight: {nodes: 6}
      5 in sight, errors 0.1: {nodes: 6, frame_error_rate: 0.1}
      20 in sight: {nodes: 21, duration_s: 6}
      20 in sight, errors 0.3: {nodes: 21, frame_error_rate: 0.3, duration_s: 6}
      2 alone: {nodes: 3, station_groups: 2}
      5 and 5: {nodes: 11, station_groups: 2}
      1 and 4: {nodes: 6, station_groups: {per_station: [1, 2, 2, 2, 2]}}
      3 alone: {nodes: 4, station_groups: 3}
      10 alone: {nodes: 11, station_groups: 10}
      2 alone, RTS: {nodes: 3, station_groups: 2, access: rts_cts}
      2 and 2, RTS: {nodes: 5, station_groups: 2, access: rts_cts}
      1 and 4, RTS: {nodes: 6, station_groups: {per_station: [1, 2, 2, 2, 2]}, access: rts_cts}
      5 alone, RTS: {nodes: 6, station_groups: 5, access: rts_cts}
      10 alone, RTS: {nodes: 11, station_groups: 10, access: rts_cts}
      2 and 2, both ways: {nodes: 5, station_groups: 2, downlink_fps: saturated}
      5 alone, RTS, both ways: {nodes: 6, station_groups: 5, access: rts_cts, downlink_fps: saturated}
      2 and 2, 250 fps: {nodes: 5, station_groups: 2, uplink_fps: 250, warmup_s: 1, measure_delay: true}
      10 alone, 60 fps: {nodes: 11, station_groups: 10, uplink_fps: 60, warmup_s: 1, measure_delay: true}
      10 alone, RTS, 60 fps: {nodes: 11, station_groups: 10, access: rts_cts, uplink_fps: 60, warmup_s: 1, measure_delay: true}
      5 in sight, RTS: {nodes: 6, access: rts_cts, duration_s: 5}

figures:
  ns3:
    from: ns3
    x: nodes
    y: throughput_mbps
    labels: &names {analytic-bianchi: Bianchi's model, ns3-ring: ns-3, bianchi-2000: recomputed independently}
    caption: 802.11a at 54 Mb/s. The ns-3 points are means of three runs of 10 s, and one run for RTS/CTS.
  bianchi:
    from: bianchi
    x: nodes
    y: throughput_mbps
    labels: *names
    caption: Bianchi's FHSS network at 1 Mb/s, with windows of 32 to 256.

tables:
  ns3:
    from: ns3
    where: {nodes: [5, 10, 20, 50]}
    columns:
      - {value: throughput_mbps, where: {backend: analytic-bianchi}, label: Bianchi (Mb/s), digits: 2}
      - {value: throughput_mbps, where: {backend: simulation}, label: Simulation (Mb/s), digits: 2}
      - {value: collision_probability, where: {backend: simulation}, digits: 3}
    caption: Our side of the comparison with ns-3.

x-claims:
  - &star {from: star, kind: disagreement, backends: [simulation-detailed, ns3-star], over: each}

claims:
  # ns-3 accepts 1.5% between itself and Bianchi's model; we ask 1% of the simulation.
  The simulation matches ns-3's ring:
    {from: ns3, kind: disagreement, backends: [simulation, ns3-ring], metric: throughput_mbps, over: each, at_most: 1}
  Bianchi's model has his values:
    {from: bianchi, kind: difference, backends: [analytic-bianchi, bianchi-2000], metric: throughput_mbps, expect: 0, tolerance: 1.0e-6}
  Throughput matches ns-3's star, all in sight:
    {<<: *star, metric: throughput_mbps, where: {station_groups: 1}, at_most: 1}
  Throughput matches ns-3's star, with hidden stations:
    {<<: *star, metric: throughput_mbps, where: {station_groups: [2, 3, 5, 10, {per_station: [1, 2, 2, 2, 2]}]}, at_most: 3}
  Collisions match ns-3's star:
    {<<: *star, kind: difference, metric: collision_probability, expect: 0, tolerance: 0.015}
  Uplink delay matches ns-3's star:
    {<<: *star, metric: uplink_total_delay_mean_ms, where: {measure_delay: true}, at_most: 6}
  Downlink delay matches ns-3's star:
    {<<: *star, metric: downlink_total_delay_mean_ms, where: {downlink_fps: 200}, at_most: 6}
