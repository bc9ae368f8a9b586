# Does full duplex cure hidden nodes, or is RTS/CTS still needed?
name: hidden-nodes
description: Ten saturated stations in groups that are hidden from each other, in 802.11a at 54 Mb/s.
seed: 2019
defaults: {phy: 802.11a, nodes: 11, rho: 1, bystander_wait: difs, runs: 8, duration_s: 4}

experiments:
  both_ways:
    backends: simulation-detailed
    sweep: &groups
      station_groups: {from: 1, to: 10}
    cases:
      Basic access: &basic {duplex: half}
      RTS/CTS: &handshake {duplex: half, access: rts_cts}
      Full duplex: {duplex: full}
  uplink_only:
    backends: simulation-detailed
    set: {downlink_fps: 0}
    sweep: *groups
    cases:
      Basic access: *basic
      RTS/CTS: *handshake
      Full duplex: {duplex: full}
      Full duplex, busy tone: {duplex: full, busy_tone: true}
    accept:
      collapse: Hidden stations bring basic access down, and the other cases are the cures that the study tries.
  close_up:
    backends: simulation-detailed
    set: {nodes: 4, station_groups: 3, runs: 2}
    keep: trace
    cases:
      Basic access: *basic
      Full duplex: {duplex: full}

figures:
  both_ways:
    <<: &plot {x: station_groups, y: throughput_mbps, y_range: [0, auto], x_label: Groups that are hidden from each other}
    from: both_ways
    caption: With a frame to reply with, the access point silences hidden stations after the header.
  uplink_only:
    <<: *plot
    from: uplink_only
    caption: With nothing to reply, full duplex is basic access, unless it sends a busy tone.
  basic_on_air:
    kind: timeline
    from: close_up
    where: {case: Basic access}
    x_range: [6400, 9400]
    caption: Three hidden stations in half duplex. One may start at any time during another's frame.
  full_duplex_on_air:
    kind: timeline
    from: close_up
    where: {case: Full duplex}
    caption: The same in full duplex, where all three hear the access point's reply.

x-claims:
  - &gain {kind: gain, metric: throughput_mbps, where: {station_groups: [2, 3, 5, 10]}}

claims:
  With traffic both ways, full duplex beats RTS/CTS among hidden stations:
    {<<: *gain, from: both_ways, case: Full duplex, against: RTS/CTS, at_least: 0}
  With uplink traffic only, full duplex alone cures nothing:
    {<<: *gain, from: uplink_only, case: Full duplex, against: Basic access, expect: 0, tolerance: 0}
  Among ten groups, RTS/CTS then beats even a busy tone:
    {<<: *gain, from: uplink_only, case: RTS/CTS, against: "Full duplex, busy tone", where: {station_groups: 10}, at_least: 0}
  A busy tone at least doubles the throughput of basic access:
    {<<: *gain, from: uplink_only, case: "Full duplex, busy tone", against: Basic access, at_least: 100}
