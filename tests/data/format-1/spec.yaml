seed: 7
defaults:
  runs: 3
  duration_s: 0.2
experiments:
  saturated:
    backends:
    - analytic
    - analytic-refined
    - analytic-bianchi
    - simulation
    set:
      rho:
        choice:
        - 0.2
        - 0.6
      retry_limit: unlimited
    sweep:
      nodes:
      - 2
      - 5
    cases:
      HD:
        duplex: half
        access: rts_cts
        phy: 802.11a
        collision_wait: difs
      IBFD:
        aggregation: multi
    overrides:
      slot_us: 10
  loaded:
    set:
      nodes: 3
      rho:
        per_station:
        - 0.3
        - 1
      measure_delay: true
      frame_error_rate: 0.1
    sweep:
      zip:
        uplink_fps:
        - 100
        - 400
        downlink_fps:
        - 50
        - saturated
    precision:
      relative: 0.5
      max_runs: 8
    overrides:
      slot_us: 10
figures:
  throughput:
    from: saturated
    x: nodes
    y: throughput_mbps
    where:
      backend:
      - analytic
      - simulation
tables:
  delay:
    from: loaded
    columns:
    - uplink_total_delay_p99_ms
claims:
  Half duplex has no overlap:
    from: saturated
    case: HD
    metric: phi
    expect: 0
    tolerance: 0
name: format-1
