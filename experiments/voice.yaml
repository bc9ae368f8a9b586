# Does full duplex shorten a call's delay in a busy cell, or does that take priority? docs/qos.md has the rules.
name: voice
description: One call among stations that upload A-MPDUs without pause, in 802.11ac at 65 Mb/s.
seed: 2019
defaults:
  phy: 802.11ac
  mcs: 7
  channel_mhz: 20
  streams: 1
  ampdu_frames: 16
  bystander_wait: difs
  # Station 1 is the phone, which sends and gets a frame every 20 ms. Saturated flows have no total delay,
  # so the delays below are the call's.
  arrivals: periodic
  uplink_fps: {per_station: [50], rest: saturated}
  downlink_fps: {per_station: [50], rest: 0}
  # 160 bytes of G.711 speech, and 40 of RTP, UDP and IP headers.
  uplink_bytes: {per_station: [200], rest: 1500}
  downlink_bytes: 200
  measure_delay: true

experiments:
  call:
    backends: simulation-detailed
    set: {warmup_s: 2}
    keep: delays
    sweep:
      nodes: [3, 4, 5, 6]
    cases:
      # Rare long waits decide the mean here, so the runs are long.
      Half duplex: &plain {duplex: half, access_category: best_effort, runs: 8, duration_s: 120}
      Full duplex: {<<: *plain, duplex: full}
      # The access point sends only the call, so it gets the voice category too. The offset between the call's
      # two flows, which each run draws, then decides the mean. So the runs are many.
      Half duplex, priority: &first
        duplex: half
        access_category: &priority {ap: voice, per_station: [voice], rest: best_effort}
        runs: 80
        duration_s: 12
      Full duplex, priority: {<<: *first, duplex: full}

  # Shorter A-MPDUs and a faster call, so that a few milliseconds show every kind of frame.
  close_up:
    backends: simulation-detailed
    set:
      nodes: 4
      duplex: full
      access_category: *priority
      ampdu_frames: 3
      uplink_fps: {per_station: [500], rest: saturated}
      downlink_fps: {per_station: [500], rest: 0}
      runs: 2
      duration_s: 2
    keep: trace

figures:
  delay:
    from: call
    x: nodes
    y: uplink_total_delay_mean_ms
    y_scale: log
    y_label: Mean uplink delay (ms)
    caption: In full duplex, a frame can also go as a reply when the other end of the call wins the channel.
  tail:
    kind: cdf
    from: call
    where: {nodes: 6}
    of: uplink_total_delay
    tail: true
    x_scale: log
    caption: The phone's slowest frames, beside four busy stations.
  on_air:
    kind: timeline
    from: close_up
    caption: A voice frame waits for the A-MPDU on the air. A CF-End then gives back the rest of its TXOP.

x-claims:
  - &cut {from: call, kind: cut, metric: uplink_total_delay_mean_ms, where: {nodes: 6}}

claims:
  Beside four busy stations, full duplex at least halves the call's delay:
    {<<: *cut, case: Full duplex, against: Half duplex, at_least: 50}
  Priority in half duplex does better than full duplex without it:
    {<<: *cut, case: "Half duplex, priority", against: Full duplex, at_least: 50}
  With priority, full duplex cuts the delay by under a fifth:
    {<<: *cut, case: "Full duplex, priority", against: "Half duplex, priority", at_most: 20}
