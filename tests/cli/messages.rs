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

#[test]
fn a_run_ends_with_its_parent_even_if_its_messages_are_still_read() {
    // Each run takes hours. The shell ends at once, and `shell` returns when the command's pipes close too.
    let sandbox =
        Sandbox::with("experiments: {a: {backends: simulation-detailed, set: {nodes: 500, runs: 1, duration_s: 1e5}}}");
    for setup in ["", "trap '' TERM;"] {
        sandbox.shell(&format!("{setup} $0 run s.yaml --parent $$ &")).never_says("error");
        assert!(!sandbox.path("results/s/manifest.json").exists());
    }
    sandbox.write("s.yaml", SMALL);
    sandbox.ok(&format!("run s.yaml --no-report --parent {}", std::process::id()));
}

#[test]
fn arguments_too_long_for_a_command_line_come_before_a_piped_spec() {
    let sandbox = Sandbox::new();
    let arguments = json!(["run", "-", "--no-report", format!("--set=nodes=[3,{}4]", " ".repeat(200_000))]);
    sandbox.write("input", format!("{arguments}\nexperiments: {{a: {{backends: analytic}}}}"));
    sandbox.shell("$0 --arguments-on-stdin < input").exits(0);
    assert_eq!(sandbox.column("results/stdin", "nodes"), json!([3, 4]));
    sandbox.shell("echo run | $0 --arguments-on-stdin").exits(2).says("a JSON list of strings");
}
