# Bianchi's model and our simulation against two outside sources. docs/reproduction.md has the method.
name: validation
description: Half-duplex DCF against measurements of ns-3 3.37 and against Bianchi 2000.
seed: 2019
defaults: {duplex: half, rho: 1, collision_wait: difs, retry_limit: unlimited}

experiments:
  ns3:
    backends: [analytic-bianchi, simulation]
    # ns-3 adds 8 bytes above the MAC's 24. A header of 30 takes the same number of symbols.
    set: {phy: 802.11a, data_rate_mbps: 54, basic_rate_mbps: 24, payload_bytes: 1500, mac_header_bytes: 30}
    sweep:
      nodes: {from: 5, to: 50, step: 5}
    cases: &access
      Basic: {access: basic}
      RTS/CTS: {access: rts_cts}
    accept: &as_published
      model_error: Bianchi's model is shown as he published it.

  bianchi:
    backends: [analytic-bianchi, simulation]
    set: {phy: fhss, duration_s: 200, warmup_s: 10}
    sweep:
      nodes: [2, 3, {from: 5, to: 50, step: 5}]
    cases: *access
    accept: *as_published

figures:
  ns3:
    from: ns3
    x: nodes
    y: throughput_mbps
    labels: &names {analytic-bianchi: Bianchi's model}
    reference:
      - {label: "ns-3, basic", points: [[5, 29.7756], [10, 28.0624], [20, 26.3472], [50, 23.514]]}
      - {label: "ns-3, RTS/CTS", points: [[10, 26.316]]}
    caption: 802.11a at 54 Mb/s. The ns-3 points are means of three runs of 10 s, and one run for RTS/CTS.
  bianchi:
    from: bianchi
    x: nodes
    y: throughput_mbps
    labels: *names
    caption: Bianchi's FHSS network at 1 Mb/s, with windows of 32 to 256.

tables:
  ns3:
    from: ns3
    where: {nodes: [5, 10, 20, 50]}
    columns:
      - {value: throughput_mbps, where: {backend: analytic-bianchi}, label: Bianchi (Mb/s), digits: 2}
      - {value: throughput_mbps, where: {backend: simulation}, label: Simulation (Mb/s), digits: 2}
      - {value: collision_probability, where: {backend: simulation}, digits: 3}
    caption: Our side of the comparison with ns-3.

x-claims:
  # ns-3 accepts 1.5% between itself and Bianchi's model; we ask 1% of the simulation.
  - &ns3 {from: ns3, metric: throughput_mbps, tolerance_pct: 1}
  - &bianchi {from: bianchi, metric: throughput_mbps, tolerance: 1.0e-6}

claims:
  Simulation matches ns-3, Basic, 5 nodes:
    {<<: *ns3, case: Basic, where: {backend: simulation, nodes: 5}, expect: 29.7756}
  Simulation matches ns-3, Basic, 10 nodes:
    {<<: *ns3, case: Basic, where: {backend: simulation, nodes: 10}, expect: 28.0624}
  Simulation matches ns-3, Basic, 20 nodes:
    {<<: *ns3, case: Basic, where: {backend: simulation, nodes: 20}, expect: 26.3472}
  Simulation matches ns-3, Basic, 50 nodes:
    {<<: *ns3, case: Basic, where: {backend: simulation, nodes: 50}, expect: 23.514}
  Simulation matches ns-3, RTS/CTS, 10 nodes:
    {<<: *ns3, case: RTS/CTS, where: {backend: simulation, nodes: 10}, expect: 26.316}
  Bianchi's value, Basic, 2 nodes:
    {<<: *bianchi, case: Basic, where: {backend: analytic-bianchi, nodes: 2}, expect: 0.847311}
  Bianchi's value, Basic, 3 nodes:
    {<<: *bianchi, case: Basic, where: {backend: analytic-bianchi, nodes: 3}, expect: 0.836828}
  Bianchi's value, RTS/CTS, 2 nodes:
    {<<: *bianchi, case: RTS/CTS, where: {backend: analytic-bianchi, nodes: 2}, expect: 0.818905}
  Bianchi's value, RTS/CTS, 3 nodes:
    {<<: *bianchi, case: RTS/CTS, where: {backend: analytic-bianchi, nodes: 3}, expect: 0.827884}
