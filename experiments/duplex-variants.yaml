# No standard has full duplex. How much do the choices of a protocol matter? docs/protocol.md has the rules.
name: duplex-variants
description: Variants of the full-duplex protocol in a saturated cell.
seed: 2019
defaults: {bystander_wait: difs, runs: 8, warmup_s: 1, duration_s: 2}

experiments:
  variants:
    backends: simulation-detailed
    set: {phy: 802.11a, rho: 1}
    sweep:
      nodes: [2, 3, 5, 7, 10, 14, 20, 30, 50]
    cases:
      Half duplex: {duplex: half}
      Full duplex: {duplex: full}
      With RTS/CTS: {duplex: full, access: rts_cts}
      With collision abort: {duplex: full, collision_abort_us: 24}

  # The paper's PHY and its 20 nodes.
  bystanders:
    backends: simulation-detailed
    set: {nodes: 20, rho: 0.3, duration_s: 10}
    sweep:
      sense_delay_us: {from: 0, to: 8}
    cases:
      Half duplex: {duplex: half}
      Bystanders wait EIFS: {duplex: full, bystander_wait: eifs}
      Bystanders wait DIFS: {duplex: full, bystander_wait: difs}

  # Stations 1 to 5 are full duplex, and the other five are not.
  service:
    backends: simulation-detailed
    set: {phy: 802.11a, rho: 1, nodes: 11, duplex: full, full_duplex_stations: 5, duration_s: 10}
    keep: stations
    cases:
      Oldest frame: {}
      Full duplex first: {ap_priority: is_full_duplex}
      Least airtime: {ap_priority: -airtime_ms}

  close_up:
    backends: simulation-detailed
    set: {phy: 802.11a, rho: 0.5, nodes: 4, duplex: full, cw_min: 4, runs: 2, duration_s: 1}
    keep: trace
    cases:
      With RTS/CTS: {access: rts_cts}
      With collision abort: {collision_abort_us: 24}

figures:
  variants:
    from: variants
    x: nodes
    x_scale: log
    y: throughput_mbps
    y_range: [0, auto]
    caption: RTS/CTS and collision abort both make a collision short, which pays in a large cell.
  bystanders:
    from: bystanders
    x: sense_delay_us
    y: throughput_mbps
    relative_to: Half duplex
    y_label: Gain over half duplex (%)
    colors: {Bystanders wait EIFS: '#d55e00', Bystanders wait DIFS: '#0072b2'}
    caption: If bystanders wait EIFS, the pair that has just sent gets a head start, and the gain depends on a few µs.
  service:
    from: service
    x: station
    y: downlink_mbps
    caption: Stations 1 to 5 get replies. The others get only the frames that the access point chooses to start.
  handshake_on_air:
    kind: timeline
    from: close_up
    where: {case: With RTS/CTS}
    caption: After the CTS, both ends send together.
  abort_on_air:
    kind: timeline
    from: close_up
    where: {case: With collision abort}
    caption: A sender that senses a stranger's signal stops after 24 µs.

x-claims:
  - &gain {kind: gain, metric: throughput_mbps}

claims:
  RTS/CTS costs two nodes throughput:
    {<<: *gain, from: variants, case: With RTS/CTS, against: Full duplex, where: {nodes: 2}, at_most: 0}
  RTS/CTS pays at 50 nodes:
    {<<: *gain, from: variants, case: With RTS/CTS, against: Full duplex, where: {nodes: 50}, at_least: 0}
  Collision abort beats RTS/CTS at every size:
    {<<: *gain, from: variants, case: With collision abort, against: With RTS/CTS, at_least: 0}
  With DIFS, the gain stays in a band of two points at any sensing delay:
    {<<: *gain, from: bystanders, case: Bystanders wait DIFS, against: Half duplex, expect: 120.5, tolerance: 1}
  Serving full-duplex stations first starves the others' downlink:
    {from: service, case: Full duplex first, metric: downlink_mbps, where: {station: [6, 7, 8, 9, 10]}, at_most: 0.01}
