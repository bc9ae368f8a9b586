# How much of the full-duplex gain is real? docs/reality.md tells the study.
name: reality
description: The paper's gain, taken step by step to a realistic network and its traffic.
seed: 2019
preset: wifi6
style: {colors: {HD: '#999999', FD: '#0072b2'}}

parameters:
  load: {default: 0, label: Load per station, unit: Mb/s}
  uplink_pct: {default: 0, label: Uplink's share of the load, unit: '%'}

metrics:
  mean_delay_ms:
    formula: (downlink_mbps * downlink_total_delay_mean_ms + uplink_mbps * uplink_total_delay_mean_ms) / throughput_mbps
    label: Mean delay
    unit: ms

x-settings:
  - &paper {nodes: 20, rho: 0.3, duration_s: 4}
  # Each run draws a placement, and both cases share it. Cells that stand closer than these need `warmup_s: 60`.
  - &one_cell {cancellation_db: 110, runs: 32, warmup_s: 2, duration_s: 4}
  - &four_cells {<<: *one_cell, cells: 4, runs: 12}
  - &fading {<<: *four_cells, fading_m: 1}
  - &channels {<<: *fading, channels: 3, runs: 8}

x-cases:
  - &both {HD: {duplex: half}, FD: {duplex: full}}

# All queues are full both ways until step 8.
experiments:
  # Step 0. docs/reproduction.md says why we infer the paper's two retry limits.
  paper: {preset: none, set: *paper, cases: {HD: {duplex: half, retry_limit: 4}, FD: {duplex: full}}}
  equal_retries: {preset: none, set: *paper, cases: *both}
  frame_by_frame:
    preset: none
    backends: simulation-detailed
    set: {<<: *paper, bystander_wait: difs, runs: 8, duration_s: 2}
    cases: *both
    accept: {simulator_gap: The change of simulator is this step.}
  wifi6: {set: {layout: none, nodes: 20, runs: 8}, cases: *both}
  one_cell: {set: *one_cell, cases: *both}
  at_95_db: {set: {<<: *one_cell, cancellation_db: 95}, cases: *both}
  at_85_db: {set: {<<: *one_cell, cancellation_db: 85}, cases: *both}
  four_cells: {set: *four_cells, cases: *both}
  fading: {set: *fading, cases: *both, keep: stations}
  channels: {set: *channels, cases: *both}
  legacy: {set: {<<: *channels, full_duplex_stations: 5}, cases: *both}
  # From here on a node replies however little it has to send, which in the map gains more than the default does.
  downloads: {set: {<<: *channels, uplink_load_mbps: 0.5, reply_balance: 0, duration_s: 2}, cases: *both}
  # The cell of step 4 under Poisson traffic. The first two lists only name the axes, and the last two set the loads.
  traffic:
    set: {<<: *one_cell, reply_balance: 0, measure_delay: true, runs: 4, warmup_s: 3}
    sweep:
      zip:
        load: [5, 5, 5, 5,  10, 10, 10, 10,  15, 15, 15, 15,  20, 20, 20, 20,  25, 25, 25, 25]
        uplink_pct: [10, 30, 50, 70,  10, 30, 50, 70,  10, 30, 50, 70,  10, 30, 50, 70,  10, 30, 50, 70]
        uplink_load_mbps: [0.5, 1.5, 2.5, 3.5,  1, 3, 5, 7,  1.5, 4.5, 7.5, 10.5,  2, 6, 10, 14,  2.5, 7.5, 12.5, 17.5]
        downlink_load_mbps: [4.5, 3.5, 2.5, 1.5,  9, 7, 5, 3,  13.5, 10.5, 7.5, 4.5,  18, 14, 10, 6,  22.5, 17.5, 12.5, 7.5]
    cases: *both
    accept:
      unsettled: >-
        A few half-duplex backlogs wander slowly. With `--set warmup_s=10 --set duration_s=20 --set runs=8` none is doubted,
        and no cell of the map moves by over 2 points.

x-report:
  - &steps
    from: [paper, equal_retries, frame_by_frame, wifi6, one_cell, at_95_db, at_85_db, four_cells, fading, channels, legacy, downloads]
    labels:
      {paper: 0. The paper, equal_retries: 1. Equal retries, frame_by_frame: 2. Frame by frame, wifi6: 3. Wi-Fi 6 preset,
       one_cell: '4. Space, 110 dB', at_95_db: or 95 dB, at_85_db: or 85 dB, four_cells: 5. Four cells,
       fading: 6. Fading, channels: 7. Three channels, legacy: or 4 of 9 legacy, downloads: 8. Mostly download}
  - &map {kind: heatmap, from: traffic, x: load, y: uplink_pct, relative_to: HD}

figures:
  steps:
    <<: *steps
    kind: bars
    x: experiment
    y: throughput_mbps
    relative_to: HD
    colors: {at_95_db: &aside '#c6dbef', at_85_db: *aside, legacy: *aside}
    x_label: Each step keeps the dark ones before it. All queues are full both ways until step 8.
    y_label: Gain in throughput (%)
    width_in: 7
    height_in: 2.8
    caption: >-
      What full duplex gains over half duplex, with 95% intervals. All queues are full both ways, but in step 8 each station
      uploads only 0.5 Mb/s. From step 2 on, the full-duplex rules are our own. The figures in space hold for these distances only.
  stations:
    kind: cdf
    from: fading
    of: station_throughput
    x_scale: log
    caption: Step 6, with full queues both ways. The best-served stations gain most.
  gain: {<<: *map, value: throughput_mbps, caption: The gain in one cell under Poisson traffic.}
  delay: {<<: *map, value: mean_delay_ms, cut: true, caption: The cut in delay in one cell under Poisson traffic.}
  map:
    kind: panels
    of: [gain, delay]
    caption: >-
      The cell of step 4 under Poisson traffic: (a) the gain in throughput, and (b) the cut in the mean delay of delivered frames.
      From 15 Mb/s a station on, half duplex is overloaded, and its delay is that of full queues of 100 frames.
      Traffic in bursts has a much smaller cut at light loads. With the default `reply_balance`, the two lowest rows gain less.

tables:
  steps:
    <<: *steps
    rows: [experiment, case]
    columns: [&total {value: throughput_mbps, interval: true}, &worst {value: station_p5_mbps, interval: true}, {value: starved_stations, digits: 1}]
    caption: The total and the worst-served stations, with full queues both ways until step 8.
  traffic:
    from: traffic
    rows: [load, uplink_pct, case]
    columns: [*total, *worst, {value: mean_delay_ms, interval: true}]
    caption: The values behind the map, under Poisson traffic.

x-claims:
  - &gain {kind: gain, metric: throughput_mbps, against: HD}
  - &delay_cut {kind: cut, metric: mean_delay_ms, against: HD, from: traffic}

claims:
  0. With full queues, the paper's setting gives its 132%: {<<: *gain, from: paper, expect: 132, tolerance: 2}
  1 and 2. With full queues, equal retry limits leave about 120% in both simulators:
    {<<: *gain, from: [equal_retries, frame_by_frame], expect: 120, tolerance: 5}
  3. With full queues, Wi-Fi 6 carries twice as much: {<<: *gain, from: wifi6, expect: 100, tolerance: 2}
  4. With full queues and 110 dB, over 75% is left: {<<: *gain, from: one_cell, at_least: 75, at_most: 100}
  4. With full queues and 95 dB, about 20% is left: {<<: *gain, from: at_95_db, expect: 20, tolerance: 10}
  4. With full queues and 85 dB, under 10% is left: {<<: *gain, from: at_85_db, at_least: 0, at_most: 10}
  5 to 7. With full queues, four cells gain 45% to 75%:
    {<<: *gain, from: [four_cells, fading, channels], at_least: 45, at_most: 75}
  7. With full queues, four legacy stations in nine leave about 35%: {<<: *gain, from: legacy, expect: 35, tolerance: 10}
  8. A network that mostly downloads gains under 5%: {<<: *gain, from: downloads, expect: 0, tolerance: 5}
  A Poisson load of up to 10 Mb/s a station gains no throughput:
    {<<: *gain, from: traffic, where: {load: [5, 10]}, expect: 0, tolerance: 3}
  With a tenth of a Poisson load going up, the gain is under 25%: {<<: *gain, from: traffic, where: {uplink_pct: 10}, at_most: 25}
  With a tenth of a Poisson load going up, the delay falls by under 40%: {<<: *delay_cut, where: {uplink_pct: 10}, at_most: 40}
  With half of a Poisson load going up, the delay is at least halved: {<<: *delay_cut, where: {uplink_pct: 50}, at_least: 50}
