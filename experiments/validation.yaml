# Bianchi's model and both simulators against outside sources. docs/checks.md has the method.
name: validation
description: DCF, space, A-MPDU and EDCA against ns-3 3.37, DCF against Bianchi 2000, and full duplex against SIM+ and a second simulator.
seed: 2019
defaults: {duplex: half, rho: 1}

backends:
  ns3-ring: {data: ns3-ring.csv}
  ns3-star: {data: ns3-star.csv}
  ns3-space: {data: ns3-space.csv}
  ns3-ampdu: {data: ns3-ampdu.csv}
  ns3-edca: {data: ns3-edca.csv}
  ns3-together: {data: ns3-together.csv}
  second-fixed: {data: second-fixed.csv}
  ns3-rates: {data: ns3-rates.csv}
  second-adaptive: {data: second-adaptive.csv}
  bianchi-2000: {data: bianchi.csv}
  simplus: {data: simplus.csv}
  simplus-patched: {data: simplus-patched.csv}
  simplus-patched-no-delay: {data: simplus-patched-no-delay.csv}
  simplus-hidden: {data: simplus-hidden.csv}

# Each row of ns3-star.csv is a mean over several seeds, with its standard errors.
metrics:
  seeds: {}
  throughput_mbps_se: {unit: Mb/s}
  collision_probability_se: {}
  uplink_total_delay_mean_ms_se: {unit: ms}
  downlink_total_delay_mean_ms_se: {unit: ms}
  # ns-3's throughput by access category and by cell. Ours are sums over stations.parquet.
  voice_mbps: {unit: Mb/s}
  video_mbps: {unit: Mb/s}
  best_effort_mbps: {unit: Mb/s}
  background_mbps: {unit: Mb/s}
  cell_1_mbps: {unit: Mb/s}
  cell_2_mbps: {unit: Mb/s}
  cell_3_mbps: {unit: Mb/s}
  cell_4_mbps: {unit: Mb/s}
  cell_5_mbps: {unit: Mb/s}
  cell_6_mbps: {unit: Mb/s}
  cell_7_mbps: {unit: Mb/s}
  cell_8_mbps: {unit: Mb/s}
  cell_9_mbps: {unit: Mb/s}

# In metres. A lone link and a ring need no list.
x-layouts:
  - &near_far {cells: [{ap: [0, 0], stations: [[3, 0], [-25, 0]]}]}
  - &spiral
    cells:
      - {ap: [0, 0], stations: [[2, 0], [-2.21, 2.03], [0.44, -4.98], [4.87, 6.35], [-11.82, -2.09], [13.5, -8.59], [-5.2, 19.31], [-11.06, -21.3]]}
  - &near_hidden {cells: [{ap: [0, 0], stations: [[10, 0], [-45, 0]]}]}
  - &two_15 {cells: [{ap: [0, 0], stations: [[-8, 6], [9, -4]]}, {ap: [15, 0], stations: [[8, 7], [21, -8]]}]}
  - &two_30 {cells: [{ap: [0, 0], stations: [[-8, 6], [9, -4]]}, {ap: [30, 0], stations: [[23, 7], [36, -8]]}]}
  - &two_55 {cells: [{ap: [0, 0], stations: [[-8, 6], [9, -4]]}, {ap: [55, 0], stations: [[48, 7], [61, -8]]}]}
  - &two_80 {cells: [{ap: [0, 0], stations: [[-8, 6], [9, -4]]}, {ap: [80, 0], stations: [[73, 7], [86, -8]]}]}
  - &two_120 {cells: [{ap: [0, 0], stations: [[-8, 6], [9, -4]]}, {ap: [120, 0], stations: [[113, 7], [126, -8]]}]}
  - &exposed {cells: [{ap: [0, 0], stations: [[-5, 0]]}, {ap: [45, 0], stations: [[50, 0]]}]}
  - &hidden {cells: [{ap: [0, 0], stations: [[25, 0]]}, {ap: [60, 0], stations: [[35, 0]]}]}
  - &row_40 {cells: [{ap: [0, 0], stations: [[0, 5]]}, {ap: [40, 0], stations: [[40, 5]]}, {ap: [80, 0], stations: [[80, 5]]}]}
  - &row_70 {cells: [{ap: [0, 0], stations: [[0, 5]]}, {ap: [70, 0], stations: [[70, 5]]}, {ap: [140, 0], stations: [[140, 5]]}]}
  - &grid_4
    cells:
      - {ap: [0, 0], stations: [[-1.52, -8.29], [8.85, 5.62], [-2.76, -0.88]]}
      - {ap: [60, 0], stations: [[61.28, -13.39], [52.91, -1.66], [63.77, 7.14], [61.16, 5.11]]}
      - {ap: [0, 60], stations: [[4.77, 47.18], [4.68, 72.61], [-5.94, 53.91]]}
      - {ap: [60, 60], stations: [[68.54, 48.02], [65.21, 52.31], [53.24, 65.74], [60.13, 67.68], [67.63, 57.23]]}
  - &grid_9
    cells:
      - {ap: [0, 0], stations: [[-1.27, 11.74], [-2.99, -6.02], [-8.65, 2.01], [-5.91, 10.13]]}
      - {ap: [60, 0], stations: [[58.28, -12.48], [66.07, -2.13], [47.06, 6.84], [66.09, 2.04], [63.99, -4.16]]}
      - {ap: [120, 0], stations: [[118.4, -3.93], [130.15, -8.69], [124.02, 13.82], [121.95, -7.05], [122, -14.02]]}
      - {ap: [0, 60], stations: [[-5.21, 68.03], [-0.94, 56.44], [-1.93, 61.2]]}
      - {ap: [60, 60], stations: [[68.86, 70.6], [59.35, 52.52], [73.5, 56.89], [60.2, 57.81]]}
      - {ap: [120, 60], stations: [[124.13, 73.59], [122.09, 61.21], [131.04, 61.22]]}
      - {ap: [0, 120], stations: [[-11.11, 117.33], [6.28, 122.9], [0.64, 113.21]]}
      - {ap: [60, 120], stations: [[65.38, 130.16], [71.37, 116.95], [56.24, 118.64], [66.95, 129.47], [67.95, 119.74]]}
      - {ap: [120, 120], stations: [[118.47, 114.66], [121.21, 134.58], [131.36, 123.15]]}
  - &cells_1x4
    cells:
      - {ap: [0, 0], stations: [[13.9, -4.7], [3.1, 1.8], [-1.2, -13.7], [-4.4, 11.5]]}
  - &cells_1x9
    cells:
      - {ap: [0, 0], stations: [[-7, -2], [-7.2, -5.5], [10.9, 4.7], [0.9, -1.5], [0.8, 7.6], [-14.7, 2.8], [-13.6, 2], [7, 9.7], [8.1, -8.8]]}
  - &cells_1x9_r40
    cells:
      - {ap: [0, 0], stations: [[15.5, 11.7], [14.2, 20.8], [-8.4, 6], [11.9, -36.4], [6.1, 34.4], [-4.9, 28.9], [13.1, 10.3], [16.6, -8.2],
         [12.7, -34.1]]}
  - &cells_4x4
    cells:
      - {ap: [0, 0], stations: [[3.2, -4.5], [-0.4, 13.1], [-10, 3.3], [2.9, -11.8]]}
      - {ap: [60, 0], stations: [[64.5, 0.8], [47.5, 5.6], [73.1, 0.2], [58.2, -9.9]]}
      - {ap: [0, 60], stations: [[6.8, 57.6], [14, 62.7], [-2.3, 59.4], [-10.7, 69.9]]}
      - {ap: [60, 60], stations: [[53.8, 63.3], [60.5, 62.5], [50.1, 60.3], [60.9, 67.2]]}
  - &cells_4x9
    cells:
      - {ap: [0, 0], stations: [[-0.6, -11.8], [12.5, -4.7], [11.4, -6.1], [-2.5, 0.5], [-8.6, -11.7], [10.8, 9.3], [0.2, 10.3], [-9.9, -5],
         [0.4, 1.7]]}
      - {ap: [60, 0], stations: [[66.9, -4], [67.1, 11.1], [68.6, 10.3], [68.2, 8.4], [61, -1.1], [61.5, 6.7], [70.3, -10.7], [67.8, -1.9],
         [55.2, -9.9]]}
      - {ap: [0, 60], stations: [[6.3, 57.5], [12.2, 57.4], [-4.3, 73.5], [4.5, 67.8], [5.3, 62.3], [-6.6, 55], [-0.7, 58.7], [-3.2, 68.1],
         [-13.5, 61.6]]}
      - {ap: [60, 60], stations: [[51.6, 61], [71.8, 64.4], [74.7, 62.1], [67.3, 49.3], [60.5, 58], [52, 55.7], [61.4, 60.4], [66.1, 58.2],
         [60.2, 53.4]]}
  - &cells_4x6_s40
    cells:
      - {ap: [0, 0], stations: [[5.8, -12], [-0.8, 10.4], [-0.8, -1.3], [0.6, -10.3], [1.2, -9.1], [2.5, -7.4]]}
      - {ap: [40, 0], stations: [[29, 6.6], [35.4, -10], [33.8, -2.2], [38.7, 13.4], [34.7, -12.4], [32.9, 11.8]]}
      - {ap: [0, 40], stations: [[1.4, 35.6], [-12.7, 44.5], [1.5, 44.3], [-3.1, 51.6], [-12.4, 32.3], [-3.8, 34.4]]}
      - {ap: [40, 40], stations: [[48.2, 36.3], [25.8, 38.7], [36.1, 28.6], [53.3, 38], [38.4, 41.9], [36.1, 51]]}
  - &cell_of_4_near
    cells:
      - {ap: [0, 0], stations: [[5, 0], [0, 5], [-5, 0], [0, -5]]}
  - &second_c1
    cells:
      - {ap: [0, 0], stations: [[-0.83, 10.7], [0.03, -14.62], [-1.08, 5.59], [-14.55, 1.36], [8.32, -1.01], [9.48, -2.33], [-2.15, -13.48],
         [-9.28, -2.46], [-1.87, 10.96], [1.33, 2.11], [12.79, -2.45], [-10.95, -1.11], [6.43, 5.73], [-9.51, -9.33], [1.38, -8.14], [-7.66, -6.58],
         [4.77, -2.73], [9.23, 2.34], [-6.66, -1.21]]}
  - &second_c2
    cells:
      - {ap: [0, 0], stations: [[-0.83, 10.7], [0.03, -14.62], [-1.08, 5.59], [-14.55, 1.36], [8.32, -1.01], [9.48, -2.33], [-2.15, -13.48],
         [-9.28, -2.46], [-1.87, 10.96], [1.33, 2.11], [12.79, -2.45], [-10.95, -1.11], [6.43, 5.73], [-9.51, -9.33], [1.38, -8.14], [-7.66, -6.58],
         [4.77, -2.73], [9.23, 2.34], [-6.66, -1.21]]}
      - {ap: [60, 0], stations: [[51.8, 2.74], [55.93, 11], [70.58, 1.53], [61.03, -5.84], [69.94, 9.06], [59.54, -2.01], [58.95, -4.02],
         [66.61, 7.4], [45.4, 1.18], [46.72, 2.65], [67.17, -3.56], [52.39, 8.61], [65.69, -3.89], [55.53, 6.79], [57.57, 0.75], [59.47, 0.96],
         [46.92, 2.1], [72.88, 5.36], [54.05, -13.59]]}
  - &second_c4
    cells:
      - {ap: [0, 0], stations: [[-0.83, 10.7], [0.03, -14.62], [-1.08, 5.59], [-14.55, 1.36], [8.32, -1.01], [9.48, -2.33], [-2.15, -13.48],
         [-9.28, -2.46], [-1.87, 10.96], [1.33, 2.11], [12.79, -2.45], [-10.95, -1.11], [6.43, 5.73], [-9.51, -9.33], [1.38, -8.14], [-7.66, -6.58],
         [4.77, -2.73], [9.23, 2.34], [-6.66, -1.21]]}
      - {ap: [60, 0], stations: [[51.8, 2.74], [55.93, 11], [70.58, 1.53], [61.03, -5.84], [69.94, 9.06], [59.54, -2.01], [58.95, -4.02],
         [66.61, 7.4], [45.4, 1.18], [46.72, 2.65], [67.17, -3.56], [52.39, 8.61], [65.69, -3.89], [55.53, 6.79], [57.57, 0.75], [59.47, 0.96],
         [46.92, 2.1], [72.88, 5.36], [54.05, -13.59]]}
      - {ap: [0, 60], stations: [[-10.04, 60.41], [-5.61, 51.91], [-9.64, 58.78], [5.85, 65.3], [9.58, 50.35], [-1.18, 56.87], [-0.56, 64.54],
         [13.99, 58.89], [7.33, 50.25], [0.33, 66.8], [-10.59, 62.19], [10.58, 49.5], [-8.75, 48.9], [4.09, 67.62], [6.36, 61.07], [-2.26, 65.68],
         [-5.9, 67.76], [5.85, 73.05], [-6.02, 60.8]]}
      - {ap: [60, 60], stations: [[60.81, 58.41], [55.38, 56.94], [58.17, 69.96], [45.68, 60.26], [46.55, 57.28], [55.52, 58.77], [69.53, 64.73],
         [59.4, 48.43], [49.99, 65.88], [65.56, 55.67], [73.05, 57.14], [67.31, 70.5], [61.13, 69.35], [66, 51.68], [70.22, 55.25], [65.7, 47.45],
         [53.49, 55.54], [53.52, 63.83], [55.43, 52.13]]}
  - &second_c4s40
    cells:
      - {ap: [0, 0], stations: [[-0.83, 10.7], [0.03, -14.62], [-1.08, 5.59], [-14.55, 1.36], [8.32, -1.01], [9.48, -2.33], [-2.15, -13.48],
         [-9.28, -2.46], [-1.87, 10.96], [1.33, 2.11], [12.79, -2.45], [-10.95, -1.11], [6.43, 5.73], [-9.51, -9.33], [1.38, -8.14], [-7.66, -6.58],
         [4.77, -2.73], [9.23, 2.34], [-6.66, -1.21]]}
      - {ap: [40, 0], stations: [[31.8, 2.74], [35.93, 11], [50.58, 1.53], [41.03, -5.84], [49.94, 9.06], [39.54, -2.01], [38.95, -4.02],
         [46.61, 7.4], [25.4, 1.18], [26.72, 2.65], [47.17, -3.56], [32.39, 8.61], [45.69, -3.89], [35.53, 6.79], [37.57, 0.75], [39.47, 0.96],
         [26.92, 2.1], [52.88, 5.36], [34.05, -13.59]]}
      - {ap: [0, 40], stations: [[-10.04, 40.41], [-5.61, 31.91], [-9.64, 38.78], [5.85, 45.3], [9.58, 30.35], [-1.18, 36.87], [-0.56, 44.54],
         [13.99, 38.89], [7.33, 30.25], [0.33, 46.8], [-10.59, 42.19], [10.58, 29.5], [-8.75, 28.9], [4.09, 47.62], [6.36, 41.07], [-2.26, 45.68],
         [-5.9, 47.76], [5.85, 53.05], [-6.02, 40.8]]}
      - {ap: [40, 40], stations: [[40.81, 38.41], [35.38, 36.94], [38.17, 49.96], [25.68, 40.26], [26.55, 37.28], [35.52, 38.77], [49.53, 44.73],
         [39.4, 28.43], [29.99, 45.88], [45.56, 35.67], [53.05, 37.14], [47.31, 50.5], [41.13, 49.35], [46, 31.68], [50.22, 35.25], [45.7, 27.45],
         [33.49, 35.54], [33.52, 43.83], [35.43, 32.13]]}
  - &second_c4s120
    cells:
      - {ap: [0, 0], stations: [[-0.83, 10.7], [0.03, -14.62], [-1.08, 5.59], [-14.55, 1.36], [8.32, -1.01], [9.48, -2.33], [-2.15, -13.48],
         [-9.28, -2.46], [-1.87, 10.96], [1.33, 2.11], [12.79, -2.45], [-10.95, -1.11], [6.43, 5.73], [-9.51, -9.33], [1.38, -8.14], [-7.66, -6.58],
         [4.77, -2.73], [9.23, 2.34], [-6.66, -1.21]]}
      - {ap: [120, 0], stations: [[111.8, 2.74], [115.93, 11], [130.58, 1.53], [121.03, -5.84], [129.94, 9.06], [119.54, -2.01], [118.95, -4.02],
         [126.61, 7.4], [105.4, 1.18], [106.72, 2.65], [127.17, -3.56], [112.39, 8.61], [125.69, -3.89], [115.53, 6.79], [117.57, 0.75],
         [119.47, 0.96], [106.92, 2.1], [132.88, 5.36], [114.05, -13.59]]}
      - {ap: [0, 120], stations: [[-10.04, 120.41], [-5.61, 111.91], [-9.64, 118.78], [5.85, 125.3], [9.58, 110.35], [-1.18, 116.87], [-0.56, 124.54],
         [13.99, 118.89], [7.33, 110.25], [0.33, 126.8], [-10.59, 122.19], [10.58, 109.5], [-8.75, 108.9], [4.09, 127.62], [6.36, 121.07],
         [-2.26, 125.68], [-5.9, 127.76], [5.85, 133.05], [-6.02, 120.8]]}
      - {ap: [120, 120], stations: [[120.81, 118.41], [115.38, 116.94], [118.17, 129.96], [105.68, 120.26], [106.55, 117.28], [115.52, 118.77],
         [129.53, 124.73], [119.4, 108.43], [109.99, 125.88], [125.56, 115.67], [133.05, 117.14], [127.31, 130.5], [121.13, 129.35], [126, 111.68],
         [130.22, 115.25], [125.7, 107.45], [113.49, 115.54], [113.52, 123.83], [115.43, 112.13]]}
  - &rates_ring_2_10m
    cells:
      - {ap: [0, 0], stations: [[10, 0], [-10, 0]]}
  - &rates_ring_5_10m
    cells:
      - {ap: [0, 0], stations: [[10, 0], [3.09, 9.51], [-8.09, 5.88], [-8.09, -5.88], [3.09, -9.51]]}
  - &rates_ring_10_10m
    cells:
      - {ap: [0, 0], stations: [[10, 0], [8.09, 5.88], [3.09, 9.51], [-3.09, 9.51], [-8.09, 5.88], [-10, 0], [-8.09, -5.88], [-3.09, -9.51],
         [3.09, -9.51], [8.09, -5.88]]}
  - &rates_ring_4_20m
    cells:
      - {ap: [0, 0], stations: [[20, 0], [0, 20], [-20, 0], [0, -20]]}

x-rates:
  - &at_54 {data_rate_mbps: 54, basic_rate_mbps: 24, warmup_s: 0.3, duration_s: 3}
  - &at_24 {data_rate_mbps: 24, basic_rate_mbps: 24, warmup_s: 0.4, duration_s: 4}
  - &at_6 {data_rate_mbps: 6, basic_rate_mbps: 6, warmup_s: 1, duration_s: 12}
  - &n7 {phy: 802.11n, mcs: 7, channel_mhz: 20, streams: 1, basic_rate_mbps: 24}
  - &ac3 {phy: 802.11ac, mcs: 3, channel_mhz: 80, streams: 2, basic_rate_mbps: 24}
  - &ac9 {phy: 802.11ac, mcs: 9, channel_mhz: 80, streams: 2, basic_rate_mbps: 24}
  - &ax0 {phy: 802.11ax, mcs: 0, channel_mhz: 80, streams: 1, basic_rate_mbps: 6}
  - &ax11 {phy: 802.11ax, mcs: 11, channel_mhz: 80, streams: 1, basic_rate_mbps: 24}
  - &ax7 {phy: 802.11ax, mcs: 7, ampdu_frames: 64, retry_limit: unlimited, warmup_s: 0.4, duration_s: 2}
  - &qos_ax {phy: 802.11ax, mac_header_bytes: 34, retry_limit: unlimited, ampdu_frames: 64, access_category: best_effort, energy_threshold_dbm: -62}

x-duplex:
  - &hd {duplex: half}
  - &fd {duplex: full, bystander_wait: difs}
  - &pays {<<: *fd, reply_when: pays}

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
    accept: &harsh
      collapse: The reference is compared in such networks too.
      starved: The reference is compared in such networks too.

  # The next four have a case for each row of ns3-space.csv, with ns-3's times.
  one_cell:
    backends: &in_space [simulation-detailed, ns3-space]
    set: &uplink {phy: 802.11a, mac_header_bytes: 32, retry_limit: 6, downlink_fps: 0, runs: 8}
    keep: stations
    cases:
      Link of 10 m, 54 Mb/s: {<<: *at_54, layout: ring, nodes: 2, radius_m: 10}
      Link of 29 m, 54 Mb/s: {<<: *at_54, layout: ring, nodes: 2, radius_m: 29}
      Link of 10 m, 24 Mb/s: {<<: *at_24, layout: ring, nodes: 2, radius_m: 10}
      Link of 51 m, 24 Mb/s: {<<: *at_24, layout: ring, nodes: 2, radius_m: 51}
      Link of 10 m, 6 Mb/s: {<<: *at_6, layout: ring, nodes: 2, radius_m: 10}
      Link of 51 m, 6 Mb/s: {<<: *at_6, layout: ring, nodes: 2, radius_m: 51}
      Link of 94 m, 6 Mb/s, sense -92: {<<: *at_6, layout: ring, nodes: 2, radius_m: 94, sense_threshold_dbm: -92}
      Near and far, 6 Mb/s: {<<: *at_6, layout: *near_far}
      Spiral of 8, 6 Mb/s: {<<: *at_6, layout: *spiral}
      Near and far, 24 Mb/s: {<<: *at_24, layout: *near_far}
      Spiral of 8, 24 Mb/s: {<<: *at_24, layout: *spiral}
      Near and far, 54 Mb/s: {<<: *at_54, layout: *near_far}
      Spiral of 8, 54 Mb/s: {<<: *at_54, layout: *spiral}
      Spiral of 8, 24 Mb/s, both ways: {<<: *at_24, layout: *spiral, downlink_fps: saturated}
      Near and hidden, 6 Mb/s: {<<: *at_6, layout: *near_hidden}
      Near and hidden, 24 Mb/s: {<<: *at_24, layout: *near_hidden}
      Near and hidden, 24 Mb/s, RTS: {<<: *at_24, layout: *near_hidden, access: rts_cts}
      Ring of 6 at 5 m, 24 Mb/s: {<<: *at_24, layout: ring, nodes: 7, radius_m: 5}
      Ring of 6 at 25 m, 24 Mb/s: {<<: *at_24, layout: ring, nodes: 7, radius_m: 25}
      Ring of 6 at 31 m, 24 Mb/s: {<<: *at_24, layout: ring, nodes: 7, radius_m: 31}
      Ring of 6 at 45 m, 24 Mb/s: {<<: *at_24, layout: ring, nodes: 7, radius_m: 45}
      Ring of 4 at 45 m, 24 Mb/s: {<<: *at_24, layout: ring, nodes: 5, radius_m: 45}
      Ring of 6 at 31 m, 24 Mb/s, both ways: {<<: *at_24, layout: ring, nodes: 7, radius_m: 31, downlink_fps: saturated}
      Ring of 6 at 5 m, 24 Mb/s, RTS: {<<: *at_24, layout: ring, nodes: 7, radius_m: 5, access: rts_cts}
      Ring of 6 at 25 m, 24 Mb/s, RTS: {<<: *at_24, layout: ring, nodes: 7, radius_m: 25, access: rts_cts}
      Ring of 6 at 31 m, 24 Mb/s, RTS: {<<: *at_24, layout: ring, nodes: 7, radius_m: 31, access: rts_cts}
      Ring of 6 at 45 m, 24 Mb/s, RTS: {<<: *at_24, layout: ring, nodes: 7, radius_m: 45, access: rts_cts}
      Ring of 4 at 45 m, 24 Mb/s, RTS: {<<: *at_24, layout: ring, nodes: 5, radius_m: 45, access: rts_cts}
      Ring of 6 at 45 m, 6 Mb/s, RTS: {<<: *at_6, layout: ring, nodes: 7, radius_m: 45, access: rts_cts}
      Ring of 6 at 31 m, 24 Mb/s, RTS, both ways: {<<: *at_24, layout: ring, nodes: 7, radius_m: 31, access: rts_cts, downlink_fps: saturated}
      Ring of 6 at 45 m, 24 Mb/s, sense -92: {<<: *at_24, layout: ring, nodes: 7, radius_m: 45, sense_threshold_dbm: -92}
    accept: *harsh

  cells:
    backends: *in_space
    set: {<<: *uplink, downlink_fps: saturated, energy_threshold_dbm: -82}
    keep: stations
    cases:
      2 cells 15 m apart, 24 Mb/s: {<<: *at_24, layout: *two_15}
      2 cells 15 m apart, 54 Mb/s: {<<: *at_54, layout: *two_15}
      2 cells 30 m apart, 24 Mb/s: {<<: *at_24, layout: *two_30}
      2 cells 30 m apart, 54 Mb/s: {<<: *at_54, layout: *two_30}
      2 cells 55 m apart, 24 Mb/s: {<<: *at_24, layout: *two_55}
      2 cells 55 m apart, 54 Mb/s: {<<: *at_54, layout: *two_55}
      2 cells 80 m apart, 24 Mb/s: {<<: *at_24, layout: *two_80}
      2 cells 80 m apart, 54 Mb/s: {<<: *at_54, layout: *two_80}
      2 cells 120 m apart, 24 Mb/s: {<<: *at_24, layout: *two_120}
      2 cells 120 m apart, 54 Mb/s: {<<: *at_54, layout: *two_120}
      2 cells 55 m apart, 6 Mb/s: {<<: *at_6, layout: *two_55}
      2 cells 55 m apart, 54 Mb/s, RTS: {<<: *at_54, layout: *two_55, access: rts_cts}
      Exposed APs, 24 Mb/s, downlink: {<<: *at_24, layout: *exposed, uplink_fps: 0}
      Exposed APs, 24 Mb/s, RTS, downlink: {<<: *at_24, layout: *exposed, access: rts_cts, uplink_fps: 0}
      Hidden APs, 24 Mb/s, downlink: {<<: *at_24, layout: *hidden, uplink_fps: 0}
      Hidden APs, 24 Mb/s, RTS, downlink: {<<: *at_24, layout: *hidden, access: rts_cts, uplink_fps: 0}
      Hidden APs, 6 Mb/s, downlink: {<<: *at_6, layout: *hidden, uplink_fps: 0}
      Exposed APs, 54 Mb/s, downlink: {<<: *at_54, layout: *exposed, uplink_fps: 0}
      3 cells 40 m apart, 6 Mb/s, downlink: {<<: *at_6, layout: *row_40, uplink_fps: 0}
      3 cells 40 m apart, 24 Mb/s, downlink: {<<: *at_24, layout: *row_40, uplink_fps: 0}
      3 cells 40 m apart, 54 Mb/s, downlink: {<<: *at_54, layout: *row_40, uplink_fps: 0}
      3 cells 40 m apart, 24 Mb/s: {<<: *at_24, layout: *row_40}
      3 cells 40 m apart, 24 Mb/s, RTS, downlink: {<<: *at_24, layout: *row_40, access: rts_cts, uplink_fps: 0}
      3 cells 70 m apart, 24 Mb/s, downlink: {<<: *at_24, layout: *row_70, uplink_fps: 0}
      4 cells, 24 Mb/s: {<<: *at_24, layout: *grid_4, duration_s: 3}
      4 cells, 54 Mb/s: {<<: *at_54, layout: *grid_4, duration_s: 2}
      4 cells, 24 Mb/s, RTS: {<<: *at_24, layout: *grid_4, access: rts_cts, duration_s: 2}
      4 cells, 24 Mb/s, downlink: {<<: *at_24, layout: *grid_4, uplink_fps: 0, duration_s: 3}
      4 cells, 6 Mb/s: {<<: *at_6, layout: *grid_4, duration_s: 8}
      2 cells 30 m apart, 24 Mb/s, sense -92: {<<: *at_24, layout: *two_30, sense_threshold_dbm: -92, energy_threshold_dbm: -92}
      4 cells, 24 Mb/s, sense -92: {<<: *at_24, layout: *grid_4, sense_threshold_dbm: -92, energy_threshold_dbm: -92, duration_s: 2}
      2 cells 30 m apart, 24 Mb/s, sense -72: {<<: *at_24, layout: *two_30, sense_threshold_dbm: -72, energy_threshold_dbm: -72}
      2 cells 30 m apart, 24 Mb/s, sense -62: {<<: *at_24, layout: *two_30, sense_threshold_dbm: -62, energy_threshold_dbm: -62}
      2 cells 80 m apart, 24 Mb/s, sense -92: {<<: *at_24, layout: *two_80, sense_threshold_dbm: -92, energy_threshold_dbm: -92}
      Exposed APs, 24 Mb/s, downlink, sense -72: {<<: *at_24, layout: *exposed, uplink_fps: 0, sense_threshold_dbm: -72, energy_threshold_dbm: -72}
      2 cells 30 m apart, 24 Mb/s, energy -62: {<<: *at_24, layout: *two_30, energy_threshold_dbm: -62}
      2 cells 30 m apart, 24 Mb/s, sense -72, energy -82: {<<: *at_24, layout: *two_30, sense_threshold_dbm: -72, energy_threshold_dbm: -82}
      4 cells, 24 Mb/s, energy -62: {<<: *at_24, layout: *grid_4, energy_threshold_dbm: -62, duration_s: 2}
      9 cells, 24 Mb/s: {<<: *at_24, layout: *grid_9, duration_s: 2}
      9 cells, 54 Mb/s: {<<: *at_54, layout: *grid_9, duration_s: 1.5}
    accept: *harsh

  # Lone links that lose frames to noise. There a fraction of a dB moves the throughput a long way.
  edge:
    backends: *in_space
    set: {<<: *uplink, layout: ring, nodes: 2}
    cases:
      Link of 31 m, 54 Mb/s: {<<: *at_54, radius_m: 31}
      Link of 32 m, 54 Mb/s: {<<: *at_54, radius_m: 32}
      Link of 33 m, 54 Mb/s: {<<: *at_54, radius_m: 33}
      Link of 34 m, 54 Mb/s: {<<: *at_54, radius_m: 34}
      Link of 35 m, 54 Mb/s: {<<: *at_54, radius_m: 35}
      Link of 37 m, 54 Mb/s: {<<: *at_54, radius_m: 37}
      Link of 60 m, 24 Mb/s, sense -92: {<<: *at_24, radius_m: 60, sense_threshold_dbm: -92, energy_threshold_dbm: -92}
      Link of 63 m, 24 Mb/s, sense -92: {<<: *at_24, radius_m: 63, sense_threshold_dbm: -92, energy_threshold_dbm: -92}
      Link of 66 m, 24 Mb/s, sense -92: {<<: *at_24, radius_m: 66, sense_threshold_dbm: -92, energy_threshold_dbm: -92}
      Link of 70 m, 24 Mb/s, sense -92: {<<: *at_24, radius_m: 70, sense_threshold_dbm: -92, energy_threshold_dbm: -92}
    accept: &too_far
      unreachable: These cases test where a link ends.

  # The other rows under 1 Mb/s, of which a percentage says little.
  starved:
    backends: *in_space
    set: *uplink
    keep: stations
    cases:
      Link of 52 m, 24 Mb/s: {<<: *at_24, layout: ring, nodes: 2, radius_m: 52}
      Link of 52 m, 6 Mb/s: {<<: *at_6, layout: ring, nodes: 2, radius_m: 52}
      Link of 96 m, 6 Mb/s, sense -92: {<<: *at_6, layout: ring, nodes: 2, radius_m: 96, sense_threshold_dbm: -92}
      Ring of 6 at 45 m, 6 Mb/s: {<<: *at_6, layout: ring, nodes: 7, radius_m: 45}
    accept: {<<: [*too_far, *harsh]}

  # The next two have a case for each row of ns3-ampdu.csv. A block ACK never clears ns-3 3.37's count of retries,
  # so neither side has a limit.
  ampdu:
    backends: [simulation-detailed, ns3-ampdu]
    set: &aggregating
      {payload_bytes: 1500, mac_header_bytes: 34, retry_limit: unlimited, access_category: best_effort, downlink_fps: 0, runs: 16}
    cases:
      n MCS 7, 2 nodes, 4 frames: {<<: *n7, nodes: 2, ampdu_frames: 4, warmup_s: 0.1, duration_s: 2.9}
      n MCS 7, 2 nodes, 64 frames: {<<: *n7, nodes: 2, ampdu_frames: 64, warmup_s: 0.3, duration_s: 3.6}
      n MCS 7, 2 nodes, 64 frames of 103 bytes: {<<: *n7, nodes: 2, ampdu_frames: 64, payload_bytes: 103, warmup_s: 0.09, duration_s: 0.35}
      ac MCS 3, 2 nodes, 64 frames: {<<: *ac3, nodes: 2, ampdu_frames: 64, warmup_s: 0.2, duration_s: 0.96}
      ac MCS 9, 2 nodes, 4 frames: {<<: *ac9, nodes: 2, ampdu_frames: 4, warmup_s: 0.1, duration_s: 0.73}
      ax MCS 0, 2 nodes, 64 frames: {<<: *ax0, nodes: 2, ampdu_frames: 64, warmup_s: 0.3, duration_s: 6.2}
      n MCS 7, 5 nodes, 16 frames: {<<: *n7, nodes: 5, ampdu_frames: 16, warmup_s: 0.5, duration_s: 10}
      n MCS 7, 21 nodes, 16 frames: {<<: *n7, nodes: 21, ampdu_frames: 16, warmup_s: 0.5, duration_s: 1.9}
      ac MCS 3, 11 nodes, 32 frames: {<<: *ac3, nodes: 11, ampdu_frames: 32, warmup_s: 0.3, duration_s: 1.3}
      ac MCS 3, 21 nodes, 4 frames: {<<: *ac3, nodes: 21, ampdu_frames: 4, warmup_s: 0.1, duration_s: 0.58}
      ax MCS 11, 11 nodes, 32 frames: {<<: *ax11, nodes: 11, ampdu_frames: 32, warmup_s: 0.1, duration_s: 0.63}
      ax MCS 0, 5 nodes, 64 frames: {<<: *ax0, nodes: 5, ampdu_frames: 64, warmup_s: 0.9, duration_s: 18}
      n MCS 7, 11 nodes, 64 frames, resend: {<<: *n7, nodes: 11, ampdu_frames: 64, after_missed_block_ack: resend, warmup_s: 1, duration_s: 4}
      n MCS 7, 11 nodes, 16 frames, both ways: {<<: *n7, nodes: 11, ampdu_frames: 16, downlink_fps: saturated, warmup_s: 3, duration_s: 25}
      ac MCS 9, 2 nodes, 16 frames, both ways: {<<: *ac9, nodes: 2, ampdu_frames: 16, downlink_fps: saturated, warmup_s: 0.1, duration_s: 1.6}
      ac MCS 3, 5 nodes, 64 frames, video: {<<: *ac3, nodes: 5, ampdu_frames: 64, access_category: video, warmup_s: 0.4, duration_s: 3.2}
      n MCS 7, 11 nodes, 64 frames, RTS: {<<: *n7, nodes: 11, ampdu_frames: 64, access: rts_cts, warmup_s: 1, duration_s: 4.3}
      ac MCS 9, 5 nodes, 16 frames, RTS, both ways: {<<: *ac9, nodes: 5, ampdu_frames: 16, access: rts_cts, downlink_fps: saturated, warmup_s: 0.1, duration_s: 1.4}
      ax MCS 0, 11 nodes, 64 frames, RTS: {<<: *ax0, nodes: 11, ampdu_frames: 64, access: rts_cts, warmup_s: 2, duration_s: 5.8}
      ac MCS 3, 2 nodes, 64 frames, errors 0.1: {<<: *ac3, nodes: 2, ampdu_frames: 64, frame_error_rate: 0.1, warmup_s: 0.1, duration_s: 4}
      ax MCS 11, 2 nodes, 64 frames, errors 0.3: {<<: *ax11, nodes: 2, ampdu_frames: 64, frame_error_rate: 0.3, warmup_s: 0.1, duration_s: 1.9}
      ac MCS 3, 5 nodes, 32 frames, errors 0.3: {<<: *ac3, nodes: 5, ampdu_frames: 32, frame_error_rate: 0.3, warmup_s: 0.3, duration_s: 3.2}
      n MCS 7, 11 nodes, 4 frames, RTS, errors 0.3: {<<: *n7, nodes: 11, ampdu_frames: 4, access: rts_cts, frame_error_rate: 0.3, warmup_s: 0.4, duration_s: 2.2}
      ac MCS 9, 5 nodes, 64 frames, resend, errors 0.1: {<<: *ac9, nodes: 5, ampdu_frames: 64, after_missed_block_ack: resend, frame_error_rate: 0.1, warmup_s: 0.2, duration_s: 1.1}
      n MCS 7, 5 nodes, 16 frames, hidden: {<<: *n7, nodes: 5, ampdu_frames: 16, station_groups: 2, warmup_s: 0.3, duration_s: 9.3}
      n MCS 7, 5 nodes, 16 frames, hidden, resend: {<<: *n7, nodes: 5, ampdu_frames: 16, station_groups: 2, after_missed_block_ack: resend, warmup_s: 0.5, duration_s: 7.4}
      ax MCS 11, 5 nodes, 32 frames, hidden: {<<: *ax11, nodes: 5, ampdu_frames: 32, station_groups: 2, warmup_s: 0.1, duration_s: 1.5}
      ac MCS 3, 11 nodes, 32 frames, hidden, RTS: {<<: *ac3, nodes: 11, ampdu_frames: 32, station_groups: 2, access: rts_cts, warmup_s: 0.3, duration_s: 1.4}

  ampdu_load:
    backends: [simulation-detailed, ns3-ampdu]
    # ns-3's queues have no bound, and ours never fill. Delay scatters more than throughput, and so gets more runs.
    set: {<<: *aggregating, queue_frames: 100000, measure_delay: true, runs: 48}
    cases:
      n MCS 7, 5 nodes, 64 frames, 325 fps: {<<: *n7, nodes: 5, ampdu_frames: 64, uplink_fps: 325, warmup_s: 0.2, duration_s: 14}
      ac MCS 3, 5 nodes, 32 frames, 1085 fps: {<<: *ac3, nodes: 5, ampdu_frames: 32, uplink_fps: 1085, warmup_s: 0.1, duration_s: 4.4}
      ac MCS 3, 11 nodes, 32 frames, 855 fps: {<<: *ac3, nodes: 11, ampdu_frames: 32, uplink_fps: 855, warmup_s: 1, duration_s: 7}
      n MCS 7, 5 nodes, 32 frames, 360 fps, both ways: {<<: *n7, nodes: 5, ampdu_frames: 32, uplink_fps: 360, downlink_fps: 360, warmup_s: 0.1, duration_s: 7}
      n MCS 7, 5 nodes, 16 frames, 660 fps, errors 0.1: {<<: *n7, nodes: 5, ampdu_frames: 16, uplink_fps: 660, frame_error_rate: 0.1, warmup_s: 0.1, duration_s: 7.5}

  # The next two have a case for each row of ns3-edca.csv, named by its stations.
  edca:
    backends: [simulation-detailed, ns3-edca]
    set: &categories {phy: 802.11a, mac_header_bytes: 34, retry_limit: 6, downlink_fps: 0, runs: 16}
    keep: stations
    cases:
      1 best effort: {nodes: 2, access_category: best_effort, warmup_s: 0.1, duration_s: 2.2}
      10 best effort: {nodes: 11, access_category: best_effort, warmup_s: 0.2, duration_s: 2.1}
      5 voice, no TXOP: {nodes: 6, access_category: voice, txop_us: 0, warmup_s: 0.1, duration_s: 3}
      5 video and 5 best effort, no TXOP:
        {nodes: 11, access_category: {per_station: [video, video, video, video, video], rest: best_effort}, txop_us: 0, warmup_s: 0.1, duration_s: 1.9}
      One of each, no TXOP:
        {nodes: 5, access_category: {per_station: [voice, video, best_effort, background]}, txop_us: 0, warmup_s: 0.1, duration_s: 5.1}
      1 voice: {nodes: 2, access_category: voice, warmup_s: 0.1, duration_s: 1.8}
      5 video and 5 best effort:
        {nodes: 11, access_category: {per_station: [video, video, video, video, video], rest: best_effort}, warmup_s: 4, duration_s: 6}
      One of each: {nodes: 5, access_category: {per_station: [voice, video, best_effort, background]}, warmup_s: 3, duration_s: 10}
      2 voice and 2 best effort, errors 0.1:
        {nodes: 5, access_category: {per_station: [voice, voice], rest: best_effort}, frame_error_rate: 0.1, warmup_s: 2, duration_s: 10}
      2 best effort and 2 background, hidden:
        {nodes: 5, access_category: {per_station: [best_effort, best_effort], rest: background}, station_groups: 2, warmup_s: 0.1, duration_s: 5.7}
    accept: *harsh

  # Only the voice station has arrivals, so the total delay is that station's.
  edca_voice:
    backends: [simulation-detailed, ns3-edca]
    set: {<<: *categories, queue_frames: 100000, measure_delay: true, runs: 128}
    keep: stations
    cases:
      1 voice, no TXOP, 100 fps: {nodes: 2, access_category: voice, txop_us: 0, uplink_fps: 100, warmup_s: 0.6, duration_s: 57}
      1 voice and 5 best effort, 200 fps:
        {nodes: 7, access_category: {per_station: [voice], rest: best_effort}, uplink_fps: {per_station: [200], rest: saturated}, warmup_s: 0.1, duration_s: 3.9}
      1 voice and 10 best effort, 800 fps:
        {nodes: 12, access_category: {per_station: [voice], rest: best_effort}, uplink_fps: {per_station: [800], rest: saturated}, warmup_s: 0.2, duration_s: 2}

  # The next two have a case for each row of ns3-together.csv. These are named by their cells × stations.
  ampdu_in_space:
    backends: &together [simulation-detailed, ns3-together]
    set: {phy: 802.11ax, mac_header_bytes: 34, rho: 0.3, retry_limit: unlimited, ampdu_frames: 64,
          access_category: best_effort, aifsn: 2, cw_min: 64, runs: 16}
    cases:
      1 × 4, RTS, -62 dBm:
        {layout: *cells_1x4, mcs: {per_station: [9, 11, 9, 9]}, access: rts_cts, energy_threshold_dbm: -62, warmup_s: 0.4, duration_s: 2}
      1 × 9, RTS, -62 dBm:
        {layout: *cells_1x9, mcs: {per_station: [11, 10, 9, 11, 11, 9, 9, 9, 9]}, access: rts_cts, energy_threshold_dbm: -62, warmup_s: 0.4, duration_s: 2}
      1 × 9 within 40 m, RTS, -62 dBm:
        {layout: *cells_1x9_r40, mcs: {per_station: [7, 7, 9, 4, 4, 5, 9, 8, 4]}, access: rts_cts, energy_threshold_dbm: -62, warmup_s: 0.5, duration_s: 3}
      4 × 4, RTS, -62 dBm:
        {layout: *cells_4x4, mcs: {per_station: [9, 4, 6, 5, 9, 4, 4, 7, 8, 4, 11, 4, 8, 11, 7, 8]}, access: rts_cts, energy_threshold_dbm: -62, warmup_s: 0.4, duration_s: 1}
      4 × 4, RTS, -82 dBm:
        {layout: *cells_4x4, mcs: {per_station: [9, 4, 6, 5, 9, 4, 4, 7, 8, 4, 11, 4, 8, 11, 7, 8]}, access: rts_cts, energy_threshold_dbm: -82, warmup_s: 0.4, duration_s: 1}
      4 × 9, RTS, -62 dBm:
        {layout: *cells_4x9, mcs: {per_station: [5, 4, 4, 11, 4, 4, 7, 6, 11, 7, 4, 4, 5, 11, 8, 4, 7, 6, 9, 5, 4, 7, 9, 7, 11, 7, 4, 7, 5, 4, 4, 11, 7, 11, 9, 9]}, access: rts_cts, energy_threshold_dbm: -62, warmup_s: 0.4, duration_s: 0.8}
      1 × 4, basic, -62 dBm:
        {layout: *cells_1x4, mcs: {per_station: [9, 11, 9, 9]}, access: basic, energy_threshold_dbm: -62, warmup_s: 0.4, duration_s: 2}
      1 × 9, basic, -62 dBm:
        {layout: *cells_1x9, mcs: {per_station: [11, 10, 9, 11, 11, 9, 9, 9, 9]}, access: basic, energy_threshold_dbm: -62, warmup_s: 0.4, duration_s: 2}
      1 × 9 within 40 m, basic, -62 dBm:
        {layout: *cells_1x9_r40, mcs: {per_station: [7, 7, 9, 4, 4, 5, 9, 8, 4]}, access: basic, energy_threshold_dbm: -62, warmup_s: 0.5, duration_s: 3}
      4 × 4, basic, -62 dBm:
        {layout: *cells_4x4, mcs: {per_station: [9, 4, 6, 5, 9, 4, 4, 7, 8, 4, 11, 4, 8, 11, 7, 8]}, access: basic, energy_threshold_dbm: -62, warmup_s: 0.4, duration_s: 1}
      4 × 4, basic, -82 dBm:
        {layout: *cells_4x4, mcs: {per_station: [9, 4, 6, 5, 9, 4, 4, 7, 8, 4, 11, 4, 8, 11, 7, 8]}, access: basic, energy_threshold_dbm: -82, warmup_s: 0.4, duration_s: 1}
      4 × 9, basic, -62 dBm:
        {layout: *cells_4x9, mcs: {per_station: [5, 4, 4, 11, 4, 4, 7, 6, 11, 7, 4, 4, 5, 11, 8, 4, 7, 6, 9, 5, 4, 7, 9, 7, 11, 7, 4, 7, 5, 4, 4, 11, 7, 11, 9, 9]}, access: basic, energy_threshold_dbm: -62, warmup_s: 0.4, duration_s: 0.8}
      4 × 9, RTS, -82 dBm:
        {layout: *cells_4x9, mcs: {per_station: [5, 4, 4, 11, 4, 4, 7, 6, 11, 7, 4, 4, 5, 11, 8, 4, 7, 6, 9, 5, 4, 7, 9, 7, 11, 7, 4, 7, 5, 4, 4, 11, 7, 11, 9, 9]}, access: rts_cts, energy_threshold_dbm: -82, warmup_s: 0.4, duration_s: 0.8}
      4 × 6 40 m apart, RTS, -62 dBm:
        {layout: *cells_4x6_s40, mcs: {per_station: [4, 6, 11, 7, 7, 7, 4, 6, 9, 4, 4, 4, 9, 4, 9, 5, 4, 9, 7, 4, 5, 4, 11, 5]}, access: rts_cts, energy_threshold_dbm: -62, warmup_s: 0.4, duration_s: 1}
    accept: *harsh

  edca_downlink:
    backends: *together
    set: {phy: 802.11a, mac_header_bytes: 34, layout: *cell_of_4_near, energy_threshold_dbm: -82, runs: 16, warmup_s: 0.3, duration_s: 1.5}
    cases:
      802.11a, AP voice alone: {access_category: {ap: voice, rest: best_effort}, uplink_fps: 0}
      802.11a, all best effort: {access_category: {ap: best_effort, rest: best_effort}}
      802.11a, AP voice, stations best effort: {access_category: {ap: voice, rest: best_effort}}
      802.11a, AP video, stations best effort: {access_category: {ap: video, rest: best_effort}}
      802.11a, AP background, stations best effort: {access_category: {ap: background, rest: best_effort}}
      802.11a, all voice: {access_category: {ap: voice, rest: voice}}
      802.11a, AP voice 100 fps, stations best effort: {access_category: {ap: voice, rest: best_effort}, downlink_fps: 100, duration_s: 3}
      802.11a, AP voice, RTS: {access_category: {ap: voice, rest: best_effort}, access: rts_cts}
      802.11ax, AP video, stations best effort: {<<: *ax7, access_category: {ap: video, rest: best_effort}}
      802.11ax, all video, RTS: {<<: *ax7, access_category: {ap: video, rest: video}, access: rts_cts}

  # A case for each row of second-fixed.csv. Its name gives the cells, the access method, and the cancellation or `hd`.
  second:
    backends: [simulation-detailed, second-fixed]
    set: {phy: 802.11ax, rho: 0.3, ampdu_frames: 64, cw_min: 64, mcs: best, access: rts_cts, energy_threshold_dbm: -62,
          runs: 16, warmup_s: 0.5, duration_s: 1.5}
    cases:
      c1_rts_hd: {<<: *hd, layout: *second_c1, link_margin_db: 1, duration_s: 3}
      c1_rts_110: {<<: *fd, layout: *second_c1, link_margin_db: 4, cancellation_db: 110, duration_s: 3}
      c1_rts_95: {<<: *fd, layout: *second_c1, link_margin_db: 16, cancellation_db: 95, duration_s: 3}
      c1_rts_95_m6: {<<: *fd, layout: *second_c1, link_margin_db: 6, cancellation_db: 95, duration_s: 3}
      c1_rts_95_la: {<<: *fd, layout: *second_c1, link_margin_db: 1, cancellation_db: 95, reply_when: link_allows, duration_s: 3}
      c1_rts_85_la: {<<: *fd, layout: *second_c1, link_margin_db: 1, cancellation_db: 85, reply_when: link_allows, duration_s: 3}
      c1_rts_110_leg: {<<: *fd, layout: *second_c1, link_margin_db: 4, cancellation_db: 110, full_duplex_stations: 10, duration_s: 3}
      c2_rts_hd: {<<: *hd, layout: *second_c2, link_margin_db: 12}
      c2_rts_110: {<<: *fd, layout: *second_c2, link_margin_db: 14, cancellation_db: 110}
      c4_rts_hd: {<<: *hd, layout: *second_c4, link_margin_db: 14}
      c4_rts_110: {<<: *fd, layout: *second_c4, link_margin_db: 18, cancellation_db: 110}
      c4_rts_110_leg: {<<: *fd, layout: *second_c4, link_margin_db: 16, cancellation_db: 110, full_duplex_stations: 10}
      c4_rts_hd_82: {<<: *hd, layout: *second_c4, link_margin_db: 14, energy_threshold_dbm: -82}
      c4_rts_110_82: {<<: *fd, layout: *second_c4, link_margin_db: 16, cancellation_db: 110, energy_threshold_dbm: -82}
      c1_bas_hd: {<<: *hd, layout: *second_c1, access: basic, link_margin_db: 1, duration_s: 3}
      c1_bas_110: {<<: *fd, layout: *second_c1, access: basic, link_margin_db: 4, cancellation_db: 110, duration_s: 3}
      c1_bas_95: {<<: *fd, layout: *second_c1, access: basic, link_margin_db: 16, cancellation_db: 95, duration_s: 3}
      c1_bas_95_m6: {<<: *fd, layout: *second_c1, access: basic, link_margin_db: 6, cancellation_db: 95, duration_s: 3}
      c1_bas_95_la: {<<: *fd, layout: *second_c1, access: basic, link_margin_db: 1, cancellation_db: 95, reply_when: link_allows, duration_s: 3}
      c1_bas_85_la: {<<: *fd, layout: *second_c1, access: basic, link_margin_db: 1, cancellation_db: 85, reply_when: link_allows, duration_s: 3}
      c1_bas_110_leg: {<<: *fd, layout: *second_c1, access: basic, link_margin_db: 4, cancellation_db: 110, full_duplex_stations: 10, duration_s: 3}
      c2_bas_hd: {<<: *hd, layout: *second_c2, access: basic, link_margin_db: 12}
      c2_bas_110: {<<: *fd, layout: *second_c2, access: basic, link_margin_db: 14, cancellation_db: 110}
      c4_bas_hd: {<<: *hd, layout: *second_c4, access: basic, link_margin_db: 14}
      c4_bas_110: {<<: *fd, layout: *second_c4, access: basic, link_margin_db: 18, cancellation_db: 110}
      c4_bas_110_leg: {<<: *fd, layout: *second_c4, access: basic, link_margin_db: 16, cancellation_db: 110, full_duplex_stations: 10}
      c4_bas_hd_82: {<<: *hd, layout: *second_c4, access: basic, link_margin_db: 14, energy_threshold_dbm: -82}
      c4_bas_110_82: {<<: *fd, layout: *second_c4, access: basic, link_margin_db: 16, cancellation_db: 110, energy_threshold_dbm: -82}
      c1_rts_110_m1: {<<: *fd, layout: *second_c1, link_margin_db: 1, cancellation_db: 110, duration_s: 3}
      c2_rts_95: {<<: *fd, layout: *second_c2, link_margin_db: 18, cancellation_db: 95}
      c2_rts_hd_82: {<<: *hd, layout: *second_c2, link_margin_db: 12, energy_threshold_dbm: -82}
      c2_rts_110_82: {<<: *fd, layout: *second_c2, link_margin_db: 14, cancellation_db: 110, energy_threshold_dbm: -82}
      c4_rts_95: {<<: *fd, layout: *second_c4, link_margin_db: 20, cancellation_db: 95}
      c4_rts_85_la: {<<: *fd, layout: *second_c4, link_margin_db: 14, cancellation_db: 85, reply_when: link_allows}
      c4s40_rts_hd: {<<: *hd, layout: *second_c4s40, link_margin_db: 16}
      c4s40_rts_110: {<<: *fd, layout: *second_c4s40, link_margin_db: 20, cancellation_db: 110}
      c4s120_rts_hd: {<<: *hd, layout: *second_c4s120, link_margin_db: 6}
      c4s120_rts_110: {<<: *fd, layout: *second_c4s120, link_margin_db: 8, cancellation_db: 110}
      c4s40_rts_hd_82: {<<: *hd, layout: *second_c4s40, link_margin_db: 14, energy_threshold_dbm: -82}
      c4s40_rts_110_82: {<<: *fd, layout: *second_c4s40, link_margin_db: 14, cancellation_db: 110, energy_threshold_dbm: -82}
    accept: &same_warmup {<<: *harsh, unsettled: The reference has the same short warm-up.}

  # The next two have a case for each row of ns3-rates.csv.
  rates:
    backends: &with_rates [simulation-detailed, ns3-rates]
    set: &rates {<<: *uplink, energy_threshold_dbm: -82, runs: 16, duration_s: 1.5}
    cases:
      Link of 10 m, arf: {layout: ring, nodes: 2, radius_m: 10, data_rate_mbps: arf, warmup_s: 1}
      Link of 10 m, ideal: {layout: ring, nodes: 2, radius_m: 10, data_rate_mbps: ideal, warmup_s: 1}
      Link of 25 m, arf: {layout: ring, nodes: 2, radius_m: 25, data_rate_mbps: arf, warmup_s: 1}
      Link of 25 m, ideal: {layout: ring, nodes: 2, radius_m: 25, data_rate_mbps: ideal, warmup_s: 1}
      Link of 32 m, arf: {layout: ring, nodes: 2, radius_m: 32, data_rate_mbps: arf, warmup_s: 1}
      Link of 32 m, ideal: {layout: ring, nodes: 2, radius_m: 32, data_rate_mbps: ideal, warmup_s: 1}
      Link of 36 m, ideal: {layout: ring, nodes: 2, radius_m: 36, data_rate_mbps: ideal, warmup_s: 1}
      Link of 42 m, arf: {layout: ring, nodes: 2, radius_m: 42, data_rate_mbps: arf, warmup_s: 1}
      Link of 50 m, arf: {layout: ring, nodes: 2, radius_m: 50, data_rate_mbps: arf, warmup_s: 1}
      Link of 50 m, ideal: {layout: ring, nodes: 2, radius_m: 50, data_rate_mbps: ideal, warmup_s: 1}
      Ring of 2 at 10 m, arf: {layout: *rates_ring_2_10m, data_rate_mbps: arf, warmup_s: 1.5}
      Ring of 5 at 10 m, ideal: {layout: *rates_ring_5_10m, data_rate_mbps: ideal, warmup_s: 1.5}
      Ring of 10 at 10 m, arf: {layout: *rates_ring_10_10m, data_rate_mbps: arf, warmup_s: 1.5}
      Ring of 10 at 10 m, ideal: {layout: *rates_ring_10_10m, data_rate_mbps: ideal, warmup_s: 1.5}
      Ring of 2 at 10 m, arf, RTS: {layout: *rates_ring_2_10m, data_rate_mbps: arf, access: rts_cts, warmup_s: 1.5}
      Ring of 5 at 10 m, ideal, RTS: {layout: *rates_ring_5_10m, data_rate_mbps: ideal, access: rts_cts, warmup_s: 1.5}
      Ring of 10 at 10 m, arf, RTS: {layout: *rates_ring_10_10m, data_rate_mbps: arf, access: rts_cts, warmup_s: 1.5}
      4 × 4, arf, RTS, both ways, -62 dBm: {layout: *cells_4x4, data_rate_mbps: arf, access: rts_cts, downlink_fps: saturated, energy_threshold_dbm: -62, warmup_s: 1, duration_s: 0.7}
      Link of 5 m, ax, ideal: {<<: *qos_ax, layout: ring, nodes: 2, radius_m: 5, mcs: ideal, warmup_s: 1.5}
      Link of 12 m, ax, ideal: {<<: *qos_ax, layout: ring, nodes: 2, radius_m: 12, mcs: ideal, warmup_s: 1.5}
      Link of 20 m, ax, ideal: {<<: *qos_ax, layout: ring, nodes: 2, radius_m: 20, mcs: ideal, warmup_s: 1.5}
      Link of 45 m, ax, ideal: {<<: *qos_ax, layout: ring, nodes: 2, radius_m: 45, mcs: ideal, warmup_s: 1.5}
      Ring of 5 at 10 m, ax, ideal: {<<: *qos_ax, layout: *rates_ring_5_10m, mcs: ideal, warmup_s: 2}
      Ring of 5 at 10 m, ax, ideal, RTS: {<<: *qos_ax, layout: *rates_ring_5_10m, mcs: ideal, access: rts_cts, warmup_s: 2}
      4 × 4, ax, ideal, RTS, both ways: {<<: *qos_ax, layout: *cells_4x4, mcs: ideal, access: rts_cts, downlink_fps: saturated, rho: 0.3, aifsn: 2, cw_min: 64, warmup_s: 2, duration_s: 1}
      4 × 6 40 m apart, ax, ideal, RTS, both ways: {<<: *qos_ax, layout: *cells_4x6_s40, mcs: ideal, access: rts_cts, downlink_fps: saturated, rho: 0.3, aifsn: 2, cw_min: 64, warmup_s: 0.6, duration_s: 1}
      4 × 4, arf, both ways, -62 dBm: {layout: *cells_4x4, data_rate_mbps: arf, downlink_fps: saturated, energy_threshold_dbm: -62, warmup_s: 1, duration_s: 0.7}
      4 × 4, ideal, both ways, -62 dBm: {layout: *cells_4x4, data_rate_mbps: ideal, downlink_fps: saturated, energy_threshold_dbm: -62, warmup_s: 1, duration_s: 0.7}
      Link of 10 m, 54 Mb/s, m = 1: {layout: ring, nodes: 2, radius_m: 10, data_rate_mbps: 54, fading_m: 1, warmup_s: 0.1, duration_s: 2}
      Link of 20 m, 54 Mb/s, m = 1: {layout: ring, nodes: 2, radius_m: 20, data_rate_mbps: 54, fading_m: 1, warmup_s: 0.1, duration_s: 2}
      Ring of 4 at 20 m, 54 Mb/s, RTS, both ways, m = 1: {layout: *rates_ring_4_20m, data_rate_mbps: 54, access: rts_cts, downlink_fps: saturated, fading_m: 1, warmup_s: 0.2}
      Link of 10 m, 54 Mb/s, m = 3: {layout: ring, nodes: 2, radius_m: 10, data_rate_mbps: 54, fading_m: 3, warmup_s: 0.1, duration_s: 2}
      Link of 20 m, 54 Mb/s, m = 3: {layout: ring, nodes: 2, radius_m: 20, data_rate_mbps: 54, fading_m: 3, warmup_s: 0.1, duration_s: 2}
      Link of 20 m, ax, MCS 7, m = 3: {<<: *qos_ax, layout: ring, nodes: 2, radius_m: 20, mcs: 7, fading_m: 3, warmup_s: 0.1, duration_s: 3}
      Link of 20 m, arf, m = 1: {layout: ring, nodes: 2, radius_m: 20, data_rate_mbps: arf, fading_m: 1, warmup_s: 1}
      Link of 20 m, ideal, m = 1: {layout: ring, nodes: 2, radius_m: 20, data_rate_mbps: ideal, fading_m: 1, warmup_s: 1}
      Ring of 4 at 20 m, 54 Mb/s, both ways, m = 1: {layout: *rates_ring_4_20m, data_rate_mbps: 54, downlink_fps: saturated, fading_m: 1, warmup_s: 0.2}
      Ring of 4 at 20 m, 54 Mb/s, both ways, m = 3: {layout: *rates_ring_4_20m, data_rate_mbps: 54, downlink_fps: saturated, fading_m: 3, warmup_s: 0.2}
    accept: *same_warmup

  deep_fading:
    backends: *with_rates
    set: *rates
    cases:
      Link of 30 m, 54 Mb/s, m = 1: {layout: ring, nodes: 2, radius_m: 30, data_rate_mbps: 54, fading_m: 1, warmup_s: 0.1, duration_s: 2}
      Link of 45 m, 6 Mb/s, m = 1: {layout: ring, nodes: 2, radius_m: 45, data_rate_mbps: 6, fading_m: 1, basic_rate_mbps: 6, warmup_s: 0.1, duration_s: 2}
      Link of 30 m, 24 Mb/s, m = 3: {layout: ring, nodes: 2, radius_m: 30, data_rate_mbps: 24, fading_m: 3, warmup_s: 0.1, duration_s: 2}
      Link of 45 m, 6 Mb/s, m = 3: {layout: ring, nodes: 2, radius_m: 45, data_rate_mbps: 6, fading_m: 3, basic_rate_mbps: 6, warmup_s: 0.1, duration_s: 2}

  # A case for each side of each row of second-adaptive.csv.
  adaptive:
    backends: [simulation-detailed, second-adaptive]
    set: {phy: 802.11ax, layout: disc, nodes: 20, rho: 0.3, ampdu_frames: 64, cw_min: 64, mcs: adaptive, link_margin_db: 1,
          access: rts_cts, energy_threshold_dbm: -62, runs: 32, warmup_s: 2, duration_s: 2}
    cases:
      1 cell, HD: {<<: *hd, runs: 96}
      1 cell, 110 dB: {<<: *pays, runs: 96, cancellation_db: 110}
      1 cell, margin 2, HD: {<<: *hd, runs: 96, link_margin_db: 2}
      1 cell, margin 2, 110 dB: {<<: *pays, runs: 96, link_margin_db: 2, cancellation_db: 110}
      1 cell, 100 dB: {<<: *pays, runs: 96, cancellation_db: 100}
      1 cell, 95 dB: {<<: *pays, runs: 96, cancellation_db: 95}
      1 cell, 85 dB: {<<: *pays, runs: 96, cancellation_db: 85}
      1 cell, radius 5 m, HD: {<<: *hd, runs: 96, radius_m: 5}
      1 cell, radius 5 m, 95 dB: {<<: *pays, runs: 96, radius_m: 5, cancellation_db: 95}
      1 cell, basic, HD: {<<: *hd, runs: 96, access: basic}
      1 cell, basic, 110 dB: {<<: *pays, runs: 96, access: basic, cancellation_db: 110}
      1 cell, Rayleigh, HD: {<<: *hd, runs: 96, fading_m: 1}
      1 cell, Rayleigh, 110 dB: {<<: *pays, runs: 96, fading_m: 1, cancellation_db: 110}
      4 cells, HD: {<<: *hd, cells: 4}
      4 cells, 110 dB: {<<: *pays, cells: 4, cancellation_db: 110}
      4 cells, margin 2, HD: {<<: *hd, cells: 4, link_margin_db: 2}
      4 cells, margin 2, 110 dB: {<<: *pays, cells: 4, link_margin_db: 2, cancellation_db: 110}
      4 cells, 95 dB: {<<: *pays, cells: 4, cancellation_db: 95}
      4 cells, 85 dB: {<<: *pays, cells: 4, cancellation_db: 85}
      4 cells, 40 m apart, HD: {<<: *hd, cells: 4, cell_spacing_m: 40}
      4 cells, 40 m apart, 110 dB: {<<: *pays, cells: 4, cell_spacing_m: 40, cancellation_db: 110}
      4 cells, 120 m apart, HD: {<<: *hd, cells: 4, cell_spacing_m: 120}
      4 cells, 120 m apart, 110 dB: {<<: *pays, cells: 4, cell_spacing_m: 120, cancellation_db: 110}
      4 cells, 110 dB, half legacy: {<<: *pays, cells: 4, cancellation_db: 110, full_duplex_stations: 10}
      4 cells, 3 channels, HD: {<<: *hd, cells: 4, channels: 3}
      4 cells, 3 channels, 110 dB: {<<: *pays, cells: 4, channels: 3, cancellation_db: 110}
      4 cells, Rayleigh, HD: {<<: *hd, cells: 4, fading_m: 1}
      4 cells, Rayleigh, 110 dB: {<<: *pays, cells: 4, fading_m: 1, cancellation_db: 110}
      4 cells, 10 nodes, HD: {<<: *hd, cells: 4, nodes: 10}
      4 cells, 10 nodes, 110 dB: {<<: *pays, cells: 4, nodes: 10, cancellation_db: 110}
    accept: *same_warmup

  simplus:
    backends: [simulation-detailed, simplus, simplus-patched]
    # SIM+'s bystanders wait EIFS.
    set: &simplus {phy: 802.11a, duplex: full, basic_rate_mbps: 6, bystander_wait: eifs}
    sweep: &simplus_sizes
      nodes: [2, 3, 5, 10, 20]

  # `simulation` replies at once, so it is held to SIM+ without its delay.
  simplus_no_delay:
    backends: [simulation, simplus-patched-no-delay]
    set: {phy: 802.11a, duplex: full, basic_rate_mbps: 6}
    sweep: *simplus_sizes
    accept:
      simulator_gap: At 2 nodes, the reply delay alone puts our two simulators over 5% apart.

  simplus_hidden:
    backends: [simulation-detailed, simplus-hidden]
    set: {<<: *simplus, station_groups: 2, runs: 8, duration_s: 5}
    sweep:
      nodes: [3, 5, 9]
    cases:
      Uplink alone: {downlink_fps: 0}
      Busy tone: {downlink_fps: 0, busy_tone: true}
      Replies: {downlink_fps: saturated}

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
  simplus:
    from: [simplus, simplus_no_delay]
    rows: nodes
    columns:
      - {value: throughput_mbps, where: {backend: simplus}, label: SIM+, digits: 2}
      - {value: throughput_mbps, where: {backend: simplus-patched}, label: Patched, digits: 2}
      - {value: throughput_mbps, where: {backend: simulation-detailed}, label: Detailed simulator, digits: 2}
      - {value: throughput_mbps, where: {backend: simplus-patched-no-delay}, label: Patched with no reply delay, digits: 2}
      - {value: throughput_mbps, where: {backend: simulation}, label: Simulation, digits: 2}
    caption: Full duplex in Mb/s. We wrote the patches while looking at the gap, so they are no independent check.

x-claims:
  - &star {from: star, kind: disagreement, backends: [simulation-detailed, ns3-star], over: each}
  - &space {kind: disagreement, backends: *in_space, metric: throughput_mbps, over: each}
  - &ampdu {from: [ampdu, ampdu_load], kind: disagreement, backends: [simulation-detailed, ns3-ampdu], over: each}
  - &edca {from: [edca, edca_voice], kind: disagreement, backends: [simulation-detailed, ns3-edca], over: each}
  - &gain {from: adaptive, where: {backend: simulation-detailed}, kind: gain, metric: throughput_mbps, tolerance: 4}
  - &full_duplex {kind: disagreement, metric: throughput_mbps, over: each}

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

  Throughput matches ns-3 in space:
    {<<: *space, from: [one_cell, cells], at_most: 3}
  A link at the edge of its range is within 1.2 Mb/s of ns-3:
    {<<: *space, from: edge, kind: difference, expect: 0, tolerance: 1.2}
  A starved cell is within 0.1 Mb/s of ns-3:
    {<<: *space, from: starved, kind: difference, expect: 0, tolerance: 0.1}
  Fairness matches ns-3 in space:
    {<<: *space, from: [one_cell, cells], kind: difference, metric: jain_fairness, expect: 0, tolerance: 0.03}
  Fairness matches ns-3 in the starved ring:
    {<<: *space, from: starved, case: "Ring of 6 at 45 m, 6 Mb/s", kind: difference, metric: jain_fairness, expect: 0, tolerance: 0.03}

  Throughput with A-MPDU matches ns-3, all in sight:
    {<<: *ampdu, metric: throughput_mbps, where: {station_groups: 1}, at_most: 3}
  Throughput with A-MPDU matches ns-3, with hidden stations:
    {<<: *ampdu, from: ampdu, metric: throughput_mbps, where: {station_groups: 2}, at_most: 5}
  An A-MPDU holds as many frames as in ns-3:
    {<<: *ampdu, metric: frames_per_ampdu, at_most: 5}
  Delay with A-MPDU matches ns-3:
    {<<: *ampdu, from: ampdu_load, metric: uplink_total_delay_mean_ms, at_most: 10}

  Throughput with EDCA matches ns-3:
    {<<: *edca, metric: throughput_mbps, at_most: 1}
  Voice delay matches ns-3:
    {<<: *edca, from: edca_voice, metric: uplink_total_delay_mean_ms, at_most: 5}

  A-MPDU in space and EDCA on the downlink match ns-3:
    {<<: *space, from: [ampdu_in_space, edca_downlink], backends: *together, at_most: 3}
  # That simulator follows our manual, so this checks our code and not our rules.
  Half and full duplex in space match a second simulator:
    {<<: *space, from: second, backends: [simulation-detailed, second-fixed], at_most: 3}

  The rates ideal and arf, and fading, match ns-3:
    {<<: *space, from: rates, backends: *with_rates, at_most: 3}
  Links in deep fading match ns-3:
    {<<: *space, from: deep_fading, backends: *with_rates, at_most: 6}
  The rate adaptive matches the second simulator:
    {<<: *space, from: adaptive, backends: [simulation-detailed, second-adaptive], at_most: 3}
  # Each expects the gain that the second simulator has.
  Adaptive gain in 1 cell, 110 dB: {<<: *gain, case: '1 cell, 110 dB', against: '1 cell, HD', expect: 86.4}
  Adaptive gain in 1 cell, margin 2, 110 dB: {<<: *gain, case: '1 cell, margin 2, 110 dB', against: '1 cell, margin 2, HD', expect: 85.3}
  Adaptive gain in 1 cell, 100 dB: {<<: *gain, case: '1 cell, 100 dB', against: '1 cell, HD', expect: 48.3}
  Adaptive gain in 1 cell, 95 dB: {<<: *gain, case: '1 cell, 95 dB', against: '1 cell, HD', expect: 25.7}
  Adaptive gain in 1 cell, 85 dB: {<<: *gain, case: '1 cell, 85 dB', against: '1 cell, HD', expect: 8.3}
  Adaptive gain in 1 cell, radius 5 m, 95 dB: {<<: *gain, case: '1 cell, radius 5 m, 95 dB', against: '1 cell, radius 5 m, HD', expect: 72.9}
  Adaptive gain in 1 cell, basic, 110 dB: {<<: *gain, case: '1 cell, basic, 110 dB', against: '1 cell, basic, HD', expect: 111.4}
  Adaptive gain in 1 cell, Rayleigh, 110 dB: {<<: *gain, case: '1 cell, Rayleigh, 110 dB', against: '1 cell, Rayleigh, HD', expect: 71.6}
  Adaptive gain in 4 cells, 110 dB: {<<: *gain, case: '4 cells, 110 dB', against: '4 cells, HD', expect: 63.3}
  Adaptive gain in 4 cells, margin 2, 110 dB: {<<: *gain, case: '4 cells, margin 2, 110 dB', against: '4 cells, margin 2, HD', expect: 61.2}
  Adaptive gain in 4 cells, 95 dB: {<<: *gain, case: '4 cells, 95 dB', against: '4 cells, HD', expect: 42.4}
  Adaptive gain in 4 cells, 85 dB: {<<: *gain, case: '4 cells, 85 dB', against: '4 cells, HD', expect: 11.3}
  Adaptive gain in 4 cells, 40 m apart, 110 dB: {<<: *gain, case: '4 cells, 40 m apart, 110 dB', against: '4 cells, 40 m apart, HD', expect: 66.7}
  Adaptive gain in 4 cells, 120 m apart, 110 dB: {<<: *gain, case: '4 cells, 120 m apart, 110 dB', against: '4 cells, 120 m apart, HD', expect: 77.6}
  Adaptive gain in 4 cells, 110 dB, half legacy: {<<: *gain, case: '4 cells, 110 dB, half legacy', against: '4 cells, HD', expect: 37.3}
  Adaptive gain in 4 cells, 3 channels, 110 dB: {<<: *gain, case: '4 cells, 3 channels, 110 dB', against: '4 cells, 3 channels, HD', expect: 82.4}
  Adaptive gain in 4 cells, Rayleigh, 110 dB: {<<: *gain, case: '4 cells, Rayleigh, 110 dB', against: '4 cells, Rayleigh, HD', expect: 59.9}
  Adaptive gain in 4 cells, 10 nodes, 110 dB: {<<: *gain, case: '4 cells, 10 nodes, 110 dB', against: '4 cells, 10 nodes, HD', expect: 59.9}

  Two full-duplex nodes match SIM+ as published:
    {<<: *full_duplex, from: simplus, backends: [simulation-detailed, simplus], where: {nodes: 2}, at_most: 1}
  Hidden stations with no replies match SIM+ as published:
    {<<: *full_duplex, from: simplus_hidden, backends: [simulation-detailed, simplus-hidden], case: Uplink alone, at_most: 3}
  # The next two guard against a change. They are no independent check, since the patches are ours.
  The detailed simulator stays near the patched SIM+:
    {<<: *full_duplex, from: simplus, backends: [simulation-detailed, simplus-patched], at_most: 3}
  The simulation stays near the patched SIM+:
    {<<: *full_duplex, from: simplus_no_delay, backends: [simulation, simplus-patched-no-delay], at_most: 1}
