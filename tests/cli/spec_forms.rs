//! Specs as people write them.

use crate::sandbox::{Sandbox, assert_same};
use serde_json::json;

const CLEAN: &str = "\
# Café ± µs
defaults: {runs: 2, duration_s: 0.001}
experiments:
  a:
    backends: [simulation]
    sweep:
      nodes: [10]
    cases:
      Café: {duplex: full, rho: 0.25}
      Other: {duplex: half, rho: 0.25}
";

fn parquet(spec: impl AsRef<[u8]>) -> crate::sandbox::Snapshot {
    let sandbox = Sandbox::with(spec);
    sandbox.ok("run s.yaml --no-report --no-cache");
    let mut files = sandbox.snapshot("results/s");
    files.retain(|path, _| path.extension().unwrap() == "parquet");
    files
}

#[test]
fn encodings_and_line_ends_do_not_matter() {
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{CLEAN}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let variants = [
        format!("\u{feff}{CLEAN}").into_bytes(),
        CLEAN.replace('\n', "\r\n").into_bytes(),
        CLEAN.replace('\n', "\r").into_bytes(),
        CLEAN.replace("  ", "\u{a0}\u{a0}").into_bytes(),
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        CLEAN.chars().map(|character| character as u8).collect(),
        [b"# \x81\x7d\n", CLEAN.as_bytes()].concat(),
    ];
    let expected = parquet(CLEAN);
    variants.iter().for_each(|variant| assert_same(&expected, &parquet(variant)));
}

#[test]
fn spellings_do_not_matter() {
    let expected = parquet(CLEAN);
    let anchored =
        CLEAN.replace("Café: {", "Café: &base {").replace("{duplex: half, rho: 0.25}", "{duplex: half, <<: *base}");
    let whole_files = [
        anchored,
        format!("---\n{CLEAN}...\n"),
        format!("{CLEAN}---\n"),
        format!("{CLEAN}figures:\ntables: {{}}\nclaims: []\n"),
    ];
    let replacements = [
        ("0.001", "1e-3"),
        ("[10]", "[10.0]"),
        ("[10]", "10"),
        ("[10]", "['10']"),
        ("0.25", "\"0.25\""),
        ("0.25", ".25"),
        ("full", "Full"),
        ("full", "FULL"),
        ("[simulation]", "simulation"),
        ("    sweep:", "    set:\n    exclude:\n    sweep:"),
    ];
    for variant in whole_files.into_iter().chain(replacements.map(|(from, to)| CLEAN.replace(from, to))) {
        assert_same(&expected, &parquet(variant));
    }
}

#[test]
fn a_name_that_looks_like_a_value_stays_text() {
    let sandbox = Sandbox::with(
        "experiments:
  007:
    backends: analytic
    cases: {no: , off: , 1.0: , 1.10: , true: , null: , 1e3: , 0x10: }
    exclude: {case: 1.10}
tables:
  t: {from: 007, where: {case: [1.0, null, 0x10]}, columns: gamma}",
    );
    sandbox.ok("run s.yaml");
    sandbox.ok("report results/s");
    assert_eq!(sandbox.column("results/s", "case"), json!(["no", "off", "1.0", "true", "null", "1e3", "0x10"]));
    assert_eq!(sandbox.rows("results/s")[0]["experiment"], "007");
    assert!(sandbox.read("results/s/tables/t.csv").ends_with("1.0,1.0000\nnull,1.0000\n0x10,1.0000\n"));
}

#[test]
fn a_list_with_dashes_is_not_blamed_for_a_later_lists_commas() {
    let spec = "experiments:\n  a:\n    sweep:\n      rho:\n        - 0.1\n        - 0.2\n      nodes: [2,5]\n";
    Sandbox::with(spec).ok("plan s.yaml").prints("4 points");
}

#[test]
fn an_alias_means_the_latest_anchor_of_its_name() {
    let sandbox = Sandbox::with(
        "description: 'R&rates and *rates are text'
defaults: {runs: 1, duration_s: 0.01}
experiments:
  light:  {sweep: {zip: {uplink_fps: &rates [1, 2], downlink_fps: *rates}}}
  medium: {sweep: {zip: {uplink_fps: &rates [10, 20], # not &rates [0]
                         downlink_fps: *rates}}}
  other:  {set: {uplink_fps: &one 7}, sweep: {downlink_fps: *rates}}
  heavy:  {sweep: {zip: {uplink_fps: &rates [100, 200], downlink_fps: *rates}}}
  last:   {set: {downlink_fps: *one}}",
    );
    sandbox.ok("run s.yaml --no-report");
    assert_eq!(sandbox.column("results/s", "downlink_fps"), json!([1, 2, 10, 20, 10, 20, 100, 200, 7]));
    assert!(sandbox.read("results/s/spec.yaml").contains("R&rates and *rates are text"));

    sandbox.write("s.yaml", "x-a: [&a 1, &a 2, *a]\nexperiments: {e: {set: {rho: &a 0.5, slot_us: *a, nodse: 2}}}");
    sandbox.run("plan s.yaml").exits(2).says("s.yaml:2:51");
}

#[test]
fn the_stored_spec_reads_alike_in_yaml_1_1() {
    let sandbox = Sandbox::with(
        "seed: 010
experiments:
  a:
    set: {rho: 25e-2, duration_s: 1e-3, measure_delay: Yes}
    cases: {off: , '1:20': , 1e3: , 2019-03-27: , ~: }
tables: {t: {where: {case: [1e3, ~], rho: .25}, columns: phi}}",
    );
    sandbox.ok("run s.yaml");
    let stored = sandbox.read("results/s/spec.yaml");
    let numbers = ["seed: 10\n", "rho: 0.25\n", "duration_s: 0.001\n", "measure_delay: true\n"];
    let names = ["\"off\":", "\"1:20\":", "\"1e3\":", "- \"1e3\"\n", "\"2019-03-27\":"];
    for text in numbers.into_iter().chain(names) {
        assert!(stored.contains(text), "no {text} in {stored}");
    }
    sandbox.ok("run results/s/spec.yaml --out again");
    assert_same(&sandbox.snapshot("results/s"), &sandbox.snapshot("again"));
    sandbox.ok("report results/s --spec s.yaml").never_says("otherwise than it was run");
}
