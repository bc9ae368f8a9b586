# How many dB must a radio cancel, and what is left of the gain beside other cells? docs/space.md and links.md have the rules.
name: cells
description: Cells of Wi-Fi 6 with full queues both ways, in the open and on a floor of flats.
seed: 2019
preset: wifi6
# Each run draws its own placement, and all cases share it. Many short runs therefore beat a few long ones, but the
# warm-up must be long enough for each link to find its rate and duplex.
defaults: {cancellation_db: 110, runs: 24, warmup_s: 1.5, duration_s: 1.5}

parameters:
  wall_db: {default: 5, label: Loss of a wall, unit: dB}

experiments:
  cancellation:
    sweep:
      cancellation_db: {from: 70, to: 120, step: 2.5}
    cases:
      Half duplex: {duplex: half}
      Always reply: {duplex: full, reply_when: always}
      Reply if it pays: {duplex: full}
    accept:
      collapse: The sweep goes down to where a reply destroys both frames, to show where that begins.
      starved: If nodes always reply with too little cancellation, only the nearest stations get a frame through.
  neighbours:
    sweep: {cells: [1, 2, 4, 6, 9, 12], channels: [1, 3]}
    cases: &both {Half duplex: {duplex: half}, Full duplex: {duplex: full}}
  # Nine flats of 10 m by 10 m, each with an AP in its middle and three stations. The path loss is that of IEEE 802.11's
  # task group ax: free space up to 5 m, an exponent of 3.5 beyond, and a loss for each wall, which they put at 5 dB.
  # Without shadowing, all APs of so regular a floor would stop hearing their neighbours at the same loss.
  flats:
    set: &flats
      cells: 9
      nodes: 4
      cell_spacing_m: 10
      radius_m: 5
      shadowing_db: 5
      runs: 16
      warmup_s: 6
      duration_s: 1
      path_loss_db: >-
        46.4 + 20 * log10(min(distance_m, 5)) + 35 * log10(max(distance_m / 5, 1))
        + wall_db * (abs(round(x1 / 10) - round(x2 / 10)) + abs(round(y1 / 10) - round(y2 / 10)))
    sweep: {wall_db: {from: 2.5, to: 20, step: 2.5}, channels: [1, 3]}
    cases: *both
  # The totals settle within seconds, but a link that has begun badly takes much longer to get its share.
  shares:
    set: {<<: *flats, runs: 12, warmup_s: 30, duration_s: 5}
    sweep: {channels: [1, 3]}
    cases: *both
    keep: stations
    accept:
      starved: Where all flats share a channel, some stations get next to nothing. The figure `stations` shows that.

style: {colors: {Half duplex: '#777777', Full duplex: '#0072b2', Always reply: '#d55e00', Reply if it pays: '#0072b2'}}

x-plots:
  - &gain_plot {y: throughput_mbps, relative_to: Half duplex, y_label: Gain over half duplex (%)}

figures:
  cancellation:
    <<: *gain_plot
    from: cancellation
    x: cancellation_db
    caption: >-
      One cell of nine stations within 15 m, with full queues both ways. With too little cancellation, a reply destroys
      both frames, unless the link holds it back.
  neighbours:
    <<: *gain_plot
    from: neighbours
    x: cells
    series: channels
    y_range: [0, 100]
    caption: Such cells 60 m apart, with full queues both ways and 110 dB of cancellation. Three channels win back part of the gain.
  floor:
    kind: map
    from: flats
    where: {wall_db: 5, channels: 3, case: Full duplex}
    caption: The nine flats in the first run, on three channels. Their walls stand at 5 m and 15 m.
  walls:
    from: flats
    x: wall_db
    y: throughput_mbps
    series: channels
    y_range: [0, auto]
    caption: >-
      What the whole floor carries, with full queues both ways and 110 dB of cancellation. The gain depends on how readily
      the flats defer to each other. With walls of 5 dB and three channels, it is about 110% if they sense energy from −62 dBm,
      as here, and 75% from −82 dBm.
  stations:
    kind: cdf
    of: station_throughput
    from: shares
    caption: >-
      The stations of all runs, with walls of 5 dB and full queues both ways. On one channel, full duplex does nothing
      for the worst-served tenth of them.

x-claims:
  - &gain {kind: gain, metric: throughput_mbps, against: Half duplex}

claims:
  With full queues and 80 dB, always replying loses over half of the throughput:
    {<<: *gain, from: cancellation, case: Always reply, where: {cancellation_db: 80}, at_most: -50}
  With full queues, replying only if it pays costs at most 3% at any cancellation:
    {<<: *gain, from: cancellation, case: Reply if it pays, at_least: -3}
  With full queues and 110 dB, one cell gains over 80%:
    {<<: *gain, from: neighbours, where: {cells: 1}, at_least: 80}
  With full queues, four or more cells on one channel gain 50% to 75%:
    {<<: *gain, from: neighbours, where: {cells: [4, 6, 9, 12], channels: 1}, at_least: 50, at_most: 75}
  With full queues, flats on three channels gain over 80% with any walls:
    {<<: *gain, from: flats, where: {channels: 3}, at_least: 80}
