# Does full duplex shorten a call's delay in a busy cell, or does that take priority? docs/qos.md has the rules.
name: voice
description: One call among stations that upload A-MPDUs without pause, in 802.11ac on 20 MHz.
seed: 2019
defaults:
  phy: 802.11ac
  mcs: 7
  channel_mhz: 20
  streams: 1
  ampdu_frames: 16
  bystander_wait: difs
  # Station 1 is the phone. It sends and gets a frame every 20 ms, and its own are 200 bytes.
  arrivals: periodic
  uplink_fps: {per_station: [50], rest: saturated}
  downlink_fps: {per_station: [50], rest: 0}
  payload_bytes: 1500
  rho: {per_station: [0.1334], rest: 1}
  measure_delay: true
  runs: 8
  warmup_s: 2
  duration_s: 30

experiments:
  call:
    backends: simulation-detailed
    keep: [delays, trace]
    sweep:
      nodes: [3, 4, 6, 8, 12]
    cases:
      Half duplex: {duplex: half, access_category: best_effort}
      Full duplex: {duplex: full, access_category: best_effort}
      Half duplex, priority: {duplex: half, access_category: &priority {ap: voice, per_station: [voice], rest: best_effort}}
      Full duplex, priority: {duplex: full, access_category: *priority}

figures:
  uplink: {x: nodes, y: uplink_total_delay_mean_ms, y_scale: log}
  downlink: {x: nodes, y: downlink_total_delay_mean_ms, y_scale: log}
  throughput: {x: nodes, y: throughput_mbps}
  tail: {kind: cdf, of: uplink_total_delay, tail: true, where: {nodes: 6}}
  on_air: {kind: timeline, where: {nodes: 4, case: "Full duplex, priority"}}
