# How many dB must a radio cancel, and what is left of the gain beside other cells? docs/space.md has the rules.
name: cells
description: Four saturated stations within 15 m of each access point, in 802.11a at 54 Mb/s on one channel.
seed: 2019
# Each run draws its own placement, and all cases share it. Many short runs therefore beat a few long ones.
defaults:
  {phy: 802.11a, layout: disc, radius_m: 15, cell_spacing_m: 60, nodes: 5, rho: 1, bystander_wait: difs,
   runs: 24, warmup_s: 0.2, duration_s: 0.5}

experiments:
  cancellation:
    backends: simulation-detailed
    sweep:
      cancellation_db: {from: 70, to: 120, step: 5}
    cases:
      Half duplex: {duplex: half}
      Always reply: {duplex: full}
      Reply if the link allows: {duplex: full, reply_when: link_allows}
    accept:
      collapse: The sweep goes down to where a reply destroys both frames, to show where that begins.
      starved: With too little cancellation, only the nearest stations get a frame through.
  neighbours:
    backends: simulation-detailed
    # ns-3's threshold. reality.yaml shows how much more is left with the -62 dBm that 802.11 allows.
    set: {cancellation_db: 110, energy_threshold_dbm: -82}
    keep: stations
    sweep:
      cells: [1, 2, 4, 9]
    cases:
      Half duplex: {duplex: half}
      Always reply: {duplex: full}
    accept:
      starved: A station between two cells can get next to nothing, in half duplex too. The study compares the totals.

figures:
  cancellation:
    <<: &gain_plot {y: throughput_mbps, relative_to: Half duplex, y_label: Gain over half duplex (%)}
    from: cancellation
    x: cancellation_db
    y_range: [-100, auto]
    caption: One cell. With too little cancellation, a reply destroys both frames, unless the node holds it back.
  neighbours:
    <<: *gain_plot
    from: neighbours
    x: cells
    caption: With 110 dB of cancellation, a fixed rate, and energy sensed from -82 dBm. The signals of other cells take away much of the gain.
  floor:
    kind: map
    from: neighbours
    where: {cells: 4, case: Always reply}
    value: throughput_mbps
    caption: The first run's four cells in full duplex, with each station's throughput.

x-claims:
  - &gain {kind: gain, metric: throughput_mbps, against: Half duplex}

claims:
  With 80 dB, always replying loses most of the throughput:
    {<<: *gain, from: cancellation, case: Always reply, where: {cancellation_db: 80}, at_most: -50}
  Replying only if the link allows costs at most 2% at any cancellation:
    {<<: *gain, from: cancellation, case: Reply if the link allows, at_least: -2}
  With 110 dB, one cell gains over 80%:
    {<<: *gain, from: neighbours, case: Always reply, where: {cells: 1}, at_least: 80}
  Four or nine cells gain under 60%:
    {<<: *gain, from: neighbours, case: Always reply, where: {cells: [4, 9]}, at_least: 0, at_most: 60}
