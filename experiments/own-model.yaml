# A model of your own beside ours. Run it with `ibfd-pipeline run own-model.yaml --allow-commands`.
name: own-model
description: Bianchi's model, written again in Python, against the built-in one and the simulation.
defaults: {phy: fhss, duplex: half, rho: 1, collision_wait: difs, retry_limit: unlimited, duration_s: 200, warmup_s: 10}

backends:
  mine:
    command: [python3, own-model.py]
    # A setting of any other parameter is refused, so the script cannot ignore one.
    models: [nodes, cw_min, cw_max, phy, data_rate_mbps, basic_rate_mbps, phy_header_us, slot_us, sifs_us, difs_us,
             propagation_us, payload_bytes, mac_header_bytes, fcs_bytes, ack_bytes,
             duplex, rho, symbol_us, collision_wait, retry_limit]

metrics:
  idle_pct: {label: Idle time, unit: "%"}

experiments:
  sizes:
    backends: [mine, analytic-bianchi, simulation]
    sweep: {nodes: [2, 5, 10, 20, 30, 50]}
    accept: {model_error: Bianchi's model is shown as he published it.}

figures:
  throughput: {x: nodes, y: throughput_mbps}
  idle: {x: nodes, y: idle_pct, where: {backend: mine}}

claims:
  The two programs of one model agree:
    {kind: disagreement, backends: [mine, analytic-bianchi], metric: throughput_mbps, over: worst, at_most: 1.0e-6}
