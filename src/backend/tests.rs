//! What every backend must do.

use super::{Backend, Engine, Seed};
use crate::testing::scenario;
use crate::wlan::{Keyword, Metric, Metrics, Param, Scenario};

const SPACE: &str = "phy=802.11a layout=disc cells=2";

/// Settings under which the parameter matters, and a value other than its default.
fn probe(param: Param) -> (&'static str, &'static str) {
    match param {
        Param::Own(_) => unreachable!(),
        Param::Nodes => ("", "7"),
        Param::Duplex => ("", "half"),
        Param::Aggregation => ("", "dual"),
        Param::Rho => ("", "0.2"),
        Param::Phy => ("", "802.11a"),
        Param::DataRate | Param::BasicRate => ("", "48"),
        Param::PhyHeader | Param::Slot | Param::Sifs | Param::Difs | Param::Symbol | Param::Propagation => ("", "13"),
        Param::Payload | Param::MacHeader | Param::Fcs | Param::Ack => ("", "500"),
        Param::CwMin | Param::CwMax => ("", "32"),
        Param::RetryLimit => ("", "1"),
        Param::CollisionWait => ("", "difs"),
        Param::Access => ("duplex=half", "rts_cts"),
        Param::Runs => ("", "17"),
        Param::Duration | Param::Warmup => ("", "0.3"),
        Param::Uplink | Param::Downlink => ("", "50"),
        Param::QueueFrames => ("uplink_fps=500", "2"),
        Param::FrameErrorRate | Param::SelfInterference => ("", "0.2"),
        Param::MeasureDelay => ("", "true"),
        Param::Mcs | Param::Streams => ("phy=802.11ax", "2"),
        Param::Channel => ("phy=802.11ax", "80"),
        Param::Guard => ("phy=802.11ax", "3200"),
        Param::StationGroups => ("", "2"),
        Param::HiddenProbability => ("", "0.5"),
        Param::SenseDelay | Param::ReplyDelay => ("", "12"),
        Param::FullDuplexStations => ("", "3"),
        Param::AfterSuccess | Param::AfterFailure | Param::AfterReply => ("", "100"),
        Param::AfterDrop => ("retry_limit=0", "100"),
        Param::ApPriority => ("", "random"),
        Param::BystanderWait => ("", "difs"),
        Param::CollisionAbort => ("", "20"),
        Param::Layout => ("phy=802.11a", "disc"),
        Param::Radius | Param::CellSpacing => (SPACE, "30"),
        Param::Cells => ("phy=802.11a layout=disc", "2"),
        Param::TxPower | Param::Shadowing | Param::NoiseFigure => (SPACE, "12"),
        Param::LossAt1m => (SPACE, "55"),
        Param::LossExponent => (SPACE, "3.5"),
        Param::SenseThreshold | Param::EnergyThreshold => (SPACE, "-50"),
        Param::InterferenceFloor => (SPACE, "-83"),
        Param::Cancellation => (SPACE, "80"),
        Param::ReplyWhen => ("phy=802.11a layout=disc cancellation_db=90", "link_allows"),
        Param::LinkMargin => ("phy=802.11a layout=disc cancellation_db=100 reply_when=link_allows", "20"),
        Param::AmpduFrames => ("", "4"),
        Param::MissedBlockAck => ("ampdu_frames=4", "resend"),
        Param::AccessCategory => ("", "video"),
        Param::Aifsn => ("access_category=video", "5"),
        Param::Txop => ("access_category=video", "900"),
        Param::Arrivals => ("uplink_fps=300", "periodic"),
        Param::ReplyDuringTimeout => ("reply_delay_us=0", "true"),
        Param::ApAfterFailure => ("frame_error_rate=0.3", "move_on"),
        Param::Channels => ("phy=802.11a layout=disc cells=2 cell_spacing_m=20", "2"),
        Param::PathLoss => (SPACE, "50+35*log10(distance_m)"),
        Param::Fading => (SPACE, "1"),
        Param::ReplyBalance => {
            ("phy=802.11ax layout=disc mcs=adaptive reply_when=pays ampdu_frames=16 uplink_fps=100", "0")
        }
        Param::UplinkBytes | Param::DownlinkBytes => ("", "9000"),
        Param::UplinkLoad | Param::DownlinkLoad => ("", "2"),
        Param::UplinkBurst => ("uplink_fps=300", "5"),
        Param::DownlinkBurst => ("downlink_fps=300", "5"),
        Param::BusyTone => ("downlink_fps=0", "true"),
        Param::ThreeNode => ("station_groups=2 full_duplex_stations=0", "true"),
    }
}

fn runs(backend: Backend, scenario: &Scenario, engine: Engine) -> Vec<Metrics> {
    backend.evaluate(scenario, Seed(1), 0..scenario.runs, engine)
}

#[test]
fn no_backend_or_kernel_ignores_a_parameter() {
    for &param in Param::ALL {
        let (context, value) = probe(param);
        let usual = scenario(&format!("duration_s=0.1 warmup_s=0.05 {context}"));
        let changed = scenario(&format!("duration_s=0.1 warmup_s=0.05 {context} {param}={value}"));
        for &backend in Backend::ALL {
            let (models, disregards) = (backend.models().contains(param), backend.disregards().contains(param));
            assert_eq!(backend.check(&changed).is_ok(), models || disregards, "{backend} {param}");
            if !models && !disregards {
                continue;
            }
            let expected = runs(backend, &changed, Engine::Auto);
            assert_eq!(expected != runs(backend, &usual, Engine::Auto), models, "{backend} {param}");
            // The detailed simulator has one engine.
            for &engine in Engine::ALL.iter().filter(|_| backend != Backend::Detailed) {
                assert!(runs(backend, &changed, engine) == expected, "{backend} {param} {engine}");
            }
        }
    }
}

#[test]
fn the_metrics_that_are_foreseen_to_be_null_are_the_null_ones() {
    let loads =
        ["", "uplink_fps=200", "downlink_fps=200", "uplink_fps=200 downlink_fps=200", "downlink_fps=0 uplink_fps=200"];
    for load in loads {
        for rest in ["", "measure_delay=true", "duplex=half"] {
            let scenario = scenario(&format!("runs=1 duration_s=0.2 {load} {rest}"));
            for &backend in Backend::ALL.iter().filter(|backend| backend.check(&scenario).is_ok()) {
                let run = runs(backend, &scenario, Engine::Auto).remove(0);
                for &metric in Metric::ALL {
                    let is_foreseen = backend.way_to_get(metric, &scenario).is_some();
                    assert_eq!(is_foreseen, run.get(metric).is_none(), "{backend} {metric} {load} {rest}");
                }
            }
        }
    }
}

#[test]
fn a_value_per_station_is_modelled_or_refused() {
    for &param in Param::ALL.iter().filter(|param| param.can_differ_by_station()) {
        let (context, other) = probe(param);
        let cell = format!("nodes=4 duration_s=0.1 warmup_s=0.05 {context}");
        let (plain, usual) = (scenario(&cell), scenario(&cell).get(param));
        let listing = |listed: String| scenario(&format!("{cell} {param}={listed}"));
        let even = listing(format!("{{per_station:[{usual}],rest:{usual}}}"));
        let uneven = listing(format!("{{per_station:[{other}],rest:{usual}}}"));
        for &backend in Backend::ALL {
            let is_modelled = backend.models().takes(param, &uneven.get(param)) && backend.check(&plain).is_ok();
            assert_eq!(backend.check(&uneven).is_ok(), is_modelled, "{backend} {param}");
            if is_modelled && backend.is_simulator() {
                let expected = runs(backend, &plain, Engine::Auto);
                assert!(runs(backend, &even, Engine::Auto) == expected, "{backend} {param}");
                assert!(runs(backend, &uneven, Engine::Auto) != expected, "{backend} {param}");
            }
        }
    }
}

#[test]
fn rest_stands_for_the_stations_that_are_not_listed() {
    for (short, long) in [
        ("rho={per_station:[0.1],rest:0.7}", "rho={per_station:[0.1,0.7,0.7]}"),
        ("uplink_fps={per_station:[saturated],rest:90}", "uplink_fps={per_station:[saturated,90,90]}"),
        ("uplink_fps={per_station:[50,50,50],rest:saturated}", "uplink_fps={per_station:[50,50,50]}"),
        ("cw_min={ap:4}", "cw_min={ap:4,per_station:[16,16,16]}"),
        ("cw_min={per_station:[4],rest:64}", "cw_min={ap:64,per_station:[4,64,64]}"),
        ("retry_limit={per_station:[0,0,0]}", "retry_limit={ap:6,rest:0}"),
    ] {
        let [short, long] =
            [short, long].map(|listed| scenario(&format!("nodes=4 duration_s=0.1 duplex=half {listed}")));
        for &backend in Backend::ALL.iter().filter(|backend| backend.check(&long).is_ok()) {
            assert!(runs(backend, &short, Engine::Auto) == runs(backend, &long, Engine::Auto), "{backend} {short:?}");
        }
    }
}

#[test]
fn a_silent_node_does_not_hold_up_an_automatic_warm_up() {
    // 400 queued frames drain in well under a second.
    let light = scenario("nodes=5 duplex=half uplink_fps=20 downlink_fps=0 warmup_s=auto duration_s=0.1 runs=4");
    for &backend in Backend::ALL.iter().filter(|backend| backend.is_simulator()) {
        assert!(runs(backend, &light, Engine::Auto).iter().all(|run| run.get(Metric::WarmupUsed).unwrap() < 10.0));
    }
}
