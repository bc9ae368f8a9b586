//! The shipped specs.

use crate::sandbox::{Sandbox, assert_same, project};
use std::fs;

fn shipped(name: &str) -> String {
    fs::read_to_string(project(&format!("experiments/{name}.yaml"))).unwrap()
}

fn body(csv: &str) -> Vec<&str> {
    csv.lines().skip(1).collect()
}

#[test]
fn the_paper_regenerates() {
    let sandbox = Sandbox::with(shipped("paper"));
    sandbox.ok("run s.yaml -j 2 --strict").says("9 figures, 4 tables").never_says("warning");
    sandbox
        .command("diff --exact results/paper")
        .arg(project("results/paper"))
        .output()
        .map(crate::sandbox::Ran::from)
        .unwrap()
        .exits(0);
    sandbox.ok("check results/paper").prints("0 fail, 2 known not to hold, 2 cannot be checked");

    for figure in 1..=8 {
        let png = fs::read(sandbox.path(&format!("results/paper/figures/fig{figure}.png"))).unwrap();
        assert!(u32::from_be_bytes(png[16..20].try_into().unwrap()) >= 1600);
        assert!(sandbox.read(&format!("results/paper/figures/fig{figure}.svg")).starts_with("<svg"));
    }
    let table = |number| sandbox.read(&format!("results/paper/tables/table{number}.csv"));
    assert!(
        ["Channel bandwidth,80 MHz", "Transmission rate,234 Mb/s", "7991 bytes"]
            .iter()
            .all(|row| table(1).contains(row))
    );
    assert_eq!(
        body(&table(2)),
        ["None,0.3,1,0.3,0.3,65", "Dual-frame,0.3,2,0.6,0.6,80", "Multi-frame,0.3,3,0.9,0.9,95"]
    );
    assert_eq!(
        body(&table(3)).join(" "),
        "0.1,2,0.2,10,1 0.2,2,0.4,5,1 0.3,2,0.6,3,0.9 0.4,2,0.8,2,0.8 0.5,2,1,2,1 \
         0.6,1,0.6,1,0.6 0.7,1,0.7,1,0.7 0.8,1,0.8,1,0.8 0.9,1,0.9,1,0.9"
    );
    for row in ["None,1.0000,0.5000,75.00,", "Dual-frame,1.5556,0.6667,83.33,", "Multi-frame,2.8889,0.8556,92.78,"] {
        assert!(table(4).contains(row), "{}", table(4));
    }

    let first = sandbox.snapshot("results/paper");
    assert!(first.values().map(Vec::len).sum::<usize>() < 5_000_000);
    sandbox.ok("report results/paper -j 1");
    assert_same(&first, &sandbox.snapshot("results/paper"));

    sandbox.write(
        "s.yaml",
        shipped("paper").replacen("IBFD: {duplex: full}", "IBFD: {duplex: full, data_rate_mbps: 117}", 1),
    );
    sandbox.ok("run s.yaml --no-report");
    sandbox.run("check results/paper").exits(1).prints("FAILS");
}

#[test]
fn validation_holds_until_a_window_is_changed() {
    let sandbox = Sandbox::new();
    sandbox.ok("init s.yaml --template validation");
    sandbox.ok("run s.yaml --strict").never_says("warning");
    sandbox.ok("check results/validation").prints("45 hold, 0 fail.");
    assert!(sandbox.read("results/validation/figures/ns3.svg").contains("ns-3"));

    sandbox.write("s.yaml", shipped("validation").replace("{access: basic}", "{access: basic, cw_min: 64}"));
    sandbox.ok("run s.yaml --no-report");
    sandbox.run("check results/validation").exits(1);
}

#[test]
fn each_example_runs_cleanly_and_its_claims_hold() {
    run_cleanly(&[
        "study",
        "crowded",
        "hidden-nodes",
        "upgrade",
        "load",
        "self-interference",
        "aggregation-delay",
        "energy",
    ]);
}

#[test]
fn each_study_of_rules_space_and_voice_runs_cleanly_and_its_claims_hold() {
    run_cleanly(&["backoff-rules", "duplex-variants", "cells", "voice"]);
}

fn run_cleanly(templates: &[&str]) {
    let sandbox = Sandbox::new();
    for name in templates {
        sandbox.ok(&format!("init --template {name}"));
        sandbox.ok(&format!("run {name}.yaml --strict")).never_says("warning");
        sandbox.ok(&format!("check results/{name}")).prints("hold, 0 fail.");
    }
}
