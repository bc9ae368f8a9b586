//! Every correction, from the latest version. Whoever changes a released number adds a row, and copies the output of
//! `ibfd-pipeline corrections --format markdown` into docs/results.md.

use super::{Correction, Wrong, concerned};
use crate::wlan::{Metric, Version};

const V0_2: Version = Version::new([0, 2, 0]);

pub const CORRECTIONS: &[Correction] = &[
    Correction {
        version: V0_2,
        settings: "`three_node` in a layout",
        fault: "the AP sent to a third node even where the ACKs could not arrive, and one that missed its frame stopped counting",
        wrong: Wrong::Detailed(concerned::third_node),
    },
    Correction {
        version: V0_2,
        settings: "`reply_when: link_allows`, with ACKs faster than the data",
        fault: "a node replied even where the ACKs could not arrive",
        wrong: Wrong::Detailed(concerned::fast_acks),
    },
    Correction {
        version: V0_2,
        settings: "A TXOP in full duplex, with several stations",
        fault: "the NAV that a TXOP set stopped the replies to its own holder",
        wrong: Wrong::Detailed(concerned::replies_in_a_txop),
    },
    Correction {
        version: V0_2,
        settings: "A TXOP in several cells",
        fault: "node numbers decided who kept a TXOP after a tie, or went on after a failure",
        wrong: Wrong::Detailed(concerned::txop_in_cells),
    },
    Correction {
        version: V0_2,
        settings: "`collision_abort_us` in several cells",
        fault: "node numbers decided which frame of a tie could be answered",
        wrong: Wrong::Detailed(concerned::abort_in_cells),
    },
    Correction {
        version: V0_2,
        settings: "A `sense_delay_us` of DIFS less SIFS, or more",
        fault: "a node could count slots during its own response",
        wrong: Wrong::Detailed(concerned::slow_sensing),
    },
    Correction {
        version: V0_2,
        settings: "An AP with a TXOP and an `ap_priority` formula",
        fault: "the AP chose its station at the end of the TXOP before, and not at the access",
        wrong: Wrong::Detailed(concerned::priority_in_a_txop),
    },
    Correction {
        version: V0_2,
        settings: "An AP with both saturated queues and queues with arrivals",
        fault: "a saturated queue's frame always counted as new, so the others went first",
        wrong: Wrong::Detailed(concerned::mixed_downlink),
    },
    Correction {
        version: V0_2,
        settings: "`collision_abort_us` in a layout, with a raised energy threshold or weak cancellation",
        fault: "a sender aborted for signals that it could not notice",
        wrong: Wrong::Detailed(concerned::abort_for_faint_signals),
    },
    Correction {
        version: V0_2,
        settings: "`idle_slots` in a formula, with arrivals",
        fault: "an arrival reset the count of idle slots",
        wrong: Wrong::Detailed(concerned::idle_slots_under_load),
    },
    Correction {
        version: V0_2,
        settings: "`nodes` in a MAC formula, with unequal cells",
        fault: "`nodes` counted the largest cell, and not the node's own",
        wrong: Wrong::Detailed(concerned::nodes_in_unequal_cells),
    },
    Correction {
        version: V0_2,
        settings: "`collision_probability` and the trace, in a layout with a weak link",
        fault: "a frame that would have failed alone could count as collided",
        wrong: Wrong::Metric(Metric::Collision, concerned::doomed_frames),
    },
    Correction {
        version: V0_2,
        settings: "The network's `drop_probability`, where an ACK can be lost",
        fault: "a frame that arrived, lost its ACKs and was dropped counted twice",
        wrong: Wrong::Metric(Metric::Drop, concerned::drops_after_lost_acks),
    },
    Correction {
        version: V0_2,
        settings: "`utilization_pct` with A-MPDU in full duplex",
        fault: "it was too high where the uplink carried more than the downlink beside it",
        wrong: Wrong::Metric(Metric::Utilization, concerned::duplex_ampdus),
    },
    Correction {
        version: V0_2,
        settings: "A report with `best` beside another experiment's `zip` or sweep",
        fault: "the axes of one experiment changed what `best` chose over in another",
        wrong: Wrong::Report(concerned::best_beside_other_axes),
    },
    Correction {
        version: V0_2,
        settings: "A report with `best` and `where: {station}`",
        fault: "`best` ranked by the network's value, and not by the station's",
        wrong: Wrong::Report(concerned::best_of_a_station),
    },
    Correction {
        version: Version::LATE_FIRST,
        settings: "`phy: 802.11g`",
        fault: "EIFS allowed for an ACK at 1 Mb/s, and so was 254 µs too long",
        wrong: Wrong::Detailed(concerned::eifs_of_802_11g),
    },
    Correction {
        version: Version::LATE_FIRST,
        settings: "A station's percentiles of delay",
        fault: "a station's percentiles were up to 0.5% off",
        wrong: Wrong::StationPercentiles,
    },
    Correction {
        version: Version::LATE_FIRST,
        settings: "A data file",
        fault: "rows could be lost in silence, and were paired by their order",
        wrong: Wrong::DataFiles,
    },
    Correction {
        version: Version::LATE_FIRST,
        settings: "A report with `expected` and half-duplex stations",
        fault: "`expected` let half-duplex stations aggregate",
        wrong: Wrong::Report(concerned::expected_with_half_duplex),
    },
];
