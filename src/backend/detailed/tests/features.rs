//! The features that random mixes are made of. A mix takes one entry of each list.

use crate::backend::{Backend, Seed};
use crate::testing::{config, scenario};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

type Choices = &'static [&'static str];

const SIZES: Choices = &["nodes=2", "nodes=3", "nodes=5", "nodes=9"];

const PLACES: Choices = &[
    "",
    "",
    "station_groups=2",
    "hidden_probability=0.3",
    "layout=disc radius_m=30",
    "layout=ring radius_m=38 energy_threshold_dbm=-62 cancellation_db=110",
    "layout=ring radius_m=20 cells=4 cell_spacing_m=40 cancellation_db=100",
    "layout=ring radius_m=2 cells=2 cell_spacing_m=30",
    "layout=disc cells=3 shadowing_db=6 cancellation_db=105 reply_when=link_allows",
    "layout=disc cells=2 tx_power_dbm={ap:20,rest:5} energy_threshold_dbm=-62",
    "layout=disc cancellation_db={ap:95,rest:70} reply_when=link_allows",
    "layout=disc radius_m=25 fading_m=1 cancellation_db=105 energy_threshold_dbm=-62",
    "layout=disc cells=3 channels=2 cell_spacing_m=30 fading_m=3 cancellation_db=95",
    "layout=disc cells=2 cell_spacing_m=20 radius_m=9 path_loss_db=45+30*log10(distance_m)+5*abs(floor(x1/10)-floor(x2/10))",
    "nodes=4 layout={cells:[{ap:[0,0],stations:[[20,0]]},{ap:[45,9],stations:[[40,9],[70,0],[52,30]]}]}",
];

const LOADS: Choices = &[
    "",
    "",
    "downlink_fps=0",
    "uplink_fps=400 downlink_fps=400",
    "uplink_fps=30 downlink_fps=60",
    "uplink_fps={per_station:[50],rest:saturated} downlink_fps=3000 queue_frames=5",
    "uplink_fps={per_station:[saturated],rest:0} downlink_fps={per_station:[200],rest:saturated} queue_frames=8",
    "uplink_fps=2000 downlink_fps=100 arrivals=periodic",
    "uplink_load_mbps=0.5 downlink_load_mbps=6 downlink_burst_frames=12 queue_frames=20",
    "uplink_load_mbps={per_station:[saturated],rest:1} uplink_burst_frames={per_station:[1,7],rest:3} arrivals=periodic",
];

const PHYS: Choices = &[
    "phy=802.11a",
    "phy=802.11a data_rate_mbps=12 propagation_us=0.7",
    "phy=802.11g aggregation=dual",
    "phy=802.11n mcs=7 ampdu_frames=16",
    "phy=802.11ac mcs={per_station:[0],rest:7} ampdu_frames={ap:64,rest:4}",
    "phy=802.11ax mcs=9 ampdu_frames=64 after_missed_block_ack=resend",
    "phy=802.11n mcs=best ampdu_frames={per_station:[1],rest:8}",
    "phy=802.11a data_rate_mbps={per_station:[ideal],rest:arf}",
    "phy=802.11g data_rate_mbps=adaptive",
    "phy=802.11n mcs=ideal ampdu_frames=8",
    "phy=802.11ax mcs=adaptive ampdu_frames=8 reply_when=pays",
    "phy=802.11a data_rate_mbps=adaptive reply_when=pays",
    "phy=802.11n mcs=adaptive ampdu_frames=6 reply_when=pays reply_balance=0.5",
];

const DUPLEX: Choices = &["", "", "duplex=half", "full_duplex_stations=1"];
const FRAME_SIZES: Choices = &[
    "rho=1",
    "rho=0.3",
    "rho={per_station:[0.1],rest:1}",
    "uplink_bytes=1400 downlink_bytes=300",
    "uplink_bytes={per_station:[200],rest:unset} downlink_bytes={per_station:[200,2000],rest:700}",
];
const ACCESS: Choices = &["", "access=rts_cts"];
const ANSWERS: Choices = &["", "busy_tone=true", "three_node=true", "busy_tone=true three_node=true"];
const BYSTANDERS: Choices = &["", "bystander_wait=difs"];
const REPLIES: Choices = &["", "", "reply_delay_us=0", "reply_delay_us=90", "reply_during_timeout=true"];
const ABORTS: Choices = &["", "", "collision_abort_us=24", "collision_abort_us={ap:0,rest:never}"];
const ERRORS: Choices = &["", "frame_error_rate=0.3", "self_interference_error_rate=0.5"];
const RETRIES: Choices = &["", "retry_limit=0", "retry_limit={ap:unlimited,rest:2}"];

const WINDOWS: Choices = &[
    "",
    "cw_after_success=cw/2 cw_after_failure=cw+random*cw",
    "cw_after_reply=keep",
    "cw_after_success=idle_slots*backlog",
    "cw_after_success=16+idle_slots/9 cw_after_failure=4*nodes*retries cw_after_reply=8*nodes",
];

const PRIORITIES: Choices = &["", "", "ap_priority=random", "ap_priority=-airtime_ms", "ap_priority=-station"];
const AFTER_FAILURE: Choices = &["", "", "ap_after_failure=move_on"];

const CATEGORIES: Choices = &[
    "",
    "",
    "access_category=voice",
    "access_category={ap:video,rest:best_effort}",
    "access_category={ap:video,per_station:[voice],rest:background}",
    "access_category={per_station:[none],rest:best_effort} txop_us=3000",
];

const TIMES: Choices = &["", "", "", "sense_delay_us=0", "sense_delay_us=30"];

/// What the nodes do, wherever they are and whatever they have to send.
pub const PROTOCOL: [Choices; 15] = [
    PHYS,
    DUPLEX,
    FRAME_SIZES,
    ACCESS,
    ANSWERS,
    BYSTANDERS,
    REPLIES,
    ABORTS,
    ERRORS,
    RETRIES,
    WINDOWS,
    PRIORITIES,
    AFTER_FAILURE,
    CATEGORIES,
    TIMES,
];

pub const ALL: [&[Choices]; 2] = [&[SIZES, PLACES, LOADS], &PROTOCOL];

/// Mixes of those entries that are `wanted`.
pub fn mixes(groups: &[&[Choices]], wanted: impl Fn(&str) -> bool) -> BoxedStrategy<String> {
    let mut picks = Vec::new();
    for choices in groups.concat() {
        picks.push(prop::sample::select(choices.iter().copied().filter(|entry| wanted(entry)).collect::<Vec<_>>()));
    }
    picks.prop_map(|picks| format!("cw_max=64 {}", picks.join(" "))).boxed()
}

/// Checks `count` mixes that the simulator does not refuse, each with a seed of its own, and names those that fail.
pub fn assert_for_all(
    count: usize,
    mixes: impl Strategy<Value = String>,
    mut check: impl FnMut(&str, Seed) -> Result<(), String>,
) {
    let mut runner = TestRunner::new(config(1));
    let drawn = std::iter::repeat_with(|| mixes.new_tree(&mut runner).unwrap().current());
    let playable = drawn.filter(|settings| Backend::Detailed.check(&scenario(settings)).is_ok());
    let mut failures = Vec::new();
    for (seed, settings) in (0..).zip(playable.take(count)) {
        if let Err(problem) = check(&settings, Seed(seed)) {
            let settings: Vec<&str> = settings.split_whitespace().collect();
            failures.push(format!("{}\nwith seed {seed}: {problem}", settings.join(" ")));
        }
    }
    failures.sort_by_key(String::len);
    assert!(
        failures.is_empty(),
        "{} of {count} failed:\n\n{}",
        failures.len(),
        failures[..failures.len().min(8)].join("\n\n")
    );
}
