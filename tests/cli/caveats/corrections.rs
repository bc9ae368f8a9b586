//! Results that a later version corrected are recalled, and `diff` says which correction moved a number.

use super::caveats;
use crate::sandbox::{SMALL, Sandbox, project, snapshot};
use crate::stored::edit_manifest;
use serde_json::{Value as Json, json};
use std::collections::BTreeSet;

const THIRD_NODE: &str = "the AP sent to a third node even where the ACKs could not arrive";
const EARLY_FINGERPRINT: &str = "d01d9fec33f436db";
const LATE_FINGERPRINT: &str = "44dfbc3dfe464745";

/// With results that an earlier release stored as `old`, and a run of their spec as `new`.
fn old_and_new(folder: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.restore("old", &snapshot(&project(&format!("tests/data/{folder}"))));
    sandbox.ok("run old/spec.yaml --no-report --no-cache --out new").never_says("corrected");
    sandbox
}

/// Makes the results of experiment `a` look as if a release 0.1.0 had stored them.
fn backdate(sandbox: &Sandbox, folder: &str, fingerprint: &str) {
    edit_manifest(sandbox, folder, |manifest| {
        for (key, value) in [("tool_version", "0.1.0"), ("model_fingerprint", fingerprint)] {
            manifest[key] = json!(value);
            manifest["experiments"]["a"][key] = json!(value);
        }
    });
}

fn recalled_cases(sandbox: &Sandbox, folder: &str) -> BTreeSet<String> {
    let is_recalled = |row: &Json| row["doubts"].as_str().is_some_and(|doubts| doubts.contains("corrected"));
    sandbox.rows(folder).into_iter().filter(is_recalled).map(|row| row["case"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn a_third_node_of_the_last_release_is_recalled_and_diff_names_the_cause() {
    let sandbox = old_and_new("third-node");
    for command in ["show old", "check old", "report old", "show old --format csv"] {
        sandbox.ok(command).says("doubt `corrected`").says("three_node=true").says("run it again").says(THIRD_NODE);
    }
    assert!(sandbox.read("old/report.html").contains("Doubted: corrected."));
    sandbox.ok("check old").prints("DOUBTED (corrected)");
    sandbox.ok("show old --where three_node=false").never_says("warning");

    let screen = sandbox.run("diff old new").exits(1).prints("0.1.0 → 0.2").prints(THIRD_NODE).out;
    assert!(!screen.contains("fingerprint") && !screen.contains("Unexplained"), "{screen}");
    sandbox.run("diff new old").exits(1).prints(THIRD_NODE).prints("that a later version corrected");
    let corrections = &sandbox.run("diff old new --format json").json()["corrections"];
    assert_eq!(corrections[0]["points"], json!(["a, simulation-detailed, three_node=true"]));
}

#[test]
fn the_table_explains_every_stored_case_that_has_changed() {
    for folder in ["feature-runs", "detailed-runs"] {
        let sandbox = old_and_new(folder);
        let diff = sandbox.run("diff old new --exact --format json").exits(1).json();
        assert_eq!(diff["unexplained"], json!([]), "{folder}");
        let recalled = recalled_cases(&sandbox, "old");
        for point in diff["points"].as_array().unwrap().iter().filter(|point| point["status"] == "changed") {
            assert!(recalled.contains(point["case"].as_str().unwrap()), "{point}");
        }
        let spared =
            ["basic", "replies", "paper", "load", "errors", "categories", "TXOP with A-MPDU", "idle slots", "periodic"];
        assert!(spared.iter().all(|&case| !recalled.contains(case)), "{recalled:?}");
    }
}

#[test]
fn results_without_such_settings_hear_nothing() {
    old_and_new("format-1").ok("show old").never_says("corrected");
}

#[test]
fn a_change_that_no_correction_explains_is_called_that() {
    // Other runs under the same spec stand for those of another model.
    let sandbox = Sandbox::with(SMALL);
    sandbox.ok("run s.yaml --no-report --out new");
    sandbox.ok("run s.yaml --no-report --out old --set seed=2");
    backdate(&sandbox, "old", LATE_FINGERPRINT);
    assert_eq!(sandbox.ok("diff old new --format json").json()["unexplained"], json!([]));

    let spec = sandbox.read("new/spec.yaml");
    sandbox.write("old/spec.yaml", &spec);
    crate::stored::record_checksum(&sandbox, "old", "spec.yaml", spec.as_bytes());
    sandbox.run("diff old new").prints("no correction explains the change in 3 points").prints("model fingerprint");

    sandbox.ok("run s.yaml --no-report --out old --set rho=1");
    backdate(&sandbox, "old", LATE_FINGERPRINT);
    assert_eq!(sandbox.run("diff old new --format json").exits(1).json()["unexplained"], json!([]));
}

#[test]
fn the_releases_that_called_themselves_alike_are_told_apart() {
    let sandbox = Sandbox::with(
        "experiments:
  a:
    backends: simulation-detailed
    set: {duplex: half, nodes: 3, runs: 2, duration_s: 0.1, measure_delay: true}
    cases: {a: {phy: 802.11a}, g: {phy: 802.11g}}
    keep: stations",
    );
    sandbox.ok("run s.yaml --no-report --out old");
    backdate(&sandbox, "old", LATE_FINGERPRINT);
    sandbox.ok("show old").never_says("corrected");
    backdate(&sandbox, "old", EARLY_FINGERPRINT);
    assert_eq!(recalled_cases(&sandbox, "old"), ["g".to_owned()].into());
    sandbox.ok("show old --stations").says("EIFS allowed for").says("a station's percentiles");
}

#[test]
fn a_recall_needs_all_of_its_settings() {
    let space = "layout: ring, radius_m: 5";
    // Each pair differs in one setting, and only its first was wrong.
    let pairs = [
        (format!("{space}, reply_when: link_allows, data_rate_mbps: 12, basic_rate_mbps"), "24", "12"),
        (format!("{space}, three_node: true, nodes"), "3", "2"),
        ("access_category: voice, txop_us".to_owned(), "2080", "0"),
        (format!("{space}, duplex: half, access_category: video, cells"), "2", "1"),
        (format!("{space}, collision_abort_us: 20, cells"), "2", "1"),
        (format!("{space}, collision_abort_us: 20, energy_threshold_dbm"), "-62", "-82"),
        // 16 dBm less 100 dB leave -84 dBm, and 4 dB above that is over the threshold of -82.
        (format!("{space}, collision_abort_us: 20, data_rate_mbps: 24, cancellation_db"), "100", "103"),
        ("duplex: half, access_category: voice, ap_priority".to_owned(), "backlog", "oldest"),
        ("downlink_fps".to_owned(), "{per_station: [50], rest: saturated}", "{per_station: [0], rest: saturated}"),
        ("cw_after_success: 16 + idle_slots, uplink_fps".to_owned(), "50", "0"),
        // 54 Mb/s reaches 33 m.
        ("layout: ring, duplex: half, radius_m".to_owned(), "32", "5"),
    ];
    let mut spec = "defaults: {phy: 802.11a, nodes: 3, retry_limit: unlimited, runs: 1, warmup_s: 0, duration_s: 0.2}
experiments:\n  a:\n    backends: simulation-detailed\n    cases:\n"
        .to_owned();
    for (number, (settings, wrong, right)) in pairs.iter().enumerate() {
        spec +=
            &format!("      wrong{number}: {{{settings}: {wrong}}}\n      right{number}: {{{settings}: {right}}}\n");
    }
    let sandbox = Sandbox::with(spec);
    sandbox.ok("run s.yaml --no-report --out old");
    backdate(&sandbox, "old", LATE_FINGERPRINT);
    assert_eq!(recalled_cases(&sandbox, "old"), (0..pairs.len()).map(|number| format!("wrong{number}")).collect());
}

#[test]
fn a_correction_of_one_metric_spares_the_others() {
    let sandbox = Sandbox::with(
        "experiments: {a: {backends: simulation-detailed, set: {duplex: half, station_groups: 2, runs: 2, duration_s: 0.2}}}",
    );
    sandbox.ok("run s.yaml --no-report --out old");
    backdate(&sandbox, "old", LATE_FINGERPRINT);
    let recall = &caveats(&sandbox.ok("check old --messages json"))[0];
    assert_eq!([&recall["caveat"], &recall["metrics"]], [&json!("corrected"), &json!(["drop_probability"])]);
    sandbox.ok("show old --columns throughput_mbps").never_says("corrected");
}

#[test]
fn a_report_that_was_wrong_is_recalled_until_it_is_drawn_again() {
    let best = "best: {over: cw_min, highest: throughput_mbps}, columns: throughput_mbps";
    let sandbox = Sandbox::with(format!(
        "defaults: {{runs: 2, duration_s: 0.1}}
experiments:
  a: {{sweep: {{nodes: [2, 5], cw_min: [16, 32]}}, keep: stations}}
  zipped: {{sweep: {{zip: {{nodes: [2, 5], cw_min: [16, 32]}}}}}}
tables:
  beside: {{from: a, {best}}}
  own: {{from: zipped, {best}}}
  station: {{from: a, where: {{nodes: 5, station: 1}}, {best}}}"
    ));
    sandbox.ok("run s.yaml --out old");
    backdate(&sandbox, "old", LATE_FINGERPRINT);
    let mut recalls = caveats(&sandbox.ok("check old --messages json"));
    recalls.retain(|caveat| caveat["caveat"] == "corrected");
    let about: Json = recalls.iter().map(|caveat| caveat["about"].clone()).collect();
    assert_eq!(about, json!([["table `beside`"], ["table `station`"]]));
    sandbox.ok("show old").says("draw it again");
    sandbox.ok("report old").never_says("corrected");
    sandbox.ok("show old").never_says("corrected");
}

#[test]
fn the_manual_lists_the_corrections_of_the_source() {
    let table = Sandbox::new().ok("corrections --format markdown").out;
    assert!(table.contains(THIRD_NODE));
    assert!(
        include_str!("../../../docs/results.md").contains(&table),
        "update it from `corrections --format markdown`"
    );
}
