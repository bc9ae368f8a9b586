# Bianchi's model and both simulators against outside sources. docs/reproduction.md has the method.
name: validation
description: Half-duplex DCF against measurements of ns-3 3.37 and against Bianchi 2000.
seed: 2019
defaults: {duplex: half, rho: 1}

experiments:
  ns3:
    backends: [analytic-bianchi, simulation]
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
    backends: [analytic-bianchi, simulation]
    set: {phy: fhss, collision_wait: difs, retry_limit: unlimited, duration_s: 200, warmup_s: 10}
    sweep:
      nodes: [2, 3, {from: 5, to: 50, step: 5}]
    cases: *access
    accept: *as_published

  # A case for each row of tests/data/ns3-star.csv, named by its groups of stations, with ns-3's times.
  star:
    backends: simulation-detailed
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
    labels: &names {analytic-bianchi: Bianchi's model}
    reference:
      - {label: "ns-3, basic", points: [[5, 29.7756], [10, 28.0624], [20, 26.3472], [50, 23.514]]}
      - {label: "ns-3, RTS/CTS", points: [[10, 26.316]]}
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
  # ns-3 accepts 1.5% between itself and Bianchi's model; we ask 1% of the simulation.
  - &ns3 {from: ns3, metric: throughput_mbps, tolerance_pct: 1}
  - &bianchi {from: bianchi, metric: throughput_mbps, tolerance: 1.0e-6}
  # Each tolerance is two of ns-3's standard errors, plus 1% of a throughput (3% with hidden stations),
  # 0.015 of collision probability, or 6% of a delay.
  - &mbps {from: star, metric: throughput_mbps}
  - &collisions {from: star, metric: collision_probability}
  - &delay {from: star, metric: uplink_total_delay_mean_ms}
  - &downlink_delay {from: star, metric: downlink_total_delay_mean_ms}

claims:
  Simulation matches ns-3, Basic, 5 nodes:
    {<<: *ns3, case: Basic, where: {backend: simulation, nodes: 5}, expect: 29.7756}
  Simulation matches ns-3, Basic, 10 nodes:
    {<<: *ns3, case: Basic, where: {backend: simulation, nodes: 10}, expect: 28.0624}
  Simulation matches ns-3, Basic, 20 nodes:
    {<<: *ns3, case: Basic, where: {backend: simulation, nodes: 20}, expect: 26.3472}
  Simulation matches ns-3, Basic, 50 nodes:
    {<<: *ns3, case: Basic, where: {backend: simulation, nodes: 50}, expect: 23.514}
  Simulation matches ns-3, RTS/CTS, 10 nodes:
    {<<: *ns3, case: RTS/CTS, where: {backend: simulation, nodes: 10}, expect: 26.316}
  Bianchi's value, Basic, 2 nodes:
    {<<: *bianchi, case: Basic, where: {backend: analytic-bianchi, nodes: 2}, expect: 0.847311}
  Bianchi's value, Basic, 3 nodes:
    {<<: *bianchi, case: Basic, where: {backend: analytic-bianchi, nodes: 3}, expect: 0.836828}
  Bianchi's value, RTS/CTS, 2 nodes:
    {<<: *bianchi, case: RTS/CTS, where: {backend: analytic-bianchi, nodes: 2}, expect: 0.818905}
  Bianchi's value, RTS/CTS, 3 nodes:
    {<<: *bianchi, case: RTS/CTS, where: {backend: analytic-bianchi, nodes: 3}, expect: 0.827884}

  5 in sight, 100 fps, throughput: {<<: *mbps, case: "5 in sight, 100 fps", expect: 5.9926, tolerance: 0.1053}
  5 in sight, 100 fps, collisions: {<<: *collisions, case: "5 in sight, 100 fps", expect: 0.0050465, tolerance: 0.01572}
  5 in sight, 100 fps, delay: {<<: *delay, case: "5 in sight, 100 fps", expect: 0.37351, tolerance: 0.02413}
  5 in sight, 395 fps, throughput: {<<: *mbps, case: "5 in sight, 395 fps", expect: 23.765, tolerance: 0.3835}
  5 in sight, 395 fps, collisions: {<<: *collisions, case: "5 in sight, 395 fps", expect: 0.086915, tolerance: 0.01942}
  5 in sight, 395 fps, delay: {<<: *delay, case: "5 in sight, 395 fps", expect: 1.068, tolerance: 0.1432}
  5 in sight, 445 fps, throughput: {<<: *mbps, case: "5 in sight, 445 fps", expect: 26.815, tolerance: 0.4605}
  5 in sight, 445 fps, collisions: {<<: *collisions, case: "5 in sight, 445 fps", expect: 0.12585, tolerance: 0.0209}
  5 in sight, 445 fps, delay: {<<: *delay, case: "5 in sight, 445 fps", expect: 1.9868, tolerance: 0.3931}
  5 in sight, 590 fps, throughput: {<<: *mbps, case: "5 in sight, 590 fps", expect: 29.657, tolerance: 0.3243}
  5 in sight, 590 fps, collisions: {<<: *collisions, case: "5 in sight, 590 fps", expect: 0.26088, tolerance: 0.01594}
  5 in sight, 590 fps, delay: {<<: *delay, case: "5 in sight, 590 fps", expect: 182.38, tolerance: 11.78}
  20 in sight, 21.5 fps, throughput: {<<: *mbps, case: "20 in sight, 21.5 fps", expect: 5.1715, tolerance: 0.1171}
  20 in sight, 21.5 fps, collisions: {<<: *collisions, case: "20 in sight, 21.5 fps", expect: 0.0050197, tolerance: 0.01621}
  20 in sight, 21.5 fps, delay: {<<: *delay, case: "20 in sight, 21.5 fps", expect: 0.36613, tolerance: 0.02395}
  20 in sight, 54 fps, throughput: {<<: *mbps, case: "20 in sight, 54 fps", expect: 13.01, tolerance: 0.304}
  20 in sight, 54 fps, collisions: {<<: *collisions, case: "20 in sight, 54 fps", expect: 0.025935, tolerance: 0.01783}
  20 in sight, 54 fps, delay: {<<: *delay, case: "20 in sight, 54 fps", expect: 0.47409, tolerance: 0.03103}
  20 in sight, 97 fps, throughput: {<<: *mbps, case: "20 in sight, 97 fps", expect: 23.294, tolerance: 0.4602}
  20 in sight, 97 fps, collisions: {<<: *collisions, case: "20 in sight, 97 fps", expect: 0.11315, tolerance: 0.02151}
  20 in sight, 97 fps, delay: {<<: *delay, case: "20 in sight, 97 fps", expect: 1.0948, tolerance: 0.1167}
  20 in sight, 129 fps, throughput: {<<: *mbps, case: "20 in sight, 129 fps", expect: 25.954, tolerance: 0.3132}
  20 in sight, 129 fps, collisions: {<<: *collisions, case: "20 in sight, 129 fps", expect: 0.47242, tolerance: 0.01592}
  20 in sight, 129 fps, delay: {<<: *delay, case: "20 in sight, 129 fps", expect: 708.44, tolerance: 61.02}
  5 in sight, 200 fps each way, throughput: {<<: *mbps, case: "5 in sight, 200 fps each way", expect: 24.006, tolerance: 0.3421}
  5 in sight, 200 fps each way, collisions: {<<: *collisions, case: "5 in sight, 200 fps each way", expect: 0.069782, tolerance: 0.01723}
  5 in sight, 200 fps each way, delay: {<<: *delay, case: "5 in sight, 200 fps each way", expect: 0.88239, tolerance: 0.06147}
  5 in sight, 200 fps each way, downlink delay: {<<: *downlink_delay, case: "5 in sight, 200 fps each way", expect: 1.2417, tolerance: 0.1173}
  1 in sight, throughput: {<<: *mbps, case: "1 in sight", expect: 30.504, tolerance: 0.3323}
  1 in sight, collisions: {<<: *collisions, case: "1 in sight", expect: 0, tolerance: 0.015}
  1 in sight, errors 0.1, throughput: {<<: *mbps, case: "1 in sight, errors 0.1", expect: 26.838, tolerance: 0.3905}
  1 in sight, errors 0.1, collisions: {<<: *collisions, case: "1 in sight, errors 0.1", expect: 0, tolerance: 0.015}
  1 in sight, errors 0.3, throughput: {<<: *mbps, case: "1 in sight, errors 0.3", expect: 18.996, tolerance: 0.2332}
  1 in sight, errors 0.3, collisions: {<<: *collisions, case: "1 in sight, errors 0.3", expect: 0, tolerance: 0.015}
  5 in sight, throughput: {<<: *mbps, case: "5 in sight", expect: 29.738, tolerance: 0.3296}
  5 in sight, collisions: {<<: *collisions, case: "5 in sight", expect: 0.25744, tolerance: 0.01587}
  5 in sight, errors 0.1, throughput: {<<: *mbps, case: "5 in sight, errors 0.1", expect: 26.969, tolerance: 0.3911}
  5 in sight, errors 0.1, collisions: {<<: *collisions, case: "5 in sight, errors 0.1", expect: 0.22972, tolerance: 0.01536}
  20 in sight, throughput: {<<: *mbps, case: "20 in sight", expect: 25.91, tolerance: 0.2894}
  20 in sight, collisions: {<<: *collisions, case: "20 in sight", expect: 0.47476, tolerance: 0.01732}
  20 in sight, errors 0.3, throughput: {<<: *mbps, case: "20 in sight, errors 0.3", expect: 19.52, tolerance: 0.2585}
  20 in sight, errors 0.3, collisions: {<<: *collisions, case: "20 in sight, errors 0.3", expect: 0.37269, tolerance: 0.01787}
  2 alone, throughput: {<<: *mbps, case: "2 alone", expect: 22.319, tolerance: 0.6788}
  2 alone, collisions: {<<: *collisions, case: "2 alone", expect: 0.34785, tolerance: 0.01616}
  5 and 5, throughput: {<<: *mbps, case: "5 and 5", expect: 9.2156, tolerance: 0.4022}
  5 and 5, collisions: {<<: *collisions, case: "5 and 5", expect: 0.8073, tolerance: 0.01788}
  1 and 4, throughput: {<<: *mbps, case: "1 and 4", expect: 22.381, tolerance: 0.7152}
  1 and 4, collisions: {<<: *collisions, case: "1 and 4", expect: 0.46111, tolerance: 0.01579}
  3 alone, throughput: {<<: *mbps, case: "3 alone", expect: 16.566, tolerance: 0.5999}
  3 alone, collisions: {<<: *collisions, case: "3 alone", expect: 0.5689, tolerance: 0.0176}
  10 alone, throughput: {<<: *mbps, case: "10 alone", expect: 3.1059, tolerance: 0.1247}
  10 alone, collisions: {<<: *collisions, case: "10 alone", expect: 0.95975, tolerance: 0.0154}
  2 alone, RTS, throughput: {<<: *mbps, case: "2 alone, RTS", expect: 23.648, tolerance: 0.7933}
  2 alone, RTS, collisions: {<<: *collisions, case: "2 alone, RTS", expect: 0.19981, tolerance: 0.02523}
  2 and 2, RTS, throughput: {<<: *mbps, case: "2 and 2, RTS", expect: 23.571, tolerance: 0.7773}
  2 and 2, RTS, collisions: {<<: *collisions, case: "2 and 2, RTS", expect: 0.33466, tolerance: 0.01728}
  1 and 4, RTS, throughput: {<<: *mbps, case: "1 and 4, RTS", expect: 25.453, tolerance: 0.8108}
  1 and 4, RTS, collisions: {<<: *collisions, case: "1 and 4, RTS", expect: 0.29888, tolerance: 0.02017}
  5 alone, RTS, throughput: {<<: *mbps, case: "5 alone, RTS", expect: 21.525, tolerance: 0.6861}
  5 alone, RTS, collisions: {<<: *collisions, case: "5 alone, RTS", expect: 0.5137, tolerance: 0.01572}
  10 alone, RTS, throughput: {<<: *mbps, case: "10 alone, RTS", expect: 20.683, tolerance: 0.6645}
  10 alone, RTS, collisions: {<<: *collisions, case: "10 alone, RTS", expect: 0.66335, tolerance: 0.01655}
  2 and 2, both ways, throughput: {<<: *mbps, case: "2 and 2, both ways", expect: 25.655, tolerance: 0.8507}
  2 and 2, both ways, collisions: {<<: *collisions, case: "2 and 2, both ways", expect: 0.34206, tolerance: 0.01779}
  5 alone, RTS, both ways, throughput: {<<: *mbps, case: "5 alone, RTS, both ways", expect: 24.961, tolerance: 0.779}
  5 alone, RTS, both ways, collisions: {<<: *collisions, case: "5 alone, RTS, both ways", expect: 0.33202, tolerance: 0.01749}
  2 and 2, 250 fps, throughput: {<<: *mbps, case: "2 and 2, 250 fps", expect: 11.816, tolerance: 0.4226}
  2 and 2, 250 fps, collisions: {<<: *collisions, case: "2 and 2, 250 fps", expect: 0.52067, tolerance: 0.01795}
  2 and 2, 250 fps, delay: {<<: *delay, case: "2 and 2, 250 fps", expect: 4.3657, tolerance: 0.3911}
  10 alone, 60 fps, throughput: {<<: *mbps, case: "10 alone, 60 fps", expect: 6.7484, tolerance: 0.2346}
  10 alone, 60 fps, collisions: {<<: *collisions, case: "10 alone, 60 fps", expect: 0.62657, tolerance: 0.01959}
  10 alone, 60 fps, delay: {<<: *delay, case: "10 alone, 60 fps", expect: 2.3611, tolerance: 0.1798}
  10 alone, RTS, 60 fps, throughput: {<<: *mbps, case: "10 alone, RTS, 60 fps", expect: 7.1964, tolerance: 0.2332}
  10 alone, RTS, 60 fps, collisions: {<<: *collisions, case: "10 alone, RTS, 60 fps", expect: 0.12202, tolerance: 0.02653}
  10 alone, RTS, 60 fps, delay: {<<: *delay, case: "10 alone, RTS, 60 fps", expect: 0.56655, tolerance: 0.04382}
  5 in sight, RTS, throughput: {<<: *mbps, case: "5 in sight, RTS", expect: 26.386, tolerance: 0.3016}
  5 in sight, RTS, collisions: {<<: *collisions, case: "5 in sight, RTS", expect: 0.25817, tolerance: 0.01629}
