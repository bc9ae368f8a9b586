name: detailed
seed: 6
defaults:
  phy: "802.11a"
  nodes: 6
  rho: 1
  runs: 2
  warmup_s: 0.05
  duration_s: 0.25
experiments:
  rules:
    backends: simulation-detailed
    keep:
    - stations
    - trace
    cases:
      basic:
        duplex: half
      handshake:
        duplex: half
        access: rts_cts
        propagation_us: 0.4
      hidden:
        duplex: half
        station_groups: 2
        retry_limit: 2
      hidden handshake:
        duplex: half
        access: rts_cts
        nodes: 9
        hidden_probability: 0.5
        frame_error_rate: 0.1
      errors:
        duplex: half
        frame_error_rate:
          per_station:
          - 0
          - 0.2
          - 0.5
          - 0
          - 1
        retry_limit: 3
        measure_delay: true
      slow station:
        duplex: half
        basic_rate_mbps: 6
        data_rate_mbps:
          per_station:
          - 6
          - 54
          - 54
          - 24
          - 54
        retry_limit: unlimited
      load:
        duplex: half
        uplink_fps: 250
        downlink_fps: 150
        queue_frames: 3
        measure_delay: true
      replies:
        duplex: full
      paper:
        phy: "802.11ac"
        nodes: 20
        rho: 0.3
        aggregation: multi
      instant replies:
        reply_delay_us: 0
        sense_delay_us: 0
        rho:
          choice:
          - 0.2
          - 0.5
          - 0.9
        aggregation: dual
      late replies:
        reply_delay_us: 120
        sense_delay_us: 11
        rho: 0.3
        cw_min: 5
        cw_max: 100
      self-interference:
        self_interference_error_rate: 0.3
        frame_error_rate: 0.05
        retry_limit: 1
        hidden_probability: 0.3
      legacy:
        nodes: 8
        full_duplex_stations: 3
        rho: 0.25
        aggregation: multi
      tone:
        station_groups: 3
        busy_tone: true
        downlink_fps:
          per_station:
          - 0
          - 0
          - 80
          - 0
          - saturated
      three nodes:
        nodes: 7
        station_groups:
          per_station:
          - 1
          - 1
          - 2
          - 2
          - 3
          - 1
        full_duplex_stations: 2
        three_node: true
        busy_tone: true
        rho: 0.5
        downlink_fps: 400
      settling:
        rho: 0.2
        aggregation: multi
        uplink_fps: 900
        downlink_fps: 300
        queue_frames: 20
        warmup_s: auto
        duration_s: 0.8
        measure_delay: true
      long gap:
        duplex: half
        access: rts_cts
        sifs_us: 50
        difs_us: 34
        hidden_probability: 0.4
      "802.11b":
        phy: "802.11b"
        station_groups: 2
        uplink_fps: 90
        duration_s: 1
      fhss:
        phy: fhss
        duplex: half
        access: rts_cts
        station_groups: 2
        duration_s: 5
      "802.11ax":
        phy: "802.11ax"
        mcs: 1
        channel_mhz: 40
        hidden_probability: 0.2
        three_node: true
        full_duplex_stations: 3
      "70 nodes":
        nodes: 70
        hidden_probability: 0.1
        full_duplex_stations: 50
        three_node: true
      "260 nodes":
        nodes: 260
        duplex: half
        access: rts_cts
        station_groups: 2
        uplink_fps: 12
