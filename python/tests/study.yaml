# Every kind of table and figure, for the tests. Narrow figures are quicker to render.
defaults: {runs: 3, duration_s: 0.5}
style: {width_in: 2.5}

experiments:
  grid:
    backends: [analytic-cascade, simulation]
    sweep: {nodes: [2, 10, 5], rho: [0.9, 0.3]}
    cases: {NA: {duplex: half}, +IBFD: {duplex: full}}
    exclude: {case: NA, nodes: 2}
    accept: [unsettled]
  close_up:
    backends: simulation-detailed
    set: {nodes: 4, rho: 0.3, cw_min: 4, bystander_wait: eifs}
    keep: [stations, delays, trace]
    accept: [unsettled]

figures:
  lines:
    from: grid
    x: nodes
    y: throughput_mbps
    where: {rho: 0.3}
    y_range: [0, 200]
    y_label: '$\bar{S} \le \frac{1}{2}$ at $5'
    colors: {NA: '#999999'}
  bars: {kind: bars, from: grid, x: nodes, y: throughput_mbps, where: {rho: 0.3, backend: simulation}}
  cases: {kind: bars, from: grid, x: case, y: throughput_mbps, where: {rho: 0.3, nodes: 5, backend: analytic-cascade}}
  heat: {kind: heatmap, from: grid, x: nodes, y: rho, value: throughput_mbps, where: {case: +IBFD, backend: simulation}}
  tail: {kind: cdf, from: close_up, of: uplink_access_delay, tail: true}
  air: {kind: timeline, from: close_up, width_in: 7}
  both: {kind: panels, of: [bars, heat], width_in: 6}
  network: {kind: network, from: close_up}

claims:
  Two nodes never collide:
    {from: grid, metric: collision_probability, case: +IBFD, where: {nodes: 2}, expect: 0, tolerance: 0}
  It beats the rival: {cannot_check: The rival is not published.}
