experiments:
  a:
    backends: simulation-detailed
    set:
      phy: "802.11a"
      rho: 1
      runs: 4
      warmup_s: 0.1
      duration_s: 0.3
      cancellation_db: perfect
      reply_when: link_allows
      bystander_wait: difs
      layout:
        cells:
        - ap:
          - 0
          - 0
          stations:
          - - 20
            - 0
          - - -3
            - 0
      uplink_fps:
        per_station:
        - saturated
        - 0
      downlink_fps:
        per_station:
        - 0
        - saturated
    sweep:
      three_node:
      - false
      - true
claims:
  Uplink:
    metric: uplink_mbps
    at_least: 0
name: third-node
