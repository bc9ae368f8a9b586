name: features
seed: 11
defaults:
  phy: "802.11a"
  nodes: 5
  rho: 1
  runs: 2
  warmup_s: 0.05
  duration_s: 0.2
experiments:
  pins:
    backends: simulation-detailed
    keep:
    - stations
    - trace
    cases:
      ring:
        layout: ring
        radius_m: 30
        data_rate_mbps: 24
        duplex: half
      discs:
        layout: disc
        cells: 4
        cell_spacing_m: 40
        energy_threshold_dbm: -62
        duplex: half
        access: rts_cts
      discs with replies:
        layout: disc
        cells: 4
        cell_spacing_m: 40
        energy_threshold_dbm: -62
        cancellation_db: 105
        bystander_wait: difs
      shadowing:
        layout: disc
        cells: 4
        cell_spacing_m: 40
        energy_threshold_dbm: -62
        shadowing_db: 4
        radius_m: 8
        data_rate_mbps: best
        link_margin_db: 8
        duplex: half
      link allows:
        layout: disc
        cancellation_db: 92
        reply_when: link_allows
        busy_tone: true
      many cells:
        layout: ring
        radius_m: 8
        cells: 16
        cancellation_db: 110
        duration_s: 0.05
      weak links:
        layout: ring
        radius_m: 40
        duplex: half
        downlink_fps: 0
      weak AP:
        layout: ring
        nodes: 2
        radius_m: 10
        duplex: half
        downlink_fps: 0
        tx_power_dbm:
          ap: -10
      three nodes in space:
        layout: disc
        nodes: 8
        three_node: true
        full_duplex_stations: 0
        data_rate_mbps: 12
      written out:
        layout:
          cells:
          - ap:
            - 0
            - 0
            stations:
            - - 5
              - 0
          - ap:
            - 30
            - 0
            stations:
            - - 35
              - 0
            - - 30
              - 9
            - - 22
              - 0
        nodes: 4
        full_duplex_stations: 1
      A-MPDU:
        phy: "802.11ax"
        ampdu_frames: 32
        duplex: half
        frame_error_rate: 0.2
        retry_limit: 2
      A-MPDU hidden:
        phy: "802.11ax"
        ampdu_frames: 32
        duplex: half
        station_groups: 2
        retry_limit: unlimited
      A-MPDU resent:
        ampdu_frames: 32
        phy: "802.11n"
        hidden_probability: 0.4
        after_missed_block_ack: resend
        retry_limit: unlimited
      A-MPDU with replies:
        phy: "802.11ax"
        rho: 0.3
        access: rts_cts
        bystander_wait: difs
        ampdu_frames:
          ap: 64
          rest: 8
      A-MPDU under load:
        phy: "802.11ax"
        ampdu_frames: 32
        uplink_fps: 300
        downlink_fps: 400
        measure_delay: true
        reply_during_timeout: true
      A-MPDU in cells:
        phy: "802.11ax"
        ampdu_frames: 32
        layout: disc
        cells: 4
        cell_spacing_m: 40
        energy_threshold_dbm: -62
        mcs: best
        link_margin_db: 14
        access: rts_cts
        cancellation_db: 110
        bystander_wait: difs
      categories:
        duplex: half
        access_category:
          ap: video
          per_station:
          - voice
          - background
          rest: best_effort
      TXOP with errors:
        duplex: half
        access_category: voice
        frame_error_rate: 0.3
        access: rts_cts
        station_groups: 2
      TXOP with A-MPDU:
        phy: "802.11ax"
        ampdu_frames: 32
        duplex: half
        access_category: video
      TXOP in cells:
        layout: disc
        cells: 4
        cell_spacing_m: 40
        energy_threshold_dbm: -62
        duplex: half
        access_category: video
      TXOP of stations with replies:
        access_category:
          ap: best_effort
          rest: voice
        bystander_wait: difs
      TXOP of the AP with replies:
        access_category:
          ap: video
          rest: best_effort
        bystander_wait: difs
      TXOP ties:
        layout: ring
        nodes: 2
        radius_m: 5
        cells: 2
        cell_spacing_m: 5000
        access_category: voice
      TXOP with a priority:
        uplink_fps: 300
        downlink_fps: 400
        measure_delay: true
        duplex: half
        access_category: voice
        txop_us: 700
        ap_priority: "-station"
      periodic:
        uplink_fps: 300
        downlink_fps: 400
        measure_delay: true
        arrivals: periodic
        access_category: best_effort
      load beside saturation:
        duplex: half
        downlink_fps:
          per_station:
          - 200
          rest: saturated
        queue_frames: 10
      window formulas:
        cw_after_success: cw / 2
        cw_after_failure: "cw + random * cw"
        cw_after_reply: keep
      idle slots:
        duplex: half
        cw_after_success: "if(idle_slots < 5, cw * 1.2, cw / 1.07)"
      idle slots under load:
        measure_delay: true
        uplink_fps: 30
        downlink_fps: 30
        cw_after_success: "16 + idle_slots"
      nodes in equal cells:
        layout: disc
        cells: 4
        cell_spacing_m: 40
        energy_threshold_dbm: -62
        duplex: half
        cw_after_success: "16 * nodes"
      nodes in unequal cells:
        layout:
          cells:
          - ap:
            - 0
            - 0
            stations:
            - - 5
              - 0
          - ap:
            - 900
            - 0
            stations:
            - - 905
              - 0
            - - 900
              - 9
            - - 892
              - 0
        nodes: 4
        cw_after_success: "16 * nodes"
      priority:
        ap_priority: "-airtime_ms"
        basic_rate_mbps: 6
        data_rate_mbps:
          per_station:
          - 6
          rest: 54
      priority at random:
        uplink_fps: 300
        downlink_fps: 400
        measure_delay: true
        ap_priority: random
        station_groups: 2
        three_node: true
      priority by wait:
        ap_priority: "wait_ms * station"
        frame_error_rate: 0.1
      abort:
        nodes: 12
        collision_abort_us: 20
        hidden_probability: 0.2
      abort in one cell:
        layout: disc
        nodes: 12
        collision_abort_us: 20
        cancellation_db: 110
      abort in cells:
        layout: disc
        cells: 4
        cell_spacing_m: 40
        energy_threshold_dbm: -62
        collision_abort_us: 20
        cancellation_db: 110
