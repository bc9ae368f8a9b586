//! A spec's own parameters and metrics.

use crate::sandbox::{Sandbox, assert_same};
use serde_json::json;

const POWER: &str = "parameters:
  watts: {default: 2, label: Power, unit: W}
  chip: {default: old, values: [old, new]}
metrics:
  per_watt: {formula: throughput_mbps / watts, label: Yield, unit: Mb/J}
experiments:
  a: {set: {runs: 4, duration_s: 0.2}, sweep: {watts: [2, 4]}}
  b: {backends: analytic}
figures: {f: {from: a, x: watts, y: per_watt}}
tables: {t: {from: a, columns: [per_watt, per_watt_ci95]}}
claims: {c: {from: a, metric: per_watt, where: {watts: 4}, at_least: 1}}
";

fn of_formula(formula: &str) -> String {
    format!("metrics: {{m: {{formula: '{formula}'}}}}\nexperiments: {{a: {{backends: analytic, set: {{nodes: 4}}}}}}")
}

#[test]
fn a_formula_is_arithmetic_as_it_is_taught() {
    for (formula, value) in [
        ("1 / 2", 0.5),
        ("10 - nodes - 3", 3.0),
        ("10 - nodes + 3", 9.0),
        ("nodes - 1 - 2 + 5", 6.0),
        ("16 / nodes / 2", 2.0),
        ("nodes / 2 * 8", 16.0),
        ("1 + 2 * nodes ^ 2", 33.0),
        ("20 - nodes^2", 4.0),
        ("-(nodes**2)", -16.0),
        ("2 ^ -nodes", 0.0625),
        ("2 * -nodes + 1", -7.0),
        ("1.5e-1 * 2E1 * NODES", 12.0),
        ("sqrt(nodes + 5) ^ 2 + log2(nodes) + log10(100) + ln(exp(0))", 13.0),
        ("-sqrt(nodes) + abs(1 - nodes)", 1.0),
        ("pi * 2", std::f64::consts::TAU),
        ("max(0, 1 - nodes) + min(nodes, 9, 3) + round(2.5)", 6.0),
        ("(nodes > 3) + (nodes >= 5) + (nodes == 4) + (nodes != 4) + (1 + 2 < nodes) + (nodes <= 4)", 4.0),
        ("if(nodes > 4, 1 / 0, 7) + if(nodes, 1, jain_fairness)", 8.0),
    ] {
        let mean = ibfd_pipeline::evaluate(&of_formula(formula)).unwrap()[0].mean("m").unwrap();
        assert!((mean - value).abs() < 1e-12, "{formula} is {mean}");
    }
    for null in ["1 / (nodes - 4)", "uplink_fps", "jain_fairness + 1", "max(0, jain_fairness)", "if(0 / 0 > 1, 1, 2)"] {
        assert_eq!(ibfd_pipeline::evaluate(&of_formula(null)).unwrap()[0].mean("m"), None, "{null}");
    }
}

#[test]
fn a_formula_that_could_be_misread_is_refused() {
    for (formula, words) in [
        ("-nodes ^ 2", "two ways"),
        ("1 * -sqrt(nodes) ^ 2", "two ways"),
        ("2 ^ 3 ^ nodes", "two ways"),
        ("2 nodes", "cannot be read"),
        ("* nodes 2", "cannot be read"),
        ("1,5 * nodes", "cannot be read"),
        ("(nodes", "cannot be read"),
        ("nodes +", "cannot be read"),
        ("1 < nodes < 9", "chains two comparisons"),
        ("if(nodes, 1)", "write `if(test, a, b)`"),
        ("max(nodes)", "write `max(a, b)`"),
        ("sin(nodes)", "no function `sin`"),
        ("nodes = 4", "it has `=`"),
        ("m + 1", "declared above"),
        ("node + 1", "`nodes`"),
        ("duplex * 2", "not a number"),
    ] {
        let error = ibfd_pipeline::evaluate(&of_formula(formula)).unwrap_err().to_string();
        assert!(error.contains(words), "{formula}: {error}");
    }
    let deep = format!("{}nodes{}", "(".repeat(490), ")".repeat(490));
    assert_eq!(ibfd_pipeline::evaluate(&of_formula(&deep)).unwrap()[0].mean("m"), Some(4.0));
}

#[test]
fn own_names_work_wherever_ours_do_and_cost_no_run() {
    let sandbox = Sandbox::with(POWER);
    sandbox.ok("run s.yaml").says("Computed 5 runs").says("1 hold").never_says("warning");
    let row = &sandbox.rows("results/s --where watts=4")[0];
    for suffix in ["", "_ci95"] {
        let [ours, own] = ["throughput_mbps", "per_watt"].map(|name| row[format!("{name}{suffix}")].as_f64().unwrap());
        assert!((own * 4.0 / ours - 1.0).abs() < 1e-9);
    }
    assert!(sandbox.read("results/s/figures/f.svg").contains("Yield (Mb/J)"));
    assert_eq!(sandbox.column("results/s", "chip"), json!(["old", "old", "old"]));
    sandbox.ok("run s.yaml --set chip=new --out other").says("Computed 0").says("`chip` has no effect");

    sandbox.restore("before", &sandbox.snapshot("results/s"));
    sandbox.write("s.yaml", POWER.replace("/ watts", "/ watts / 2"));
    sandbox.ok("run s.yaml --out fresh").says("Computed 0");
    sandbox.run("diff before fresh").exits(1).prints("per_watt");
    sandbox.ok("report results/s --spec s.yaml");
    assert_same(&sandbox.snapshot("fresh"), &sandbox.snapshot("results/s"));
    sandbox.ok("run s.yaml --only b --out before").never_says("warning");
    assert_same(&sandbox.snapshot("fresh"), &sandbox.snapshot("before"));
}

#[test]
fn precision_and_doubts_reach_a_formula() {
    let spec = "metrics: {twice: {formula: 2 * throughput_mbps}}
experiments:
  a: {set: {duration_s: 0.1}, precision: {metric: twice, relative: 0.002}}
  b: {set: {duration_s: 0.1}, precision: {relative: 0.002}}
  c: {backends: analytic, set: {nodes: 50, retry_limit: 2}}";
    let sandbox = Sandbox::with(spec);
    sandbox.ok("run s.yaml --no-report");
    let rows = sandbox.rows("results/s");
    assert!(rows[0]["runs"] == rows[1]["runs"] && rows[0]["runs"].as_u64().unwrap() > 16);
    assert!(rows[2]["doubts"].as_str().unwrap().contains("twice"));
}

#[test]
fn a_faulty_declaration_is_named() {
    for (section, words) in [
        ("parameters: {nodes: {default: 1}}", "is taken"),
        ("parameters: {nodes: 5}", "under `defaults`"),
        ("parameters: {a b: {default: 1}}", "cannot name a column"),
        ("parameters: {chip: {default: old}}", "`values: [old, other]`"),
        ("metrics: {x_ci95: {}}", "is taken"),
        ("backends: [analytic]", "directly under an experiment"),
        ("backends: {simulation: {data: x.csv}}", "already a backend"),
        ("backends: {m: {command: python3 model.py}}", "`[python3, model.py]`"),
        ("backends: {m: {data: x.csv, sampled: true}}", "no effect beside `data`"),
    ] {
        Sandbox::with(format!("{section}\nexperiments: {{a: {{}}}}")).run("plan s.yaml").exits(2).says(words);
    }
}

#[test]
fn an_edited_formula_is_the_cause_of_its_diff() {
    let sandbox = Sandbox::with(of_formula("nodes"));
    sandbox.ok("run s.yaml --no-report --out old");
    sandbox.write("s.yaml", of_formula("2 * nodes"));
    sandbox.ok("run s.yaml --no-report --out new");
    sandbox.run("diff old new").exits(1).prints("Cause: m: nodes → 2 * nodes");
}

#[test]
fn a_name_that_a_spec_could_declare_before_we_took_it_is_still_its_own() {
    let sandbox = Sandbox::with(
        "metrics: {flow_fairness: {formula: 2 * nodes}}
experiments: {a: {set: {nodes: 3, runs: 2, duration_s: 0.1}}}
claims: {c: {metric: flow_fairness, expect: 6, tolerance: 0}}",
    );
    sandbox.ok("run s.yaml --no-report");
    sandbox.ok("check results/s");
    assert_eq!(sandbox.column("results/s", "flow_fairness"), json!([6]));
}
