# How much of the full-duplex gain is real? Each step keeps the one before, and changes one thing.
# docs/reality.md tells the study.
name: reality
description: The paper's gain at 20 nodes, taken step by step to a realistic network.
seed: 2019
defaults: {nodes: 20, rho: 0.3, runs: 16}
style: {colors: {HD: '#999999', FD: '#0072b2'}}

x-settings:
  - &wifi6 {phy: 802.11ax, ampdu_frames: 64, warmup_s: 2, duration_s: 4}
  # In step 4, this one choice brings each side within 0.5% of its own best.
  - &tuned {<<: *wifi6, access: rts_cts, cw_min: 64}
  # Path loss, power and noise have their defaults. Each run draws a placement, and all cases share it.
  - &placed {<<: *tuned, layout: disc, radius_m: 15, mcs: best, warmup_s: 0.4, duration_s: 0.6, runs: 16}
  # 802.11 defers to energy that it cannot decode only from -62 dBm on.
  - &crowded {<<: *placed, cells: 4, cell_spacing_m: 60, energy_threshold_dbm: -62, runs: 12}

x-cases:
  - &hd {duplex: half}
  # Bystanders wait DIFS, so that the two ends of an exchange get no head start.
  - &fd {duplex: full, bystander_wait: difs}
  - &fd110 {<<: *fd, cancellation_db: 110}
  - &fd95 {<<: *fd, cancellation_db: 95}
  - &fd85 {<<: *fd, cancellation_db: 85}
  - &legacy {<<: *fd110, full_duplex_stations: 10}

x-accept:
  - &short_runs
    unsettled: The runs are short, so the windows of starved stations still grow. For step 6, `long_runs` shows the same gain.
    collapse: The sweeps include margins and replies that lose most frames, so that each side can pick its best.
    starved: Among other cells, some stations get next to nothing. The steps compare totals, and a table gives their fairness.

experiments:
  # Step 0. docs/reproduction.md says why we infer the paper's two retry limits.
  paper:
    backends: simulation
    cases: {HD: {<<: *hd, retry_limit: 4}, FD: {duplex: full}}
  # Step 1.
  equal_retries:
    backends: simulation
    cases: {HD: *hd, FD: {duplex: full}}
  # Step 2.
  frame_by_frame:
    backends: simulation-detailed
    set: {duration_s: 4}
    cases: &both {HD: *hd, FD: *fd}
    accept:
      simulator_gap: The change of simulator is this step.
  # Step 3. A-MPDUs are long, so the windows need many seconds to settle.
  wifi6:
    backends: simulation-detailed
    set: {<<: *wifi6, warmup_s: 8, duration_s: 8}
    cases: *both
  # Step 4.
  tuned:
    backends: simulation-detailed
    set: {<<: *wifi6, runs: 8}
    sweep: {access: [basic, rts_cts], cw_min: {from: 16, to: 1024, times: 2}}
    cases: *both
  # Step 5, three times. Each side picks the margin of its rates, and full duplex also when to reply.
  at_110_db: &one_cell
    backends: simulation-detailed
    set: *placed
    sweep: {link_margin_db: [0, 1, 2, 4, 6, 8, 14, 16, 18], reply_when: [always, link_allows]}
    cases: {HD: *hd, FD: *fd110}
    exclude: [{case: HD, reply_when: link_allows}]
    accept: *short_runs
  at_95_db: {<<: *one_cell, cases: {HD: *hd, FD: *fd95}}
  at_85_db: {<<: *one_cell, cases: {HD: *hd, FD: *fd85}}
  # Step 6 goes on from 110 dB, where always replying is best.
  neighbours: &four_cells
    backends: simulation-detailed
    set: *crowded
    sweep: {link_margin_db: [12, 14, 16, 18, 20]}
    cases: {HD: *hd, FD: *fd110}
    accept: *short_runs
  # The same with ns-3's threshold, at which the cells begin to defer to each other.
  keen_sensing:
    <<: *four_cells
    set: {<<: *crowded, energy_threshold_dbm: -82}
    sweep: {link_margin_db: [12, 14, 16, 18]}
  # Step 7.
  legacy: {<<: *four_cells, cases: {HD: *hd, FD: *legacy}}
  # Step 8. Four frames in five go down. Both sides have the margin that full duplex chose in step 7.
  light_load: &light_load
    backends: simulation-detailed
    set: {<<: *crowded, link_margin_db: 16, measure_delay: true, duration_s: 1.5, runs: 6}
    sweep:
      zip: {downlink_fps: [40, 80, 120], uplink_fps: [10, 20, 30]}
    cases: {HD: *hd, FD: *legacy}

  # The map. Runs that the steps have too are computed once.
  map_1: {<<: *one_cell, cases: {HD: *hd, 110 dB: *fd110, 95 dB: *fd95, 85 dB: *fd85}}
  # To save time, each case tries only the margins near its best. `run` would warn if the best were at an end of those.
  map_2: &map
    <<: *four_cells
    set: {<<: *crowded, cells: 2}
    sweep: {link_margin_db: [10, 12, 14, 16, 18, 20]}
    cases: {HD: *hd, 110 dB: *fd110, 95 dB: *fd95, 85 dB: {<<: *fd85, reply_when: link_allows}}
    exclude:
      - {case: [HD, 85 dB], link_margin_db: [16, 18, 20]}
      - {case: 110 dB, link_margin_db: [10, 20]}
      - {case: 95 dB, link_margin_db: [10, 12, 14]}
  map_4:
    <<: *map
    set: *crowded
    sweep: {link_margin_db: [12, 14, 16, 18, 20, 22]}
    exclude:
      - {case: [HD, 85 dB], link_margin_db: [20, 22]}
      - {case: 110 dB, link_margin_db: [12, 14, 22]}
      - {case: 95 dB, link_margin_db: [12, 14, 16]}
  map_9:
    <<: *map
    set: {<<: *crowded, cells: 9, runs: 4, warmup_s: 0.3, duration_s: 0.4}
    sweep: {link_margin_db: [14, 16, 18, 20, 22, 24]}
    exclude:
      - {case: [HD, 85 dB], link_margin_db: [20, 22, 24]}
      - {case: 110 dB, link_margin_db: [14, 16, 24]}
      - {case: 95 dB, link_margin_db: [14, 16, 18]}

  # Step 6 with runs five times as long, at the margins that it chose.
  long_runs:
    backends: simulation-detailed
    set: {<<: *crowded, warmup_s: 3, duration_s: 2, runs: 6}
    cases: {HD: {<<: *hd, link_margin_db: 14}, FD: {<<: *fd110, link_margin_db: 18}}
  # Step 8 with neither neighbours nor legacy stations.
  light_load_alone:
    <<: *light_load
    set: {<<: *placed, link_margin_db: 4, measure_delay: true, duration_s: 2, runs: 8}
    sweep:
      zip: {downlink_fps: [80, 160, 240], uplink_fps: [20, 40, 60]}
    cases: {HD: *hd, FD: *fd110}

x-report:
  - &best {over: [access, cw_min, link_margin_db, reply_when], highest: throughput_mbps}
  - &steps
    [paper, equal_retries, frame_by_frame, wifi6, tuned, at_110_db, at_95_db, at_85_db, neighbours, keen_sensing, legacy, light_load]
  - &maps [map_1, map_2, map_4, map_9]
  - &middle_load {downlink_fps: [saturated, 80]}
  - &names
    paper: 0. The paper
    equal_retries: 1. Equal retries
    frame_by_frame: 2. Frame by frame
    wifi6: 3. ax with A-MPDU
    tuned: 4. Both tuned
    at_110_db: 5. Space, 110 dB
    at_95_db: or 95 dB
    at_85_db: or 85 dB
    neighbours: 6. Four cells
    keen_sensing: or sensing −82 dBm
    legacy: 7. Half legacy
    light_load: 8. Light load

figures:
  steps:
    kind: bars
    from: *steps
    where: *middle_load
    best: *best
    x: experiment
    y: throughput_mbps
    relative_to: HD
    labels: *names
    colors: {at_95_db: &aside '#c6dbef', at_85_db: *aside, keen_sensing: *aside}
    x_label: Each step keeps the dark ones before it
    y_label: Gain in throughput (%)
    width_in: 7
    height_in: 2.8
    caption: >-
      What full duplex gains over half duplex at 20 nodes a cell, with 95% intervals. Steps 0 and 1 are from the
      paper's idealised simulator. From step 3 on, the full-duplex rules are our own, and no outside source checks those rules.
      The figures in space hold for these distances only. Nearer stations need less cancellation, and another spacing of the
      cells moves both bars of step 6 by tens of points. All links share one margin of rates, which holds both sides back.
  map:
    kind: heatmap
    from: *maps
    best: *best
    x: cancellation_db
    y: cells
    value: throughput_mbps
    relative_to: HD
    caption: The gain of steps 5 and 6 over cancellation and the number of cells, with each side at its best.
  delay: &delay
    kind: bars
    from: light_load
    x: downlink_fps
    y: [downlink_total_delay_mean_ms, uplink_total_delay_mean_ms]
    relative_to: HD
    labels: {downlink_total_delay_mean_ms: Downlink, uplink_total_delay_mean_ms: Uplink}
    caption: Step 8. Below saturation both sides carry all that is offered, so full duplex can change only the delay.
  delay_alone:
    {<<: *delay, from: light_load_alone, caption: "The mean delay in one cell, where all stations are full duplex."}

tables:
  steps:
    from: *steps
    where: *middle_load
    best: *best
    rows: [experiment, case]
    labels: *names
    columns:
      - {value: throughput_mbps, interval: true}
      - {value: downlink_mbps, digits: 1}
      - {value: jain_fairness, digits: 2, label: Fairness}
    caption: What each side carries at each step.
  choices:
    from: [tuned, at_110_db, at_95_db, at_85_db, neighbours, keen_sensing, legacy]
    best: *best
    rows: [experiment, case]
    labels: *names
    columns: [access, cw_min, link_margin_db, reply_when]
    caption: What each side chose. Step 4 chooses the first two, and the later steps the last two.
  delays:
    from: [light_load, light_load_alone]
    rows: [cells, downlink_fps, case]
    columns:
      - {value: downlink_total_delay_mean_ms, interval: true}
      - {value: uplink_total_delay_mean_ms, interval: true}
    caption: The mean delays below saturation.

x-claims:
  - &gain {kind: gain, metric: throughput_mbps, case: FD, against: HD}
  - &best_gain {<<: *gain, best: *best}
  - &delay_cut {kind: cut, metric: downlink_total_delay_mean_ms, case: FD, against: HD}

claims:
  0. The paper's setting gives its 132%: {<<: *gain, from: paper, expect: 132, tolerance: 2}
  1. Equal retry limits leave under 120%: {<<: *gain, from: equal_retries, at_least: 115, at_most: 120}
  2. Frame by frame, with a late reply, about as much is left: {<<: *gain, from: frame_by_frame, at_least: 115, at_most: 125}
  3. With A-MPDU the gain is under 100%: {<<: *gain, from: wifi6, at_least: 70, at_most: 90}
  4. With both sides tuned, full duplex nearly doubles the throughput: {<<: *best_gain, from: tuned, at_least: 95, at_most: 100}
  5. With 110 dB, most of that is left: {<<: *best_gain, from: at_110_db, at_least: 80, at_most: 95}
  5. With 95 dB, under 20% is left: {<<: *best_gain, from: at_95_db, at_least: 0, at_most: 20}
  5. With 85 dB, nothing is left: {<<: *best_gain, from: at_85_db, expect: 0, tolerance: 5}
  6. Four cells leave about 60%: {<<: *best_gain, from: neighbours, expect: 60, tolerance: 10}
  6. Runs five times as long leave as much: {<<: *gain, from: long_runs, expect: 60, tolerance: 10}
  6. Sensing energy from -82 dBm leaves under 25%: {<<: *best_gain, from: keen_sensing, at_least: 0, at_most: 25}
  6. Among other cells, 95 dB gains more than it does alone:
    {<<: *best_gain, from: [map_2, map_4, map_9], case: 95 dB, at_least: 20}
  7. With half of the stations legacy, about half of that is left: {<<: *best_gain, from: legacy, expect: 35, tolerance: 10}
  8. Below saturation there is no gain in throughput: {<<: *gain, from: [light_load, light_load_alone], expect: 0, tolerance: 1}
  8. The downlink's delay falls by under 30%: {<<: *delay_cut, from: [light_load, light_load_alone], at_most: 30}
  8. From 80 frames a second on, it does fall:
    {<<: *delay_cut, from: [light_load, light_load_alone], where: {downlink_fps: [80, 120, 160, 240]}, at_least: 5}
