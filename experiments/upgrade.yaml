# Who gains as the stations of a cell become full duplex, one by one?
name: upgrade
description: Ten saturated stations in 802.11a at 54 Mb/s, of which more and more are full duplex.
seed: 2019
defaults: {phy: 802.11a, nodes: 11, rho: 1, bystander_wait: difs, runs: 16, duration_s: 4}

experiments:
  upgrade:
    backends: simulation-detailed
    keep: stations
    sweep:
      full_duplex_stations: {from: 0, to: 10}
    cases:
      Half-duplex AP: {duplex: half}
      Full-duplex AP: {duplex: full}

figures:
  directions:
    where: &upgraded {case: Full-duplex AP}
    x: full_duplex_stations
    y: [throughput_mbps, uplink_mbps, downlink_mbps]
    labels: {throughput_mbps: Both, uplink_mbps: Uplink, downlink_mbps: Downlink}
    caption: The gain is all downlink, which rides on the uplink frames of the upgraded stations.
  fairness:
    where: *upgraded
    x: full_duplex_stations
    y: jain_fairness
    caption: A cell is least fair when a few of its stations are upgraded.
  stations:
    where: {full_duplex_stations: 4}
    x: station
    y: [uplink_mbps, downlink_mbps]
    labels: {uplink_mbps: up, downlink_mbps: down}
    caption: With stations 1 to 4 upgraded, those four gain both ways, and the others lose uplink.

x-claims:
  - &gain {kind: gain, against: Half-duplex AP}

claims:
  A full-duplex AP alone gains nothing:
    {<<: *gain, metric: throughput_mbps, where: {full_duplex_stations: 0}, expect: 0, tolerance: 0}
  Every upgraded cell carries more:
    {<<: *gain, metric: throughput_mbps, where: {full_duplex_stations: {from: 1, to: 10}}, at_least: 5}
  One upgraded station more than doubles the downlink:
    {<<: *gain, metric: downlink_mbps, where: {full_duplex_stations: 1}, at_least: 100}
  The uplink pays for it until most are upgraded:
    {<<: *gain, metric: uplink_mbps, where: {full_duplex_stations: {from: 1, to: 8}}, at_most: 0}
