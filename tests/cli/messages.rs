//! What a program that drives the binary relies on: a piped spec, and JSON.

use crate::sandbox::{Ran, SMALL, Sandbox};
use serde_json::{Value as Json, json};

const DOUBTED: &str = "experiments: {a: {backends: analytic, set: {nodes: 500, cw_min: 31}}}
claims: {Big: {metric: throughput_mbps, at_least: 1e6}}";

fn messages(ran: &Ran, kind: &str) -> Vec<Json> {
    let all = ran.err.lines().map(|line| serde_json::from_str::<Json>(line).expect(line));
    all.filter(|message| message["kind"] == kind).collect()
}

#[test]
fn a_piped_spec_gives_the_results_of_its_file() {
    let sandbox = Sandbox::with(SMALL);
    sandbox.ok("run s.yaml --no-report");
    sandbox.shell("$0 run - --no-report --no-cache < s.yaml").exits(0);
    sandbox.ok("diff --exact results/s results/stdin").prints("6 identical");
    sandbox.shell("echo 'experiments: {a: {set: {nodez: 3}}}' | $0 plan -").exits(2).says("stdin:1:");
    sandbox.shell("$0 run - < /dev/null").exits(2).says("stdin");
}

#[test]
fn every_message_has_its_kind() {
    let sandbox = Sandbox::with(DOUBTED);
    let ran = sandbox.ok("run s.yaml --messages json --no-report");
    assert!(messages(&ran, "warning")[0]["text"].as_str().unwrap().starts_with("`cw_min: 31`"));
    assert!(messages(&ran, "doubt")[0]["text"].as_str().unwrap().contains("model_error"));
    assert_eq!(messages(&ran, "results"), [json!({"kind": "results", "folder": "results/s"})]);
    assert!(!messages(&ran, "progress").is_empty() && !messages(&ran, "status").is_empty());

    let ran = sandbox.run("--messages json show nowhere").exits(2);
    assert!(messages(&ran, "error")[0]["text"].as_str().unwrap().contains("nowhere"));
}

#[test]
fn verdicts_come_as_json_with_unrounded_values() {
    let sandbox = Sandbox::with(DOUBTED);
    sandbox.ok("run s.yaml --no-report");
    let claim = &sandbox.run("check results/s --format json").exits(1).json()[0];
    assert_eq!(
        [&claim["claim"], &claim["verdict"], &claim["doubts"]],
        [&json!("Big"), &json!("fails"), &json!(["model_error"])]
    );
    assert_eq!(claim["measured"], sandbox.rows("results/s")[0]["throughput_mbps"]);
}

#[test]
fn a_run_ends_with_the_program_that_reads_its_messages() {
    let sandbox = Sandbox::with(SMALL);
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let status = sandbox.command("run s.yaml --messages json").stderr(writer).status().unwrap();
    assert!(!status.success() && !sandbox.path("results/s/manifest.json").exists());
}
