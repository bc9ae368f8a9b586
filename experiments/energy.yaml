# What does a bit cost a station? The powers are placeholders: put in your radio's.
name: energy
description: A station's energy per bit, in saturated 802.11a at 54 Mb/s.
seed: 2019
defaults: {phy: 802.11a, rho: 1, bystander_wait: difs, runs: 8, duration_s: 2}

parameters:
  idle_w: {default: 0.8, label: Power when idle, unit: W}
  send_w: {default: 0.6, label: Further power to send, unit: W}
  receive_w: {default: 0.2, label: Further power to receive, unit: W}
  cancel_w: {default: 0, label: Power to cancel self-interference, unit: W}

metrics:
  station_w:
    formula: idle_w + sta_sending_share * (send_w + cancel_w) + sta_receiving_share * receive_w
    label: Power of a station
    unit: W
  nj_per_bit:
    # A watt for each Mb/s is 1000 nJ a bit.
    formula: 1000 * station_w * (nodes - 1) / throughput_mbps
    label: Station energy per bit
    unit: nJ

experiments:
  energy:
    backends: simulation-detailed
    sweep: {nodes: {from: 2, to: 10}}
    # The last two share their runs, since only a formula tells them apart.
    cases:
      Half duplex: {duplex: half}
      Full duplex: {duplex: full}
      Full duplex, 2 W to cancel: {duplex: full, cancel_w: 2}

figures:
  energy:
    x: nodes
    y: nj_per_bit
    relative_to: Half duplex
    y_label: Change in energy per bit (%)
    caption: A station's energy per bit, against half duplex. Cancellation costs only while a station sends, so it weighs less in a larger cell.

claims:
  Free cancellation saves energy:
    {kind: cut, metric: nj_per_bit, case: Full duplex, against: Half duplex, at_least: 0}
