//! Rate rules, fading, channels and path loss, against link budgets and closed forms. `space` gives the powers.

use super::helpers::{A, BITS, sample};
use super::space::{UPLINK, cancellation_for, cell, metres_for};
use crate::backend::detailed::outcome::{Outcome, SentData};
use crate::backend::detailed::rates::Rates;
use crate::backend::detailed::roster::{Flow, Roster};
use crate::backend::detailed::signal::{Frame, Mode, Sinr};
use crate::backend::detailed::simulate;
use crate::backend::shared::run::Run;
use crate::backend::{Backend, Placement, Seed};
use crate::testing::{assert_estimates, scenario};
use crate::wlan::{Detail, FrameKind, Keep, Metric, Reception, Transmission};

/// Of the first 200 signals.
fn trace(settings: &str) -> Vec<Transmission> {
    let scenario = scenario(&format!("{A} warmup_s=0 duration_s=0.3 {settings}"));
    simulate(&scenario, Seed(1), 0..1, Keep::from_iter([Detail::Trace])).unwrap().remove(0).details.unwrap().trace
}

fn rates_of(kind: FrameKind, settings: &str) -> Vec<f64> {
    trace(settings).iter().filter(|sent| sent.frame == kind).map(|sent| sent.rate_mbps.unwrap()).collect()
}

fn link_with(snr_db: f64) -> String {
    cell(&format!("[{},0]", metres_for(snr_db)))
}

#[test]
fn arf_climbs_after_ten_acks_and_falls_back_after_one_failed_probe() {
    // With 15 dB, 36 Mb/s is 3 dB above its threshold and 48 Mb/s 1.25 dB below.
    let link = format!("{UPLINK} data_rate_mbps=arf {}", link_with(15.0));
    let mut expected = [6.0, 9.0, 12.0, 18.0, 24.0, 36.0].map(|rate| [rate; 10]).concat();
    expected.extend([[48.0].as_slice(), &[36.0; 10], &[48.0, 36.0]].concat());
    assert_eq!(rates_of(FrameKind::Data, &link)[..73], expected);
    assert_eq!(rates_of(FrameKind::Ack, &link)[18..42], [[6.0; 2].as_slice(), &[12.0; 20], &[24.0; 2]].concat());
    assert!(rates_of(FrameKind::Cts, &format!("{link} access=rts_cts")).iter().all(|&rate| rate == 6.0));
}

#[test]
fn ideal_starts_at_the_lowest_rate_and_then_goes_by_its_own_thresholds() {
    let rates =
        |snr_db: f64| rates_of(FrameKind::Data, &format!("{UPLINK} data_rate_mbps=ideal {}", link_with(snr_db)));
    assert_eq!(rates(19.13)[..2], [6.0, 54.0]);
    assert_eq!(rates(19.12)[..2], [6.0, 48.0]);
    // A drop forgets.
    let lossy = format!("{UPLINK} data_rate_mbps=ideal retry_limit=0 frame_error_rate=0.5 {}", link_with(30.0));
    let data: Vec<Transmission> = trace(&lossy).into_iter().filter(|sent| sent.frame == FrameKind::Data).collect();
    for pair in data.windows(2) {
        assert_eq!(pair[1].rate_mbps, Some(if pair[0].outcome == Reception::Lost { 6.0 } else { 54.0 }));
    }
}

#[test]
fn adaptive_assumes_13_db_of_interference_until_it_has_a_report() {
    // 25 dB less 13 leave 12, which with the margin of 2 is enough for 24 Mb/s.
    let link = format!("{UPLINK} data_rate_mbps=adaptive {}", link_with(25.0));
    assert_eq!(rates_of(FrameKind::Data, &link)[..3], [24.0, 54.0, 54.0]);
    assert_eq!(sample(&link, Metric::MeanRate).mean(), 54.0);
    assert_eq!(sample(&format!("{link} link_margin_db=8"), Metric::MeanRate).mean(), 48.0);
}

#[test]
fn a_sender_pays_for_the_slower_rate_only_when_a_reply_comes() {
    // In full duplex the link has 15 dB, which is enough for 36 Mb/s.
    let link = format!("data_rate_mbps=adaptive cancellation_db={} {}", cancellation_for(15.0), cell("[10,0]"));
    for rule in ["", "access=rts_cts", "reply_when=pays", "access=rts_cts reply_when=pays"] {
        assert_eq!(sample(&format!("{link} {rule} downlink_fps=0"), Metric::MeanRate).mean(), 54.0, "{rule}");
        let both_ways = sample(&format!("{link} {rule}"), Metric::MeanRate).mean();
        // `pays` tries half duplex again once in 100 exchanges.
        assert!((36.0..36.0 + 18.0 / 100.0).contains(&both_ways), "{rule}: {both_ways}");
    }
}

#[test]
fn full_duplex_is_used_where_its_two_rates_exceed_the_one_alone() {
    let share = |sinr_db: f64| {
        let link = format!("data_rate_mbps=adaptive reply_when=pays access=rts_cts {}", cell("[10,0]"));
        sample(&format!("{link} cancellation_db={}", cancellation_for(sinr_db)), Metric::ReplyShare).mean()
    };
    // 36 Mb/s needs 12.05 dB and the margin of 2. Twice 24 is less than 54.
    assert!(share(14.1) > 0.98);
    assert_eq!([share(14.0), share(3.9)], [0.0, 0.0]);
}

#[test]
fn a_short_queue_gets_no_reply_beside_a_long_one() {
    // An A-MPDU holds 52 frames, and the other end gets one in the time of ten such A-MPDUs.
    let link = format!("phy=802.11ax mcs=adaptive ampdu_frames=64 reply_when=pays access=rts_cts {}", cell("[10,0]"));
    let share = |settings: &str| sample(&format!("{link} arrivals=periodic {settings}"), Metric::ReplyShare).mean();
    for light in ["uplink_fps=20", "downlink_fps=20"] {
        // The two ends still go together when their counters tie, which a fifth of the light frames do at most.
        assert!(share(light) < 0.02, "{light}");
        assert!(share(&format!("{light} reply_balance=0")) > 0.08, "{light}");
    }
}

#[test]
fn a_link_that_chose_half_duplex_among_interference_comes_back() {
    let scenario = scenario(&format!("{A} data_rate_mbps=adaptive reply_when=pays {}", cell("[10,0]")));
    let run = Run::new(&scenario, Seed(1), 0);
    let roster = Roster::new(&run);
    let mut rates = Rates::new(&roster);
    let uplink = roster.flow(1, 0);
    let report = |rates: &mut Rates, flow: Flow, mode: Mode, sinr: f64| {
        let node = roster.sender(flow);
        rates.receive(&Frame { kind: FrameKind::Data, from: node, ..Frame::BLANK }, Sinr { mean: sinr, last: sinr });
        let data = Some(SentData { rate: rates.pick(flow, mode), expected: mode, actual: mode });
        let reception = Reception::Received;
        rates.hear(&Outcome { node, flow, frame_count: 1, was_sent: true, data, is_reply: false, reception }, false);
    };
    for _ in 0..16 {
        report(&mut rates, uplink, Mode::Duplex, 3.0);
        report(&mut rates, uplink.reversed(), Mode::Duplex, 3.0);
    }
    for _ in 0..100 {
        assert!(!rates.invites_reply(uplink));
        report(&mut rates, uplink, Mode::Alone, 1000.0);
    }
    assert!(rates.invites_reply(uplink));
    // One good report outweighs the sixteen old ones.
    report(&mut rates, uplink, Mode::Duplex, 1000.0);
    assert!(rates.invites_reply(uplink));
}

#[test]
fn a_rayleigh_link_loses_what_the_closed_form_says() {
    // The ACK has 24 dB more, and the sensing threshold is out of the way. A frame of 12,312 bits survives a gain g
    // with the chance 0.5^(12312/12288 × (T / (g × SNR))^10), and g is exponential.
    let power = "tx_power_dbm={ap:40} sense_threshold_dbm=-100 basic_rate_mbps=6 retry_limit=0 duration_s=8 fading_m=1";
    for snr_db in [20.0, 26.0] {
        let shortfall = 10_f64.powf((17.56 - snr_db) / 10.0);
        let survival = |gain: f64| 0.5_f64.powf(12_312.0 / 12_288.0 * (shortfall / gain).powi(10)) * (-gain).exp();
        let arrives: f64 = (1..30_000).map(|step| survival(f64::from(step) / 1e3) / 1e3).sum();
        let is_locked = (-10_f64.powf((4.0 - snr_db - 23.98) / 10.0)).exp();
        let link = format!("{UPLINK} {power} {}", link_with(snr_db));
        assert_estimates(sample(&link, Metric::Drop), 1.0 - arrives * is_locked);
        assert_eq!(sample(&format!("{link} duration_s=0.2"), Metric::Collision).mean(), 0.0);
    }
}

#[test]
fn a_fade_can_lift_a_signal_over_the_floor() {
    // Its mean is 3 dB below the floor and the thresholds, so a share e^−2 of the frames is sensed.
    let levels = "interference_floor_dbm=-80 sense_threshold_dbm=-80 fading_m=1 tx_power_dbm={ap:-40} duration_s=10";
    let link = format!("{UPLINK} {levels} retry_limit=0 {}", link_with(93.9649 - 80.0 - 10.0 * 2_f64.log10()));
    let sending = sample(&link, Metric::StationSending).mean();
    assert_estimates(sample(&link, Metric::ApReceiving), sending * (-2_f64).exp());
}

#[test]
fn cells_on_different_channels_each_carry_what_one_does() {
    let cycle = 34.0 + 67.5 + 248.0 + 16.0 + 28.0;
    let grid = "layout=ring radius_m=3 nodes=2 cells=4 cell_spacing_m=5 duplex=half uplink_fps=0";
    assert_estimates(sample(&format!("{grid} channels=4"), Metric::Throughput), 4.0 * BITS / cycle);
    let written = "layout={cells:[{ap:[0,0],stations:[[3,0]]},{ap:[0,0],stations:[[3,0]],channel:2}]}";
    assert_estimates(sample(&format!("{written} duplex=half uplink_fps=0"), Metric::Throughput), 2.0 * BITS / cycle);
    let channels = |count: u32| {
        let scenario = scenario(&format!("layout=disc cells=9 channels={count}"));
        (0..9).map(|cell| scenario.channel_of(cell)).collect::<Vec<_>>()
    };
    assert_eq!(channels(3), [1, 2, 3, 2, 3, 1, 3, 1, 2]);
    assert_eq!(channels(4), [1, 2, 3, 3, 4, 1, 1, 2, 3]);
}

#[test]
fn a_formula_gives_the_loss_of_a_pair_both_ways() {
    let runs = |law: &str| {
        let cells = "layout=disc cells=4 nodes=4 shadowing_db=3 data_rate_mbps=adaptive duration_s=0.1 warmup_s=0";
        simulate(&scenario(&format!("{A} {cells} {law}")), Seed(1), 0..2, Keep::NOTHING).unwrap()
    };
    assert!(runs("path_loss_db=loss_at_1m_db+10*loss_exponent*log10(distance_m)") == runs(""));
    // Two walls across and one along, and a term that only the first end has.
    let walls = "path_loss_db=60+5*(abs(floor(x1/10)-floor(x2/10))+abs(floor(y1/10)-floor(y2/10)))+x1";
    let flats = scenario(&format!("{walls} tx_power_dbm=0 layout={{cells:[{{ap:[1,1],stations:[[25,-3]]}}]}}"));
    let placement = Placement::new(&flats, Seed(1), 0).unwrap();
    assert_eq!([placement.power(0, 1).0, placement.power(1, 0).0], [-76.0, -76.0]);
}

#[test]
fn a_trace_has_the_sinr_at_the_addressee_also_where_that_never_locks() {
    // They are equally strong, and start at most a slot apart.
    let hidden = format!("{UPLINK} layout=ring radius_m={} nodes=3 cw_min=2 cw_max=2", metres_for(20.0));
    for sent in &trace(&hidden)[..2] {
        assert!((sent.sinr_db.unwrap() - 10.0 * (100.0_f64 / 101.0).log10()).abs() < 0.2, "{sent:?}");
    }
    let alone = trace(&format!("{UPLINK} {}", link_with(25.0)));
    assert!(alone.iter().all(|sent| (sent.sinr_db.unwrap() - 25.0).abs() < 1e-3));
    assert_eq!([alone[0].rate_mbps, alone[1].rate_mbps], [Some(54.0), Some(24.0)]);
}

#[test]
fn the_share_of_replies_counts_an_exchange_once() {
    // The run may end between a frame and its reply.
    assert!(sample("nodes=2", Metric::ReplyShare).mean() > 0.9998);
    assert_eq!(sample("nodes=2 duration_s=0.2 downlink_fps=0 busy_tone=true", Metric::ReplyShare).mean(), 0.0);
    // Only the AP wins the channel, and every other station that it serves replies.
    let half = "nodes=3 uplink_fps={per_station:[saturated,0]} cw_min={ap:2,rest:32768} cw_max=32768";
    assert!((sample(half, Metric::ReplyShare).mean() - 0.5).abs() < 1e-3);
}

#[test]
fn what_cannot_be_played_is_refused_with_its_cause() {
    for (settings, cause) in [
        ("data_rate_mbps=adaptive", "the rate `adaptive` follows from a link's length"),
        ("fading_m=1", "`fading_m: 1` needs a `layout`"),
        ("channels=3", "`channels: 3` needs a `layout`"),
        ("layout=disc phy=802.11ax mcs=arf", "`arf` is a rule of 802.11a and g"),
        ("layout=disc reply_when=pays data_rate_mbps=ideal", "`reply_when: pays` needs the rate `adaptive`"),
        ("layout=disc reply_when=pays data_rate_mbps={per_station:[adaptive],rest:6}", "which station 2 lacks"),
        ("layout=ring path_loss_db=ln(distance_m-20)", "gave NaN between"),
        ("layout=ring path_loss_db=10-distance_m", "-5.0 dB, which is a gain"),
        ("layout=ring path_loss_db=70 loss_exponent=2", "`loss_exponent: 2` has no effect beside"),
        ("layout=ring path_loss_db=70+tx_power_dbm tx_power_dbm={ap:3}", "which is not one number"),
        ("channels=2 layout={cells:[{ap:[0,0],stations:[[3,0]]}]}", "has no effect on a layout that is written out"),
    ] {
        let problem = Backend::Detailed.check(&scenario(&format!("{A} {settings}"))).unwrap_err().problem;
        assert!(problem.contains(cause), "{settings}: {problem}");
    }
    // Planning looks at the first nodes only, and the run at all.
    let far = scenario(&format!("{A} layout=ring cells=9 path_loss_db=if(y2>100,-1,60)"));
    assert!(Backend::Detailed.check(&far).is_ok());
    assert!(simulate(&far, Seed(1), 0..1, Keep::NOTHING).unwrap_err().contains("which is a gain"));
}
