//! A hint, followed to the letter, runs and means what its reader meant.

use crate::sandbox::{Ran, Sandbox};
use serde_json::{Value as Json, json};

/// The first thing in backticks after `write`.
#[track_caller]
fn advice(ran: &Ran) -> String {
    let after = ran.err.split_once("write `").unwrap_or_else(|| panic!("no advice in {}", ran.err)).1;
    after.split('`').next().unwrap().to_owned()
}

fn spec(section: &str, setting: &str) -> String {
    format!("experiments:\n  a:\n    backends: analytic\n    {section}: {{{setting}}}\n")
}

#[track_caller]
fn values(sandbox: &Sandbox, flags: &str, param: &str) -> Json {
    let ran = sandbox.ok(&format!("run s.yaml --no-report --no-cache {flags}"));
    // The only warning allowed is that a payload of millions makes too long a frame.
    assert_eq!(ran.err.matches("warning").count(), ran.err.matches("warning: a frame lasts").count(), "{}", ran.err);
    sandbox.column("results/s", param)
}

#[test]
fn a_hint_for_a_value_gives_the_value_that_was_meant() {
    for (param, written, meant) in [
        ("payload_bytes", "1,000", json!([1000])),
        ("payload_bytes", "1,500,000", json!([1500000])),
        ("payload_bytes", "1_500", json!([1500])),
        ("payload_bytes", "1.5 kB", json!([1500])),
        ("rho", "0,300", json!([0.3])),
        ("rho", "1/4", json!([0.25])),
        ("rho", "10%", json!([0.1])),
        ("rho", "30", json!([0.3])),
        ("rho", "0.1..0.3", json!([0.1, 0.2, 0.3])),
        ("nodes", "5,10", json!([5, 10])),
        ("nodes", "2..4", json!([2, 3, 4])),
        ("nodes", "1:4", json!([2, 3, 4])),
        ("nodes", "5:5:15", json!([5, 10, 15])),
        ("duration_s", "10ms", json!([0.01])),
        ("data_rate_mbps", "54 Mbps", json!([54])),
        ("data_rate_mbps", "1.2Gb/s", json!([1200])),
        ("data_rate_mbps", "54e6", json!([54])),
        ("slot_us", "9e-6", json!([9])),
        ("retry_limit", ".inf", json!(["unlimited"])),
    ] {
        let sandbox = Sandbox::with(spec("sweep", &format!("{param}: {written}")));
        let hint = advice(&sandbox.run("plan s.yaml").exits(2));
        sandbox.write("s.yaml", spec("sweep", &format!("{param}: {hint}")));
        assert_eq!(values(&sandbox, "", param), meant, "{written}");
    }
}

#[test]
fn a_hint_for_a_key_gives_the_setting_that_was_meant() {
    for (written, param, meant) in [
        ("stations: 10", "nodes", json!([11])),
        ("max_attempts: 7", "retry_limit", json!([6])),
        ("duration_ms: 100", "duration_s", json!([0.1])),
        ("payload_bits: 8184", "payload_bytes", json!([1023])),
        ("nodes:12", "nodes", json!([12])),
    ] {
        let sandbox = Sandbox::with(spec("set", written));
        sandbox.write("s.yaml", spec("set", &advice(&sandbox.run("plan s.yaml").exits(2))));
        assert_eq!(values(&sandbox, "", param), meant, "{written}");
    }
}

#[test]
fn a_hint_for_a_flag_survives_the_shell() {
    let sandbox = Sandbox::with(spec("set", ""));
    for (param, written, meant) in [("nodes", "5,10", json!([5, 10])), ("duplex", "half,full", json!(["half", "full"]))]
    {
        let hint = advice(&sandbox.run(&format!("plan s.yaml --set {param}={written}")).exits(2));
        assert_eq!(values(&sandbox, &format!("--set {hint}"), param), meant);
    }
}

#[test]
fn no_hint_swaps_one_quantity_for_another() {
    let refusal = |text: String| Sandbox::with(text).run("plan s.yaml").exits(2);
    refusal(spec("set", "runs: 1,000,000")).says("without its commas");
    refusal(spec("set", "nodes: 1")).says("one station is `nodes: 2`");
    refusal(spec("set", "phy: 802.11be")).never_says("did you mean");
    refusal(spec("set", "uplink_mbps: 5")).says("frames per second").never_says("did you mean");
    refusal(spec("set", "bit_error_rate: 1e-5")).says("(1 − BER)^bits");
    refusal(spec("sweep", "duration_s: {from: 10ms, to: 1}")).says("write `0.01`");
    refusal(spec("sweep", "stations: [1, 2]")).says("add +1 to each value");

    let claiming = |claim: &str| refusal(format!("{}claims: {{c: {{{claim}}}}}", spec("set", "")));
    claiming("metric: uplink_total_delay_p90_ms, at_most: 1").never_says("did you mean");
    claiming("metric: latency_us, at_most: 1").never_says("did you mean");
    claiming("metric: latency_ms, at_most: 500us").says("write `0.5`");
    claiming("metric: drop_probability, at_most: 1%").says("write `0.01`");
    claiming("metric: phi, kind: gain, against: x, at_most: 1%").says("write `1`");
    claiming("metric: phi, expect: 0.5, tolerance: 1%").says("write `tolerance_pct: 1`");
}

#[test]
fn a_point_that_may_separate_thousands_gets_a_warning() {
    Sandbox::with(spec("set", "payload_bytes: 1.000")).ok("plan s.yaml").says("is read as 1\n").says("write `1000`");
}

/// The times are those of 802.11a, b and ah, and of EDCA's video and voice.
#[test]
fn a_time_in_seconds_or_milliseconds_gets_its_microseconds() {
    let plan = |setting: &str, flags: &str| {
        let fixed = "backends: simulation-detailed, set: {phy: 802.11a, nodes: 3, access_category: video}";
        Sandbox::with(format!("experiments: {{a: {{{fixed}, sweep: {{{setting}}}}}}}"))
            .ok(&format!("plan s.yaml {flags}"))
    };
    let assert_mended = |param: &str, written: &str, meant: &str| {
        let ran = plan(&format!("{param}: [{written}]"), "").says("but is read as microseconds");
        assert_eq!(advice(&ran), meant, "{param}: {written}");
        plan(&format!("{param}: [{meant}]"), "").never_says("microseconds");
    };
    for (param, microseconds) in [
        ("txop_us", 3008),
        ("txop_us", 1504),
        ("txop_us", 8160),
        ("phy_header_us", 20),
        ("phy_header_us", 192),
        ("sifs_us", 160),
        ("symbol_us", 4),
        ("propagation_us", 1),
        ("sense_delay_us", 4),
        ("reply_delay_us", 120),
        ("collision_abort_us", 240),
    ] {
        assert_mended(param, &format!("{microseconds}e-6"), &microseconds.to_string());
        // A thousandth of a microsecond is a real propagation delay.
        if param != "propagation_us" {
            assert_mended(param, &format!("{microseconds}e-3"), &microseconds.to_string());
        }
    }
    assert_mended("txop_us", "0, 3008, 3.008", "3008");
    assert_mended("txop_us", "{ap: 3.008, per_station: [0, 0.001504]}", "{ap: 3008, per_station: [0, 1504]}");
    assert_mended("collision_abort_us", "{ap: never, rest: 0.024}", "{ap: never, rest: 24}");
    assert_eq!(advice(&plan("", "--set txop_us=3.008")), "3008");
    plan("txop_us: 3e-9", "").says("far shorter than in any radio").never_says("write `");
}

#[test]
fn a_name_that_is_far_off_gets_the_nearest_few_and_not_dozens() {
    let refusal = |metric: &str| {
        let spec = format!("experiments: {{a: {{}}}}\nclaims: {{c: {{metric: {metric}, at_least: 0}}}}");
        let ran = Sandbox::with(spec).run("plan s.yaml").exits(2);
        assert!(ran.err.matches("`, `").count() <= 5, "{}", ran.err);
        ran
    };
    refusal("total_throughput").says("use one of `throughput_mbps`").says("`ibfd-pipeline params` lists them");
    refusal("delay").says("did you mean one of `uplink_access_delay_mean_ms`").says("and 11 more");
}
