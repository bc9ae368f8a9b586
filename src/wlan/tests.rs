//! Frame timing and loads, against outside values.

use super::{Param, Scenario};
use crate::testing::scenario;

fn frame_of(settings: &str, bytes: &str) -> f64 {
    scenario(&format!("{settings} payload_bytes={bytes} mac_header_bytes=0 fcs_bytes=0")).link(0).data_frame(1.0).0
}

#[test]
fn frames_of_802_11n_ac_and_ax_take_the_times_that_ns3_gives_them() {
    let rows: Vec<Vec<&str>> = include_str!("../../tests/data/ns3-airtime.csv")
        .lines()
        .skip(1)
        .map(|line| line.split(',').collect())
        .collect();
    assert_eq!(rows.len(), 48);
    for row in rows {
        let settings =
            format!("phy={} mcs={} channel_mhz={} streams={} guard_ns={}", row[0], row[1], row[2], row[3], row[4]);
        let [rate, airtime] = [row[6], row[7]].map(|text| text.parse::<f64>().unwrap());
        let sig_b = if row[0] == "802.11ac" { 4.0 } else { 0.0 };
        assert!(scenario(&settings).check_mode().is_ok(), "{row:?}");
        assert!((scenario(&settings).link(0).rate.0 / rate - 1.0).abs() < 1e-5, "{row:?}");
        assert!((frame_of(&settings, row[5]) - airtime - sig_b).abs() < 1e-9, "{row:?}");
    }
}

#[test]
fn so_do_those_of_802_11b_and_g() {
    // From ns-3 3.37's WifiPhy::CalculateTxDuration and GetAckTxTime.
    assert_eq!([frame_of("phy=802.11b", "1528"), scenario("phy=802.11b").ack_frame().0], [1304.0, 304.0]);
    assert_eq!([frame_of("phy=802.11g", "1528"), scenario("phy=802.11g").ack_frame().0], [254.0, 34.0]);
}

#[test]
fn eifs_allows_for_the_slowest_ack_of_the_frames_own_modulation() {
    // An OFDM ACK at 6 Mb/s is a header of 20 µs and six symbols, and 802.11g extends it by 6 µs.
    assert_eq!(scenario("phy=802.11g").eifs().0, 10.0 + (20.0 + 24.0 + 6.0) + 50.0);
    assert_eq!(scenario("phy=802.11b").eifs().0, 10.0 + 304.0 + 50.0);
}

#[test]
fn control_frames_keep_legacy_timing_except_in_the_papers_802_11ac() {
    for phy in ["phy=802.11n", "phy=802.11ax streams=4", "phy=802.11ac mcs=3"] {
        assert_eq!(
            [scenario(phy).ack_frame().0, scenario(phy).rts_frame().0, scenario(phy).eifs().0],
            [28.0, 28.0, 94.0]
        );
    }
    assert_eq!(scenario("phy=802.11n mcs=0").ack_frame().0, 44.0);
    assert_eq!(scenario("phy=802.11ac"), Scenario::default());
    let named = scenario("phy=802.11ac mcs=3");
    assert_eq!((named.link(0).rate.0, named.phy_header.0), (234.0, 44.0));
}

#[test]
fn a_mode_that_does_not_exist_or_disagrees_with_its_rate_is_refused() {
    let culprit = |settings: &str| scenario(settings).check_mode().err().map(|refusal| refusal.param);
    for (settings, param) in [
        ("phy=802.11a streams=2", Param::Streams),
        ("phy=802.11n mcs=15", Param::Mcs),
        ("phy=802.11n channel_mhz=80", Param::Channel),
        ("phy=802.11ax guard_ns=400", Param::Guard),
        ("mcs=9 channel_mhz=20 streams=1", Param::Mcs),
        ("mcs=6 channel_mhz=80 streams=3", Param::Mcs),
        ("phy=802.11n mcs=7 data_rate_mbps=54", Param::DataRate),
    ] {
        assert_eq!(culprit(settings), Some(param), "{settings}");
    }
    for settings in [
        "mcs=9 channel_mhz=20 streams=3",
        "phy=802.11n mcs=7 guard_ns=400 data_rate_mbps=72.2",
        "phy=802.11n data_rate_mbps=54",
    ] {
        assert_eq!(culprit(settings), None, "{settings}");
    }
}

#[test]
fn each_station_can_have_its_own_mcs_with_its_own_response_rate() {
    let cell = scenario("phy=802.11n nodes=4 mcs={per_station:[0,2],rest:7}");
    assert!(cell.check_mode().is_ok());
    let rates = [0, 1, 2].map(|station| (cell.link(station).rate.0, cell.link(station).basic_rate.0));
    assert_eq!(rates, [(6.5, 6.0), (19.5, 12.0), (65.0, 24.0)]);
    for wrong in ["mcs={per_station:[0,9],rest:7}", "mcs={per_station:[0],rest:7} data_rate_mbps=65"] {
        assert!(scenario(&format!("phy=802.11n nodes=4 {wrong}")).check_mode().is_err(), "{wrong}");
    }
}
